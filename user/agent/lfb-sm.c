// SPDX-License-Identifier: GPL-2.0
/* The Subsidiary Mechanism LFB, RFC 7729: classes and attributes. */
#include <string.h>

#include "fe/bindings/datapath.h"
#include "lfb-sm.h"

enum {
	DEBUG = 1,
	LFB_LOAD,
	ATTRIBUTE_VALUES,
	CES,
	DYNAMIC_LOADING = 10,
	SUPPORTED_PARAMETERS,
	SUPPORTED_ATTRIBUTES,
};

enum {
	LOAD_CLASS = 1,
	LOAD_VERSION,
	LOAD_NAME,
	LOAD_PARAMETERS
};

enum {
	ATTRIBUTE_NAME = 1,
	ATTRIBUTE_VALUE
};

#define DEFAULT_VERSION "1.0"
#define INSTANCES "instances"

static void add_loads(struct lfb_value *table)
{
	const struct module *module;

	TAILQ_FOREACH(module, &modules, link)
		if (module->request && !module->gone)
			lfb_value_attach(table,
					 lfb_value_copy(module->request));
}

static int get_loads(struct lfb_value *table, struct error *err)
{
	kernel_refresh(err);
	add_loads(table);
	return E_SUCCESS;
}

/* For a class whose LFBs the kernel has from before, or from someone else. */
int sm_adopt_class(uint32_t class_id, struct error *err)
{
	const struct lfb_type *root = lfb_of(&sm_binding)->class->root;
	struct lfb_value *loads = lfb_value_new(
				 lfb_field_by_id(root, LFB_LOAD)->type,
				 LFB_LOAD),
			 *row;
	uint32_t unused = 0;
	int result;

	add_loads(loads);
	while (lfb_value_child(loads, unused))
		unused++;
	row = lfb_value_add(loads, unused);
	lfb_value_add_number(row, LOAD_CLASS, class_id);
	lfb_value_fill(row);
	result = module_load(&(struct lfb_choice){ .id = class_id,
						   .version = DEFAULT_VERSION },
			     0, row, err);
	lfb_value_free(loads);
	return result;
}

static int read_parameters(const char *list, uint32_t *instances,
			   struct error *err)
{
	size_t len = strlen(INSTANCES "=");
	struct word word;

	while (list_next(&list, &word)) {
		if (strncasecmp(word.text, INSTANCES "=", len))
			return fail(err, E_INVALID_PARAMETERS,
				    "\"%s\" is not " INSTANCES "=N", word.text);
		if (parse_u32(word.text + len, 0, MAX_LFBS, instances, err))
			return fail_in(err, E_VALUE_OUT_OF_RANGE, INSTANCES);
	}
	return E_SUCCESS;
}

/* FULLDATA cannot leave a field out, so an empty one is not given. */
static int load(const struct lfb_value *old, const struct lfb_value *row,
		struct error *err)
{
	const struct lfb_value *id = lfb_value_child(row, LOAD_CLASS);
	char texts[LOAD_PARAMETERS + 1][256];
	struct lfb_choice choice;
	uint32_t field, instances = 1;

	if (journal_is_undoing())
		return module_restore(row->id, err);
	if (old)
		return fail(err, E_EXISTS,
			    "this row has loaded a class; delete it first");
	for (field = LOAD_VERSION; field <= LOAD_PARAMETERS; field++)
		if (!lfb_value_to_text(lfb_value_child(row, field),
				       texts[field], sizeof(texts[field])))
			return lfb_value_blame(
				row, field,
				fail(err, E_INVALID_PARAMETERS,
				     "it is too long, or holds a NUL"),
				err);

	choice = (struct lfb_choice){
		.id = id ? id->number : 0,
		.name = *texts[LOAD_NAME] ? texts[LOAD_NAME] : NULL,
		.version = *texts[LOAD_VERSION] ? texts[LOAD_VERSION] :
						  DEFAULT_VERSION,
	};
	if (!choice.id && !choice.name)
		return fail(err, E_INVALID_PARAMETERS,
			    "an LFBClassID is required");
	return read_parameters(texts[LOAD_PARAMETERS], &instances, err) ?:
		       module_load(&choice, instances, row, err);
}

static int unload(const struct lfb_value *old, struct error *err)
{
	struct module *module;

	TAILQ_FOREACH(module, &modules, link)
		if (module->request && !module->gone &&
		    module->request->id == old->id)
			return module_unload(module, err);
	return fail(err, E_NOT_FOUND, "nothing is there");
}

static int get_attributes(struct lfb_value *table, struct error *err)
{
	size_t i;

	for (i = 0; i < ATTRIBUTE_COUNT; i++) {
		struct lfb_value *row = lfb_value_add(table, i);

		lfb_value_add_string(row, ATTRIBUTE_NAME, attribute_name(i));
		lfb_value_add_string(row, ATTRIBUTE_VALUE,
				     attribute_get(i).text);
	}
	return E_SUCCESS;
}

static int take_attribute(const struct lfb_value *row, bool apply,
			  struct error *err)
{
	struct word value;

	if (!lfb_value_to_text(lfb_value_child(row, ATTRIBUTE_VALUE),
			       value.text, sizeof(value.text)))
		return fail(err, E_CONTENTS_TOO_LONG,
			    "a value is at most %zu bytes, without a NUL",
			    sizeof(value.text) - 1);
	return attribute_set(row->id, value.text, apply, err) ?
		       E_VALUE_OUT_OF_RANGE :
		       E_SUCCESS;
}

static int check_attribute(const struct lfb_value *old,
			   const struct lfb_value *row, struct error *err)
{
	if (!old || !same_field(old, row, ATTRIBUTE_NAME))
		return fail(
			err, old ? E_READ_ONLY : E_INVALID_ARRAY_CREATION,
			"an attribute has the row that it has in SupportedAttributes");
	return take_attribute(row, false, err);
}

static int set_attribute(const struct lfb_value *old,
			 const struct lfb_value *row, struct error *err)
{
	return take_attribute(row, true, err);
}

/* So that a SET of the table may name only some. */
static bool is_permanent(const struct lfb_value *row)
{
	return true;
}

static int get_capability(struct lfb_value *value, struct error *err)
{
	size_t i;

	if (value->id == DYNAMIC_LOADING)
		value->number = true;
	else if (value->id == SUPPORTED_PARAMETERS)
		lfb_value_add_string(value, 0, INSTANCES);
	else
		for (i = 0; i < ATTRIBUTE_COUNT; i++)
			lfb_value_add_string(value, i, attribute_name(i));
	return E_SUCCESS;
}

static const struct part parts[] = {
	{
		.id = DEBUG,
		.get = sm_get_levels,
		.get_row = sm_get_level,
		.set_row = sm_set_level,
		.is_foreign = is_permanent,
	},
	{
		.id = LFB_LOAD,
		.get = get_loads,
		.set_row = load,
		.del_row = unload,
	},
	{
		.id = ATTRIBUTE_VALUES,
		.get = get_attributes,
		.check = check_attribute,
		.set_row = set_attribute,
		.is_foreign = is_permanent,
	},
	{
		.id = CES,
		.get = sm_get_ces,
		.amend = sm_amend_ce,
		.set_row = sm_add_ce,
		.del_row = sm_del_ce,
	},
	{ .id = DYNAMIC_LOADING, .get = get_capability },
	{ .id = SUPPORTED_PARAMETERS, .get = get_capability },
	{ .id = SUPPORTED_ATTRIBUTES, .get = get_capability },
	{ 0 },
};

const struct binding sm_binding = {
	.class_id = CLASS_SM,
	.version = "1.0",
	.parts = parts,
};
