// SPDX-License-Identifier: GPL-2.0
/* kfe, a forwarding element: loading and unloading. */
#include <linux/module.h>

#include "bfd/bfd.h"
#include "lfb/classes/builtin.h"
#include "lfb/core/datapath.h"
#include "lock.h"
#include "log.h"
#include "netlink.h"

static int __init kfe_init(void)
{
	int err;

	err = bfd_init();
	if (err)
		return err;
	err = lfb_datapath_register();
	if (err)
		goto err_bfd;
	err = lfb_builtin_init();
	if (err)
		goto err_datapath;
	err = kfe_lock_init();
	if (err)
		goto err_builtin;
	err = genl_register_family(&kfe_nl_family);
	if (err)
		goto err_lock;

	kfe_log(core, INFO, "loaded");
	return 0;

err_lock:
	kfe_lock_exit();
err_builtin:
	lfb_builtin_exit();
err_datapath:
	lfb_datapath_unregister();
err_bfd:
	bfd_exit();
	return err;
}

static void __exit kfe_exit(void)
{
	/* Sessions go first: the family must still exist to announce it. */
	bfd_close();
	lfb_redirect_close();
	genl_unregister_family(&kfe_nl_family);
	kfe_lock_exit();
	lfb_builtin_exit();
	lfb_datapath_unregister();
	bfd_exit();
	kfe_log(core, INFO, "unloaded");
}

module_init(kfe_init);
module_exit(kfe_exit);

MODULE_DESCRIPTION("Forwarding element: BFD and a ForCES LFB datapath");
MODULE_LICENSE("GPL");
