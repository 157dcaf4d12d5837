// SPDX-License-Identifier: GPL-2.0
/* IPv4 fragmentation, RFC 791 3.2. ip_do_fragment() would need a route. */
#include <linux/if_vlan.h>

#include "ip.h"
#include "lfb/core/datapath.h"

/* The @len bytes of the payload from @at on, behind copies of the headers. */
static struct sk_buff *lfb_fragment_new(struct sk_buff *whole, u32 at, u32 len)
{
	u32 offset = skb_network_offset(whole),
	    headers = offset + ip_hdrlen(whole);
	struct sk_buff *skb = alloc_skb(LL_MAX_HEADER + headers + len,
					GFP_ATOMIC);
	struct iphdr *ip;

	if (!skb)
		return NULL;
	skb_reserve(skb, LL_MAX_HEADER - offset);
	skb_put_data(skb, whole->data, headers);
	if (skb_copy_bits(whole, headers + at, skb_put(skb, len), len)) {
		kfree_skb(skb);
		return NULL;
	}
	skb_set_network_header(skb, offset);
	skb->dev = whole->dev;
	skb->protocol = whole->protocol;
	skb->priority = whole->priority;
	skb->mark = whole->mark;
	__vlan_hwaccel_copy_tag(skb, whole);

	ip = ip_hdr(skb);
	ip->tot_len = htons(skb->len - offset);
	ip->frag_off = htons(ntohs(ip->frag_off) + at / 8);
	if (headers + at + len < whole->len)
		ip->frag_off |= htons(IP_MF);
	if (at)
		lfb_options_keep_copied(ip);
	ip_send_check(ip);
	return skb;
}

/* Append the fragments of @skb at *@tail. Returns false if that fails. */
static bool lfb_fragment_one(struct lfb_packet *pkt, struct sk_buff *skb,
			     u32 mtu, struct sk_buff ***tail)
{
	u32 header = ip_hdrlen(skb), headers = skb_network_offset(skb) + header;
	u32 at, len, total = skb->len - headers;

	if (header < sizeof(struct iphdr) || mtu < header + 8 ||
	    !pskb_may_pull(skb, headers) ||
	    (ntohs(ip_hdr(skb)->frag_off) & IP_OFFSET) * 8 + total > U16_MAX ||
	    (skb->ip_summed == CHECKSUM_PARTIAL &&
	     skb_csum_hwoffload_help(skb, 0)))
		return false;
	for (at = 0; at < total; at += len) {
		len = total - at <= mtu - header ? total - at :
						   round_down(mtu - header, 8);
		if (!pkt->share)
			return false;
		pkt->share--;
		**tail = lfb_fragment_new(skb, at, len);
		if (!**tail)
			return false;
		*tail = &(**tail)->next;
	}
	return true;
}

/* Returns the list of fragments, and the packet's skb is gone; or NULL. */
struct sk_buff *lfb_fragment(struct lfb_packet *pkt, u32 mtu)
{
	struct sk_buff *first = NULL, **tail = &first, *segments, *skb, *next;
	bool done;

	if (skb_is_gso(pkt->skb)) {
		segments = skb_gso_segment(pkt->skb, 0);
		done = !IS_ERR_OR_NULL(segments);
		if (done) {
			skb_list_walk_safe(segments, skb, next) {
				skb_mark_not_on_list(skb);
				done = done &&
				       lfb_fragment_one(pkt, skb, mtu, &tail);
				consume_skb(skb);
			}
		}
	} else {
		done = lfb_fragment_one(pkt, pkt->skb, mtu, &tail);
	}
	if (!done || !first) {
		kfree_skb_list(first);
		lfb_note(pkt, KFE_LFB_REASON_TX_ERROR);
		return NULL;
	}
	if (pkt->trace)
		pkt->trace->fate = KFE_LFB_FATE_FRAGMENTED;
	consume_skb(pkt->skb);
	return first;
}
