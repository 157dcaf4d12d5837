// SPDX-License-Identifier: GPL-2.0
/* From a hop selector to the groups that name it, so that a next hop's change
 * need not search them all. A row is listed from its check until its release,
 * which includes the time when a request has only proposed or replaced it.
 */
#include "route.h"

static u32 lfb_group_size(const struct lfb_hop *group)
{
	return group->members.count + !!group->backup;
}

static u32 lfb_group_selector(const struct lfb_hop *group, u32 i)
{
	return i < group->members.count ? group->members.items[i] :
					  group->backup;
}

/* A list of struct lfb_membership, or NULL if it would be empty. */
struct hlist_head *lfb_groups_of(struct xarray *groups, u32 selector)
{
	return xa_load(groups, selector);
}

static struct hlist_head *lfb_groups_open(struct xarray *groups, u32 selector)
{
	struct hlist_head *list = xa_load(groups, selector);

	if (list)
		return list;
	list = kzalloc(sizeof(*list), LFB_GFP);
	if (list && !xa_insert(groups, selector, list, LFB_GFP))
		return list;
	kfree(list);
	return NULL;
}

void lfb_group_leave(struct xarray *groups, struct lfb_hop *group)
{
	u32 i, selector;

	for (i = 0; i < lfb_group_size(group) && group->memberships[i].group;
	     i++) {
		selector = lfb_group_selector(group, i);
		hlist_del(&group->memberships[i].node);
		if (hlist_empty(xa_load(groups, selector)))
			kfree(xa_erase(groups, selector));
	}
	kfree(group->memberships);
}

int lfb_group_enter(struct xarray *groups, struct lfb_hop *group)
{
	struct hlist_head *list;
	u32 i;

	group->memberships = kcalloc(lfb_group_size(group),
				     sizeof(*group->memberships), LFB_GFP);
	if (!group->memberships)
		return -ENOMEM;
	for (i = 0; i < lfb_group_size(group); i++) {
		list = lfb_groups_open(groups, lfb_group_selector(group, i));
		if (!list) {
			lfb_group_leave(groups, group);
			return -ENOMEM;
		}
		group->memberships[i].group = group;
		hlist_add_head(&group->memberships[i].node, list);
	}
	return 0;
}
