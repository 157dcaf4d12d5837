/* SPDX-License-Identifier: GPL-2.0 */
/* What a router does with an exception that the graph has no link for. */
#ifndef KFE_LFB_IP_H
#define KFE_LFB_IP_H

#include <net/ip.h>
#include <net/ipv6.h>

#include "lfb/core/datapath.h"

/* An LFB may be linked without a validator before it, so each one looks. */
static inline bool lfb_pull_ip(struct lfb_packet *pkt, u8 version)
{
	struct sk_buff *skb = pkt->skb;

	if (unlikely(pkt->framing == LFB_FRAMED ||
		     !pskb_may_pull(skb, version == 4 ?
						 sizeof(struct iphdr) :
						 sizeof(struct ipv6hdr)) ||
		     skb->data[0] >> 4 != version))
		return false;
	skb_reset_network_header(skb);
	skb->protocol = htons(version == 4 ? ETH_P_IP : ETH_P_IPV6);
	pkt->framing = LFB_BARE;
	return true;
}

/* No packet has such a source. */
static inline bool lfb_ipv4_is_martian(__be32 addr)
{
	return lfb_ipv4_is_internal(addr) || ipv4_is_multicast(addr) ||
	       ipv4_is_lbcast(addr);
}

/* From its network header on. */
static inline bool lfb_fits(const struct sk_buff *skb, u32 mtu)
{
	return skb->len - skb_network_offset(skb) <= mtu ||
	       (skb_is_gso(skb) && skb_gso_validate_network_len(skb, mtu));
}

static inline bool lfb_may_fragment(const struct sk_buff *skb)
{
	return skb->protocol == htons(ETH_P_IP) &&
	       !(ip_hdr(skb)->frag_off & htons(IP_DF));
}

int lfb_icmp_error(struct lfb_packet *pkt, u32 reason, u32 detail);
int lfb_raise_or_answer(struct lfb_packet *pkt, u32 reason, int output,
			u32 detail);
__be32 lfb_ipv4_address(struct lfb_packet *pkt);
struct sk_buff *lfb_fragment(struct lfb_packet *pkt, u32 mtu);
bool lfb_options_have_alert(const struct iphdr *ip);
int lfb_options_forward(struct lfb_packet *pkt, int output);
void lfb_options_keep_copied(struct iphdr *ip);

#endif /* KFE_LFB_IP_H */
