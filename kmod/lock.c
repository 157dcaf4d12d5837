// SPDX-License-Identifier: GPL-2.0
/* A namespace's advisory lock. Unlike a file's, it is the same in every mount
 * namespace, and only a client that may make changes can keep it from others.
 */
#include "lock.h"

#include <net/netns/generic.h>

#include "netlink.h"

static unsigned int kfe_lock_id __read_mostly;

/* The port ID of the socket that has the lock, or 0. */
static atomic_t *kfe_lock_holder(const struct net *net)
{
	return net_generic(net, kfe_lock_id);
}

/* It does not wait: a sleeping request would keep families from registering. */
static int kfe_lock_take(struct genl_info *info)
{
	u32 holder = atomic_cmpxchg(kfe_lock_holder(genl_info_net(info)), 0,
				    info->snd_portid);

	if (holder && holder != info->snd_portid)
		return kfe_nl_refuse(info, -EBUSY,
				     "Another client has the lock");
	return 0;
}

int kfe_nl_lock_doit(struct sk_buff *skb, struct genl_info *info)
{
	return kfe_nl_finish(info, NULL, kfe_lock_take(info));
}

static int kfe_lock_event(struct notifier_block *block, unsigned long event,
			  void *ptr)
{
	const struct netlink_notify *closed = ptr;

	if (event == NETLINK_URELEASE && closed->protocol == NETLINK_GENERIC)
		atomic_cmpxchg(kfe_lock_holder(closed->net), closed->portid, 0);
	return NOTIFY_DONE;
}

static struct notifier_block kfe_lock_notifier = {
	.notifier_call = kfe_lock_event,
};

/* Only for the memory, which starts as zero. */
static struct pernet_operations kfe_lock_ops = {
	.id = &kfe_lock_id,
	.size = sizeof(atomic_t),
};

int kfe_lock_init(void)
{
	int err = register_pernet_subsys(&kfe_lock_ops);

	if (err)
		return err;
	err = netlink_register_notifier(&kfe_lock_notifier);
	if (err)
		unregister_pernet_subsys(&kfe_lock_ops);
	return err;
}

void kfe_lock_exit(void)
{
	netlink_unregister_notifier(&kfe_lock_notifier);
	unregister_pernet_subsys(&kfe_lock_ops);
}
