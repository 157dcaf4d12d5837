// SPDX-License-Identifier: GPL-2.0
/* Events from XML, RFC 5812 4.7.6 and RFC 7408 2.4. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "xml.h"

/* The variable of a subscript that the XML leaves out. No name is like it. */
#define IMPLIED " "

static const struct lfb_field *find_field(struct loader *loader, xmlNode *node,
					  const struct lfb_type *type,
					  const char *name)
{
	const struct lfb_field *field = lfb_field_by_name(type, name);
	const char *meant = field ? NULL : xml_mend(loader, node, name);

	return meant ? lfb_field_by_name(type, meant) : field;
}

/* Take one step from the field @end, which becomes the new end. */
static struct lfb_event_step read_step(struct loader *loader, xmlNode *node,
				       struct lfb_field *end)
{
	const char *text = xml_text(loader, node);
	struct lfb_event_step step = { 0 };
	const struct lfb_field *field;

	if (xml_is(node, "eventField")) {
		field = find_field(loader, node, end->type, text);
		if (field)
			*end = *field;
		else
			xml_fail(loader, node, "\"%.64s\" is no part of %s%s",
				 text, end->name,
				 end->type->row ? ", which needs a subscript" :
						  "");
		step.id = end->id;
		return step;
	}
	if (!end->type->row || !*text) {
		xml_fail(loader, node, "\"%.64s\" is no row of %s", text,
			 end->name);
		return step;
	}
	if (isdigit((uint8_t)*text))
		step.id = xml_u32(loader, node, "eventSubscript", text, 0);
	else
		step.variable = text;
	end->type = end->type->row;
	return step;
}

/* Follow an eventTarget or eventReport to the field that it ends in. */
static struct lfb_field read_path(struct loader *loader,
				  const struct lfb_class *class,
				  struct lfb_event_path *path, xmlNode *parent)
{
	struct lfb_field end = { .name = class->name, .type = class->root };
	bool optional = false;
	xmlNode *node;

	/* One more, for an implied subscript. */
	path->steps = xml_new(loader, struct lfb_event_step,
			      xmlChildElementCount(parent) + 1);
	for (node = xmlFirstElementChild(parent); node && !loader->status;
	     node = xmlNextElementSibling(node)) {
		path->steps[path->count++] = read_step(loader, node, &end);
		optional |= end.optional;
	}
	path->type = end.type;
	end.optional = optional;
	return end;
}

static xmlNode *read_condition(struct loader *loader, struct lfb_event *event,
			       xmlNode *parent)
{
	static const char *const elements[] = {
		[LFB_CREATED] = "eventCreated",
		[LFB_DELETED] = "eventDeleted",
		[LFB_CHANGED] = "eventChanged",
		[LFB_GREATER_THAN] = "eventGreaterThan",
		[LFB_LESS_THAN] = "eventLessThan",
		[LFB_BECOMES_EQUAL_TO] = "eventBecomesEqualTo",
	};
	xmlNode *found = NULL, *node;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(elements); i++) {
		node = xml_child(parent, elements[i]);
		if (!node)
			continue;
		if (found)
			xml_fail(loader, node, "event %s has two conditions",
				 event->name);
		found = node;
		event->condition = i;
	}
	if (!found)
		xml_fail(loader, parent, "event %s has no condition",
			 event->name);
	return found;
}

/* RFC 7729 names the table where 4.7.6.2 wants one of its rows. */
static void end_in_row(struct loader *loader, struct lfb_event_path *target,
		       xmlNode *node)
{
	if (target->steps[target->count - 1].subscript)
		return;
	if (!target->type->row) {
		xml_fail(loader, node, "only a row can be created or deleted");
		return;
	}
	target->steps[target->count++].variable = IMPLIED;
	target->type = target->type->row;
}

static struct lfb_event_step *find_variable(const struct lfb_event_path *target,
					    const char *name)
{
	size_t i;

	for (i = 0; i < target->count; i++)
		if (target->steps[i].variable &&
		    !strcmp(target->steps[i].variable, name))
			return &target->steps[i];
	return NULL;
}

static void read_target(struct loader *loader, const struct lfb_class *class,
			struct lfb_event *event, xmlNode *parent)
{
	xmlNode *node = xml_child(parent, "eventTarget"), *part;
	struct lfb_event_path *target = &event->target;
	struct lfb_event_step *step;

	read_path(loader, class, target, node);
	for (part = xmlFirstElementChild(node), step = target->steps;
	     part && !loader->status;
	     part = xmlNextElementSibling(part), step++) {
		if (xml_is(part, "eventSubscript"))
			step->subscript = ++event->subscripts;
		if (step->variable &&
		    find_variable(target, step->variable) != step)
			xml_fail(loader, part, "\"%.64s\" stands for two rows",
				 step->variable);
	}
	if (!loader->status && event->condition <= LFB_DELETED)
		end_in_row(loader, target, node);
	step = find_variable(target, IMPLIED);
	if (step)
		step->subscript = ++event->subscripts;
	if (event->subscripts > LFB_MAX_SUBSCRIPTS)
		xml_fail(loader, node, "more than %d subscripts",
			 LFB_MAX_SUBSCRIPTS);
}

static void read_threshold(struct loader *loader, struct lfb_event *event,
			   xmlNode *condition)
{
	const char *text = xml_text(loader, condition);

	if (event->condition <= LFB_CHANGED) {
		if (*text)
			xml_fail(loader, condition, "<%s> takes no value",
				 condition->name);
	} else if (!lfb_is_number(event->target.type)) {
		xml_fail(loader, condition, "<%s> needs a number as its target",
			 condition->name);
	} else if (*text) {
		event->threshold = xml_literal(loader, condition,
					       event->target.type,
					       "the threshold", text);
	}
}

/* The first unknown name in a report becomes that of an implied subscript. */
static void bind_variables(struct loader *loader, struct lfb_event *event,
			   struct lfb_event_path *source, xmlNode *node)
{
	struct lfb_event_step *step, *bound;

	for (step = source->steps; step < source->steps + source->count;
	     step++) {
		if (!step->variable)
			continue;
		bound = find_variable(&event->target, step->variable) ?:
				find_variable(&event->target, IMPLIED);
		if (!bound) {
			xml_fail(loader, node,
				 "the subscript \"%.64s\" is not in the target",
				 step->variable);
			return;
		}
		bound->variable = step->variable;
		step->subscript = bound->subscript;
	}
}

/* Two reports may end in fields of one name, which JSON could not tell apart. */
static const char *unique_name(struct loader *loader,
			       const struct lfb_type *report, const char *name)
{
	const size_t size = XML_MAX_NAME_LEN + sizeof("#4294967295");
	char *numbered;

	if (!lfb_field_by_name(report, name))
		return name;
	numbered = xml_new(loader, char, size);
	snprintf(numbered, size, "%s#%zu", name, report->field_count + 1);
	return numbered;
}

static void read_reports(struct loader *loader, const struct lfb_class *class,
			 struct lfb_event *event, xmlNode *parent)
{
	xmlNode *reports = xml_child(parent, "eventReports"), *node;
	size_t count = xml_count(reports, "eventReport");
	struct lfb_type *report = xml_struct_new(loader, NULL, count);

	event->report = report;
	event->sources = xml_new(loader, struct lfb_event_path, count);
	xml_for_each(node, reports, "eventReport") {
		struct lfb_event_path *source =
			&event->sources[report->field_count];
		struct lfb_field field = read_path(loader, class, source, node);

		bind_variables(loader, event, source, node);
		field.id = report->field_count + 1;
		field.name = unique_name(loader, report, field.name);
		report->fields[report->field_count++] = field;
	}
	xml_measure(loader, report, parent);
}

static void read_event(struct loader *loader, struct lfb_class *class,
		       xmlNode *node)
{
	struct lfb_event event = { .id = xml_attr_u32(loader, node,
						      "eventID") };
	struct lfb_event_step *implied;
	xmlNode *condition;

	event.name = xml_name(loader, node);
	event.synopsis = xml_synopsis(loader, node);
	if (lfb_event_by_id(class, event.id) ||
	    lfb_event_by_name(class, event.name))
		xml_fail(loader, node, "the ID or name of \"%s\" is used twice",
			 event.name);
	condition = read_condition(loader, &event, node);
	read_target(loader, class, &event, node);
	if (!xml_can_go_on(loader, node))
		return;
	read_threshold(loader, &event, condition);
	read_reports(loader, class, &event, node);

	implied = find_variable(&event.target, IMPLIED);
	if (implied)
		implied->variable = "row";
	class->events[class->event_count++] = event;
}

/* Add to the events that @class has from its ancestors. */
void xml_events(struct loader *loader, struct lfb_class *class, xmlNode *events)
{
	const char *base = xml_attr(loader, events, "baseID");
	size_t count = class->event_count + xml_count(events, "event");
	xmlNode *node;

	if (!class->event_base)
		class->event_base = xml_u32(loader, events, "baseID", base, 1);
	else if (*base && xml_u32(loader, events, "baseID", base, 1) !=
				  class->event_base)
		xml_fail(loader, events, "the baseID is the parent class's, %u",
			 class->event_base);
	if (count > XML_MAX_CHILDREN)
		xml_fail(loader, events, "there are more than %d events",
			 XML_MAX_CHILDREN);
	class->events = arena_extend(loader->arena, class->events,
				     class->event_count, count,
				     sizeof(*class->events));
	xml_for_each(node, events, "event")
		if (!loader->status)
			read_event(loader, class, node);
}
