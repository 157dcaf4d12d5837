/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_SELECT_H
#define KFE_BFD_SELECT_H

#include <net/netlink.h>

#include "bfd/session/table.h"

/**
 * struct bfd_selector - the sessions that a request speaks of; zero means any
 * @path: addresses, interface, VRF and kind
 * @spelling: the interface as it was given, which may be a former name
 * @has_vrf: the VRF counts, even if it is the default one
 * @has_kind: likewise
 * @name: the session's name, zero-padded
 * @id: the session's id
 * @owners: enum kfe_owner bits, of which a session must have one
 */
struct bfd_selector {
	struct bfd_path path;
	char spelling[IFNAMSIZ];
	bool has_vrf;
	bool has_kind;
	char name[KFE_BFD_MAX_NAME_LEN + 1];
	u32 id;
	u32 owners;
};

int bfd_select_name(char name[KFE_BFD_MAX_NAME_LEN + 1],
		    const struct nlattr *attr, struct netlink_ext_ack *extack);
int bfd_select_parse(struct bfd_selector *sel, struct net *net,
		     struct nlattr **attrs, struct netlink_ext_ack *extack);
struct bfd_session *bfd_select_next(struct bfd_table *table,
				    const struct bfd_selector *sel,
				    unsigned long *id);
struct bfd_session *bfd_select_one(struct bfd_table *table,
				   const struct bfd_selector *sel,
				   struct netlink_ext_ack *extack);

#endif /* KFE_BFD_SELECT_H */
