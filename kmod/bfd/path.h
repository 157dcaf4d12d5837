/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PATH_H
#define KFE_BFD_PATH_H

#include <linux/if.h>
#include <net/ipv6.h>

/**
 * struct bfd_path - where a session runs; a hash key, so zero-padded
 * @peer: the neighbour; IPv4 addresses are held v4-mapped
 * @local: our address, or all zero to let the route choose
 * @ifname: the interface, or empty to let the route choose
 */
struct bfd_path {
	struct in6_addr peer;
	struct in6_addr local;
	char ifname[IFNAMSIZ];
};

static inline bool bfd_path_is_ipv6(const struct bfd_path *path)
{
	return !ipv6_addr_v4mapped(&path->peer);
}

static inline __be32 bfd_addr_ipv4(const struct in6_addr *addr)
{
	return addr->s6_addr32[3];
}

#endif /* KFE_BFD_PATH_H */
