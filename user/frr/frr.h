/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-frr, the data plane for FRR's distributed BFD.
 *
 * link.c is one connection to bfdd, and pool.c keeps enough of them that bfdd
 * loses nothing for good. peer.c holds what bfdd asks for, and claim.c the
 * kernel's sessions that serve it.
 */
#ifndef KFE_FRR_H
#define KFE_FRR_H

#include <sys/queue.h>
#include <sys/un.h>

#include "lib/base/log.h"
#include "lib/base/map.h"
#include "lib/daemon/daemon.h"
#include "lib/netlink/bfd.h"
#include "wire.h"

/* Of the struct bfd_info that is in scope as "info". */
#define NUMBER(attr) bfd_info_number(info, KFE_A_BFD_##attr)

/* The keys of [frr]: Documentation/frr.rst. */
extern struct frr_settings {
	struct sockaddr_un bfdd;
	uint32_t grace_us;
} settings;

/**
 * struct link - a connection to bfdd
 * @entry: in the pool, oldest first
 * @reader: waits for its socket
 * @writer: waits for room there
 * @input: the start of a message
 * @output: what waits to be written
 * @round: the last of the pool's pings that it has answered, or 0
 * @pinged: the last that it was sent
 * @pinged_us: when
 * @lossy: bfdd may have dropped messages for it
 * @replied: the last that we wrote were counters
 * @owes_nudge: a message may sit unread behind those
 */
struct link {
	TAILQ_ENTRY(link) entry;
	struct event *reader;
	struct event *writer;
	struct buf input;
	struct buf output;
	uint64_t round;
	uint64_t pinged;
	uint64_t pinged_us;
	bool lossy;
	bool replied;
	bool owes_nudge;
};

/**
 * struct peer - a session of bfdd's
 * @spec: its last ADD; this begins with its number
 * @link: where bfdd has it; NULL while it moves to another
 * @claim: what serves it, or NULL
 * @siblings: the others of that @claim
 * @told: what bfdd believes
 * @stale: the kernel is yet to follow @spec
 * @error: why it could not, the last time
 */
struct peer {
	struct frr_spec spec;
	struct link *link;
	struct claim *claim;
	LIST_ENTRY(peer) siblings;
	struct frr_state told;
	bool stale;
	int error;
};

/**
 * struct claim - a session of the kernel's that has the owner frr
 * @id: its id
 * @peers: those that it serves; bfdd can have two on one path
 * @ends_us: without any, when we give it up
 * @changes: how often it had come Up or left it, when we last heard
 * @ending: bfdd has deleted it
 * @shared: it has other owners too
 * @listed: it was in the last dump
 */
struct claim {
	uint32_t id;
	LIST_HEAD(peer_list, peer) peers;
	uint64_t ends_us;
	uint64_t changes;
	bool ending;
	bool shared;
	bool listed;
};

/* settings.c */
extern const struct daemon_ops frr_ops;

/* link.c */
struct link *link_open(struct error *err);
void link_flush(struct link *link);
void link_tell(struct link *link, uint32_t lid, const struct frr_state *state);
void link_close(struct link *link);

/* pool.c */
void pool_start(void);
void pool_wake(void);
void pool_note_full(bool fresh);
void pool_lose(const char *why);
void pool_stop(void);

/* peer.c */
extern struct map peers;
bool peer_add(struct link *link, const struct frr_spec *spec);
void peer_delete(uint32_t lid);
void peer_tell(struct peer *peer, const struct frr_state *state);
void peers_unlink(const struct link *link);
void peers_drop_unlinked(void);
void peers_drop_all(void);
bool peers_apply(bool retry);

/* claim.c */
int claim_serve(struct peer *peer, struct error *err);
void claim_leave(struct peer *peer, bool for_good);
void claim_count(const struct peer *peer, struct frr_counters *counters);
void claims_renew_grace(void);
size_t claims_count(void);
void claims_start(void);
void claims_stop(void);

/* kernel.c. Those that can fail return 0 or a negative errno. */
extern struct kfe_nl frr_nl;
int kernel_attach(const struct frr_spec *spec, uint32_t *id, struct error *err);
int kernel_configure(const struct bfd_info *now, const struct frr_spec *spec,
		     struct error *err);
int kernel_get(uint32_t id, bfd_info_fn *fn, void *arg, struct error *err);
int kernel_idle(uint32_t id, struct error *err);
int kernel_release(uint32_t id, struct error *err);
struct frr_state kernel_state(const struct bfd_info *info);

#endif /* KFE_FRR_H */
