// SPDX-License-Identifier: GPL-2.0
/* A class as an outline. It is made from the JSON, so that the two agree. */
#include <stdio.h>
#include <string.h>

#include "lfb.h"

#define INDENT 4

#define for_each_item(item, list)                                             \
	for (size_t item##_at = 0;                                            \
	     (list) && ((item) = json_object_array_get_idx(list, item##_at)); \
	     item##_at++)

static struct json_object *get(struct json_object *object, const char *key)
{
	return json_object_object_get(object, key);
}

static const char *text_of(struct json_object *object, const char *key)
{
	return json_object_get_string(get(object, key)) ?: "";
}

static void put_member(struct json_object *object, const char *key,
		       const char *label)
{
	if (get(object, key))
		terminal_printf(" %s %s", label,
				*text_of(object, key) ? text_of(object, key) :
							"\"\"");
}

static void put_flag(struct json_object *object, const char *key)
{
	if (json_object_get_boolean(get(object, key)))
		terminal_printf(" %s", key);
}

static void put_words(struct json_object *list, const char *label)
{
	struct json_object *word;

	for_each_item(word, list) {
		terminal_printf("%s%s", label, json_object_get_string(word));
		label = ",";
	}
}

static void end_line(struct json_object *object, int depth)
{
	putchar('\n');
	if (cli.details && *text_of(object, "synopsis")) {
		terminal_printf("%*s# %s", INDENT * (depth + 1), "",
				text_of(object, "synopsis"));
		putchar('\n');
	}
}

/* On one line, down through arrays. Returns the type that is not one. */
static struct json_object *put_type(struct json_object *type)
{
	struct json_object *ranges = get(type, "ranges"), *range;

	put_flag(type, "alias");
	terminal_printf(" %s", text_of(type, "type"));
	if (strcmp(text_of(type, "type"), text_of(type, "base")))
		terminal_printf(" (%s)", text_of(type, "base"));
	for_each_item(range, ranges)
		terminal_printf(" range %s..%s", text_of(range, "min"),
				text_of(range, "max"));
	put_member(type, "default", "default");
	put_member(type, "length", "length");
	put_member(type, "max_length", "max-length");
	if (!get(type, "row"))
		return type;
	terminal_printf(" of");
	return put_type(get(type, "row"));
}

static void print_keys(struct json_object *type, int depth)
{
	struct json_object *keys = get(type, "keys"), *key;

	for_each_item(key, keys) {
		terminal_printf("%*skey %s", INDENT * depth, "",
				text_of(key, "id"));
		put_words(get(key, "fields"), " ");
		putchar('\n');
	}
	if (get(type, "row"))
		print_keys(get(type, "row"), depth + 1);
}

static void print_values(struct json_object *values, int depth)
{
	terminal_printf("%*svalues", INDENT * depth, "");
	json_object_object_foreach(values, name, value)
		terminal_printf(" %s=%s", name, json_object_get_string(value));
	putchar('\n');
}

/* A field's access is shown where it differs from its @parent's. */
static void print_fields(struct json_object *fields, const char *label,
			 struct json_object *parent, int depth)
{
	struct json_object *field, *inner;

	for_each_item(field, fields) {
		terminal_printf("%*s%s%s %s", INDENT * depth, "", label,
				text_of(field, "id"), text_of(field, "name"));
		if (strcmp(text_of(field, "access"), text_of(parent, "access")))
			terminal_printf(" %s", text_of(field, "access"));
		put_flag(field, "optional");
		inner = put_type(field);
		end_line(field, depth);
		print_keys(field, depth + 1);
		if (get(inner, "values"))
			print_values(get(inner, "values"), depth + 1);
		print_fields(get(inner, "fields"), "", field, depth + 1);
	}
}

/* A choice is (A|B), a set (A,B), and what may be absent has a ? after it. */
static void put_metadata(struct json_object *list, const char *before,
			 const char *between)
{
	struct json_object *item;

	for_each_item(item, list) {
		terminal_printf("%s%s", before, text_of(item, "name"));
		before = between;
		if (json_object_get_boolean(get(item, "optional")))
			putchar('?');
		if (get(item, "default"))
			terminal_printf("=%s", text_of(item, "default"));
		put_metadata(get(item, "one_of"), "(", "|");
		put_metadata(get(item, "all_of"), "(", ",");
		if (!get(item, "name"))
			putchar(')');
	}
}

static void print_ports(struct json_object *ports, const char *label)
{
	struct json_object *port;

	for_each_item(port, ports) {
		terminal_printf("%s %s", label, text_of(port, "name"));
		put_flag(port, "group");
		put_words(get(port, "frames"), " frames ");
		put_metadata(get(port, "metadata"), " metadata ", ",");
		end_line(port, 0);
	}
}

void lfb_class_print(struct json_object *class)
{
	struct json_object *events = get(class, "events"), *event;

	terminal_printf("class %s", text_of(class, "name"));
	put_member(class, "id", "id");
	put_member(class, "version", "version");
	put_member(get(class, "derived_from"), "name", "derived-from");
	put_member(get(class, "derived_from"), "version", "version");
	end_line(class, 0);

	print_ports(get(class, "inputs"), "input");
	print_ports(get(class, "outputs"), "output");
	print_fields(get(class, "components"), "component ", NULL, 0);
	print_fields(get(class, "capabilities"), "capability ", NULL, 0);
	for_each_item(event, events) {
		terminal_printf("event %s.%s %s when %s %s",
				text_of(class, "event_base"),
				text_of(event, "id"), text_of(event, "name"),
				text_of(event, "target"),
				text_of(event, "condition"));
		put_member(event, "threshold", "threshold");
		put_words(get(event, "reports"), " reports ");
		end_line(event, 0);
	}
}
