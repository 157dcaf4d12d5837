// SPDX-License-Identifier: GPL-2.0
/* Which of the module's sessions are the file's, and what must change. */
#include <stdlib.h>
#include <string.h>

#include "saved.h"

enum order {
	BY_ID,
	BY_PEER,
	ORDERS
};

/* The sessions of both setups, so that those which compete stand together. */
static struct items sorted[ORDERS];

static struct session *of(const struct item *item)
{
	return item->detail;
}

static int compare(const struct session *a, const struct session *b,
		   enum order order)
{
	if (order == BY_ID)
		return ORDER(a->id, b->id);
	return memcmp(&a->peer, &b->peer, sizeof(a->peer));
}

static int compare_items(const void *a, const void *b, void *order)
{
	return compare(of(*(struct item *const *)a),
		       of(*(struct item *const *)b), *(enum order *)order);
}

static void sort_all(void)
{
	struct item *item;
	enum order order;

	for (order = 0; order < ORDERS; order++) {
		struct items *items = &sorted[order];

		items->list = xzalloc((live.of[KIND_SESSION].count +
				       wanted.of[KIND_SESSION].count) *
				      sizeof(item));
		for_each_item(item, &live, KIND_SESSION)
			items->list[items->count++] = item;
		for_each_item(item, &wanted, KIND_SESSION)
			items->list[items->count++] = item;
		qsort_r(items->list, items->count, sizeof(item), compare_items,
			&order);
	}
}

/* Those that have what @session has, which may be among them. */
static struct items rivals(const struct session *session, enum order order)
{
	const struct items *all = &sorted[order];
	size_t low = 0, high = all->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (compare(of(all->list[middle]), session, order) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	while (high < all->count &&
	       !compare(of(all->list[high]), session, order))
		high++;
	return (struct items){ all->list + low, high - low };
}

#define for_each_rival(rival, session, order)            \
	for (struct items all_ = rivals(session, order); \
	     all_.count && (rival = *all_.list++); all_.count--)

static bool is_shared(const struct item *item)
{
	return item->owners & ~KFE_OWNER_STATIC;
}

/* Another owner may have spelled the path in its own way. */
static bool is_twin(const struct item *old, const struct item *item)
{
	const struct session *a = of(old), *b = of(item);

	if (!item_is_static(old) || old->twin || !session_is_on(a, b) ||
	    a->version != b->version)
		return false;
	return is_shared(old) ||
	       (addr_equal(&a->local, &b->local) &&
		!strcmp(a->ifname, b->ifname) && !strcmp(a->label, b->label));
}

static void pair(struct item *item)
{
	struct item *old;

	for_each_rival(old, of(item), BY_PEER)
		if (is_twin(old, item)) {
			(old->twin = item)->twin = old;
			return;
		}
}

/* It takes routes to tell them apart, and at boot there are none. */
static bool is_ambiguous(const struct session *a, const struct session *b)
{
	return a->kind == b->kind && a->target == b->target &&
	       !strcmp(a->vrf, b->vrf) &&
	       (!a->ifname[0] || !b->ifname[0] ||
		!strcmp(a->ifname, b->ifname)) &&
	       (!a->local.len || !b->local.len ||
		addr_equal(&a->local, &b->local));
}

/* Of the module's. Such sessions can be made again only with may-wait. */
void sessions_find_ambiguous(void)
{
	struct item *item, *other;

	sort_all();
	for_each_item(item, &live, KIND_SESSION)
		for_each_rival(other, of(item), BY_PEER)
			item->may_wait |= other != item &&
					  item_is_static(other) &&
					  is_ambiguous(of(item), of(other));
	sessions_forget();
}

static uint32_t profile_numbers(const struct setup *setup,
				const struct item *item)
{
	const struct item *profile = profile_find(setup, of(item)->profile);

	return profile ? ((struct numbers *)profile->detail)->given : 0;
}

/* plan_shared() would pass over these. */
static int check_sharing(const struct item *old, const struct item *item)
{
	const struct session *a = of(old), *b = of(item);

	if ((b->profile[0] && strcmp(a->profile, b->profile)) ||
	    (b->echo_source.len &&
	     !addr_equal(&a->echo_source, &b->echo_source)))
		return item_error(
			item, EXIT_REFUSED,
			"session %u is another owner's too, so its profile and echo-source cannot change",
			a->id);
	return 0;
}

static char *removal(const struct item *item)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd del id %u owner static", of(item)->id);
	return buf_text(&text);
}

/* Naming a profile gives up the overrides; leaving one keeps its values. */
static char *setting(uint32_t id, const struct item *from,
		     uint32_t from_profile, const struct item *to,
		     uint32_t to_profile)
{
	const struct session *old = of(from), *session = of(to);
	uint32_t stale =
		old->numbers.given |
		(strcmp(old->profile, session->profile) ? from_profile : 0);
	struct buf text = { 0 };

	buf_printf(&text, "bfd set id %u%s", id, to->body);
	if (old->profile[0] && !session->profile[0])
		buf_printf(&text, " profile none");
	numbers_format(&text, &session->numbers,
		       stale & ~session->numbers.given & ~to_profile);
	if (old->echo_source.len && !session->echo_source.len)
		buf_printf(&text, " echo-source off");
	return buf_text(&text);
}

/* RFC 5882 2: the others' lower timers hold, as does what the line leaves open. */
static void plan_shared(const struct item *item, uint32_t asked)
{
	const struct numbers *old = &of(item->twin)->numbers,
			     *numbers = &of(item)->numbers;
	struct buf text = { 0 };
	uint32_t which = 0;
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++)
		if (i < BFD_TIMERS ? numbers->value[i] < old->value[i] :
				     numbers->value[i] != old->value[i])
			which |= 1U << i & asked;
	if (!which)
		return;
	buf_printf(&text, "bfd set id %u", of(item->twin)->id);
	numbers_format(&text, numbers, which);
	plan_step(STAGE_SESSION_SET, item, buf_text(&text));
}

static int plan_twin(struct item *item)
{
	uint32_t had = profile_numbers(&live, item->twin),
		 has = profile_numbers(&wanted, item), id = of(item->twin)->id;
	struct session *session = of(item);
	/* A profile's new setting does not reach a session that once had its own. */
	bool differs = strcmp(item->body, item->twin->body) || has & ~had;

	if (is_shared(item->twin)) {
		plan_shared(item, session->asked | has);
		return check_sharing(item->twin, item) ?:
			       (session->keys.count ? keys_plan(item, id) : 0);
	}
	if (differs)
		plan_step(STAGE_SESSION_SET, item,
			  setting(id, item->twin, had, item, has));
	return keys_plan(item, id);
}

static int plan_one(struct item *item)
{
	const struct item *profile = profile_find(&wanted, of(item)->profile);

	if (of(item)->profile[0] && !profile)
		return item_error(item, EXIT_USAGE,
				  "no line adds the profile \"%s\"",
				  of(item)->profile);
	session_settle(item, profile);
	if (item->twin)
		return plan_twin(item);
	if (!keys_are_known(item->detail))
		return item_error(item, EXIT_REFUSED,
				  "a key is needed: give key-file");
	/* Those with an id first, or the module might give it to another. */
	plan_step(of(item)->id ? STAGE_SESSION_WITH_ID : STAGE_SESSION, item,
		  item_command(KIND_SESSION, "add", item));
	return 0;
}

/* A session that leaves its profile must not follow the profile's change. */
static void plan_leaving(const struct item *item, const struct item *profile)
{
	struct buf text = { 0 };

	if (!profile->twin || !strcmp(profile->body, profile->twin->body) ||
	    !strcmp(of(item)->profile, of(item->twin)->profile))
		return;
	buf_printf(&text, "bfd set id %u profile none", of(item)->id);
	plan_step(STAGE_PROFILE_LEAVE, item->twin, buf_text(&text));
}

static void plan_old(struct item *item)
{
	struct item *profile = profile_find(&live, of(item)->profile);

	if (profile && is_shared(item))
		profile->stays = true;
	else if (profile && item->twin)
		plan_leaving(item, profile);
	if (item_goes(item))
		plan_step(STAGE_SESSION_DEL, item, removal(item));
}

/* The sorted lists last until sessions_forget(). */
int sessions_plan(void)
{
	struct item *item;
	int status = 0;

	sort_all();
	for_each_item(item, &wanted, KIND_SESSION)
		pair(item);
	for_each_item(item, &wanted, KIND_SESSION)
		keep_failure(&status, plan_one(item));
	for_each_item(item, &live, KIND_SESSION)
		plan_old(item);
	return status;
}

bool session_will_exist(uint32_t id)
{
	const struct item *item;

	for_each_rival(item, &(struct session){ .id = id }, BY_ID)
		if (item->line || item->twin || is_shared(item))
			return true;
	return false;
}

void sessions_forget(void)
{
	enum order order;

	for (order = 0; order < ORDERS; order++) {
		free(sorted[order].list);
		sorted[order] = (struct items){ 0 };
	}
}
