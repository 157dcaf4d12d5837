// SPDX-License-Identifier: GPL-2.0
/* Two state machines on a simulated link that loses and reorders packets. */
#include "unit.h"

#include "kmod/bfd/proto/fsm.h"

#define MS 1000000ULL
#define SEEDS 600
#define MAX_FLYING 4096

/**
 * struct sim - a run
 * @ends: the state machines
 * @heard_ns: when each last got a packet, by the link's own account
 * @promised_ns: the longest Detection Time that its packets have allowed for
 * @flying: packets on the link
 * @count: their number
 * @now_ns: the time
 * @loss: percent
 * @max_delay_ns: each packet takes up to this long
 * @downs: exits from Up
 * @version0: both ends speak it
 */
struct sim {
	struct bfd_fsm ends[2];
	u64 heard_ns[2];
	u64 promised_ns[2];
	struct {
		struct bfd_wire wire;
		u64 arrival_ns;
		int to;
	} flying[MAX_FLYING];
	size_t count;
	u64 now_ns;
	unsigned int loss;
	u64 max_delay_ns;
	unsigned int downs;
	bool version0;
};

static struct bfd_config random_config(const struct sim *sim, bool may_demand)
{
	static const u32 intervals_us[] = { 20000, 50000, 300000, 2000000 };

	return (struct bfd_config){
		.tx_us = intervals_us[random() % 4],
		.rx_us = intervals_us[random() % 4],
		.multiplier = 2 + random() % 4,
		.admin_up = true,
		.version0 = sim->version0,
		.demand = may_demand && random() % 2,
	};
}

static void sim_deliver(struct sim *sim, size_t index)
{
	int to = sim->flying[index].to;
	struct bfd_fsm *fsm = &sim->ends[to];
	struct bfd_packet pkt;
	u64 interval_us;

	assert_int_equal(bfd_packet_parse(&pkt, &sim->flying[index].wire,
					  sizeof(struct bfd_wire)),
			 0);
	sim->flying[index] = sim->flying[--sim->count];
	assert_false(pkt.flags & BFD_F_POLL && pkt.flags & BFD_F_FINAL);
	assert_true(pkt.state == KFE_BFD_STATE_UP || pkt.tx_us >= 1000000);
	assert_true(pkt.state == KFE_BFD_STATE_UP || pkt.version0 ||
		    !(pkt.flags & BFD_F_DEMAND));
	if (!bfd_fsm_receive_repeat(fsm, &pkt, sim->now_ns) &&
	    bfd_fsm_receive(fsm, &pkt, sim->now_ns))
		return;

	interval_us = max(pkt.tx_us, max(fsm->active_rx_us, fsm->config.rx_us));
	sim->heard_ns[to] = sim->now_ns;
	sim->promised_ns[to] = 1000 * interval_us * pkt.multiplier;
}

static void sim_work(struct sim *sim, int end)
{
	struct bfd_fsm *fsm = &sim->ends[end];
	struct bfd_packet pkt;

	if (sim->now_ns >= bfd_fsm_deadline_ns(fsm))
		bfd_fsm_expire(fsm);
	if (sim->now_ns < bfd_fsm_tx_window(fsm).due_ns ||
	    !bfd_fsm_transmit(fsm, &pkt, sim->now_ns))
		return;
	bfd_fsm_sent(fsm, &pkt, sim->now_ns, random());
	if ((unsigned int)random() % 100 < sim->loss)
		return;
	assert_true(sim->count < MAX_FLYING);
	bfd_packet_build(&sim->flying[sim->count].wire, &pkt);
	sim->flying[sim->count].to = !end;
	sim->flying[sim->count++].arrival_ns = sim->now_ns + 1 +
					       random() % sim->max_delay_ns;
}

static u64 sim_next_ns(const struct sim *sim, u64 next_ns)
{
	size_t i;

	for (i = 0; i < sim->count; i++)
		next_ns = min(next_ns, sim->flying[i].arrival_ns);
	for (i = 0; i < 2; i++)
		next_ns = min(next_ns,
			      min(bfd_fsm_deadline_ns(&sim->ends[i]),
				  bfd_fsm_tx_window(&sim->ends[i]).due_ns));
	return max(next_ns, sim->now_ns);
}

static bool is_up(const struct sim *sim, int end)
{
	return sim->ends[end].state == KFE_BFD_STATE_UP;
}

/* @exact: the settings are steady, so the promise of the last packet holds. */
static void sim_run(struct sim *sim, u64 span_ns, bool exact)
{
	u64 end_ns = sim->now_ns + span_ns;
	size_t i;

	while (sim->now_ns < end_ns) {
		bool was[2] = { is_up(sim, 0), is_up(sim, 1) };

		sim->now_ns = sim_next_ns(sim, end_ns);
		for (i = sim->count; i--;)
			if (sim->flying[i].arrival_ns <= sim->now_ns)
				sim_deliver(sim, i);
		for (i = 0; i < 2; i++) {
			sim_work(sim, i);
			sim->downs += was[i] && !is_up(sim, i);
			if (exact && is_up(sim, i))
				assert_true(sim->now_ns <
					    sim->heard_ns[i] +
						    sim->promised_ns[i]);
		}
	}
}

static struct sim *sim_new(unsigned int seed, bool may_demand)
{
	struct sim *sim = xzalloc(sizeof(*sim));
	struct bfd_config config;
	int end;

	srandom(seed);
	sim->version0 = seed % 3 == 2;
	sim->now_ns = 1000 * MS;
	sim->max_delay_ns = 2 * MS;
	for (end = 0; end < 2; end++) {
		config = random_config(sim, may_demand);
		config.passive = end && random() % 2;
		bfd_fsm_init(&sim->ends[end], &config, 1 + end);
	}
	return sim;
}

static void sim_reconfigure(struct sim *sim, bool may_demand)
{
	struct bfd_config config = random_config(sim, may_demand);

	bfd_fsm_configure(&sim->ends[random() % 2], &config);
}

/* Both are Up on the settings that they have now, and stay so. */
static void assert_converges(struct sim *sim)
{
	int end;

	sim->loss = 0;
	sim->max_delay_ns = 2 * MS;
	sim_run(sim, 60000 * MS, false);
	/* In Demand mode nobody notices a stale view until someone asks. */
	for (end = 0; end < 2; end++)
		bfd_fsm_poll(&sim->ends[end]);
	sim_run(sim, 60000 * MS, false);
	sim->downs = 0;
	sim_run(sim, 30000 * MS, false);

	assert_int_equal(sim->downs, 0);
	for (end = 0; end < 2; end++) {
		const struct bfd_fsm *fsm = &sim->ends[end];

		assert_true(is_up(sim, end));
		assert_false(bfd_fsm_polling(fsm));
		assert_int_equal(fsm->active_demand,
				 fsm->config.demand &&
					 (!sim->version0 ||
					  sim->ends[!end].config.demand));
		assert_int_equal(bfd_fsm_tx_interval_us(fsm),
				 max(fsm->config.tx_us,
				     sim->ends[!end].config.rx_us));
	}
}

static void never_up_past_the_detection_time(void **state)
{
	unsigned int seed, downs = 0;

	for (seed = 0; seed < SEEDS; seed++) {
		struct sim *sim = sim_new(seed, false);

		sim->loss = 10 + seed % 60;
		sim->max_delay_ns = 200 * MS;
		sim_run(sim, 100000 * MS, true);
		sim->loss = 100;
		sim_run(sim, 11000 * MS, true);
		assert_false(is_up(sim, 0) || is_up(sim, 1));
		downs += sim->downs;
		assert_converges(sim);
		free(sim);
	}
	assert_true(downs > SEEDS);
}

static void converges_after_any_history(void **state)
{
	unsigned int seed, round;

	for (seed = 0; seed < SEEDS; seed++) {
		struct sim *sim = sim_new(seed, true);

		sim->max_delay_ns = 200 * MS;
		for (round = 0; round < 30; round++) {
			sim->loss = random() % 100;
			sim_reconfigure(sim, true);
			sim_run(sim, random() % 3000 * MS, false);
		}
		assert_converges(sim);
		free(sim);
	}
}

static void changes_never_flap_a_good_link(void **state)
{
	unsigned int seed, round;

	for (seed = 0; seed < SEEDS; seed++) {
		struct sim *sim = sim_new(seed, seed % 2);

		assert_converges(sim);
		for (round = 0; round < 30; round++) {
			sim_reconfigure(sim, seed % 2);
			sim_run(sim, random() % 3000 * MS, false);
		}
		assert_int_equal(sim->downs, 0);
		free(sim);
	}
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(never_up_past_the_detection_time),
		cmocka_unit_test(converges_after_any_history),
		cmocka_unit_test(changes_never_flap_a_good_link),
	};

	return unit_run(tests, argv, NULL, NULL);
}
