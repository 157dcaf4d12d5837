// SPDX-License-Identifier: GPL-2.0
/* The classes that kfe.ko has itself. */
#include "builtin.h"

#include "port.h"

static const struct lfb_class *const lfb_builtin[] = {
	&lfb_phy_class,
	&lfb_mac_in_class,
	&lfb_classifier_class,
	&lfb_encap_class,
	&lfb_mac_out_class,
	&lfb_ipv4_validator_class,
	&lfb_ipv6_validator_class,
	&lfb_ipv4_lpm_class,
	&lfb_ipv6_lpm_class,
	&lfb_ipv4_next_hop_class,
	&lfb_ipv6_next_hop_class,
	&lfb_redirect_in_class,
	&lfb_redirect_out_class,
	&lfb_dispatch_class,
	&lfb_scheduler_class,
	&lfb_failover_class,
};

int lfb_builtin_init(void)
{
	unsigned int i;

	/* Their ids differ, so none is refused. */
	for (i = 0; i < ARRAY_SIZE(lfb_builtin); i++)
		lfb_class_register(lfb_builtin[i]);
	return register_netdevice_notifier(&lfb_port_notifier);
}

void lfb_builtin_exit(void)
{
	unregister_netdevice_notifier(&lfb_port_notifier);
}
