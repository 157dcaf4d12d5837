// SPDX-License-Identifier: GPL-2.0
/* Keys cannot be read back. The module says only where each came from, and
 * whether it is the one that we offer.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "saved.h"

#define MAX_SHORT_KEY_LEN 16

static struct key *append(struct keys *keys, uint8_t id)
{
	keys->list = xgrow(keys->list, keys->count, sizeof(*keys->list));
	keys->list[keys->count] = (struct key){ .id = id };
	return &keys->list[keys->count++];
}

static int fill(struct key *key, uint32_t type, const struct nlattr *secret,
		const struct nlattr *file)
{
	if (secret)
		key->len = nla_memcpy(key->secret, secret, sizeof(key->secret));
	if (file)
		nla_strlcpy(key->file, file, sizeof(key->file));
	if (key->len > MAX_SHORT_KEY_LEN && type < KFE_BFD_AUTH_KEYED_SHA1)
		return cli_error(EXIT_USAGE,
				 "only SHA-1 takes a key of over 16 bytes");
	return 0;
}

/* A reply about a session has a file for each of its IDs. */
static void read_reply(struct keys *keys, struct nlmsghdr *msg,
		       const struct nlattr *ids)
{
	const uint8_t *id = nla_data(ids), *end = id + nla_len(ids);
	struct nlattr *attr;
	int rest;

	kfe_nl_for_each_attr(attr, msg, rest) {
		if (nla_type(attr) != KFE_A_BFD_KEY_FILE || id == end)
			continue;
		fill(*id == keys->list->id ? keys->list : append(keys, *id),
		     keys->type, NULL, attr);
		id++;
	}
}

#define FIND(name)                                             \
	nlmsg_find_attr(msg, GENL_HDRLEN,                      \
			listener ? KFE_A_BFD_LISTENER_##name : \
				   KFE_A_BFD_##name)

/* From a request or a reply. */
int keys_read(struct keys *keys, struct nlmsghdr *msg, bool listener)
{
	const struct nlattr *id = FIND(KEY_ID), *ids = NULL;

	keys->type = kfe_nl_number(FIND(AUTH_TYPE));
	if (!keys->type)
		return id || FIND(KEY) ?
			       cli_error(EXIT_USAGE,
					 "a key needs \"auth TYPE\"") :
			       0;
	if (!id)
		return cli_error(EXIT_USAGE, "\"auth\" needs \"key-id N\"");
	append(keys, kfe_nl_number(id));
	if (!listener)
		ids = nlmsg_find_attr(msg, GENL_HDRLEN, KFE_A_BFD_KEY_IDS);
	if (!ids)
		return fill(keys->list, keys->type, FIND(KEY), FIND(KEY_FILE));
	read_reply(keys, msg, ids);
	return 0;
}

static const struct key *keys_find(const struct keys *keys, uint8_t id)
{
	size_t i;

	for (i = 0; i < keys->count; i++)
		if (keys->list[i].id == id)
			return &keys->list[i];
	return NULL;
}

/* From a line of "bfd key add". */
int keys_add(struct keys *keys, const struct bfd_info *request)
{
	uint8_t id = bfd_info_number(request, KFE_A_BFD_KEY_ID);

	if (!request->attrs[KFE_A_BFD_KEY_ID])
		return cli_error(EXIT_USAGE, "\"key-id N\" is required");
	if (!keys->count)
		return cli_error(EXIT_USAGE, "that session has no \"auth\"");
	if (keys_find(keys, id))
		return cli_error(EXIT_USAGE, "that session has key %u already",
				 id);
	if (keys->count == KFE_BFD_MAX_KEYS)
		return cli_error(EXIT_USAGE, "a session has at most %d keys",
				 KFE_BFD_MAX_KEYS);
	return fill(append(keys, id), keys->type, request->attrs[KFE_A_BFD_KEY],
		    request->attrs[KFE_A_BFD_KEY_FILE]);
}

/* A line without the key itself means the one that is there. */
static bool key_is_known(const struct key *key)
{
	return key->len || key->file[0];
}

bool keys_are_known(const struct keys *keys)
{
	size_t i;

	for (i = 0; i < keys->count; i++)
		if (!key_is_known(&keys->list[i]))
			return false;
	return true;
}

static void key_format(struct buf *text, const struct key *key)
{
	size_t i;

	buf_printf(text, " key-id %u", key->id);
	if (key->file[0]) {
		buf_printf(text, " key-file");
		batch_quote(text, key->file);
		return;
	}
	for (i = 0; i < key->len; i++)
		buf_printf(text, "%s%02x", i ? "" : " key-hex ",
			   key->secret[i]);
}

void keys_format_auth(struct buf *text, const struct keys *keys)
{
	buf_printf(text, " auth %s", name_of(&bfd_auths, keys->type).text);
	if (keys->count)
		key_format(text, keys->list);
}

static void format_add(struct buf *text, const char *session,
		       const struct key *key)
{
	buf_printf(text, "%sbfd key add%s", text->len ? "\n" : "", session);
	key_format(text, key);
}

/* A line for each but the first. @session has the words that select it. */
void keys_format_rest(struct buf *text, const char *session,
		      const struct keys *keys)
{
	size_t i;

	for (i = 1; i < keys->count; i++)
		format_add(text, session, &keys->list[i]);
}

/* The session has a key of this ID, so nothing changes. Returns 0 if it is this
 * one, and -EEXIST if it is not.
 */
int key_probe(uint32_t session, const struct key *key, struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_KEY_ADD, 0);

	nla_put_u32(request, KFE_A_BFD_ID, session);
	nla_put_u32(request, KFE_A_BFD_KEY_ID, key->id);
	nla_put(request, KFE_A_BFD_KEY, key->len, key->secret);
	return kfe_nl_call(&cli.nl, request, NULL, NULL, err);
}

static char *format_reset(const char *session, const struct keys *keys)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd set%s", session);
	keys_format_auth(&text, keys);
	keys_format_rest(&text, session, keys);
	return buf_text(&text);
}

static char *format_simple(const char *verb, const char *session, uint8_t id)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd %s%s key-id %u", verb, session, id);
	return buf_text(&text);
}

static char *format_one(const char *session, const struct key *key)
{
	struct buf text = { 0 };

	format_add(&text, session, key);
	return buf_text(&text);
}

/* No key changes under its ID, so it can go as in a rollover, without a flap. */
static void plan_rollover(const struct item *item, const char *session)
{
	const struct keys *keys = item->detail, *old = item->twin->detail;
	const struct key *key, *had;

	/* The module has room for only so many; those that are idle go first. */
	for (had = old->list + 1; had < old->list + old->count; had++)
		if (!keys_find(keys, had->id))
			plan_step(STAGE_KEYS, item,
				  format_simple("key del", session, had->id));
	for (key = keys->list; key < keys->list + keys->count; key++) {
		had = keys_find(old, key->id);
		if (!had || (key->file[0] && strcmp(key->file, had->file)))
			plan_step(STAGE_KEYS, item, format_one(session, key));
		if (key != keys->list || key->id == old->list->id)
			continue;
		plan_step(STAGE_KEYS, item,
			  format_simple("set", session, key->id));
		if (!keys_find(keys, old->list->id))
			plan_step(STAGE_KEYS, item,
				  format_simple("key del", session,
						old->list->id));
	}
}

/* For a session of the file that the module has, under the id @id. */
int keys_plan(const struct item *item, uint32_t id)
{
	const struct keys *keys = item->detail, *old = item->twin->detail;
	bool reset = keys->type != old->type, lacks = false;
	struct word session = { "" };
	const struct key *key;
	struct error err;
	int status;

	for (key = keys->list; !reset && key < keys->list + keys->count;
	     key++) {
		bool had = keys_find(old, key->id);

		lacks |= !had && !key_is_known(key);
		status = had && key->len ? key_probe(id, key, &err) : 0;
		reset = status == -EEXIST;
		if (status && !reset)
			return item_error(item, EXIT_REFUSED, "%s", err.text);
	}
	if (reset ? !keys_are_known(keys) : lacks)
		return item_error(item, EXIT_REFUSED,
				  "a key is needed: give key-file");

	str_append(session.text, sizeof(session.text), " id %u", id);
	if (reset)
		plan_step(STAGE_KEYS, item, format_reset(session.text, keys));
	else if (keys->count)
		plan_rollover(item, session.text);
	return 0;
}

void keys_free(struct keys *keys)
{
	if (keys->count)
		explicit_bzero(keys->list, keys->count * sizeof(*keys->list));
	free(keys->list);
}
