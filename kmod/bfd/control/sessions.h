/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_CHANGE_H
#define KFE_BFD_CHANGE_H

#include <net/genetlink.h>

#include "select.h"

/* Runs under the table's lock. @reply is NULL if the operation has none. */
typedef int bfd_nl_fn(struct bfd_table *table, const struct bfd_selector *sel,
		      struct genl_info *info, struct sk_buff *reply);

bfd_nl_fn bfd_change_new, bfd_change_set, bfd_change_del, bfd_change_flush;
bfd_nl_fn bfd_change_key_add, bfd_change_key_del, bfd_change_poll;

bool bfd_change_would_wait(const struct bfd_session *s);

#endif /* KFE_BFD_CHANGE_H */
