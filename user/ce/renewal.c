// SPDX-License-Identifier: GPL-2.0
/* Sending an FE the subscriptions that wait, until it has accepted them. An LFB
 * can be made at the FE itself, which tells us nothing, so we also try again
 * once in each heartbeat interval.
 */
#include <stdlib.h>

#include "ce.h"

struct renewal {
	renewal_fn *fn;
	void *arg;
};

static void finish(struct fe *fe, renewal_fn *fn, void *arg)
{
	if (fe->is_ours && subscription_waits(fe->id))
		timer_set(fe->renewal_timer, now_us() + ce.heartbeat_us);
	if (fn)
		fn(fe, arg);
}

/* @arg is NULL for any message but the last. */
static void on_outcome(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct renewal *renewal = arg;
	size_t i;

	for (i = 0; outcome->body && i < outcome->body->count; i++)
		subscription_take_answer(fe, &outcome->body->ops[i]);
	if (renewal)
		finish(fe, renewal->fn, renewal->arg);
	free(renewal);
}

/* @fn, which may be NULL, is called now or when the FE has answered. */
void renewal_start(struct fe *fe, renewal_fn *fn, void *arg)
{
	struct forces_header header = call_header(FORCES_CONFIG, fe->id);
	size_t at, fitting, count = 0;
	struct forces_op *ops = NULL;
	struct renewal *last = NULL;
	struct buf data = { 0 };

	if (fe->is_ours && !fe->in_transaction)
		count = subscription_make_ops(fe, &ops, &data);
	header.mode = FORCES_MODE_CONTINUE;
	for (at = 0; at < count; at += fitting) {
		fitting = call_count_fitting(ops + at, count - at);
		if (at + fitting == count) {
			last = xzalloc(sizeof(*last));
			*last = (struct renewal){ fn, arg };
		}
		call_start(fe, header, ops + at, fitting, on_outcome, last);
	}
	free(ops);
	buf_free(&data);
	if (!count)
		finish(fe, fn, arg);
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	renewal_start(arg, NULL, NULL);
}

void renewal_init(struct fe *fe)
{
	fe->renewal_timer = timer_new(on_timer, fe);
}

void renewal_exit(struct fe *fe)
{
	event_free(fe->renewal_timer);
	subscription_forget_file(fe->id);
}
