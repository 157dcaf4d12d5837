// SPDX-License-Identifier: GPL-2.0
/* A packet that waits in a local queue is not the peer's silence. Before a
 * session times out, every CPU therefore works off its receive softirq.
 *
 * The tool is a tasklet on each CPU: it runs after NET_RX, and before 6.5 a
 * pending tasklet is what makes softirqs run at once although ksoftirqd has
 * been woken. One drain serves all the sessions that asked before it began.
 */
#include <linux/interrupt.h>
#include <linux/irq_work.h>
#include <linux/netdevice.h>
#include <linux/percpu.h>
#include <linux/smp.h>
#include <linux/timekeeping.h>
#include <linux/wait.h>

#include "drain.h"

/* Under a flood NET_RX is always pending; this many polls empty any ring. */
#define BFD_DRAIN_PASSES 16

struct bfd_drain_cpu {
	call_single_data_t csd;
	struct irq_work relay;
	struct tasklet_struct tasklet;
	unsigned int passes;
};

static DEFINE_PER_CPU(struct bfd_drain_cpu, bfd_drain_cpus);
static DECLARE_WAIT_QUEUE_HEAD(bfd_drain_idle);

/* Covers the four variables below. */
static DEFINE_SPINLOCK(bfd_drain_lock);
static unsigned int bfd_drain_rounds_left;
static unsigned int bfd_drain_cpus_left;
static u64 bfd_drain_began_ns;
static u64 bfd_drain_covered_ns;

/* RPS hands a packet to a second CPU, which may have had its turn. */
static unsigned int bfd_drain_rounds(void)
{
#ifdef CONFIG_RPS
	if (static_key_enabled(&rps_needed))
		return 2;
#endif
	return 1;
}

/* PREEMPT_RT lets no cross-call raise a softirq, and runs this in a thread. */
static void bfd_drain_relay(struct irq_work *relay)
{
	local_bh_disable();
	tasklet_schedule(
		&container_of(relay, struct bfd_drain_cpu, relay)->tasklet);
	local_bh_enable();
}

static void bfd_drain_ipi(void *data)
{
	struct bfd_drain_cpu *drain = data;

	drain->passes = 0;
	if (IS_ENABLED(CONFIG_PREEMPT_RT))
		irq_work_queue(&drain->relay);
	else
		tasklet_schedule(&drain->tasklet);
}

static void bfd_drain_begin_round(void)
{
	unsigned int cpu;

	lockdep_assert_held(&bfd_drain_lock);

	for_each_online_cpu(cpu) {
		call_single_data_t *csd = &per_cpu(bfd_drain_cpus, cpu).csd;

		if (!smp_call_function_single_async(cpu, csd))
			bfd_drain_cpus_left++;
	}
}

static void bfd_drain_tasklet(struct tasklet_struct *tasklet)
{
	struct bfd_drain_cpu *drain = from_tasklet(drain, tasklet, tasklet);

	if ((local_softirq_pending() & BIT(NET_RX_SOFTIRQ)) &&
	    ++drain->passes < BFD_DRAIN_PASSES) {
		tasklet_schedule(tasklet);
		return;
	}

	spin_lock(&bfd_drain_lock);
	if (!--bfd_drain_cpus_left) {
		if (--bfd_drain_rounds_left) {
			bfd_drain_begin_round();
		} else {
			bfd_drain_covered_ns = bfd_drain_began_ns;
			wake_up(&bfd_drain_idle);
		}
	}
	spin_unlock(&bfd_drain_lock);
}

/**
 * bfd_drain_since() - have the packets that arrived by a time been received?
 * @time_ns: a time in the past
 *
 * Return: true if so. Otherwise a drain is under way; ask again soon.
 */
bool bfd_drain_since(u64 time_ns)
{
	bool done;

	spin_lock_bh(&bfd_drain_lock);
	done = bfd_drain_covered_ns >= time_ns;
	if (!done && !bfd_drain_rounds_left) {
		bfd_drain_rounds_left = bfd_drain_rounds();
		bfd_drain_began_ns = ktime_get_ns();
		bfd_drain_begin_round();
	}
	spin_unlock_bh(&bfd_drain_lock);
	return done;
}

void bfd_drain_init(void)
{
	unsigned int cpu;

	for_each_possible_cpu(cpu) {
		struct bfd_drain_cpu *drain = &per_cpu(bfd_drain_cpus, cpu);

		INIT_CSD(&drain->csd, bfd_drain_ipi, drain);
		init_irq_work(&drain->relay, bfd_drain_relay);
		tasklet_setup(&drain->tasklet, bfd_drain_tasklet);
	}
}

/* The engine has stopped, so no drain begins any more. */
void bfd_drain_exit(void)
{
	unsigned int cpu;

	wait_event(bfd_drain_idle, !READ_ONCE(bfd_drain_rounds_left));
	for_each_possible_cpu(cpu) {
		irq_work_sync(&per_cpu(bfd_drain_cpus, cpu).relay);
		tasklet_kill(&per_cpu(bfd_drain_cpus, cpu).tasklet);
	}
}
