// SPDX-License-Identifier: GPL-2.0
/* Config and Query messages, RFC 5810 7.6 and 7.7. A message is parsed whole
 * before any of it runs.
 */
#include <stdlib.h>

#include "binding.h"
#include "lib/forces/codec.h"
#include "lib/forces/message.h"
#include "lib/forces/path.h"
#include "lib/log.h"

/* A RESULT, or the header and padding of a TLV of data. */
#define ANSWER_OVERHEAD 8
/* For the TLVs that begin again when an LFBselect is full. */
#define RESPONSE_SLACK 2048

/**
 * struct answer - the outcome of one operation
 * @result: an enum forces_result
 * @mark: the store's, before the operation
 * @data_type: the TLV for @data, or 0 to answer with @result
 * @data: what was asked for
 */
struct answer {
	uint8_t result;
	size_t mark;
	uint16_t data_type;
	struct buf data;
};

/**
 * struct request - a message being served
 * @header: its header
 * @body: its operations
 * @answers: one for each
 * @room: bytes that the response has left for data
 * @failed: some operation has
 */
struct request {
	const struct forces_header *header;
	struct forces_body body;
	struct answer *answers;
	size_t room;
	bool failed;
};

static int run_set(const struct forces_op *op, const struct lfb_place *place,
		   struct error *err)
{
	struct lfb_value *patch = lfb_value_new(place->type, 0);
	int result = lfb_decode(patch, op, LFB_UNKNOWN_REFUSE, err);

	if (!result)
		result = store_set(&op->path, place, patch, err);
	lfb_value_free(patch);
	return result;
}

static int locate(const struct forces_op *op, struct lfb_place *place,
		  struct error *err)
{
	bool property = op->oper == FORCES_OP_SET_PROP ||
			op->oper == FORCES_OP_GET_PROP;
	bool writes = op->oper == FORCES_OP_SET ||
		      op->oper == FORCES_OP_SET_PROP;
	int result;

	if (op->key_count || op->ranged || op->bad_flags)
		return fail(err, E_NOT_SUPPORTED,
			    "rows cannot be selected by key or range");
	result = lfb_resolve(&fe.model, &op->path, place, err);
	if (result == E_LFB_UNKNOWN)
		return result;
	if (!binding_find(op->path.class_id))
		return fail(err, E_LFB_NOT_FOUND,
			    "this FE does not implement the class");
	if (op->path.instance != LFB_INSTANCE)
		return fail(err, E_LFB_INSTANCE_ID_NOT_FOUND,
			    "the only instance is %d", LFB_INSTANCE);
	if (property && (result || !place->event) && op->path.count &&
	    op->path.ids[0] != place->class->event_base)
		return fail(err, E_NOT_SUPPORTED,
			    "only the properties of events are supported");
	if (result)
		return result;
	if (property != !!place->event)
		return fail(err, E_INVALID_PATH, "this is %s event",
			    property ? "no" : "an");
	if (op->data_type && !writes)
		return fail(err, E_INVALID_TLV, "this operation takes no data");
	return E_SUCCESS;
}

/* *@value is set if the operation reads. */
static int run_op(const struct forces_op *op, struct lfb_value **value,
		  struct error *err)
{
	struct lfb_place place;
	int result = locate(op, &place, err);

	if (result)
		return result;
	switch (op->oper) {
	case FORCES_OP_GET:
		return store_get(&op->path, &place, value, err);
	case FORCES_OP_GET_PROP:
		return event_get_property(op, &place, value, err);
	case FORCES_OP_SET:
		return run_set(op, &place, err);
	case FORCES_OP_SET_PROP:
		return event_set_property(op, &place, err);
	default:
		return store_del(&op->path, &place, err);
	}
}

static int answer_with(struct request *req, struct answer *answer,
		       const struct lfb_value *value, struct error *err)
{
	struct forces_op encoded;
	int result = lfb_encode(value, &answer->data, &encoded, err);

	if (!result && answer->data.len > req->room)
		result = fail(err, E_CONTENTS_TOO_LONG, "the response is full");
	if (result) {
		buf_free(&answer->data);
		return result;
	}
	req->room -= answer->data.len;
	answer->data_type = encoded.data_type;
	return E_SUCCESS;
}

/* Each operation is all or nothing, whatever the message's mode. */
static void request_step(struct request *req, size_t index)
{
	const struct forces_op *op = &req->body.ops[index];
	struct answer *answer = &req->answers[index];
	struct lfb_value *value = NULL;
	struct error err;

	answer->mark = store_mark();
	answer->result = run_op(op, &value, &err);
	if (!answer->result && value)
		answer->result = answer_with(req, answer, value, &err);
	lfb_value_free(value);

	log_at(LOG_PROTOCOL, answer->result ? LOG_INFO : LOG_DEBUG,
	       "%s of %s: %s", forces_type_name(req->header->type),
	       lfb_path_format(&fe.model, &op->path).text,
	       answer->result ? err.text : "done");
	if (!answer->result)
		return;
	answer->result = store_undo(answer->mark, &err) ?: answer->result;
	if (!req->failed)
		cause_record(req->header->correlator, &err);
	req->failed = true;
}

/* An operation that cannot be undone must not pass for one that was. */
static void request_undo(struct request *req)
{
	size_t i = req->body.count;
	struct error err;

	while (i--) {
		struct answer *answer = &req->answers[i];

		if (answer->result)
			continue;
		answer->result = store_undo(answer->mark, &err) ?:
					 E_UNSPECIFIED_ERROR;
		if (answer->result == E_INTERNAL_ERROR)
			cause_record(req->header->correlator, &err);
	}
	event_undo();
}

/* 4.3.1.1. What did not run, or was undone, has no code of its own. */
static void request_run(struct request *req)
{
	uint8_t mode = req->header->mode ?: FORCES_MODE_ALL_OR_NONE;
	size_t i;

	if (req->header->type == FORCES_QUERY)
		mode = FORCES_MODE_CONTINUE;
	for (i = 0; i < req->body.count; i++) {
		if (req->failed && mode != FORCES_MODE_CONTINUE)
			req->answers[i].result = E_UNSPECIFIED_ERROR;
		else
			request_step(req, i);
	}

	if (req->failed && mode == FORCES_MODE_ALL_OR_NONE)
		request_undo(req);
	store_commit();
	event_commit();
}

/* A Query is always answered; a Config as its ACK flag asks, 6.1. */
static bool wants_response(const struct forces_header *header, bool failed)
{
	if (header->type != FORCES_CONFIG)
		return header->type == FORCES_QUERY;
	return header->ack & (failed ? FORCES_ACK_FAILURE : FORCES_ACK_SUCCESS);
}

static void request_respond(const struct request *req)
{
	const struct forces_header *header = req->header;
	bool config = header->type == FORCES_CONFIG;
	struct forces_writer writer;
	struct forces_header reply;
	size_t i;

	if (!wants_response(header, req->failed))
		return;
	reply = forces_header_reply(
		header, config ? FORCES_CONFIG_RESPONSE : FORCES_QUERY_RESPONSE,
		fe.id);
	forces_write_begin(&writer, &reply);
	for (i = 0; i < req->body.count; i++) {
		const struct answer *answer = &req->answers[i];
		const uint8_t verdict[4] = { answer->result };
		struct forces_op op = req->body.ops[i];

		forces_op_drop_selectors(&op);
		op.oper = forces_oper_response(op.oper);
		op.data_type = answer->data_type ?: FORCES_TLV_RESULT;
		op.data = answer->data_type ? buf_span(&answer->data) :
					      (struct span){ verdict, 4 };
		if (config && header->ack == FORCES_ACK_FAILURE &&
		    !answer->result)
			forces_write_skip(&writer, &op);
		else
			forces_write_op(&writer, &op);
	}
	forces_write_end(&writer);
	tml_send(&fe.tml, &writer.buf);
}

/* Refuse a whole message. A result needs a path, so it gets class 0's. */
void request_refuse(const struct forces_header *header, int result,
		    const struct error *cause)
{
	struct answer answer = { .result = result };
	struct forces_op op = {
		.oper = header->type == FORCES_CONFIG ? FORCES_OP_SET :
							FORCES_OP_GET,
	};
	struct request req = {
		.header = header,
		.body = { &op, 1 },
		.answers = &answer,
		.failed = true,
	};

	log_at(LOG_PROTOCOL, LOG_WARNING, "refused a %s: %s (%s)",
	       forces_type_name(header->type), cause->text,
	       forces_result_name(result));
	cause_record(header->correlator, cause);
	request_respond(&req);
}

static int request_check(struct request *req, size_t body_len,
			 struct error *err)
{
	size_t i, need = FORCES_HEADER_LEN + RESPONSE_SLACK + body_len +
			 ANSWER_OVERHEAD * req->body.count;
	bool transaction = req->header->atomic;

	for (i = 0; i < req->body.count; i++)
		transaction |= req->body.ops[i].oper >= FORCES_OP_COMMIT;
	if (transaction)
		return fail(err, E_NOT_SUPPORTED,
			    "transactions are not supported");
	for (i = 0; i < req->body.count; i++)
		if (!forces_oper_belongs(req->body.ops[i].oper,
					 req->header->type))
			return fail(err, E_INVALID_TLV,
				    "operation %#x does not belong in it",
				    req->body.ops[i].oper);

	/* The data of a SET does not come back. */
	for (i = 0; i < req->body.count; i++)
		need -= req->body.ops[i].data.len;
	if (need > FORCES_MAX_MESSAGE)
		return fail(err, E_CONTENTS_TOO_LONG,
			    "no response can hold %zu results",
			    req->body.count);
	req->room = FORCES_MAX_MESSAGE - need;
	return E_SUCCESS;
}

void request_serve(const struct forces_header *header, struct span body)
{
	struct request req = { .header = header };
	struct error err;
	int result;
	size_t i;

	result = forces_body_parse(&req.body, body, &err) ?:
			 request_check(&req, body.len, &err);
	if (result) {
		request_refuse(header, result, &err);
	} else {
		req.answers = xzalloc(req.body.count * sizeof(*req.answers));
		request_run(&req);
		request_respond(&req);
		for (i = 0; i < req.body.count; i++)
			buf_free(&req.answers[i].data);
		free(req.answers);
	}
	forces_body_free(&req.body);
}
