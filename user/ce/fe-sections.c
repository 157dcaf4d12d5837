// SPDX-License-Identifier: GPL-2.0
/* Which FEs may join, and what each is told when we become its master. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "job.h"

#define ANY 0
#define MAX_PREFIXES 16

/**
 * struct section - an [fe] section
 * @id: the FE, or ANY for those without a section of their own
 * @prefixes: where it may connect from; none means anywhere
 * @prefix_count: their number
 * @requests: a JSON array of requests without "fe", whose "id" is "file:line"
 * @text: the same without the line numbers, to tell a change by
 */
struct section {
	uint32_t id;
	struct prefix prefixes[MAX_PREFIXES];
	size_t prefix_count;
	struct json_object *requests;
	struct buf text;
};

static struct fe_sections {
	struct section *sections;
	size_t count;
} draft, current;

static void fe_sections_clear(struct fe_sections *all)
{
	while (all->count--) {
		json_object_put(all->sections[all->count].requests);
		buf_wipe(&all->sections[all->count].text);
	}
	free(all->sections);
	*all = (struct fe_sections){ 0 };
}

static struct section *find(const struct fe_sections *all, uint32_t id)
{
	size_t i;

	for (i = 0; i < all->count; i++)
		if (all->sections[i].id == id)
			return &all->sections[i];
	return NULL;
}

static const struct section *section_for(const struct fe_sections *all,
					 uint32_t id)
{
	return find(all, id) ?: find(all, ANY);
}

void fe_sections_begin(void)
{
	fe_sections_clear(&draft);
}

static int take_header(const char *word, struct error *err)
{
	uint32_t id = ANY;

	if (strcasecmp(word, "any") &&
	    parse_u32(word, 1, FORCES_FE_ID_MAX, &id, err))
		return fail_in(err, -EINVAL, "[fe] needs an ID or \"any\"");
	if (find(&draft, id))
		return fail(err, -EINVAL, "[fe %s] is given twice", word);
	draft.sections = xgrow(draft.sections, draft.count,
			       sizeof(*draft.sections));
	draft.sections[draft.count++] = (struct section){
		.id = id,
		.requests = must(json_object_new_array()),
	};
	return 0;
}

static int take_prefixes(struct section *section, const char *list,
			 struct error *err)
{
	struct word word;

	while (list_next(&list, &word)) {
		if (section->prefix_count == MAX_PREFIXES)
			return fail(err, -EINVAL, "at most %d prefixes fit",
				    MAX_PREFIXES);
		if (prefix_parse(&section->prefixes[section->prefix_count++],
				 word.text, err))
			return -EINVAL;
	}
	return section->prefix_count ?
		       0 :
		       fail(err, -EINVAL, "an address is required");
}

/* A key in brackets may have blanks. */
static size_t path_len(const char *text)
{
	size_t len, depth = 0;

	for (len = 0; text[len] && (depth || !strchr(" \t", text[len])); len++)
		if (text[len] == '[')
			depth++;
		else if (text[len] == ']' && depth)
			depth--;
	return len;
}

static int take_request(struct section *section, const struct config_line *line,
			struct error *err)
{
	struct json_object *request = must(json_object_new_object()), *value;
	size_t len = path_len(line->value);
	const char *rest = line->value + len;
	struct error place;

	json_object_array_add(section->requests, request);
	buf_put(&section->text, line->key, strlen(line->key) + 1);
	buf_put(&section->text, line->value, strlen(line->value) + 1);

	error_format(&place, "%s:%u", self.file, line->number);
	json_add_string(request, "id", place.text);
	json_add_string(request, "op", line->key);
	json_object_object_add(request, "path",
			       json_from_text(line->value, len));
	rest += strspn(rest, " \t");
	if (!*rest)
		return 0;
	if (!order_takes_value(line->key))
		return fail(err, -EINVAL, "it takes only a path");
	if (config_parse_value(rest, &value, err))
		return -EINVAL;
	return json_object_object_add(request, "value", value);
}

int fe_sections_take(const struct config_line *line, struct error *err)
{
	struct section *section;

	if (!line->key)
		return take_header(line->argument, err);
	section = &draft.sections[draft.count - 1];
	if (!strcmp(line->key, "address"))
		return take_prefixes(section, line->value, err);
	if (list_has(ce_ops.repeating, line->key) && order_is_named(line->key))
		return take_request(section, line, err);
	return config_unknown_key(line, "address set del subscribe set-prop",
				  err);
}

/* An old ID of ours means our class on an FE that has loaded no other with it. */
static struct order *order_by_old_id(const struct lfb_model *model,
				     struct json_object *request)
{
	const struct lfb_class *class;
	struct lfb_model ours = { 0 };
	struct verdict ignored;
	struct order *order;

	for (class = model->classes; class; class = class->next)
		if (class->second_id)
			lfb_model_share(&ours, class, &ignored.cause);
	order = order_new(&ours, request, &ignored);
	lfb_model_free(&ours);
	return order;
}

/* Against the newest version of each class. */
int fe_sections_check(const struct lfb_model *model, struct error *err)
{
	struct json_object *list, *request;
	struct verdict verdict;
	struct order *order;
	size_t i, at;

	for (i = 0; i < draft.count; i++) {
		list = draft.sections[i].requests;
		for (at = 0; at < json_object_array_length(list); at++) {
			request = json_object_array_get_idx(list, at);
			order = order_new(model, request, &verdict) ?:
					order_by_old_id(model, request);
			if (!order) {
				*err = verdict.cause;
				return fail_in(err, -EINVAL, "%s",
					       json_member_string(request,
								  "id"));
			}
			order_free(order);
		}
	}
	return 0;
}

static bool same_requests(const struct section *a, const struct section *b)
{
	size_t len = a ? a->text.len : 0;

	return len == (b ? b->text.len : 0) &&
	       (!len || !memcmp(a->text.data, b->text.data, len));
}

void fe_sections_apply(void)
{
	struct fe_sections old = current;
	struct fe *fe, *next;

	current = draft;
	draft = (struct fe_sections){ 0 };
	for (fe = TAILQ_FIRST(&ce.fes); fe; fe = next) {
		next = TAILQ_NEXT(fe, link);
		if (!fe_sections_admit(fe->id, fe->addrs.list))
			fe_teardown(fe, FORCES_TEARDOWN_NORMAL,
				    "the file admits it no longer");
		else if (!same_requests(section_for(&old, fe->id),
					section_for(&current, fe->id)))
			provision_repeat(fe);
	}
	fe_sections_clear(&old);
}

static bool covers(const struct section *section, const struct addr *addr)
{
	size_t i;

	for (i = 0; i < section->prefix_count; i++)
		if (prefix_contains(&section->prefixes[i], addr))
			return true;
	return false;
}

bool fe_sections_admit(uint32_t id, const struct addr *addr)
{
	const struct section *section = section_for(&current, id);

	if (!section)
		return !current.count;
	return !section->prefix_count || covers(section, addr);
}

bool fe_sections_name(uint32_t id)
{
	return find(&current, id);
}

/* For an FE that has no ID: a free one that is meant for its address, or 0. */
uint32_t fe_sections_id_at(const struct addr *addr)
{
	size_t i;

	for (i = 0; i < current.count; i++) {
		const struct section *section = &current.sections[i];

		if (section->id && covers(section, addr) &&
		    !fe_find(section->id))
			return section->id;
	}
	return 0;
}

void fe_sections_add_requests(uint32_t id, struct json_object *list)
{
	const struct section *section = section_for(&current, id);
	size_t i, count;

	count = section ? json_object_array_length(section->requests) : 0;
	for (i = 0; i < count; i++)
		json_object_array_add(list,
				      json_object_get(json_object_array_get_idx(
					      section->requests, i)));
}

void fe_sections_exit(void)
{
	fe_sections_clear(&draft);
	fe_sections_clear(&current);
}
