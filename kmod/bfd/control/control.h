/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of this folder share. */
#ifndef KFE_BFD_CONTROL_H
#define KFE_BFD_CONTROL_H

#include "bfd/session/listener.h"
#include "change.h"
#include "netlink.h"

/**
 * struct bfd_edit - a request for one edit, alone or in a batch
 * @change: the change that it is part of
 * @info: has its attributes
 * @head: the same as they came, for those that are repeated
 * @len: their size
 * @reply: NULL if none is wanted
 */
struct bfd_edit {
	struct bfd_change *change;
	struct genl_info *info;
	const struct nlattr *head;
	int len;
	struct sk_buff *reply;
};

/* After a refusal, the whole change is undone. */
typedef int bfd_edit_fn(const struct bfd_edit *edit);

/* sessions.c */
bfd_edit_fn bfd_edit_new, bfd_edit_set, bfd_edit_del, bfd_edit_flush;
bfd_edit_fn bfd_edit_key_add, bfd_edit_key_del, bfd_edit_global;
bool bfd_session_would_wait(const struct bfd_session *s);

/* profiles.c */
bfd_edit_fn bfd_edit_profile_new, bfd_edit_profile_set, bfd_edit_profile_del;
void bfd_profile_free_all(struct bfd_table *table);

/* listeners.c */
bfd_edit_fn bfd_edit_listener_new, bfd_edit_listener_del;
void bfd_listener_del(struct bfd_change *change, struct bfd_listener *listener);
int bfd_listener_follow(struct bfd_change *change, struct bfd_listener *old);

/* requests.c. A bfd_nl_put_fn returns true if there is no room. */
typedef bool bfd_nl_put_fn(struct sk_buff *skb, void *entry);

int bfd_nl_dump_all(struct sk_buff *skb, struct netlink_callback *cb,
		    struct xarray *entries, bfd_nl_put_fn *put);

/* follow.c and unsolicited.c */
extern struct notifier_block bfd_follow_notifier;
void bfd_follow_work(struct work_struct *work);
void bfd_unsolicited_work(struct work_struct *work);

#endif /* KFE_BFD_CONTROL_H */
