// SPDX-License-Identifier: GPL-2.0
/* Unsolicited BFD, and reflectors. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/netlink/interface.h"
#include "saved.h"

#define ATTR(name) KFE_A_BFD_LISTENER_##name

/* With @keys, what the module needs to check one. */
struct listener {
	struct keys keys;
	char ifname[IFNAMSIZ];
	char vrf[IFNAMSIZ];
	uint32_t discr;
};

static const struct {
	int attr;
	uint32_t usual;
} numbers[] = {
	{ ATTR(LIMIT), BFD_DEFAULT_LIMIT },
	{ ATTR(TX_US), BFD_DEFAULT_TX_US },
	{ ATTR(RX_US), BFD_DEFAULT_RX_US },
	{ ATTR(MULTIPLIER), BFD_DEFAULT_MULTIPLIER },
	{ ATTR(ADMIN_UP), BFD_DEFAULT_ADMIN_UP },
};

static void format_body(struct buf *body, const struct bfd_listener_info *info,
			const struct listener *listener)
{
	struct prefix prefixes[KFE_BFD_MAX_PREFIXES];
	size_t i, count = bfd_listener_prefixes(info, prefixes);

	for (i = 0; i < count; i++)
		buf_printf(body, " allow %s", prefix_format(&prefixes[i]).text);
	if (listener->vrf[0]) {
		buf_printf(body, " vrf");
		batch_quote(body, listener->vrf);
	}
	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		const struct nlattr *attr = info->attrs[numbers[i].attr];

		if (attr && kfe_nl_number(attr) != numbers[i].usual)
			bfd_words_format(body,
					 WORDS_UNSOLICITED | WORDS_REFLECTOR,
					 numbers[i].attr, kfe_nl_number(attr));
	}
}

static int take(struct setup *setup, struct nlmsghdr *msg)
{
	struct listener *listener = xzalloc(sizeof(*listener));
	struct buf name = { 0 }, body = { 0 };
	struct bfd_listener_info info;
	struct item *item;

	bfd_listener_parse(&info, msg);
	listener->discr = kfe_nl_number(info.attrs[ATTR(DISCR)]);
	if (listener->discr) {
		buf_printf(&name, " discr %u", listener->discr);
		if (info.attrs[ATTR(VRF)])
			nla_strlcpy(listener->vrf, info.attrs[ATTR(VRF)],
				    IFNAMSIZ);
	} else {
		nla_strlcpy(listener->ifname, info.attrs[ATTR(IFNAME)],
			    IFNAMSIZ);
		if (setup == &wanted)
			interface_main_name(listener->ifname);
		buf_printf(&name, " dev");
		batch_quote(&name, listener->ifname);
	}
	format_body(&body, &info, listener);
	item = item_add(setup,
			listener->discr ? KIND_REFLECTOR : KIND_UNSOLICITED,
			&name, &body);
	item->owners = kfe_nl_number(info.attrs[ATTR(OWNERS)]);
	item->may_wait = kfe_nl_number(info.attrs[ATTR(MAY_WAIT)]);
	item->detail = listener;
	return keys_read(&listener->keys, msg, true);
}

static void take_reply(struct nlmsghdr *reply, void *arg)
{
	take(&live, reply);
}

int listeners_read(struct error *err)
{
	return kfe_nl_call(&cli.nl,
			   kfe_nl_request(KFE_CMD_BFD_LISTENER_GET, NLM_F_DUMP),
			   take_reply, NULL, err);
}

int listener_parse(enum kind kind, char **words)
{
	bool reflects = kind == KIND_REFLECTOR;
	unsigned int name = reflects ? WORDS_REFLECTOR_NAME :
				       WORDS_UNSOLICITED_NAME;
	struct bfd_request req = { .msg = kfe_nl_request(0, 0) };
	int status = bfd_words_parse(
		&req, name | (reflects ? WORDS_REFLECTOR : WORDS_UNSOLICITED),
		words);

	if (!status && !(req.given & name))
		status = cli_error(EXIT_USAGE, "\"%s\" is required",
				   reflects ? "discr" : "dev");
	status = status ?: take(&wanted, nlmsg_hdr(req.msg));
	kfe_nl_discard(req.msg);
	return status;
}

/* Changes nothing. Returns -EEXIST if all is well but that it lacks @key. */
int listener_probe(const struct item *item, const struct key *key,
		   struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_LISTENER_NEW, 0);
	const struct listener *listener = item->detail;
	int status;

	nla_put_flag(request, ATTR(DRY_RUN));
	nla_put_flag(request, ATTR(REPLACE));
	if (item->may_wait)
		nla_put_u32(request, ATTR(MAY_WAIT), true);
	if (listener->discr) {
		nla_put_u32(request, ATTR(DISCR), listener->discr);
		nla_put_string(request, ATTR(VRF), listener->vrf);
	} else {
		nla_put_string(request, ATTR(IFNAME), listener->ifname);
	}
	nla_put_u32(request, ATTR(AUTH_TYPE), listener->keys.type);
	nla_put_u32(request, ATTR(KEY_ID), key->id);
	nla_put(request, ATTR(KEY), key->len, key->secret);
	status = kfe_nl_call(&cli.nl, request, NULL, NULL, err);
	if (status == -EALREADY)
		return 0;
	return status ?: -EEXIST;
}

/* Without a word about keys, a replacement keeps the one that is there. */
static char *keeping_key(enum kind kind, const struct item *item)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd %s replace%s%s%s",
		   kind == KIND_REFLECTOR ? "reflector" : "unsolicited",
		   item->name, item->may_wait ? " may-wait" : "", item->body);
	return buf_text(&text);
}

static int plan_one(enum kind kind, struct item *item)
{
	const struct keys *keys = item->detail,
			  *old = item->twin ? item->twin->detail : NULL;
	const struct key *key = keys->count && keys->list->len ? keys->list :
								 NULL;
	bool same_key = old && keys->type == old->type &&
			(!keys->count || keys->list->id == old->list->id);
	bool same_body = old && !strcmp(item->body, item->twin->body);
	struct error err;

	if (keys->count && !key && !same_key)
		return item_error(item, EXIT_REFUSED,
				  "a key is needed: give key-file");
	/* One that is waiting already may go on, also with other settings. */
	item->may_wait |=
		old && item->twin->may_wait &&
		!strcmp(((const struct listener *)item->detail)->vrf,
			((const struct listener *)item->twin->detail)->vrf);
	if (!old) {
		plan_change(STAGE_LISTENER, kind, item);
		return 0;
	}
	if (!same_body)
		plan_step(STAGE_LISTENER, item, keeping_key(kind, item));
	if (!same_key ||
	    (key && (listener_probe(item, key, &err) ||
		     (key->file[0] && strcmp(key->file, old->list->file)))))
		plan_step(STAGE_KEYS, item,
			  item_command(kind, "replace", item));
	return 0;
}

int listeners_plan(enum kind kind)
{
	struct item *item;
	int status = 0;

	for_each_item(item, &wanted, kind)
		keep_failure(&status, plan_one(kind, item));
	for_each_item(item, &live, kind)
		if (item_goes(item))
			plan_removal(STAGE_LISTENER_DEL, kind, item);
	return status;
}
