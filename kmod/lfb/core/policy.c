// SPDX-License-Identifier: GPL-2.0
/* The datapath's policies: Documentation/netlink/kfe.yaml. */
#include <linux/if.h>
#include <linux/if_ether.h>

#include "netlink.h"
#include "requests.h"

#define EDIT_POLICY NLA_POLICY_MAX(NLA_U32, KFE_LFB_EDIT_MAX)
#define CLASS_POLICY \
	NLA_POLICY_RANGE(NLA_U32, KFE_LFB_CLASS_PHY, KFE_LFB_CLASS_MAX)
#define OWNERS_POLICY NLA_POLICY_MASK(NLA_U32, KFE_OWNER_MASK)

static KFE_RANGE lfb_ether_type_range = { .max = U16_MAX };
static KFE_RANGE lfb_rate_range = { .min = 1, .max = 1000000 };

const struct nla_policy lfb_policy[KFE_A_LFB_MAX + 1] = {
	[KFE_A_LFB_EDIT] = EDIT_POLICY,
	[KFE_A_LFB_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_OWNERS] = OWNERS_POLICY,
	[KFE_A_LFB_IFNAME] = KFE_STRING(IFNAMSIZ - 1),
	[KFE_A_LFB_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy lfb_name_policy[KFE_A_LFB_INSTANCE + 1] = {
	[KFE_A_LFB_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_INSTANCE] = { .type = NLA_U32 },
};

const struct nla_policy lfb_class_policy[KFE_A_LFB_CLASS + 1] = {
	[KFE_A_LFB_CLASS] = CLASS_POLICY,
};

const struct nla_policy lfb_link_policy[KFE_A_LFB_LINK_MAX + 1] = {
	[KFE_A_LFB_LINK_EDIT] = EDIT_POLICY,
	[KFE_A_LFB_LINK_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_OWNERS] = OWNERS_POLICY,
	[KFE_A_LFB_LINK_FROM_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_LINK_FROM_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_FROM_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_FROM_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_LINK_TO_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_LINK_TO_INDEX] = { .type = NLA_U32 },
};

const struct nla_policy lfb_row_policy[KFE_A_LFB_ROW_MAX + 1] = {
	[KFE_A_LFB_ROW_EDIT] = EDIT_POLICY,
	[KFE_A_LFB_ROW_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_ROW_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_TABLE] = NLA_POLICY_MAX(NLA_U32, KFE_LFB_TABLE_MAX),
	[KFE_A_LFB_ROW_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_OWNERS] = OWNERS_POLICY,
	[KFE_A_LFB_ROW_STRICT] = { .type = NLA_FLAG },
	[KFE_A_LFB_ROW_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_BRIDGING] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_PROMISCUOUS] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_ROW_METADATA_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_MAC] = NLA_POLICY_ETH_ADDR,
	[KFE_A_LFB_ROW_LOGICAL_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_ETHER_TYPE] =
		NLA_POLICY_FULL_RANGE(NLA_U32, &lfb_ether_type_range),
	[KFE_A_LFB_ROW_OUTPUT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IN_PORT] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_VLAN] = NLA_POLICY_MAX(NLA_U32, 4095),
	[KFE_A_LFB_ROW_DST_MAC] = NLA_POLICY_ETH_ADDR,
	[KFE_A_LFB_ROW_SRC_MAC] = NLA_POLICY_ETH_ADDR,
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
};

const struct nla_policy lfb_row_get_policy[KFE_A_LFB_ROW_MAX + 1] = {
	[KFE_A_LFB_ROW_CLASS] = CLASS_POLICY,
	[KFE_A_LFB_ROW_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_TABLE] = NLA_POLICY_MAX(NLA_U32, KFE_LFB_TABLE_MAX),
	[KFE_A_LFB_ROW_INDEX] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_LFB_ROW_LONGEST] = { .type = NLA_FLAG },
	[KFE_A_LFB_ROW_IPV4] = { .type = NLA_U32 },
	[KFE_A_LFB_ROW_IPV6] = NLA_POLICY_EXACT_LEN(16),
	[KFE_A_LFB_ROW_PREFIX_LEN] = NLA_POLICY_MAX(NLA_U32, 128),
};

/* change.c validates each edit as it parses it. */
const struct nla_policy lfb_change_policy[KFE_A_LFB_CHANGE_MAX + 1] = {
	[KFE_A_LFB_CHANGE_LFB] = { .type = NLA_NESTED },
	[KFE_A_LFB_CHANGE_LINK] = { .type = NLA_NESTED },
	[KFE_A_LFB_CHANGE_ROW] = { .type = NLA_NESTED },
};

const struct nla_policy lfb_global_policy[KFE_A_LFB_GLOBAL_MAX + 1] = {
	[KFE_A_LFB_GLOBAL_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_LFB_GLOBAL_REDIRECT_RATE] =
		NLA_POLICY_FULL_RANGE(NLA_U32, &lfb_rate_range),
};

const struct nla_policy lfb_metadatum_policy[KFE_A_LFB_METADATUM_MAX + 1] = {
	[KFE_A_LFB_METADATUM_ID] = { .type = NLA_U32 },
	[KFE_A_LFB_METADATUM_VALUE] = { .type = NLA_BINARY },
};

const struct nla_policy lfb_send_policy[KFE_A_LFB_PACKET_METADATA + 1] = {
	[KFE_A_LFB_PACKET_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_PACKET_DATA] = NLA_POLICY_MIN_LEN(1),
	[KFE_A_LFB_PACKET_METADATA] = NLA_POLICY_NESTED(lfb_metadatum_policy),
};

const struct nla_policy lfb_trace_policy[KFE_A_LFB_PACKET_DATA + 1] = {
	[KFE_A_LFB_PACKET_INSTANCE] = { .type = NLA_U32 },
	[KFE_A_LFB_PACKET_DATA] = NLA_POLICY_MIN_LEN(ETH_HLEN),
};
