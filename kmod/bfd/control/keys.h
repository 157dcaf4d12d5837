/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_KEYS_H
#define KFE_BFD_KEYS_H

#include <net/genetlink.h>

#include "bfd/proto/auth.h"

/* Each returns what is to replace @old: @old itself if the request changes
 * nothing, NULL for no authentication, or an ERR_PTR().
 */
struct bfd_auth *bfd_keys_set(struct bfd_auth *old, struct genl_info *info);
struct bfd_auth *bfd_keys_add(struct bfd_auth *old, struct genl_info *info);
struct bfd_auth *bfd_keys_del(struct bfd_auth *old, struct genl_info *info);

bool bfd_keys_put_files(struct sk_buff *skb, int type,
			const struct bfd_auth *auth);
bool bfd_keys_put(struct sk_buff *skb, const struct bfd_auth *auth);

#endif /* KFE_BFD_KEYS_H */
