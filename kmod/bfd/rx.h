/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_RX_H
#define KFE_BFD_RX_H

#include "table.h"

int bfd_rx_packet(struct sock *sk, struct sk_buff *skb);
bool bfd_rx_micro(struct bfd_table *table, struct sk_buff *skb);
void bfd_rx_origin(struct bfd_origin *from, const struct sk_buff *skb,
		   const void *header, const struct net_device *dev);
int bfd_rx_read(struct bfd_frame *frame, struct bfd_packet *pkt,
		const struct sk_buff *skb, int offset, int len);
void bfd_rx_finish(struct bfd_table *table, struct sk_buff *skb,
		   const struct bfd_origin *from, int reason);

#endif /* KFE_BFD_RX_H */
