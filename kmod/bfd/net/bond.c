// SPDX-License-Identifier: GPL-2.0
/* The members of bonds, for micro-BFD (RFC 7130).
 *
 * The bonding driver lets nobody take a member out of use while its link stays
 * up, as it must for BFD to see it recover. So a hook on the member hands what
 * the bond sends there to another member, and an active-backup bond is told to
 * fail over. A second hook takes BFD's packets before the bond would.
 */
#include <linux/if_arp.h>
#include <linux/rtnetlink.h>
#include <net/bonding.h>

#include "bond.h"
#include "log.h"

/* 2.3 */
const u8 bfd_member_address[ETH_ALEN] __aligned(2) = { 0x01, 0x00, 0x5e,
						       0x90, 0x00, 0x01 };

/* Of all namespaces, for a notifier may run when one is half gone. */
static LIST_HEAD(bfd_members);
static DEFINE_MUTEX(bfd_member_lock);
static nf_hookfn *bfd_member_ingress;

static void bfd_member_fail_over(struct work_struct *work);
static DECLARE_WORK(bfd_member_work, bfd_member_fail_over);

/* Under RCU. The members of a tlb or alb bond are no aggregate to the peer. */
static struct bonding *bfd_member_bonding(struct net_device *dev)
{
	struct net_device *master = netdev_master_upper_dev_get_rcu(dev);
	struct bonding *bond;

	if (!master || !netif_is_bond_master(master) ||
	    dev->type != ARPHRD_ETHER)
		return NULL;
	bond = netdev_priv(master);
	return bond_is_lb(bond) ? NULL : bond;
}

/* Under RCU. NULL unless @dev is in a bond that micro-BFD can serve. */
struct net_device *bfd_member_bond(struct net_device *dev)
{
	struct bonding *bond = bfd_member_bonding(dev);

	return bond ? bond->dev : NULL;
}

static bool bfd_member_is_blocked(const struct net_device *dev)
{
	struct bfd_member *member;

	list_for_each_entry_rcu(member, &bfd_members, list)
		if (READ_ONCE(member->dev) == dev)
			return atomic_read(&member->blockers);
	return false;
}

static bool bfd_member_can_stand_in(struct bonding *bond, struct slave *slave)
{
	return bond_slave_is_up(slave) && slave->link == BOND_LINK_UP &&
	       (bond_is_active_slave(slave) ||
		BOND_MODE(bond) == BOND_MODE_ACTIVEBACKUP) &&
	       !bfd_member_is_blocked(slave->dev);
}

/* A member that can carry traffic, always the same for a @hash; or NULL. */
static struct net_device *bfd_member_choose(struct bonding *bond, u32 hash)
{
	struct net_device *chosen = NULL;
	struct list_head *iter;
	struct slave *slave;
	u32 best = 0;

	bond_for_each_slave_rcu(bond, slave, iter) {
		u32 weight = jhash_2words(hash, slave->dev->ifindex, 0);

		if (weight >= best && bfd_member_can_stand_in(bond, slave)) {
			best = weight;
			chosen = slave->dev;
		}
	}
	return chosen;
}

/* BFD, LACP, LLDP and 802.1X speak of the very link that they are sent on. */
static bool bfd_member_owns_frame(const struct sk_buff *skb)
{
	const struct ethhdr *eth = skb_eth_hdr(skb);

	return skb_headlen(skb) < ETH_HLEN ||
	       ether_addr_equal_unaligned(eth->h_dest, bfd_member_address) ||
	       eth->h_proto == htons(ETH_P_SLOW) ||
	       eth->h_proto == htons(ETH_P_LLDP) ||
	       eth->h_proto == htons(ETH_P_PAE);
}

static unsigned int bfd_member_egress(void *priv, struct sk_buff *skb,
				      const struct nf_hook_state *state)
{
	struct bfd_member *member = priv;
	struct net_device *other = NULL;
	struct bonding *bond;

	if (likely(!atomic_read(&member->blockers)) ||
	    bfd_member_owns_frame(skb))
		return NF_ACCEPT;

	/* The caller has only disabled bottom halves. */
	rcu_read_lock();
	bond = bfd_member_bonding(skb->dev);
	/* In broadcast mode the others have their copies. */
	if (bond && BOND_MODE(bond) != BOND_MODE_BROADCAST)
		other = bfd_member_choose(bond, skb_get_hash(skb));
	if (other) {
		skb->dev = other;
		dev_queue_xmit(skb);
	}
	rcu_read_unlock();
	return other ? NF_STOLEN : NF_DROP;
}

/* As "ip link set BOND type bond active_slave DEV" does. */
static void bfd_member_activate(struct net_device *bond, int ifindex)
{
	struct nlattr *link[IFLA_MAX + 1] = {}, *data[IFLA_BOND_MAX + 1] = {};
	struct {
		struct nlattr head;
		u32 ifindex;
	} active = { { sizeof(active), IFLA_BOND_ACTIVE_SLAVE }, ifindex };
	int err;

	data[IFLA_BOND_ACTIVE_SLAVE] = &active.head;
	err = bond->rtnl_link_ops->changelink(bond, link, data, NULL);
	if (err)
		kfe_log(bfd, WARNING, "%s did not fail over: error %d",
			bond->name, err);
}

/* A bond whose active member is blocked, and the one to use instead. */
static struct net_device *bfd_member_find_stuck(struct net_device **next)
{
	struct bfd_member *member;

	list_for_each_entry_rcu(member, &bfd_members, list) {
		struct net_device *dev = READ_ONCE(member->dev);
		struct bonding *bond = dev ? bfd_member_bonding(dev) : NULL;

		if (!bond || !atomic_read(&member->blockers) ||
		    bond_option_active_slave_get_rcu(bond) != dev)
			continue;
		*next = bfd_member_choose(bond, 0);
		if (*next)
			return bond->dev;
	}
	return NULL;
}

/* One bond at a time. Its event, if it does fail over, brings us back. */
static void bfd_member_fail_over(struct work_struct *work)
{
	struct net_device *bond, *next;

	rtnl_lock();
	rcu_read_lock();
	bond = bfd_member_find_stuck(&next);
	rcu_read_unlock();
	if (bond)
		bfd_member_activate(bond, next->ifindex);
	rtnl_unlock();
}

/* Each session calls this when its verdict changes, in any context. */
void bfd_member_block(struct bfd_member *member, bool block)
{
	atomic_add(block ? 1 : -1, &member->blockers);
	queue_work(system_highpri_wq, &bfd_member_work);
}

static void bfd_member_detach(struct bfd_member *member)
{
	struct net_device *dev = member->dev;

	if (!dev)
		return;
	WRITE_ONCE(member->dev, NULL);
	nf_unregister_net_hooks(member->net, member->hooks,
				ARRAY_SIZE(member->hooks));
	dev_mc_del(dev, bfd_member_address);
	dev_put(dev);
}

static int bfd_member_attach(struct bfd_member *member, struct net_device *dev)
{
	int err;

	/* Last, so that the operator's rules see BFD and the failed member. */
	member->hooks[0] = (struct nf_hook_ops){
		.hook = bfd_member_ingress,
		.dev = dev,
		.priv = member,
		.pf = NFPROTO_NETDEV,
		.hooknum = NF_NETDEV_INGRESS,
		.priority = INT_MAX,
	};
	member->hooks[1] = member->hooks[0];
	member->hooks[1].hook = bfd_member_egress;
	member->hooks[1].hooknum = NF_NETDEV_EGRESS;

	err = dev_mc_add(dev, bfd_member_address);
	if (err)
		return err;
	err = nf_register_net_hooks(member->net, member->hooks,
				    ARRAY_SIZE(member->hooks));
	if (err) {
		dev_mc_del(dev, bfd_member_address);
		return err;
	}
	dev_hold(dev);
	WRITE_ONCE(member->dev, dev);
	return 0;
}

/* Attach to whatever has the name now. An interface loses its name before
 * NETDEV_UNREGISTER, so that event is still to come for any that is found.
 */
static int bfd_member_follow(struct bfd_member *member)
{
	struct net_device *dev;
	int err = 0;

	lockdep_assert_held(&bfd_member_lock);

	rcu_read_lock();
	dev = dev_get_by_name_rcu(member->net, member->name);
	if (dev && (strcmp(dev->name, member->name) || !bfd_member_bond(dev)))
		dev = NULL;
	dev_hold(dev);
	rcu_read_unlock();

	if (dev != member->dev) {
		bfd_member_detach(member);
		err = dev ? bfd_member_attach(member, dev) : 0;
	}
	dev_put(dev);
	return err;
}

static int bfd_member_event(struct notifier_block *block, unsigned long event,
			    void *info)
{
	struct net_device *dev = netdev_notifier_info_to_dev(info);
	struct bfd_member *member;

	mutex_lock(&bfd_member_lock);
	list_for_each_entry(member, &bfd_members, list) {
		if (!net_eq(member->net, dev_net(dev)))
			continue;
		if ((member->dev == dev || !strcmp(member->name, dev->name)) &&
		    bfd_member_follow(member))
			kfe_log(bfd, ERR, "cannot attach to %s", member->name);
	}
	if (!list_empty(&bfd_members) &&
	    (netif_is_bond_master(dev) || netif_is_bond_slave(dev)))
		queue_work(system_highpri_wq, &bfd_member_work);
	mutex_unlock(&bfd_member_lock);
	return NOTIFY_DONE;
}

static struct bfd_member *bfd_member_open(struct net *net, const char *name)
{
	struct bfd_member *member;
	int err;

	list_for_each_entry(member, &bfd_members, list)
		if (net_eq(member->net, net) && !strcmp(member->name, name))
			return member;

	member = kzalloc(sizeof(*member), GFP_KERNEL_ACCOUNT);
	if (!member)
		return ERR_PTR(-ENOMEM);
	member->net = net;
	strscpy(member->name, name, sizeof(member->name));
	err = bfd_member_follow(member);
	if (err) {
		kfree_rcu(member, rcu);
		return ERR_PTR(err);
	}
	list_add_tail_rcu(&member->list, &bfd_members);
	return member;
}

/* Returns an ERR_PTR() on failure. */
struct bfd_member *bfd_member_get(struct net *net, const char *name,
				  struct netlink_ext_ack *extack)
{
	struct bfd_member *member;

	if (!IS_ENABLED(CONFIG_NETFILTER_INGRESS) ||
	    !IS_ENABLED(CONFIG_NETFILTER_EGRESS)) {
		NL_SET_ERR_MSG(
			extack,
			"Micro-BFD needs CONFIG_NETFILTER_INGRESS and _EGRESS");
		return ERR_PTR(-EOPNOTSUPP);
	}

	mutex_lock(&bfd_member_lock);
	member = bfd_member_open(net, name);
	if (!IS_ERR(member))
		member->users++;
	mutex_unlock(&bfd_member_lock);
	return member;
}

/* @member may be NULL. */
void bfd_member_put(struct bfd_member *member)
{
	if (!member)
		return;
	mutex_lock(&bfd_member_lock);
	if (!--member->users) {
		bfd_member_detach(member);
		list_del_rcu(&member->list);
		kfree_rcu(member, rcu);
	}
	mutex_unlock(&bfd_member_lock);
}

static struct notifier_block bfd_member_notifier = {
	.notifier_call = bfd_member_event,
};

/* @ingress sees each frame that arrives on a member. */
int bfd_member_init(nf_hookfn *ingress)
{
	bfd_member_ingress = ingress;
	return register_netdevice_notifier(&bfd_member_notifier);
}

/* There are no sessions any more. */
void bfd_member_exit(void)
{
	unregister_netdevice_notifier(&bfd_member_notifier);
	cancel_work_sync(&bfd_member_work);
}
