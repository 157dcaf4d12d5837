// SPDX-License-Identifier: GPL-2.0
/* The life of a namespace's datapath, and of its LFBs. */
#include <linux/module.h>
#include <linux/rtnetlink.h>
#include <net/netns/generic.h>

#include "datapath.h"
#include "log.h"

#define LFB_DEFAULT_REDIRECT_RATE 1000

static unsigned int lfb_datapath_id __read_mostly;

struct lfb_datapath *lfb_datapath_of(const struct net *net)
{
	return net_generic(net, lfb_datapath_id);
}

u64 lfb_sum(const u64 __percpu *counter)
{
	u64 sum = 0;
	int cpu;

	for_each_possible_cpu(cpu)
		sum += READ_ONCE(*per_cpu_ptr(counter, cpu));
	return sum;
}

static void lfb_free(struct lfb *lfb)
{
	u32 i;

	for (i = 0; i < LFB_MAX_TABLES; i++)
		lfb_table_destroy(&lfb->tables[i]);
	free_percpu(lfb->counters);
	module_put(lfb->class->owner);
	kfree(lfb);
}

/* It is in no index yet. Returns an ERR_PTR() on failure. */
struct lfb *lfb_new(struct lfb_datapath *dp, struct nlattr **attrs,
		    struct netlink_ext_ack *extack)
{
	const struct lfb_class *class =
		lfb_class_get(nla_get_u32(attrs[KFE_A_LFB_CLASS]));
	struct lfb *lfb;
	int err, i;

	if (!class)
		return ERR_PTR(
			kfe_refuse(extack, -EOPNOTSUPP,
				   "The module of this class is not loaded"));
	lfb = kzalloc(struct_size(lfb, priv, class->priv_size), LFB_GFP);
	if (!lfb) {
		module_put(class->owner);
		return ERR_PTR(-ENOMEM);
	}
	lfb->class = class;
	lfb->dp = dp;
	lfb->instance = nla_get_u32(attrs[KFE_A_LFB_INSTANCE]);
	lfb->id = lfb_attr_u32(attrs[KFE_A_LFB_ID]);
	lfb->owners = lfb_attr_u32(attrs[KFE_A_LFB_OWNERS]) ?: KFE_OWNER_STATIC;
	lfb->counters = __alloc_percpu_gfp(sizeof(lfb->zero), sizeof(u64),
					   LFB_GFP);
	err = lfb->counters ? 0 : -ENOMEM;
	for (i = 0; !err && i < LFB_MAX_TABLES && class->tables[i]; i++)
		err = lfb_table_init(&lfb->tables[i], class->tables[i]);
	if (!err && class->init)
		err = class->init(lfb, attrs, extack);
	if (err) {
		lfb_free(lfb);
		return ERR_PTR(err);
	}
	kfe_log(lfb, INFO, "class %u, instance %u: created", class->id,
		lfb->instance);
	return lfb;
}

/* It is in no index and no new graph any more. */
void lfb_doom(struct lfb *lfb, struct list_head *doomed)
{
	ASSERT_RTNL();
	RCU_INIT_POINTER(lfb->vertex, NULL);
	if (lfb->class->stop)
		lfb->class->stop(lfb);
	list_add(&lfb->doomed, doomed);
	kfe_log(lfb, INFO, "class %u, instance %u: deleted", lfb->class->id,
		lfb->instance);
}

/* A grace period has passed. Without locks, for a large table takes long. */
void lfb_free_doomed(struct list_head *doomed)
{
	struct lfb *lfb, *next;

	list_for_each_entry_safe(lfb, next, doomed, doomed) {
		if (lfb->class->destroy)
			lfb->class->destroy(lfb);
		lfb_free(lfb);
	}
}

static void lfb_link_free_rcu(struct rcu_head *rcu)
{
	struct lfb_link *link = container_of(rcu, struct lfb_link, rcu);

	free_percpu(link->packets);
	kfree(link);
}

void lfb_link_free(struct lfb_link *link)
{
	call_rcu(&link->rcu, lfb_link_free_rcu);
}

static int __net_init lfb_datapath_init(struct net *net)
{
	struct lfb_datapath *dp = lfb_datapath_of(net);
	u32 id;

	dp->net = net;
	dp->admin_up = true;
	dp->redirect_rate = LFB_DEFAULT_REDIRECT_RATE;
	mutex_init(&dp->lock);
	INIT_LIST_HEAD(&dp->doomed);
	xa_init_flags(&dp->lfbs, XA_FLAGS_ALLOC | XA_FLAGS_ACCOUNT);
	xa_init_flags(&dp->links, XA_FLAGS_ALLOC | XA_FLAGS_ACCOUNT);
	for (id = 0; id <= KFE_LFB_CLASS_MAX; id++)
		xa_init_flags(&dp->instances[id], XA_FLAGS_ACCOUNT);
	return 0;
}

static void __net_exit lfb_datapath_empty(struct net *net)
{
	struct lfb_datapath *dp = lfb_datapath_of(net);
	struct lfb_link *link;
	unsigned long id;
	struct lfb *lfb;

	/* Most namespaces never had one, and need not wait for RTNL. */
	if (!rcu_access_pointer(dp->graph))
		return;
	rtnl_lock();
	mutex_lock(&dp->lock);
	xa_for_each(&dp->lfbs, id, lfb) {
		xa_erase(&dp->lfbs, id);
		xa_erase(&dp->instances[lfb->class->id], lfb->instance);
		lfb_doom(lfb, &dp->doomed);
	}
	xa_for_each(&dp->links, id, link)
		lfb_link_free(xa_erase(&dp->links, id));
	lfb_graph_publish(dp, NULL);
	mutex_unlock(&dp->lock);
	rtnl_unlock();
}

/* All the namespaces that go together share the grace period before this. */
static void __net_exit lfb_datapath_exit(struct net *net)
{
	struct lfb_datapath *dp = lfb_datapath_of(net);
	u32 id;

	lfb_free_doomed(&dp->doomed);
	lfb_host_stop(&dp->host, net);
	/* An insertion that found no memory can leave nodes behind. */
	for (id = 0; id <= KFE_LFB_CLASS_MAX; id++)
		xa_destroy(&dp->instances[id]);
	xa_destroy(&dp->links);
	xa_destroy(&dp->lfbs);
	mutex_destroy(&dp->lock);
}

static struct pernet_operations lfb_datapath_ops = {
	.init = lfb_datapath_init,
	.pre_exit = lfb_datapath_empty,
	.exit = lfb_datapath_exit,
	.id = &lfb_datapath_id,
	.size = sizeof(struct lfb_datapath),
};

int lfb_datapath_register(void)
{
	return register_pernet_subsys(&lfb_datapath_ops);
}

void lfb_datapath_unregister(void)
{
	unregister_pernet_subsys(&lfb_datapath_ops);
	rcu_barrier();
}
