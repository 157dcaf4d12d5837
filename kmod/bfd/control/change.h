/* SPDX-License-Identifier: GPL-2.0 */
/* A change: edits of a namespace's BFD that take effect all together, or not at
 * all. Each edit is made in the indexes at once, so that the next one sees it.
 * Packets, peers and event listeners see nothing before the commit.
 */
#ifndef KFE_BFD_CHANGE_H
#define KFE_BFD_CHANGE_H

#include <net/genetlink.h>

#include "bfd/session/table.h"

/* For the record of an edit. It is small, and a deletion or an undo cannot fail. */
#define BFD_GFP_RECORD (GFP_KERNEL_ACCOUNT | __GFP_NOFAIL)

/**
 * struct bfd_change - edits in hand; it holds the table's lock
 * @table: that table
 * @extack: for a refusal or a warning; may be NULL
 * @drafts: of the sessions that it has edited
 * @steps: its other edits, in their order
 * @admin_up: what the table's switch is to be
 * @force_down: likewise
 * @next_id: what the table's was at first
 */
struct bfd_change {
	struct bfd_table *table;
	struct netlink_ext_ack *extack;
	struct list_head drafts;
	struct list_head steps;
	bool admin_up;
	bool force_down;
	u32 next_id[2];
};

/* Completes an edit that put @new in the place of @old, or else undoes it. */
typedef void bfd_step_fn(struct bfd_table *table, void *old, void *new,
			 bool stands);

void bfd_change_begin(struct bfd_change *change, struct bfd_table *table,
		      struct netlink_ext_ack *extack);
int bfd_change_add(struct bfd_change *change, struct bfd_session *s);
void bfd_change_set(struct bfd_change *change, struct bfd_session *s,
		    const struct bfd_settings *settings, struct bfd_auth *auth,
		    u32 owners);
void bfd_change_del(struct bfd_change *change, struct bfd_session *s);
void bfd_change_index(struct xarray *entries, u32 id, void *entry);
void bfd_change_step(struct bfd_change *change, bfd_step_fn *end, void *old,
		     void *new);
int bfd_change_end(struct bfd_change *change, int err, bool dry_run);

#endif /* KFE_BFD_CHANGE_H */
