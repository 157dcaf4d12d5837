// SPDX-License-Identifier: GPL-2.0
/* EtherPHYCop, RFC 6956 5.1.1: all of it is the interface's own. */
#include <errno.h>
#include <event2/event.h>
#include <linux/rtnetlink.h>
#include <string.h>
#include <unistd.h>

#include "datapath.h"

enum {
	PORT_ID = 1,
	ADMIN_STATUS,
	OPER_STATUS,
	ADMIN_SPEED,
	OPER_SPEED,
	ADMIN_DUPLEX,
	OPER_DUPLEX,
	CARRIER,
	SPEEDS = 30,
	DUPLEXES
};

/* LANSpeedType, in Mbit/s; then these two. */
static const uint32_t speeds[] = { 0,	  10,	  100,	  1000,	  10000,
				   40000, 100000, 400000, 1000000 };
#define SPEED_OTHER 9
#define SPEED_AUTO 10
/* DuplexType is a link_mode's duplex plus this. */
#define DUPLEX_AUTO 1

/* What events 1 to 3 report. */
static const uint32_t watched[] = { OPER_STATUS, OPER_SPEED, OPER_DUPLEX };

/* An interface that is gone has no name. */
struct phy {
	struct interface interface;
	struct link_modes modes;
};

static int links_fd = -1;
static struct event *reader;

/* That of the LFB in hand, or of the port that it is linked with. */
int phy_interface(const struct cell *cell, struct interface *interface,
		  struct error *err)
{
	struct dp_lfb lfb;
	int status = dp_get_lfb(&cell->fe->nl, kernel_name(cell->lfb), &lfb,
				err);

	*interface = (struct interface){ 0 };
	if (status)
		return kernel_result(status);
	if (lfb.ifindex && !interface_get(lfb.ifindex, interface, err))
		return E_SUCCESS;
	*interface = (struct interface){ 0 };
	return fail(
		err, E_NOT_SUPPORTED, "%s",
		lfb.ifname[0] ?
			"its interface is gone" :
			"this is the interface's, and the LFB is linked with none");
}

static void phy_read(uint32_t ifindex, struct phy *phy)
{
	struct error ignored;

	if (ifindex && !interface_get(ifindex, &phy->interface, &ignored))
		interface_get_modes(phy->interface.name, &phy->modes);
	else
		memset(phy, 0, sizeof(*phy));
}

static uint32_t speed_value(uint32_t mbps)
{
	uint32_t value = 0;

	while (value < SPEED_OTHER && speeds[value] != mbps)
		value++;
	return value;
}

static uint32_t phy_number(const struct phy *phy, uint32_t id)
{
	const struct interface *interface = &phy->interface;

	switch (id) {
	case ADMIN_STATUS:
		return interface->up ? PORT_UP : PORT_DOWN;
	case OPER_STATUS:
		if (!interface->name[0])
			return PORT_DISABLED;
		return interface->running ? PORT_UP : PORT_DOWN;
	case ADMIN_SPEED:
		return speed_value(phy->modes.wanted.mbps) ?: SPEED_AUTO;
	case OPER_SPEED:
		return interface->running ? speed_value(phy->modes.now.mbps) :
					    0;
	case ADMIN_DUPLEX:
		return DUPLEX_AUTO + phy->modes.wanted.duplex;
	case OPER_DUPLEX:
		return DUPLEX_AUTO +
		       (interface->running ? phy->modes.now.duplex : 0);
	default:
		return interface->carrier;
	}
}

static void list_supported(struct lfb_value *list, const struct phy *phy)
{
	uint32_t value,
		set = 1U << phy_number(phy, list->id == SPEEDS ? ADMIN_SPEED :
								 ADMIN_DUPLEX);
	size_t i;

	if (phy->modes.negotiates)
		set |= 1U << (list->id == SPEEDS ? SPEED_AUTO : DUPLEX_AUTO);
	for (i = 0; i < phy->modes.count; i++) {
		const struct link_mode *mode = &phy->modes.supported[i];

		set |= 1U << (list->id == SPEEDS ? speed_value(mode->mbps) :
						   DUPLEX_AUTO + mode->duplex);
	}
	for (value = 1; value <= SPEED_AUTO; value++)
		if (set >> value & 1 && value != SPEED_OTHER)
			lfb_value_add_number(list, list->count, value);
}

static int get(const struct cell *cell, struct lfb_value *value,
	       struct error *err)
{
	struct dp_lfb lfb;
	int status = dp_get_lfb(&cell->fe->nl, kernel_name(cell->lfb), &lfb,
				err);
	struct phy phy;

	if (status)
		return kernel_result(status);
	phy_read(lfb.ifindex, &phy);
	if (value->type->row)
		list_supported(value, &phy);
	else
		value->number = value->id == PORT_ID ?
					lfb.name.instance :
					phy_number(&phy, value->id);
	return E_SUCCESS;
}

static int set(const struct cell *cell, const struct lfb_value *old,
	       const struct lfb_value *value, struct error *err)
{
	struct link_mode *wanted;
	struct phy phy;
	int result = phy_interface(cell, &phy.interface, err);

	if (result)
		return result;
	if (value->id == ADMIN_STATUS) {
		if (value->number != PORT_UP && value->number != PORT_DOWN)
			return fail(err, E_VALUE_OUT_OF_RANGE,
				    "it is Up or Down");
		return kernel_result(interface_set_up(
			phy.interface.name, value->number == PORT_UP, err));
	}
	interface_get_modes(phy.interface.name, &phy.modes);
	wanted = &phy.modes.wanted;
	if (value->id == ADMIN_DUPLEX &&
	    value->number - DUPLEX_AUTO <= LINK_FULL)
		wanted->duplex = value->number - DUPLEX_AUTO;
	else if (value->id == ADMIN_SPEED && value->number &&
		 value->number < SPEED_OTHER)
		wanted->mbps = speeds[value->number];
	else if (value->id == ADMIN_SPEED && value->number == SPEED_AUTO)
		wanted->mbps = 0;
	else
		return fail(err, E_VALUE_OUT_OF_RANGE,
			    "no link can be set to that");
	return kernel_result(
		interface_set_mode(phy.interface.name, *wanted, err));
}

static void report(struct lfb *lfb, uint32_t event, uint32_t was, uint32_t is)
{
	struct lfb_occurrence found = { .event = lfb_event_by_id(lfb->class,
								 event) };
	struct lfb_value before = { .type = found.event->target.type,
				    .number = was };
	struct lfb_value after = { .type = before.type, .number = is };

	found.before = &before;
	found.after = &after;
	event_raise(lfb, &found, is);
}

/* Raise the events since the last look, if there was one. */
void phy_look(struct lfb *lfb, uint32_t ifindex)
{
	/* No duplex is 0. */
	bool first = !lfb->seen[2];
	struct phy phy;
	size_t i;

	phy_read(ifindex, &phy);
	for (i = 0; i < ARRAY_SIZE(watched); i++) {
		uint32_t was = lfb->seen[i];

		lfb->seen[i] = phy_number(&phy, watched[i]);
		if (!first && was != lfb->seen[i])
			report(lfb, i + 1, was, lfb->seen[i]);
	}
}

/* Whichever link has changed, and even if news were lost, we look at ours. */
static void on_links(evutil_socket_t fd, short what, void *arg)
{
	struct fe *fe = arg;
	struct dp_graph graph = { 0 };
	const struct dp_lfb *real;
	struct error ignored;
	struct lfb *lfb;
	bool any = false;
	char byte;

	while (recv(fd, &byte, sizeof(byte), 0) >= 0 || errno == ENOBUFS)
		;
	TAILQ_FOREACH(lfb, &fe->lfbs, link) {
		if ((!lfb_exists(lfb) && !lfb->vanished) ||
		    lfb->module->binding != &phy_binding)
			continue;
		any = any || !dp_list_lfbs(&fe->nl, &graph, &ignored);
		real = dp_find(&graph, kernel_name(lfb));
		if (real)
			phy_look(lfb, real->ifindex);
	}
	dp_graph_free(&graph);
}

static int start(struct fe *fe, struct event_base *base, struct error *err)
{
	struct sockaddr_nl groups = { .nl_family = AF_NETLINK,
				      .nl_groups = RTMGRP_LINK };

	links_fd = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC,
			  NETLINK_ROUTE);
	if (links_fd < 0 ||
	    bind(links_fd, (struct sockaddr *)&groups, sizeof(groups)))
		return fail(err, -EIO, "cannot follow the interfaces: %s",
			    strerror(errno));
	reader = must(
		event_new(base, links_fd, EV_READ | EV_PERSIST, on_links, fe));
	return event_add(reader, NULL);
}

static void stop(void)
{
	event_free(reader);
	close(links_fd);
}

static const struct part phy_parts[] = {
	{ .id = PORT_ID, .get = get },
	{ .id = ADMIN_STATUS, .get = get, .set = set },
	{ .id = OPER_STATUS, .get = get },
	{ .id = ADMIN_SPEED, .get = get, .set = set },
	{ .id = OPER_SPEED, .get = get },
	{ .id = ADMIN_DUPLEX, .get = get, .set = set },
	{ .id = OPER_DUPLEX, .get = get },
	{ .id = CARRIER, .get = get },
	{ .id = SPEEDS, .get = get },
	{ .id = DUPLEXES, .get = get },
	{ 0 },
};

const struct binding phy_binding = {
	.class_id = KFE_LFB_CLASS_PHY,
	.version = "1.0",
	.parts = phy_parts,
	.own_events = ARRAY_SIZE(watched),
	.start = start,
	.stop = stop,
};
