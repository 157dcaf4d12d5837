// SPDX-License-Identifier: GPL-2.0
/* The classes that validate and route, RFC 6956 5.2 and 5.3. */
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

DATAPATH_CLASS(ipv4_validator_binding, KFE_LFB_CLASS_IPV4_VALIDATOR,
	       COUNTERS(1, fill_ipv4_faults));

DATAPATH_CLASS(ipv4_lpm_binding, KFE_LFB_CLASS_IPV4_LPM, IPV4_LPM_ROWS,
	       COUNTERS(2, fill_lookups));

DATAPATH_CLASS(ipv6_validator_binding, KFE_LFB_CLASS_IPV6_VALIDATOR,
	       COUNTERS(1, fill_ipv6_faults));

DATAPATH_CLASS(ipv6_lpm_binding, KFE_LFB_CLASS_IPV6_LPM, IPV6_LPM_ROWS,
	       COUNTERS(2, fill_lookups));
