/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_BUDGET_H
#define KFE_BFD_BUDGET_H

#include "table.h"

u64 bfd_budget_pause_ns(const struct bfd_session *s);
int bfd_budget_charge(const struct bfd_session *s,
		      const struct bfd_settings *from,
		      const struct bfd_settings *to,
		      struct netlink_ext_ack *extack);

#endif /* KFE_BFD_BUDGET_H */
