/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_NETLINK_H
#define KFE_BFD_NETLINK_H

#include <linux/xarray.h>
#include <net/genetlink.h>

/* Returns true if there is no room. */
typedef bool bfd_nl_put_fn(struct sk_buff *skb, void *entry);

int bfd_nl_dump_all(struct sk_buff *skb, struct netlink_callback *cb,
		    struct xarray *entries, bfd_nl_put_fn *put);

#endif /* KFE_BFD_NETLINK_H */
