// SPDX-License-Identifier: GPL-2.0
/* Setting up an FE with its built-in classes, and freeing it. */
#include <errno.h>
#include <stdlib.h>

#include "engine.h"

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

/* Those of @fe->bindings, then those of the kernel; NULL after the last. */
static const struct binding *built_in(const struct fe *fe, size_t i)
{
	const struct binding *const *binding = fe->bindings;

	for (; *binding && i; i--)
		binding++;
	return *binding ?: fe->kernel->built_in[i];
}

/* Load the classes that are built in, once. Returns 0 or a negative errno. */
int fe_load(struct fe *fe, const char *dir, struct error *err)
{
	struct lfb_choice *choices = NULL;
	const struct binding *binding;
	int status;
	size_t i;

	if (fe->model.classes)
		return 0;
	TAILQ_INIT(&fe->modules);
	TAILQ_INIT(&fe->lfbs);
	TAILQ_INIT(&fe->journal.made);
	TAILQ_INIT(&fe->journal.waiting);
	for (i = 0; (binding = built_in(fe, i)); i++) {
		choices = xgrow(choices, i, sizeof(*choices));
		choices[i] = (struct lfb_choice){ binding->class_id, NULL,
						  binding->version };
	}
	status = lfb_model_add(&fe->model, dir, choices, i, err);
	for (i = 0; !status && (binding = built_in(fe, i)); i++)
		status = binding_check(&fe->model, binding, err);
	free(choices);
	return status;
}

void fe_create_lfbs(struct fe *fe)
{
	const struct binding *binding;
	size_t i;

	for (i = 0; (binding = built_in(fe, i)); i++)
		module_new(fe, binding->class_id)->binding = binding;
	for (i = 0; (binding = fe->bindings[i]); i++)
		lfb_new(fe, module_find(fe, binding->class_id), LFB_INSTANCE,
			i);
}

int fe_start(struct fe *fe, struct event_base *base, struct error *err)
{
	const struct binding *binding;
	size_t i;

	for (i = 0; (binding = built_in(fe, i)); i++)
		if (binding->start && binding->start(fe, base, err))
			return -EINVAL;
	return 0;
}

void fe_stop(struct fe *fe)
{
	const struct binding *binding;
	size_t i;

	for (i = 0; (binding = built_in(fe, i)); i++)
		if (binding->stop)
			binding->stop();
}

/* What the kernel has stays as it is. */
void fe_free(struct fe *fe)
{
	struct module *module;

	TAILQ_FOREACH(module, &fe->modules, link) {
		lfb_value_free(module->request);
		module->request = NULL;
		module->gone = true;
	}
	lfbs_sweep(fe);
	lfb_model_free(&fe->model);
	buf_free(&fe->properties);
	buf_free(&fe->old_properties);
	event_forget_filters(fe);
	kfe_nl_close(&fe->nl);
}
