// SPDX-License-Identifier: GPL-2.0
/* A session's settings, then steps of time, each with a packet or an order. */
#include "fuzz.h"

#include "kmod/bfd/proto/fsm.h"

enum {
	RECEIVE,
	RECEIVE_ECHO,
	CONFIGURE,
	POLL,
	VERBS
};

static u32 take(struct span *input, size_t width)
{
	uint64_t value = 0;

	span_take_be(input, width, &value);
	return value;
}

/* Only what the netlink policy and the checks after it admit. */
static struct bfd_config take_config(struct span *input, u8 kind)
{
	struct bfd_config config = {
		.version0 = kind == 1,
		.looped = kind == 2,
		.target = kind == 3,
	};
	u8 flags = take(input, 1);

	config.multiplier = take(input, 1) ?: 1;
	config.tx_us = MAX(take(input, 4), KFE_BFD_MIN_INTERVAL_US + 0U);
	config.rx_us = MAX(take(input, 4), KFE_BFD_MIN_INTERVAL_US + 0U);
	config.admin_up = !(flags & 1);
	config.force_down = flags & 2;
	config.independent = flags & 4;
	config.passive = kind < 2 && flags & 8;
	config.demand = kind < 2 && flags & 16;
	config.echo_tx_us = kind < 2 && flags & 32 ? config.tx_us : 0;
	config.echo_rx_us = kind < 2 && flags & 64 ? config.rx_us : 0;
	return config;
}

static void receive(struct bfd_fsm *fsm, struct span *input, u64 now_ns)
{
	struct bfd_frame frame = { 0 };
	struct bfd_packet pkt;
	struct span bytes;

	if (!span_take(input, take(input, 1), &bytes))
		return;
	memcpy(&frame, bytes.data, MIN(bytes.len, sizeof(frame)));
	if (bfd_packet_parse(&pkt, &frame.head, bytes.len))
		return;
	/* RFC 5880 6.8.6 */
	assert(frame.head.length <= bytes.len && pkt.multiplier &&
	       pkt.my_discr);
	if (!bfd_fsm_receive_repeat(fsm, &pkt, now_ns))
		bfd_fsm_receive(fsm, &pkt, now_ns);
}

static void run(struct bfd_fsm *fsm, u64 now_ns, u16 jitter)
{
	struct bfd_wire_echo echo;
	struct bfd_window window;
	int i;
	struct bfd_packet pkt;

	/* The echoes, and then the Control packets. */
	for (i = 0; i < 2 && now_ns >= bfd_fsm_deadline_ns(fsm); i++)
		bfd_fsm_expire(fsm);
	/* Otherwise the engine would spin. */
	assert(bfd_fsm_deadline_ns(fsm) > now_ns);
	if (bfd_fsm_transmit(fsm, &pkt, now_ns)) {
		assert(!(pkt.flags & BFD_F_POLL && pkt.flags & BFD_F_FINAL));
		bfd_fsm_sent(fsm, &pkt, now_ns, jitter);
	}
	if (fsm->echo.interval_us && bfd_echo_transmit(fsm, &echo, now_ns))
		bfd_echo_sent(fsm, now_ns, jitter);
	window = bfd_fsm_tx_window(fsm);
	assert(window.earliest_ns <= window.due_ns);
	assert(fsm->config.admin_up || fsm->state != KFE_BFD_STATE_UP);
}

void fuzz_start(void)
{
}

void fuzz_one(struct span input)
{
	u8 kind = take(&input, 1) % 4;
	struct bfd_config config = take_config(&input, kind);
	struct bfd_wire_echo echo = { 0 };
	struct bfd_fsm fsm;
	u64 now_ns = 1;

	bfd_fsm_init(&fsm, &config, 1);
	while (input.len) {
		switch (take(&input, 1) % VERBS) {
		case RECEIVE:
			receive(&fsm, &input, now_ns);
			break;
		case RECEIVE_ECHO:
			echo.sequence = take(&input, 4);
			bfd_echo_receive(&fsm, &echo, now_ns);
			break;
		case CONFIGURE:
			config = take_config(&input, kind);
			bfd_fsm_configure(&fsm, &config);
			break;
		case POLL:
			if (fsm.state == KFE_BFD_STATE_UP && kind < 2)
				bfd_fsm_poll(&fsm);
		}
		now_ns += take(&input, 4) * 1000ULL;
		run(&fsm, now_ns, now_ns);
	}
}
