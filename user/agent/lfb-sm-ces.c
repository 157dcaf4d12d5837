// SPDX-License-Identifier: GPL-2.0
/* The SM LFB's CEs, RFC 7729 4.4.2. Those of our settings have rows too. */
#include <string.h>

#include "forces/tml/ipsec-guard.h"
#include "lfb-sm.h"

#define CES 4

enum {
	FAMILY = 1,
	ADDRESS,
	ID
};

/* The RFC's numbers, which are also Linux's. */
static uint64_t family_of(const struct addr *addr)
{
	return addr->len == 4 ? AF_INET : AF_INET6;
}

static void fill_ce(struct lfb_value *row, const struct ce *ce)
{
	const struct addr *addr = ce->end.addrs.list;

	lfb_value_add_number(row, FAMILY, family_of(addr));
	lfb_value_set_bytes(lfb_value_add(row, ADDRESS), addr->bytes,
			    addr->len);
	if (ce->id)
		lfb_value_add_number(row, ID, ce->id);
}

int sm_get_ces(const struct cell *cell, struct lfb_value *table,
	       struct error *err)
{
	const struct ce *ce;

	for_each_ce(ce)
		fill_ce(lfb_value_add(table, ce->row), ce);
	return E_SUCCESS;
}

/* A reload has added or deleted @ce; that passes through no journal. */
void sm_announce_ce(const struct ce *ce)
{
	const uint32_t ids[] = { CES, ce->row };
	struct lfb_value *row;
	struct error ignored;
	struct cell cell;

	cell_find(lfb_of(&agent.fe, CLASS_SM), ids, ARRAY_SIZE(ids), &cell,
		  &ignored);
	row = lfb_value_new(cell.field->type->row, ce->row);
	fill_ce(row, ce);
	event_announce(&cell, ce->deleted ? row : NULL,
		       ce->deleted ? NULL : row);
	lfb_value_free(row);
}

/* The row as it would be read, so that setting it again changes nothing. */
void sm_amend_ce(const struct cell *cell, const struct lfb_value *old,
		 struct lfb_value *row, const struct lfb_value *patch)
{
	struct lfb_value *family = lfb_value_child(row, FAMILY);
	struct lfb_value *address = lfb_value_child(row, ADDRESS);
	static const uint8_t padding[12];

	if (!address)
		return;
	if (!family)
		lfb_value_add_number(row, FAMILY,
				     address->bytes.len == 4 ? AF_INET :
							       AF_INET6);
	else if (family->number == AF_INET && address->bytes.len == 16 &&
		 !memcmp(address->bytes.data + 4, padding, sizeof(padding)))
		address->bytes.len = 4;
}

static int read_address(const struct lfb_value *row, struct addr *addr,
			struct error *err)
{
	const struct lfb_value *address = lfb_value_child(row, ADDRESS);
	struct in6_addr ipv6;

	if (!address ||
	    !addr_from_bytes(addr, address->bytes.data, address->bytes.len) ||
	    lfb_value_child(row, FAMILY)->number != family_of(addr))
		return fail(err, E_INVALID_PARAMETERS,
			    "a CE needs a CEIP of its AddressFamily");
	memcpy(&ipv6, addr->bytes, sizeof(ipv6));
	if (IN6_IS_ADDR_UNSPECIFIED(&ipv6) ||
	    (addr->len == 16 && IN6_IS_ADDR_LINKLOCAL(&ipv6)))
		return fail(err, E_INVALID_PARAMETERS,
			    "CEIP is neither zero nor link-local");
	return E_SUCCESS;
}

static bool restore(uint32_t row)
{
	struct ce *ce;

	TAILQ_FOREACH_REVERSE(ce, &agent.ces, ce_list, link)
		if (ce->deleted && !ce->undone && ce->row == row) {
			ce->deleted = false;
			return true;
		}
	return false;
}

int sm_add_ce(const struct cell *cell, const struct lfb_value *old,
	      const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *given = lfb_value_child(row, ID);
	struct tml_end end = { .addrs.count = 1, .ports = agent.ports };
	uint32_t id = given ? given->number : 0;
	int result;

	if (cell->fe->journal.undoing && restore(row->id))
		return E_SUCCESS;
	if (old)
		return fail(err, E_EXISTS,
			    "this row is another CE's; delete it first");
	result = read_address(row, end.addrs.list, err);
	if (result)
		return result;
	if (id && (id < FORCES_CE_ID_MIN || id > FORCES_CE_ID_MAX))
		return fail(err, E_VALUE_OUT_OF_RANGE, "a CEID is %#x to %#x",
			    FORCES_CE_ID_MIN, FORCES_CE_ID_MAX);
	if (ce_find(id))
		return fail(err, E_EXISTS, "row %u has that CEID",
			    ce_find(id)->row);
	if (ce_count() >= MAX_CES)
		return fail(err, E_MEMORY_ERROR, "at most %d CEs fit", MAX_CES);
	if (guard_protect(GUARD_FE, &end, err))
		return E_PERM;
	ce_new(row->id, id, &end)->added = true;
	return E_SUCCESS;
}

int sm_del_ce(const struct cell *cell, const struct lfb_value *old,
	      struct error *err)
{
	struct ce *ce = ce_at_row(old->id);

	if (ce_count() == 1)
		return fail(err, E_PERM, "an FE keeps at least one CE");
	ce->deleted = true;
	ce->undone = cell->fe->journal.undoing;
	return E_SUCCESS;
}
