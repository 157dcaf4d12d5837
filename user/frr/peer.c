// SPDX-License-Identifier: GPL-2.0
/* The sessions that bfdd has asked for, and what it has been told of them. */
#include <stdlib.h>
#include <string.h>

#include "frr.h"

struct map peers;

/* Returns whether bfdd is only handing it over, with no change to follow. */
bool peer_add(struct link *link, const struct frr_spec *spec)
{
	struct peer *peer = map_find(&peers, spec->lid);
	bool handed_over = !link->round || (peer && peer->link != link);
	struct frr_spec old;

	if (!peer) {
		peer = xzalloc(sizeof(*peer));
		peer->spec = *spec;
		map_add(&peers, peer);
	}
	/* In both cases bfdd has set the state itself. */
	if (peer->link != link ||
	    (peer->spec.flags ^ spec->flags) & FRR_SHUTDOWN)
		peer->told = (struct frr_state){
			.state = spec->flags & FRR_SHUTDOWN &&
						 peer->link == link ?
					 KFE_BFD_STATE_ADMIN_DOWN :
					 KFE_BFD_STATE_DOWN
		};
	old = peer->spec;
	peer->spec = *spec;
	/* bfdd forgets the name of an interface that was made anew. */
	if (!spec->ifname[0])
		memcpy(peer->spec.ifname, old.ifname, IFNAMSIZ);
	/* The first ADD may have come before the interface did. */
	if (strcmp(peer->spec.ifname, old.ifname))
		claim_leave(peer, true);
	peer->link = link;
	peer->stale = true;
	peer->error = 0;
	return handed_over;
}

static void drop(struct peer *peer, bool for_good)
{
	claim_leave(peer, for_good);
	map_del(&peers, peer);
	free(peer);
}

void peer_delete(uint32_t lid)
{
	struct peer *peer = map_find(&peers, lid);

	if (peer)
		drop(peer, true);
}

/* Only news: a later bfdd answers each report with another ADD. */
void peer_tell(struct peer *peer, const struct frr_state *state)
{
	struct frr_state next = *state;

	/* bfdd would believe Up even of a session that it has shut down. */
	if (peer->spec.flags & FRR_SHUTDOWN)
		next.state = KFE_BFD_STATE_ADMIN_DOWN;
	if (!peer->link || !memcmp(&next, &peer->told, sizeof(next)))
		return;
	peer->told = next;
	link_tell(peer->link, peer->spec.lid, &next);
}

void peers_unlink(const struct link *link)
{
	struct peer **list = (struct peer **)map_list(&peers), **peer;

	for (peer = list; *peer; peer++)
		if ((*peer)->link == link)
			(*peer)->link = NULL;
	free(list);
}

/* bfdd has not moved these, so their DELETE was lost. */
void peers_drop_unlinked(void)
{
	struct peer **list = (struct peer **)map_list(&peers), **peer;

	for (peer = list; *peer; peer++)
		if (!(*peer)->link)
			drop(*peer, true);
	free(list);
}

/* The next bfdd has other numbers, and finds the sessions by their paths. */
void peers_drop_all(void)
{
	struct peer **list = (struct peer **)map_list(&peers), **peer;

	for (peer = list; *peer; peer++)
		drop(*peer, false);
	free(list);
}

/* bfdd cannot be refused anything, so the log must do. */
static void apply(struct peer *peer)
{
	struct error err;
	int status = claim_serve(peer, &err);

	if (status && status != peer->error)
		log_at(LOG_PROGRAM, LOG_WARNING, "peer %s%s%s waits: %s",
		       addr_format(&peer->spec.peer).text,
		       peer->spec.ifname[0] ? " on " : "", peer->spec.ifname,
		       err.text);
	peer->error = status;
	peer->stale = status;
}

/* Bring the kernel up to date. Returns whether any failed, and wants a @retry. */
bool peers_apply(bool retry)
{
	struct peer **list = (struct peer **)map_list(&peers), **each;
	bool failed = false;

	for (each = list; *each; each++) {
		struct peer *peer = *each;

		/* What came over a lossy link may lack its last word. */
		if (!peer->stale || !peer->link || peer->link->lossy)
			continue;
		if (retry || !peer->error)
			apply(peer);
		failed |= peer->stale;
	}
	free(list);
	return failed;
}
