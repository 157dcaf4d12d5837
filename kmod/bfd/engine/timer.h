/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_ENGINE_H
#define KFE_BFD_ENGINE_H

#include <linux/timerqueue.h>

#include "bfd/proto/fsm.h"

struct bfd_shard;

/**
 * struct bfd_timer - a session's place in the engine
 * @node: in the shard's queue, keyed by the due time
 * @earliest_ns: from when it may run, if the engine is awake anyway
 * @shard: fixed for life; its lock covers the other fields
 * @busy: a worker is running it, so it stays out of the queue
 * @dead: it never runs again
 */
struct bfd_timer {
	struct timerqueue_node node;
	u64 earliest_ns;
	struct bfd_shard *shard;
	bool busy;
	bool dead;
};

/* Runs with bottom halves off, never twice at once for one timer, and must
 * re-arm it. @batch_ns is when its batch began.
 */
typedef void bfd_timer_fn(struct bfd_timer *timer, u64 batch_ns);

int bfd_engine_start(bfd_timer_fn *run);
void bfd_engine_stop(void);

void bfd_timer_init(struct bfd_timer *timer, u64 period_ns, bool trusted);
void bfd_timer_arm(struct bfd_timer *timer, struct bfd_window when, u64 now_ns);
bool bfd_timer_is_crowded(const struct bfd_timer *timer, u64 now_ns);
unsigned int bfd_timer_company(const struct bfd_timer *timer);
void bfd_timer_kill(struct bfd_timer *timer);

/* Stable under whatever lock the user holds around bfd_timer_arm(). */
static inline u64 bfd_timer_due_ns(const struct bfd_timer *timer)
{
	return ktime_to_ns(timer->node.expires);
}

#endif /* KFE_BFD_ENGINE_H */
