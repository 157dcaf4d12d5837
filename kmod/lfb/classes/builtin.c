// SPDX-License-Identifier: GPL-2.0
/* The classes that kfe.ko has itself. */
#include "builtin.h"

#include "port.h"

static const struct lfb_class *const lfb_builtin[] = { LFB_BUILTIN_CLASSES };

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
