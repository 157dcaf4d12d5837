// SPDX-License-Identifier: GPL-2.0
/* The host keeps what Linux would deliver locally. */
#include <linux/inetdevice.h>
#include <linux/udp.h>
#include <net/addrconf.h>
#include <net/fib_notifier.h>
#include <net/ip_fib.h>
#include <net/route.h>

#include "bfd/proto/packet.h"
#include "host.h"
#include "table.h"

#define LFB_BLOCK_BITS 16

static DEFINE_MUTEX(lfb_host_lock);

static int lfb_host_event(struct notifier_block *block, unsigned long event,
			  void *ptr)
{
	const struct fib_entry_notifier_info *route = ptr;
	struct lfb_host *host = container_of(block, struct lfb_host, notifier);
	u32 first, count;

	if (route->info.family != AF_INET ||
	    (event != FIB_EVENT_ENTRY_REPLACE &&
	     event != FIB_EVENT_ENTRY_ADD) ||
	    route->type == RTN_UNICAST)
		return NOTIFY_DONE;
	first = route->dst >> (32 - LFB_BLOCK_BITS);
	for (count = 1 << max(LFB_BLOCK_BITS - route->dst_len, 0); count--;)
		set_bit(first + count, host->blocks);
	return NOTIFY_DONE;
}

/* Before the first port, and without RTNL, which the kernel takes here. */
int lfb_host_start(struct lfb_host *host, struct net *net)
{
	int err = 0;

	mutex_lock(&lfb_host_lock);
	if (host->blocks)
		goto out;
	host->blocks = bitmap_zalloc(1 << LFB_BLOCK_BITS, LFB_GFP);
	host->notifier.notifier_call = lfb_host_event;
	err = host->blocks ?
		      register_fib_notifier(net, &host->notifier, NULL, NULL) :
		      -ENOMEM;
	/* Routes that keep changing while they are listed must not keep ports away. */
	if (err == -EBUSY) {
		bitmap_fill(host->blocks, 1 << LFB_BLOCK_BITS);
		host->notifier.notifier_call = NULL;
		err = 0;
	} else if (err) {
		bitmap_free(host->blocks);
		host->blocks = NULL;
	}
out:
	mutex_unlock(&lfb_host_lock);
	return err;
}

/* No port is left. */
void lfb_host_stop(struct lfb_host *host, struct net *net)
{
	if (host->blocks && host->notifier.notifier_call)
		unregister_fib_notifier(net, &host->notifier);
	bitmap_free(host->blocks);
}

/* BFD offers a peer to loop its echoes where Linux forwards, RFC 5881 4. */
static bool lfb_is_echo(const struct sk_buff *skb, u32 offset, u8 protocol,
			u8 ttl)
{
	const struct udphdr *udp;
	struct udphdr copy;

	if (protocol != IPPROTO_UDP || ttl != BFD_TTL)
		return false;
	udp = skb_header_pointer(skb, offset, sizeof(copy), &copy);
	return udp && udp->dest == htons(BFD_ECHO_PORT);
}

static bool lfb_ipv4_is_for_host(const struct lfb_host *host,
				 const struct sk_buff *skb,
				 struct net_device *dev)
{
	struct in_device *in_dev;
	const struct iphdr *ip;
	struct iphdr copy;
	u32 type;

	ip = skb_header_pointer(skb, 0, sizeof(copy), &copy);
	if (!ip)
		return false;
	if (ipv4_is_multicast(ip->daddr) || ipv4_is_lbcast(ip->daddr))
		return true;
	/* Networks 0 and 127 are for the validator to count. */
	if (test_bit(ntohl(ip->daddr) >> (32 - LFB_BLOCK_BITS), host->blocks) &&
	    !lfb_ipv4_is_internal(ip->daddr)) {
		type = inet_addr_type_dev_table(dev_net(dev), dev, ip->daddr);
		if (type == RTN_LOCAL || type == RTN_BROADCAST)
			return true;
	}
	in_dev = __in_dev_get_rcu(dev);
	return in_dev && IN_DEV_FORWARD(in_dev) &&
	       lfb_is_echo(skb, ip->ihl * 4, ip->protocol, ip->ttl);
}

static bool lfb_ipv6_is_for_host(const struct sk_buff *skb,
				 struct net_device *dev)
{
	const struct ipv6hdr *ip;
	struct ipv6hdr copy;

	ip = skb_header_pointer(skb, 0, sizeof(copy), &copy);
	if (!ip || !__in6_dev_get(dev))
		return false;
	if (ipv6_addr_is_multicast(&ip->daddr) ||
	    (ipv6_chk_addr(dev_net(dev), &ip->daddr, dev, false) &&
	     !ipv6_addr_loopback(&ip->daddr)))
		return true;
	return READ_ONCE(dev_net(dev)->ipv6.devconf_all->forwarding) &&
	       lfb_is_echo(skb, sizeof(*ip), ip->nexthdr, ip->hop_limit);
}

bool lfb_is_for_host(const struct lfb_host *host, const struct sk_buff *skb)
{
	struct net_device *dev = skb->dev;

	if (skb_vlan_tag_present(skb))
		dev = lfb_vlan_dev(dev, skb_vlan_tag_get_id(skb)) ?: dev;
	if (skb->protocol == htons(ETH_P_IP))
		return lfb_ipv4_is_for_host(host, skb, dev);
	return skb->protocol == htons(ETH_P_IPV6) &&
	       lfb_ipv6_is_for_host(skb, dev);
}
