/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_TABLE_H
#define KFE_BFD_TABLE_H

#include <linux/idr.h>
#include <linux/mutex.h>
#include <linux/netlink.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>
#include <net/netns/generic.h>

#include "bfd/net/udp.h"
#include "limit.h"
#include "session.h"

/* RFC 5881 4 */
#define BFD_SOURCE_PORT_MIN 49152U
#define BFD_SOURCE_PORTS 16384U

/* Their sessions come and go by themselves. */
#define BFD_PASSING_OWNERS (KFE_OWNER_FRR | KFE_OWNER_UNSOLICITED)

/* Lateness is counted up to 125 us, twice that, and so on; the last is the rest. */
#define BFD_LATENESS_FIRST_US 125
#define BFD_LATENESS_STEPS 12

/**
 * struct bfd_stats - a CPU's part of a namespace's counters
 * @discards: packets by enum kfe_bfd_discard
 * @runs: of sessions by the engine, by their lateness
 * @late_us: the sum of that
 */
struct bfd_stats {
	unsigned long discards[KFE_BFD_DISCARD_MAX + 1];
	unsigned long runs[BFD_LATENESS_STEPS];
	unsigned long late_us[BFD_LATENESS_STEPS];
};

/**
 * struct bfd_table - the sessions of a network namespace
 * @net: the namespace
 * @stats: its counters
 * @health_lock: covers @healths, which is also read under RCU
 * @healths: by the ids that next hops name
 * @lock: covers all below, and sessions' settings; the hashes are read under
 *	RCU too
 * @sessions: by id
 * @by_discr: by local discriminator
 * @by_path: by configured path
 * @by_link: those on point-to-point links, by link
 * @by_peer: by the peer's address
 * @by_name: those that have a name
 * @ports: the open UDP ports
 * @profiles: by id
 * @listeners: by id
 * @listening: those of them that packets see, under RCU
 * @unsolicited: makes and deletes unsolicited sessions
 * @follow: moves sessions and listeners after their interfaces
 * @loop_users: sessions that await echoes, for IPv4 and IPv6
 * @admin_up: the switch for all sessions; also read with READ_ONCE()
 * @force_down: likewise
 * @source_ports: the source ports in use, less @port_offset
 * @port_offset: random, so that the first port is not always the same
 * @next_id: where the search for a free id starts, in each range
 * @count: the number of sessions
 * @generation: changes when a session, profile or listener comes or goes; never 0
 */
struct bfd_table {
	struct net *net;
	struct bfd_stats __percpu *stats;

	struct mutex health_lock;
	struct xarray healths;

	struct mutex lock;
	struct xarray sessions;
	struct rhashtable by_discr;
	struct rhashtable by_path;
	struct rhltable by_link;
	struct rhltable by_peer;
	struct rhashtable by_name;
	struct bfd_ports ports;
	struct xarray profiles;
	struct xarray listeners;
	struct hlist_head listening;
	struct delayed_work unsolicited;
	struct delayed_work follow;
	unsigned int loop_users[2];
	bool admin_up;
	bool force_down;
	struct ida source_ports;
	u16 port_offset;
	u32 next_id[2];
	u32 count;
	u32 generation;
};

extern unsigned int bfd_table_id;
/* The module is being unloaded, and admits no more sessions. */
extern bool bfd_table_closed;

static inline struct bfd_table *bfd_table_of(const struct net *net)
{
	return net_generic(net, bfd_table_id);
}

int bfd_table_init(struct bfd_table *table, struct net *net);
void bfd_table_destroy(struct bfd_table *table);

/* For packets, under RCU. These see only sessions that run. */
struct bfd_session *bfd_table_find_discr(struct bfd_table *table, u32 discr);
struct bfd_session *bfd_table_find_origin(struct bfd_table *table,
					  const struct bfd_origin *from);

/* The rest need the table's lock, and see the edits of the change in hand. */
struct bfd_session *bfd_table_find_path(struct bfd_table *table,
					const struct bfd_path *path);
struct bfd_session *bfd_table_find_name(struct bfd_table *table,
					const char *name);
struct bfd_session *bfd_table_find_twin(struct bfd_session *s,
					u32 ignored_owners);
struct bfd_path bfd_table_path_in_use(struct bfd_session *s);

int bfd_table_index(struct xarray *entries, u32 *id, void *entry,
		    const struct kfe_limit *limit,
		    struct netlink_ext_ack *extack);
int bfd_table_check(const struct bfd_session *s,
		    struct netlink_ext_ack *extack);
int bfd_table_enter(struct bfd_session *s, struct netlink_ext_ack *extack);
void bfd_table_count(struct bfd_session *s, int change);
void bfd_table_release(struct bfd_session *s);
int bfd_table_move(struct bfd_session *s, const struct bfd_path *path,
		   bool point_to_point);
void bfd_table_switch(struct bfd_table *table, bool admin_up, bool force_down);

/* Marks the dumps that are under way as inconsistent. */
static inline void bfd_table_touch(struct bfd_table *table)
{
	table->generation = table->generation + 1 ?: 1;
}

#endif /* KFE_BFD_TABLE_H */
