// SPDX-License-Identifier: GPL-2.0
/* Text and JSON from the same calls. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "cli.h"
#include "print.h"
#include "table.h"

static struct json_object *record, *target;
static bool in_list, in_table, list_is_empty, line_is_empty;

void print_list_begin(void)
{
	in_list = true;
	list_is_empty = true;
}

void print_table_begin(const char *columns)
{
	print_list_begin();
	in_table = cli.brief && !cli.json;
	if (in_table)
		table_begin(columns);
}

/* A list that could not be had is not an empty one. */
void print_list_end(bool complete)
{
	if (cli.json && complete)
		puts(list_is_empty ? "[]" : "]");
	if (in_table)
		table_end();
	in_table = false;
	in_list = false;
}

void print_record_begin(void)
{
	record = must(json_object_new_object());
	target = record;
	line_is_empty = true;
}

void print_event_begin(const char *event)
{
	struct timespec now;
	struct word stamp;
	struct tm local;

	print_record_begin();
	if (cli.timestamps) {
		clock_gettime(CLOCK_REALTIME, &now);
		strftime(stamp.text, sizeof(stamp.text), "%FT%T",
			 localtime_r(&now.tv_sec, &local));
		str_append(stamp.text, sizeof(stamp.text), ".%06ld",
			   now.tv_nsec / 1000);
		print_string("time", "", stamp.text);
	}
	print_string("event", "", event);
}

void print_record_end(void)
{
	if (cli.json && in_list)
		putchar(list_is_empty ? '[' : ',');
	if (cli.json)
		fputs(json_format(record, cli.pretty), stdout);
	if (in_table)
		table_next_row();
	else if (!cli.json || !in_list)
		putchar('\n');
	list_is_empty = false;
	json_object_put(record);
}

struct json_object *print_record_take(void)
{
	return record;
}

static void print_colored(const char *key, const char *word)
{
	if (!*word || in_table)
		return;
	if (!line_is_empty)
		putchar(' ');
	line_is_empty = false;
	terminal_put(key, word);
}

static void print_word(const char *word)
{
	print_colored(NULL, word);
}

void print_line(const char *label)
{
	if (cli.json || in_table)
		return;
	fputs("\n    ", stdout);
	line_is_empty = true;
	print_word(label);
}

void print_group_begin(const char *key, const char *label)
{
	target = must(json_object_new_object());
	json_object_object_add(record, key, target);
	if (label)
		print_line(label);
}

void print_item_begin(const char *key, const char *label)
{
	target = must(json_object_new_object());
	if (!json_object_object_get(record, key))
		json_object_object_add(record, key,
				       must(json_object_new_array()));
	json_object_array_add(json_object_object_get(record, key), target);
	print_line(label);
}

void print_group_end(void)
{
	target = record;
}

/* Takes @json. A NULL @text prints nothing. */
static void print_field(const char *key, const char *label,
			struct json_object *json, const char *text)
{
	if (in_table && (key || label) && text && *text && target == record)
		table_set(key ?: label, text);
	if (!cli.json && label && text) {
		print_word(label);
		print_colored(key, text);
	}
	if (cli.json && key)
		json_object_object_add(target, key, json);
	else
		json_object_put(json);
}

void print_string(const char *key, const char *label, const char *text)
{
	print_field(key, label,
		    text ? json_from_text(text, strlen(text)) : NULL, text);
}

void print_number(const char *key, const char *label, uint64_t number)
{
	struct word word;

	snprintf(word.text, sizeof(word.text), "%" PRIu64, number);
	print_field(key, label, json_object_new_uint64(number), word.text);
}

void print_time(const char *key, const char *label, uint64_t time_us)
{
	print_field(key, label, json_object_new_uint64(time_us),
		    format_time(time_us).text);
}

void print_flag(const char *key, const char *label, bool flag)
{
	print_field(key, label, json_object_new_boolean(flag),
		    flag ? "" : NULL);
}

static bool is_object(struct json_object *json)
{
	return json_object_is_type(json, json_type_object);
}

/* Names and values on one line, with braces around what is nested. */
static void print_words(struct json_object *tree, bool braces)
{
	const char *text;

	if (json_object_is_type(tree, json_type_string)) {
		text = json_object_get_string(tree);
		if (braces && (!*text || strchr(text, ' ')))
			text = json_format(tree, false);
		print_word(text);
	} else if (!is_object(tree)) {
		print_word(json_format(tree, false));
	} else {
		print_word(braces ? "{" : "");
		json_object_object_foreach(tree, name, member) {
			print_word(name);
			print_words(member, true);
		}
		print_word(braces ? "}" : "");
	}
}

void print_tree(const char *key, const char *label, struct json_object *tree)
{
	bool plain = tree && !is_object(tree) &&
		     !json_object_is_type(tree, json_type_array);

	print_field(key, label, json_object_get(tree),
		    plain ? json_object_get_string(tree) : "");
	if (!cli.json && label && !plain)
		print_words(tree, false);
}

static void print_outline(struct json_object *tree, int depth)
{
	json_object_object_foreach(tree, name, member) {
		printf("%*s", 4 * depth, "");
		line_is_empty = true;
		print_word(name);
		if (!is_object(member))
			print_words(member, true);
		putchar('\n');
		if (is_object(member))
			print_outline(member, depth + 1);
	}
}

/* A value on its own: a bare scalar, or an outline with a member to a line. */
void print_value(struct json_object *value)
{
	line_is_empty = true;
	if (cli.json) {
		puts(json_format(value, cli.pretty));
	} else if (is_object(value)) {
		print_outline(value, 0);
	} else {
		print_words(value, false);
		putchar('\n');
	}
}
