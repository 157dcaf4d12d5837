// SPDX-License-Identifier: GPL-2.0
/* Paths as text: Class[.instance]/Component[row]/Field, by name or number. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lib/base/text.h"
#include "path-key.h"
#include "path.h"

#define DEFAULT_INSTANCE 1

/**
 * struct walk - a path being read
 * @rest: the text that is left
 * @op: the IDs and selectors so far
 * @path: its path
 * @key_data: the bytes of its keys, one after another
 * @class: its class
 * @event: its event, once one is named
 * @type: the type that has been reached
 * @err: the cause of a failure
 */
struct walk {
	const char *rest;
	struct forces_op *op;
	struct forces_path *path;
	struct buf *key_data;
	const struct lfb_class *class;
	const struct lfb_event *event;
	const struct lfb_type *type;
	struct error *err;
};

static bool is_id(const char *word, uint32_t *id)
{
	struct error ignored;

	return !parse_u32(word, 0, UINT32_MAX, id, &ignored);
}

/* By name or number. A failure lists the names. */
const struct lfb_field *lfb_field_parse(const struct lfb_type *type,
					const char *word, struct error *err)
{
	const struct lfb_field *field;
	uint32_t id;
	size_t i;

	field = is_id(word, &id) ? lfb_field_by_id(type, id) :
				   lfb_field_by_name(type, word);
	if (field)
		return field;
	error_format(err, "\"%.64s\" is not one of:", word);
	for (i = 0; i < type->field_count; i++)
		str_append(err->text, sizeof(err->text), " %s",
			   type->fields[i].name);
	return NULL;
}

static struct word take_word(struct walk *walk, const char *stops)
{
	int len = strcspn(walk->rest, stops);
	struct word word;

	snprintf(word.text, sizeof(word.text), "%.*s", len, walk->rest);
	/* A word that was cut must match nothing. */
	if ((size_t)len >= sizeof(word.text))
		memcpy(word.text + sizeof(word.text) - 4, "...", 4);
	walk->rest += len;
	return word;
}

static bool take_char(struct walk *walk, char c)
{
	if (*walk->rest != c)
		return false;
	walk->rest++;
	return true;
}

static int push(struct walk *walk, uint32_t id)
{
	if (walk->path->count == FORCES_MAX_IDS)
		return fail(walk->err, -EINVAL, "more than %d steps",
			    FORCES_MAX_IDS);
	walk->path->ids[walk->path->count++] = id;
	return 0;
}

static int read_class(struct walk *walk, const struct lfb_model *model)
{
	struct word word = take_word(walk, "./");
	const struct lfb_class *class;
	struct error *err = walk->err;
	uint32_t id;

	walk->class = is_id(word.text, &id) ?
			      lfb_class_for(model, id) :
			      lfb_class_by_name(model, word.text);
	if (!walk->class) {
		error_format(err, "class \"%s\" is not one of:", word.text);
		for (class = model->classes; class; class = class->next)
			if (!class->next || class->next->id != class->id)
				str_append(err->text, sizeof(err->text), " %s",
					   class->name);
		return -EINVAL;
	}
	walk->type = walk->class->root;
	*walk->path = (struct forces_path){ .class_id = walk->class->id,
					    .instance = DEFAULT_INSTANCE };
	if (take_char(walk, '.') &&
	    parse_u32(take_word(walk, "/").text, 0, UINT32_MAX,
		      &walk->path->instance, err))
		return fail_in(err, -EINVAL, "instance");
	return 0;
}

static int read_row(struct walk *walk, const char *word)
{
	uint32_t index;

	if (walk->event ? walk->path->count - 2 >= walk->event->subscripts :
			  !walk->type->row)
		return fail(walk->err, -EINVAL,
			    "\"%s\" follows what has no rows or fields", word);
	if (parse_u32(word, 0, UINT32_MAX, &index, walk->err))
		return fail_in(walk->err, -EINVAL, "row");
	if (!walk->event)
		walk->type = walk->type->row;
	return push(walk, index);
}

/* An event is given by its name, or as BASE/ID. */
static const struct lfb_event *find_event(struct walk *walk, const char *word)
{
	const struct lfb_class *class = walk->class;
	uint32_t id;

	if (is_id(word, &id) && id == class->event_base &&
	    take_char(walk, '/')) {
		struct word next = take_word(walk, "/[");

		return is_id(next.text, &id) ?
			       lfb_event_by_id(class, id) :
			       lfb_event_by_name(class, next.text);
	}
	return lfb_event_by_name(class, word);
}

static int read_step(struct walk *walk, const char *word)
{
	const struct lfb_class *class = walk->class;
	const struct lfb_field *field;
	size_t i;

	if (walk->event || walk->type->row || !lfb_is_compound(walk->type))
		return read_row(walk, word);

	field = lfb_field_parse(walk->type, word, walk->err);
	if (field) {
		walk->type = field->type;
		return push(walk, field->id);
	}
	if (walk->path->count)
		return -EINVAL;

	walk->event = find_event(walk, word);
	if (walk->event)
		return push(walk, class->event_base) ?:
			       push(walk, walk->event->id);
	for (i = 0; i < class->event_count; i++)
		str_append(walk->err->text, sizeof(walk->err->text), " %s",
			   class->events[i].name);
	return -EINVAL;
}

static int read_key(struct walk *walk)
{
	struct forces_op *op = walk->op;
	struct buf data = { 0 };
	uint32_t id;
	int status;

	if (op->key_count == FORCES_MAX_KEYS)
		return fail(walk->err, -EINVAL, "more than %d keys",
			    FORCES_MAX_KEYS);
	status = lfb_key_parse(walk->type, &walk->rest, &id, &data, walk->err);
	if (!status) {
		op->keys[op->key_count++] = (struct forces_key){
			.id = id,
			.at = walk->path->count,
			.data.len = data.len,
		};
		buf_put(walk->key_data, data.data, data.len);
		walk->type = walk->type->row;
		status = push(walk, 0);
	}
	buf_free(&data);
	return status;
}

/* Either end may be left open. */
static int read_range(struct walk *walk)
{
	struct word first = take_word(walk, "-"), last;
	struct forces_op *op = walk->op;

	take_char(walk, '-');
	last = take_word(walk, "]/");
	op->ranged = true;
	op->last_row = UINT32_MAX;
	if ((*first.text &&
	     parse_u32(first.text, 0, UINT32_MAX, &op->first_row, walk->err)) ||
	    (*last.text && parse_u32(last.text, op->first_row, UINT32_MAX,
				     &op->last_row, walk->err)))
		return fail_in(walk->err, -EINVAL, "range");
	if (op->key_count)
		return fail(walk->err, -EINVAL, "a range and a key do not mix");
	if (walk->rest[0] == ']' && walk->rest[1])
		return fail(walk->err, -EINVAL, "nothing may follow a range");
	return 0;
}

static int read_brackets(struct walk *walk)
{
	bool selects = !walk->event && walk->type->row;
	int status;

	if (selects && walk->rest[strcspn(walk->rest, "=]/")] == '=')
		status = read_key(walk);
	else if (selects && walk->rest[strcspn(walk->rest, "-]/")] == '-')
		status = read_range(walk);
	else
		status = read_row(walk, take_word(walk, "]/").text);
	if (!status && !take_char(walk, ']'))
		return fail(walk->err, -EINVAL, "a [ is not closed");
	return status;
}

int lfb_op_parse(const struct lfb_model *model, const char *text,
		 struct forces_op *op, struct buf *key_data,
		 struct lfb_place *place, struct error *err)
{
	struct walk walk = {
		.rest = text,
		.op = op,
		.path = &op->path,
		.key_data = key_data,
		.err = err,
	};
	size_t i, offset = 0;
	int status;

	*op = (struct forces_op){ 0 };
	status = read_class(&walk, model);
	while (!status && *walk.rest) {
		if (take_char(&walk, '/'))
			status = read_step(&walk, take_word(&walk, "/[").text);
		else if (take_char(&walk, '['))
			status = read_brackets(&walk);
		else
			status = fail(err, -EINVAL,
				      "\"%.64s\" needs a / before it",
				      walk.rest);
	}
	if (status || lfb_resolve(model, &op->path, place, err))
		return fail_in(err, -EINVAL, "%.100s", text);

	/* Only now has the buffer stopped moving. */
	for (i = 0; i < op->key_count && key_data->len; i++) {
		op->keys[i].data.data = key_data->data + offset;
		offset += op->keys[i].data.len;
	}
	return 0;
}

/* With numbers from where the model knows no names. */
struct lfb_path_text lfb_op_format(const struct lfb_model *model,
				   const struct forces_op *op)
{
	const struct forces_path *path = &op->path;
	const struct lfb_class *class = lfb_class_for(model, path->class_id);
	const struct lfb_type *type = class ? class->root : NULL;
	const struct forces_key *key = op->keys;
	struct lfb_path_text out = { "" };
	const struct lfb_event *event = NULL;
	const size_t size = sizeof(out.text);
	size_t i = 0;

	if (class)
		str_append(out.text, size, "%s", class->name);
	else
		str_append(out.text, size, "%u", path->class_id);
	if (path->instance != DEFAULT_INSTANCE)
		str_append(out.text, size, ".%u", path->instance);

	if (class && path->count > 1 && path->ids[0] == class->event_base &&
	    !op->key_count)
		event = lfb_event_by_id(class, path->ids[1]);
	if (event) {
		str_append(out.text, size, "/%s", event->name);
		type = NULL;
		i = 2;
	}
	for (; i < path->count; i++) {
		uint32_t id = path->ids[i];
		const struct lfb_field *field;

		field = type ? lfb_field_by_id(type, id) : NULL;
		if (key < op->keys + op->key_count && key->at == i)
			lfb_key_format(type, key++, out.text, size);
		else if (field)
			str_append(out.text, size, "/%s", field->name);
		else if (event || (type && type->row))
			str_append(out.text, size, "[%u]", id);
		else
			str_append(out.text, size, "/%u", id);
		type = type ? lfb_type_child(type, id) : NULL;
	}
	if (op->ranged)
		str_append(out.text, size, "[%u-%u]", op->first_row,
			   op->last_row);
	return out;
}

struct lfb_path_text lfb_path_format(const struct lfb_model *model,
				     const struct forces_path *path)
{
	return lfb_op_format(model, &(struct forces_op){ .path = *path });
}
