// SPDX-License-Identifier: GPL-2.0
/* Query messages, RFC 5810 7.7, and answers in parts, RFC 7391 3.3.
 *
 * A part is read only when the one before has left, and other work runs between
 * parts. So a table of any size costs little memory and delays no heartbeat. The
 * CE's next request waits until the last part.
 */
#include <stdlib.h>
#include <string.h>

#include "agent.h"
#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "lib/base/log.h"

/**
 * struct query - a Query being answered
 * @ce: who asks
 * @reply: the header of the next message
 * @bytes: the body of the Query
 * @body: its operations
 * @at: the first that has not had all of its answer
 * @window: its rows that have not been sent, if it is for a table
 * @begun: some have been
 * @writer: the next message
 * @data: the answer that is being made
 * @turn: brings the next part
 */
struct query {
	struct ce *ce;
	struct forces_header reply;
	struct buf bytes;
	struct forces_body body;
	size_t at;
	struct window window;
	bool begun;
	struct forces_writer writer;
	struct buf data;
	struct event *turn;
};

/* As many rows as fill a TLV. *@window moves past them. */
static int encode_rows(struct query *query, const struct target *target,
		       struct window *window, struct forces_op *answer,
		       struct error *err)
{
	struct window next = *window;
	struct lfb_value *table = NULL;
	size_t sent = 0;
	int result;

	do {
		lfb_value_free(table);
		next.first = window->first;
		sent = 0;
		result = target_get_rows(target, &next, &table, err);
		if (result)
			break;
		class_id_map_data(&target->place, table, numbering_show,
				  &query->ce->client);
		result = lfb_encode_rows(table, &sent, table->count,
					 &query->data, answer, err);
		next.limit *= 4;
	} while (!result && !next.done && sent == table->count);

	if (!result && sent < table->count) {
		next.first = table->children[sent]->id;
		next.done = false;
		next.limit = sent + sent / 8 + 1;
	} else if (!result && !query->begun && !answer->ranged) {
		/* The whole table has the form that would replace it. */
		query->data.len = 0;
		result = lfb_encode(table, &query->data, answer, err);
	} else if (!result && !query->begun && !sent) {
		result = fail(err, E_EMPTY, "no row is in that range");
	}
	*window = next;
	lfb_value_free(table);
	return result;
}

/* Give @answer its data. @window->done says whether that is all. */
static int fetch(struct query *query, struct forces_op *answer,
		 struct window *window, struct error *err)
{
	struct lfb_value *value = NULL;
	struct target target;
	int result;

	if (answer->data_type)
		return fail(err, E_INVALID_TLV, "this operation takes no data");
	if (operation_is_on_property(answer)) {
		result = property_get(&query->ce->client, answer, &value, err);
	} else {
		result = operation_target(&agent.fe, answer, &target, err);
		if (!result && target.place.type->row)
			return encode_rows(query, &target, window, answer, err);
		result = result ?: target_get(&target, &value, err);
		if (!result)
			class_id_map_data(&target.place, value, numbering_show,
					  &query->ce->client);
	}
	window->done = true;
	result = result ?: lfb_encode(value, &query->data, answer, err);
	lfb_value_free(value);
	return result;
}

/* Returns false if the rest must go into another message. */
static bool answer_next(struct query *query)
{
	struct forces_op *op = &query->body.ops[query->at], answer;
	struct window window = query->window;
	struct error err;
	int result = operation_prepare(&agent.fe, op, &err);

	numbering_note_path(&query->ce->client, &op->path);
	if (!query->begun)
		window = WINDOW_ALL;
	if (!query->begun && op->ranged) {
		window.first = op->first_row;
		window.last = op->last_row;
	}
	answer = *op;
	query->data.len = 0;
	result = result ?: fetch(query, &answer, &window, &err);
	if (result) {
		log_at(LOG_PROTOCOL, LOG_INFO, "Query of %s: %s",
		       lfb_path_format(&agent.fe.model, &op->path).text,
		       err.text);
		request_verdict(&answer, &query->data, result, err.text);
	} else {
		forces_op_drop_selectors(&answer);
		answer.oper = forces_oper_response(answer.oper);
	}
	if (!forces_write_op(&query->writer, &answer))
		return false;

	lfb_count_sent(&agent.fe, &answer, E_SUCCESS);
	query->window = window;
	query->begun = !result && !window.done;
	if (query->begun)
		return false;
	lfb_count_received(&agent.fe, op, result);
	query->at++;
	return true;
}

/* Only now is it known which flags the header needs. */
static void send_message(struct query *query)
{
	struct buf header = { 0 };

	forces_message_begin(&header, &query->reply);
	memcpy(query->writer.buf.data, header.data, header.len);
	buf_free(&header);
	forces_write_end(&query->writer);
	tml_send(&query->ce->tml, &query->writer.buf);
}

/* The last message of several carries no data. */
static void send_end(struct query *query)
{
	struct forces_op op = query->body.ops[query->body.count - 1];

	query->reply.phase = FORCES_PHASE_END;
	forces_write_begin(&query->writer, &query->reply);
	request_verdict(&op, &query->data, E_SUCCESS, NULL);
	forces_write_op(&query->writer, &op);
	send_message(query);
}

static void send_part(evutil_socket_t fd, short what, void *arg)
{
	struct query *query = arg;
	struct tml_channel *channel = query->ce->tml.channels[TML_HIGH];
	bool more;

	forces_write_begin(&query->writer, &query->reply);
	while (query->at < query->body.count && answer_next(query))
		;
	more = query->at < query->body.count;
	query->reply.atomic |= more;
	send_message(query);

	if (more) {
		query->reply.phase = FORCES_PHASE_MIDDLE;
		tml_channel_pause(channel, true);
		if (!tml_channel_is_backed_up(channel))
			query_resume(query);
		return;
	}
	if (query->reply.atomic) {
		send_end(query);
		tml_channel_pause(channel, false);
	}
	query_free(query);
}

void query_resume(struct query *query)
{
	event_active(query->turn, EV_TIMEOUT, 0);
}

void query_free(struct query *query)
{
	if (!query)
		return;
	query->ce->query = NULL;
	event_free(query->turn);
	forces_body_free(&query->body);
	buf_free(&query->bytes);
	buf_free(&query->data);
	free(query);
}

int query_serve(struct ce *ce, const struct forces_header *header,
		struct span body, struct error *err)
{
	struct query *query;
	int result;

	/* It has come by another channel than the one that is paused. */
	if (ce->query)
		return fail(err, E_BUSY, "a table is still being sent");

	query = xzalloc(sizeof(*query));
	query->ce = ce;
	ce->query = query;
	query->turn = timer_new(send_part, query);
	event_priority_set(query->turn, PRIORITY_BULK);
	query->reply = forces_header_reply(header, FORCES_QUERY_RESPONSE,
					   agent.fe.id);
	query->reply.atomic = false;
	query->reply.phase = FORCES_PHASE_START;
	buf_put(&query->bytes, body.data, body.len);

	result = request_parse(&query->body, FORCES_QUERY,
			       buf_span(&query->bytes), err);
	if (result)
		query_free(query);
	else
		send_part(-1, 0, query);
	return result;
}
