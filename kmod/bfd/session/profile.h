/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PROFILE_H
#define KFE_BFD_PROFILE_H

#include "table.h"

/**
 * struct bfd_profile - settings that sessions share, under the table's lock
 * @id: its index in the table
 * @name: never changes
 * @owners: the enum kfe_owner that made it
 * @sessions: how many use it; it stays while any does
 * @settings: only those in its .own count
 */
struct bfd_profile {
	u32 id;
	char name[KFE_BFD_MAX_NAME_LEN + 1];
	u32 owners;
	u32 sessions;
	struct bfd_settings settings;
};

static inline struct bfd_profile *bfd_profile_find(struct bfd_table *table,
						   const char *name)
{
	struct bfd_profile *profile;
	unsigned long id;

	lockdep_assert_held(&table->lock);

	xa_for_each(&table->profiles, id, profile)
		if (!strcmp(profile->name, name))
			return profile;
	return NULL;
}

/* A session takes on @settings (1), or gives them up (-1). */
static inline void bfd_profile_count(const struct bfd_settings *settings,
				     int change)
{
	if (settings->profile)
		settings->profile->sessions += change;
}

#endif /* KFE_BFD_PROFILE_H */
