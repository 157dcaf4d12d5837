/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_LIB_BFD_GEN_H
#define KFE_LIB_BFD_GEN_H

#include <uapi/kfe.h>

#define BFD_DEFAULT_TX_US 300000
#define BFD_DEFAULT_RX_US 300000
#define BFD_DEFAULT_MULTIPLIER 3
#define BFD_DEFAULT_ADMIN_UP 1
#define BFD_DEFAULT_MIN_TTL 1
#define BFD_DEFAULT_DSCP 48
#define BFD_DEFAULT_LIMIT 64

static inline unsigned int bfd_default(int attr, unsigned int kind)
{
	switch (attr) {
	case KFE_A_BFD_TX_US:
		return BFD_DEFAULT_TX_US;
	case KFE_A_BFD_RX_US:
		return BFD_DEFAULT_RX_US;
	case KFE_A_BFD_MULTIPLIER:
		return BFD_DEFAULT_MULTIPLIER;
	case KFE_A_BFD_ADMIN_UP:
		return BFD_DEFAULT_ADMIN_UP;
	case KFE_A_BFD_ECHO_RX_US:
		return kind == KFE_BFD_KIND_SINGLE_HOP ? 50000 :
		       0;
	case KFE_A_BFD_MIN_TTL:
		return kind == KFE_BFD_KIND_SINGLE_HOP ? 255 :
		       kind == KFE_BFD_KIND_ECHO_ONLY ? 254 :
		       kind == KFE_BFD_KIND_MICRO ? 255 :
		       BFD_DEFAULT_MIN_TTL;
	case KFE_A_BFD_DSCP:
		return BFD_DEFAULT_DSCP;
	default:
		return 0;
	}
}

#endif /* KFE_LIB_BFD_GEN_H */
