// SPDX-License-Identifier: GPL-2.0
/* kfe bfd wait. */
#include "watch.h"

static const char help[] =
	"Usage: kfe bfd wait [FILTER]... [state STATE] [timeout TIME]\n"
	"\n"
	"Returns once there is a session that matches, and all that do are in STATE:\n"
	"up, which is the default, down, init, admin-down or failing. It exits with 2\n"
	"after the timeout. FILTER is as in \"kfe bfd help\".\n";

static void ignore(const struct watch_event *event)
{
}

static int wait_for(struct watch *watch, int state, uint32_t timeout_us)
{
	uint64_t deadline_us = now_us() + timeout_us, now;

	while (!watch->sessions.count ||
	       watch->in_state[state] < watch->sessions.count) {
		now = now_us();
		if (timeout_us && now >= deadline_us && !watch->sessions.count)
			return cli_error(EXIT_REFUSED,
					 "timed out: no such session");
		if (timeout_us && now >= deadline_us)
			return cli_error(
				EXIT_REFUSED,
				"timed out: %zu of %zu sessions are %s",
				watch->in_state[state], watch->sessions.count,
				bfd_states.list[state]);
		watch_step(watch,
			   timeout_us ? (int)((deadline_us - now) / 1000 + 1) :
					-1);
	}
	return 0;
}

int bfd_wait_run(char **words)
{
	const char *word = NULL, *timeout = NULL;
	const struct cli_keyword keywords[] = { KEYWORD("state", &word),
						KEYWORD("timeout", &timeout),
						{ 0 } };
	struct watch watch = { .fn = ignore };
	uint32_t timeout_us = 0;
	struct error err;
	int status, state;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	status = watch_parse(&watch, words, keywords, NULL);
	state = name_find(&bfd_states, word ?: "up", &err);
	if (!status &&
	    (state < 0 ||
	     (timeout && parse_time_us(timeout, 1, &timeout_us, &err))))
		status = cli_error(EXIT_USAGE, "%s", err.text);
	status = status			    ?:
			 watch_open(&watch) ?:
					      wait_for(&watch, state, timeout_us);
	watch_close(&watch);
	return status;
}
