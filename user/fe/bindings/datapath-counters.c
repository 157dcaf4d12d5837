// SPDX-License-Identifier: GPL-2.0
/* Statistics, which a CE can read and reset: RFC 5812 4.7.4. */
#include "datapath.h"

/* Of the reasons from @first to @last. */
uint64_t counters_sum(const struct dp_lfb *lfb, uint32_t first, uint32_t last)
{
	uint64_t sum = 0;

	while (first <= last)
		sum += lfb->reasons[first++];
	return sum;
}

int counters_get(const struct cell *cell, struct lfb_value *value,
		 struct error *err)
{
	const struct counter_map *map = cell->part->data;
	struct dp_lfb lfb;
	int status = dp_get_lfb(&cell->fe->nl, kernel_name(cell->lfb), &lfb,
				err);

	if (!status)
		map->fill(value, &lfb);
	return kernel_result(status);
}

static bool is_zero(const struct lfb_value *value)
{
	const struct lfb_value *child;

	lfb_value_for_each(child, value)
		if (!is_zero(child))
			return false;
	return !value->number;
}

int counters_check(const struct cell *cell, const struct lfb_value *old,
		   const struct lfb_value *value, struct error *err)
{
	if (is_zero(value))
		return E_SUCCESS;
	return fail(
		err, E_READ_ONLY,
		"counters can only be reset, all together: set zeros, or an empty table");
}

int counters_reset(const struct cell *cell, const struct lfb_value *old,
		   const struct lfb_value *value, struct error *err)
{
	if (cell->fe->journal.undoing)
		return fail(err, E_NOT_SUPPORTED, "the counters are reset");
	return kernel_result(kfe_nl_call(&cell->fe->nl,
					 dp_lfb_request(KFE_CMD_LFB_RESET,
							kernel_name(cell->lfb)),
					 NULL, NULL, err));
}

bool counters_are_lasting(const struct lfb_value *old,
			  const struct lfb_value *value)
{
	return true;
}
