/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the tables and the events of Ext-BFD. */
#ifndef KFE_AGENT_LFB_BFD_H
#define KFE_AGENT_LFB_BFD_H

#include "fe/engine/binding.h"
#include "lib/netlink/bfd.h"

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

void bfd_amend_session(struct lfb_value *row, const struct lfb_value *patch);
int bfd_set_session(const struct lfb_value *old, const struct lfb_value *row,
		    struct error *err);
int bfd_del_session(const struct lfb_value *old, struct error *err);
int bfd_check_session(const struct lfb_value *old, const struct lfb_value *row,
		      struct error *err);
bool bfd_session_is_lasting(const struct lfb_value *old,
			    const struct lfb_value *row);
bool bfd_session_is_in_way(const struct lfb_value *doomed,
			   const struct lfb_value *old,
			   const struct lfb_value *row);
void bfd_conceal_session(struct lfb_value *row);
bool bfd_is_foreign(const struct lfb_value *row);

int bfd_put_field(struct nl_msg *request, int attr,
		  const struct lfb_value *field, struct error *err);
int bfd_send(struct nl_msg *request, int result, struct error *err);
int bfd_check_ours(const struct lfb_value *old, const struct lfb_value *row,
		   struct error *err);

/* Each getter takes the table, or one of its rows. */
int bfd_get_profiles(struct lfb_value *value, struct error *err);
int bfd_set_profile(const struct lfb_value *old, const struct lfb_value *row,
		    struct error *err);
int bfd_del_profile(const struct lfb_value *old, struct error *err);
int bfd_get_listeners(struct lfb_value *value, struct error *err);
int bfd_set_listener(const struct lfb_value *old, const struct lfb_value *row,
		     struct error *err);
int bfd_del_listener(const struct lfb_value *old, struct error *err);
bool bfd_listener_is_lasting(const struct lfb_value *old,
			     const struct lfb_value *row);
bool bfd_listener_is_in_way(const struct lfb_value *doomed,
			    const struct lfb_value *old,
			    const struct lfb_value *row);
void bfd_conceal_listener(struct lfb_value *row);
struct lfb_value *bfd_row_for(struct lfb_value *value, uint32_t id);
int bfd_read_result(const struct lfb_value *value, int status,
		    struct error *err);

int bfd_events_start(struct error *err);
void bfd_events_stop(void);

#endif /* KFE_AGENT_LFB_BFD_H */
