/* SPDX-License-Identifier: GPL-2.0 */
/* Which packets on a port are the host's own. */
#ifndef KFE_LFB_HOST_H
#define KFE_LFB_HOST_H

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

int lfb_host_start(struct lfb_host *host, struct net *net);
void lfb_host_stop(struct lfb_host *host, struct net *net);
bool lfb_is_for_host(const struct lfb_host *host, const struct sk_buff *skb);

#endif /* KFE_LFB_HOST_H */
