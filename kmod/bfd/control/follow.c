// SPDX-License-Identifier: GPL-2.0
/* At boot, a session may be made before its interface exists or has joined its
 * VRF. So until it has been Up, it takes from the interface what it would take
 * if it were made now: the main name and, unless it names one, the VRF.
 * A listener on an interface always does.
 */
#include "control.h"
#include "log.h"

/* Interfaces change in bursts. */
#define BFD_FOLLOW_DELAY (HZ / 50)

static void bfd_follow_session(struct bfd_session *s)
{
	struct bfd_path path = s->path;
	struct net_device *dev;
	bool point_to_point;

	rcu_read_lock();
	dev = dev_get_by_name_rcu(s->table->net, path.ifname);
	if (!dev || netif_is_l3_master(dev) ||
	    (strcmp(dev->name, path.ifname) && !READ_ONCE(s->waiting))) {
		rcu_read_unlock();
		return;
	}
	strscpy_pad(path.ifname, dev->name, IFNAMSIZ);
	if (s->vrf_is_open)
		bfd_dev_vrf(path.vrf, dev);
	point_to_point = dev->flags & IFF_POINTOPOINT;
	rcu_read_unlock();

	if (bfd_table_move(s, &path, point_to_point))
		kfe_log(bfd, WARNING, "session %u cannot follow %s", s->id,
			path.ifname);
}

void bfd_follow_work(struct work_struct *work)
{
	struct bfd_table *table = container_of(work, struct bfd_table,
					       follow.work);
	struct bfd_listener *listener;
	struct bfd_change change;
	struct bfd_session *s;
	unsigned long id;

	mutex_lock(&table->lock);
	xa_for_each(&table->listeners, id, listener) {
		bfd_change_begin(&change, table, NULL);
		if (bfd_change_end(&change,
				   bfd_listener_follow(&change, listener),
				   false))
			kfe_log(bfd, WARNING,
				"listener %lu cannot follow its interface", id);
	}
	xa_for_each(&table->sessions, id, s) {
		if (s->path.ifname[0] && !s->member &&
		    s->owners != KFE_OWNER_UNSOLICITED &&
		    /* It may come Up just after a locked read, too. */
		    !data_race(s->counters.ups))
			bfd_follow_session(s);
		cond_resched();
	}
	mutex_unlock(&table->lock);
}

/* An alternative name has no event of its own, and comes before NETDEV_UP. */
static int bfd_follow_event(struct notifier_block *block, unsigned long event,
			    void *info)
{
	struct net *net = dev_net(netdev_notifier_info_to_dev(info));
	struct bfd_table *table;

	if ((event != NETDEV_REGISTER && event != NETDEV_CHANGENAME &&
	     event != NETDEV_CHANGEUPPER && event != NETDEV_UP) ||
	    !check_net(net))
		return NOTIFY_DONE;
	table = bfd_table_of(net);
	/* Whoever has the lock may be adding the first one. */
	if (mutex_is_locked(&table->lock) || !xa_empty(&table->sessions) ||
	    !xa_empty(&table->listeners))
		queue_delayed_work(system_unbound_wq, &table->follow,
				   BFD_FOLLOW_DELAY);
	return NOTIFY_DONE;
}

struct notifier_block bfd_follow_notifier = {
	.notifier_call = bfd_follow_event,
};
