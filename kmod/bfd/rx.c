// SPDX-License-Identifier: GPL-2.0
/* Receiving: the way from a packet to its session. */
#include <net/ip.h>
#include <net/route.h>
#include <net/udp.h>

#include "listener.h"
#include "log.h"
#include "port.h"
#include "rx.h"

/* All but the kind. @dev is the real interface, never its VRF. */
void bfd_rx_origin(struct bfd_origin *from, const struct sk_buff *skb,
		   bool ipv6, const struct net_device *dev)
{
	*from = (struct bfd_origin){
		.dev = dev,
		.unicast = skb->pkt_type == PACKET_HOST,
	};
	strscpy_pad(from->path.ifname, dev->name, IFNAMSIZ);
	bfd_dev_vrf(from->path.vrf, dev);

	if (ipv6) {
		const struct ipv6hdr *ip = ipv6_hdr(skb);

		from->path.peer = ip->saddr;
		from->path.local = ip->daddr;
		from->ttl = ip->hop_limit;
		/* A v4-mapped source would pass for an IPv4 peer. */
		from->unicast &= !ipv6_addr_is_multicast(&ip->daddr) &&
				 !ipv6_addr_v4mapped(&ip->saddr);
	} else {
		const struct iphdr *ip = ip_hdr(skb);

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

/* Free @skb, and count it if there is a @reason to discard it. */
void bfd_rx_finish(struct bfd_table *table, struct sk_buff *skb,
		   const struct bfd_origin *from, int reason)
{
	if (likely(!reason)) {
		consume_skb(skb);
		return;
	}
	this_cpu_inc(table->discards->packets[reason]);
	kfe_log(bfd, DEBUG, "discarded a packet from %pI6c on %s, reason %d",
		&from->path.peer, from->path.ifname, reason);
	kfree_skb(skb);
}

static int bfd_rx_deliver(const struct bfd_port *port,
			  const struct sk_buff *skb,
			  const struct bfd_origin *from)
{
	struct bfd_table *table = port->table;
	struct bfd_frame frame;
	struct bfd_session *s;
	struct bfd_packet pkt;
	int reason;

	if (!from->unicast)
		return KFE_BFD_DISCARD_NOT_UNICAST;
	reason = bfd_rx_read(&frame, &pkt, skb, sizeof(struct udphdr),
			     skb->len - sizeof(struct udphdr));
	if (reason)
		return reason;

	if (port->number == BFD_REFLECTOR_PORT)
		return bfd_reflect(table, &pkt, from,
				   ntohs(udp_hdr(skb)->source));
	if (pkt.your_discr) {
		s = bfd_table_find_discr(table, pkt.your_discr);
		if (!s)
			return KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR;
	} else {
		s = bfd_table_find_origin(table, from);
		if (!s)
			return bfd_unsolicited_offer(table, &frame.head, from);
	}
	return bfd_session_receive(s, &pkt, &frame, from);
}

/* UDP has checked the length and the checksum; skb->data is at its header. */
int bfd_rx_packet(struct sock *sk, struct sk_buff *skb)
{
	struct bfd_port *port = rcu_dereference_sk_user_data(sk);
	bool ipv6 = sk->sk_family == AF_INET6;
	const struct net_device *dev = skb->dev;
	int slave = ipv6 ? inet6_sdif(skb) : inet_sdif(skb);
	struct bfd_origin from;

	if (slave)
		dev = dev_get_by_index_rcu(sock_net(sk), slave);
	if (unlikely(!port || !dev)) {
		kfree_skb(skb);
		return 0;
	}

	bfd_rx_origin(&from, skb, ipv6, dev);
	from.path.kind = port->kind;
	if (!ipv6)
		from.unicast &= skb_rtable(skb) &&
				skb_rtable(skb)->rt_type == RTN_LOCAL;
	bfd_rx_finish(port->table, skb, &from,
		      bfd_rx_deliver(port, skb, &from));
	return 0;
}
