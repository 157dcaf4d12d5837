// SPDX-License-Identifier: GPL-2.0
/* Ext-Datapath: what belongs to no one LFB. */
#include "datapath.h"

enum {
	INTERFACES = 1,
	REDIRECT_RATE
};

enum {
	NAME = 1,
	MAC,
	MTU,
	PHY
};

static int get_interfaces(const struct cell *cell, struct lfb_value *table,
			  struct error *err)
{
	struct if_nameindex *all = if_nameindex(), *one;
	struct dp_graph graph = { 0 };
	const struct dp_lfb *phy;
	struct interface interface;
	struct lfb_value *row;

	if (!all)
		return fail(err, E_INTERNAL_ERROR,
			    "cannot list the interfaces");
	dp_list_lfbs(&cell->fe->nl, &graph, err);
	for (one = all; one->if_index; one++) {
		if (interface_get(one->if_index, &interface, err) ||
		    !interface.ethernet)
			continue;
		row = lfb_value_add(table, one->if_index);
		lfb_value_add_string(row, NAME, interface.name);
		lfb_value_set_bytes(lfb_value_add(row, MAC), interface.mac,
				    ETH_ALEN);
		lfb_value_add_number(row, MTU, interface.mtu);
		phy = dp_find_port(&graph, interface.name);
		if (phy)
			lfb_value_add_number(row, PHY, phy->name.instance);
	}
	dp_graph_free(&graph);
	if_freenameindex(all);
	return E_SUCCESS;
}

static int get_rate(const struct cell *cell, struct lfb_value *value,
		    struct error *err)
{
	uint32_t rate;
	int status = dp_get_global(&cell->fe->nl,
				   KFE_A_LFB_GLOBAL_REDIRECT_RATE, &rate, err);

	value->number = rate;
	return kernel_result(status);
}

static int set_rate(const struct cell *cell, const struct lfb_value *old,
		    const struct lfb_value *value, struct error *err)
{
	return kernel_result(dp_set_global(&cell->fe->nl,
					   KFE_A_LFB_GLOBAL_REDIRECT_RATE,
					   value->number, err));
}

static const struct part datapath_parts[] = {
	{ .id = INTERFACES, .get = get_interfaces },
	{ .id = REDIRECT_RATE, .get = get_rate, .set = set_rate },
	{ 0 },
};

const struct binding datapath_binding = {
	.class_id = CLASS_EXT_DATAPATH,
	.version = "1.0",
	.parts = datapath_parts,
	.stop = rows_forget,
};
