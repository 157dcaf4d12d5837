/* SPDX-License-Identifier: GPL-2.0 */
/* Contexts and locks of the BFD code.
 *
 * Netlink requests and namespace exit create, change and destroy sessions
 * under the table's mutex. The receive softirq finds them under RCU. The
 * engine's workers do all the sending, and hold no lock while they send.
 *
 * Lock order:
 *	net_rwsem
 *	  bfd_table.lock
 *	    bfd_session.lock
 *	      bfd_shard.lock, or bfd_drain_lock
 */
#ifndef KFE_BFD_SESSION_H
#define KFE_BFD_SESSION_H

#include <linux/rhashtable-types.h>

#include "engine.h"
#include "fsm.h"
#include "path.h"
#include "route.h"

struct bfd_table;

/**
 * struct bfd_link - hash key of the sessions on a point-to-point link
 * @ifname: the interface, or empty if it is of another kind
 * @ipv6: the IP version, of which each has its own session
 */
struct bfd_link {
	char ifname[IFNAMSIZ];
	u32 ipv6;
};

/**
 * struct bfd_counters - what a session has counted since it was created
 * @rx_packets: packets accepted
 * @rx_discards: packets that selected the session and were discarded
 * @tx_packets: packets that the IP layer took
 * @tx_errors: packets that it did not, or that had no route
 * @ups: entries into Up
 * @downs: exits from Up
 */
struct bfd_counters {
	u64 rx_packets;
	u64 rx_discards;
	u64 tx_packets;
	u64 tx_errors;
	u64 ups;
	u64 downs;
};

/**
 * struct bfd_session - one BFD session
 * @table: its namespace's table
 * @id: the name that users know
 * @owners: enum kfe_owner bits
 * @path: where it runs, as configured
 * @link: its key in @by_link
 * @source_port: the UDP port that it sends from
 * @owns_port: no other session was given @source_port before
 * @by_discr: in the table's hash of that name
 * @by_path: likewise
 * @by_link: likewise, on a point-to-point link only
 * @lock: covers the fields from here to @counters; those above never change
 * @dead: it is being destroyed, or is not yet announced
 * @prev_state: the state before the last change
 * @fsm: protocol state
 * @changed_ns: when the state last changed
 * @verdict_ns: while the peer is overdue, when its silence counts; else 0
 * @recheck_ns: while the peer is overdue, when to look again; else 0
 * @counters: statistics
 * @route: the way to the peer, with rules of its own
 * @timer: armed under @lock
 * @rcu: delays the free for the receive path
 */
struct bfd_session {
	struct bfd_table *table;
	u32 id;
	u32 owners;
	struct bfd_path path;
	struct bfd_link link;
	u16 source_port;
	bool owns_port;
	struct rhash_head by_discr;
	struct rhash_head by_path;
	struct rhlist_head by_link;

	spinlock_t lock;
	bool dead;
	u8 prev_state;
	struct bfd_fsm fsm;
	u64 changed_ns;
	u64 verdict_ns;
	u64 recheck_ns;
	struct bfd_counters counters;

	struct bfd_route route;
	struct bfd_timer timer;
	struct rcu_head rcu;
};

struct bfd_session *bfd_session_alloc(struct bfd_table *table,
				      const struct bfd_path *path,
				      const struct bfd_config *config);
void bfd_session_start(struct bfd_session *s);
void bfd_session_configure(struct bfd_session *s,
			   const struct bfd_config *config);
int bfd_session_receive(struct bfd_session *s, const struct bfd_packet *pkt,
			int reason);
void bfd_session_run(struct bfd_timer *timer);
void bfd_session_stop(struct bfd_session *s);
void bfd_session_free(struct bfd_session *s);

#endif /* KFE_BFD_SESSION_H */
