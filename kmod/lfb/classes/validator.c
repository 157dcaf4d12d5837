// SPDX-License-Identifier: GPL-2.0
/* IPv4Validator and IPv6Validator, RFC 6956 5.2. */
#include <linux/etherdevice.h>

#include "builtin.h"
#include "ip.h"
#include "lfb/core/datapath.h"

enum {
	UNICAST_OUT,
	MULTICAST_OUT,
	EXCEPTION_OUT,
	FAIL_OUT
};

/* RFC 1812 5.3.4: unicast in a frame for many is not forwarded. */
static bool lfb_came_to_many(const struct lfb_packet *pkt)
{
	return lfb_meta_has(&pkt->meta, KFE_LFB_META_DST_MAC) &&
	       is_multicast_ether_addr(pkt->meta.dst_mac);
}

/* RFC 1812 5.2.2. Returns the reason for a failure, or 0. */
static u32 lfb_ipv4_check(struct lfb_packet *pkt)
{
	struct sk_buff *skb = pkt->skb;
	const struct iphdr *ip;
	u32 header, len;

	if (unlikely(!lfb_pull_ip(pkt, 4)))
		return skb->len < sizeof(*ip) ? KFE_LFB_REASON_IPV4_SHORT :
						KFE_LFB_REASON_NOT_IPV4;
	header = ip_hdrlen(skb);
	if (unlikely(header < sizeof(*ip) || !pskb_may_pull(skb, header)))
		return KFE_LFB_REASON_IPV4_HEADER_LENGTH;
	ip = ip_hdr(skb);
	if (unlikely(ip_fast_csum(ip, ip->ihl)))
		return KFE_LFB_REASON_IPV4_CHECKSUM;
	/* A GSO packet above 64 KiB has no length in its header. */
	len = !ip->tot_len && skb_is_gso(skb) ? skb->len : ntohs(ip->tot_len);
	if (unlikely(len < header || len > skb->len ||
		     pskb_trim_rcsum(skb, len)))
		return KFE_LFB_REASON_IPV4_TOTAL_LENGTH;
	skb_set_transport_header(skb, header);

	/* 0.0.0.0 is the source of a host that asks for its address. */
	ip = ip_hdr(skb);
	if (unlikely(ip->saddr && lfb_ipv4_is_martian(ip->saddr)))
		return KFE_LFB_REASON_IPV4_SOURCE;
	if (unlikely(lfb_ipv4_is_internal(ip->daddr)))
		return KFE_LFB_REASON_IPV4_DESTINATION;
	return 0;
}

static int lfb_ipv4_validate(struct lfb_packet *pkt)
{
	const struct iphdr *ip;
	int output;
	u32 reason;

	pkt->intact = false;
	reason = lfb_ipv4_check(pkt);
	if (unlikely(reason))
		return lfb_raise(pkt, reason, FAIL_OUT);
	ip = ip_hdr(pkt->skb);
	/* RFC 3927 2.7: link-local addresses stay on their link. */
	if (unlikely(!ip->saddr || ipv4_is_linklocal_169(ip->saddr)))
		return lfb_raise(pkt, KFE_LFB_REASON_ODD_SOURCE, EXCEPTION_OUT);
	if (unlikely(ipv4_is_multicast(ip->daddr))) {
		if (lfb_options_have_alert(ip) &&
		    pkt->at->outputs[EXCEPTION_OUT].to)
			return lfb_raise(pkt, KFE_LFB_REASON_ROUTER_ALERT,
					 EXCEPTION_OUT);
		return MULTICAST_OUT;
	}
	if (unlikely(ipv4_is_lbcast(ip->daddr) ||
		     ipv4_is_linklocal_169(ip->daddr) || lfb_came_to_many(pkt)))
		return lfb_raise(pkt, KFE_LFB_REASON_ODD_DESTINATION,
				 EXCEPTION_OUT);
	if (unlikely(ip->ttl <= 1))
		return lfb_raise_or_answer(pkt, KFE_LFB_REASON_TTL_EXPIRED,
					   EXCEPTION_OUT, 0);
	if (likely(ip->ihl == sizeof(*ip) / 4))
		return UNICAST_OUT;
	reason = lfb_options_have_alert(ip) ? KFE_LFB_REASON_ROUTER_ALERT :
					      KFE_LFB_REASON_IPV4_OPTIONS;
	output = lfb_raise(pkt, reason, EXCEPTION_OUT);
	return output == LFB_DROP ? lfb_options_forward(pkt, UNICAST_OUT) :
				    output;
}

const struct lfb_class lfb_ipv4_validator_class = {
	.id = KFE_LFB_CLASS_IPV4_VALIDATOR,
	.inputs = { LFB_PAYLOAD },
	.outputs = { LFB_IPV4, LFB_IPV4, LFB_IPV4, LFB_PAYLOAD },
	.process = lfb_ipv4_validate,
};

/* RFC 4291 2.5.3 and 2.5.5.2 */
static bool lfb_ipv6_is_martian(const struct in6_addr *addr)
{
	return ipv6_addr_loopback(addr) || ipv6_addr_v4mapped(addr);
}

static bool lfb_ipv6_is_link_local(const struct in6_addr *addr)
{
	return (addr->s6_addr16[0] & htons(0xffc0)) == htons(0xfe80);
}

static u32 lfb_ipv6_check(struct lfb_packet *pkt)
{
	struct sk_buff *skb = pkt->skb;
	const struct ipv6hdr *ip;
	u32 len;

	if (unlikely(!lfb_pull_ip(pkt, 6)))
		return skb->len < sizeof(*ip) ? KFE_LFB_REASON_IPV6_SHORT :
						KFE_LFB_REASON_NOT_IPV6;
	ip = ipv6_hdr(skb);
	len = !ip->payload_len && skb_is_gso(skb) ?
		      skb->len :
		      sizeof(*ip) + ntohs(ip->payload_len);
	if (unlikely(len > skb->len || pskb_trim_rcsum(skb, len)))
		return KFE_LFB_REASON_IPV6_SHORT;
	/* That of a GSO packet may lie behind extension headers, unless it is
	 * still a tunnel's.
	 */
	if (!skb_is_gso(skb) || !skb_transport_header_was_set(skb) ||
	    skb_transport_offset(skb) < (int)sizeof(*ip))
		skb_set_transport_header(skb, sizeof(*ip));

	ip = ipv6_hdr(skb);
	if (unlikely(ipv6_addr_is_multicast(&ip->saddr) ||
		     lfb_ipv6_is_martian(&ip->saddr)))
		return KFE_LFB_REASON_IPV6_SOURCE;
	if (unlikely(ipv6_addr_any(&ip->daddr) ||
		     lfb_ipv6_is_martian(&ip->daddr)))
		return KFE_LFB_REASON_IPV6_DESTINATION;
	return 0;
}

static int lfb_ipv6_validate(struct lfb_packet *pkt)
{
	const struct ipv6hdr *ip;
	u32 reason;

	pkt->intact = false;
	reason = lfb_ipv6_check(pkt);
	if (unlikely(reason))
		return lfb_raise(pkt, reason, FAIL_OUT);
	ip = ipv6_hdr(pkt->skb);
	if (unlikely(ipv6_addr_is_multicast(&ip->daddr)))
		return MULTICAST_OUT;
	if (unlikely(lfb_ipv6_is_link_local(&ip->daddr) ||
		     lfb_came_to_many(pkt)))
		return lfb_raise(pkt, KFE_LFB_REASON_ODD_DESTINATION,
				 EXCEPTION_OUT);
	if (unlikely(ipv6_addr_any(&ip->saddr) ||
		     lfb_ipv6_is_link_local(&ip->saddr)))
		return lfb_raise_or_answer(pkt, KFE_LFB_REASON_ODD_SOURCE,
					   EXCEPTION_OUT, 0);
	if (unlikely(ip->hop_limit <= 1))
		return lfb_raise_or_answer(pkt, KFE_LFB_REASON_HOP_LIMIT,
					   EXCEPTION_OUT, 0);
	/* RFC 8200 4: a router looks into that header only if it is told to. */
	if (unlikely(ip->nexthdr == NEXTHDR_HOP) &&
	    lfb_raise(pkt, KFE_LFB_REASON_HOP_BY_HOP, EXCEPTION_OUT) !=
		    LFB_DROP)
		return EXCEPTION_OUT;
	return UNICAST_OUT;
}

const struct lfb_class lfb_ipv6_validator_class = {
	.id = KFE_LFB_CLASS_IPV6_VALIDATOR,
	.inputs = { LFB_PAYLOAD },
	.outputs = { LFB_IPV6, LFB_IPV6, LFB_IPV6, LFB_PAYLOAD },
	.process = lfb_ipv6_validate,
};
