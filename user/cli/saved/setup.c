// SPDX-License-Identifier: GPL-2.0
/* The two setups: filling them, and finding things in them. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

struct setup live, wanted;

static const char *const objects[KINDS] = {
	[KIND_PROFILE] = "bfd profile",
	[KIND_UNSOLICITED] = "bfd unsolicited",
	[KIND_REFLECTOR] = "bfd reflector",
	[KIND_SESSION] = "bfd",
	[KIND_PORT] = "port",
	[KIND_NEXTHOP] = "nexthop",
	[KIND_ROUTE] = "route",
};

bool kind_has_keys(enum kind kind)
{
	return kind >= KIND_UNSOLICITED && kind <= KIND_SESSION;
}

bool kind_may_wait(enum kind kind)
{
	return kind_has_keys(kind) || kind == KIND_PORT;
}

/* Empties @name and @body. */
struct item *item_add(struct setup *setup, enum kind kind, struct buf *name,
		      struct buf *body)
{
	struct items *items = &setup->of[kind];
	struct item *item = xzalloc(sizeof(*item));

	item->name = buf_text(name);
	item->body = buf_text(body);
	item->line = setup == &wanted ? cli.line : 0;
	items->list = xgrow(items->list, items->count, sizeof(item));
	items->list[items->count++] = item;
	return item;
}

static int by_name(const void *left, const void *right)
{
	return strverscmp((*(struct item *const *)left)->name,
			  (*(struct item *const *)right)->name);
}

static int by_name_and_line(const void *left, const void *right)
{
	return by_name(left, right) ?:
				      ORDER((*(struct item *const *)left)->line,
					    (*(struct item *const *)right)->line);
}

static struct item *item_find(const struct setup *setup, enum kind kind,
			      const char *name)
{
	const struct items *items = &setup->of[kind];
	struct item probe = { .name = (char *)name }, *key = &probe, **found;

	if (!items->count)
		return NULL;
	found = bsearch(&key, items->list, items->count, sizeof(key), by_name);
	return found ? *found : NULL;
}

/* For the file's setup, another owner's will do too. Empties @name. */
struct item *item_lookup(const struct setup *setup, enum kind kind,
			 struct buf *name)
{
	char *words = buf_text(name);
	struct item *item = item_find(setup, kind, words);

	if (!item && setup == &wanted) {
		item = item_find(&live, kind, words);
		if (item && item_is_static(item))
			item = NULL;
	}
	free(words);
	return item;
}

bool item_is_static(const struct item *item)
{
	return item->owners & KFE_OWNER_STATIC;
}

/* Of one of the module's. */
bool item_goes(const struct item *item)
{
	return item_is_static(item) && !item->twin && !item->stays;
}

/* With a session's further keys, that is several lines. To be freed. */
char *item_command(enum kind kind, const char *verb, const struct item *item)
{
	struct buf text = { 0 }, selector = { 0 };
	char *session;

	buf_printf(&text, "%s %s%s", objects[kind], verb, item->name);
	if (!strcmp(verb, "del"))
		return buf_text(&text);
	buf_printf(&text, "%s%s", item->may_wait ? " may-wait" : "",
		   item->body);
	/* A listener would keep its key. */
	if (kind_has_keys(kind) &&
	    (((struct keys *)item->detail)->count || !strcmp(verb, "replace")))
		keys_format_auth(&text, item->detail);
	if (kind == KIND_SESSION) {
		session_format_selector(&selector, item->detail);
		session = buf_text(&selector);
		keys_format_rest(&text, session, item->detail);
		free(session);
	}
	return buf_text(&text);
}

/* As cli_error(), with the line of @item. */
int item_error(const struct item *item, int status, const char *fmt, ...)
{
	struct error err;
	va_list args;

	va_start(args, fmt);
	vsnprintf(err.text, sizeof(err.text), fmt, args);
	va_end(args);
	cli.line = item->line;
	return cli_error(status, "%s", err.text);
}

void items_sort(struct items *items)
{
	if (items->count)
		qsort(items->list, items->count, sizeof(*items->list),
		      by_name_and_line);
}

/* Each is sorted before those that refer to it are read. */
int setup_read_module(void)
{
	struct error err = { "" };
	int status = global_read(&err) ?: profiles_read(&err);
	enum kind kind;

	items_sort(&live.of[KIND_PROFILE]);
	status = status			      ?:
			 listeners_read(&err) ?:
			 sessions_read(&err)  ?:
						router_read(&err);
	for (kind = 0; kind < KINDS; kind++)
		items_sort(&live.of[kind]);
	return status ? cli_result(status, &err) : 0;
}

/* Returns how many of @words spell @phrase, or 0. */
static int spells(char **words, const char *phrase)
{
	struct word word;
	int count;

	for (count = 0; list_next(&phrase, &word); count++)
		if (!words[count] || strcmp(words[count], word.text))
			return 0;
	return count;
}

static int parse_item(enum kind kind, char **words)
{
	static int (*const parsers[KINDS])(char **words) = {
		[KIND_PROFILE] = profile_parse, [KIND_SESSION] = session_parse,
		[KIND_PORT] = port_parse,	[KIND_NEXTHOP] = hop_parse,
		[KIND_ROUTE] = route_parse,
	};

	return parsers[kind] ? parsers[kind](words) :
			       listener_parse(kind, words);
}

/* The line before ended in "key", so this one may be the key. */
static bool key_may_follow;

/* Names the first word that no line can go on with. */
static int refuse_line(char **words)
{
	static const char *const followers[][2] = {
		{ "bfd key", "add" },
		{ "bfd profile", "add" },
		{ "bfd unsolicited", "add" },
		{ "bfd reflector", "add" },
		{ "bfd", "add global key profile unsolicited reflector" },
		{ "port", "add" },
		{ "nexthop", "add" },
		{ "route", "add" },
	};
	const char *known = "bfd port nexthop route";
	int count = 0;
	size_t i;

	for (i = 0; !count && i < ARRAY_SIZE(followers); i++)
		if ((count = spells(words, followers[i][0])))
			known = followers[i][1];
	if (!words[count])
		return cli_error(EXIT_USAGE, "after \"%s\" comes: %s",
				 words[count - 1], known);
	if (!count && key_may_follow)
		return cli_error(EXIT_USAGE,
				 "a key must be on the line of its keyword");
	return cli_error(
		EXIT_USAGE,
		"the file says what is to be there, so \"%s\" must be one of: %s%s",
		words[count], known, list_suggest(known, words[count]).text);
}

static int parse_words(char **words)
{
	enum kind kind;
	int count;

	if (spells(words, "bfd global"))
		return global_parse(words + 2);
	if (spells(words, "bfd key add"))
		return session_parse_key(words + 3);
	for (kind = 0; kind < KINDS; kind++) {
		count = spells(words, objects[kind]);
		if (count && (spells(words + count, "add") ||
			      (kind != KIND_SESSION &&
			       spells(words + count, "replace"))))
			return parse_item(kind, words + count + 1);
	}
	return refuse_line(words);
}

static int parse_line(char **words)
{
	int status = parse_words(words);

	while (words[1])
		words++;
	key_may_follow = list_has("key key-hex", *words);
	return status;
}

/* Sessions are matched by their paths instead. */
static int pair(enum kind kind)
{
	struct item *item, *last = NULL;
	int status = 0;

	for_each_item(item, &wanted, kind) {
		struct item *twin = item_find(&live, kind, item->name);

		if (last && !strcmp(last->name, item->name))
			status = item_error(item, EXIT_USAGE,
					    "line %u has %s%s too", last->line,
					    objects[kind], item->name);
		else if (twin && !item_is_static(twin))
			status = item_error(item, EXIT_REFUSED,
					    "%s%s is another owner's",
					    objects[kind], item->name);
		else if (twin)
			(twin->twin = item)->twin = twin;
		last = item;
	}
	return status;
}

/* Reports all that is wrong. */
int setup_read_file(const char *file)
{
	return batch_run(file, true, parse_line);
}

/* Likewise, once both setups are read. Afterwards errors name @file. */
int setup_pair(const char *file)
{
	int result, status = 0;
	enum kind kind;

	cli.file = strcmp(file, "-") ? file : "stdin";
	for (kind = 0; kind < KINDS; kind++) {
		if (kind == KIND_SESSION)
			continue;
		items_sort(&wanted.of[kind]);
		result = pair(kind);
		status = status ?: result;
	}
	return status;
}

static void free_one(struct setup *setup)
{
	struct item *item;
	enum kind kind;

	for (kind = 0; kind < KINDS; kind++) {
		for_each_item(item, setup, kind) {
			if (kind_has_keys(kind))
				keys_free(item->detail);
			free(item->detail);
			free(item->name);
			free(item->body);
			free(item);
		}
		free(setup->of[kind].list);
	}
	*setup = (struct setup){ 0 };
}

void setup_free(void)
{
	free_one(&live);
	free_one(&wanted);
}
