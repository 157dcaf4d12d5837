// SPDX-License-Identifier: GPL-2.0
/* Which CEs we associate with, and which is the master: RFC 7121.
 *
 * A request changes only the wishes: the list, HAMode, the successor. They are
 * acted on once it has been answered and can no longer be undone.
 */
#include <stdlib.h>

#include "agent.h"
#include "lib/base/log.h"

static struct event *review_timer, *failover_timer;
/* A master has been lost, and no CE has been told yet. */
static bool master_lost;
static bool has_had_master;

struct ce *ce_new(uint32_t row, uint32_t id, const struct tml_end *end)
{
	struct ce *ce = xzalloc(sizeof(*ce));

	ce->row = row;
	ce->id = id;
	ce->end = *end;
	association_init(ce);
	TAILQ_INSERT_TAIL(&agent.ces, ce, link);
	return ce;
}

static void ce_free(struct ce *ce)
{
	association_exit(ce);
	TAILQ_REMOVE(&agent.ces, ce, link);
	free(ce);
}

struct ce *ce_find(uint32_t id)
{
	struct ce *ce;

	for_each_ce(ce)
		if (id && ce->id == id)
			return ce;
	return NULL;
}

struct ce *ce_at_row(uint32_t row)
{
	struct ce *ce;

	for_each_ce(ce)
		if (ce->row == row)
			return ce;
	return NULL;
}

/* Round the list, which always has one that is not deleted. */
struct ce *ce_after(struct ce *ce)
{
	do
		ce = TAILQ_NEXT(ce, link) ?: TAILQ_FIRST(&agent.ces);
	while (ce->deleted);
	return ce;
}

size_t ce_count(void)
{
	const struct ce *ce;
	size_t count = 0;

	for_each_ce(ce)
		count++;
	return count;
}

enum ha_mode failover_mode(void)
{
	if (agent.ha_mode != HA_BY_COUNT)
		return agent.ha_mode;
	return ce_count() > 1 ? HA_COLD : HA_NONE;
}

/* Back to the pre-association phase. The data of LFBs stays. */
static void forget_master(void)
{
	fepo_reset();
	properties_forget_events(&agent.fe);
	event_forget_filters(&agent.fe);
	failover_review_soon();
}

static void on_failover_timeout(evutil_socket_t fd, short what, void *arg)
{
	log_at(LOG_PROTOCOL, LOG_WARNING,
	       "no CE has taken over within CEFTI; starting afresh");
	forget_master();
}

static void lose_master(void)
{
	transaction_end();
	agent.last_ce_id = agent.master->id;
	master_lost = true;
	if (agent.keeps_state)
		timer_set(failover_timer,
			  now_us() + agent.failover_ms * UINT64_C(1000));
	else
		forget_master();
}

/* @ce is in control if it is associated, and else the next to be tried. */
static void turn_to(struct ce *ce)
{
	agent.master = ce;
	agent.successor = NULL;
	if (ce->state != STATE_ASSOCIATED)
		return;
	timer_set(failover_timer, UINT64_MAX);
	has_had_master = true;
	if (!master_lost)
		return;
	master_lost = false;
	log_at(LOG_PROTOCOL, LOG_NOTICE, "CE %#x is the master", ce->id);
	fepo_raise(FEPO_EVENT_CE_DOWN, agent.last_ce_id);
	if (ce->id != agent.last_ce_id)
		fepo_raise(FEPO_EVENT_CE_CHANGED, ce->id);
}

/* Without HA we still look for a first master, but then wait for that one. */
static bool may_turn_away(void)
{
	return failover_mode() != HA_NONE || agent.master->deleted ||
	       agent.master->id != agent.last_ce_id;
}

/* 3.2: the first that is associated, or else the next. */
static struct ce *next_in_line(void)
{
	struct ce *next = ce_after(agent.master), *ce = next;

	do {
		if (ce->state == STATE_ASSOCIATED)
			return ce;
		ce = ce_after(ce);
	} while (ce != next);
	return next;
}

static struct ce *named_successor(void)
{
	return agent.successor && !agent.successor->deleted ? agent.successor :
							      NULL;
}

void failover_associated(struct ce *ce)
{
	if (ce == agent.master ||
	    (agent.master->state != STATE_ASSOCIATED && may_turn_away()))
		turn_to(ce);
	failover_review_soon();
}

void failover_ended(struct ce *ce, bool was_associated)
{
	if (ce == agent.master) {
		if (was_associated)
			lose_master();
		if (named_successor() || may_turn_away())
			turn_to(named_successor() ?: next_in_line());
	}
	failover_review_soon();
}

static bool is_wanted(const struct ce *ce)
{
	return ce == agent.master || ce->added ||
	       (failover_mode() == HA_HOT && has_had_master);
}

static void review(evutil_socket_t fd, short what, void *arg)
{
	struct ce *ce, *next;

	/* Its end brings us back. */
	if (transaction_is_open())
		return;
	if (named_successor() || agent.master->deleted) {
		if (agent.master->state == STATE_ASSOCIATED)
			lose_master();
		turn_to(named_successor() ?: next_in_line());
	}
	agent.successor = NULL;
	for (ce = TAILQ_FIRST(&agent.ces); ce; ce = next) {
		next = TAILQ_NEXT(ce, link);
		if (ce->deleted)
			ce_free(ce);
		else
			association_want(ce, is_wanted(ce));
	}
}

/* Active at once, so that it runs before the next message is read. */
void failover_review_soon(void)
{
	event_active(review_timer, EV_TIMEOUT, 0);
}

void failover_start(void)
{
	review_timer = timer_new(review, NULL);
	failover_timer = timer_new(on_failover_timeout, NULL);
	agent.master = TAILQ_FIRST(&agent.ces);
	forget_master();
}

void failover_stop(void)
{
	while (!TAILQ_EMPTY(&agent.ces))
		ce_free(TAILQ_FIRST(&agent.ces));
	event_free(review_timer);
	event_free(failover_timer);
}
