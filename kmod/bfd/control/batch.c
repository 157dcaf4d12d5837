// SPDX-License-Identifier: GPL-2.0
/* The operations that change BFD: each edit alone, and bfd-change for a batch. */
#include "bfd/session/report.h"
#include "control.h"

/* Room for the first hundred warnings or so. */
#define BFD_BATCH_REPLY_SIZE 15000

static int bfd_edit_alone(struct genl_info *info, bfd_edit_fn *fn,
			  struct sk_buff *reply, bool dry_run)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct bfd_change change;
	struct bfd_edit edit = { &change, info, genlmsg_data(info->genlhdr),
				 genlmsg_len(info->genlhdr), reply };
	int err;

	mutex_lock(&table->lock);
	bfd_change_begin(&change, table, info->extack);
	err = bfd_change_end(&change, fn(&edit), dry_run);
	mutex_unlock(&table->lock);
	return kfe_nl_finish(info, reply, err);
}

int kfe_nl_bfd_new_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = kfe_nl_reply_new(info, BFD_REPORT_SIZE);

	if (!reply)
		return kfe_nl_finish(info, NULL, -ENOMEM);
	return bfd_edit_alone(info, bfd_edit_new, reply,
			      info->attrs[KFE_A_BFD_DRY_RUN]);
}

#define BFD_DOIT(op, fn)                                      \
	int kfe_nl_bfd_##op##_doit(struct sk_buff *skb,       \
				   struct genl_info *info)    \
	{                                                     \
		return bfd_edit_alone(info, fn, NULL, false); \
	}

/* clang-format off */
BFD_DOIT(set, bfd_edit_set)
BFD_DOIT(del, bfd_edit_del)
BFD_DOIT(flush, bfd_edit_flush)
BFD_DOIT(key_add, bfd_edit_key_add)
BFD_DOIT(key_del, bfd_edit_key_del)
BFD_DOIT(global_set, bfd_edit_global)
BFD_DOIT(listener_new, bfd_edit_listener_new)
BFD_DOIT(listener_del, bfd_edit_listener_del)
BFD_DOIT(profile_new, bfd_edit_profile_new)
BFD_DOIT(profile_set, bfd_edit_profile_set)
BFD_DOIT(profile_del, bfd_edit_profile_del)
/* clang-format on */

#define BFD_KIND(attr, op, fn)                      \
	[KFE_A_BFD_CHANGE_##                        \
		attr] = { kfe_bfd_##op##_nl_policy, \
			  ARRAY_SIZE(kfe_bfd_##op##_nl_policy) - 1, fn }

static const struct bfd_edit_kind {
	const struct nla_policy *policy;
	int max;
	bfd_edit_fn *fn;
} bfd_edit_kinds[KFE_A_BFD_CHANGE_MAX + 1] = {
	BFD_KIND(NEW, new, bfd_edit_new),
	BFD_KIND(SET, set, bfd_edit_set),
	BFD_KIND(DEL, del, bfd_edit_del),
	BFD_KIND(FLUSH, flush, bfd_edit_flush),
	BFD_KIND(KEY_ADD, key_add, bfd_edit_key_add),
	BFD_KIND(KEY_DEL, key_del, bfd_edit_key_del),
	BFD_KIND(GLOBAL_SET, global_set, bfd_edit_global),
	BFD_KIND(LISTENER_NEW, listener_new, bfd_edit_listener_new),
	BFD_KIND(LISTENER_DEL, listener_del, bfd_edit_listener_del),
	BFD_KIND(PROFILE_NEW, profile_new, bfd_edit_profile_new),
	BFD_KIND(PROFILE_SET, profile_set, bfd_edit_profile_set),
	BFD_KIND(PROFILE_DEL, profile_del, bfd_edit_profile_del),
};

/**
 * struct bfd_batch - a bfd-change request
 * @change: its change
 * @info: that of the request, but with the attributes of the edit in hand
 * @attrs: those attributes; no set has more than that of sessions
 * @reply: takes the warnings
 * @edits: how many have been made
 * @warnings: how many of them have had one
 */
struct bfd_batch {
	struct bfd_change change;
	struct genl_info info;
	struct nlattr *attrs[KFE_A_BFD_MAX + 1];
	struct sk_buff *reply;
	u32 edits;
	u32 warnings;
};

/* The extended ACK has room for only one. What does not fit is only counted. */
static void bfd_batch_take_warning(struct bfd_batch *batch)
{
	struct netlink_ext_ack *extack = batch->info.extack;
	struct nlattr *nest;

	if (!extack->_msg)
		return;
	nest = nla_nest_start(batch->reply, KFE_A_BFD_CHANGE_WARNING);
	if (nest &&
	    !nla_put_u32(batch->reply, KFE_A_WARNING_EDIT, batch->edits) &&
	    !nla_put_string(batch->reply, KFE_A_WARNING_TEXT, extack->_msg))
		nla_nest_end(batch->reply, nest);
	else
		nla_nest_cancel(batch->reply, nest);
	batch->warnings++;
	extack->_msg = NULL;
}

static bool bfd_batch_has_dry_run(const struct bfd_batch *batch, int type)
{
	if (type == KFE_A_BFD_CHANGE_LISTENER_NEW)
		return batch->attrs[KFE_A_BFD_LISTENER_DRY_RUN];
	return type == KFE_A_BFD_CHANGE_NEW && batch->attrs[KFE_A_BFD_DRY_RUN];
}

static int bfd_batch_edit(struct bfd_batch *batch, const struct nlattr *nest)
{
	const struct bfd_edit_kind *kind = &bfd_edit_kinds[nla_type(nest)];
	struct bfd_edit edit = { &batch->change, &batch->info, nla_data(nest),
				 nla_len(nest) };
	struct netlink_ext_ack *extack = batch->info.extack;
	int err;

	if (!kind->fn)
		return 0;
	err = nla_parse_nested(batch->attrs, kind->max, nest, kind->policy,
			       extack);
	if (!err && bfd_batch_has_dry_run(batch, nla_type(nest)))
		err = kfe_refuse(extack, -EINVAL,
				 "Only a whole batch has a dry run");
	err = err ?: kind->fn(&edit);
	if (err && !extack->bad_attr)
		NL_SET_BAD_ATTR(extack, nest);
	if (!err)
		bfd_batch_take_warning(batch);
	batch->edits++;
	return err;
}

static int bfd_batch_run(struct bfd_batch *batch, struct genl_info *info)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct nlattr *count = nla_reserve(
		batch->reply, KFE_A_BFD_CHANGE_WARNINGS, sizeof(u32));
	const struct nlattr *attr;
	int rest, err = 0;

	batch->info = *info;
	batch->info.attrs = batch->attrs;
	mutex_lock(&table->lock);
	bfd_change_begin(&batch->change, table, info->extack);
	nlmsg_for_each_attr(attr, info->nlhdr, GENL_HDRLEN, rest) {
		err = fatal_signal_pending(current) ?
			      -EINTR :
			      bfd_batch_edit(batch, attr);
		if (err)
			break;
		cond_resched();
	}
	err = bfd_change_end(&batch->change, err,
			     info->attrs[KFE_A_BFD_CHANGE_DRY_RUN]);
	mutex_unlock(&table->lock);
	*(u32 *)nla_data(count) = batch->warnings;
	return err;
}

int kfe_nl_bfd_change_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = kfe_nl_reply_new(info, BFD_BATCH_REPLY_SIZE);
	struct bfd_batch *batch = kzalloc(sizeof(*batch), GFP_KERNEL);
	int err = -ENOMEM;

	if (reply && batch) {
		batch->reply = reply;
		err = bfd_batch_run(batch, info);
	}
	kfree(batch);
	return kfe_nl_finish(info, reply, err);
}
