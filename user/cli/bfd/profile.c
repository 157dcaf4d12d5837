// SPDX-License-Identifier: GPL-2.0
/* kfe bfd profile. */
#include <string.h>

#include "bfd.h"
#include "cli/base/print.h"

static const char help[] =
	"Usage: kfe bfd profile add|replace|set NAME [SETTING]...\n"
	"       kfe bfd profile del NAME\n"
	"       kfe bfd profile show [NAME]\n"
	"\n"
	"SETTING is as in \"kfe bfd help\", less force-down, echo-source, profile and keys.\n"
	"set changes what is given; replace also drops the rest. Sessions follow at once.\n";

/* Returns an EXIT_*. */
int bfd_check_profile_name(const char *name)
{
	if (!name || !*name || !strcmp(name, "none") ||
	    strlen(name) > KFE_BFD_MAX_NAME_LEN)
		return cli_error(
			EXIT_USAGE,
			"a profile's name has 1 to %d characters, and is not \"none\"",
			KFE_BFD_MAX_NAME_LEN);
	for (; *name; name++)
		if (*name <= ' ' || *name > '~')
			return cli_error(
				EXIT_USAGE,
				"a name is ASCII letters, digits and punctuation");
	return 0;
}

static int change(uint8_t cmd, bool replace, char **words)
{
	struct bfd_request req = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (bfd_check_profile_name(words[0]))
		return EXIT_USAGE;
	if (cmd == KFE_CMD_BFD_PROFILE_DEL && words[1])
		return cli_no_more(words + 1, help);
	if (cmd == KFE_CMD_BFD_PROFILE_SET && !words[1])
		return cli_error(
			EXIT_USAGE,
			"nothing to set; try \"kfe bfd profile help\"");

	req.msg = kfe_nl_request(cmd, 0);
	nla_put_string(req.msg, KFE_A_BFD_PROFILE, words[0]);
	if (replace)
		nla_put_flag(req.msg, KFE_A_BFD_REPLACE);
	if (bfd_words_parse(&req, WORDS_COMMON, words + 1)) {
		kfe_nl_discard(req.msg);
		return EXIT_USAGE;
	}
	status = cli_call_bfd(req.msg, NULL, &err);
	return cli_result(status, &err);
}

static int profile_add(char **words)
{
	return change(KFE_CMD_BFD_PROFILE_NEW, false, words);
}

static int profile_replace(char **words)
{
	return change(KFE_CMD_BFD_PROFILE_NEW, true, words);
}

static int profile_set(char **words)
{
	return change(KFE_CMD_BFD_PROFILE_SET, false, words);
}

static int profile_del(char **words)
{
	return change(KFE_CMD_BFD_PROFILE_DEL, false, words);
}

struct search {
	const char *name;
	bool found;
};

static void print_match(const struct bfd_info *info, void *arg)
{
	const char *name = bfd_info_string(info, KFE_A_BFD_PROFILE);
	struct search *search = arg;

	if (search->name && strcmp(search->name, name))
		return;
	search->found = true;
	print_record_begin();
	bfd_print_profile(info);
	print_record_end();
}

static int profile_show(char **words)
{
	struct search search = { .name = words[0] };
	struct error err;
	int status;

	if (words[0] && (words[1] || cli_wants_help(words[0])))
		return cli_no_more(words + !!words[1], help);
	print_table_begin("name tx_us rx_us multiplier sessions owner");
	status = bfd_call(&cli.nl,
			  kfe_nl_request(KFE_CMD_BFD_PROFILE_GET, NLM_F_DUMP),
			  print_match, &search, &err);
	if (!status && search.name && !search.found)
		status = fail(&err, -1, "No such profile");
	print_list_end(!status);
	return cli_result(status, &err);
}

int bfd_profile_run(char **words)
{
	static const struct command commands[] = {
		{ "show", profile_show },	{ "add", profile_add },
		{ "replace", profile_replace }, { "set", profile_set },
		{ "del", profile_del },		{ 0 },
	};

	return cli_dispatch(commands, "kfe bfd profile", help, words);
}
