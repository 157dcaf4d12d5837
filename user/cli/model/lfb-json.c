// SPDX-License-Identifier: GPL-2.0
/* A class as JSON: Documentation/model.rst. */
#include "forces/model/value-json.h"
#include "lfb.h"

/* What a type takes from the component around it. */
struct context {
	uint8_t access;
	bool capability;
};

static struct json_object *add_list(struct json_object *object, const char *key)
{
	struct json_object *list = must(json_object_new_array());

	json_object_object_add(object, key, list);
	return list;
}

static struct json_object *add_object(struct json_object *object,
				      const char *key)
{
	struct json_object *member = must(json_object_new_object());

	json_object_object_add(object, key, member);
	return member;
}

static struct json_object *append_object(struct json_object *list)
{
	struct json_object *item = must(json_object_new_object());

	json_object_array_add(list, item);
	return item;
}

static void append_string(struct json_object *list, const char *text)
{
	json_object_array_add(list, must(json_object_new_string(text)));
}

static void add_flag(struct json_object *object, const char *key, bool flag)
{
	json_object_object_add(object, key,
			       must(json_object_new_boolean(flag)));
}

/* The built-in type that it comes down to. */
static struct word base_name(const struct lfb_type *type)
{
	static const char *const stems[] = {
		[LFB_UNSIGNED] = "uint",     [LFB_SIGNED] = "int",
		[LFB_FLOAT] = "float",	     [LFB_BOOLEAN] = "boolean",
		[LFB_STRING] = "string",     [LFB_OCTETS] = "octetstring",
		[LFB_FIXED_OCTETS] = "byte", [LFB_STRUCT] = "struct",
		[LFB_UNION] = "union",	     [LFB_ARRAY] = "array",
	};
	struct word word = { "" };

	if (type->kind == LFB_UNSIGNED && type->size == 1)
		return (struct word){ "uchar" };
	if (type->kind == LFB_SIGNED && type->size == 1)
		return (struct word){ "char" };
	str_append(word.text, sizeof(word.text), "%s", stems[type->kind]);
	if (type->kind <= LFB_FLOAT)
		str_append(word.text, sizeof(word.text), "%u", 8 * type->size);
	else if (type->kind != LFB_BOOLEAN && type->size)
		str_append(word.text, sizeof(word.text), "[%u]", type->size);
	return word;
}

static void add_values(struct json_object *json, const struct lfb_type *type)
{
	struct json_object *list, *item;
	struct lfb_type plain = *type;
	size_t i;

	plain.special_count = 0;
	list = type->range_count ? add_list(json, "ranges") : NULL;
	for (i = 0; i < type->range_count; i++) {
		const struct lfb_special min = { .number =
							 type->ranges[i].min };
		const struct lfb_special max = { .number =
							 type->ranges[i].max };

		item = append_object(list);
		json_object_object_add(item, "min",
				       lfb_special_to_json(&plain, &min));
		json_object_object_add(item, "max",
				       lfb_special_to_json(&plain, &max));
	}
	item = type->special_count ? add_object(json, "values") : NULL;
	for (i = 0; i < type->special_count; i++)
		json_object_object_add(item, type->specials[i].name,
				       lfb_special_to_json(&plain,
							   &type->specials[i]));
}

static void add_keys(struct json_object *json, const struct lfb_type *table)
{
	struct json_object *list = add_list(json, "keys"), *item, *fields;
	size_t i, part;

	for (i = 0; i < table->key_count; i++) {
		item = append_object(list);
		json_add_number(item, "id", table->keys[i].id);
		fields = add_list(item, "fields");
		for (part = 0; part < table->keys[i].part_count; part++)
			append_string(fields, table->keys[i].parts[part].name);
	}
}

static void add_field(struct json_object *list, const struct lfb_field *field,
		      struct context context);

static void add_type(struct json_object *json, const struct lfb_type *type,
		     struct context context)
{
	struct json_object *fields;
	size_t i;

	json_add_string(json, "type", type->name ?: base_name(type).text);
	json_add_string(json, "base", base_name(type).text);
	if (type->alias)
		add_flag(json, "alias", true);
	add_values(json, type);
	if (type->initial && !context.capability)
		json_object_object_add(json, "default",
				       lfb_special_to_json(type,
							   type->initial));
	if (type->max_rows)
		json_add_number(json, type->fixed ? "length" : "max_length",
				type->max_rows);
	if (type->key_count)
		add_keys(json, type);
	if (type->row)
		add_type(add_object(json, "row"), type->row, context);
	fields = type->field_count ? add_list(json, "fields") : NULL;
	for (i = 0; i < type->field_count; i++)
		add_field(fields, &type->fields[i], context);
}

static void add_field(struct json_object *list, const struct lfb_field *field,
		      struct context context)
{
	struct json_object *json = append_object(list);

	if (!context.capability)
		context.access = lfb_field_access(field, context.access);
	context.capability |= field->capability;
	json_add_number(json, "id", field->id);
	json_add_string(json, "name", field->name);
	json_add_string(json, "synopsis", field->synopsis);
	json_add_string(json, "access", lfb_access_name(context.access));
	add_flag(json, "optional", field->optional);
	add_type(json, field->type, context);
}

/* As a path is typed, with a variable's name for its row. */
static struct json_object *path_to_json(const struct lfb_class *class,
					const struct lfb_event_path *path)
{
	const struct lfb_event_step *step;
	const struct lfb_type *type = class->root;
	char text[FORCES_MAX_IDS * sizeof(struct word)] = "";

	for (step = path->steps; step < path->steps + path->count; step++) {
		if (step->variable)
			str_append(text, sizeof(text), "[%s]", step->variable);
		else if (type->row)
			str_append(text, sizeof(text), "[%u]", step->id);
		else
			str_append(text, sizeof(text), "%s%s", *text ? "/" : "",
				   lfb_field_by_id(type, step->id)->name);
		type = lfb_type_child(type, step->id);
	}
	return must(json_object_new_string(text));
}

static void add_event(struct json_object *list, const struct lfb_class *class,
		      const struct lfb_event *event)
{
	static const char *const conditions[] = {
		[LFB_CREATED] = "created",
		[LFB_DELETED] = "deleted",
		[LFB_CHANGED] = "changed",
		[LFB_GREATER_THAN] = "greater-than",
		[LFB_LESS_THAN] = "less-than",
		[LFB_BECOMES_EQUAL_TO] = "becomes-equal-to",
	};
	struct json_object *json = append_object(list), *reports;
	size_t i;

	json_add_number(json, "id", event->id);
	json_add_string(json, "name", event->name);
	json_add_string(json, "synopsis", event->synopsis);
	json_object_object_add(json, "target",
			       path_to_json(class, &event->target));
	json_add_string(json, "condition", conditions[event->condition]);
	if (event->threshold)
		json_object_object_add(json, "threshold",
				       lfb_special_to_json(event->target.type,
							   event->threshold));
	reports = add_list(json, "reports");
	for (i = 0; i < event->report->field_count; i++)
		json_object_array_add(reports,
				      path_to_json(class, &event->sources[i]));
}

static void add_metadata(struct json_object *list,
			 const struct lfb_port_metadata *tree)
{
	const struct lfb_port_metadata *member;
	struct json_object *json;
	size_t i;

	for (i = 0; i < tree->member_count; i++) {
		member = &tree->members[i];
		json = append_object(list);
		if (!member->name) {
			add_metadata(add_list(json, member->one_of ? "one_of" :
								     "all_of"),
				     member);
			continue;
		}
		json_add_string(json, "name", member->name);
		if (member->def)
			json_add_number(json, "id", member->def->id);
		add_flag(json, "optional", member->optional);
		if (member->def && member->initial)
			json_object_object_add(
				json, "default",
				lfb_special_to_json(member->def->type,
						    member->initial));
	}
}

static void add_ports(struct json_object *list, const struct lfb_ports *ports)
{
	struct json_object *json, *frames;
	size_t i, frame;

	for (i = 0; i < ports->count; i++) {
		const struct lfb_port *port = &ports->list[i];

		json = append_object(list);
		json_add_string(json, "name", port->name);
		json_add_string(json, "synopsis", port->synopsis);
		add_flag(json, "group", port->group);
		frames = add_list(json, "frames");
		for (frame = 0; frame < port->frame_count; frame++)
			append_string(frames, port->frames[frame]);
		add_metadata(add_list(json, "metadata"), &port->metadata);
	}
}

struct json_object *lfb_class_to_json(const struct lfb_class *class)
{
	const struct context context = { .access = LFB_READ | LFB_WRITE };
	struct json_object *json = must(json_object_new_object());
	struct json_object *components, *capabilities, *events, *parent;
	size_t i;

	json_add_string(json, "name", class->name);
	json_add_number(json, "id", class->id);
	json_add_string(json, "version", class->version);
	json_add_string(json, "synopsis", class->synopsis);
	if (class->parent) {
		parent = add_object(json, "derived_from");
		json_add_string(parent, "name", class->parent->name);
		json_add_string(parent, "version", class->parent->version);
	}
	add_ports(add_list(json, "inputs"), &class->inputs);
	add_ports(add_list(json, "outputs"), &class->outputs);

	components = add_list(json, "components");
	capabilities = add_list(json, "capabilities");
	for (i = 0; i < class->root->field_count; i++) {
		const struct lfb_field *field = &class->root->fields[i];

		add_field(field->capability ? capabilities : components, field,
			  context);
	}
	if (class->event_base)
		json_add_number(json, "event_base", class->event_base);
	events = add_list(json, "events");
	for (i = 0; i < class->event_count; i++)
		add_event(events, class, &class->events[i]);
	return json;
}
