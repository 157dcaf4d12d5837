// SPDX-License-Identifier: GPL-2.0
/* The tables of Ext-BFD, read from and written to the kernel. */
#include <errno.h>
#include <net/if.h>
#include <string.h>

#include "lfb-bfd.h"
#include "lib/log.h"

enum {
	SESSIONS = 1,
	STATISTICS,
	DISCARDS,
	SESSION_COUNT
};
enum {
	PEER = 1,
	LOCAL,
	INTERFACE,
	TX_US,
	RX_US,
	MULTIPLIER,
	ADMIN_UP,
	OWNERS
};

/* In the order of BFDSession in xml/ext-bfd.xml. */
static const int session_attrs[] = {
	KFE_A_BFD_PEER_IPV4,
	KFE_A_BFD_LOCAL_IPV4,
	KFE_A_BFD_IFNAME,
	KFE_A_BFD_TX_US,
	KFE_A_BFD_RX_US,
	KFE_A_BFD_MULTIPLIER,
	KFE_A_BFD_ADMIN_UP,
	KFE_A_BFD_OWNERS,
	KFE_A_BFD_STATE,
	KFE_A_BFD_PREV_STATE,
	KFE_A_BFD_DIAG,
	KFE_A_BFD_LOCAL_DISCR,
	KFE_A_BFD_REMOTE_STATE,
	KFE_A_BFD_REMOTE_DIAG,
	KFE_A_BFD_REMOTE_DISCR,
	KFE_A_BFD_REMOTE_TX_US,
	KFE_A_BFD_REMOTE_RX_US,
	KFE_A_BFD_REMOTE_MULTIPLIER,
	KFE_A_BFD_ACTUAL_TX_US,
	KFE_A_BFD_DETECT_US,
	KFE_A_BFD_STATE_AGE_US,
	KFE_A_BFD_SILENCE_US,
	KFE_A_BFD_ROUTE_LOCAL_IPV4,
	KFE_A_BFD_ROUTE_IFNAME,
	0,
};

static const int counter_attrs[] = {
	KFE_A_BFD_RX_PACKETS,
	KFE_A_BFD_RX_DISCARDS,
	KFE_A_BFD_TX_PACKETS,
	KFE_A_BFD_TX_ERRORS,
	KFE_A_BFD_UPS,
	KFE_A_BFD_DOWNS,
	0,
};

void bfd_fill(struct lfb_value *value, const int *attrs,
	      const struct bfd_info *info)
{
	struct addr addr;
	uint32_t id;

	for (id = 1; *attrs; id++, attrs++) {
		const struct lfb_type *type = lfb_type_child(value->type, id);

		if (!type)
			continue;
		if (type->kind == LFB_OCTETS) {
			if (bfd_info_addr(info, *attrs, &addr))
				lfb_value_set_bytes(lfb_value_add(value, id),
						    addr.bytes, addr.len);
		} else if (info->attrs[*attrs] && type->kind == LFB_STRING) {
			lfb_value_add_string(value, id,
					     bfd_info_string(info, *attrs));
		} else if (info->attrs[*attrs]) {
			lfb_value_add_number(value, id,
					     bfd_info_number(info, *attrs));
		}
	}
}

static int result_of(int status)
{
	switch (-status) {
	case 0:
		return E_SUCCESS;
	case ENOENT:
		return E_COMPONENT_DOES_NOT_EXIST;
	case EEXIST:
		return E_EXISTS;
	case ENOPKG:
		return E_LFB_NOT_FOUND;
	case EPERM:
		return E_READ_ONLY;
	case EINVAL:
	case ENODEV:
		return E_INVALID_PARAMETERS;
	case ERANGE:
		return E_VALUE_OUT_OF_RANGE;
	case EOPNOTSUPP:
	case EAFNOSUPPORT:
		return E_NOT_SUPPORTED;
	case ENOMEM:
		return E_MEMORY_ERROR;
	default:
		return E_INTERNAL_ERROR;
	}
}

/**
 * struct reading - where the kernel's replies go
 * @value: a row, or a table to add rows to
 * @attrs: the fields of a row
 */
struct reading {
	struct lfb_value *value;
	const int *attrs;
};

static void take_session(const struct bfd_info *info, void *arg)
{
	const struct reading *reading = arg;
	struct lfb_value *row = reading->value;

	if (row->type->kind == LFB_ARRAY)
		row = lfb_value_add(row, bfd_info_number(info, KFE_A_BFD_ID));
	bfd_fill(row, reading->attrs, info);
}

static struct nl_msg *row_request(uint8_t cmd, const struct lfb_value *row)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	nla_put_u32(request, KFE_A_BFD_ID, row->id);
	return request;
}

/* @value is a table, or one of its rows. */
static int read_sessions(struct lfb_value *value, const int *attrs,
			 struct error *err)
{
	struct reading reading = { value, attrs };
	struct nl_msg *request;

	if (value->type->kind == LFB_ARRAY)
		request = kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP);
	else if (value->id)
		request = row_request(KFE_CMD_BFD_GET, value);
	else
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "session ids begin at 1");
	return result_of(
		bfd_call(&fe.nl, request, take_session, &reading, err));
}

static int get_sessions(struct lfb_value *value, struct error *err)
{
	return read_sessions(value, session_attrs, err);
}

static int get_statistics(struct lfb_value *value, struct error *err)
{
	return read_sessions(value, counter_attrs, err);
}

static int get_totals(struct lfb_value *value, struct error *err)
{
	struct bfd_stats stats;
	int status = bfd_get_stats(&fe.nl, &stats, err);
	uint32_t reason;

	if (status)
		return result_of(status);
	if (value->id == SESSION_COUNT)
		value->number = stats.sessions;
	else
		for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++)
			lfb_value_add_number(value, reason,
					     stats.discards[reason]);
	return E_SUCCESS;
}

static int put_field(struct nl_msg *request, const struct lfb_value *field,
		     struct error *err)
{
	int attr = session_attrs[field->id - 1];
	const struct buf *bytes = &field->bytes;
	char name[IFNAMSIZ] = "";
	struct addr addr;

	if (field->id == INTERFACE) {
		if (!bytes->len || bytes->len >= IFNAMSIZ ||
		    memchr(bytes->data, '\0', bytes->len))
			return fail(err, E_INVALID_PARAMETERS,
				    "this cannot be an interface's name");
		memcpy(name, bytes->data, bytes->len);
		nla_put_string(request, attr, name);
	} else if (field->id == PEER || field->id == LOCAL) {
		if (!addr_from_bytes(&addr, bytes->data, bytes->len))
			return fail(err, E_INVALID_PARAMETERS,
				    "an address has 4 or 16 bytes, not %zu",
				    bytes->len);
		bfd_put_addr(request, attr, &addr);
	} else {
		nla_put_u32(request, attr, field->number);
	}
	return E_SUCCESS;
}

static bool same_field(const struct lfb_value *a, const struct lfb_value *b,
		       uint32_t id)
{
	return lfb_value_equal(lfb_value_child(a, id), lfb_value_child(b, id));
}

static int check_path(const struct lfb_value *old, const struct lfb_value *row,
		      struct error *err)
{
	if (!row->id)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "session ids begin at 1");
	if (!old && !lfb_value_child(row, PEER))
		return fail(
			err, E_INVALID_ARRAY_CREATION,
			"there is no such session, and a new one needs a Peer");
	if (old &&
	    !(same_field(old, row, PEER) && same_field(old, row, LOCAL) &&
	      same_field(old, row, INTERFACE)))
		return fail(
			err, E_EXISTS,
			"a session with this id exists, and its Peer, Local and Interface cannot change");
	return E_SUCCESS;
}

/* Only what differs is sent, so that another client's change is not lost. */
static int set_session(const struct lfb_value *old, const struct lfb_value *row,
		       struct error *err)
{
	int result = check_path(old, row, err);
	const struct lfb_value *field;
	struct nl_msg *request;

	if (result)
		return result;
	request = row_request(old ? KFE_CMD_BFD_SET : KFE_CMD_BFD_NEW, row);
	if (!old)
		nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_FORCES);

	lfb_value_for_each(field, row) {
		if (field->id > ADMIN_UP || same_field(old, row, field->id))
			continue;
		result = put_field(request, field, err);
		if (result) {
			nlmsg_free(request);
			return lfb_value_blame(row, field->id, result, err);
		}
	}
	result = result_of(bfd_call(&fe.nl, request, NULL, NULL, err));
	if (!result && err->text[0])
		log_at(LOG_PROGRAM, LOG_WARNING, "session %u: %s", row->id,
		       err->text);
	return result;
}

/* A row that we have just created has not been read back, and has no owners. */
static bool is_foreign(const struct lfb_value *row)
{
	const struct lfb_value *owners = lfb_value_child(row, OWNERS);

	return owners && !(owners->number & KFE_OWNER_FORCES);
}

static int del_session(const struct lfb_value *old, struct error *err)
{
	struct nl_msg *request;

	if (is_foreign(old))
		return fail(
			err, E_READ_ONLY,
			"the session was not made through ForCES, so only its owner deletes it");
	request = row_request(KFE_CMD_BFD_DEL, old);
	nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_FORCES);
	return result_of(bfd_call(&fe.nl, request, NULL, NULL, err));
}

static const struct part parts[] = {
	{
		.id = SESSIONS,
		.get = get_sessions,
		.get_row = get_sessions,
		.set_row = set_session,
		.del_row = del_session,
		.is_foreign = is_foreign,
	},
	{ .id = STATISTICS, .get = get_statistics, .get_row = get_statistics },
	{ .id = DISCARDS, .get = get_totals },
	{ .id = SESSION_COUNT, .get = get_totals },
	{ 0 },
};

const struct binding bfd_binding = {
	.class_id = CLASS_EXT_BFD,
	.parts = parts,
	.last_event = BFD_EVENT_DELETED,
	.start = bfd_events_start,
	.stop = bfd_events_stop,
};
