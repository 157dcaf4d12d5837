/* SPDX-License-Identifier: GPL-2.0 */
/* The tables of the SM LFB that have files of their own. */
#ifndef KFE_AGENT_LFB_SM_H
#define KFE_AGENT_LFB_SM_H

#include "agent.h"

part_get_fn sm_get_levels, sm_get_level, sm_get_ces;
part_set_fn sm_set_level, sm_add_ce;
part_amend_fn sm_amend_ce;
part_del_fn sm_del_ce;
void sm_announce_ce(const struct ce *ce);

#endif /* KFE_AGENT_LFB_SM_H */
