// SPDX-License-Identifier: GPL-2.0
/* The classes that are loaded, and their instances. What a request unloads or
 * deletes is only marked, and freed once that can no longer be undone.
 */
#include <errno.h>
#include <stdlib.h>

#include "engine.h"
#include "lib/netlink/datapath.h"

#define MAX_MODULES 256
/* A TLV's header, the flags and the count. */
#define PATH_OVERHEAD 8

struct module *module_find(struct fe *fe, uint32_t class_id)
{
	struct module *module;

	TAILQ_FOREACH(module, &fe->modules, link)
		if (!module->gone && module->holder.classes->id == class_id)
			break;
	return module;
}

static int find_known(struct fe *fe, uint32_t class_id, uint32_t instance,
		      struct lfb **lfb, struct error *err)
{
	bool in_use = false;

	TAILQ_FOREACH(*lfb, &fe->lfbs, link) {
		if (!lfb_exists(*lfb) || (*lfb)->class->id != class_id)
			continue;
		if ((*lfb)->instance == instance)
			return E_SUCCESS;
		in_use = true;
	}
	if (in_use)
		return fail(err, E_LFB_INSTANCE_ID_NOT_FOUND,
			    "there is no instance %u", instance);
	if (module_find(fe, class_id))
		return fail(err, E_LFB_NOT_FOUND, "the class has no instance");
	return fail(err, E_LFB_UNKNOWN, "class %u is not loaded", class_id);
}

int lfb_find(struct fe *fe, uint32_t class_id, uint32_t instance,
	     struct lfb **lfb, struct error *err)
{
	int result = find_known(fe, class_id, instance, lfb, err);

	if (!result || !dp_class_of(class_id))
		return result;
	return fe->kernel->refresh(fe, err) ?:
		       find_known(fe, class_id, instance, lfb, err);
}

/* The instance of one of the FE's @bindings. */
struct lfb *lfb_of(struct fe *fe, uint32_t class_id)
{
	struct lfb *lfb = TAILQ_FIRST(&fe->lfbs);

	while (lfb->class->id != class_id)
		lfb = TAILQ_NEXT(lfb, link);
	return lfb;
}

struct lfb *lfb_new(struct fe *fe, struct module *module, uint32_t instance,
		    uint32_t row)
{
	struct lfb *lfb = xzalloc(sizeof(*lfb));

	lfb->fe = fe;
	lfb->module = module;
	lfb->class = module->holder.classes;
	lfb->instance = instance;
	lfb->row = row;
	if (!module->binding)
		lfb->storage = storage_new(lfb);
	TAILQ_INSERT_TAIL(&fe->lfbs, lfb, link);
	return lfb;
}

static int check_room(struct fe *fe, uint32_t wanted, struct error *err)
{
	const struct lfb *lfb;

	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		wanted += lfb_exists(lfb) && !dp_class_of(lfb->class->id);
	if (wanted > MAX_LFBS)
		return fail(err, E_MEMORY_ERROR, "at most %d LFBs fit",
			    MAX_LFBS);
	if (storage_is_full(fe))
		return fail(err, E_MEMORY_ERROR, "storage-mib is used up");
	return E_SUCCESS;
}

static uint32_t unused_row(struct fe *fe)
{
	const struct lfb *lfb;
	uint32_t row = 0, count = 0;
	bool *used;

	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		count++;
	used = xzalloc((count + 1) * sizeof(*used));
	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		if (lfb_exists(lfb) && lfb->row < count)
			used[lfb->row] = true;
	while (used[row])
		row++;
	free(used);
	return row;
}

int lfb_create(struct fe *fe, uint32_t class_id, uint32_t instance,
	       uint32_t row, struct error *err)
{
	struct module *module = module_find(fe, class_id);
	struct lfb *lfb;
	int result;

	if (module && dp_class_of(class_id)) {
		result = fe->kernel->create(fe, class_id, instance, row, true,
					    err);
		if (!result && fe->journal.undoing)
			return fail(err, E_NOT_SUPPORTED,
				    "the LFB is back without its data");
		return result;
	}
	if (fe->journal.undoing)
		TAILQ_FOREACH_REVERSE(lfb, &fe->lfbs, lfb_list, link)
			if (lfb->gone && !lfb->undone &&
			    lfb->module == module && lfb->row == row &&
			    lfb->instance == instance) {
				lfb->gone = false;
				return E_SUCCESS;
			}

	result = lfb_find(fe, class_id, instance, &lfb, err);
	if (!result)
		return fail(err, E_EXISTS, "row %u has that instance",
			    lfb->row);
	if (!module)
		return result;
	if (module->binding)
		return fail(err, E_NOT_SUPPORTED, "%s has only instance %d",
			    module->holder.classes->name, LFB_INSTANCE);
	result = check_room(fe, 1, err);
	if (!result)
		lfb_new(fe, module, instance, row)->asked_for = true;
	return result;
}

struct module *module_new(struct fe *fe, uint32_t class_id)
{
	struct module *module = xzalloc(sizeof(*module));
	struct error none;

	lfb_model_share(&module->holder, lfb_class_by_id(&fe->model, class_id),
			&none);
	module->binding = fe->kernel->loadable(class_id);
	TAILQ_INSERT_TAIL(&fe->modules, module, link);
	return module;
}

static int load_result(int status)
{
	switch (-status) {
	case 0:
		return E_SUCCESS;
	case ENOENT:
		return E_LFB_UNKNOWN;
	case EEXIST:
		return E_EXISTS;
	case EINVAL:
		return E_INVALID_PARAMETERS;
	default:
		return E_INTERNAL_ERROR;
	}
}

/* @choice is only compared with what the files say; it is never a path. */
int module_load(struct fe *fe, const struct lfb_choice *choice,
		uint32_t instances, const struct lfb_value *request,
		struct error *err)
{
	int result = instances ? check_room(fe, instances, err) : E_SUCCESS;
	const struct lfb_choice own = { numbering_resolve(fe, choice->id),
					choice->name, choice->version };
	const struct lfb_class *class;
	struct module *module;
	uint32_t i, id, count = 0;

	for (class = fe->model.classes; class; class = class->next)
		count++;
	if (count >= MAX_MODULES)
		return fail(err, E_MEMORY_ERROR, "at most %d classes fit",
			    MAX_MODULES);
	if (!result)
		result = load_result(
			lfb_model_add(&fe->model, fe->xml_dir, choice, 1, err));
	/* No file has an old ID of ours, yet that class is there. */
	if (result == E_LFB_UNKNOWN &&
	    numbering_of(fe, choice->id) == NUMBERING_OLD &&
	    lfb_class_find(&fe->model, &own))
		return fail(err, E_EXISTS, "class %u is loaded already",
			    choice->id);
	if (result)
		return result;

	id = lfb_class_find(&fe->model, choice)->id;
	module = module_new(fe, id);
	module->request = lfb_value_copy(request);
	if (module->binding)
		result = fe->kernel->load(fe, id, err);
	for (i = 1; i <= instances && !result; i++) {
		result = check_room(fe, 1, err);
		if (!result && module->binding)
			result = fe->kernel->create(fe, id, i, unused_row(fe),
						    false, err);
		else if (!result)
			lfb_new(fe, module, i, unused_row(fe));
	}
	if (result) {
		module->gone = true;
		module->undone = true;
		lfb_model_remove(&fe->model, module->holder.classes->id);
	}
	return result;
}

/* Add the rows of the SM LFB's LFBLoad to @table. */
void module_list_requests(struct fe *fe, struct lfb_value *table)
{
	const struct module *module;

	TAILQ_FOREACH(module, &fe->modules, link)
		if (module->request && !module->gone)
			lfb_value_attach(table,
					 lfb_value_copy(module->request));
}

/* Load a class whose LFBs the kernel has from before, or from someone else. */
int module_adopt(struct fe *fe, uint32_t class_id, struct error *err)
{
	const struct lfb_type *root = lfb_of(fe, CLASS_SM)->class->root;
	const struct lfb_choice choice = { class_id, NULL, SM_DEFAULT_VERSION };
	struct lfb_value *loads, *row;
	uint32_t unused = 0;
	int result;

	loads = lfb_value_new(lfb_type_child(root, SM_LFB_LOAD), SM_LFB_LOAD);
	module_list_requests(fe, loads);
	while (lfb_value_child(loads, unused))
		unused++;
	row = lfb_value_add(loads, unused);
	lfb_value_add_number(row, SM_LOAD_CLASS, class_id);
	lfb_value_fill(row);
	result = module_load(fe, &choice, 0, row, err);
	lfb_value_free(loads);
	return result;
}

static int check_unused(struct fe *fe, const struct module *module,
			struct error *err)
{
	const struct lfb *lfb;

	if (module->binding)
		fe->kernel->refresh(fe, err);
	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		if (lfb->module == module && !lfb->gone &&
		    (lfb->asked_for ||
		     !(lfb->storage ? storage_is_untouched(lfb->storage) :
				      fe->kernel->is_untouched(lfb))))
			return fail(
				err, E_BUSY,
				"instance %u is in use; delete FEObject/LFBSelectors[%u] first",
				lfb->instance, lfb->row);
	if (alias_refers_to(fe, module->holder.classes->id))
		return fail(err, E_BUSY, "an alias of another class uses it");
	return E_SUCCESS;
}

int module_unload(struct fe *fe, struct module *module, struct error *err)
{
	if (!fe->journal.undoing && check_unused(fe, module, err))
		return E_BUSY;
	module->gone = true;
	module->undone = fe->journal.undoing;
	lfb_model_remove(&fe->model, module->holder.classes->id);
	return E_SUCCESS;
}

/* Take back the last unloading of that row of LFBLoad. */
int module_restore(struct fe *fe, uint32_t row, struct error *err)
{
	struct module *module;

	TAILQ_FOREACH_REVERSE(module, &fe->modules, module_list, link)
		if (module->gone && !module->undone && module->request &&
		    module->request->id == row) {
			module->gone = false;
			return load_result(lfb_model_share(
				&fe->model, module->holder.classes, err));
		}
	return fail(err, E_INTERNAL_ERROR, "the class is gone");
}

/* RFC 7408 2.5. Each operation counts as a packet. */
static void count(struct fe *fe, const struct forces_op *op, int result,
		  uint32_t first)
{
	uint32_t len = PATH_OVERHEAD + 4 * op->path.count + op->data.len;
	struct error ignored;
	struct lfb *lfb;

	if (find_known(fe, numbering_resolve(fe, op->path.class_id),
		       op->path.instance, &lfb, &ignored))
		return;
	lfb->traffic[first]++;
	lfb->traffic[first + 1] += !!result;
	lfb->traffic[first + 2] += len;
	lfb->traffic[first + 3] += result ? len : 0;
}

void lfb_count_received(struct fe *fe, const struct forces_op *op, int result)
{
	count(fe, op, result, LFB_PROP_RECEIVED_PACKETS);
}

void lfb_count_sent(struct fe *fe, const struct forces_op *op, int result)
{
	count(fe, op, result, LFB_PROP_SENT_PACKETS);
}

/* The CE does not hear that someone else has deleted an LFB and made it again,
 * so it would not renew its subscriptions. They are kept for that case.
 */
static bool may_return(const struct lfb *lfb)
{
	return lfb->vanished && !lfb->module->gone && properties_exist(lfb);
}

void lfbs_sweep(struct fe *fe)
{
	struct module *module, *next_module;
	struct lfb *lfb, *next, *successor;
	struct error ignored;

	for (lfb = TAILQ_FIRST(&fe->lfbs); lfb; lfb = next) {
		next = TAILQ_NEXT(lfb, link);
		if (lfb_exists(lfb) || may_return(lfb))
			continue;
		if (!lfb->gone && lfb->module->request && lfb->module->binding)
			fe->kernel->destroy(lfb, &ignored);
		if (find_known(fe, lfb->class->id, lfb->instance, &successor,
			       &ignored))
			properties_forget(lfb);
		TAILQ_REMOVE(&fe->lfbs, lfb, link);
		storage_free(lfb);
		free(lfb);
	}
	for (module = TAILQ_FIRST(&fe->modules); module; module = next_module) {
		next_module = TAILQ_NEXT(module, link);
		if (!module->gone)
			continue;
		if (module->request && module->binding)
			fe->kernel->unload();
		TAILQ_REMOVE(&fe->modules, module, link);
		lfb_value_free(module->request);
		lfb_model_free(&module->holder);
		free(module);
	}
}
