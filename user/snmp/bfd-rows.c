// SPDX-License-Identifier: GPL-2.0
/* Which rows there are. We keep only what orders the kernel's sessions, and ask
 * for the rest when it is read.
 */
#include "bfd.h"
#include "lib/netlink/notifications.h"

#define CHORE_US 1000000

static struct kfe_listener listener;
static struct event *reader, *chores;
/* The state file is behind the rows. */
static bool unsaved;
/* What the first dump finds is no news. */
static bool started;

static void name_by_id(const void *row, struct mib_oid *to)
{
	mib_oid_add(to, ((const struct bfd_row *)row)->id);
}

static void name_by_discr(const void *row, struct mib_oid *to)
{
	mib_oid_add(to, ((const struct bfd_row *)row)->discr);
}

static void name_address(struct mib_oid *to, const struct addr *addr,
			 uint32_t ifindex)
{
	int type = bfd_inet_type(addr);
	uint8_t octets[20];
	size_t len = bfd_inet_address(octets, addr, type, ifindex);

	mib_oid_add(to, type);
	mib_oid_add(to, len);
	mib_oid_add_octets(to, octets, len);
}

static void name_by_peer(const void *cursor, struct mib_oid *to)
{
	const struct bfd_row *row = cursor;

	mib_oid_add(to, row->ifindex);
	name_address(to, &row->peer, row->ifindex);
}

static void name_by_addresses(const void *cursor, struct mib_oid *to)
{
	const struct bfd_row *row = cursor;

	mib_oid_add(to, row->ifindex);
	name_address(to, &row->local, row->ifindex);
	name_address(to, &row->peer, row->ifindex);
}

struct mib_index bfd_by_id = { .name = name_by_id };
struct mib_index bfd_by_discr = { .name = name_by_discr };
struct mib_index bfd_by_peer = { .name = name_by_peer };
struct mib_index bfd_by_addresses = { .name = name_by_addresses };

/* These have only the rows that run. */
static struct mib_index *const maps[] = { &bfd_by_discr, &bfd_by_peer,
					  &bfd_by_addresses };

struct bfd_row *bfd_row_find(uint32_t id)
{
	oid name = id;

	return mib_index_find(&bfd_by_id, &name, 1);
}

static struct bfd_row *row_get(uint32_t id)
{
	struct bfd_row *row = bfd_row_find(id);

	if (row)
		return row;
	row = xzalloc(sizeof(*row));
	row->id = id;
	mib_index_add(&bfd_by_id, row);
	return row;
}

/* Otherwise another owner's session may hide a row of ours. */
bool bfd_row_is_ours(const struct bfd_row *row)
{
	return row->owners & KFE_OWNER_SNMP && row->own;
}

bool bfd_row_is_stored(const struct bfd_row *row)
{
	return row->own && row->own->number[BFD_STORAGE] == ST_NONVOLATILE;
}

static bool is_wanted(const struct bfd_row *row)
{
	return row->own && row->own->number[BFD_STATUS] == RS_ACTIVE;
}

static void plan_chores(void)
{
	if (chores && !evtimer_pending(chores, NULL))
		timer_set(chores, now_us() + CHORE_US);
}

/* Copies @own. A row with neither that nor a session is freed. */
void bfd_row_set_own(uint32_t id, const struct bfd_values *own)
{
	struct bfd_row *row = row_get(id);

	bfd_values_free(row->own);
	row->own = bfd_values_copy(own);
	row->touched_us = now_us();
	row->error = 0;
	if (own && (!row->owners || row->owners & KFE_OWNER_SNMP))
		row->disabled = own->number[BFD_ADMIN] == ADMIN_DISABLED;
	if (!own && !row->owners) {
		mib_index_del(&bfd_by_id, row);
		free(row);
	}
	plan_chores();
}

/* Returns false if its session has just gone. */
bool bfd_row_view(const struct bfd_row *row, struct bfd_values *values)
{
	int64_t *number = values->number;

	if (!row->owners) {
		*values = *row->own;
		explicit_bzero(values->key, sizeof(values->key));
		number[BFD_INTERFACE] = values->ifname[0] ?
						if_nametoindex(values->ifname) :
						0;
		number[BFD_STATUS] = bfd_values_missing(values) ?
					     RS_NOTREADY :
					     RS_NOTINSERVICE;
		return true;
	}
	if (bfd_kernel_get(row->id, values))
		return false;
	if (row->disabled && number[BFD_ADMIN] == ADMIN_ADMIN_DOWN)
		number[BFD_ADMIN] = ADMIN_DISABLED;
	/* Several pairs of these mean the same to the kernel. */
	if (bfd_row_is_ours(row)) {
		number[BFD_GTSM] = row->own->number[BFD_GTSM];
		number[BFD_TTL] = row->own->number[BFD_TTL];
		number[BFD_STORAGE] = row->own->number[BFD_STORAGE];
		if (!bfd_sends_echoes(values))
			number[BFD_ECHO_PORT] = row->own->number[BFD_ECHO_PORT];
	}
	return true;
}

/* We keep our key for as long as the session accepts it. */
static void follow_key(struct bfd_row *row, struct bfd_values *now,
		       const struct bfd_info *info)
{
	const struct nlattr *ids = info->attrs[KFE_A_BFD_KEY_IDS];
	struct bfd_values *own = row->own;
	bool same_type = now->number[BFD_AUTH_TYPE] ==
			 own->number[BFD_AUTH_TYPE];

	if (same_type && own->key_len && ids &&
	    memchr(nla_data(ids), own->number[BFD_KEY_ID], nla_len(ids)))
		now->number[BFD_KEY_ID] = own->number[BFD_KEY_ID];
	if (same_type && now->number[BFD_KEY_ID] == own->number[BFD_KEY_ID])
		return;
	own->key_len = 0;
	if (ids && bfd_row_is_stored(row))
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "row %u has a key that we cannot store; set it by SNMP, or the row will not start again",
		       row->id);
}

/* Any client may change a session, and a stored row is what it shows. */
static void follow(struct bfd_row *row, const struct bfd_info *info)
{
	struct bfd_values *own = row->own, now;
	int field;

	bfd_read_settings(&now, info);
	if (!own) {
		now.number[BFD_DISCR] = row->discr;
		bfd_row_set_own(row->id, &now);
		return;
	}
	if (row->disabled)
		now.number[BFD_ADMIN] = ADMIN_DISABLED;
	if (bfd_min_ttl(&now) == bfd_min_ttl(own)) {
		now.number[BFD_GTSM] = own->number[BFD_GTSM];
		now.number[BFD_TTL] = own->number[BFD_TTL];
	}
	/* Echoes that begin while the session runs use the port that it has. */
	if (own->number[BFD_ECHO_PORT] && bfd_sends_echoes(&now))
		own->number[BFD_ECHO_PORT] =
			bfd_info_number(info, KFE_A_BFD_SOURCE_PORT);
	if (own->inferred & FIELD_BIT(BFD_PEER)) {
		own->peer = now.peer;
		own->number[BFD_PEER_TYPE] = now.number[BFD_PEER_TYPE];
	}
	follow_key(row, &now, info);
	for (field = BFD_ADMIN; field <= BFD_STATUS; field++) {
		if ((field >= BFD_INTERFACE && field <= BFD_PEER) ||
		    field == BFD_KEY || field == BFD_STORAGE ||
		    own->number[field] == now.number[field])
			continue;
		own->number[field] = now.number[field];
		own->given |= FIELD_BIT(field);
		unsaved |= bfd_row_is_stored(row);
	}
}

static void leave_maps(struct bfd_row *row)
{
	size_t i;

	for (i = 0; row->owners && i < ARRAY_SIZE(maps); i++)
		mib_index_del(maps[i], row);
}

static void place(struct bfd_row *row, const struct bfd_values *now)
{
	size_t i;

	if (row->owners && row->discr == now->number[BFD_DISCR] &&
	    row->ifindex == now->number[BFD_INTERFACE] &&
	    addr_equal(&row->local, &now->local) &&
	    addr_equal(&row->peer, &now->peer))
		return;
	leave_maps(row);
	row->discr = now->number[BFD_DISCR];
	row->ifindex = now->number[BFD_INTERFACE];
	row->local = now->local;
	row->peer = now->peer;
	for (i = 0; i < ARRAY_SIZE(maps); i++)
		mib_index_add(maps[i], row);
}

/* The operator's del or flush also ends a stored row, unless we are not @sure
 * that it was that. May free @row.
 */
static void disown(struct bfd_row *row, bool was_ours, bool sure)
{
	bool stored = bfd_row_is_stored(row);

	if (!row->own || (was_ours && is_wanted(row) && (sure || !stored))) {
		unsaved |= stored;
		bfd_row_set_own(row->id, NULL);
	}
	plan_chores();
}

static void vanish(struct bfd_row *row, bool sure)
{
	bool was_ours = row->owners & KFE_OWNER_SNMP;

	if (row->state == KFE_BFD_STATE_UP)
		bfd_news_add(row->id, KFE_BFD_STATE_ADMIN_DOWN,
			     KFE_BFD_DIAG_ADMIN_DOWN);
	leave_maps(row);
	row->owners = 0;
	row->state = KFE_BFD_STATE_DOWN;
	disown(row, was_ours, sure);
}

/* After a loss of notifications, the counters tell of a flap that is over. */
static void tell_change(struct bfd_row *row, const struct bfd_info *info,
			const struct bfd_values *now)
{
	uint64_t changes = bfd_info_number(info, KFE_A_BFD_UPS) +
			   bfd_info_number(info, KFE_A_BFD_DOWNS);
	uint8_t state = bfd_info_number(info, KFE_A_BFD_STATE);
	bool up = state == KFE_BFD_STATE_UP;

	if (row->created_us != (uint64_t)now->number[BFD_CREATED_AT]) {
		row->created_us = now->number[BFD_CREATED_AT];
		row->changes = started ? 0 : changes;
		if (row->state != KFE_BFD_STATE_UP || !started)
			row->state = started && up ? KFE_BFD_STATE_DOWN : state;
	}
	/* A dump has overtaken this one. */
	if (changes < row->changes)
		return;

	if (up && changes > row->changes + 1)
		bfd_news_add(row->id, KFE_BFD_STATE_DOWN,
			     now->number[BFD_DOWN_DIAG]);
	if (state == KFE_BFD_STATE_INIT) {
		if (changes > row->changes)
			bfd_news_add(row->id, KFE_BFD_STATE_DOWN,
				     now->number[BFD_DOWN_DIAG]);
	} else if (changes > row->changes ||
		   (state != row->state &&
		    (row->state != KFE_BFD_STATE_FAILING ||
		     state != KFE_BFD_STATE_DOWN))) {
		bfd_news_add(row->id, state, now->number[BFD_DIAG]);
	}
	row->state = state;
	row->changes = changes;
}

static void hear(const struct bfd_info *info, void *arg)
{
	struct bfd_row *row = row_get(bfd_info_number(info, KFE_A_BFD_ID));
	bool was_ours = row->owners & KFE_OWNER_SNMP;
	struct bfd_values now;

	bfd_read_all(&now, info);
	/* The change of state that a setting causes has a message of its own. */
	if (info->cmd != KFE_CMD_BFD_SET_NTF)
		tell_change(row, info, &now);
	place(row, &now);
	row->owners = bfd_info_number(info, KFE_A_BFD_OWNERS);
	row->listed = true;
	row->disabled &= now.number[BFD_ADMIN] == ADMIN_ADMIN_DOWN;
	if (row->owners & KFE_OWNER_SNMP &&
	    (!row->own || is_wanted(row) || !was_ours))
		follow(row, info);
	else if (was_ours && !(row->owners & KFE_OWNER_SNMP))
		disown(row, true, true);
	if (unsaved)
		plan_chores();
}

static void read_all(void)
{
	struct error err;
	size_t i;

	for (i = 0; i < bfd_by_id.count; i++)
		((struct bfd_row *)bfd_by_id.rows[i])->listed = false;
	if (listener.family &&
	    bfd_call(&bfd_nl, kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP), hear,
		     NULL, &err)) {
		log_at(LOG_PROGRAM, LOG_ERR, "cannot read the sessions: %s",
		       err.text);
		return;
	}
	for (i = bfd_by_id.count; i--;) {
		struct bfd_row *row = bfd_by_id.rows[i];

		if (row->owners && !row->listed)
			vanish(row, false);
	}
}

/* It may only be that its interface is late. */
static void restore(struct bfd_row *row)
{
	struct bfd_values *values = bfd_values_copy(row->own);
	struct error err;
	int status, field;

	/* RFC 5880 6.8.1 wants a new one at random. */
	if (!(values->given & FIELD_BIT(BFD_DISCR)))
		values->number[BFD_DISCR] = 0;
	status = bfd_values_complete(values, &field, &err) ?:
			 bfd_call(&bfd_nl, bfd_start_request(row->id, values),
				  NULL, NULL, &err);
	if (status && status != row->error)
		log_at(LOG_PROGRAM, LOG_WARNING, "row %u waits: %s", row->id,
		       err.text);
	row->error = status;
	bfd_values_free(values);
}

/* Start the stored rows, drop those that were abandoned, and save. */
static void do_chores(void)
{
	struct error err;
	size_t i;

	for (i = bfd_by_id.count; i--;) {
		struct bfd_row *row = bfd_by_id.rows[i];

		if (!row->own || bfd_row_is_ours(row) ||
		    (bfd_row_is_stored(row) && !is_wanted(row)))
			continue;
		plan_chores();
		if (is_wanted(row) && listener.family) {
			restore(row);
		} else if (!is_wanted(row) && now_us() - row->touched_us >
						      settings.row_timeout_us) {
			log_at(LOG_PROGRAM, LOG_NOTICE,
			       "row %u was left out of service, and is gone",
			       row->id);
			bfd_row_set_own(row->id, NULL);
		}
	}
	unsaved = unsaved && bfd_store_save(&err);
	if (unsaved) {
		log_at(LOG_PROGRAM, LOG_ERR, "%s", err.text);
		plan_chores();
	}
}

static void on_news(enum kfe_news news, struct nlmsghdr *msg, void *arg)
{
	struct bfd_info info;
	struct bfd_row *row;

	if (news != KFE_NEWS_MESSAGE) {
		if (news != KFE_NEWS_OVERRUN)
			log_at(LOG_PROGRAM, LOG_NOTICE, "the module is %s",
			       news == KFE_NEWS_LOADED ? "loaded" : "gone");
		read_all();
		if (news == KFE_NEWS_LOADED)
			timer_set(chores, 0);
		return;
	}
	if (!bfd_info_parse(&info, msg))
		return;
	if (info.cmd != KFE_CMD_BFD_DEL_NTF) {
		hear(&info, NULL);
		return;
	}
	row = bfd_row_find(bfd_info_number(&info, KFE_A_BFD_ID));
	if (row && row->owners &&
	    row->created_us == bfd_info_number(&info, KFE_A_BFD_CREATED_AT_US))
		vanish(row, !info.attrs[KFE_A_BFD_UNLOADING]);
}

/* Returns whether the module is there. */
bool bfd_rows_catch_up(void)
{
	while (kfe_listener_read(&listener, on_news, NULL))
		;
	return listener.family;
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	bfd_rows_catch_up();
}

static void on_chores(evutil_socket_t fd, short what, void *arg)
{
	bfd_rows_catch_up();
	do_chores();
}

static void move(const struct bfd_info *info, void *arg)
{
	struct bfd_row *row = bfd_row_find(bfd_info_number(info, KFE_A_BFD_ID));
	struct bfd_values now;

	bfd_read_all(&now, info);
	if (row && row->owners)
		place(row, &now);
}

/* A route can give a session another interface or source without a word. */
void bfd_rows_refresh(void)
{
	static struct mib_pace pace;
	struct error err;

	if (!mib_pace_begin(&pace))
		return;
	bfd_call(&bfd_nl, kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP), move,
		 NULL, &err);
	mib_pace_end(&pace);
}

void bfd_rows_start(void)
{
	struct error err;

	if (kfe_listener_open(&listener, KFE_MCGRP_BFD, &err))
		daemon_die("cannot start", err.text);
	if (!listener.family)
		log_at(LOG_PROGRAM, LOG_NOTICE, "waiting for the module");
	reader = must(event_new(self.base, kfe_listener_fd(&listener),
				EV_READ | EV_PERSIST, on_readable, NULL));
	event_add(reader, NULL);
	chores = timer_new(on_chores, NULL);
	read_all();
	started = true;
	do_chores();
}

/* The sessions run on. */
void bfd_rows_stop(void)
{
	struct error err;
	size_t i;

	bfd_rows_catch_up();
	if (unsaved && bfd_store_save(&err))
		log_at(LOG_PROGRAM, LOG_ERR, "%s", err.text);
	for (i = 0; i < bfd_by_id.count; i++) {
		struct bfd_row *row = bfd_by_id.rows[i];

		bfd_values_free(row->own);
		free(row);
	}
	free(bfd_by_id.rows);
	for (i = 0; i < ARRAY_SIZE(maps); i++)
		free(maps[i]->rows);
	event_free(reader);
	event_free(chores);
	kfe_listener_close(&listener);
	kfe_nl_close(&bfd_nl);
}
