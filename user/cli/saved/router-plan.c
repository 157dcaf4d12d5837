// SPDX-License-Identifier: GPL-2.0
/* The module refuses a reference that leads nowhere, at every step. So the file
 * is checked by its rules, and the steps keep them.
 */
#include <string.h>

#include "lib/netlink/interface.h"
#include "saved.h"

enum {
	FOR_IPV4 = 1,
	FOR_IPV6 = 2
};

static const struct nexthop *rows_of(const struct item *item)
{
	return &((const struct hop *)item->detail)->rows;
}

/* Its members and then its backup; 0 after the last. */
static uint32_t member_at(const struct nexthop *group, size_t i)
{
	if (i < group->member_count)
		return group->members[i];
	return i == group->member_count ? group->backup : 0;
}

static int own_families(const struct item *item)
{
	if (!item || rows_of(item)->member_count)
		return 0;
	return (rows_of(item)->has[IPV4] ? FOR_IPV4 : 0) |
	       (rows_of(item)->has[IPV6] ? FOR_IPV6 : 0);
}

/* The routes that it can serve. */
static int families(const struct setup *setup, const struct item *item)
{
	int all = FOR_IPV4 | FOR_IPV6;
	uint32_t id;
	size_t i;

	if (!item || !rows_of(item)->member_count)
		return own_families(item);
	for (i = 0; (id = member_at(rows_of(item), i)); i++)
		all &= own_families(hop_find(setup, id));
	return all;
}

static int check_port(const struct item *item)
{
	struct interface interface;
	uint32_t ifindex = if_nametoindex(item->detail);
	struct error err;

	if (!ifindex || interface_get(ifindex, &interface, &err))
		return item_error(item, EXIT_REFUSED,
				  "there is no interface %s" MAY_WAIT_HINT,
				  (char *)item->detail);
	return interface.ethernet ?
		       0 :
		       item_error(item, EXIT_REFUSED, "%s is not Ethernet",
				  interface.name);
}

static int check_hop(const struct item *item)
{
	const struct hop *hop = item->detail;
	int common = FOR_IPV4 | FOR_IPV6;
	uint32_t id;
	size_t i;

	if (!hop->rows.member_count && !port_find(&wanted, hop->dev))
		return item_error(item, EXIT_USAGE, "no line adds the port %s",
				  hop->dev);
	if (hop->rows.session && !session_will_exist(hop->rows.session))
		return item_error(item, EXIT_USAGE,
				  "no line adds a session with id %u",
				  hop->rows.session);
	for (i = 0; (id = member_at(&hop->rows, i)); i++) {
		if (!hop_find(&wanted, id))
			return item_error(item, EXIT_USAGE,
					  "no line adds next hop %u", id);
		common &= own_families(hop_find(&wanted, id));
		if (!common)
			return item_error(
				item, EXIT_USAGE,
				"the members and the backup must be next hops of one family, and no groups; %u is not",
				id);
	}
	return 0;
}

static int check_route(const struct item *item)
{
	const struct item *hop = hop_find(&wanted, item->number);
	bool ipv6 = strchr(item->name, ':');

	if (!hop)
		return item_error(item, EXIT_USAGE, "no line adds next hop %u",
				  item->number);
	if (!(families(&wanted, hop) & (ipv6 ? FOR_IPV6 : FOR_IPV4)))
		return item_error(item, EXIT_USAGE,
				  "next hop %u is not for IPv%d", item->number,
				  ipv6 ? 6 : 4);
	return 0;
}

/* Another owner needs it, and so what it needs. */
static void keep_hop(struct item *item)
{
	struct item *port;
	uint32_t id;
	size_t i;

	if (!item || item->stays)
		return;
	item->stays = true;
	if (item->twin)
		return;
	for (i = 0; (id = member_at(rows_of(item), i)); i++)
		keep_hop(hop_find(&live, id));
	port = port_find(&live, ((struct hop *)item->detail)->dev);
	if (port)
		port->stays = true;
}

static void keep_what_others_need(void)
{
	struct item *item;

	for_each_item(item, &live, KIND_ROUTE)
		if (!item_is_static(item))
			keep_hop(hop_find(&live, item->number));
	for_each_item(item, &live, KIND_NEXTHOP)
		if (!item_is_static(item))
			keep_hop(item);
}

/* It is to become something that its users of today could not have. */
static bool changes_shape(const struct item *item)
{
	return item && item->twin &&
	       (!rows_of(item)->member_count !=
			!rows_of(item->twin)->member_count ||
		families(&live, item) & ~families(&wanted, item->twin));
}

static void make_way(struct item *item)
{
	if (!item_is_static(item))
		return;
	item->makes_way = true;
	if (item->twin)
		item->twin->twin = NULL;
	item->twin = NULL;
}

/* Those users go first, and come back if the file has them. */
static void clear_way(void)
{
	struct item *item, *hop;
	uint32_t id;
	size_t i;

	for_each_item(item, &live, KIND_NEXTHOP)
		for (i = 0; (id = member_at(rows_of(item), i)); i++)
			if (changes_shape(hop_find(&live, id)))
				make_way(item);
	for_each_item(item, &live, KIND_ROUTE) {
		hop = hop_find(&live, item->number);
		if (changes_shape(hop) || (hop && hop->makes_way))
			make_way(item);
	}
}

static void plan_removals(void)
{
	struct item *item;

	for_each_item(item, &live, KIND_ROUTE)
		if (item_goes(item))
			plan_removal(item->makes_way ? STAGE_ROUTE_MAKE_WAY :
						       STAGE_ROUTE_DEL,
				     KIND_ROUTE, item);
	for_each_item(item, &live, KIND_NEXTHOP)
		if (item->makes_way)
			plan_removal(STAGE_GROUP_MAKE_WAY, KIND_NEXTHOP, item);
		else if (item_goes(item))
			plan_removal(rows_of(item)->member_count ?
					     STAGE_GROUP_DEL :
					     STAGE_NEXTHOP_DEL,
				     KIND_NEXTHOP, item);
	for_each_item(item, &live, KIND_PORT)
		if (item_goes(item))
			plan_removal(STAGE_PORT_DEL, KIND_PORT, item);
}

int router_plan(void)
{
	struct item *item;
	int status = 0;

	keep_what_others_need();
	clear_way();
	for_each_item(item, &wanted, KIND_PORT) {
		if (!item->twin && !item->may_wait)
			keep_failure(&status, check_port(item));
		plan_change(STAGE_PORT, KIND_PORT, item);
	}
	for_each_item(item, &wanted, KIND_NEXTHOP) {
		keep_failure(&status, check_hop(item));
		plan_change(rows_of(item)->member_count ? STAGE_GROUP :
							  STAGE_NEXTHOP,
			    KIND_NEXTHOP, item);
	}
	for_each_item(item, &wanted, KIND_ROUTE) {
		keep_failure(&status, check_route(item));
		plan_change(STAGE_ROUTE, KIND_ROUTE, item);
	}
	plan_removals();
	return status;
}
