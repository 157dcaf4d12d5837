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

/* All but the payload. An echo goes to our own address, RFC 5881 4. */
struct bfd_datagram bfd_tx_datagram(const struct bfd_session *s, bool echo)
{
	struct bfd_datagram out = {
		.source = s->route.local,
		.destination = s->path.peer,
		.source_port = s->source_port,
		.port = bfd_path_port(&s->path),
		.dscp = s->settings.dscp,
	};

	lockdep_assert_held(&s->lock);

	if (echo) {
		out.source = s->settings.echo_source;
		out.destination = s->route.echo_local;
		out.port = BFD_ECHO_PORT;
	}
	if (ipv6_addr_any(&out.source))
		out.source = out.destination;
	return out;
}

static int bfd_tx_ipv4(struct net *net, const struct bfd_datagram *out,
		       struct sk_buff *skb, __wsum sum)
{
	__be32 saddr = bfd_addr_ipv4(&out->source);
	__be32 daddr = bfd_addr_ipv4(&out->destination);
	__sum16 check;

	check = csum_tcpudp_magic(saddr, daddr, skb->len, IPPROTO_UDP, sum);
	udp_hdr(skb)->check = check ?: CSUM_MANGLED_0;

	skb_push(skb, sizeof(struct iphdr));
	skb_reset_network_header(skb);
	*ip_hdr(skb) = (struct iphdr){
		.version = 4,
		.ihl = sizeof(struct iphdr) / 4,
		.tos = out->dscp << 2,
		.frag_off = htons(IP_DF),
		.ttl = BFD_TTL,
		.protocol = IPPROTO_UDP,
	};
	ip_hdr(skb)->saddr = saddr;
	ip_hdr(skb)->daddr = daddr;
	return ip_local_out(net, NULL, skb);
}

static int bfd_tx_ipv6(struct net *net, const struct bfd_datagram *out,
		       struct sk_buff *skb, __wsum sum)
{
	struct ipv6hdr *ip;
	__sum16 check;

	check = csum_ipv6_magic(&out->source, &out->destination, skb->len,
				IPPROTO_UDP, sum);
	udp_hdr(skb)->check = check ?: CSUM_MANGLED_0;

	ip = skb_push(skb, sizeof(*ip));
	skb_reset_network_header(skb);
	ip6_flow_hdr(ip, out->dscp << 2, 0);
	ip->nexthdr = IPPROTO_UDP;
	ip->hop_limit = BFD_TTL;
	ip->saddr = out->source;
	ip->daddr = out->destination;
	return ip6_local_out(net, NULL, skb);
}

static struct sk_buff *bfd_tx_build(struct dst_entry *dst,
				    const struct bfd_datagram *out, u16 len)
{
	struct sk_buff *skb;
	struct udphdr *udp;

	/* Waiting for reclaim would make every other session late. */
	skb = alloc_skb(BFD_HEADROOM + len, GFP_ATOMIC | __GFP_NOWARN);
	if (!skb)
		return NULL;
	skb_reserve(skb, BFD_HEADROOM);
	skb_put_data(skb, out->data, out->len);
	skb_put_zero(skb, len - out->len);

	udp = skb_push(skb, sizeof(*udp));
	skb_reset_transport_header(skb);
	udp->source = htons(out->source_port);
	udp->dest = htons(out->port);
	udp->len = htons(skb->len);
	udp->check = 0;

	skb->priority = TC_PRIO_CONTROL;
	skb_dst_set(skb, dst_clone(dst));
	return skb;
}

int bfd_tx_route(struct net *net, struct dst_entry *dst,
		 const struct bfd_datagram *out)
{
	bool ipv6 = !ipv6_addr_v4mapped(&out->destination);
	u16 len = max(out->len, out->padded_len);
	size_t headers = sizeof(struct udphdr) +
			 (ipv6 ? sizeof(struct ipv6hdr) : sizeof(struct iphdr));
	struct sk_buff *skb;
	__wsum sum;
	int err;

	/* RFC 9764 3: never in fragments. */
	if (out->padded_len && headers + len > dst_mtu(dst))
		return -EMSGSIZE;
	skb = bfd_tx_build(dst, out, len);
	if (!skb)
		return -ENOMEM;
	sum = csum_partial(skb->data, skb->len, 0);

	rcu_read_lock();
	if (ipv6)
		err = bfd_tx_ipv6(net, out, skb, sum);
	else
		err = bfd_tx_ipv4(net, out, skb, sum);
	rcu_read_unlock();
	return err > 0 ? net_xmit_errno(err) : err;
}

/* The caller alone may send for @s, and holds no spinlock. */
int bfd_tx_send(struct bfd_session *s, const struct bfd_datagram *out)
{
	if (s->route.error)
		return s->route.error;
	if (out->port == BFD_ECHO_PORT && !s->route.for_echo)
		return -EAGAIN;
	return bfd_tx_route(s->table->net, s->route.dst, out);
}
