// SPDX-License-Identifier: GPL-2.0
/* The FE Protocol Object, RFC 5810 7.3.1, RFC 7121 and RFC 7391. */
#include "agent.h"

#define MAX_MULTICAST_IDS 1024

enum {
	ROW_CE_ID = 1,
	ROW_STATISTICS,
	ROW_STATUS
};

enum {
	HA_GRACEFUL_RESTART,
	HA_STANDBY
};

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

static int get_multicast_ids(const struct cell *cell, struct lfb_value *table,
			     struct error *err)
{
	if (multicast_ids)
		lfb_value_merge(table, multicast_ids);
	return E_SUCCESS;
}

/* Any ID is taken, for real CEs put unicast ones here. */
static int set_multicast_ids(const struct cell *cell,
			     const struct lfb_value *old,
			     const struct lfb_value *table, struct error *err)
{
	if (table->count > MAX_MULTICAST_IDS)
		return fail(err, E_MEMORY_ERROR, "at most %d IDs fit",
			    MAX_MULTICAST_IDS);
	lfb_value_free(multicast_ids);
	multicast_ids = lfb_value_copy(table);
	return E_SUCCESS;
}

static struct ce *next_master(void)
{
	return agent.successor ?: agent.master;
}

static int get_number(const struct cell *cell, struct lfb_value *value,
		      struct error *err)
{
	const uint32_t numbers[] = {
		[FEPO_VERSION] = FORCES_VERSION,
		[FEPO_FE_ID] = agent.fe.id,
		[FEPO_CE_HEARTBEAT_POLICY] = agent.heartbeat.ce_silent,
		[FEPO_CE_DEAD_MS] = agent.heartbeat.ce_dead_ms,
		[FEPO_FE_HEARTBEAT_POLICY] = agent.heartbeat.fe_sends,
		[FEPO_FE_HEARTBEAT_MS] = agent.heartbeat.fe_interval_ms,
		[FEPO_CE_ID] = next_master()->id,
		[FEPO_FAILOVER_POLICY] = agent.keeps_state,
		[FEPO_FAILOVER_MS] = agent.failover_ms,
		[FEPO_LAST_CE_ID] = agent.last_ce_id,
		[FEPO_HA_MODE] = failover_mode(),
		[FEPO_EXTENDED_RESULTS] = agent.extended_results ?
						  FEPO_RESULTS_EXTENDED :
						  FEPO_RESULTS_PLAIN,
	};

	value->number = numbers[value->id];
	return E_SUCCESS;
}

/* The default reads as a mode, but goes on following the number of CEs. */
static void set_ha_mode(enum ha_mode mode)
{
	static unsigned int changes_since_default;

	if (!agent.fe.journal.undoing) {
		if (agent.ha_mode == HA_BY_COUNT)
			changes_since_default = 1;
		else if (changes_since_default)
			changes_since_default++;
	} else if (changes_since_default && !--changes_since_default) {
		mode = HA_BY_COUNT;
	}
	agent.ha_mode = mode;
}

static int set_number(const struct cell *cell, const struct lfb_value *old,
		      const struct lfb_value *value, struct error *err)
{
	switch (value->id) {
	case FEPO_FAILOVER_POLICY:
		agent.keeps_state = value->number;
		break;
	case FEPO_FAILOVER_MS:
		agent.failover_ms = value->number;
		break;
	case FEPO_LAST_CE_ID:
		agent.last_ce_id = value->number;
		break;
	case FEPO_HA_MODE:
		set_ha_mode(value->number);
		break;
	case FEPO_EXTENDED_RESULTS:
		agent.extended_results = value->number == FEPO_RESULTS_EXTENDED;
		break;
	default:
		heartbeat_rules_set(&agent.heartbeat, value->id, value->number);
	}
	return E_SUCCESS;
}

static int check_interval(const struct cell *cell, const struct lfb_value *old,
			  const struct lfb_value *value, struct error *err)
{
	if (value->number < HEARTBEAT_MIN_MS)
		return fail(err, E_VALUE_OUT_OF_RANGE, "the least is %d ms",
			    HEARTBEAT_MIN_MS);
	return E_SUCCESS;
}

/* An undo may name a CE whose deletion is yet to be undone. */
static struct ce *find_candidate(uint32_t id)
{
	struct ce *ce = ce_find(id);

	if (ce || !agent.fe.journal.undoing)
		return ce;
	TAILQ_FOREACH(ce, &agent.ces, link)
		if (ce->id == id && !ce->undone)
			break;
	return ce;
}

static int set_master(const struct cell *cell, const struct lfb_value *old,
		      const struct lfb_value *value, struct error *err)
{
	struct ce *ce = find_candidate(value->number);

	if (cell->fe->journal.undoing && value->number == agent.master->id)
		ce = agent.master;
	if (!ce)
		return fail(err, E_NOT_FOUND,
			    "this FE knows no such CE; add it to SM/CEs");
	agent.successor = ce == agent.master ? NULL : ce;
	return E_SUCCESS;
}

static int get_backups(const struct cell *cell, struct lfb_value *table,
		       struct error *err)
{
	struct ce *ce = next_master();
	size_t left = ce_count() - !ce->deleted;

	while (left--) {
		ce = ce_after(ce);
		lfb_value_add_number(table, table->count, ce->id);
	}
	return E_SUCCESS;
}

static bool is_new_backup(const struct lfb_value *table, size_t at)
{
	uint32_t id = table->children[at]->number;

	while (at--)
		if (table->children[at]->number == id)
			return false;
	return ce_find(id) && ce_find(id) != next_master();
}

/* An ID is no address, so this only orders the CEs that we know. */
static int set_backups(const struct cell *cell, const struct lfb_value *old,
		       const struct lfb_value *table, struct error *err)
{
	struct ce *ce, *last = next_master();
	bool good = table->count == ce_count() - !last->deleted;
	size_t i;

	for (i = 0; good && i < table->count; i++)
		good = is_new_backup(table, i);
	if (!good)
		return fail(
			err, E_INVALID_PARAMETERS,
			"give each backup once, in any order; SM/CEs adds and deletes them");
	for (i = 0; i < table->count; i++, last = ce) {
		ce = ce_find(table->children[i]->number);
		TAILQ_REMOVE(&agent.ces, ce, link);
		TAILQ_INSERT_AFTER(&agent.ces, last, ce, link);
	}
	return E_SUCCESS;
}

static void fill_ce(struct lfb_value *row, const struct ce *ce)
{
	struct lfb_value *statistics = lfb_value_add(row, ROW_STATISTICS);
	size_t i;

	lfb_value_add_number(row, ROW_CE_ID, ce->id);
	lfb_value_add_number(row, ROW_STATUS, association_status(ce));
	for (i = TML_RX; i <= TML_TX_ERROR_BYTES; i++)
		lfb_value_add_number(statistics, i + 1, ce->tml.counters[i]);
}

static int get_all_ces(const struct cell *cell, struct lfb_value *table,
		       struct error *err)
{
	const struct ce *ce;

	for_each_ce(ce)
		fill_ce(lfb_value_add(table, ce->row), ce);
	return E_SUCCESS;
}

static int get_capability(const struct cell *cell, struct lfb_value *table,
			  struct error *err)
{
	if (table->id == FEPO_SUPPORTABLE_VERSIONS) {
		lfb_value_add_number(table, 0, FORCES_VERSION);
	} else if (table->id == FEPO_HA_CAPABILITIES) {
		lfb_value_add_number(table, 0, HA_GRACEFUL_RESTART);
		lfb_value_add_number(table, 1, HA_STANDBY);
	} else {
		lfb_value_add_number(table, 0, FEPO_RESULTS_PLAIN);
		lfb_value_add_number(table, 1, FEPO_RESULTS_EXTENDED);
	}
	return E_SUCCESS;
}

void fepo_raise(uint32_t event, uint32_t ce_id)
{
	struct lfb *lfb = lfb_of(&agent.fe, CLASS_FEPO);
	struct lfb_occurrence found = {
		.event = lfb_event_by_id(lfb->class, event),
	};

	event_raise(lfb, &found, ce_id);
}

/* What the settings for high availability say must outlast a master. */
void fepo_reset(void)
{
	lfb_value_free(multicast_ids);
	multicast_ids = NULL;
	agent.heartbeat = HEARTBEAT_DEFAULTS;
	agent.extended_results = false;
}

#define NUMBER(id_) .id = (id_), .get = get_number, .set = set_number

static const struct part parts[] = {
	{ .id = FEPO_VERSION, .get = get_number },
	{ .id = FEPO_FE_ID, .get = get_number },
	{ .id = FEPO_MULTICAST_IDS,
	  .get = get_multicast_ids,
	  .set = set_multicast_ids },
	{ NUMBER(FEPO_CE_HEARTBEAT_POLICY) },
	{ NUMBER(FEPO_CE_DEAD_MS), .check = check_interval },
	{ NUMBER(FEPO_FE_HEARTBEAT_POLICY) },
	{ NUMBER(FEPO_FE_HEARTBEAT_MS), .check = check_interval },
	{ .id = FEPO_CE_ID, .get = get_number, .set = set_master },
	{ .id = FEPO_BACKUP_CES, .get = get_backups, .set = set_backups },
	{ NUMBER(FEPO_FAILOVER_POLICY) },
	{ NUMBER(FEPO_FAILOVER_MS), .check = check_interval },
	{ .id = FEPO_RESTART_POLICY },
	{ NUMBER(FEPO_LAST_CE_ID) },
	{ NUMBER(FEPO_HA_MODE) },
	{ .id = FEPO_ALL_CES, .get = get_all_ces },
	{ NUMBER(FEPO_EXTENDED_RESULTS) },
	{ .id = FEPO_SUPPORTABLE_VERSIONS, .get = get_capability },
	{ .id = FEPO_HA_CAPABILITIES, .get = get_capability },
	{ .id = FEPO_RESULT_CAPABILITIES, .get = get_capability },
	{ 0 },
};

const struct binding fepo_binding = {
	.class_id = CLASS_FEPO,
	.version = "1.2",
	.parts = parts,
	.own_events = FEPO_EVENT_CE_CHANGED,
	.stop = fepo_reset,
};
