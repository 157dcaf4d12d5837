// SPDX-License-Identifier: GPL-2.0
/* The FE Protocol Object, RFC 5810 7.3.1. */
#include "binding.h"

#define DEFAULT_FAILOVER_MS 300000
#define MAX_MULTICAST_IDS 1024

static struct lfb_value *multicast_ids;

bool fepo_is_multicast_id(uint32_t id)
{
	const struct lfb_value *row;

	if (multicast_ids)
		lfb_value_for_each(row, multicast_ids)
			if (row->number == id)
				return true;
	return false;
}

static int get_multicast_ids(struct lfb_value *table, struct error *err)
{
	if (multicast_ids)
		lfb_value_merge(table, multicast_ids);
	return E_SUCCESS;
}

/* Any ID is taken, for real CEs put unicast ones here. */
static int set_multicast_ids(const struct lfb_value *table, struct error *err)
{
	if (table->count > MAX_MULTICAST_IDS)
		return fail(err, E_MEMORY_ERROR, "at most %d IDs fit",
			    MAX_MULTICAST_IDS);
	lfb_value_free(multicast_ids);
	multicast_ids = lfb_value_copy(table);
	return E_SUCCESS;
}

static int get_number(struct lfb_value *value, struct error *err)
{
	const uint32_t numbers[] = {
		[FEPO_VERSION] = FORCES_VERSION,
		[FEPO_FE_ID] = fe.id,
		[FEPO_CE_HEARTBEAT_POLICY] = fe.heartbeat.ce_silent,
		[FEPO_CE_DEAD_MS] = fe.heartbeat.ce_dead_ms,
		[FEPO_FE_HEARTBEAT_POLICY] = fe.heartbeat.fe_sends,
		[FEPO_FE_HEARTBEAT_MS] = fe.heartbeat.fe_interval_ms,
		[FEPO_CE_ID] = fe.ce->id,
		[FEPO_FAILOVER_MS] = DEFAULT_FAILOVER_MS,
		[FEPO_LAST_CE_ID] = fe.last_ce_id,
	};

	value->number = numbers[value->id];
	return E_SUCCESS;
}

static int set_policy(const struct lfb_value *value, struct error *err)
{
	heartbeat_rules_set(&fe.heartbeat, value->id, value->number);
	return E_SUCCESS;
}

static int set_interval(const struct lfb_value *value, struct error *err)
{
	if (value->number < HEARTBEAT_MIN_MS)
		return fail(err, E_VALUE_OUT_OF_RANGE, "the least is %d ms",
			    HEARTBEAT_MIN_MS);
	return set_policy(value, err);
}

static int get_backups(struct lfb_value *table, struct error *err)
{
	size_t i, at = fe.ce - fe.ces;

	for (i = 1; i < fe.ce_count; i++)
		lfb_value_add_number(table, i - 1,
				     fe.ces[(at + i) % fe.ce_count].id);
	return E_SUCCESS;
}

static int get_versions(struct lfb_value *table, struct error *err)
{
	lfb_value_add_number(table, 0, FORCES_VERSION);
	return E_SUCCESS;
}

static void reset(void)
{
	lfb_value_free(multicast_ids);
	multicast_ids = NULL;
}

static const struct part parts[] = {
	{ .id = FEPO_VERSION, .get = get_number },
	{ .id = FEPO_FE_ID, .get = get_number },
	{ .id = FEPO_MULTICAST_IDS,
	  .get = get_multicast_ids,
	  .set = set_multicast_ids },
	{ .id = FEPO_CE_HEARTBEAT_POLICY,
	  .get = get_number,
	  .set = set_policy },
	{ .id = FEPO_CE_DEAD_MS, .get = get_number, .set = set_interval },
	{ .id = FEPO_FE_HEARTBEAT_POLICY,
	  .get = get_number,
	  .set = set_policy },
	{ .id = FEPO_FE_HEARTBEAT_MS, .get = get_number, .set = set_interval },
	{ .id = FEPO_CE_ID, .get = get_number },
	{ .id = FEPO_BACKUP_CES, .get = get_backups },
	{ .id = FEPO_FAILOVER_POLICY },
	{ .id = FEPO_FAILOVER_MS, .get = get_number },
	{ .id = FEPO_RESTART_POLICY },
	{ .id = FEPO_LAST_CE_ID, .get = get_number },
	{ .id = FEPO_SUPPORTABLE_VERSIONS, .get = get_versions },
	{ .id = FEPO_HA_CAPABILITIES },
	{ 0 },
};

const struct binding fepo_binding = {
	.class_id = CLASS_FEPO,
	.parts = parts,
	.reset = reset,
};
