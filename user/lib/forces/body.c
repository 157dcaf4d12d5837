// SPDX-License-Identifier: GPL-2.0
/* From nested TLVs to a list of operations, and back. No I/O. */
#include <stdlib.h>
#include <string.h>

#include "body.h"

/* The LFBselect and the operation's own TLV. */
#define OUTER_LEVELS 2

/**
 * struct parser - a walk through a body
 * @body: the result
 * @shared: the least nesting since the last operation was recorded
 * @err: the cause of a failure
 */
struct parser {
	struct forces_body *body;
	uint8_t shared;
	struct error *err;
};

static void record(struct parser *parser, const struct forces_op *op)
{
	struct forces_body *body = parser->body;

	body->ops = xgrow(body->ops, body->count, sizeof(*op));
	body->ops[body->count] = *op;
	body->ops[body->count++].shared = parser->shared;
	parser->shared = UINT8_MAX;
}

static int parse_ids(struct forces_op *op, struct span *bytes,
		     struct error *err)
{
	uint32_t head, count;

	if (!span_take_u32(bytes, &head))
		return fail(err, E_INVALID_TLV, "a PATH-DATA is cut short");
	count = head & UINT16_MAX;
	if (count > bytes->len / 4)
		return fail(err, E_INVALID_TLV,
			    "a PATH-DATA announces %u IDs and holds %zu", count,
			    bytes->len / 4);
	if (op->depth == FORCES_MAX_IDS ||
	    op->path.count + count > FORCES_MAX_IDS)
		return fail(err, E_INVALID_PATH,
			    "a path has more than %d IDs or levels",
			    FORCES_MAX_IDS);

	while (count--)
		span_take_u32(bytes, &op->path.ids[op->path.count++]);
	op->ends[op->depth++] = op->path.count;
	/* Every flag that is defined selects rows, by key or by range. */
	op->keyed |= !!(head >> 16);
	return E_SUCCESS;
}

static bool is_data(uint16_t type)
{
	return type == FORCES_TLV_FULLDATA || type == FORCES_TLV_SPARSEDATA ||
	       type == FORCES_TLV_RESULT;
}

/* A PATH-DATA holds one TLV of data, or more paths, or nothing. */
static int parse_path(struct parser *parser, struct forces_op op,
		      struct span bytes)
{
	struct error *err = parser->err;
	bool nested = false;
	struct span value;
	uint16_t type;
	int result;

	parser->shared = MIN(parser->shared, OUTER_LEVELS + op.depth);
	result = parse_ids(&op, &bytes, err);
	while (!result && bytes.len) {
		if (forces_tlv_take(&bytes, &type, &value, err))
			return E_INVALID_TLV;
		if (type == FORCES_TLV_PATH_DATA && !op.data_type) {
			nested = true;
			result = parse_path(parser, op, value);
		} else if (is_data(type) && !op.data_type && !nested) {
			op.data_type = type;
			op.data = value;
		} else if (type != FORCES_TLV_KEYINFO || !op.keyed) {
			return fail(err, E_INVALID_TLV,
				    "TLV %#x is out of place in a PATH-DATA",
				    type);
		}
	}
	if (result)
		return result;
	if (op.data_type == FORCES_TLV_RESULT && op.data.len < 4)
		return fail(err, E_INVALID_TLV, "a RESULT is cut short");
	if (!nested)
		record(parser, &op);
	return E_SUCCESS;
}

static int parse_oper(struct parser *parser, struct forces_op op,
		      struct span bytes)
{
	struct error *err = parser->err;
	struct span value;
	uint16_t type;
	int result;

	if (!op.oper || op.oper > FORCES_OP_TRCOMP)
		return fail(err, E_INVALID_TLV, "operation %#x is unknown",
			    op.oper);
	if (op.oper >= FORCES_OP_COMMIT)
		return fail(err, E_NOT_SUPPORTED,
			    "transactions are not supported");

	parser->shared = MIN(parser->shared, 1);
	do {
		if (forces_tlv_take(&bytes, &type, &value, err))
			return fail_in(err, E_INVALID_TLV, "in an operation");
		if (type != FORCES_TLV_PATH_DATA)
			return fail(err, E_INVALID_TLV,
				    "TLV %#x stands where a PATH-DATA belongs",
				    type);
		result = parse_path(parser, op, value);
	} while (!result && bytes.len);
	return result;
}

static int parse_select(struct parser *parser, struct span bytes)
{
	struct forces_op op = { 0 };
	struct span value;
	int result;

	if (!span_take_u32(&bytes, &op.path.class_id) ||
	    !span_take_u32(&bytes, &op.path.instance))
		return fail(parser->err, E_INVALID_TLV,
			    "an LFBselect is cut short");

	parser->shared = 0;
	do {
		if (forces_tlv_take(&bytes, &op.oper, &value, parser->err))
			return fail_in(parser->err, E_INVALID_TLV,
				       "in an LFBselect");
		result = parse_oper(parser, op, value);
	} while (!result && bytes.len);
	return result;
}

/* All or nothing. @body points into @bytes. Returns an enum forces_result. */
int forces_body_parse(struct forces_body *body, struct span bytes,
		      struct error *err)
{
	struct parser parser = { .body = body, .err = err };
	struct span value;
	uint16_t type;
	int result;

	*body = (struct forces_body){ 0 };
	if (!bytes.len)
		return fail(err, E_INVALID_TLV, "the body is empty");
	do {
		result = forces_tlv_take(&bytes, &type, &value, err);
		if (!result && type != FORCES_TLV_LFB_SELECT)
			result = fail(
				err, E_INVALID_TLV,
				"TLV %#x stands where an LFBselect belongs",
				type);
		if (!result)
			result = parse_select(&parser, value);
	} while (!result && bytes.len);

	if (result)
		forces_body_free(body);
	return result;
}

void forces_body_free(struct forces_body *body)
{
	free(body->ops);
	*body = (struct forces_body){ 0 };
}

/* The verdict in a response; data means success. */
int forces_op_result(const struct forces_op *op)
{
	return op->data_type == FORCES_TLV_RESULT ? op->data.data[0] :
						    E_SUCCESS;
}

uint16_t forces_oper_response(uint16_t oper)
{
	return oper == FORCES_OP_DEL ? FORCES_OP_DEL_RESPONSE : oper + 2;
}

bool forces_path_has_prefix(const struct forces_path *path,
			    const struct forces_path *prefix)
{
	return path->class_id == prefix->class_id &&
	       path->instance == prefix->instance &&
	       path->count >= prefix->count &&
	       !memcmp(path->ids, prefix->ids,
		       prefix->count * sizeof(*path->ids));
}

bool forces_path_equal(const struct forces_path *a, const struct forces_path *b)
{
	return a->count == b->count && forces_path_has_prefix(a, b);
}

void forces_write_begin(struct forces_writer *writer,
			const struct forces_header *header)
{
	*writer = (struct forces_writer){ 0 };
	forces_message_begin(&writer->buf, header);
}

static void close_to(struct forces_writer *writer, size_t depth)
{
	while (writer->depth > depth)
		forces_tlv_end(&writer->buf, writer->open[--writer->depth]);
}

static void open_level(struct forces_writer *writer, uint16_t type)
{
	writer->open[writer->depth++] = forces_tlv_begin(&writer->buf, type);
}

static void open_path(struct forces_writer *writer, const struct forces_op *op)
{
	size_t level = writer->depth - OUTER_LEVELS;
	size_t from = level ? op->ends[level - 1] : 0;
	size_t to = level + 1 < op->depth ? op->ends[level] : op->path.count;

	open_level(writer, FORCES_TLV_PATH_DATA);
	buf_put_be(&writer->buf, to - from, 4);
	while (from < to)
		buf_put_be(&writer->buf, op->path.ids[from++], 4);
}

/* @op has at most FORCES_MAX_DATA of data. A full LFBselect gets a sequel. */
void forces_write_op(struct forces_writer *writer, const struct forces_op *op)
{
	struct buf *buf = &writer->buf;

	close_to(writer, op->shared);
	if (writer->depth &&
	    buf->len - writer->open[0] + op->data.len > FORCES_MAX_DATA)
		close_to(writer, 0);

	if (writer->depth == 0) {
		open_level(writer, FORCES_TLV_LFB_SELECT);
		buf_put_be(buf, op->path.class_id, 4);
		buf_put_be(buf, op->path.instance, 4);
	}
	if (writer->depth == 1)
		open_level(writer, op->oper);
	do
		open_path(writer, op);
	while (writer->depth - OUTER_LEVELS < op->depth);

	if (op->data_type) {
		size_t start = forces_tlv_begin(buf, op->data_type);

		buf_put(buf, op->data.data, op->data.len);
		forces_tlv_end(buf, start);
	}
	close_to(writer, writer->depth - 1);
}

/* Leave @op out, so that the next one does not land in TLVs that end here. */
void forces_write_skip(struct forces_writer *writer, const struct forces_op *op)
{
	close_to(writer, op->shared);
}

void forces_write_end(struct forces_writer *writer)
{
	close_to(writer, 0);
	forces_message_end(&writer->buf);
}
