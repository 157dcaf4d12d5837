/* SPDX-License-Identifier: GPL-2.0 */
/* Listeners answer peers for which nobody has made a session. */
#ifndef KFE_BFD_LISTENER_H
#define KFE_BFD_LISTENER_H

#include "table.h"

#define BFD_MAX_OFFERS 8

/* IPv4 is held v4-mapped, with 96 more bits. */
struct bfd_prefix {
	struct in6_addr addr;
	u8 len;
};

/* A first packet, on its way from the softirq to the work item. */
struct bfd_offer {
	struct bfd_path path;
	struct bfd_frame frame;
};

/**
 * struct bfd_listener - for unsolicited BFD on an interface, or a reflector
 * @id: its index in the table
 * @owners: the enum kfe_owner that made it
 * @ifname: the interface; empty for a reflector
 * @vrf: where it listens
 * @discr: a reflector's discriminator; else 0
 * @limit: the most @sessions
 * @settings: for its sessions, or its answers
 * @auth: its one key, or NULL; only copies of it count packets
 * @prefixes: the sources allowed; any if there are none
 * @prefix_count: their number
 * @ports: for IPv4 and IPv6; the latter is NULL in a kernel without it
 * @sessions: those that it made and still owns, under the table's lock; the
 *	fields above never change
 * @packets: answers of a reflector
 * @lock: covers @offers and @offer_count
 * @offers: packets that wait for their session
 * @offer_count: their number
 * @node: in the table's list of those that are listening
 * @rcu: delays the free for the receive path
 */
struct bfd_listener {
	u32 id;
	u32 owners;
	char ifname[IFNAMSIZ];
	char vrf[IFNAMSIZ];
	u32 discr;
	u32 limit;
	struct bfd_settings settings;
	struct bfd_auth *auth;
	struct bfd_prefix prefixes[KFE_BFD_MAX_PREFIXES];
	unsigned int prefix_count;
	struct bfd_port *ports[2];

	u32 sessions;
	atomic64_t packets;
	spinlock_t lock;
	struct bfd_offer offers[BFD_MAX_OFFERS];
	unsigned int offer_count;
	struct hlist_node node;
	struct rcu_head rcu;
};

static inline bool bfd_listener_is(const struct bfd_listener *listener,
				   const char *ifname, u32 discr)
{
	return listener->discr == discr && !strcmp(listener->ifname, ifname);
}

struct bfd_listener *bfd_listener_find(struct bfd_table *table,
				       const char *ifname, u32 discr);
int bfd_listener_admit(const struct bfd_listener *listener,
		       const struct bfd_packet *pkt,
		       const struct bfd_frame *frame,
		       const struct bfd_origin *from);
bool bfd_listener_allows(const struct bfd_listener *listener,
			 const struct bfd_path *from);

int bfd_unsolicited_offer(struct bfd_table *table, const struct bfd_packet *pkt,
			  const struct bfd_frame *frame,
			  const struct bfd_origin *from);
void bfd_unsolicited_kick(struct bfd_table *table);

int bfd_reflect(struct bfd_table *table, const struct bfd_packet *pkt,
		const struct bfd_frame *frame, const struct bfd_origin *from,
		u16 source_port);

#endif /* KFE_BFD_LISTENER_H */
