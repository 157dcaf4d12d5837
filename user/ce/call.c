// SPDX-License-Identifier: GPL-2.0
/* Requests to an FE, and the responses that belong to them. */
#include <stdlib.h>

#include "ce.h"

#define CALL_LIMIT_US 10000000
/* So that the results, with some causes, fit one response too. */
#define MAX_OPS 2000
/* Leaves room for the path before it and the code after it. */
#define MAX_CAUSE_LEN 256

/**
 * struct call - a request that waits for its response
 * @link: in its FE's list
 * @fe: that FE
 * @correlator: of the message
 * @type: that of its response
 * @timer: gives up
 * @fn: takes the outcome
 * @arg: for @fn
 */
struct call {
	LIST_ENTRY(call) link;
	struct fe *fe;
	uint64_t correlator;
	uint8_t type;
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

static void call_fail(struct call *call, const char *code, const char *cause)
{
	struct outcome outcome = { .verdict.code = code };

	error_format(&outcome.verdict.cause, "%s", cause);
	call_finish(call, &outcome);
}

static void call_expire(evutil_socket_t fd, short what, void *arg)
{
	call_fail(arg, "timeout",
		  "the FE has not answered in 10 s, and may yet carry it out");
}

struct forces_header call_header(uint8_t type, uint32_t destination)
{
	struct forces_header header = forces_header_new(type, ce.id,
							destination);

	header.ack = FORCES_ACK_ALWAYS;
	header.mode = FORCES_MODE_ALL_OR_NONE;
	return header;
}

static size_t write_ops(struct forces_writer *writer,
			const struct forces_header *header,
			const struct forces_op *ops, size_t count)
{
	size_t i;

	forces_write_begin(writer, header);
	for (i = 0; i < MIN(count, MAX_OPS); i++) {
		struct forces_op op = ops[i];

		op.shared = FORCES_OUTER_LEVELS;
		if (!forces_write_op(writer, &op))
			break;
	}
	forces_write_end(writer);
	return i;
}

/* How many of @ops go into one message. */
size_t call_count_fitting(const struct forces_op *ops, size_t count)
{
	const struct forces_header header = { 0 };
	struct forces_writer writer;

	count = write_ops(&writer, &header, ops, count);
	buf_wipe(&writer.buf);
	return count;
}

/* @ops fit one message. Without @fn, no response is awaited. */
void call_start(struct fe *fe, struct forces_header header,
		const struct forces_op *ops, size_t count, call_fn *fn,
		void *arg)
{
	struct forces_writer writer;
	struct call *call;

	header.correlator = ++ce.correlator;
	if (!fn)
		header.ack = FORCES_ACK_NEVER;
	write_ops(&writer, &header, ops, count);
	tml_send(&fe->tml, &writer.buf);
	if (!fn)
		return;

	call = xzalloc(sizeof(*call));
	call->fe = fe;
	call->correlator = header.correlator;
	call->type = header.type == FORCES_QUERY ? FORCES_QUERY_RESPONSE :
						   FORCES_CONFIG_RESPONSE;
	call->fn = fn;
	call->arg = arg;
	call->timer = timer_new(call_expire, call);
	timer_set(call->timer, now_us() + CALL_LIMIT_US);
	LIST_INSERT_HEAD(&fe->calls, call, link);
}

/* An FE answers in order, so those behind a long answer are not overdue. */
static void renew_deadlines(struct fe *fe, uint64_t from)
{
	struct call *call;

	LIST_FOREACH(call, &fe->calls, link)
		if (call->correlator >= from)
			timer_set(call->timer, now_us() + CALL_LIMIT_US);
}

int call_respond(struct fe *fe, const struct forces_header *header,
		 struct span bytes, struct error *err)
{
	struct forces_body body;
	struct outcome outcome = { .body = &body };
	struct call *call;
	int result;

	LIST_FOREACH(call, &fe->calls, link)
		if (call->correlator == header->correlator &&
		    call->type == header->type)
			break;
	if (!call)
		return fail(err, E_INVALID_HEADER, "no request waits for it");

	/* RFC 7391 3.3 */
	outcome.is_part = header->type == FORCES_QUERY_RESPONSE &&
			  header->atomic;
	outcome.more = outcome.is_part && header->phase < FORCES_PHASE_END;
	result = forces_body_parse(&body, bytes, err);
	if (result) {
		struct error cause = *err;

		error_prefix(&cause, "the FE's response is malformed");
		call_fail(call, "bad-response", cause.text);
	} else if (outcome.is_part && header->phase == FORCES_PHASE_ABORT) {
		call_fail(call, "bad-response",
			  "the FE has broken off its answer");
	} else if (outcome.more) {
		renew_deadlines(fe, call->correlator);
		call->fn(fe, &outcome, call->arg);
	} else {
		call_finish(call, &outcome);
	}
	forces_body_free(&body);
	return result;
}

/* @answer carries a result other than success. */
void call_read_refusal(const struct forces_op *answer, struct verdict *verdict)
{
	uint32_t result = forces_op_result(answer);
	struct span cause = forces_op_cause(answer);

	verdict->code = forces_result_name(result);
	if (cause.len)
		error_format(&verdict->cause, "%.*s (%s)",
			     (int)MIN(cause.len, MAX_CAUSE_LEN),
			     (const char *)cause.data, verdict->code);
	else if (result == E_UNSPECIFIED_ERROR)
		error_format(&verdict->cause, "not carried out (%s)",
			     verdict->code);
	else if (result > E_UNKNOWN)
		error_format(&verdict->cause, "the FE refuses with code %#x",
			     result);
	else
		error_format(&verdict->cause, "the FE refuses (%s)",
			     verdict->code);
}

void call_abort_all(struct fe *fe, const char *why)
{
	struct error cause;

	error_format(&cause, "the FE was lost before it answered: %s", why);
	while (!LIST_EMPTY(&fe->calls))
		call_fail(LIST_FIRST(&fe->calls), "lost", cause.text);
}
