/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PORT_H
#define KFE_BFD_PORT_H

#include <linux/netlink.h>

#include "table.h"

/**
 * struct bfd_port - an open UDP port
 * @list: in its table, under the table's lock
 * @table: that table
 * @sock: its socket
 * @users: the sessions that receive on it
 * @kind: theirs, which decides the number
 * @ipv6: their IP version
 * @vrf: their VRF, which the socket is bound to
 */
struct bfd_port {
	struct list_head list;
	struct bfd_table *table;
	struct socket *sock;
	unsigned int users;
	u32 kind;
	bool ipv6;
	char vrf[IFNAMSIZ];
};

int bfd_port_get(struct bfd_session *s, struct netlink_ext_ack *extack);
void bfd_port_put(struct bfd_session *s);
void bfd_port_follow_vrf(struct bfd_port *port);

#endif /* KFE_BFD_PORT_H */
