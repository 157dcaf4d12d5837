// SPDX-License-Identifier: GPL-2.0
/* Changing the rows of Ext-BFD's Sessions. Only what differs is sent, so that
 * another client's change is not lost.
 */
#include "lfb-bfd.h"

enum {
	PEER = 1,
	LOCAL,
	INTERFACE,
	KIND = 25,
	VRF,
	NAME,
	ECHO_SOURCE = 36,
	AUTH_TYPE = 38,
	KEY_ID,
	KEYS,
	TARGET = 48,
	POLL,
	VERSION,
	PROFILE = 54,
};

static const uint32_t fixed_fields[] = { PEER, LOCAL, INTERFACE, KIND,
					 VRF,  NAME,  TARGET,	 VERSION };

static uint64_t number_of(const struct lfb_value *row, uint32_t id)
{
	const struct lfb_value *field = lfb_value_child(row, id);

	return field ? field->number : 0;
}

bool bfd_is_foreign(const struct cell *cell, const struct lfb_value *row)
{
	return !(number_of(row, BFD_OWNERS) & cell->fe->owner);
}

/* Whoever gives the Peer asks for the session, whether it exists or not. */
void bfd_amend_session(const struct cell *cell, const struct lfb_value *old,
		       struct lfb_value *row, const struct lfb_value *patch)
{
	if (lfb_value_child(patch, PEER))
		lfb_value_add(row, BFD_OWNERS)->number |= cell->fe->owner;
}

/* A later operation of the message must see a new row as ours. */
void bfd_amend_owners(const struct cell *cell, const struct lfb_value *old,
		      struct lfb_value *row, const struct lfb_value *patch)
{
	if (!old)
		lfb_value_add(row, BFD_OWNERS)->number = cell->fe->owner;
}

int bfd_put_field(struct nl_msg *request, int attr,
		  const struct lfb_value *field, struct error *err)
{
	const struct buf *bytes = &field->bytes;
	struct word name = { "" };
	struct addr addr;

	if (field->type->kind == LFB_STRING) {
		if (!bytes->len ||
		    !lfb_value_to_text(field, name.text, sizeof(name.text)))
			return fail(err, E_INVALID_PARAMETERS,
				    "this cannot be a name");
		nla_put_string(request, attr, name.text);
	} else if (field->type->kind == LFB_OCTETS) {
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

/* The plain settings that @row has and @old has not, or not so. */
static int put_changes(struct nl_msg *request, const struct lfb_value *old,
		       const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *field;
	int result;

	lfb_value_for_each(field, row) {
		if ((field->id >= AUTH_TYPE && field->id <= KEYS) ||
		    field->id == POLL || same_field(old, row, field->id) ||
		    !(lfb_field_by_id(row->type, field->id)->access &
		      LFB_WRITE))
			continue;
		result = bfd_put_field(
			request, bfd_session_attrs[field->id - 1], field, err);
		if (result)
			return lfb_value_blame(row, field->id, result, err);
	}
	if (lfb_value_child(old, ECHO_SOURCE) &&
	    !lfb_value_child(row, ECHO_SOURCE))
		nla_put_u32(request, KFE_A_BFD_ECHO_SOURCE_IPV4, 0);
	if (lfb_value_child(old, PROFILE) && !lfb_value_child(row, PROFILE))
		nla_put_string(request, KFE_A_BFD_PROFILE, "");
	return E_SUCCESS;
}

static const struct lfb_value *key_of(const struct lfb_value *row, uint32_t id)
{
	return lfb_value_child(lfb_value_child(row, KEYS), id);
}

static bool has_secret(const struct lfb_value *key)
{
	return key && key->bytes.len;
}

static void put_key(struct nl_msg *request, const struct lfb_value *key)
{
	nla_put_u32(request, KFE_A_BFD_KEY_ID, key->id);
	if (has_secret(key))
		nla_put(request, KFE_A_BFD_KEY, key->bytes.len,
			key->bytes.data);
}

/* @row has a secret for the key that is the only one in both. */
static bool gives_only_key(const struct lfb_value *other,
			   const struct lfb_value *row)
{
	uint32_t id = number_of(row, KEY_ID);

	return has_secret(key_of(row, id)) && key_of(other, id) &&
	       lfb_value_child(row, KEYS)->count == 1 &&
	       lfb_value_child(other, KEYS)->count == 1;
}

/* A new type, or a new secret for the only key, starts the keys afresh. To undo
 * the latter is to ask for it without the secret, which fails as it should.
 */
static bool replaces_keys(const struct lfb_value *old,
			  const struct lfb_value *row)
{
	return number_of(old, AUTH_TYPE) != number_of(row, AUTH_TYPE) ||
	       gives_only_key(old, row) || gives_only_key(row, old);
}

/**
 * struct key_change - what a change of a row does to its keys
 * @cmd: KFE_CMD_BFD_KEY_ADD or _DEL, or 0 if the session's request does it all
 * @key: the key that it concerns
 */
struct key_change {
	uint8_t cmd;
	const struct lfb_value *key;
};

/* The kernel changes one key in an edit, and a secret that is gone cannot be
 * put back. So each change of a row may add or delete one key and nothing else.
 */
static int find_key_change(const struct lfb_value *old,
			   const struct lfb_value *row,
			   struct key_change *change, struct error *err)
{
	const struct lfb_value *before = lfb_value_child(old, KEYS), *key;
	const struct lfb_value *after = lfb_value_child(row, KEYS);
	bool afresh = replaces_keys(old, row);
	size_t count = 0;

	if (after)
		lfb_value_for_each(key, after) {
			if (afresh && key->id == number_of(row, KEY_ID))
				continue;
			if (!has_secret(key) && key_of(old, key->id))
				continue;
			*change = (struct key_change){ KFE_CMD_BFD_KEY_ADD,
						       key };
			count++;
		}
	if (before && !afresh)
		lfb_value_for_each(key, before) {
			if (key_of(row, key->id))
				continue;
			*change = (struct key_change){ KFE_CMD_BFD_KEY_DEL,
						       key };
			count++;
		}

	if (count > 1 || (count && (afresh || !old)))
		return fail(
			err, E_NOT_SUPPORTED,
			"Keys: give that of KeyID with AuthType, and others one at a time");
	return E_SUCCESS;
}

static int put_auth(struct nl_msg *request, const struct lfb_value *old,
		    const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *key = key_of(row, number_of(row, KEY_ID));
	uint32_t type = number_of(row, AUTH_TYPE);

	if (!replaces_keys(old, row)) {
		if (lfb_value_child(row, KEY_ID) &&
		    !same_field(old, row, KEY_ID))
			nla_put_u32(request, KFE_A_BFD_KEY_ID,
				    number_of(row, KEY_ID));
		return E_SUCCESS;
	}
	if (type && !has_secret(key))
		return fail(err, E_INVALID_PARAMETERS,
			    "AuthType needs a KeyID, and that row of Keys");
	nla_put_u32(request, KFE_A_BFD_AUTH_TYPE, type);
	if (has_secret(key))
		put_key(request, key);
	return E_SUCCESS;
}

static int check_identity(const struct lfb_value *old,
			  const struct lfb_value *row, struct error *err)
{
	size_t i;

	if (!row->id)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "session ids begin at 1");
	if (!old && !lfb_value_child(row, PEER))
		return fail(
			err, E_INVALID_ARRAY_CREATION,
			"there is no such session, and a new one needs a Peer");
	for (i = 0; old && i < ARRAY_SIZE(fixed_fields); i++)
		if (!same_field(old, row, fixed_fields[i]))
			return fail(
				err, E_EXISTS,
				"a session with this id exists, and its %s cannot change",
				lfb_field_by_id(row->type, fixed_fields[i])
					->name);
	return E_SUCCESS;
}

/* Do @old and @row differ in a setting, the field @except aside? */
static bool changes_more_than(const struct lfb_value *old,
			      const struct lfb_value *row, uint32_t except)
{
	size_t i;

	for (i = 0; i < row->type->field_count; i++) {
		const struct lfb_field *field = &row->type->fields[i];

		if (field->id != except && !same_field(old, row, field->id) &&
		    (field->access & LFB_WRITE || field->id == BFD_OWNERS))
			return true;
	}
	return false;
}

/* An operation of its own in the kernel, which cannot be joined to another. */
static int gather_alone(const struct cell *cell, const struct lfb_value *old,
			const struct lfb_value *row, uint32_t field,
			const struct key_change *change, struct error *err)
{
	struct nl_msg *request;

	if (changes_more_than(old, row, field))
		return fail(err, E_NOT_SUPPORTED, "set %s on its own",
			    lfb_field_by_id(row->type, field)->name);
	if (field == POLL) {
		bfd_gather_poll(cell);
		return E_SUCCESS;
	}
	request = bfd_id_request(change->cmd, row->id);
	if (change->cmd == KFE_CMD_BFD_KEY_ADD)
		put_key(request, change->key);
	else
		nla_put_u32(request, KFE_A_BFD_KEY_ID, change->key->id);
	return bfd_gather(cell, request, E_SUCCESS);
}

static int leave(const struct cell *cell)
{
	struct nl_msg *request = bfd_id_request(KFE_CMD_BFD_DEL, cell->row);

	nla_put_u32(request, KFE_A_BFD_OWNERS, cell->fe->owner);
	return bfd_gather(cell, request, E_SUCCESS);
}

/* Creating and joining are one operation, which takes the whole path. */
static int write_row(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *row, struct error *err)
{
	bool joins = !old ||
		     (bfd_is_foreign(cell, old) && !bfd_is_foreign(cell, row));
	struct nl_msg *request;
	int result;

	request = bfd_id_request(joins ? KFE_CMD_BFD_NEW : KFE_CMD_BFD_SET,
				 row->id);
	if (joins)
		nla_put_u32(request, KFE_A_BFD_OWNERS, cell->fe->owner);
	result = put_changes(request, joins ? NULL : old, row, err) ?:
			 put_auth(request, old, row, err);
	return bfd_gather(cell, request, result);
}

int bfd_set_session(const struct cell *cell, const struct lfb_value *old,
		    const struct lfb_value *row, struct error *err)
{
	struct key_change change = { 0 };
	int result = find_key_change(old, row, &change, err);

	if (result)
		return result;
	if (change.cmd)
		return gather_alone(cell, old, row, KEYS, &change, err);
	if (number_of(row, POLL))
		return gather_alone(cell, old, row, POLL, &change, err);

	result = write_row(cell, old, row, err);
	/* Only the undoing of a join takes us from the owners. */
	if (!result && old && !bfd_is_foreign(cell, old) &&
	    bfd_is_foreign(cell, row) && lfb_value_child(row, BFD_OWNERS))
		result = leave(cell);
	return result;
}

/* Any row may change, but only ours may go. */
int bfd_check_ours(const struct cell *cell, const struct lfb_value *old,
		   const struct lfb_value *row, struct error *err)
{
	if (row || !bfd_is_foreign(cell, old))
		return E_SUCCESS;
	return fail(
		err, E_PERM,
		"it was not asked for through ForCES, so only its owner deletes it");
}

int bfd_del_session(const struct cell *cell, const struct lfb_value *old,
		    struct error *err)
{
	return leave(cell);
}

int bfd_check_session(const struct cell *cell, const struct lfb_value *old,
		      const struct lfb_value *row, struct error *err)
{
	struct key_change change;

	if (!row)
		return bfd_check_ours(cell, old, row, err);
	return check_identity(old, row, err) ?:
		       find_key_change(old, row, &change, err);
}

void bfd_hide_session_secrets(struct lfb_value *row)
{
	struct lfb_value *keys = lfb_value_child(row, KEYS), *key;

	lfb_value_free(lfb_value_detach(row, POLL));
	if (keys)
		lfb_value_for_each(key, keys)
			buf_wipe(&key->bytes);
}
