// SPDX-License-Identifier: GPL-2.0
/* kfe bfd: the commands. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "bfd.h"
#include "cli/base/print.h"

/* clang-format off */
static const char help[] =
	"Usage: kfe bfd add PATH [id N] [name NAME] [version 0|1] [may-wait] [SETTING]...\n"
	"       kfe bfd set SESSION SETTING...\n"
	"       kfe bfd del SESSION [owner OWNER]\n"
	"       kfe bfd show [FILTER]...\n"
	"       kfe bfd flush [FILTER]...       static sessions, unless an owner is given\n"
	"       kfe bfd poll SESSION            check the path now\n"
	"       kfe bfd wait [FILTER]... [state STATE] [timeout TIME]   until all are up\n"
	"       kfe bfd key add SESSION key-id N KEY\n"
	"       kfe bfd key del SESSION key-id N\n"
	"       kfe bfd global [admin up|down] [force-down [on|off]]   for all sessions\n"
	"       kfe bfd profile                 settings that sessions share\n"
	"       kfe bfd unsolicited|reflector   answer peers that have no session\n"
	"       kfe bfd stats                   discarded packets, and lateness\n"
	"\n"
	"PATH    := peer ADDR [dev IF] [local ADDR] [vrf NAME|default]\n"
	"           [single-hop|multihop|echo-only|micro|seamless discr N]\n"
	"SESSION := id N | name NAME | as much of the PATH as makes it unique\n"
	"FILTER  := id N | name NAME | owner OWNER | any part of a PATH\n"
	BFD_SETTING_HELP
	"           profile NAME|none      take and follow its settings\n"
	"           auth TYPE key-id N KEY | auth none\n"
	"           key-id N               send with this key\n"
	"TYPE    := simple | keyed-md5 | meticulous-md5 | keyed-sha1 | meticulous-sha1\n"
	"KEY     := key TEXT | key-hex HEX | key-file FILE\n"
	"OWNER   := static | forces | snmp | frr | unsolicited | all\n"
	"TIME    := 3.3ms | 3300us | 1s, at least 1ms\n"
	"\n"
	"With may-wait, the session waits for an interface or VRF that is not there yet.\n";
/* clang-format on */

/**
 * struct verb - what a command takes
 * @cmd: its KFE_CMD_*
 * @allowed: its keywords
 * @names_by: at least one of these must be given, if there are any
 * @needs: likewise
 * @lack: the complaint if none of @needs is
 */
struct verb {
	uint8_t cmd;
	unsigned int allowed;
	unsigned int names_by;
	unsigned int needs;
	const char *lack;
};

static int request_parse(struct bfd_request *req, const struct verb *verb,
			 char **words)
{
	if (bfd_words_parse(req, verb->allowed, words))
		return EXIT_USAGE;
	if (verb->names_by && !(req->given & verb->names_by))
		return cli_error(EXIT_USAGE, "\"peer ADDR\"%s is required",
				 verb->names_by & WORDS_IDENTITY ?
					 ", \"name NAME\" or \"id N\"" :
					 "");
	if (verb->needs && !(req->given & verb->needs))
		return cli_error(EXIT_USAGE, "%s", verb->lack);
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

static int request_send(struct bfd_request *req, uint8_t cmd)
{
	bool leaves = cmd == KFE_CMD_BFD_DEL || cmd == KFE_CMD_BFD_FLUSH;
	struct nl_msg *outright = NULL;
	struct error err;
	int status;

	if (cmd == KFE_CMD_BFD_DEL && !(req->given & WORDS_OWNER))
		outright = must(nlmsg_convert(nlmsg_hdr(req->msg)));
	if (leaves && !(req->given & WORDS_OWNER))
		nla_put_u32(req->msg, KFE_A_BFD_OWNERS, KFE_OWNER_STATIC);
	/* An id or a name is one session's, and its absence is an error. */
	if (cmd == KFE_CMD_BFD_GET && !(req->given & WORDS_IDENTITY))
		nlmsg_hdr(req->msg)->nlmsg_flags |= NLM_F_DUMP;

	if (cmd == KFE_CMD_BFD_GET)
		print_table_begin(
			"id name peer dev vrf kind state tx_us rx_us multiplier reason");
	status = cli_call_bfd(req->msg, print_reply, &err);
	if (cmd == KFE_CMD_BFD_GET)
		print_list_end(!status);
	/* The operator may also delete a session that only others own. */
	if (outright && status == -ENOENT)
		status = bfd_call(&cli.nl, outright, NULL, NULL, &err);
	else
		nlmsg_free(outright);

	if (status == -ENODEV && cmd == KFE_CMD_BFD_NEW)
		str_append(err.text, sizeof(err.text), MAY_WAIT_HINT);
	if (err.text[0] && req->subject[0] && status != -ENOPKG)
		error_prefix(&err, "%s", req->subject);
	return cli_result(status, &err);
}

static int verb_run(const struct verb *verb, char **words)
{
	struct bfd_request req = { 0 };

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	req.msg = kfe_nl_request(verb->cmd, 0);
	if (request_parse(&req, verb, words)) {
		kfe_nl_discard(req.msg);
		return EXIT_USAGE;
	}
	return request_send(&req, verb->cmd);
}

#define VERB(function, ...)                                      \
	static int function(char **words)                        \
	{                                                        \
		static const struct verb verb = { __VA_ARGS__ }; \
		return verb_run(&verb, words);                   \
	}

#define ONE (WORDS_PEER | WORDS_IDENTITY)

/* clang-format off */
VERB(bfd_show, .cmd = KFE_CMD_BFD_GET, .allowed = WORDS_SESSION | WORDS_OWNER)
VERB(bfd_flush, .cmd = KFE_CMD_BFD_FLUSH,
     .allowed = WORDS_SESSION | WORDS_OWNER)
VERB(bfd_add, .cmd = KFE_CMD_BFD_NEW,
     .allowed = WORDS_SESSION | WORDS_SETTINGS | WORDS_NEW, .names_by = WORDS_PEER)
VERB(bfd_set, .cmd = KFE_CMD_BFD_SET, .allowed = WORDS_SESSION | WORDS_SETTINGS,
     .names_by = ONE, .needs = WORDS_SETTINGS,
     .lack = "nothing to set; try \"kfe bfd help\"")
VERB(bfd_del, .cmd = KFE_CMD_BFD_DEL, .allowed = WORDS_SESSION | WORDS_OWNER,
     .names_by = ONE)
VERB(bfd_poll, .cmd = KFE_CMD_BFD_POLL, .allowed = WORDS_SESSION,
     .names_by = ONE)
VERB(bfd_key_add, .cmd = KFE_CMD_BFD_KEY_ADD,
     .allowed = WORDS_SESSION | WORDS_KEY_ID | WORDS_KEY, .names_by = ONE,
     .needs = WORDS_KEY, .lack = "key, key-hex or key-file is required")
VERB(bfd_key_del, .cmd = KFE_CMD_BFD_KEY_DEL,
     .allowed = WORDS_SESSION | WORDS_KEY_ID, .names_by = ONE,
     .needs = WORDS_KEY_ID, .lack = "\"key-id N\" is required")
VERB(bfd_global_set, .cmd = KFE_CMD_BFD_GLOBAL_SET, .allowed = WORDS_GLOBAL)
/* clang-format on */

static int bfd_key(char **words)
{
	static const struct command commands[] = {
		{ "add", bfd_key_add },
		{ "del", bfd_key_del },
		{ 0 },
	};

	if (!words[0])
		return cli_error(EXIT_USAGE, "after \"key\" comes add or del");
	return cli_dispatch(commands, "kfe bfd key", help, words);
}

static int bfd_global(char **words)
{
	struct bfd_stats stats;
	struct error err;
	int status;

	if (words[0])
		return bfd_global_set(words);
	status = bfd_get_stats(&cli.nl, &stats, &err);
	if (!status)
		bfd_print_global(&stats);
	return cli_result(status, &err);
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
		{ "poll", bfd_poll },
		{ "wait", bfd_wait_run },
		{ "key", bfd_key },
		{ "global", bfd_global },
		{ "stats", bfd_stats },
		{ "profile", bfd_profile_run },
		{ "unsolicited", bfd_unsolicited_run },
		{ "reflector", bfd_reflector_run },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe bfd", help, words);
}
