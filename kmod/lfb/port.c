// SPDX-License-Identifier: GPL-2.0
/* EtherPHYCop, RFC 6956 5.1.1: an LFB's hold on an interface. Speed, duplex and
 * the like are the interface's own, and user space sets them there.
 */
#include <linux/etherdevice.h>
#include <linux/if_arp.h>
#include <linux/rtnetlink.h>

#include "../log.h"
#include "datapath.h"
#include "port.h"

struct net_device *lfb_phy_dev(const struct lfb *phy)
{
	return phy ? rcu_dereference_rtnl(
			     ((struct lfb_phy *)lfb_priv(phy))->dev) :
		     NULL;
}
EXPORT_SYMBOL_GPL(lfb_phy_dev);

/* That of @dev. With @waiting, that which waits for its name instead. */
static struct lfb *lfb_phy_of(struct net_device *dev, bool waiting)
{
	struct lfb_datapath *dp = lfb_datapath_of(dev_net(dev));
	unsigned long instance;
	struct lfb *lfb;

	xa_for_each(&dp->instances[KFE_LFB_CLASS_PHY], instance, lfb) {
		struct lfb_phy *phy = lfb_priv(lfb);

		if (waiting ? !lfb_phy_dev(lfb) &&
				      !strcmp(phy->ifname, dev->name) :
			      lfb_phy_dev(lfb) == dev)
			break;
	}
	return lfb;
}

/* The notifier lets go of @dev in time, so no reference is needed. */
static int lfb_phy_attach(struct lfb *lfb, struct net_device *dev,
			  struct netlink_ext_ack *extack)
{
	struct lfb_phy *phy = lfb_priv(lfb);
	int err;

	if (dev->type != ARPHRD_ETHER)
		return kfe_refuse(extack, -EOPNOTSUPP,
				  "Only an Ethernet interface can be a port");
	if (netif_is_lag_port(dev) || netif_is_bridge_port(dev))
		return kfe_refuse(
			extack, -EBUSY,
			"This interface is in a bond or a bridge; make that the port");
	if (lfb_phy_of(dev, false))
		return kfe_refuse(extack, -EEXIST,
				  "This interface is a port already");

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
	rcu_assign_pointer(phy->dev, dev);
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
	struct net_device *dev = lfb_phy_dev(lfb);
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

void lfb_ports_sync(struct lfb_datapath *dp)
{
	unsigned long instance;
	struct lfb *lfb;

	ASSERT_RTNL();
	xa_for_each(&dp->instances[KFE_LFB_CLASS_PHY], instance, lfb)
		if (lfb_phy_dev(lfb))
			lfb_phy_filter(lfb, lfb_vertex_of(lfb)->mac_in);
}

static void lfb_phy_detach(struct lfb *lfb)
{
	struct net_device *dev = lfb_phy_dev(lfb);
	struct lfb_phy *phy = lfb_priv(lfb);

	if (!dev)
		return;
	lfb_phy_filter(lfb, NULL);
	nf_unregister_net_hook(dev_net(dev), &phy->hook);
	RCU_INIT_POINTER(phy->dev, NULL);
}

static int lfb_phy_init(struct lfb *lfb, struct nlattr **attrs,
			struct netlink_ext_ack *extack)
{
	const struct nlattr *name = attrs[KFE_A_LFB_IFNAME];
	struct net *net = lfb->dp->net;
	struct net_device *dev;

	dev = name ? __dev_get_by_name(net, nla_data(name)) :
		     __dev_get_by_index(net, lfb->instance);
	if (dev)
		return lfb_phy_attach(lfb, dev, extack);
	if (name)
		return kfe_refuse_attr(extack, name, -ENXIO,
				       "No such interface");
	return kfe_refuse(extack, -ENXIO,
			  "No interface has this instance as its index");
}

static int lfb_phy_report(struct lfb *lfb, struct sk_buff *skb)
{
	return nla_put_string(skb, KFE_A_LFB_IFNAME,
			      ((struct lfb_phy *)lfb_priv(lfb))->ifname);
}

const struct lfb_class lfb_phy_class = {
	.id = KFE_LFB_CLASS_PHY,
	.inputs = { LFB_FRAME },
	.outputs = { LFB_FRAME },
	.priv_size = sizeof(struct lfb_phy),
	.process = lfb_port_send,
	.init = lfb_phy_init,
	.stop = lfb_phy_detach,
	.report = lfb_phy_report,
};

static void lfb_port_follow(struct net_device *dev, unsigned long event)
{
	struct lfb *lfb = lfb_phy_of(dev, false);

	if (lfb && event == NETDEV_UNREGISTER) {
		kfe_log(lfb, NOTICE, "port %s is gone", dev->name);
		lfb_phy_detach(lfb);
	} else if (event == NETDEV_CHANGEADDR) {
		if (lfb)
			lfb_phy_filter(lfb, lfb_vertex_of(lfb)->mac_in);
	} else if (lfb) {
		strscpy(((struct lfb_phy *)lfb_priv(lfb))->ifname, dev->name,
			IFNAMSIZ);
	} else if (event != NETDEV_UNREGISTER) {
		lfb = lfb_phy_of(dev, true);
		if (!lfb)
			return;
		if (lfb_phy_attach(lfb, dev, NULL)) {
			kfe_log(lfb, WARNING, "the new %s cannot be a port",
				dev->name);
			return;
		}
		lfb_phy_filter(lfb, lfb_vertex_of(lfb)->mac_in);
		kfe_log(lfb, NOTICE, "port %s is back", dev->name);
	}
}

/* What we do to an interface under the lock raises none of these events. */
static int lfb_port_event(struct notifier_block *block, unsigned long event,
			  void *ptr)
{
	struct net_device *dev = netdev_notifier_info_to_dev(ptr);
	struct lfb_datapath *dp = lfb_datapath_of(dev_net(dev));

	if (event == NETDEV_REGISTER || event == NETDEV_UNREGISTER ||
	    event == NETDEV_CHANGENAME || event == NETDEV_CHANGEADDR) {
		mutex_lock(&dp->lock);
		lfb_port_follow(dev, event);
		mutex_unlock(&dp->lock);
	}
	return NOTIFY_DONE;
}

struct notifier_block lfb_port_notifier = {
	.notifier_call = lfb_port_event,
};
