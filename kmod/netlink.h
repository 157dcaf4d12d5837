/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_NETLINK_H
#define KFE_NETLINK_H

#include "netlink-gen.h"

/**
 * struct kfe_nl_secret - an attribute that is wiped from a request
 * @attr: its type; 0 ends a list
 * @inside: for a nest, the list of what to wipe in it; or NULL
 */
struct kfe_nl_secret {
	u16 attr;
	const struct kfe_nl_secret *inside;
};

extern const struct kfe_nl_secret *const kfe_nl_secrets[KFE_CMD_MAX + 1];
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

struct sk_buff *kfe_nl_reply_new(struct genl_info *info, size_t size);
int kfe_nl_finish(struct genl_info *info, struct sk_buff *reply, int err);

#endif /* KFE_NETLINK_H */
