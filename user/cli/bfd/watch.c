// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "watch.h"

/* A session that matches the filter, and the last message about it. */
struct known {
	uint32_t id;
	bool listed;
	struct nlmsghdr *msg;
};

static const struct cli_keyword *find_keyword(const struct cli_keyword *keyword,
					      const char *word)
{
	while (keyword->name && strcmp(keyword->name, word))
		keyword++;
	return keyword->name ? keyword : NULL;
}

/* A filter as for kfe bfd show, among the keywords of @more. If @command is not
 * NULL, it gets the words after "exec".
 */
int watch_parse(struct watch *watch, char **words,
		const struct cli_keyword *more, char ***command)
{
	int status = 0, len;

	watch->filter.msg = kfe_nl_request(KFE_CMD_BFD_GET, 0);
	for (; *words && !status; words += len) {
		const struct cli_keyword *keyword = find_keyword(more, *words);
		bool bare = keyword ? keyword->bare : bfd_word_is_kind(*words);
		char *phrase[] = { words[0], bare ? NULL : words[1], NULL };

		if (command && !strcmp(*words, "exec")) {
			*command = words + 1;
			break;
		}
		len = 1 + !!phrase[1];
		status = keyword ? cli_keywords(phrase, more) :
				   bfd_words_parse(&watch->filter,
						   WORDS_SESSION | WORDS_OWNER,
						   phrase);
	}
	bfd_info_parse(&watch->wanted, nlmsg_hdr(watch->filter.msg));
	return status;
}

static bool same_attr(const struct nlattr *a, const struct nlattr *b)
{
	if (!a || !b)
		return a == b;
	return nla_len(a) == nla_len(b) &&
	       !memcmp(nla_data(a), nla_data(b), nla_len(a));
}

/* As the module would judge, but a session stays ours when its route goes. */
static bool matches(const struct bfd_info *wanted, const struct bfd_info *info)
{
	static const uint8_t places[][2] = {
		{ KFE_A_BFD_ID },
		{ KFE_A_BFD_NAME },
		{ KFE_A_BFD_KIND },
		{ KFE_A_BFD_TARGET_DISCR },
		{ KFE_A_BFD_PEER_IPV4 },
		{ KFE_A_BFD_PEER_IPV6 },
		{ KFE_A_BFD_IFNAME, KFE_A_BFD_ROUTE_IFNAME },
		{ KFE_A_BFD_LOCAL_IPV4, KFE_A_BFD_ROUTE_LOCAL_IPV4 },
		{ KFE_A_BFD_LOCAL_IPV6, KFE_A_BFD_ROUTE_LOCAL_IPV6 },
	};
	const char *vrf = bfd_info_string(wanted, KFE_A_BFD_VRF);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(places); i++) {
		const struct nlattr *attr = wanted->attrs[places[i][0]];

		if (attr && !same_attr(attr, info->attrs[places[i][0]] ?:
						     info->attrs[places[i][1]]))
			return false;
	}
	return (!vrf ||
		!strcmp(vrf, bfd_info_string(info, KFE_A_BFD_VRF) ?: "")) &&
	       (!bfd_number(wanted, OWNERS) ||
		bfd_number(wanted, OWNERS) & bfd_number(info, OWNERS));
}

static bool same_settings(const struct bfd_info *a, const struct bfd_info *b)
{
	static const uint8_t others[] = {
		KFE_A_BFD_OWNERS,	    KFE_A_BFD_PROFILE,
		KFE_A_BFD_OVERRIDES,	    KFE_A_BFD_ECHO_SOURCE_IPV4,
		KFE_A_BFD_ECHO_SOURCE_IPV6, KFE_A_BFD_AUTH_TYPE,
		KFE_A_BFD_KEY_ID,	    KFE_A_BFD_KEY_IDS,
	};
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++)
		if (!same_attr(a->attrs[bfd_numbers[i]],
			       b->attrs[bfd_numbers[i]]))
			return false;
	for (i = 0; i < ARRAY_SIZE(others); i++)
		if (!same_attr(a->attrs[others[i]], b->attrs[others[i]]))
			return false;
	return true;
}

static void tally(struct watch *watch, const struct known *known, int change)
{
	uint64_t state = kfe_nl_number(
		nlmsg_find_attr(known->msg, GENL_HDRLEN, KFE_A_BFD_STATE));

	if (state < ARRAY_SIZE(watch->in_state))
		watch->in_state[state] += change;
}

static void forget(struct watch *watch, struct known *known)
{
	tally(watch, known, -1);
	map_del(&watch->sessions, known);
	free(known->msg);
	free(known);
}

static void remember(struct watch *watch, const struct bfd_info *info)
{
	struct known *known = map_find(&watch->sessions, bfd_number(info, ID));
	size_t len = info->msg->nlmsg_len;

	if (known)
		forget(watch, known);
	known = xzalloc(sizeof(*known));
	known->id = bfd_number(info, ID);
	known->listed = true;
	known->msg = memcpy(xzalloc(len), info->msg, len);
	map_add(&watch->sessions, known);
	tally(watch, known, 1);
}

static void tell(struct watch *watch, enum watch_kind kind,
		 const struct bfd_info *info)
{
	watch->fn(&(struct watch_event){ kind, info, watch->recovering });
}

static void tell_deleted(struct watch *watch, struct known *known)
{
	struct bfd_info last;

	bfd_info_parse(&last, known->msg);
	last.cmd = KFE_CMD_BFD_DEL_NTF;
	tell(watch, WATCH_DELETED, &last);
	forget(watch, known);
}

static uint64_t changes(const struct bfd_info *info)
{
	return bfd_number(info, UPS) + bfd_number(info, DOWNS);
}

static void take_listed(const struct bfd_info *info, void *arg)
{
	struct watch *watch = arg;
	struct known *known = map_find(&watch->sessions, bfd_number(info, ID));
	struct bfd_info last, change = *info;
	bool moved = changes(info), changed = false;

	if (known) {
		bfd_info_parse(&last, known->msg);
		if (bfd_number(&last, CREATED_AT_US) !=
		    bfd_number(info, CREATED_AT_US)) {
			tell_deleted(watch, known);
			known = NULL;
		}
	}
	if (known) {
		changed = !same_settings(&last, info);
		moved = changes(&last) != changes(info) ||
			bfd_number(&last, STATE) != bfd_number(info, STATE);
	} else if (!matches(&watch->wanted, info)) {
		return;
	}

	remember(watch, info);
	if (!watch->recovering) {
		tell(watch, WATCH_PRESENT, info);
		return;
	}
	if (!known || changed)
		tell(watch, known ? WATCH_CHANGED : WATCH_ADDED, info);
	change.cmd = KFE_CMD_BFD_STATE_NTF;
	if (moved)
		tell(watch, WATCH_TRANSITION, &change);
}

static int read_all(struct watch *watch, bool recovering)
{
	struct known **list = (struct known **)map_list(&watch->sessions),
		     **known;
	struct error err;
	int status = 0;

	for (known = list; *known; known++)
		(*known)->listed = false;
	free(list);
	watch->recovering = recovering;
	if (watch->listener.family)
		status = bfd_call(&cli.nl,
				  kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP),
				  take_listed, watch, &err);

	list = (struct known **)map_list(&watch->sessions);
	for (known = list; *known && !status; known++)
		if (!(*known)->listed)
			tell_deleted(watch, *known);
	free(list);
	watch->recovering = false;
	return status ? cli_result(status, &err) : 0;
}

/* A dump overtakes the notifications that wait, and has told their news. */
static bool is_old(const struct known *known, const struct bfd_info *info)
{
	struct bfd_info last;

	bfd_info_parse(&last, known->msg);
	if (last.cmd != KFE_CMD_BFD_GET)
		return false;
	if (bfd_number(info, CREATED_AT_US) != bfd_number(&last, CREATED_AT_US))
		return bfd_number(info, CREATED_AT_US) <
		       bfd_number(&last, CREATED_AT_US);
	if (info->cmd == KFE_CMD_BFD_DEL_NTF)
		return false;
	return info->cmd == KFE_CMD_BFD_NEW_NTF ||
	       changes(info) < changes(&last) ||
	       (info->cmd == KFE_CMD_BFD_STATE_NTF &&
		changes(info) == changes(&last) &&
		bfd_number(info, STATE) == bfd_number(&last, STATE));
}

static void take_message(struct watch *watch, const struct bfd_info *info)
{
	struct known *known = map_find(&watch->sessions, bfd_number(info, ID));
	uint32_t owners = bfd_number(&watch->wanted, OWNERS);
	enum watch_kind kind;

	if (info->cmd == KFE_CMD_BFD_NEW_NTF)
		kind = WATCH_ADDED;
	else if (info->cmd == KFE_CMD_BFD_SET_NTF)
		kind = WATCH_CHANGED;
	else if (info->cmd == KFE_CMD_BFD_DEL_NTF)
		kind = WATCH_DELETED;
	else if (info->cmd == KFE_CMD_BFD_STATE_NTF)
		kind = WATCH_TRANSITION;
	else
		return;
	if (known ? is_old(known, info) :
		    kind == WATCH_DELETED || !matches(&watch->wanted, info))
		return;

	if (known && (kind == WATCH_DELETED ||
		      (owners && !(owners & bfd_number(info, OWNERS)))))
		forget(watch, known);
	else
		remember(watch, info);
	tell(watch, kind, info);
}

static void take_news(enum kfe_news news, struct nlmsghdr *msg, void *watch)
{
	struct bfd_info info;

	if (news == KFE_NEWS_MESSAGE) {
		if (bfd_info_parse(&info, msg))
			take_message(watch, &info);
		return;
	}
	tell(watch,
	     news == KFE_NEWS_OVERRUN ? WATCH_OVERRUN :
	     news == KFE_NEWS_LOADED  ? WATCH_LOADED :
					WATCH_UNLOADED,
	     NULL);
	read_all(watch, true);
}

/* Tells of the sessions that are there. */
int watch_open(struct watch *watch)
{
	struct error err;

	if (kfe_listener_open(&watch->listener, KFE_MCGRP_BFD, &err))
		return cli_error(EXIT_REFUSED, "%s", err.text);
	if (!watch->listener.family)
		return cli_error(EXIT_REFUSED, KFE_NL_NOT_LOADED);
	return read_all(watch, false);
}

/* Take one datagram, or else wait for one; -1 waits for ever. */
void watch_step(struct watch *watch, int wait_ms)
{
	struct pollfd ready = { kfe_listener_fd(&watch->listener), POLLIN, 0 };
	bool overrun = watch->listener.overrun;

	if (kfe_listener_read(&watch->listener, take_news, watch) || overrun)
		return;
	if (!fflush(stdout))
		poll(&ready, 1, wait_ms);
}

void watch_close(struct watch *watch)
{
	struct known **list = (struct known **)map_list(&watch->sessions),
		     **known;

	for (known = list; *known; known++)
		forget(watch, *known);
	free(list);
	kfe_listener_close(&watch->listener);
	kfe_nl_discard(watch->filter.msg);
}
