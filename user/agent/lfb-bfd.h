/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the tables and the events of Ext-BFD. */
#ifndef KFE_AGENT_LFB_BFD_H
#define KFE_AGENT_LFB_BFD_H

#include "binding.h"
#include "lib/bfd.h"

enum {
	BFD_EVENT_STATE_CHANGED = 1,
	BFD_EVENT_DELETED
};

/* @attrs lists the KFE_A_BFD_* of the fields 1, 2, ... and ends with 0. */
void bfd_fill(struct lfb_value *value, const int *attrs,
	      const struct bfd_info *info);

int bfd_events_start(struct error *err);
void bfd_events_stop(void);

#endif /* KFE_AGENT_LFB_BFD_H */
