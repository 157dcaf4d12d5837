// SPDX-License-Identifier: GPL-2.0
/* Building, comparing and merging values. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "key.h"

struct lfb_value *lfb_value_new(const struct lfb_type *type, uint32_t id)
{
	struct lfb_value *value = xzalloc(sizeof(*value));

	assert(type);
	value->type = type;
	value->id = id;
	return value;
}

static void value_clear(struct lfb_value *value)
{
	while (value->count)
		lfb_value_free(value->children[--value->count]);
	free(value->children);
	value->children = NULL;
}

void lfb_value_free(struct lfb_value *value)
{
	if (!value)
		return;
	value_clear(value);
	buf_wipe(&value->bytes);
	free(value);
}

struct lfb_value *lfb_value_copy(const struct lfb_value *value)
{
	struct lfb_value *copy;

	if (!value)
		return NULL;
	copy = lfb_value_new(value->type, value->id);
	lfb_value_merge(copy, value);
	return copy;
}

size_t lfb_value_position(const struct lfb_value *parent, uint32_t id)
{
	size_t low = 0, high = parent->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (parent->children[middle]->id < id)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* NULL if it is absent, or if @parent is. */
struct lfb_value *lfb_value_child(const struct lfb_value *parent, uint32_t id)
{
	size_t at;

	if (!parent)
		return NULL;
	at = lfb_value_position(parent, id);
	if (at < parent->count && parent->children[at]->id == id)
		return parent->children[at];
	return NULL;
}

const struct lfb_value *lfb_value_at(const struct lfb_value *value,
				     const uint32_t *ids, size_t count)
{
	while (count--)
		value = lfb_value_child(value, *ids++);
	return value;
}

/* Takes @child, whose ID must be free. */
void lfb_value_attach(struct lfb_value *parent, struct lfb_value *child)
{
	size_t at = lfb_value_position(parent, child->id);

	parent->children = xgrow(parent->children, parent->count,
				 sizeof(child));
	memmove(parent->children + at + 1, parent->children + at,
		(parent->count++ - at) * sizeof(child));
	parent->children[at] = child;
}

/* The caller frees the child, if there is one. @parent may be NULL. */
struct lfb_value *lfb_value_detach(struct lfb_value *parent, uint32_t id)
{
	struct lfb_value *child = lfb_value_child(parent, id);
	size_t at;

	if (!child)
		return NULL;
	at = lfb_value_position(parent, id);
	memmove(parent->children + at, parent->children + at + 1,
		(--parent->count - at) * sizeof(child));
	return child;
}

/* The child @id, made empty if it is absent. The type must allow for it. */
struct lfb_value *lfb_value_add(struct lfb_value *parent, uint32_t id)
{
	struct lfb_value *child = lfb_value_child(parent, id);

	if (!child) {
		child = lfb_value_new(lfb_type_child(parent->type, id), id);
		lfb_value_attach(parent, child);
	}
	return child;
}

void lfb_value_set_bytes(struct lfb_value *value, const void *bytes, size_t len)
{
	value->bytes.len = 0;
	buf_put(&value->bytes, bytes, len);
}

/* Cut to the size of the type. */
void lfb_value_set_string(struct lfb_value *value, const char *text)
{
	lfb_value_set_bytes(value, text,
			    strnlen(text,
				    value->type->size ?: FORCES_MAX_DATA));
}

/* "" if @value is NULL. False if it is too long or holds a NUL. */
bool lfb_value_to_text(const struct lfb_value *value, char *text, size_t size)
{
	size_t len = value ? value->bytes.len : 0;

	if (len >= size || (len && memchr(value->bytes.data, '\0', len)))
		return false;
	if (len)
		memcpy(text, value->bytes.data, len);
	text[len] = '\0';
	return true;
}

/* These two pass over a field that an older version of the class lacks. */
void lfb_value_add_number(struct lfb_value *parent, uint32_t id,
			  uint64_t number)
{
	if (lfb_type_child(parent->type, id))
		lfb_value_add(parent, id)->number = number;
}

void lfb_value_add_string(struct lfb_value *parent, uint32_t id,
			  const char *text)
{
	if (lfb_type_child(parent->type, id))
		lfb_value_set_string(lfb_value_add(parent, id), text);
}

/* Of one type; either may be NULL. */
bool lfb_value_equal(const struct lfb_value *a, const struct lfb_value *b)
{
	return a && b ? !lfb_value_order(a, b) : a == b;
}

/* Some total order of the values of one type; neither is NULL. */
int lfb_value_order(const struct lfb_value *a, const struct lfb_value *b)
{
	int order = ORDER(a->number, b->number);
	size_t i;

	order = order ?: ORDER(a->count, b->count);
	order = order ?: ORDER(a->bytes.len, b->bytes.len);
	if (!order && a->bytes.len)
		order = memcmp(a->bytes.data, b->bytes.data, a->bytes.len);
	for (i = 0; !order && i < a->count; i++) {
		order = ORDER(a->children[i]->id, b->children[i]->id);
		order = order ?:
				lfb_value_order(a->children[i], b->children[i]);
	}
	return order;
}

/* Does a struct have all the fields that any answer to a GET has? */
bool lfb_value_has_mandatory(const struct lfb_value *value)
{
	size_t i;

	for (i = 0; i < value->type->field_count; i++) {
		const struct lfb_field *field = &value->type->fields[i];

		if (!field->optional && (field->access & LFB_READ) &&
		    !lfb_value_child(value, field->id))
			return false;
	}
	return true;
}

static bool changes_member(const struct lfb_value *value,
			   const struct lfb_value *patch)
{
	return value->type->kind == LFB_UNION && patch->count &&
	       !lfb_value_child(value, patch->children[0]->id);
}

void lfb_value_merge(struct lfb_value *value, const struct lfb_value *patch)
{
	const struct lfb_value *child;

	value->number = patch->number;
	lfb_value_set_bytes(value, patch->bytes.data, patch->bytes.len);
	value->whole |= patch->whole;
	if (patch->whole || changes_member(value, patch))
		value_clear(value);
	lfb_value_for_each(child, patch)
		lfb_value_merge(lfb_value_add(value, child->id), child);
}

/* Say in which child a failure lies. Returns @result. */
int lfb_value_blame(const struct lfb_value *parent, uint32_t id, int result,
		    struct error *err)
{
	const struct lfb_field *field = lfb_field_by_id(parent->type, id);

	if (result && field)
		error_prefix(err, "%s", field->name);
	else if (result)
		error_prefix(err, "row %u", id);
	return result;
}

static int check_rows(const struct lfb_value *table, struct error *err)
{
	uint32_t max = table->type->max_rows;
	uint32_t last = table->count ? table->children[table->count - 1]->id :
				       0;

	if (table->type->fixed && last >= max)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "row %u is beyond the last, %u", last, max - 1);
	if (table->type->fixed && table->whole && table->count < max)
		return fail(err, E_INVALID_PARAMETERS,
			    "%zu rows are fewer than the %u required",
			    table->count, max);
	if (max && table->count > max)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "%zu rows are more than the %u allowed",
			    table->count, max);
	return lfb_keys_check(table, err);
}

int lfb_value_check(const struct lfb_value *value, struct error *err)
{
	const struct lfb_type *type = value->type;
	const struct lfb_value *child;
	size_t len = value->bytes.len;
	int result;

	if (lfb_is_number(type))
		return lfb_number_check(type, value->number, err);
	if (type->size && len > type->size)
		return fail(err, E_CONTENTS_TOO_LONG,
			    "%zu bytes are more than the %u allowed", len,
			    type->size);
	if (type->kind == LFB_FIXED_OCTETS && len < type->size)
		return fail(err, E_INVALID_PARAMETERS,
			    "%zu bytes are fewer than the %u required", len,
			    type->size);
	if (type->kind == LFB_UNION && value->count > 1)
		return fail(err, E_INVALID_PARAMETERS,
			    "a union holds one member, not %zu", value->count);

	lfb_value_for_each(child, value) {
		result = lfb_value_check(child, err);
		if (result)
			return lfb_value_blame(value, child->id, result, err);
	}
	return type->row ? check_rows(value, err) : E_SUCCESS;
}
