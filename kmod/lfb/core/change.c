// SPDX-License-Identifier: GPL-2.0
/* lfb-change: edits that are made all or none. Each is made in the indexes at
 * once and logged. Packets see LFBs and links only in the graph that is compiled
 * at the end.
 */
#include <linux/rtnetlink.h>

#include "datapath.h"
#include "netlink.h"

#define CHOSEN_IDS XA_LIMIT(KFE_LFB_FIRST_CHOSEN_ID, U32_MAX)

/**
 * struct lfb_edit - one that has been made
 * @attr: its request, whose type says what @old and @new are
 * @old: what was there, or NULL
 * @new: what is there now, or NULL
 * @lfb: of a row
 * @table: likewise
 * @strict: the row's references are to be checked
 */
struct lfb_edit {
	const struct nlattr *attr;
	void *old;
	void *new;
	struct lfb *lfb;
	struct lfb_table *table;
	bool strict;
};

/**
 * struct lfb_change - a request
 * @dp: the datapath
 * @extack: for the cause of a refusal
 * @rewires: it has LFBs or links
 * @needs_rtnl: or reaches an interface
 * @doomed: the LFBs to free afterwards
 * @count: the number of @edits so far
 * @attrs: those of the edit in hand
 * @edits: the log
 */
struct lfb_change {
	struct lfb_datapath *dp;
	struct netlink_ext_ack *extack;
	bool rewires;
	bool needs_rtnl;
	struct list_head doomed;
	u32 count;
	struct nlattr *attrs[KFE_A_LFB_ROW_MAX + 1];
	struct lfb_edit edits[];
};

static int lfb_index(struct lfb *lfb, bool choose_id, gfp_t gfp)
{
	struct lfb_datapath *dp = lfb->dp;
	int err = choose_id ?
			  xa_alloc(&dp->lfbs, &lfb->id, lfb, CHOSEN_IDS, gfp) :
			  xa_insert(&dp->lfbs, lfb->id, lfb, gfp);

	if (err)
		return err;
	err = xa_insert(&dp->instances[lfb->class->id], lfb->instance, lfb,
			gfp);
	if (err)
		xa_erase(&dp->lfbs, lfb->id);
	return err;
}

static void lfb_unindex(struct lfb *lfb)
{
	xa_erase(&lfb->dp->instances[lfb->class->id], lfb->instance);
	xa_erase(&lfb->dp->lfbs, lfb->id);
}

static int lfb_edit_lfb(struct lfb_change *change, struct lfb_edit *edit)
{
	struct netlink_ext_ack *extack = change->extack;
	struct nlattr **attrs = change->attrs;
	u32 verb = lfb_attr_u32(attrs[KFE_A_LFB_EDIT]);
	u32 class = lfb_attr_u32(attrs[KFE_A_LFB_CLASS]);
	struct lfb *lfb;
	int err;

	if (!class || !attrs[KFE_A_LFB_INSTANCE])
		return kfe_refuse(extack, -EINVAL,
				  "A class and an instance are required");
	if (attrs[KFE_A_LFB_IFNAME] &&
	    !test_bit(class, lfb_classes_with_interface))
		return kfe_refuse(extack, -EINVAL,
				  "Only a phy has an interface");
	lfb = lfb_find(change->dp, class,
		       nla_get_u32(attrs[KFE_A_LFB_INSTANCE]));
	if (verb == KFE_LFB_EDIT_DEL) {
		if (!lfb)
			return kfe_refuse(extack, -ENODEV, "No such LFB");
		lfb_unindex(lfb);
		edit->old = lfb;
		return 0;
	}
	if (lfb)
		return verb == KFE_LFB_EDIT_SET ?
			       0 :
			       kfe_refuse(extack, -EEXIST, "This LFB exists");
	if (attrs[KFE_A_LFB_ID] &&
	    xa_load(&change->dp->lfbs, nla_get_u32(attrs[KFE_A_LFB_ID])))
		return kfe_refuse(extack, -EEXIST, "Another LFB has this id");

	lfb = lfb_new(change->dp, attrs, extack);
	if (IS_ERR(lfb))
		return PTR_ERR(lfb);
	err = lfb_index(lfb, !attrs[KFE_A_LFB_ID], LFB_GFP);
	if (err)
		lfb_doom(lfb, &change->doomed);
	edit->new = lfb;
	return err;
}

/* From four attributes that follow each other. */
static struct lfb_end lfb_end_parse(struct nlattr **attrs)
{
	return (struct lfb_end){ lfb_attr_u32(attrs[0]), lfb_attr_u32(attrs[1]),
				 lfb_attr_u32(attrs[2]),
				 lfb_attr_u32(attrs[3]) };
}

static int lfb_edit_link(struct lfb_change *change, struct lfb_edit *edit)
{
	struct netlink_ext_ack *extack = change->extack;
	struct xarray *links = &change->dp->links;
	struct nlattr **attrs = change->attrs;
	const struct nlattr *id = attrs[KFE_A_LFB_LINK_ID];
	u32 verb = lfb_attr_u32(attrs[KFE_A_LFB_LINK_EDIT]);
	struct lfb_link *link,
		*old = id ? xa_load(links, nla_get_u32(id)) : NULL;
	int err = -ENOMEM;

	edit->old = old;
	if (verb == KFE_LFB_EDIT_DEL) {
		if (!old)
			return kfe_refuse(extack, -ENOENT, "No such link");
		xa_erase(links, old->id);
		return 0;
	}
	if (old && verb == KFE_LFB_EDIT_ADD)
		return kfe_refuse(extack, -EEXIST, "Another link has this id");
	if (!attrs[KFE_A_LFB_LINK_FROM_CLASS] ||
	    !attrs[KFE_A_LFB_LINK_TO_CLASS])
		return kfe_refuse(extack, -EINVAL,
				  "A link needs both its ends");

	link = kzalloc(sizeof(*link), LFB_GFP);
	if (!link)
		return -ENOMEM;
	link->id = lfb_attr_u32(id);
	link->owners = old ? old->owners :
		       lfb_attr_u32(attrs[KFE_A_LFB_LINK_OWNERS]) ?:
			     KFE_OWNER_STATIC;
	link->from = lfb_end_parse(&attrs[KFE_A_LFB_LINK_FROM_CLASS]);
	link->to = lfb_end_parse(&attrs[KFE_A_LFB_LINK_TO_CLASS]);
	link->packets = alloc_percpu_gfp(u64, LFB_GFP);
	if (link->packets && id)
		err = xa_err(xa_store(links, link->id, link, LFB_GFP));
	else if (link->packets)
		err = xa_alloc(links, &link->id, link, CHOSEN_IDS, LFB_GFP);
	if (err)
		lfb_link_free(link);
	edit->new = link;
	return err;
}

static int lfb_edit_swap(struct lfb_change *change, struct lfb_edit *edit,
			 u32 verb, bool choose_index)
{
	struct netlink_ext_ack *extack = change->extack;
	struct lfb_row *old = edit->old, *row = edit->new;
	int err;

	if (edit->table->type->id == KFE_LFB_TABLE_SETTINGS && (!old || !row))
		return kfe_refuse(extack, -EINVAL,
				  "The settings are row 0, and stay");
	if (!old && !row)
		return kfe_refuse(extack, -ENOENT, "No such row");
	if (old && verb == KFE_LFB_EDIT_ADD)
		return kfe_refuse(extack, -EEXIST, "This row exists");
	if (old && row) {
		row->index = old->index;
		row->owners = old->owners;
	}
	if (!old && kfe_limit_check(edit->table->type->limit,
				    edit->table->count, extack))
		return -ENOSPC;
	if (!row && !edit->table->type->keys) {
		xa_store(&edit->table->leaving, old->index, old, LFB_GFP_UNDO);
		/* Pairs with lfb_table_by_index(). */
		smp_wmb();
	}
	err = lfb_table_swap(edit->table, old, row, choose_index, LFB_GFP);
	if (err == -EEXIST)
		return kfe_refuse(extack, err, "Another row has this key");
	return err;
}

static int lfb_edit_row(struct lfb_change *change, struct lfb_edit *edit)
{
	struct nlattr **attrs = change->attrs;
	const struct nlattr *index = attrs[KFE_A_LFB_ROW_INDEX];
	u32 verb = lfb_attr_u32(attrs[KFE_A_LFB_ROW_EDIT]);
	struct lfb_table *table;
	struct lfb_row *row = NULL;
	int err;

	table = lfb_find_table(change->dp, attrs, &edit->lfb, change->extack);
	if (IS_ERR(table))
		return PTR_ERR(table);
	if (verb != KFE_LFB_EDIT_DEL || !index)
		row = lfb_row_parse(edit->lfb, table, attrs, edit->attr,
				    change->extack);
	if (IS_ERR(row))
		return PTR_ERR(row);

	edit->table = table;
	edit->strict = attrs[KFE_A_LFB_ROW_STRICT];
	if (index || table->type->id == KFE_LFB_TABLE_SETTINGS)
		edit->old = xa_load(&table->rows, lfb_attr_u32(index));
	else if (table->type->keys)
		edit->old = table->type->keys->find(table, row);
	edit->new = verb == KFE_LFB_EDIT_DEL ? NULL : row;
	err = lfb_edit_swap(change, edit, verb, !index);
	if (row && (err || !edit->new))
		lfb_row_free(edit->lfb, table, row);
	return err;
}

static int lfb_edit_make(struct lfb_change *change, const struct nlattr *attr)
{
	static const struct {
		const struct nla_policy *policy;
		int max;
		int (*make)(struct lfb_change *change, struct lfb_edit *edit);
	} kinds[] = {
		[KFE_A_LFB_CHANGE_LFB] = { kfe_lfb_nl_policy, KFE_A_LFB_MAX,
					   lfb_edit_lfb },
		[KFE_A_LFB_CHANGE_LINK] = { kfe_lfb_link_nl_policy,
					    KFE_A_LFB_LINK_MAX, lfb_edit_link },
		[KFE_A_LFB_CHANGE_ROW] = { kfe_lfb_row_nl_policy,
					   KFE_A_LFB_ROW_MAX, lfb_edit_row },
	};
	struct lfb_edit *edit = &change->edits[change->count];
	int err, kind = nla_type(attr);

	*edit = (struct lfb_edit){ .attr = attr };
	err = nla_parse_nested(change->attrs, kinds[kind].max, attr, kinds[kind].policy, change->extack) ?:
		      kinds[kind].make(change, edit);
	if (!err)
		change->count++;
	else if (!change->extack->bad_attr)
		NL_SET_BAD_ATTR(change->extack, attr);
	return err;
}

/* Put back what was there. Afterwards @edit->old is what is left over. */
static void lfb_edit_undo(struct lfb_change *change, struct lfb_edit *edit)
{
	struct lfb_link *link = edit->old ?: edit->new;

	switch (nla_type(edit->attr)) {
	case KFE_A_LFB_CHANGE_LFB:
		if (edit->new)
			lfb_unindex(edit->new);
		if (edit->old)
			lfb_index(edit->old, false, LFB_GFP_UNDO);
		break;
	case KFE_A_LFB_CHANGE_LINK:
		if (edit->old)
			xa_store(&change->dp->links, link->id, link,
				 LFB_GFP_UNDO);
		else
			xa_erase(&change->dp->links, link->id);
		break;
	default:
		lfb_table_swap(edit->table, edit->new, edit->old, false,
			       LFB_GFP_UNDO);
	}
	swap(edit->old, edit->new);
}

static int lfb_edit_check(const struct lfb_edit *edit,
			  const struct lfb_graph *graph,
			  struct netlink_ext_ack *extack)
{
	const struct lfb_row *row = edit->new ?: edit->old;
	const struct lfb_vertex *at;

	if (!edit->strict || !edit->table->type->check_references)
		return 0;
	/* The request may have gone on to delete the LFB. */
	at = lfb_graph_find(graph, edit->lfb->class->id, edit->lfb->instance);
	if (!at || at->lfb != edit->lfb)
		return 0;
	return edit->table->type->check_references(graph, at, row->index,
						   edit->old, extack);
}

static int lfb_change_check(struct lfb_change *change,
			    const struct lfb_graph *graph)
{
	struct lfb_edit *edit;
	int err;

	for (edit = change->edits; edit < change->edits + change->count;
	     edit++) {
		err = lfb_edit_check(edit, graph, change->extack);
		if (err) {
			NL_SET_BAD_ATTR(change->extack, edit->attr);
			return err;
		}
		cond_resched();
	}
	return 0;
}

/* In an order in which nothing is freed while a new packet can reach it. */
static void lfb_change_settle(struct lfb_change *change,
			      struct lfb_graph *graph)
{
	struct lfb_edit *edit, *end = change->edits + change->count;
	const struct lfb_vertex *vertex;

	for (edit = change->edits; edit < end; edit++)
		if (edit->old && nla_type(edit->attr) == KFE_A_LFB_CHANGE_LFB)
			lfb_doom(edit->old, &change->doomed);
	if (graph != lfb_graph_of(change->dp))
		lfb_graph_publish(change->dp, graph);
	/* Pairs with lfb_table_by_index(). */
	smp_wmb();
	for (edit = change->edits; edit < end; edit++) {
		if (edit->table && !xa_empty(&edit->table->leaving))
			xa_destroy(&edit->table->leaving);
		if (edit->old && nla_type(edit->attr) == KFE_A_LFB_CHANGE_ROW)
			lfb_row_free(edit->lfb, edit->table, edit->old);
		else if (edit->old &&
			 nla_type(edit->attr) == KFE_A_LFB_CHANGE_LINK)
			lfb_link_free(edit->old);
	}
	if (!change->needs_rtnl || !graph)
		return;
	lfb_for_each_vertex(vertex, graph)
		if (vertex->lfb->class->settle)
			vertex->lfb->class->settle(vertex->lfb);
}

#define lfb_for_each_edit(attr, info, rest) \
	nlmsg_for_each_attr(attr, (info)->nlhdr, GENL_HDRLEN, rest)

static int lfb_change_make(struct lfb_change *change, struct genl_info *info)
{
	struct lfb_graph *graph = lfb_graph_of(change->dp);
	const struct nlattr *attr;
	int rest, err = 0;
	u32 i;

	lfb_for_each_edit(attr, info, rest) {
		err = err ?: lfb_edit_make(change, attr);
		cond_resched();
	}
	if (!err && change->rewires)
		graph = lfb_graph_compile(change->dp, change->extack);
	err = err ?: PTR_ERR_OR_ZERO(graph) ?: lfb_change_check(change, graph);
	if (err) {
		if (!IS_ERR(graph) && graph != lfb_graph_of(change->dp))
			kvfree(graph);
		graph = lfb_graph_of(change->dp);
		for (i = change->count; i--;) {
			lfb_edit_undo(change, &change->edits[i]);
			cond_resched();
		}
	}
	lfb_change_settle(change, graph);
	return err;
}

static bool lfb_edit_needs_rtnl(const struct nlattr *edit)
{
	const struct nlattr *attr;
	int rest;

	if (nla_type(edit) != KFE_A_LFB_CHANGE_ROW)
		return true;
	/* It is yet to be validated. */
	nla_for_each_nested(attr, edit, rest)
		if (nla_type(attr) == KFE_A_LFB_ROW_CLASS &&
		    nla_len(attr) >= sizeof(u32) &&
		    nla_get_u32(attr) <= KFE_LFB_CLASS_MAX &&
		    test_bit(nla_get_u32(attr), lfb_classes_needing_rtnl))
			return true;
	return false;
}

static int lfb_change(struct genl_info *info)
{
	struct lfb_change *change;
	const struct nlattr *attr;
	int rest, err;
	u32 count = 0;

	lfb_for_each_edit(attr, info, rest)
		count++;
	change = kvzalloc(struct_size(change, edits, count), LFB_GFP);
	if (!change)
		return -ENOMEM;
	change->dp = lfb_datapath_of(genl_info_net(info));
	change->extack = info->extack;
	INIT_LIST_HEAD(&change->doomed);
	lfb_for_each_edit(attr, info, rest) {
		change->rewires |= nla_type(attr) != KFE_A_LFB_CHANGE_ROW;
		change->needs_rtnl |= lfb_edit_needs_rtnl(attr);
	}

	err = change->rewires ?
		      lfb_host_start(&change->dp->host, change->dp->net) :
		      0;
	if (err)
		goto out;
	if (change->needs_rtnl)
		rtnl_lock();
	mutex_lock(&change->dp->lock);
	err = lfb_change_make(change, info);
	mutex_unlock(&change->dp->lock);
	if (change->needs_rtnl)
		rtnl_unlock();
	if (!list_empty(&change->doomed))
		synchronize_net();
	lfb_free_doomed(&change->doomed);
out:
	kvfree(change);
	return err;
}

int kfe_nl_lfb_change_doit(struct sk_buff *skb, struct genl_info *info)
{
	return kfe_nl_finish(info, NULL, lfb_change(info));
}
