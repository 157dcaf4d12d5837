/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_KEYS_H
#define KFE_BFD_KEYS_H

#include <net/genetlink.h>

#include "bfd/proto/auth.h"

/* What a request says of keys. An attribute is NULL if it is absent. */
struct bfd_key_request {
	const struct nlattr *type;
	const struct nlattr *id;
	const struct nlattr *secret;
	const struct nlattr *file;
	struct netlink_ext_ack *extack;
};

/* Sessions and listeners have the same attributes, by other numbers. */
#define BFD_KEY_REQUEST(info, set)                                          \
	(&(struct bfd_key_request){ (info)->attrs[KFE_A_##set##_AUTH_TYPE], \
				    (info)->attrs[KFE_A_##set##_KEY_ID],    \
				    (info)->attrs[KFE_A_##set##_KEY],       \
				    (info)->attrs[KFE_A_##set##_KEY_FILE],  \
				    (info)->extack })

/* Each returns what is to replace @old: @old itself if the request changes
 * nothing, NULL for no authentication, or an ERR_PTR().
 */
typedef struct bfd_auth *bfd_keys_fn(struct bfd_auth *old,
				     const struct bfd_key_request *asked);

bfd_keys_fn bfd_keys_set, bfd_keys_add, bfd_keys_del;
struct bfd_auth *bfd_keys_copy(const struct bfd_auth *old, u8 type,
			       const struct bfd_key_request *asked);

bool bfd_keys_put_files(struct sk_buff *skb, int type,
			const struct bfd_auth *auth);

#endif /* KFE_BFD_KEYS_H */
