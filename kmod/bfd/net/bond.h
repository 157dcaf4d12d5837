/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_MEMBER_H
#define KFE_BFD_MEMBER_H

#include <linux/netfilter.h>

#include "bfd/session/table.h"

/**
 * struct bfd_member - an interface that has micro-BFD sessions
 * @list: in the list of all, which is also read under RCU
 * @table: that of its namespace
 * @name: the interface is bound by it, as a session's is
 * @blockers: how many of its sessions keep traffic off it
 * @in_use: it has a session, for IPv4 and for IPv6; this and the next two are
 *	under bfd_member_lock
 * @dev: the interface while it is in a bond, else NULL; also read under RCU
 * @hooks: registered on @dev
 * @rcu: delays the free for the hooks
 */
struct bfd_member {
	struct list_head list;
	struct bfd_table *table;
	char name[IFNAMSIZ];
	atomic_t blockers;
	bool in_use[2];
	struct net_device *dev;
	struct nf_hook_ops hooks[2];
	struct rcu_head rcu;
};

extern const u8 bfd_member_address[ETH_ALEN];

int bfd_member_init(void);
void bfd_member_exit(void);

int bfd_member_get(struct bfd_session *s, struct netlink_ext_ack *extack);
void bfd_member_put(struct bfd_session *s);
void bfd_member_block(struct bfd_member *member, bool block);
struct net_device *bfd_member_bond(struct net_device *dev);

#endif /* KFE_BFD_MEMBER_H */
