// SPDX-License-Identifier: GPL-2.0
/* A session, from the module or from a line, and its words. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/netlink/interface.h"
#include "saved.h"

#define COPY(field, attr)                    \
	snprintf(field, sizeof(field), "%s", \
		 bfd_info_string(info, KFE_A_BFD_##attr) ?: "")

static void read_route(struct session *session, const struct bfd_info *info)
{
	if (!session->ifname[0])
		COPY(session->used_ifname, ROUTE_IFNAME);
	if (!session->local.len)
		bfd_info_addr(info, KFE_A_BFD_ROUTE_LOCAL_IPV4,
			      &session->used_local);
	if (info->attrs[KFE_A_BFD_VRF])
		COPY(session->vrf, VRF);
}

static void read_path(struct session *session, const struct bfd_info *info,
		      bool of_file)
{
	session->id = bfd_number(info, ID);
	COPY(session->label, NAME);
	session->kind = bfd_number(info, KIND);
	session->target = bfd_number(info, TARGET_DISCR);
	bfd_info_addr(info, KFE_A_BFD_PEER_IPV4, &session->peer);
	bfd_info_addr(info, KFE_A_BFD_LOCAL_IPV4, &session->local);
	COPY(session->ifname, IFNAME);
	if (of_file)
		interface_main_name(session->ifname);
	session->has_vrf = info->attrs[KFE_A_BFD_VRF] || !of_file ||
			   !session->ifname[0];
	session->names_default_vrf =
		session->ifname[0] &&
		(of_file ? session->has_vrf :
			   bfd_number(info, MAY_WAIT) &&
				   if_nametoindex(session->ifname));
	session->used_local = session->local;
	memcpy(session->used_ifname, session->ifname, IFNAMSIZ);
	read_route(session, info);
}

static void put_text(struct buf *text, const char *keyword, const char *value)
{
	if (!*value)
		return;
	buf_printf(text, " %s", keyword);
	batch_quote(text, value);
}

static void format_path(struct buf *text, const struct session *session)
{
	put_text(text, "peer", addr_format(&session->peer).text);
	put_text(text, "dev", session->ifname);
	put_text(text, "local", addr_format(&session->local).text);
	put_text(text, "vrf",
		 session->names_default_vrf && !session->vrf[0] ? "default" :
								  session->vrf);
	if (session->kind)
		buf_printf(text, " %s",
			   name_of(&bfd_kinds, session->kind).text);
	if (session->target)
		buf_printf(text, " discr %u", session->target);
}

/* Words that find it and no other, also before it has an id. */
void session_format_selector(struct buf *text, const struct session *session)
{
	if (session->id) {
		buf_printf(text, " id %u", session->id);
		return;
	}
	format_path(text, session);
	if (!session->kind)
		buf_printf(text, " single-hop");
	if (!session->vrf[0] && !session->ifname[0])
		buf_printf(text, " vrf default");
}

/* Give it all its numbers, and its body. @profile may be NULL. */
void session_settle(struct item *item, const struct item *profile)
{
	const struct numbers *shared = profile ? profile->detail :
						 &(struct numbers){ 0 };
	struct session *session = item->detail;
	struct numbers *numbers = &session->numbers;
	struct buf body = { 0 };
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++) {
		uint32_t bit = 1U << i,
			 otherwise = shared->given & bit ?
					     shared->value[i] :
					     bfd_default(bfd_numbers[i],
							 session->kind);

		if (!(numbers->given & bit))
			numbers->value[i] = otherwise;
		else if (!(shared->given & bit) &&
			 numbers->value[i] == otherwise)
			numbers->given &= ~bit;
	}
	put_text(&body, "profile", session->profile);
	numbers_format(&body, numbers, numbers->given);
	put_text(&body, "echo-source", addr_format(&session->echo_source).text);
	free(item->body);
	item->body = buf_text(&body);
}

static struct item *take(struct setup *setup, const struct bfd_info *info)
{
	struct session *session = xzalloc(sizeof(*session));
	struct buf name = { 0 }, body = { 0 };
	struct item *item;

	read_path(session, info, setup == &wanted);
	session->version = info->attrs[KFE_A_BFD_VERSION] ?
				   bfd_number(info, VERSION) :
				   1;
	COPY(session->profile, PROFILE);
	numbers_read(&session->numbers, info);
	session->asked = session->numbers.given;
	/* "off" is an address of zeros. */
	if (bfd_number(info, ECHO_SOURCE_IPV4) ||
	    info->attrs[KFE_A_BFD_ECHO_SOURCE_IPV6])
		bfd_info_addr(info, KFE_A_BFD_ECHO_SOURCE_IPV4,
			      &session->echo_source);

	if (session->id)
		buf_printf(&name, " id %u", session->id);
	put_text(&name, "name", session->label);
	format_path(&name, session);
	if (!session->version)
		buf_printf(&name, " version 0");
	item = item_add(setup, KIND_SESSION, &name, &body);
	item->owners = bfd_number(info, OWNERS);
	item->may_wait = bfd_number(info, MAY_WAIT);
	item->detail = session;
	return item;
}

static void take_reply(const struct bfd_info *info, void *arg)
{
	const struct nlattr *overrides = info->attrs[KFE_A_BFD_OVERRIDES];
	struct item *item = take(&live, info), *profile;
	struct session *session = item->detail;
	size_t i;

	keys_read(&session->keys, info->msg, false);
	profile = profile_find(&live, session->profile);
	for (i = 0; profile && i < BFD_NUMBERS; i++)
		if (!overrides || !memchr(nla_data(overrides), bfd_numbers[i],
					  nla_len(overrides)))
			session->numbers.given &=
				~(((struct numbers *)profile->detail)->given &
				  1U << i);
	session_settle(item, profile);
	if (item_is_static(item) && item->owners != KFE_OWNER_STATIC)
		live.unsaid =
			"a session is shared, and is saved with the timers that all its owners have come to";
	if (profile && item_is_static(item) && !item_is_static(profile))
		live.unsaid =
			"a session follows another owner's profile, which must be there when this is applied";
}

int sessions_read(struct error *err)
{
	return bfd_call(&cli.nl, kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP),
			take_reply, NULL, err);
}

int session_parse(char **words)
{
	struct bfd_request req = { .msg = kfe_nl_request(0, 0) };
	int status = bfd_words_parse(
		&req, WORDS_SESSION | WORDS_SETTINGS | WORDS_NEW, words);
	struct bfd_info info;

	bfd_info_parse(&info, nlmsg_hdr(req.msg));
	if (!status && !(req.given & WORDS_PEER))
		status = cli_error(EXIT_USAGE, "\"peer ADDR\" is required");
	status = status ?:
			  keys_read(take(&wanted, &info)->detail, info.msg,
				    false);
	kfe_nl_discard(req.msg);
	return status;
}

/* Does it run over all that @path names? */
bool session_is_on(const struct session *session, const struct session *path)
{
	return (!path->id || path->id == session->id) &&
	       (!path->label[0] || !strcmp(path->label, session->label)) &&
	       (!path->peer.len || addr_equal(&path->peer, &session->peer)) &&
	       (!path->local.len ||
		addr_equal(&path->local, &session->used_local)) &&
	       (!path->ifname[0] ||
		!strcmp(path->ifname, session->used_ifname)) &&
	       (!path->has_vrf || !strcmp(path->vrf, session->vrf)) &&
	       path->kind == session->kind && path->target == session->target;
}

/* Among the lines above. An id or a name is one session's, most likely the last. */
static int find_session(const struct bfd_info *info, struct session **found)
{
	const struct items *items = &wanted.of[KIND_SESSION];
	struct session path = { 0 };
	size_t i;

	read_path(&path, info, true);
	path.has_vrf = info->attrs[KFE_A_BFD_VRF];
	*found = NULL;
	for (i = items->count;
	     i-- && !(*found && (path.id || path.label[0]));) {
		struct session *session = items->list[i]->detail;

		if (!info->attrs[KFE_A_BFD_KIND])
			path.kind = session->kind;
		if (!info->attrs[KFE_A_BFD_TARGET_DISCR])
			path.target = session->target;
		if (!session_is_on(session, &path))
			continue;
		if (*found)
			return cli_error(
				EXIT_USAGE,
				"several sessions above match; give the id");
		*found = session;
	}
	return *found ?
		       0 :
		       cli_error(EXIT_USAGE, "no line above adds that session");
}

int session_parse_key(char **words)
{
	struct bfd_request req = { .msg = kfe_nl_request(0, 0) };
	int status = bfd_words_parse(
		&req, WORDS_SESSION | WORDS_KEY_ID | WORDS_KEY, words);
	struct session *session;
	struct bfd_info info;

	bfd_info_parse(&info, nlmsg_hdr(req.msg));
	if (!status && !(req.given & (WORDS_PEER | WORDS_IDENTITY)))
		status = cli_error(
			EXIT_USAGE,
			"\"peer ADDR\", \"name NAME\" or \"id N\" is required");
	status = status				       ?:
			 find_session(&info, &session) ?:
			 keys_add(&session->keys, &info);
	kfe_nl_discard(req.msg);
	return status;
}
