// SPDX-License-Identifier: GPL-2.0
/* Checking the LFBs and links, and compiling them into a graph. A cycle is
 * allowed, since IFE needs one; walk.c ends a packet that stays in it.
 */
#include <linux/sort.h>

#include "datapath.h"

static int lfb_link_check(const struct lfb_link *link, const struct lfb *from,
			  const struct lfb *to, struct netlink_ext_ack *extack)
{
	if (!from || !to)
		return kfe_refuse(
			extack, -ENOLINK,
			"A link would be left without the LFB at one of its ends");
	if (link->from.port >= LFB_MAX_OUTPUTS ||
	    !from->class->outputs[link->from.port])
		return kfe_refuse(
			extack, -EINVAL,
			"A link starts at an output that its LFB does not have");
	if (link->to.port >= LFB_MAX_INPUTS ||
	    !to->class->inputs[link->to.port])
		return kfe_refuse(
			extack, -EINVAL,
			"A link ends at an input that its LFB does not have");
	if (link->from.index && (link->from.port || !from->class->group_output))
		return kfe_refuse(
			extack, -EINVAL,
			"A link has an index on an output that is no group");
	if (link->to.index > to->class->max_input_index)
		return kfe_refuse(
			extack, -EINVAL,
			"A link has an index that its input does not have");
	if (!(from->class->outputs[link->from.port] &
	      to->class->inputs[link->to.port]))
		return kfe_refuse(
			extack, -EINVAL,
			"A link's input takes none of the packets that its output gives");
	return 0;
}

static bool lfb_link_is_grouped(const struct lfb_link *link,
				const struct lfb *from)
{
	return from->class->group_output && !link->from.port;
}

/* Give each vertex its share of @edges. */
static int lfb_graph_measure(struct lfb_datapath *dp, struct lfb_graph *graph,
			     struct lfb_edge *edges,
			     struct netlink_ext_ack *extack)
{
	const struct lfb_link *link;
	unsigned long id;
	u32 i;

	xa_for_each(&dp->links, id, link) {
		struct lfb *from = lfb_find(dp, link->from.class,
					    link->from.instance);
		int err = lfb_link_check(link, from,
					 lfb_find(dp, link->to.class,
						  link->to.instance),
					 extack);

		if (err)
			return err;
		graph->vertices[from->position].group_count +=
			lfb_link_is_grouped(link, from);
	}
	for (i = 0; i < graph->count; i++) {
		graph->vertices[i].group = edges;
		edges += graph->vertices[i].group_count;
		graph->vertices[i].group_count = 0;
	}
	return 0;
}

static int lfb_edge_order(const void *a, const void *b)
{
	const struct lfb_edge *left = a, *right = b;

	return (left->from_index > right->from_index) -
	       (left->from_index < right->from_index);
}

/* Returns false if two links leave one output. */
static bool lfb_graph_connect(struct lfb_datapath *dp, struct lfb_graph *graph)
{
	const struct lfb_link *link;
	struct lfb_vertex *vertex;
	struct lfb_edge *edge;
	unsigned long id;
	u32 i, j;

	xa_for_each(&dp->links, id, link) {
		struct lfb *from = lfb_find(dp, link->from.class,
					    link->from.instance);
		struct lfb *to = lfb_find(dp, link->to.class,
					  link->to.instance);

		vertex = &graph->vertices[from->position];
		edge = lfb_link_is_grouped(link, from) ?
			       &vertex->group[vertex->group_count++] :
			       &vertex->outputs[link->from.port];
		if (edge->to)
			return false;
		*edge = (struct lfb_edge){
			.to = &graph->vertices[to->position],
			.packets = link->packets,
			.from_index = link->from.index,
			.to_port = link->to.port,
			.to_index = link->to.index,
		};
	}
	for (i = 0; i < graph->count; i++) {
		vertex = &graph->vertices[i];
		sort(vertex->group, vertex->group_count, sizeof(*edge),
		     lfb_edge_order, NULL);
		for (j = 1; j < vertex->group_count; j++)
			if (!lfb_edge_order(&vertex->group[j - 1],
					    &vertex->group[j]))
				return false;
	}
	return true;
}

/* The LFB with the interface that output 0 leads to, if no table chooses the way. */
static struct lfb *lfb_vertex_egress(const struct lfb_vertex *vertex)
{
	u32 steps = 0;

	do
		vertex = vertex->outputs[0].to;
	while (vertex && vertex->lfb->class->passes_on &&
	       ++steps < KFE_LFB_MAX_STEPS);
	return vertex && vertex->lfb->class->has_interface ? vertex->lfb : NULL;
}

static void lfb_graph_complete(struct lfb_graph *graph)
{
	struct lfb_vertex *vertex;

	lfb_for_each_vertex(vertex, graph) {
		vertex->port = lfb_vertex_egress(vertex);
		if (vertex->lfb->class->compile)
			vertex->lfb->class->compile(graph, vertex);
	}
}

/* Only growth is refused, so that a graph above a lowered limit can shrink. */
static int lfb_graph_check_room(const struct lfb_graph *old, u32 lfbs,
				u32 links, struct netlink_ext_ack *extack)
{
	if (lfbs > (old ? old->count : 0) &&
	    kfe_limit_check(&kfe_max_lfbs, lfbs - 1, extack))
		return -ENOSPC;
	if (links > (old ? old->link_count : 0))
		return kfe_limit_check(&kfe_max_links, links - 1, extack);
	return 0;
}

static void lfb_graph_fill(struct lfb_datapath *dp, struct lfb_graph *graph)
{
	unsigned long instance;
	struct lfb *lfb;
	u32 id;

	for (id = 0; id <= KFE_LFB_CLASS_MAX; id++) {
		xa_for_each(&dp->instances[id], instance, lfb) {
			lfb->position = graph->count++;
			graph->vertices[lfb->position] = (struct lfb_vertex){
				.process = lfb->class->process,
				.lfb = lfb,
				.counters = lfb->counters,
				.instance = lfb->instance,
			};
		}
		graph->first[id + 1] = graph->count;
	}
}

/* Returns a graph for kvfree() or lfb_graph_publish(), or an ERR_PTR(). */
struct lfb_graph *lfb_graph_compile(struct lfb_datapath *dp,
				    struct netlink_ext_ack *extack)
{
	u32 lfbs = kfe_count_entries(&dp->lfbs),
	    links = kfe_count_entries(&dp->links);
	struct lfb_graph *graph;
	int err;

	lockdep_assert_held(&dp->lock);
	err = lfb_graph_check_room(lfb_graph_of(dp), lfbs, links, extack);
	if (err)
		return ERR_PTR(err);
	graph = kvzalloc(struct_size(graph, vertices, lfbs) +
				 links * sizeof(struct lfb_edge),
			 LFB_GFP);
	if (!graph)
		return ERR_PTR(-ENOMEM);
	graph->link_count = links;
	lfb_graph_fill(dp, graph);
	err = lfb_graph_measure(dp, graph, (void *)&graph->vertices[lfbs],
				extack);
	if (!err && !lfb_graph_connect(dp, graph))
		err = kfe_refuse(extack, -EEXIST, "Two links leave one output");
	if (err) {
		kvfree(graph);
		return ERR_PTR(err);
	}
	lfb_graph_complete(graph);
	return graph;
}

/* The LFBs that @graph lacks have been doomed. */
void lfb_graph_publish(struct lfb_datapath *dp, struct lfb_graph *graph)
{
	struct lfb_graph *old = lfb_graph_of(dp);
	u32 i;

	lockdep_assert_held(&dp->lock);
	for (i = 0; graph && i < graph->count; i++)
		rcu_assign_pointer(graph->vertices[i].lfb->vertex,
				   &graph->vertices[i]);
	rcu_assign_pointer(dp->graph, graph);
	if (old)
		kvfree_rcu(old, rcu);
}
