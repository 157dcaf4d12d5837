// SPDX-License-Identifier: GPL-2.0
/* Config messages, RFC 5810 7.6. A message is parsed whole before any of it
 * runs.
 */
#include <stdlib.h>
#include <string.h>

#include "agent.h"
#include "forces/model/path.h"
#include "forces/wire/message.h"
#include "lib/base/log.h"

/* A result without a cause. */
#define ANSWER_OVERHEAD 8
/* For the TLVs that begin again when an LFBselect is full. */
#define RESPONSE_SLACK 2048
/* What did not run, or was undone, has no code of its own. */
#define E_NOT_DONE E_UNSPECIFIED_ERROR

struct answer {
	uint8_t result;
	char *cause;
};

/**
 * struct request - a message being served
 * @ce: who sent it
 * @header: its header
 * @body: its operations
 * @answers: one for each
 * @room: bytes that the response has left for causes
 * @failed: some operation has
 */
struct request {
	struct ce *ce;
	const struct forces_header *header;
	struct forces_body body;
	struct answer *answers;
	size_t room;
	bool failed;
};

static void blame(struct request *req, size_t index, int result,
		  const struct error *err)
{
	struct answer *answer = &req->answers[index];
	size_t need = strlen(err->text) + 3;

	log_at(LOG_PROTOCOL, LOG_INFO, "Config of %s: %s",
	       lfb_path_format(&agent.fe.model, &req->body.ops[index].path)
		       .text,
	       err->text);
	req->failed = true;
	answer->result = result;
	if (need > req->room)
		return;
	req->room -= need;
	free(answer->cause);
	answer->cause = xstrdup(err->text);
}

static void mark_not_done(struct request *req, size_t from, size_t to)
{
	for (; from < to; from++)
		req->answers[from].result = req->answers[from].result ?:
						    E_NOT_DONE;
}

/* Run some operations as one, and return whether they took effect. */
static bool run_together(struct request *req, size_t from, size_t to)
{
	int result = E_SUCCESS;
	struct error err;
	size_t at;

	for (at = from; !result && at < to; at++) {
		agent.fe.journal.tag = at;
		result = operation_write(&agent.fe, &req->body.ops[at], &err);
	}
	at--;
	result = result ?: journal_settle(&agent.fe, true, &at, &err);
	if (!result) {
		journal_keep(&agent.fe);
		return true;
	}
	blame(req, at, result, &err);
	mark_not_done(req, from, to);
	/* An operation that cannot be undone must not pass for one that was. */
	while (journal_undo(&agent.fe, &at, &err))
		blame(req, at, E_INTERNAL_ERROR, &err);
	return false;
}

/* 4.3.1.1. Each operation is all or nothing, whatever the mode. */
static void run_alone(struct request *req)
{
	uint8_t mode = req->header->mode ?: FORCES_MODE_ALL_OR_NONE;
	size_t i, count = req->body.count;

	if (mode == FORCES_MODE_ALL_OR_NONE) {
		run_together(req, 0, count);
		return;
	}
	for (i = 0; i < count; i++)
		if (!run_together(req, i, i + 1) &&
		    mode == FORCES_MODE_UNTIL_FAILURE)
			break;
	mark_not_done(req, i, count);
}

/* 4.3.1.2.2. Any failure ends the transaction. */
static void run_in_transaction(struct request *req)
{
	int result = E_SUCCESS;
	struct error err;
	size_t at;

	for (at = 0; !result && at < req->body.count; at++) {
		struct forces_op *op = &req->body.ops[at];

		if (op->oper != FORCES_OP_COMMIT)
			result = operation_write(&agent.fe, op, &err);
		else if (req->header->phase == FORCES_PHASE_END)
			result = transaction_commit(&err);
		else
			result = transaction_abort(&err);
	}
	if (!result) {
		transaction_pause();
		return;
	}
	blame(req, at - 1, result, &err);
	mark_not_done(req, 0, req->body.count);
	transaction_end();
}

/* A Query is always answered; a Config as its ACK flag asks, 6.1. */
static bool wants_response(const struct forces_header *header, bool failed)
{
	if (header->type != FORCES_CONFIG)
		return header->type == FORCES_QUERY;
	return header->atomic ||
	       header->ack & (failed ? FORCES_ACK_FAILURE : FORCES_ACK_SUCCESS);
}

/* Turn @op into its response, whose bytes go to @data. */
void request_verdict(struct forces_op *op, struct buf *data, int result,
		     const char *cause)
{
	/* RFC 7391 3.1: who asks for a range can read this. */
	bool extended = agent.extended_results || op->ranged || op->bad_flags;

	forces_op_drop_selectors(op);
	op->oper = forces_oper_response(op->oper);
	forces_op_set_result(op, data, result, extended ? cause ?: "" : NULL);
}

static void respond(const struct request *req)
{
	const struct forces_header *header = req->header;
	bool config = header->type == FORCES_CONFIG;
	bool failures_only = config && !header->atomic &&
			     header->ack == FORCES_ACK_FAILURE;
	struct forces_writer writer;
	struct forces_header reply;
	struct buf data = { 0 };
	size_t i;

	if (!wants_response(header, req->failed))
		return;
	reply = forces_header_reply(
		header, config ? FORCES_CONFIG_RESPONSE : FORCES_QUERY_RESPONSE,
		agent.fe.id);
	reply.atomic &= config;
	forces_write_begin(&writer, &reply);
	for (i = 0; i < req->body.count; i++) {
		const struct answer *answer = &req->answers[i];
		struct forces_op op = req->body.ops[i];

		request_verdict(&op, &data, answer->result, answer->cause);
		if (failures_only && !answer->result)
			forces_write_skip(&writer, &op);
		else
			lfb_count_sent(&agent.fe, &op,
				       !forces_write_op(&writer, &op));
	}
	forces_write_end(&writer);
	tml_send(&req->ce->tml, &writer.buf);
	buf_free(&data);
}

/* Refuse a whole message. A result needs a path, so it gets class 0's. */
void request_refuse(struct ce *ce, const struct forces_header *header,
		    int result, const struct error *cause)
{
	bool config = header->type == FORCES_CONFIG;
	struct forces_op op = { .oper = config ? FORCES_OP_SET :
						 FORCES_OP_GET };
	struct error words = *cause;
	struct answer answer = { result, words.text };
	struct request req = {
		.ce = ce,
		.header = header,
		.body = { &op, 1 },
		.answers = &answer,
		.failed = true,
	};

	log_at(LOG_PROTOCOL, LOG_WARNING, "refused a %s: %s (%s)",
	       forces_type_name(header->type), cause->text,
	       forces_result_name(result));
	/* RFC 7121 3.1: that of a backup gets no answer. */
	if (config && ce != agent.master)
		return;
	if (config && header->atomic)
		transaction_break_off();
	respond(&req);
}

/* The caller frees @body, even after a failure. */
int request_parse(struct forces_body *body, uint8_t type, struct span bytes,
		  struct error *err)
{
	int result = forces_body_parse(body, bytes, err);
	size_t i;

	for (i = 0; !result && i < body->count; i++)
		if (!forces_oper_belongs(body->ops[i].oper, type))
			return fail(err, E_INVALID_TLV,
				    "operation %#x does not belong in it",
				    body->ops[i].oper);
	return result;
}

static int check_phase(const struct request *req, struct error *err)
{
	const struct forces_header *header = req->header;
	bool ends = header->atomic && header->phase >= FORCES_PHASE_END;
	size_t i, last = req->body.count - 1;

	for (i = 0; i < last; i++)
		if (req->body.ops[i].oper >= FORCES_OP_COMMIT)
			return fail(err, E_INVALID_TLV,
				    "nothing may follow a COMMIT or a TRCOMP");
	if (req->body.ops[last].oper == FORCES_OP_TRCOMP)
		return last ? fail(err, E_INVALID_TLV, "a TRCOMP comes alone") :
			      E_SUCCESS;
	if (ends != (req->body.ops[last].oper == FORCES_OP_COMMIT))
		return fail(err, E_INVALID_FLAGS,
			    "a COMMIT goes with the flags AT and EOT or ABT");
	if (ends && header->phase == FORCES_PHASE_ABORT && last)
		return fail(err, E_INVALID_FLAGS, "an abort comes alone");
	return E_SUCCESS;
}

static int check_size(struct request *req, size_t body_len, struct error *err)
{
	size_t i, need = FORCES_HEADER_LEN + RESPONSE_SLACK + body_len +
			 ANSWER_OVERHEAD * req->body.count;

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

static int run(struct request *req, struct span body, struct error *err)
{
	size_t i;
	int result;

	if (req->body.ops[0].oper == FORCES_OP_TRCOMP) {
		transaction_end();
		return E_SUCCESS;
	}
	result = transaction_admit(req->header, body, err);
	if (result)
		return result;

	req->answers = xzalloc(req->body.count * sizeof(*req->answers));
	if (req->header->atomic)
		run_in_transaction(req);
	else
		run_alone(req);
	respond(req);
	for (i = 0; i < req->body.count; i++) {
		lfb_count_received(&agent.fe, &req->body.ops[i],
				   req->answers[i].result);
		free(req->answers[i].cause);
	}
	free(req->answers);
	failover_review_soon();
	return E_SUCCESS;
}

int request_serve(struct ce *ce, const struct forces_header *header,
		  struct span body, struct error *err)
{
	struct request req = { .ce = ce, .header = header };
	int result = request_parse(&req.body, FORCES_CONFIG, body, err);

	result = result ?: check_phase(&req, err);
	result = result ?: check_size(&req, body.len, err);
	agent.fe.writer = &ce->client;
	result = result ?: run(&req, body, err);
	agent.fe.writer = NULL;
	forces_body_free(&req.body);
	return result;
}
