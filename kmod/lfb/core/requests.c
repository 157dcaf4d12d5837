// SPDX-License-Identifier: GPL-2.0
/* Reading the datapath, and its settings for the whole namespace. */
#include <net/sock.h>

#include "datapath.h"
#include "netlink.h"

/* A scheduler with all its queues and every reason fits. */
#define LFB_REPORT_SIZE 6144
#define LFB_ROW_SIZE 512

int lfb_put_count(struct sk_buff *skb, int attr, u32 id, u64 packets, u64 bytes)
{
	struct nlattr *nest = nla_nest_start(skb, attr);

	if (!nest || nla_put_u32(skb, KFE_A_LFB_COUNT_ID, id) ||
	    nla_put_u64_64bit(skb, KFE_A_LFB_COUNT_PACKETS, packets,
			      KFE_A_LFB_COUNT_PAD) ||
	    (bytes && nla_put_u64_64bit(skb, KFE_A_LFB_COUNT_BYTES, bytes,
					KFE_A_LFB_COUNT_PAD)))
		return -EMSGSIZE;
	nla_nest_end(skb, nest);
	return 0;
}

static u64 lfb_counter(const struct lfb *lfb, u32 counter)
{
	return lfb_sum(lfb->counters + counter) - lfb->zero[counter];
}

static int lfb_put_ifindex(struct sk_buff *skb, struct lfb *lfb)
{
	const struct net_device *dev;
	int err;

	rcu_read_lock();
	dev = lfb_dev(lfb_vertex_of(lfb)->port);
	err = dev ? nla_put_u32(skb, KFE_A_LFB_IFINDEX, dev->ifindex) : 0;
	rcu_read_unlock();
	return err;
}

static int lfb_put_lfb(struct sk_buff *skb, void *entry, void *arg)
{
	struct lfb *lfb = entry;
	u32 reason;
	u64 count;

	if (nla_put_u32(skb, KFE_A_LFB_CLASS, lfb->class->id) ||
	    nla_put_u32(skb, KFE_A_LFB_INSTANCE, lfb->instance) ||
	    nla_put_u32(skb, KFE_A_LFB_ID, lfb->id) ||
	    nla_put_u32(skb, KFE_A_LFB_OWNERS, lfb->owners) ||
	    nla_put_u64_64bit(skb, KFE_A_LFB_PACKETS,
			      lfb_counter(lfb, LFB_COUNT_PACKETS),
			      KFE_A_LFB_PAD) ||
	    lfb_put_ifindex(skb, lfb))
		return -EMSGSIZE;
	if (lfb->class->counts_bytes &&
	    nla_put_u64_64bit(skb, KFE_A_LFB_BYTES,
			      lfb_counter(lfb, LFB_COUNT_BYTES), KFE_A_LFB_PAD))
		return -EMSGSIZE;
	for (reason = 0; reason <= KFE_LFB_REASON_MAX; reason++) {
		count = lfb_counter(lfb, reason);
		if (count &&
		    lfb_put_count(skb, KFE_A_LFB_REASON, reason, count, 0))
			return -EMSGSIZE;
	}
	return lfb->class->report ? lfb->class->report(lfb, skb) : 0;
}

/* As four attributes that follow each other. */
static int lfb_put_end(struct sk_buff *skb, int attr, const struct lfb_end *end)
{
	return nla_put_u32(skb, attr, end->class)		 ?:
		       nla_put_u32(skb, attr + 1, end->instance) ?:
		       nla_put_u32(skb, attr + 2, end->port)	 ?:
		       nla_put_u32(skb, attr + 3, end->index);
}

static int lfb_put_link(struct sk_buff *skb, void *entry, void *arg)
{
	const struct lfb_link *link = entry;

	if (nla_put_u32(skb, KFE_A_LFB_LINK_ID, link->id) ||
	    nla_put_u32(skb, KFE_A_LFB_LINK_OWNERS, link->owners) ||
	    lfb_put_end(skb, KFE_A_LFB_LINK_FROM_CLASS, &link->from) ||
	    lfb_put_end(skb, KFE_A_LFB_LINK_TO_CLASS, &link->to))
		return -EMSGSIZE;
	return nla_put_u64_64bit(skb, KFE_A_LFB_LINK_PACKETS,
				 lfb_sum(link->packets), KFE_A_LFB_LINK_PAD);
}

struct lfb_dumped_table {
	struct lfb *lfb;
	struct lfb_table *table;
};

static int lfb_put_row(struct sk_buff *skb, void *entry, void *arg)
{
	const struct lfb_dumped_table *of = arg;

	return lfb_row_put(of->lfb, of->table, entry, skb);
}

/* A dump goes by rising index, so it never skips or repeats an entry. */
struct lfb_dump {
	u64 next;
	u32 sent;
};

static int lfb_dump(struct sk_buff *skb, struct netlink_callback *cb,
		    struct xarray *entries, u32 first, u32 limit,
		    int (*put)(struct sk_buff *skb, void *entry, void *arg),
		    void *arg)
{
	const struct genlmsghdr *request = nlmsg_data(cb->nlh);
	struct lfb_dump *dump = (void *)cb->ctx;
	unsigned long index;
	void *entry, *header;

	if (dump->next > U32_MAX)
		return 0;
	xa_for_each_start(entries, index, entry,
			  max_t(u32, first, dump->next)) {
		if (limit && dump->sent == limit)
			break;
		header = genlmsg_put(skb, NETLINK_CB(cb->skb).portid,
				     cb->nlh->nlmsg_seq, &kfe_nl_family,
				     NLM_F_MULTI, request->cmd);
		if (!header || put(skb, entry, arg)) {
			genlmsg_cancel(skb, header);
			return skb->len ?: -EMSGSIZE;
		}
		genlmsg_end(skb, header);
		dump->next = (u64)index + 1;
		dump->sent++;
	}
	return 0;
}

static struct lfb *lfb_select(struct lfb_datapath *dp,
			      const struct nlattr *class,
			      const struct nlattr *instance,
			      struct netlink_ext_ack *extack)
{
	if (!class || !instance)
		return ERR_PTR(
			kfe_refuse(extack, -EINVAL,
				   "A class and an instance are required"));
	return lfb_find(dp, nla_get_u32(class), nla_get_u32(instance)) ?:
		       ERR_PTR(kfe_refuse(extack, -ENODEV, "No such LFB"));
}

/* By the attributes of a row. Returns an ERR_PTR() on failure. */
struct lfb_table *lfb_find_table(struct lfb_datapath *dp, struct nlattr **attrs,
				 struct lfb **lfb,
				 struct netlink_ext_ack *extack)
{
	u32 i, id = lfb_attr_u32(attrs[KFE_A_LFB_ROW_TABLE]);

	*lfb = lfb_select(dp, attrs[KFE_A_LFB_ROW_CLASS],
			  attrs[KFE_A_LFB_ROW_INSTANCE], extack);
	if (IS_ERR(*lfb))
		return ERR_CAST(*lfb);
	for (i = 0; i < LFB_MAX_TABLES; i++)
		if ((*lfb)->tables[i].type && (*lfb)->tables[i].type->id == id)
			return &(*lfb)->tables[i];
	return ERR_PTR(
		kfe_refuse(extack, -EINVAL, "This class has no such table"));
}

/* Run @fn under the lock, with a reply of @size bytes unless that is 0. */
static int lfb_call(struct genl_info *info, size_t size,
		    int (*fn)(struct lfb_datapath *dp, struct genl_info *info,
			      struct sk_buff *reply))
{
	struct lfb_datapath *dp = lfb_datapath_of(genl_info_net(info));
	struct sk_buff *reply = size ? kfe_nl_reply_new(info, size) : NULL;
	int err = -ENOMEM;

	if (reply || !size) {
		mutex_lock(&dp->lock);
		err = fn(dp, info, reply);
		mutex_unlock(&dp->lock);
	}
	return kfe_nl_finish(info, reply, err);
}

static int lfb_get(struct lfb_datapath *dp, struct genl_info *info,
		   struct sk_buff *reply)
{
	struct lfb *lfb = lfb_select(dp, info->attrs[KFE_A_LFB_CLASS],
				     info->attrs[KFE_A_LFB_INSTANCE],
				     info->extack);

	return PTR_ERR_OR_ZERO(lfb) ?: lfb_put_lfb(reply, lfb, NULL);
}

int kfe_nl_lfb_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	return lfb_call(info, LFB_REPORT_SIZE, lfb_get);
}

int kfe_nl_lfb_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct lfb_datapath *dp = lfb_datapath_of(sock_net(skb->sk));
	int err;

	/* Linux 6.1 has one policy for a command and its dump. */
	if (nlmsg_attrlen(cb->nlh, GENL_HDRLEN))
		return kfe_refuse(cb->extack, -EINVAL,
				  "This dump takes no attribute");
	mutex_lock(&dp->lock);
	err = lfb_dump(skb, cb, &dp->lfbs, 0, 0, lfb_put_lfb, NULL);
	mutex_unlock(&dp->lock);
	return err;
}

/* Other CPUs' counters cannot be written, so their sums are remembered. */
static int lfb_reset(struct lfb_datapath *dp, struct genl_info *info,
		     struct sk_buff *reply)
{
	struct lfb *lfb = lfb_select(dp, info->attrs[KFE_A_LFB_CLASS],
				     info->attrs[KFE_A_LFB_INSTANCE],
				     info->extack);
	u32 i;

	if (IS_ERR(lfb))
		return PTR_ERR(lfb);
	for (i = 0; i < LFB_COUNTERS; i++)
		lfb->zero[i] = lfb_sum(lfb->counters + i);
	if (lfb->class->reset)
		lfb->class->reset(lfb);
	return 0;
}

int kfe_nl_lfb_reset_doit(struct sk_buff *skb, struct genl_info *info)
{
	return lfb_call(info, 0, lfb_reset);
}

int kfe_nl_lfb_link_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct lfb_datapath *dp = lfb_datapath_of(sock_net(skb->sk));
	int err;

	mutex_lock(&dp->lock);
	err = lfb_dump(skb, cb, &dp->links, 0, 0, lfb_put_link, NULL);
	mutex_unlock(&dp->lock);
	return err;
}

static int lfb_row_get(struct lfb_datapath *dp, struct genl_info *info,
		       struct sk_buff *reply)
{
	struct nlattr **attrs = info->attrs;
	const struct lfb_row *row;
	struct lfb_table *table;
	struct lfb *lfb;

	if (attrs[KFE_A_LFB_ROW_LIMIT])
		return kfe_nl_refuse(info, -EINVAL,
				     "Only a dump takes a limit");
	table = lfb_find_table(dp, attrs, &lfb, info->extack);
	if (IS_ERR(table))
		return PTR_ERR(table);
	if (attrs[KFE_A_LFB_ROW_IPV4] || attrs[KFE_A_LFB_ROW_IPV6])
		row = table->type->lookup ? table->type->lookup(lfb, attrs) :
					    NULL;
	else
		row = xa_load(&table->rows,
			      lfb_attr_u32(attrs[KFE_A_LFB_ROW_INDEX]));
	if (!row)
		return kfe_nl_refuse(info, -ENOENT, "No such row");
	return lfb_row_put(lfb, table, row, reply);
}

int kfe_nl_lfb_row_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	return lfb_call(info, LFB_ROW_SIZE, lfb_row_get);
}

int kfe_nl_lfb_row_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct lfb_datapath *dp = lfb_datapath_of(sock_net(skb->sk));
	struct nlattr **attrs = genl_info_dump(cb)->attrs;
	struct lfb_dumped_table of;
	int err;

	if (attrs[KFE_A_LFB_ROW_LONGEST] || attrs[KFE_A_LFB_ROW_IPV4] ||
	    attrs[KFE_A_LFB_ROW_IPV6] || attrs[KFE_A_LFB_ROW_PREFIX_LEN])
		return kfe_refuse(cb->extack, -EINVAL,
				  "A dump takes no prefix");
	mutex_lock(&dp->lock);
	of.table = lfb_find_table(dp, attrs, &of.lfb, cb->extack);
	err = PTR_ERR_OR_ZERO(of.table) ?:
					  lfb_dump(skb, cb, &of.table->rows,
						   lfb_attr_u32(attrs[KFE_A_LFB_ROW_INDEX]),
						   lfb_attr_u32(attrs[KFE_A_LFB_ROW_LIMIT]),
						   lfb_put_row, &of);
	mutex_unlock(&dp->lock);
	return err;
}

static int lfb_global_set(struct lfb_datapath *dp, struct genl_info *info,
			  struct sk_buff *reply)
{
	WRITE_ONCE(dp->admin_up,
		   kfe_nl_u32(info, KFE_A_LFB_GLOBAL_ADMIN_UP, dp->admin_up));
	WRITE_ONCE(dp->redirect_rate,
		   kfe_nl_u32(info, KFE_A_LFB_GLOBAL_REDIRECT_RATE,
			      dp->redirect_rate));
	return 0;
}

int kfe_nl_lfb_global_set_doit(struct sk_buff *skb, struct genl_info *info)
{
	return lfb_call(info, 0, lfb_global_set);
}

static int lfb_global_get(struct lfb_datapath *dp, struct genl_info *info,
			  struct sk_buff *reply)
{
	return nla_put_u32(reply, KFE_A_LFB_GLOBAL_ADMIN_UP, dp->admin_up) ?:
		       nla_put_u32(reply, KFE_A_LFB_GLOBAL_REDIRECT_RATE,
				   dp->redirect_rate);
}

int kfe_nl_lfb_global_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	return lfb_call(info, LFB_ROW_SIZE, lfb_global_get);
}
