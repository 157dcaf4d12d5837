// SPDX-License-Identifier: GPL-2.0
/* GenericScheduler, RFC 6956 5.5.2: round robin, a packet from each queue.
 *
 * The interface's own qdisc says when the link is full. Until then a packet
 * passes straight through, and only one that has to wait takes the lock.
 */
#include <linux/hrtimer.h>
#include <linux/moduleparam.h>
#include <net/dst.h>
#include <net/sch_generic.h>

#include "builtin.h"
#include "lfb/core/datapath.h"

/* Arriving packets drive the queues; the timer is for when none comes. */
#define LFB_POLL_NS (250 * NSEC_PER_USEC)
#define LFB_DRAIN_BUDGET 64

/* Waiting packets and the timer's softirq are charged to no cgroup, so all user
 * namespaces together get one allowance of memory, and one timer's rate.
 */
static unsigned int lfb_userns_kib __read_mostly = 16384;
module_param_named(userns_queue_kib, lfb_userns_kib, uint, 0644);
MODULE_PARM_DESC(userns_queue_kib,
		 "KiB that may wait in the schedulers of all user namespaces");

static atomic_long_t lfb_userns_bytes;
static atomic_t lfb_userns_schedulers;

struct lfb_waiting {
	struct list_head link;
	unsigned int charge;
	struct lfb_packet pkt;
};

struct lfb_queue {
	struct list_head packets;
	u32 count;
	u32 bytes;
};

/**
 * struct lfb_scheduler - the queues of one LFB
 * @lfb: that LFB
 * @timer: runs while packets wait
 * @lock: covers all below; @backlog is also read without it
 * @backlog: the packets that wait or are just leaving
 * @draining: a CPU sends them, which keeps them in order
 * @turn: the queue that is next
 * @queues: by the index of the input
 */
struct lfb_scheduler {
	struct lfb *lfb;
	struct hrtimer timer;
	spinlock_t lock;
	u32 backlog;
	bool draining;
	u32 turn;
	struct lfb_queue queues[KFE_LFB_MAX_QUEUES];
};

static u64 lfb_poll_ns(const struct lfb *lfb)
{
	if (!kfe_net_is_confined(lfb->dp->net))
		return LFB_POLL_NS;
	return (u64)LFB_POLL_NS * atomic_read(&lfb_userns_schedulers);
}

/* Returns false if the allowance is overdrawn. lfb_waiting_free() repays it. */
static bool lfb_waiting_charge(struct lfb_waiting *waiting)
{
	waiting->charge = 0;
	if (!kfe_net_is_confined(waiting->pkt.at->lfb->dp->net))
		return true;
	waiting->charge = waiting->pkt.skb->truesize + sizeof(*waiting);
	return atomic_long_add_return(waiting->charge, &lfb_userns_bytes) /
		       SZ_1K <
	       READ_ONCE(lfb_userns_kib);
}

static void lfb_waiting_free(struct lfb_waiting *waiting)
{
	if (waiting->charge)
		atomic_long_sub(waiting->charge, &lfb_userns_bytes);
	kfree(waiting);
}

static bool lfb_link_is_full(const struct lfb_vertex *at)
{
	struct net_device *dev = lfb_dev(at->port);
	const struct Qdisc *qdisc;
	u32 i;

	if (!dev || !netif_running(dev) || !netif_carrier_ok(dev))
		return false;
	for (i = 0; i < dev->real_num_tx_queues; i++) {
		qdisc = rcu_dereference_bh(netdev_get_tx_queue(dev, i)->qdisc);
		/* While a qdisc is being replaced, one stands in that drops all. */
		if (qdisc == &noop_qdisc ||
		    (qdisc->enqueue && !qdisc_is_empty(qdisc)))
			return true;
	}
	return false;
}

/* Some queue has a packet. */
static struct lfb_waiting *lfb_dequeue(struct lfb_scheduler *scheduler)
{
	struct lfb_waiting *waiting;
	struct lfb_queue *queue;

	do
		queue = &scheduler->queues[scheduler->turn++ %
					   KFE_LFB_MAX_QUEUES];
	while (!queue->count);
	waiting = list_first_entry(&queue->packets, struct lfb_waiting, link);
	list_del(&waiting->link);
	queue->count--;
	queue->bytes -= waiting->pkt.skb->len;
	return waiting;
}

static void lfb_drain(struct lfb_scheduler *scheduler,
		      const struct lfb_vertex *at, u32 budget)
{
	struct lfb_waiting *waiting;

	spin_lock(&scheduler->lock);
	if (scheduler->draining)
		goto out;
	scheduler->draining = true;
	while (scheduler->backlog && budget-- && !lfb_link_is_full(at)) {
		waiting = lfb_dequeue(scheduler);
		spin_unlock(&scheduler->lock);
		/* The graph that it came by may be gone. */
		waiting->pkt.at = at;
		waiting->pkt.forks = waiting->pkt.forks ?: 1;
		lfb_walk(&waiting->pkt, 0);
		lfb_waiting_free(waiting);
		spin_lock(&scheduler->lock);
		WRITE_ONCE(scheduler->backlog, scheduler->backlog - 1);
	}
	scheduler->draining = false;
	if (scheduler->backlog && !hrtimer_is_queued(&scheduler->timer))
		hrtimer_start(&scheduler->timer, lfb_poll_ns(scheduler->lfb),
			      HRTIMER_MODE_REL_SOFT);
out:
	spin_unlock(&scheduler->lock);
}

static enum hrtimer_restart lfb_scheduler_poll(struct hrtimer *timer)
{
	struct lfb_scheduler *scheduler =
		container_of(timer, struct lfb_scheduler, timer);
	const struct lfb_vertex *at;

	rcu_read_lock();
	at = rcu_dereference(scheduler->lfb->vertex);
	if (at)
		lfb_drain(scheduler, at, LFB_DRAIN_BUDGET);
	rcu_read_unlock();
	return HRTIMER_NORESTART;
}

static int lfb_enqueue(struct lfb_scheduler *scheduler, struct lfb_packet *pkt)
{
	struct lfb_queue *queue = &scheduler->queues[pkt->index];
	struct lfb_waiting *waiting = kmalloc(sizeof(*waiting),
					      GFP_ATOMIC | __GFP_NOWARN);
	bool fits;

	if (!waiting || !lfb_unshare(pkt)) {
		kfree(waiting);
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	}
	/* The interface that it came from may vanish meanwhile. */
	pkt->skb->dev = pkt->at->lfb->dp->net->loopback_dev;
	skb_dst_drop(pkt->skb);
	skb_orphan(pkt->skb);
	waiting->pkt = *pkt;
	fits = lfb_waiting_charge(waiting);

	spin_lock(&scheduler->lock);
	fits &= queue->count < KFE_LFB_QUEUE_LEN;
	if (fits) {
		list_add_tail(&waiting->link, &queue->packets);
		queue->count++;
		queue->bytes += pkt->skb->len;
		WRITE_ONCE(scheduler->backlog, scheduler->backlog + 1);
	}
	spin_unlock(&scheduler->lock);
	if (fits)
		return LFB_TAKEN;
	lfb_waiting_free(waiting);
	return lfb_drop(pkt, KFE_LFB_REASON_QUEUE_FULL);
}

static int lfb_scheduler_process(struct lfb_packet *pkt)
{
	struct lfb_scheduler *scheduler = lfb_priv(pkt->at->lfb);
	int output;

	pkt->intact = false;
	if (pkt->trace ||
	    (!READ_ONCE(scheduler->backlog) && !lfb_link_is_full(pkt->at)))
		return 0;
	output = lfb_enqueue(scheduler, pkt);
	/* A fork leaves it to the timer, which bounds the stack. */
	lfb_drain(scheduler, pkt->at, pkt->forks ? 0 : LFB_DRAIN_BUDGET);
	return output;
}

static int lfb_scheduler_init(struct lfb *lfb, struct nlattr **attrs,
			      struct netlink_ext_ack *extack)
{
	struct lfb_scheduler *scheduler = lfb_priv(lfb);
	u32 i;

	scheduler->lfb = lfb;
	if (kfe_net_is_confined(lfb->dp->net))
		atomic_inc(&lfb_userns_schedulers);
	spin_lock_init(&scheduler->lock);
	hrtimer_setup(&scheduler->timer, lfb_scheduler_poll, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL_SOFT);
	for (i = 0; i < KFE_LFB_MAX_QUEUES; i++)
		INIT_LIST_HEAD(&scheduler->queues[i].packets);
	return 0;
}

/* It has no vertex, so the timer does not come back. */
static void lfb_scheduler_destroy(struct lfb *lfb)
{
	struct lfb_scheduler *scheduler = lfb_priv(lfb);
	struct lfb_waiting *waiting;

	hrtimer_cancel(&scheduler->timer);
	while (scheduler->backlog--) {
		waiting = lfb_dequeue(scheduler);
		kfree_skb(waiting->pkt.skb);
		lfb_waiting_free(waiting);
	}
	if (kfe_net_is_confined(lfb->dp->net))
		atomic_dec(&lfb_userns_schedulers);
}

static int lfb_scheduler_report(struct lfb *lfb, struct sk_buff *skb)
{
	struct lfb_scheduler *scheduler = lfb_priv(lfb);
	DECLARE_BITMAP(linked, KFE_LFB_MAX_QUEUES) = {};
	const struct lfb_link *link;
	unsigned long i;
	int err = 0;

	xa_for_each(&lfb->dp->links, i, link)
		if (link->to.class == lfb->class->id &&
		    link->to.instance == lfb->instance)
			__set_bit(link->to.index, linked);
	spin_lock_bh(&scheduler->lock);
	for_each_set_bit(i, linked, KFE_LFB_MAX_QUEUES)
		err = err   ?:
			      lfb_put_count(skb, KFE_A_LFB_QUEUE, i,
					    scheduler->queues[i].count,
					    scheduler->queues[i].bytes);
	spin_unlock_bh(&scheduler->lock);
	return err;
}

const struct lfb_class lfb_scheduler_class = {
	.id = KFE_LFB_CLASS_SCHEDULER,
	.inputs = { LFB_ANY },
	.outputs = { LFB_ANY },
	.max_input_index = KFE_LFB_MAX_QUEUES - 1,
	.passes_on = true,
	.priv_size = sizeof(struct lfb_scheduler),
	.process = lfb_scheduler_process,
	.init = lfb_scheduler_init,
	.destroy = lfb_scheduler_destroy,
	.report = lfb_scheduler_report,
};
