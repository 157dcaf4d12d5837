// SPDX-License-Identifier: GPL-2.0
/* The classes that validate and route, RFC 6956 5.2 and 5.3, and Ext-Failover. */
#include "datapath.h"

#define REASON(name) KFE_LFB_REASON_##name

static void fill_ipv4_faults(struct lfb_value *stats, const struct dp_lfb *lfb)
{
	lfb_value_add_number(stats, 1,
			     counters_sum(lfb, REASON(IPV4_SHORT),
					  REASON(IPV4_HEADER_LENGTH)) +
				     counters_sum(lfb, REASON(IPV4_SOURCE),
						  REASON(IPV4_DESTINATION)));
	lfb_value_add_number(stats, 2, lfb->reasons[REASON(IPV4_TOTAL_LENGTH)]);
	lfb_value_add_number(stats, 3, lfb->reasons[REASON(TTL_EXPIRED)]);
	lfb_value_add_number(stats, 4, lfb->reasons[REASON(IPV4_CHECKSUM)]);
}

static void fill_ipv6_faults(struct lfb_value *stats, const struct dp_lfb *lfb)
{
	lfb_value_add_number(stats, 1,
			     counters_sum(lfb, REASON(NOT_IPV6),
					  REASON(IPV6_DESTINATION)));
	lfb_value_add_number(stats, 2, lfb->reasons[REASON(IPV6_SHORT)]);
	lfb_value_add_number(stats, 3, lfb->reasons[REASON(HOP_LIMIT)]);
}

static void fill_lookups(struct lfb_value *stats, const struct dp_lfb *lfb)
{
	uint64_t lost = lfb->reasons[REASON(NO_ROUTE)] +
			lfb->reasons[REASON(MALFORMED)];

	lfb_value_add_number(stats, 1, lfb->packets);
	lfb_value_add_number(stats, 2, lfb->packets - MIN(lost, lfb->packets));
	lfb_value_add_number(stats, 3, lfb->reasons[REASON(NO_ROUTE)]);
}

static const struct part ipv4_validator_parts[] = {
	COUNTERS(1, fill_ipv4_faults),
	{ 0 },
};

const struct binding ipv4_validator_binding = {
	.class_id = KFE_LFB_CLASS_IPV4_VALIDATOR,
	.version = "1.0",
	.parts = ipv4_validator_parts,
};

static const struct part ipv4_lpm_parts[] = {
	ROWS(1, PREFIX, 2, ATTR(IPV4), ATTR(PREFIX_LEN), ATTR(ECMP),
	     ATTR(DEFAULT_ROUTE), 0, ATTR(HOP_SELECTOR)),
	COUNTERS(2, fill_lookups),
	{ 0 },
};

const struct binding ipv4_lpm_binding = {
	.class_id = KFE_LFB_CLASS_IPV4_LPM,
	.version = "1.0",
	.parts = ipv4_lpm_parts,
};

static const struct part ipv4_next_hop_parts[] = {
	ROWS(1, NEXT_HOP, 0, ATTR(L3_PORT), ATTR(MTU), ATTR(IPV4),
	     ATTR(ENCAP_INDEX), ATTR(OUTPUT)),
	{ 0 },
};

const struct binding ipv4_next_hop_binding = {
	.class_id = KFE_LFB_CLASS_IPV4_NEXT_HOP,
	.version = "1.0",
	.parts = ipv4_next_hop_parts,
};

static const struct part ipv6_validator_parts[] = {
	COUNTERS(1, fill_ipv6_faults),
	{ 0 },
};

const struct binding ipv6_validator_binding = {
	.class_id = KFE_LFB_CLASS_IPV6_VALIDATOR,
	.version = "1.0",
	.parts = ipv6_validator_parts,
};

static const struct part ipv6_lpm_parts[] = {
	ROWS(1, PREFIX, 2, ATTR(IPV6), ATTR(PREFIX_LEN), ATTR(ECMP),
	     ATTR(DEFAULT_ROUTE), 0, ATTR(HOP_SELECTOR)),
	COUNTERS(2, fill_lookups),
	{ 0 },
};

const struct binding ipv6_lpm_binding = {
	.class_id = KFE_LFB_CLASS_IPV6_LPM,
	.version = "1.0",
	.parts = ipv6_lpm_parts,
};

static const struct part ipv6_next_hop_parts[] = {
	ROWS(1, NEXT_HOP, 0, ATTR(L3_PORT), ATTR(MTU), ATTR(IPV6),
	     ATTR(ENCAP_INDEX), ATTR(OUTPUT)),
	{ 0 },
};

const struct binding ipv6_next_hop_binding = {
	.class_id = KFE_LFB_CLASS_IPV6_NEXT_HOP,
	.version = "1.0",
	.parts = ipv6_next_hop_parts,
};

static const struct part failover_parts[] = {
	ROWS(1, FAILOVER, 0, ATTR(SESSION), ATTR(PORT), ATTR(MEMBER),
	     ATTR(BACKUP), ATTR(HEALTH)),
	{ 0 },
};

const struct binding failover_binding = {
	.class_id = CLASS_EXT_FAILOVER,
	.version = "1.0",
	.parts = failover_parts,
};
