/* SPDX-License-Identifier: GPL-2.0 */
/* Contexts and locks of the BFD code.
 *
 * Netlink requests and namespace exit create, change and destroy sessions
 * under the table's mutex. The receive softirq finds them under RCU. The
 * engine does all the sending, with bottom halves off and no lock held.
 *
 * Lock order:
 *	net_rwsem
 *	  bfd_table.lock
 *	    bfd_member_lock, which is also taken under the RTNL
 *	    bfd_table.health_lock, which is also taken under the datapath's lock
 *	      bfd_session.lock
 *	        bfd_shard.lock, or bfd_drain_lock
 */
#ifndef KFE_BFD_SESSION_H
#define KFE_BFD_SESSION_H

#include <linux/rhashtable-types.h>

#include "bfd/engine/timer.h"
#include "bfd/net/route.h"
#include "bfd/proto/auth.h"
#include "bfd/proto/fsm.h"
#include "bfd/proto/path.h"
#include "settings.h"

#define BFD_HISTORY 6

struct bfd_member;
struct bfd_port;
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
 * @echo_tx_packets: echoes that the IP layer took
 * @echo_rx_packets: echoes that came back
 * @echo_discards: the part of @rx_discards that were echoes
 */
struct bfd_counters {
	u64 rx_packets;
	u64 rx_discards;
	u64 tx_packets;
	u64 tx_errors;
	u64 ups;
	u64 downs;
	u64 echo_tx_packets;
	u64 echo_rx_packets;
	u64 echo_discards;
};

/**
 * struct bfd_transition - a change of state
 * @time_us: when; 0 in a slot that was never used
 * @state: the new state
 * @diag: its diagnostic
 * @remote_state: what the peer had said last
 */
struct bfd_transition {
	u64 time_us : 54;
	u64 state : 3;
	u64 diag : 4;
	u64 remote_state : 3;
};

/**
 * struct bfd_trouble - what stands in a session's way
 * @discard_ns: when a Control packet that named it was last discarded
 * @echo_discard_ns: the same for an echo
 * @discard: why; 0 if one has been accepted since
 * @flaps: failures that each came soon after the one before
 * @tx_error: of the last Control packet, or 0
 */
struct bfd_trouble {
	u64 discard_ns;
	u64 echo_discard_ns;
	u8 discard;
	u8 flaps;
	int tx_error;
};

/**
 * struct bfd_draft - what a session is to become, if the change in hand stands
 * @list: in that change
 * @session: the session
 * @settings: as in the session, like the next two
 * @auth: belongs to the draft, unless it is the session's
 * @owners: see @settings
 * @is_new: the change has made the session
 * @deleted: the change has deleted it
 */
struct bfd_draft {
	struct list_head list;
	struct bfd_session *session;
	struct bfd_settings settings;
	struct bfd_auth *auth;
	u32 owners;
	bool is_new;
	bool deleted;
};

/**
 * struct bfd_session - one BFD session
 * @table: its namespace's table
 * @id: the number that users know
 * @discr: the local discriminator
 * @name: their word for it, or empty; zero-padded
 * @path: where it runs, as configured
 * @port: where its Control packets arrive; NULL for echo-only and micro
 * @member: the same for micro
 * @link: its key in @by_link
 * @source_port: the UDP port that it sends from
 * @owns_port: no other session was given @source_port before
 * @vrf_is_open: it takes its VRF from its interface
 * @by_discr: in the table's hash of that name
 * @by_path: likewise
 * @by_peer: likewise
 * @by_link: likewise, on a point-to-point link only
 * @by_name: likewise, if it has a name
 * @draft: under the table's lock; NULL unless a change is editing it
 * @lock: covers the fields from here to @counters; those above change only
 *	while it is paused
 * @owners: enum kfe_owner bits
 * @settings: what its owners ask for; this and @owners also need the table's
 *	lock to change
 * @auth: its keys, or NULL; likewise
 * @dead: it is being destroyed, is paused, or is not yet announced
 * @blocking: it keeps traffic off @member
 * @waiting: it was made with may-wait, and has had no way to its peer yet
 * @health: an enum kfe_lfb_health
 * @prev_state: the state before the last change
 * @fsm: protocol state
 * @ran_ns: when the engine last ran it
 * @created_ns: when it started
 * @changed_ns: when the state last changed
 * @verdict_ns: while the peer is overdue, when its silence counts; else 0
 * @recheck_ns: while the peer is overdue, when to look again; else 0
 * @history: its last changes of state, newest first
 * @last_up: the last change into Up, which @history may have lost
 * @last_down: the last out of Up
 * @trouble: why it is not Up
 * @counters: statistics
 * @route: the way to the peer, with rules of its own
 * @timer: armed under @lock
 * @rcu: delays the free for the receive path
 */
struct bfd_session {
	struct bfd_table *table;
	u32 id;
	u32 discr;
	char name[KFE_BFD_MAX_NAME_LEN + 1];
	struct bfd_path path;
	struct bfd_port *port;
	struct bfd_member *member;
	struct bfd_link link;
	u16 source_port;
	bool owns_port;
	bool vrf_is_open;
	struct rhash_head by_discr;
	struct rhash_head by_path;
	struct rhlist_head by_peer;
	struct rhlist_head by_link;
	struct rhash_head by_name;
	struct bfd_draft *draft;

	spinlock_t lock;
	u32 owners;
	struct bfd_settings settings;
	struct bfd_auth *auth;
	bool dead;
	bool blocking;
	bool waiting;
	u8 health;
	u8 prev_state;
	struct bfd_fsm fsm;
	u64 ran_ns;
	u64 created_ns;
	u64 changed_ns;
	u64 verdict_ns;
	u64 recheck_ns;
	struct bfd_transition history[BFD_HISTORY];
	struct bfd_transition last_up;
	struct bfd_transition last_down;
	struct bfd_trouble trouble;
	struct bfd_counters counters;

	struct bfd_route route;
	struct bfd_timer timer;
	struct rcu_head rcu;
};

/**
 * struct bfd_origin - what the lower layers say of a packet
 * @path: its addresses, interface, VRF and kind, seen from our side
 * @dev: the interface
 * @ttl: the TTL or hop limit
 * @unicast: it was addressed to this host alone
 * @unchecked: it is IPv6 and has no UDP checksum
 */
struct bfd_origin {
	struct bfd_path path;
	const struct net_device *dev;
	u8 ttl;
	bool unicast;
	bool unchecked;
};

/* Its settings, auth or owners, as the change in hand has left them. */
#define bfd_drafted(s, field) (*((s)->draft ? &(s)->draft->field : &(s)->field))

static inline bool bfd_session_is_deleted(const struct bfd_session *s)
{
	return s->draft && s->draft->deleted;
}

int bfd_session_cache_init(void);
void bfd_session_cache_exit(void);

struct bfd_session *bfd_session_alloc(struct bfd_table *table,
				      const struct bfd_path *path,
				      const struct bfd_settings *settings);
void bfd_session_start(struct bfd_session *s);
void bfd_session_configure(struct bfd_session *s,
			   const struct bfd_settings *settings,
			   struct bfd_auth *auth, u32 owners);
void bfd_session_refresh(struct bfd_session *s);
int bfd_session_poll(struct bfd_session *s);
int bfd_session_receive(struct bfd_session *s, const struct bfd_packet *pkt,
			const struct bfd_frame *frame,
			const struct bfd_origin *from);
int bfd_session_receive_echo(struct bfd_session *s,
			     const struct bfd_wire_echo *wire,
			     const struct bfd_origin *from);
void bfd_session_run(struct bfd_timer *timer, u64 batch_ns);
bool bfd_session_pause_if_new(struct bfd_session *s);
void bfd_session_resume(struct bfd_session *s);
void bfd_session_stop(struct bfd_session *s);
void bfd_session_free(struct bfd_session *s);

/* health.c */
void bfd_health_resume(struct bfd_session *s);
void bfd_health_publish(const struct bfd_session *s);
void bfd_health_end(const struct bfd_session *s,
		    struct netlink_ext_ack *extack);

#endif /* KFE_BFD_SESSION_H */
