// SPDX-License-Identifier: GPL-2.0
/* Ext-Failover: between an lpm and a next-hop, it turns the hop selector into
 * that of a next hop that works. Each packet asks the BFD sessions themselves, so
 * nothing is rewritten when one fails.
 */
#include <linux/jhash.h>

#include "bfd/health.h"
#include "builtin.h"
#include "ip.h"
#include "lfb/core/datapath.h"
#include "route.h"

/* Routers in a row that hashed alike would use only some of their paths. */
static u32 lfb_flow_seed __read_mostly;

/* Of the addresses, the protocol and, unless it is a fragment, the ports. */
static u32 lfb_flow_hash(const struct sk_buff *skb)
{
	const struct ipv6hdr *ip6 = ipv6_hdr(skb);
	const struct iphdr *ip = ip_hdr(skb);
	u32 hash, offset, ports = 0;
	u8 protocol;

	if (ip->version == 4) {
		protocol = ip->protocol;
		offset = ip_is_fragment(ip) ? 0 : ip->ihl * 4;
		hash = jhash2((const u32 *)&ip->addrs, 2, lfb_flow_seed);
	} else {
		protocol = ip6->nexthdr;
		offset = sizeof(*ip6);
		hash = jhash2((const u32 *)&ip6->addrs, 8, lfb_flow_seed);
	}
	if (offset &&
	    (protocol == IPPROTO_TCP || protocol == IPPROTO_UDP ||
	     protocol == IPPROTO_SCTP) &&
	    skb_copy_bits(skb, offset, &ports, sizeof(ports)))
		ports = 0;
	return jhash_2words(ports, protocol, hash);
}

/* Of a next hop that is no group. */
static inline u32 lfb_hop_health(struct lfb_datapath *dp,
				 const struct lfb_hop *hop, bool with_port)
{
	const struct lfb_vertex *phy;
	const struct net_device *dev;

	if (with_port && hop->port) {
		phy = lfb_graph_find(lfb_graph_of(dp), KFE_LFB_CLASS_PHY,
				     hop->port);
		dev = phy ? lfb_dev(phy->lfb) : NULL;
		if (!dev || !netif_running(dev) || !netif_carrier_ok(dev))
			return KFE_LFB_HEALTH_FAILED;
	}
	return hop->health ? bfd_health_read(hop->health) : KFE_LFB_HEALTH_GOOD;
}

static u32 lfb_member_health(struct lfb *lfb, u32 selector)
{
	const struct lfb_hop *hop = lfb_table_by_index(lfb->tables, selector);

	if (!hop)
		return KFE_LFB_HEALTH_GOOD;
	return hop->members.count ? KFE_LFB_HEALTH_FAILED :
				    lfb_hop_health(lfb->dp, hop, true);
}

/* The best member, or a better backup. A flow whose own member is not good takes
 * the one that it scores highest with, so no other flow moves. Returns the health.
 */
static u32 lfb_group_choose(struct lfb *lfb, const struct lfb_hop *group,
			    u32 hash, u32 *selector)
{
	const struct lfb_list *members = &group->members;
	u64 score, best = 0;
	u32 i, health;

	*selector = members->items[reciprocal_scale(hash, members->count)];
	if (likely(lfb_member_health(lfb, *selector) == KFE_LFB_HEALTH_GOOD))
		return KFE_LFB_HEALTH_GOOD;
	for (i = 0; i < members->count; i++) {
		score = (u64)lfb_member_health(lfb, members->items[i]) << 32 |
			jhash_1word(i, hash);
		if (score >= best) {
			best = score;
			*selector = members->items[i];
		}
	}
	health = group->backup ? lfb_member_health(lfb, group->backup) :
				 KFE_LFB_HEALTH_FAILED;
	if (health <= best >> 32)
		return best >> 32;
	*selector = group->backup;
	return health;
}

static int lfb_failover_fail(struct lfb_packet *pkt, u32 reason)
{
	if (reason == KFE_LFB_REASON_PATH_DOWN &&
	    pkt->at->outputs[LFB_FAILOVER_EXCEPTION_OUT].to)
		reason = KFE_LFB_REASON_NO_NEXT_HOP;
	return lfb_raise_or_answer(pkt, reason, LFB_FAILOVER_EXCEPTION_OUT, 0);
}

static int lfb_failover_process(struct lfb_packet *pkt)
{
	u32 *selector = &pkt->meta.numbers[KFE_LFB_META_HOP_SELECTOR];
	struct lfb *lfb = pkt->at->lfb;
	const struct lfb_hop *hop;
	u32 health, chosen;
	int output;

	if (lfb_pull_ip(pkt, 4))
		output = LFB_FAILOVER_IPV4_OUT;
	else if (lfb_pull_ip(pkt, 6))
		output = LFB_FAILOVER_IPV6_OUT;
	else
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	if (unlikely(!lfb_meta_has(&pkt->meta, KFE_LFB_META_HOP_SELECTOR)))
		return lfb_failover_fail(pkt, KFE_LFB_REASON_BAD_HOP_SELECTOR);
	chosen = *selector;
	hop = lfb_table_by_index(lfb->tables, chosen);
	if (!hop)
		return output;

	/* With no other way, the phy may as well find out about its carrier. */
	if (!hop->members.count)
		health = lfb_hop_health(lfb->dp, hop, false);
	else
		health = lfb_group_choose(
			lfb, hop,
			hop->members.count > 1 ? lfb_flow_hash(pkt->skb) : 0,
			&chosen);
	if (unlikely(health == KFE_LFB_HEALTH_FAILED))
		return lfb_failover_fail(pkt, KFE_LFB_REASON_PATH_DOWN);
	*selector = chosen;
	return output;
}

static int lfb_hop_check(const struct lfb *lfb, struct lfb_row *row,
			 struct netlink_ext_ack *extack)
{
	struct lfb_hop *hop = (void *)row;

	if (hop->members.count && (hop->session || hop->port))
		return kfe_refuse(
			extack, -EINVAL,
			"A group has no session or port; its members do");
	if (!hop->members.count && hop->backup)
		return kfe_refuse(extack, -EINVAL, "Only a group has a backup");
	if (hop->port && !lfb_find(lfb->dp, KFE_LFB_CLASS_PHY, hop->port))
		return kfe_refuse(extack, -ENOLINK, "No port has this number");
	if (hop->members.count)
		return lfb_group_enter(lfb_priv(lfb), hop);
	if (hop->session)
		hop->health = bfd_health_get(lfb->dp->net, hop->session,
					     hop->may_wait);
	if (hop->health == ERR_PTR(-ENOENT))
		return kfe_refuse(extack, -ENOLINK,
				  "No BFD session has this id");
	return PTR_ERR_OR_ZERO(hop->health);
}

static void lfb_hop_release(const struct lfb *lfb, struct lfb_row *row)
{
	struct lfb_hop *hop = (void *)row;

	if (hop->members.count)
		lfb_group_leave(lfb_priv(lfb), hop);
	if (hop->health)
		bfd_health_put(lfb->dp->net, hop->health);
}

static int lfb_hop_report(const struct lfb *lfb, const struct lfb_row *row,
			  struct sk_buff *skb)
{
	const struct lfb_hop *hop = (const void *)row;
	u32 health, selector;

	rcu_read_lock();
	health = hop->members.count ? lfb_group_choose((struct lfb *)lfb, hop,
						       0, &selector) :
				      lfb_hop_health(lfb->dp, hop, true);
	rcu_read_unlock();
	return nla_put_u32(skb, KFE_A_LFB_ROW_HEALTH, health);
}

static const struct lfb_field lfb_hop_fields[] = {
	LFB_FIELD(SESSION, struct lfb_hop, session),
	LFB_FIELD(PORT, struct lfb_hop, port),
	LFB_FIELD(MEMBER, struct lfb_hop, members),
	LFB_FIELD(BACKUP, struct lfb_hop, backup),
	LFB_FIELD(MAY_WAIT, struct lfb_hop, may_wait),
	{},
};

static const struct lfb_table_type lfb_hop_table = {
	.id = KFE_LFB_TABLE_FAILOVER,
	.row_size = sizeof(struct lfb_hop),
	.limit = &kfe_max_rows,
	.fields = lfb_hop_fields,
	.check = lfb_hop_check,
	.release = lfb_hop_release,
	.check_references = lfb_hop_references,
	.report = lfb_hop_report,
};

static int lfb_failover_init(struct lfb *lfb, struct nlattr **attrs,
			     struct netlink_ext_ack *extack)
{
	ASSERT_RTNL();
	while (!lfb_flow_seed)
		lfb_flow_seed = get_random_u32();
	xa_init_flags(lfb_priv(lfb), XA_FLAGS_ACCOUNT);
	return 0;
}

static void lfb_failover_destroy(struct lfb *lfb)
{
	struct lfb_row *row;
	unsigned long index;

	xa_for_each(&lfb->tables[0].rows, index, row) {
		lfb_hop_release(lfb, row);
		cond_resched();
	}
	xa_destroy(lfb_priv(lfb));
}

const struct lfb_class lfb_failover_class = {
	.id = KFE_LFB_CLASS_FAILOVER,
	.inputs = { LFB_IPV4 | LFB_IPV6 },
	.outputs = { LFB_IPV4, LFB_IPV6, LFB_IPV4 | LFB_IPV6 },
	.tables = { &lfb_hop_table },
	.priv_size = sizeof(struct xarray),
	.process = lfb_failover_process,
	.init = lfb_failover_init,
	.destroy = lfb_failover_destroy,
};
