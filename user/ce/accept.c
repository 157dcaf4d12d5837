// SPDX-License-Identifier: GPL-2.0
/* From connections to associations, RFC 5811 5 and RFC 5810 7.5.
 *
 * Nothing in the protocol says which three channels are one FE's. They stay
 * strays until a setup comes, which claims those from its own address: from its
 * own port if there are such, as kfe-agent arranges, or else the oldest.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ce.h"
#include "lib/base/log.h"

#define MAX_STRAYS 1024
#define STRAY_LIMIT_US 15000000
#define ACCEPT_PAUSE_US 500000

struct stray {
	TAILQ_ENTRY(stray) link;
	struct tml_channel *channel;
	struct event *timer;
};

static TAILQ_HEAD(stray_list, stray) strays = TAILQ_HEAD_INITIALIZER(strays);
static size_t stray_count;
static struct event *listeners[TML_KINDS], *resume_timer;
static const struct tml_ops stray_ops;

static struct tml_channel *stray_release(struct stray *stray)
{
	struct tml_channel *channel = stray->channel;

	TAILQ_REMOVE(&strays, stray, link);
	stray_count--;
	event_free(stray->timer);
	free(stray);
	return channel;
}

static void stray_expire(evutil_socket_t fd, short what, void *arg)
{
	struct tml_channel *channel = stray_release(arg);

	log_at(LOG_TRANSPORT, LOG_INFO, "no setup came from %s",
	       tml_channel_peer(channel).text);
	tml_channel_free(channel);
}

static void stray_closed(struct tml_channel *channel, const char *why)
{
	tml_channel_free(stray_release(channel->owner));
}

/* One that came after its setup joins the newest FE that lacks it. */
static struct fe *find_incomplete(const struct tml_channel *channel)
{
	struct fe *fe, *found = NULL;

	TAILQ_FOREACH(fe, &ce.fes, link) {
		if (fe->tml.channels[channel->kind] ||
		    !tml_addrs_overlap(&fe->addrs, &channel->peer))
			continue;
		if (fe->tml.channels[TML_HIGH]->peer_port == channel->peer_port)
			return fe;
		if (now_us() - fe->since_us < STRAY_LIMIT_US &&
		    (!found || fe->since_us > found->since_us))
			found = fe;
	}
	return found;
}

static void stray_add(struct tml_channel *channel)
{
	struct stray *stray;

	if (stray_count == MAX_STRAYS)
		tml_channel_free(stray_release(TAILQ_FIRST(&strays)));
	stray = xzalloc(sizeof(*stray));
	stray->channel = channel;
	stray->timer = timer_new(stray_expire, stray);
	timer_set(stray->timer, now_us() + STRAY_LIMIT_US);
	channel->owner = stray;
	channel->unassociated = true;
	TAILQ_INSERT_TAIL(&strays, stray, link);
	stray_count++;
}

static void resume_accepting(evutil_socket_t fd, short what, void *arg)
{
	size_t kind;

	for (kind = 0; kind < TML_KINDS; kind++)
		event_add(listeners[kind], NULL);
}

static bool accept_one(enum tml_kind kind)
{
	struct tml_channel *channel;
	struct fe *fe;

	channel = tml_accept(self.base, event_get_fd(listeners[kind]), kind,
			     &stray_ops);
	if (!channel && errno != EAGAIN) {
		log_at(LOG_TRANSPORT, LOG_ERR, "cannot accept a channel: %s",
		       strerror(errno));
		event_del(listeners[kind]);
		timer_set(resume_timer, now_us() + ACCEPT_PAUSE_US);
	}
	if (!channel)
		return false;

	fe = find_incomplete(channel);
	if (fe)
		fe_adopt(fe, channel);
	else
		stray_add(channel);
	return true;
}

static void on_connection(evutil_socket_t fd, short what, void *arg)
{
	accept_one((struct event **)arg - listeners);
}

static void claim(struct fe *fe, enum tml_kind kind)
{
	uint16_t port = fe->tml.channels[TML_HIGH]->peer_port;
	struct stray *stray, *found = NULL;

	TAILQ_FOREACH(stray, &strays, link)
		if (stray->channel->kind == kind &&
		    tml_addrs_overlap(&stray->channel->peer, &fe->addrs) &&
		    (!found || stray->channel->peer_port == port))
			found = stray;
	if (found)
		fe_adopt(fe, stray_release(found));
}

/* Never one that was given before: users know an FE by it. */
static uint32_t unused_fe_id(void)
{
	static uint32_t id;

	do
		id = id % FORCES_FE_ID_MAX + 1;
	while (fe_find(id) || subscription_exists(id) || fe_sections_name(id));
	return id;
}

static uint32_t fe_count(void)
{
	const struct fe *fe;
	uint32_t count = 0;

	TAILQ_FOREACH(fe, &ce.fes, link)
		count++;
	return count;
}

static uint32_t judge_setup(const struct forces_header *setup,
			    const struct addr *from, uint32_t *id,
			    struct error *err)
{
	uint32_t to = setup->destination;

	if (to != ce.id && to != FORCES_ID_ALL_CES && to != FORCES_ID_ALL)
		return fail(err, FORCES_SETUP_DENIED, "it wants CE %#x", to);
	if (setup->source > FORCES_FE_ID_MAX)
		return fail(err, FORCES_SETUP_BAD_FE_ID, "that is no FE ID");
	*id = setup->source ?: fe_sections_id_at(from);
	if (!fe_sections_admit(*id, from))
		return fail(err, FORCES_SETUP_DENIED,
			    "no [fe] section admits it");
	if (fe_find(*id))
		return fail(err, FORCES_SETUP_BAD_FE_ID, "the ID is in use");
	if (fe_count() >= ce.limits.fes)
		return fail(err, FORCES_SETUP_DENIED, "max-fes is reached");
	return FORCES_SETUP_OK;
}

static void answer_setup(struct tml_channel *channel,
			 const struct forces_header *setup, uint32_t fe_id,
			 uint32_t result)
{
	struct forces_header header;
	struct buf message = { 0 };

	header = forces_header_reply(setup, FORCES_SETUP_RESPONSE, ce.id);
	header.destination = fe_id;
	forces_message_begin(&message, &header);
	forces_tlv_put_u32(&message, FORCES_TLV_SETUP_RESULT, result);
	forces_message_end(&message);
	tml_channel_send(channel, &message);
	buf_free(&message);
}

static void take_setup(struct tml_channel *channel,
		       const struct forces_header *setup)
{
	struct error err;
	uint32_t id, result = judge_setup(setup, channel->peer.list, &id, &err);
	struct fe *fe;
	size_t kind, i;

	if (result != FORCES_SETUP_OK) {
		log_at(LOG_PROTOCOL, LOG_WARNING, "refused FE %u at %s: %s",
		       setup->source, tml_channel_peer(channel).text, err.text);
		answer_setup(channel, setup, setup->source, result);
		return;
	}

	/* Its other channels connected first, but may not be accepted yet. */
	stray_release(channel->owner);
	for (kind = TML_MEDIUM; kind < TML_KINDS; kind++)
		for (i = 0; i < MAX_STRAYS / 2 && accept_one(kind); i++)
			;

	fe = fe_new(id ?: unused_fe_id(), &channel->peer);
	fe_adopt(fe, channel);
	claim(fe, TML_MEDIUM);
	claim(fe, TML_LOW);
	answer_setup(channel, setup, fe->id, FORCES_SETUP_OK);
	fe_announce_up(fe);
	fe_schedule(fe);
	provision_start(fe);
}

static void stray_message(struct tml_channel *channel, struct span message)
{
	struct forces_header header;
	struct error err;
	int result = forces_header_parse(&header, &message, &err);

	if (!result && header.type == FORCES_SETUP && channel->kind == TML_HIGH)
		take_setup(channel, &header);
	else
		log_at(LOG_PROTOCOL, LOG_WARNING, "dropped a %s from %s: %s",
		       forces_type_name(header.type),
		       tml_channel_peer(channel).text,
		       result ? err.text : "not associated");
}

static const struct tml_ops stray_ops = {
	.message = stray_message,
	.closed = stray_closed,
};

int accept_start(struct error *err)
{
	size_t kind;

	for (kind = 0; kind < TML_KINDS; kind++) {
		int fd = tml_listen(&ce.end, kind, err);

		if (fd < 0)
			return -EIO;
		listeners[kind] =
			must(event_new(self.base, fd, EV_READ | EV_PERSIST,
				       on_connection, &listeners[kind]));
		event_add(listeners[kind], NULL);
	}
	resume_timer = timer_new(resume_accepting, NULL);
	return 0;
}

void accept_stop(void)
{
	size_t kind;

	while (stray_count)
		tml_channel_free(stray_release(TAILQ_FIRST(&strays)));
	for (kind = 0; kind < TML_KINDS; kind++) {
		int fd = event_get_fd(listeners[kind]);

		event_free(listeners[kind]);
		close(fd);
	}
	event_free(resume_timer);
}
