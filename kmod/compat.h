/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between kernel versions. Kbuild includes this everywhere. */
#ifndef KFE_COMPAT_H
#define KFE_COMPAT_H

/* Only ->attrs is used, which the older structure has too. */
#ifndef HAVE_GENL_INFO_DUMP
#define genl_info_dump(cb) genl_dumpit_info(cb)
#endif

#ifndef HAVE_HRTIMER_SETUP
#define hrtimer_setup(timer, fn, clock, mode)     \
	do {                                      \
		hrtimer_init(timer, clock, mode); \
		(timer)->function = (fn);         \
	} while (0)
#endif

#endif /* KFE_COMPAT_H */
