// SPDX-License-Identifier: GPL-2.0
/* Finding the way to a neighbour. A session holds no device, only a route,
 * which the stack detaches from a device that goes away. So interfaces and
 * addresses may come and go, and there is no notifier.
 */
#include <linux/inetdevice.h>
#include <net/addrconf.h>
#include <net/ip6_route.h>
#include <net/ip_fib.h>
#include <net/route.h>

#include "member.h"
#include "port.h"
#include "session.h"
#include "table.h"

/* @dev is the session's interface, or else its VRF, or else NULL. */
static int bfd_route_find_ipv4(const struct bfd_session *s,
			       const struct net_device *dev,
			       struct bfd_route *route)
{
	bool routed = bfd_path_is_routed(&s->path);
	struct flowi4 flow = {
		.flowi4_oif = dev ? dev->ifindex : 0,
		.flowi4_scope = routed ? RT_SCOPE_UNIVERSE : RT_SCOPE_LINK,
		.flowi4_proto = IPPROTO_UDP,
		.flowi4_flags = route->for_echo ? FLOWI_FLAG_KNOWN_NH : 0,
		.daddr = bfd_addr_ipv4(&s->path.peer),
		.saddr = bfd_addr_ipv4(&s->path.local),
		.fl4_sport = htons(s->source_port),
		.fl4_dport = htons(bfd_path_port(&s->path)),
	};
	struct net *net = s->table->net;
	struct in_device *in_dev;
	struct fib_result found;
	struct rtable *rt;

	if (flow.saddr &&
	    inet_addr_type_dev_table(net, dev, flow.saddr) != RTN_LOCAL)
		return -EADDRNOTAVAIL;
	rt = ip_route_output_flow(net, &flow, NULL);
	if (IS_ERR(rt))
		return -ENETUNREACH;
	route->dst = &rt->dst;
	if (rt->rt_type != RTN_UNICAST || (rt->rt_uses_gateway && !routed))
		return -ENETUNREACH;
	/* Given an interface, the lookup takes any address to be on its link. */
	if (s->path.ifname[0] && !(dev->flags & IFF_POINTOPOINT) &&
	    fib_lookup(net, &flow, &found, 0))
		return -ENETUNREACH;
	if (!flow.saddr)
		return -EADDRNOTAVAIL;

	ipv6_addr_set_v4mapped(flow.saddr, &route->local);
	route->echo_local = route->local;
	in_dev = __in_dev_get_rcu(rt->dst.dev);
	route->forwards = in_dev && IN_DEV_FORWARD(in_dev);
	return 0;
}

/* No router forwards to a link-local address, so look for another one. */
static void bfd_route_find_echo_ipv6(struct net *net, struct bfd_route *route)
{
	static const struct in6_addr global = { .s6_addr = { 0x20 } };
	struct in6_addr addr = route->local;
	struct net_device *dev = route->dst->dev;

	if (ipv6_addr_type(&addr) & IPV6_ADDR_LINKLOCAL &&
	    (ipv6_dev_get_saddr(net, dev, &global, 0, &addr) ||
	     ipv6_addr_type(&addr) & IPV6_ADDR_LINKLOCAL ||
	     !ipv6_chk_addr(net, &addr, dev, 1)))
		return;
	route->echo_local = addr;
}

static bool bfd_route_in_vrf(const struct bfd_path *path,
			     const struct net_device *dev)
{
	char vrf[IFNAMSIZ];

	bfd_dev_vrf(vrf, dev);
	return !memcmp(vrf, path->vrf, IFNAMSIZ);
}

static struct rt6_info *bfd_route_rt6(const struct bfd_route *route)
{
	return container_of(route->dst, struct rt6_info, dst);
}

/* The interface that has the peer in one of its prefixes. */
static struct net_device *bfd_route_link_ipv6(const struct bfd_session *s)
{
	const struct bfd_path *path = &s->path;
	struct net_device *dev;

	for_each_netdev_rcu(s->table->net, dev)
		if ((!path->ifname[0] || !strcmp(path->ifname, dev->name)) &&
		    netif_running(dev) && ipv6_chk_prefix(&path->peer, dev) &&
		    bfd_route_in_vrf(path, dev))
			return dev;
	return NULL;
}

/* A host route, as routing daemons install, hides the connected one, and IPv6
 * has no lookup by scope. Any route of the link without a gateway will do, for
 * the next hop is then the packet's destination; every link has one to ff02::1.
 */
static int bfd_route_bypass_ipv6(const struct bfd_session *s,
				 struct flowi6 *flow, struct bfd_route *route)
{
	struct net_device *dev = bfd_route_link_ipv6(s);
	struct net *net = s->table->net;
	struct flowi6 link = { .flowi6_flags = flow->flowi6_flags };
	struct dst_entry *dst;
	struct rt6_info *rt;

	if (!dev)
		return -ENETUNREACH;
	dst_release(route->dst);
	link.flowi6_oif = dev->ifindex;
	ipv6_addr_set(&link.daddr, htonl(0xff020000), 0, 0, htonl(1));
	route->dst = ip6_route_output(net, NULL, &link);
	rt = bfd_route_rt6(route);
	if (route->dst->error || route->dst->dev != dev ||
	    rt->rt6i_flags & RTF_GATEWAY)
		return -ENETUNREACH;
	/* FLOWI_FLAG_KNOWN_NH gave us a private copy, which names its next hop;
	 * unless there is an exception, which expires and is shared.
	 */
	if (route->for_echo && rt->rt6i_flags & RTF_CACHE) {
		if (rt->rt6i_flags & RTF_EXPIRES)
			return -ENETUNREACH;
		rt->rt6i_dst.addr = s->path.peer;
	}

	flow->flowi6_oif = dev->ifindex;
	flow->saddr = s->path.local;
	if (ipv6_addr_any(&flow->saddr) &&
	    ipv6_dev_get_saddr(net, dev, &s->path.peer, 0, &flow->saddr))
		return -EADDRNOTAVAIL;
	/* IPsec's policies hold on this way too. It consumes our route. */
	dst = xfrm_lookup_route(net, route->dst, flowi6_to_flowi(flow), NULL,
				0);
	route->dst = IS_ERR(dst) ? NULL : dst;
	return route->dst ? 0 : -ENETUNREACH;
}

static int bfd_route_find_ipv6(const struct bfd_session *s,
			       const struct net_device *dev,
			       struct bfd_route *route)
{
	struct flowi6 flow = {
		.flowi6_oif = dev ? dev->ifindex : 0,
		.flowi6_proto = IPPROTO_UDP,
		.flowi6_flags = route->for_echo ? FLOWI_FLAG_KNOWN_NH : 0,
		.daddr = s->path.peer,
		.saddr = s->path.local,
		.fl6_sport = htons(s->source_port),
		.fl6_dport = htons(bfd_path_port(&s->path)),
	};
	struct net *net = s->table->net;
	bool routed = bfd_path_is_routed(&s->path);
	struct dst_entry *dst;
	int err = 0;
	u32 flags;

	if (!ipv6_addr_any(&flow.saddr) &&
	    !ipv6_chk_addr(net, &flow.saddr, dev, 0))
		return -EADDRNOTAVAIL;
	dst = ip6_dst_lookup_flow(net, NULL, &flow, NULL);
	if (IS_ERR(dst)) {
		err = PTR_ERR(dst) == -EADDRNOTAVAIL ? -EADDRNOTAVAIL :
						       -ENETUNREACH;
	} else {
		route->dst = dst;
		flags = bfd_route_rt6(route)->rt6i_flags;
		if (flags & (RTF_LOCAL | RTF_ANYCAST))
			return -ENETUNREACH;
		if (!routed && (flags & RTF_GATEWAY ||
				(s->path.ifname[0] && dst->dev != dev)))
			err = -ENETUNREACH;
	}
	if (err == -ENETUNREACH && !routed)
		err = bfd_route_bypass_ipv6(s, &flow, route);
	if (err)
		return err;

	route->cookie = rt6_get_cookie(bfd_route_rt6(route));
	route->local = flow.saddr;
	route->forwards = READ_ONCE(net->ipv6.devconf_all->forwarding);
	if (route->for_echo)
		bfd_route_find_echo_ipv6(net, route);
	return 0;
}

/* Only a source address is needed, which is normally one of the bond's. */
static int bfd_route_find_micro(const struct bfd_session *s,
				struct net_device *dev, struct bfd_route *route)
{
	struct net_device *bond = bfd_member_bond(dev);
	const struct bfd_path *path = &s->path;
	__be32 addr = bfd_addr_ipv4(&path->local);
	struct net *net = s->table->net;
	bool found;

	if (!bond)
		return -ENOLINK;
	if (!netif_carrier_ok(dev))
		return -ENETDOWN;

	route->local = path->local;
	if (!bfd_path_is_ipv6(path)) {
		addr = addr  ?:
			       inet_select_addr(bond,
						bfd_addr_ipv4(&path->peer),
						RT_SCOPE_UNIVERSE);
		ipv6_addr_set_v4mapped(addr, &route->local);
		found = addr &&
			inet_addr_type_dev_table(net, bond, addr) == RTN_LOCAL;
	} else if (ipv6_addr_any(&path->local)) {
		found = !ipv6_dev_get_saddr(net, bond, &path->peer, 0,
					    &route->local);
	} else {
		found = ipv6_chk_addr(net, &path->local, bond, 0);
	}
	return found ? 0 : -EADDRNOTAVAIL;
}

/* RFC 5881 6: a single-hop packet leaves by the session's own link. */
static int bfd_route_find(const struct bfd_session *s, struct bfd_route *route)
{
	const struct bfd_path *path = &s->path;
	const char *name = path->ifname[0] ? path->ifname : path->vrf;
	struct net_device *dev = NULL;
	int err;

	if (name[0]) {
		dev = dev_get_by_name_rcu(s->table->net, name);
		if (!dev || strcmp(dev->name, name) ||
		    !bfd_route_in_vrf(path, dev))
			return -ENODEV;
		if (path->ifname[0])
			route->ifindex = dev->ifindex;
		if (!netif_running(dev))
			return -ENETDOWN;
	}

	if (path->kind == KFE_BFD_KIND_MICRO)
		return bfd_route_find_micro(s, dev, route);
	if (bfd_path_is_ipv6(path))
		err = bfd_route_find_ipv6(s, dev, route);
	else
		err = bfd_route_find_ipv4(s, dev, route);
	if (err)
		return err;
	if (path->kind == KFE_BFD_KIND_ECHO_ONLY &&
	    ipv6_addr_any(&route->echo_local))
		return -EADDRNOTAVAIL;

	/* A VRF's lookup can fall through to the main table. */
	if ((path->ifname[0] && route->dst->dev != dev) ||
	    netif_is_l3_master(route->dst->dev) ||
	    !bfd_route_in_vrf(path, route->dst->dev))
		return -ENETUNREACH;
	route->ifindex = route->dst->dev->ifindex;
	return 0;
}

static noinline_for_stack void bfd_route_renew(struct bfd_session *s,
					       u64 now_ns)
{
	struct bfd_route route = {
		.found_ns = now_ns,
		.for_echo = READ_ONCE(s->route.wants_echo),
	};
	struct dst_entry *old = s->route.dst;

	rcu_read_lock();
	route.error = bfd_route_find(s, &route);
	rcu_read_unlock();

	if (route.error) {
		dst_release(route.dst);
		route = (struct bfd_route){ .ifindex = route.ifindex,
					    .error = route.error };
	}
	spin_lock_bh(&s->lock);
	route.wants_echo = s->route.wants_echo;
	s->route = route;
	spin_unlock_bh(&s->lock);
	dst_release(old);

	if (s->port)
		bfd_port_follow_vrf(s->port);
}

/**
 * bfd_route_update() - make @s->route current
 * @s: a session for which the caller alone may send
 * @now_ns: the time
 *
 * Return: true if the route was looked up anew.
 */
bool bfd_route_update(struct bfd_session *s, u64 now_ns)
{
	struct bfd_route *route = &s->route;
	bool good;

	rcu_read_lock();
	good = route->dst && now_ns - route->found_ns < BFD_ROUTE_MAX_AGE_NS &&
	       route->for_echo == READ_ONCE(route->wants_echo) &&
	       dst_check(route->dst, route->cookie);
	rcu_read_unlock();
	if (!good)
		bfd_route_renew(s, now_ns);
	return !good;
}

void bfd_route_release(struct bfd_session *s)
{
	dst_release(s->route.dst);
	s->route.dst = NULL;
}
