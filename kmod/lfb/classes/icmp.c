// SPDX-License-Identifier: GPL-2.0
/* ICMP errors, RFC 1812 4.3 and RFC 4443. Linux may have no route to the
 * sender, so an error goes back to the neighbour that the packet came from.
 */
#include <linux/etherdevice.h>
#include <linux/icmp.h>
#include <linux/icmpv6.h>
#include <linux/inetdevice.h>
#include <net/addrconf.h>
#include <net/ip6_checksum.h>

#include "ip.h"
#include "lfb/core/datapath.h"
#include "port.h"

/* As Linux's own icmp_msgs_per_sec. */
#define LFB_ICMP_RATE 1000
#define LFB_ICMP_MAX_LEN 576
#define LFB_ICMP_TTL 64

/**
 * struct lfb_icmp - an error in the making
 * @dev: the interface that has our address
 * @reason: an enum kfe_lfb_reason
 * @detail: an MTU, or the offset of a bad option
 * @from: our address; IPv4 is in its first word
 */
struct lfb_icmp {
	struct net_device *dev;
	u32 reason;
	u32 detail;
	struct in6_addr from;
};

static struct net_device *lfb_ingress(const struct lfb_packet *pkt)
{
	return pkt->ifindex ? dev_get_by_index_rcu(pkt->at->lfb->dp->net,
						   pkt->ifindex) :
			      NULL;
}

static struct net_device *lfb_addressed_dev(const struct lfb_packet *pkt,
					    struct net_device *port)
{
	return lfb_vlan_dev(port, lfb_meta_get(&pkt->meta, KFE_LFB_META_VLAN)) ?:
		       port;
}

/* Ours as the packet's sender sees it, or 0. */
__be32 lfb_ipv4_address(struct lfb_packet *pkt)
{
	struct net_device *port = lfb_ingress(pkt);

	return port ? inet_select_addr(lfb_addressed_dev(pkt, port),
				       ip_hdr(pkt->skb)->saddr,
				       RT_SCOPE_UNIVERSE) :
		      0;
}

/* RFC 1812 4.3.2.7 */
static bool lfb_icmp4_prepare(struct lfb_packet *pkt, struct lfb_icmp *icmp)
{
	const struct sk_buff *skb = pkt->skb;
	const struct iphdr *ip = ip_hdr(skb);
	u8 type = ICMP_ECHO;

	if (ip->frag_off & htons(IP_OFFSET) || ipv4_is_multicast(ip->daddr) ||
	    ipv4_is_lbcast(ip->daddr) || lfb_ipv4_is_martian(ip->saddr))
		return false;
	if (ip->protocol == IPPROTO_ICMP &&
	    skb_copy_bits(skb, skb_network_offset(skb) + ip->ihl * 4, &type, 1))
		return false;
	icmp->from.s6_addr32[0] = lfb_ipv4_address(pkt);
	return !icmp_is_err(type) && icmp->from.s6_addr32[0];
}

/* RFC 4443 2.4 */
static bool lfb_icmp6_prepare(struct lfb_packet *pkt, struct lfb_icmp *icmp)
{
	const struct sk_buff *skb = pkt->skb;
	const struct ipv6hdr *ip = ipv6_hdr(skb);
	u8 protocol = ip->nexthdr, type;
	__be16 fragment;
	int offset;

	if (ipv6_addr_is_multicast(&ip->daddr) ||
	    ipv6_addr_is_multicast(&ip->saddr) || ipv6_addr_any(&ip->saddr))
		return false;
	offset = ipv6_skip_exthdr(skb, skb_network_offset(skb) + sizeof(*ip),
				  &protocol, &fragment);
	if (offset >= 0 && protocol == IPPROTO_ICMPV6 &&
	    !(fragment & htons(IP6_OFFSET)) &&
	    (skb_copy_bits(skb, offset, &type, 1) ||
	     !(type & ICMPV6_INFOMSG_MASK) || type == NDISC_REDIRECT))
		return false;
	return !ipv6_dev_get_saddr(dev_net(icmp->dev), icmp->dev, &ip->saddr, 0,
				   &icmp->from);
}

static void lfb_icmp4_fill(struct sk_buff *skb, const struct lfb_icmp *icmp,
			   const struct iphdr *about)
{
	struct icmphdr *header = skb_push(skb, sizeof(*header));
	struct iphdr *ip;

	*header = (struct icmphdr){ .type = ICMP_DEST_UNREACH,
				    .code = ICMP_HOST_UNREACH };
	if (icmp->reason == KFE_LFB_REASON_NO_ROUTE) {
		header->code = ICMP_NET_UNREACH;
	} else if (icmp->reason == KFE_LFB_REASON_TOO_BIG) {
		header->code = ICMP_FRAG_NEEDED;
		header->un.frag.mtu = htons(icmp->detail);
	} else if (icmp->reason == KFE_LFB_REASON_TTL_EXPIRED) {
		*header = (struct icmphdr){ .type = ICMP_TIME_EXCEEDED };
	} else if (icmp->reason == KFE_LFB_REASON_IPV4_OPTIONS) {
		*header = (struct icmphdr){ .type = ICMP_PARAMETERPROB };
		header->un.reserved[0] = icmp->detail;
	}
	header->checksum = ip_compute_csum(header, skb->len);

	ip = skb_push(skb, sizeof(*ip));
	*ip = (struct iphdr){
		.version = 4,
		.ihl = sizeof(*ip) / 4,
		.tos = IPTOS_TOS(about->tos) | IPTOS_PREC_INTERNETCONTROL,
		.tot_len = htons(skb->len),
		.id = (__force __be16)get_random_u32(),
		.ttl = LFB_ICMP_TTL,
		.protocol = IPPROTO_ICMP,
	};
	ip->saddr = icmp->from.s6_addr32[0];
	ip->daddr = about->saddr;
	ip_send_check(ip);
}

static void lfb_icmp6_fill(struct sk_buff *skb, const struct lfb_icmp *icmp,
			   const struct ipv6hdr *about)
{
	struct icmp6hdr *header = skb_push(skb, sizeof(*header));
	u32 len = skb->len;
	struct ipv6hdr *ip;

	*header = (struct icmp6hdr){ .icmp6_type = ICMPV6_DEST_UNREACH,
				     .icmp6_code = ICMPV6_ADDR_UNREACH };
	if (icmp->reason == KFE_LFB_REASON_NO_ROUTE) {
		header->icmp6_code = ICMPV6_NOROUTE;
	} else if (icmp->reason == KFE_LFB_REASON_ODD_SOURCE) {
		header->icmp6_code = ICMPV6_NOT_NEIGHBOUR;
	} else if (icmp->reason == KFE_LFB_REASON_TOO_BIG) {
		*header = (struct icmp6hdr){ .icmp6_type = ICMPV6_PKT_TOOBIG };
		header->icmp6_mtu = htonl(icmp->detail);
	} else if (icmp->reason == KFE_LFB_REASON_HOP_LIMIT) {
		*header = (struct icmp6hdr){ .icmp6_type = ICMPV6_TIME_EXCEED };
	}
	header->icmp6_cksum = csum_ipv6_magic(&icmp->from, &about->saddr, len,
					      IPPROTO_ICMPV6,
					      csum_partial(header, len, 0));

	ip = skb_push(skb, sizeof(*ip));
	ip6_flow_hdr(ip, 0, 0);
	ip->payload_len = htons(len);
	ip->nexthdr = IPPROTO_ICMPV6;
	ip->hop_limit = LFB_ICMP_TTL;
	ip->saddr = icmp->from;
	ip->daddr = about->saddr;
}

static void lfb_icmp_send(struct lfb_packet *pkt, const struct lfb_icmp *icmp,
			  struct net_device *port)
{
	const struct sk_buff *about = pkt->skb;
	bool ipv4 = about->protocol == htons(ETH_P_IP);
	u32 headers = sizeof(struct icmphdr) +
		      (ipv4 ? sizeof(struct iphdr) : sizeof(struct ipv6hdr));
	u32 room = (ipv4 ? LFB_ICMP_MAX_LEN : IPV6_MIN_MTU) - headers;
	u32 len = min(room, about->len - skb_network_offset(about));
	u32 vlan = lfb_meta_get(&pkt->meta, KFE_LFB_META_VLAN);
	struct sk_buff *skb;

	skb = alloc_skb(LL_RESERVED_SPACE(port) + headers + len +
				port->needed_tailroom,
			GFP_ATOMIC);
	if (!skb)
		return;
	skb_reserve(skb, LL_RESERVED_SPACE(port) + headers);
	if (skb_copy_bits(about, skb_network_offset(about), skb_put(skb, len),
			  len)) {
		kfree_skb(skb);
		return;
	}
	if (ipv4)
		lfb_icmp4_fill(skb, icmp, ip_hdr(about));
	else
		lfb_icmp6_fill(skb, icmp, ipv6_hdr(about));

	skb_reset_network_header(skb);
	skb->protocol = about->protocol;
	skb->priority = TC_PRIO_CONTROL;
	skb->dev = port;
	eth_header(skb, port, ntohs(skb->protocol), pkt->meta.src_mac, NULL, 0);
	if (vlan)
		__vlan_hwaccel_put_tag(skb, htons(ETH_P_8021Q), vlan);
	dev_queue_xmit(skb);
}

/* Tell the sender of an IP packet why it is dropped. Returns LFB_DROP. */
int lfb_icmp_error(struct lfb_packet *pkt, u32 reason, u32 detail)
{
	struct lfb_icmp icmp = { .reason = reason, .detail = detail };
	struct net_device *port = lfb_ingress(pkt);
	const struct lfb_meta *meta = &pkt->meta;
	struct lfb_rate *rate;

	if (!port || !lfb_meta_has(meta, KFE_LFB_META_SRC_MAC) ||
	    !is_valid_ether_addr(meta->src_mac) ||
	    is_multicast_ether_addr(meta->dst_mac))
		return LFB_DROP;
	icmp.dev = lfb_addressed_dev(pkt, port);
	if (!(pkt->skb->protocol == htons(ETH_P_IP) ?
		      lfb_icmp4_prepare(pkt, &icmp) :
		      lfb_icmp6_prepare(pkt, &icmp)))
		return LFB_DROP;

	/* A flood of other errors must not break path MTU discovery. */
	rate = &pkt->at->lfb->dp->icmp_rates[reason != KFE_LFB_REASON_TOO_BIG];
	if (pkt->trace)
		pkt->trace->fate = KFE_LFB_FATE_ANSWERED;
	else if (lfb_rate_allows(rate, LFB_ICMP_RATE))
		lfb_icmp_send(pkt, &icmp, port);
	return LFB_DROP;
}

/* As lfb_raise(), but without a link the sender is told. */
int lfb_raise_or_answer(struct lfb_packet *pkt, u32 reason, int output,
			u32 detail)
{
	if (lfb_raise(pkt, reason, output) == LFB_DROP)
		return lfb_icmp_error(pkt, reason, detail);
	return output;
}
