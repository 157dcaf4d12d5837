// SPDX-License-Identifier: GPL-2.0
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */

#include "datapath.h"

const struct binding encap_binding = {
	.class_id = 6,
	.version = "1.0",
	.parts = (const struct part[]){ ENCAP_ROWS, { 0 } },
};

const struct binding ipv4_next_hop_binding = {
	.class_id = 12,
	.version = "1.0",
	.parts = (const struct part[]){ IPV4_NEXT_HOP_ROWS, { 0 } },
};

const struct binding ipv6_next_hop_binding = {
	.class_id = 13,
	.version = "1.0",
	.parts = (const struct part[]){ IPV6_NEXT_HOP_ROWS, { 0 } },
};

const struct binding failover_binding = {
	.class_id = 5812002,
	.version = "1.0",
	.parts = (const struct part[]){ FAILOVER_ROWS, { 0 } },
};

const struct binding *const kernel_bindings[] = {
	&phy_binding,
	&mac_in_binding,
	&classifier_binding,
	&encap_binding,
	&mac_out_binding,
	&ipv4_validator_binding,
	&ipv6_validator_binding,
	&ipv4_lpm_binding,
	&ipv6_lpm_binding,
	&ipv4_next_hop_binding,
	&ipv6_next_hop_binding,
	&redirect_in_binding,
	&redirect_out_binding,
	&dispatch_binding,
	&scheduler_binding,
	&failover_binding,
	NULL,
};
