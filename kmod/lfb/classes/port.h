/* SPDX-License-Identifier: GPL-2.0 */
/* Where the graph meets interfaces. */
#ifndef KFE_LFB_PORT_H
#define KFE_LFB_PORT_H

#include <linux/netfilter.h>

#include "lfb/core/datapath.h"

#define LFB_MAX_LOCAL_MACS 32

/**
 * struct lfb_phy - an EtherPHYCop; written under RTNL and the datapath's lock
 * @hook: registered on its interface
 * @ifname: the name of that, or the one that it waits for
 * @promiscuous: it has made the interface so
 * @mac_count: the number of @macs
 * @macs: what it has added to the interface's filter
 */
struct lfb_phy {
	struct nf_hook_ops hook;
	char ifname[IFNAMSIZ];
	bool promiscuous;
	u32 mac_count;
	u8 macs[LFB_MAX_LOCAL_MACS][ETH_ALEN];
};

/* The tables of a mac-in. */
enum {
	LFB_MAC_SETTINGS,
	LFB_MAC_ADDRESSES
};

struct lfb_mac_settings {
	struct lfb_row row;
	u32 admin_up;
	u32 bridging;
	u32 promiscuous;
};

struct lfb_mac_address {
	struct lfb_keyed_row keyed;
	u8 mac[ETH_ALEN];
};

/* With room for the headers that LFBs add, and aligned for a frame. */
static inline struct sk_buff *lfb_skb_from(const struct nlattr *data)
{
	struct sk_buff *skb = alloc_skb(
		LL_MAX_HEADER + NET_IP_ALIGN + nla_len(data), GFP_KERNEL);

	if (skb) {
		skb_reserve(skb, LL_MAX_HEADER + NET_IP_ALIGN);
		skb_put_data(skb, nla_data(data), nla_len(data));
	}
	return skb;
}

/* port.c */
extern struct notifier_block lfb_port_notifier;

/* port-rx.c */
unsigned int lfb_port_hook(void *priv, struct sk_buff *skb,
			   const struct nf_hook_state *state);
bool lfb_port_receive(struct lfb *phy, struct sk_buff *skb,
		      struct lfb_trace *trace);

/* port-tx.c */
int lfb_port_send(struct lfb_packet *pkt);

#endif /* KFE_LFB_PORT_H */
