// SPDX-License-Identifier: GPL-2.0
/* EtherEncap, RFC 6956 5.1.4. */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>

#include "builtin.h"
#include "ip.h"
#include "lfb/core/datapath.h"

enum {
	SUCCESS_OUT,
	EXCEPTION_OUT
};

struct lfb_encap {
	struct lfb_row row;
	u8 dst[ETH_ALEN];
	u8 src[ETH_ALEN];
	u32 vlan;
	u32 l2_port;
};

/* The CE need not say what it sends, if that is IP or ARP. */
static __be16 lfb_encap_type(const struct lfb_packet *pkt)
{
	const struct sk_buff *skb = pkt->skb;

	if (likely(pkt->routed))
		return skb->protocol;
	if (pkt->framing == LFB_FRAMED)
		return ((struct ethhdr *)skb->data)->h_proto;
	if (lfb_meta_has(&pkt->meta, KFE_LFB_META_ETHER_TYPE))
		return htons(pkt->meta.numbers[KFE_LFB_META_ETHER_TYPE]);
	switch (skb->data[0] >> 4) {
	case 4:
		return htons(ETH_P_IP);
	case 6:
		return htons(ETH_P_IPV6);
	default:
		return htons(ETH_P_ARP);
	}
}

static int lfb_encap_fail(struct lfb_packet *pkt, u32 reason)
{
	if (pkt->routed)
		return lfb_raise_or_answer(pkt, reason, EXCEPTION_OUT, 0);
	return lfb_raise(pkt, reason, EXCEPTION_OUT);
}

static int lfb_encap_process(struct lfb_packet *pkt)
{
	u32 old_len = pkt->framing == LFB_FRAMED ? ETH_HLEN : 0, tci;
	struct lfb_meta *meta = &pkt->meta;
	struct sk_buff *skb = pkt->skb;
	const struct lfb_encap *encap;
	struct ethhdr *header;
	bool resolve;

	pkt->intact = false;
	if (unlikely(!lfb_meta_has(meta, KFE_LFB_META_ENCAP_INDEX)))
		return lfb_encap_fail(pkt, KFE_LFB_REASON_BAD_ENCAP_INDEX);
	encap = lfb_table_by_index(lfb_table(pkt, 0),
				   meta->numbers[KFE_LFB_META_ENCAP_INDEX]);
	if (unlikely(!encap))
		return lfb_encap_fail(pkt, KFE_LFB_REASON_NO_ENCAP);
	resolve = is_zero_ether_addr(encap->dst);
	if (resolve && !(meta->present & (BIT(KFE_LFB_META_NEXT_HOP_IPV4) |
					  BIT(KFE_LFB_META_NEXT_HOP_IPV6))))
		return lfb_encap_fail(pkt, KFE_LFB_REASON_NO_ENCAP);
	if (unlikely(!pskb_may_pull(skb, old_len + 1)))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	/* A neighbour's cached header is copied in whole words. */
	if (unlikely(!lfb_cow(pkt, HH_DATA_MOD)))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);

	skb = pkt->skb;
	skb->protocol = lfb_encap_type(pkt);
	header = __skb_push(skb, ETH_HLEN - old_len);
	memcpy(header->h_dest, encap->dst, ETH_ALEN);
	memcpy(header->h_source, encap->src, ETH_ALEN);
	header->h_proto = skb->protocol;
	skb_set_network_header(skb, ETH_HLEN);
	tci = encap->vlan | lfb_meta_get(meta, KFE_LFB_META_VLAN_PRIORITY)
				    << VLAN_PRIO_SHIFT;
	if (tci)
		__vlan_hwaccel_put_tag(skb, htons(ETH_P_8021Q), tci);
	else
		__vlan_hwaccel_clear_tag(skb);
	pkt->framing = LFB_FRAMED;
	pkt->resolve = resolve;
	lfb_meta_set(meta, LFB_META_L2_PORT, encap->l2_port);
	return SUCCESS_OUT;
}

static int lfb_encap_check(const struct lfb *lfb, struct lfb_row *row,
			   struct netlink_ext_ack *extack)
{
	const struct lfb_encap *encap = (void *)row;

	if (is_multicast_ether_addr(encap->src))
		return kfe_refuse(extack, -EINVAL,
				  "A source MAC address cannot be a group's");
	if (is_zero_ether_addr(encap->dst) && !is_zero_ether_addr(encap->src))
		return kfe_refuse(
			extack, -EINVAL,
			"A row that follows the neighbour table has no source MAC address");
	if (encap->vlan == VLAN_VID_MASK)
		return kfe_refuse(extack, -ERANGE, "VLAN 4095 is reserved");
	return 0;
}

static const struct lfb_field lfb_encap_fields[] = {
	LFB_FIELD(DST_MAC, struct lfb_encap, dst),
	LFB_FIELD(SRC_MAC, struct lfb_encap, src),
	LFB_FIELD(VLAN, struct lfb_encap, vlan),
	LFB_FIELD(L2_PORT, struct lfb_encap, l2_port),
	{},
};

static const struct lfb_table_type lfb_encap_table = {
	.id = KFE_LFB_TABLE_ENCAP,
	.row_size = sizeof(struct lfb_encap),
	.limit = &kfe_max_rows,
	.fields = lfb_encap_fields,
	.check = lfb_encap_check,
};

const struct lfb_class lfb_encap_class = {
	.id = KFE_LFB_CLASS_ENCAP,
	.inputs = { LFB_ANY },
	.outputs = { LFB_FRAME, LFB_ANY },
	.passes_on = true,
	.tables = { &lfb_encap_table },
	.process = lfb_encap_process,
};
