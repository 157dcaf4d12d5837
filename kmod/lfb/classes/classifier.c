// SPDX-License-Identifier: GPL-2.0
/* EtherClassifier, RFC 6956 5.1.3. */
#include <linux/if_vlan.h>

#include "builtin.h"
#include "lfb/core/datapath.h"

#define LFB_COUNTED_TYPES 32

enum {
	CLASSIFY_OUT,
	EXCEPTION_OUT
};

enum {
	DISPATCH_TABLE,
	VLAN_TABLE
};

/* A row of either table: a port and a VLAN or a type give a number. */
struct lfb_class_row {
	struct lfb_keyed_row keyed;
	u32 port;
	u32 tag;
	u32 result;
};

/**
 * struct lfb_classifier - packets by EtherType
 * @types: those that have been matched, in that order; then zeros
 * @packets: as many counters for each CPU
 * @zero: their sums at the last reset
 */
struct lfb_classifier {
	u32 types[LFB_COUNTED_TYPES];
	u64 __percpu *packets;
	u64 zero[LFB_COUNTED_TYPES];
};

static inline u64 lfb_class_key(u32 port, u32 tag)
{
	return (u64)port << 16 | tag;
}

static void lfb_classifier_count(struct lfb_classifier *classifier, u32 type)
{
	u32 i, there;

	for (i = 0; i < LFB_COUNTED_TYPES; i++) {
		there = READ_ONCE(classifier->types[i])			?:
				cmpxchg(&classifier->types[i], 0, type) ?:
									  type;
		if (there == type) {
			this_cpu_inc(classifier->packets[i]);
			return;
		}
	}
}

/* Returns the length of the header, or 0 if the frame is shorter. */
static u32 lfb_frame_parse(struct sk_buff *skb, u32 *type, int *tci)
{
	const struct vlan_ethhdr *header;

	if (!pskb_may_pull(skb, ETH_HLEN))
		return 0;
	*type = ntohs(((struct ethhdr *)skb->data)->h_proto);
	*tci = -1;
	if (skb_vlan_tag_present(skb)) {
		if (skb->vlan_proto == htons(ETH_P_8021Q))
			*tci = skb_vlan_tag_get(skb);
		else
			*type = 0;
		return ETH_HLEN;
	}
	if (*type != ETH_P_8021Q)
		return ETH_HLEN;
	/* From the CE or another FE, the tag is still in the frame. */
	if (!pskb_may_pull(skb, VLAN_ETH_HLEN))
		return 0;
	header = (void *)skb->data;
	*tci = ntohs(header->h_vlan_TCI);
	*type = ntohs(header->h_vlan_encapsulated_proto);
	return VLAN_ETH_HLEN;
}

static int lfb_classifier_process(struct lfb_packet *pkt)
{
	const struct lfb_class_row *vlan, *dispatch = NULL;
	struct lfb_meta *meta = &pkt->meta;
	struct sk_buff *skb = pkt->skb;
	u32 type, port, len;
	int tci;

	len = pkt->framing == LFB_BARE ? 0 : lfb_frame_parse(skb, &type, &tci);
	if (unlikely(!len))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	port = lfb_meta_get(meta,
			    lfb_meta_has(meta, KFE_LFB_META_LOGICAL_PORT) ?
				    KFE_LFB_META_LOGICAL_PORT :
				    KFE_LFB_META_PHY_PORT);
	vlan = lfb_table_by_key(
		lfb_table(pkt, VLAN_TABLE),
		lfb_class_key(port, tci < 0 ? 0 : tci & VLAN_VID_MASK));
	if (likely(vlan))
		dispatch = lfb_table_by_key(lfb_table(pkt, DISPATCH_TABLE),
					    lfb_class_key(vlan->result, type));
	if (unlikely(!dispatch))
		return lfb_raise(pkt, KFE_LFB_REASON_NO_CLASS, EXCEPTION_OUT);

	memcpy(meta->dst_mac, skb->data, ETH_ALEN);
	memcpy(meta->src_mac, skb->data + ETH_ALEN, ETH_ALEN);
	meta->present |= BIT(KFE_LFB_META_DST_MAC) | BIT(KFE_LFB_META_SRC_MAC);
	lfb_meta_set(meta, KFE_LFB_META_LOGICAL_PORT, vlan->result);
	lfb_meta_set(meta, KFE_LFB_META_ETHER_TYPE, type);
	if (tci >= 0) {
		lfb_meta_set(meta, KFE_LFB_META_VLAN, tci & VLAN_VID_MASK);
		lfb_meta_set(meta, KFE_LFB_META_VLAN_PRIORITY,
			     tci >> VLAN_PRIO_SHIFT);
		__vlan_hwaccel_clear_tag(skb);
	}
	if (likely(!pkt->trace))
		lfb_classifier_count(lfb_priv(pkt->at->lfb), type);

	skb_forward_csum(skb);
	__skb_pull(skb, len);
	skb_reset_network_header(skb);
	skb->protocol = htons(type);
	pkt->framing = LFB_BARE;
	pkt->intact = false;
	pkt->resolve = false;
	pkt->index = dispatch->result;
	return CLASSIFY_OUT;
}

static int lfb_vlan_check(const struct lfb *lfb, struct lfb_row *row,
			  struct netlink_ext_ack *extack)
{
	struct lfb_class_row *entry = (void *)row;

	entry->keyed.key = lfb_class_key(entry->port, entry->tag);
	return 0;
}

static int lfb_type_check(const struct lfb *lfb, struct lfb_row *row,
			  struct netlink_ext_ack *extack)
{
	if (((struct lfb_class_row *)row)->tag < ETH_P_802_3_MIN)
		return kfe_refuse(extack, -ERANGE,
				  "An EtherType is at least 0x0600");
	return lfb_vlan_check(lfb, row, extack);
}

static const struct lfb_field lfb_type_fields[] = {
	LFB_FIELD(LOGICAL_PORT, struct lfb_class_row, port),
	LFB_FIELD(ETHER_TYPE, struct lfb_class_row, tag),
	LFB_FIELD(OUTPUT, struct lfb_class_row, result),
	{},
};

static const struct lfb_table_type lfb_type_table = {
	.id = KFE_LFB_TABLE_ETHER_DISPATCH,
	.row_size = sizeof(struct lfb_class_row),
	.limit = &kfe_max_keyed_rows,
	.fields = lfb_type_fields,
	.keys = &lfb_hash_ops,
	.check = lfb_type_check,
};

static const struct lfb_field lfb_vlan_fields[] = {
	LFB_FIELD(IN_PORT, struct lfb_class_row, port),
	LFB_FIELD(VLAN, struct lfb_class_row, tag),
	LFB_FIELD(LOGICAL_PORT, struct lfb_class_row, result),
	{},
};

static const struct lfb_table_type lfb_vlan_table = {
	.id = KFE_LFB_TABLE_VLAN_INPUT,
	.row_size = sizeof(struct lfb_class_row),
	.limit = &kfe_max_keyed_rows,
	.fields = lfb_vlan_fields,
	.keys = &lfb_hash_ops,
	.check = lfb_vlan_check,
};

static int lfb_classifier_init(struct lfb *lfb, struct nlattr **attrs,
			       struct netlink_ext_ack *extack)
{
	struct lfb_classifier *classifier = lfb_priv(lfb);

	classifier->packets = __alloc_percpu_gfp(sizeof(classifier->zero),
						 sizeof(u64), LFB_GFP);
	return classifier->packets ? 0 : -ENOMEM;
}

static void lfb_classifier_destroy(struct lfb *lfb)
{
	free_percpu(((struct lfb_classifier *)lfb_priv(lfb))->packets);
}

static int lfb_classifier_report(struct lfb *lfb, struct sk_buff *skb)
{
	struct lfb_classifier *classifier = lfb_priv(lfb);
	int i, err = 0;

	for (i = 0;
	     !err && i < LFB_COUNTED_TYPES && READ_ONCE(classifier->types[i]);
	     i++)
		err = lfb_put_count(
			skb, KFE_A_LFB_ETHER_TYPE, classifier->types[i],
			lfb_sum(classifier->packets + i) - classifier->zero[i],
			0);
	return err;
}

static void lfb_classifier_reset(struct lfb *lfb)
{
	struct lfb_classifier *classifier = lfb_priv(lfb);
	u32 i;

	for (i = 0; i < LFB_COUNTED_TYPES; i++)
		classifier->zero[i] = lfb_sum(classifier->packets + i);
}

const struct lfb_class lfb_classifier_class = {
	.id = KFE_LFB_CLASS_CLASSIFIER,
	.inputs = { LFB_FRAME },
	.outputs = { LFB_PAYLOAD, LFB_FRAME },
	.group_output = true,
	.tables = { &lfb_type_table, &lfb_vlan_table },
	.priv_size = sizeof(struct lfb_classifier),
	.process = lfb_classifier_process,
	.init = lfb_classifier_init,
	.destroy = lfb_classifier_destroy,
	.report = lfb_classifier_report,
	.reset = lfb_classifier_reset,
};
