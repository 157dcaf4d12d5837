/* SPDX-License-Identifier: GPL-2.0 */
/* The rows that lead from a prefix to a next hop. */
#ifndef KFE_LFB_ROUTE_H
#define KFE_LFB_ROUTE_H

#include "lfb/core/lfb.h"

/* An IPv4 address is the first word of @addr. */
struct lfb_prefix {
	struct lfb_row row;
	struct in6_addr addr;
	u32 len;
	u32 ecmp;
	u32 default_route;
	u32 selector;
};

/* The outputs of an lpm. */
enum {
	LFB_LPM_NORMAL_OUT,
	LFB_LPM_ECMP_OUT,
	LFB_LPM_EXCEPTION_OUT
};

/* One of the groups that name a selector. */
struct lfb_membership {
	struct hlist_node node;
	const struct lfb_hop *group;
};

/**
 * struct lfb_hop - a guarded next hop or, if it has members, a group
 * @row: the head
 * @session: the id of its BFD session, or 0
 * @port: the instance of its phy, or 0
 * @backup: a selector, or 0
 * @may_wait: @session need not exist yet
 * @members: selectors
 * @health: that of @session, or NULL
 * @memberships: for each of @members, and then for @backup
 */
struct lfb_hop {
	struct lfb_row row;
	u32 session;
	u32 port;
	u32 backup;
	u32 may_wait;
	struct lfb_list members;
	struct bfd_health *health;
	struct lfb_membership *memberships;
};

/* The outputs of a failover. */
enum {
	LFB_FAILOVER_IPV4_OUT,
	LFB_FAILOVER_IPV6_OUT,
	LFB_FAILOVER_EXCEPTION_OUT
};

/* prefix.c; under the datapath's lock. */
bool lfb_prefixes_use(const struct lfb *lfb, u32 selector);

/* group.c; likewise. @groups is a failover's private data. */
int lfb_group_enter(struct xarray *groups, struct lfb_hop *group);
void lfb_group_leave(struct xarray *groups, struct lfb_hop *group);
struct hlist_head *lfb_groups_of(struct xarray *groups, u32 selector);

/* reference.c */
lfb_references_fn lfb_prefix_references, lfb_next_hop_references,
	lfb_hop_references;

#endif /* KFE_LFB_ROUTE_H */
