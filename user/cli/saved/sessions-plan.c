// SPDX-License-Identifier: GPL-2.0
/* Which of the module's sessions are the file's, and what must change. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

enum order {
	BY_ID,
	BY_LABEL,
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
	if (order == BY_LABEL)
		return strcmp(a->label, b->label);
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

	if ((order == BY_ID && !session->id) ||
	    (order == BY_LABEL && !session->label[0]))
		return (struct items){ 0 };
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
			of(item)->used_local = of(old)->used_local;
			memcpy(of(item)->used_ifname, of(old)->used_ifname,
			       IFNAMSIZ);
			memcpy(of(item)->vrf, of(old)->vrf, IFNAMSIZ);
			return;
		}
}

/* As the module judges: what is open may turn out alike. */
static bool collide(const struct session *a, const struct session *b)
{
	bool routed = bfd_kind_is_routed(a->kind);

	return addr_equal(&a->peer, &b->peer) && a->kind == b->kind &&
	       a->target == b->target && !strcmp(a->vrf, b->vrf) &&
	       (routed || !a->used_ifname[0] || !b->used_ifname[0] ||
		!strcmp(a->used_ifname, b->used_ifname)) &&
	       (!a->used_local.len || !b->used_local.len ||
		addr_equal(&a->used_local, &b->used_local));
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

/* Of two lines, as the module would judge the second. */
static bool clash(const struct item *a, const struct item *b)
{
	if (!a->may_wait || !b->may_wait)
		return collide(of(a), of(b));
	return is_ambiguous(of(a), of(b)) &&
	       !strcmp(of(a)->ifname, of(b)->ifname) &&
	       addr_equal(&of(a)->local, &of(b)->local);
}

static void take_route(const struct bfd_info *info, void *session)
{
	session_read_route(session, info);
}

static void put_text(struct nl_msg *request, int attr, const char *text)
{
	if (*text)
		nla_put_string(request, attr, text);
}

/* With the numbers of its profile, which the module may not have yet. */
static int try_new(const struct item *item, uint32_t numbers, struct error *err)
{
	struct session *session = of(item);
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_NEW, 0);
	const struct key *key = session->keys.list;
	size_t i;

	nla_put_flag(request, KFE_A_BFD_DRY_RUN);
	if (item->may_wait)
		nla_put_u32(request, KFE_A_BFD_MAY_WAIT, true);
	nla_put_u32(request, KFE_A_BFD_KIND, session->kind);
	nla_put_u32(request, KFE_A_BFD_VERSION, session->version);
	bfd_put_addr(request, KFE_A_BFD_PEER_IPV4, &session->peer);
	put_text(request, KFE_A_BFD_IFNAME, session->ifname);
	put_text(request, KFE_A_BFD_NAME, session->label);
	if (session->id)
		nla_put_u32(request, KFE_A_BFD_ID, session->id);
	if (session->target)
		nla_put_u32(request, KFE_A_BFD_TARGET_DISCR, session->target);
	if (session->has_vrf)
		nla_put_string(request, KFE_A_BFD_VRF, session->vrf);
	if (session->local.len)
		bfd_put_addr(request, KFE_A_BFD_LOCAL_IPV4, &session->local);
	if (session->echo_source.len)
		bfd_put_addr(request, KFE_A_BFD_ECHO_SOURCE_IPV4,
			     &session->echo_source);
	for (i = 0; i < BFD_NUMBERS; i++)
		if (numbers & 1U << i)
			nla_put_u32(request, bfd_numbers[i],
				    session->numbers.value[i]);
	if (key && key->len) {
		nla_put_u32(request, KFE_A_BFD_AUTH_TYPE, session->keys.type);
		nla_put_u32(request, KFE_A_BFD_KEY_ID, key->id);
		nla_put(request, KFE_A_BFD_KEY, key->len, key->secret);
	}
	return bfd_call(&cli.nl, request, take_route, session, err);
}

static uint32_t profile_numbers(const struct setup *setup,
				const struct item *item)
{
	const struct item *profile = profile_find(setup, of(item)->profile);

	return profile ? ((struct numbers *)profile->detail)->given : 0;
}

/* What the file drops makes way. Returns whether any does, or -1 if another
 * session keeps what @item needs.
 */
static int clear_way(const struct item *item)
{
	struct item *old;
	enum order order;
	bool cleared = false;

	for (order = 0; order < ORDERS; order++)
		for_each_rival(old, of(item), order) {
			bool same_path = collide(of(old), of(item));

			if (old->line || (order == BY_PEER && !same_path))
				continue;
			if (item_goes(old) && (same_path || !is_shared(old)))
				cleared = old->makes_way = true;
			else if (!same_path || old->twin)
				return -1;
		}
	return cleared;
}

/* What the module cannot merge, and a dry run does not show it. */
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

static int check_new(struct item *item)
{
	struct session *session = of(item);
	const struct item *old;
	struct error err;
	int status;

	if (!keys_are_known(&session->keys))
		return item_error(item, EXIT_REFUSED,
				  "a key is needed: give key-file");
	status = try_new(item, session->asked | profile_numbers(&wanted, item),
			 &err);
	if (status == -EEXIST && clear_way(item) > 0)
		status = 0;
	if (status)
		return item_refused(item, status, &err);
	for_each_rival(old, session, BY_PEER)
		if (is_shared(old) && old->owners != KFE_OWNER_UNSOLICITED &&
		    collide(of(old), session))
			return check_sharing(old, item);
	return 0;
}

/* Two that the module has are known to get along. */
static int check_unique(const struct item *item)
{
	static const char *const what[] = { "id", "name", "path" };
	const struct item *other;
	enum order order;

	for (order = 0; order < ORDERS; order++)
		for_each_rival(other, of(item), order)
			if (other->line && other->line < item->line &&
			    !(other->twin && item->twin) &&
			    (order != BY_PEER || clash(other, item)))
				return item_error(
					item, EXIT_USAGE,
					"line %u has a session with this %s too",
					other->line, what[order]);
	return 0;
}

static char *removal(const struct item *item)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd del");
	session_format_selector(&text, of(item));
	buf_printf(&text, " owner static");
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
	struct buf text = { 0 }, undo = { 0 };
	uint32_t which = 0;
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++)
		if (i < BFD_TIMERS ? numbers->value[i] < old->value[i] :
				     numbers->value[i] != old->value[i])
			which |= 1U << i & asked;
	if (!which)
		return;
	buf_printf(&text, "bfd set id %u", of(item->twin)->id);
	buf_put(&undo, text.data, text.len);
	numbers_format(&text, numbers, which);
	numbers_format(&undo, old, which);
	plan_step(STAGE_SESSION_SET, item->line, buf_text(&text),
		  buf_text(&undo));
}

static int plan_twin(struct item *item)
{
	uint32_t had = profile_numbers(&live, item->twin),
		 has = profile_numbers(&wanted, item), id = of(item->twin)->id;
	struct session *session = of(item);
	/* A profile's new setting does not reach a session that once had its own. */
	bool differs = strcmp(item->body, item->twin->body) || has & ~had;
	struct error err;
	int status = 0;

	if (differs ||
	    memcmp(session->numbers.value, of(item->twin)->numbers.value,
		   sizeof(session->numbers.value)) ||
	    session->keys.type != of(item->twin)->keys.type)
		status = try_new(item, session->asked | has, &err);
	if (status && status != -EEXIST && status != -ENODEV &&
	    !item->twin->may_wait)
		return item_refused(item, status, &err);

	if (is_shared(item->twin)) {
		plan_shared(item, session->asked | has);
		return check_sharing(item->twin, item) ?:
			       (session->keys.count ? keys_plan(item, id) : 0);
	}
	if (differs)
		plan_step(STAGE_SESSION_SET, item->line,
			  setting(id, item->twin, had, item, has),
			  setting(id, item, has, item->twin, had));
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
	/* Those with an id first, or the module might give it to another. */
	plan_step(of(item)->id ? STAGE_SESSION_WITH_ID : STAGE_SESSION,
		  item->line, item_command(KIND_SESSION, "add", item),
		  removal(item));
	return check_new(item);
}

/* A session that leaves its profile must not follow the profile's change. */
static void plan_leaving(const struct item *item, const struct item *profile)
{
	struct buf text = { 0 }, undo = { 0 };

	if (!profile->twin || !strcmp(profile->body, profile->twin->body) ||
	    (item->twin && !strcmp(of(item)->profile, of(item->twin)->profile)))
		return;
	buf_printf(&text, "bfd set id %u profile none", of(item)->id);
	buf_printf(&undo, "bfd set id %u%s", of(item)->id, item->body);
	plan_step(STAGE_PROFILE_LEAVE, item->twin ? item->twin->line : 0,
		  buf_text(&text), buf_text(&undo));
}

static void plan_old(struct item *item)
{
	struct item *profile = profile_find(&live, of(item)->profile);

	if (profile && is_shared(item))
		profile->stays = true;
	else if (profile)
		plan_leaving(item, profile);
	if (item_goes(item))
		plan_step(item->makes_way ? STAGE_SESSION_MAKE_WAY :
					    STAGE_SESSION_DEL,
			  0, removal(item),
			  keys_are_known(item->detail) ?
				  item_command(KIND_SESSION, "add", item) :
				  NULL);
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
		keep_failure(&status, plan_one(item) ?: check_unique(item));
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
