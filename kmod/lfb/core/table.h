/* SPDX-License-Identifier: GPL-2.0 */
/* The tables of LFBs. A row never changes: it is replaced, under RCU. */
#ifndef KFE_LFB_TABLE_H
#define KFE_LFB_TABLE_H

#include <linux/hash.h>
#include <linux/rculist.h>
#include <linux/xarray.h>
#include <net/netlink.h>
#include <uapi/kfe.h>

#include "limit.h"

/* A request that memory cannot hold is refused; nobody is killed for it. */
#define LFB_GFP (GFP_KERNEL_ACCOUNT | __GFP_RETRY_MAYFAIL | __GFP_NOWARN)
/* A deletion or an undo waits instead, and may overdraw its cgroup. */
#define LFB_GFP_UNDO (LFB_GFP | __GFP_NOFAIL)

#define LFB_HASH_BITS 8
#define LFB_NEAR_ROWS 512

struct lfb;
struct lfb_graph;
struct lfb_table;
struct lfb_vertex;

/* Every kind of row begins with this. */
struct lfb_row {
	struct rcu_head rcu;
	u32 index;
	u32 owners;
};

/* And those of a table with lfb_hash_ops with this; check() sets @key. */
struct lfb_keyed_row {
	struct lfb_row row;
	struct hlist_node node;
	u64 key;
};

/* The values of an attribute that may be repeated. */
struct lfb_list {
	u32 count;
	u32 items[KFE_LFB_MAX_LIST];
};

/* Where an attribute is kept in a row: in a u32, an address or a list. */
struct lfb_field {
	u16 attr;
	u16 offset;
	u16 size;
};

#define LFB_FIELD(name, type, member)                         \
	{                                                     \
		KFE_A_LFB_ROW_##name, offsetof(type, member), \
			sizeof_field(type, member)            \
	}

/**
 * struct lfb_key_ops - a second way to the rows, by their contents
 * @size: of the table's keys, which start as zeros
 * @find: the row that has the key of @row
 * @insert: add @row, in the place of @twin if that has its key
 * @remove: take @row out
 * @destroy: free what @insert has allocated; optional
 */
struct lfb_key_ops {
	size_t size;
	struct lfb_row *(*find)(struct lfb_table *table,
				const struct lfb_row *row);
	int (*insert)(struct lfb_table *table, struct lfb_row *row,
		      struct lfb_row *twin, gfp_t gfp);
	void (*remove)(struct lfb_table *table, struct lfb_row *row);
	void (*destroy)(struct lfb_table *table);
};

/* Row @index of the LFB @at was set or deleted; if @replaced, it existed before. */
typedef int lfb_references_fn(const struct lfb_graph *graph,
			      const struct lfb_vertex *at, u32 index,
			      bool replaced, struct netlink_ext_ack *extack);

/**
 * struct lfb_table_type - what a class says of one of its tables
 * @id: an enum kfe_lfb_table
 * @row_size: in bytes
 * @limit: how many fit; NULL for the one row of settings
 * @fields: ends with an empty one
 * @keys: optional
 * @check: judge and complete a new row; optional
 * @release: give back what @check took, for a row that is not in the table;
 *	optional. For those that are, the class's destroy() does.
 * @check_references: for a strict row, once the request has made all its edits;
 *	optional
 * @lookup: the row for the address in an lfb-row-get, or NULL; optional
 * @report: add what is not in @fields; optional
 */
struct lfb_table_type {
	u32 id;
	u32 row_size;
	const struct kfe_limit *limit;
	const struct lfb_field *fields;
	const struct lfb_key_ops *keys;
	int (*check)(const struct lfb *lfb, struct lfb_row *row,
		     struct netlink_ext_ack *extack);
	void (*release)(const struct lfb *lfb, struct lfb_row *row);
	lfb_references_fn *check_references;
	const struct lfb_row *(*lookup)(const struct lfb *lfb,
					struct nlattr **attrs);
	int (*report)(const struct lfb *lfb, const struct lfb_row *row,
		      struct sk_buff *skb);
};

/**
 * struct lfb_table - one table of one LFB; written under the datapath's lock
 * @type: NULL if the class has no table here
 * @near: the rows of the lowest indexes, which saves a search
 * @near_count: its length
 * @keys: belongs to @type->keys
 * @count: the number of rows
 * @rows: by index
 * @leaving: rows without keys that the request in hand has deleted. Packets
 *	still find them, for the request may yet be refused.
 */
struct lfb_table {
	const struct lfb_table_type *type;
	struct lfb_row __rcu **near;
	u32 near_count;
	void *keys;
	u32 count;
	struct xarray rows;
	struct xarray leaving;
};

extern const struct lfb_key_ops lfb_hash_ops;

static inline void *lfb_table_by_key(const struct lfb_table *table, u64 key)
{
	struct hlist_head *buckets = table->keys;
	struct lfb_keyed_row *row;

	hlist_for_each_entry_rcu(row, &buckets[hash_64(key, LFB_HASH_BITS)],
				 node)
		if (row->key == key)
			break;
	return row;
}

static inline const void *lfb_table_settings(const struct lfb_table *table)
{
	return rcu_dereference(table->near[0]);
}

static inline void *lfb_table_present(struct lfb_table *table, u32 index)
{
	if (likely(index < table->near_count))
		return rcu_dereference(table->near[index]);
	return xa_load(&table->rows, index);
}

static inline void *lfb_table_by_index(struct lfb_table *table, u32 index)
{
	void *row = lfb_table_present(table, index);

	if (likely(row))
		return row;
	/* A row enters one place before it leaves the other, either way. */
	smp_rmb();
	if (unlikely(!xa_empty(&table->leaving)))
		row = xa_load(&table->leaving, index);
	/* As above. */
	smp_rmb();
	return row ?: lfb_table_present(table, index);
}

int lfb_table_init(struct lfb_table *table, const struct lfb_table_type *type);
void lfb_table_destroy(struct lfb_table *table);
struct lfb_row *lfb_row_parse(const struct lfb *lfb, struct lfb_table *table,
			      struct nlattr **attrs, const struct nlattr *nest,
			      struct netlink_ext_ack *extack);
void lfb_row_free(const struct lfb *lfb, const struct lfb_table *table,
		  struct lfb_row *row);
int lfb_row_put(const struct lfb *lfb, const struct lfb_table *table,
		const struct lfb_row *row, struct sk_buff *skb);
int lfb_table_swap(struct lfb_table *table, struct lfb_row *old,
		   struct lfb_row *row, bool choose_index, gfp_t gfp);

#endif /* KFE_LFB_TABLE_H */
