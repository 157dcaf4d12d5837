// SPDX-License-Identifier: GPL-2.0
/* Get, set and delete at any path, for any class.
 *
 * A binding deals in cells: a whole component, or one row of a table. A change
 * below a cell reads it, edits the copy and writes it back, and each write is
 * logged so that it can be undone.
 */
#include <stdlib.h>

#include "binding.h"
#include "lib/log.h"

/* A cell before and after; NULL is a row that is not there. */
struct change {
	const struct part *part;
	struct lfb_value *before;
	struct lfb_value *after;
};

static struct change *changes;
static size_t change_count;

static int find_part(const struct lfb_class *class, uint32_t id,
		     const struct part **part, struct error *err)
{
	const struct lfb_field *field = lfb_field_by_id(class->root, id);

	*part = binding_find_part(class->id, id);
	if (*part)
		return E_SUCCESS;
	return fail(err,
		    field->optional ? E_COMPONENT_DOES_NOT_EXIST :
				      E_NOT_SUPPORTED,
		    "this FE does not implement %s", field->name);
}

static int read_part(const struct part *part, struct lfb_value *value,
		     struct error *err)
{
	return part->get ? part->get(value, err) : E_SUCCESS;
}

/* *@row is NULL if there is none. */
static int read_row(const struct part *part, const struct lfb_type *table,
		    uint32_t index, struct lfb_value **row, struct error *err)
{
	int result;

	*row = lfb_value_new(table->row, index);
	result = part->get_row(*row, err);
	if (result) {
		lfb_value_free(*row);
		*row = NULL;
	}
	return result == E_COMPONENT_DOES_NOT_EXIST ? E_SUCCESS : result;
}

/* Read into @root as much of the LFB as it takes to reach @path. */
static int read_path(const struct lfb_class *class,
		     const struct forces_path *path, struct lfb_value *root,
		     struct error *err)
{
	const struct part *part;
	struct lfb_value *value;
	int result = E_SUCCESS;

	if (!path->count) {
		for (part = binding_find(class->id)->parts; !result && part->id;
		     part++)
			result = read_part(part, lfb_value_add(root, part->id),
					   err);
		return result;
	}

	result = find_part(class, path->ids[0], &part, err);
	if (result)
		return result;
	value = lfb_value_add(root, part->id);
	if (path->count > 1 && part->get_row)
		return part->get_row(lfb_value_add(value, path->ids[1]), err);
	return read_part(part, value, err);
}

/* Take out of @root what is at @path, which is not empty. */
static int cut_out(struct lfb_value *root, const struct forces_path *path,
		   struct lfb_value **value, struct error *err)
{
	size_t i;

	for (i = 0; i + 1 < path->count; i++)
		root = lfb_value_child(root, path->ids[i]);
	*value = lfb_value_detach(root, path->ids[i]);
	if (!*value)
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "nothing is there");
	return E_SUCCESS;
}

/* The caller frees *@value. */
int store_get(const struct forces_path *path, const struct lfb_place *place,
	      struct lfb_value **value, struct error *err)
{
	struct lfb_value *root;
	int result;

	if (!(place->access & LFB_READ))
		return fail(err, E_NOT_SUPPORTED, "it can only be written");

	root = lfb_value_new(place->class->root, 0);
	result = read_path(place->class, path, root, err);
	if (!result && !path->count) {
		*value = root;
		return E_SUCCESS;
	}
	if (!result)
		result = cut_out(root, path, value, err);
	lfb_value_free(root);
	return result;
}

static int write_cell(const struct part *part, const struct lfb_value *from,
		      const struct lfb_value *to, struct error *err)
{
	if (!to && part->del_row)
		return part->del_row(from, err);
	if (!to)
		return fail(err, E_NOT_SUPPORTED, "its rows cannot be deleted");
	if (part->set_row)
		return part->set_row(from, to, err);
	if (part->set)
		return part->set(to, err);
	return fail(err, E_NOT_SUPPORTED, "this FE cannot change it");
}

/* Takes both values. */
static int change_cell(const struct part *part, struct lfb_value *before,
		       struct lfb_value *after, struct error *err)
{
	bool same = lfb_value_equal(before, after);
	int result = same ? E_SUCCESS : write_cell(part, before, after, err);

	if (same || result) {
		lfb_value_free(before);
		lfb_value_free(after);
		return result;
	}
	changes = xgrow(changes, change_count, sizeof(*changes));
	changes[change_count++] = (struct change){ part, before, after };
	return E_SUCCESS;
}

/* Takes @before, which may be NULL. */
static int patch_cell(const struct part *part, struct lfb_value *before,
		      const struct lfb_value *patch, struct error *err)
{
	struct lfb_value *after;

	after = lfb_value_copy(before) ?: lfb_value_new(patch->type, patch->id);
	lfb_value_merge(after, patch);
	if (part->amend)
		part->amend(after, patch);
	return change_cell(part, before, after, err);
}

/* Delete the CE's own rows that @patch does not have. */
static int prune_table(const struct part *part, const struct lfb_value *patch,
		       struct error *err)
{
	struct lfb_value *table = lfb_value_new(patch->type, patch->id), *row;
	int result = read_part(part, table, err);

	lfb_value_for_each(row, table)
		if (!result && !lfb_value_child(patch, row->id) &&
		    !(part->is_foreign && part->is_foreign(row)))
			result = change_cell(part, lfb_value_copy(row), NULL,
					     err);
	lfb_value_free(table);
	return result;
}

static int patch_table(const struct part *part, const struct lfb_value *patch,
		       bool name_rows, struct error *err)
{
	int result = patch->whole ? prune_table(part, patch, err) : E_SUCCESS;
	struct lfb_value *row, *before;

	if (result)
		return result;
	lfb_value_for_each(row, patch) {
		result = read_row(part, patch->type, row->id, &before, err) ?:
				 patch_cell(part, before, row, err);
		if (result && name_rows)
			lfb_value_blame(patch, row->id, result, err);
		if (result)
			return result;
	}
	return E_SUCCESS;
}

static int patch_part(const struct lfb_class *class,
		      const struct lfb_value *patch, bool name_rows,
		      struct error *err)
{
	const struct part *part;
	struct lfb_value *before;
	int result = find_part(class, patch->id, &part, err);

	if (result)
		return result;
	if (part->set_row)
		return patch_table(part, patch, name_rows, err);

	before = lfb_value_new(patch->type, patch->id);
	result = read_part(part, before, err);
	if (!result)
		return patch_cell(part, before, patch, err);
	lfb_value_free(before);
	return result;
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

int store_set(const struct forces_path *path, const struct lfb_place *place,
	      struct lfb_value *patch, struct error *err)
{
	struct lfb_value *root, *at, *component;
	int result;
	size_t i;

	if (!(place->access & LFB_WRITE))
		return fail(err, E_READ_ONLY, "it is read-only");
	result = drop_read_only(patch, err) ?: lfb_value_check(patch, err);
	if (result)
		return result;

	/* The same patch, as one for the whole LFB. */
	root = lfb_value_new(place->class->root, 0);
	for (at = root, i = 0; i < path->count; i++)
		at = lfb_value_add(at, path->ids[i]);
	lfb_value_merge(at, patch);

	lfb_value_for_each(component, root) {
		result = patch_part(place->class, component, path->count < 2,
				    err);
		if (result && !path->count)
			lfb_value_blame(root, component->id, result, err);
		if (result)
			break;
	}
	lfb_value_free(root);
	return result;
}

/* The cell that holds @path, out of an LFB that read_path() has filled. */
static struct lfb_value *cut_cell(struct lfb_value *root,
				  const struct part *part,
				  const struct forces_path *path)
{
	if (!part->set_row)
		return lfb_value_detach(root, part->id);
	return lfb_value_detach(lfb_value_child(root, part->id), path->ids[1]);
}

/* A row or an optional field, inside a component. */
static int delete_member(const struct lfb_class *class,
			 const struct forces_path *path, struct error *err)
{
	struct lfb_value *before = lfb_value_new(class->root, 0);
	struct lfb_value *after, *gone = NULL;
	int result = read_path(class, path, before, err);

	after = lfb_value_copy(before);
	if (!result)
		result = cut_out(after, path, &gone, err);
	if (!result) {
		const struct part *part;

		part = binding_find_part(class->id, path->ids[0]);
		result = change_cell(part, cut_cell(before, part, path),
				     cut_cell(after, part, path), err);
	}
	lfb_value_free(before);
	lfb_value_free(after);
	lfb_value_free(gone);
	return result == E_COMPONENT_DOES_NOT_EXIST ? E_NOT_FOUND : result;
}

int store_del(const struct forces_path *path, const struct lfb_place *place,
	      struct error *err)
{
	struct lfb_value empty = { .type = place->type, .whole = true };

	if (!(place->access & LFB_WRITE))
		return fail(err, E_READ_ONLY, "it is read-only");
	if (path->count > 1 && (!place->field || place->field->optional))
		return delete_member(place->class, path, err);
	if (place->type->kind == LFB_ARRAY)
		return store_set(path, place, &empty, err);
	return fail(err, E_NOT_SUPPORTED,
		    "only rows, tables and optional fields can be deleted");
}

size_t store_mark(void)
{
	return change_count;
}

static void forget_last(void)
{
	change_count--;
	lfb_value_free(changes[change_count].before);
	lfb_value_free(changes[change_count].after);
}

/* Take back the changes since store_mark(), the last one first. */
int store_undo(size_t mark, struct error *err)
{
	int result = E_SUCCESS;

	while (change_count > mark) {
		const struct change *last = &changes[change_count - 1];
		struct error cause;

		if (write_cell(last->part, last->after, last->before, &cause)) {
			result = fail(err, E_INTERNAL_ERROR,
				      "a change could not be undone: %.300s",
				      cause.text);
			log_at(LOG_PROGRAM, LOG_ERR, "%s", err->text);
		}
		forget_last();
	}
	return result;
}

void store_commit(void)
{
	while (change_count)
		forget_last();
	free(changes);
	changes = NULL;
}
