// SPDX-License-Identifier: GPL-2.0
/* Rows: from and to netlink, and into and out of their tables. */
#include "lfb.h"

static struct lfb_row *lfb_hash_find(struct lfb_table *table,
				     const struct lfb_row *row)
{
	struct lfb_row *found;

	rcu_read_lock();
	found = lfb_table_by_key(
		table, container_of(row, struct lfb_keyed_row, row)->key);
	rcu_read_unlock();
	return found;
}

/* An undo puts a row back that readers may still be on. It returns to the same
 * bucket, so they miss nothing. An rhashtable could refuse it.
 */
static int lfb_hash_insert(struct lfb_table *table, struct lfb_row *row,
			   struct lfb_row *twin, gfp_t gfp)
{
	struct lfb_keyed_row *keyed = container_of(row, struct lfb_keyed_row,
						   row);
	struct hlist_head *buckets = table->keys;

	if (twin)
		hlist_replace_rcu(
			&container_of(twin, struct lfb_keyed_row, row)->node,
			&keyed->node);
	else
		hlist_add_head_rcu(
			&keyed->node,
			&buckets[hash_64(keyed->key, LFB_HASH_BITS)]);
	return 0;
}

static void lfb_hash_remove(struct lfb_table *table, struct lfb_row *row)
{
	hlist_del_rcu(&container_of(row, struct lfb_keyed_row, row)->node);
}

const struct lfb_key_ops lfb_hash_ops = {
	.size = sizeof(struct hlist_head) << LFB_HASH_BITS,
	.find = lfb_hash_find,
	.insert = lfb_hash_insert,
	.remove = lfb_hash_remove,
};

/* After a failure too, lfb_table_destroy() cleans up. */
int lfb_table_init(struct lfb_table *table, const struct lfb_table_type *type)
{
	struct lfb_row *row;
	int err;

	table->type = type;
	xa_init_flags(&table->rows, XA_FLAGS_ALLOC | XA_FLAGS_ACCOUNT);
	xa_init_flags(&table->leaving, XA_FLAGS_ACCOUNT);
	if (type->keys) {
		table->keys = kzalloc(type->keys->size, LFB_GFP);
		return table->keys ? 0 : -ENOMEM;
	}
	table->near_count = type->limit ? LFB_NEAR_ROWS : 1;
	table->near = kcalloc(table->near_count, sizeof(*table->near), LFB_GFP);
	if (!table->near || type->id != KFE_LFB_TABLE_SETTINGS)
		return table->near ? 0 : -ENOMEM;
	row = kzalloc(type->row_size, LFB_GFP);
	err = row ? lfb_table_swap(table, NULL, row, false, LFB_GFP) : -ENOMEM;
	if (err)
		kfree(row);
	return err;
}

/* No reader is left. */
void lfb_table_destroy(struct lfb_table *table)
{
	struct lfb_row *row;
	unsigned long index;

	if (!table->type)
		return;
	if (table->keys && table->type->keys->destroy)
		table->type->keys->destroy(table);
	kfree(table->keys);
	kfree(table->near);
	xa_for_each(&table->rows, index, row) {
		kfree(row);
		cond_resched();
	}
	xa_destroy(&table->rows);
}

static int lfb_field_parse(const struct lfb_table_type *type,
			   struct lfb_row *row, const struct nlattr *attr,
			   struct netlink_ext_ack *extack)
{
	const struct lfb_field *field = type->fields;
	struct lfb_list *list;
	void *place;

	while (field->attr && field->attr != nla_type(attr))
		field++;
	if (!field->attr)
		return kfe_refuse_attr(extack, attr, -EINVAL,
				       "This table has no such field");
	place = (u8 *)row + field->offset;
	if (field->size != sizeof(*list)) {
		nla_memcpy(place, attr, field->size);
		return 0;
	}
	list = place;
	if (list->count == KFE_LFB_MAX_LIST)
		return kfe_refuse_attr(extack, attr, -E2BIG,
				       "A list holds at most " __stringify(
					       KFE_LFB_MAX_LIST) " values");
	list->items[list->count++] = nla_get_u32(attr);
	return 0;
}

/* A new row from @nest, which was parsed into @attrs; or an ERR_PTR(). */
struct lfb_row *lfb_row_parse(const struct lfb *lfb, struct lfb_table *table,
			      struct nlattr **attrs, const struct nlattr *nest,
			      struct netlink_ext_ack *extack)
{
	const struct lfb_table_type *type = table->type;
	struct lfb_row *row = kzalloc(type->row_size, LFB_GFP);
	const struct nlattr *attr;
	int rest, err = 0;

	if (!row)
		return ERR_PTR(-ENOMEM);
	if (type->id == KFE_LFB_TABLE_SETTINGS)
		memcpy(row + 1, (struct lfb_row *)xa_load(&table->rows, 0) + 1,
		       type->row_size - sizeof(*row));
	row->index = lfb_attr_u32(attrs[KFE_A_LFB_ROW_INDEX]);
	row->owners = lfb_attr_u32(attrs[KFE_A_LFB_ROW_OWNERS]) ?:
			      KFE_OWNER_STATIC;

	nla_for_each_nested(attr, nest, rest)
		if (!err && nla_type(attr) > KFE_A_LFB_ROW_STRICT)
			err = lfb_field_parse(type, row, attr, extack);
	if (!err && type->check)
		err = type->check(lfb, row, extack);
	if (err) {
		kfree(row);
		return ERR_PTR(err);
	}
	return row;
}

/* It is not in @table, but packets may still be reading it. */
void lfb_row_free(const struct lfb *lfb, const struct lfb_table *table,
		  struct lfb_row *row)
{
	if (table->type->release)
		table->type->release(lfb, row);
	kfree_rcu(row, rcu);
}

int lfb_row_put(const struct lfb *lfb, const struct lfb_table *table,
		const struct lfb_row *row, struct sk_buff *skb)
{
	const struct lfb_field *field;
	int err = 0;
	u32 i;

	if (nla_put_u32(skb, KFE_A_LFB_ROW_CLASS, lfb->class->id) ||
	    nla_put_u32(skb, KFE_A_LFB_ROW_INSTANCE, lfb->instance) ||
	    nla_put_u32(skb, KFE_A_LFB_ROW_TABLE, table->type->id) ||
	    nla_put_u32(skb, KFE_A_LFB_ROW_INDEX, row->index) ||
	    nla_put_u32(skb, KFE_A_LFB_ROW_OWNERS, row->owners))
		return -EMSGSIZE;
	for (field = table->type->fields; !err && field->attr; field++) {
		const void *place = (const u8 *)row + field->offset;
		const struct lfb_list *list = place;

		if (field->size != sizeof(*list))
			err = nla_put(skb, field->attr, field->size, place);
		else
			for (i = 0; !err && i < list->count; i++)
				err = nla_put_u32(skb, field->attr,
						  list->items[i]);
	}
	if (!err && table->type->report)
		err = table->type->report(lfb, row, skb);
	return err;
}

static int lfb_table_reserve(struct lfb_table *table, struct lfb_row *row,
			     bool choose_index, gfp_t gfp)
{
	if (choose_index)
		return xa_alloc(&table->rows, &row->index, NULL,
				XA_LIMIT(KFE_LFB_FIRST_CHOSEN_ID, U32_MAX),
				gfp);
	return xa_insert(&table->rows, row->index, NULL, gfp);
}

/**
 * lfb_table_swap() - put one row in the place of another
 * @table: the table
 * @old: the row that is there, or NULL
 * @row: the new one, or NULL
 * @choose_index: @row has none yet
 * @gfp: with LFB_GFP_UNDO, swapping two rows back cannot fail
 *
 * Return: 0, -EEXIST if a third row has the key, or -ENOMEM.
 */
int lfb_table_swap(struct lfb_table *table, struct lfb_row *old,
		   struct lfb_row *row, bool choose_index, gfp_t gfp)
{
	const struct lfb_key_ops *keys = table->type->keys;
	struct lfb_row *twin = keys && row ? keys->find(table, row) : NULL;
	u32 index;
	int err;

	if (twin && twin != old)
		return -EEXIST;
	err = old ? 0 : lfb_table_reserve(table, row, choose_index, gfp);
	if (err)
		return err;
	index = (row ?: old)->index;
	err = keys && row ? keys->insert(table, row, twin, gfp) : 0;
	if (err) {
		xa_release(&table->rows, index);
		return err;
	}
	if (keys && old && !twin)
		keys->remove(table, old);

	if (row)
		xa_store(&table->rows, index, row, gfp);
	else
		xa_erase(&table->rows, index);
	if (index < table->near_count)
		rcu_assign_pointer(table->near[index], row);
	WRITE_ONCE(table->count, table->count + !old - !row);
	return 0;
}
