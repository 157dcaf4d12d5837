// SPDX-License-Identifier: GPL-2.0
/* IPv4NextHop and IPv6NextHop, RFC 6956 5.3.2 and 5.3.4. */
#include "builtin.h"
#include "ip.h"
#include "lfb/core/datapath.h"
#include "route.h"

enum {
	SUCCESS_OUT,
	EXCEPTION_OUT
};

/* An IPv4 address is the first word of @addr. */
struct lfb_next_hop {
	struct lfb_row row;
	struct in6_addr addr;
	u32 l3_port;
	u32 mtu;
	u32 encap_index;
	u32 output;
};

static int lfb_next_hop_fail(struct lfb_packet *pkt, u32 reason, u32 mtu)
{
	return lfb_raise_or_answer(pkt, reason, EXCEPTION_OUT, mtu);
}

static noinline int lfb_next_hop_fragment(struct lfb_packet *pkt, u32 mtu)
{
	struct sk_buff *skb = lfb_fragment(pkt, mtu), *next;
	u32 parts = lfb_count_parts(skb);

	if (!skb)
		return LFB_DROP;
	for (; skb->next; skb = next) {
		next = skb->next;
		skb_mark_not_on_list(skb);
		lfb_fork(pkt, skb, parts--, SUCCESS_OUT);
	}
	pkt->skb = skb;
	return SUCCESS_OUT;
}

static inline void lfb_next_hop_apply(struct lfb_packet *pkt,
				      const struct lfb_next_hop *hop,
				      u8 version)
{
	struct lfb_meta *meta = &pkt->meta;
	struct sk_buff *skb = pkt->skb;

	meta->present &= ~(BIT(KFE_LFB_META_NEXT_HOP_IPV4) |
			   BIT(KFE_LFB_META_NEXT_HOP_IPV6));
	if (version == 4) {
		ip_decrease_ttl(ip_hdr(skb));
		lfb_meta_set(meta, KFE_LFB_META_NEXT_HOP_IPV4,
			     ntohl(hop->addr.s6_addr32[0] ?:
							    ip_hdr(skb)->daddr));
	} else {
		ipv6_hdr(skb)->hop_limit--;
		meta->next_hop = ipv6_addr_any(&hop->addr) ?
					 ipv6_hdr(skb)->daddr :
					 hop->addr;
		meta->present |= BIT(KFE_LFB_META_NEXT_HOP_IPV6);
	}
	lfb_meta_set(meta, KFE_LFB_META_L3_PORT, hop->l3_port);
	lfb_meta_set(meta, KFE_LFB_META_ENCAP_INDEX, hop->encap_index);
	pkt->index = hop->output;
	pkt->routed = true;
}

static __always_inline int lfb_next_hop_process(struct lfb_packet *pkt,
						u8 version)
{
	const struct lfb_next_hop *hop;
	struct sk_buff *skb = pkt->skb;
	bool too_big;

	if (!lfb_pull_ip(pkt, version))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	if (unlikely(!lfb_meta_has(&pkt->meta, KFE_LFB_META_HOP_SELECTOR)))
		return lfb_next_hop_fail(pkt, KFE_LFB_REASON_BAD_HOP_SELECTOR,
					 0);
	hop = lfb_table_by_index(lfb_table(pkt, 0),
				 pkt->meta.numbers[KFE_LFB_META_HOP_SELECTOR]);
	if (unlikely(!hop))
		return lfb_next_hop_fail(pkt, KFE_LFB_REASON_NO_NEXT_HOP, 0);
	if (unlikely((version == 4 ? ip_hdr(skb)->ttl :
				     ipv6_hdr(skb)->hop_limit) <= 1))
		return lfb_next_hop_fail(pkt,
					 version == 4 ?
						 KFE_LFB_REASON_TTL_EXPIRED :
						 KFE_LFB_REASON_HOP_LIMIT,
					 0);
	too_big = hop->mtu && !lfb_fits(skb, hop->mtu);
	if (unlikely(too_big) &&
	    (pkt->at->outputs[EXCEPTION_OUT].to || !lfb_may_fragment(skb)))
		return lfb_next_hop_fail(pkt, KFE_LFB_REASON_TOO_BIG, hop->mtu);
	if (unlikely(!lfb_cow(pkt, HH_DATA_MOD)))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);

	lfb_next_hop_apply(pkt, hop, version);
	if (likely(!too_big))
		return SUCCESS_OUT;
	lfb_note(pkt, KFE_LFB_REASON_TOO_BIG);
	return lfb_next_hop_fragment(pkt, hop->mtu);
}

static int lfb_next_hop_check(const struct lfb *lfb, struct lfb_row *row,
			      struct netlink_ext_ack *extack)
{
	bool ipv4 = lfb->class->id == KFE_LFB_CLASS_IPV4_NEXT_HOP;
	const struct lfb_next_hop *hop = (void *)row;
	__be32 addr = hop->addr.s6_addr32[0];

	if (hop->mtu && hop->mtu < (ipv4 ? IPV4_MIN_MTU : IPV6_MIN_MTU))
		return kfe_refuse(
			extack, -ERANGE,
			"An MTU is at least 68 for IPv4, and 1280 for IPv6");
	if (ipv4 ? addr && lfb_ipv4_is_martian(addr) :
		   ipv6_addr_is_multicast(&hop->addr) ||
			    ipv6_addr_loopback(&hop->addr))
		return kfe_refuse(extack, -EINVAL,
				  "No neighbour can have this address");
	return 0;
}

static int lfb_ipv4_next_hop_process(struct lfb_packet *pkt)
{
	return lfb_next_hop_process(pkt, 4);
}

static const struct lfb_field lfb_ipv4_next_hop_fields[] = {
	LFB_FIELD(IPV4, struct lfb_next_hop, addr.s6_addr32[0]),
	LFB_FIELD(L3_PORT, struct lfb_next_hop, l3_port),
	LFB_FIELD(MTU, struct lfb_next_hop, mtu),
	LFB_FIELD(ENCAP_INDEX, struct lfb_next_hop, encap_index),
	LFB_FIELD(OUTPUT, struct lfb_next_hop, output),
	{},
};

static const struct lfb_table_type lfb_ipv4_next_hop_table = {
	.id = KFE_LFB_TABLE_NEXT_HOP,
	.row_size = sizeof(struct lfb_next_hop),
	.limit = &kfe_max_rows,
	.fields = lfb_ipv4_next_hop_fields,
	.check = lfb_next_hop_check,
	.check_references = lfb_next_hop_references,
};

const struct lfb_class lfb_ipv4_next_hop_class = {
	.id = KFE_LFB_CLASS_IPV4_NEXT_HOP,
	.inputs = { LFB_IPV4 },
	.outputs = { LFB_IPV4, LFB_IPV4 },
	.group_output = true,
	.tables = { &lfb_ipv4_next_hop_table },
	.process = lfb_ipv4_next_hop_process,
};

static int lfb_ipv6_next_hop_process(struct lfb_packet *pkt)
{
	return lfb_next_hop_process(pkt, 6);
}

static const struct lfb_field lfb_ipv6_next_hop_fields[] = {
	LFB_FIELD(IPV6, struct lfb_next_hop, addr),
	LFB_FIELD(L3_PORT, struct lfb_next_hop, l3_port),
	LFB_FIELD(MTU, struct lfb_next_hop, mtu),
	LFB_FIELD(ENCAP_INDEX, struct lfb_next_hop, encap_index),
	LFB_FIELD(OUTPUT, struct lfb_next_hop, output),
	{},
};

static const struct lfb_table_type lfb_ipv6_next_hop_table = {
	.id = KFE_LFB_TABLE_NEXT_HOP,
	.row_size = sizeof(struct lfb_next_hop),
	.limit = &kfe_max_rows,
	.fields = lfb_ipv6_next_hop_fields,
	.check = lfb_next_hop_check,
	.check_references = lfb_next_hop_references,
};

const struct lfb_class lfb_ipv6_next_hop_class = {
	.id = KFE_LFB_CLASS_IPV6_NEXT_HOP,
	.inputs = { LFB_IPV6 },
	.outputs = { LFB_IPV6, LFB_IPV6 },
	.group_output = true,
	.tables = { &lfb_ipv6_next_hop_table },
	.process = lfb_ipv6_next_hop_process,
};
