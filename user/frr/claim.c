// SPDX-License-Identifier: GPL-2.0
/* The kernel's sessions that are FRR's: whom each serves, and when it ends. */
#include <errno.h>
#include <stdlib.h>

#include "frr.h"
#include "lib/netlink/notifications.h"

#define LONGEST_FAREWELL_US 5000000

static struct map claims;
static struct kfe_listener listener;
static struct event *reader, *timer;
static uint64_t wake_us = UINT64_MAX;

size_t claims_count(void)
{
	return claims.count;
}

static void end_at(struct claim *claim, uint64_t when_us)
{
	claim->ends_us = when_us;
	if (when_us < wake_us)
		timer_set(timer, wake_us = when_us);
}

static struct claim *claim_get(uint32_t id)
{
	struct claim *claim = map_find(&claims, id);

	if (claim)
		return claim;
	claim = xzalloc(sizeof(*claim));
	claim->id = id;
	map_add(&claims, claim);
	end_at(claim, now_us() + settings.grace_us);
	return claim;
}

static void detach(struct peer *peer)
{
	LIST_REMOVE(peer, siblings);
	peer->claim = NULL;
}

/* The path has not failed, so no route is to go. The peers try again. */
static void forget(struct claim *claim)
{
	struct peer *peer;

	while ((peer = LIST_FIRST(&claim->peers))) {
		detach(peer);
		peer_tell(peer, &(struct frr_state){
					.state = KFE_BFD_STATE_ADMIN_DOWN });
		peer->stale = true;
		pool_wake();
	}
	map_del(&claims, claim);
	free(claim);
}

static void release(struct claim *claim)
{
	struct error err;
	int status = kernel_release(claim->id, &err);

	if (status && status != -ENOENT && status != -ENOPKG)
		log_at(LOG_PROGRAM, LOG_ERR, "cannot end session %u: %s",
		       claim->id, err.text);
	forget(claim);
}

static void hear(const struct bfd_info *info, void *arg)
{
	struct claim *claim = claim_get(NUMBER(ID));
	struct frr_state state = kernel_state(info);
	struct peer *peer;

	claim->listed = true;
	LIST_FOREACH(peer, &claim->peers, siblings) {
		peer_tell(peer, &state);
		/* The other owners have left, so all of its settings hold now. */
		if (claim->shared && NUMBER(OWNERS) == KFE_OWNER_FRR) {
			peer->stale = true;
			pool_wake();
		}
	}
	claim->shared = NUMBER(OWNERS) != KFE_OWNER_FRR;
	claim->changes = NUMBER(UPS) + NUMBER(DOWNS);
}

/* One that has waited in the queue may be older than what we have read since. */
static void take_notification(const struct bfd_info *info)
{
	struct claim *claim = map_find(&claims, NUMBER(ID));
	struct error err;

	if (!claim)
		return;
	if (info->cmd == KFE_CMD_BFD_STATE_NTF &&
	    NUMBER(UPS) + NUMBER(DOWNS) > claim->changes &&
	    NUMBER(OWNERS) & KFE_OWNER_FRR)
		hear(info, NULL);
	else if (kernel_get(claim->id, hear, NULL, &err) == -ENOENT)
		forget(claim);
}

static void read_all(void)
{
	struct claim **list = (struct claim **)map_list(&claims), **claim;
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP);
	struct error err;
	int status;

	for (claim = list; *claim; claim++)
		(*claim)->listed = false;
	nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_FRR);
	status = bfd_call(&frr_nl, request, hear, NULL, &err);
	if (status)
		log_at(LOG_PROGRAM, LOG_WARNING, "%s", err.text);
	for (claim = list; *claim && (!status || status == -ENOPKG); claim++)
		if (!(*claim)->listed)
			forget(*claim);
	free(list);
}

static void on_news(enum kfe_news news, struct nlmsghdr *msg, void *arg)
{
	struct bfd_info info;

	if (news != KFE_NEWS_MESSAGE)
		read_all();
	else if (bfd_info_parse(&info, msg))
		take_notification(&info);
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	while (kfe_listener_read(&listener, on_news, NULL))
		;
}

/* As eager as the most eager of them; shut down only if all are. */
static struct frr_spec merge(const struct claim *claim)
{
	struct frr_spec spec = LIST_FIRST(&claim->peers)->spec;
	const struct peer *peer;

	LIST_FOREACH(peer, &claim->peers, siblings) {
		const struct frr_spec *other = &peer->spec;

		if (other->flags & FRR_SHUTDOWN)
			continue;
		if (spec.flags & FRR_SHUTDOWN)
			spec = *other;
		spec.tx_us = MIN(spec.tx_us, other->tx_us);
		spec.rx_us = MIN(spec.rx_us, other->rx_us);
		spec.multiplier = MIN(spec.multiplier, other->multiplier);
		spec.min_ttl = MIN(spec.min_ttl, other->min_ttl);
		if (other->flags & FRR_ECHO &&
		    (!(spec.flags & FRR_ECHO) ||
		     other->echo_tx_us < spec.echo_tx_us))
			spec.echo_tx_us = other->echo_tx_us;
		spec.flags |= other->flags & (FRR_ECHO | FRR_INDEPENDENT);
		spec.flags &= other->flags | ~FRR_PASSIVE;
	}
	return spec;
}

struct attempt {
	struct claim *claim;
	int status;
	struct error *err;
};

static void configure(const struct bfd_info *info, void *arg)
{
	struct attempt *attempt = arg;
	struct frr_spec spec = merge(attempt->claim);

	attempt->claim->shared = NUMBER(OWNERS) != KFE_OWNER_FRR;
	/* FRR's shutdown must not stop the session for the others. */
	if (attempt->claim->shared && spec.flags & FRR_SHUTDOWN) {
		release(attempt->claim);
		return;
	}
	attempt->status = kernel_configure(info, &spec, attempt->err);

	if (!attempt->status)
		attempt->status = kernel_get(NUMBER(ID), hear, NULL,
					     attempt->err);
}

/* One that bfdd has deleted is not revived, for it has the old discriminator. */
static int attach(const struct frr_spec *spec, uint32_t *id, struct error *err)
{
	int status = kernel_attach(spec, id, err);
	struct claim *claim = map_find(&claims, *id);

	if (status || !claim || !claim->ending)
		return status;
	release(claim);
	*id = 0;
	return kernel_attach(spec, id, err);
}

/* Give @peer a session that has its settings, and tell bfdd its state. */
int claim_serve(struct peer *peer, struct error *err)
{
	struct attempt attempt = { .err = err };
	uint32_t id = 0;
	int status;

	if (!peer->claim) {
		status = attach(&peer->spec, &id, err);
		if (!status && !id)
			peer_tell(peer, &peer->told);
		if (status || !id)
			return status;
		peer->claim = claim_get(id);
		LIST_INSERT_HEAD(&peer->claim->peers, peer, siblings);
	}
	attempt.claim = peer->claim;
	return kernel_get(peer->claim->id, configure, &attempt, err) ?:
		       attempt.status;
}

/* RFC 5880 6.8.16: AdminDown for the peer's Detection Time, lest one be lost. */
static void say_farewell(const struct bfd_info *info, void *claim)
{
	uint64_t interval_us = MAX(NUMBER(ACTUAL_TX_US), 1000000U);
	struct error err;

	if (NUMBER(OWNERS) == KFE_OWNER_FRR && NUMBER(REMOTE_DISCR) &&
	    !kernel_idle(NUMBER(ID), &err))
		end_at(claim, now_us() + MIN(interval_us * NUMBER(MULTIPLIER),
					     (uint64_t)LONGEST_FAREWELL_US));
}

/* Unless it is @for_good, bfdd may come back for the session. */
void claim_leave(struct peer *peer, bool for_good)
{
	struct claim *claim = peer->claim;
	struct error err;

	if (!claim)
		return;
	detach(peer);
	if (!LIST_EMPTY(&claim->peers)) {
		LIST_FIRST(&claim->peers)->stale = true;
		pool_wake();
		return;
	}
	claim->ending = for_good;
	end_at(claim, now_us() + (for_good ? 0 : settings.grace_us));
	if (for_good)
		kernel_get(claim->id, say_farewell, claim, &err);
}

/* bfdd is back, and may need as long again to read its configuration. */
void claims_renew_grace(void)
{
	struct claim **list = (struct claim **)map_list(&claims), **claim;

	for (claim = list; *claim; claim++)
		if (!(*claim)->ending)
			end_at(*claim, now_us() + settings.grace_us);
	free(list);
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	struct claim **list = (struct claim **)map_list(&claims), **each;
	uint64_t now = now_us();

	wake_us = UINT64_MAX;
	for (each = list; *each; each++) {
		struct claim *claim = *each;

		if (!LIST_EMPTY(&claim->peers))
			continue;
		if (now < claim->ends_us) {
			end_at(claim, claim->ends_us);
			continue;
		}
		if (!claim->ending)
			log_at(LOG_PROGRAM, LOG_NOTICE,
			       "nobody has claimed session %u, so it ends",
			       claim->id);
		release(claim);
	}
	free(list);
}

static void take_counters(const struct bfd_info *info, void *arg)
{
	*(struct frr_counters *)arg = (struct frr_counters){
		.control_in = NUMBER(RX_PACKETS),
		.control_out = NUMBER(TX_PACKETS),
		.echo_in = NUMBER(ECHO_RX_PACKETS),
		.echo_out = NUMBER(ECHO_TX_PACKETS),
	};
}

/* @peer may be NULL. */
void claim_count(const struct peer *peer, struct frr_counters *counters)
{
	struct error err;

	if (peer && peer->claim)
		kernel_get(peer->claim->id, take_counters, counters, &err);
}

void claims_start(void)
{
	struct error err;

	if (kfe_listener_open(&listener, KFE_MCGRP_BFD, &err))
		daemon_die("cannot start", err.text);
	reader = must(event_new(self.base, kfe_listener_fd(&listener),
				EV_READ | EV_PERSIST, on_readable, NULL));
	event_add(reader, NULL);
	timer = timer_new(on_timer, NULL);
	read_all();
}

void claims_stop(void)
{
	struct claim **list = (struct claim **)map_list(&claims), **claim;

	for (claim = list; *claim; claim++)
		forget(*claim);
	free(list);
	event_free(reader);
	event_free(timer);
	kfe_listener_close(&listener);
	kfe_nl_close(&frr_nl);
}
