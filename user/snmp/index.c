// SPDX-License-Identifier: GPL-2.0
/* Rows in the order of their OIDs. An instance is made when it is compared,
 * for the longest would take more memory than its row.
 */
#include "mib.h"

void mib_oid_add(struct mib_oid *name, oid id)
{
	name->ids[name->len++] = id;
}

void mib_oid_add_octets(struct mib_oid *name, const uint8_t *octets, size_t len)
{
	while (len--)
		mib_oid_add(name, *octets++);
}

static int compare(const struct mib_index *index, size_t at, const oid *ids,
		   size_t len)
{
	struct mib_oid name;

	name.len = 0;
	index->name(index->rows[at], &name);
	return snmp_oid_compare(name.ids, name.len, ids, len);
}

/* The position of the first row at this instance or after it; or @past it. */
size_t mib_index_seek(const struct mib_index *index, const oid *ids, size_t len,
		      bool past)
{
	size_t low = 0, high = index->count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;
		int order = compare(index, middle, ids, len);

		if (order < 0 || (past && !order))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void *mib_index_find(const struct mib_index *index, const oid *ids, size_t len)
{
	size_t at = mib_index_seek(index, ids, len, false);

	return at < index->count && !compare(index, at, ids, len) ?
		       index->rows[at] :
		       NULL;
}

static size_t seek_row(const struct mib_index *index, const void *row,
		       bool past)
{
	struct mib_oid name;

	name.len = 0;
	index->name(row, &name);
	return mib_index_seek(index, name.ids, name.len, past);
}

void mib_index_add(struct mib_index *index, void *row)
{
	size_t at = seek_row(index, row, true);

	index->rows = xgrow(index->rows, index->count, sizeof(void *));
	memmove(index->rows + at + 1, index->rows + at,
		(index->count++ - at) * sizeof(void *));
	index->rows[at] = row;
}

/* @row must be in it. */
void mib_index_del(struct mib_index *index, void *row)
{
	size_t at = seek_row(index, row, false);

	while (index->rows[at] != row)
		at++;
	memmove(index->rows + at, index->rows + at + 1,
		(--index->count - at) * sizeof(void *));
}
