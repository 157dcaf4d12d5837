/* SPDX-License-Identifier: GPL-2.0 */
/* What kfe-agent and kfe-ce have in common. */
#ifndef KFE_DAEMON_H
#define KFE_DAEMON_H

#include <event2/event.h>
#include <getopt.h>

#include "util.h"

enum {
	EXIT_USAGE = 1,
	EXIT_CANNOT_RUN = 2
};

/* Timers and signals run with the high-priority channel, so none can starve. */
enum {
	PRIORITY_URGENT,
	PRIORITY_NORMAL,
	PRIORITY_BULK,
	PRIORITIES
};

/* A program numbers its own options from OPT_OWN. */
enum {
	OPT_INSECURE = 256,
	OPT_XML_DIR,
	OPT_DEBUG,
	OPT_OWN
};

/* clang-format off */
#define DAEMON_OPTIONS						\
	{ "insecure", no_argument, NULL, OPT_INSECURE },	\
	{ "xml-dir", required_argument, NULL, OPT_XML_DIR },	\
	{ "debug", required_argument, NULL, OPT_DEBUG },	\
	{ "version", no_argument, NULL, 'V' },			\
	{ "help", no_argument, NULL, 'h' },			\
	{ 0 }
/* clang-format on */

#define DAEMON_HELP                                                               \
	"  --insecure         allow addresses off loopback, with no protection\n" \
	"  --xml-dir DIR      read the LFB classes from DIR\n"                    \
	"  --debug LEVEL      log from -1 (nothing) to 7 (every message); 5\n"    \
	"  --version, --help\n"

/**
 * struct daemon - the running program
 * @base: the event loop
 * @insecure: --insecure
 * @xml_dir: --xml-dir, or NULL
 */
extern struct daemon {
	struct event_base *base;
	bool insecure;
	const char *xml_dir;
} self;

typedef int daemon_option_fn(int option, const char *value, struct error *err);

void daemon_init(int argc, char **argv, const struct option *options,
		 const char *help, daemon_option_fn *own_option);
void daemon_run(void);
void daemon_exit(void);

struct event *timer_new(event_callback_fn fn, void *arg);
void timer_set(struct event *timer, uint64_t when_us);

#endif /* KFE_DAEMON_H */
