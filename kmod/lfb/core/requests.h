/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LFB_NETLINK_H
#define KFE_LFB_NETLINK_H

#include <net/genetlink.h>
#include <uapi/kfe.h>

/* policy.c */
extern const struct nla_policy lfb_policy[KFE_A_LFB_MAX + 1];
extern const struct nla_policy lfb_name_policy[KFE_A_LFB_INSTANCE + 1];
extern const struct nla_policy lfb_class_policy[KFE_A_LFB_CLASS + 1];
extern const struct nla_policy lfb_link_policy[KFE_A_LFB_LINK_MAX + 1];
extern const struct nla_policy lfb_row_policy[KFE_A_LFB_ROW_MAX + 1];
extern const struct nla_policy lfb_row_get_policy[KFE_A_LFB_ROW_MAX + 1];
extern const struct nla_policy lfb_change_policy[KFE_A_LFB_CHANGE_MAX + 1];
extern const struct nla_policy lfb_global_policy[KFE_A_LFB_GLOBAL_MAX + 1];
extern const struct nla_policy
	lfb_metadatum_policy[KFE_A_LFB_METADATUM_MAX + 1];
extern const struct nla_policy lfb_send_policy[KFE_A_LFB_PACKET_METADATA + 1];
extern const struct nla_policy lfb_trace_policy[KFE_A_LFB_PACKET_DATA + 1];

int lfb_change_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_get_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int lfb_reset_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_class_load_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_link_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int lfb_row_get_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_row_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb);
int lfb_global_set_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_global_get_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_packet_send_doit(struct sk_buff *skb, struct genl_info *info);
int lfb_trace_doit(struct sk_buff *skb, struct genl_info *info);

#endif /* KFE_LFB_NETLINK_H */
