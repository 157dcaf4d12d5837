// SPDX-License-Identifier: GPL-2.0
/* FEObject, RFC 5812 5. */
#include <errno.h>

#include "datapath.h"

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
	GROUP_NAME = 1,
	GROUP_MIN,
	GROUP_MAX
};

#define STATE_ADMIN_DISABLE 0
#define STATE_OPER_ENABLE 2

static int get_selectors(const struct cell *cell, struct lfb_value *table,
			 struct error *err)
{
	const struct lfb *lfb;
	struct lfb_value *row;

	/* Without the module, there are still the agent's own. */
	kernel_refresh(cell->fe, err);
	TAILQ_FOREACH(lfb, &cell->fe->lfbs, link) {
		if (!lfb_exists(lfb))
			continue;
		row = lfb_value_add(table, lfb->row);
		row->foreign = lfb->foreign;
		lfb_value_add_number(row, SELECTOR_CLASS, lfb->class->id);
		lfb_value_add_number(row, SELECTOR_INSTANCE, lfb->instance);
	}
	return E_SUCCESS;
}

/* RFC 5812 5.3.3: a new row makes an instance. */
static int add_selector(const struct cell *cell, const struct lfb_value *old,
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
	return lfb_create(cell->fe, class->number, instance->number, row->id,
			  err);
}

static bool is_built_in(const struct cell *cell, const struct lfb_value *row)
{
	const struct lfb_value *class = lfb_value_child(row, SELECTOR_CLASS);
	const struct module *module =
		class ? module_find(cell->fe, class->number) : NULL;

	return module && module->binding && !dp_class_of(class->number);
}

/* Its tables go with it; and the links that the request deletes go first. */
static bool is_in_kernel(const struct lfb_value *old,
			 const struct lfb_value *row)
{
	return !row &&
	       dp_class_of(lfb_value_child(old, SELECTOR_CLASS)->number);
}

static struct lfb *lfb_at(struct fe *fe, uint32_t row)
{
	struct lfb *lfb;

	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		if (lfb_exists(lfb) && lfb->row == row)
			break;
	return lfb;
}

static int confirm_unlinked(const struct cell *cell,
			    const struct lfb_value *old, struct error *err)
{
	const struct lfb *lfb = lfb_at(cell->fe, old->id);

	return lfb ? kernel_check_unlinked(lfb, err) : E_SUCCESS;
}

static int del_selector(const struct cell *cell, const struct lfb_value *old,
			struct error *err)
{
	struct lfb *lfb = lfb_at(cell->fe, old->id);

	if (is_built_in(cell, old))
		return fail(err, E_PERM, "this LFB is part of the agent");
	if (!lfb)
		return E_SUCCESS;
	if (!lfb->storage)
		return kernel_delete(lfb, err);
	lfb->gone = true;
	lfb->undone = cell->fe->journal.undoing;
	return E_SUCCESS;
}

/* RFC 6956 5.5.2.1: how many queues a scheduler has. */
static void add_queue_limit(struct lfb_value *row,
			    const struct lfb_class *class)
{
	struct lfb_value *limit =
		lfb_value_add(lfb_value_add(row, SUPPORTED_GROUP_LIMITS), 0);

	lfb_value_add_string(limit, GROUP_NAME, class->inputs.list->name);
	lfb_value_add_number(limit, GROUP_MIN, 0);
	lfb_value_add_number(limit, GROUP_MAX, KFE_LFB_MAX_QUEUES);
}

static int get_supported(const struct cell *cell, struct lfb_value *table,
			 struct error *err)
{
	const struct module *module;

	kernel_refresh(cell->fe, err);
	TAILQ_FOREACH(module, &cell->fe->modules, link) {
		const struct lfb_class *class = module->holder.classes;
		struct lfb_value *row;

		if (module->gone)
			continue;
		row = lfb_value_add(table, table->count);
		lfb_value_add_string(row, SUPPORTED_NAME, class->name);
		lfb_value_add_number(row, SUPPORTED_CLASS, class->id);
		lfb_value_add_string(row, SUPPORTED_VERSION, class->version);
		if (module->binding && !dp_class_of(class->id))
			lfb_value_add_number(row, SUPPORTED_LIMIT, 1);
		if (class->id == KFE_LFB_CLASS_SCHEDULER)
			add_queue_limit(row, class);
	}
	return E_SUCCESS;
}

static int get_name(const struct cell *cell, struct lfb_value *value,
		    struct error *err)
{
	lfb_value_set_string(value, cell->fe->name);
	return E_SUCCESS;
}

static int set_name(const struct cell *cell, const struct lfb_value *old,
		    const struct lfb_value *value, struct error *err)
{
	if (!lfb_value_to_text(value, cell->fe->name, sizeof(cell->fe->name)))
		return fail(err, E_INVALID_PARAMETERS, "a name holds no NUL");
	return E_SUCCESS;
}

static int get_identity(const struct cell *cell, struct lfb_value *value,
			struct error *err)
{
	if (value->id == ID)
		value->number = cell->fe->id;
	else if (value->id == MODIFIABLE_TOPOLOGY)
		value->number = true;
	else if (value->id == VENDOR)
		lfb_value_set_string(value, "kfe");
	else
		lfb_value_set_string(value, "kfe-agent " KFE_VERSION);
	return E_SUCCESS;
}

static int get_state(const struct cell *cell, struct lfb_value *value,
		     struct error *err)
{
	uint32_t up;
	int status = dp_get_global(&cell->fe->nl, KFE_A_LFB_GLOBAL_ADMIN_UP,
				   &up, err);

	value->number = status || up ? STATE_OPER_ENABLE : STATE_ADMIN_DISABLE;
	return status == -ENOPKG ? E_SUCCESS : kernel_result(status);
}

static int set_state(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *value, struct error *err)
{
	if (value->number != STATE_ADMIN_DISABLE &&
	    value->number != STATE_OPER_ENABLE)
		return fail(err, E_VALUE_OUT_OF_RANGE,
			    "a CE sets AdminDisable or OperEnable");
	return kernel_result(dp_set_global(&cell->fe->nl,
					   KFE_A_LFB_GLOBAL_ADMIN_UP,
					   !!value->number, err));
}

static const struct part parts[] = {
	{
		.id = TOPOLOGY,
		.get = topology_get,
		.amend = topology_amend,
		.set = topology_set,
	},
	{
		.id = SELECTORS,
		.get = get_selectors,
		.set_row = add_selector,
		.del_row = del_selector,
		.confirm = confirm_unlinked,
		.is_foreign = is_built_in,
		.is_lasting = is_in_kernel,
	},
	{ .id = NAME, .get = get_name, .set = set_name },
	{ .id = ID, .get = get_identity },
	{ .id = VENDOR, .get = get_identity },
	{ .id = MODEL, .get = get_identity },
	{ .id = STATE, .get = get_state, .set = set_state },
	{ .id = MODIFIABLE_TOPOLOGY, .get = get_identity },
	{ .id = FE_OBJECT_SUPPORTED_LFBS, .get = get_supported },
	{ 0 },
};

const struct binding fe_object_binding = {
	.class_id = CLASS_FE_OBJECT,
	.version = "1.0",
	.parts = parts,
};
