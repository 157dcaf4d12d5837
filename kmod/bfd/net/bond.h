/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_MEMBER_H
#define KFE_BFD_MEMBER_H

#include <linux/netfilter.h>

/**
 * struct bfd_member - an interface that has micro-BFD sessions
 * @list: in the list of all, which is also read under RCU
 * @net: its namespace
 * @name: the interface is bound by it, as a session's is
 * @blockers: how many of its sessions keep traffic off it
 * @sessions: for IPv4 and for IPv6; under the lock of their table
 * @users: its references; this and the next two are under bfd_member_lock
 * @dev: the interface while it is in a bond, else NULL; also read under RCU
 * @hooks: registered on @dev
 * @rcu: delays the free for the hooks
 */
struct bfd_member {
	struct list_head list;
	struct net *net;
	char name[IFNAMSIZ];
	atomic_t blockers;
	int sessions[2];
	unsigned int users;
	struct net_device *dev;
	struct nf_hook_ops hooks[2];
	struct rcu_head rcu;
};

extern const u8 bfd_member_address[ETH_ALEN];

int bfd_member_init(nf_hookfn *ingress);
void bfd_member_exit(void);

struct bfd_member *bfd_member_get(struct net *net, const char *name,
				  struct netlink_ext_ack *extack);
void bfd_member_put(struct bfd_member *member);
void bfd_member_block(struct bfd_member *member, bool block);
struct net_device *bfd_member_bond(struct net_device *dev);

#endif /* KFE_BFD_MEMBER_H */
