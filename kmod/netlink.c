// SPDX-License-Identifier: GPL-2.0
/* The family, and what all its requests have in common. */
#include <linux/module.h>

#include "log.h"
#include "netlink.h"

/* A request's buffer is freed without being cleared. The attributes need not
 * have been validated. The spec bounds the depth.
 */
static void kfe_nl_wipe(struct nlattr *attrs, int len,
			const struct kfe_nl_secret *secrets)
{
	const struct kfe_nl_secret *secret;
	struct nlattr *attr;
	int left;

	nla_for_each_attr(attr, attrs, len, left) {
		for (secret = secrets; secret->attr; secret++) {
			if (secret->attr != nla_type(attr))
				continue;
			if (secret->inside)
				kfe_nl_wipe(nla_data(attr), nla_len(attr),
					    secret->inside);
			else
				memzero_explicit(nla_data(attr), nla_len(attr));
		}
	}
}

static void kfe_nl_post_doit(const KFE_GENL_OPS *op, struct sk_buff *skb,
			     struct genl_info *info)
{
	if (kfe_nl_secrets[op->cmd])
		kfe_nl_wipe(genlmsg_data(info->genlhdr),
			    genlmsg_len(info->genlhdr),
			    kfe_nl_secrets[op->cmd]);
}

/* The spec's permission flags are in internal_flags. In flags, they would make
 * generic netlink refuse a request without saying why, and leave its key.
 */
static int kfe_nl_pre_doit(const KFE_GENL_OPS *op, struct sk_buff *skb,
			   struct genl_info *info)
{
	if (op->internal_flags & GENL_ADMIN_PERM &&
	    !netlink_capable(skb, CAP_NET_ADMIN))
		GENL_SET_ERR_MSG(info, "The host's CAP_NET_ADMIN is needed");
	else if (op->internal_flags & GENL_UNS_ADMIN_PERM &&
		 !netlink_net_capable(skb, CAP_NET_ADMIN))
		GENL_SET_ERR_MSG(info,
				 "CAP_NET_ADMIN is needed in this namespace");
	else
		return 0;

	kfe_nl_post_doit(op, skb, info);
	return kfe_nl_finish(info, NULL, -EPERM);
}

struct genl_family kfe_nl_family __ro_after_init = {
	.name = KFE_FAMILY_NAME,
	.version = KFE_FAMILY_VERSION,
	.module = THIS_MODULE,
	.netnsok = true,
	.parallel_ops = true,
	.pre_doit = kfe_nl_pre_doit,
	.post_doit = kfe_nl_post_doit,
	.ops = kfe_nl_ops,
	.n_ops = ARRAY_SIZE(kfe_nl_ops),
	.mcgrps = kfe_nl_groups,
	.n_mcgrps = ARRAY_SIZE(kfe_nl_groups),
};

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
