// SPDX-License-Identifier: GPL-2.0
/* Taking the tasks of a job through its steps together. */
#include <stdlib.h>

#include "job.h"

struct task *job_task_for(struct job *job, const struct fe *fe)
{
	struct task *task;
	size_t i;

	for (i = 0; i < job->task_count; i++)
		if (job->tasks[i]->fe_id == fe->id)
			return job->tasks[i];
	task = xzalloc(sizeof(*task));
	task->job = job;
	task->fe_id = fe->id;
	task->serial = fe->serial;
	job->tasks = xgrow(job->tasks, job->task_count, sizeof(task));
	job->tasks[job->task_count++] = task;
	return task;
}

static void job_release(struct job *job)
{
	if (!--job->pending)
		job->then(job);
}

/* @each ends in job_task_done(), now or later; the last of those calls @then. */
void job_step(struct job *job, task_fn *each, job_fn *then)
{
	size_t i;

	job->then = then;
	job->pending = job->task_count + 1;
	for (i = 0; i < job->task_count; i++)
		each(job->tasks[i]);
	job_release(job);
}

void job_task_done(struct task *task)
{
	job_release(task->job);
}

const struct task *job_first_failure(const struct job *job)
{
	size_t i;

	for (i = 0; i < job->task_count; i++)
		if (job->tasks[i]->verdict.code)
			return job->tasks[i];
	return NULL;
}

static void renewed(struct fe *fe, void *arg)
{
	job_task_done(arg);
}

/* Before the reply, so that a client that loads a class misses no event. */
static void renew(struct task *task)
{
	struct fe *fe = task_fe(task);

	if (fe && task->changes_lfbs)
		renewal_start(fe, renewed, task);
	else
		job_task_done(task);
}

static void discovered(struct fe *fe, const struct outcome *outcome, void *arg)
{
	renew(arg);
}

static bool reaches(const struct forces_path *path, uint32_t class_id,
		    uint32_t component)
{
	return path->class_id == class_id &&
	       (!path->count || path->ids[0] == component);
}

static bool lacks_lfb(const struct verdict *verdict)
{
	static const char codes[] =
		"E_LFB_UNKNOWN E_LFB_NOT_FOUND E_LFB_INSTANCE_ID_NOT_FOUND";

	return verdict->code && list_has(codes, verdict->code);
}

/* Operation @at sets a property of an event. */
static void learn_subscription(struct task *task, const struct fe *fe,
			       size_t at)
{
	struct verdict *verdict = &task->owners[at]->verdict;
	const struct forces_op *op = &task->ops[at];
	bool from_file = task->job->from_file;

	/* Ending a subscription that waits for its LFB needs nothing of the FE. */
	if (task->op_count == 1 && lacks_lfb(verdict) &&
	    subscription_is_ended_by(fe, op)) {
		verdict->code = NULL;
		task->verdict.code = NULL;
	}
	if (!verdict->code || (from_file && lacks_lfb(verdict)))
		subscription_record(fe, op, from_file, verdict->code);
}

/* The discovery also shows that the FE has worked off a TRCOMP. */
static void learn(struct task *task)
{
	bool discovery = task->job->atomic;
	struct fe *fe = task_fe(task);
	size_t i;

	for (i = 0; fe && i < task->op_count; i++) {
		const struct forces_path *path = &task->ops[i].path;

		if (forces_oper_belongs(task->ops[i].oper, FORCES_QUERY))
			continue;
		if (task->owners[i]->on_event)
			learn_subscription(task, fe, i);
		else if (!task->owners[i]->verdict.code)
			discovery |= path->class_id == CLASS_FEPO ||
				     path->class_id == CLASS_SM;
		/* Even after a failure: undoing a deletion makes a new LFB. */
		task->changes_lfbs |= reaches(path, CLASS_SM, SM_LFB_LOAD) ||
				      reaches(path, CLASS_FE_OBJECT,
					      FE_OBJECT_SELECTORS);
	}
	if (task->changes_lfbs)
		subscription_doubt_lfbs(task->fe_id);
	if (fe && discovery)
		discovery_start(fe, discovered, task);
	else
		renew(task);
}

/* What has changed may bind us too: heartbeats, the master, the classes. */
void job_conclude(struct job *job)
{
	job_step(job, learn, job->done);
}

void job_start(struct job *job)
{
	if (job->atomic)
		transaction_start(job);
	else
		job_step(job, task_send, job_conclude);
}

void job_clear(struct job *job)
{
	while (job->task_count)
		task_free(job->tasks[--job->task_count]);
	free(job->tasks);
	job->tasks = NULL;
}
