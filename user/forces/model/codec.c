// SPDX-License-Identifier: GPL-2.0
/* Values as FULLDATA and SPARSEDATA, RFC 5810 7.1.8. No I/O. */
#include <string.h>

#include "codec.h"

/* Inside FULLDATA, such a value has a FULLDATA TLV of its own. */
static bool is_variable(const struct lfb_type *type)
{
	return type->kind == LFB_STRING || type->kind == LFB_OCTETS ||
	       type->kind == LFB_ARRAY;
}

/* FULLDATA has no way to say which member of a union it holds. */
static bool is_complete(const struct lfb_value *value)
{
	const struct lfb_type *type = value->type;
	const struct lfb_value *child;

	if (type->kind == LFB_UNION ||
	    value->count < (type->fixed ? type->max_rows : type->field_count))
		return false;
	lfb_value_for_each(child, value)
		if (!is_complete(child))
			return false;
	return true;
}

static void put_full(struct buf *buf, const struct lfb_value *value);

static void put_full_member(struct buf *buf, const struct lfb_value *value)
{
	size_t start;

	if (!is_variable(value->type)) {
		put_full(buf, value);
		return;
	}
	start = forces_tlv_begin(buf, FORCES_TLV_FULLDATA);
	put_full(buf, value);
	forces_tlv_end(buf, start);
}

static void put_full(struct buf *buf, const struct lfb_value *value)
{
	const struct lfb_type *type = value->type;
	const struct lfb_value *row;
	size_t i;

	if (lfb_is_number(type)) {
		buf_put_be(buf, value->number, type->size);
	} else if (type->kind == LFB_STRUCT) {
		for (i = 0; i < type->field_count; i++)
			put_full_member(buf,
					lfb_value_child(value,
							type->fields[i].id));
	} else if (type->kind == LFB_ARRAY) {
		lfb_value_for_each(row, value) {
			buf_put_be(buf, row->id, 4);
			put_full_member(buf, row);
		}
	} else {
		buf_put(buf, value->bytes.data, value->bytes.len);
	}
}

static void put_sparse(struct buf *buf, const struct lfb_value *value);

static void put_ilv(struct buf *buf, const struct lfb_value *value)
{
	size_t start = forces_ilv_begin(buf, value->id);

	if (lfb_is_compound(value->type))
		put_sparse(buf, value);
	else
		put_full(buf, value);
	forces_ilv_end(buf, start);
}

static void put_sparse(struct buf *buf, const struct lfb_value *value)
{
	const struct lfb_value *child;

	lfb_value_for_each(child, value)
		put_ilv(buf, child);
}

/**
 * lfb_encode() - make a value the data of an operation
 * @value: the value
 * @data: an empty buffer for the bytes, which the caller frees
 * @op: gets the data and its type
 * @err: the cause
 *
 * A type with optional fields is always sparse, so that its form does not
 * change with its content and later versions can add to it.
 *
 * Return: E_SUCCESS or E_CONTENTS_TOO_LONG.
 */
int lfb_encode(const struct lfb_value *value, struct buf *data,
	       struct forces_op *op, struct error *err)
{
	bool sparse = value->type->has_optional || !is_complete(value);

	if (sparse)
		put_sparse(data, value);
	else
		put_full(data, value);
	if (data->len > FORCES_MAX_DATA)
		return fail(
			err, E_CONTENTS_TOO_LONG,
			"%zu bytes are more than the %d of one TLV; take a row at a time",
			data->len, FORCES_MAX_DATA);
	op->data_type = sparse ? FORCES_TLV_SPARSEDATA : FORCES_TLV_FULLDATA;
	op->data = buf_span(data);
	return E_SUCCESS;
}

int lfb_encode_rows(const struct lfb_value *table, size_t *at, size_t end,
		    struct buf *data, struct forces_op *op, struct error *err)
{
	for (data->len = 0; *at < end; ++*at) {
		size_t before = data->len;

		put_ilv(data, table->children[*at]);
		if (data->len <= FORCES_MAX_DATA)
			continue;
		if (!before)
			return fail(err, E_CONTENTS_TOO_LONG,
				    "row %u is too long for a TLV",
				    table->children[*at]->id);
		data->len = before;
		break;
	}
	op->data_type = FORCES_TLV_SPARSEDATA;
	op->data = buf_span(data);
	return E_SUCCESS;
}

bool lfb_encode_full(const struct lfb_value *value, struct buf *data)
{
	if (!is_complete(value))
		return false;
	put_full(data, value);
	return true;
}

static int take_fixed(struct lfb_value *value, struct span *bytes,
		      struct error *err)
{
	const struct lfb_type *type = value->type;
	uint64_t sign = UINT64_C(1) << (8 * MIN(type->size, 8) - 1);
	struct span part;

	if (!span_take(bytes, type->size, &part))
		return fail(err, E_INVALID_PARAMETERS,
			    "%zu bytes are too few for a value of %u",
			    bytes->len, type->size);
	if (!lfb_is_number(type))
		lfb_value_set_bytes(value, part.data, part.len);
	else
		span_take_be(&part, type->size, &value->number);
	if (type->kind == LFB_SIGNED)
		value->number = (value->number ^ sign) - sign;
	return E_SUCCESS;
}

static int read_full(struct lfb_value *value, struct span bytes,
		     struct error *err);

/* @start is where the enclosing TLV's value begins, which is aligned. */
static int take_full_member(struct lfb_value *value, const uint8_t *start,
			    struct span *bytes, struct error *err)
{
	const struct lfb_type *type = value->type;
	int result = E_SUCCESS;
	struct span part;
	uint16_t tlv;
	size_t i;

	if (is_variable(type)) {
		span_take(bytes, (size_t)(start - bytes->data) % 4, &part);
		if (forces_tlv_take(bytes, &tlv, &part, err))
			return E_INVALID_TLV;
		if (tlv != FORCES_TLV_FULLDATA)
			return fail(err, E_INVALID_TLV,
				    "TLV %#x stands where a FULLDATA belongs",
				    tlv);
		return read_full(value, part, err);
	}
	if (type->kind == LFB_UNION)
		return fail(err, E_INVALID_TLV,
			    "a union needs SPARSEDATA, to name its member");
	if (type->kind != LFB_STRUCT)
		return take_fixed(value, bytes, err);

	value->whole = true;
	for (i = 0; !result && i < type->field_count; i++) {
		uint32_t id = type->fields[i].id;

		result = take_full_member(lfb_value_add(value, id), start,
					  bytes, err);
		lfb_value_blame(value, id, result, err);
	}
	return result;
}

static struct lfb_value *add_once(struct lfb_value *parent, uint32_t id,
				  struct error *err)
{
	if (!lfb_value_child(parent, id))
		return lfb_value_add(parent, id);
	error_format(err, "ID %u comes twice", id);
	return NULL;
}

/* Some senders count the padding in the length. */
static bool is_padding(const uint8_t *start, struct span rest)
{
	return !rest.len || (rest.len == (size_t)(start - rest.data) % 4 &&
			     !memcmp(rest.data, "\0\0\0", rest.len));
}

/* A value that fills a TLV or an ILV. */
static int read_full(struct lfb_value *value, struct span bytes,
		     struct error *err)
{
	const uint8_t *start = bytes.data;
	int result = E_SUCCESS;
	struct lfb_value *row;
	uint32_t index;

	if (is_variable(value->type) && !value->type->row) {
		lfb_value_set_bytes(value, bytes.data, bytes.len);
		return E_SUCCESS;
	}
	if (value->type->row) {
		value->whole = true;
		while (!result && span_take_u32(&bytes, &index)) {
			row = add_once(value, index, err);
			if (!row)
				return E_INVALID_PARAMETERS;
			result = take_full_member(row, start, &bytes, err);
			lfb_value_blame(value, index, result, err);
		}
	} else {
		result = take_full_member(value, start, &bytes, err);
	}

	if (!result && !is_padding(start, bytes))
		return fail(err, E_INVALID_PARAMETERS,
			    "%zu bytes are left over", bytes.len);
	return result;
}

static int read_sparse(struct lfb_value *value, struct span bytes,
		       enum lfb_unknown unknown, struct error *err)
{
	int result = E_SUCCESS;
	struct lfb_value *child;
	struct span part;
	uint32_t id;

	while (!result && bytes.len) {
		if (forces_ilv_take(&bytes, &id, &part, err))
			return E_INVALID_TLV;
		if (!lfb_type_child(value->type, id)) {
			if (unknown == LFB_UNKNOWN_SKIP)
				continue;
			return fail(err, E_INVALID_PATH, "there is no field %u",
				    id);
		}
		child = add_once(value, id, err);
		if (!child)
			return E_INVALID_PARAMETERS;
		if (lfb_is_compound(child->type))
			result = read_sparse(child, part, unknown, err);
		else
			result = read_full(child, part, err);
		lfb_value_blame(value, id, result, err);
	}
	return result;
}

/* Fill the empty @value. Ranges are left to lfb_value_check(). */
int lfb_decode(struct lfb_value *value, const struct forces_op *op,
	       enum lfb_unknown unknown, struct error *err)
{
	if (op->data_type == FORCES_TLV_FULLDATA)
		return read_full(value, op->data, err);
	if (op->data_type != FORCES_TLV_SPARSEDATA)
		return fail(err, E_INVALID_TLV, "the path carries no data");
	if (!lfb_is_compound(value->type))
		return fail(err, E_INVALID_TLV,
			    "SPARSEDATA is for a struct or an array");
	return read_sparse(value, op->data, unknown, err);
}
