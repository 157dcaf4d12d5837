// SPDX-License-Identifier: GPL-2.0
/* The bfd-* operations that change no configuration. */
#include "bfd/session/report.h"
#include "control.h"
#include "keys.h"
#include "select.h"

static bool bfd_nl_put_session(struct sk_buff *skb, void *entry)
{
	struct bfd_session *s = entry;
	int err;

	spin_lock_bh(&s->lock);
	err = bfd_report_session(skb, s);
	spin_unlock_bh(&s->lock);
	return err || bfd_keys_put_files(skb, KFE_A_BFD_KEY_FILE, s->auth) ||
	       (bfd_session_would_wait(s) &&
		nla_put_u32(skb, KFE_A_BFD_MAY_WAIT, true));
}

typedef int bfd_nl_fn(struct bfd_session *s, struct genl_info *info,
		      struct sk_buff *reply);

/* Run @fn on the session that the request selects. */
static int bfd_nl_call(struct genl_info *info, bfd_nl_fn *fn,
		       struct sk_buff *reply)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct bfd_selector sel;
	struct bfd_session *s;
	int err;

	err = bfd_select_parse(&sel, table->net, info->attrs, info->extack);
	if (err)
		return err;
	mutex_lock(&table->lock);
	s = bfd_select_one(table, &sel, info->extack);
	err = PTR_ERR_OR_ZERO(s) ?: fn(s, info, reply);
	mutex_unlock(&table->lock);
	return err;
}

static int bfd_nl_poll(struct bfd_session *s, struct genl_info *info,
		       struct sk_buff *reply)
{
	if (s->path.kind == KFE_BFD_KIND_ECHO_ONLY || s->path.target)
		return kfe_nl_refuse(
			info, -EINVAL,
			"This kind of session has no peer to poll");
	if (bfd_session_poll(s))
		return kfe_nl_refuse(info, -ENOTCONN, "The session is not Up");
	return 0;
}

int kfe_nl_bfd_poll_doit(struct sk_buff *skb, struct genl_info *info)
{
	return kfe_nl_finish(info, NULL, bfd_nl_call(info, bfd_nl_poll, NULL));
}

static int bfd_nl_get(struct bfd_session *s, struct genl_info *info,
		      struct sk_buff *reply)
{
	return bfd_nl_put_session(reply, s) ? -EMSGSIZE : 0;
}

int kfe_nl_bfd_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	const struct nlattr *paging = info->attrs[KFE_A_BFD_FIRST_ID] ?:
					      info->attrs[KFE_A_BFD_LIMIT];
	struct sk_buff *reply = kfe_nl_reply_new(info, GENLMSG_DEFAULT_SIZE);
	int err = reply ? 0 : -ENOMEM;

	/* Linux 6.1 has one policy for a command and its dump. */
	if (paging)
		err = kfe_refuse_attr(info->extack, paging, -EINVAL,
				      "only a dump takes this attribute");
	return kfe_nl_finish(info, reply,
			     err ?: bfd_nl_call(info, bfd_nl_get, reply));
}

int kfe_nl_bfd_stats_get_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply = kfe_nl_reply_new(info, GENLMSG_DEFAULT_SIZE);
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	int err = -ENOMEM;

	if (reply) {
		mutex_lock(&table->lock);
		err = bfd_report_stats(reply, table);
		mutex_unlock(&table->lock);
	}
	return kfe_nl_finish(info, reply, err);
}

static int bfd_nl_dump_one(struct sk_buff *skb, struct netlink_callback *cb,
			   void *entry, bfd_nl_put_fn *put)
{
	const struct genlmsghdr *request = nlmsg_data(cb->nlh);
	void *header;

	header = genlmsg_put(skb, NETLINK_CB(cb->skb).portid,
			     cb->nlh->nlmsg_seq, &kfe_nl_family, NLM_F_MULTI,
			     request->cmd);
	if (!header)
		return -EMSGSIZE;
	if (put(skb, entry)) {
		genlmsg_cancel(skb, header);
		return -EMSGSIZE;
	}
	genl_dump_check_consistent(cb, header);
	genlmsg_end(skb, header);
	return 0;
}

/* Of an index of the table; cb->args[0] is the id of the last that was sent. */
int bfd_nl_dump_all(struct sk_buff *skb, struct netlink_callback *cb,
		    struct xarray *entries, bfd_nl_put_fn *put)
{
	struct bfd_table *table = bfd_table_of(sock_net(cb->skb->sk));
	unsigned long id = cb->args[0];
	void *entry;

	mutex_lock(&table->lock);
	cb->seq = table->generation;
	while ((entry = xa_find_after(entries, &id, U32_MAX, XA_PRESENT)) &&
	       !bfd_nl_dump_one(skb, cb, entry, put))
		cb->args[0] = id;
	mutex_unlock(&table->lock);
	return skb->len;
}

/* cb->args holds the id of the last session that was sent, and their number. */
int kfe_nl_bfd_get_dumpit(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct bfd_table *table = bfd_table_of(sock_net(cb->skb->sk));
	struct nlattr **attrs = genl_info_dump(cb)->attrs;
	unsigned long id = cb->args[0], limit = ULONG_MAX;
	struct bfd_selector sel;
	struct bfd_session *s;
	int err;

	err = bfd_select_parse(&sel, table->net, attrs, cb->extack);
	if (err)
		return err;
	if (attrs[KFE_A_BFD_FIRST_ID] && !id)
		id = max(nla_get_u32(attrs[KFE_A_BFD_FIRST_ID]), 1U) - 1;
	if (attrs[KFE_A_BFD_LIMIT])
		limit = nla_get_u32(attrs[KFE_A_BFD_LIMIT]);

	mutex_lock(&table->lock);
	cb->seq = table->generation;
	while (cb->args[1] < limit && (s = bfd_select_next(table, &sel, &id))) {
		err = bfd_nl_dump_one(skb, cb, s, bfd_nl_put_session);
		if (err)
			break;
		cb->args[0] = id;
		cb->args[1]++;
	}
	mutex_unlock(&table->lock);

	/* A full buffer asks for another call. */
	return err && skb->len ? (int)skb->len : err;
}
