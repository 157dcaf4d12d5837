/* SPDX-License-Identifier: GPL-2.0 */
/* What a packet carries from one LFB to the next, RFC 6956 8.2. */
#ifndef KFE_LFB_METADATA_H
#define KFE_LFB_METADATA_H

#include <linux/if_ether.h>
#include <linux/in6.h>
#include <linux/skbuff.h>
#include <uapi/kfe.h>

/* EtherEncap makes an L2PortID, but the RFC gives it no number. */
#define LFB_META_L2_PORT_ID 0x80000001
#define LFB_META_L2_PORT 0
#define LFB_META_OTHERS 4
#define LFB_META_PLACES (KFE_LFB_META_MAX + 1 + LFB_META_OTHERS)
#define LFB_META_MAX_LEN 16

/**
 * struct lfb_meta - a packet's metadata, by place
 * @present: a bit for each place; nothing else is valid without it
 * @numbers: the values, but for the addresses below. The place of a standard
 *	one is its ID, and the others follow.
 * @other_ids: their IDs
 * @src_mac: SrcMAC
 * @dst_mac: DstMAC
 * @next_hop: NextHopIPv6Addr
 */
struct lfb_meta {
	u32 present;
	u32 numbers[LFB_META_PLACES];
	u32 other_ids[LFB_META_OTHERS];
	u8 dst_mac[ETH_ALEN];
	u8 src_mac[ETH_ALEN];
	struct in6_addr next_hop;
};

static inline bool lfb_meta_has(const struct lfb_meta *meta, u32 place)
{
	return meta->present & BIT(place);
}

static inline void lfb_meta_set(struct lfb_meta *meta, u32 place, u32 value)
{
	meta->present |= BIT(place);
	meta->numbers[place] = value;
}

/* 0 if it is absent. */
static inline u32 lfb_meta_get(const struct lfb_meta *meta, u32 place)
{
	return lfb_meta_has(meta, place) ? meta->numbers[place] : 0;
}

u32 lfb_meta_len(u32 id);
int lfb_meta_place(const struct lfb_meta *meta, u32 id);
u32 lfb_meta_encode(const struct lfb_meta *meta, u32 place, u32 *id, u8 *bytes);
int lfb_meta_decode(struct lfb_meta *meta, u32 id, const u8 *bytes, u32 len);
int lfb_meta_put(const struct lfb_meta *meta, struct sk_buff *skb, int attr);

#endif /* KFE_LFB_METADATA_H */
