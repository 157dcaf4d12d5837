// SPDX-License-Identifier: GPL-2.0
/* Finding the way to a neighbour. A session holds no device, only a route,
 * which the stack detaches from a device that goes away. So interfaces and
 * addresses may come and go, and there is no notifier.
 */
#include <net/addrconf.h>
#include <net/ip6_route.h>
#include <net/route.h>

#include "session.h"
#include "table.h"

/* A route stays valid through some changes of address and name. */
#define BFD_ROUTE_MAX_AGE_NS NSEC_PER_SEC

static int bfd_route_find_ipv4(const struct bfd_session *s,
			       const struct net_device *dev,
			       struct bfd_route *route)
{
	struct flowi4 flow = {
		.flowi4_oif = dev ? dev->ifindex : 0,
		.flowi4_scope = RT_SCOPE_LINK,
		.flowi4_proto = IPPROTO_UDP,
		.daddr = bfd_addr_ipv4(&s->path.peer),
		.saddr = bfd_addr_ipv4(&s->path.local),
		.fl4_sport = htons(s->source_port),
		.fl4_dport = htons(BFD_CONTROL_PORT),
	};
	struct net *net = s->table->net;
	struct rtable *rt;

	if (flow.saddr && inet_addr_type(net, flow.saddr) != RTN_LOCAL)
		return -EADDRNOTAVAIL;
	rt = ip_route_output_flow(net, &flow, bfd_table_sock(s));
	if (IS_ERR(rt))
		return -ENETUNREACH;
	route->dst = &rt->dst;
	if (rt->rt_type != RTN_UNICAST || rt->rt_uses_gateway)
		return -ENETUNREACH;
	if (!flow.saddr)
		return -EADDRNOTAVAIL;
	ipv6_addr_set_v4mapped(flow.saddr, &route->local);
	return 0;
}

static int bfd_route_find_ipv6(const struct bfd_session *s,
			       const struct net_device *dev,
			       struct bfd_route *route)
{
	struct flowi6 flow = {
		.flowi6_oif = dev ? dev->ifindex : 0,
		.flowi6_proto = IPPROTO_UDP,
		.daddr = s->path.peer,
		.saddr = s->path.local,
		.fl6_sport = htons(s->source_port),
		.fl6_dport = htons(BFD_CONTROL_PORT),
	};
	struct net *net = s->table->net;
	struct dst_entry *dst;
	struct rt6_info *rt;

	if (!ipv6_addr_any(&flow.saddr) &&
	    !ipv6_chk_addr(net, &flow.saddr, dev, 0))
		return -EADDRNOTAVAIL;
	dst = ip6_dst_lookup_flow(net, bfd_table_sock(s), &flow, NULL);
	if (IS_ERR(dst))
		return PTR_ERR(dst) == -EADDRNOTAVAIL ? -EADDRNOTAVAIL :
							-ENETUNREACH;
	route->dst = dst;
	rt = container_of(dst, struct rt6_info, dst);
	if (rt->rt6i_flags & (RTF_GATEWAY | RTF_LOCAL | RTF_ANYCAST))
		return -ENETUNREACH;
	route->cookie = rt6_get_cookie(rt);
	route->local = flow.saddr;
	return 0;
}

/* RFC 5881 6: a single-hop packet leaves by the session's own link. */
static int bfd_route_find(const struct bfd_session *s, struct bfd_route *route)
{
	struct net_device *dev = NULL;
	int err;

	if (s->path.ifname[0]) {
		dev = dev_get_by_name_rcu(s->table->net, s->path.ifname);
		if (!dev)
			return -ENODEV;
		route->ifindex = dev->ifindex;
		if (!netif_running(dev))
			return -ENETDOWN;
	}

	if (bfd_path_is_ipv6(&s->path))
		err = bfd_route_find_ipv6(s, dev, route);
	else
		err = bfd_route_find_ipv4(s, dev, route);
	if (err)
		return err;
	if (dev && route->dst->dev != dev)
		return -ENETUNREACH;
	route->ifindex = route->dst->dev->ifindex;
	return 0;
}

/**
 * bfd_route_update() - make @s->route current
 * @s: a session for which the caller alone may send
 * @now_ns: the time
 *
 * Return: 0, -ENODEV, -ENETDOWN, -EADDRNOTAVAIL if there is no source address,
 * or -ENETUNREACH if the peer is not on a link of ours.
 */
int bfd_route_update(struct bfd_session *s, u64 now_ns)
{
	struct bfd_route route = { .found_ns = now_ns };
	struct dst_entry *old = s->route.dst;
	int err = 0;

	rcu_read_lock();
	if (old && now_ns - s->route.found_ns < BFD_ROUTE_MAX_AGE_NS &&
	    dst_check(old, s->route.cookie))
		goto out;

	err = bfd_route_find(s, &route);
	if (err) {
		dst_release(route.dst);
		route = (struct bfd_route){ .ifindex = route.ifindex };
	}
	dst_release(old);
	s->route.dst = route.dst;
	s->route.found_ns = route.found_ns;
	s->route.cookie = route.cookie;

	spin_lock_bh(&s->lock);
	WRITE_ONCE(s->route.ifindex, route.ifindex);
	s->route.local = route.local;
	spin_unlock_bh(&s->lock);
out:
	rcu_read_unlock();
	return err;
}

void bfd_route_release(struct bfd_session *s)
{
	dst_release(s->route.dst);
	s->route.dst = NULL;
}
