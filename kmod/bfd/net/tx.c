// SPDX-License-Identifier: GPL-2.0
/* Sending: the encapsulation of RFC 5881 4 and 5. Packets enter the stack at
 * LOCAL_OUT, so netfilter and queueing see them as any host traffic. Those of
 * micro-BFD go straight to the queue of their interface.
 */
#include <linux/etherdevice.h>
#include <linux/pkt_sched.h>
#include <linux/udp.h>
#include <net/ip.h>
#include <net/ip6_checksum.h>

#include "bfd/proto/packet.h"
#include "bfd/proto/path.h"
#include "bond.h"
#include "tx.h"

static void bfd_tx_push_ipv4(struct sk_buff *skb,
			     const struct bfd_datagram *out, __wsum sum)
{
	__be32 saddr = bfd_addr_ipv4(&out->source);
	__be32 daddr = bfd_addr_ipv4(&out->destination);
	__sum16 check;

	check = csum_tcpudp_magic(saddr, daddr, skb->len, IPPROTO_UDP, sum);
	udp_hdr(skb)->check = check ?: CSUM_MANGLED_0;

	__skb_push(skb, sizeof(struct iphdr));
	skb_reset_network_header(skb);
	*ip_hdr(skb) = (struct iphdr){
		.version = 4,
		.ihl = sizeof(struct iphdr) / 4,
		.tos = out->dscp << 2,
		.tot_len = htons(skb->len),
		.frag_off = htons(IP_DF),
		.ttl = BFD_TTL,
		.protocol = IPPROTO_UDP,
	};
	ip_hdr(skb)->saddr = saddr;
	ip_hdr(skb)->daddr = daddr;
	skb->protocol = htons(ETH_P_IP);
}

static void bfd_tx_push_ipv6(struct sk_buff *skb,
			     const struct bfd_datagram *out, __wsum sum)
{
	struct ipv6hdr *ip;
	__sum16 check;

	check = csum_ipv6_magic(&out->source, &out->destination, skb->len,
				IPPROTO_UDP, sum);
	udp_hdr(skb)->check = check ?: CSUM_MANGLED_0;

	ip = __skb_push(skb, sizeof(*ip));
	skb_reset_network_header(skb);
	ip6_flow_hdr(ip, out->dscp << 2, 0);
	ip->payload_len = udp_hdr(skb)->len;
	ip->nexthdr = IPPROTO_UDP;
	ip->hop_limit = BFD_TTL;
	ip->saddr = out->source;
	ip->daddr = out->destination;
	skb->protocol = htons(ETH_P_IPV6);
}

/* The IP packet, less IPv4's header checksum; or an ERR_PTR(). */
static struct sk_buff *bfd_tx_build(const struct bfd_datagram *out,
				    const struct net_device *dev,
				    unsigned int mtu)
{
	bool ipv6 = !ipv6_addr_v4mapped(&out->destination);
	u16 len = max(out->len, out->padded_len);
	size_t headers = sizeof(struct udphdr) +
			 (ipv6 ? sizeof(struct ipv6hdr) : sizeof(struct iphdr));
	size_t headroom = LL_RESERVED_SPACE(dev) + headers;
	struct sk_buff *skb;
	struct udphdr *udp;

	/* RFC 9764 3: never in fragments. */
	if (out->padded_len && headers + len > mtu)
		return ERR_PTR(-EMSGSIZE);
	/* Waiting for reclaim would make every other session late. */
	skb = alloc_skb(headroom + len + dev->needed_tailroom,
			GFP_ATOMIC | __GFP_NOWARN);
	if (!skb)
		return ERR_PTR(-ENOMEM);
	skb->priority = TC_PRIO_CONTROL;
	skb_reserve(skb, headroom);
	__skb_put_data(skb, out->data, out->len);
	if (len > out->len)
		__skb_put_zero(skb, len - out->len);

	udp = __skb_push(skb, sizeof(*udp));
	skb_reset_transport_header(skb);
	udp->source = htons(out->source_port);
	udp->dest = htons(out->port);
	udp->len = htons(skb->len);
	udp->check = 0;

	if (ipv6)
		bfd_tx_push_ipv6(skb, out, csum_partial(udp, skb->len, 0));
	else
		bfd_tx_push_ipv4(skb, out, csum_partial(udp, skb->len, 0));
	return skb;
}

static int bfd_tx_errno(int status)
{
	return status > 0 ? net_xmit_errno(status) : status;
}

int bfd_tx_route(struct net *net, struct dst_entry *dst,
		 const struct bfd_datagram *out)
{
	struct sk_buff *skb;
	int status;

	rcu_read_lock();
	skb = bfd_tx_build(out, READ_ONCE(dst->dev),
			   out->padded_len ? dst_mtu(dst) : 0);
	if (IS_ERR(skb)) {
		status = PTR_ERR(skb);
	} else {
		skb_dst_set(skb, dst_clone(dst));
		status = skb->protocol == htons(ETH_P_IPV6) ?
				 ip6_local_out(net, NULL, skb) :
				 ip_local_out(net, NULL, skb);
	}
	rcu_read_unlock();
	return bfd_tx_errno(status);
}

/* RFC 7130 2.3: untagged, and always to the dedicated address. Under RCU. */
int bfd_tx_member(struct net_device *dev, const struct bfd_datagram *out)
{
	struct sk_buff *skb;

	if (!dev)
		return -ENODEV;
	skb = bfd_tx_build(out, dev, READ_ONCE(dev->mtu));
	if (IS_ERR(skb))
		return PTR_ERR(skb);
	if (skb->protocol == htons(ETH_P_IP))
		ip_send_check(ip_hdr(skb));
	skb->dev = dev;
	eth_header(skb, dev, ntohs(skb->protocol), bfd_member_address, NULL,
		   skb->len);
	return bfd_tx_errno(dev_queue_xmit(skb));
}
