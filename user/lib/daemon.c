// SPDX-License-Identifier: GPL-2.0
/* Options, signals and the event loop. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "daemon.h"
#include "log.h"
#include "text.h"

struct daemon self;

static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
static struct event *signal_events[ARRAY_SIZE(signals)];

static int set_log_level(const char *text, struct error *err)
{
	uint32_t level;
	size_t i;

	if (!strcmp(text, "-1"))
		level = LOG_OFF;
	else if (parse_u32(text, 0, LOG_DEBUG, &level, err))
		return fail(err, -EINVAL, "\"%s\" is not from -1 to 7", text);
	for (i = 0; i < LOG_MODULES; i++)
		log_levels[i] = (int)level;
	return 0;
}

static int common_option(int option, const char *help, struct error *err)
{
	switch (option) {
	case OPT_INSECURE:
		self.insecure = true;
		return 0;
	case OPT_XML_DIR:
		self.xml_dir = optarg;
		return 0;
	case OPT_DEBUG:
		return set_log_level(optarg, err);
	case 'V':
		printf("%s " KFE_VERSION "\n", program_invocation_short_name);
		exit(0);
	case 'h':
		fputs(help, stdout);
		exit(0);
	default:
		errx(EXIT_USAGE, "try --help");
	}
}

static void on_signal(evutil_socket_t signal, short what, void *arg)
{
	if (signal == SIGHUP)
		log_at(LOG_PROGRAM, LOG_NOTICE, "there is no file to reload");
	else
		event_base_loopbreak(self.base);
}

static void loop_init(void)
{
	struct event_config *config = must(event_config_new());
	size_t i;

	/* Look for more urgent work after each callback: RFC 5811 4.2.1.5. */
	event_config_set_max_dispatch_interval(config, NULL, 1,
					       PRIORITY_NORMAL);
	event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER |
					      EVENT_BASE_FLAG_NO_CACHE_TIME);
	self.base = must(event_base_new_with_config(config));
	event_config_free(config);
	event_base_priority_init(self.base, PRIORITIES);

	signal(SIGPIPE, SIG_IGN);
	for (i = 0; i < ARRAY_SIZE(signals); i++) {
		signal_events[i] = must(
			evsignal_new(self.base, signals[i], on_signal, NULL));
		event_priority_set(signal_events[i], PRIORITY_URGENT);
		event_add(signal_events[i], NULL);
	}
}

/* @options ends with DAEMON_OPTIONS. Exits after a mistake. */
void daemon_init(int argc, char **argv, const struct option *options,
		 const char *help, daemon_option_fn *own_option)
{
	int option, index = 0;
	struct error err;

	while ((option = getopt_long(argc, argv, "hV", options, &index)) >= 0)
		if (option >= OPT_OWN ? own_option(option, optarg, &err) :
					common_option(option, help, &err))
			errx(EXIT_USAGE, "--%s: %s", options[index].name,
			     err.text);
	if (optind < argc)
		errx(EXIT_USAGE, "\"%s\" is not an option; try --help",
		     argv[optind]);
	loop_init();
}

/* Returns on SIGINT or SIGTERM. */
void daemon_run(void)
{
	event_base_dispatch(self.base);
}

void daemon_exit(void)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(signals); i++)
		event_free(signal_events[i]);
	event_base_free(self.base);
}

struct event *timer_new(event_callback_fn fn, void *arg)
{
	struct event *timer = must(evtimer_new(self.base, fn, arg));

	event_priority_set(timer, PRIORITY_URGENT);
	return timer;
}

/* @when_us is on the clock of now_us(); UINT64_MAX means never. */
void timer_set(struct event *timer, uint64_t when_us)
{
	uint64_t wait_us = when_us - MIN(when_us, now_us());
	struct timeval wait = { wait_us / 1000000, wait_us % 1000000 };

	if (when_us == UINT64_MAX)
		evtimer_del(timer);
	else
		evtimer_add(timer, &wait);
}
