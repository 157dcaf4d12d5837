// SPDX-License-Identifier: GPL-2.0
/* lfb-trace: a described frame takes the real way, and leaves no mark. */
#include <linux/etherdevice.h>
#include <linux/if_vlan.h>

#include "lfb/core/datapath.h"
#include "netlink.h"
#include "port.h"

/* A step with every metadatum. */
#define LFB_STEP_SIZE (64 + LFB_META_PLACES * 32)

/* As the stack would present it to the port. Consumes @skb. */
static int lfb_trace_frame(struct genl_info *info, struct sk_buff *skb,
			   struct lfb_trace *trace)
{
	const struct lfb_vertex *vertex = lfb_graph_find(
		lfb_graph_of(lfb_datapath_of(genl_info_net(info))),
		KFE_LFB_CLASS_PHY,
		nla_get_u32(info->attrs[KFE_A_LFB_PACKET_INSTANCE]));
	struct lfb *phy = vertex ? vertex->lfb : NULL;
	struct net_device *dev = lfb_dev(phy);

	if (!dev) {
		kfree_skb(skb);
		return kfe_nl_refuse(info, -ENODEV,
				     "No such port, or its interface is gone");
	}
	skb->protocol = eth_type_trans(skb, dev);
	skb_reset_network_header(skb);
	skb_reset_mac_len(skb);
	if (eth_type_vlan(skb->protocol))
		skb = skb_vlan_untag(skb);
	if (!skb)
		return kfe_nl_refuse(info, -EINVAL,
				     "The frame ends in its VLAN tag");
	if (lfb_port_receive(phy, skb, trace)) {
		trace->fate = KFE_LFB_FATE_LINUX;
		consume_skb(skb);
	}
	return 0;
}

static int lfb_trace(struct genl_info *info, struct sk_buff *reply)
{
	const struct nlattr *data = info->attrs[KFE_A_LFB_PACKET_DATA];
	struct lfb_trace trace = { .reply = reply, .reason = -1 };
	struct sk_buff *skb;
	int err;

	if (!data || !info->attrs[KFE_A_LFB_PACKET_INSTANCE])
		return kfe_nl_refuse(info, -EINVAL,
				     "An instance and a frame are required");
	skb = lfb_skb_from(data);
	if (!skb || !reply) {
		kfree_skb(skb);
		return -ENOMEM;
	}
	rcu_read_lock();
	local_bh_disable();
	err = lfb_trace_frame(info, skb, &trace);
	local_bh_enable();
	rcu_read_unlock();

	err = err ?: nla_put_u32(reply, KFE_A_LFB_PACKET_FATE, trace.fate);
	if (!err && trace.reason >= 0)
		err = nla_put_u32(reply, KFE_A_LFB_PACKET_REASON, trace.reason);
	if (!err && trace.ifindex)
		err = nla_put_u32(reply, KFE_A_LFB_PACKET_IFINDEX,
				  trace.ifindex);
	return err;
}

int kfe_nl_lfb_trace_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct sk_buff *reply =
		kfe_nl_reply_new(info, (KFE_LFB_MAX_STEPS + 2) * LFB_STEP_SIZE);

	return kfe_nl_finish(info, reply, lfb_trace(info, reply));
}
