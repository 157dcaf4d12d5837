// SPDX-License-Identifier: GPL-2.0
/* The start and the end of BFD: in the module, and in each namespace. */
#include <linux/rtnetlink.h>

#include "bfd/bfd.h"
#include "bfd/engine/drain.h"
#include "bfd/net/bond.h"
#include "bfd/session/rx.h"
#include "control.h"

static int __net_init bfd_net_init(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);

	INIT_DELAYED_WORK(&table->unsolicited, bfd_unsolicited_work);
	INIT_DELAYED_WORK(&table->follow, bfd_follow_work);
	return bfd_table_init(table, net);
}

static void bfd_net_empty(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);
	struct bfd_listener *listener;
	struct bfd_change change;
	struct bfd_session *s;
	unsigned long id;

	mutex_lock(&table->lock);
	/* One at a time, for this must not take memory in proportion. */
	xa_for_each(&table->sessions, id, s) {
		bfd_change_begin(&change, table, NULL);
		bfd_change_del(&change, s);
		bfd_change_end(&change, 0, false);
	}
	bfd_change_begin(&change, table, NULL);
	xa_for_each(&table->listeners, id, listener)
		bfd_listener_del(&change, listener);
	bfd_change_end(&change, 0, false);
	mutex_unlock(&table->lock);
}

/* A grace period has passed since bfd_net_empty(). */
static void __net_exit bfd_net_exit(struct net *net)
{
	struct bfd_table *table = bfd_table_of(net);

	cancel_delayed_work_sync(&table->follow);
	cancel_delayed_work_sync(&table->unsolicited);
	bfd_profile_free_all(table);
	bfd_table_destroy(table);
}

static struct pernet_operations bfd_net_ops = {
	.init = bfd_net_init,
	.pre_exit = bfd_net_empty,
	.exit = bfd_net_exit,
	.id = &bfd_table_id,
	.size = sizeof(struct bfd_table),
};

int bfd_init(void)
{
	int err;

	bfd_drain_init();
	err = bfd_session_cache_init();
	if (err)
		return err;
	err = bfd_engine_start(bfd_session_run);
	if (err)
		goto err_cache;
	err = bfd_member_init(bfd_rx_micro);
	if (err)
		goto err_engine;
	err = register_pernet_subsys(&bfd_net_ops);
	if (err)
		goto err_member;
	err = register_netdevice_notifier(&bfd_follow_notifier);
	if (err)
		goto err_pernet;
	return 0;

err_pernet:
	unregister_pernet_subsys(&bfd_net_ops);
err_member:
	bfd_member_exit();
err_engine:
	bfd_engine_stop();
err_cache:
	bfd_session_cache_exit();
	return err;
}

/* Delete every session and admit no more. */
void bfd_close(void)
{
	struct net *net;

	WRITE_ONCE(bfd_table_closed, true);
	down_read(&net_rwsem);
	for_each_net(net)
		bfd_net_empty(net);
	up_read(&net_rwsem);
}

void bfd_exit(void)
{
	unregister_netdevice_notifier(&bfd_follow_notifier);
	unregister_pernet_subsys(&bfd_net_ops);
	bfd_member_exit();
	bfd_engine_stop();
	bfd_drain_exit();
	bfd_session_cache_exit();
}
