// SPDX-License-Identifier: GPL-2.0
/* The handlers of the bfd-* operations. */
#include <net/addrconf.h>
#include <net/route.h>

#include "../netlink.h"
#include "netlink.h"
#include "report.h"
#include "select.h"

static const struct bfd_config bfd_default_config = {
	.tx_us = 300000,
	.rx_us = 300000,
	.multiplier = 3,
	.admin_up = true,
};

/* The policy has checked the ranges. */
static void bfd_nl_read_config(struct bfd_config *config, struct nlattr **attrs)
{
	if (attrs[KFE_A_BFD_TX_US])
		config->tx_us = nla_get_u32(attrs[KFE_A_BFD_TX_US]);
	if (attrs[KFE_A_BFD_RX_US])
		config->rx_us = nla_get_u32(attrs[KFE_A_BFD_RX_US]);
	if (attrs[KFE_A_BFD_MULTIPLIER])
		config->multiplier = nla_get_u32(attrs[KFE_A_BFD_MULTIPLIER]);
	if (attrs[KFE_A_BFD_ADMIN_UP])
		config->admin_up = nla_get_u32(attrs[KFE_A_BFD_ADMIN_UP]);
}

static bool bfd_nl_is_link_local(const struct in6_addr *addr)
{
	return ipv6_addr_type(addr) & IPV6_ADDR_LINKLOCAL;
}

/* Not inet_addr_type(): in a namespace without addresses, all is broadcast. */
static bool bfd_nl_is_other_ipv4(struct net *net, __be32 addr)
{
	struct flowi4 flow = { .daddr = addr };
	struct rtable *rt = __ip_route_output_key(net, &flow);
	bool other;

	if (IS_ERR(rt))
		return true;
	other = rt->rt_type == RTN_UNICAST;
	ip_rt_put(rt);
	return other;
}

static int bfd_nl_check_peer(const struct bfd_path *path,
			     const struct net_device *dev,
			     struct genl_info *info)
{
	struct net *net = genl_info_net(info);
	bool neighbour;

	if (!bfd_path_is_ipv6(path))
		neighbour = bfd_nl_is_other_ipv4(net,
						 bfd_addr_ipv4(&path->peer));
	else
		neighbour = !ipv6_addr_loopback(&path->peer) &&
			    !(ipv6_mod_enabled() &&
			      ipv6_chk_addr(net, &path->peer, dev, 0));
	if (neighbour)
		return 0;

	NL_SET_ERR_MSG_ATTR(info->extack,
			    info->attrs[KFE_A_BFD_PEER_IPV4] ?:
				    info->attrs[KFE_A_BFD_PEER_IPV6],
			    "The peer is a local or broadcast address");
	return -EINVAL;
}

/* Refuse what is surely a mistake. What may yet come right is only warned of. */
static int bfd_nl_check_path(const struct bfd_path *path,
			     struct genl_info *info)
{
	const struct nlattr *ifname = info->attrs[KFE_A_BFD_IFNAME];
	struct net_device *dev = NULL;
	int err;

	if (ipv6_addr_any(&path->peer)) {
		GENL_SET_ERR_MSG(info, "A peer address is required");
		return -EINVAL;
	}
	if (!ipv6_addr_any(&path->local) &&
	    ipv6_addr_v4mapped(&path->local) == bfd_path_is_ipv6(path)) {
		GENL_SET_ERR_MSG(
			info,
			"The peer and local addresses differ in IP version");
		return -EINVAL;
	}
	if (!ifname && (bfd_nl_is_link_local(&path->peer) ||
			bfd_nl_is_link_local(&path->local))) {
		GENL_SET_ERR_MSG(info,
				 "A link-local address needs an interface");
		return -EINVAL;
	}

	rcu_read_lock();
	if (ifname)
		dev = dev_get_by_name_rcu(genl_info_net(info), path->ifname);
	if (ifname && !dev) {
		NL_SET_ERR_MSG_ATTR(info->extack, ifname, "No such interface");
		err = -ENODEV;
	} else if (dev && (netif_is_l3_slave(dev) || netif_is_l3_master(dev))) {
		NL_SET_ERR_MSG_ATTR(info->extack, ifname,
				    "Interfaces in a VRF are not supported");
		err = -EOPNOTSUPP;
	} else {
		err = bfd_nl_check_peer(path, dev, info);
	}
	rcu_read_unlock();
	return err;
}

static int bfd_nl_new(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply)
{
	struct bfd_config config = bfd_default_config;
	struct bfd_session *s;
	struct nlattr *id;
	int err;

	err = bfd_nl_check_path(&sel->path, info);
	if (err)
		return err;
	/* Nothing may fail once the session exists. */
	id = nla_reserve(reply, KFE_A_BFD_ID, sizeof(u32));
	if (!id)
		return -EMSGSIZE;

	bfd_nl_read_config(&config, info->attrs);
	s = bfd_session_alloc(table, &sel->path, &config);
	if (!s)
		return -ENOMEM;
	s->id = sel->id;
	s->owners = sel->owners ?: KFE_OWNER_STATIC;

	err = bfd_table_add(s, info->extack);
	if (err) {
		bfd_session_free(s);
		return err;
	}
	*(u32 *)nla_data(id) = s->id;
	return 0;
}

static int bfd_nl_set(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply)
{
	struct bfd_session *s = bfd_select_one(table, sel, info->extack);
	struct bfd_config config;

	if (IS_ERR(s))
		return PTR_ERR(s);
	config = s->fsm.config;
	bfd_nl_read_config(&config, info->attrs);
	bfd_session_configure(s, &config);
	return 0;
}

static int bfd_nl_del(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply)
{
	struct bfd_session *s = bfd_select_one(table, sel, info->extack);

	if (IS_ERR(s))
		return PTR_ERR(s);
	bfd_table_del(s);
	return 0;
}

static int bfd_nl_flush(struct bfd_table *table, const struct bfd_selector *sel,
			struct genl_info *info, struct sk_buff *reply)
{
	struct bfd_session *s;
	unsigned long id = 0;

	while ((s = bfd_select_next(table, sel, &id)))
		bfd_table_del(s);
	return 0;
}

static int bfd_nl_fill(struct sk_buff *skb, struct bfd_session *s)
{
	int err;

	spin_lock_bh(&s->lock);
	err = bfd_report_session(skb, s);
	spin_unlock_bh(&s->lock);
	return err;
}

static int bfd_nl_get(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply)
{
	struct bfd_session *s = bfd_select_one(table, sel, info->extack);

	return IS_ERR(s) ? PTR_ERR(s) : bfd_nl_fill(reply, s);
}

typedef int bfd_nl_fn(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply);

static int bfd_nl_call(struct genl_info *info, bfd_nl_fn *fn,
		       struct sk_buff *reply)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct bfd_selector sel;
	int err;

	err = bfd_select_parse(&sel, table->net, info->attrs, info->extack);
	if (err)
		return err;
	mutex_lock(&table->lock);
	err = fn(table, &sel, info, reply);
	mutex_unlock(&table->lock);
	return err;
}

static int bfd_nl_change(struct sk_buff *skb, struct genl_info *info,
			 bfd_nl_fn *fn)
{
	int err = kfe_nl_permit(skb, info) ?: bfd_nl_call(info, fn, NULL);

	return kfe_nl_finish(info, NULL, err);
}

int bfd_nl_new_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = NULL;
	int err;

	err = kfe_nl_permit(skb, info);
	if (!err) {
		reply = kfe_nl_reply_new(info, nla_total_size(sizeof(u32)));
		err = reply ? bfd_nl_call(info, bfd_nl_new, reply) : -ENOMEM;
	}
	return kfe_nl_finish(info, reply, err);
}

int bfd_nl_set_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_nl_change(skb, info, bfd_nl_set);
}

int bfd_nl_del_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_nl_change(skb, info, bfd_nl_del);
}

int bfd_nl_flush_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_nl_change(skb, info, bfd_nl_flush);
}

int bfd_nl_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = kfe_nl_reply_new(info, BFD_REPORT_SIZE);
	int err = reply ? bfd_nl_call(info, bfd_nl_get, reply) : -ENOMEM;

	return kfe_nl_finish(info, reply, err);
}

int bfd_nl_stats_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = kfe_nl_reply_new(info, GENLMSG_DEFAULT_SIZE);
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	int err = -ENOMEM;

	if (reply) {
		mutex_lock(&table->lock);
		err = bfd_report_stats(reply, table);
		mutex_unlock(&table->lock);
	}
	return kfe_nl_finish(info, reply, err);
}

static int bfd_nl_dump_one(struct sk_buff *skb, struct netlink_callback *cb,
			   struct bfd_session *s)
{
	void *header;

	header = genlmsg_put(skb, NETLINK_CB(cb->skb).portid,
			     cb->nlh->nlmsg_seq, &kfe_nl_family, NLM_F_MULTI,
			     KFE_CMD_BFD_GET);
	if (!header)
		return -EMSGSIZE;
	if (bfd_nl_fill(skb, s)) {
		genlmsg_cancel(skb, header);
		return -EMSGSIZE;
	}
	genl_dump_check_consistent(cb, header);
	genlmsg_end(skb, header);
	return 0;
}

/* cb->args[0] is the id of the last session that was sent. */
int bfd_nl_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct bfd_table *table = bfd_table_of(sock_net(cb->skb->sk));
	unsigned long id = cb->args[0];
	struct bfd_selector sel;
	struct bfd_session *s;
	int err;

	err = bfd_select_parse(&sel, table->net, genl_info_dump(cb)->attrs,
			       cb->extack);
	if (err)
		return err;

	mutex_lock(&table->lock);
	cb->seq = table->generation;
	while (!err && (s = bfd_select_next(table, &sel, &id))) {
		err = bfd_nl_dump_one(skb, cb, s);
		if (!err)
			cb->args[0] = id;
	}
	mutex_unlock(&table->lock);

	/* A full buffer asks for another call. */
	return err && skb->len ? (int)skb->len : err;
}
