// SPDX-License-Identifier: GPL-2.0
/* Default values, RFC 5812 4.7.4 and RFC 7408 2.2. */
#include "value.h"

static void set_initial(struct lfb_value *value, bool defaults)
{
	const struct lfb_type *type = value->type;
	struct error ignored;

	if (defaults && type->initial) {
		value->number = type->initial->number;
		lfb_value_set_bytes(value, type->initial->bytes.data,
				    type->initial->bytes.len);
	} else if (lfb_is_number(type) && lfb_number_check(type, 0, &ignored)) {
		value->number = type->range_count ? type->ranges[0].min :
						    type->specials[0].number;
	} else if (type->kind == LFB_FIXED_OCTETS) {
		while (value->bytes.len < type->size)
			buf_put_be(&value->bytes, 0, 1);
	}
}

static void add_initial(struct lfb_value *parent, uint32_t id, bool defaults)
{
	if (!lfb_value_child(parent, id))
		set_initial(lfb_value_add(parent, id), defaults);
}

/* Capabilities take no defaults from their types. */
static bool takes_defaults(const struct lfb_type *parent, uint32_t id)
{
	const struct lfb_field *field = lfb_field_by_id(parent, id);

	return !field || !field->capability;
}

static void fill(struct lfb_value *value, bool defaults)
{
	const struct lfb_type *type = value->type;
	struct lfb_value *child;
	size_t i;

	for (i = 0; type->kind == LFB_STRUCT && i < type->field_count; i++) {
		const struct lfb_field *field = &type->fields[i];
		bool own = defaults && !field->capability;

		if (!field->optional || (own && field->type->initial))
			add_initial(value, field->id, own);
	}
	for (i = 0; type->fixed && i < type->max_rows; i++)
		add_initial(value, i, defaults);
	lfb_value_for_each(child, value)
		fill(child, defaults && takes_defaults(type, child->id));
}

void lfb_value_fill(struct lfb_value *value)
{
	fill(value, true);
}

struct lfb_value *lfb_value_default(const struct lfb_type *type, uint32_t id)
{
	struct lfb_value *value = lfb_value_new(type, id);

	set_initial(value, true);
	fill(value, true);
	return value;
}
