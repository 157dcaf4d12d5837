// SPDX-License-Identifier: GPL-2.0
/* Ext-TML: what the FEPO has no place for. */
#include "agent.h"

#define PEERS 1

enum {
	ID = 1,
	ADDRESSES,
	ODD_PPID,
	ODD_PRIORITY,
	ODD_CHANNEL,
	FAILURE
};

static void fill_peer(struct lfb_value *row, const struct ce *ce)
{
	char text[TML_MAX_ADDRS * sizeof(struct word)] = "";
	const uint64_t *counters = ce->tml.counters;
	size_t i;

	for (i = 0; i < ce->end.addrs.count; i++)
		str_append(text, sizeof(text), "%s%s", i ? " " : "",
			   addr_format(&ce->end.addrs.list[i]).text);
	lfb_value_add_number(row, ID, ce->id);
	lfb_value_add_string(row, ADDRESSES, text);
	lfb_value_add_number(row, ODD_PPID, counters[TML_ODD_PPID]);
	lfb_value_add_number(row, ODD_PRIORITY, counters[TML_ODD_PRIORITY]);
	lfb_value_add_number(row, ODD_CHANNEL, counters[TML_ODD_CHANNEL]);
	lfb_value_add_string(row, FAILURE, ce->last_failure.text);
}

static int get_peers(const struct cell *cell, struct lfb_value *table,
		     struct error *err)
{
	const struct ce *ce;

	for_each_ce(ce)
		fill_peer(lfb_value_add(table, ce->row), ce);
	return E_SUCCESS;
}

static const struct part parts[] = {
	{ .id = PEERS, .get = get_peers },
	{ 0 },
};

const struct binding tml_binding = {
	.class_id = CLASS_EXT_TML,
	.version = "1.0",
	.parts = parts,
};
