// SPDX-License-Identifier: GPL-2.0
/* The tables of Ext-BFD, read from the kernel. */
#include <errno.h>

#include "lfb-bfd.h"

enum {
	SESSIONS = 1,
	STATISTICS,
	DISCARDS,
	SESSION_COUNT,
	ADMIN,
	HISTORY,
	PROFILES,
	LISTENERS
};

const int bfd_session_attrs[] = { BFD_SESSION_ATTRS, 0 };

static const int counter_attrs[] = { BFD_SESSION_COUNTERS_ATTRS, 0 };

/* A row for each key, without its secret. */
static void fill_keys(struct lfb_value *table, const struct nlattr *ids)
{
	int i;

	for (i = 0; i < nla_len(ids); i++)
		lfb_value_add(table, ((const uint8_t *)nla_data(ids))[i]);
}

static void fill_history(struct lfb_value *table, const struct bfd_info *info)
{
	struct nlattr *nest, *attr;
	int rest, inner;

	kfe_nl_for_each_attr(nest, info->msg, rest) {
		struct lfb_value *row;

		if (nla_type(nest) != KFE_A_BFD_TRANSITION)
			continue;
		/* The fields are the attributes, less the padding. */
		row = lfb_value_add(table, table->count);
		nla_for_each_nested(attr, nest, inner)
			lfb_value_add_number(
				row, nla_type(attr) - KFE_A_BFD_TRANSITION_PAD,
				kfe_nl_number(attr));
	}
}

/* Netlink leaves out a flag that is not set. */
static bool is_flag(const struct lfb_type *type, uint32_t id)
{
	const struct lfb_field *field = lfb_field_by_id(type, id);

	return field->type->kind == LFB_BOOLEAN && !field->optional;
}

void bfd_fill(struct lfb_value *value, const int *attrs,
	      const struct bfd_info *info)
{
	struct addr addr;
	uint32_t id;

	for (id = 1; *attrs; id++, attrs++) {
		const struct lfb_type *type = lfb_type_child(value->type, id);

		if (!type || *attrs == KFE_A_BFD_PAD)
			continue;
		if (type->kind == LFB_OCTETS) {
			if (bfd_info_addr(info, *attrs, &addr))
				lfb_value_set_bytes(lfb_value_add(value, id),
						    addr.bytes, addr.len);
		} else if (info->attrs[*attrs] && type->kind == LFB_STRING) {
			lfb_value_add_string(value, id,
					     bfd_info_string(info, *attrs));
		} else if (info->attrs[*attrs] && type->row) {
			fill_keys(lfb_value_add(value, id),
				  info->attrs[*attrs]);
		} else if (info->attrs[*attrs] || is_flag(value->type, id)) {
			lfb_value_add_number(value, id,
					     bfd_info_number(info, *attrs));
		}
	}
}

int bfd_result(int status)
{
	switch (-status) {
	case ENODEV:
	case ENOKEY:
	case ENOTCONN:
		return E_INVALID_PARAMETERS;
	case EAFNOSUPPORT:
		return E_NOT_SUPPORTED;
	default:
		return errno_result(status);
	}
}

/**
 * struct reading - where the kernel's replies go
 * @value: a row, or a table to add rows to
 * @attrs: the fields of a row; NULL if a row is a history
 * @all: @value is the table
 */
struct reading {
	struct lfb_value *value;
	const int *attrs;
	bool all;
};

static void take_session(const struct bfd_info *info, void *arg)
{
	const struct reading *reading = arg;
	struct lfb_value *row = reading->value;

	if (reading->all)
		row = lfb_value_add(row, bfd_info_number(info, KFE_A_BFD_ID));
	if (reading->attrs)
		bfd_fill(row, reading->attrs, info);
	else
		fill_history(row, info);
}

struct nl_msg *bfd_id_request(uint8_t cmd, uint32_t id)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	nla_put_u32(request, KFE_A_BFD_ID, id);
	return request;
}

static int read_row(struct fe *fe, struct lfb_value *row, const int *attrs,
		    struct error *err)
{
	struct reading reading = { .value = row, .attrs = attrs };

	if (!row->id)
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "session ids begin at 1");
	return bfd_result(bfd_call(&fe->nl,
				   bfd_id_request(KFE_CMD_BFD_GET, row->id),
				   take_session, &reading, err));
}

static int get_rows(const struct cell *cell, struct lfb_value *table,
		    uint32_t first, uint32_t limit, struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP);
	struct reading reading = { .value = table, .all = true };

	if (table->id != HISTORY)
		reading.attrs = table->id == SESSIONS ? bfd_session_attrs :
							counter_attrs;
	nla_put_u32(request, KFE_A_BFD_FIRST_ID, first);
	nla_put_u32(request, KFE_A_BFD_LIMIT, limit);
	return bfd_result(
		bfd_call(&cell->fe->nl, request, take_session, &reading, err));
}

/* For a dump into @value: where the object @id goes, or NULL if nowhere. */
struct lfb_value *bfd_row_for(struct lfb_value *value, uint32_t id)
{
	if (value->type->row)
		return lfb_value_add(value, id);
	return value->id == id ? value : NULL;
}

/* The end of that dump. */
int bfd_read_result(const struct lfb_value *value, int status,
		    struct error *err)
{
	if (!status && !value->type->row && !value->count)
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "there is no such row");
	return bfd_result(status);
}

static int get_session(const struct cell *cell, struct lfb_value *value,
		       struct error *err)
{
	return read_row(cell->fe, value, bfd_session_attrs, err);
}

static int get_statistics(const struct cell *cell, struct lfb_value *value,
			  struct error *err)
{
	return read_row(cell->fe, value, counter_attrs, err);
}

static int get_history(const struct cell *cell, struct lfb_value *value,
		       struct error *err)
{
	return read_row(cell->fe, value, NULL, err);
}

static int get_totals(const struct cell *cell, struct lfb_value *value,
		      struct error *err)
{
	struct bfd_stats stats;
	int status = bfd_get_stats(&cell->fe->nl, &stats, err);
	uint32_t reason;

	if (status)
		return bfd_result(status);
	if (value->id == SESSION_COUNT)
		value->number = stats.sessions;
	else if (value->id == ADMIN)
		value->number = stats.admin_up;
	else
		for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++)
			lfb_value_add_number(value, reason,
					     stats.discards[reason]);
	return E_SUCCESS;
}

static int set_admin(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *value, struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_GLOBAL_SET, 0);

	nla_put_u32(request, KFE_A_BFD_STATS_ADMIN_UP, value->number);
	return bfd_gather(cell, request, E_SUCCESS);
}

/* The kernel lacks the session, and the batch that is to follow may make it. */
bool bfd_session_is_awaited(struct fe *fe, uint32_t id)
{
	struct error ignored;

	return id &&
	       (fe->journal.undoing ||
		journal_will_write(lfb_of(fe, CLASS_EXT_BFD), SESSIONS, id)) &&
	       kfe_nl_call(&fe->nl, bfd_id_request(KFE_CMD_BFD_GET, id), NULL,
			   NULL, &ignored);
}

static const struct part parts[] = {
	{
		.id = SESSIONS,
		.get_rows = get_rows,
		.get_row = get_session,
		.amend = bfd_amend_session,
		.set_row = bfd_set_session,
		.del_row = bfd_del_session,
		.check = bfd_check_session,
		.commit = bfd_commit,
		.hide_secrets = bfd_hide_session_secrets,
		.is_foreign = bfd_is_foreign,
	},
	{ .id = STATISTICS, .get_rows = get_rows, .get_row = get_statistics },
	{ .id = DISCARDS, .get = get_totals },
	{ .id = SESSION_COUNT, .get = get_totals },
	{ .id = ADMIN,
	  .get = get_totals,
	  .set = set_admin,
	  .commit = bfd_commit },
	{ .id = HISTORY, .get_rows = get_rows, .get_row = get_history },
	{
		.id = PROFILES,
		.get = bfd_get_profiles,
		.get_row = bfd_get_profiles,
		.amend = bfd_amend_owners,
		.set_row = bfd_set_profile,
		.del_row = bfd_del_profile,
		.check = bfd_check_ours,
		.commit = bfd_commit,
		.is_foreign = bfd_is_foreign,
	},
	{
		.id = LISTENERS,
		.get = bfd_get_listeners,
		.get_row = bfd_get_listeners,
		.amend = bfd_amend_owners,
		.set_row = bfd_set_listener,
		.del_row = bfd_del_listener,
		.check = bfd_check_ours,
		.commit = bfd_commit,
		.hide_secrets = bfd_hide_listener_secrets,
		.is_foreign = bfd_is_foreign,
	},
	{ 0 },
};

const struct binding bfd_binding = {
	.class_id = CLASS_EXT_BFD,
	.version = "1.0",
	.parts = parts,
	.own_events = BFD_EVENT_DELETED,
	.start = bfd_events_start,
	.stop = bfd_events_stop,
};
