/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_RX_H
#define KFE_BFD_RX_H

#include <linux/netfilter.h>

#include "table.h"

int bfd_rx_packet(struct sock *sk, struct sk_buff *skb);
nf_hookfn bfd_rx_micro;
void bfd_rx_origin(struct bfd_origin *from, const struct sk_buff *skb,
		   const void *header, const struct net_device *dev);
int bfd_rx_read(struct bfd_frame *frame, struct bfd_packet *pkt,
		const struct sk_buff *skb, int offset, int len);
void bfd_rx_count(struct bfd_table *table, const struct bfd_origin *from,
		  int reason);
void bfd_rx_finish(struct bfd_table *table, struct sk_buff *skb,
		   const struct bfd_origin *from, int reason);

/* Before UDP, an skb may hold several payloads that GRO has put end to end, up
 * to @end. This is the length of the one at @offset.
 */
static inline int bfd_rx_payload_len(const struct sk_buff *skb, int offset,
				     int end)
{
	return min_t(int, end - offset, skb_shinfo(skb)->gso_size ?: INT_MAX);
}

#endif /* KFE_BFD_RX_H */
