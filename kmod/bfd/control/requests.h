/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_NETLINK_H
#define KFE_BFD_NETLINK_H

#include <linux/xarray.h>
#include <net/genetlink.h>

/* Returns true if there is no room. */
typedef bool bfd_nl_put_fn(struct sk_buff *skb, void *entry);

int bfd_nl_dump_all(struct sk_buff *skb, struct netlink_callback *cb,
		    struct xarray *entries, bfd_nl_put_fn *put);
void bfd_nl_wipe(struct genl_info *info, int attr);

int bfd_nl_new_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_set_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_del_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_get_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int bfd_nl_flush_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_key_add_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_key_del_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_poll_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_nl_global_set_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_listener_new_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_listener_del_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_listener_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int bfd_profile_new_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_profile_set_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_profile_del_doit(struct sk_buff *skb, struct genl_info *info);
int bfd_profile_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int bfd_nl_stats_get_doit(struct sk_buff *skb, struct genl_info *info);

#endif /* KFE_BFD_NETLINK_H */
