// SPDX-License-Identifier: GPL-2.0
/* The connections to bfdd.
 *
 * bfdd 8.4 drops what exceeds 58 messages to a connection in one pass. A new
 * session then goes to the next connection, or waits for a new one, so we keep
 * spare ones. A change or a deletion is simply lost, and bfdd repeats itself
 * only when a connection closes. If others have room, it moves the sessions
 * there and tells its clients nothing. So a connection that may have lost
 * something is closed, once there is that room.
 *
 * A round of pings tells when bfdd has taken a step and we have read it all.
 */
#include <string.h>

#include "frr.h"

#define BURST 58
/* A session that is made takes up to so many messages. */
#define MESSAGES_EACH 8
#define SPARE 4
/* Well below bfdd's 1024 descriptors. More are opened only to hold sessions. */
#define MOST_FOR_BURSTS 128

/* A session that has no connection for 0.75 s tells its peer Down. */
#define CONNECT_US 100000
/* A new session comes with the defaults, and its settings just after. */
#define SETTLE_US 50000
#define RETRY_US 1000000

static TAILQ_HEAD(links, link) links = TAILQ_HEAD_INITIALIZER(links);
static size_t link_count;
static struct event *timer;
static uint64_t wake_us = UINT64_MAX;
static uint64_t round_now, retry_us;
/* bfdd may have sessions that no link has room for. */
static bool overflowed;
/* A link was closed, and its sessions are on their way to others. */
static bool moving;
static struct error complaint;

static void wake_by(uint64_t when_us)
{
	if (when_us < wake_us)
		timer_set(timer, wake_us = when_us);
}

void pool_wake(void)
{
	wake_by(now_us() + SETTLE_US);
}

/* bfdd has filled a link; if that is @fresh, it may have more to hand over. */
void pool_note_full(bool fresh)
{
	overflowed |= fresh;
	wake_by(0);
}

static void drop(struct link *link)
{
	peers_unlink(link);
	TAILQ_REMOVE(&links, link, entry);
	link_count--;
	link_close(link);
}

static void drop_all(void)
{
	struct link *link;

	peers_drop_all();
	while ((link = TAILQ_FIRST(&links)))
		drop(link);
	moving = overflowed = false;
}

/* bfdd never closes one alone. */
void pool_lose(const char *why)
{
	log_at(LOG_PROGRAM, LOG_WARNING, "lost bfdd: %s", why);
	drop_all();
	wake_by(now_us() + CONNECT_US);
}

static void begin_round(void)
{
	round_now++;
}

/* A ping is lost if bfdd's buffer is full, so it is repeated. */
static bool round_is_over(void)
{
	struct link *link;
	bool over = true;

	TAILQ_FOREACH(link, &links, entry) {
		if (link->round >= round_now)
			continue;
		over = false;
		if (link->pinged == round_now &&
		    now_us() < link->pinged_us + RETRY_US)
			continue;
		link->pinged = round_now;
		link->pinged_us = now_us();
		frr_put_ping(&link->output, round_now);
		link_flush(link);
	}
	return over;
}

/* After a restart of bfdd, the kernel's sessions say how many will come. */
static size_t links_needed(void)
{
	size_t sessions = MAX(peers.count, claims_count());

	return SPARE +
	       MAX(sessions / BURST, MIN(sessions * MESSAGES_EACH / BURST,
					 (size_t)MOST_FOR_BURSTS));
}

static void grow(void)
{
	size_t wanted = MAX(links_needed(), link_count + overflowed);
	struct link *link;
	struct error err;

	while (link_count < wanted) {
		link = link_open(&err);
		if (!link) {
			if (strcmp(err.text, complaint.text))
				log_at(LOG_PROGRAM, LOG_NOTICE,
				       "waiting for bfdd at %s: %s",
				       settings.bfdd.sun_path, err.text);
			complaint = err;
			wake_by(now_us() + CONNECT_US);
			return;
		}
		if (!link_count++) {
			log_at(LOG_PROGRAM, LOG_NOTICE, "connected to bfdd");
			complaint.text[0] = '\0';
			claims_renew_grace();
		}
		TAILQ_INSERT_TAIL(&links, link, entry);
		overflowed = false;
		begin_round();
	}
}

/* One at a time, each when bfdd has finished with the last. */
static void mend(void)
{
	struct link *link;

	if (moving)
		peers_drop_unlinked();
	moving = false;
	TAILQ_FOREACH(link, &links, entry)
		if (link->lossy)
			break;
	if (!link || link_count < links_needed())
		return;
	log_at(LOG_PROTOCOL, LOG_INFO,
	       "bfdd may have dropped messages; asking again");
	drop(link);
	moving = overflowed = true;
	begin_round();
	wake_by(0);
}

static void nudge(void)
{
	struct link *link;

	TAILQ_FOREACH(link, &links, entry) {
		if (!link->owes_nudge)
			continue;
		link->owes_nudge = false;
		frr_put_filler(&link->output);
		link_flush(link);
	}
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	uint64_t now = now_us();
	bool retry = now >= retry_us;

	wake_us = UINT64_MAX;
	grow();
	nudge();
	if (round_is_over())
		mend();
	else
		wake_by(now + RETRY_US);
	if (retry)
		retry_us = now + RETRY_US;
	if (peers_apply(retry))
		wake_by(MAX(retry_us, now + SETTLE_US));
}

void pool_start(void)
{
	timer = timer_new(on_timer, NULL);
	/* Not before what has come is read. */
	event_priority_set(timer, PRIORITY_NORMAL);
	wake_by(0);
}

void pool_stop(void)
{
	drop_all();
	event_free(timer);
}
