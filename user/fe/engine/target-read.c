// SPDX-License-Identifier: GPL-2.0
/* Reading at any path, for any class. */
#include "engine.h"
#include "forces/model/key.h"

/* Is it a table whose rows are cells? Then *@cell is set. */
static bool is_by_rows(const struct target *target, struct cell *cell)
{
	struct error ignored;

	return target->path.count == 1 &&
	       !cell_find(target->lfb, target->path.ids, 1, cell, &ignored) &&
	       cell->by_rows;
}

/* The path leads into a cell, or to one. */
int target_peek(const struct target *target, struct lfb_value **value,
		struct error *err)
{
	const struct forces_path *path = &target->path;
	struct lfb_value *parent;
	struct cell cell;
	size_t at;
	int result;

	*value = NULL;
	result = cell_find(target->lfb, path->ids, path->count, &cell, err) ?:
			 cell_read(&cell, value, err);
	for (at = 1 + cell.by_rows; *value && at < path->count; at++) {
		parent = *value;
		*value = lfb_value_detach(parent, path->ids[at]);
		lfb_value_free(parent);
		error_format(err, "nothing is there");
	}
	return result;
}

/* The caller frees *@table, even after a failure. */
static int peek_rows(const struct target *target, struct window *window,
		     struct lfb_value **table, struct error *err)
{
	struct cell cell;
	int result;

	if (is_by_rows(target, &cell)) {
		*table = lfb_value_new(cell.field->type, cell.field->id);
		return cell_read_rows(&cell, window, *table, err);
	}
	result = target_peek(target, table, err);
	if (result || !*table)
		return result ?: E_COMPONENT_DOES_NOT_EXIST;
	table_keep_rows(*table, window->first, window->last);
	window->done = true;
	return E_SUCCESS;
}

static void hide_unreadable(struct lfb_value *value)
{
	size_t at = value->count;

	while (at--) {
		struct lfb_value *child = value->children[at];
		const struct lfb_field *field;

		field = lfb_field_by_id(value->type, child->id);
		if (field && !(field->access & LFB_READ))
			lfb_value_free(lfb_value_detach(value, child->id));
		else
			hide_unreadable(child);
	}
}

/* A binding gives only what may be seen, and serves its own aliases. */
static void present(const struct target *target, struct lfb_value *value)
{
	if (!target->lfb->storage)
		return;
	hide_unreadable(value);
	alias_expand(target, value);
}

static int check_readable(const struct target *target, struct error *err)
{
	if (target->place.access & LFB_READ)
		return E_SUCCESS;
	return fail(err, E_PERM, "it cannot be read");
}

/* The caller frees *@table, even after a failure. */
int target_get_rows(const struct target *target, struct window *window,
		    struct lfb_value **table, struct error *err)
{
	int result;

	*table = NULL;
	result = check_readable(target, err) ?:
			 peek_rows(target, window, table, err);
	if (!result)
		present(target, *table);
	return result;
}

/* A table that is part of an answer must fit a TLV with the rest. */
static int peek_whole(const struct target *target, struct lfb_value **value,
		      struct error *err)
{
	struct window window = WINDOW_ALL;
	struct cell cell;
	int result;

	if (!is_by_rows(target, &cell))
		return target_peek(target, value, err);
	window.limit = FORCES_MAX_DATA /
		       (5 + cell.field->type->row->field_count);
	result = peek_rows(target, &window, value, err);
	if (!result && !window.done)
		return fail(err, E_CONTENTS_TOO_LONG,
			    "%s is too long; get it on its own",
			    cell.field->name);
	return result;
}

static int peek_lfb(const struct target *target, struct lfb_value **root,
		    struct error *err)
{
	const struct lfb_type *type = target->place.type;
	struct target component = *target;
	int result = E_SUCCESS;
	size_t i;

	*root = lfb_value_new(type, 0);
	component.path.count = 1;
	for (i = 0; !result && i < type->field_count; i++) {
		struct lfb_value *value;
		struct cell cell;

		component.path.ids[0] = type->fields[i].id;
		if (!(type->fields[i].access & LFB_READ) ||
		    cell_find(target->lfb, component.path.ids, 1, &cell, err))
			continue;
		result = peek_whole(&component, &value, err);
		if (value)
			lfb_value_attach(*root, value);
	}
	return result;
}

/* The caller frees *@value, even after a failure. */
int target_get(const struct target *target, struct lfb_value **value,
	       struct error *err)
{
	int result = check_readable(target, err);

	*value = NULL;
	if (result)
		return result;
	result = target->path.count ? peek_whole(target, value, err) :
				      peek_lfb(target, value, err);
	if (result || !*value)
		return result ?: E_COMPONENT_DOES_NOT_EXIST;
	present(target, *value);
	return E_SUCCESS;
}

int target_find_row(const struct target *target, const struct forces_key *key,
		    uint32_t *row, struct error *err)
{
	struct window window = WINDOW_ALL;
	struct lfb_value *table;
	struct cell cell;
	int result;

	if (!target->place.type->row)
		return fail(err, E_COMPONENT_NOT_A_TABLE,
			    "only a table has keys");
	if (is_by_rows(target, &cell) && !cell.part && !cell.field->type->fixed)
		return journal_find_row(&cell, key, row, err);
	do {
		result = peek_rows(target, &window, &table, err) ?:
				 lfb_key_find(table, key, row, err);
		lfb_value_free(table);
	} while (result == E_NOT_FOUND && !window.done);
	return result;
}

/* Set the three properties of an array, RFC 5812 4.8.2. */
int target_count_rows(const struct target *target, struct lfb_value *properties,
		      struct error *err)
{
	uint32_t count = 0, highest = 0, unused = 0;
	struct window window = WINDOW_ALL;
	struct lfb_value *table, *row;
	int result = E_SUCCESS;

	while (!result && !window.done) {
		result = peek_rows(target, &window, &table, err);
		if (!result)
			lfb_value_for_each(row, table) {
				count++;
				highest = row->id;
				unused += row->id == unused;
			}
		lfb_value_free(table);
	}
	lfb_value_add_number(properties, LFB_PROP_ENTRY_COUNT, count);
	lfb_value_add_number(properties, LFB_PROP_HIGHEST_USED, highest);
	lfb_value_add_number(properties, LFB_PROP_FIRST_UNUSED, unused);
	return result;
}
