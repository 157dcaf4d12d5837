// SPDX-License-Identifier: GPL-2.0
/* The objects of RFC 7331 and of draft-ietf-bfd-mib-05. */
#include "bfd.h"

/* Far from the ids that the kernel gives out, for a row that does not run yet
 * cannot hold its own.
 */
#define FIRST_FREE_INDEX 1000000

#define STANDARD_DIAG_COLUMN 13
#define DRAFT_DIAG_COLUMN 12

/* clang-format off */
#define RO(id, type, field, map) { id, ASN_##type, BFD_##field, false, map }
#define RW(id, type, field, map) { id, ASN_##type, BFD_##field, true, map }

static const struct mib_map draft_global_admin = { 4, {
	{ ADMIN_ENABLED, 1 }, { ADMIN_DISABLED, 2 },
	{ ADMIN_ADMIN_DOWN, 2 }, { ADMIN_DOWN, 2 },
} };

static const struct mib_map draft_admin = { 4, {
	{ ADMIN_ENABLED, 2 }, { ADMIN_ADMIN_DOWN, 1 },
	{ ADMIN_DISABLED, 1 }, { ADMIN_DOWN, 1 },
} };

static const struct mib_map draft_type = { 1, { { TYPE_OUT_OF_BAND, 2 } } };

static const struct mib_map draft_diag = { 9, {
	{ 0, 1 }, { 1, 2 }, { 2, 3 }, { 3, 4 }, { 4, 5 },
	{ 5, 6 }, { 6, 7 }, { 7, 8 }, { 8, 9 },
} };

static const struct mib_map draft_auth = { 6, {
	{ BFD_NONE, 0 }, { 1, 1 }, { 2, 2 }, { 3, 3 }, { 4, 4 }, { 5, 5 },
} };

static const struct mib_column standard_scalars[] = {
	RW(1, INTEGER, GLOBAL_ADMIN, NULL),
	RO(2, INTEGER, GLOBAL_OPER, NULL),
	RW(3, INTEGER, NOTIFY + BFD_MIB_STANDARD, NULL),
	RO(4, UNSIGNED, NEXT_INDEX, NULL),
	{ 0 },
};

static const struct mib_column standard_session[] = {
	RW(2, UNSIGNED, VERSION, NULL),
	RW(3, INTEGER, TYPE, NULL),
	RW(4, UNSIGNED, DISCR, NULL),
	RO(5, UNSIGNED, REMOTE_DISCR, NULL),
	RW(6, UNSIGNED, PORT, NULL),
	RW(7, UNSIGNED, SOURCE_PORT, NULL),
	RW(8, UNSIGNED, ECHO_PORT, NULL),
	RW(9, INTEGER, ADMIN, NULL),
	RO(10, INTEGER, OPER, NULL),
	RO(11, INTEGER, STATE, NULL),
	RO(12, INTEGER, HEARD, NULL),
	RO(13, INTEGER, DIAG, NULL),
	RW(14, INTEGER, MODE, NULL),
	RW(15, INTEGER, DEMAND, NULL),
	RW(16, INTEGER, INDEPENDENT, NULL),
	RW(17, INTEGER, MULTIPOINT, NULL),
	RW(18, INTEGER, INTERFACE, NULL),
	RW(19, INTEGER, LOCAL_TYPE, NULL),
	RW(20, OCTET_STR, LOCAL, NULL),
	RW(21, INTEGER, PEER_TYPE, NULL),
	RW(22, OCTET_STR, PEER, NULL),
	RW(23, INTEGER, GTSM, NULL),
	RW(24, UNSIGNED, TTL, NULL),
	RW(25, UNSIGNED, TX_US, NULL),
	RW(26, UNSIGNED, RX_US, NULL),
	RW(27, UNSIGNED, ECHO_RX_US, NULL),
	RW(28, UNSIGNED, MULTIPLIER, NULL),
	RO(29, UNSIGNED, ACTUAL_TX_US, NULL),
	RO(30, UNSIGNED, ACTUAL_ECHO_US, NULL),
	RO(31, UNSIGNED, ACTUAL_MULTIPLIER, NULL),
	RW(32, INTEGER, AUTH, NULL),
	RW(33, INTEGER, AUTH_TYPE, NULL),
	RW(34, INTEGER, KEY_ID, NULL),
	RW(35, OCTET_STR, KEY, NULL),
	RW(36, INTEGER, STORAGE, NULL),
	RW(37, INTEGER, STATUS, NULL),
	{ 0 },
};

static const struct mib_column standard_performance[] = {
	RO(1, COUNTER, CONTROL_IN, NULL),
	RO(2, COUNTER, CONTROL_OUT, NULL),
	RO(3, COUNTER, CONTROL_DROPS, NULL),
	RO(4, TIMETICKS, CONTROL_DROP_AT, NULL),
	RO(5, COUNTER, ECHO_IN, NULL),
	RO(6, COUNTER, ECHO_OUT, NULL),
	RO(7, COUNTER, ECHO_DROPS, NULL),
	RO(8, TIMETICKS, ECHO_DROP_AT, NULL),
	RO(9, TIMETICKS, UP_AT, NULL),
	RO(10, TIMETICKS, DOWN_AT, NULL),
	RO(11, INTEGER, DOWN_DIAG, NULL),
	RO(12, COUNTER, UPS, NULL),
	RO(13, TIMETICKS, CREATED_AT, NULL),
	RO(14, COUNTER64, CONTROL_IN, NULL),
	RO(15, COUNTER64, CONTROL_OUT, NULL),
	RO(16, COUNTER64, CONTROL_DROPS, NULL),
	RO(17, COUNTER64, ECHO_IN, NULL),
	RO(18, COUNTER64, ECHO_OUT, NULL),
	RO(19, COUNTER64, ECHO_DROPS, NULL),
	{ 0 },
};

static const struct mib_column draft_scalars[] = {
	RW(1, INTEGER, GLOBAL_ADMIN, &draft_global_admin),
	RW(2, INTEGER, NOTIFY + BFD_MIB_DRAFT, NULL),
	{ 0 },
};

static const struct mib_column draft_session[] = {
	RW(2, UNSIGNED, VERSION, NULL),
	RO(3, INTEGER, TYPE, &draft_type),
	RO(4, UNSIGNED, DISCR, NULL),
	RO(5, UNSIGNED, REMOTE_DISCR, NULL),
	RO(6, UNSIGNED, PORT, NULL),
	RW(7, UNSIGNED, SOURCE_PORT, NULL),
	RW(8, UNSIGNED, ECHO_PORT, NULL),
	RW(9, INTEGER, ADMIN, &draft_admin),
	RO(10, INTEGER, STATE, NULL),
	RO(11, INTEGER, HEARD, NULL),
	RO(12, INTEGER, DIAG, &draft_diag),
	RO(13, INTEGER, ACTUAL_MODE, NULL),
	RW(14, INTEGER, DEMAND, NULL),
	RO(15, INTEGER, INDEPENDENT, NULL),
	RW(16, INTEGER, INTERFACE, NULL),
	RW(17, INTEGER, PEER_TYPE, NULL),
	RW(18, OCTET_STR, PEER, NULL),
	RW(19, INTEGER, GTSM, NULL),
	RW(20, UNSIGNED, TTL, NULL),
	RW(21, UNSIGNED, TX_US, NULL),
	RW(22, UNSIGNED, RX_US, NULL),
	RW(23, UNSIGNED, ECHO_RX_US, NULL),
	RW(24, UNSIGNED, MULTIPLIER, NULL),
	RO(25, UNSIGNED, ACTUAL_TX_US, NULL),
	RO(26, UNSIGNED, ACTUAL_ECHO_US, NULL),
	RO(27, UNSIGNED, ACTUAL_MULTIPLIER, NULL),
	RW(28, INTEGER, AUTH, NULL),
	RW(29, INTEGER, AUTH_TYPE, &draft_auth),
	RW(30, INTEGER, KEY_ID, NULL),
	RW(31, OCTET_STR, KEY, NULL),
	RW(32, INTEGER, STORAGE, NULL),
	RW(33, INTEGER, STATUS, NULL),
	{ 0 },
};

static const struct mib_column draft_performance[] = {
	RO(1, COUNTER, CONTROL_IN, NULL),
	RO(2, COUNTER, CONTROL_OUT, NULL),
	RO(3, TIMETICKS, UP_AT, NULL),
	RO(4, TIMETICKS, DOWN_AT, NULL),
	RO(5, INTEGER, DOWN_DIAG, &draft_diag),
	RO(6, COUNTER, UPS, NULL),
	RO(7, TIMETICKS, CREATED_AT, NULL),
	RO(8, COUNTER64, CONTROL_IN, NULL),
	RO(9, COUNTER64, CONTROL_OUT, NULL),
	{ 0 },
};

/* clang-format on */

static const struct mib_column map_columns[] = {
	{ .id = 1, .type = ASN_UNSIGNED }, { 0 }
};

int bfd_notify_choice[BFD_MIBS];

/* All that one request reads of a row in a run is of one moment. */
static uint32_t viewed_id;
static struct bfd_values view;

bool bfd_notifies(int mib)
{
	if (bfd_notify_choice[mib])
		return bfd_notify_choice[mib] == TV_TRUE;
	return settings.bfd_notifications & 1U << mib;
}

static uint32_t free_index(void)
{
	static uint32_t id = FIRST_FREE_INDEX;

	while (bfd_row_find(id))
		id = id == UINT32_MAX ? FIRST_FREE_INDEX : id + 1;
	return id;
}

static int global_oper(void)
{
	int admin = bfd_kernel_global_admin();

	if (admin == ADMIN_ENABLED)
		return OPER_UP;
	return admin == ADMIN_DOWN ? OPER_DOWN : OPER_ADMIN_DOWN;
}

static bool get_scalar(void *row, int field, struct mib_value *value)
{
	if (field == BFD_GLOBAL_ADMIN)
		value->number = bfd_kernel_global_admin();
	else if (field == BFD_GLOBAL_OPER)
		value->number = global_oper();
	else if (field == BFD_NEXT_INDEX)
		value->number = free_index();
	else
		value->number = bfd_truth(bfd_notifies(field - BFD_NOTIFY));
	return value->number;
}

static bool get_cell(void *cursor, int field, struct mib_value *value)
{
	const struct bfd_row *row = cursor;
	const int64_t *number = view.number;

	if (viewed_id != row->id) {
		viewed_id = bfd_row_view(row, &view) ? row->id : 0;
		if (!viewed_id)
			return false;
	}
	/* RFC 2579, RowStatus: this tells a manager what it must still set. */
	if (number[BFD_STATUS] == RS_NOTREADY && field < BFD_SETTINGS &&
	    bfd_values_missing(&view) & FIELD_BIT(field))
		return false;

	value->number = number[field];
	if (field == BFD_LOCAL || field == BFD_PEER)
		value->len = bfd_inet_address(
			value->octets,
			field == BFD_PEER ? &view.peer : &view.local,
			number[field - 1], number[BFD_INTERFACE]);
	/* bfdOperStatus: while it is down, so is every row. */
	if (field == BFD_OPER && value->number != OPER_UP &&
	    global_oper() != OPER_UP)
		value->number = global_oper();
	return true;
}

static bool get_index(void *row, int field, struct mib_value *value)
{
	value->number = ((struct bfd_row *)row)->id;
	return true;
}

static bool prepare(void)
{
	viewed_id = 0;
	return bfd_rows_catch_up();
}

#define TABLES(mib, by_address)                                 \
	{                                                       \
		{ { 1, 1 }, mib##_scalars, .get = get_scalar }, \
			{ { 1, 2, 1 },                          \
			  mib##_session,                        \
			  &bfd_by_id,                           \
			  .get = get_cell },                    \
			{ { 1, 3, 1 },                          \
			  mib##_performance,                    \
			  &bfd_by_id,                           \
			  .get = get_cell },                    \
			{ { 1, 4, 1 },                          \
			  map_columns,                          \
			  &bfd_by_discr,                        \
			  .get = get_index },                   \
			{ { 1, 5, 1 },                          \
			  map_columns,                          \
			  by_address,                           \
			  bfd_rows_refresh,                     \
			  get_index },                          \
		{                                               \
			.columns = NULL                         \
		}                                               \
	}

static const struct mib_table standard_tables[] = TABLES(standard,
							 &bfd_by_addresses);
static const struct mib_table draft_tables[] = TABLES(draft, &bfd_by_peer);

struct mib bfd_mibs[BFD_MIBS] = {
	[BFD_MIB_STANDARD] = {
		.name = "BFD-STD-MIB",
		.root = { 7, { 1, 3, 6, 1, 2, 1, 222 } },
		.tables = standard_tables,
		.prepare = prepare,
	},
	[BFD_MIB_DRAFT] = {
		.name = "KFE-BFD-MIB",
		.tables = draft_tables,
		.prepare = prepare,
	},
};

/* bfdSessUp or bfdSessDown, for the rows from @first to @last. */
void bfd_announce(int mib, bool up, uint32_t first, uint32_t last, int value)
{
	uint8_t column = mib == BFD_MIB_DRAFT ? DRAFT_DIAG_COLUMN :
						STANDARD_DIAG_COLUMN;
	struct notification notification = {
		.mib = &bfd_mibs[mib],
		.id = up ? 1 : 2,
		.table = &bfd_mibs[mib].tables[1],
		.count = 2,
		.instance_len = 1,
		.objects = { { column, ASN_INTEGER, { first }, value },
			     { column, ASN_INTEGER, { last }, value } },
	};

	notify_send(&notification);
}

void bfd_mibs_start(void)
{
	size_t i;

	bfd_mibs[BFD_MIB_DRAFT].root = settings.draft_root;
	for (i = 0; i < BFD_MIBS; i++)
		mib_register(&bfd_mibs[i]);
	bfd_news_start();
	bfd_rows_start();
}

void bfd_mibs_stop(void)
{
	bfd_rows_stop();
	bfd_news_stop();
}
