// SPDX-License-Identifier: GPL-2.0
/* Profiles, and the bfd-profile-* operations. */
#include "bfd/session/profile.h"
#include "control.h"
#include "select.h"

/* A profile was added or deleted. */
static void bfd_profile_end(struct bfd_table *table, void *old, void *new,
			    bool stands)
{
	struct bfd_profile *profile = old ?: new;

	if (stands)
		bfd_table_touch(table);
	else
		bfd_change_index(&table->profiles, profile->id, old);
	kfree(stands ? old : new);
}

/* @old is a copy of the settings that the profile @new had. */
static void bfd_profile_end_set(struct bfd_table *table, void *old, void *new,
				bool stands)
{
	struct bfd_profile *profile = new;

	if (!stands)
		/* A notification may read .own, and either value will do. */
		data_race(profile->settings = *(struct bfd_settings *)old);
	kfree(old);
}

/* Give @profile the settings @next, and every session of it its part of them. */
static int bfd_profile_apply(const struct bfd_edit *edit,
			     struct bfd_profile *profile,
			     const struct bfd_settings *next)
{
	struct bfd_change *change = edit->change;
	struct bfd_settings settings;
	struct bfd_session *s;
	unsigned long id;

	xa_for_each(&change->table->sessions, id, s) {
		cond_resched();
		if (bfd_drafted(s, settings).profile != profile)
			continue;
		settings = bfd_drafted(s, settings);
		if (bfd_settings_inherit(&settings, s->path.kind, next,
					 edit->info))
			return -EINVAL;
		bfd_change_set(change, s, &settings, bfd_drafted(s, auth),
			       bfd_drafted(s, owners));
	}
	bfd_change_step(change, bfd_profile_end_set,
			kmemdup(&profile->settings, sizeof(settings),
				BFD_GFP_RECORD),
			profile);
	/* Meanwhile a notification may read .own, and either value will do. */
	data_race(profile->settings = *next);
	return 0;
}

static u32 bfd_profile_id(const struct genl_info *info)
{
	return kfe_nl_u32(info, KFE_A_BFD_ID, 0);
}

/* By name, by id, or by both. */
static struct bfd_profile *bfd_profile_select(struct bfd_table *table,
					      struct genl_info *info)
{
	const struct nlattr *name = info->attrs[KFE_A_BFD_PROFILE];
	u32 id = bfd_profile_id(info);
	struct bfd_profile *profile;

	if (!name && !id)
		return ERR_PTR(kfe_nl_refuse(
			info, -EINVAL, "A profile's name or id is required"));
	profile = name ? bfd_profile_find(table, nla_data(name)) :
			 xa_load(&table->profiles, id);
	if (!profile || (id && id != profile->id))
		return ERR_PTR(kfe_nl_refuse(info, -ENOENT, "No such profile"));
	return profile;
}

static int bfd_profile_add(struct bfd_change *change,
			   const struct bfd_profile *wanted,
			   struct genl_info *info)
{
	struct bfd_profile *profile;
	int err;

	profile = kmemdup(wanted, sizeof(*wanted), GFP_KERNEL_ACCOUNT);
	if (!profile)
		return -ENOMEM;
	err = bfd_table_index(&change->table->profiles, &profile->id, profile,
			      &kfe_max_profiles, info->extack);
	if (err)
		kfree(profile);
	else
		bfd_change_step(change, bfd_profile_end, NULL, profile);
	if (err == -EEXIST)
		GENL_SET_ERR_MSG(info, "A profile with this id exists");
	return err;
}

int bfd_edit_profile_new(const struct bfd_edit *edit)
{
	struct genl_info *info = edit->info;
	const struct nlattr *name = info->attrs[KFE_A_BFD_PROFILE];
	struct bfd_profile *old, wanted = {
		.id = bfd_profile_id(info),
		.owners = kfe_nl_u32(info, KFE_A_BFD_OWNERS, 0) ?:
				  KFE_OWNER_STATIC,
	};
	int err;

	if (!name)
		return kfe_nl_refuse(info, -EINVAL, "A profile needs a name");
	err = bfd_select_name(wanted.name, name, info->extack) ?:
		      bfd_settings_read_numbers(&wanted.settings, info);
	if (err)
		return err;

	old = bfd_profile_find(edit->change->table, wanted.name);
	if (!old)
		return bfd_profile_add(edit->change, &wanted, info);
	if (!info->attrs[KFE_A_BFD_REPLACE] ||
	    (wanted.id && wanted.id != old->id))
		return kfe_nl_refuse(info, -EEXIST,
				     "A profile with this name exists");
	return bfd_profile_apply(edit, old, &wanted.settings);
}

int bfd_edit_profile_set(const struct bfd_edit *edit)
{
	struct bfd_profile *profile = bfd_profile_select(edit->change->table,
							 edit->info);
	struct bfd_settings next;

	if (IS_ERR(profile))
		return PTR_ERR(profile);
	next = profile->settings;
	return bfd_settings_read_numbers(&next, edit->info) ?:
		       bfd_profile_apply(edit, profile, &next);
}

int bfd_edit_profile_del(const struct bfd_edit *edit)
{
	struct bfd_table *table = edit->change->table;
	struct bfd_profile *profile = bfd_profile_select(table, edit->info);

	if (IS_ERR(profile))
		return PTR_ERR(profile);
	if (profile->sessions)
		return kfe_nl_refuse(edit->info, -EBUSY,
				     "Sessions use this profile");
	xa_erase(&table->profiles, profile->id);
	bfd_change_step(edit->change, bfd_profile_end, profile, NULL);
	return 0;
}

/* There are no sessions, and no more requests can come. */
void bfd_profile_free_all(struct bfd_table *table)
{
	struct bfd_profile *profile;
	unsigned long id;

	xa_for_each(&table->profiles, id, profile)
		kfree(profile);
}

static bool bfd_profile_put(struct sk_buff *skb, void *entry)
{
	const struct bfd_profile *profile = entry;

	return nla_put_u32(skb, KFE_A_BFD_ID, profile->id) ||
	       nla_put_string(skb, KFE_A_BFD_PROFILE, profile->name) ||
	       nla_put_u32(skb, KFE_A_BFD_OWNERS, profile->owners) ||
	       nla_put_u32(skb, KFE_A_BFD_SESSIONS, profile->sessions) ||
	       bfd_settings_put_numbers(skb, &profile->settings,
					profile->settings.own);
}

int kfe_nl_bfd_profile_get_dumpit(struct sk_buff *skb,
				  struct netlink_callback *cb)
{
	struct bfd_table *table = bfd_table_of(sock_net(cb->skb->sk));

	return bfd_nl_dump_all(skb, cb, &table->profiles, bfd_profile_put);
}
