/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PATH_H
#define KFE_BFD_PATH_H

#include <linux/if.h>
#include <net/ipv6.h>
#include <net/l3mdev.h>

#include "packet.h"

/**
 * struct bfd_path - where a session runs; a hash key, so zero-padded
 * @peer: the other end; IPv4 addresses are held v4-mapped
 * @local: our address, or all zero to let the route choose
 * @ifname: the interface, or empty to let the route choose
 * @vrf: the VRF, or empty for the default one
 * @kind: an enum kfe_bfd_kind
 * @target: the discriminator of a seamless session's reflector, else 0
 */
struct bfd_path {
	struct in6_addr peer;
	struct in6_addr local;
	char ifname[IFNAMSIZ];
	char vrf[IFNAMSIZ];
	u32 kind;
	u32 target;
};

static inline bool bfd_path_is_ipv6(const struct bfd_path *path)
{
	return !ipv6_addr_v4mapped(&path->peer);
}

static inline bool bfd_path_is_routed(const struct bfd_path *path)
{
	return path->kind == KFE_BFD_KIND_MULTIHOP ||
	       path->kind == KFE_BFD_KIND_SEAMLESS;
}

/* The UDP port that its Control packets go to. */
static inline u16 bfd_path_port(const struct bfd_path *path)
{
	if (path->kind == KFE_BFD_KIND_ECHO_ONLY)
		return BFD_ECHO_PORT;
	if (path->kind == KFE_BFD_KIND_SEAMLESS)
		return BFD_REFLECTOR_PORT;
	if (path->kind == KFE_BFD_KIND_MICRO)
		return BFD_MICRO_PORT;
	return bfd_path_is_routed(path) ? BFD_MULTIHOP_PORT : BFD_CONTROL_PORT;
}

/* The VRF that @dev is or is in, as a path names it. Under RCU. */
static inline void bfd_dev_vrf(char *vrf, const struct net_device *dev)
{
	const struct net_device *master = l3mdev_master_dev_rcu(dev);

	strscpy_pad(vrf, master ? master->name : "", IFNAMSIZ);
}

static inline __be32 bfd_addr_ipv4(const struct in6_addr *addr)
{
	return addr->s6_addr32[3];
}

#endif /* KFE_BFD_PATH_H */
