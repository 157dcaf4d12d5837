// SPDX-License-Identifier: GPL-2.0
/* The Subsidiary Mechanism LFB, RFC 7729: classes and attributes. */
#include <string.h>

#include "fe/bindings/datapath.h"
#include "lfb-sm.h"

enum {
	DEBUG = 1,
	ATTRIBUTE_VALUES = 3,
	CES,
	DYNAMIC_LOADING = 10,
	SUPPORTED_PARAMETERS,
	SUPPORTED_ATTRIBUTES,
};

enum {
	LOAD_VERSION = 2,
	LOAD_NAME,
	LOAD_PARAMETERS
};

enum {
	ATTRIBUTE_NAME = 1,
	ATTRIBUTE_VALUE
};

#define INSTANCES "instances"

static int get_loads(const struct cell *cell, struct lfb_value *table,
		     struct error *err)
{
	kernel_refresh(cell->fe, err);
	module_list_requests(cell->fe, table);
	return E_SUCCESS;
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
static int load(const struct cell *cell, const struct lfb_value *old,
		const struct lfb_value *row, struct error *err)
{
	struct fe *fe = cell->fe;
	const struct lfb_value *id = lfb_value_child(row, SM_LOAD_CLASS);
	char texts[LOAD_PARAMETERS + 1][256];
	struct lfb_choice choice;
	uint32_t field, instances = 1;

	if (fe->journal.undoing)
		return module_restore(fe, row->id, err);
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
						  SM_DEFAULT_VERSION,
	};
	if (!choice.id && !choice.name)
		return fail(err, E_INVALID_PARAMETERS,
			    "an LFBClassID is required");
	return read_parameters(texts[LOAD_PARAMETERS], &instances, err) ?:
		       module_load(fe, &choice, instances, row, err);
}

static int unload(const struct cell *cell, const struct lfb_value *old,
		  struct error *err)
{
	struct module *module;

	TAILQ_FOREACH(module, &cell->fe->modules, link)
		if (module->request && !module->gone &&
		    module->request->id == old->id)
			return module_unload(cell->fe, module, err);
	return fail(err, E_NOT_FOUND, "nothing is there");
}

static int get_attributes(const struct cell *cell, struct lfb_value *table,
			  struct error *err)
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

static int check_attribute(const struct cell *cell, const struct lfb_value *old,
			   const struct lfb_value *row, struct error *err)
{
	if (!old || !same_field(old, row, ATTRIBUTE_NAME))
		return fail(
			err, old ? E_READ_ONLY : E_INVALID_ARRAY_CREATION,
			"an attribute has the row that it has in SupportedAttributes");
	return take_attribute(row, false, err);
}

static int set_attribute(const struct cell *cell, const struct lfb_value *old,
			 const struct lfb_value *row, struct error *err)
{
	return take_attribute(row, true, err);
}

/* So that a SET of the table may name only some. */
static bool is_permanent(const struct cell *cell, const struct lfb_value *row)
{
	return true;
}

static int get_capability(const struct cell *cell, struct lfb_value *value,
			  struct error *err)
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
		.id = SM_LFB_LOAD,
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
