// SPDX-License-Identifier: GPL-2.0
/* The debug_* parameters, whose values are the levels of RFC 7729. */
#include <linux/kernel.h>
#include <linux/moduleparam.h>

#include "log.h"
#include "netlink.h"

static int kfe_log_level_set(const char *text, const struct kernel_param *kp)
{
	int level, err;

	err = kstrtoint(text, 0, &level);
	if (err)
		return err;
	if (level < KFE_LOG_OFF || level > LOGLEVEL_DEBUG)
		return -ERANGE;

	WRITE_ONCE(*(int *)kp->arg, level);
	kfe_log(core, INFO, "%s is now %d", kp->name, level);
	return 0;
}

static const struct kernel_param_ops kfe_log_level_ops = {
	.set = kfe_log_level_set,
	.get = param_get_int,
};

int kfe_debug_core __read_mostly = LOGLEVEL_WARNING;
module_param_cb(debug_core, &kfe_log_level_ops, &kfe_debug_core, 0644);
MODULE_PARM_DESC(debug_core, "Log level of the core, -1 (off) to 7");

int kfe_debug_netlink __read_mostly = LOGLEVEL_WARNING;
module_param_cb(debug_netlink, &kfe_log_level_ops, &kfe_debug_netlink, 0644);
MODULE_PARM_DESC(debug_netlink, "Log level of netlink, -1 (off) to 7");

int kfe_debug_bfd __read_mostly = LOGLEVEL_WARNING;
module_param_cb(debug_bfd, &kfe_log_level_ops, &kfe_debug_bfd, 0644);
MODULE_PARM_DESC(debug_bfd, "Log level of BFD, -1 (off) to 7");

int kfe_debug_lfb __read_mostly = LOGLEVEL_WARNING;
module_param_cb(debug_lfb, &kfe_log_level_ops, &kfe_debug_lfb, 0644);
MODULE_PARM_DESC(debug_lfb, "Log level of the datapath, -1 (off) to 7");

/* For a daemon that is not root, and so cannot write the parameters. */
int kfe_nl_log_set_doit(struct sk_buff *skb, struct genl_info *info)
{
	static int *const levels[] = {
		[KFE_A_LOG_CORE] = &kfe_debug_core,
		[KFE_A_LOG_NETLINK] = &kfe_debug_netlink,
		[KFE_A_LOG_BFD] = &kfe_debug_bfd,
		[KFE_A_LOG_LFB] = &kfe_debug_lfb,
	};
	int attr;

	for (attr = KFE_A_LOG_CORE; attr <= KFE_A_LOG_MAX; attr++)
		if (info->attrs[attr])
			WRITE_ONCE(*levels[attr],
				   nla_get_s32(info->attrs[attr]));
	return kfe_nl_finish(info, NULL, 0);
}
