/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_NETLINK_H
#define KFE_NETLINK_H

#include <net/genetlink.h>
#include <uapi/kfe.h>

enum {
	KFE_NLGRP_BFD,
	KFE_NLGRP_PACKET,
};

#define KFE_OWNER_MASK                                          \
	(KFE_OWNER_STATIC | KFE_OWNER_FORCES | KFE_OWNER_SNMP | \
	 KFE_OWNER_FRR | KFE_OWNER_UNSOLICITED)

#define KFE_STRING(max_len)                              \
	{                                                \
		.type = NLA_NUL_STRING, .len = (max_len) \
	}

extern struct genl_family kfe_nl_family;

/* Macros, for the text must be a literal. They yield @err. */
#define kfe_refuse(extack, err, text)         \
	({                                    \
		NL_SET_ERR_MSG(extack, text); \
		(err);                        \
	})
#define kfe_refuse_attr(extack, attr, err, text)         \
	({                                               \
		NL_SET_ERR_MSG_ATTR(extack, attr, text); \
		(err);                                   \
	})
#define kfe_nl_refuse(info, err, text) kfe_refuse((info)->extack, err, text)

static inline u32 kfe_nl_u32(const struct genl_info *info, int attr, u32 absent)
{
	return info->attrs[attr] ? nla_get_u32(info->attrs[attr]) : absent;
}

int kfe_log_set_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_nl_permit(struct sk_buff *skb, struct genl_info *info);
struct sk_buff *kfe_nl_reply_new(struct genl_info *info, size_t size);
int kfe_nl_finish(struct genl_info *info, struct sk_buff *reply, int err);

#endif /* KFE_NETLINK_H */
