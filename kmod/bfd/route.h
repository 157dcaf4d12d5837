/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_ROUTE_H
#define KFE_BFD_ROUTE_H

#include <linux/in6.h>
#include <net/dst.h>

struct bfd_session;

/**
 * struct bfd_route - a session's way to its peer
 * @dst: the cached route, or NULL
 * @found_ns: when it was looked up
 * @cookie: tells dst_check() whether an IPv6 route is still current
 * @ifindex: the interface in use, or 0
 * @local: the source address in use, or all zero
 *
 * Only the one context that may send for the session writes here. Others read
 * @local under the session's lock, and @ifindex with that or READ_ONCE().
 */
struct bfd_route {
	struct dst_entry *dst;
	u64 found_ns;
	u32 cookie;
	int ifindex;
	struct in6_addr local;
};

int bfd_route_update(struct bfd_session *s, u64 now_ns);
void bfd_route_release(struct bfd_session *s);

#endif /* KFE_BFD_ROUTE_H */
