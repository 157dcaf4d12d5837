// SPDX-License-Identifier: GPL-2.0
/* Frames that a port sends. */
#include <linux/etherdevice.h>
#include <net/addrconf.h>
#include <net/arp.h>
#include <net/ndisc.h>

#include "ip.h"
#include "lfb/core/datapath.h"
#include "port.h"

/* For so long after a neighbour has not answered, its packets are refused. */
#define LFB_UNREACHABLE_HOLD (3 * HZ)

static int lfb_port_unreachable(struct lfb_packet *pkt, u32 reason)
{
	lfb_note(pkt, reason);
	return pkt->routed ? lfb_icmp_error(pkt, reason, 0) : LFB_DROP;
}

static __always_inline struct neighbour *lfb_neighbour(struct lfb_packet *pkt,
						       struct net_device *dev)
{
	const struct lfb_meta *meta = &pkt->meta;
	struct neighbour *neigh;
	__be32 ipv4;

	if (lfb_meta_has(meta, KFE_LFB_META_NEXT_HOP_IPV6)) {
		/* With ipv6.disable=1, the table is not even set up. */
		if (unlikely(!__in6_dev_get(dev)))
			return ERR_PTR(-EAFNOSUPPORT);
		neigh = __ipv6_neigh_lookup_noref(dev, &meta->next_hop);
		return neigh || pkt->trace ?
			       neigh :
			       __neigh_create(&nd_tbl, &meta->next_hop, dev,
					      false);
	}
	ipv4 = htonl(meta->numbers[KFE_LFB_META_NEXT_HOP_IPV4]);
	neigh = __ipv4_neigh_lookup_noref(dev, (__force u32)ipv4);
	return neigh || pkt->trace ?
		       neigh :
		       __neigh_create(&arp_tbl, &ipv4, dev, false);
}

static int lfb_port_sent(struct lfb_packet *pkt, int status)
{
	if (unlikely(status && status != NET_XMIT_CN))
		lfb_note(pkt, KFE_LFB_REASON_TX_ERROR);
	return LFB_TAKEN;
}

/* The kernel makes the header, and holds the packet while it asks. */
static __always_inline int lfb_port_resolve(struct lfb_packet *pkt,
					    struct net_device *port)
{
	struct sk_buff *skb = pkt->skb;
	u32 vlan = skb_vlan_tag_present(skb) ? skb_vlan_tag_get_id(skb) : 0;
	struct net_device *dev = lfb_vlan_dev(port, vlan);
	struct neighbour *neigh = dev ? lfb_neighbour(pkt, dev) :
					ERR_PTR(-ENODEV);

	if (IS_ERR(neigh))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_NEIGHBOUR);
	/* RFC 1812 5.2.7.1. Asking again ends the hold, and renews it if in vain. */
	if (unlikely(neigh && READ_ONCE(neigh->nud_state) == NUD_FAILED &&
		     time_before(jiffies, READ_ONCE(neigh->updated) +
						  LFB_UNREACHABLE_HOLD)))
		return lfb_port_unreachable(pkt, KFE_LFB_REASON_NO_NEIGHBOUR);
	if (unlikely(pkt->trace))
		return lfb_end_trace(pkt, KFE_LFB_FATE_SENT);
	/* The header of @dev may be longer than the one that it replaces. */
	if (unlikely(!lfb_cow(pkt,
			      HH_DATA_ALIGN(dev->hard_header_len) - ETH_HLEN)))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	skb = pkt->skb;
	if (vlan)
		__vlan_hwaccel_clear_tag(skb);
	__skb_pull(skb, ETH_HLEN);
	skb->dev = dev;
	/* The cached header has the type of the neighbour's own family. */
	return lfb_port_sent(pkt, neigh_output(neigh, skb, !pkt->routed));
}

static __always_inline int lfb_port_transmit(struct lfb_packet *pkt,
					     struct net_device *dev)
{
	struct sk_buff *skb;

	if (unlikely(skb_shared(pkt->skb)) &&
	    (skb_vlan_tag_present(pkt->skb) ||
	     !(dev->priv_flags & IFF_TX_SKB_SHARING)) &&
	    !lfb_unshare(pkt))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	skb = pkt->skb;
	skb_orphan(skb);
	skb_dst_drop(skb);
	skb_forward_csum(skb);
	skb_clear_tstamp(skb);
	skb_reset_mac_header(skb);
	if (pkt->resolve)
		return lfb_port_resolve(pkt, dev);
	if (unlikely(pkt->trace))
		return lfb_end_trace(pkt, KFE_LFB_FATE_SENT);
	if (is_zero_ether_addr(eth_hdr(skb)->h_source)) {
		if (skb_cow_head(skb, 0))
			return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
		ether_addr_copy(eth_hdr(skb)->h_source, dev->dev_addr);
	}
	skb->dev = dev;
	return lfb_port_sent(pkt, dev_queue_xmit(skb));
}

static noinline int lfb_port_send_in_parts(struct lfb_packet *pkt,
					   struct net_device *dev, u32 mtu)
{
	struct sk_buff *parts, *skb, *next;

	lfb_note(pkt, KFE_LFB_REASON_TOO_BIG);
	if (!lfb_may_fragment(pkt->skb))
		return lfb_icmp_error(pkt, KFE_LFB_REASON_TOO_BIG, mtu);
	parts = lfb_fragment(pkt, mtu);
	if (!parts)
		return LFB_DROP;
	skb_list_walk_safe(parts, skb, next) {
		skb_mark_not_on_list(skb);
		pkt->skb = skb;
		if (lfb_port_transmit(pkt, dev) == LFB_DROP)
			kfree_skb(pkt->skb);
	}
	return LFB_TAKEN;
}

int lfb_port_send(struct lfb_packet *pkt)
{
	struct net_device *dev = rcu_dereference(pkt->at->lfb->dev);
	struct sk_buff *skb = pkt->skb;
	__be16 type;
	u32 mtu;

	pkt->intact = false;
	if (unlikely(!dev || !netif_running(dev) || !netif_carrier_ok(dev)))
		return lfb_port_unreachable(pkt, KFE_LFB_REASON_NO_INTERFACE);
	if (unlikely(pkt->framing == LFB_BARE || !pskb_may_pull(skb, ETH_HLEN)))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	if (unlikely(pkt->trace))
		pkt->trace->ifindex = dev->ifindex;

	mtu = READ_ONCE(dev->mtu);
	if (likely(pkt->routed)) {
		if (unlikely(!lfb_fits(skb, mtu)))
			return lfb_port_send_in_parts(pkt, dev, mtu);
		return lfb_port_transmit(pkt, dev);
	}
	type = ((struct ethhdr *)skb->data)->h_proto;
	skb->protocol = eth_proto_is_802_3(type) ? type : htons(ETH_P_802_2);
	skb_set_network_header(skb, ETH_HLEN);
	if (!lfb_fits(skb, mtu + (eth_type_vlan(type) ? VLAN_HLEN : 0)))
		return lfb_drop(pkt, KFE_LFB_REASON_TOO_BIG);
	return lfb_port_transmit(pkt, dev);
}
