// SPDX-License-Identifier: GPL-2.0
/* Profiles, and the bfd-profile-* operations. */
#include "bfd/session/profile.h"

#include "bfd/session/budget.h"
#include "bfd/session/echo-hook.h"
#include "netlink.h"
#include "requests.h"
#include "select.h"

typedef int bfd_profile_fn(struct bfd_table *table, struct genl_info *info);

struct bfd_profile *bfd_profile_find(struct bfd_table *table, const char *name)
{
	struct bfd_profile *profile;
	unsigned long id;

	lockdep_assert_held(&table->lock);

	xa_for_each(&table->profiles, id, profile)
		if (!strcmp(profile->name, name))
			return profile;
	return NULL;
}

/* The next session of @profile with an id above *@id, which it updates. */
static struct bfd_session *bfd_profile_next(struct bfd_table *table,
					    const struct bfd_profile *profile,
					    unsigned long *id)
{
	struct bfd_session *s;

	do {
		cond_resched();
		s = xa_find_after(&table->sessions, id, U32_MAX, XA_PRESENT);
	} while (s && s->settings.profile != profile);
	return s;
}

/* Give every session of @profile its part of @next, or change nothing. */
static int bfd_profile_apply(struct bfd_table *table,
			     struct bfd_profile *profile,
			     const struct bfd_settings *next,
			     struct genl_info *info)
{
	struct bfd_settings settings, old;
	unsigned long id = 0, ready = 0;
	struct bfd_session *s;
	s64 more_pps = 0;
	int err = 0;

	while (!err && (s = bfd_profile_next(table, profile, &id))) {
		settings = s->settings;
		err = bfd_settings_inherit(&settings, s->path.kind, next, info) ?:
			      bfd_loop_get(s, &settings);
		ready += !err;
		more_pps += bfd_budget_cost_pps(&settings) -
			    bfd_budget_cost_pps(&s->settings);
	}
	err = err ?: bfd_budget_charge(table, more_pps, info->extack);
	/* Meanwhile a notification may read .own, and either value will do. */
	if (!err)
		data_race(profile->settings = *next);

	for (id = 0; ready--;) {
		s = bfd_profile_next(table, profile, &id);
		settings = old = s->settings;
		bfd_settings_inherit(&settings, s->path.kind, next, info);
		if (!err)
			bfd_session_configure(s, &settings, s->auth, s->owners);
		bfd_loop_put(s, err ? &settings : &old);
	}
	return err;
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

static int bfd_profile_add(struct bfd_table *table,
			   const struct bfd_profile *wanted,
			   struct genl_info *info)
{
	struct bfd_profile *profile;
	int err;

	profile = kmemdup(wanted, sizeof(*wanted), GFP_KERNEL_ACCOUNT);
	if (!profile)
		return -ENOMEM;
	err = bfd_table_index(&table->profiles, &profile->id, profile,
			      &kfe_max_profiles, info->extack);
	if (err)
		kfree(profile);
	else
		bfd_table_touch(table);
	if (err == -EEXIST)
		GENL_SET_ERR_MSG(info, "A profile with this id exists");
	return err;
}

static int bfd_profile_new(struct bfd_table *table, struct genl_info *info)
{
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

	old = bfd_profile_find(table, wanted.name);
	if (!old)
		return bfd_profile_add(table, &wanted, info);
	if (!info->attrs[KFE_A_BFD_REPLACE] ||
	    (wanted.id && wanted.id != old->id))
		return kfe_nl_refuse(info, -EEXIST,
				     "A profile with this name exists");
	return bfd_profile_apply(table, old, &wanted.settings, info);
}

static int bfd_profile_set(struct bfd_table *table, struct genl_info *info)
{
	struct bfd_profile *profile = bfd_profile_select(table, info);
	struct bfd_settings next;

	if (IS_ERR(profile))
		return PTR_ERR(profile);
	next = profile->settings;
	return bfd_settings_read_numbers(&next, info) ?:
		       bfd_profile_apply(table, profile, &next, info);
}

static int bfd_profile_del(struct bfd_table *table, struct genl_info *info)
{
	struct bfd_profile *profile = bfd_profile_select(table, info);

	if (IS_ERR(profile))
		return PTR_ERR(profile);
	if (profile->sessions)
		return kfe_nl_refuse(info, -EBUSY, "Sessions use this profile");
	kfree(xa_erase(&table->profiles, profile->id));
	bfd_table_touch(table);
	return 0;
}

/* There are no sessions, and no more requests can come. */
void bfd_profile_del_all(struct bfd_table *table)
{
	struct bfd_profile *profile;
	unsigned long id;

	xa_for_each(&table->profiles, id, profile)
		kfree(profile);
	xa_destroy(&table->profiles);
}

static int bfd_profile_call(struct genl_info *info, bfd_profile_fn *fn)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	int err;

	mutex_lock(&table->lock);
	err = fn(table, info);
	mutex_unlock(&table->lock);
	return kfe_nl_finish(info, NULL, err);
}

int kfe_nl_bfd_profile_new_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_profile_call(info, bfd_profile_new);
}

int kfe_nl_bfd_profile_set_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_profile_call(info, bfd_profile_set);
}

int kfe_nl_bfd_profile_del_doit(struct sk_buff *skb, struct genl_info *info)
{
	return bfd_profile_call(info, bfd_profile_del);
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
