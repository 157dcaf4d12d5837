// SPDX-License-Identifier: GPL-2.0
/* The classes that this FE implements. */
#include <errno.h>

#include "binding.h"

const struct binding *const bindings[] = {
	&fe_object_binding, &fepo_binding, &sm_binding,
	&cause_binding,	    &bfd_binding,  NULL,
};

const struct binding *binding_find(uint32_t class_id)
{
	const struct binding *const *binding = bindings;

	while (*binding && (*binding)->class_id != class_id)
		binding++;
	return *binding;
}

const struct part *binding_find_part(uint32_t class_id, uint32_t id)
{
	const struct part *part;

	for (part = binding_find(class_id)->parts; part->id; part++)
		if (part->id == id)
			return part;
	return NULL;
}

static int binding_check(const struct binding *binding, struct error *err)
{
	const struct lfb_class *class;
	const struct part *part;
	uint32_t event;

	class = lfb_class_by_id(&fe.model, binding->class_id);
	if (!class)
		return fail(err, -ENOENT, "no XML file defines class %u",
			    binding->class_id);
	for (part = binding->parts; part->id; part++)
		if (!lfb_field_by_id(class->root, part->id))
			return fail(err, -ENOENT,
				    "the XML of %s lacks component %u",
				    class->name, part->id);
	for (event = 1; event <= binding->last_event; event++)
		if (!lfb_event_by_id(class, event))
			return fail(err, -ENOENT,
				    "the XML of %s lacks event %u", class->name,
				    event);
	return 0;
}

int bindings_start(struct error *err)
{
	const struct binding *const *binding;

	for (binding = bindings; *binding; binding++)
		if (binding_check(*binding, err) ||
		    ((*binding)->start && (*binding)->start(err)))
			return -EINVAL;
	return 0;
}

void bindings_reset(void)
{
	const struct binding *const *binding;

	for (binding = bindings; *binding; binding++)
		if ((*binding)->reset)
			(*binding)->reset();
}

void bindings_stop(void)
{
	const struct binding *const *binding;

	for (binding = bindings; *binding; binding++)
		if ((*binding)->stop)
			(*binding)->stop();
}
