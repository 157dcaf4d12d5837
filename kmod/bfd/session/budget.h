/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_BUDGET_H
#define KFE_BFD_BUDGET_H

#include "table.h"

u64 bfd_budget_pause_ns(const struct bfd_session *s);
s64 bfd_budget_cost_pps(const struct bfd_settings *settings);
int bfd_budget_charge(const struct bfd_table *table, s64 more_pps,
		      struct netlink_ext_ack *extack);

#endif /* KFE_BFD_BUDGET_H */
