// SPDX-License-Identifier: GPL-2.0
/* The old IDs of our classes, and the values that hold a class ID. */
#include <string.h>

#include "lib/base/lfb-ids.h"
#include "old-ids.h"

static const struct {
	const char *name;
	uint32_t id;
	uint32_t old_id;
} moved[] = {
	{ "Ext-TML", CLASS_EXT_TML, 65536 },
	{ "Ext-BFD", CLASS_EXT_BFD, 65537 },
	{ "Ext-Failover", CLASS_EXT_FAILOVER, 65538 },
	{ "Ext-Datapath", CLASS_EXT_DATAPATH, 65539 },
};

uint32_t class_id_current(uint32_t id, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(moved); i++)
		if (id == moved[i].old_id && !strcasecmp(name, moved[i].name))
			return moved[i].id;
	return id;
}

uint32_t class_id_old(uint32_t id, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(moved); i++)
		if (id == moved[i].id && !strcasecmp(name, moved[i].name))
			return moved[i].old_id;
	return 0;
}

/* The model has no type for a class ID, so only the field's name tells. */
static void map(const char *name, const struct lfb_field *field,
		struct lfb_value *value, class_id_fn *fn, const void *arg)
{
	struct lfb_value *child;

	if (field && !strcmp(field->name, name))
		value->number = fn(value->number, arg);
	lfb_value_for_each(child, value)
		map(name, lfb_field_by_id(value->type, child->id), child, fn,
		    arg);
}

/* LFBSelectors, LFBTopology and SupportedLFBs. */
void class_id_map_data(const struct lfb_place *place, struct lfb_value *value,
		       class_id_fn *fn, const void *arg)
{
	if (place->class->id == CLASS_FE_OBJECT)
		map("LFBClassID", place->field, value, fn, arg);
}

void class_id_map_properties(struct lfb_value *value, class_id_fn *fn,
			     const void *arg)
{
	map("targetLFBClass", NULL, value, fn, arg);
}
