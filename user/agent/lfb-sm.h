/* SPDX-License-Identifier: GPL-2.0 */
/* The tables of the SM LFB that have files of their own. */
#ifndef KFE_AGENT_LFB_SM_H
#define KFE_AGENT_LFB_SM_H

#include "fe/engine/binding.h"

int sm_get_levels(struct lfb_value *table, struct error *err);
int sm_get_level(struct lfb_value *row, struct error *err);
int sm_set_level(const struct lfb_value *old, const struct lfb_value *row,
		 struct error *err);

int sm_get_ces(struct lfb_value *table, struct error *err);
void sm_amend_ce(struct lfb_value *row, const struct lfb_value *patch);
int sm_add_ce(const struct lfb_value *old, const struct lfb_value *row,
	      struct error *err);
int sm_del_ce(const struct lfb_value *old, struct error *err);
void sm_announce_ce(const struct ce *ce);

#endif /* KFE_AGENT_LFB_SM_H */
