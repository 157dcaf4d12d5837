/* SPDX-License-Identifier: GPL-2.0 */
/* Following the sessions, also across an overrun or a reload of the module. */
#ifndef KFE_CLI_WATCH_H
#define KFE_CLI_WATCH_H

#include "bfd.h"
#include "lib/base/map.h"
#include "lib/netlink/notifications.h"

enum watch_kind {
	WATCH_ADDED,
	WATCH_CHANGED,
	WATCH_DELETED,
	WATCH_TRANSITION,
	WATCH_PRESENT,
	WATCH_OVERRUN,
	WATCH_LOADED,
	WATCH_UNLOADED,
};

/**
 * struct watch_event - what has happened
 * @kind: see there
 * @info: the session; NULL from WATCH_OVERRUN on
 * @recovered: its notification was lost, and a dump has shown it
 */
struct watch_event {
	enum watch_kind kind;
	const struct bfd_info *info;
	bool recovered;
};

/**
 * struct watch - all zero but for @fn before watch_parse()
 * @fn: hears each event
 * @filter: the sessions of interest
 * @wanted: its attributes
 * @listener: the module's notifications
 * @sessions: the last that we know of each
 * @in_state: how many of them are in each state
 * @recovering: the dump under way is not the first
 */
struct watch {
	void (*fn)(const struct watch_event *event);
	struct bfd_request filter;
	struct bfd_info wanted;
	struct kfe_listener listener;
	struct map sessions;
	size_t in_state[KFE_BFD_STATE_FAILING + 1];
	bool recovering;
};

/* These two return an EXIT_*. After either, watch_close() is due. */
int watch_parse(struct watch *watch, char **words,
		const struct cli_keyword *more, char ***command);
int watch_open(struct watch *watch);
void watch_step(struct watch *watch, int wait_ms);
void watch_close(struct watch *watch);

#endif /* KFE_CLI_WATCH_H */
