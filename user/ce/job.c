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

static void surveyed(struct fe *fe, const struct outcome *outcome, void *arg)
{
	job_task_done(arg);
}

/* The survey also shows that the FE has worked off a TRCOMP. */
static void learn(struct task *task)
{
	bool survey = task->job->atomic;
	struct fe *fe = task_fe(task);
	size_t i;

	for (i = 0; fe && i < task->op_count; i++) {
		const struct forces_op *op = &task->ops[i];

		if (task->owners[i]->verdict.code ||
		    forces_oper_belongs(op->oper, FORCES_QUERY))
			continue;
		if (!task->owners[i]->on_event)
			survey |= op->path.class_id == CLASS_FEPO ||
				  op->path.class_id == CLASS_SM;
		else if (task->job->remember)
			subscription_record(fe, op);
	}
	if (fe && survey)
		survey_start(fe, surveyed, task);
	else
		job_task_done(task);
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
