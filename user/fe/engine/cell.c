// SPDX-License-Identifier: GPL-2.0
/* Reading and writing cells. Reads see the changes that wait in the journal. */
#include "engine.h"

/* The cell that holds the path @ids, which is not empty. */
int cell_find(struct lfb *lfb, const uint32_t *ids, size_t count,
	      struct cell *cell, struct error *err)
{
	const struct binding *binding = lfb->module->binding;
	const struct lfb_field *field;
	const struct part *part;

	field = lfb_field_by_id(lfb->class->root, ids[0]);
	*cell = (struct cell){
		.fe = lfb->fe,
		.lfb = lfb,
		.field = field,
		.by_rows = field->type->row && !field->type->alias,
	};
	if (binding) {
		for (part = binding->parts; part->id != field->id; part++)
			if (!part->id)
				return fail(err,
					    field->optional ?
						    E_COMPONENT_DOES_NOT_EXIST :
						    E_NOT_SUPPORTED,
					    "this FE does not implement %s",
					    field->name);
		cell->part = part;
		cell->by_rows = part->get_row || part->set_row;
	}
	if (cell->by_rows && count > 1)
		cell->row = ids[1];
	return E_SUCCESS;
}

static const struct lfb_value *stored(const struct cell *cell)
{
	return lfb_value_child(storage_root(cell->lfb->storage),
			       cell->field->id);
}

static int read_bound(const struct cell *cell, struct lfb_value **value,
		      struct error *err)
{
	const struct lfb_type *type = cell->field->type;
	const struct part *part = cell->part;
	struct lfb_value *whole;
	int result;

	if (cell->by_rows && part->get_row) {
		*value = lfb_value_new(type->row, cell->row);
		return part->get_row(cell, *value, err);
	}
	whole = lfb_value_new(type, part->id);
	result = part->get ? part->get(cell, whole, err) : E_SUCCESS;
	*value = whole;
	if (cell->by_rows) {
		*value = lfb_value_detach(whole, cell->row);
		lfb_value_free(whole);
	}
	return result;
}

int cell_read(const struct cell *cell, struct lfb_value **value,
	      struct error *err)
{
	int result;

	error_format(err, "nothing is there");
	if (journal_read(cell, value))
		return E_SUCCESS;
	if (!cell->part) {
		*value = lfb_value_copy(
			cell->by_rows ?
				lfb_value_child(stored(cell), cell->row) :
				stored(cell));
		return E_SUCCESS;
	}
	result = read_bound(cell, value, err);
	if (result) {
		lfb_value_free(*value);
		*value = NULL;
	}
	return result == E_COMPONENT_DOES_NOT_EXIST ? E_SUCCESS : result;
}

void table_keep_rows(struct lfb_value *table, uint32_t first, uint32_t last)
{
	size_t i, kept = 0;

	for (i = 0; i < table->count; i++) {
		struct lfb_value *row = table->children[i];

		if (row->id >= first && row->id <= last)
			table->children[kept++] = row;
		else
			lfb_value_free(row);
	}
	table->count = kept;
}

static void copy_rows(const struct lfb_value *from, const struct window *window,
		      struct lfb_value *table)
{
	size_t at = from ? lfb_value_position(from, window->first) : 0;

	while (from && at < from->count && table->count < window->limit)
		lfb_value_attach(table, lfb_value_copy(from->children[at++]));
}

/* Into the empty @table. */
int cell_read_rows(const struct cell *cell, struct window *window,
		   struct lfb_value *table, struct error *err)
{
	const struct part *part = cell->part;
	uint32_t last = window->last;
	int result = E_SUCCESS;

	if (!part)
		copy_rows(stored(cell), window, table);
	else if (part->get_rows)
		result = part->get_rows(cell, table, window->first,
					window->limit, err);
	else
		result = part->get(cell, table, err);
	if (result)
		return result;

	if ((!part || part->get_rows) && table->count >= window->limit)
		last = MIN(last, table->children[table->count - 1]->id);
	table_keep_rows(table, window->first, last);
	journal_read_rows(cell, window->first, last, table);
	window->done = last == window->last;
	window->first = last + 1;
	return E_SUCCESS;
}

/* What can be said of a change before it is made. */
int cell_check(const struct cell *cell, const struct lfb_value *from,
	       const struct lfb_value *to, struct error *err)
{
	const struct part *part = cell->part;

	if (!part)
		return to ? lfb_value_check(to, err) : E_SUCCESS;
	if (!to && !part->del_row)
		return fail(err, E_NOT_SUPPORTED, "this FE cannot delete it");
	if (!part->set && !part->set_row)
		return fail(err, E_NOT_SUPPORTED, "this FE cannot change it");
	return part->check ? part->check(cell, from, to, err) : E_SUCCESS;
}

int cell_write(const struct cell *cell, const struct lfb_value *from,
	       const struct lfb_value *to, struct error *err)
{
	const struct part *part = cell->part;

	if (!part)
		return storage_write(cell, to, err);
	if (!to)
		return part->del_row(cell, from, err);
	return (part->set_row ?: part->set)(cell, from, to, err);
}
