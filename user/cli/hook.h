/* SPDX-License-Identifier: GPL-2.0 */
/* A program that is run for each event. No shell sees what it is given. */
#ifndef KFE_CLI_HOOK_H
#define KFE_CLI_HOOK_H

#include "lib/base/json.h"

struct hook {
	char **command;
	uint32_t timeout_us;
};

/* Returns an EXIT_*. */
int hook_check(const struct hook *hook);
/* Takes @event, and returns when the program has ended. */
void hook_run(const struct hook *hook, struct json_object *event);

#endif /* KFE_CLI_HOOK_H */
