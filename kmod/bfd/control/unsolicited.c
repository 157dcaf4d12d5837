// SPDX-License-Identifier: GPL-2.0
/* Unsolicited BFD, RFC 9468. Making and deleting a session may sleep, so a work
 * item does both. It also runs each second while there are listeners.
 */
#include <linux/inetdevice.h>
#include <net/addrconf.h>

#include "bfd/net/udp.h"
#include "bfd/session/listener.h"

/* 2: how long a session may take to come Up, unless its Detection Time is more. */
#define BFD_PATIENCE_NS (10ULL * NSEC_PER_SEC)

void bfd_unsolicited_kick(struct bfd_table *table)
{
	mod_delayed_work(system_unbound_wq, &table->unsolicited, 0);
}

static bool bfd_unsolicited_off_subnet_ipv4(const struct bfd_origin *from)
{
	const struct in_device *in_dev = __in_dev_get_rcu(from->dev);
	const struct in_ifaddr *ifa;
	bool numbered = false;

	if (!in_dev)
		return true;
	in_dev_for_each_ifa_rcu(ifa, in_dev) {
		if (inet_ifa_match(bfd_addr_ipv4(&from->path.peer), ifa))
			return false;
		numbered |= ifa->ifa_prefixlen < 32 ||
			    ifa->ifa_address != ifa->ifa_local;
	}
	return numbered;
}

static bool bfd_unsolicited_off_subnet_ipv6(const struct bfd_origin *from)
{
	const struct inet6_dev *in_dev = __in6_dev_get(from->dev);
	const struct in6_addr *source = &from->path.peer;
	const struct inet6_ifaddr *ifa;
	bool numbered = false;

	if (!in_dev)
		return true;
	if (ipv6_addr_type(source) & IPV6_ADDR_LINKLOCAL)
		return false;
	list_for_each_entry_rcu(ifa, &in_dev->addr_list, if_list) {
		bool has_peer = !ipv6_addr_any(&ifa->peer_addr);

		if (ipv6_prefix_equal(has_peer ? &ifa->peer_addr : &ifa->addr,
				      source, ifa->prefix_len))
			return false;
		numbered |= ifa->scope != IFA_LINK &&
			    (ifa->prefix_len < 128 || has_peer);
	}
	return numbered;
}

/* 2: an interface that has subnets takes sources from those alone. */
static bool bfd_unsolicited_off_subnet(const struct bfd_origin *from)
{
	return bfd_path_is_ipv6(&from->path) ?
		       bfd_unsolicited_off_subnet_ipv6(from) :
		       bfd_unsolicited_off_subnet_ipv4(from);
}

/* A packet has no session. Returns 0 if it may get one; else a discard reason. */
int bfd_unsolicited_offer(struct bfd_table *table, const struct bfd_packet *pkt,
			  const struct bfd_frame *frame,
			  const struct bfd_origin *from)
{
	struct bfd_listener *listener;
	int reason;

	listener = bfd_listener_find(table, from->path.ifname, 0);
	if (!listener || from->path.kind != KFE_BFD_KIND_SINGLE_HOP ||
	    pkt->state != KFE_BFD_STATE_DOWN || !READ_ONCE(table->admin_up))
		return KFE_BFD_DISCARD_NO_SESSION;
	/* 6.1 */
	if (from->ttl != BFD_TTL)
		return KFE_BFD_DISCARD_BAD_TTL;
	reason = bfd_listener_admit(listener, pkt, frame, from);
	if (reason)
		return reason;
	if (bfd_unsolicited_off_subnet(from))
		return KFE_BFD_DISCARD_NOT_ALLOWED;

	spin_lock(&listener->lock);
	if (listener->offer_count == BFD_MAX_OFFERS ||
	    READ_ONCE(listener->sessions) >= listener->limit)
		reason = KFE_BFD_DISCARD_OVER_LIMIT;
	else
		listener->offers[listener->offer_count++] =
			(struct bfd_offer){ from->path, *frame };
	spin_unlock(&listener->lock);
	if (!reason)
		bfd_unsolicited_kick(table);
	return reason;
}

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
	else if (listener->sessions >= listener->limit ||
		 bfd_table_add(s, NULL))
		reason = KFE_BFD_DISCARD_OVER_LIMIT;
	if (reason) {
		bfd_session_free(s);
		return reason;
	}

	WRITE_ONCE(listener->sessions, listener->sessions + 1);
	local_bh_disable();
	reason = bfd_packet_parse(&pkt, &frame->head, frame->head.length) ?:
			 bfd_session_receive(s, &pkt, frame, &from);
	local_bh_enable();
	return reason;
}

/* @s is being deleted, or has got another owner. */
void bfd_unsolicited_forget(const struct bfd_session *s)
{
	struct bfd_listener *listener;

	listener = bfd_listener_find(s->table, s->path.ifname, 0);
	if (listener)
		WRITE_ONCE(listener->sessions, listener->sessions - 1);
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
	struct bfd_session *s;
	unsigned long id;

	xa_for_each(&table->sessions, id, s) {
		if (s->owners == KFE_OWNER_UNSOLICITED &&
		    bfd_unsolicited_is_over(s))
			bfd_table_del(s, NULL);
		cond_resched();
	}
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
