// SPDX-License-Identifier: GPL-2.0
/* EtherMACIn, EtherClassifier and EtherMACOut, RFC 6956 5.1. */
#include "datapath.h"

enum {
	IN_ADMIN = 1,
	IN_ADDRESSES,
	IN_BRIDGING,
	IN_PROMISCUOUS,
	IN_TX_PAUSE,
	IN_RX_PAUSE,
	IN_STATS
};

enum {
	OUT_ADMIN = 1,
	OUT_MTU,
	OUT_TX_PAUSE,
	OUT_RX_PAUSE,
	OUT_STATS
};

/* The EtherMACIn that has the AdminStatus of @lfb. */
static int find_mac_in(struct fe *fe, struct dp_name lfb,
		       struct dp_name *mac_in, struct error *err)
{
	struct dp_lfb mac_out;
	int status;

	*mac_in = lfb;
	if (lfb.class == KFE_LFB_CLASS_MAC_IN)
		return E_SUCCESS;
	status = dp_get_lfb(&fe->nl, lfb, &mac_out, err);
	if (status)
		return kernel_result(status);
	*mac_in = (struct dp_name){ KFE_LFB_CLASS_MAC_IN, mac_out.mac_in };
	return mac_out.has_mac_in ?
		       E_SUCCESS :
		       fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "the alias has no EtherMACIn to point to");
}

static int get_admin(const struct cell *cell, struct lfb_value *value,
		     struct error *err)
{
	struct dp_name mac_in;
	int result =
		find_mac_in(cell->fe, kernel_name(cell->lfb), &mac_in, err) ?:
			lfb_setting_get(cell->fe, mac_in, ATTR(ADMIN_UP),
					&value->number, err);

	value->number = value->number ? PORT_UP : PORT_DOWN;
	return result;
}

static int set_admin(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *value, struct error *err)
{
	struct dp_name mac_in;

	if (value->number != PORT_UP && value->number != PORT_DOWN)
		return fail(err, E_VALUE_OUT_OF_RANGE, "it is Up or Down");
	return find_mac_in(cell->fe, kernel_name(cell->lfb), &mac_in, err) ?:
		       lfb_setting_set(cell->fe, mac_in, ATTR(ADMIN_UP),
				       value->number == PORT_UP, err);
}

static int flag_attr(const struct lfb_value *value)
{
	return value->id == IN_BRIDGING ? ATTR(BRIDGING) : ATTR(PROMISCUOUS);
}

static int get_flag(const struct cell *cell, struct lfb_value *value,
		    struct error *err)
{
	return lfb_setting_get(cell->fe, kernel_name(cell->lfb),
			       flag_attr(value), &value->number, err);
}

static int set_flag(const struct cell *cell, const struct lfb_value *old,
		    const struct lfb_value *value, struct error *err)
{
	return lfb_setting_set(cell->fe, kernel_name(cell->lfb),
			       flag_attr(value), value->number, err);
}

static bool is_tx(const struct cell *cell, const struct lfb_value *value)
{
	return value->id == (cell->lfb->module->binding == &mac_in_binding ?
				     IN_TX_PAUSE :
				     OUT_TX_PAUSE);
}

/* Without an interface, they read as zero. */
static int get_pause(const struct cell *cell, struct lfb_value *value,
		     struct error *err)
{
	struct interface interface;
	int result = phy_interface(cell, &interface, err);

	value->number = !result &&
			interface_get_pause(interface.name, is_tx(cell, value));
	return result == E_NOT_SUPPORTED ? E_SUCCESS : result;
}

static int set_pause(const struct cell *cell, const struct lfb_value *old,
		     const struct lfb_value *value, struct error *err)
{
	struct interface interface;

	return phy_interface(cell, &interface, err) ?:
		       kernel_result(interface_set_pause(interface.name,
							 is_tx(cell, value),
							 value->number, err));
}

static int get_mtu(const struct cell *cell, struct lfb_value *value,
		   struct error *err)
{
	struct interface interface;
	int result = phy_interface(cell, &interface, err);

	value->number = interface.mtu;
	return result == E_NOT_SUPPORTED ? E_SUCCESS : result;
}

static int set_mtu(const struct cell *cell, const struct lfb_value *old,
		   const struct lfb_value *value, struct error *err)
{
	struct interface interface;

	return phy_interface(cell, &interface, err) ?:
		       kernel_result(interface_set_mtu(interface.name,
						       value->number, err));
}

static void fill_mac_stats(struct lfb_value *stats, const struct dp_lfb *lfb)
{
	uint64_t dropped = counters_sum(lfb, 0, KFE_LFB_REASON_MAX);

	lfb_value_add_number(stats, 1,
			     lfb->packets -
				     (lfb->name.class == KFE_LFB_CLASS_MAC_OUT ?
					      MIN(dropped, lfb->packets) :
					      0));
	lfb_value_add_number(stats, 2, dropped);
}

DATAPATH_CLASS(mac_in_binding, KFE_LFB_CLASS_MAC_IN,
	       { .id = IN_ADMIN, .get = get_admin, .set = set_admin },
	       MAC_IN_ROWS,
	       { .id = IN_BRIDGING, .get = get_flag, .set = set_flag },
	       { .id = IN_PROMISCUOUS, .get = get_flag, .set = set_flag },
	       { .id = IN_TX_PAUSE, .get = get_pause, .set = set_pause },
	       { .id = IN_RX_PAUSE, .get = get_pause, .set = set_pause },
	       COUNTERS(IN_STATS, fill_mac_stats));

static struct forces_path mac_out_alias(struct fe *fe,
					const struct forces_path *alias)
{
	struct forces_path to = { .class_id = KFE_LFB_CLASS_MAC_IN,
				  .count = 1,
				  .ids = { IN_ADMIN } };
	struct dp_name mac_in;
	struct error ignored;

	if (find_mac_in(fe,
			(struct dp_name){ alias->class_id, alias->instance },
			&mac_in, &ignored))
		return (struct forces_path){ 0 };
	to.instance = mac_in.instance;
	if (alias->ids[0] != OUT_ADMIN)
		to.ids[0] = alias->ids[0] == OUT_TX_PAUSE ? IN_TX_PAUSE :
							    IN_RX_PAUSE;
	return to;
}

static const struct part mac_out_parts[] = {
	{ .id = OUT_ADMIN, .get = get_admin, .set = set_admin },
	{ .id = OUT_MTU, .get = get_mtu, .set = set_mtu },
	{ .id = OUT_TX_PAUSE, .get = get_pause, .set = set_pause },
	{ .id = OUT_RX_PAUSE, .get = get_pause, .set = set_pause },
	COUNTERS(OUT_STATS, fill_mac_stats),
	{ 0 },
};

const struct binding mac_out_binding = {
	.class_id = KFE_LFB_CLASS_MAC_OUT,
	.version = "1.0",
	.parts = mac_out_parts,
	.alias_target = mac_out_alias,
};

/* A row stays where it is, but is absent while it is zero. */
static void fill_types(struct lfb_value *table, const struct dp_lfb *lfb)
{
	struct lfb_value *row;
	size_t i;

	for (i = 0; i < lfb->count_count; i++) {
		if (!lfb->counts[i].packets)
			continue;
		row = lfb_value_add(table, i);
		lfb_value_add_number(row, 1, lfb->counts[i].id);
		lfb_value_add_number(row, 2, 0);
		lfb_value_add_number(row, 3, lfb->counts[i].packets);
	}
}

DATAPATH_CLASS(classifier_binding, KFE_LFB_CLASS_CLASSIFIER, CLASSIFIER_ROWS,
	       COUNTERS(3, fill_types));
