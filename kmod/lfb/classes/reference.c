// SPDX-License-Identifier: GPL-2.0
/* Strict rows: every hop selector leads to a next hop. RFC 6956 itself lets one
 * dangle, and has an exception for the packets that meet it.
 */
#include "lfb/core/datapath.h"
#include "route.h"

static void *lfb_row_at(const struct lfb_vertex *vertex, u32 index)
{
	return xa_load(&vertex->lfb->tables[0].rows, index);
}

static bool lfb_is_next_hop(const struct lfb_vertex *vertex, u32 selector)
{
	return (lfb_class_at(vertex) == KFE_LFB_CLASS_IPV4_NEXT_HOP ||
		lfb_class_at(vertex) == KFE_LFB_CLASS_IPV6_NEXT_HOP) &&
	       lfb_row_at(vertex, selector);
}

/* @output of @failover says which family. */
static bool lfb_is_member(const struct lfb_vertex *failover, int output,
			  u32 selector)
{
	const struct lfb_hop *hop = lfb_row_at(failover, selector);

	return !(hop && hop->members.count) &&
	       lfb_is_next_hop(failover->outputs[output].to, selector);
}

static bool lfb_failover_resolves(const struct lfb_vertex *failover, int output,
				  u32 selector)
{
	const struct lfb_hop *hop = lfb_row_at(failover, selector);
	u32 i;

	if (!hop || !hop->members.count)
		return lfb_is_member(failover, output, selector);
	for (i = 0; i < hop->members.count; i++)
		if (!lfb_is_member(failover, output, hop->members.items[i]))
			return false;
	return !hop->backup || lfb_is_member(failover, output, hop->backup);
}

static bool lfb_lpm_resolves(const struct lfb_vertex *lpm, int output,
			     u32 selector)
{
	const struct lfb_vertex *next = lpm->outputs[output].to;

	if (lfb_class_at(next) != KFE_LFB_CLASS_FAILOVER)
		return lfb_is_next_hop(next, selector);
	return lfb_failover_resolves(next,
				     lfb_class_at(lpm) ==
						     KFE_LFB_CLASS_IPV4_LPM ?
					     LFB_FAILOVER_IPV4_OUT :
					     LFB_FAILOVER_IPV6_OUT,
				     selector);
}

static bool lfb_group_is_whole(const struct lfb_vertex *failover, u32 selector)
{
	return lfb_failover_resolves(failover, LFB_FAILOVER_IPV4_OUT,
				     selector) ||
	       lfb_failover_resolves(failover, LFB_FAILOVER_IPV6_OUT, selector);
}

static bool lfb_routes_dangle(const struct lfb_graph *graph, u32 class,
			      u32 selector)
{
	const struct lfb_vertex *vertex;

	lfb_for_each_vertex_of(vertex, graph, class)
		if (lfb_prefixes_use(vertex->lfb, selector) &&
		    !lfb_lpm_resolves(vertex, LFB_LPM_NORMAL_OUT, selector) &&
		    !lfb_lpm_resolves(vertex, LFB_LPM_ECMP_OUT, selector))
			return true;
	return false;
}

static bool lfb_route_dangles(const struct lfb_graph *graph, u32 selector)
{
	return lfb_routes_dangle(graph, KFE_LFB_CLASS_IPV4_LPM, selector) ||
	       lfb_routes_dangle(graph, KFE_LFB_CLASS_IPV6_LPM, selector);
}

static bool lfb_group_dangles(const struct lfb_graph *graph,
			      const struct lfb_vertex *failover, u32 selector)
{
	struct hlist_head *groups = lfb_groups_of(lfb_priv(failover->lfb),
						  selector);
	const struct lfb_membership *one;

	if (!groups)
		return false;
	hlist_for_each_entry(one, groups, node) {
		u32 index = one->group->row.index;

		if (lfb_row_at(failover, index) == one->group &&
		    (!lfb_group_is_whole(failover, index) ||
		     lfb_route_dangles(graph, index)))
			return true;
	}
	return false;
}

/* A next hop or a group has been changed or deleted. */
static int lfb_users_check(const struct lfb_graph *graph, u32 selector,
			   struct netlink_ext_ack *extack)
{
	const struct lfb_vertex *vertex;

	if (lfb_route_dangles(graph, selector))
		return kfe_refuse(extack, -EBUSY,
				  "A route needs this next hop");
	lfb_for_each_vertex_of(vertex, graph, KFE_LFB_CLASS_FAILOVER)
		if (lfb_group_dangles(graph, vertex, selector))
			return kfe_refuse(extack, -EBUSY,
					  "A group needs this next hop");
	return 0;
}

int lfb_prefix_references(const struct lfb_graph *graph,
			  const struct lfb_vertex *at, u32 index, bool replaced,
			  struct netlink_ext_ack *extack)
{
	const struct lfb_prefix *prefix = lfb_row_at(at, index);

	if (prefix && !lfb_lpm_resolves(at,
					prefix->ecmp ? LFB_LPM_ECMP_OUT :
						       LFB_LPM_NORMAL_OUT,
					prefix->selector))
		return kfe_refuse(
			extack, -ENOLINK,
			"No next hop of this address family has this id");
	return 0;
}

int lfb_next_hop_references(const struct lfb_graph *graph,
			    const struct lfb_vertex *at, u32 index,
			    bool replaced, struct netlink_ext_ack *extack)
{
	return replaced ? lfb_users_check(graph, index, extack) : 0;
}

int lfb_hop_references(const struct lfb_graph *graph,
		       const struct lfb_vertex *at, u32 index, bool replaced,
		       struct netlink_ext_ack *extack)
{
	const struct lfb_hop *hop = lfb_row_at(at, index);

	if (hop && hop->members.count && !lfb_group_is_whole(at, index))
		return kfe_refuse(
			extack, -ENOLINK,
			"The members and the backup must be next hops of one family, and no groups");
	return lfb_next_hop_references(graph, at, index, replaced, extack);
}
