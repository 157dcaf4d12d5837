// SPDX-License-Identifier: GPL-2.0
/* EtherPHYCop, RFC 6956 5.1.1: an LFB's hold on an interface. Speed, duplex and
 * the like are the interface's own, and user space sets them there.
 */
#include <linux/etherdevice.h>
#include <linux/if_arp.h>
#include <linux/rtnetlink.h>
#include <net/l3mdev.h>

#include "builtin.h"
#include "lfb/core/datapath.h"
#include "log.h"
#include "port.h"

static struct lfb_phy *lfb_phy(const struct lfb *lfb)
{
	return lfb_priv(lfb);
}

#define lfb_for_each_phy(lfb, instance, dp) \
	xa_for_each(&(dp)->instances[KFE_LFB_CLASS_PHY], instance, lfb)

static struct lfb *lfb_phy_of(struct lfb_datapath *dp,
			      const struct net_device *dev)
{
	unsigned long instance;
	struct lfb *lfb;

	lfb_for_each_phy(lfb, instance, dp)
		if (lfb_dev(lfb) == dev)
			break;
	return lfb;
}

/* No two have one name, whether they have their interfaces or wait for them. */
static struct lfb *lfb_phy_named(struct lfb_datapath *dp, const char *name)
{
	unsigned long instance;
	struct lfb *lfb;

	lfb_for_each_phy(lfb, instance, dp)
		if (!strcmp(lfb_phy(lfb)->ifname, name))
			break;
	return lfb;
}

/* The one that waits for @dev, by any of its names. */
static struct lfb *lfb_phy_awaiting(struct lfb_datapath *dp,
				    const struct net_device *dev)
{
	struct lfb *lfb = lfb_phy_named(dp, dev->name);
	unsigned long instance;

	if (lfb)
		return __dev_get_by_name(dp->net, dev->name) == dev ? lfb :
								      NULL;
	lfb_for_each_phy(lfb, instance, dp)
		if (!lfb_dev(lfb) &&
		    __dev_get_by_name(dp->net, lfb_phy(lfb)->ifname) == dev)
			break;
	return lfb;
}

/* By its master, for its own flags lag behind when it leaves. */
static int lfb_port_check(struct net_device *dev,
			  struct netlink_ext_ack *extack)
{
	const struct net_device *master = netdev_master_upper_dev_get(dev);

	if (dev->type != ARPHRD_ETHER)
		return kfe_refuse(extack, -EOPNOTSUPP,
				  "Only an Ethernet interface can be a port");
	if (master &&
	    (netif_is_lag_master(master) || netif_is_bridge_master(master)))
		return kfe_refuse(
			extack, -EBUSY,
			"This interface is in a bond or a bridge; make that the port");
	return 0;
}

/* The notifier lets go of @dev in time, so no reference is needed. */
static int lfb_phy_attach(struct lfb *lfb, struct net_device *dev,
			  struct netlink_ext_ack *extack)
{
	struct lfb_phy *phy = lfb_priv(lfb);
	int err = lfb_port_check(dev, extack);

	if (err)
		return err;
	/* After the operator's filters, and micro-BFD's. */
	phy->hook = (struct nf_hook_ops){
		.hook = lfb_port_hook,
		.dev = dev,
		.priv = lfb,
		.pf = NFPROTO_NETDEV,
		.hooknum = NF_NETDEV_INGRESS,
		.priority = INT_MAX,
	};
	err = nf_register_net_hook(dev_net(dev), &phy->hook);
	if (err)
		return kfe_refuse(
			extack, err,
			"The interface's ingress hook is not to be had");
	/* What LRO has merged cannot be taken apart again. */
	dev_disable_lro(dev);
	strscpy(phy->ifname, dev->name, sizeof(phy->ifname));
	rcu_assign_pointer(lfb->dev, dev);
	return 0;
}

static int lfb_filter_add(struct net_device *dev, const u8 *mac)
{
	return is_multicast_ether_addr(mac) ? dev_mc_add(dev, mac) :
					      dev_uc_add(dev, mac);
}

static void lfb_filter_del(struct net_device *dev, const u8 *mac)
{
	if (is_multicast_ether_addr(mac))
		dev_mc_del(dev, mac);
	else
		dev_uc_del(dev, mac);
}

/* Make the interface receive what @mac_in, which may be NULL, accepts. */
static void lfb_phy_filter(struct lfb *lfb, struct lfb *mac_in)
{
	struct net_device *dev = lfb_dev(lfb);
	u8 macs[LFB_MAX_LOCAL_MACS][ETH_ALEN];
	struct lfb_phy *phy = lfb_priv(lfb);
	const struct lfb_mac_settings *settings;
	const struct lfb_mac_address *address;
	bool promiscuous = false;
	unsigned long index;
	u32 i, count = 0;

	/* The filter counts references, so what stays is never missing. */
	if (mac_in) {
		settings = xa_load(&mac_in->tables[LFB_MAC_SETTINGS].rows, 0);
		promiscuous = settings->promiscuous;
		xa_for_each(&mac_in->tables[LFB_MAC_ADDRESSES].rows, index,
			    address) {
			if (ether_addr_equal(address->mac, dev->dev_addr))
				continue;
			if (lfb_filter_add(dev, address->mac))
				promiscuous = true;
			else
				memcpy(macs[count++], address->mac, ETH_ALEN);
		}
	}
	if (promiscuous != phy->promiscuous &&
	    !dev_set_promiscuity(dev, promiscuous ? 1 : -1))
		phy->promiscuous = promiscuous;
	for (i = 0; i < phy->mac_count; i++)
		lfb_filter_del(dev, phy->macs[i]);
	memcpy(phy->macs, macs, count * ETH_ALEN);
	phy->mac_count = count;
}

/* Its partner is the mac-in that it feeds. */
static void lfb_phy_compile(const struct lfb_graph *graph,
			    struct lfb_vertex *vertex)
{
	const struct lfb_vertex *next = vertex->outputs[0].to;

	vertex->port = vertex->lfb;
	if (lfb_class_at(next) == KFE_LFB_CLASS_MAC_IN)
		vertex->partner = next->lfb;
}

static void lfb_phy_settle(struct lfb *lfb)
{
	if (lfb_dev(lfb))
		lfb_phy_filter(lfb, lfb_vertex_of(lfb)->partner);
}

static void lfb_phy_detach(struct lfb *lfb)
{
	struct net_device *dev = lfb_dev(lfb);
	struct lfb_phy *phy = lfb_priv(lfb);

	if (!dev)
		return;
	lfb_phy_filter(lfb, NULL);
	nf_unregister_net_hook(dev_net(dev), &phy->hook);
	RCU_INIT_POINTER(lfb->dev, NULL);
}

static int lfb_phy_init(struct lfb *lfb, struct nlattr **attrs,
			struct netlink_ext_ack *extack)
{
	const struct nlattr *name = attrs[KFE_A_LFB_IFNAME];
	struct net *net = lfb->dp->net;
	struct net_device *dev;
	const char *ifname;

	dev = name ? __dev_get_by_name(net, nla_data(name)) :
		     __dev_get_by_index(net, lfb->instance);
	if (!dev && !name)
		return kfe_refuse(
			extack, -ENXIO,
			"No interface has this instance as its index");
	ifname = dev ? dev->name : nla_data(name);
	if (lfb_phy_named(lfb->dp, ifname))
		return kfe_refuse(extack, -EEXIST,
				  "This interface is a port already");
	if (lfb_attr_u32(attrs[KFE_A_LFB_MAY_WAIT]) && *ifname &&
	    (!dev || lfb_port_check(dev, NULL))) {
		strscpy(lfb_phy(lfb)->ifname, ifname, IFNAMSIZ);
		NL_SET_ERR_MSG(
			extack,
			"The interface is missing, or cannot be a port now; the port waits");
		return 0;
	}
	if (!dev)
		return kfe_refuse_attr(extack, name, -ENXIO,
				       "No such interface");
	return lfb_phy_attach(lfb, dev, extack);
}

static int lfb_phy_report(struct lfb *lfb, struct sk_buff *skb)
{
	const struct net_device *vrf;
	int err;

	rcu_read_lock();
	vrf = l3mdev_master_dev_rcu(lfb_dev(lfb));
	err = vrf ? nla_put_string(skb, KFE_A_LFB_VRF, vrf->name) : 0;
	rcu_read_unlock();
	return err   ?:
		       nla_put_string(skb, KFE_A_LFB_IFNAME,
				      lfb_phy(lfb)->ifname);
}

const struct lfb_class lfb_phy_class = {
	.id = KFE_LFB_CLASS_PHY,
	.inputs = { LFB_FRAME },
	.outputs = { LFB_FRAME },
	.has_interface = true,
	.priv_size = sizeof(struct lfb_phy),
	.process = lfb_port_send,
	.init = lfb_phy_init,
	.compile = lfb_phy_compile,
	.settle = lfb_phy_settle,
	.stop = lfb_phy_detach,
	.report = lfb_phy_report,
};

/* A port follows a rename, unless another one waits for the new name. */
static bool lfb_phy_keeps(struct lfb *lfb, struct net_device *dev)
{
	const struct lfb *named = lfb_phy_named(lfb->dp, dev->name);

	return !lfb_port_check(dev, NULL) && (!named || named == lfb);
}

static void lfb_port_follow(struct lfb_datapath *dp, struct net_device *dev,
			    unsigned long event)
{
	struct lfb *lfb = lfb_phy_of(dp, dev);

	if (lfb && event != NETDEV_UNREGISTER && lfb_phy_keeps(lfb, dev)) {
		strscpy(lfb_phy(lfb)->ifname, dev->name, IFNAMSIZ);
		lfb_phy_settle(lfb);
		return;
	}
	if (lfb) {
		kfe_log(lfb, NOTICE, "port %s is gone", lfb_phy(lfb)->ifname);
		lfb_phy_detach(lfb);
	}
	/* An interface that is going has lost its names, whatever the event. */
	lfb = event == NETDEV_UNREGISTER ? NULL : lfb_phy_awaiting(dp, dev);
	if (!lfb)
		return;
	if (lfb_phy_attach(lfb, dev, NULL)) {
		kfe_log(lfb, WARNING, "%s cannot be a port now", dev->name);
		return;
	}
	lfb_phy_settle(lfb);
	kfe_log(lfb, NOTICE, "port %s is back", dev->name);
}

/* What we do to an interface under the lock raises none of these events. */
static int lfb_port_event(struct notifier_block *block, unsigned long event,
			  void *ptr)
{
	struct net_device *dev = netdev_notifier_info_to_dev(ptr);
	struct lfb_datapath *dp = lfb_datapath_of(dev_net(dev));

	switch (event) {
	case NETDEV_REGISTER:
	case NETDEV_UNREGISTER:
	case NETDEV_CHANGENAME:
	case NETDEV_CHANGEADDR:
	case NETDEV_CHANGEUPPER:
	case NETDEV_UP:
		mutex_lock(&dp->lock);
		lfb_port_follow(dp, dev, event);
		mutex_unlock(&dp->lock);
	}
	return NOTIFY_DONE;
}

struct notifier_block lfb_port_notifier = {
	.notifier_call = lfb_port_event,
};
