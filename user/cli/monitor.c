// SPDX-License-Identifier: GPL-2.0
/* kfe monitor: the module's notifications. */
#include <stdio.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/watch.h"
#include "hook.h"

#define DEFAULT_TIMEOUT_US 30000000

static const char help[] =
	"Usage: kfe [-j] [-t] [-d] [-s] monitor [FILTER]... [event EVENT,..] [state STATE,..]\n"
	"                                       [initial] [timeout TIME] [exec PROGRAM [ARG]...]\n"
	"\n"
	"Prints a line for each event, until it is interrupted:\n"
	"  added, changed, deleted    a session's configuration\n"
	"  transition                 a session's state\n"
	"  present                    with initial, each session that is there at first\n"
	"  overrun                    events were lost; what they changed follows\n"
	"  unloaded, loaded           the module\n"
	"\n"
	"FILTER is as in \"kfe bfd help\". exec runs PROGRAM in place of each line, with\n"
	"KFE_EVENT, KFE_PEER, KFE_STATE and the like, for at most the timeout (30s).\n";

static const char *const kinds[] = {
	[WATCH_ADDED] = "added",     [WATCH_CHANGED] = "changed",
	[WATCH_DELETED] = "deleted", [WATCH_TRANSITION] = "transition",
	[WATCH_PRESENT] = "present", [WATCH_OVERRUN] = "overrun",
	[WATCH_LOADED] = "loaded",   [WATCH_UNLOADED] = "unloaded",
};

/* @kinds and @states have a bit for each that is wanted. */
static struct options {
	uint32_t kinds;
	uint32_t states;
	struct hook hook;
} options;

static void print_event(const struct watch_event *event)
{
	print_event_begin(kinds[event->kind]);
	if (!event->info) {
		print_string("object", NULL, "module");
		return;
	}
	print_flag("recovered", "recovered", event->recovered);
	print_string("object", "", "bfd");
	bfd_print_session(event->info);
}

static void take_event(const struct watch_event *event)
{
	if (!(options.kinds & 1U << event->kind) ||
	    (event->info &&
	     !(options.states >>
		       (bfd_info_number(event->info, KFE_A_BFD_STATE) & 31) &
	       1)))
		return;
	print_event(event);
	if (options.hook.command)
		hook_run(&options.hook, print_record_take());
	else
		print_record_end();
}

/* A @list of NULL leaves @bits as they are. */
static int parse_list(const char *list, const struct names *names,
		      uint32_t *bits)
{
	struct error err;
	struct word word;
	int number;

	if (!list)
		return 0;
	for (*bits = 0; list_next(&list, &word) || !*bits;
	     *bits |= 1U << number) {
		number = name_find(names, word.text, &err);
		if (number < 0)
			return cli_error(EXIT_USAGE, "%s", err.text);
	}
	return 0;
}

static int parse(struct watch *watch, char **words)
{
	static const struct names names = { kinds, ARRAY_SIZE(kinds) };
	const char *events = NULL, *states = NULL, *initial = NULL,
		   *timeout = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("event", &events),
		KEYWORD("state", &states),
		KEYWORD("timeout", &timeout),
		{ "initial", &initial, true },
		{ 0 },
	};
	struct error err;

	options = (struct options){ ~(1U << WATCH_PRESENT),
				    UINT32_MAX,
				    { .timeout_us = DEFAULT_TIMEOUT_US } };
	if (watch_parse(watch, words, keywords, &options.hook.command) ||
	    parse_list(events, &names, &options.kinds) ||
	    parse_list(states, &bfd_states, &options.states))
		return EXIT_USAGE;
	if (initial)
		options.kinds |= 1U << WATCH_PRESENT;
	if (timeout && !options.hook.command)
		return cli_error(EXIT_USAGE, "\"timeout\" is for \"exec\"");
	if (timeout &&
	    parse_time_us(timeout, 1000, &options.hook.timeout_us, &err))
		return cli_error(EXIT_USAGE, "timeout: %s", err.text);
	return options.hook.command ? hook_check(&options.hook) : 0;
}

int monitor_run(char **words)
{
	struct watch watch = { .fn = take_event };
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	status = parse(&watch, words);
	if (!status && options.hook.command)
		cli.json = cli.timestamps = true;
	status = status ?: watch_open(&watch);
	while (!status && !ferror(stdout))
		watch_step(&watch, -1);
	watch_close(&watch);
	return status ?: EXIT_REFUSED;
}
