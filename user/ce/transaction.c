// SPDX-License-Identifier: GPL-2.0
/* Two-phase commit over several FEs, RFC 5810 4.3.1.2.2. */
#include "job.h"

/* These have no path, but an LFBselect needs some LFB. */
static void send_control(struct task *task, struct fe *fe, uint16_t oper,
			 uint8_t phase, call_fn *fn)
{
	struct forces_header header = call_header(FORCES_CONFIG, fe->id);
	const struct forces_op op = {
		.path = { .class_id = CLASS_FEPO, .instance = LFB_INSTANCE },
		.oper = oper,
	};

	header.atomic = true;
	header.phase = phase;
	call_start(fe, header, &op, 1, fn, task);
}

static struct verdict verdict_of(const struct outcome *outcome)
{
	struct verdict verdict = outcome->verdict;
	const struct forces_op *answer;

	if (verdict.code)
		return verdict;
	answer = outcome->body->ops;
	if (forces_op_result(answer))
		call_read_refusal(answer, &verdict);
	else if (answer->oper != FORCES_OP_COMMIT_RESPONSE)
		verdict.code = fail(&verdict.cause, "bad-response",
				    "the FE does not answer the COMMIT");
	return verdict;
}

static void release(struct task *task)
{
	struct fe *fe = task_fe(task);

	if (fe)
		fe->in_transaction = false;
}

/* Worse than whatever led to the abort, so it is the one to be reported. */
static void leave_in_doubt(struct task *task, const char *why)
{
	task->verdict.code = "in-doubt";
	error_format(&task->verdict.cause,
		     "the transaction was aborted, but may stand there: %.300s",
		     why);
}

static void aborted(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct verdict verdict = verdict_of(outcome);
	struct task *task = arg;

	if (verdict.code && task->committing)
		leave_in_doubt(task, verdict.cause.text);
	release(task);
	job_task_done(task);
}

static void abort_task(struct task *task)
{
	struct fe *fe = task_fe(task);

	if (fe && task->sent) {
		send_control(task, fe, FORCES_OP_COMMIT, FORCES_PHASE_ABORT,
			     aborted);
		return;
	}
	if (task->committing)
		leave_in_doubt(task, "the FE was lost");
	release(task);
	job_task_done(task);
}

static void complete_task(struct task *task)
{
	struct fe *fe = task_fe(task);

	if (fe)
		send_control(task, fe, FORCES_OP_TRCOMP, FORCES_PHASE_END,
			     NULL);
	release(task);
	job_task_done(task);
}

static void after_commit(struct job *job)
{
	if (job_first_failure(job))
		job_step(job, abort_task, job->done);
	else
		job_step(job, complete_task, job_conclude);
}

static void committed(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct task *task = arg;

	task->verdict = verdict_of(outcome);
	/* One that refuses has undone its part, or says that it could not. */
	if (outcome->body && forces_op_result(outcome->body->ops))
		task->committing = forces_op_result(outcome->body->ops) ==
				   E_INTERNAL_ERROR;
	job_task_done(task);
}

static void commit_task(struct task *task)
{
	task->committing = true;
	send_control(task, task_fe(task), FORCES_OP_COMMIT, FORCES_PHASE_END,
		     committed);
}

static void after_preparing(struct job *job)
{
	size_t i;

	for (i = 0; i < job->task_count; i++) {
		struct verdict *verdict = &job->tasks[i]->verdict;

		if (!verdict->code && !task_fe(job->tasks[i]))
			verdict->code = fail(&verdict->cause, "lost",
					     "it was lost before the commit");
	}
	if (job_first_failure(job))
		job_step(job, abort_task, job->done);
	else
		job_step(job, commit_task, after_commit);
}

static void prepare_task(struct task *task)
{
	task_fe(task)->in_transaction = true;
	task_send(task);
}

void transaction_start(struct job *job)
{
	job_step(job, prepare_task, after_preparing);
}
