// SPDX-License-Identifier: GPL-2.0
/* A session's health, kept for as long as next hops name its id. So a next hop
 * does not return to a dead link when the session ends because it has failed.
 */
#include "bfd/health.h"
#include "table.h"

/* Its session has ended by itself, and one may come again on its path. */
#define BFD_HEALTH_AWAITED XA_MARK_0

/**
 * struct bfd_health_entry - an id that next hops name
 * @health: what they read; written under the session's lock, if there is one
 * @id: its index in the table's healths
 * @users: the next hops
 * @path: that of the session, once it is awaited
 * @rcu: delays the free for packets
 */
struct bfd_health_entry {
	struct bfd_health health;
	u32 id;
	unsigned int users;
	struct bfd_path path;
	struct rcu_head rcu;
};

/* After each change of @s->health, and when @s starts. */
void bfd_health_publish(const struct bfd_session *s)
{
	struct bfd_health_entry *entry;

	lockdep_assert_held(&s->lock);

	rcu_read_lock();
	entry = xa_load(&s->table->healths, s->id);
	if (entry)
		WRITE_ONCE(entry->health.value, s->health);
	rcu_read_unlock();
}

/* Returns false if no session has this id. */
static bool bfd_health_refresh(struct bfd_table *table, u32 id)
{
	struct bfd_session *s;
	bool alive = false;

	rcu_read_lock();
	s = xa_load(&table->sessions, id);
	if (s) {
		spin_lock_bh(&s->lock);
		/* A paused one counts. One that ends now has yet to tell us. */
		alive = s->created_ns;
		if (alive)
			bfd_health_publish(s);
		spin_unlock_bh(&s->lock);
	}
	rcu_read_unlock();
	return alive;
}

static void bfd_health_release(struct bfd_table *table,
			       struct bfd_health_entry *entry)
{
	lockdep_assert_held(&table->health_lock);

	if (--entry->users)
		return;
	xa_erase(&table->healths, entry->id);
	kfree_rcu(entry, rcu);
}

static struct bfd_health_entry *bfd_health_open(struct bfd_table *table, u32 id)
{
	struct bfd_health_entry *entry = xa_load(&table->healths, id);

	if (entry)
		return entry;
	entry = kzalloc(sizeof(*entry), GFP_KERNEL_ACCOUNT);
	if (!entry)
		return NULL;
	entry->id = id;
	entry->health.value = KFE_LFB_HEALTH_UNPROVEN;
	if (!xa_insert(&table->healths, id, entry, GFP_KERNEL_ACCOUNT))
		return entry;
	kfree(entry);
	return NULL;
}

/* Returns an ERR_PTR() on failure: -ENOENT if no session has or is to get @id,
 * unless the caller @may_wait for one.
 */
struct bfd_health *bfd_health_get(struct net *net, u32 id, bool may_wait)
{
	struct bfd_table *table = bfd_table_of(net);
	struct bfd_health *health = ERR_PTR(-ENOMEM);
	struct bfd_health_entry *entry;

	mutex_lock(&table->health_lock);
	entry = bfd_health_open(table, id);
	if (entry) {
		entry->users++;
		health = &entry->health;
		if (!bfd_health_refresh(table, id) && !may_wait &&
		    !xa_get_mark(&table->healths, id, BFD_HEALTH_AWAITED)) {
			bfd_health_release(table, entry);
			health = ERR_PTR(-ENOENT);
		}
	}
	mutex_unlock(&table->health_lock);
	return health;
}

void bfd_health_put(struct net *net, struct bfd_health *health)
{
	struct bfd_table *table = bfd_table_of(net);

	mutex_lock(&table->health_lock);
	bfd_health_release(table, container_of(health, struct bfd_health_entry,
					       health));
	mutex_unlock(&table->health_lock);
}

/* The new @s has no id yet. It gets that of its forerunner on this path, if next
 * hops await it, and with that the failure.
 */
void bfd_health_resume(struct bfd_session *s)
{
	struct bfd_table *table = s->table;
	struct bfd_health_entry *entry;
	unsigned long id;

	lockdep_assert_held(&table->lock);

	mutex_lock(&table->health_lock);
	xa_for_each_marked(&table->healths, id, entry, BFD_HEALTH_AWAITED) {
		if (memcmp(&entry->path, &s->path, sizeof(s->path)) ||
		    xa_load(&table->sessions, id))
			continue;
		s->id = id;
		s->health = min(s->health, entry->health.value);
		break;
	}
	mutex_unlock(&table->health_lock);
}

/* @s has stopped. Only one that somebody has deleted leaves its next hops good. */
void bfd_health_end(const struct bfd_session *s, struct netlink_ext_ack *extack)
{
	struct bfd_table *table = s->table;
	struct bfd_health_entry *entry;

	/* The same change has given the id to another. */
	if (xa_load(&table->sessions, s->id))
		return;
	mutex_lock(&table->health_lock);
	entry = xa_load(&table->healths, s->id);
	if (entry && !(s->owners & ~BFD_PASSING_OWNERS)) {
		entry->path = s->path;
		xa_set_mark(&table->healths, s->id, BFD_HEALTH_AWAITED);
		NL_SET_ERR_MSG(
			extack,
			"A next hop uses a deleted session; it keeps its health until the session is back");
	} else if (entry) {
		WRITE_ONCE(entry->health.value, KFE_LFB_HEALTH_GOOD);
		xa_clear_mark(&table->healths, s->id, BFD_HEALTH_AWAITED);
		NL_SET_ERR_MSG(
			extack,
			"A next hop uses a deleted session; it counts as good, even on a dead link, until a session has that id");
	}
	mutex_unlock(&table->health_lock);
}
