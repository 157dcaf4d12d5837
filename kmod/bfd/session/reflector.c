// SPDX-License-Identifier: GPL-2.0
/* The S-BFD reflector, RFC 7880 7.2 and RFC 7881 6. It keeps no state, and
 * answers from the softirq.
 */
#include <net/ip6_route.h>
#include <net/route.h>

#include "bfd/net/tx.h"
#include "listener.h"

/* RFC 7881 7: NULL unless an ordinary route leads back. */
static struct dst_entry *bfd_reflect_route(struct net *net,
					   const struct bfd_origin *from,
					   u16 port)
{
	int vrf = l3mdev_master_ifindex_rcu(from->dev);
	const struct bfd_path *path = &from->path;
	struct dst_entry *dst;
	bool good;

	if (bfd_path_is_ipv6(path)) {
		struct flowi6 flow = {
			.flowi6_oif = rt6_need_strict(&path->peer) ?
					      from->dev->ifindex :
					      vrf,
			.flowi6_proto = IPPROTO_UDP,
			.daddr = path->peer,
			.saddr = path->local,
			.fl6_sport = htons(BFD_REFLECTOR_PORT),
			.fl6_dport = htons(port),
		};

		dst = ip6_dst_lookup_flow(net, NULL, &flow, NULL);
		if (IS_ERR(dst))
			return NULL;
		good = !ipv6_addr_any(&path->peer) &&
		       !(container_of(dst, struct rt6_info, dst)->rt6i_flags &
			 (RTF_LOCAL | RTF_ANYCAST));
	} else {
		struct flowi4 flow = {
			.flowi4_oif = vrf,
			.flowi4_proto = IPPROTO_UDP,
			.daddr = bfd_addr_ipv4(&path->peer),
			.saddr = bfd_addr_ipv4(&path->local),
			.fl4_sport = htons(BFD_REFLECTOR_PORT),
			.fl4_dport = htons(port),
		};
		struct rtable *rt = ip_route_output_key(net, &flow);

		if (IS_ERR(rt))
			return NULL;
		dst = &rt->dst;
		good = rt->rt_type == RTN_UNICAST;
	}
	if (good && l3mdev_master_ifindex_rcu(dst->dev) == vrf)
		return dst;
	dst_release(dst);
	return NULL;
}

/* RFC 7880 7.2.2 and 7.5 */
static void bfd_reflect_build(struct bfd_wire *wire,
			      const struct bfd_packet *pkt, u32 rx_us, bool up)
{
	struct bfd_packet answer = {
		.my_discr = pkt->your_discr,
		.your_discr = pkt->my_discr,
		.tx_us = pkt->tx_us,
		.rx_us = rx_us,
		.state = up ? KFE_BFD_STATE_UP : KFE_BFD_STATE_ADMIN_DOWN,
		.diag = up ? KFE_BFD_DIAG_NONE : KFE_BFD_DIAG_ADMIN_DOWN,
		.flags = pkt->flags & BFD_F_POLL ? BFD_F_FINAL : 0,
		.multiplier = pkt->multiplier,
	};

	bfd_packet_build(wire, &answer);
}

/* Under RCU. Returns 0 or an enum kfe_bfd_discard. */
int bfd_reflect(struct bfd_table *table, const struct bfd_packet *pkt,
		const struct bfd_frame *frame, const struct bfd_origin *from,
		u16 source_port)
{
	struct bfd_listener *listener = bfd_listener_find(table, "",
							  pkt->your_discr);
	const struct bfd_config *config;
	struct bfd_frame answer;
	struct dst_entry *dst;
	struct bfd_datagram out = {
		.source = from->path.local,
		.destination = from->path.peer,
		.source_port = BFD_REFLECTOR_PORT,
		.port = source_port,
		.data = &answer,
	};
	int reason, err = 0;

	if (!listener)
		return KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR;
	/* Two reflectors must not answer each other for ever. */
	if (!(pkt->flags & BFD_F_DEMAND) || source_port == BFD_REFLECTOR_PORT)
		return KFE_BFD_DISCARD_WRONG_ROLE;
	/* Our answer would carry a forger past a neighbour's check of the TTL. */
	if (source_port == BFD_CONTROL_PORT || source_port == BFD_MICRO_PORT)
		return KFE_BFD_DISCARD_WRONG_ROLE;
	reason = bfd_listener_admit(listener, pkt, frame, from);
	if (reason)
		return reason;
	dst = bfd_reflect_route(table->net, from, source_port);
	if (!dst)
		return KFE_BFD_DISCARD_NOT_ALLOWED;

	config = &listener->settings.protocol;
	out.dscp = listener->settings.dscp;
	bfd_reflect_build(&answer.head, pkt, config->rx_us,
			  config->admin_up && READ_ONCE(table->admin_up));
	/* RFC 7880 11: the initiator's sequence number goes back unjudged. */
	if (listener->auth)
		err = bfd_auth_seal(listener->auth,
				    be32_to_cpu(frame->auth.sequence), &answer);
	out.len = answer.head.length;
	if (!err && !bfd_tx_route(table->net, dst, &out))
		atomic64_inc(&listener->packets);
	memzero_explicit(&answer, sizeof(answer));
	dst_release(dst);
	return 0;
}
