// SPDX-License-Identifier: GPL-2.0
/* Setting and deleting at any path, for any class. A change below a cell reads
 * the cell, edits the copy and hands both to the journal.
 */
#include <stdlib.h>

#include "engine.h"
#include "forces/model/key.h"

static int patch_cell(const struct cell *cell, const struct lfb_value *patch,
		      struct error *err)
{
	struct lfb_value *before, *after;
	int result = cell_read(cell, &before, err);

	if (result)
		return result;
	after = lfb_value_copy(before) ?: lfb_value_new(patch->type, patch->id);
	lfb_value_merge(after, patch);
	if (!cell->part)
		lfb_value_fill(after);
	else if (cell->part->amend)
		cell->part->amend(cell, before, after, patch);
	return journal_change(cell, before, after, err);
}

static bool is_foreign(const struct cell *cell, const struct lfb_value *row)
{
	return row->foreign || (cell->part && cell->part->is_foreign &&
				cell->part->is_foreign(cell, row));
}

/* One whose key changes goes too, or another row could not take that key. */
static bool survives(const struct cell *cell, const struct lfb_value *row,
		     const struct lfb_value *new_table)
{
	const struct lfb_value *successor = lfb_value_child(new_table, row->id);

	if (!successor || !cell->part)
		return successor &&
		       lfb_keys_agree(cell->field->type, row, successor);
	return !cell->part->same_key ||
	       cell->part->same_key(cell, row, successor);
}

/**
 * prune() - delete the CE's own rows from a table of cells
 * @cell: any of them
 * @window: the rows to look at
 * @new_table: has the rows to keep; may be NULL
 * @err: the cause
 *
 * Return: E_EMPTY if the window is, or E_PERM if it has only others' rows.
 */
static int prune(struct cell cell, struct window window,
		 const struct lfb_value *new_table, struct error *err)
{
	int result = E_SUCCESS, verdict = E_EMPTY;
	uint32_t *deleted = NULL;
	size_t count = 0;

	while (!result && !window.done) {
		struct lfb_value *table, *row;

		table = lfb_value_new(cell.field->type, cell.field->id);
		result = cell_read_rows(&cell, &window, table, err);
		lfb_value_for_each(row, table) {
			verdict = E_PERM;
			if (is_foreign(&cell, row) ||
			    survives(&cell, row, new_table))
				continue;
			deleted = xgrow(deleted, count, sizeof(*deleted));
			deleted[count++] = row->id;
		}
		lfb_value_free(table);
	}
	if (count)
		verdict = E_SUCCESS;
	/* From the end, where a row is cheap to take out of storage. */
	while (!result && count--) {
		struct lfb_value *row;

		cell.row = deleted[count];
		result = cell_read(&cell, &row, err) ?:
				 journal_change(&cell, row, NULL, err);
	}
	free(deleted);
	if (result)
		return result;
	return new_table ? E_SUCCESS :
			   fail(err, verdict, "no row in that range %s",
				verdict == E_EMPTY ? "exists" : "is the CE's");
}

static int patch_component(struct lfb *lfb, const struct lfb_value *patch,
			   bool name_rows, struct error *err)
{
	const struct lfb_value *row;
	struct cell cell;
	int result = cell_find(lfb, &patch->id, 1, &cell, err);

	if (result || !cell.by_rows)
		return result ?: patch_cell(&cell, patch, err);
	if (patch->whole)
		result = prune(cell, WINDOW_ALL, patch, err);
	if (result)
		return result;
	lfb_value_for_each(row, patch) {
		cell.row = row->id;
		result = patch_cell(&cell, row, err);
		if (result && name_rows)
			lfb_value_blame(patch, row->id, result, err);
		if (result)
			return result;
	}
	return E_SUCCESS;
}

/* RFC 5810 7.1.9: what a GET returned must do as a SET, so read-only fields are
 * dropped from a complete struct. In any other they are a mistake.
 */
static int drop_read_only(struct lfb_value *patch, struct error *err)
{
	bool complete = lfb_value_has_mandatory(patch);
	size_t at = patch->count;
	int result = E_SUCCESS;

	while (!result && at--) {
		uint32_t id = patch->children[at]->id;
		const struct lfb_field *field = lfb_field_by_id(patch->type,
								id);

		if (!field || (field->access & LFB_WRITE))
			result = drop_read_only(patch->children[at], err);
		else if (complete)
			lfb_value_free(lfb_value_detach(patch, id));
		else
			result = fail(err, E_READ_ONLY, "it is read-only");
		lfb_value_blame(patch, id, result, err);
	}
	return result;
}

/* RFC 5810 7.1.7: a row is made as a whole, not by setting a part of it. */
static int check_rows_exist(const struct target *target, struct error *err)
{
	const struct lfb_type *type = target->place.class->root;
	struct target row = *target;
	struct lfb_value *value;
	size_t at;
	int result;

	row.path.count = 0;
	for (at = 0; at + 1 < target->path.count; at++) {
		if (type->row)
			row.path.count = at + 1;
		type = lfb_type_child(type, target->path.ids[at]);
	}
	if (!row.path.count)
		return E_SUCCESS;
	result = target_peek(&row, &value, err);
	if (!result && !value)
		result = fail(err, E_COMPONENT_DOES_NOT_EXIST,
			      "there is no row %u",
			      row.path.ids[row.path.count - 1]);
	lfb_value_free(value);
	return result;
}

int target_set(const struct target *target, struct lfb_value *patch,
	       struct error *err)
{
	const struct forces_path *path = &target->path;
	struct lfb_value *root, *at, *component;
	int result = drop_read_only(patch, err);
	size_t i;

	class_id_map_data(&target->place, patch, numbering_take,
			  target->lfb->fe);
	result = result ?: lfb_value_check(patch, err);
	result = result ?: check_rows_exist(target, err);
	if (!result && target->lfb->storage)
		result = alias_divert(target, patch, err);
	if (result)
		return result;

	/* The same patch, as one for the whole LFB. */
	root = lfb_value_new(target->lfb->class->root, 0);
	for (at = root, i = 0; i < path->count; i++)
		at = lfb_value_add(at, path->ids[i]);
	lfb_value_merge(at, patch);

	lfb_value_for_each(component, root) {
		result = patch_component(target->lfb, component,
					 path->count < 2, err);
		if (result && !path->count)
			lfb_value_blame(root, component->id, result, err);
		if (result)
			break;
	}
	lfb_value_free(root);
	return result;
}

/**
 * delete_inside() - delete members of what @path leads to inside a cell
 * @lfb: whose path it is
 * @path: the parent
 * @window: the IDs of the members
 * @own_only: leave those that others have made
 * @err: the cause
 *
 * Return: E_EMPTY if there are none, or E_PERM if all are left.
 */
static int delete_inside(struct lfb *lfb, const struct forces_path *path,
			 struct window window, bool own_only, struct error *err)
{
	struct lfb_value *before, *after, *parent;
	const struct lfb_value *old;
	struct cell cell;
	size_t at;
	int result = cell_find(lfb, path->ids, path->count, &cell, err) ?:
			     cell_read(&cell, &before, err);

	if (result)
		return result;
	after = lfb_value_copy(before);
	old = before;
	for (parent = after, at = 1 + cell.by_rows; at < path->count; at++) {
		parent = lfb_value_child(parent, path->ids[at]);
		old = lfb_value_child(old, path->ids[at]);
	}

	result = fail(err, E_EMPTY, "nothing is there");
	for (at = parent ? parent->count : 0; at--;) {
		uint32_t id = parent->children[at]->id;

		if (id < window.first || id > window.last)
			continue;
		if (own_only && lfb_value_child(old, id)->foreign) {
			if (result)
				result = fail(
					err, E_PERM,
					"no row in that range is the CE's");
			continue;
		}
		lfb_value_free(lfb_value_detach(parent, id));
		result = E_SUCCESS;
	}
	if (!result)
		return journal_change(&cell, before, after, err);
	lfb_value_free(before);
	lfb_value_free(after);
	return result;
}

static int refuse_fixed(struct error *err)
{
	return fail(err, E_INVALID_OP, "a fixed-size array keeps its rows");
}

/* A row or an optional field. */
static int delete_member(const struct target *target, struct error *err)
{
	struct forces_path parent = target->path;
	uint32_t id = parent.ids[--parent.count];
	struct lfb_value *before;
	struct lfb_place place;
	struct cell cell;
	int result =
		lfb_resolve(&target->lfb->fe->model, &parent, &place, err) ?:
			cell_find(target->lfb, target->path.ids,
				  target->path.count, &cell, err);

	if (result)
		return result;
	if (place.type->fixed)
		return refuse_fixed(err);
	if (parent.count > cell.by_rows) {
		result = delete_inside(
			target->lfb, &parent,
			(struct window){ .first = id, .last = id }, false, err);
		return result == E_EMPTY ? E_NOT_FOUND : result;
	}
	result = cell_read(&cell, &before, err);
	if (result || !before)
		return result ?: E_NOT_FOUND;
	return journal_change(&cell, before, NULL, err);
}

int target_del(const struct target *target, struct error *err)
{
	const struct lfb_place *place = &target->place;
	struct lfb_value empty = { .type = place->type, .whole = true };
	bool is_component_table = place->type->row && target->path.count == 1;

	if (target->path.count && !is_component_table &&
	    (!place->field || place->field->optional))
		return delete_member(target, err);
	if (place->type->fixed)
		return refuse_fixed(err);
	if (place->type->row)
		return target_set(target, &empty, err);
	return fail(err, E_INVALID_OP,
		    "only rows, tables and optional fields can be deleted");
}

/* RFC 7391 3.1: a success if any row is deleted. */
int target_del_range(const struct target *target, struct window window,
		     struct error *err)
{
	const struct forces_path *path = &target->path;
	struct cell cell;
	int result = cell_find(target->lfb, path->ids, path->count, &cell, err);

	if (result)
		return result;
	if (target->place.type->fixed)
		return refuse_fixed(err);
	if (cell.by_rows && path->count == 1)
		return prune(cell, window, NULL, err);
	return delete_inside(target->lfb, path, window, true, err);
}
