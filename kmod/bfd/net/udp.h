/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PORT_H
#define KFE_BFD_PORT_H

#include <linux/netlink.h>

#include "bfd/proto/path.h"

/* A namespace's ports. Their owner lets one caller at a time get or put them. */
struct bfd_ports {
	struct net *net;
	struct list_head list;
	int (*receive)(struct sock *sk, struct sk_buff *skb);
};

/**
 * struct bfd_port - an open UDP port
 * @list: in @set
 * @set: those of its namespace
 * @sock: its socket
 * @users: the sessions and listeners that receive on it
 * @number: as it was asked for; 0 for any, which is never shared
 * @kind: that of the sessions
 * @ipv6: their IP version
 * @vrf: their VRF, which the socket is bound to
 * @rebind: binds the socket to the VRF that has the name now
 * @rcu: delays the free for the receive path
 */
struct bfd_port {
	struct list_head list;
	struct bfd_ports *set;
	struct socket *sock;
	unsigned int users;
	u16 number;
	u32 kind;
	bool ipv6;
	char vrf[IFNAMSIZ];
	struct work_struct rebind;
	struct rcu_head rcu;
};

struct bfd_port *bfd_port_get(struct bfd_ports *set,
			      const struct bfd_path *path, u16 number,
			      struct netlink_ext_ack *extack);
void bfd_port_put(struct bfd_port *port);
void bfd_port_follow_vrf(struct bfd_port *port);

#endif /* KFE_BFD_PORT_H */
