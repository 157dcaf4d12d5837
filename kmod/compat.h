/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between kernel versions. Kbuild includes this everywhere. */
#ifndef KFE_COMPAT_H
#define KFE_COMPAT_H

/* Only ->attrs is used, which the older structure has too. */
#ifndef HAVE_GENL_INFO_DUMP
#define genl_info_dump(cb) genl_dumpit_info(cb)
#endif

/* What pre_doit() and post_doit() are given. */
#ifdef HAVE_GENL_SPLIT_OPS
#define KFE_GENL_OPS struct genl_split_ops
#else
#define KFE_GENL_OPS struct genl_ops
#endif

#ifndef HAVE_HRTIMER_SETUP
#define hrtimer_setup(timer, fn, clock, mode)     \
	do {                                      \
		hrtimer_init(timer, clock, mode); \
		(timer)->function = (fn);         \
	} while (0)
#endif

#ifndef HAVE_GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN GENL_UNS_ADMIN_PERM
#endif

/* A policy points to a constant range since 6.7. */
#ifdef HAVE_NLA_PUT_UINT
#define KFE_RANGE const struct netlink_range_validation
#else
#define KFE_RANGE struct netlink_range_validation
#endif

#ifndef __uninitialized
#if __has_attribute(__uninitialized__)
#define __uninitialized __attribute__((__uninitialized__))
#else
#define __uninitialized
#endif
#endif

#ifdef HAVE_NET_RPS_H
#include <net/rps.h>
#endif

#ifdef HAVE_NET_GSO_H
#include <net/gso.h>
#endif

#endif /* KFE_COMPAT_H */
