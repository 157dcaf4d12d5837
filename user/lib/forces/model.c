// SPDX-License-Identifier: GPL-2.0
/* Looking things up in the model. Names match in any letter case. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "lib/text.h"
#include "model.h"

/* Zeroed, and lasts as long as @model. */
void *lfb_model_alloc(struct lfb_model *model, size_t count, size_t size)
{
	model->blocks = xgrow(model->blocks, model->block_count,
			      sizeof(void *));
	return model->blocks[model->block_count++] = xzalloc(count * size);
}

void lfb_model_free(struct lfb_model *model)
{
	while (model->block_count)
		free(model->blocks[--model->block_count]);
	free(model->blocks);
	*model = (struct lfb_model){ 0 };
}

const struct lfb_class *lfb_class_by_id(const struct lfb_model *model,
					uint32_t id)
{
	const struct lfb_class *class = model->classes;

	while (class && class->id != id)
		class = class->next;
	return class;
}

const struct lfb_class *lfb_class_by_name(const struct lfb_model *model,
					  const char *name)
{
	const struct lfb_class *class = model->classes;

	while (class && strcasecmp(class->name, name))
		class = class->next;
	return class;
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

const struct lfb_field *lfb_field_by_id(const struct lfb_type *type,
					uint32_t id)
{
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (type->fields[i].id == id)
			return &type->fields[i];
	return NULL;
}

const struct lfb_field *lfb_field_by_name(const struct lfb_type *type,
					  const char *name)
{
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (!strcasecmp(type->fields[i].name, name))
			return &type->fields[i];
	return NULL;
}

/* The type of a row or field, or NULL if there can be none with @id. */
const struct lfb_type *lfb_type_child(const struct lfb_type *type, uint32_t id)
{
	const struct lfb_field *field = lfb_field_by_id(type, id);

	return field ? field->type : type->row;
}

/* Reads digits, with a minus if @type is signed; checks only 64 bits. */
bool lfb_number_parse(const struct lfb_type *type, const char *text,
		      uint64_t *number)
{
	bool minus = *text == '-';

	if (type->kind != LFB_SIGNED)
		return parse_u64(text, number);
	if (!parse_u64(text + minus, number) ||
	    *number > (uint64_t)INT64_MAX + minus)
		return false;
	if (minus)
		*number = -*number;
	return true;
}

static bool range_holds(const struct lfb_type *type, struct lfb_range range,
			uint64_t number)
{
	if (type->kind == LFB_SIGNED)
		return (int64_t)range.min <= (int64_t)number &&
		       (int64_t)number <= (int64_t)range.max;
	return range.min <= number && number <= range.max;
}

static struct lfb_range range_of_width(const struct lfb_type *type)
{
	uint64_t ones = UINT64_MAX >> (64 - 8 * type->size);

	if (type->kind == LFB_SIGNED)
		return (struct lfb_range){ ~(ones >> 1), ones >> 1 };
	return (struct lfb_range){ 0, type->kind == LFB_BOOLEAN ? 1 : ones };
}

static struct word number_format(const struct lfb_type *type, uint64_t number)
{
	struct word word;

	if (type->kind == LFB_SIGNED)
		snprintf(word.text, sizeof(word.text), "%" PRId64,
			 (int64_t)number);
	else
		snprintf(word.text, sizeof(word.text), "%" PRIu64, number);
	return word;
}

/* Returns E_SUCCESS, or E_VALUE_OUT_OF_RANGE with a list of what is allowed. */
int lfb_number_check(const struct lfb_type *type, uint64_t number,
		     struct error *err)
{
	const struct lfb_range *ranges = type->ranges;
	struct lfb_range width = range_of_width(type);
	size_t i, range_count = type->range_count;

	if (!range_count && !type->special_count) {
		ranges = &width;
		range_count = 1;
	}
	for (i = 0; i < range_count; i++)
		if (range_holds(type, ranges[i], number))
			return E_SUCCESS;
	for (i = 0; i < type->special_count; i++)
		if (type->specials[i].number == number)
			return E_SUCCESS;

	error_format(err,
		     "%s is out of range:", number_format(type, number).text);
	for (i = 0; i < range_count; i++)
		str_append(err->text, sizeof(err->text), "%s %s to %s",
			   i ? "," : "",
			   number_format(type, ranges[i].min).text,
			   number_format(type, ranges[i].max).text);
	for (i = 0; i < type->special_count; i++)
		str_append(err->text, sizeof(err->text), "%s %s (%s)",
			   i + range_count ? "," : "",
			   number_format(type, type->specials[i].number).text,
			   type->specials[i].name);
	return E_VALUE_OUT_OF_RANGE;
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

/* Returns an enum forces_result. Whether the data exists is not asked. */
int lfb_resolve(const struct lfb_model *model, const struct forces_path *path,
		struct lfb_place *place, struct error *err)
{
	const struct lfb_class *class = lfb_class_by_id(model, path->class_id);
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
		place->field = lfb_field_by_id(place->type, path->ids[i]);
		place->type = lfb_type_child(place->type, path->ids[i]);
		if (!place->type)
			return fail(err, E_INVALID_PATH,
				    "%s has no ID %u at step %zu of the path",
				    class->name, path->ids[i], i + 1);
		if (place->field)
			place->access &= place->field->access;
	}
	return E_SUCCESS;
}
