/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_BFD_TABLES_GEN_H
#define KFE_BFD_TABLES_GEN_H

#include <uapi/kfe.h>

#define BFD_STATE_NAMES \
	[KFE_BFD_STATE_ADMIN_DOWN] = "admin-down", \
	[KFE_BFD_STATE_DOWN] = "down", \
	[KFE_BFD_STATE_INIT] = "init", \
	[KFE_BFD_STATE_UP] = "up", \
	[KFE_BFD_STATE_FAILING] = "failing"

#define BFD_SETTINGS \
	BFD_SETTING(KFE_A_BFD_TX_US, protocol.tx_us), \
	BFD_SETTING(KFE_A_BFD_RX_US, protocol.rx_us), \
	BFD_SETTING(KFE_A_BFD_MULTIPLIER, protocol.multiplier), \
	BFD_SETTING(KFE_A_BFD_ADMIN_UP, protocol.admin_up), \
	BFD_SETTING(KFE_A_BFD_PASSIVE, protocol.passive), \
	BFD_SETTING(KFE_A_BFD_DEMAND, protocol.demand), \
	BFD_SETTING(KFE_A_BFD_INDEPENDENT, protocol.independent), \
	BFD_SETTING(KFE_A_BFD_ECHO_TX_US, protocol.echo_tx_us), \
	BFD_SETTING(KFE_A_BFD_ECHO_RX_US, protocol.echo_rx_us), \
	BFD_SETTING(KFE_A_BFD_DAMP_US, damp_us), \
	BFD_SETTING(KFE_A_BFD_PDU_SIZE, pdu_size), \
	BFD_SETTING(KFE_A_BFD_FORCE_DOWN, protocol.force_down), \
	BFD_SETTING(KFE_A_BFD_MIN_TTL, min_ttl), \
	BFD_SETTING(KFE_A_BFD_DSCP, dscp), \
	BFD_SETTING(KFE_A_BFD_ZERO_CHECKSUM, zero_checksum)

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

#endif /* KFE_BFD_TABLES_GEN_H */
