// SPDX-License-Identifier: GPL-2.0
/* The redirect and general classes of RFC 6956 5.4 and 5.5, and IFE, RFC 8013. */
#include "datapath.h"

#define ROUND_ROBIN 1

static void fill_received(struct lfb_value *value, const struct dp_lfb *lfb)
{
	value->number = lfb->packets;
}

static void fill_sent(struct lfb_value *value, const struct dp_lfb *lfb)
{
	value->number = lfb->packets -
			MIN(lfb->packets,
			    counters_sum(lfb, 0, KFE_LFB_REASON_MAX));
}

DATAPATH_CLASS(redirect_in_binding, KFE_LFB_CLASS_REDIRECT_IN,
	       COUNTERS(1, fill_received));

DATAPATH_CLASS(redirect_out_binding, KFE_LFB_CLASS_REDIRECT_OUT,
	       COUNTERS(1, fill_sent));

static int get_metadata_id(const struct cell *cell, struct lfb_value *value,
			   struct error *err)
{
	return lfb_setting_get(cell->fe, kernel_name(cell->lfb),
			       ATTR(METADATA_ID), &value->number, err);
}

static int set_metadata_id(const struct cell *cell, const struct lfb_value *old,
			   const struct lfb_value *value, struct error *err)
{
	return lfb_setting_set(cell->fe, kernel_name(cell->lfb),
			       ATTR(METADATA_ID), value->number, err);
}

DATAPATH_CLASS(dispatch_binding, KFE_LFB_CLASS_DISPATCH,
	       { .id = 1, .get = get_metadata_id, .set = set_metadata_id },
	       DISPATCH_ROWS);

static int get_constant(const struct cell *cell, struct lfb_value *value,
			struct error *err)
{
	value->number = value->id == 1 ? ROUND_ROBIN : KFE_LFB_QUEUE_LEN;
	return E_SUCCESS;
}

static void fill_queues(struct lfb_value *table, const struct dp_lfb *lfb)
{
	size_t i;

	for (i = 0; i < lfb->count_count; i++) {
		struct lfb_value *row = lfb_value_add(table, lfb->counts[i].id);

		lfb_value_add_number(row, 1, lfb->counts[i].id);
		lfb_value_add_number(row, 2, lfb->counts[i].packets);
		lfb_value_add_number(row, 3, lfb->counts[i].bytes);
	}
}

DATAPATH_CLASS(scheduler_binding, KFE_LFB_CLASS_SCHEDULER,
	       { .id = 1, .get = get_constant }, COUNTERS(2, fill_queues),
	       { .id = 30, .get = get_constant });

/* The last two wrap at 32 bits. */
static void fill_ife_stats(struct lfb_value *stats, const struct dp_lfb *lfb)
{
	lfb_value_add_number(stats, 1, lfb->bytes);
	lfb_value_add_number(stats, 2, (uint32_t)lfb->packets);
	lfb_value_add_number(
		stats, 3, (uint32_t)counters_sum(lfb, 0, KFE_LFB_REASON_MAX));
}

DATAPATH_CLASS(ife_binding, KFE_LFB_CLASS_IFE, IFE_ROWS,
	       COUNTERS(2, fill_ife_stats));
