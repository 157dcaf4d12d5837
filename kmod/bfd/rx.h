/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_RX_H
#define KFE_BFD_RX_H

#include <linux/netlink.h>

struct bfd_table;

int bfd_rx_get(struct bfd_table *table, bool ipv6,
	       struct netlink_ext_ack *extack);
void bfd_rx_put(struct bfd_table *table, bool ipv6);

#endif /* KFE_BFD_RX_H */
