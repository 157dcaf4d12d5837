// SPDX-License-Identifier: GPL-2.0
/* kfe: the options and the objects. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/base/cli.h"

static const char help[] =
	"Usage: kfe [OPTION]... OBJECT COMMAND\n"
	"       kfe [OPTION]... [-force] -b FILE|-\n"
	"\n"
	"Objects; each has its own help:\n"
	"  bfd        BFD sessions in this network namespace\n"
	"  monitor    print their changes as they happen\n"
	"  port       interfaces that the datapath forwards between\n"
	"  nexthop    its next hops, and groups of them\n"
	"  route      its routes\n"
	"  lfb        its LFBs, their graph, and LFB classes\n"
	"  fe         remote forwarding elements, through kfe-ce\n"
	"  save       print the static configuration as commands\n"
	"  apply      make it that of such a file\n"
	"  metrics    print the counters for Prometheus\n"
	"\n"
	"Options:\n"
	"  -j         print JSON\n"
	"  -p         indent the JSON\n"
	"  -br        print a table, with a line for each\n"
	"  -c[=WHEN]  use colours: always, never or auto (on a terminal)\n"
	"  -s         add counters\n"
	"  -d         add details\n"
	"  -t         add the time to each event\n"
	"  -n NETNS   work in this network namespace\n"
	"  -b FILE    run the commands in FILE, up to the first failure\n"
	"  -force     go on with a batch after a failure\n"
	"  -V         print the version\n"
	"\n"
	"Exit status: 0 done, 1 wrong usage, 2 refused.\n";

static const char *netns, *batch, *color = "auto";
static bool force, version;

static const struct option {
	const char *letter;
	const char *name;
	bool *flag;
	const char **value;
} options[] = {
	{ "j", "json", &cli.json, NULL },
	{ "p", "pretty", &cli.pretty, NULL },
	{ "s", "stats", &cli.stats, NULL },
	{ "d", "details", &cli.details, NULL },
	{ "t", "timestamp", &cli.timestamps, NULL },
	{ "br", "brief", &cli.brief, NULL },
	{ "c", "color", NULL, &color },
	{ "force", "force", &force, NULL },
	{ "V", "version", &version, NULL },
	{ "n", "netns", NULL, &netns },
	{ "b", "batch", NULL, &batch },
};

static const struct command objects[] = {
	{ "bfd", bfd_run },
	{ "monitor", monitor_run },
	{ "fe", fe_run },
	{ "lfb", lfb_run },
	{ "port", port_run },
	{ "nexthop", nexthop_run },
	{ "route", route_run },
	{ "save", save_run },
	{ "apply", apply_run },
	{ "metrics", metrics_run },
	{ 0 },
};

/* @name is what @word has between its dashes and any "=". */
static const struct option *option_find(const char *word, const char *name)
{
	char known[128] = "";
	size_t i;

	for (i = 0; i < ARRAY_SIZE(options); i++) {
		if (!strcmp(name, options[i].letter) ||
		    !strcmp(name, options[i].name))
			return &options[i];
		str_append(known, sizeof(known), " %s", options[i].name);
	}
	cli_error(0, "unknown option \"%s\"; try \"kfe help\"%s", word,
		  list_suggest(known, name).text);
	return NULL;
}

/* Returns the words after the options, or NULL after an error. */
static char **options_parse(char **words)
{
	for (; *words && **words == '-' && !cli_wants_help(*words); words++) {
		const char *start = *words + ((*words)[1] == '-' ? 2 : 1),
			   *equals = strchr(start, '=');
		const struct option *option;
		struct word name;

		snprintf(name.text, sizeof(name.text), "%.*s",
			 (int)strcspn(start, "="), start);
		option = option_find(*words, name.text);
		if (!option)
			return NULL;
		if (option->flag && !equals) {
			*option->flag = true;
		} else if (option->value && equals) {
			*option->value = equals + 1;
		} else if (option->value == &color) {
			color = "always";
		} else if (option->value && words[1]) {
			*option->value = *++words;
		} else {
			cli_error(0, "\"%s\" %s value", *words,
				  equals ? "takes no" : "needs a");
			return NULL;
		}
	}
	return terminal_choose_color(color) ? NULL : words;
}

/* The names are those of ip-netns(8). */
static int netns_enter(const char *name)
{
	char path[PATH_MAX];
	int fd, status = 0;

	if (!*name || strchr(name, '/'))
		return cli_error(EXIT_USAGE, "\"%s\" is no namespace's name",
				 name);
	snprintf(path, sizeof(path), "/run/netns/%s", name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0 || setns(fd, CLONE_NEWNET))
		status = cli_error(EXIT_REFUSED,
				   "cannot enter the namespace \"%s\": %s",
				   name, strerror(errno));
	if (fd >= 0)
		close(fd);
	return status;
}

static int run(char **words)
{
	if (version) {
		puts("kfe " KFE_VERSION);
		return 0;
	}
	if (batch && *words)
		return cli_error(EXIT_USAGE, "\"%s\" cannot follow a batch",
				 *words);
	if (!batch && !*words) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}
	cli.objects = objects;
	cli.help = help;
	if (netns) {
		int status = netns_enter(netns);

		if (status)
			return status;
	}
	return batch ? batch_run(batch, force, cli_run) : cli_run(words);
}

int main(int argc, char **argv)
{
	char **words = argc ? options_parse(argv + 1) : NULL;
	int status = words ? run(words) : EXIT_USAGE;

	kfe_nl_close(&cli.nl);
	if (fflush(stdout) || ferror(stdout))
		return cli_error(EXIT_REFUSED, "cannot write the output");
	return status;
}
