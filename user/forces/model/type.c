// SPDX-License-Identifier: GPL-2.0
/* Looking into types, and comparing them. */
#include <string.h>

#include "type.h"

static const struct {
	const char *name;
	uint8_t access;
} modes[] = {
	{ "read-write", LFB_READ | LFB_WRITE },
	{ "read-only", LFB_READ },
	{ "write-only", LFB_WRITE },
	{ "read-reset", LFB_READ | LFB_RESET },
	{ "trigger-only", LFB_TRIGGER },
};

const char *lfb_access_name(uint8_t access)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(modes); i++)
		if (modes[i].access == access)
			return modes[i].name;
	return "none";
}

uint8_t lfb_access_parse(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(modes); i++)
		if (!strcmp(modes[i].name, name))
			return modes[i].access;
	return 0;
}

const struct lfb_field *lfb_field_by_id(const struct lfb_type *type,
					uint32_t id)
{
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (type->fields[i].id == id)
			return &type->fields[i];
	return NULL;
}

const struct lfb_field *lfb_field_by_name(const struct lfb_type *type,
					  const char *name)
{
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (!strcasecmp(type->fields[i].name, name))
			return &type->fields[i];
	return NULL;
}

const struct lfb_type *lfb_type_child(const struct lfb_type *type, uint32_t id)
{
	const struct lfb_field *field = lfb_field_by_id(type, id);

	return field ? field->type : type->row;
}

const struct lfb_special *lfb_special_by_name(const struct lfb_type *type,
					      const char *name)
{
	size_t i;

	for (i = 0; i < type->special_count; i++)
		if (!strcasecmp(type->specials[i].name, name))
			return &type->specials[i];
	return NULL;
}

const struct lfb_key *lfb_key_by_id(const struct lfb_type *table, uint32_t id)
{
	size_t i;

	for (i = 0; i < table->key_count; i++)
		if (table->keys[i].id == id)
			return &table->keys[i];
	return NULL;
}

/* Two loads of one library give two copies of a type, so addresses won't do. */
bool lfb_type_equal(const struct lfb_type *a, const struct lfb_type *b)
{
	size_t i;

	if (a == b)
		return true;
	if (a->kind != b->kind || a->size != b->size ||
	    a->field_count != b->field_count || a->max_rows != b->max_rows ||
	    a->fixed != b->fixed)
		return false;
	for (i = 0; i < a->field_count; i++)
		if (a->fields[i].id != b->fields[i].id ||
		    a->fields[i].optional != b->fields[i].optional ||
		    !lfb_type_equal(a->fields[i].type, b->fields[i].type))
			return false;
	return !a->row || lfb_type_equal(a->row, b->row);
}
