/* SPDX-License-Identifier: GPL-2.0 */
/* The bindings of the classes that the kernel's datapath has. Functions that can
 * fail return an enum forces_result.
 */
#ifndef KFE_FE_DATAPATH_H
#define KFE_FE_DATAPATH_H

#include "bindings.h"
#include "lib/netlink/datapath.h"
#include "lib/netlink/interface.h"
#include "maps-gen.h"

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
	const uint16_t *attrs;
};

#define ATTR(name) KFE_A_LFB_ROW_##name

#define ROWS(part_id, table, key_count, ...)                                   \
	{                                                                      \
		.id = (part_id),                                               \
		.data = &(const struct row_map){ table, key_count,             \
						 (const uint16_t[]){           \
							 __VA_ARGS__ } },      \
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

/* Define the binding @name of a class that needs nothing but its parts. */
#define DATAPATH_CLASS(name, id, ...)                                 \
	const struct binding name = {                                 \
		.class_id = (id),                                     \
		.version = "1.0",                                     \
		.parts = (const struct part[]){ __VA_ARGS__, { 0 } }, \
	}

static inline struct dp_name kernel_name(const struct lfb *lfb)
{
	return (struct dp_name){ dp_class_of(lfb->class->id), lfb->instance };
}

/* datapath.c */
int kernel_result(int status);
int kernel_refresh(struct fe *fe, struct error *err);
int kernel_check_unlinked(const struct lfb *lfb, struct error *err);
int kernel_delete(struct lfb *lfb, struct error *err);

/* datapath-rows.c */
part_get_fn rows_get_one;
part_get_rows_fn rows_get;
part_set_fn rows_check, rows_set;
part_del_fn rows_del;
int rows_flush(const struct cell *cell, size_t *blamed, struct error *err);
bool rows_same_key(const struct cell *cell, const struct lfb_value *a,
		   const struct lfb_value *b);
void rows_forget(void);
int lfb_setting_get(struct fe *fe, struct dp_name lfb, int attr,
		    uint64_t *value, struct error *err);
int lfb_setting_set(struct fe *fe, struct dp_name lfb, int attr, uint32_t value,
		    struct error *err);

/* datapath-counters.c */
uint64_t counters_sum(const struct dp_lfb *lfb, uint32_t first, uint32_t last);
part_get_fn counters_get;
part_set_fn counters_check, counters_reset;
bool counters_are_lasting(const struct lfb_value *old,
			  const struct lfb_value *value);

/* datapath-topology.c */
part_get_fn topology_get;
part_amend_fn topology_amend;
part_set_fn topology_set;

/* lfb-phy.c */
void phy_look(struct lfb *lfb, uint32_t ifindex);
int phy_interface(const struct cell *cell, struct interface *interface,
		  struct error *err);

#endif /* KFE_FE_DATAPATH_H */
