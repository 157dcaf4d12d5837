// SPDX-License-Identifier: GPL-2.0
/* kfe bfd unsolicited, and kfe bfd reflector. */
#include "bfd.h"
#include "cli/base/print.h"

#define ATTR(name) KFE_A_BFD_LISTENER_##name

static const char help[] =
	"Usage: kfe bfd unsolicited add|replace dev IF [allow PREFIX]... [limit N]\n"
	"                           [tx TIME] [rx TIME] [multiplier N] [AUTH]\n"
	"       kfe bfd unsolicited del dev IF\n"
	"       kfe bfd reflector add|replace discr N [allow PREFIX]... [vrf NAME]\n"
	"                         [rx TIME] [admin up|down] [AUTH]\n"
	"       kfe bfd reflector del discr N\n"
	"       kfe bfd unsolicited|reflector show\n"
	"\n"
	"unsolicited makes a session for each neighbour that asks, up to the limit (64).\n"
	"reflector answers S-BFD initiators. Without allow, any source may ask.\n"
	"AUTH is as in \"kfe bfd help\". replace resets all that is not given but AUTH.\n"
	"With may-wait, the interface or the VRF need not be there yet.\n";

/**
 * struct kind - unsolicited or reflector
 * @name: the keyword that names one
 * @attr: its attribute
 * @name_words: its group
 * @words: the group of the other keywords
 */
struct kind {
	const char *name;
	int attr;
	unsigned int name_words;
	unsigned int words;
};

static const struct kind unsolicited = { "dev", ATTR(IFNAME),
					 WORDS_UNSOLICITED_NAME,
					 WORDS_UNSOLICITED };
static const struct kind reflector = { "discr", ATTR(DISCR),
				       WORDS_REFLECTOR_NAME, WORDS_REFLECTOR };

/* Of the command that is running. */
static const struct kind *kind;

static int change(uint8_t cmd, bool replace, char **words)
{
	unsigned int allowed = kind->name_words;
	struct bfd_request req = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (cmd == KFE_CMD_BFD_LISTENER_NEW)
		allowed |= kind->words;
	req.msg = kfe_nl_request(cmd, 0);
	if (replace)
		nla_put_flag(req.msg, ATTR(REPLACE));

	status = bfd_words_parse(&req, allowed, words);
	if (!status && !(req.given & kind->name_words))
		status = cli_error(EXIT_USAGE, "\"%s\" is required",
				   kind->name);
	if (status) {
		kfe_nl_discard(req.msg);
		return status;
	}
	return cli_result(cli_call_bfd(req.msg, NULL, &err), &err);
}

static int listener_add(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_NEW, false, words);
}

static int listener_replace(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_NEW, true, words);
}

static int listener_del(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_DEL, false, words);
}

static void print_prefixes(const struct bfd_listener_info *info)
{
	struct json_object *list = must(json_object_new_array());
	struct prefix prefixes[KFE_BFD_MAX_PREFIXES];
	size_t i, count = bfd_listener_prefixes(info, prefixes);

	for (i = 0; i < count; i++) {
		struct word word = prefix_format(&prefixes[i]);

		print_string(NULL, "allow", word.text);
		json_object_array_add(list, json_object_new_string(word.text));
	}
	print_tree("allow", NULL, list);
	json_object_put(list);
}

static void print_auth(struct nlattr **attrs)
{
	uint32_t type = kfe_nl_number(attrs[ATTR(AUTH_TYPE)]);

	print_string("auth", type ? "auth" : NULL,
		     name_of(&bfd_auths, type).text);
	if (type)
		print_number("key_id", "key-id",
			     kfe_nl_number(attrs[ATTR(KEY_ID)]));
	else
		print_string("key_id", NULL, NULL);
}

static void print_listener(struct nlmsghdr *reply, void *arg)
{
	struct bfd_listener_info info;
	struct nlattr **attrs = info.attrs;

	if (!bfd_listener_parse(&info, reply) || !attrs[kind->attr])
		return;
	print_record_begin();
	if (kind == &reflector)
		print_number("discr", "discr",
			     kfe_nl_number(attrs[ATTR(DISCR)]));
	else
		print_string("dev", "dev", nla_get_string(attrs[ATTR(IFNAME)]));
	print_string("vrf", "vrf",
		     attrs[ATTR(VRF)] ? nla_get_string(attrs[ATTR(VRF)]) :
					NULL);
	print_prefixes(&info);
	print_time("rx_us", "rx", kfe_nl_number(attrs[ATTR(RX_US)]));
	if (kind == &reflector) {
		print_string("admin", "admin",
			     kfe_nl_number(attrs[ATTR(ADMIN_UP)]) ? "up" :
								    "down");
		print_number("packets", "packets",
			     kfe_nl_number(attrs[ATTR(PACKETS)]));
	} else {
		print_time("tx_us", "tx", kfe_nl_number(attrs[ATTR(TX_US)]));
		print_number("multiplier", "multiplier",
			     kfe_nl_number(attrs[ATTR(MULTIPLIER)]));
		print_number("limit", "limit",
			     kfe_nl_number(attrs[ATTR(LIMIT)]));
		print_number("sessions", "sessions",
			     kfe_nl_number(attrs[ATTR(SESSIONS)]));
	}
	print_auth(attrs);
	print_number("id", NULL, kfe_nl_number(attrs[ATTR(ID)]));
	bfd_print_owners(kfe_nl_number(attrs[ATTR(OWNERS)]));
	print_record_end();
}

static int listener_show(char **words)
{
	struct error err;
	int status;

	if (words[0])
		return cli_no_more(words, help);
	print_table_begin(kind->attr == KFE_A_BFD_LISTENER_DISCR ?
				  "discr vrf admin packets owner" :
				  "dev limit sessions owner");
	status = kfe_nl_call(
		&cli.nl, kfe_nl_request(KFE_CMD_BFD_LISTENER_GET, NLM_F_DUMP),
		print_listener, NULL, &err);
	print_list_end(!status);
	return cli_result(status, &err);
}

static const struct command commands[] = {
	{ "show", listener_show },
	{ "add", listener_add },
	{ "replace", listener_replace },
	{ "del", listener_del },
	{ 0 },
};

int bfd_unsolicited_run(char **words)
{
	kind = &unsolicited;
	return cli_dispatch(commands, "kfe bfd unsolicited", help, words);
}

int bfd_reflector_run(char **words)
{
	kind = &reflector;
	return cli_dispatch(commands, "kfe bfd reflector", help, words);
}
