// SPDX-License-Identifier: GPL-2.0
/* Ext-BFD's Listeners. */
#include "lfb-bfd.h"

#define ATTR(name) KFE_A_BFD_LISTENER_##name

enum {
	INTERFACE = 1,
	DISCR,
	VRF,
	ALLOW,
	AUTH_TYPE = 11,
	KEY_ID,
	KEY,
};

enum {
	ADDRESS = 1,
	LENGTH
};

static const int attrs[] = { BFD_LISTENER_ATTRS };

static void fill_prefixes(struct lfb_value *table,
			  const struct bfd_listener_info *info)
{
	struct prefix prefixes[KFE_BFD_MAX_PREFIXES];
	size_t i, count = bfd_listener_prefixes(info, prefixes);

	for (i = 0; i < count; i++) {
		struct lfb_value *row = lfb_value_add(table, i);

		lfb_value_set_bytes(lfb_value_add(row, ADDRESS),
				    prefixes[i].addr.bytes,
				    prefixes[i].addr.len);
		lfb_value_add_number(row, LENGTH, prefixes[i].len);
	}
}

static void take_listener(struct nlmsghdr *reply, void *arg)
{
	struct bfd_listener_info info;
	struct lfb_value *row = NULL;
	uint32_t id;

	if (bfd_listener_parse(&info, reply))
		row = bfd_row_for(arg, kfe_nl_number(info.attrs[ATTR(ID)]));
	for (id = 1; row && id <= ARRAY_SIZE(attrs); id++) {
		struct nlattr *attr = info.attrs[attrs[id - 1]];

		if (id == ALLOW)
			fill_prefixes(lfb_value_add(row, id), &info);
		else if (attr && (id == INTERFACE || id == VRF))
			lfb_value_add_string(row, id, nla_get_string(attr));
		else if (attr)
			lfb_value_add_number(row, id, kfe_nl_number(attr));
	}
}

int bfd_get_listeners(const struct cell *cell, struct lfb_value *value,
		      struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_LISTENER_GET,
						NLM_F_DUMP);
	int status = kfe_nl_call(&cell->fe->nl, request, take_listener, value,
				 err);

	return bfd_read_result(value, status, err);
}

static int put_prefixes(struct nl_msg *request, const struct lfb_value *table,
			struct error *err)
{
	const struct lfb_value *row;

	if (table->count > KFE_BFD_MAX_PREFIXES)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "at most %d prefixes fit", KFE_BFD_MAX_PREFIXES);
	lfb_value_for_each(row, table) {
		const struct lfb_value *addr = lfb_value_child(row, ADDRESS);
		const struct lfb_value *len = lfb_value_child(row, LENGTH);
		struct prefix prefix;

		if (!addr || !len ||
		    !addr_from_bytes(&prefix.addr, addr->bytes.data,
				     addr->bytes.len))
			return fail(
				err, E_INVALID_PARAMETERS,
				"a prefix needs an Address of 4 or 16 bytes, and a Length");
		prefix.len = len->number;
		bfd_put_prefix(request, &prefix);
	}
	return E_SUCCESS;
}

static bool changes_key(const struct lfb_value *old,
			const struct lfb_value *row)
{
	return !same_field(old, row, AUTH_TYPE) ||
	       !same_field(old, row, KEY_ID) || !same_field(old, row, KEY);
}

static int put_field(struct nl_msg *request, const struct lfb_value *old,
		     const struct lfb_value *row, const struct lfb_value *field,
		     struct error *err)
{
	const struct lfb_value *type = lfb_value_child(row, AUTH_TYPE);
	bool new_key = changes_key(old, row);

	switch (field->id) {
	case ALLOW:
		return put_prefixes(request, field, err);
	case VRF:
		/* That of an interface is only reported. */
		if (lfb_value_child(row, INTERFACE) &&
		    same_field(old, row, VRF))
			return E_SUCCESS;
		break;
	case AUTH_TYPE:
		if (!new_key)
			return E_SUCCESS;
		break;
	case KEY_ID:
		if (!new_key || (type && !type->number))
			return E_SUCCESS;
		break;
	case KEY:
		nla_put(request, ATTR(KEY), field->bytes.len,
			field->bytes.data);
		return E_SUCCESS;
	}
	return bfd_put_field(request, attrs[field->id - 1], field, err);
}

int bfd_set_listener(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *field;
	struct nl_msg *request;
	int result = E_SUCCESS;

	if (!row->id)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "listener ids begin at 1");
	if (old &&
	    !(same_field(old, row, INTERFACE) && same_field(old, row, DISCR)))
		return fail(
			err, E_EXISTS,
			"a listener with this id exists, and its Interface and Discr cannot change");

	request = kfe_nl_request(KFE_CMD_BFD_LISTENER_NEW, 0);
	nla_put_u32(request, ATTR(ID), row->id);
	nla_put_u32(request, ATTR(OWNERS), cell->fe->owner);
	if (old)
		nla_put_flag(request, ATTR(REPLACE));
	lfb_value_for_each(field, row)
		if (!result &&
		    lfb_field_by_id(row->type, field->id)->access & LFB_WRITE)
			result = put_field(request, old, row, field, err);
	return bfd_gather(cell, request, result);
}

int bfd_del_listener(const struct cell *cell, const struct lfb_value *old,
		     struct error *err)
{
	const struct lfb_value *name = lfb_value_child(old, INTERFACE) ?:
					       lfb_value_child(old, DISCR);
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_LISTENER_DEL, 0);
	int result = bfd_put_field(request, attrs[name->id - 1], name, err);

	return bfd_gather(cell, request, result);
}

void bfd_hide_listener_secrets(struct lfb_value *row)
{
	lfb_value_free(lfb_value_detach(row, KEY));
}
