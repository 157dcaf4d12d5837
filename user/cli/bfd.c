// SPDX-License-Identifier: GPL-2.0
/* kfe bfd: from words to requests. */
#include <errno.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"
#include "print.h"

static const char help[] =
	"Usage: kfe bfd add peer ADDR [dev IF] [local ADDR] [id N] [SETTING]...\n"
	"       kfe bfd set SESSION SETTING...\n"
	"       kfe bfd del SESSION\n"
	"       kfe bfd show [FILTER]...\n"
	"       kfe bfd flush [FILTER]...     only static sessions, unless an owner\n"
	"                                     is given\n"
	"       kfe bfd stats                 discarded packets, by reason\n"
	"\n"
	"SESSION := id N | peer ADDR [dev IF] [local ADDR]\n"
	"FILTER  := id N | peer ADDR | dev IF | local ADDR | owner OWNER\n"
	"SETTING := tx TIME          how often we want to send (300ms)\n"
	"           rx TIME          how often we can receive (300ms)\n"
	"           multiplier N     packets that the peer may miss (3)\n"
	"           admin up|down    down keeps the session, but idle (up)\n"
	"OWNER   := static | forces | snmp | frr | all\n"
	"TIME    := 3.3ms | 3300us | 1s, at least 1ms\n";

#define BIT(attr) (UINT64_C(1) << (attr))
#define ID BIT(KFE_A_BFD_ID)
#define PEER BIT(KFE_A_BFD_PEER_IPV4)
#define OWNER BIT(KFE_A_BFD_OWNERS)
#define SESSION (ID | PEER | BIT(KFE_A_BFD_LOCAL_IPV4) | BIT(KFE_A_BFD_IFNAME))
#define SETTINGS                                       \
	(BIT(KFE_A_BFD_TX_US) | BIT(KFE_A_BFD_RX_US) | \
	 BIT(KFE_A_BFD_MULTIPLIER) | BIT(KFE_A_BFD_ADMIN_UP))

/**
 * struct request - a command on its way to the kernel
 * @msg: the attributes so far
 * @given: the BIT() of each keyword that was used
 * @subject: the words that name the session, for messages
 */
struct request {
	struct nl_msg *msg;
	uint64_t given;
	char subject[160];
};

typedef int put_fn(struct nl_msg *msg, int attr, const char *word,
		   struct error *err);

static int put_address(struct nl_msg *msg, int attr, const char *word,
		       struct error *err)
{
	struct addr addr;

	if (strchr(word, '%'))
		return fail(err, -EINVAL,
			    "\"%s\": give the interface with \"dev\"", word);
	if (addr_parse(&addr, word, err))
		return -EINVAL;
	bfd_put_addr(msg, attr, &addr);
	return 0;
}

static int put_ifname(struct nl_msg *msg, int attr, const char *word,
		      struct error *err)
{
	if (!*word || strlen(word) >= IFNAMSIZ)
		return fail(err, -EINVAL,
			    "\"%s\" is not a name of 1 to %d characters", word,
			    IFNAMSIZ - 1);
	return nla_put_string(msg, attr, word);
}

static int put_count(struct nl_msg *msg, int attr, const char *word,
		     struct error *err)
{
	uint32_t max = attr == KFE_A_BFD_MULTIPLIER ? UINT8_MAX : UINT32_MAX;
	uint32_t count;

	if (parse_u32(word, 1, max, &count, err))
		return -EINVAL;
	return nla_put_u32(msg, attr, count);
}

static int put_interval(struct nl_msg *msg, int attr, const char *word,
			struct error *err)
{
	uint32_t time_us;

	if (parse_time_us(word, KFE_BFD_MIN_INTERVAL_US, &time_us, err))
		return -EINVAL;
	return nla_put_u32(msg, attr, time_us);
}

static int put_admin(struct nl_msg *msg, int attr, const char *word,
		     struct error *err)
{
	if (strcmp(word, "up") && strcmp(word, "down"))
		return fail(err, -EINVAL, "\"%s\" is not up or down", word);
	return nla_put_u32(msg, attr, !strcmp(word, "up"));
}

static int put_owner(struct nl_msg *msg, int attr, const char *word,
		     struct error *err)
{
	uint32_t owner = bfd_owner_by_name(word);

	if (!strcmp(word, "all"))
		return 0;
	if (!owner)
		return fail(err, -EINVAL,
			    "\"%s\" is not static, forces, snmp, frr or all",
			    word);
	return nla_put_u32(msg, attr, owner);
}

static const struct keyword {
	const char *name;
	int attr;
	put_fn *put;
} keywords[] = {
	{ "peer", KFE_A_BFD_PEER_IPV4, put_address },
	{ "dev", KFE_A_BFD_IFNAME, put_ifname },
	{ "local", KFE_A_BFD_LOCAL_IPV4, put_address },
	{ "id", KFE_A_BFD_ID, put_count },
	{ "owner", KFE_A_BFD_OWNERS, put_owner },
	{ "tx", KFE_A_BFD_TX_US, put_interval },
	{ "rx", KFE_A_BFD_RX_US, put_interval },
	{ "multiplier", KFE_A_BFD_MULTIPLIER, put_count },
	{ "admin", KFE_A_BFD_ADMIN_UP, put_admin },
};

static int request_add(struct request *req, uint64_t allowed, char **pair)
{
	const struct keyword *key;
	char known[128] = "";
	struct error err;

	for (key = keywords; key < keywords + ARRAY_SIZE(keywords); key++) {
		if (!(allowed & BIT(key->attr)))
			continue;
		if (!strcmp(pair[0], key->name))
			break;
		str_append(known, sizeof(known), " %s", key->name);
	}
	if (key == keywords + ARRAY_SIZE(keywords))
		return cli_error(EXIT_USAGE, "\"%s\" is not one of:%s", pair[0],
				 known);
	if (req->given & BIT(key->attr))
		return cli_error(EXIT_USAGE, "\"%s\" is given twice", pair[0]);
	if (!pair[1])
		return cli_error(EXIT_USAGE, "\"%s\" needs a value", pair[0]);
	if (key->put(req->msg, key->attr, pair[1], &err))
		return cli_error(EXIT_USAGE, "%s: %s", pair[0], err.text);

	req->given |= BIT(key->attr);
	if (BIT(key->attr) & SESSION)
		str_append(req->subject, sizeof(req->subject), "%s%s %s",
			   req->subject[0] ? " " : "", pair[0], pair[1]);
	return 0;
}

/**
 * struct verb - what a command takes
 * @cmd: its KFE_CMD_*
 * @allowed: its keywords
 * @names_by: at least one of these must be given, if there are any
 * @needs_setting: at least one of SETTINGS must be given
 */
struct verb {
	uint8_t cmd;
	uint64_t allowed;
	uint64_t names_by;
	bool needs_setting;
};

static int request_parse(struct request *req, const struct verb *verb,
			 char **words)
{
	for (; *words; words += 2)
		if (request_add(req, verb->allowed, words))
			return EXIT_USAGE;

	if (verb->names_by && !(req->given & verb->names_by))
		return cli_error(EXIT_USAGE, "\"peer ADDR\"%s is required",
				 verb->names_by & ID ? " or \"id N\"" : "");
	if (verb->needs_setting && !(req->given & SETTINGS))
		return cli_error(
			EXIT_USAGE,
			"nothing to set; give tx, rx, multiplier or admin");
	return 0;
}

static void print_reply(const struct bfd_info *info, void *arg)
{
	if (info->cmd == KFE_CMD_BFD_GET) {
		print_record_begin();
		bfd_print_session(info);
		print_record_end();
	} else if (cli.json) {
		print_record_begin();
		print_number("id", NULL, bfd_info_number(info, KFE_A_BFD_ID));
		print_record_end();
	}
}

static int request_send(struct request *req, uint8_t cmd)
{
	struct error err;
	int status;

	if (cmd == KFE_CMD_BFD_FLUSH && !(req->given & OWNER))
		nla_put_u32(req->msg, KFE_A_BFD_OWNERS, KFE_OWNER_STATIC);
	/* An id names one session, and its absence is an error. */
	if (cmd == KFE_CMD_BFD_GET && !(req->given & ID))
		nlmsg_hdr(req->msg)->nlmsg_flags |= NLM_F_DUMP;

	if (cmd == KFE_CMD_BFD_GET)
		print_list_begin();
	status = bfd_call(&cli.nl, req->msg, print_reply, NULL, &err);
	if (cmd == KFE_CMD_BFD_GET)
		print_list_end(!status);

	if (err.text[0] && req->subject[0] && status != -ENOPKG)
		error_prefix(&err, "%s", req->subject);
	return cli_result(status, &err);
}

static int verb_run(const struct verb *verb, char **words)
{
	struct request req = { 0 };

	if (cli_wants_help(words[0])) {
		fputs(help, stdout);
		return 0;
	}
	req.msg = kfe_nl_request(verb->cmd, 0);
	if (request_parse(&req, verb, words)) {
		nlmsg_free(req.msg);
		return EXIT_USAGE;
	}
	return request_send(&req, verb->cmd);
}

static int bfd_show(char **words)
{
	static const struct verb verb = { .cmd = KFE_CMD_BFD_GET,
					  .allowed = SESSION | OWNER };

	return verb_run(&verb, words);
}

static int bfd_add(char **words)
{
	static const struct verb verb = { .cmd = KFE_CMD_BFD_NEW,
					  .allowed = SESSION | SETTINGS,
					  .names_by = PEER };

	return verb_run(&verb, words);
}

static int bfd_set(char **words)
{
	static const struct verb verb = { .cmd = KFE_CMD_BFD_SET,
					  .allowed = SESSION | SETTINGS,
					  .names_by = PEER | ID,
					  .needs_setting = true };

	return verb_run(&verb, words);
}

static int bfd_del(char **words)
{
	static const struct verb verb = { .cmd = KFE_CMD_BFD_DEL,
					  .allowed = SESSION,
					  .names_by = PEER | ID };

	return verb_run(&verb, words);
}

static int bfd_flush(char **words)
{
	static const struct verb verb = { .cmd = KFE_CMD_BFD_FLUSH,
					  .allowed = SESSION | OWNER };

	return verb_run(&verb, words);
}

static int bfd_stats(char **words)
{
	struct bfd_stats stats;
	struct error err;
	int status;

	if (words[0])
		return cli_no_more(words, help);
	status = bfd_get_stats(&cli.nl, &stats, &err);
	if (!status)
		bfd_print_stats(&stats);
	return cli_result(status, &err);
}

int bfd_run(char **words)
{
	static const struct command commands[] = {
		{ "show", bfd_show },
		{ "add", bfd_add },
		{ "set", bfd_set },
		{ "del", bfd_del },
		{ "flush", bfd_flush },
		{ "stats", bfd_stats },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe bfd", help, words);
}
