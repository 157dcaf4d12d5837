// SPDX-License-Identifier: GPL-2.0
/* The options and the file. */
#include <errno.h>
#include <string.h>

#include "frr.h"

#define PREFIX "unix:"
#define DEFAULT_PATH "/run/frr/bfdd-dplane.sock"
/* bfdd cuts a longer one short. */
#define MAX_PATH_LEN 63

static const char help[] =
	"Usage: kfe-frr [-c FILE] [--bfdd unix:PATH] [OPTION]...\n"
	"\n"
	"Runs the BFD sessions of FRR in the kfe module.\n"
	"\n"
	"  --bfdd unix:PATH   bfdd's --dplaneaddr (" PREFIX DEFAULT_PATH ")\n"
	"  --grace TIME       how long sessions wait for bfdd to claim them (60s)\n" DAEMON_HELP;

static const struct option options[] = {
	{ "bfdd", required_argument, NULL, OPT_KEY },
	{ "grace", required_argument, NULL, OPT_KEY },
	DAEMON_OPTIONS,
};

struct frr_settings settings;
static struct frr_settings draft;

static void begin(void)
{
	draft = (struct frr_settings){
		.bfdd = { AF_UNIX, DEFAULT_PATH },
		.grace_us = 60000000,
	};
}

static int parse_address(const char *text, struct error *err)
{
	if (strncmp(text, PREFIX, strlen(PREFIX)) || !text[strlen(PREFIX)])
		return fail(err, -EINVAL, "\"%.64s\" is not " PREFIX "PATH",
			    text);
	return copy_text(draft.bfdd.sun_path, MAX_PATH_LEN + 1,
			 text + strlen(PREFIX), err);
}

static int take(const struct config_line *line, struct error *err)
{
	if (strcmp(line->section, "frr"))
		return fail(err, -EINVAL, "[%.32s] is not [frr]",
			    line->section);
	if (!strcmp(line->key, "bfdd"))
		return parse_address(line->value, err);
	if (!strcmp(line->key, "grace"))
		return parse_time_us(line->value, 1000000, &draft.grace_us,
				     err);
	return config_unknown_key(line, "bfdd grace " DAEMON_KEYS, err);
}

static int apply(bool reload, struct error *err)
{
	if (reload && strcmp(draft.bfdd.sun_path, settings.bfdd.sun_path))
		return daemon_needs_restart("bfdd", err);
	settings = draft;
	return 0;
}

const struct daemon_ops frr_ops = {
	.help = help,
	.options = options,
	.section = "frr",
	.repeating = "",
	/* Only its owner may connect to bfdd's socket. */
	.user = "frr",
	.begin = begin,
	.take = take,
	.apply = apply,
};
