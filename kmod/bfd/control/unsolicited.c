// SPDX-License-Identifier: GPL-2.0
/* Unsolicited BFD, RFC 9468. Making and deleting a session may sleep, so a work
 * item does both. It also runs each second while there are listeners.
 */
#include "bfd/session/send.h"
#include "control.h"

/* 2: how long a session may take to come Up, unless its Detection Time is more. */
#define BFD_PATIENCE_NS (10ULL * NSEC_PER_SEC)

static bool bfd_unsolicited_take(struct bfd_listener *listener,
				 struct bfd_offer *offer)
{
	bool any;

	spin_lock_bh(&listener->lock);
	any = listener->offer_count;
	if (any) {
		*offer = listener->offers[--listener->offer_count];
		/* It may hold a password. */
		memzero_explicit(&listener->offers[listener->offer_count],
				 sizeof(*offer));
	}
	spin_unlock_bh(&listener->lock);
	return any;
}

/* Returns 0 or an enum kfe_bfd_discard. */
static int bfd_unsolicited_make(struct bfd_table *table,
				struct bfd_listener *listener,
				const struct bfd_offer *offer)
{
	struct bfd_origin from = { .path = offer->path, .ttl = BFD_TTL };
	const struct bfd_frame *frame = &offer->frame;
	struct bfd_auth *auth = NULL;
	struct bfd_change change;
	struct bfd_session *s;
	struct bfd_packet pkt;
	int reason = 0;

	if (listener->auth)
		auth = bfd_auth_copy(listener->auth);
	if (IS_ERR(auth))
		return KFE_BFD_DISCARD_OVER_LIMIT;
	s = bfd_session_alloc(table, &offer->path, &listener->settings);
	if (!s) {
		bfd_auth_free(auth);
		return KFE_BFD_DISCARD_OVER_LIMIT;
	}
	s->auth = auth;
	s->owners = KFE_OWNER_UNSOLICITED;
	bfd_route_update(s, ktime_get_ns());

	if (s->route.error)
		reason = KFE_BFD_DISCARD_NOT_ALLOWED;
	else if (bfd_table_find_twin(s, 0))
		reason = KFE_BFD_DISCARD_NO_SESSION;
	else if (listener->sessions >= listener->limit)
		reason = KFE_BFD_DISCARD_OVER_LIMIT;
	if (reason) {
		bfd_session_free(s);
		return reason;
	}
	bfd_change_begin(&change, table, NULL);
	if (bfd_change_end(&change, bfd_change_add(&change, s), false))
		return KFE_BFD_DISCARD_OVER_LIMIT;

	local_bh_disable();
	reason = bfd_packet_parse(&pkt, &frame->head, frame->head.length) ?:
			 bfd_session_receive(s, &pkt, frame, &from);
	local_bh_enable();
	return reason;
}

static bool bfd_unsolicited_is_over(struct bfd_session *s)
{
	u64 patience_ns;
	bool over;

	spin_lock_bh(&s->lock);
	patience_ns = max_t(u64, BFD_PATIENCE_NS,
			    bfd_fsm_detect_us(&s->fsm) * NSEC_PER_USEC);
	over = s->fsm.state == KFE_BFD_STATE_DOWN ||
	       (s->fsm.state == KFE_BFD_STATE_INIT &&
		ktime_get_ns() - s->changed_ns > patience_ns);
	spin_unlock_bh(&s->lock);
	return over;
}

static void bfd_unsolicited_reap(struct bfd_table *table)
{
	struct bfd_change change;
	struct bfd_session *s;
	unsigned long id;

	bfd_change_begin(&change, table, NULL);
	xa_for_each(&table->sessions, id, s) {
		if (s->owners == KFE_OWNER_UNSOLICITED &&
		    bfd_unsolicited_is_over(s))
			bfd_change_del(&change, s);
		cond_resched();
	}
	bfd_change_end(&change, 0, false);
}

void bfd_unsolicited_work(struct work_struct *work)
{
	struct bfd_table *table = container_of(work, struct bfd_table,
					       unsolicited.work);
	struct bfd_listener *listener;
	struct bfd_offer offer;
	bool any = false;
	unsigned long id;
	int i, reason;

	mutex_lock(&table->lock);
	xa_for_each(&table->listeners, id, listener) {
		/* A flood must not keep the lock. */
		for (i = 0; i < BFD_MAX_OFFERS &&
			    bfd_unsolicited_take(listener, &offer);
		     i++) {
			reason = bfd_unsolicited_make(table, listener, &offer);
			if (reason)
				this_cpu_inc(table->stats->discards[reason]);
		}
		for (i = 0; i < ARRAY_SIZE(listener->ports); i++)
			if (listener->ports[i])
				bfd_port_follow_vrf(listener->ports[i]);
		any |= listener->sessions;
	}
	if (any)
		bfd_unsolicited_reap(table);
	if (!xa_empty(&table->listeners))
		queue_delayed_work(system_unbound_wq, &table->unsolicited, HZ);
	mutex_unlock(&table->lock);
}
