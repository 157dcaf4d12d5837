// SPDX-License-Identifier: GPL-2.0
/* The max_* parameters: Documentation/security.rst. */
#include <linux/export.h>
#include <linux/moduleparam.h>

#include "limit.h"

#define KFE_LIMIT(name, value, what)                                      \
	struct kfe_limit kfe_##name __read_mostly = {                     \
		value,                                                    \
		"No more " what " fit; the module's " #name " is reached" \
	};                                                                \
	module_param_named(name, kfe_##name.most, uint, 0644);            \
	MODULE_PARM_DESC(name, "The most " what)

KFE_LIMIT(max_sessions, 262144, "sessions in a namespace");
KFE_LIMIT(max_listeners, 4096, "listeners in a namespace");
KFE_LIMIT(max_profiles, 4096, "profiles in a namespace");
KFE_LIMIT(max_lfbs, 1024, "LFBs in a namespace");
KFE_LIMIT(max_links, 8192, "links in a namespace");
KFE_LIMIT(max_prefixes, 4194304, "prefixes in a table");
KFE_LIMIT(max_keyed_rows, 16384, "rows in a classifier or dispatcher");
KFE_LIMIT(max_rows, 65536, "rows in a table");
EXPORT_SYMBOL_GPL(kfe_max_rows);

/* May one be added to @count? Returns 0 or -ENOSPC. */
int kfe_limit_check(const struct kfe_limit *limit, unsigned int count,
		    struct netlink_ext_ack *extack)
{
	if (count < READ_ONCE(limit->most))
		return 0;
	/* NL_SET_ERR_MSG() takes only a literal. */
	if (extack)
		extack->_msg = limit->refusal;
	return -ENOSPC;
}

unsigned int kfe_count_entries(struct xarray *entries)
{
	unsigned int count = 0;
	unsigned long id;
	void *entry;

	xa_for_each(entries, id, entry)
		count++;
	return count;
}
