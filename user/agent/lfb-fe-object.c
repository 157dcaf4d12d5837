// SPDX-License-Identifier: GPL-2.0
/* FEObject, RFC 5812 5. */
#include "binding.h"

enum {
	TOPOLOGY = 1,
	SELECTORS,
	NAME,
	ID,
	VENDOR,
	MODEL,
	STATE,
	MODIFIABLE_TOPOLOGY = 30,
};

enum {
	SELECTOR_CLASS = 1,
	SELECTOR_INSTANCE
};

#define STATE_OPER_ENABLE 2

static int get_selectors(struct lfb_value *table, struct error *err)
{
	const struct lfb *lfb;
	struct lfb_value *row;

	TAILQ_FOREACH(lfb, &lfbs, link) {
		if (!lfb_exists(lfb))
			continue;
		row = lfb_value_add(table, lfb->row);
		lfb_value_add_number(row, SELECTOR_CLASS, lfb->class->id);
		lfb_value_add_number(row, SELECTOR_INSTANCE, lfb->instance);
	}
	return E_SUCCESS;
}

/* RFC 5812 5.3.3: a new row makes an instance. */
static int add_selector(const struct lfb_value *old,
			const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *class = lfb_value_child(row, SELECTOR_CLASS);
	const struct lfb_value *instance = lfb_value_child(row,
							   SELECTOR_INSTANCE);

	if (old)
		return fail(err, E_EXISTS,
			    "this row is another LFB's; delete it first");
	if (!class || !instance)
		return fail(err, E_INVALID_PARAMETERS,
			    "a class and an instance are required");
	return lfb_create(class->number, instance->number, row->id, err);
}

static bool is_built_in(const struct lfb_value *row)
{
	const struct lfb_value *class = lfb_value_child(row, SELECTOR_CLASS);
	const struct module *module = class ? module_find(class->number) : NULL;

	return module && module->binding;
}

static int del_selector(const struct lfb_value *old, struct error *err)
{
	struct lfb *lfb;

	if (is_built_in(old))
		return fail(err, E_PERM, "this LFB is part of the agent");
	TAILQ_FOREACH(lfb, &lfbs, link)
		if (lfb_exists(lfb) && lfb->row == old->id) {
			lfb->gone = true;
			lfb->undone = journal_is_undoing();
		}
	return E_SUCCESS;
}

static int get_supported(struct lfb_value *table, struct error *err)
{
	const struct module *module;

	TAILQ_FOREACH(module, &modules, link) {
		const struct lfb_class *class = module->holder.classes;
		struct lfb_value *row;

		if (module->gone)
			continue;
		row = lfb_value_add(table, table->count);
		lfb_value_add_string(row, SUPPORTED_NAME, class->name);
		lfb_value_add_number(row, SUPPORTED_CLASS, class->id);
		lfb_value_add_string(row, SUPPORTED_VERSION, class->version);
		if (module->binding)
			lfb_value_add_number(row, SUPPORTED_LIMIT, 1);
	}
	return E_SUCCESS;
}

static int get_name(struct lfb_value *value, struct error *err)
{
	lfb_value_set_string(value, fe.name);
	return E_SUCCESS;
}

static int set_name(const struct lfb_value *value, struct error *err)
{
	if (!lfb_value_to_text(value, fe.name, sizeof(fe.name)))
		return fail(err, E_INVALID_PARAMETERS, "a name holds no NUL");
	return E_SUCCESS;
}

static int get_identity(struct lfb_value *value, struct error *err)
{
	if (value->id == ID)
		value->number = fe.id;
	else if (value->id == STATE)
		value->number = STATE_OPER_ENABLE;
	else if (value->id == VENDOR)
		lfb_value_set_string(value, "kfe");
	else
		lfb_value_set_string(value, "kfe-agent " KFE_VERSION);
	return E_SUCCESS;
}

static const struct part parts[] = {
	{ .id = TOPOLOGY },
	{
		.id = SELECTORS,
		.get = get_selectors,
		.set_row = add_selector,
		.del_row = del_selector,
		.is_foreign = is_built_in,
	},
	{ .id = NAME, .get = get_name, .set = set_name },
	{ .id = ID, .get = get_identity },
	{ .id = VENDOR, .get = get_identity },
	{ .id = MODEL, .get = get_identity },
	{ .id = STATE, .get = get_identity },
	{ .id = MODIFIABLE_TOPOLOGY },
	{ .id = FE_OBJECT_SUPPORTED_LFBS, .get = get_supported },
	{ 0 },
};

const struct binding fe_object_binding = {
	.class_id = CLASS_FE_OBJECT,
	.version = "1.0",
	.parts = parts,
};
