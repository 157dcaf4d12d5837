/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_ROUTE_H
#define KFE_BFD_ROUTE_H

#include <linux/in6.h>
#include <net/dst.h>

#include "bfd/proto/path.h"

/* A route stays valid through some changes of address and name. */
#define BFD_ROUTE_MAX_AGE_NS (1ULL * NSEC_PER_SEC)

/* What a session asks a route for. */
struct bfd_route_query {
	struct net *net;
	const struct bfd_path *path;
	u16 source_port;
};

/**
 * struct bfd_route - a session's way to its peer
 * @dst: the cached route, or NULL; micro-BFD needs none
 * @found_ns: when it was looked up
 * @cookie: tells dst_check() whether an IPv6 route is still current
 * @ifindex: the interface in use, or 0
 * @local: the source address in use, or all zero
 * @echo_local: the address that echoes go to, or all zero if there is none
 * @error: 0, or why nothing can be sent: -ENODEV, -ENETDOWN, -ENETUNREACH,
 *	-EADDRNOTAVAIL without a source address, or -ENOLINK outside a bond
 * @forwards: the interface forwards, and so loops the peer's echoes
 * @assumed: no route says that the peer is on the session's interface
 * @for_echo: @dst takes any packet to the peer, whatever its destination
 * @wants_echo: the next lookup is to be @for_echo; written by the session
 *
 * Only the one context that may send for the session writes here. Others read
 * under the session's lock.
 */
struct bfd_route {
	struct dst_entry *dst;
	u64 found_ns;
	u32 cookie;
	int ifindex;
	struct in6_addr local;
	struct in6_addr echo_local;
	int error;
	bool forwards;
	bool assumed;
	bool for_echo;
	bool wants_echo;
};

int bfd_route_find(const struct bfd_route_query *query,
		   struct bfd_route *route);

#endif /* KFE_BFD_ROUTE_H */
