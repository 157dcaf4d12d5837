// SPDX-License-Identifier: GPL-2.0
/* RedirectIn and RedirectOut, RFC 6956 5.4: packets from and for user space. */
#include "builtin.h"
#include "lfb/core/datapath.h"
#include "netlink.h"
#include "port.h"

/* With its metadata, it still fits an attribute and a ForCES TLV. */
#define LFB_MAX_REDIRECTED 64000
#define LFB_META_SIZE (LFB_META_PLACES * 32)

static bool lfb_redirect_closed;

/* Before the family is unregistered. */
void lfb_redirect_close(void)
{
	WRITE_ONCE(lfb_redirect_closed, true);
	synchronize_net();
}

static bool lfb_redirect_allows(struct lfb *lfb)
{
	return lfb_rate_allows(lfb_priv(lfb),
			       READ_ONCE(lfb->dp->redirect_rate));
}

static struct sk_buff *lfb_redirect_message(const struct lfb_packet *pkt)
{
	u32 len = pkt->skb->len;
	struct sk_buff *msg = genlmsg_new(nla_total_size(len) + LFB_META_SIZE,
					  GFP_ATOMIC | __GFP_NOWARN);
	struct nlattr *data = NULL;
	void *header;

	if (!msg)
		return NULL;
	header = genlmsg_put(msg, 0, 0, &kfe_nl_family, 0,
			     KFE_CMD_LFB_PACKET_NTF);
	if (header &&
	    !nla_put_u32(msg, KFE_A_LFB_PACKET_INSTANCE,
			 pkt->at->lfb->instance) &&
	    !lfb_meta_put(&pkt->meta, msg, KFE_A_LFB_PACKET_METADATA))
		data = nla_reserve(msg, KFE_A_LFB_PACKET_DATA, len);
	if (!data || skb_copy_bits(pkt->skb, 0, nla_data(data), len)) {
		nlmsg_free(msg);
		return NULL;
	}
	genlmsg_end(msg, header);
	return msg;
}

static int lfb_redirect_one(struct lfb_packet *pkt)
{
	struct lfb *lfb = pkt->at->lfb;
	struct sk_buff *msg;

	if (pkt->skb->len > LFB_MAX_REDIRECTED)
		return lfb_drop(pkt, KFE_LFB_REASON_TOO_BIG);
	if (!lfb_redirect_allows(lfb))
		return lfb_drop(pkt, KFE_LFB_REASON_RATE_LIMIT);
	msg = lfb_redirect_message(pkt);
	if (!msg)
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	if (genlmsg_multicast_netns(&kfe_nl_family, lfb->dp->net, msg, 0,
				    KFE_NLGRP_PACKET, GFP_ATOMIC))
		return lfb_drop(pkt, KFE_LFB_REASON_QUEUE_FULL);
	consume_skb(pkt->skb);
	return LFB_TAKEN;
}

static int lfb_redirect_out_process(struct lfb_packet *pkt)
{
	pkt->intact = false;
	if (READ_ONCE(lfb_redirect_closed) ||
	    !genl_has_listeners(&kfe_nl_family, pkt->at->lfb->dp->net,
				KFE_NLGRP_PACKET))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_LISTENER);
	if (pkt->trace)
		return lfb_end_trace(pkt, KFE_LFB_FATE_REDIRECTED);
	return lfb_process_segments(pkt, lfb_redirect_one);
}

const struct lfb_class lfb_redirect_out_class = {
	.id = KFE_LFB_CLASS_REDIRECT_OUT,
	.inputs = { LFB_ANY },
	.priv_size = sizeof(struct lfb_rate),
	.process = lfb_redirect_out_process,
};

const struct lfb_class lfb_redirect_in_class = {
	.id = KFE_LFB_CLASS_REDIRECT_IN,
	.outputs = { LFB_ANY },
	.group_output = true,
	.priv_size = sizeof(struct lfb_rate),
};

static int lfb_redirect_parse(struct genl_info *info, struct lfb_meta *meta)
{
	const struct nlattr *attr, *value;
	int rest, err;

	nlmsg_for_each_attr(attr, info->nlhdr, GENL_HDRLEN, rest) {
		if (nla_type(attr) != KFE_A_LFB_PACKET_METADATA)
			continue;
		value = nla_find_nested(attr, KFE_A_LFB_METADATUM_VALUE);
		err = value ? lfb_meta_decode(
				      meta,
				      lfb_attr_u32(nla_find_nested(
					      attr, KFE_A_LFB_METADATUM_ID)),
				      nla_data(value), nla_len(value)) :
			      -EINVAL;
		if (err == -ENOSPC)
			return kfe_refuse_attr(
				info->extack, attr, err,
				"A packet carries at most 4 metadata that are not standard");
		if (err)
			return kfe_refuse_attr(
				info->extack, attr, err,
				"This metadatum cannot have this value, or this length");
	}
	return 0;
}

/* Without an @instance, the lowest. */
static const struct lfb_vertex *lfb_redirect_find(const struct lfb_graph *graph,
						  const struct nlattr *instance)
{
	const struct lfb_vertex *vertex;

	if (!graph)
		return NULL;
	lfb_for_each_vertex_of(vertex, graph, KFE_LFB_CLASS_REDIRECT_IN)
		if (!instance || vertex->instance == nla_get_u32(instance))
			return vertex;
	return NULL;
}

/* Under RCU. What becomes of the packet in the graph is not the sender's error. */
static int lfb_redirect_in(struct genl_info *info, struct lfb_packet *pkt)
{
	const struct nlattr *instance = info->attrs[KFE_A_LFB_PACKET_INSTANCE];
	struct lfb_datapath *dp = lfb_datapath_of(genl_info_net(info));
	struct lfb *lfb;
	int err = 0;

	pkt->at = lfb_redirect_find(lfb_graph_of(dp), instance);
	if (!pkt->at) {
		kfree_skb(pkt->skb);
		return kfe_nl_refuse(
			info, -ENODEV,
			"There is no RedirectIn to take the packet");
	}
	lfb = pkt->at->lfb;
	this_cpu_inc(lfb->counters[LFB_COUNT_PACKETS]);
	if (!READ_ONCE(dp->admin_up)) {
		lfb_note(pkt, KFE_LFB_REASON_ADMIN_DOWN);
		err = kfe_nl_refuse(info, -ENETDOWN,
				    "The datapath is switched off");
	} else if (!lfb_meta_has(&pkt->meta, KFE_LFB_META_REDIRECT_INDEX)) {
		lfb_note(pkt, KFE_LFB_REASON_NO_METADATA);
		err = kfe_nl_refuse(
			info, -EINVAL,
			"A RedirectIndex, metadatum 14, is required");
	} else if (!lfb_redirect_allows(lfb)) {
		lfb_note(pkt, KFE_LFB_REASON_RATE_LIMIT);
		err = kfe_nl_refuse(
			info, -ENOBUFS,
			"The rate of redirected packets is exceeded");
	}
	pkt->index = lfb_meta_get(&pkt->meta, KFE_LFB_META_REDIRECT_INDEX);
	pkt->meta.present &= ~BIT(KFE_LFB_META_REDIRECT_INDEX);
	lfb_walk(pkt, err ? LFB_DROP : 0);
	return err;
}

static int lfb_packet_send(struct genl_info *info)
{
	const struct nlattr *data = info->attrs[KFE_A_LFB_PACKET_DATA];
	struct lfb_packet pkt = { .share = LFB_SHARE };
	int err;

	if (!data)
		return kfe_nl_refuse(info, -EINVAL, "A packet is required");
	err = lfb_redirect_parse(info, &pkt.meta);
	if (err)
		return err;
	pkt.skb = lfb_skb_from(data);
	if (!pkt.skb)
		return -ENOMEM;
	pkt.skb->dev = genl_info_net(info)->loopback_dev;
	skb_reset_mac_header(pkt.skb);
	skb_reset_network_header(pkt.skb);

	rcu_read_lock();
	local_bh_disable();
	err = lfb_redirect_in(info, &pkt);
	local_bh_enable();
	rcu_read_unlock();
	return err;
}

int kfe_nl_lfb_packet_send_doit(struct sk_buff *skb, struct genl_info *info)
{
	return kfe_nl_finish(info, NULL, lfb_packet_send(info));
}
