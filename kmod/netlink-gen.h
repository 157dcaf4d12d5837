/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_NETLINK_GEN_H
#define KFE_NETLINK_GEN_H

#include <net/genetlink.h>
#include <uapi/kfe.h>

enum {
	KFE_NLGRP_BFD,
	KFE_NLGRP_PACKET,
};

extern const struct nla_policy kfe_prefix_nl_policy[KFE_A_PREFIX_MAX + 1];
extern const struct nla_policy kfe_lfb_nl_policy[KFE_A_LFB_MAX + 1];
extern const struct nla_policy kfe_lfb_link_nl_policy[KFE_A_LFB_LINK_MAX + 1];
extern const struct nla_policy kfe_lfb_row_nl_policy[KFE_A_LFB_ROW_MAX + 1];
extern const struct nla_policy kfe_lfb_metadatum_nl_policy[KFE_A_LFB_METADATUM_MAX + 1];
extern const struct nla_policy kfe_bfd_new_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_set_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_del_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_get_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_flush_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_key_add_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_key_del_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_poll_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_global_set_nl_policy[KFE_A_BFD_STATS_MAX + 1];
extern const struct nla_policy kfe_bfd_listener_new_nl_policy[KFE_A_BFD_LISTENER_MAX + 1];
extern const struct nla_policy kfe_bfd_listener_del_nl_policy[KFE_A_BFD_LISTENER_MAX + 1];
extern const struct nla_policy kfe_bfd_profile_new_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_profile_set_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_bfd_profile_del_nl_policy[KFE_A_BFD_MAX + 1];
extern const struct nla_policy kfe_lfb_change_nl_policy[KFE_A_LFB_CHANGE_MAX + 1];
extern const struct nla_policy kfe_lfb_get_nl_policy[KFE_A_LFB_MAX + 1];
extern const struct nla_policy kfe_lfb_reset_nl_policy[KFE_A_LFB_MAX + 1];
extern const struct nla_policy kfe_lfb_class_load_nl_policy[KFE_A_LFB_MAX + 1];
extern const struct nla_policy kfe_lfb_row_get_nl_policy[KFE_A_LFB_ROW_MAX + 1];
extern const struct nla_policy kfe_lfb_global_set_nl_policy[KFE_A_LFB_GLOBAL_MAX + 1];
extern const struct nla_policy kfe_lfb_packet_send_nl_policy[KFE_A_LFB_PACKET_MAX + 1];
extern const struct nla_policy kfe_lfb_trace_nl_policy[KFE_A_LFB_PACKET_MAX + 1];
extern const struct nla_policy kfe_log_set_nl_policy[KFE_A_LOG_MAX + 1];
extern const struct nla_policy kfe_bfd_change_nl_policy[KFE_A_BFD_CHANGE_MAX + 1];

extern const struct genl_ops kfe_nl_ops[30];
extern const struct genl_multicast_group kfe_nl_groups[2];

int kfe_nl_bfd_new_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_del_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_get_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_bfd_flush_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_stats_get_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_key_add_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_key_del_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_poll_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_global_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_listener_new_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_listener_del_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_listener_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_bfd_profile_new_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_profile_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_profile_del_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_profile_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_lfb_change_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_get_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_lfb_reset_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_class_load_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_link_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_lfb_row_get_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_row_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int kfe_nl_lfb_global_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_global_get_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_packet_send_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lfb_trace_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_log_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_lock_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_bfd_change_doit(struct sk_buff *skb, struct genl_info *info);

#endif /* KFE_NETLINK_GEN_H */
