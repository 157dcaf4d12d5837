// SPDX-License-Identifier: GPL-2.0
/* The Echo function of RFC 5880 6.8.5 and 6.8.9. Pure, like fsm.c. */
#include <linux/time64.h>

#include "fsm.h"

/* Start, stop or change pace. A new pace starts afresh, with an echo at once. */
void bfd_echo_track(struct bfd_fsm *fsm)
{
	struct bfd_echo *echo = &fsm->echo;
	u32 interval_us = 0;

	if (fsm->state == KFE_BFD_STATE_UP && fsm->config.echo_tx_us &&
	    fsm->remote.echo_us)
		interval_us = max(fsm->config.echo_tx_us, fsm->remote.echo_us);
	if (interval_us == echo->interval_us)
		return;
	if (!echo->interval_us)
		echo->rx_sequence = echo->tx_sequence;
	echo->interval_us = interval_us;
	echo->last_tx_ns = 0;
}

/* The clock starts with the first echo, so one that never returns counts. */
u64 bfd_echo_deadline_ns(const struct bfd_fsm *fsm)
{
	const struct bfd_echo *echo = &fsm->echo;

	if (!echo->interval_us || !echo->last_tx_ns)
		return BFD_NEVER;
	return echo->alive_ns +
	       (u64)echo->interval_us * fsm->config.multiplier * NSEC_PER_USEC;
}

struct bfd_window bfd_echo_window(const struct bfd_fsm *fsm)
{
	const struct bfd_echo *echo = &fsm->echo;

	if (!echo->interval_us)
		return (struct bfd_window){ BFD_NEVER, BFD_NEVER };
	if (!echo->last_tx_ns)
		return (struct bfd_window){ 0, 0 };
	return bfd_jitter_window(echo->last_tx_ns, echo->interval_us,
				 fsm->config.multiplier, echo->jitter);
}

/* Returns true if the caller is to send @wire and then call bfd_echo_sent(). */
bool bfd_echo_transmit(struct bfd_fsm *fsm, struct bfd_wire_echo *wire,
		       u64 now_ns)
{
	if (now_ns < bfd_echo_window(fsm).earliest_ns)
		return false;
	wire->discr = cpu_to_be32(fsm->local_discr);
	wire->sequence = cpu_to_be32(++fsm->echo.tx_sequence);
	return true;
}

void bfd_echo_sent(struct bfd_fsm *fsm, u64 now_ns, u16 random)
{
	if (!fsm->echo.last_tx_ns)
		fsm->echo.alive_ns = now_ns;
	fsm->echo.last_tx_ns = now_ns;
	fsm->echo.jitter = random;
}

/* Only an echo that is still out counts, so a replay proves nothing. */
int bfd_echo_receive(struct bfd_fsm *fsm, const struct bfd_wire_echo *wire,
		     u64 now_ns)
{
	u32 sequence = be32_to_cpu(wire->sequence);
	struct bfd_echo *echo = &fsm->echo;

	if (echo->tx_sequence - sequence >=
	    echo->tx_sequence - echo->rx_sequence)
		return KFE_BFD_DISCARD_BAD_ECHO;
	echo->rx_sequence = sequence;
	echo->alive_ns = now_ns;
	return 0;
}
