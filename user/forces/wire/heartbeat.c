// SPDX-License-Identifier: GPL-2.0
#include "heartbeat.h"

#include "lib/base/lfb-ids.h"

/* Other components of the FEPO change nothing. */
void heartbeat_rules_set(struct heartbeat_rules *rules, uint32_t component,
			 uint32_t value)
{
	switch (component) {
	case FEPO_CE_HEARTBEAT_POLICY:
		rules->ce_silent = value;
		break;
	case FEPO_CE_DEAD_MS:
		rules->ce_dead_ms = value;
		break;
	case FEPO_FE_HEARTBEAT_POLICY:
		rules->fe_sends = value;
		break;
	case FEPO_FE_HEARTBEAT_MS:
		rules->fe_interval_ms = value;
		break;
	}
}
