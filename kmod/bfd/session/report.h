/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_REPORT_H
#define KFE_BFD_REPORT_H

#include <net/netlink.h>

#include "table.h"

/* Attributes, with their padding, average well under 16 bytes. */
#define BFD_REPORT_SIZE \
	(16 * (KFE_A_BFD_MAX + BFD_HISTORY * KFE_A_BFD_TRANSITION_MAX))

bool bfd_report_path(struct sk_buff *skb, const struct bfd_session *s);
int bfd_report_session(struct sk_buff *skb, const struct bfd_session *s);
int bfd_report_stats(struct sk_buff *skb, const struct bfd_table *table);
void bfd_report_notify(const struct bfd_session *s, u8 cmd);

#endif /* KFE_BFD_REPORT_H */
