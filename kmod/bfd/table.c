// SPDX-License-Identifier: GPL-2.0
/* A namespace's sessions: their indexes, and what each must have to itself. */
#include <linux/random.h>
#include <linux/rhashtable.h>
#include <linux/rtnetlink.h>
#include <net/net_namespace.h>
#include <net/netns/generic.h>

#include "rx.h"
#include "table.h"

/* RFC 5881 4 */
#define BFD_SOURCE_PORT_MIN 49152U
#define BFD_SOURCE_PORTS 16384U

/* A path may leave its local address, its interface or both open. */
#define BFD_OPEN_LOCAL 1U
#define BFD_OPEN_IFNAME 2U
#define BFD_OPEN_FORMS 4U

static unsigned int bfd_table_id __read_mostly;
static bool bfd_table_closed;

static const struct rhashtable_params bfd_discr_params = {
	.head_offset = offsetof(struct bfd_session, by_discr),
	.key_offset = offsetof(struct bfd_session, fsm.local_discr),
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

struct bfd_table *bfd_table_of(const struct net *net)
{
	return net_generic(net, bfd_table_id);
}

/* A session that a lookup returns lasts under RCU or the table's lock. */
struct bfd_session *bfd_table_find_discr(struct bfd_table *table, u32 discr)
{
	return rhashtable_lookup_fast(&table->by_discr, &discr,
				      bfd_discr_params);
}

struct bfd_session *bfd_table_find_path(struct bfd_table *table,
					const struct bfd_path *path)
{
	return rhashtable_lookup_fast(&table->by_path, path, bfd_path_params);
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
	return bfd_table_find_path(table, &key);
}

/* The session for a packet that has no Your Discriminator, under RCU. */
struct bfd_session *bfd_table_find_origin(struct bfd_table *table,
					  const struct bfd_path *from,
					  bool point_to_point)
{
	struct bfd_link link = { .ipv6 = bfd_path_is_ipv6(from) };
	struct rhlist_head *list;
	struct bfd_session *s;
	unsigned int form;

	for (form = 0; form < BFD_OPEN_FORMS; form++) {
		s = bfd_table_find_form(table, from, form);
		if (s)
			return s;
	}
	if (!point_to_point)
		return NULL;

	/* RFC 5881 6: any source will do, if that leaves no doubt. */
	memcpy(link.ifname, from->ifname, IFNAMSIZ);
	list = rhltable_lookup(&table->by_link, &link, bfd_link_params);
	if (!list || rcu_access_pointer(list->next))
		return NULL;
	return container_of(list, struct bfd_session, by_link);
}

/* Would the peer take @other and the new session @s for the same one? */
static bool bfd_table_collide(struct bfd_session *other,
			      const struct bfd_session *s,
			      const struct bfd_path *used)
{
	bool same = true;

	spin_lock_bh(&other->lock);
	if (other->route.ifindex && s->route.ifindex)
		same = other->route.ifindex == s->route.ifindex;
	if (!ipv6_addr_any(&other->route.local) && !ipv6_addr_any(&used->local))
		same &= ipv6_addr_equal(&other->route.local, &used->local);
	spin_unlock_bh(&other->lock);
	return same;
}

/* Judge @s by the path that it really takes, however it was spelled. */
static int bfd_table_place(struct bfd_session *s)
{
	struct bfd_path used = s->path;
	struct bfd_session *other;
	struct net_device *dev;
	unsigned int form;

	if (s->route.dst)
		used.local = s->route.local;

	rcu_read_lock();
	dev = dev_get_by_index_rcu(s->table->net, s->route.ifindex);
	if (dev) {
		strscpy_pad(used.ifname, dev->name, IFNAMSIZ);
		if (dev->flags & IFF_POINTOPOINT)
			memcpy(s->link.ifname, used.ifname, IFNAMSIZ);
	}
	rcu_read_unlock();
	s->link.ipv6 = bfd_path_is_ipv6(&s->path);

	for (form = 0; form < BFD_OPEN_FORMS; form++) {
		other = bfd_table_find_form(s->table, &used, form);
		if (other && bfd_table_collide(other, s, &used))
			return -EEXIST;
	}
	return 0;
}

/* RFC 5881 4: a port of its own for each session, while there are enough. */
static void bfd_table_get_port(struct bfd_session *s)
{
	struct bfd_table *table = s->table;
	int slot = ida_alloc_max(&table->source_ports, BFD_SOURCE_PORTS - 1,
				 GFP_KERNEL_ACCOUNT);

	s->owns_port = slot >= 0;
	if (!s->owns_port)
		slot = table->count;
	s->source_port = BFD_SOURCE_PORT_MIN +
			 (slot + table->port_offset) % BFD_SOURCE_PORTS;
}

static void bfd_table_put_port(struct bfd_session *s)
{
	unsigned int slot = s->source_port - s->table->port_offset;

	if (s->owns_port)
		ida_free(&s->table->source_ports, slot % BFD_SOURCE_PORTS);
}

static int bfd_table_get_id(struct bfd_session *s,
			    struct netlink_ext_ack *extack)
{
	struct bfd_table *table = s->table;
	int err;

	if (s->id)
		err = xa_insert(&table->sessions, s->id, s, GFP_KERNEL_ACCOUNT);
	else
		err = xa_alloc_cyclic(&table->sessions, &s->id, s,
				      XA_LIMIT(1, U32_MAX), &table->next_id,
				      GFP_KERNEL_ACCOUNT);
	if (err == -EBUSY) {
		NL_SET_ERR_MSG(extack, "A session with this id exists");
		return -EEXIST;
	}
	return min(err, 0);
}

static int bfd_table_hash(struct bfd_session *s)
{
	struct bfd_table *table = s->table;
	int err;

	/* RFC 5880 6.8.1: unique, nonzero and random. */
	do {
		s->fsm.local_discr = get_random_u32();
	} while (!s->fsm.local_discr ||
		 bfd_table_find_discr(table, s->fsm.local_discr));

	err = rhashtable_lookup_insert_fast(&table->by_path, &s->by_path,
					    bfd_path_params);
	if (err)
		return err;
	err = rhashtable_insert_fast(&table->by_discr, &s->by_discr,
				     bfd_discr_params);
	if (err)
		goto err_path;
	if (s->link.ifname[0])
		err = rhltable_insert(&table->by_link, &s->by_link,
				      bfd_link_params);
	if (err)
		goto err_discr;
	return 0;

err_discr:
	rhashtable_remove_fast(&table->by_discr, &s->by_discr,
			       bfd_discr_params);
err_path:
	rhashtable_remove_fast(&table->by_path, &s->by_path, bfd_path_params);
	return err;
}

static void bfd_table_unhash(struct bfd_session *s)
{
	struct bfd_table *table = s->table;

	if (s->link.ifname[0])
		rhltable_remove(&table->by_link, &s->by_link, bfd_link_params);
	rhashtable_remove_fast(&table->by_discr, &s->by_discr,
			       bfd_discr_params);
	rhashtable_remove_fast(&table->by_path, &s->by_path, bfd_path_params);
}

static void bfd_table_count(struct bfd_table *table, int change)
{
	table->count += change;
	table->generation = table->generation + 1 ?: 1;
}

/* The session will keep trying, so this is a warning. */
static void bfd_table_warn_route(int err, struct netlink_ext_ack *extack)
{
	if (err == -EADDRNOTAVAIL)
		NL_SET_ERR_MSG(
			extack,
			"No usable local address yet; the session stays down until there is one");
	else if (err == -ENETDOWN)
		NL_SET_ERR_MSG(
			extack,
			"The interface is down; the session stays down until it is up");
	else if (err)
		NL_SET_ERR_MSG(
			extack,
			"The peer is not on a connected network; the session stays down until it is");
}

/**
 * bfd_table_add() - enter a session into its table and start it
 * @s: from bfd_session_alloc(), with its owners and, optionally, its id
 * @extack: gets the cause of a refusal other than -ENOMEM, or a warning
 *
 * Return: 0, or a negative errno, after which the caller frees @s.
 */
int bfd_table_add(struct bfd_session *s, struct netlink_ext_ack *extack)
{
	bool ipv6 = bfd_path_is_ipv6(&s->path);
	struct bfd_table *table = s->table;
	int err, route_err;

	lockdep_assert_held(&table->lock);

	if (READ_ONCE(bfd_table_closed)) {
		NL_SET_ERR_MSG(extack, "The module is being unloaded");
		return -ESHUTDOWN;
	}
	err = bfd_rx_get(table, ipv6, extack);
	if (err)
		return err;
	bfd_table_get_port(s);
	route_err = bfd_route_update(s, ktime_get_ns());

	err = bfd_table_place(s) ?: bfd_table_hash(s);
	if (err == -EEXIST)
		NL_SET_ERR_MSG(extack,
			       "A session to this peer over this path exists");
	if (err)
		goto err_port;
	err = bfd_table_get_id(s, extack);
	if (err)
		goto err_hash;

	bfd_table_count(table, 1);
	bfd_session_start(s);
	bfd_table_warn_route(route_err, extack);
	return 0;

err_hash:
	bfd_table_unhash(s);
err_port:
	bfd_table_put_port(s);
	bfd_rx_put(table, ipv6);
	return err;
}

void bfd_table_del(struct bfd_session *s)
{
	struct bfd_table *table = s->table;

	lockdep_assert_held(&table->lock);

	bfd_table_unhash(s);
	xa_erase(&table->sessions, s->id);
	bfd_table_count(table, -1);
	/* Its last packet needs the socket, so that goes afterwards. */
	bfd_session_stop(s);
	bfd_table_put_port(s);
	bfd_rx_put(table, bfd_path_is_ipv6(&s->path));
	bfd_session_free(s);
}

static void bfd_table_empty(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);
	struct bfd_session *s;
	unsigned long id;

	mutex_lock(&table->lock);
	xa_for_each(&table->sessions, id, s) {
		bfd_table_del(s);
		cond_resched();
	}
	mutex_unlock(&table->lock);
}

static int __net_init bfd_table_init(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);
	int err;

	table->net = net;
	table->port_offset = get_random_u16();
	table->generation = 1;
	mutex_init(&table->lock);
	xa_init_flags(&table->sessions, XA_FLAGS_ALLOC1 | XA_FLAGS_ACCOUNT);
	ida_init(&table->source_ports);

	table->discards = alloc_percpu(struct bfd_discards);
	if (!table->discards)
		return -ENOMEM;
	err = rhashtable_init(&table->by_discr, &bfd_discr_params);
	if (err)
		goto err_discards;
	err = rhashtable_init(&table->by_path, &bfd_path_params);
	if (err)
		goto err_discr;
	err = rhltable_init(&table->by_link, &bfd_link_params);
	if (err)
		goto err_path;
	return 0;

err_path:
	rhashtable_destroy(&table->by_path);
err_discr:
	rhashtable_destroy(&table->by_discr);
err_discards:
	free_percpu(table->discards);
	return err;
}

/* A grace period has passed since bfd_table_empty(). */
static void __net_exit bfd_table_exit(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);

	rhltable_destroy(&table->by_link);
	rhashtable_destroy(&table->by_path);
	rhashtable_destroy(&table->by_discr);
	free_percpu(table->discards);
	ida_destroy(&table->source_ports);
	xa_destroy(&table->sessions);
	mutex_destroy(&table->lock);
}

static struct pernet_operations bfd_table_ops = {
	.init = bfd_table_init,
	.pre_exit = bfd_table_empty,
	.exit = bfd_table_exit,
	.id = &bfd_table_id,
	.size = sizeof(struct bfd_table),
};

int bfd_table_register(void)
{
	return register_pernet_subsys(&bfd_table_ops);
}

/* Delete every session and admit no more. */
void bfd_table_close_all(void)
{
	struct net *net;

	WRITE_ONCE(bfd_table_closed, true);
	down_read(&net_rwsem);
	for_each_net(net)
		bfd_table_empty(net);
	up_read(&net_rwsem);
}

void bfd_table_unregister(void)
{
	unregister_pernet_subsys(&bfd_table_ops);
}
