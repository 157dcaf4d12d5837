/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_HEARTBEAT_H
#define KFE_FORCES_HEARTBEAT_H

#include "lib/base/util.h"

/* Below this, heartbeats would be a flood and any delay a failure. */
#define HEARTBEAT_MIN_MS 10

/**
 * struct heartbeat_rules - the FEPO's settings for an association, RFC 5810 7.3
 * @ce_silent: CEHBPolicy: the CE sends none, and the FE does not watch it
 * @fe_sends: FEHBPolicy: the FE sends them unasked
 * @ce_dead_ms: CEHDI
 * @fe_interval_ms: FEHI
 */
struct heartbeat_rules {
	bool ce_silent;
	bool fe_sends;
	uint32_t ce_dead_ms;
	uint32_t fe_interval_ms;
};

#define HEARTBEAT_DEFAULTS \
	((struct heartbeat_rules){ .ce_dead_ms = 30000, .fe_interval_ms = 500 })

void heartbeat_rules_set(struct heartbeat_rules *rules, uint32_t component,
			 uint32_t value);

#endif /* KFE_FORCES_HEARTBEAT_H */
