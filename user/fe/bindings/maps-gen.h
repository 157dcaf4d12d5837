/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_FE_MAPS_GEN_H
#define KFE_FE_MAPS_GEN_H

#include "fe/engine/binding.h"

extern const struct binding phy_binding;
extern const struct binding mac_in_binding;
extern const struct binding classifier_binding;
extern const struct binding encap_binding;
extern const struct binding mac_out_binding;
extern const struct binding ipv4_validator_binding;
extern const struct binding ipv6_validator_binding;
extern const struct binding ipv4_lpm_binding;
extern const struct binding ipv6_lpm_binding;
extern const struct binding ipv4_next_hop_binding;
extern const struct binding ipv6_next_hop_binding;
extern const struct binding redirect_in_binding;
extern const struct binding redirect_out_binding;
extern const struct binding dispatch_binding;
extern const struct binding scheduler_binding;
extern const struct binding ife_binding;
extern const struct binding failover_binding;

/* The classes that are built in. */
extern const struct binding *const kernel_bindings[];

#define MAC_IN_ROWS \
	ROWS(2, KFE_LFB_TABLE_LOCAL_MACS, 1, \
	     KFE_A_LFB_ROW_MAC)

#define CLASSIFIER_ROWS \
	ROWS(1, KFE_LFB_TABLE_ETHER_DISPATCH, 2, \
	     KFE_A_LFB_ROW_LOGICAL_PORT, \
	     KFE_A_LFB_ROW_ETHER_TYPE, \
	     0, \
	     KFE_A_LFB_ROW_OUTPUT), \
	ROWS(2, KFE_LFB_TABLE_VLAN_INPUT, 2, \
	     KFE_A_LFB_ROW_IN_PORT, \
	     KFE_A_LFB_ROW_VLAN, \
	     0, \
	     KFE_A_LFB_ROW_LOGICAL_PORT)

#define ENCAP_ROWS \
	ROWS(1, KFE_LFB_TABLE_ENCAP, 0, \
	     KFE_A_LFB_ROW_DST_MAC, \
	     KFE_A_LFB_ROW_SRC_MAC, \
	     KFE_A_LFB_ROW_VLAN, \
	     0, \
	     KFE_A_LFB_ROW_L2_PORT)

#define IPV4_LPM_ROWS \
	ROWS(1, KFE_LFB_TABLE_PREFIX, 2, \
	     KFE_A_LFB_ROW_IPV4, \
	     KFE_A_LFB_ROW_PREFIX_LEN, \
	     KFE_A_LFB_ROW_ECMP, \
	     KFE_A_LFB_ROW_DEFAULT_ROUTE, \
	     0, \
	     KFE_A_LFB_ROW_HOP_SELECTOR)

#define IPV6_LPM_ROWS \
	ROWS(1, KFE_LFB_TABLE_PREFIX, 2, \
	     KFE_A_LFB_ROW_IPV6, \
	     KFE_A_LFB_ROW_PREFIX_LEN, \
	     KFE_A_LFB_ROW_ECMP, \
	     KFE_A_LFB_ROW_DEFAULT_ROUTE, \
	     0, \
	     KFE_A_LFB_ROW_HOP_SELECTOR)

#define IPV4_NEXT_HOP_ROWS \
	ROWS(1, KFE_LFB_TABLE_NEXT_HOP, 0, \
	     KFE_A_LFB_ROW_L3_PORT, \
	     KFE_A_LFB_ROW_MTU, \
	     KFE_A_LFB_ROW_IPV4, \
	     KFE_A_LFB_ROW_ENCAP_INDEX, \
	     KFE_A_LFB_ROW_OUTPUT)

#define IPV6_NEXT_HOP_ROWS \
	ROWS(1, KFE_LFB_TABLE_NEXT_HOP, 0, \
	     KFE_A_LFB_ROW_L3_PORT, \
	     KFE_A_LFB_ROW_MTU, \
	     KFE_A_LFB_ROW_IPV6, \
	     KFE_A_LFB_ROW_ENCAP_INDEX, \
	     KFE_A_LFB_ROW_OUTPUT)

#define DISPATCH_ROWS \
	ROWS(2, KFE_LFB_TABLE_DISPATCH, 1, \
	     KFE_A_LFB_ROW_VALUE, \
	     KFE_A_LFB_ROW_OUTPUT)

#define IFE_ROWS \
	ROWS(1, KFE_LFB_TABLE_IFE, 0, \
	     KFE_A_LFB_ROW_ETHER_TYPE, \
	     0, \
	     KFE_A_LFB_ROW_DST_MAC, \
	     KFE_A_LFB_ROW_SRC_MAC, \
	     KFE_A_LFB_ROW_FILTER)

#define FAILOVER_ROWS \
	ROWS(1, KFE_LFB_TABLE_FAILOVER, 0, \
	     KFE_A_LFB_ROW_SESSION, \
	     KFE_A_LFB_ROW_PORT, \
	     KFE_A_LFB_ROW_MEMBER, \
	     KFE_A_LFB_ROW_BACKUP, \
	     KFE_A_LFB_ROW_HEALTH)

#define BFD_SESSION_ATTRS \
	KFE_A_BFD_PEER_IPV4, \
	KFE_A_BFD_LOCAL_IPV4, \
	KFE_A_BFD_IFNAME, \
	KFE_A_BFD_TX_US, \
	KFE_A_BFD_RX_US, \
	KFE_A_BFD_MULTIPLIER, \
	KFE_A_BFD_ADMIN_UP, \
	KFE_A_BFD_OWNERS, \
	KFE_A_BFD_STATE, \
	KFE_A_BFD_PREV_STATE, \
	KFE_A_BFD_DIAG, \
	KFE_A_BFD_LOCAL_DISCR, \
	KFE_A_BFD_REMOTE_STATE, \
	KFE_A_BFD_REMOTE_DIAG, \
	KFE_A_BFD_REMOTE_DISCR, \
	KFE_A_BFD_REMOTE_TX_US, \
	KFE_A_BFD_REMOTE_RX_US, \
	KFE_A_BFD_REMOTE_MULTIPLIER, \
	KFE_A_BFD_ACTUAL_TX_US, \
	KFE_A_BFD_DETECT_US, \
	KFE_A_BFD_STATE_AGE_US, \
	KFE_A_BFD_SILENCE_US, \
	KFE_A_BFD_ROUTE_LOCAL_IPV4, \
	KFE_A_BFD_ROUTE_IFNAME, \
	KFE_A_BFD_KIND, \
	KFE_A_BFD_VRF, \
	KFE_A_BFD_NAME, \
	KFE_A_BFD_PASSIVE, \
	KFE_A_BFD_DEMAND, \
	KFE_A_BFD_INDEPENDENT, \
	KFE_A_BFD_MIN_TTL, \
	KFE_A_BFD_DSCP, \
	KFE_A_BFD_PDU_SIZE, \
	KFE_A_BFD_ECHO_TX_US, \
	KFE_A_BFD_ECHO_RX_US, \
	KFE_A_BFD_ECHO_SOURCE_IPV4, \
	KFE_A_BFD_DAMP_US, \
	KFE_A_BFD_AUTH_TYPE, \
	KFE_A_BFD_KEY_ID, \
	KFE_A_BFD_KEY_IDS, \
	KFE_A_BFD_REASON, \
	KFE_A_BFD_HOLD_US, \
	KFE_A_BFD_ACTUAL_ECHO_US, \
	KFE_A_BFD_REMOTE_ECHO_RX_US, \
	KFE_A_BFD_DEMANDING, \
	KFE_A_BFD_REMOTE_DEMAND, \
	KFE_A_BFD_REMOTE_INDEPENDENT, \
	KFE_A_BFD_TARGET_DISCR, \
	KFE_A_BFD_PAD, \
	KFE_A_BFD_VERSION, \
	KFE_A_BFD_HEARD, \
	KFE_A_BFD_ZERO_CHECKSUM, \
	KFE_A_BFD_BLOCKING, \
	KFE_A_BFD_PROFILE

#define BFD_SESSION_COUNTERS_ATTRS \
	KFE_A_BFD_RX_PACKETS, \
	KFE_A_BFD_RX_DISCARDS, \
	KFE_A_BFD_TX_PACKETS, \
	KFE_A_BFD_TX_ERRORS, \
	KFE_A_BFD_UPS, \
	KFE_A_BFD_DOWNS, \
	KFE_A_BFD_ECHO_TX_PACKETS, \
	KFE_A_BFD_ECHO_RX_PACKETS

#define BFD_PROFILE_ATTRS \
	KFE_A_BFD_PROFILE, \
	KFE_A_BFD_TX_US, \
	KFE_A_BFD_RX_US, \
	KFE_A_BFD_MULTIPLIER, \
	KFE_A_BFD_ADMIN_UP, \
	KFE_A_BFD_PASSIVE, \
	KFE_A_BFD_SESSIONS, \
	KFE_A_BFD_OWNERS, \
	KFE_A_BFD_DEMAND, \
	KFE_A_BFD_INDEPENDENT, \
	KFE_A_BFD_MIN_TTL, \
	KFE_A_BFD_DSCP, \
	KFE_A_BFD_PDU_SIZE, \
	KFE_A_BFD_ECHO_TX_US, \
	KFE_A_BFD_ECHO_RX_US, \
	KFE_A_BFD_DAMP_US, \
	KFE_A_BFD_ZERO_CHECKSUM

#define BFD_LISTENER_ATTRS \
	KFE_A_BFD_LISTENER_IFNAME, \
	KFE_A_BFD_LISTENER_DISCR, \
	KFE_A_BFD_LISTENER_VRF, \
	KFE_A_BFD_LISTENER_PREFIX, \
	KFE_A_BFD_LISTENER_LIMIT, \
	KFE_A_BFD_LISTENER_TX_US, \
	KFE_A_BFD_LISTENER_RX_US, \
	KFE_A_BFD_LISTENER_OWNERS, \
	KFE_A_BFD_LISTENER_MULTIPLIER, \
	KFE_A_BFD_LISTENER_ADMIN_UP, \
	KFE_A_BFD_LISTENER_AUTH_TYPE, \
	KFE_A_BFD_LISTENER_KEY_ID, \
	KFE_A_BFD_LISTENER_KEY, \
	KFE_A_BFD_LISTENER_SESSIONS, \
	KFE_A_BFD_LISTENER_PACKETS

#endif /* KFE_FE_MAPS_GEN_H */
