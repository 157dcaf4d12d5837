// SPDX-License-Identifier: GPL-2.0
/* Sending the orders for one FE, and sharing out its answers. */
#include <stdlib.h>
#include <string.h>

#include "job.h"

/* Takes @order. */
void task_add(struct task *task, struct order *order)
{
	size_t i;

	task->orders = xgrow(task->orders, task->order_count, sizeof(order));
	task->orders[task->order_count++] = order;
	for (i = 0; i < order->op_count; i++) {
		task->ops = xgrow(task->ops, task->op_count,
				  sizeof(*task->ops));
		task->owners = xgrow(task->owners, task->op_count,
				     sizeof(order));
		task->ops[task->op_count] = order->ops[i];
		task->owners[task->op_count++] = order;
	}
}

/* NULL if its association has ended. */
struct fe *task_fe(struct task *task)
{
	return fe_find_same(task->fe_id, task->serial);
}

/* The operations before @end that have had no answer get @verdict. */
static void pass_over(struct task *task, size_t end,
		      const struct verdict *verdict)
{
	for (; task->answered < end; task->answered++)
		if (!task->owners[task->answered]->verdict.code)
			task->owners[task->answered]->verdict = *verdict;
}

/* The order to blame is not one that was only held up by it. */
static void find_verdict(struct task *task)
{
	const char *held_up = forces_result_name(E_UNSPECIFIED_ERROR);
	const struct order *failed = NULL;
	size_t i;

	for (i = 0; i < task->order_count; i++) {
		const struct order *order = task->orders[i];
		const char *code = order->verdict.code;

		if (code && (!failed || !strcmp(code, "E_INTERNAL_ERROR") ||
			     (!strcmp(failed->verdict.code, held_up) &&
			      strcmp(code, held_up))))
			failed = order;
	}
	if (!failed)
		return;
	task->verdict = failed->verdict;
	error_prefix(&task->verdict.cause, "%s", failed->text);
}

/* Whatever had come of an answer that broke off is not the whole. */
static void task_fail(struct task *task, const struct verdict *verdict)
{
	task->answered -= task->answered > task->first;
	pass_over(task, task->op_count, verdict);
	find_verdict(task);
	job_task_done(task);
}

static const struct verdict unanswered = {
	"bad-response",
	{ "the FE's response is malformed: it answers something else" },
};

static const struct verdict not_run = {
	"E_UNSPECIFIED_ERROR",
	{ "not carried out (E_UNSPECIFIED_ERROR)" },
};

static bool gets_table(const struct task *task, size_t at)
{
	return task->ops[at].oper == FORCES_OP_GET &&
	       task->owners[at]->type->row;
}

/* More rows for the last operation, or the end of an answer in parts. */
static bool take_next_part(struct task *task, const struct forces_op *answer)
{
	size_t last = task->answered - 1;

	if (task->answered == task->first ||
	    !order_matches(&task->ops[last], answer))
		return false;
	if (!gets_table(task, last) && task->answered < task->sent &&
	    order_matches(&task->ops[task->answered], answer))
		return false;
	if (forces_op_result(answer) || !forces_op_has_result(answer))
		order_take_answer(task->owners[last], &task->ops[last], answer);
	return true;
}

static void take_answer(struct task *task, const struct forces_op *answer,
			bool is_part)
{
	struct verdict refusal;
	size_t at = task->answered;

	if (is_part && take_next_part(task, answer))
		return;
	while (at < task->sent && !order_matches(&task->ops[at], answer))
		at++;
	if (at < task->sent && answer->data_type) {
		pass_over(task, at, &not_run);
		order_take_answer(task->owners[at], &task->ops[at], answer);
		task->answered++;
	} else if (forces_op_result(answer)) {
		/* A refusal of the whole message need not repeat a path. */
		call_read_refusal(answer, &refusal);
		task->answered -= is_part && task->answered > task->first;
		pass_over(task, task->sent, &refusal);
	}
}

static void on_outcome(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct task *task = arg;
	size_t i;

	if (outcome->verdict.code) {
		task_fail(task, &outcome->verdict);
		return;
	}
	for (i = 0; i < outcome->body->count; i++)
		take_answer(task, &outcome->body->ops[i], outcome->is_part);
	if (outcome->more)
		return;

	find_verdict(task);
	pass_over(task, task->sent,
		  task->verdict.code ? &not_run : &unanswered);
	find_verdict(task);
	if (task->sent < task->op_count &&
	    (!task->verdict.code || !task->job->atomic))
		task_send(task);
	else
		job_task_done(task);
}

/* An answer has no range or key, so one that follows a table's at the same path
 * would pass for more of its rows. Returns how many operations are safe from it.
 */
static size_t count_distinct(const struct task *task, size_t count)
{
	const struct forces_op *ops = task->ops + task->sent;
	size_t i;

	for (i = 1; i < count; i++) {
		struct forces_path component = ops[i - 1].path;

		component.count = 1;
		if (gets_table(task, task->sent + i - 1) &&
		    forces_path_has_prefix(&ops[i].path, &component))
			break;
	}
	return i;
}

/* Of writes, only a transaction takes more than one message. */
void task_send(struct task *task)
{
	static const struct verdict backup = {
		"not-master",
		{ "another CE is this FE's master" },
	}, too_long = {
		"E_CONTENTS_TOO_LONG",
		{ "one message cannot hold it all; a transaction has several" },
	};
	const struct forces_op *ops = task->ops + task->sent;
	size_t left = task->op_count - task->sent;
	size_t count = call_count_fitting(ops, left);
	bool reads = forces_oper_belongs(ops->oper, FORCES_QUERY);
	const struct job *job = task->job;
	struct fe *fe = task_fe(task);
	struct forces_header header;

	if (!reads && !fe->is_ours) {
		task_fail(task, &backup);
		return;
	}
	if (!count || (count < left && !job->atomic)) {
		task_fail(task, &too_long);
		return;
	}
	header = call_header(reads ? FORCES_QUERY : FORCES_CONFIG,
			     job->group ?: fe->id);
	header.mode = job->mode;
	header.atomic = job->atomic;
	header.phase = task->sent ? FORCES_PHASE_MIDDLE : FORCES_PHASE_START;
	count = count_distinct(task, count);
	task->first = task->sent;
	task->sent += count;
	call_start(fe, header, ops, count, on_outcome, task);
}

void task_free(struct task *task)
{
	while (task->order_count)
		order_free(task->orders[--task->order_count]);
	free(task->orders);
	free(task->ops);
	free(task->owners);
	free(task);
}
