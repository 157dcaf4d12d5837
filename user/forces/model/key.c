// SPDX-License-Identifier: GPL-2.0
/* Finding rows by their content. */
#include <stdlib.h>

#include "codec.h"
#include "key.h"

static const struct lfb_value *part_of(const struct lfb_key *key, size_t index,
				       const struct lfb_value *row)
{
	return lfb_value_at(row, key->parts[index].ids,
			    key->parts[index].count);
}

static bool has_key(const struct lfb_key *key, const struct lfb_value *row)
{
	size_t i;

	for (i = 0; i < key->part_count; i++)
		if (!part_of(key, i, row))
			return false;
	return true;
}

struct lfb_value *lfb_key_part(const struct lfb_key *key,
			       struct lfb_value *value, size_t index)
{
	return key->part_count == 1 ? value : lfb_value_add(value, index + 1);
}

struct lfb_value *lfb_key_of_row(const struct lfb_key *key,
				 const struct lfb_value *row)
{
	struct lfb_value *value;
	size_t i;

	if (!has_key(key, row))
		return NULL;
	value = lfb_value_new(key->type, 0);
	for (i = 0; i < key->part_count; i++)
		lfb_value_merge(lfb_key_part(key, value, i),
				part_of(key, i, row));
	return value;
}

int lfb_key_encode(const struct lfb_value *value, struct buf *data,
		   struct error *err)
{
	if (!lfb_encode_full(value, data))
		return fail(err, E_INVALID_PARAMETERS,
			    "a key needs all of its fields");
	if (data->len > FORCES_MAX_KEY_DATA)
		return fail(err, E_CONTENTS_TOO_LONG,
			    "a key has more than %d bytes",
			    FORCES_MAX_KEY_DATA);
	return E_SUCCESS;
}

int lfb_key_decode(const struct lfb_type *table, const struct forces_key *info,
		   struct lfb_value **value, struct error *err)
{
	const struct lfb_key *key = lfb_key_by_id(table, info->id);
	const struct forces_op op = { .data_type = FORCES_TLV_FULLDATA,
				      .data = info->data };
	int result;

	*value = NULL;
	if (!table->row)
		return fail(err, E_COMPONENT_NOT_A_TABLE,
			    "only a table has keys");
	if (!key)
		return fail(err, E_INVALID_PATH, "the table has no key %u",
			    info->id);
	*value = lfb_value_new(key->type, 0);
	result = lfb_decode(*value, &op, LFB_UNKNOWN_REFUSE, err);
	if (!result)
		return E_SUCCESS;
	lfb_value_free(*value);
	*value = NULL;
	return fail_in(err, result, "key %u", info->id);
}

bool lfb_key_matches(const struct lfb_key *key, const struct lfb_value *row,
		     struct lfb_value *wanted)
{
	size_t i;

	for (i = 0; i < key->part_count; i++)
		if (!lfb_value_equal(part_of(key, i, row),
				     lfb_key_part(key, wanted, i)))
			return false;
	return true;
}

int lfb_key_find(const struct lfb_value *table, const struct forces_key *info,
		 uint32_t *index, struct error *err)
{
	const struct lfb_key *key = lfb_key_by_id(table->type, info->id);
	struct lfb_value *wanted;
	size_t at = 0;
	int result;

	result = lfb_key_decode(table->type, info, &wanted, err);
	if (result)
		return result;
	while (at < table->count &&
	       !lfb_key_matches(key, table->children[at], wanted))
		at++;
	lfb_value_free(wanted);
	if (at == table->count)
		return fail(err, E_NOT_FOUND, "no row has that key");
	*index = table->children[at]->id;
	return E_SUCCESS;
}

bool lfb_keys_agree(const struct lfb_type *table, const struct lfb_value *a,
		    const struct lfb_value *b)
{
	const struct lfb_key *key;
	size_t i, part;

	for (i = 0; i < table->key_count; i++)
		for (key = &table->keys[i], part = 0; part < key->part_count;
		     part++)
			if (!lfb_value_equal(part_of(key, part, a),
					     part_of(key, part, b)))
				return false;
	return true;
}

static int order_rows(const void *left, const void *right, void *arg)
{
	const struct lfb_value *const *a = left, *const *b = right;
	const struct lfb_key *key = arg;
	int order = 0;
	size_t i;

	for (i = 0; !order && i < key->part_count; i++)
		order = lfb_value_order(part_of(key, i, *a),
					part_of(key, i, *b));
	return order;
}

static int check_unique(const struct lfb_value *table, struct lfb_key *key,
			struct error *err)
{
	struct lfb_value **rows = xzalloc(table->count * sizeof(*rows)), *row;
	int result = E_SUCCESS;
	size_t i, count = 0;

	lfb_value_for_each(row, table)
		if (has_key(key, row))
			rows[count++] = row;
	qsort_r(rows, count, sizeof(*rows), order_rows, key);
	for (i = 1; !result && i < count; i++)
		if (!order_rows(&rows[i - 1], &rows[i], key))
			result = fail(err, E_EXISTS,
				      "rows %u and %u agree in key %u",
				      rows[i - 1]->id, rows[i]->id, key->id);
	free(rows);
	return result;
}

int lfb_keys_check(const struct lfb_value *table, struct error *err)
{
	size_t i;

	for (i = 0; i < table->type->key_count; i++)
		if (check_unique(table, &table->type->keys[i], err))
			return E_EXISTS;
	return E_SUCCESS;
}
