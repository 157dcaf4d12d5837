// SPDX-License-Identifier: GPL-2.0
/* Options, signals and the event loop. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "daemon.h"
#include "lib/base/log.h"
#include "lib/base/text.h"

struct daemon self;

static const struct daemon_ops *program;
static struct config_line *given;
static size_t given_count;
static bool has_main_section;

static const int signals[] = { SIGINT, SIGTERM, SIGHUP };
static struct event *signal_events[ARRAY_SIZE(signals)];

/* What it quotes must not drive the terminal. */
static __attribute__((noreturn))
__printf(2, 3) void quit(int status, const char *fmt, ...)
{
	char text[768];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	errx(status, "%s", utf8_mask_controls(text));
}

static int parse_level(const char *text, int *level, struct error *err)
{
	uint32_t number;

	if (!strcmp(text, "-1"))
		number = LOG_OFF;
	else if (parse_u32(text, 0, LOG_DEBUG, &number, err))
		return fail(err, -EINVAL, "\"%s\" is not from -1 to 7", text);
	*level = (int)number;
	return 0;
}

static int take_main_header(const struct config_line *line, struct error *err)
{
	if (*line->argument)
		return fail(err, -EINVAL,
			    "[%s] takes no argument in a file for %s",
			    line->section, program_invocation_short_name);
	if (has_main_section)
		return fail(err, -EINVAL, "[%s] is given twice", line->section);
	has_main_section = true;
	return 0;
}

static int take_line(const struct config_line *line, struct error *err)
{
	struct daemon_settings *draft = &self.draft;

	if (strcmp(line->section, program->section))
		return program->take(line, err);
	if (!line->key)
		return take_main_header(line, err);
	if (!strcmp(line->key, "debug"))
		return parse_level(line->value, &draft->debug, err);
	if (!strcmp(line->key, "user"))
		return copy_text(draft->user, sizeof(draft->user), line->value,
				 err);
	if (!program->speaks_forces)
		return program->take(line, err);
	if (!strcmp(line->key, "insecure"))
		return config_parse_flag(line->value, &draft->insecure, err);
	if (!strcmp(line->key, "strict"))
		return config_parse_flag(line->value, &draft->strict, err);
	if (!strcmp(line->key, "xml-dir"))
		return copy_text(draft->xml_dir, sizeof(draft->xml_dir),
				 line->value, err);
	return program->take(line, err);
}

static int read_draft(struct error *err)
{
	size_t i;

	self.draft = (struct daemon_settings){ .debug = LOG_NOTICE };
	has_main_section = false;
	program->begin();
	if (self.file &&
	    config_read(self.file, program->repeating, take_line, err))
		return -EINVAL;
	for (i = 0; i < given_count; i++)
		if (take_line(&given[i], err))
			return fail_in(err, -EINVAL, "--%s", given[i].key);
	return program->check ? program->check(err) : 0;
}

/* A CE can change these too, so only a change in the file overrides it. */
static void adopt_draft(bool all)
{
	size_t i;

	if (all || self.draft.strict != self.settings.strict)
		self.strict = self.draft.strict;
	if (all || self.draft.debug != self.settings.debug)
		for (i = 0; i < LOG_MODULES; i++)
			log_levels[i] = self.draft.debug;
	self.settings = self.draft;
}

const char *daemon_xml_dir(const struct daemon_settings *settings)
{
	return settings->xml_dir[0] ? settings->xml_dir : NULL;
}

int daemon_needs_restart(const char *key, struct error *err)
{
	return fail(err, -EBUSY, "a change of \"%s\" needs a restart", key);
}

static int reload(struct error *err)
{
	if (read_draft(err))
		return -EINVAL;
	if (self.draft.insecure != self.settings.insecure)
		return daemon_needs_restart("insecure", err);
	if (strcmp(self.draft.user, self.settings.user))
		return daemon_needs_restart("user", err);
	if (program->apply(true, err))
		return -EINVAL;
	adopt_draft(false);
	return 0;
}

static void on_signal(evutil_socket_t signal, short what, void *arg)
{
	struct error err;

	if (signal != SIGHUP)
		event_base_loopbreak(self.base);
	else if (reload(&err))
		log_at(LOG_PROGRAM, LOG_ERR, "not reloaded: %s", err.text);
	else
		log_at(LOG_PROGRAM, LOG_NOTICE, "reloaded");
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

/* In place of getopt's own messages, which print control characters. */
static void refuse_option(int result, const char *word)
{
	if (result == ':')
		quit(EXIT_USAGE, "\"%s\" needs a value; try --help", word);
	if (optopt && optopt != OPT_KEY && !strchr("nhV", optopt))
		quit(EXIT_USAGE, "\"-%c\" is not an option; try --help",
		     optopt);
	quit(EXIT_USAGE, "\"%s\" is not an option; try --help", word);
}

/* Returns whether -n is among them. */
static bool read_options(int argc, char **argv)
{
	bool only_check = false;
	int option, index = 0;

	while ((option = getopt_long(argc, argv, ":c:nhV", program->options,
				     &index)) >= 0)
		switch (option) {
		case OPT_KEY:
			given = xgrow(given, given_count, sizeof(*given));
			given[given_count++] = (struct config_line){
				.section = program->section,
				.key = program->options[index].name,
				.value = optarg ?: "yes",
			};
			break;
		case 'c':
			self.file = optarg;
			break;
		case 'n':
			only_check = true;
			break;
		case 'V':
			printf("%s " KFE_VERSION "\n",
			       program_invocation_short_name);
			exit(0);
		case 'h':
			fputs(program->help, stdout);
			exit(0);
		default:
			refuse_option(option, argv[optind - 1]);
		}
	if (optind < argc)
		quit(EXIT_USAGE, "\"%s\" is not an option; try --help",
		     argv[optind]);
	return only_check;
}

/* Returns with the settings in force. Exits after a mistake, and for -n. */
void daemon_init(int argc, char **argv, const struct daemon_ops *ops)
{
	struct error err;
	bool only_check;
	int status;

	program = ops;
	only_check = read_options(argc, argv);
	status = read_draft(&err);
	if (status)
		quit(status == -EIO ? EXIT_CANNOT_RUN : EXIT_USAGE, "%s",
		     err.text);
	if (only_check)
		exit(0);

	loop_init();
	adopt_draft(true);
	if (privilege_choose(self.settings.user, program->user ?: "kfe",
			     &err) ||
	    program->apply(false, &err) ||
	    privilege_drop(program->privileges ? program->privileges() :
						 PRIVILEGE(NET_ADMIN),
			   &err))
		quit(EXIT_CANNOT_RUN, "%s", err.text);
}

/* The protocol of sd_notify(3), which is stable, and spares us libsystemd. */
static void announce_readiness(void)
{
	const char *path = getenv("NOTIFY_SOCKET");
	struct sockaddr_un to = { .sun_family = AF_UNIX };
	size_t len = path ? strlen(path) : 0;
	int fd;

	if (!len || len > sizeof(to.sun_path))
		return;
	memcpy(to.sun_path, path, len);
	if (*path == '@')
		to.sun_path[0] = '\0';
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0 || sendto(fd, "READY=1", strlen("READY=1"), 0, (void *)&to,
			     offsetof(struct sockaddr_un, sun_path) + len) < 0)
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "cannot tell the service manager: %s", strerror(errno));
	if (fd >= 0)
		close(fd);
}

/* Returns on SIGINT or SIGTERM. */
void daemon_run(void)
{
	announce_readiness();
	event_base_dispatch(self.base);
}

void daemon_die(const char *what, const char *why)
{
	quit(EXIT_CANNOT_RUN, "%s: %s", what, why);
}

void daemon_exit(void)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(signals); i++)
		event_free(signal_events[i]);
	event_base_free(self.base);
	free(given);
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
