/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LOG_H
#define KFE_LOG_H

#include <linux/printk.h>
#include <linux/ratelimit.h>

#define KFE_LOG_OFF (-1)

extern int kfe_debug_core;
extern int kfe_debug_netlink;
extern int kfe_debug_bfd;
extern int kfe_debug_lfb;

/* Log if the parameter debug_<module> admits @level (ERR, INFO, ...). Each
 * call site is rate limited, since peers and containers can reach them all.
 */
#define kfe_log(module, level, fmt, ...)                                \
	do {                                                            \
		if (unlikely(READ_ONCE(kfe_debug_##module) >=           \
			     LOGLEVEL_##level))                         \
			printk_ratelimited(KERN_##level "kfe: " #module \
							": " fmt "\n",  \
					   ##__VA_ARGS__);              \
	} while (0)

#endif /* KFE_LOG_H */
