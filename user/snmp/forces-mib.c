// SPDX-License-Identifier: GPL-2.0
/* FORCES-MIB, RFC 5813. */
#include "forces/wire/wire.h"
#include "snmp.h"

/* The columns of forcesAssociationEntry. */
enum {
	CE_ID = 1,
	FE_ID,
	VERSION,
	TIME_UP,
	TIME_DOWN,
	HEARTBEATS_SENT,
	HEARTBEATS_RECEIVED,
	OPERATIONS_SENT,
	OPERATIONS_RECEIVED,
	DISCONTINUITY,
	COLUMNS
};

enum {
	ENTRY_UP = 1,
	ENTRY_DOWN,
	ENTRY_UP_STATS,
	ENTRY_DOWN_STATS
};

/* Each one's key in the CE's "association". A ZeroBasedCounter32 is a gauge. */
static const struct fact {
	const char *key;
	uint8_t type;
} facts[COLUMNS] = {
	[CE_ID] = { "ce", ASN_OCTET_STR },
	[FE_ID] = { "fe", ASN_OCTET_STR },
	[VERSION] = { "version", ASN_INTEGER },
	[TIME_UP] = { "up_at_us", ASN_TIMETICKS },
	[TIME_DOWN] = { "down_at_us", ASN_TIMETICKS },
	[HEARTBEATS_SENT] = { "heartbeats_sent", ASN_GAUGE },
	[HEARTBEATS_RECEIVED] = { "heartbeats_received", ASN_GAUGE },
	[OPERATIONS_SENT] = { "operations_sent", ASN_GAUGE },
	[OPERATIONS_RECEIVED] = { "operations_received", ASN_GAUGE },
	/* The counters start again with each association, and only then. */
	[DISCONTINUITY] = { "up_at_us", ASN_TIMETICKS },
};

struct association {
	uint64_t values[COLUMNS];
	bool listed;
};

static void name_association(const void *row, struct mib_oid *to)
{
	const struct association *association = row;
	uint32_t ids[] = { htonl(association->values[CE_ID]),
			   htonl(association->values[FE_ID]) };

	mib_oid_add_octets(to, (const uint8_t *)ids, sizeof(ids));
}

static struct mib_index associations = { .name = name_association };
static struct mib_column columns[COLUMNS];
static uint64_t started_us;

static bool get_version(void *row, int field, struct mib_value *value)
{
	value->number = FORCES_VERSION;
	return true;
}

static bool get_fact(void *row, int field, struct mib_value *value)
{
	value->number = ((struct association *)row)->values[field];
	return true;
}

static void refresh(void)
{
	static struct mib_pace pace;

	if (!mib_pace_begin(&pace))
		return;
	ce_refresh();
	mib_pace_end(&pace);
}

static const struct mib_column scalars[] = { { .id = 1, .type = ASN_INTEGER },
					     { 0 } };

static const struct mib_table tables[] = {
	{ { 1 }, scalars, .get = get_version },
	{ { 1, 2, 1, 1 }, columns, &associations, refresh, get_fact },
	{ .columns = NULL },
};

struct mib forces_mib = {
	.name = "FORCES-MIB",
	.root = { 7, { 1, 3, 6, 1, 2, 1, 187 } },
	.tables = tables,
	.prepare = ce_is_connected,
};

/* Each notification has the columns from VERSION up to @last. */
static void announce(const struct association *association, uint8_t id,
		     uint8_t last)
{
	struct notification notification = { &forces_mib, id,
					     .table = &tables[1] };
	struct mib_oid name = { 0 };
	uint8_t column, i;

	if (!(settings.forces_notifications &
	      (id < ENTRY_UP_STATS ? FORCES_NOTIFY_PLAIN :
				     FORCES_NOTIFY_STATS)))
		return;
	name_association(association, &name);
	notification.instance_len = name.len;
	for (column = VERSION; column <= last; column++) {
		struct notified *object =
			&notification.objects[notification.count++];

		object->column = column;
		object->type = facts[column].type;
		object->number = association->values[column];
		for (i = 0; i < name.len; i++)
			object->instance[i] = name.ids[i];
	}
	notify_send(&notification);
}

static void end(struct association *association)
{
	if (!association->values[TIME_DOWN])
		association->values[TIME_DOWN] = now_us();
	announce(association, ENTRY_DOWN, VERSION);
	announce(association, ENTRY_DOWN_STATS, DISCONTINUITY);
	mib_index_del(&associations, association);
	free(association);
}

/* @json is an event, or an entry of a list. Returns its row, or NULL. */
static struct association *take(struct json_object *json)
{
	struct json_object *object = json_object_object_get(json,
							    "association");
	struct association heard = { .listed = true }, *row;
	struct mib_oid name = { 0 };
	int column;

	if (!object)
		return NULL;
	for (column = CE_ID; column < COLUMNS; column++)
		heard.values[column] = json_object_get_uint64(
			json_object_object_get(object, facts[column].key));
	name_association(&heard, &name);
	row = mib_index_find(&associations, name.ids, name.len);
	if (row && row->values[TIME_UP] == heard.values[TIME_UP]) {
		*row = heard;
		return row;
	}

	if (row)
		end(row);
	row = xzalloc(sizeof(*row));
	*row = heard;
	mib_index_add(&associations, row);
	/* An older one is no news: only we have restarted. */
	if (row->values[TIME_UP] >= started_us) {
		announce(row, ENTRY_UP, VERSION);
		announce(row, ENTRY_UP_STATS, TIME_UP);
	}
	return row;
}

void forces_take_event(struct json_object *event)
{
	struct association *row = take(event);

	if (row && row->values[TIME_DOWN])
		end(row);
}

/* All that are up; NULL if the CE has gone. */
void forces_take_list(struct json_object *list)
{
	struct association *row;
	size_t i;

	for (i = 0; i < associations.count; i++)
		((struct association *)associations.rows[i])->listed = false;
	for (i = 0; list && i < json_object_array_length(list); i++)
		take(json_object_array_get_idx(list, i));
	for (i = 0; i < associations.count;) {
		row = associations.rows[i];
		if (row->listed)
			i++;
		else
			end(row);
	}
}

void forces_start(void)
{
	size_t count = 0;
	int id;

	for (id = VERSION; id < COLUMNS; id++)
		if (id != TIME_DOWN)
			columns[count++] = (struct mib_column){ id,
								facts[id].type,
								.field = id };
	started_us = now_us();
	mib_register(&forces_mib);
	ce_start();
}

void forces_stop(void)
{
	ce_stop();
	while (associations.count)
		free(associations.rows[--associations.count]);
	free(associations.rows);
}
