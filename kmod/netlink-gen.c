// SPDX-License-Identifier: GPL-2.0
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */

#include "netlink.h"

static KFE_RANGE kfe_lfb_row_ether_type_range = {
	.min = 0,
	.max = 65535,
};

static KFE_RANGE kfe_lfb_global_redirect_rate_range = {
	.min = 1,
	.max = 1000000,
};

const struct nla_policy kfe_prefix_nl_policy[KFE_A_PREFIX_MAX + 1] = {
	[KFE_A_PREFIX_ADDRESS] = NLA_POLICY_RANGE(NLA_BINARY, 4, 16),
	[KFE_A_PREFIX_LENGTH] = NLA_POLICY_MAX(NLA_U32, 128),
};

const struct nla_policy kfe_lfb_nl_policy[KFE_A_LFB_MAX + 1] = {
	[KFE_A_LFB_EDIT] = NLA_POLICY_MAX(NLA_U32, 2),
	[KFE_A_LFB_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_LFB_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_LFB_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy kfe_lfb_link_nl_policy[KFE_A_LFB_LINK_MAX + 1] = {
	[KFE_A_LFB_LINK_EDIT] = NLA_POLICY_MAX(NLA_U32, 2),
	[KFE_A_LFB_LINK_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_LFB_LINK_FROM_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_LINK_FROM_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_FROM_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_FROM_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_LINK_TO_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_INDEX] = { .type = NLA_U32 },
};

const struct nla_policy kfe_lfb_row_nl_policy[KFE_A_LFB_ROW_MAX + 1] = {
	[KFE_A_LFB_ROW_EDIT] = NLA_POLICY_MAX(NLA_U32, 2),
	[KFE_A_LFB_ROW_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_ROW_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_TABLE] = NLA_POLICY_MAX(NLA_U32, 9),
	[KFE_A_LFB_ROW_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_LFB_ROW_STRICT] = { .type = NLA_FLAG },
	[KFE_A_LFB_ROW_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_BRIDGING] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_PROMISCUOUS] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_METADATA_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_MAC] = NLA_POLICY_EXACT_LEN(6),
	[KFE_A_LFB_ROW_LOGICAL_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_ETHER_TYPE] =
		NLA_POLICY_FULL_RANGE(NLA_U32, &kfe_lfb_row_ether_type_range),
	[KFE_A_LFB_ROW_OUTPUT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IN_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_VLAN] = NLA_POLICY_MAX(NLA_U32, 4095),
	[KFE_A_LFB_ROW_DST_MAC] = NLA_POLICY_EXACT_LEN(6),
	[KFE_A_LFB_ROW_SRC_MAC] = NLA_POLICY_EXACT_LEN(6),
	[KFE_A_LFB_ROW_L2_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IPV4] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_LFB_ROW_PREFIX_LEN] = NLA_POLICY_MAX(NLA_U32, 128),
	[KFE_A_LFB_ROW_ECMP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_DEFAULT_ROUTE] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_HOP_SELECTOR] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_L3_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_MTU] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_ENCAP_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_VALUE] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_FILTER] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_SESSION] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_MEMBER] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_BACKUP] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy kfe_lfb_metadatum_nl_policy[KFE_A_LFB_METADATUM_MAX + 1] = {
	[KFE_A_LFB_METADATUM_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_METADATUM_VALUE] = { .type = NLA_BINARY },
};

const struct nla_policy kfe_bfd_new_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_TX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_RX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_LOCAL_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_SOURCE_PORT] = { .type = NLA_U32 },
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PASSIVE] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_DEMAND] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_INDEPENDENT] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_MIN_TTL] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_DSCP] = NLA_POLICY_MAX(NLA_U32, 63),
	[KFE_A_BFD_PDU_SIZE] = NLA_POLICY_MAX(NLA_U32, 16000),
	[KFE_A_BFD_ECHO_TX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_RX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_SOURCE_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_SOURCE_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_DAMP_US] = { .type = NLA_U32 },
	[KFE_A_BFD_AUTH_TYPE] = NLA_POLICY_MAX(NLA_U32, 5),
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, 20),
	[KFE_A_BFD_VERSION] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_ZERO_CHECKSUM] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PROFILE] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_FORCE_DOWN] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_DRY_RUN] = { .type = NLA_FLAG },
	[KFE_A_BFD_KEY_FILE] = { .type = NLA_NUL_STRING, .len = 255 },
	[KFE_A_BFD_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_set_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_TX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_RX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PASSIVE] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_DEMAND] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_INDEPENDENT] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_MIN_TTL] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_DSCP] = NLA_POLICY_MAX(NLA_U32, 63),
	[KFE_A_BFD_PDU_SIZE] = NLA_POLICY_MAX(NLA_U32, 16000),
	[KFE_A_BFD_ECHO_TX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_RX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_SOURCE_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_SOURCE_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_DAMP_US] = { .type = NLA_U32 },
	[KFE_A_BFD_AUTH_TYPE] = NLA_POLICY_MAX(NLA_U32, 5),
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, 20),
	[KFE_A_BFD_VERSION] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_ZERO_CHECKSUM] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PROFILE] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_FORCE_DOWN] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_KEY_FILE] = { .type = NLA_NUL_STRING, .len = 255 },
};

const struct nla_policy kfe_bfd_del_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_get_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_FIRST_ID] = { .type = NLA_U32 },
	[KFE_A_BFD_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_flush_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_key_add_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, 20),
	[KFE_A_BFD_KEY_FILE] = { .type = NLA_NUL_STRING, .len = 255 },
};

const struct nla_policy kfe_bfd_key_del_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
};

const struct nla_policy kfe_bfd_poll_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_BFD_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, 4),
	[KFE_A_BFD_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_NAME] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_global_set_nl_policy[KFE_A_BFD_STATS_MAX + 1] = {
	[KFE_A_BFD_STATS_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_STATS_FORCE_DOWN] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_listener_new_nl_policy[KFE_A_BFD_LISTENER_MAX + 1] = {
	[KFE_A_BFD_LISTENER_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_LISTENER_VRF] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_LISTENER_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_PREFIX] = NLA_POLICY_NESTED(kfe_prefix_nl_policy),
	[KFE_A_BFD_LISTENER_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_TX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_LISTENER_RX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_LISTENER_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_LISTENER_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_REPLACE] = { .type = NLA_FLAG },
	[KFE_A_BFD_LISTENER_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_LISTENER_AUTH_TYPE] = NLA_POLICY_MAX(NLA_U32, 5),
	[KFE_A_BFD_LISTENER_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_LISTENER_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, 20),
	[KFE_A_BFD_LISTENER_KEY_FILE] = { .type = NLA_NUL_STRING, .len = 255 },
	[KFE_A_BFD_LISTENER_DRY_RUN] = { .type = NLA_FLAG },
	[KFE_A_BFD_LISTENER_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_listener_del_nl_policy[KFE_A_BFD_LISTENER_MAX + 1] = {
	[KFE_A_BFD_LISTENER_IFNAME] = { .type = NLA_NUL_STRING, .len = 15 },
	[KFE_A_BFD_LISTENER_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
};

const struct nla_policy kfe_bfd_profile_new_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, 0x1f),
	[KFE_A_BFD_TX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_RX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PASSIVE] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_DEMAND] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_INDEPENDENT] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_MIN_TTL] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_DSCP] = NLA_POLICY_MAX(NLA_U32, 63),
	[KFE_A_BFD_PDU_SIZE] = NLA_POLICY_MAX(NLA_U32, 16000),
	[KFE_A_BFD_ECHO_TX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_RX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_DAMP_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ZERO_CHECKSUM] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PROFILE] = { .type = NLA_NUL_STRING, .len = 31 },
	[KFE_A_BFD_REPLACE] = { .type = NLA_FLAG },
};

const struct nla_policy kfe_bfd_profile_set_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_TX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_RX_US] = NLA_POLICY_MIN(NLA_U32, 1000),
	[KFE_A_BFD_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PASSIVE] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_DEMAND] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_INDEPENDENT] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_MIN_TTL] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_DSCP] = NLA_POLICY_MAX(NLA_U32, 63),
	[KFE_A_BFD_PDU_SIZE] = NLA_POLICY_MAX(NLA_U32, 16000),
	[KFE_A_BFD_ECHO_TX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ECHO_RX_US] = { .type = NLA_U32 },
	[KFE_A_BFD_DAMP_US] = { .type = NLA_U32 },
	[KFE_A_BFD_ZERO_CHECKSUM] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_PROFILE] = { .type = NLA_NUL_STRING, .len = 31 },
};

const struct nla_policy kfe_bfd_profile_del_nl_policy[KFE_A_BFD_MAX + 1] = {
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_PROFILE] = { .type = NLA_NUL_STRING, .len = 31 },
};

const struct nla_policy kfe_lfb_change_nl_policy[KFE_A_LFB_CHANGE_MAX + 1] = {
	[KFE_A_LFB_CHANGE_LFB] = { .type = NLA_NESTED },
	[KFE_A_LFB_CHANGE_LINK] = { .type = NLA_NESTED },
	[KFE_A_LFB_CHANGE_ROW] = { .type = NLA_NESTED },
};

const struct nla_policy kfe_lfb_get_nl_policy[KFE_A_LFB_MAX + 1] = {
	[KFE_A_LFB_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_INSTANCE] = { .type = NLA_U32 },
};

const struct nla_policy kfe_lfb_reset_nl_policy[KFE_A_LFB_MAX + 1] = {
	[KFE_A_LFB_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_INSTANCE] = { .type = NLA_U32 },
};

const struct nla_policy kfe_lfb_class_load_nl_policy[KFE_A_LFB_MAX + 1] = {
	[KFE_A_LFB_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
};

const struct nla_policy kfe_lfb_row_get_nl_policy[KFE_A_LFB_ROW_MAX + 1] = {
	[KFE_A_LFB_ROW_CLASS] = NLA_POLICY_RANGE(NLA_U32, 3, 19),
	[KFE_A_LFB_ROW_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_TABLE] = NLA_POLICY_MAX(NLA_U32, 9),
	[KFE_A_LFB_ROW_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_LFB_ROW_LONGEST] = { .type = NLA_FLAG },
	[KFE_A_LFB_ROW_IPV4] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_LFB_ROW_PREFIX_LEN] = NLA_POLICY_MAX(NLA_U32, 128),
};

const struct nla_policy kfe_lfb_global_set_nl_policy[KFE_A_LFB_GLOBAL_MAX + 1] = {
	[KFE_A_LFB_GLOBAL_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_GLOBAL_REDIRECT_RATE] =
		NLA_POLICY_FULL_RANGE(NLA_U32, &kfe_lfb_global_redirect_rate_range),
};

const struct nla_policy kfe_lfb_packet_send_nl_policy[KFE_A_LFB_PACKET_MAX + 1] = {
	[KFE_A_LFB_PACKET_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_PACKET_DATA] = NLA_POLICY_MIN(NLA_BINARY, 1),
	[KFE_A_LFB_PACKET_METADATA] =
		NLA_POLICY_NESTED(kfe_lfb_metadatum_nl_policy),
};

const struct nla_policy kfe_lfb_trace_nl_policy[KFE_A_LFB_PACKET_MAX + 1] = {
	[KFE_A_LFB_PACKET_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_PACKET_DATA] = NLA_POLICY_MIN(NLA_BINARY, 14),
};

const struct nla_policy kfe_log_set_nl_policy[KFE_A_LOG_MAX + 1] = {
	[KFE_A_LOG_CORE] = NLA_POLICY_RANGE(NLA_S32, -1, 7),
	[KFE_A_LOG_NETLINK] = NLA_POLICY_RANGE(NLA_S32, -1, 7),
	[KFE_A_LOG_BFD] = NLA_POLICY_RANGE(NLA_S32, -1, 7),
	[KFE_A_LOG_LFB] = NLA_POLICY_RANGE(NLA_S32, -1, 7),
};

const struct nla_policy kfe_bfd_change_nl_policy[KFE_A_BFD_CHANGE_MAX + 1] = {
	[KFE_A_BFD_CHANGE_DRY_RUN] = { .type = NLA_FLAG },
	[KFE_A_BFD_CHANGE_NEW] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_SET] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_DEL] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_FLUSH] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_KEY_ADD] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_KEY_DEL] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_GLOBAL_SET] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_LISTENER_NEW] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_LISTENER_DEL] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_PROFILE_NEW] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_PROFILE_SET] = { .type = NLA_NESTED },
	[KFE_A_BFD_CHANGE_PROFILE_DEL] = { .type = NLA_NESTED },
};

static const struct nla_policy kfe_empty_nl_policy[2] = {
	[1] = { .type = NLA_REJECT },
};

const struct genl_ops kfe_nl_ops[] = {
	{
		.cmd = KFE_CMD_BFD_NEW,
		.doit = kfe_nl_bfd_new_doit,
		.policy = kfe_bfd_new_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_SET,
		.doit = kfe_nl_bfd_set_doit,
		.policy = kfe_bfd_set_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_DEL,
		.doit = kfe_nl_bfd_del_doit,
		.policy = kfe_bfd_del_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_GET,
		.doit = kfe_nl_bfd_get_doit,
		.dumpit = kfe_nl_bfd_get_dumpit,
		.policy = kfe_bfd_get_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_FLUSH,
		.doit = kfe_nl_bfd_flush_doit,
		.policy = kfe_bfd_flush_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_STATS_GET,
		.doit = kfe_nl_bfd_stats_get_doit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
	},
	{
		.cmd = KFE_CMD_BFD_KEY_ADD,
		.doit = kfe_nl_bfd_key_add_doit,
		.policy = kfe_bfd_key_add_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_KEY_DEL,
		.doit = kfe_nl_bfd_key_del_doit,
		.policy = kfe_bfd_key_del_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_POLL,
		.doit = kfe_nl_bfd_poll_doit,
		.policy = kfe_bfd_poll_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_GLOBAL_SET,
		.doit = kfe_nl_bfd_global_set_doit,
		.policy = kfe_bfd_global_set_nl_policy,
		.maxattr = KFE_A_BFD_STATS_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_NEW,
		.doit = kfe_nl_bfd_listener_new_doit,
		.policy = kfe_bfd_listener_new_nl_policy,
		.maxattr = KFE_A_BFD_LISTENER_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_DEL,
		.doit = kfe_nl_bfd_listener_del_doit,
		.policy = kfe_bfd_listener_del_nl_policy,
		.maxattr = KFE_A_BFD_LISTENER_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_GET,
		.dumpit = kfe_nl_bfd_listener_get_dumpit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_NEW,
		.doit = kfe_nl_bfd_profile_new_doit,
		.policy = kfe_bfd_profile_new_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_SET,
		.doit = kfe_nl_bfd_profile_set_doit,
		.policy = kfe_bfd_profile_set_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_DEL,
		.doit = kfe_nl_bfd_profile_del_doit,
		.policy = kfe_bfd_profile_del_nl_policy,
		.maxattr = KFE_A_BFD_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_GET,
		.dumpit = kfe_nl_bfd_profile_get_dumpit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
	},
	{
		.cmd = KFE_CMD_LFB_CHANGE,
		.doit = kfe_nl_lfb_change_doit,
		.policy = kfe_lfb_change_nl_policy,
		.maxattr = KFE_A_LFB_CHANGE_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LFB_GET,
		.doit = kfe_nl_lfb_get_doit,
		.dumpit = kfe_nl_lfb_get_dumpit,
		.policy = kfe_lfb_get_nl_policy,
		.maxattr = KFE_A_LFB_MAX,
	},
	{
		.cmd = KFE_CMD_LFB_RESET,
		.doit = kfe_nl_lfb_reset_doit,
		.policy = kfe_lfb_reset_nl_policy,
		.maxattr = KFE_A_LFB_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LFB_CLASS_LOAD,
		.doit = kfe_nl_lfb_class_load_doit,
		.policy = kfe_lfb_class_load_nl_policy,
		.maxattr = KFE_A_LFB_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LFB_LINK_GET,
		.dumpit = kfe_nl_lfb_link_get_dumpit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
	},
	{
		.cmd = KFE_CMD_LFB_ROW_GET,
		.doit = kfe_nl_lfb_row_get_doit,
		.dumpit = kfe_nl_lfb_row_get_dumpit,
		.policy = kfe_lfb_row_get_nl_policy,
		.maxattr = KFE_A_LFB_ROW_MAX,
	},
	{
		.cmd = KFE_CMD_LFB_GLOBAL_SET,
		.doit = kfe_nl_lfb_global_set_doit,
		.policy = kfe_lfb_global_set_nl_policy,
		.maxattr = KFE_A_LFB_GLOBAL_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LFB_GLOBAL_GET,
		.doit = kfe_nl_lfb_global_get_doit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
	},
	{
		.cmd = KFE_CMD_LFB_PACKET_SEND,
		.doit = kfe_nl_lfb_packet_send_doit,
		.policy = kfe_lfb_packet_send_nl_policy,
		.maxattr = KFE_A_LFB_PACKET_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LFB_TRACE,
		.doit = kfe_nl_lfb_trace_doit,
		.policy = kfe_lfb_trace_nl_policy,
		.maxattr = KFE_A_LFB_PACKET_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LOG_SET,
		.doit = kfe_nl_log_set_doit,
		.policy = kfe_log_set_nl_policy,
		.maxattr = KFE_A_LOG_MAX,
		.internal_flags = GENL_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_LOCK,
		.doit = kfe_nl_lock_doit,
		.policy = kfe_empty_nl_policy,
		.maxattr = 1,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
	{
		.cmd = KFE_CMD_BFD_CHANGE,
		.doit = kfe_nl_bfd_change_doit,
		.policy = kfe_bfd_change_nl_policy,
		.maxattr = KFE_A_BFD_CHANGE_MAX,
		.internal_flags = GENL_UNS_ADMIN_PERM,
	},
};

const struct genl_multicast_group kfe_nl_groups[] = {
	[KFE_NLGRP_BFD] = {
		.name = KFE_MCGRP_BFD,
	},
	[KFE_NLGRP_PACKET] = {
		.name = KFE_MCGRP_PACKET,
		.flags = GENL_MCAST_CAP_NET_ADMIN,
	},
};

static const struct kfe_nl_secret kfe_bfd_secrets[] = {
	{ KFE_A_BFD_KEY },
	{},
};

static const struct kfe_nl_secret kfe_bfd_listener_secrets[] = {
	{ KFE_A_BFD_LISTENER_KEY },
	{},
};

static const struct kfe_nl_secret kfe_bfd_change_secrets[] = {
	{ KFE_A_BFD_CHANGE_NEW, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_SET, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_DEL, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_FLUSH, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_KEY_ADD, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_KEY_DEL, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_LISTENER_NEW, kfe_bfd_listener_secrets },
	{ KFE_A_BFD_CHANGE_LISTENER_DEL, kfe_bfd_listener_secrets },
	{ KFE_A_BFD_CHANGE_PROFILE_NEW, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_PROFILE_SET, kfe_bfd_secrets },
	{ KFE_A_BFD_CHANGE_PROFILE_DEL, kfe_bfd_secrets },
	{},
};

const struct kfe_nl_secret *const kfe_nl_secrets[KFE_CMD_MAX + 1] = {
	[KFE_CMD_BFD_NEW] = kfe_bfd_secrets,
	[KFE_CMD_BFD_SET] = kfe_bfd_secrets,
	[KFE_CMD_BFD_DEL] = kfe_bfd_secrets,
	[KFE_CMD_BFD_GET] = kfe_bfd_secrets,
	[KFE_CMD_BFD_FLUSH] = kfe_bfd_secrets,
	[KFE_CMD_BFD_KEY_ADD] = kfe_bfd_secrets,
	[KFE_CMD_BFD_KEY_DEL] = kfe_bfd_secrets,
	[KFE_CMD_BFD_POLL] = kfe_bfd_secrets,
	[KFE_CMD_BFD_LISTENER_NEW] = kfe_bfd_listener_secrets,
	[KFE_CMD_BFD_LISTENER_DEL] = kfe_bfd_listener_secrets,
	[KFE_CMD_BFD_LISTENER_GET] = kfe_bfd_listener_secrets,
	[KFE_CMD_BFD_PROFILE_NEW] = kfe_bfd_secrets,
	[KFE_CMD_BFD_PROFILE_SET] = kfe_bfd_secrets,
	[KFE_CMD_BFD_PROFILE_DEL] = kfe_bfd_secrets,
	[KFE_CMD_BFD_PROFILE_GET] = kfe_bfd_secrets,
	[KFE_CMD_BFD_CHANGE] = kfe_bfd_change_secrets,
};
