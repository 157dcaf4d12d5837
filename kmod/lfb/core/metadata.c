// SPDX-License-Identifier: GPL-2.0
/* Metadata as bytes, for the CE and for other FEs. */
#include <linux/export.h>
#include <net/netlink.h>

#include "metadata.h"

#define FIRST_OTHER (KFE_LFB_META_MAX + 1)

u32 lfb_meta_len(u32 id)
{
	switch (id) {
	case KFE_LFB_META_VLAN_PRIORITY:
		return 1;
	case KFE_LFB_META_ETHER_TYPE:
	case KFE_LFB_META_VLAN:
		return 2;
	case KFE_LFB_META_SRC_MAC:
	case KFE_LFB_META_DST_MAC:
		return ETH_ALEN;
	case KFE_LFB_META_NEXT_HOP_IPV6:
		return sizeof(struct in6_addr);
	default:
		return 4;
	}
}

/* Where @id is or would be; -ENOSPC if there is no room for it. */
int lfb_meta_place(const struct lfb_meta *meta, u32 id)
{
	u32 place;

	if (id && id <= KFE_LFB_META_MAX)
		return id;
	if (id == LFB_META_L2_PORT_ID)
		return LFB_META_L2_PORT;
	for (place = FIRST_OTHER; place < LFB_META_PLACES; place++)
		if (!lfb_meta_has(meta, place) ||
		    meta->other_ids[place - FIRST_OTHER] == id)
			return place;
	return -ENOSPC;
}

/* Returns how many of LFB_META_MAX_LEN @bytes it fills; 0 if @place is empty. */
u32 lfb_meta_encode(const struct lfb_meta *meta, u32 place, u32 *id, u8 *bytes)
{
	__be32 number;
	u32 len;

	if (!lfb_meta_has(meta, place))
		return 0;
	*id = place >= FIRST_OTHER ? meta->other_ids[place - FIRST_OTHER] :
	      place		   ?:
				     LFB_META_L2_PORT_ID;
	len = lfb_meta_len(*id);
	if (*id == KFE_LFB_META_SRC_MAC) {
		memcpy(bytes, meta->src_mac, ETH_ALEN);
	} else if (*id == KFE_LFB_META_DST_MAC) {
		memcpy(bytes, meta->dst_mac, ETH_ALEN);
	} else if (*id == KFE_LFB_META_NEXT_HOP_IPV6) {
		memcpy(bytes, &meta->next_hop, sizeof(meta->next_hop));
	} else {
		number = htonl(meta->numbers[place]);
		memcpy(bytes, (u8 *)&number + sizeof(number) - len, len);
	}
	return len;
}
EXPORT_SYMBOL_GPL(lfb_meta_encode);

/* Returns 0, -EINVAL if that is no value for @id, or -ENOSPC. */
int lfb_meta_decode(struct lfb_meta *meta, u32 id, const u8 *bytes, u32 len)
{
	int place = lfb_meta_place(meta, id);
	u32 number = 0;

	if (place < 0)
		return place;
	if (!id || len != lfb_meta_len(id))
		return -EINVAL;
	if (id == KFE_LFB_META_SRC_MAC)
		memcpy(meta->src_mac, bytes, ETH_ALEN);
	else if (id == KFE_LFB_META_DST_MAC)
		memcpy(meta->dst_mac, bytes, ETH_ALEN);
	else if (id == KFE_LFB_META_NEXT_HOP_IPV6)
		memcpy(&meta->next_hop, bytes, sizeof(meta->next_hop));
	else
		while (len--)
			number = number << 8 | *bytes++;
	if ((id == KFE_LFB_META_VLAN && number > 4095) ||
	    (id == KFE_LFB_META_VLAN_PRIORITY && number > 7))
		return -EINVAL;
	if (place >= FIRST_OTHER)
		meta->other_ids[place - FIRST_OTHER] = id;
	lfb_meta_set(meta, place, number);
	return 0;
}
EXPORT_SYMBOL_GPL(lfb_meta_decode);

/* Each as a nest of type @attr. */
int lfb_meta_put(const struct lfb_meta *meta, struct sk_buff *skb, int attr)
{
	u8 bytes[LFB_META_MAX_LEN];
	struct nlattr *nest;
	u32 place, id, len;

	for (place = 0; place < LFB_META_PLACES; place++) {
		len = lfb_meta_encode(meta, place, &id, bytes);
		if (!len)
			continue;
		nest = nla_nest_start(skb, attr);
		if (!nest || nla_put_u32(skb, KFE_A_LFB_METADATUM_ID, id) ||
		    nla_put(skb, KFE_A_LFB_METADATUM_VALUE, len, bytes))
			return -EMSGSIZE;
		nla_nest_end(skb, nest);
	}
	return 0;
}
