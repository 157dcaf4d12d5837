// SPDX-License-Identifier: GPL-2.0
/* Receiving: the way from a packet to its session. */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>
#include <net/ip.h>
#include <net/ip6_checksum.h>
#include <net/route.h>
#include <net/udp.h>

#include "bfd/net/bond.h"
#include "bfd/net/udp.h"
#include "events.h"
#include "listener.h"
#include "log.h"
#include "rx.h"

/* All but the kind, from the IP @header. @dev is the real interface, no VRF. */
void bfd_rx_origin(struct bfd_origin *from, const struct sk_buff *skb,
		   const void *header, const struct net_device *dev)
{
	*from = (struct bfd_origin){
		.dev = dev,
		.unicast = skb->pkt_type == PACKET_HOST,
	};
	strscpy(from->path.ifname, dev->name, IFNAMSIZ);
	if (netif_is_l3_slave(dev) || netif_is_l3_master(dev))
		bfd_dev_vrf(from->path.vrf, dev);

	if (skb->protocol == htons(ETH_P_IPV6)) {
		const struct ipv6hdr *ip = header;

		from->path.peer = ip->saddr;
		from->path.local = ip->daddr;
		from->ttl = ip->hop_limit;
		/* A v4-mapped source would pass for an IPv4 peer. */
		from->unicast &= !ipv6_addr_is_multicast(&ip->daddr) &&
				 !ipv6_addr_v4mapped(&ip->saddr);
	} else {
		const struct iphdr *ip = header;

		ipv6_addr_set_v4mapped(ip->saddr, &from->path.peer);
		ipv6_addr_set_v4mapped(ip->daddr, &from->path.local);
		from->ttl = ip->ttl;
	}
}

/* The payload is @len bytes at @offset. Returns 0 or an enum kfe_bfd_discard. */
int bfd_rx_read(struct bfd_frame *frame, struct bfd_packet *pkt,
		const struct sk_buff *skb, int offset, int len)
{
	memset(frame, 0, sizeof(*frame));
	if (skb_copy_bits(skb, offset, frame, min_t(int, len, sizeof(*frame))))
		return KFE_BFD_DISCARD_TRUNCATED;
	return bfd_packet_parse(pkt, &frame->head, len);
}

/* Count a packet, if there is a @reason to discard it. */
void bfd_rx_count(struct bfd_table *table, const struct bfd_origin *from,
		  int reason)
{
	if (likely(!reason))
		return;
	this_cpu_inc(table->stats->discards[reason]);
	trace_kfe_bfd_discard(table->net, &from->path, reason);
	kfe_log(bfd, DEBUG, "discarded a packet from %pI6c on %s, reason %d",
		&from->path.peer, from->path.ifname, reason);
}

/* Free @skb, whose last packet was discarded if there is a @reason. */
void bfd_rx_finish(struct bfd_table *table, struct sk_buff *skb,
		   const struct bfd_origin *from, int reason)
{
	bfd_rx_count(table, from, reason);
	if (likely(!reason))
		consume_skb(skb);
	else
		kfree_skb(skb);
}

/* The payload is @len bytes at @offset. */
static int bfd_rx_deliver(struct bfd_table *table, const struct sk_buff *skb,
			  const struct udphdr *udp, int offset, int len,
			  const struct bfd_origin *from)
{
	struct bfd_frame frame __uninitialized;
	struct bfd_session *s;
	struct bfd_packet pkt;
	int reason;

	if (!from->unicast)
		return KFE_BFD_DISCARD_NOT_UNICAST;
	reason = bfd_rx_read(&frame, &pkt, skb, offset, len);
	if (reason)
		return reason;

	if (udp->dest == htons(BFD_REFLECTOR_PORT))
		return bfd_reflect(table, &pkt, &frame, from,
				   ntohs(udp->source));
	if (pkt.your_discr) {
		s = bfd_table_find_discr(table, pkt.your_discr);
		if (!s)
			return KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR;
	} else {
		s = bfd_table_find_origin(table, from);
		if (!s)
			return bfd_unsolicited_offer(table, &pkt, &frame, from);
	}
	return bfd_session_receive(s, &pkt, &frame, from);
}

/* UDP has checked and trimmed it, and undone GRO; skb->data is at its header. */
int bfd_rx_packet(struct sock *sk, struct sk_buff *skb)
{
	struct bfd_port *port = rcu_dereference_sk_user_data(sk);
	bool ipv6 = sk->sk_family == AF_INET6;
	const struct net_device *dev = skb->dev;
	int slave = ipv6 ? inet6_sdif(skb) : inet_sdif(skb);
	struct bfd_origin from __uninitialized;
	struct bfd_table *table;

	if (slave)
		dev = dev_get_by_index_rcu(sock_net(sk), slave);
	if (unlikely(!port || !dev)) {
		kfree_skb(skb);
		return 0;
	}

	bfd_rx_origin(&from, skb, skb_network_header(skb), dev);
	from.unchecked = ipv6 && !udp_hdr(skb)->check;
	from.path.kind = port->kind;
	if (!ipv6)
		from.unicast &= skb_rtable(skb) &&
				skb_rtable(skb)->rt_type == RTN_LOCAL;
	table = container_of(port->set, struct bfd_table, ports);
	bfd_rx_finish(table, skb, &from,
		      bfd_rx_deliver(table, skb, udp_hdr(skb),
				     sizeof(struct udphdr),
				     skb->len - sizeof(struct udphdr), &from));
	return 0;
}

union bfd_rx_header {
	struct iphdr ipv4;
	struct ipv6hdr ipv6;
};

/* Copy the IP header. Returns the offset of the UDP header, or 0. */
static int bfd_rx_find_udp(const struct sk_buff *skb, union bfd_rx_header *ip)
{
	if (skb->protocol == htons(ETH_P_IPV6))
		return !skb_copy_bits(skb, 0, ip, sizeof(ip->ipv6)) &&
				       ip->ipv6.version == 6 &&
				       ip->ipv6.nexthdr == IPPROTO_UDP ?
			       sizeof(ip->ipv6) :
			       0;
	if (skb->protocol != htons(ETH_P_IP) ||
	    skb_copy_bits(skb, 0, ip, sizeof(ip->ipv4)) ||
	    ip->ipv4.version != 4 || ip->ipv4.ihl < 5 ||
	    ip->ipv4.protocol != IPPROTO_UDP || ip_is_fragment(&ip->ipv4))
		return 0;
	return ip->ipv4.ihl * 4;
}

/* The checks of lengths and sums that IP and UDP would make. */
static bool bfd_rx_is_intact(const struct sk_buff *skb,
			     const union bfd_rx_header *ip, int offset,
			     const struct udphdr *udp)
{
	bool ipv6 = skb->protocol == htons(ETH_P_IPV6);
	unsigned int len = ntohs(udp->len);
	unsigned int total = ipv6 ? offset + ntohs(ip->ipv6.payload_len) :
				    ntohs(ip->ipv4.tot_len);
	__wsum sum;

	if (len < sizeof(*udp) || offset + len > total || total > skb->len ||
	    (!ipv6 && csum_fold(skb_checksum(skb, 0, offset, 0))))
		return false;
	if (!udp->check || skb_csum_unnecessary(skb))
		return true;
	sum = skb_checksum(skb, offset, len, 0);
	if (ipv6)
		return !csum_ipv6_magic(&ip->ipv6.saddr, &ip->ipv6.daddr, len,
					IPPROTO_UDP, sum);
	return !csum_tcpudp_magic(ip->ipv4.saddr, ip->ipv4.daddr, len,
				  IPPROTO_UDP, sum);
}

/* A frame arrives on a bond's member. It may be shared, and so is only read. */
unsigned int bfd_rx_micro(void *priv, struct sk_buff *skb,
			  const struct nf_hook_state *state)
{
	union bfd_rx_header ip;
	int end, len, reason = 0, offset = bfd_rx_find_udp(skb, &ip);
	struct bfd_table *table;
	struct bfd_origin from;
	struct udphdr udp;
	bool dedicated;

	/* RFC 7130 2.3: a priority tag is as good as none. */
	if (!offset || skb_copy_bits(skb, offset, &udp, sizeof(udp)) ||
	    udp.dest != htons(BFD_MICRO_PORT) ||
	    (skb_vlan_tag_present(skb) && skb_vlan_tag_get_id(skb)))
		return NF_ACCEPT;

	table = bfd_table_of(state->net);
	dedicated = ether_addr_equal_unaligned(eth_hdr(skb)->h_dest,
					       bfd_member_address);
	bfd_rx_origin(&from, skb, &ip, skb->dev);
	from.path.kind = KFE_BFD_KIND_MICRO;
	from.unchecked = skb->protocol == htons(ETH_P_IPV6) && !udp.check;
	from.unicast |= dedicated &&
			bfd_path_is_ipv6(&from.path) ==
				(skb->protocol == htons(ETH_P_IPV6));

	if (!bfd_rx_is_intact(skb, &ip, offset, &udp)) {
		bfd_rx_finish(table, skb, &from, KFE_BFD_DISCARD_DAMAGED);
		return NF_STOLEN;
	}
	end = offset + ntohs(udp.len);
	offset += sizeof(udp);
	do {
		bfd_rx_count(table, &from, reason);
		len = bfd_rx_payload_len(skb, offset, end);
		reason = bfd_rx_deliver(table, skb, &udp, offset, len, &from);
		offset += len;
	} while (offset < end);
	bfd_rx_finish(table, skb, &from, reason);
	return NF_STOLEN;
}
