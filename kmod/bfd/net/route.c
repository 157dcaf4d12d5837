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

#include "bond.h"
#include "route.h"

static bool bfd_route_in_vrf(const struct bfd_path *path,
			     const struct net_device *dev)
{
	char vrf[IFNAMSIZ];

	bfd_dev_vrf(vrf, dev);
	return !memcmp(vrf, path->vrf, IFNAMSIZ);
}

/* A VRF's lookup can fall through to the main table. */
static bool bfd_route_may_use(const struct bfd_path *path,
			      const struct net_device *dev)
{
	return (!path->ifname[0] || !strcmp(path->ifname, dev->name)) &&
	       !netif_is_l3_master(dev) && bfd_route_in_vrf(path, dev);
}

/* Loopbacks, VRFs and dummies hold the addresses of unnumbered links. Another
 * link's address would confuse the peer's session on that link.
 */
static bool bfd_route_may_borrow(const struct net_device *dev)
{
	return dev->flags & (IFF_LOOPBACK | IFF_NOARP) &&
	       !(dev->flags & IFF_POINTOPOINT);
}

static __be32 bfd_route_first_ipv4(const struct net_device *dev)
{
	const struct in_device *in_dev = __in_dev_get_rcu(dev);
	const struct in_ifaddr *ifa;

	if (!in_dev)
		return 0;
	in_dev_for_each_ifa_rcu(ifa, in_dev)
		if (ifa->ifa_scope <= RT_SCOPE_LINK)
			return ifa->ifa_local;
	return 0;
}

static __be32 bfd_route_source_ipv4(const struct bfd_route_query *query,
				    const struct net_device *dev)
{
	__be32 addr = bfd_route_first_ipv4(dev);
	struct net_device *other;

	for_each_netdev_rcu(query->net, other) {
		if (addr)
			break;
		if (bfd_route_may_borrow(other) &&
		    bfd_route_in_vrf(query->path, other))
			addr = bfd_route_first_ipv4(other);
	}
	return addr;
}

/* A way to the peer that no table has. IGMP is the one protocol for which the
 * stack skips its tables, also in a VRF. Such a route is never shared.
 */
static struct rtable *bfd_route_assume_ipv4(const struct bfd_route_query *query,
					    const struct net_device *dev,
					    struct flowi4 *flow)
{
	struct flowi4 direct = { .flowi4_oif = dev->ifindex,
				 .flowi4_proto = IPPROTO_IGMP,
				 .daddr = flow->daddr };
	struct rtable *rt;

	if (inet_addr_type_dev_table(query->net, dev, flow->daddr) == RTN_LOCAL)
		return ERR_PTR(-ENETUNREACH);
	flow->saddr = flow->saddr ?: bfd_route_source_ipv4(query, dev);
	if (!flow->saddr)
		return ERR_PTR(-EADDRNOTAVAIL);
	rt = __ip_route_output_key(query->net, &direct);
	if (IS_ERR(rt))
		return ERR_PTR(-ENETUNREACH);
	/* An echo is addressed to us, so the route must name the next hop. */
	rt->rt_gw_family = AF_INET;
	rt->rt_gw4 = flow->daddr;
	return rt;
}

/* What will do as the route to a peer. */
enum bfd_route_rule {
	BFD_ROUTE_CONNECTED,
	BFD_ROUTE_DIRECT,
	BFD_ROUTE_SCOPE_LINK,
	BFD_ROUTE_ANY,
};

static bool bfd_route_is_direct_ipv4(const struct rtable *rt, __be32 peer)
{
	return !rt->rt_uses_gateway ||
	       (rt->rt_gw_family == AF_INET && rt->rt_gw4 == peer);
}

/* Returns NULL if the best route breaks the @rule; @flow is then intact. */
static struct rtable *bfd_route_try_ipv4(const struct bfd_route_query *query,
					 struct flowi4 *flow,
					 enum bfd_route_rule rule)
{
	struct flowi4 copy = *flow;
	struct fib_result found;
	struct rtable *rt;

	if (rule == BFD_ROUTE_CONNECTED || rule == BFD_ROUTE_SCOPE_LINK)
		copy.flowi4_scope = RT_SCOPE_LINK;
	/* Given an interface, the second lookup would make a route up. */
	if (rule != BFD_ROUTE_ANY &&
	    (fib_lookup(query->net, &copy, &found, 0) ||
	     (rule == BFD_ROUTE_CONNECTED &&
	      found.fi->fib_protocol != RTPROT_KERNEL)))
		return NULL;
	rt = __ip_route_output_key(query->net, &copy);
	if (IS_ERR(rt))
		return NULL;
	if (rt->rt_type == RTN_UNICAST &&
	    bfd_route_may_use(query->path, rt->dst.dev) &&
	    (rule == BFD_ROUTE_ANY ||
	     bfd_route_is_direct_ipv4(rt, flow->daddr))) {
		flow->saddr = copy.saddr;
		return rt;
	}
	ip_rt_put(rt);
	return NULL;
}

/* A host route, as routing daemons install, must not hide the link's own. */
static struct rtable *bfd_route_lookup_ipv4(const struct bfd_route_query *query,
					    struct flowi4 *flow)
{
	if (bfd_path_is_routed(query->path))
		return bfd_route_try_ipv4(query, flow, BFD_ROUTE_ANY);
	return bfd_route_try_ipv4(query, flow, BFD_ROUTE_CONNECTED)	 ?:
		       bfd_route_try_ipv4(query, flow, BFD_ROUTE_DIRECT) ?:
		       bfd_route_try_ipv4(query, flow, BFD_ROUTE_SCOPE_LINK);
}

/* IPsec's policies hold whichever way was found. Consumes @dst. */
static int bfd_route_transform(struct net *net, struct dst_entry *dst,
			       const struct flowi *flow,
			       struct bfd_route *route)
{
	dst = xfrm_lookup_route(net, dst, flow, NULL, 0);
	route->dst = IS_ERR(dst) ? NULL : dst;
	return route->dst ? 0 : -ENETUNREACH;
}

/* @dev is the session's interface, or else its VRF, or else NULL. */
static int bfd_route_find_ipv4(const struct bfd_route_query *query,
			       const struct net_device *dev,
			       struct bfd_route *route)
{
	struct flowi4 flow = {
		.flowi4_oif = dev ? dev->ifindex : 0,
		.flowi4_iif = LOOPBACK_IFINDEX,
		.flowi4_proto = IPPROTO_UDP,
		.flowi4_flags = route->for_echo ? FLOWI_FLAG_KNOWN_NH : 0,
		.daddr = bfd_addr_ipv4(&query->path->peer),
		.saddr = bfd_addr_ipv4(&query->path->local),
		.fl4_sport = htons(query->source_port),
		.fl4_dport = htons(bfd_path_port(query->path)),
	};
	struct net *net = query->net;
	struct in_device *in_dev;
	struct rtable *rt;

	if (flow.saddr &&
	    inet_addr_type_dev_table(net, dev, flow.saddr) != RTN_LOCAL)
		return -EADDRNOTAVAIL;
	rt = bfd_route_lookup_ipv4(query, &flow);
	if (!rt && !query->path->ifname[0])
		return -ENETUNREACH;
	route->assumed = !rt && !(dev->flags & IFF_POINTOPOINT);
	rt = rt ?: bfd_route_assume_ipv4(query, dev, &flow);
	if (IS_ERR(rt))
		return PTR_ERR(rt);

	in_dev = __in_dev_get_rcu(rt->dst.dev);
	route->forwards = in_dev && IN_DEV_FORWARD(in_dev);
	ipv6_addr_set_v4mapped(flow.saddr, &route->local);
	route->echo_local = route->local;
	flow.flowi4_l3mdev = l3mdev_master_ifindex_rcu(rt->dst.dev);
	flow.flowi4_oif = rt->dst.dev->ifindex;
	return bfd_route_transform(net, &rt->dst, flowi4_to_flowi(&flow), route) ?:
		       flow.saddr ? 0 :
				    -EADDRNOTAVAIL;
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

static struct rt6_info *bfd_route_rt6(const struct bfd_route *route)
{
	return container_of(route->dst, struct rt6_info, dst);
}

/* The interface that has the peer in one of its prefixes. */
static struct net_device *
bfd_route_link_ipv6(const struct bfd_route_query *query)
{
	struct net_device *dev;

	for_each_netdev_rcu(query->net, dev)
		if (netif_running(dev) &&
		    ipv6_chk_prefix(&query->path->peer, dev) &&
		    bfd_route_may_use(query->path, dev))
			return dev;
	return NULL;
}

/* The stack's choice for @dev, if it is an address of that very interface. */
static bool bfd_route_own_ipv6(const struct bfd_route_query *query,
			       const struct net_device *dev,
			       struct in6_addr *addr)
{
	struct net *net = query->net;

	return !ipv6_dev_get_saddr(net, dev, &query->path->peer, 0, addr) &&
	       ipv6_chk_addr(net, addr, dev, 1);
}

static int bfd_route_source_ipv6(const struct bfd_route_query *query,
				 struct net_device *dev, struct in6_addr *addr)
{
	struct net_device *other;

	*addr = query->path->local;
	if (!ipv6_addr_any(addr) || bfd_route_own_ipv6(query, dev, addr))
		return 0;
	for_each_netdev_rcu(query->net, other)
		if (bfd_route_may_borrow(other) &&
		    bfd_route_in_vrf(query->path, other) &&
		    bfd_route_own_ipv6(query, other, addr) &&
		    ipv6_addr_type(addr) == IPV6_ADDR_UNICAST)
			return 0;
	return -EADDRNOTAVAIL;
}

/* Straight to the peer on @dev, whatever the tables say. Any route of the link
 * without a gateway will do, for the next hop is then the packet's destination;
 * every link has one to ff02::1.
 */
static int bfd_route_bypass_ipv6(const struct bfd_route_query *query,
				 struct net_device *dev, struct flowi6 *flow,
				 struct bfd_route *route)
{
	struct flowi6 link = { .flowi6_oif = dev->ifindex,
			       .flowi6_flags = flow->flowi6_flags };
	struct net *net = query->net;
	struct rt6_info *rt;

	dst_release(route->dst);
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
		rt->rt6i_dst.addr = query->path->peer;
	}

	flow->flowi6_oif = dev->ifindex;
	return bfd_route_source_ipv6(query, dev, &flow->saddr) ?:
		       bfd_route_transform(net, route->dst,
					   flowi6_to_flowi(flow), route);
}

/* The best route, if there is one, has a gateway or the wrong interface. A host
 * route may hide the connected one, and IPv6 has no lookup by scope.
 */
static int bfd_route_fall_back_ipv6(const struct bfd_route_query *query,
				    struct net_device *dev, struct flowi6 *flow,
				    struct bfd_route *route)
{
	const struct bfd_path *path = query->path;
	bool via_peer = route->dst &&
			bfd_route_may_use(path, route->dst->dev) &&
			ipv6_addr_equal(&bfd_route_rt6(route)->rt6i_gateway,
					&path->peer);

	if (path->ifname[0])
		route->assumed = !(dev->flags & IFF_POINTOPOINT) &&
				 !ipv6_chk_prefix(&path->peer, dev);
	else
		dev = bfd_route_link_ipv6(query);
	if (via_peer && (!dev || dev == route->dst->dev)) {
		route->assumed = false;
		return 0;
	}
	return dev ? bfd_route_bypass_ipv6(query, dev, flow, route) :
		     -ENETUNREACH;
}

static int bfd_route_find_ipv6(const struct bfd_route_query *query,
			       struct net_device *dev, struct bfd_route *route)
{
	struct flowi6 flow = {
		.flowi6_oif = dev ? dev->ifindex : 0,
		.flowi6_proto = IPPROTO_UDP,
		.flowi6_flags = route->for_echo ? FLOWI_FLAG_KNOWN_NH : 0,
		.daddr = query->path->peer,
		.saddr = query->path->local,
		.fl6_sport = htons(query->source_port),
		.fl6_dport = htons(bfd_path_port(query->path)),
	};
	struct net *net = query->net;
	bool routed = bfd_path_is_routed(query->path);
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
				!bfd_route_may_use(query->path, dst->dev)))
			err = -ENETUNREACH;
	}
	if (err == -ENETUNREACH && !routed)
		err = bfd_route_fall_back_ipv6(query, dev, &flow, route);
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
static int bfd_route_find_micro(const struct bfd_route_query *query,
				struct net_device *dev, struct bfd_route *route)
{
	struct net_device *bond = bfd_member_bond(dev);
	const struct bfd_path *path = query->path;
	__be32 addr = bfd_addr_ipv4(&path->local);
	struct net *net = query->net;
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

/* RFC 5881 6: a single-hop packet leaves by the session's own link. Under RCU.
 * Returns what is to be @route->error; @route may hold a dst even so.
 */
int bfd_route_find(const struct bfd_route_query *query, struct bfd_route *route)
{
	const struct bfd_path *path = query->path;
	const char *name = path->ifname[0] ? path->ifname : path->vrf;
	struct net_device *dev = NULL;
	int err;

	if (name[0]) {
		dev = dev_get_by_name_rcu(query->net, name);
		if (!dev || strcmp(dev->name, name) ||
		    !bfd_route_in_vrf(path, dev))
			return -ENODEV;
		if (path->ifname[0])
			route->ifindex = dev->ifindex;
		if (!netif_running(dev))
			return -ENETDOWN;
	}

	if (path->kind == KFE_BFD_KIND_MICRO)
		return bfd_route_find_micro(query, dev, route);
	if (bfd_path_is_ipv6(path))
		err = bfd_route_find_ipv6(query, dev, route);
	else
		err = bfd_route_find_ipv4(query, dev, route);
	if (err)
		return err;
	if (path->kind == KFE_BFD_KIND_ECHO_ONLY &&
	    ipv6_addr_any(&route->echo_local))
		return -EADDRNOTAVAIL;

	if (!bfd_route_may_use(path, route->dst->dev))
		return -ENETUNREACH;
	route->ifindex = route->dst->dev->ifindex;
	return 0;
}
