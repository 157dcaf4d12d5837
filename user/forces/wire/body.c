// SPDX-License-Identifier: GPL-2.0
/* From nested TLVs to a list of operations. No I/O. */
#include <stdlib.h>
#include <string.h>

#include "body.h"

/* Figure 18 draws the key's flag at the other end of the field. */
#define SELECT_KEY_AS_DRAWN 0x8000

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
	parser->shared = FORCES_SHARE_ALL;
}

static int path_too_long(struct error *err)
{
	return fail(err, E_INVALID_PATH,
		    "a path has more than %d IDs or levels", FORCES_MAX_IDS);
}

static int parse_ids(struct forces_op *op, struct span *bytes, uint16_t *flags,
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
		return path_too_long(err);

	while (count--)
		span_take_u32(bytes, &op->path.ids[op->path.count++]);
	*flags = head >> 16;
	if (*flags & SELECT_KEY_AS_DRAWN)
		*flags |= FORCES_SELECT_KEY;
	return E_SUCCESS;
}

/* Takes the next TLV only if it is sound and of the type @wanted. */
static bool take_if(struct span *bytes, uint16_t wanted, struct span *value)
{
	struct span rest = *bytes;
	struct error ignored;
	uint16_t type;

	if (!rest.len || forces_tlv_take(&rest, &type, value, &ignored) ||
	    type != wanted)
		return false;
	*bytes = rest;
	return true;
}

static int parse_key(struct forces_op *op, struct span bytes, struct error *err)
{
	struct forces_key key = { .at = op->path.count };
	struct span inner;

	if (!span_take_u32(&bytes, &key.id))
		return fail(err, E_INVALID_TLV, "a KEYINFO is cut short");
	/* Appendix D leaves the FULLDATA's header out (erratum 2572). */
	key.data = bytes;
	if (take_if(&bytes, FORCES_TLV_FULLDATA, &inner) && !bytes.len)
		key.data = inner;

	if (key.data.len > FORCES_MAX_KEY_DATA)
		return fail(err, E_CONTENTS_TOO_LONG,
			    "a key has more than %d bytes",
			    FORCES_MAX_KEY_DATA);
	if (op->key_count == FORCES_MAX_KEYS)
		return fail(err, E_INVALID_PATH, "a path has more than %d keys",
			    FORCES_MAX_KEYS);
	if (op->path.count == FORCES_MAX_IDS)
		return path_too_long(err);
	op->keys[op->key_count++] = key;
	op->path.ids[op->path.count++] = 0;
	return E_SUCCESS;
}

/* RFC 7391 3.1. Such a fault fails one operation, not the message. */
static const char *range_fault(const struct forces_op *op, uint16_t flags,
			       bool present)
{
	if (op->ranged)
		return "a path goes on below a range";
	if (!present && !(flags & FORCES_SELECT_RANGE))
		return NULL;
	if (op->key_count || (flags & FORCES_SELECT_KEY))
		return "a range and a key do not mix";
	if (!present || !(flags & FORCES_SELECT_RANGE))
		return "a range needs its flag and TLV";
	if (op->oper != FORCES_OP_GET && op->oper != FORCES_OP_GET_RESPONSE &&
	    op->oper != FORCES_OP_DEL && op->oper != FORCES_OP_DEL_RESPONSE)
		return "a range is only for GET and DEL";
	return NULL;
}

static int parse_selectors(struct forces_op *op, struct span *bytes,
			   uint16_t flags, struct error *err)
{
	struct span key, range;
	bool keyed, ranged;

	ranged = take_if(bytes, FORCES_TLV_TABLE_RANGE, &range);
	keyed = take_if(bytes, FORCES_TLV_KEYINFO, &key);
	ranged = ranged || take_if(bytes, FORCES_TLV_TABLE_RANGE, &range);
	if (ranged && range.len != 8)
		return fail(err, E_INVALID_TLV,
			    "a TABLERANGE holds %zu bytes, not 8", range.len);

	op->bad_flags = op->bad_flags ?: range_fault(op, flags, ranged);
	if (op->bad_flags) {
		op->ranged = false;
		return E_SUCCESS;
	}
	if (keyed != !!(flags & FORCES_SELECT_KEY))
		return fail(err, E_INVALID_TLV,
			    "a key needs both its flag and a sound KEYINFO");
	op->ranged = ranged && span_take_u32(&range, &op->first_row) &&
		     span_take_u32(&range, &op->last_row);
	return keyed ? parse_key(op, key, err) : E_SUCCESS;
}

static bool is_result(uint16_t type)
{
	return type == FORCES_TLV_RESULT || type == FORCES_TLV_EXTENDED_RESULT;
}

static bool is_data(uint16_t type)
{
	return type == FORCES_TLV_FULLDATA || type == FORCES_TLV_SPARSEDATA ||
	       is_result(type);
}

/* A PATH-DATA holds one TLV of data, or more paths, or nothing. */
static int parse_path(struct parser *parser, struct forces_op op,
		      struct span bytes)
{
	struct error *err = parser->err;
	uint16_t type, flags = 0;
	bool nested = false;
	struct span value;
	int result;

	parser->shared = MIN(parser->shared, FORCES_OUTER_LEVELS + op.depth);
	result = parse_ids(&op, &bytes, &flags, err);
	if (!result)
		result = parse_selectors(&op, &bytes, flags, err);
	if (result)
		return result;
	op.ends[op.depth++] = op.path.count;

	while (!result && bytes.len) {
		if (forces_tlv_take(&bytes, &type, &value, err))
			return E_INVALID_TLV;
		if (type == FORCES_TLV_PATH_DATA && !op.data_type) {
			nested = true;
			result = parse_path(parser, op, value);
		} else if (is_data(type) && !op.data_type && !nested) {
			op.data_type = type;
			op.data = value;
		} else {
			return fail(err, E_INVALID_TLV,
				    "TLV %#x is out of place in a PATH-DATA",
				    type);
		}
	}
	if (result)
		return result;
	if (is_result(op.data_type) && op.data.len < 4)
		return fail(err, E_INVALID_TLV, "a RESULT is cut short");
	if (!nested)
		record(parser, &op);
	return E_SUCCESS;
}

/* 7.6.1 and 7.6.2: these have no path, and only the response has a value. */
static int parse_transaction(struct parser *parser, struct forces_op op,
			     struct span bytes)
{
	if (op.oper == FORCES_OP_COMMIT_RESPONSE &&
	    (forces_tlv_take(&bytes, &op.data_type, &op.data, parser->err) ||
	     !is_result(op.data_type) || op.data.len < 4))
		return fail(parser->err, E_INVALID_TLV,
			    "a COMMIT-RESPONSE holds no RESULT");
	if (bytes.len)
		return fail(parser->err, E_INVALID_TLV,
			    "%zu bytes are left over in a %s", bytes.len,
			    forces_oper_name(op.oper));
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
	parser->shared = MIN(parser->shared, 1);
	if (op.oper >= FORCES_OP_COMMIT)
		return parse_transaction(parser, op, bytes);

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
	if (!bytes.len) {
		record(parser, &op);
		return E_SUCCESS;
	}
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

bool forces_op_has_result(const struct forces_op *op)
{
	return is_result(op->data_type);
}

uint32_t forces_op_result(const struct forces_op *op)
{
	struct span data = op->data;
	uint32_t word = 0;

	if (!is_result(op->data_type))
		return E_SUCCESS;
	span_take_u32(&data, &word);
	return op->data_type == FORCES_TLV_RESULT ? word >> 24 : word;
}

struct span forces_op_cause(const struct forces_op *op)
{
	const uint8_t *text;

	if (op->data_type != FORCES_TLV_EXTENDED_RESULT)
		return (struct span){ (const uint8_t *)"", 0 };
	text = op->data.data + 4;
	return (struct span){ text,
			      strnlen((const char *)text, op->data.len - 4) };
}

void forces_op_set_result(struct forces_op *op, struct buf *data,
			  uint32_t result, const char *cause)
{
	data->len = 0;
	if (cause) {
		buf_put_be(data, result, 4);
		buf_put(data, cause, strlen(cause));
	} else {
		buf_put_be(data, MIN(result, E_UNSPECIFIED_ERROR) << 24, 4);
	}
	op->data_type = cause ? FORCES_TLV_EXTENDED_RESULT : FORCES_TLV_RESULT;
	op->data = buf_span(data);
}

void forces_op_set_row(struct forces_op *op, uint32_t row)
{
	op->path.ids[op->keys[0].at] = row;
	memmove(op->keys, op->keys + 1, --op->key_count * sizeof(*op->keys));
}

void forces_op_drop_selectors(struct forces_op *op)
{
	op->ranged = false;
	if (!op->key_count)
		return;
	op->path.count = op->keys[0].at;
	op->key_count = 0;
	while (op->depth > 1 && op->ends[op->depth - 2] > op->path.count)
		op->depth--;
}

uint16_t forces_oper_response(uint16_t oper)
{
	switch (oper) {
	case FORCES_OP_SET:
	case FORCES_OP_SET_PROP:
	case FORCES_OP_GET:
	case FORCES_OP_GET_PROP:
		return oper + 2;
	case FORCES_OP_DEL:
	case FORCES_OP_COMMIT:
		return oper + 1;
	default:
		return FORCES_OP_NONE;
	}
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
