// SPDX-License-Identifier: GPL-2.0
/* The JSON of a reply: Documentation/ce-socket.rst. */
#include <stdio.h>
#include <string.h>

#include "job.h"

/* Takes @value, which may be NULL. */
struct json_object *reply_new(const struct verdict *verdict,
			      struct json_object *value)
{
	struct json_object *reply = must(json_object_new_object());
	bool ok = !verdict->code;

	json_object_object_add(reply, "ok", json_object_new_boolean(ok));
	if (!ok) {
		json_add_string(reply, "code", verdict->code);
		json_add_string(reply, "error", verdict->cause.text);
	}
	if (value)
		json_object_object_add(reply, "value", value);
	return reply;
}

static struct json_object *reply_for_task(const struct task *task, bool batch)
{
	struct json_object *list;
	size_t i;

	if (!batch)
		return reply_new(&task->verdict,
				 order_take_value(task->orders[0]));
	list = must(json_object_new_array());
	for (i = 0; i < task->order_count; i++)
		json_object_array_add(
			list, reply_new(&task->orders[i]->verdict,
					order_take_value(task->orders[i])));
	return reply_new(&task->verdict, list);
}

static struct verdict verdict_for_all(const struct job *job)
{
	const struct task *failed = job_first_failure(job);
	struct verdict verdict = { 0 };
	size_t i;

	for (i = 0; failed && i < job->task_count; i++)
		if (!strcmp(job->tasks[i]->verdict.code ?: "", "in-doubt"))
			failed = job->tasks[i];
	if (failed) {
		verdict = failed->verdict;
		error_prefix(&verdict.cause, "FE %u", failed->fe_id);
	}
	return verdict;
}

struct json_object *reply_for_job(const struct job *job, bool batch)
{
	struct verdict verdict = verdict_for_all(job);
	struct json_object *by_fe;
	struct word id;
	size_t i;

	if (job->atomic)
		return reply_new(&verdict, NULL);
	if (!job->group)
		return reply_for_task(job->tasks[0], batch);
	by_fe = must(json_object_new_object());
	for (i = 0; i < job->task_count; i++) {
		sprintf(id.text, "%u", job->tasks[i]->fe_id);
		json_object_object_add(by_fe, id.text,
				       reply_for_task(job->tasks[i], batch));
	}
	return reply_new(&verdict, by_fe);
}
