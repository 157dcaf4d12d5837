/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LFB_BUILTIN_H
#define KFE_LFB_BUILTIN_H

#include "lfb/core/lfb.h"

extern const struct lfb_class lfb_phy_class, lfb_mac_in_class,
	lfb_classifier_class, lfb_encap_class, lfb_mac_out_class,
	lfb_ipv4_validator_class, lfb_ipv6_validator_class, lfb_ipv4_lpm_class,
	lfb_ipv6_lpm_class, lfb_ipv4_next_hop_class, lfb_ipv6_next_hop_class,
	lfb_redirect_in_class, lfb_redirect_out_class, lfb_dispatch_class,
	lfb_scheduler_class, lfb_failover_class;

int lfb_builtin_init(void);
void lfb_builtin_exit(void);
void lfb_redirect_close(void);

#endif /* KFE_LFB_BUILTIN_H */
