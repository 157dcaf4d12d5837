/* SPDX-License-Identifier: GPL-2.0 */
/* Which packets on a port are the host's own. */
#ifndef KFE_LFB_HOST_H
#define KFE_LFB_HOST_H

#include <linux/if_vlan.h>
#include <linux/in.h>
#include <linux/notifier.h>
#include <linux/skbuff.h>

/**
 * struct lfb_host - what spares most IPv4 packets a lookup in Linux's FIB
 * @blocks: a bit for each /16 that has ever had a local or a broadcast route;
 *	NULL until the namespace has a datapath
 * @notifier: sets them
 */
struct lfb_host {
	unsigned long *blocks;
	struct notifier_block notifier;
};

/* RFC 1812 5.3.7: networks 0 and 127 are never on the wire. */
static inline bool lfb_ipv4_is_internal(__be32 addr)
{
	return !(addr & htonl(0xff000000)) || ipv4_is_loopback(addr);
}

/* The interface that has the addresses and neighbours of a VLAN, or NULL. */
static inline struct net_device *lfb_vlan_dev(struct net_device *dev, u32 vlan)
{
	return vlan ? __vlan_find_dev_deep_rcu(dev, htons(ETH_P_8021Q), vlan) :
		      dev;
}

int lfb_host_start(struct lfb_host *host, struct net *net);
void lfb_host_stop(struct lfb_host *host, struct net *net);
bool lfb_is_for_host(const struct lfb_host *host, const struct sk_buff *skb);

#endif /* KFE_LFB_HOST_H */
