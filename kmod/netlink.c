// SPDX-License-Identifier: GPL-2.0
/* The family's policies and operations: Documentation/netlink/kfe.yaml. */
#include <linux/if.h>
#include <linux/module.h>
#include <uapi/kfe.h>

#include "bfd/control/requests.h"
#include "lfb/core/requests.h"
#include "lock.h"
#include "log.h"
#include "netlink.h"

/* clang-format off */
#define KFE_BFD_SELECT_POLICY						\
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),			\
	[KFE_A_BFD_PEER_IPV4] = { .type = NLA_U32 },			\
	[KFE_A_BFD_PEER_IPV6] = NLA_POLICY_EXACT_LEN(16),		\
	[KFE_A_BFD_LOCAL_IPV4] = { .type = NLA_U32 },			\
	[KFE_A_BFD_LOCAL_IPV6] = NLA_POLICY_EXACT_LEN(16),		\
	[KFE_A_BFD_IFNAME] = KFE_STRING(IFNAMSIZ - 1),			\
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, KFE_OWNER_MASK),	\
	[KFE_A_BFD_KIND] = NLA_POLICY_MAX(NLA_U32, KFE_BFD_KIND_MICRO),	\
	[KFE_A_BFD_TARGET_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),		\
	[KFE_A_BFD_VRF] = KFE_STRING(IFNAMSIZ - 1),			\
	[KFE_A_BFD_NAME] = KFE_STRING(KFE_BFD_MAX_NAME_LEN)

#define KFE_BFD_NUMBERS_POLICY						\
	[KFE_A_BFD_TX_US] = NLA_POLICY_MIN(NLA_U32, KFE_BFD_MIN_INTERVAL_US), \
	[KFE_A_BFD_RX_US] = NLA_POLICY_MIN(NLA_U32, KFE_BFD_MIN_INTERVAL_US), \
	[KFE_A_BFD_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),	\
	[KFE_A_BFD_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_PASSIVE] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_DEMAND] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_INDEPENDENT] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_MIN_TTL] = NLA_POLICY_RANGE(NLA_U32, 1, 255),	\
	[KFE_A_BFD_DSCP] = NLA_POLICY_MAX(NLA_U32, 63),			\
	[KFE_A_BFD_PDU_SIZE] = NLA_POLICY_MAX(NLA_U32, KFE_BFD_MAX_PDU_SIZE), \
	[KFE_A_BFD_ECHO_TX_US] = { .type = NLA_U32 },			\
	[KFE_A_BFD_ECHO_RX_US] = { .type = NLA_U32 },			\
	[KFE_A_BFD_DAMP_US] = { .type = NLA_U32 },			\
	[KFE_A_BFD_ZERO_CHECKSUM] = NLA_POLICY_MAX(NLA_U32, 1)

#define KFE_BFD_SETTINGS_POLICY						\
	KFE_BFD_NUMBERS_POLICY,						\
	[KFE_A_BFD_FORCE_DOWN] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_VERSION] = NLA_POLICY_MAX(NLA_U32, 1),		\
	[KFE_A_BFD_PROFILE] = KFE_STRING(KFE_BFD_MAX_NAME_LEN),		\
	[KFE_A_BFD_ECHO_SOURCE_IPV4] = { .type = NLA_U32 },		\
	[KFE_A_BFD_ECHO_SOURCE_IPV6] = NLA_POLICY_EXACT_LEN(16),	\
	[KFE_A_BFD_AUTH_TYPE] =						\
		NLA_POLICY_MAX(NLA_U32, KFE_BFD_AUTH_METICULOUS_SHA1),	\
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),		\
	[KFE_A_BFD_KEY_FILE] = KFE_STRING(KFE_BFD_MAX_PATH_LEN),	\
	[KFE_A_BFD_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, KFE_BFD_MAX_KEY_LEN)

#define KFE_BFD_PROFILE_NAME_POLICY					\
	[KFE_A_BFD_ID] = NLA_POLICY_MIN(NLA_U32, 1),			\
	[KFE_A_BFD_PROFILE] = KFE_STRING(KFE_BFD_MAX_NAME_LEN)
/* clang-format on */

static const struct nla_policy kfe_select_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
};

static const struct nla_policy kfe_get_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
	[KFE_A_BFD_FIRST_ID] = { .type = NLA_U32 },
	[KFE_A_BFD_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
};

static const struct nla_policy kfe_set_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
	KFE_BFD_SETTINGS_POLICY,
};

static const struct nla_policy kfe_new_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
	KFE_BFD_SETTINGS_POLICY,
	[KFE_A_BFD_LOCAL_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_SOURCE_PORT] = { .type = NLA_U32 },
	[KFE_A_BFD_DRY_RUN] = { .type = NLA_FLAG },
	[KFE_A_BFD_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

static const struct nla_policy kfe_key_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1, KFE_BFD_MAX_KEY_LEN),
	[KFE_A_BFD_KEY_FILE] = KFE_STRING(KFE_BFD_MAX_PATH_LEN),
};

static const struct nla_policy kfe_key_id_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_SELECT_POLICY,
	[KFE_A_BFD_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
};

static const struct nla_policy kfe_profile_new_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_PROFILE_NAME_POLICY,
	KFE_BFD_NUMBERS_POLICY,
	[KFE_A_BFD_OWNERS] = NLA_POLICY_MASK(NLA_U32, KFE_OWNER_MASK),
	[KFE_A_BFD_REPLACE] = { .type = NLA_FLAG },
};

static const struct nla_policy kfe_profile_set_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_PROFILE_NAME_POLICY,
	KFE_BFD_NUMBERS_POLICY,
};

static const struct nla_policy kfe_profile_name_policy[KFE_A_BFD_MAX + 1] = {
	KFE_BFD_PROFILE_NAME_POLICY,
};

static const struct nla_policy kfe_prefix_policy[KFE_A_PREFIX_MAX + 1] = {
	[KFE_A_PREFIX_ADDRESS] = NLA_POLICY_RANGE(NLA_BINARY, 4, 16),
	[KFE_A_PREFIX_LENGTH] = NLA_POLICY_MAX(NLA_U32, 128),
};

static const struct nla_policy kfe_listener_policy[] = {
	[KFE_A_BFD_LISTENER_IFNAME] = KFE_STRING(IFNAMSIZ - 1),
	[KFE_A_BFD_LISTENER_VRF] = KFE_STRING(IFNAMSIZ - 1),
	[KFE_A_BFD_LISTENER_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_PREFIX] = NLA_POLICY_NESTED(kfe_prefix_policy),
	[KFE_A_BFD_LISTENER_LIMIT] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_TX_US] = NLA_POLICY_MIN(NLA_U32,
						    KFE_BFD_MIN_INTERVAL_US),
	[KFE_A_BFD_LISTENER_RX_US] = NLA_POLICY_MIN(NLA_U32,
						    KFE_BFD_MIN_INTERVAL_US),
	[KFE_A_BFD_LISTENER_MULTIPLIER] = NLA_POLICY_RANGE(NLA_U32, 1, 255),
	[KFE_A_BFD_LISTENER_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_REPLACE] = { .type = NLA_FLAG },
	[KFE_A_BFD_LISTENER_ID] = NLA_POLICY_MIN(NLA_U32, 1),
	[KFE_A_BFD_LISTENER_OWNERS] = NLA_POLICY_MASK(NLA_U32, KFE_OWNER_MASK),
	[KFE_A_BFD_LISTENER_AUTH_TYPE] =
		NLA_POLICY_MAX(NLA_U32, KFE_BFD_AUTH_METICULOUS_SHA1),
	[KFE_A_BFD_LISTENER_KEY_ID] = NLA_POLICY_MAX(NLA_U32, 255),
	[KFE_A_BFD_LISTENER_KEY] = NLA_POLICY_RANGE(NLA_BINARY, 1,
						    KFE_BFD_MAX_KEY_LEN),
	[KFE_A_BFD_LISTENER_KEY_FILE] = KFE_STRING(KFE_BFD_MAX_PATH_LEN),
	[KFE_A_BFD_LISTENER_DRY_RUN] = { .type = NLA_FLAG },
	[KFE_A_BFD_LISTENER_MAY_WAIT] = NLA_POLICY_MAX(NLA_U32, 1),
};

static const struct nla_policy kfe_listener_name_policy[] = {
	[KFE_A_BFD_LISTENER_IFNAME] = KFE_STRING(IFNAMSIZ - 1),
	[KFE_A_BFD_LISTENER_DISCR] = NLA_POLICY_MIN(NLA_U32, 1),
};

static const struct nla_policy kfe_global_policy[] = {
	[KFE_A_BFD_STATS_ADMIN_UP] = NLA_POLICY_MAX(NLA_U32, 1),
	[KFE_A_BFD_STATS_FORCE_DOWN] = NLA_POLICY_MAX(NLA_U32, 1),
};

#define KFE_LOG_LEVEL NLA_POLICY_RANGE(NLA_S32, KFE_LOG_OFF, LOGLEVEL_DEBUG)

static const struct nla_policy kfe_log_policy[] = {
	[KFE_A_LOG_CORE] = KFE_LOG_LEVEL,
	[KFE_A_LOG_NETLINK] = KFE_LOG_LEVEL,
	[KFE_A_LOG_BFD] = KFE_LOG_LEVEL,
	[KFE_A_LOG_LFB] = KFE_LOG_LEVEL,
};

static const struct nla_policy kfe_empty_policy[2] = {
	[1] = { .type = NLA_REJECT },
};

static const struct genl_ops kfe_nl_ops[] = {
	{
		.cmd = KFE_CMD_BFD_NEW,
		.doit = bfd_nl_new_doit,
		.policy = kfe_new_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_SET,
		.doit = bfd_nl_set_doit,
		.policy = kfe_set_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_DEL,
		.doit = bfd_nl_del_doit,
		.policy = kfe_select_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_GET,
		.doit = bfd_nl_get_doit,
		.dumpit = bfd_nl_get_dumpit,
		.policy = kfe_get_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_FLUSH,
		.doit = bfd_nl_flush_doit,
		.policy = kfe_select_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_STATS_GET,
		.doit = bfd_nl_stats_get_doit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
	{
		.cmd = KFE_CMD_BFD_KEY_ADD,
		.doit = bfd_nl_key_add_doit,
		.policy = kfe_key_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_KEY_DEL,
		.doit = bfd_nl_key_del_doit,
		.policy = kfe_key_id_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_POLL,
		.doit = bfd_nl_poll_doit,
		.policy = kfe_select_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_GLOBAL_SET,
		.doit = bfd_nl_global_set_doit,
		.policy = kfe_global_policy,
		.maxattr = KFE_A_BFD_STATS_FORCE_DOWN,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_NEW,
		.doit = bfd_listener_new_doit,
		.policy = kfe_listener_policy,
		.maxattr = KFE_A_BFD_LISTENER_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_DEL,
		.doit = bfd_listener_del_doit,
		.policy = kfe_listener_name_policy,
		.maxattr = KFE_A_BFD_LISTENER_DISCR,
	},
	{
		.cmd = KFE_CMD_BFD_LISTENER_GET,
		.dumpit = bfd_listener_get_dumpit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_NEW,
		.doit = bfd_profile_new_doit,
		.policy = kfe_profile_new_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_SET,
		.doit = bfd_profile_set_doit,
		.policy = kfe_profile_set_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_DEL,
		.doit = bfd_profile_del_doit,
		.policy = kfe_profile_name_policy,
		.maxattr = KFE_A_BFD_MAX,
	},
	{
		.cmd = KFE_CMD_BFD_PROFILE_GET,
		.dumpit = bfd_profile_get_dumpit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_CHANGE,
		.doit = lfb_change_doit,
		.policy = lfb_change_policy,
		.maxattr = ARRAY_SIZE(lfb_change_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_GET,
		.doit = lfb_get_doit,
		.dumpit = lfb_get_dumpit,
		.policy = lfb_name_policy,
		.maxattr = ARRAY_SIZE(lfb_name_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_RESET,
		.doit = lfb_reset_doit,
		.policy = lfb_name_policy,
		.maxattr = ARRAY_SIZE(lfb_name_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_CLASS_LOAD,
		.doit = lfb_class_load_doit,
		.policy = lfb_class_policy,
		.maxattr = ARRAY_SIZE(lfb_class_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_LINK_GET,
		.dumpit = lfb_link_get_dumpit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_ROW_GET,
		.doit = lfb_row_get_doit,
		.dumpit = lfb_row_get_dumpit,
		.policy = lfb_row_get_policy,
		.maxattr = ARRAY_SIZE(lfb_row_get_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_GLOBAL_SET,
		.doit = lfb_global_set_doit,
		.policy = lfb_global_policy,
		.maxattr = ARRAY_SIZE(lfb_global_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_GLOBAL_GET,
		.doit = lfb_global_get_doit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_PACKET_SEND,
		.doit = lfb_packet_send_doit,
		.policy = lfb_send_policy,
		.maxattr = ARRAY_SIZE(lfb_send_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LFB_TRACE,
		.doit = lfb_trace_doit,
		.policy = lfb_trace_policy,
		.maxattr = ARRAY_SIZE(lfb_trace_policy) - 1,
	},
	{
		.cmd = KFE_CMD_LOG_SET,
		.doit = kfe_log_set_doit,
		.policy = kfe_log_policy,
		.maxattr = KFE_A_LOG_MAX,
	},
	{
		.cmd = KFE_CMD_LOCK,
		.doit = kfe_lock_doit,
		.policy = kfe_empty_policy,
		.maxattr = ARRAY_SIZE(kfe_empty_policy) - 1,
	},
};

static const struct genl_multicast_group kfe_nl_groups[] = {
	[KFE_NLGRP_BFD] = { .name = KFE_MCGRP_BFD },
	[KFE_NLGRP_PACKET] = { .name = KFE_MCGRP_PACKET,
			       .flags = GENL_MCAST_CAP_NET_ADMIN },
};

struct genl_family kfe_nl_family __ro_after_init = {
	.name = KFE_FAMILY_NAME,
	.version = KFE_FAMILY_VERSION,
	.module = THIS_MODULE,
	.netnsok = true,
	.parallel_ops = true,
	.ops = kfe_nl_ops,
	.n_ops = ARRAY_SIZE(kfe_nl_ops),
	.mcgrps = kfe_nl_groups,
	.n_mcgrps = ARRAY_SIZE(kfe_nl_groups),
};

/* The test of GENL_UNS_ADMIN_PERM, which would refuse without saying why. */
int kfe_nl_permit(struct sk_buff *skb, struct genl_info *info)
{
	if (netlink_net_capable(skb, CAP_NET_ADMIN))
		return 0;
	return kfe_nl_refuse(info, -EPERM,
			     "CAP_NET_ADMIN is needed in this namespace");
}

/* A reply with room for @size bytes of attributes, or NULL. */
struct sk_buff *kfe_nl_reply_new(struct genl_info *info, size_t size)
{
	struct sk_buff *reply = genlmsg_new(size, GFP_KERNEL);

	if (reply && !genlmsg_put_reply(reply, info, &kfe_nl_family, 0,
					info->genlhdr->cmd)) {
		nlmsg_free(reply);
		return NULL;
	}
	return reply;
}

/**
 * kfe_nl_finish() - end a request; every handler returns through here
 * @info: the request
 * @reply: from kfe_nl_reply_new(), or NULL; consumed
 * @err: the handler's result
 *
 * Return: the result for the caller's acknowledgment.
 */
int kfe_nl_finish(struct genl_info *info, struct sk_buff *reply, int err)
{
	if (err) {
		if (err == -ENOMEM)
			GENL_SET_ERR_MSG(info, "Out of memory");
		else if (!info->extack->_msg)
			GENL_SET_ERR_MSG(info, "Internal error");
		kfe_log(netlink, INFO, "command %u from port %u refused: %s",
			info->genlhdr->cmd, info->snd_portid,
			info->extack->_msg);
		nlmsg_free(reply);
		return err;
	}

	kfe_log(netlink, DEBUG, "command %u from port %u done",
		info->genlhdr->cmd, info->snd_portid);
	if (!reply)
		return 0;
	nlmsg_end(reply, (struct nlmsghdr *)reply->data);
	return genlmsg_reply(reply, info);
}
