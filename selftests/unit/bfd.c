// SPDX-License-Identifier: GPL-2.0
/* The module's packet codec and state machine, against RFC 5880. */
#include "unit.h"

#include "kmod/bfd/proto/fsm.h"

enum {
	ADMIN_DOWN,
	DOWN,
	INIT,
	UP
};

#define MS 1000000ULL
#define T0 (1000000 * MS)

static const struct bfd_config config = {
	.tx_us = 100000, .rx_us = 100000, .multiplier = 3, .admin_up = true
};

static struct bfd_config with_tx(u32 tx_us)
{
	struct bfd_config changed = config;

	changed.tx_us = tx_us;
	return changed;
}

static int parse(const char *hex, struct bfd_packet *pkt)
{
	struct buf buf = unhex(hex);
	int reason = bfd_packet_parse(pkt, (void *)buf.data, buf.len);

	buf_free(&buf);
	return reason;
}

#define TAIL "00000001 00000002 000f4240 0000c350 00000000"

static void packet_round_trip(void **state)
{
	struct bfd_packet pkt;
	struct bfd_wire wire;

	assert_int_equal(parse("23e00518" TAIL, &pkt), 0);
	assert_true(pkt.diag == 3 && pkt.state == UP &&
		    pkt.flags == BFD_F_POLL && pkt.multiplier == 5);
	assert_true(pkt.my_discr == 1 && pkt.your_discr == 2 &&
		    pkt.tx_us == 1000000 && pkt.rx_us == 50000);
	bfd_packet_build(&wire, &pkt);
	assert_hex((struct span){ (void *)&wire, sizeof(wire) },
		   "23e00518" TAIL);
}

static void packet_checks(void **state)
{
	static const struct {
		const char *hex;
		int reason;
	} cases[] = {
		{ "20c003", KFE_BFD_DISCARD_TRUNCATED },
		{ "40c00318" TAIL, KFE_BFD_DISCARD_BAD_VERSION },
		{ "20c00317" TAIL, KFE_BFD_DISCARD_LENGTH_TOO_SHORT },
		{ "20c40318" TAIL, KFE_BFD_DISCARD_LENGTH_TOO_SHORT },
		{ "20c00319" TAIL, KFE_BFD_DISCARD_LENGTH_TOO_LONG },
		{ "20c00018" TAIL, KFE_BFD_DISCARD_ZERO_MULTIPLIER },
		{ "20c10318" TAIL, KFE_BFD_DISCARD_MULTIPOINT },
		{ "20c00318 00000000" TAIL, KFE_BFD_DISCARD_ZERO_MY_DISCR },
		{ "20800318 00000001 00000000" TAIL,
		  KFE_BFD_DISCARD_ZERO_YOUR_DISCR },
		{ "20400318 00000001 00000000" TAIL, 0 },
		{ "20000318 00000001 00000000" TAIL, 0 },
	};
	struct bfd_packet pkt;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		assert_int_equal(parse(cases[i].hex, &pkt), cases[i].reason);
}

static void hear(struct bfd_fsm *fsm, u8 state, u8 flags)
{
	const struct bfd_packet pkt = { .my_discr = 9,
					.tx_us = 20000,
					.rx_us = 20000,
					.state = state,
					.flags = flags,
					.multiplier = 4 };

	bfd_fsm_receive(fsm, &pkt, T0);
}

static struct bfd_packet say(struct bfd_fsm *fsm)
{
	u64 now_ns = max(bfd_fsm_tx_window(fsm).due_ns, T0);
	struct bfd_packet pkt;

	assert_true(bfd_fsm_transmit(fsm, &pkt, now_ns));
	bfd_fsm_sent(fsm, &pkt, now_ns, 0);
	return pkt;
}

/* In Up, the first Poll Sequence is over. */
static struct bfd_fsm in_state(u8 state)
{
	struct bfd_config own = config;
	struct bfd_fsm fsm;

	own.admin_up = state != ADMIN_DOWN;
	bfd_fsm_init(&fsm, &own, 1);
	if (state >= INIT)
		hear(&fsm, DOWN, 0);
	if (state == UP) {
		hear(&fsm, UP, 0);
		say(&fsm);
		hear(&fsm, UP, BFD_F_FINAL);
		hear(&fsm, UP, 0);
	}
	assert_int_equal(fsm.state, state);
	return fsm;
}

/* 6.2 */
static void every_transition(void **state)
{
	static const u8 next[4][4] = {
		[ADMIN_DOWN] = { ADMIN_DOWN, ADMIN_DOWN, ADMIN_DOWN,
				 ADMIN_DOWN },
		[DOWN] = { DOWN, INIT, UP, DOWN },
		[INIT] = { DOWN, INIT, UP, UP },
		[UP] = { DOWN, DOWN, UP, UP },
	};
	struct bfd_fsm fsm;
	u8 from, heard;

	for (from = 0; from < 4; from++) {
		for (heard = 0; heard < 4; heard++) {
			fsm = in_state(from);
			hear(&fsm, heard, 0);
			assert_int_equal(fsm.state, next[from][heard]);
		}
		fsm = in_state(from);
		bfd_fsm_expire(&fsm);
		assert_int_equal(fsm.state, from ? DOWN : ADMIN_DOWN);
		assert_int_equal(fsm.diag == 1, from >= INIT);
		assert_int_equal(say(&fsm).your_discr, 0);
	}
}

/* 6.8.4 */
static void detection_time(void **state)
{
	struct bfd_fsm fsm = in_state(UP);
	const struct bfd_packet slowest = { .my_discr = 9,
					    .tx_us = UINT32_MAX,
					    .state = UP,
					    .multiplier = 255 };

	assert_int_equal(bfd_fsm_deadline_ns(&fsm), T0 + 400 * MS);
	bfd_fsm_receive(&fsm, &slowest, T0);
	assert_int_equal(bfd_fsm_detect_us(&fsm), 255ULL * UINT32_MAX);
	bfd_fsm_expire(&fsm);
	assert_int_equal(bfd_fsm_deadline_ns(&fsm), BFD_NEVER);
}

/* 6.8.7, for every random number and the extremes of the interval. */
static void jitter_bounds(void **state)
{
	static const u32 intervals_us[] = { 1000, 3300, 1000000, UINT32_MAX };
	struct bfd_fsm fsm = in_state(UP);
	struct bfd_window when;
	u32 i, random;

	fsm.last_tx_ns = 0;
	fsm.remote.rx_us = 1;
	for (i = 0; i < 2 * ARRAY_SIZE(intervals_us); i++) {
		u64 us = intervals_us[i / 2];

		fsm.active_tx_us = us;
		fsm.sent_multiplier = 1 + i % 2;
		for (random = 0; random <= UINT16_MAX; random++) {
			fsm.jitter = random;
			when = bfd_fsm_tx_window(&fsm);
			assert_in_range(when.earliest_ns, 750 * us,
					when.due_ns);
			assert_true(when.due_ns <= (i % 2 ? 1000 : 900) * us);
		}
	}
}

/* 6.5 */
static void poll_and_final_never_meet(void **state)
{
	struct bfd_config slower = with_tx(200000);
	struct bfd_fsm fsm = in_state(UP);

	bfd_fsm_configure(&fsm, &slower);
	hear(&fsm, UP, BFD_F_POLL);
	assert_int_equal(say(&fsm).flags, BFD_F_FINAL);
	assert_int_equal(say(&fsm).flags, BFD_F_POLL);
}

/* 6.8.3: no Final may be taken for that of a later Poll. */
static void changes_take_turns(void **state)
{
	struct bfd_config first = with_tx(200000);
	struct bfd_config second = with_tx(900000);
	struct bfd_fsm fsm = in_state(UP);

	bfd_fsm_configure(&fsm, &first);
	hear(&fsm, UP, BFD_F_FINAL);
	assert_int_equal(bfd_fsm_tx_interval_us(&fsm), 100000);
	say(&fsm);
	second.multiplier = 1;
	bfd_fsm_configure(&fsm, &second);
	assert_int_equal(say(&fsm).multiplier, 3);
	assert_int_equal(say(&fsm).tx_us, 200000);

	hear(&fsm, UP, BFD_F_FINAL);
	hear(&fsm, UP, BFD_F_FINAL);
	assert_int_equal(bfd_fsm_tx_interval_us(&fsm), 200000);
	hear(&fsm, UP, 0);
	assert_int_equal(say(&fsm).tx_us, 900000);
	hear(&fsm, UP, BFD_F_FINAL);
	assert_int_equal(bfd_fsm_tx_interval_us(&fsm), 900000);
	assert_false(bfd_fsm_polling(&fsm));
}

/* 6.8.3 */
static void slow_unless_up(void **state)
{
	struct bfd_fsm fsm;
	u8 from;

	for (from = 0; from < 4; from++) {
		fsm = in_state(from);
		assert_int_equal(say(&fsm).tx_us,
				 from == UP ? 100000 : 1000000);
		hear(&fsm, ADMIN_DOWN, 0);
		assert_int_equal(bfd_fsm_tx_interval_us(&fsm), 1000000);
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(packet_round_trip),
		cmocka_unit_test(packet_checks),
		cmocka_unit_test(every_transition),
		cmocka_unit_test(detection_time),
		cmocka_unit_test(jitter_bounds),
		cmocka_unit_test(poll_and_final_never_meet),
		cmocka_unit_test(changes_take_turns),
		cmocka_unit_test(slow_unless_up),
	};

	return unit_run(tests, argv, NULL, NULL);
}
