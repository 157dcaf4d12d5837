/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LOCK_H
#define KFE_LOCK_H

#include <net/genetlink.h>

int kfe_lock_doit(struct sk_buff *skb, struct genl_info *info);
int kfe_lock_init(void);
void kfe_lock_exit(void);

#endif /* KFE_LOCK_H */
