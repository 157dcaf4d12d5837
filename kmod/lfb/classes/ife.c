// SPDX-License-Identifier: GPL-2.0
/* The inter-FE LFB, RFC 8013, as a module of its own. The kernel's net/ife takes
 * only whole Ethernet frames, and this LFB also carries bare packets.
 */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>
#include <linux/module.h>

#include "lfb/core/lfb.h"

#define IFE_META_LEN_SIZE 2
#define IFE_MAX_META (LFB_META_PLACES * (sizeof(struct ife_tlv) + 8))

enum {
	EGRESS_IN,
	INGRESS_IN
};

enum {
	OUT1,
	OUT2,
	EXCEPTION_OUT
};

/* @len counts the header, but not the padding to 32 bits. */
struct ife_tlv {
	__be16 type;
	__be16 len;
};

struct ife_row {
	struct lfb_row row;
	u8 dst[ETH_ALEN];
	u8 src[ETH_ALEN];
	u32 type;
	struct lfb_list filter;
};

static bool ife_allows(const struct ife_row *row, u32 id)
{
	u32 i;

	for (i = 0; i < row->filter.count; i++)
		if (row->filter.items[i] == id)
			return true;
	return !row->filter.count;
}

/* Into IFE_MAX_META zeroed bytes. Returns their length. */
static u32 ife_write_tlvs(const struct ife_row *row,
			  const struct lfb_meta *meta, u8 *tlvs)
{
	u8 value[LFB_META_MAX_LEN];
	u32 place, id, len, at = 0;
	struct ife_tlv tlv;

	for (place = 0; place < LFB_META_PLACES; place++) {
		len = lfb_meta_encode(meta, place, &id, value);
		if (!len || id > U16_MAX || !ife_allows(row, id))
			continue;
		tlv = (struct ife_tlv){ htons(id), htons(sizeof(tlv) + len) };
		memcpy(tlvs + at, &tlv, sizeof(tlv));
		memcpy(tlvs + at + sizeof(tlv), value, len);
		at += sizeof(tlv) + ALIGN(len, 4);
	}
	return at;
}

static void ife_count(struct lfb_packet *pkt)
{
	if (!pkt->trace)
		this_cpu_add(pkt->at->counters[LFB_COUNT_BYTES], pkt->skb->len);
}

/* RFC 8013 6.1.1 */
static int ife_encapsulate(struct lfb_packet *pkt)
{
	const struct ife_row *row = lfb_table_by_index(lfb_table(pkt, 0),
						       pkt->index);
	const struct net_device *dev = lfb_dev(pkt->at->port);
	struct sk_buff *skb = pkt->skb;
	u8 tlvs[IFE_MAX_META] = {};
	struct ethhdr *header;
	__be16 meta_len;
	u32 len;

	ife_count(pkt);
	len = row ? ife_write_tlvs(row, &pkt->meta, tlvs) : 0;
	/* A frame that waits for the neighbour table has no destination yet. */
	if (!row || (row->filter.count && !len) || pkt->resolve)
		return lfb_raise(pkt, KFE_LFB_REASON_NO_ENCAP, EXCEPTION_OUT);
	if (dev && IFE_META_LEN_SIZE + len + skb->len > READ_ONCE(dev->mtu))
		return lfb_raise(pkt, KFE_LFB_REASON_TOO_BIG, EXCEPTION_OUT);
	if (skb_cow_head(skb, ETH_HLEN + IFE_META_LEN_SIZE + len))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);

	memcpy(skb_push(skb, len), tlvs, len);
	meta_len = htons(IFE_META_LEN_SIZE + len);
	memcpy(skb_push(skb, IFE_META_LEN_SIZE), &meta_len, IFE_META_LEN_SIZE);
	skb_reset_network_header(skb);
	header = skb_push(skb, ETH_HLEN);
	memcpy(header->h_dest, row->dst, ETH_ALEN);
	memcpy(header->h_source, row->src, ETH_ALEN);
	header->h_proto = htons(row->type ?: ETH_P_IFE);
	skb->protocol = header->h_proto;
	pkt->framing = LFB_FRAMED;
	pkt->routed = false;
	return OUT1;
}

/* An ID that is not a standard one is known only by being in the filter. */
static void ife_store(struct lfb_packet *pkt, const struct ife_row *row, u32 id,
		      const u8 *value, u32 len)
{
	bool known = id <= KFE_LFB_META_MAX || row->filter.count;

	if (!known || !ife_allows(row, id) ||
	    lfb_meta_decode(&pkt->meta, id, value, len))
		lfb_note(pkt, KFE_LFB_REASON_METADATA_IGNORED);
}

/* Returns false if the TLVs do not add up to @len. Without @row, it only looks. */
static bool ife_read_tlvs(struct lfb_packet *pkt, const struct ife_row *row,
			  const u8 *tlvs, u32 len)
{
	struct ife_tlv tlv;
	u32 at, size;

	for (at = 0; at < len; at += ALIGN(size, 4)) {
		if (len - at < sizeof(tlv))
			return false;
		memcpy(&tlv, tlvs + at, sizeof(tlv));
		size = ntohs(tlv.len);
		if (size < sizeof(tlv) || size > len - at)
			return false;
		if (row)
			ife_store(pkt, row, ntohs(tlv.type),
				  tlvs + at + sizeof(tlv), size - sizeof(tlv));
	}
	return true;
}

/* RFC 8013 6.1.2. A classifier has taken the Ethernet header off, or not. */
static int ife_decapsulate(struct lfb_packet *pkt)
{
	static const struct ife_row no_filter;
	const struct ife_row *row =
		lfb_table_by_index(lfb_table(pkt, 0), pkt->index) ?: &no_filter;
	u32 start = pkt->framing == LFB_BARE ? 0 : ETH_HLEN, end;
	struct sk_buff *skb = pkt->skb;
	const u8 *tlvs;

	ife_count(pkt);
	if (!pskb_may_pull(skb, start + IFE_META_LEN_SIZE) || skb_is_gso(skb))
		return lfb_raise(pkt, KFE_LFB_REASON_EXCEPTION, EXCEPTION_OUT);
	if (start && ((struct ethhdr *)skb->data)->h_proto !=
			     htons(row->type ?: ETH_P_IFE))
		return lfb_raise(pkt, KFE_LFB_REASON_NO_CLASS, EXCEPTION_OUT);
	pkt->intact = false;
	end = start + (skb->data[start] << 8 | skb->data[start + 1]);
	start += IFE_META_LEN_SIZE;
	if (end < start || !pskb_may_pull(skb, end + 1))
		return lfb_raise(pkt, KFE_LFB_REASON_EXCEPTION, EXCEPTION_OUT);
	/* An offloaded checksum may start in what is taken off. */
	if (skb->ip_summed == CHECKSUM_PARTIAL &&
	    skb_csum_hwoffload_help(skb, 0))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	tlvs = skb->data + start;
	if (!ife_read_tlvs(pkt, NULL, tlvs, end - start))
		return lfb_raise(pkt, KFE_LFB_REASON_EXCEPTION, EXCEPTION_OUT);

	/* What we knew was of the outer frame. */
	pkt->meta.present &= BIT(KFE_LFB_META_PHY_PORT);
	ife_read_tlvs(pkt, row, tlvs, end - start);
	skb_forward_csum(skb);
	__vlan_hwaccel_clear_tag(skb);
	__skb_pull(skb, end);
	skb_reset_mac_header(skb);
	skb_reset_network_header(skb);
	pkt->framing = LFB_UNKNOWN;
	pkt->routed = false;
	pkt->resolve = false;
	pkt->ifindex = 0;
	return OUT2;
}

static int ife_process(struct lfb_packet *pkt)
{
	return pkt->input == EGRESS_IN ?
		       lfb_process_segments(pkt, ife_encapsulate) :
		       ife_decapsulate(pkt);
}

static int ife_check(const struct lfb *lfb, struct lfb_row *row,
		     struct netlink_ext_ack *extack)
{
	const struct ife_row *ife = (void *)row;
	u32 i;

	if (ife->type && ife->type < ETH_P_802_3_MIN)
		return kfe_refuse(extack, -ERANGE,
				  "An EtherType is at least 0x0600");
	if (is_multicast_ether_addr(ife->src))
		return kfe_refuse(extack, -EINVAL,
				  "A source MAC address cannot be a group's");
	for (i = 0; i < ife->filter.count; i++)
		if (!ife->filter.items[i] || ife->filter.items[i] > U16_MAX)
			return kfe_refuse(
				extack, -ERANGE,
				"Between FEs, the ID of a metadatum is 1 to 65535");
	return 0;
}

static const struct lfb_field ife_fields[] = {
	LFB_FIELD(ETHER_TYPE, struct ife_row, type),
	LFB_FIELD(DST_MAC, struct ife_row, dst),
	LFB_FIELD(SRC_MAC, struct ife_row, src),
	LFB_FIELD(FILTER, struct ife_row, filter),
	{},
};

static const struct lfb_table_type ife_table = {
	.id = KFE_LFB_TABLE_IFE,
	.row_size = sizeof(struct ife_row),
	.limit = &kfe_max_rows,
	.fields = ife_fields,
	.check = ife_check,
};

static const struct lfb_class ife_class = {
	.id = KFE_LFB_CLASS_IFE,
	.owner = THIS_MODULE,
	.inputs = { LFB_ANY, LFB_FRAME | LFB_OTHER },
	.outputs = { LFB_FRAME, LFB_ANY, LFB_ANY },
	.max_input_index = U32_MAX,
	.counts_bytes = true,
	.tables = { &ife_table },
	.process = ife_process,
};

static int __init ife_init(void)
{
	return lfb_class_register(&ife_class);
}

static void __exit ife_exit(void)
{
	lfb_class_unregister(&ife_class);
}

module_init(ife_init);
module_exit(ife_exit);

MODULE_DESCRIPTION("Inter-FE LFB for kfe");
MODULE_LICENSE("GPL");
MODULE_ALIAS("kfe-lfb-18");
