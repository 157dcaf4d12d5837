// SPDX-License-Identifier: GPL-2.0
/* A namespace's sessions: their indexes, and what each must have to itself. */
#include <linux/random.h>
#include <linux/rhashtable.h>

#include "bfd/net/bond.h"
#include "log.h"
#include "rx.h"
#include "send.h"
#include "table.h"

/* A path may leave its interface, its local address or both open. In this order
 * a session that names the address comes before one that does not.
 */
#define BFD_OPEN_IFNAME 1U
#define BFD_OPEN_LOCAL 2U
#define BFD_OPEN_FORMS 4U

unsigned int bfd_table_id __read_mostly;
bool bfd_table_closed;

static const struct rhashtable_params bfd_discr_params = {
	.head_offset = offsetof(struct bfd_session, by_discr),
	.key_offset = offsetof(struct bfd_session, discr),
	.key_len = sizeof(u32),
	.nelem_hint = 3,
	.automatic_shrinking = true,
};

static const struct rhashtable_params bfd_path_params = {
	.head_offset = offsetof(struct bfd_session, by_path),
	.key_offset = offsetof(struct bfd_session, path),
	.key_len = sizeof(struct bfd_path),
	.nelem_hint = 3,
	.automatic_shrinking = true,
};

static const struct rhashtable_params bfd_link_params = {
	.head_offset = offsetof(struct bfd_session, by_link),
	.key_offset = offsetof(struct bfd_session, link),
	.key_len = sizeof(struct bfd_link),
	.nelem_hint = 3,
	.automatic_shrinking = true,
};

static const struct rhashtable_params bfd_peer_params = {
	.head_offset = offsetof(struct bfd_session, by_peer),
	.key_offset = offsetof(struct bfd_session, path.peer),
	.key_len = sizeof(struct in6_addr),
	.nelem_hint = 3,
	.automatic_shrinking = true,
};

static const struct rhashtable_params bfd_name_params = {
	.head_offset = offsetof(struct bfd_session, by_name),
	.key_offset = offsetof(struct bfd_session, name),
	.key_len = sizeof_field(struct bfd_session, name),
	.nelem_hint = 3,
	.automatic_shrinking = true,
};

/* While a change is in hand, a new session and a deleted one may have one key.
 * Each of these returns 0 for a match.
 */
static int bfd_discr_runs(struct rhashtable_compare_arg *arg, const void *obj)
{
	const struct bfd_session *s = obj;

	return s->discr != *(const u32 *)arg->key || READ_ONCE(s->dead);
}

static int bfd_key_runs(struct rhashtable_compare_arg *arg, const void *obj)
{
	return rhashtable_compare(arg, obj) ||
	       READ_ONCE(((const struct bfd_session *)obj)->dead);
}

static int bfd_key_stays(struct rhashtable_compare_arg *arg, const void *obj)
{
	return rhashtable_compare(arg, obj) || bfd_session_is_deleted(obj);
}

static __always_inline struct bfd_session *
bfd_table_lookup(struct rhashtable *index, const void *key,
		 struct rhashtable_params params, rht_obj_cmpfn_t compare)
{
	params.obj_cmpfn = compare;
	return rhashtable_lookup_fast(index, key, params);
}

struct bfd_session *bfd_table_find_discr(struct bfd_table *table, u32 discr)
{
	return bfd_table_lookup(&table->by_discr, &discr, bfd_discr_params,
				bfd_discr_runs);
}

static struct bfd_session *bfd_table_find_holder(struct bfd_table *table,
						 u32 discr)
{
	return bfd_table_lookup(&table->by_discr, &discr, bfd_discr_params,
				bfd_key_stays);
}

struct bfd_session *bfd_table_find_path(struct bfd_table *table,
					const struct bfd_path *path)
{
	return bfd_table_lookup(&table->by_path, path, bfd_path_params,
				bfd_key_stays);
}

/* @name is zero-padded like a session's. */
struct bfd_session *bfd_table_find_name(struct bfd_table *table,
					const char *name)
{
	return bfd_table_lookup(&table->by_name, name, bfd_name_params,
				bfd_key_stays);
}

static struct bfd_session *bfd_table_find_form(struct bfd_table *table,
					       const struct bfd_path *path,
					       unsigned int form)
{
	struct bfd_path key = *path;

	if (form & BFD_OPEN_LOCAL)
		key.local = in6addr_any;
	if (form & BFD_OPEN_IFNAME)
		memset(key.ifname, 0, sizeof(key.ifname));
	return bfd_table_lookup(&table->by_path, &key, bfd_path_params,
				bfd_key_runs);
}

/* The session for a packet that has no Your Discriminator, under RCU. */
struct bfd_session *bfd_table_find_origin(struct bfd_table *table,
					  const struct bfd_origin *from)
{
	struct bfd_link link = { .ipv6 = bfd_path_is_ipv6(&from->path) };
	struct bfd_session *s, *misrouted = NULL;
	struct rhlist_head *list;
	unsigned int form;

	for (form = 0; form < BFD_OPEN_FORMS; form++) {
		s = bfd_table_find_form(table, &from->path, form);
		/* The session checks its route again, under its lock. */
		if (s && (s->path.ifname[0] || bfd_path_is_routed(&s->path) ||
			  READ_ONCE(s->route.ifindex) == from->dev->ifindex))
			return s;
		misrouted = misrouted ?: s;
	}
	/* It refuses the packet, and can then say why it is not Up. */
	if (misrouted || !(from->dev->flags & IFF_POINTOPOINT) ||
	    from->path.kind != KFE_BFD_KIND_SINGLE_HOP)
		return misrouted;

	/* RFC 5881 6: any source will do, if that leaves no doubt. */
	memcpy(link.ifname, from->path.ifname, IFNAMSIZ);
	list = rhltable_lookup(&table->by_link, &link, bfd_link_params);
	if (!list || rcu_access_pointer(list->next))
		return NULL;
	return container_of(list, struct bfd_session, by_link);
}

/* Where @s really runs; what is still open stays zero. Under RCU. */
struct bfd_path bfd_table_path_in_use(struct bfd_session *s)
{
	struct bfd_path path = s->path;
	struct net_device *dev;

	spin_lock_bh(&s->lock);
	if (ipv6_addr_any(&path.local))
		path.local = s->route.local;
	dev = dev_get_by_index_rcu(s->table->net, s->route.ifindex);
	if (!path.ifname[0] && dev)
		strscpy_pad(path.ifname, dev->name, IFNAMSIZ);
	spin_unlock_bh(&s->lock);
	return path;
}

/* Could the peer take them for one session? What is open may turn out alike. */
static bool bfd_paths_collide(const struct bfd_path *a,
			      const struct bfd_path *b)
{
	if (a->kind != b->kind || a->target != b->target ||
	    strcmp(a->vrf, b->vrf))
		return false;
	if (!bfd_path_is_routed(a) && a->ifname[0] && b->ifname[0] &&
	    strcmp(a->ifname, b->ifname))
		return false;
	return ipv6_addr_any(&a->local) || ipv6_addr_any(&b->local) ||
	       ipv6_addr_equal(&a->local, &b->local);
}

/* The session on the path of the new @s, however that was spelled. One that has
 * any of @ignored_owners counts only if it is spelled alike.
 */
struct bfd_session *bfd_table_find_twin(struct bfd_session *s,
					u32 ignored_owners)
{
	struct bfd_session *other,
		*twin = bfd_table_find_path(s->table, &s->path);
	struct rhlist_head *list, *at;
	struct bfd_path ours, theirs;

	lockdep_assert_held(&s->table->lock);

	rcu_read_lock();
	ours = bfd_table_path_in_use(s);
	list = rhltable_lookup(&s->table->by_peer, &ours.peer, bfd_peer_params);
	rhl_for_each_entry_rcu(other, at, list, by_peer) {
		if (twin)
			break;
		if (bfd_session_is_deleted(other) ||
		    bfd_drafted(other, owners) & ignored_owners)
			continue;
		theirs = bfd_table_path_in_use(other);
		if (bfd_paths_collide(&ours, &theirs))
			twin = other;
	}
	rcu_read_unlock();
	return twin;
}

static void bfd_table_find_link(struct bfd_session *s)
{
	struct net_device *dev;

	rcu_read_lock();
	dev = dev_get_by_index_rcu(s->table->net, s->route.ifindex);
	if (dev && dev->flags & IFF_POINTOPOINT &&
	    s->path.kind == KFE_BFD_KIND_SINGLE_HOP)
		strscpy(s->link.ifname, dev->name, IFNAMSIZ);
	rcu_read_unlock();
	s->link.ipv6 = bfd_path_is_ipv6(&s->path);
}

/* RFC 7130 2.2 */
static int bfd_table_join_bond(struct bfd_session *s,
			       struct netlink_ext_ack *extack)
{
	struct bfd_member *member = bfd_member_get(s->table->net,
						   s->path.ifname, extack);

	if (IS_ERR(member))
		return PTR_ERR(member);
	s->member = member;
	if (!member->sessions[bfd_path_is_ipv6(&s->path)])
		return 0;
	NL_SET_ERR_MSG(extack, "This member has a session of this IP version");
	return -EEXIST;
}

static int bfd_table_listen(struct bfd_session *s,
			    struct netlink_ext_ack *extack)
{
	struct bfd_port *port;

	if (s->path.kind == KFE_BFD_KIND_ECHO_ONLY)
		return 0;
	if (s->path.kind == KFE_BFD_KIND_MICRO)
		return bfd_table_join_bond(s, extack);
	port = bfd_port_get(&s->table->ports, &s->path,
			    s->path.target ? 0 : bfd_path_port(&s->path),
			    extack);
	if (IS_ERR(port))
		return PTR_ERR(port);
	s->port = port;
	return 0;
}

static unsigned int bfd_table_port_slot(const struct bfd_session *s)
{
	return (u16)(s->source_port - s->table->port_offset) % BFD_SOURCE_PORTS;
}

/* RFC 5881 4: a port of its own for each session, while there are enough. */
static void bfd_table_get_port(struct bfd_session *s)
{
	struct bfd_table *table = s->table;
	int slot;

	/* RFC 7881 2: an initiator sends from where it listens. */
	if (s->path.target) {
		s->source_port = s->port->sock->sk->sk_num;
		return;
	}
	if (s->source_port) {
		slot = bfd_table_port_slot(s);
		s->owns_port = ida_alloc_range(&table->source_ports, slot, slot,
					       GFP_KERNEL_ACCOUNT) >= 0;
		return;
	}
	slot = ida_alloc_max(&table->source_ports, BFD_SOURCE_PORTS - 1,
			     GFP_KERNEL_ACCOUNT);
	s->owns_port = slot >= 0;
	if (!s->owns_port)
		slot = table->count;
	s->source_port = BFD_SOURCE_PORT_MIN +
			 (slot + table->port_offset) % BFD_SOURCE_PORTS;
}

static void bfd_table_put_port(struct bfd_session *s)
{
	if (s->owns_port)
		ida_free(&s->table->source_ports, bfd_table_port_slot(s));
}

/* Store @entry at *@id, or if that is 0 at the lowest free one. */
int bfd_table_index(struct xarray *entries, u32 *id, void *entry,
		    const struct kfe_limit *limit,
		    struct netlink_ext_ack *extack)
{
	int err = kfe_limit_check(limit, kfe_count_entries(entries), extack);

	if (err)
		return err;
	if (*id)
		err = xa_insert(entries, *id, entry, GFP_KERNEL_ACCOUNT);
	else
		err = xa_alloc(entries, id, entry, XA_LIMIT(1, U32_MAX),
			       GFP_KERNEL_ACCOUNT);
	return err == -EBUSY ? -EEXIST : err;
}

/* Sessions that come by themselves keep clear of the ids in saved files. */
#define BFD_FIRST_PASSING_ID 1000001

static int bfd_table_get_id(struct bfd_session *s)
{
	bool passing = s->owners & BFD_PASSING_OWNERS;
	struct bfd_table *table = s->table;
	int err;

	if (passing && !s->id)
		bfd_health_resume(s);
	if (s->id)
		return xa_insert(&table->sessions, s->id, s,
				 GFP_KERNEL_ACCOUNT);
	err = xa_alloc_cyclic(&table->sessions, &s->id, s,
			      XA_LIMIT(passing ? BFD_FIRST_PASSING_ID : 1,
				       U32_MAX),
			      &table->next_id[passing], GFP_KERNEL_ACCOUNT);
	return min(err, 0);
}

/* Does no harm to an index that @s is not in. */
static void bfd_table_unhash(struct bfd_session *s)
{
	struct bfd_table *table = s->table;

	rhashtable_remove_fast(&table->by_name, &s->by_name, bfd_name_params);
	rhltable_remove(&table->by_link, &s->by_link, bfd_link_params);
	rhltable_remove(&table->by_peer, &s->by_peer, bfd_peer_params);
	rhashtable_remove_fast(&table->by_discr, &s->by_discr,
			       bfd_discr_params);
	rhashtable_remove_fast(&table->by_path, &s->by_path, bfd_path_params);
}

/* After a failure too, the caller undoes it with bfd_table_unhash(). */
static int bfd_table_hash(struct bfd_session *s)
{
	struct bfd_table *table = s->table;
	int err;

	/* RFC 5880 6.8.1: unique, nonzero and random. */
	while (!s->discr || bfd_table_find_holder(table, s->discr))
		s->discr = get_random_u32();

	err = rhashtable_insert_fast(&table->by_path, &s->by_path,
				     bfd_path_params);
	if (!err)
		err = rhashtable_insert_fast(&table->by_discr, &s->by_discr,
					     bfd_discr_params);
	if (!err)
		err = rhltable_insert(&table->by_peer, &s->by_peer,
				      bfd_peer_params);
	if (!err && s->link.ifname[0])
		err = rhltable_insert(&table->by_link, &s->by_link,
				      bfd_link_params);
	if (!err && s->name[0])
		err = rhashtable_insert_fast(&table->by_name, &s->by_name,
					     bfd_name_params);
	return err;
}

/* @s has got its id (1), or has lost it (-1). */
void bfd_table_count(struct bfd_session *s, int change)
{
	s->table->count += change;
	if (s->member)
		s->member->sessions[bfd_path_is_ipv6(&s->path)] += change;
}

/* The session will keep trying, so this is a warning. */
static void bfd_table_warn_route(const struct bfd_session *s,
				 struct netlink_ext_ack *extack)
{
	int err = s->route.error;

	if (err == -ENODEV)
		NL_SET_ERR_MSG(
			extack,
			"The interface or the VRF is missing, or the one is not in the other; the session waits");
	else if (extack && extack->_msg)
		return;
	else if (err == -EADDRNOTAVAIL)
		NL_SET_ERR_MSG(
			extack,
			"No usable local address yet; the session stays down until there is one");
	else if (err == -ENOLINK)
		NL_SET_ERR_MSG(
			extack,
			"The interface is in no bond, or in one of mode tlb or alb; the session stays down until that changes");
	else if (err == -ENETDOWN)
		NL_SET_ERR_MSG(
			extack,
			"The interface is down; the session stays down until it is up");
	else if (err && bfd_path_is_routed(&s->path))
		NL_SET_ERR_MSG(
			extack,
			"There is no route to the peer; the session stays down until there is one");
	else if (err)
		NL_SET_ERR_MSG(
			extack,
			"The peer is not on a connected network; the session stays down until it is, or give its interface");
	else if (s->route.assumed)
		NL_SET_ERR_MSG(
			extack,
			"The peer is not on a connected network; it is taken to be on the interface's link");
}

/* Is all free that the new @s asks for? */
int bfd_table_check(const struct bfd_session *s, struct netlink_ext_ack *extack)
{
	struct bfd_table *table = s->table;

	lockdep_assert_held(&table->lock);

	if (s->name[0] && bfd_table_find_name(table, s->name))
		NL_SET_ERR_MSG(extack, "A session with this name exists");
	else if (xa_load(&table->sessions, s->id))
		NL_SET_ERR_MSG(extack, "A session with this id exists");
	else if (bfd_table_find_holder(table, s->discr))
		NL_SET_ERR_MSG(extack,
			       "A session with this discriminator exists");
	else
		return kfe_limit_check(&kfe_max_sessions, table->count, extack);
	return -EEXIST;
}

/**
 * bfd_table_enter() - give a session its indexes and ports, but do not start it
 * @s: from bfd_session_alloc(), with its owners and route, and without a twin
 * @extack: gets the cause of a refusal other than -ENOMEM, or a warning
 *
 * Return: 0, or a negative errno, after which the caller releases @s.
 */
int bfd_table_enter(struct bfd_session *s, struct netlink_ext_ack *extack)
{
	int err;

	lockdep_assert_held(&s->table->lock);

	if (READ_ONCE(bfd_table_closed)) {
		NL_SET_ERR_MSG(extack, "The module is being unloaded");
		return -ESHUTDOWN;
	}
	err = bfd_table_check(s, extack) ?: bfd_table_listen(s, extack);
	if (err)
		return err;
	bfd_table_get_port(s);
	bfd_table_find_link(s);
	err = bfd_table_hash(s) ?: bfd_table_get_id(s);
	if (err)
		return err;
	bfd_table_count(s, 1);
	bfd_table_warn_route(s, extack);
	return 0;
}

/* @s has lost its id, and has stopped or has never started. It is freed. */
void bfd_table_release(struct bfd_session *s)
{
	lockdep_assert_held(&s->table->lock);

	bfd_table_unhash(s);
	bfd_table_put_port(s);
	bfd_member_put(s->member);
	bfd_port_put(s->port);
	bfd_session_free(s);
}

static void bfd_table_rehash(struct bfd_session *s, const struct bfd_path *path,
			     const struct bfd_link *link)
{
	struct bfd_table *table = s->table;
	int err;

	rhltable_remove(&table->by_link, &s->by_link, bfd_link_params);
	rhashtable_remove_fast(&table->by_path, &s->by_path, bfd_path_params);
	spin_lock_bh(&s->lock);
	s->path = *path;
	s->link = *link;
	spin_unlock_bh(&s->lock);
	err = rhashtable_insert_fast(&table->by_path, &s->by_path,
				     bfd_path_params);
	if (!err && link->ifname[0])
		err = rhltable_insert(&table->by_link, &s->by_link,
				      bfd_link_params);
	/* Its discriminator still finds it. */
	if (err)
		kfe_log(bfd, ERR, "no memory to index session %u", s->id);
}

/**
 * bfd_table_move() - give a session another interface name or VRF
 * @s: not of micro-BFD; nothing is done if it has been Up
 * @path: its new path, or the one that it has
 * @point_to_point: the interface is
 *
 * Return: 0, or a negative errno if @s stays where it is.
 */
int bfd_table_move(struct bfd_session *s, const struct bfd_path *path,
		   bool point_to_point)
{
	struct bfd_session *there = bfd_table_find_path(s->table, path);
	struct bfd_link link = { .ipv6 = s->link.ipv6 };
	struct bfd_port *port = NULL;

	lockdep_assert_held(&s->table->lock);

	if (point_to_point && path->kind == KFE_BFD_KIND_SINGLE_HOP)
		memcpy(link.ifname, path->ifname, IFNAMSIZ);
	if (there && there != s)
		return -EEXIST;
	if (there && !strcmp(link.ifname, s->link.ifname))
		return 0;
	if (s->port)
		port = bfd_port_get(&s->table->ports, path, s->port->number,
				    NULL);
	if (IS_ERR(port))
		return PTR_ERR(port);
	if (bfd_session_pause_if_new(s)) {
		bfd_table_rehash(s, path, &link);
		swap(s->port, port);
		bfd_session_resume(s);
	}
	bfd_port_put(port);
	return 0;
}

void bfd_table_switch(struct bfd_table *table, bool admin_up, bool force_down)
{
	struct bfd_session *s;
	unsigned long id;

	lockdep_assert_held(&table->lock);

	WRITE_ONCE(table->admin_up, admin_up);
	WRITE_ONCE(table->force_down, force_down);
	xa_for_each(&table->sessions, id, s) {
		/* One that is yet to start will look at them then. */
		if (!s->dead)
			bfd_session_refresh(s);
		cond_resched();
	}
}

/* All but the work items. */
int bfd_table_init(struct bfd_table *table, struct net *net)
{
	int err;

	table->net = net;
	table->port_offset = get_random_u16();
	table->generation = 1;
	table->admin_up = true;
	table->ports.net = net;
	table->ports.receive = bfd_rx_packet;
	INIT_LIST_HEAD(&table->ports.list);
	mutex_init(&table->lock);
	mutex_init(&table->health_lock);
	xa_init_flags(&table->healths, XA_FLAGS_ACCOUNT);
	xa_init_flags(&table->sessions, XA_FLAGS_ALLOC1 | XA_FLAGS_ACCOUNT);
	xa_init_flags(&table->profiles, XA_FLAGS_ALLOC1 | XA_FLAGS_ACCOUNT);
	xa_init_flags(&table->listeners, XA_FLAGS_ALLOC1 | XA_FLAGS_ACCOUNT);
	ida_init(&table->source_ports);

	table->stats = alloc_percpu(struct bfd_stats);
	if (!table->stats)
		return -ENOMEM;
	err = rhashtable_init(&table->by_discr, &bfd_discr_params);
	if (err)
		goto err_stats;
	err = rhashtable_init(&table->by_path, &bfd_path_params);
	if (err)
		goto err_discr;
	err = rhltable_init(&table->by_link, &bfd_link_params);
	if (err)
		goto err_path;
	err = rhashtable_init(&table->by_name, &bfd_name_params);
	if (err)
		goto err_link;
	err = rhltable_init(&table->by_peer, &bfd_peer_params);
	if (err)
		goto err_name;
	return 0;

err_name:
	rhashtable_destroy(&table->by_name);
err_link:
	rhltable_destroy(&table->by_link);
err_path:
	rhashtable_destroy(&table->by_path);
err_discr:
	rhashtable_destroy(&table->by_discr);
err_stats:
	free_percpu(table->stats);
	return err;
}

/* It has been empty for a grace period. */
void bfd_table_destroy(struct bfd_table *table)
{
	rhltable_destroy(&table->by_peer);
	rhashtable_destroy(&table->by_name);
	rhltable_destroy(&table->by_link);
	rhashtable_destroy(&table->by_path);
	rhashtable_destroy(&table->by_discr);
	free_percpu(table->stats);
	ida_destroy(&table->source_ports);
	xa_destroy(&table->sessions);
	xa_destroy(&table->listeners);
	xa_destroy(&table->profiles);
	xa_destroy(&table->healths);
	mutex_destroy(&table->health_lock);
	mutex_destroy(&table->lock);
}
