/* SPDX-License-Identifier: GPL-2.0 */
/* A job has a task for each FE, and a task has orders, each on one path. */
#ifndef KFE_CE_JOB_H
#define KFE_CE_JOB_H

#include "ce.h"

/**
 * struct order - one get, set, del, get-prop, set-prop or subscribe
 * @text: its path, for messages
 * @type: of what it gets or sets
 * @arena: keeps @type alive
 * @on_event: it is about an event's properties, with an operation for each
 * @ops: its operations
 * @op_count: their number
 * @keys: the bytes of their keys
 * @data: and of their data
 * @verdict: its first failure
 * @value: what it has got
 * @rows: instead, for a table, the members of a JSON object
 */
struct order {
	char *text;
	const struct lfb_type *type;
	struct arena *arena;
	bool on_event;
	struct forces_op *ops;
	size_t op_count;
	struct buf keys;
	struct buf data;

	struct verdict verdict;
	struct json_object *value;
	struct buf rows;
};

/**
 * struct task - the orders for one FE
 * @job: whose it is
 * @fe_id: the FE
 * @serial: and its association
 * @orders: in the order given
 * @order_count: their number
 * @ops: all of their operations
 * @owners: the order of each
 * @op_count: their number
 * @answered: how many of them have had an answer, or never will
 * @first: the first of the last message
 * @sent: how many have been sent
 * @committing: the FE may have carried out a transaction
 * @changes_lfbs: it may have deleted or made LFBs
 * @verdict: the first failure, with its path
 */
struct task {
	struct job *job;
	uint32_t fe_id;
	uint64_t serial;
	struct order **orders;
	size_t order_count;
	struct forces_op *ops;
	struct order **owners;
	size_t op_count;
	size_t answered;
	size_t first;
	size_t sent;
	bool committing;
	bool changes_lfbs;
	struct verdict verdict;
};

typedef void job_fn(struct job *job);
typedef void task_fn(struct task *task);

/**
 * struct job - work on some FEs at once
 * @tasks: by their first order
 * @task_count: their number
 * @group: the broadcast or multicast ID that they are sent to, or 0
 * @mode: an enum forces_mode
 * @atomic: it is a transaction
 * @from_file: it is a line of the file, and no client's request
 * @pending: tasks that have not finished the present step
 * @then: the step after that
 * @done: called at the end
 */
struct job {
	struct task **tasks;
	size_t task_count;
	uint32_t group;
	uint8_t mode;
	bool atomic;
	bool from_file;
	size_t pending;
	job_fn *then;
	job_fn *done;
};

/* order.c */
bool order_is_named(const char *op);
bool order_takes_value(const char *op);
bool order_reads(const char *op);
struct order *order_new(const struct lfb_model *model,
			struct json_object *request, struct verdict *verdict);
bool order_matches(const struct forces_op *asked,
		   const struct forces_op *answer);
void order_take_answer(struct order *order, const struct forces_op *asked,
		       const struct forces_op *answer);
struct json_object *order_take_value(struct order *order);
void order_free(struct order *order);

/* task.c */
void task_add(struct task *task, struct order *order);
struct fe *task_fe(struct task *task);
void task_send(struct task *task);
void task_free(struct task *task);

/* job.c */
struct task *job_task_for(struct job *job, const struct fe *fe);
void job_step(struct job *job, task_fn *each, job_fn *then);
void job_task_done(struct task *task);
const struct task *job_first_failure(const struct job *job);
void job_start(struct job *job);
void job_conclude(struct job *job);
void job_clear(struct job *job);

/* transaction.c */
void transaction_start(struct job *job);

/* reply.c */
struct json_object *reply_new(const struct verdict *verdict,
			      struct json_object *value);
struct json_object *reply_for_job(const struct job *job, bool batch);

#endif /* KFE_CE_JOB_H */
