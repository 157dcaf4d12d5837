// SPDX-License-Identifier: GPL-2.0
/* Wiring a port as in figure 2 of RFC 6956, with Ext-Failover after each lookup.
 * A port's three LFBs, its L3PortID and its index at the dispatcher share one
 * number. Whatever exists of the shared part is left as it is.
 */
#include <errno.h>

#include "router.h"

/* All ports are one logical port, whose number no EtherPHYCop has. */
#define LOGICAL_PORT 0x80000000

static const struct wire {
	uint32_t from, port, index, to;
} shared_wires[] = {
#define WIRE(from, port, index, to)                                   \
	{                                                             \
		KFE_LFB_CLASS_##from, port, index, KFE_LFB_CLASS_##to \
	}
	WIRE(CLASSIFIER, 0, 0, IPV4_VALIDATOR),
	WIRE(CLASSIFIER, 0, 1, IPV6_VALIDATOR),
	WIRE(IPV4_VALIDATOR, 0, 0, IPV4_LPM),
	WIRE(IPV6_VALIDATOR, 0, 0, IPV6_LPM),
	WIRE(IPV4_LPM, 0, 0, FAILOVER),
	WIRE(IPV4_LPM, 1, 0, FAILOVER),
	WIRE(IPV6_LPM, 0, 0, FAILOVER),
	WIRE(IPV6_LPM, 1, 0, FAILOVER),
	WIRE(FAILOVER, 0, 0, IPV4_NEXT_HOP),
	WIRE(FAILOVER, 1, 0, IPV6_NEXT_HOP),
	WIRE(IPV4_NEXT_HOP, 0, 0, ENCAP),
	WIRE(IPV6_NEXT_HOP, 0, 0, ENCAP),
	WIRE(ENCAP, 0, 0, DISPATCH),
};

static const uint32_t port_classes[] = { KFE_LFB_CLASS_PHY,
					 KFE_LFB_CLASS_MAC_IN,
					 KFE_LFB_CLASS_MAC_OUT };

static void put_link(struct nl_msg *change, const struct dp_graph *graph,
		     struct dp_end from, struct dp_name to)
{
	struct dp_link link = { .owners = KFE_OWNER_STATIC,
				.from = from,
				.to = { .lfb = to } };
	size_t i;

	for (i = 0; i < graph->link_count; i++) {
		const struct dp_end *other = &graph->links[i].from;

		if (dp_same(other->lfb, from.lfb) && other->port == from.port &&
		    other->index == from.index)
			return;
	}
	nla_nest_end(change, dp_edit_link(change, KFE_LFB_EDIT_ADD, &link));
}

static void put_lfb(struct nl_msg *change, uint32_t verb, struct dp_name lfb)
{
	nla_nest_end(change, dp_edit_lfb(change, verb, lfb, KFE_OWNER_STATIC));
}

/* @fields are attributes and their values, up to a 0. */
static void put_row(struct nl_msg *change, uint32_t verb, struct dp_name lfb,
		    uint32_t table, const uint32_t *fields)
{
	struct nlattr *nest = dp_edit_row(change, verb, lfb, table,
					  KFE_OWNER_STATIC);

	for (; *fields; fields += 2)
		nla_put_u32(change, fields[0], fields[1]);
	nla_nest_end(change, nest);
}

#define ATTR(name) KFE_A_LFB_ROW_##name
#define SET_ROW(change, lfb, table, ...)                              \
	put_row(change, KFE_LFB_EDIT_SET, lfb, KFE_LFB_TABLE_##table, \
		(const uint32_t[]){ __VA_ARGS__, 0 })

static void put_shared(struct nl_msg *change, const struct dp_graph *graph)
{
	const struct wire *wire;

	put_lfb(change, KFE_LFB_EDIT_SET, SHARED(CLASSIFIER));
	for (wire = shared_wires;
	     wire < shared_wires + ARRAY_SIZE(shared_wires); wire++) {
		struct dp_name to = { wire->to, 1 };

		put_lfb(change, KFE_LFB_EDIT_SET, to);
		put_link(change, graph,
			 (struct dp_end){
				 { wire->from, 1 }, wire->port, wire->index },
			 to);
	}
	SET_ROW(change, SHARED(CLASSIFIER), ETHER_DISPATCH, ATTR(LOGICAL_PORT),
		LOGICAL_PORT, ATTR(ETHER_TYPE), ETHERTYPE_IP, ATTR(OUTPUT), 0);
	SET_ROW(change, SHARED(CLASSIFIER), ETHER_DISPATCH, ATTR(LOGICAL_PORT),
		LOGICAL_PORT, ATTR(ETHER_TYPE), ETHERTYPE_IPV6, ATTR(OUTPUT),
		1);
	if (!dp_find(graph, SHARED(DISPATCH)))
		SET_ROW(change, SHARED(DISPATCH), SETTINGS, ATTR(METADATA_ID),
			KFE_LFB_META_L3_PORT);
}

static bool is_free(const struct dp_graph *graph, uint32_t number)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(port_classes); i++)
		if (dp_find(graph, (struct dp_name){ port_classes[i], number }))
			return false;
	return true;
}

/* A port that exists gets back whatever it lacks. */
int router_add_port(const struct dp_graph *graph, const char *ifname,
		    bool may_wait, struct error *err)
{
	struct nl_msg *change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	const struct dp_lfb *old = dp_find_port(graph, ifname);
	uint32_t port = old ? old->name.instance : if_nametoindex(ifname);
	struct dp_name phy, mac_in, mac_out;
	struct nlattr *nest;

	while (!old && (!port || !is_free(graph, port)))
		port = MAX(port + 1, KFE_LFB_FIRST_CHOSEN_ID + 0U);
	phy = (struct dp_name){ KFE_LFB_CLASS_PHY, port };
	mac_in = (struct dp_name){ KFE_LFB_CLASS_MAC_IN, port };
	mac_out = (struct dp_name){ KFE_LFB_CLASS_MAC_OUT, port };

	put_shared(change, graph);
	nest = dp_edit_lfb(change, old ? KFE_LFB_EDIT_SET : KFE_LFB_EDIT_ADD,
			   phy, KFE_OWNER_STATIC);
	nla_put_string(change, KFE_A_LFB_IFNAME, ifname);
	if (may_wait)
		nla_put_u32(change, KFE_A_LFB_MAY_WAIT, true);
	nla_nest_end(change, nest);
	put_lfb(change, KFE_LFB_EDIT_SET, mac_in);
	put_lfb(change, KFE_LFB_EDIT_SET, mac_out);
	put_link(change, graph, (struct dp_end){ .lfb = phy }, mac_in);
	put_link(change, graph, (struct dp_end){ .lfb = mac_in },
		 SHARED(CLASSIFIER));
	put_link(change, graph,
		 (struct dp_end){ .lfb = SHARED(DISPATCH), .index = port },
		 mac_out);
	put_link(change, graph, (struct dp_end){ .lfb = mac_out }, phy);
	SET_ROW(change, mac_in, SETTINGS, ATTR(ADMIN_UP), true);
	SET_ROW(change, SHARED(CLASSIFIER), VLAN_INPUT, ATTR(IN_PORT), port,
		ATTR(LOGICAL_PORT), LOGICAL_PORT);
	SET_ROW(change, SHARED(DISPATCH), DISPATCH, ATTR(VALUE), port,
		ATTR(OUTPUT), port);
	return kfe_nl_call(&cli.nl, change, NULL, NULL, err);
}

/* The rows in which @attr is @port: the first's index, or deletions for @change. */
struct port_rows {
	uint32_t port;
	int attr;
	struct nl_msg *change;
	bool found;
	uint32_t index;
};

static void take_port_row(const struct dp_row *row, void *arg)
{
	struct dp_name lfb = { dp_number(row, CLASS),
			       dp_number(row, INSTANCE) };
	struct port_rows *rows = arg;

	if (kfe_nl_number(row->attrs[rows->attr]) != rows->port)
		return;
	rows->index = rows->found ? rows->index : dp_number(row, INDEX);
	rows->found = true;
	if (rows->change)
		put_row(rows->change, KFE_LFB_EDIT_DEL, lfb,
			dp_number(row, TABLE),
			(const uint32_t[]){ ATTR(INDEX), dp_number(row, INDEX),
					    0 });
}

static int find_port_rows(struct dp_name lfb, uint32_t table,
			  struct port_rows *rows, struct error *err)
{
	int status = dp_list_rows(&cli.nl, lfb, table, 0, 0, take_port_row,
				  rows, err);

	return status == -ENODEV ? 0 : status;
}

static bool is_of_port(struct dp_name lfb, uint32_t port)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(port_classes); i++)
		if (dp_same(lfb, (struct dp_name){ port_classes[i], port }))
			return true;
	return false;
}

int router_del_port(const struct dp_graph *graph, uint32_t port,
		    struct error *err)
{
	struct port_rows rows = { .port = port, .attr = ATTR(L3_PORT) };
	int status;
	size_t i;

	status =
		find_port_rows(SHARED(IPV4_NEXT_HOP), KFE_LFB_TABLE_NEXT_HOP, &rows, err) ?:
			find_port_rows(SHARED(IPV6_NEXT_HOP),
				       KFE_LFB_TABLE_NEXT_HOP, &rows, err);
	if (status || rows.found)
		return status ?:
				fail(err, -EBUSY, "next hop %u needs this port",
				     rows.index);

	rows.change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	rows.attr = ATTR(IN_PORT);
	status = find_port_rows(SHARED(CLASSIFIER), KFE_LFB_TABLE_VLAN_INPUT,
				&rows, err);
	rows.attr = ATTR(VALUE);
	status = status ?:
			  find_port_rows(SHARED(DISPATCH),
					 KFE_LFB_TABLE_DISPATCH, &rows, err);
	if (status) {
		kfe_nl_discard(rows.change);
		return status;
	}
	for (i = 0; i < graph->link_count; i++)
		if (is_of_port(graph->links[i].from.lfb, port) ||
		    is_of_port(graph->links[i].to.lfb, port))
			nla_nest_end(rows.change,
				     dp_edit_link(rows.change, KFE_LFB_EDIT_DEL,
						  &graph->links[i]));
	for (i = 0; i < graph->lfb_count; i++)
		if (is_of_port(graph->lfbs[i].name, port))
			put_lfb(rows.change, KFE_LFB_EDIT_DEL,
				graph->lfbs[i].name);
	return kfe_nl_call(&cli.nl, rows.change, NULL, NULL, err);
}

/* Could router_add_port() have made it? */
bool router_made_lfb(const struct dp_graph *graph, struct dp_name lfb)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(shared_wires); i++)
		if (lfb.class == shared_wires[i].from ||
		    lfb.class == shared_wires[i].to)
			return lfb.instance == 1;
	return is_of_port(lfb, lfb.instance) &&
	       dp_find(graph,
		       (struct dp_name){ KFE_LFB_CLASS_PHY, lfb.instance });
}

bool router_made_link(const struct dp_link *link)
{
	struct dp_name from = link->from.lfb, to = link->to.lfb;
	const struct wire *wire;

	for (wire = shared_wires;
	     wire < shared_wires + ARRAY_SIZE(shared_wires); wire++)
		if (from.class == wire->from && link->from.port == wire->port &&
		    link->from.index == wire->index)
			return to.class == wire->to;
	if (link->from.port)
		return false;
	if (from.class == KFE_LFB_CLASS_MAC_IN)
		return dp_same(to, SHARED(CLASSIFIER));
	if (from.class == KFE_LFB_CLASS_DISPATCH)
		return dp_same(to, (struct dp_name){ KFE_LFB_CLASS_MAC_OUT,
						     link->from.index });
	return from.instance == to.instance &&
	       to.class == (from.class == KFE_LFB_CLASS_PHY ?
				    KFE_LFB_CLASS_MAC_IN :
				    KFE_LFB_CLASS_PHY);
}

int router_result(int status, struct error *err)
{
	if (status == -ENODEV)
		error_format(
			err,
			"there is no router yet; \"kfe port add\" makes it");
	return cli_result(status, err);
}
