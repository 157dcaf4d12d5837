// SPDX-License-Identifier: GPL-2.0
/* Sending: the encapsulation of RFC 5881 4 and 5. Packets enter the stack at
 * LOCAL_OUT, so netfilter and queueing see them as any host traffic.
 */
#include <linux/pkt_sched.h>
#include <linux/udp.h>
#include <net/ip.h>
#include <net/ip6_checksum.h>

#include "table.h"
#include "tx.h"

#define BFD_HEADROOM \
	(LL_MAX_HEADER + sizeof(struct ipv6hdr) + sizeof(struct udphdr))

static int bfd_tx_ipv4(const struct bfd_session *s, struct sk_buff *skb,
		       __wsum sum)
{
	__be32 saddr = bfd_addr_ipv4(&s->route.local);
	__be32 daddr = bfd_addr_ipv4(&s->path.peer);

	udp_hdr(skb)->check =
		csum_tcpudp_magic(saddr, daddr, skb->len, IPPROTO_UDP, sum) ?:
			CSUM_MANGLED_0;

	skb_push(skb, sizeof(struct iphdr));
	skb_reset_network_header(skb);
	*ip_hdr(skb) = (struct iphdr){
		.version = 4,
		.ihl = sizeof(struct iphdr) / 4,
		.tos = IPTOS_PREC_INTERNETCONTROL,
		.frag_off = htons(IP_DF),
		.ttl = BFD_TTL,
		.protocol = IPPROTO_UDP,
	};
	ip_hdr(skb)->saddr = saddr;
	ip_hdr(skb)->daddr = daddr;
	return ip_local_out(s->table->net, bfd_table_sock(s), skb);
}

static int bfd_tx_ipv6(const struct bfd_session *s, struct sk_buff *skb,
		       __wsum sum)
{
	struct ipv6hdr *ip;

	udp_hdr(skb)->check =
		csum_ipv6_magic(&s->route.local, &s->path.peer, skb->len, IPPROTO_UDP, sum) ?:
			CSUM_MANGLED_0;

	ip = skb_push(skb, sizeof(*ip));
	skb_reset_network_header(skb);
	ip6_flow_hdr(ip, IPTOS_PREC_INTERNETCONTROL, 0);
	ip->nexthdr = IPPROTO_UDP;
	ip->hop_limit = BFD_TTL;
	ip->saddr = s->route.local;
	ip->daddr = s->path.peer;
	return ip6_local_out(s->table->net, bfd_table_sock(s), skb);
}

/* The caller alone may send for @s, and holds no spinlock. */
int bfd_tx_send(struct bfd_session *s, const struct bfd_packet *pkt, u64 now_ns)
{
	struct sk_buff *skb;
	struct udphdr *udp;
	__wsum sum;
	int err;

	err = bfd_route_update(s, now_ns);
	if (err)
		return err;

	/* Waiting for reclaim would make every other session late. */
	skb = alloc_skb(BFD_HEADROOM + sizeof(struct bfd_wire),
			GFP_ATOMIC | __GFP_NOWARN);
	if (!skb)
		return -ENOMEM;
	skb_reserve(skb, BFD_HEADROOM);
	bfd_packet_build(skb_put(skb, sizeof(struct bfd_wire)), pkt);

	udp = skb_push(skb, sizeof(*udp));
	skb_reset_transport_header(skb);
	udp->source = htons(s->source_port);
	udp->dest = htons(BFD_CONTROL_PORT);
	udp->len = htons(skb->len);
	udp->check = 0;
	sum = csum_partial(udp, skb->len, 0);

	skb->priority = TC_PRIO_CONTROL;
	skb_dst_set(skb, dst_clone(s->route.dst));

	rcu_read_lock();
	if (bfd_path_is_ipv6(&s->path))
		err = bfd_tx_ipv6(s, skb, sum);
	else
		err = bfd_tx_ipv4(s, skb, sum);
	rcu_read_unlock();
	return err > 0 ? net_xmit_errno(err) : err;
}
