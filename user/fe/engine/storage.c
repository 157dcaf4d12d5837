// SPDX-License-Identifier: GPL-2.0
/* The data of an LFB whose class is only XML. It lasts until the agent exits. */
#include <search.h>
#include <stdlib.h>

#include "engine.h"
#include "forces/model/key.h"

/* What malloc() and the parent's array add to a value. */
#define VALUE_OVERHEAD 32

/* @keys is a tree of struct key_entry, for all the components that are tables. */
struct storage {
	struct lfb_value *root;
	void *keys;
};

struct key_entry {
	uint32_t component;
	uint32_t key_id;
	struct lfb_value *key;
	uint32_t row;
};

uint64_t storage_size_of(const struct lfb_value *value)
{
	const struct lfb_value *child;
	uint64_t size;

	if (!value)
		return 0;
	size = sizeof(*value) + VALUE_OVERHEAD + value->bytes.len;
	lfb_value_for_each(child, value)
		size += storage_size_of(child);
	return size;
}

static int order_entries(const void *left, const void *right)
{
	const struct key_entry *a = left, *b = right;

	return ORDER(a->component, b->component)   ?:
		       ORDER(a->key_id, b->key_id) ?:
		       lfb_value_order(a->key, b->key);
}

static void entry_free(void *entry)
{
	lfb_value_free(((struct key_entry *)entry)->key);
	free(entry);
}

/* Takes @wanted->key, which may be NULL. */
static struct key_entry *entry_find(struct storage *storage,
				    struct key_entry wanted)
{
	struct key_entry **found = NULL;

	if (wanted.key)
		found = tfind(&wanted, &storage->keys, order_entries);
	lfb_value_free(wanted.key);
	return found ? *found : NULL;
}

static struct key_entry entry_for(const struct cell *cell, size_t index,
				  const struct lfb_value *row)
{
	const struct lfb_key *key = &cell->field->type->keys[index];

	return (struct key_entry){ cell->field->id, key->id,
				   row ? lfb_key_of_row(key, row) : NULL,
				   cell->row };
}

static void reindex(const struct cell *cell, const struct lfb_value *from,
		    const struct lfb_value *to)
{
	struct storage *storage = cell->lfb->storage;
	struct key_entry *entry;
	size_t i;

	for (i = 0; i < cell->field->type->key_count; i++) {
		entry = entry_find(storage, entry_for(cell, i, from));
		if (entry) {
			tdelete(entry, &storage->keys, order_entries);
			entry_free(entry);
		}
		entry = xzalloc(sizeof(*entry));
		*entry = entry_for(cell, i, to);
		if (entry->key)
			must(tsearch(entry, &storage->keys, order_entries));
		else
			free(entry);
	}
}

/* The rows of a fixed-size array start alike, so they have no index. */
static bool has_index(const struct cell *cell)
{
	return cell->by_rows && !cell->field->type->fixed;
}

static int check_row(const struct cell *cell, const struct lfb_value *table,
		     const struct lfb_value *row, struct error *err)
{
	const struct lfb_type *type = cell->field->type;
	const struct key_entry *other;
	size_t i;

	if (type->max_rows && table->count >= type->max_rows &&
	    !lfb_value_child(table, row->id))
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "the table has its %u rows already",
			    type->max_rows);
	for (i = 0; has_index(cell) && i < type->key_count; i++) {
		other = entry_find(cell->lfb->storage, entry_for(cell, i, row));
		if (other && other->row != row->id)
			return fail(err, E_EXISTS, "row %u has the same key %u",
				    other->row, other->key_id);
	}
	return E_SUCCESS;
}

int storage_write(const struct cell *cell, const struct lfb_value *to,
		  struct error *err)
{
	struct fe *fe = cell->fe;
	struct lfb_value *parent = cell->lfb->storage->root, *from;
	uint32_t id = cell->by_rows ? cell->row : cell->field->id;
	uint64_t bytes;
	int result;

	if (cell->by_rows)
		parent = lfb_value_child(parent, cell->field->id);
	result = to && cell->by_rows ? check_row(cell, parent, to, err) :
				       E_SUCCESS;
	if (result)
		return result;
	from = lfb_value_child(parent, id);
	bytes = fe->storage_bytes + storage_size_of(to) - storage_size_of(from);
	if (bytes > fe->storage_bytes && bytes >> 20 >= fe->storage_mib &&
	    !fe->journal.undoing)
		return fail(err, E_MEMORY_ERROR, "storage-mib, %u, is used up",
			    fe->storage_mib);

	fe->storage_bytes = bytes;
	if (has_index(cell))
		reindex(cell, from, to);
	if (from && to) {
		parent->children[lfb_value_position(parent, id)] =
			lfb_value_copy(to);
		lfb_value_free(from);
	} else if (to) {
		lfb_value_attach(parent, lfb_value_copy(to));
	} else {
		lfb_value_free(lfb_value_detach(parent, id));
	}
	return E_SUCCESS;
}

/* The table is not of a fixed size. */
int storage_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err)
{
	struct key_entry wanted = { .component = cell->field->id,
				    .key_id = info->id };
	struct storage *storage = cell->lfb->storage;
	const struct key_entry *found;
	int result;

	result = lfb_key_decode(cell->field->type, info, &wanted.key, err);
	if (result)
		return result;
	found = entry_find(storage, wanted);
	if (!found)
		return fail(err, E_NOT_FOUND, "no row has that key");
	*row = found->row;
	return E_SUCCESS;
}

/* An optional table is always there, but may be empty. */
static struct lfb_value *initial_data(const struct lfb_type *type)
{
	struct lfb_value *root = lfb_value_new(type, 0);
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (type->fields[i].type->row)
			lfb_value_add(root, type->fields[i].id);
	lfb_value_fill(root);
	return root;
}

struct storage *storage_new(const struct lfb *lfb)
{
	struct storage *storage = xzalloc(sizeof(*storage));

	storage->root = initial_data(lfb->class->root);
	lfb->fe->storage_bytes += storage_size_of(storage->root);
	return storage;
}

bool storage_is_full(struct fe *fe)
{
	return fe->storage_bytes >> 20 >= fe->storage_mib;
}

void storage_free(const struct lfb *lfb)
{
	struct storage *storage = lfb->storage;

	if (!storage)
		return;
	lfb->fe->storage_bytes -= storage_size_of(storage->root);
	tdestroy(storage->keys, entry_free);
	lfb_value_free(storage->root);
	free(storage);
}

const struct lfb_value *storage_root(const struct storage *storage)
{
	return storage->root;
}

bool storage_is_untouched(const struct storage *storage)
{
	struct lfb_value *initial = initial_data(storage->root->type);
	bool same = lfb_value_equal(initial, storage->root);

	lfb_value_free(initial);
	return same;
}
