// SPDX-License-Identifier: GPL-2.0
/* Receiving: the UDP port, and the way from a packet to its session. */
#include <net/ip6_route.h>
#include <net/route.h>
#include <net/udp_tunnel.h>

#include "log.h"
#include "rx.h"
#include "table.h"

/**
 * struct bfd_origin - what the lower layers say of a packet
 * @path: its addresses and interface, seen from our side
 * @dev: the interface
 * @ttl: the TTL or hop limit
 * @unicast: it was addressed to this host alone
 */
struct bfd_origin {
	struct bfd_path path;
	const struct net_device *dev;
	u8 ttl;
	bool unicast;
};

static void bfd_rx_origin(struct bfd_origin *from, const struct sock *sk,
			  const struct sk_buff *skb)
{
	*from = (struct bfd_origin){ .dev = skb->dev };
	strscpy(from->path.ifname, skb->dev->name, IFNAMSIZ);

	if (sk->sk_family == AF_INET6) {
		const struct ipv6hdr *ip = ipv6_hdr(skb);

		from->path.peer = ip->saddr;
		from->path.local = ip->daddr;
		from->ttl = ip->hop_limit;
		/* A v4-mapped source would pass for an IPv4 peer. */
		from->unicast = !ipv6_addr_is_multicast(&ip->daddr) &&
				!ipv6_addr_v4mapped(&ip->saddr);
	} else {
		const struct rtable *rt = skb_rtable(skb);
		const struct iphdr *ip = ip_hdr(skb);

		ipv6_addr_set_v4mapped(ip->saddr, &from->path.peer);
		ipv6_addr_set_v4mapped(ip->daddr, &from->path.local);
		from->ttl = ip->ttl;
		from->unicast = rt && rt->rt_type == RTN_LOCAL;
	}
	from->unicast &= skb->pkt_type == PACKET_HOST;
}

/* RFC 5881 3: a session is bound to one link and one IP version. The source
 * address is free to change once the discriminator is known (RFC 5881 6).
 */
static bool bfd_rx_on_path(const struct bfd_session *s,
			   const struct bfd_origin *from)
{
	if (bfd_path_is_ipv6(&s->path) != bfd_path_is_ipv6(&from->path))
		return false;
	if (s->path.ifname[0])
		return !memcmp(s->path.ifname, from->path.ifname, IFNAMSIZ);
	return READ_ONCE(s->route.ifindex) == from->dev->ifindex;
}

static int bfd_rx_deliver(struct bfd_table *table, const struct sk_buff *skb,
			  const struct bfd_origin *from)
{
	const struct bfd_wire *wire;
	struct bfd_session *s;
	struct bfd_packet pkt;
	struct bfd_wire copy;
	int reason;

	if (!from->unicast)
		return KFE_BFD_DISCARD_NOT_UNICAST;
	wire = skb_header_pointer(skb, sizeof(struct udphdr), sizeof(copy),
				  &copy);
	if (!wire)
		return KFE_BFD_DISCARD_TRUNCATED;
	reason = bfd_packet_parse(&pkt, wire, skb->len - sizeof(struct udphdr));
	if (reason)
		return reason;

	if (pkt.your_discr) {
		s = bfd_table_find_discr(table, pkt.your_discr);
		if (!s)
			return KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR;
	} else {
		s = bfd_table_find_origin(table, &from->path,
					  from->dev->flags & IFF_POINTOPOINT);
		if (!s)
			return KFE_BFD_DISCARD_NO_SESSION;
	}

	/* RFC 5881 5: only a neighbour can make the TTL arrive as 255. */
	if (from->ttl != BFD_TTL)
		reason = KFE_BFD_DISCARD_BAD_TTL;
	else if (!bfd_rx_on_path(s, from))
		reason = KFE_BFD_DISCARD_WRONG_PATH;
	return bfd_session_receive(s, &pkt, reason);
}

/* UDP has checked the length and the checksum; skb->data is at its header. */
static int bfd_rx_packet(struct sock *sk, struct sk_buff *skb)
{
	struct bfd_table *table = rcu_dereference_sk_user_data(sk);
	struct bfd_origin from;
	int reason;

	if (unlikely(!table || !skb->dev)) {
		kfree_skb(skb);
		return 0;
	}

	bfd_rx_origin(&from, sk, skb);
	reason = bfd_rx_deliver(table, skb, &from);
	if (likely(!reason)) {
		consume_skb(skb);
		return 0;
	}

	this_cpu_inc(table->discards->packets[reason]);
	kfe_log(bfd, DEBUG, "discarded a packet from %pI6c on %s, reason %d",
		&from.path.peer, from.path.ifname, reason);
	kfree_skb(skb);
	return 0;
}

/* Count a session of one IP version; the first one binds the port. */
int bfd_rx_get(struct bfd_table *table, bool ipv6,
	       struct netlink_ext_ack *extack)
{
	struct udp_tunnel_sock_cfg tunnel = {
		.sk_user_data = table,
		.encap_type = 1,
		.encap_rcv = bfd_rx_packet,
	};
	struct udp_port_cfg config = {
		.family = ipv6 ? AF_INET6 : AF_INET,
		.local_udp_port = htons(BFD_CONTROL_PORT),
		.use_udp_checksums = true,
		.use_udp6_tx_checksums = true,
		.use_udp6_rx_checksums = true,
		.ipv6_v6only = true,
	};
	struct bfd_port *port = &table->ports[ipv6];
	int err;

	lockdep_assert_held(&table->lock);

	if (port->users) {
		port->users++;
		return 0;
	}

	err = udp_sock_create(table->net, &config, &port->sock);
	if (err == -EADDRINUSE)
		NL_SET_ERR_MSG(
			extack,
			"UDP port 3784 is in use; is another BFD daemon running in this namespace?");
	else if (err == -EAFNOSUPPORT)
		NL_SET_ERR_MSG(extack, "IPv6 is disabled in this kernel");
	else if (err)
		NL_SET_ERR_MSG(extack, "Cannot open UDP port 3784");
	if (err)
		return err;

	setup_udp_tunnel_sock(table->net, port->sock, &tunnel);
	port->users = 1;
	return 0;
}

void bfd_rx_put(struct bfd_table *table, bool ipv6)
{
	struct bfd_port *port = &table->ports[ipv6];

	lockdep_assert_held(&table->lock);

	if (--port->users)
		return;
	udp_tunnel_sock_release(port->sock);
	port->sock = NULL;
}
