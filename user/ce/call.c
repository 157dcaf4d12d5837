// SPDX-License-Identifier: GPL-2.0
/* Requests to an FE, each of one operation. */
#include <stdlib.h>
#include <string.h>

#include "ce.h"
#include "lib/daemon.h"

#define CALL_LIMIT_US 10000000
/* Leaves room for the path before it and the code after it. */
#define MAX_CAUSE_LEN 256
#define NO_CAUSE "the FE refuses"

/**
 * struct call - a request that waits for its response
 * @link: in its FE's list
 * @fe: that FE
 * @correlator: of the message that was sent last
 * @asked: its operation, without the data
 * @refusal: the FE's result while we ask it for the cause; else 0
 * @timer: gives up
 * @fn: takes the outcome
 * @arg: for @fn
 */
struct call {
	LIST_ENTRY(call) link;
	struct fe *fe;
	uint64_t correlator;
	struct forces_op asked;
	uint32_t refusal;
	struct event *timer;
	call_fn *fn;
	void *arg;
};

static void call_finish(struct call *call, const struct outcome *outcome)
{
	LIST_REMOVE(call, link);
	call->fn(call->fe, outcome, call->arg);
	event_free(call->timer);
	free(call);
}

static void call_refused(struct call *call, const char *cause, size_t len)
{
	struct outcome outcome = { .code = forces_result_name(call->refusal) };

	error_format(&outcome.cause, "%.*s (%s)", (int)MIN(len, MAX_CAUSE_LEN),
		     cause, outcome.code);
	call_finish(call, &outcome);
}

/* A refusal stands, even if its cause could not be had. */
static void call_fail(struct call *call, const char *code, const char *cause)
{
	struct outcome outcome = { .code = code };

	if (call->refusal) {
		call_refused(call, NO_CAUSE, strlen(NO_CAUSE));
		return;
	}
	error_format(&outcome.cause, "%s", cause);
	call_finish(call, &outcome);
}

static void call_expire(evutil_socket_t fd, short what, void *arg)
{
	call_fail(arg, "timeout",
		  "the FE has not answered in 10 s, and may yet carry it out");
}

static void call_send(struct call *call, const struct forces_op *op)
{
	struct forces_writer writer;
	struct forces_header header;

	header = forces_header_new(op->oper == FORCES_OP_GET ? FORCES_QUERY :
							       FORCES_CONFIG,
				   ce.id, call->fe->id);
	header.correlator = call->correlator = ++ce.correlator;
	header.ack = FORCES_ACK_ALWAYS;
	header.mode = FORCES_MODE_ALL_OR_NONE;
	call->asked = (struct forces_op){ .path = op->path, .oper = op->oper };

	forces_write_begin(&writer, &header);
	forces_write_op(&writer, op);
	forces_write_end(&writer);
	tml_send(&call->fe->tml, &writer.buf);
}

void call_start(struct fe *fe, const struct forces_op *op, call_fn *fn,
		void *arg)
{
	struct call *call = xzalloc(sizeof(*call));

	call->fe = fe;
	call->fn = fn;
	call->arg = arg;
	call->timer = timer_new(call_expire, call);
	timer_set(call->timer, now_us() + CALL_LIMIT_US);
	LIST_INSERT_HEAD(&fe->calls, call, link);
	call_send(call, op);
}

/* An FE without Ext-Cause refuses this too, which does no harm. */
static void call_ask_cause(struct call *call, uint32_t result)
{
	const struct forces_op op = {
		.oper = FORCES_OP_GET,
		.path = { .class_id = CLASS_EXT_CAUSE,
			  .instance = 1,
			  .count = 2,
			  .ids = { CAUSE_FAILURES,
				   (uint32_t)call->correlator } },
	};

	call->refusal = result;
	call_send(call, &op);
}

static void call_take_answer(struct call *call, const struct forces_op *op)
{
	struct outcome outcome = { .op = op };

	if (call->refusal && op->data_type == FORCES_TLV_FULLDATA)
		call_refused(call, (const char *)op->data.data, op->data.len);
	else if (call->refusal)
		call_refused(call, NO_CAUSE, strlen(NO_CAUSE));
	else if (forces_op_result(op))
		call_ask_cause(call, forces_op_result(op));
	else
		call_finish(call, &outcome);
}

/* A refusal of the whole message need not repeat the path. */
static int check_answer(const struct call *call, const struct forces_body *body,
			struct error *err)
{
	const struct forces_op *op = body->ops;

	if (body->count != 1 || !op->data_type)
		return fail(err, E_INVALID_TLV, "it does not hold one answer");
	if (!forces_op_result(op) &&
	    (op->oper != forces_oper_response(call->asked.oper) ||
	     !forces_path_equal(&op->path, &call->asked.path)))
		return fail(err, E_INVALID_TLV, "it answers something else");
	return E_SUCCESS;
}

int call_respond(struct fe *fe, const struct forces_header *header,
		 struct span bytes, struct error *err)
{
	struct forces_body body;
	struct error cause;
	struct call *call;
	int result;

	LIST_FOREACH(call, &fe->calls, link)
		if (call->correlator == header->correlator)
			break;
	if (!call)
		return fail(err, E_INVALID_HEADER, "no request waits for it");

	result = forces_body_parse(&body, bytes, err) ?:
			 check_answer(call, &body, err);
	if (result) {
		cause = *err;
		error_prefix(&cause, "the FE's response is malformed");
		call_fail(call, "bad-response", cause.text);
	} else {
		call_take_answer(call, body.ops);
	}
	forces_body_free(&body);
	return result;
}

void call_abort_all(struct fe *fe, const char *why)
{
	struct error cause;

	error_format(&cause, "the FE was lost before it answered: %s", why);
	while (!LIST_EMPTY(&fe->calls))
		call_fail(LIST_FIRST(&fe->calls), "lost", cause.text);
}
