/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_CLI_NEXTHOP_H
#define KFE_CLI_NEXTHOP_H

#include "router.h"

/* In an order in which a packet never finds a row before those that it needs. */
enum {
	ENCAP,
	IPV4,
	IPV6,
	FAILOVER,
	TABLES
};

/* @has says in which tables it has rows. Whatever is absent is zero. */
struct nexthop {
	uint32_t id;
	bool has[TABLES];
	uint32_t owners;
	struct addr via;
	uint32_t port;
	uint32_t mtu;
	uint32_t encap;
	uint8_t lladdr[ETH_ALEN];
	uint32_t session;
	uint32_t members[KFE_LFB_MAX_LIST];
	size_t member_count;
	uint32_t backup;
	uint32_t health;
};

typedef void nexthop_fn(const struct nexthop *hop, void *arg);

int nexthop_parse(char **words, struct nexthop *hop, const char **dev);
int nexthop_list(nexthop_fn *fn, void *arg, struct error *err);

#endif /* KFE_CLI_NEXTHOP_H */
