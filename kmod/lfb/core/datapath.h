/* SPDX-License-Identifier: GPL-2.0 */
/* What the datapath's own files share. */
#ifndef KFE_LFB_DATAPATH_H
#define KFE_LFB_DATAPATH_H

#include <net/genetlink.h>

#include "host.h"
#include "lfb.h"

/* An end of a link. */
struct lfb_end {
	u32 class;
	u32 instance;
	u32 port;
	u32 index;
};

/* It never changes; @packets counts for as long as it exists. */
struct lfb_link {
	u32 id;
	u32 owners;
	struct lfb_end from;
	struct lfb_end to;
	u64 __percpu *packets;
	struct rcu_head rcu;
};

/**
 * struct lfb_graph - the LFBs and links that packets see
 * @rcu: delays the free for them
 * @count: the number of @vertices
 * @link_count: that of the links
 * @first: where the vertices of each class begin, and those of the last end
 * @vertices: by class and instance; the links of groups of outputs follow them
 */
struct lfb_graph {
	struct rcu_head rcu;
	u32 count;
	u32 link_count;
	u32 first[KFE_LFB_CLASS_MAX + 2];
	struct lfb_vertex vertices[];
};

/* When the next packet is due, for lfb_rate_allows(). Starts as 0. */
struct lfb_rate {
	atomic64_t due_ns;
};

/**
 * struct lfb_datapath - that of a network namespace
 * @net: the namespace
 * @host: what Linux keeps
 * @admin_up: ports give their frames to the graph
 * @redirect_rate: packets a second
 * @icmp_rates: of errors that a packet is too big, and of the others
 * @lock: covers all below and the tables; LFBs and links take RTNL too
 * @lfbs: by id
 * @instances: the same by class and instance
 * @links: by id
 * @graph: the newest, or NULL; also read under RCU
 * @doomed: its LFBs, while the namespace is dismantled
 */
struct lfb_datapath {
	struct net *net;
	struct lfb_host host;
	bool admin_up;
	u32 redirect_rate;
	struct lfb_rate icmp_rates[2];

	struct mutex lock;
	struct xarray lfbs;
	struct xarray instances[KFE_LFB_CLASS_MAX + 1];
	struct xarray links;
	struct lfb_graph __rcu *graph;
	struct list_head doomed;
};

/**
 * struct lfb_trace - the story of a traced packet
 * @reply: takes the steps
 * @fate: an enum kfe_lfb_fate
 * @reason: the last that was noted, or -1
 * @fresh: it was noted in this step
 * @ifindex: where it would leave, or 0
 */
struct lfb_trace {
	struct sk_buff *reply;
	u32 fate;
	int reason;
	bool fresh;
	int ifindex;
};

/* Not for packets: it shows a request's edits, which may yet be refused. */
static inline struct lfb *lfb_find(struct lfb_datapath *dp, u32 class,
				   u32 instance)
{
	return xa_load(&dp->instances[class], instance);
}

static inline const struct lfb_vertex *lfb_vertex_of(const struct lfb *lfb)
{
	return rcu_dereference_check(lfb->vertex,
				     lockdep_is_held(&lfb->dp->lock));
}

static inline struct lfb_graph *lfb_graph_of(const struct lfb_datapath *dp)
{
	return rcu_dereference_check(dp->graph, lockdep_is_held(&dp->lock));
}

/* @graph may be NULL. */
static inline const struct lfb_vertex *
lfb_graph_find(const struct lfb_graph *graph, u32 class, u32 instance)
{
	u32 low = graph ? graph->first[class] : 0;
	u32 high = graph ? graph->first[class + 1] : 0;

	while (low < high) {
		u32 middle = (low + high) / 2;

		if (graph->vertices[middle].instance == instance)
			return &graph->vertices[middle];
		if (graph->vertices[middle].instance < instance)
			low = middle + 1;
		else
			high = middle;
	}
	return NULL;
}

/* 0 for no vertex. */
static inline u32 lfb_class_at(const struct lfb_vertex *vertex)
{
	return vertex ? vertex->lfb->class->id : 0;
}

#define lfb_for_each_vertex(vertex, graph) \
	for ((vertex) = (graph)->vertices; \
	     (vertex) < (graph)->vertices + (graph)->count; (vertex)++)

#define lfb_for_each_vertex_of(vertex, graph, class)                     \
	for ((vertex) = (graph)->vertices + (graph)->first[class];       \
	     (vertex) < (graph)->vertices + (graph)->first[(class) + 1]; \
	     (vertex)++)

/* datapath.c */
int lfb_datapath_register(void);
void lfb_datapath_unregister(void);
struct lfb_datapath *lfb_datapath_of(const struct net *net);
struct lfb *lfb_new(struct lfb_datapath *dp, struct nlattr **attrs,
		    struct netlink_ext_ack *extack);
void lfb_doom(struct lfb *lfb, struct list_head *doomed);
void lfb_free_doomed(struct list_head *doomed);
void lfb_link_free(struct lfb_link *link);
u64 lfb_sum(const u64 __percpu *counter);

/* class.c */
extern unsigned long lfb_classes_with_interface[], lfb_classes_needing_rtnl[];
const struct lfb_class *lfb_class_get(u32 id);

/* graph.c */
struct lfb_graph *lfb_graph_compile(struct lfb_datapath *dp,
				    struct netlink_ext_ack *extack);
void lfb_graph_publish(struct lfb_datapath *dp, struct lfb_graph *graph);

/* walk.c */
bool lfb_rate_allows(struct lfb_rate *rate, u32 per_second);
int lfb_end_trace(struct lfb_packet *pkt, u32 fate);

/* requests.c */
int lfb_put_count(struct sk_buff *skb, int attr, u32 id, u64 packets,
		  u64 bytes);
struct lfb_table *lfb_find_table(struct lfb_datapath *dp, struct nlattr **attrs,
				 struct lfb **lfb,
				 struct netlink_ext_ack *extack);

#endif /* KFE_LFB_DATAPATH_H */
