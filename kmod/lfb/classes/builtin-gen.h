/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_LFB_BUILTIN_GEN_H
#define KFE_LFB_BUILTIN_GEN_H

#include "lfb/core/lfb.h"

extern const struct lfb_class lfb_phy_class;
extern const struct lfb_class lfb_mac_in_class;
extern const struct lfb_class lfb_classifier_class;
extern const struct lfb_class lfb_encap_class;
extern const struct lfb_class lfb_mac_out_class;
extern const struct lfb_class lfb_ipv4_validator_class;
extern const struct lfb_class lfb_ipv6_validator_class;
extern const struct lfb_class lfb_ipv4_lpm_class;
extern const struct lfb_class lfb_ipv6_lpm_class;
extern const struct lfb_class lfb_ipv4_next_hop_class;
extern const struct lfb_class lfb_ipv6_next_hop_class;
extern const struct lfb_class lfb_redirect_in_class;
extern const struct lfb_class lfb_redirect_out_class;
extern const struct lfb_class lfb_dispatch_class;
extern const struct lfb_class lfb_scheduler_class;
extern const struct lfb_class lfb_failover_class;

#define LFB_BUILTIN_CLASSES \
	&lfb_phy_class, \
	&lfb_mac_in_class, \
	&lfb_classifier_class, \
	&lfb_encap_class, \
	&lfb_mac_out_class, \
	&lfb_ipv4_validator_class, \
	&lfb_ipv6_validator_class, \
	&lfb_ipv4_lpm_class, \
	&lfb_ipv6_lpm_class, \
	&lfb_ipv4_next_hop_class, \
	&lfb_ipv6_next_hop_class, \
	&lfb_redirect_in_class, \
	&lfb_redirect_out_class, \
	&lfb_dispatch_class, \
	&lfb_scheduler_class, \
	&lfb_failover_class

#endif /* KFE_LFB_BUILTIN_GEN_H */
