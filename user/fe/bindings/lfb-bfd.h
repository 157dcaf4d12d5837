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
struct nl_msg *bfd_row_request(uint8_t cmd, const struct lfb_value *row);

part_amend_fn bfd_amend_session;
part_set_fn bfd_check_session, bfd_set_session;
part_del_fn bfd_del_session;
bool bfd_session_is_lasting(const struct lfb_value *old,
			    const struct lfb_value *row);
bool bfd_session_is_in_way(const struct lfb_value *deleted,
			   const struct lfb_value *old,
			   const struct lfb_value *row);
void bfd_hide_session_secrets(struct lfb_value *row);
bool bfd_is_foreign(const struct cell *cell, const struct lfb_value *row);

int bfd_put_field(struct nl_msg *request, int attr,
		  const struct lfb_value *field, struct error *err);
int bfd_send(struct fe *fe, struct nl_msg *request, int result,
	     struct error *err);
part_set_fn bfd_check_ours;

/* Each getter takes the table, or one of its rows. */
part_get_fn bfd_get_profiles, bfd_get_listeners;
part_set_fn bfd_set_profile, bfd_set_listener;
part_del_fn bfd_del_profile, bfd_del_listener;
bool bfd_listener_is_lasting(const struct lfb_value *old,
			     const struct lfb_value *row);
bool bfd_listener_is_in_way(const struct lfb_value *deleted,
			    const struct lfb_value *old,
			    const struct lfb_value *row);
void bfd_hide_listener_secrets(struct lfb_value *row);
struct lfb_value *bfd_row_for(struct lfb_value *value, uint32_t id);
int bfd_read_result(const struct lfb_value *value, int status,
		    struct error *err);

int bfd_events_start(struct fe *fe, struct event_base *base, struct error *err);
void bfd_events_stop(void);

#endif /* KFE_FE_LFB_BFD_H */
