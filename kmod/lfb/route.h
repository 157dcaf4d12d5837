/* SPDX-License-Identifier: GPL-2.0 */
/* The rows that lead from a prefix to a next hop. */
#ifndef KFE_LFB_ROUTE_H
#define KFE_LFB_ROUTE_H

#include "lfb.h"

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

/* A guarded next hop or, if it has members, a group. */
struct lfb_hop {
	struct lfb_row row;
	u32 session;
	u32 port;
	u32 backup;
	struct lfb_list members;
};

/* The outputs of a failover. */
enum {
	LFB_FAILOVER_IPV4_OUT,
	LFB_FAILOVER_IPV6_OUT,
	LFB_FAILOVER_EXCEPTION_OUT
};

/* prefix.c; under the datapath's lock. */
const struct lfb_row *lfb_prefix_get(const struct lfb *lfb,
				     struct nlattr **attrs);
bool lfb_prefixes_use(const struct lfb *lfb, u32 selector);

#endif /* KFE_LFB_ROUTE_H */
