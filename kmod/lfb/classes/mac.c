// SPDX-License-Identifier: GPL-2.0
/* EtherMACIn and EtherMACOut, RFC 6956 5.1.2 and 5.1.5. */
#include <linux/etherdevice.h>

#include "builtin.h"
#include "lfb/core/datapath.h"
#include "port.h"

enum {
	NORMAL_PATH_OUT,
	BRIDGING_PATH_OUT
};

/* Without a list, the address is that of the interface. */
static bool lfb_mac_is_local(struct lfb_packet *pkt)
{
	const struct lfb_table *addresses = lfb_table(pkt, LFB_MAC_ADDRESSES);
	const u8 *dst = pkt->skb->data;
	const struct net_device *dev;

	if (is_multicast_ether_addr(dst))
		return true;
	if (READ_ONCE(addresses->count))
		return lfb_table_by_key(addresses, ether_addr_to_u64(dst));
	dev = lfb_dev(pkt->at->port);
	return dev && ether_addr_equal_unaligned(dst, dev->dev_addr);
}

static int lfb_mac_in_process(struct lfb_packet *pkt)
{
	const struct lfb_mac_settings *settings =
		lfb_table_settings(lfb_table(pkt, LFB_MAC_SETTINGS));
	struct sk_buff *clone;

	if (unlikely(!settings->admin_up))
		return lfb_drop(pkt, KFE_LFB_REASON_ADMIN_DOWN);
	if (unlikely(pkt->framing == LFB_BARE ||
		     !pskb_may_pull(pkt->skb, ETH_HLEN)))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	pkt->framing = LFB_FRAMED;
	if (!settings->promiscuous && !lfb_mac_is_local(pkt))
		return lfb_drop(pkt, KFE_LFB_REASON_NOT_LOCAL);
	if (unlikely(settings->bridging)) {
		clone = lfb_unshare(pkt) ? skb_clone(pkt->skb, GFP_ATOMIC) :
					   NULL;
		if (clone)
			lfb_fork(pkt, clone, 2, BRIDGING_PATH_OUT);
		else
			lfb_note(pkt, KFE_LFB_REASON_NO_MEMORY);
	}
	return NORMAL_PATH_OUT;
}

static const struct lfb_field lfb_mac_settings_fields[] = {
	LFB_FIELD(ADMIN_UP, struct lfb_mac_settings, admin_up),
	LFB_FIELD(BRIDGING, struct lfb_mac_settings, bridging),
	LFB_FIELD(PROMISCUOUS, struct lfb_mac_settings, promiscuous),
	{},
};

static const struct lfb_table_type lfb_mac_settings_type = {
	.id = KFE_LFB_TABLE_SETTINGS,
	.row_size = sizeof(struct lfb_mac_settings),
	.fields = lfb_mac_settings_fields,
};

static int lfb_mac_address_check(const struct lfb *lfb, struct lfb_row *row,
				 struct netlink_ext_ack *extack)
{
	struct lfb_mac_address *address = (void *)row;

	address->keyed.key = ether_addr_to_u64(address->mac);
	return address->keyed.key ?
		       0 :
		       kfe_refuse(extack, -EINVAL,
				  "A local MAC address cannot be zero");
}

static const struct lfb_field lfb_mac_address_fields[] = {
	LFB_FIELD(MAC, struct lfb_mac_address, mac),
	{},
};

static const struct kfe_limit lfb_local_mac_limit = {
	LFB_MAX_LOCAL_MACS,
	"At most " __stringify(LFB_MAX_LOCAL_MACS) " local addresses fit"
};

static const struct lfb_table_type lfb_mac_address_type = {
	.id = KFE_LFB_TABLE_LOCAL_MACS,
	.row_size = sizeof(struct lfb_mac_address),
	.limit = &lfb_local_mac_limit,
	.fields = lfb_mac_address_fields,
	.keys = &lfb_hash_ops,
	.check = lfb_mac_address_check,
};

/* Its port is the phy that feeds it. */
static void lfb_mac_in_compile(const struct lfb_graph *graph,
			       struct lfb_vertex *vertex)
{
	const struct lfb_vertex *phy;

	vertex->port = NULL;
	lfb_for_each_vertex_of(phy, graph, KFE_LFB_CLASS_PHY)
		if (phy->outputs[0].to == vertex)
			vertex->port = phy->lfb;
}

const struct lfb_class lfb_mac_in_class = {
	.id = KFE_LFB_CLASS_MAC_IN,
	.inputs = { LFB_FRAME },
	.outputs = { LFB_FRAME, LFB_FRAME },
	.rows_need_rtnl = true,
	.tables = { &lfb_mac_settings_type, &lfb_mac_address_type },
	.process = lfb_mac_in_process,
	.compile = lfb_mac_in_compile,
};

/* Its MTU is that of the interface, which the phy enforces. */
static int lfb_mac_out_process(struct lfb_packet *pkt)
{
	const struct lfb *mac_in = pkt->at->partner;
	const struct lfb_mac_settings *settings;

	pkt->intact = false;
	if (!mac_in)
		return 0;
	settings = lfb_table_settings(&mac_in->tables[LFB_MAC_SETTINGS]);
	return likely(settings->admin_up) ?
		       0 :
		       lfb_drop(pkt, KFE_LFB_REASON_ADMIN_DOWN);
}

/* It obeys the mac-in that its phy feeds, or else that of its own instance. */
static void lfb_mac_out_compile(const struct lfb_graph *graph,
				struct lfb_vertex *vertex)
{
	const struct lfb_vertex *mac_in = NULL;

	if (vertex->port)
		mac_in = graph->vertices[vertex->port->position].outputs[0].to;
	if (lfb_class_at(mac_in) != KFE_LFB_CLASS_MAC_IN)
		mac_in = lfb_graph_find(graph, KFE_LFB_CLASS_MAC_IN,
					vertex->instance);
	vertex->partner = mac_in ? mac_in->lfb : NULL;
}

static int lfb_mac_out_report(struct lfb *lfb, struct sk_buff *skb)
{
	const struct lfb *mac_in = lfb_vertex_of(lfb)->partner;

	return mac_in ? nla_put_u32(skb, KFE_A_LFB_MAC_IN, mac_in->instance) :
			0;
}

const struct lfb_class lfb_mac_out_class = {
	.id = KFE_LFB_CLASS_MAC_OUT,
	.inputs = { LFB_FRAME },
	.outputs = { LFB_FRAME },
	.passes_on = true,
	.process = lfb_mac_out_process,
	.compile = lfb_mac_out_compile,
	.report = lfb_mac_out_report,
};
