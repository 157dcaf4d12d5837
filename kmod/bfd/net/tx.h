/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_TX_H
#define KFE_BFD_TX_H

#include <linux/in6.h>
#include <net/dst.h>

/**
 * struct bfd_datagram - a packet to send
 * @source: its source address
 * @destination: its destination, which for an echo is not the peer
 * @source_port: its source port
 * @port: its destination port
 * @dscp: its class
 * @data: the payload
 * @len: the size of that
 * @padded_len: what zeros are to bring the payload up to
 */
struct bfd_datagram {
	struct in6_addr source;
	struct in6_addr destination;
	u16 source_port;
	u16 port;
	u8 dscp;
	const void *data;
	u16 len;
	u16 padded_len;
};

int bfd_tx_route(struct net *net, struct dst_entry *dst,
		 const struct bfd_datagram *out);
int bfd_tx_member(struct net_device *dev, const struct bfd_datagram *out);

#endif /* KFE_BFD_TX_H */
