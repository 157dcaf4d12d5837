/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the tables and the events of Ext-BFD. */
#ifndef KFE_FE_LFB_BFD_H
#define KFE_FE_LFB_BFD_H

#include "bindings.h"
#include "lib/netlink/bfd.h"
#include "maps-gen.h"

enum {
	BFD_EVENT_STATE_CHANGED = 1,
	BFD_EVENT_DELETED
};

/* The field of this name has this ID in every table that has it. */
#define BFD_OWNERS 8
#define BFD_PROFILE_NAME 1

/* @attrs lists the KFE_A_BFD_* of the fields 1, 2, ... and ends with 0. */
void bfd_fill(struct lfb_value *value, const int *attrs,
	      const struct bfd_info *info);

/* Those of a row of Sessions. */
extern const int bfd_session_attrs[];

int bfd_result(int status);
struct nl_msg *bfd_id_request(uint8_t cmd, uint32_t id);

int bfd_gather(const struct cell *cell, struct nl_msg *request, int result);
void bfd_gather_poll(const struct cell *cell);
part_commit_fn bfd_commit;

part_amend_fn bfd_amend_session, bfd_amend_owners;
part_set_fn bfd_check_session, bfd_set_session;
part_del_fn bfd_del_session;
void bfd_hide_session_secrets(struct lfb_value *row);
bool bfd_is_foreign(const struct cell *cell, const struct lfb_value *row);

int bfd_put_field(struct nl_msg *request, int attr,
		  const struct lfb_value *field, struct error *err);
part_set_fn bfd_check_ours;

/* Each getter takes the table, or one of its rows. */
part_get_fn bfd_get_profiles, bfd_get_listeners;
part_set_fn bfd_set_profile, bfd_set_listener;
part_del_fn bfd_del_profile, bfd_del_listener;
void bfd_hide_listener_secrets(struct lfb_value *row);
struct lfb_value *bfd_row_for(struct lfb_value *value, uint32_t id);
int bfd_read_result(const struct lfb_value *value, int status,
		    struct error *err);

int bfd_events_start(struct fe *fe, struct event_base *base, struct error *err);
void bfd_events_stop(void);

#endif /* KFE_FE_LFB_BFD_H */
