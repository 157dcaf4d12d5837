// SPDX-License-Identifier: GPL-2.0
/* The list of classes, and looking things up in it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/arena.h"
#include "model.h"

static int check_clash(const struct lfb_model *model,
		       const struct lfb_class *class, struct error *err)
{
	const struct lfb_class *other;

	for (other = model->classes; other; other = other->next) {
		bool same_id = other->id == class->id;

		if (same_id != !strcasecmp(other->name, class->name))
			return fail(err, -EEXIST,
				    "class %s (%u) has the %s of %s (%u)",
				    class->name, class->id,
				    same_id ? "ID" : "name", other->name,
				    other->id);
		if (same_id && !strcmp(other->version, class->version))
			return fail(err, -EEXIST,
				    "version %s of class %s is there already",
				    class->version, class->name);
	}
	return 0;
}

static bool comes_before(const struct lfb_class *a, const struct lfb_class *b)
{
	if (a->id != b->id)
		return a->id < b->id;
	return strverscmp(a->version, b->version) > 0;
}

int lfb_model_share(struct lfb_model *model, const struct lfb_class *class,
		    struct error *err)
{
	struct lfb_class **link = &model->classes, *entry;

	if (check_clash(model, class, err))
		return -EEXIST;
	while (*link && comes_before(*link, class))
		link = &(*link)->next;
	entry = xzalloc(sizeof(*entry));
	*entry = *class;
	entry->arena = arena_get(class->arena);
	entry->next = *link;
	*link = entry;
	return 0;
}

bool lfb_model_remove(struct lfb_model *model, uint32_t id)
{
	struct lfb_class **link = &model->classes, *class;
	bool found = false;

	while ((class = *link)) {
		if (class->id != id) {
			link = &class->next;
			continue;
		}
		*link = class->next;
		arena_put(class->arena);
		free(class);
		found = true;
	}
	return found;
}

void lfb_model_free(struct lfb_model *model)
{
	while (model->classes)
		lfb_model_remove(model, model->classes->id);
}

bool lfb_choice_matches(const struct lfb_choice *choice, uint32_t id,
			const char *name, const char *version)
{
	return (choice->id || choice->name) &&
	       (!choice->id || choice->id == id) &&
	       (!choice->name || !strcasecmp(choice->name, name)) &&
	       (!choice->version || !strcmp(choice->version, version));
}

const struct lfb_class *lfb_class_find(const struct lfb_model *model,
				       const struct lfb_choice *choice)
{
	const struct lfb_class *class = model->classes;

	while (class && !lfb_choice_matches(choice, class->id, class->name,
					    class->version))
		class = class->next;
	return class;
}

const struct lfb_class *lfb_class_by_id(const struct lfb_model *model,
					uint32_t id)
{
	return lfb_class_find(model, &(struct lfb_choice){ .id = id });
}

const struct lfb_class *lfb_class_by_name(const struct lfb_model *model,
					  const char *name)
{
	return lfb_class_find(model, &(struct lfb_choice){ .name = name });
}

const struct lfb_class *lfb_class_for(const struct lfb_model *model,
				      uint32_t id)
{
	const struct lfb_class *class = lfb_class_by_id(model, id);

	if (class || !id)
		return class;
	for (class = model->classes; class; class = class->next)
		if (class->second_id == id)
			break;
	return class;
}

const struct lfb_metadata *lfb_metadata_by_id(const struct lfb_model *model,
					      uint32_t id)
{
	const struct lfb_metadata *def;
	const struct lfb_class *class;

	for (class = model->classes; class; class = class->next)
		for (def = class->metadata; def; def = def->next)
			if (def->id == id)
				return def;
	return NULL;
}

const struct lfb_event *lfb_event_by_id(const struct lfb_class *class,
					uint32_t id)
{
	size_t i;

	for (i = 0; i < class->event_count; i++)
		if (class->events[i].id == id)
			return &class->events[i];
	return NULL;
}

const struct lfb_event *lfb_event_by_name(const struct lfb_class *class,
					  const char *name)
{
	size_t i;

	for (i = 0; i < class->event_count; i++)
		if (!strcasecmp(class->events[i].name, name))
			return &class->events[i];
	return NULL;
}

/* What follows the event's ID, subscripts or a property, is the caller's. */
static int resolve_event(const struct forces_path *path,
			 struct lfb_place *place, struct error *err)
{
	if (path->count > 1)
		place->event = lfb_event_by_id(place->class, path->ids[1]);
	if (!place->event)
		return fail(err, E_INVALID_PATH, "%s has no such event",
			    place->class->name);
	place->type = place->event->report;
	place->access = 0;
	return E_SUCCESS;
}

int lfb_resolve(const struct lfb_model *model, const struct forces_path *path,
		struct lfb_place *place, struct error *err)
{
	const struct lfb_class *class = lfb_class_for(model, path->class_id);
	bool capability = false;
	size_t i;

	if (!class)
		return fail(err, E_LFB_UNKNOWN, "class %u is unknown",
			    path->class_id);
	*place = (struct lfb_place){
		.class = class,
		.type = class->root,
		.access = LFB_READ | LFB_WRITE,
	};
	if (class->event_count && path->count &&
	    path->ids[0] == class->event_base)
		return resolve_event(path, place, err);

	for (i = 0; i < path->count; i++) {
		const struct lfb_type *parent = place->type;
		uint32_t id = path->ids[i];

		place->field = lfb_field_by_id(parent, id);
		place->type = lfb_type_child(parent, id);
		if (!place->type || (parent->fixed && id >= parent->max_rows))
			return fail(err, E_INVALID_PATH,
				    "%s has no ID %u at step %zu of the path",
				    class->name, id, i + 1);
		if (place->field && !capability) {
			place->access = lfb_field_access(place->field,
							 place->access);
			capability = place->field->capability;
		}
		if (place->type->alias && !place->alias_at)
			place->alias_at = i + 1;
	}
	return E_SUCCESS;
}
