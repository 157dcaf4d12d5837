// SPDX-License-Identifier: GPL-2.0
/* The classes that are loaded, and their instances. What a request unloads or
 * deletes is only marked, and freed once that can no longer be undone.
 */
#include <errno.h>
#include <stdlib.h>

#include "engine.h"
#include "fe/bindings/datapath.h"

#define MAX_MODULES 256
/* A TLV's header, the flags and the count. */
#define PATH_OVERHEAD 8

struct fe fe = {
	.owner = KFE_OWNER_FORCES,
	.ces = TAILQ_HEAD_INITIALIZER(fe.ces),
};
struct module_list modules = TAILQ_HEAD_INITIALIZER(modules);
struct lfb_list lfbs = TAILQ_HEAD_INITIALIZER(lfbs);

/* In the order of LFBSelectors, so append only. */
static const struct binding *const bindings[] = {
	&fe_object_binding, &fepo_binding, &sm_binding,
	&tml_binding,	    &bfd_binding,  &datapath_binding,
};

struct module *module_find(uint32_t class_id)
{
	struct module *module;

	TAILQ_FOREACH(module, &modules, link)
		if (!module->gone && module->holder.classes->id == class_id)
			break;
	return module;
}

static int find_known(uint32_t class_id, uint32_t instance, struct lfb **lfb,
		      struct error *err)
{
	bool in_use = false;

	TAILQ_FOREACH(*lfb, &lfbs, link) {
		if (!lfb_exists(*lfb) || (*lfb)->class->id != class_id)
			continue;
		if ((*lfb)->instance == instance)
			return E_SUCCESS;
		in_use = true;
	}
	if (in_use)
		return fail(err, E_LFB_INSTANCE_ID_NOT_FOUND,
			    "there is no instance %u", instance);
	if (module_find(class_id))
		return fail(err, E_LFB_NOT_FOUND, "the class has no instance");
	return fail(err, E_LFB_UNKNOWN, "class %u is not loaded", class_id);
}

int lfb_find(uint32_t class_id, uint32_t instance, struct lfb **lfb,
	     struct error *err)
{
	int result = find_known(class_id, instance, lfb, err);

	if (!result || !dp_class_of(class_id))
		return result;
	return kernel_refresh(err) ?: find_known(class_id, instance, lfb, err);
}

struct lfb *lfb_of(const struct binding *binding)
{
	struct lfb *lfb = TAILQ_FIRST(&lfbs);

	while (lfb->module->binding != binding)
		lfb = TAILQ_NEXT(lfb, link);
	return lfb;
}

struct lfb *lfb_new(struct module *module, uint32_t instance, uint32_t row)
{
	struct lfb *lfb = xzalloc(sizeof(*lfb));

	lfb->module = module;
	lfb->class = module->holder.classes;
	lfb->instance = instance;
	lfb->row = row;
	if (!module->binding)
		lfb->storage = storage_new(lfb->class);
	TAILQ_INSERT_TAIL(&lfbs, lfb, link);
	return lfb;
}

static int check_room(uint32_t wanted, struct error *err)
{
	const struct lfb *lfb;

	TAILQ_FOREACH(lfb, &lfbs, link)
		wanted += lfb_exists(lfb) && !dp_class_of(lfb->class->id);
	if (wanted > MAX_LFBS)
		return fail(err, E_MEMORY_ERROR, "at most %d LFBs fit",
			    MAX_LFBS);
	if (storage_is_full())
		return fail(err, E_MEMORY_ERROR, "storage-mib is used up");
	return E_SUCCESS;
}

static uint32_t unused_row(void)
{
	const struct lfb *lfb;
	uint32_t row = 0, count = 0;
	bool *used;

	TAILQ_FOREACH(lfb, &lfbs, link)
		count++;
	used = xzalloc((count + 1) * sizeof(*used));
	TAILQ_FOREACH(lfb, &lfbs, link)
		if (lfb_exists(lfb) && lfb->row < count)
			used[lfb->row] = true;
	while (used[row])
		row++;
	free(used);
	return row;
}

int lfb_create(uint32_t class_id, uint32_t instance, uint32_t row,
	       struct error *err)
{
	struct module *module = module_find(class_id);
	struct lfb *lfb;
	int result;

	if (module && dp_class_of(class_id)) {
		result = kernel_create(class_id, instance, row, true, err);
		if (!result && journal_is_undoing())
			return fail(err, E_NOT_SUPPORTED,
				    "the LFB is back without its data");
		return result;
	}
	if (journal_is_undoing())
		TAILQ_FOREACH_REVERSE(lfb, &lfbs, lfb_list, link)
			if (lfb->gone && !lfb->undone &&
			    lfb->module == module && lfb->row == row &&
			    lfb->instance == instance) {
				lfb->gone = false;
				return E_SUCCESS;
			}

	result = lfb_find(class_id, instance, &lfb, err);
	if (!result)
		return fail(err, E_EXISTS, "row %u has that instance",
			    lfb->row);
	if (!module)
		return result;
	if (module->binding)
		return fail(err, E_NOT_SUPPORTED, "%s has only instance %d",
			    module->holder.classes->name, LFB_INSTANCE);
	result = check_room(1, err);
	if (!result)
		lfb_new(module, instance, row)->asked_for = true;
	return result;
}

static struct module *module_new(uint32_t class_id)
{
	struct module *module = xzalloc(sizeof(*module));
	struct error none;

	lfb_model_share(&module->holder, lfb_class_by_id(&fe.model, class_id),
			&none);
	module->binding = kernel_binding(class_id);
	TAILQ_INSERT_TAIL(&modules, module, link);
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
int module_load(const struct lfb_choice *choice, uint32_t instances,
		const struct lfb_value *request, struct error *err)
{
	int result = instances ? check_room(instances, err) : E_SUCCESS;
	const struct lfb_choice own = { numbering_resolve(choice->id),
					choice->name, choice->version };
	const struct lfb_class *class;
	struct module *module;
	uint32_t i, count = 0;

	for (class = fe.model.classes; class; class = class->next)
		count++;
	if (count >= MAX_MODULES)
		return fail(err, E_MEMORY_ERROR, "at most %d classes fit",
			    MAX_MODULES);
	if (!result)
		result = load_result(
			lfb_model_add(&fe.model, daemon_xml_dir(&self.settings),
				      choice, 1, err));
	/* No file has an old ID of ours, yet that class is there. */
	if (result == E_LFB_UNKNOWN &&
	    numbering_of(choice->id) == NUMBERING_OLD &&
	    lfb_class_find(&fe.model, &own))
		return fail(err, E_EXISTS, "class %u is loaded already",
			    choice->id);
	if (result)
		return result;

	module = module_new(lfb_class_find(&fe.model, choice)->id);
	module->request = lfb_value_copy(request);
	if (module->binding)
		result = kernel_load(module, err);
	for (i = 1; i <= instances && !result; i++) {
		result = check_room(1, err);
		if (!result && module->binding)
			result = kernel_create(module->binding->class_id, i,
					       unused_row(), false, err);
		else if (!result)
			lfb_new(module, i, unused_row());
	}
	if (result) {
		module->gone = true;
		module->undone = true;
		lfb_model_remove(&fe.model, module->holder.classes->id);
	}
	return result;
}

static int check_unused(const struct module *module, struct error *err)
{
	const struct lfb *lfb;

	if (module->binding)
		kernel_refresh(err);
	TAILQ_FOREACH(lfb, &lfbs, link)
		if (lfb->module == module && !lfb->gone &&
		    (lfb->asked_for ||
		     !(lfb->storage ? storage_is_untouched(lfb->storage) :
				      kernel_is_untouched(lfb))))
			return fail(
				err, E_BUSY,
				"instance %u is in use; delete FEObject/LFBSelectors[%u] first",
				lfb->instance, lfb->row);
	if (setting_refers_to(module->holder.classes->id))
		return fail(err, E_BUSY, "an alias of another class uses it");
	return E_SUCCESS;
}

int module_unload(struct module *module, struct error *err)
{
	if (!journal_is_undoing() && check_unused(module, err))
		return E_BUSY;
	module->gone = true;
	module->undone = journal_is_undoing();
	lfb_model_remove(&fe.model, module->holder.classes->id);
	return E_SUCCESS;
}

/* Take back the last unloading of that row of LFBLoad. */
int module_restore(uint32_t row, struct error *err)
{
	struct module *module;

	TAILQ_FOREACH_REVERSE(module, &modules, module_list, link)
		if (module->gone && !module->undone && module->request &&
		    module->request->id == row) {
			module->gone = false;
			return load_result(lfb_model_share(
				&fe.model, module->holder.classes, err));
		}
	return fail(err, E_INTERNAL_ERROR, "the class is gone");
}

/* RFC 7408 2.5. Each operation counts as a packet. */
static void count(const struct forces_op *op, int result, uint32_t first)
{
	uint32_t len = PATH_OVERHEAD + 4 * op->path.count + op->data.len;
	struct error ignored;
	struct lfb *lfb;

	if (find_known(numbering_resolve(op->path.class_id), op->path.instance,
		       &lfb, &ignored))
		return;
	lfb->traffic[first]++;
	lfb->traffic[first + 1] += !!result;
	lfb->traffic[first + 2] += len;
	lfb->traffic[first + 3] += result ? len : 0;
}

void lfb_count_received(const struct forces_op *op, int result)
{
	count(op, result, LFB_PROP_RECEIVED_PACKETS);
}

void lfb_count_sent(const struct forces_op *op, int result)
{
	count(op, result, LFB_PROP_SENT_PACKETS);
}

/* The CE does not hear that someone else has deleted an LFB and made it again,
 * so it would not renew its subscriptions. They are kept for that case.
 */
static bool may_return(const struct lfb *lfb)
{
	return lfb->vanished && !lfb->module->gone && setting_exists(lfb);
}

void lfbs_sweep(void)
{
	struct module *module, *next_module;
	struct lfb *lfb, *next, *heir;
	struct error ignored;

	for (lfb = TAILQ_FIRST(&lfbs); lfb; lfb = next) {
		next = TAILQ_NEXT(lfb, link);
		if (lfb_exists(lfb) || may_return(lfb))
			continue;
		if (!lfb->gone && lfb->module->request && lfb->module->binding)
			kernel_delete(lfb, &ignored);
		if (find_known(lfb->class->id, lfb->instance, &heir, &ignored))
			setting_forget(lfb);
		TAILQ_REMOVE(&lfbs, lfb, link);
		storage_free(lfb->storage);
		free(lfb);
	}
	for (module = TAILQ_FIRST(&modules); module; module = next_module) {
		next_module = TAILQ_NEXT(module, link);
		if (!module->gone)
			continue;
		if (module->request && module->binding)
			kernel_unload();
		TAILQ_REMOVE(&modules, module, link);
		lfb_value_free(module->request);
		lfb_model_free(&module->holder);
		free(module);
	}
}

static int binding_check(const struct lfb_model *model,
			 const struct binding *binding, struct error *err)
{
	const struct lfb_class *class;
	const struct part *part;
	uint32_t event;

	class = lfb_class_by_id(model, binding->class_id);
	for (part = binding->parts; part->id; part++)
		if (!lfb_field_by_id(class->root, part->id))
			return fail(err, -ENOENT,
				    "the XML of %s lacks component %u",
				    class->name, part->id);
	for (event = 1; event <= binding->own_events; event++)
		if (!lfb_event_by_id(class, event))
			return fail(err, -ENOENT,
				    "the XML of %s lacks event %u", class->name,
				    event);
	return 0;
}

/* Those of bindings[], then those of the datapath; NULL after the last. */
static const struct binding *built_in(size_t i)
{
	if (i < ARRAY_SIZE(bindings))
		return bindings[i];
	return kernel_bindings[i - ARRAY_SIZE(bindings)];
}

/* Load the classes that are built in, once. Returns 0 or a negative errno. */
int lfbs_load(const char *dir, struct error *err)
{
	struct lfb_choice choices[ARRAY_SIZE(bindings) + KFE_LFB_CLASS_MAX];
	int status;
	size_t i;

	if (fe.model.classes)
		return 0;
	for (i = 0; built_in(i); i++)
		choices[i] = (struct lfb_choice){
			.id = built_in(i)->class_id,
			.version = built_in(i)->version,
		};
	status = lfb_model_add(&fe.model, dir, choices, i, err);
	for (i = 0; !status && built_in(i); i++)
		status = binding_check(&fe.model, built_in(i), err);
	return status;
}

void lfbs_create(void)
{
	size_t i;

	for (i = 0; built_in(i); i++) {
		struct module *module = module_new(built_in(i)->class_id);

		module->binding = built_in(i);
		if (i < ARRAY_SIZE(bindings))
			lfb_new(module, LFB_INSTANCE, i);
	}
}

int lfbs_start(struct error *err)
{
	size_t i;

	for (i = 0; built_in(i); i++)
		if (built_in(i)->start && built_in(i)->start(err))
			return -EINVAL;
	return 0;
}

void lfbs_stop(void)
{
	size_t i;

	for (i = 0; built_in(i); i++)
		if (built_in(i)->stop)
			built_in(i)->stop();
}

/* What the kernel has stays as it is. */
void lfbs_free(void)
{
	struct module *module;

	TAILQ_FOREACH(module, &modules, link) {
		lfb_value_free(module->request);
		module->request = NULL;
		module->gone = true;
	}
	lfbs_sweep();
	lfb_model_free(&fe.model);
}
