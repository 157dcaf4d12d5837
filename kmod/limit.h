/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LIMIT_H
#define KFE_LIMIT_H

#include <linux/netlink.h>
#include <linux/user_namespace.h>
#include <linux/xarray.h>
#include <net/net_namespace.h>

/**
 * struct kfe_limit - how many of something fit
 * @most: a module parameter; what exists stays when it is lowered
 * @refusal: the text that names it
 */
struct kfe_limit {
	unsigned int most;
	const char *refusal;
};

extern struct kfe_limit kfe_max_sessions, kfe_max_listeners, kfe_max_profiles,
	kfe_max_lfbs, kfe_max_links, kfe_max_prefixes, kfe_max_rows,
	kfe_max_keyed_rows;

/* Any user can make such a namespace, so they all share the userns_* limits. */
static inline bool kfe_net_is_confined(const struct net *net)
{
	return net->user_ns != &init_user_ns;
}

int kfe_limit_check(const struct kfe_limit *limit, unsigned int count,
		    struct netlink_ext_ack *extack);
unsigned int kfe_count_entries(struct xarray *entries);

#endif /* KFE_LIMIT_H */
