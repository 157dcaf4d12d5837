// SPDX-License-Identifier: GPL-2.0
/* The engine runs sessions' timers from real-time threads, since softirq
 * timers wait behind ordinary tasks on a loaded kernel before 6.5.
 *
 * Timers are spread over shards. Each shard has a worker on CPUs of its own,
 * which sleeps until a timer is due and then runs all that may run. Priority
 * does not help a worker whose CPU is stuck in the kernel, so each worker also
 * stands by for the next shard and steps in when that one is overdue.
 *
 * Real-time tasks can stop all workers at once: by a higher priority, or by
 * using up the time that the scheduler allows their class. So a softirq is the
 * last resort, for at most half of a CPU.
 *
 * Workers in turn can stop all ordinary tasks. So one that has more work than
 * time rests a ninth of it, and sessions become late instead.
 *
 * The owner of a user namespace chooses what a packet costs, by its filters. So
 * all of those share a shard with an ordinary thread, which nothing helps out.
 */
#include <linux/cpuhotplug.h>
#include <linux/cpumask.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/sched/isolation.h>
#include <linux/wait_bit.h>

#include "log.h"
#include "timer.h"

#define BFD_MAX_SHARDS 8U
/* A shard takes so many timers before the next is used, to save wake-ups. */
#define BFD_SHARD_FILL 256

/* How long a timer is overdue before the standby steps in. Looking costs it a
 * wake-up, so it is slower unless the timer was set only a short time ahead.
 */
#define BFD_PATIENCE_NS (12 * NSEC_PER_MSEC)
#define BFD_URGENT_PATIENCE_NS (3 * NSEC_PER_MSEC)
#define BFD_URGENT_LEAD_NS (30 * NSEC_PER_MSEC)
/* The backstop waits so much longer. */
#define BFD_BACKSTOP_NS NSEC_PER_MSEC
#define BFD_BACKSTOP_TURN_NS (2 * NSEC_PER_MSEC)
#define BFD_LATE_NS (10 * NSEC_PER_MSEC)
#define BFD_REST_NS NSEC_PER_MSEC
#define BFD_WORK_PER_REST 8
/* About a second, and about a minute. */
#define BFD_RESTS_TO_WARNING 100
#define BFD_RESTS_PER_WARNING 6000

/* The most timers in one wake-up: a default socket holds 256 small packets. */
#define BFD_BATCH 64
/* The most of them between two chances for softirqs. */
#define BFD_GROUP 16
/* A batch of this size makes its shard count as crowded for a while. */
#define BFD_CROWD 4
#define BFD_CROWD_NS NSEC_PER_SEC

/**
 * struct bfd_shard - a queue of timers and its worker
 * @lock: covers the next five fields, and the timers that belong here
 * @queue: armed timers that are not running
 * @urgent_ns: no timer that is due after this is urgent
 * @served_ns: when a worker last began a batch of them
 * @crowded_ns: until when it counts as crowded; also read without @lock
 * @backstop_ns: when @backstop looks at @queue next; 0 while @tasklet runs it
 * @backstop: schedules @tasklet
 * @tasklet: runs what the workers have left for too long
 * @worker: the thread
 * @wake_ns: when @worker looks at its queues next: 0 while it is running,
 *	U64_MAX while it is deciding
 * @timers: how many belong here
 * @ward: the shard that @worker stands by for, or NULL
 * @standby: the shard whose worker stands by for this one, or NULL
 */
struct bfd_shard {
	spinlock_t lock;
	struct timerqueue_head queue;
	u64 urgent_ns;
	u64 served_ns;
	u64 crowded_ns;
	u64 backstop_ns;
	struct hrtimer backstop;
	struct tasklet_struct tasklet;
	struct task_struct *worker;
	atomic64_t wake_ns;
	atomic_t timers;
	struct bfd_shard *ward;
	struct bfd_shard *standby;
} ____cacheline_aligned_in_smp;

static struct bfd_shard bfd_shards[BFD_MAX_SHARDS];
static struct bfd_shard bfd_userns_shard;
static unsigned int bfd_shard_count __read_mostly;
static bfd_timer_fn *bfd_engine_run __read_mostly;
static int bfd_hotplug_state;

static void bfd_worker_wake_by(struct bfd_shard *shard, u64 time_ns)
{
	if (time_ns < (u64)atomic64_read(&shard->wake_ns))
		wake_up_process(shard->worker);
}

/* It is never put off, which would cost more than its firing in vain. */
static void bfd_backstop_by(struct bfd_shard *shard, u64 time_ns)
{
	lockdep_assert_held(&shard->lock);

	if (time_ns >= shard->backstop_ns || shard == &bfd_userns_shard)
		return;
	shard->backstop_ns = time_ns;
	hrtimer_start(&shard->backstop, ns_to_ktime(time_ns),
		      HRTIMER_MODE_ABS_HARD);
}

/* When others step in for a timer that is due at @due_ns. */
static u64 bfd_shard_overdue_ns(const struct bfd_shard *shard, u64 due_ns)
{
	return due_ns + (due_ns <= shard->urgent_ns ? BFD_URGENT_PATIENCE_NS :
						      BFD_PATIENCE_NS);
}

static void bfd_timer_enqueue(struct bfd_timer *timer)
{
	struct bfd_shard *shard = timer->shard;
	u64 due_ns = bfd_timer_due_ns(timer), overdue_ns;

	lockdep_assert_held(&shard->lock);

	if (timer->busy || timer->dead || due_ns == BFD_NEVER)
		return;
	if (timerqueue_add(&shard->queue, &timer->node))
		bfd_worker_wake_by(shard, due_ns);
	else if (due_ns > shard->urgent_ns)
		return;
	overdue_ns = bfd_shard_overdue_ns(shard, due_ns);
	bfd_backstop_by(shard, overdue_ns + BFD_BACKSTOP_NS);
	if (shard->standby)
		bfd_worker_wake_by(shard->standby, overdue_ns);
}

static void bfd_timer_dequeue(struct bfd_timer *timer)
{
	lockdep_assert_held(&timer->shard->lock);

	if (!RB_EMPTY_NODE(&timer->node.node))
		timerqueue_del(&timer->shard->queue, &timer->node);
}

/* The first that is not yet filled, or else the emptiest. Urgent timers are
 * always spread, so that each backstop has less to carry.
 */
static struct bfd_shard *bfd_shard_choose(bool urgent)
{
	struct bfd_shard *shard, *best = bfd_shards;

	for (shard = bfd_shards; shard < bfd_shards + bfd_shard_count;
	     shard++) {
		if (!urgent && atomic_read(&shard->timers) < BFD_SHARD_FILL)
			return shard;
		if (atomic_read(&shard->timers) < atomic_read(&best->timers))
			best = shard;
	}
	return best;
}

/* bfd_timer_kill() must follow. */
void bfd_timer_init(struct bfd_timer *timer, u64 period_ns, bool trusted)
{
	*timer = (struct bfd_timer){
		.node.expires = BFD_NEVER,
		.shard = trusted ? bfd_shard_choose(period_ns <
						    BFD_URGENT_LEAD_NS) :
				   &bfd_userns_shard,
	};
	timerqueue_init(&timer->node);
	atomic_inc(&timer->shard->timers);
}

/* The caller has disabled bottom halves. */
void bfd_timer_arm(struct bfd_timer *timer, struct bfd_window when, u64 now_ns)
{
	struct bfd_shard *shard = timer->shard;

	spin_lock(&shard->lock);
	bfd_timer_dequeue(timer);
	timer->earliest_ns = when.earliest_ns;
	timer->node.expires = ns_to_ktime(when.due_ns);
	if (when.due_ns < now_ns + BFD_URGENT_LEAD_NS)
		shard->urgent_ns = max(shard->urgent_ns, when.due_ns);
	bfd_timer_enqueue(timer);
	spin_unlock(&shard->lock);
}

/* Do many timers share its wake-ups? */
bool bfd_timer_is_crowded(const struct bfd_timer *timer, u64 now_ns)
{
	/* A torn read only misjudges that. */
	return now_ns < data_race(timer->shard->crowded_ns);
}

/* How many timers share its worker. */
unsigned int bfd_timer_company(const struct bfd_timer *timer)
{
	return atomic_read(&timer->shard->timers);
}

static bool bfd_timer_try_kill(struct bfd_timer *timer)
{
	bool busy;

	spin_lock_bh(&timer->shard->lock);
	timer->dead = true;
	bfd_timer_dequeue(timer);
	busy = timer->busy;
	spin_unlock_bh(&timer->shard->lock);
	return !busy;
}

/* On return the timer is not running, and arming it does nothing. */
void bfd_timer_kill(struct bfd_timer *timer)
{
	wait_var_event(timer, bfd_timer_try_kill(timer));
	atomic_dec(&timer->shard->timers);
}

static struct bfd_timer *bfd_shard_first(struct bfd_shard *shard)
{
	struct timerqueue_node *node = timerqueue_getnext(&shard->queue);

	return node ? container_of(node, struct bfd_timer, node) : NULL;
}

static u64 bfd_shard_next_ns(struct bfd_shard *shard)
{
	struct bfd_timer *timer = bfd_shard_first(shard);

	return timer ? bfd_timer_due_ns(timer) : BFD_NEVER;
}

static u64 bfd_shard_due_ns(struct bfd_shard *shard)
{
	u64 due_ns;

	spin_lock_bh(&shard->lock);
	due_ns = bfd_shard_next_ns(shard);
	spin_unlock_bh(&shard->lock);
	return due_ns;
}

static u64 bfd_standby_due_ns(struct bfd_shard *ward)
{
	u64 due_ns;

	if (!ward)
		return BFD_NEVER;
	spin_lock_bh(&ward->lock);
	due_ns = bfd_shard_overdue_ns(ward, bfd_shard_next_ns(ward));
	spin_unlock_bh(&ward->lock);
	return due_ns;
}

static void bfd_timer_finish(struct bfd_timer *timer)
{
	timer->busy = false;
	bfd_timer_enqueue(timer);
	if (unlikely(timer->dead)) {
		/* Orders the store with the lockless look for a waiter. */
		smp_mb();
		wake_up_var(timer);
	}
}

/* Run the first timer if it may run at @now_ns. Bottom halves stay off, so that
 * no timer is left busy by a worker that has lost its CPU.
 */
static bool bfd_shard_run_one(struct bfd_shard *shard, u64 now_ns)
	__must_hold(&shard->lock)
{
	struct bfd_timer *timer = bfd_shard_first(shard);

	if (!timer || timer->earliest_ns > now_ns)
		return false;
	bfd_timer_dequeue(timer);
	timer->busy = true;
	spin_unlock(&shard->lock);
	bfd_engine_run(timer, now_ns);
	spin_lock(&shard->lock);
	bfd_timer_finish(timer);
	return true;
}

/* One batch, for a worker. Returns when the next timer is due. */
static u64 bfd_shard_run(struct bfd_shard *shard, u64 now_ns)
{
	unsigned int ran = 0;
	u64 due_ns;

	spin_lock_bh(&shard->lock);
	shard->served_ns = now_ns;
	while (ran < BFD_BATCH && bfd_shard_run_one(shard, now_ns)) {
		if (++ran == BFD_CROWD)
			shard->crowded_ns = now_ns + BFD_CROWD_NS;
		if (ran % BFD_GROUP)
			continue;
		spin_unlock_bh(&shard->lock);
		cond_resched();
		spin_lock_bh(&shard->lock);
	}
	due_ns = bfd_shard_next_ns(shard);
	spin_unlock_bh(&shard->lock);
	return due_ns;
}

/* Workers that serve a shard need no help, however far behind they are. */
static u64 bfd_backstop_due_ns(struct bfd_shard *shard)
{
	return max(bfd_shard_overdue_ns(shard, bfd_shard_next_ns(shard)),
		   shard->served_ns + BFD_URGENT_PATIENCE_NS) +
	       BFD_BACKSTOP_NS;
}

static void bfd_backstop_run(struct tasklet_struct *tasklet)
{
	struct bfd_shard *shard = from_tasklet(shard, tasklet, tasklet);
	u64 began_ns = ktime_get_ns(), now_ns = began_ns;

	spin_lock(&shard->lock);
	shard->backstop_ns = 0;
	if (bfd_backstop_due_ns(shard) <= now_ns)
		while (now_ns < began_ns + BFD_BACKSTOP_TURN_NS &&
		       bfd_shard_run_one(shard, began_ns))
			now_ns = ktime_get_ns();

	/* It rests for as long as it has run. */
	shard->backstop_ns = BFD_NEVER;
	bfd_backstop_by(shard, max(bfd_backstop_due_ns(shard),
				   now_ns + (now_ns - began_ns)));
	spin_unlock(&shard->lock);
}

/* Before 6.5, only a tasklet makes softirqs run while ksoftirqd waits. */
static enum hrtimer_restart bfd_backstop_fire(struct hrtimer *backstop)
{
	struct bfd_shard *shard = container_of(backstop, struct bfd_shard,
					       backstop);

	tasklet_hi_schedule(&shard->tasklet);
	return HRTIMER_NORESTART;
}

/* Whoever queues a timer after we looked at its shard sees U64_MAX or the time
 * that we chose, by the shard's lock, and wakes us if that is too late.
 */
static u64 bfd_worker_sleep(struct bfd_shard *shard)
{
	ktime_t until;
	u64 wake_ns;

	set_current_state(TASK_IDLE);
	atomic64_set(&shard->wake_ns, U64_MAX);
	wake_ns = min(bfd_shard_due_ns(shard), bfd_standby_due_ns(shard->ward));
	atomic64_set(&shard->wake_ns, wake_ns);

	until = ns_to_ktime(wake_ns);
	if (!kthread_should_stop())
		schedule_hrtimeout(wake_ns == BFD_NEVER ? NULL : &until,
				   HRTIMER_MODE_ABS_PINNED);
	__set_current_state(TASK_RUNNING);
	atomic64_set(&shard->wake_ns, 0);
	return wake_ns;
}

/* @rests is how many there have been since it last caught up. */
static void bfd_worker_rest(unsigned int rests, u64 behind_ns)
{
	ktime_t rest = ns_to_ktime(BFD_REST_NS);

	/* Seldom, for a serial console would make it later still. */
	if (rests % BFD_RESTS_PER_WARNING == BFD_RESTS_TO_WARNING)
		kfe_log(bfd, WARNING, "%s is overloaded, and %llu us late",
			current->comm, div_u64(behind_ns, NSEC_PER_USEC));
	set_current_state(TASK_IDLE);
	schedule_hrtimeout(&rest, HRTIMER_MODE_REL_PINNED);
}

static int bfd_worker(void *data)
{
	struct bfd_shard *shard = data, *ward = shard->ward;
	u64 due_ns = BFD_NEVER, now_ns = 0, owed_ns = 0;
	unsigned int rests = 0;

	while (!kthread_should_stop()) {
		u64 began_ns = now_ns;

		if (due_ns > now_ns) {
			rests = 0;
			due_ns = bfd_worker_sleep(shard);
			began_ns = ktime_get_ns();
			owed_ns -= min(owed_ns, began_ns - now_ns);
			if (began_ns > due_ns + BFD_LATE_NS)
				kfe_log(bfd, NOTICE, "%s is %llu us late",
					current->comm,
					div_u64(began_ns - due_ns,
						NSEC_PER_USEC));
		}

		due_ns = bfd_shard_run(shard, began_ns);
		now_ns = ktime_get_ns();
		if (bfd_standby_due_ns(ward) <= now_ns) {
			bfd_shard_run(ward, now_ns);
			now_ns = ktime_get_ns();
		}

		owed_ns += (now_ns - began_ns) / BFD_WORK_PER_REST;
		if (owed_ns > BFD_REST_NS) {
			bfd_worker_rest(++rests, now_ns - min(due_ns, now_ns));
			now_ns = ktime_get_ns();
			owed_ns = 0;
		}
		cond_resched();
	}
	return 0;
}

/* Deal the CPUs that are not isolated to the workers, like cards. */
static int bfd_worker_place(unsigned int index)
{
	unsigned int cpu, turn = 0;
	cpumask_var_t mask;
	int err;

	if (!zalloc_cpumask_var(&mask, GFP_KERNEL))
		return -ENOMEM;
	for_each_cpu_and(cpu, housekeeping_cpumask(HK_TYPE_DOMAIN),
			 cpu_online_mask)
		if (turn++ % bfd_shard_count == index)
			cpumask_set_cpu(cpu, mask);
	err = set_cpus_allowed_ptr(bfd_shards[index].worker, mask);
	free_cpumask_var(mask);
	return err;
}

/* A worker whose CPUs all went has lost its affinity. */
static int bfd_engine_cpu_online(unsigned int cpu)
{
	unsigned int i;

	for (i = 0; i < bfd_shard_count; i++)
		bfd_worker_place(i);
	return 0;
}

static void bfd_shard_init(struct bfd_shard *shard)
{
	spin_lock_init(&shard->lock);
	shard->backstop_ns = BFD_NEVER;
	hrtimer_setup(&shard->backstop, bfd_backstop_fire, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_HARD);
	tasklet_setup(&shard->tasklet, bfd_backstop_run);
	timerqueue_init_head(&shard->queue);
}

static void bfd_shards_init(void)
{
	unsigned int i, count;

	count = cpumask_weight_and(housekeeping_cpumask(HK_TYPE_DOMAIN),
				   cpu_online_mask);
	count = clamp(count, 1U, BFD_MAX_SHARDS);

	for (i = 0; i < count; i++) {
		struct bfd_shard *shard = &bfd_shards[i];

		bfd_shard_init(shard);
		if (count > 1) {
			shard->ward = &bfd_shards[(i + 1) % count];
			shard->ward->standby = shard;
		}
	}
	bfd_shard_count = count;
	bfd_shard_init(&bfd_userns_shard);
}

int bfd_engine_start(bfd_timer_fn *run)
{
	struct task_struct *task;
	unsigned int i;

	bfd_engine_run = run;
	bfd_shards_init();

	task = kthread_run(bfd_worker, &bfd_userns_shard, "kfe-userns");
	if (IS_ERR(task))
		return PTR_ERR(task);
	bfd_userns_shard.worker = task;

	for (i = 0; i < bfd_shard_count; i++) {
		task = kthread_create(bfd_worker, &bfd_shards[i], "kfe-bfd/%u",
				      i);
		if (IS_ERR(task)) {
			bfd_engine_stop();
			return PTR_ERR(task);
		}
		bfd_shards[i].worker = task;
		if (bfd_worker_place(i))
			kfe_log(core, WARNING, "worker %u runs on any CPU", i);
		sched_set_fifo(task);
		wake_up_process(task);
	}
	bfd_hotplug_state =
		cpuhp_setup_state_nocalls(CPUHP_AP_ONLINE_DYN, "net/kfe:online",
					  bfd_engine_cpu_online, NULL);
	if (bfd_hotplug_state < 0)
		kfe_log(core, WARNING, "workers will not follow CPU hotplug");
	return 0;
}

/* Every timer has been killed. */
void bfd_engine_stop(void)
{
	unsigned int i;

	if (bfd_hotplug_state > 0)
		cpuhp_remove_state_nocalls(bfd_hotplug_state);
	for (i = 0; i < bfd_shard_count && bfd_shards[i].worker; i++) {
		kthread_stop(bfd_shards[i].worker);
		hrtimer_cancel(&bfd_shards[i].backstop);
		tasklet_kill(&bfd_shards[i].tasklet);
	}
	kthread_stop(bfd_userns_shard.worker);
}
