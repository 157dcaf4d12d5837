/* SPDX-License-Identifier: GPL-2.0 */
/* What the daemons have in common. */
#ifndef KFE_DAEMON_H
#define KFE_DAEMON_H

#include <event2/event.h>
#include <getopt.h>
#include <limits.h>

#include "config.h"
#include "privilege.h"

#define EXIT_CANNOT_RUN 2

/* Timers and signals run with the high-priority channel, so none can starve. */
enum {
	PRIORITY_URGENT,
	PRIORITY_NORMAL,
	PRIORITY_BULK,
	PRIORITIES
};

/* An option that stands for the key of its name in the main section. */
#define OPT_KEY 256

/* clang-format off */
#define DAEMON_OPTIONS						\
	{ "debug", required_argument, NULL, OPT_KEY },		\
	{ "user", required_argument, NULL, OPT_KEY },		\
	{ "config", required_argument, NULL, 'c' },		\
	{ "check", no_argument, NULL, 'n' },			\
	{ "version", no_argument, NULL, 'V' },			\
	{ "help", no_argument, NULL, 'h' },			\
	{ 0 }

#define DAEMON_KEYS "debug user"

#define DAEMON_HELP \
	"  --debug LEVEL      log from -1 (nothing) to 7 (every message); 5\n" \
	"  --user NAME        who to become after the start\n" \
	"  -c FILE            read settings, which options override; again on SIGHUP\n" \
	"  -n                 only check the settings\n" \
	"  --version, --help\n"

/* The same three for a daemon that speaks ForCES. */
#define FORCES_OPTIONS						\
	{ "insecure", no_argument, NULL, OPT_KEY },		\
	{ "strict", no_argument, NULL, OPT_KEY },		\
	{ "xml-dir", required_argument, NULL, OPT_KEY },	\
	DAEMON_OPTIONS

#define FORCES_KEYS "insecure strict xml-dir " DAEMON_KEYS

#define FORCES_HELP \
	"  --insecure         do without IPsec off loopback\n" \
	"  --strict           drop messages with a wrong PPID, priority or channel\n" \
	"  --xml-dir DIR      read the LFB classes from DIR\n" DAEMON_HELP
/* clang-format on */

/* The values of FORCES_KEYS. An empty @xml_dir means the one installed. */
struct daemon_settings {
	bool insecure;
	bool strict;
	char xml_dir[PATH_MAX];
	int debug;
	char user[64];
};

/**
 * struct daemon - the running program
 * @base: the event loop
 * @file: -c, or NULL
 * @settings: those in force
 * @draft: those being read
 * @strict: as in @settings, until a CE changes it
 */
extern struct daemon {
	struct event_base *base;
	const char *file;
	struct daemon_settings settings;
	struct daemon_settings draft;
	bool strict;
} self;

/**
 * struct daemon_ops - how a program takes its settings
 * @help: the text of --help
 * @options: ends with DAEMON_OPTIONS
 * @section: the main section of its file
 * @repeating: for config_read()
 * @speaks_forces: it takes FORCES_KEYS
 * @user: who it becomes by default; NULL for the user kfe
 * @privileges: asked after the first @apply; NULL for just CAP_NET_ADMIN
 * @begin: make its draft the defaults
 * @take: put a line of the file, or after those an option, into the draft
 * @check: judge the whole draft, without a change to anything; optional
 * @apply: put it in force, whole or not at all; @reload if it is not the first
 *
 * Those that can fail return 0 or a negative errno. From @check, -EIO is for a
 * fault outside the settings.
 */
struct daemon_ops {
	const char *help;
	const struct option *options;
	const char *section;
	const char *repeating;
	bool speaks_forces;
	const char *user;
	uint64_t (*privileges)(void);
	void (*begin)(void);
	config_fn *take;
	int (*check)(struct error *err);
	int (*apply)(bool reload, struct error *err);
};

void daemon_init(int argc, char **argv, const struct daemon_ops *ops);
const char *daemon_xml_dir(const struct daemon_settings *settings);
int daemon_needs_restart(const char *key, struct error *err);
void daemon_run(void);
void daemon_die(const char *what, const char *why) __attribute__((noreturn));
void daemon_exit(void);

struct event *timer_new(event_callback_fn fn, void *arg);
void timer_set(struct event *timer, uint64_t when_us);

#endif /* KFE_DAEMON_H */
