// SPDX-License-Identifier: GPL-2.0
/* The state machine and timer rules of RFC 5880 6.8. Pure: time and randomness
 * are arguments, there is no locking, and the unit tests compile it too.
 */
#include <linux/time64.h>

#include "fsm.h"

/* 6.8.3: the least Desired Min TX Interval of a session that is not Up. */
#define BFD_SLOW_TX_US 1000000U

/* The most of an interval that is kept in hand for waking up late. */
#define BFD_TX_MARGIN_NS (4ULL * NSEC_PER_MSEC)

static u32 bfd_fsm_wanted_tx_us(const struct bfd_fsm *fsm)
{
	if (fsm->state == KFE_BFD_STATE_UP)
		return fsm->config.tx_us;
	return max(fsm->config.tx_us, BFD_SLOW_TX_US);
}

static bool bfd_fsm_timers_differ(const struct bfd_fsm *fsm)
{
	return fsm->sent_tx_us != bfd_fsm_wanted_tx_us(fsm) ||
	       fsm->sent_rx_us != fsm->config.rx_us;
}

static bool bfd_fsm_sends_poll(const struct bfd_fsm *fsm)
{
	return fsm->poll == BFD_POLL_PENDING || fsm->poll == BFD_POLL_SENT;
}

static bool bfd_fsm_remote_demands(const struct bfd_fsm *fsm)
{
	return fsm->remote.demand && fsm->state == KFE_BFD_STATE_UP &&
	       fsm->remote.state == KFE_BFD_STATE_UP;
}

static void bfd_fsm_commit_timers(struct bfd_fsm *fsm)
{
	fsm->active_tx_us = fsm->sent_tx_us;
	fsm->active_rx_us = fsm->sent_rx_us;
}

/* 6.8.3: while Up, we send slower or expect faster only after the Final. */
static void bfd_fsm_advertise(struct bfd_fsm *fsm)
{
	if (bfd_fsm_timers_differ(fsm)) {
		fsm->sent_tx_us = bfd_fsm_wanted_tx_us(fsm);
		fsm->sent_rx_us = fsm->config.rx_us;
		fsm->active_tx_us = min(fsm->active_tx_us, fsm->sent_tx_us);
		fsm->active_rx_us = max(fsm->active_rx_us, fsm->sent_rx_us);
		fsm->poll = BFD_POLL_PENDING;
	}
	if (fsm->state != KFE_BFD_STATE_UP)
		bfd_fsm_commit_timers(fsm);
}

static void bfd_fsm_enter(struct bfd_fsm *fsm, u8 state, u8 diag)
{
	fsm->state = state;
	fsm->diag = diag;
	fsm->send_now = true;
	bfd_fsm_advertise(fsm);
}

void bfd_fsm_init(struct bfd_fsm *fsm, const struct bfd_config *config,
		  u32 discr)
{
	*fsm = (struct bfd_fsm){
		.config = *config,
		.local_discr = discr,
		.remote.rx_us = 1,
		.remote.state = KFE_BFD_STATE_DOWN,
	};
	if (config->admin_up)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_DOWN, KFE_BFD_DIAG_NONE);
	else
		bfd_fsm_enter(fsm, KFE_BFD_STATE_ADMIN_DOWN,
			      KFE_BFD_DIAG_ADMIN_DOWN);
	/* The first values are no change. */
	fsm->poll = BFD_POLL_IDLE;
}

void bfd_fsm_configure(struct bfd_fsm *fsm, const struct bfd_config *config)
{
	struct bfd_config old = fsm->config;

	fsm->config = *config;

	/* 6.8.16 */
	if (old.admin_up && !config->admin_up)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_ADMIN_DOWN,
			      KFE_BFD_DIAG_ADMIN_DOWN);
	else if (!old.admin_up && config->admin_up)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_DOWN, KFE_BFD_DIAG_NONE);

	/* 6.8.3: a second change waits, or its Final would be ambiguous. */
	if (fsm->state != KFE_BFD_STATE_UP || fsm->poll == BFD_POLL_IDLE)
		bfd_fsm_advertise(fsm);

	/* 6.6: a peer in Demand mode hears of a change only through a Poll. */
	if (old.multiplier != config->multiplier && bfd_fsm_remote_demands(fsm))
		fsm->poll = BFD_POLL_PENDING;
}

static void bfd_fsm_track_poll(struct bfd_fsm *fsm, bool final)
{
	if (final && fsm->poll == BFD_POLL_SENT) {
		bfd_fsm_commit_timers(fsm);
		fsm->poll = BFD_POLL_SETTLING;
	} else if (!final && fsm->poll == BFD_POLL_SETTLING) {
		fsm->poll = BFD_POLL_IDLE;
		bfd_fsm_advertise(fsm);
	}
}

static void bfd_fsm_step(struct bfd_fsm *fsm, u8 heard)
{
	bool down = heard == KFE_BFD_STATE_ADMIN_DOWN;

	switch (fsm->state) {
	case KFE_BFD_STATE_DOWN:
		if (heard == KFE_BFD_STATE_DOWN)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_INIT, fsm->diag);
		else if (heard == KFE_BFD_STATE_INIT)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		return;
	case KFE_BFD_STATE_INIT:
		if (heard == KFE_BFD_STATE_INIT || heard == KFE_BFD_STATE_UP)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		break;
	case KFE_BFD_STATE_UP:
		down |= heard == KFE_BFD_STATE_DOWN;
		break;
	}
	if (down)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_DOWN,
			      KFE_BFD_DIAG_NEIGHBOR_DOWN);
}

/**
 * bfd_fsm_receive() - the part of 6.8.6 that follows the choice of a session
 * @fsm: the session that @pkt belongs to
 * @pkt: a packet that bfd_packet_parse() has passed
 * @now_ns: its time of arrival
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_fsm_receive(struct bfd_fsm *fsm, const struct bfd_packet *pkt,
		    u64 now_ns)
{
	if (pkt->flags & BFD_F_AUTH)
		return KFE_BFD_DISCARD_AUTH_UNEXPECTED;

	fsm->remote.discr = pkt->my_discr;
	fsm->remote.state = pkt->state;
	fsm->remote.diag = pkt->diag;
	fsm->remote.demand = pkt->flags & BFD_F_DEMAND;
	fsm->remote.tx_us = pkt->tx_us;
	fsm->remote.rx_us = pkt->rx_us;
	fsm->remote.multiplier = pkt->multiplier;
	/* In AdminDown too: the time says when to forget all of the above. */
	fsm->last_rx_ns = now_ns;
	bfd_fsm_track_poll(fsm, pkt->flags & BFD_F_FINAL);

	if (fsm->state == KFE_BFD_STATE_ADMIN_DOWN)
		return KFE_BFD_DISCARD_ADMIN_DOWN;

	bfd_fsm_step(fsm, pkt->state);
	if (pkt->flags & BFD_F_POLL)
		fsm->send_final = true;
	return 0;
}

/* The Detection Time has passed: 6.8.4, and bfd.RemoteDiscr in 6.8.1. */
void bfd_fsm_expire(struct bfd_fsm *fsm)
{
	fsm->remote.discr = 0;
	fsm->remote.state = KFE_BFD_STATE_DOWN;
	/* 6.8.18: a peer that is gone no longer keeps us quiet. */
	fsm->remote.rx_us = 1;
	fsm->remote.demand = false;

	if (fsm->state == KFE_BFD_STATE_INIT || fsm->state == KFE_BFD_STATE_UP)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_DOWN,
			      KFE_BFD_DIAG_DETECTION_TIME_EXPIRED);
}

u32 bfd_fsm_tx_interval_us(const struct bfd_fsm *fsm)
{
	return max(fsm->active_tx_us, fsm->remote.rx_us);
}

u32 bfd_fsm_rx_interval_us(const struct bfd_fsm *fsm)
{
	return max(fsm->active_rx_us, fsm->remote.tx_us);
}

u64 bfd_fsm_detect_us(const struct bfd_fsm *fsm)
{
	return (u64)fsm->remote.multiplier * bfd_fsm_rx_interval_us(fsm);
}

/* When bfd_fsm_expire() is due, unless a packet comes first. */
u64 bfd_fsm_deadline_ns(const struct bfd_fsm *fsm)
{
	if (!fsm->remote.discr)
		return BFD_NEVER;
	return fsm->last_rx_ns + bfd_fsm_detect_us(fsm) * NSEC_PER_USEC;
}

bool bfd_fsm_polling(const struct bfd_fsm *fsm)
{
	return bfd_fsm_sends_poll(fsm) || bfd_fsm_timers_differ(fsm);
}

/**
 * bfd_fsm_tx_window() - when the next packet is to be sent, 6.8.7
 * @fsm: the session
 *
 * The window has width so that the engine can serve many sessions in one
 * wake-up. All of it lies within the jitter bounds.
 *
 * Return: the window; 0 for at once, BFD_NEVER for not at all.
 */
struct bfd_window bfd_fsm_tx_window(const struct bfd_fsm *fsm)
{
	u64 interval = (u64)bfd_fsm_tx_interval_us(fsm) * NSEC_PER_USEC;
	u64 low = interval - interval / 4, high = interval, due;

	if (fsm->send_final || fsm->send_now)
		return (struct bfd_window){ 0, 0 };
	if (!fsm->remote.rx_us ||
	    (bfd_fsm_remote_demands(fsm) && !bfd_fsm_sends_poll(fsm)))
		return (struct bfd_window){ BFD_NEVER, BFD_NEVER };

	if (fsm->config.multiplier == 1)
		high = (u64)bfd_fsm_tx_interval_us(fsm) * 900;
	high -= min(interval / 16, BFD_TX_MARGIN_NS);
	due = low + ((high - low) * fsm->jitter >> 16);

	return (struct bfd_window){
		.earliest_ns = fsm->last_tx_ns + max(low, due - interval / 8),
		.due_ns = fsm->last_tx_ns + due,
	};
}

/**
 * bfd_fsm_transmit() - take the packet that may be sent now, if there is one
 * @fsm: the session
 * @pkt: filled as in 6.8.7
 * @now_ns: the time
 *
 * Return: true if the caller is to send @pkt and then call bfd_fsm_sent().
 */
bool bfd_fsm_transmit(struct bfd_fsm *fsm, struct bfd_packet *pkt, u64 now_ns)
{
	if (now_ns < bfd_fsm_tx_window(fsm).earliest_ns)
		return false;

	*pkt = (struct bfd_packet){
		.my_discr = fsm->local_discr,
		.your_discr = fsm->remote.discr,
		.tx_us = fsm->sent_tx_us,
		.rx_us = fsm->sent_rx_us,
		.state = fsm->state,
		.diag = fsm->diag,
		.multiplier = fsm->config.multiplier,
	};

	/* 6.5: never Poll and Final together. */
	if (fsm->send_final) {
		fsm->send_final = false;
		pkt->flags = BFD_F_FINAL;
		return true;
	}
	fsm->send_now = false;
	if (bfd_fsm_sends_poll(fsm)) {
		fsm->poll = BFD_POLL_SENT;
		pkt->flags = BFD_F_POLL;
	}
	return true;
}

/* Timed after the send, so that a delay in it cannot shorten the next gap. */
void bfd_fsm_sent(struct bfd_fsm *fsm, const struct bfd_packet *pkt, u64 now_ns,
		  u16 random)
{
	if (pkt->flags & BFD_F_FINAL)
		return;
	fsm->last_tx_ns = now_ns;
	fsm->jitter = random;
}
