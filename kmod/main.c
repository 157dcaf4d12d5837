// SPDX-License-Identifier: GPL-2.0
/* kfe, a forwarding element: loading and unloading. */
#include <linux/module.h>

#include "bfd/control/follow.h"
#include "bfd/engine/drain.h"
#include "bfd/engine/timer.h"
#include "bfd/net/bond.h"
#include "bfd/session/table.h"
#include "lfb/classes/builtin.h"
#include "lfb/core/datapath.h"
#include "lock.h"
#include "log.h"
#include "netlink.h"

static int __init kfe_init(void)
{
	int err;

	bfd_drain_init();
	err = bfd_session_cache_init();
	if (err)
		return err;
	err = bfd_engine_start(bfd_session_run);
	if (err)
		goto err_cache;
	err = bfd_member_init();
	if (err)
		goto err_engine;
	err = bfd_table_register();
	if (err)
		goto err_member;
	err = bfd_follow_init();
	if (err)
		goto err_table;
	err = lfb_datapath_register();
	if (err)
		goto err_follow;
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
err_follow:
	bfd_follow_exit();
err_table:
	bfd_table_unregister();
err_member:
	bfd_member_exit();
err_engine:
	bfd_engine_stop();
err_cache:
	bfd_session_cache_exit();
	return err;
}

static void __exit kfe_exit(void)
{
	/* Sessions go first: the family must still exist to announce it. */
	bfd_table_close_all();
	lfb_redirect_close();
	genl_unregister_family(&kfe_nl_family);
	kfe_lock_exit();
	lfb_builtin_exit();
	lfb_datapath_unregister();
	bfd_follow_exit();
	bfd_table_unregister();
	bfd_member_exit();
	bfd_engine_stop();
	bfd_drain_exit();
	bfd_session_cache_exit();
	kfe_log(core, INFO, "unloaded");
}

module_init(kfe_init);
module_exit(kfe_exit);

MODULE_DESCRIPTION("Forwarding element: BFD and a ForCES LFB datapath");
MODULE_LICENSE("GPL");
