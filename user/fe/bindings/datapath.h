/* SPDX-License-Identifier: GPL-2.0 */
/* The bindings of the classes that the kernel's datapath has. Functions that can
 * fail return an enum forces_result.
 */
#ifndef KFE_AGENT_DATAPATH_H
#define KFE_AGENT_DATAPATH_H

#include "fe/engine/binding.h"
#include "lib/netlink/datapath.h"
#include "lib/netlink/interface.h"

/* Of an LFBSelectorType. */
enum {
	SELECTOR_CLASS = 1,
	SELECTOR_INSTANCE
};

/* PortStatusType */
enum {
	PORT_DISABLED,
	PORT_UP,
	PORT_DOWN
};

/**
 * struct row_map - a table of the kernel's, as the data of a part
 * @table: an enum kfe_lfb_table
 * @key_count: the first so many fields are unique together
 * @attrs: by field, from 1; 0 for one that is always zero. A row that is no
 *	struct is the first.
 */
struct row_map {
	uint32_t table;
	size_t key_count;
	uint16_t attrs[6];
};

#define ATTR(name) KFE_A_LFB_ROW_##name

#define ROWS(part_id, table, key_count, ...)                                   \
	{                                                                      \
		.id = (part_id),                                               \
		.data = &(const struct row_map){ KFE_LFB_TABLE_##table,        \
						 key_count,                    \
						 { __VA_ARGS__ } },            \
		.get_row = rows_get_one, .get_rows = rows_get,                 \
		.check = rows_check, .set_row = rows_set, .del_row = rows_del, \
		.flush = rows_flush, .same_key = rows_same_key                 \
	}

/* A part's data for counters_get(): it fills @value from the LFB's counters. */
struct counter_map {
	void (*fill)(struct lfb_value *value, const struct dp_lfb *lfb);
};

#define COUNTERS(part_id, fill)                                               \
	{                                                                     \
		.id = (part_id), .data = &(const struct counter_map){ fill }, \
		.get = counters_get, .check = counters_check,                 \
		.set = counters_reset, .is_lasting = counters_are_lasting     \
	}

static inline struct dp_name kernel_name(const struct lfb *lfb)
{
	return (struct dp_name){ dp_class_of(lfb->class->id), lfb->instance };
}

/* datapath.c */
extern const struct binding *const kernel_bindings[];
const struct binding *kernel_binding(uint32_t class_id);
int kernel_result(int status);
int kernel_refresh(struct error *err);
int kernel_create(uint32_t class_id, uint32_t instance, uint32_t row,
		  bool asked_for, struct error *err);
int kernel_check_unlinked(const struct lfb *lfb, struct error *err);
int kernel_delete(struct lfb *lfb, struct error *err);
bool kernel_is_untouched(const struct lfb *lfb);
int kernel_load(const struct module *module, struct error *err);
void kernel_unload(void);

/* datapath-rows.c */
int rows_get_one(struct lfb_value *row, struct error *err);
int rows_get(struct lfb_value *table, uint32_t first, uint32_t limit,
	     struct error *err);
int rows_check(const struct lfb_value *old, const struct lfb_value *row,
	       struct error *err);
int rows_set(const struct lfb_value *old, const struct lfb_value *row,
	     struct error *err);
int rows_del(const struct lfb_value *old, struct error *err);
int rows_flush(size_t *blamed, struct error *err);
bool rows_same_key(const struct lfb_value *a, const struct lfb_value *b);
void rows_forget(void);
int lfb_setting_get(struct dp_name lfb, int attr, uint64_t *value,
		    struct error *err);
int lfb_setting_set(struct dp_name lfb, int attr, uint32_t value,
		    struct error *err);

/* datapath-counters.c */
uint64_t counters_sum(const struct dp_lfb *lfb, uint32_t first, uint32_t last);
int counters_get(struct lfb_value *value, struct error *err);
int counters_check(const struct lfb_value *old, const struct lfb_value *value,
		   struct error *err);
int counters_reset(const struct lfb_value *value, struct error *err);
bool counters_are_lasting(const struct lfb_value *old,
			  const struct lfb_value *value);

/* datapath-topology.c */
int topology_get(struct lfb_value *table, struct error *err);
void topology_amend(struct lfb_value *table, const struct lfb_value *patch);
int topology_set(const struct lfb_value *table, struct error *err);

/* lfb-phy.c */
extern const struct binding phy_binding;
void phy_look(struct lfb *lfb, uint32_t ifindex);
int phy_interface(struct interface *interface, struct error *err);

/* lfb-ether.c, lfb-ip.c and lfb-general.c */
extern const struct binding mac_in_binding, classifier_binding, encap_binding,
	mac_out_binding;
extern const struct binding ipv4_validator_binding, ipv6_validator_binding,
	ipv4_lpm_binding, ipv6_lpm_binding, ipv4_next_hop_binding,
	ipv6_next_hop_binding, failover_binding;
extern const struct binding redirect_in_binding, redirect_out_binding,
	dispatch_binding, scheduler_binding, ife_binding;

/* lfb-sm.c */
int sm_adopt_class(uint32_t class_id, struct error *err);

#endif /* KFE_AGENT_DATAPATH_H */
