// SPDX-License-Identifier: GPL-2.0
/* Ports, next hops and routes, from the module or from a line. */
#include <errno.h>
#include <string.h>

#include "lib/netlink/interface.h"
#include "saved.h"

#define BEYOND_SHORTHAND \
	"what \"kfe lfb set\" made or changed in the datapath is not saved"
#define NEEDS_OTHERS \
	"next hops or routes need other owners' objects, which must be there when this is applied"

/* The default of the netlink spec. */
#define USUAL_REDIRECT_RATE 1000

static void name_port(struct buf *name, const char *dev)
{
	buf_printf(name, " dev");
	batch_quote(name, dev);
}

struct item *port_find(const struct setup *setup, const char *dev)
{
	struct buf name = { 0 };

	name_port(&name, dev);
	return item_lookup(setup, KIND_PORT, &name);
}

struct item *hop_find(const struct setup *setup, uint32_t id)
{
	struct buf name = { 0 };

	buf_printf(&name, " id %u", id);
	return item_lookup(setup, KIND_NEXTHOP, &name);
}

static struct item *add_port(struct setup *setup, const char *dev,
			     bool may_wait)
{
	struct buf name = { 0 }, body = { 0 };
	struct item *item;

	name_port(&name, dev);
	item = item_add(setup, KIND_PORT, &name, &body);
	item->detail = xstrdup(dev);
	item->may_wait = may_wait;
	return item;
}

static struct item *add_hop(struct setup *setup, const struct nexthop *rows,
			    const char *dev)
{
	static const uint8_t none[ETH_ALEN];
	struct hop *hop = xzalloc(sizeof(*hop));
	struct buf name = { 0 }, body = { 0 };
	struct item *item;
	size_t i;

	hop->rows = *rows;
	str_append(hop->dev, sizeof(hop->dev), "%s", dev);
	buf_printf(&name, " id %u", rows->id);
	for (i = 0; i < rows->member_count; i++)
		buf_printf(&body, "%s%u", i ? "/" : " group ",
			   rows->members[i]);
	if (rows->backup)
		buf_printf(&body, " backup %u", rows->backup);
	if (rows->via.len)
		buf_printf(&body, " via %s", addr_format(&rows->via).text);
	if (*dev)
		name_port(&body, dev);
	if (memcmp(rows->lladdr, none, ETH_ALEN))
		buf_printf(&body, " lladdr %s", mac_format(rows->lladdr).text);
	if (rows->session)
		buf_printf(&body, " bfd %u", rows->session);
	if (rows->mtu)
		buf_printf(&body, " mtu %u", rows->mtu);
	item = item_add(setup, KIND_NEXTHOP, &name, &body);
	item->number = rows->id;
	item->detail = hop;
	return item;
}

static struct item *add_route(struct setup *setup, const char *prefix,
			      uint32_t hop)
{
	struct buf name = { 0 }, body = { 0 };
	struct item *item;

	buf_printf(&name, " %s", prefix);
	buf_printf(&body, " nexthop %u", hop);
	item = item_add(setup, KIND_ROUTE, &name, &body);
	item->number = hop;
	return item;
}

static void take_owners(const struct bfd_info *info, void *owners)
{
	*(uint32_t *)owners = bfd_info_number(info, KFE_A_BFD_OWNERS);
}

static uint32_t session_owners(uint32_t id)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_GET, 0);
	uint32_t owners = 0;
	struct error ignored;

	nla_put_u32(request, KFE_A_BFD_ID, id);
	bfd_call(&cli.nl, request, take_owners, &owners, &ignored);
	return owners;
}

/* A session that is gone could not be named again. */
static void take_hop(const struct nexthop *read, void *graph)
{
	const struct dp_lfb *phy = dp_find(
		graph, (struct dp_name){ KFE_LFB_CLASS_PHY, read->port });
	uint32_t guard = read->session ? session_owners(read->session) : 0;
	struct nexthop rows = *read;
	struct item *item;

	if (!guard)
		rows.session = 0;
	item = add_hop(&live, &rows,
		       phy && !rows.member_count ? phy->ifname : "");
	item->owners = rows.owners;
	item->outdated = read->session && !guard;
	if (item->outdated)
		((struct hop *)item->detail)->lost_session = read->session;
	if (!item_is_static(item))
		return;
	if (!rows.id || (!rows.member_count && (!phy || !rows.has[ENCAP]))) {
		item->owners = 0;
		live.unsaid = BEYOND_SHORTHAND;
	} else if ((guard && !(guard & KFE_OWNER_STATIC)) ||
		   (phy && !(phy->owners & KFE_OWNER_STATIC))) {
		live.unsaid = NEEDS_OTHERS;
	}
}

static void take_route(const struct dp_row *row, void *arg)
{
	struct item *item = add_route(&live, route_prefix(row).text,
				      dp_number(row, HOP_SELECTOR));
	const struct item *hop = hop_find(&live, item->number);

	item->owners = dp_number(row, OWNERS);
	if (item_is_static(item) && !(hop && item_is_static(hop)))
		live.unsaid = NEEDS_OTHERS;
}

/* Counts down the rows that the ports account for. */
static void take_setting(const struct dp_row *row, void *expected)
{
	if (dp_number(row, TABLE) == KFE_LFB_TABLE_SETTINGS ?
		    !dp_number(row, ADMIN_UP) || dp_number(row, PROMISCUOUS) ||
			    dp_number(row, BRIDGING) :
		    dp_number(row, OWNERS) & KFE_OWNER_STATIC &&
			    --*(long *)expected < 0)
		live.unsaid = BEYOND_SHORTHAND;
}

static void check_table(struct dp_name lfb, uint32_t table, long expected)
{
	struct error ignored;

	dp_list_rows(&cli.nl, lfb, table, 0, 0, take_setting, &expected,
		     &ignored);
}

/* Only to warn: the file has no words for it, and kfe apply leaves it alone. */
static void check_graph(const struct dp_graph *graph)
{
	long ports = live.of[KIND_PORT].count;
	uint32_t up = true, rate = USUAL_REDIRECT_RATE;
	const struct dp_link *link;
	const struct dp_lfb *lfb;
	struct error ignored;

	for (lfb = graph->lfbs; lfb < graph->lfbs + graph->lfb_count; lfb++) {
		if (!(lfb->owners & KFE_OWNER_STATIC))
			continue;
		if (!router_made_lfb(graph, lfb->name))
			live.unsaid = BEYOND_SHORTHAND;
		if (lfb->name.class != KFE_LFB_CLASS_MAC_IN)
			continue;
		check_table(lfb->name, KFE_LFB_TABLE_SETTINGS, 0);
		check_table(lfb->name, KFE_LFB_TABLE_LOCAL_MACS, 0);
	}
	for (link = graph->links; link < graph->links + graph->link_count;
	     link++)
		if (link->owners & KFE_OWNER_STATIC && !router_made_link(link))
			live.unsaid = BEYOND_SHORTHAND;
	check_table(SHARED(CLASSIFIER), KFE_LFB_TABLE_ETHER_DISPATCH, 2);
	check_table(SHARED(CLASSIFIER), KFE_LFB_TABLE_VLAN_INPUT, ports);
	check_table(SHARED(DISPATCH), KFE_LFB_TABLE_DISPATCH, ports);
	dp_get_global(&cli.nl, KFE_A_LFB_GLOBAL_ADMIN_UP, &up, &ignored);
	dp_get_global(&cli.nl, KFE_A_LFB_GLOBAL_REDIRECT_RATE, &rate, &ignored);
	if (!up || rate != USUAL_REDIRECT_RATE)
		live.unsaid = BEYOND_SHORTHAND;
}

int router_read(struct error *err)
{
	struct dp_graph graph = { 0 };
	const struct dp_lfb *lfb;
	int status = dp_list_lfbs(&cli.nl, &graph, err) ?:
			     dp_list_links(&cli.nl, &graph, err);

	for (lfb = graph.lfbs; lfb < graph.lfbs + graph.lfb_count; lfb++)
		if (lfb->name.class == KFE_LFB_CLASS_PHY)
			add_port(&live, lfb->ifname, !lfb->ifindex)->owners =
				lfb->owners;
	status = status ?: nexthop_list(take_hop, &graph, err);
	items_sort(&live.of[KIND_NEXTHOP]);
	status = status ?: route_list(take_route, NULL, err);
	if (!status)
		check_graph(&graph);
	dp_graph_free(&graph);
	return status;
}

static int parse_dev(const char *word, char dev[IFNAMSIZ])
{
	struct error err;

	if (copy_text(dev, IFNAMSIZ, word, &err))
		return cli_error(EXIT_USAGE, "dev: %s", err.text);
	interface_main_name(dev);
	return 0;
}

int port_parse(char **words)
{
	const char *word = NULL, *may_wait = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("dev", &word),
		{ "may-wait", &may_wait, true },
		{ 0 },
	};
	char dev[IFNAMSIZ];

	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (!word)
		return cli_error(EXIT_USAGE, "\"dev IF\" is required");
	if (parse_dev(word, dev))
		return EXIT_USAGE;
	add_port(&wanted, dev, may_wait);
	return 0;
}

int hop_parse(char **words)
{
	struct nexthop rows = { 0 };
	const char *word = NULL;
	char dev[IFNAMSIZ];

	if (nexthop_parse(words, &rows, &word) || parse_dev(word ?: "", dev))
		return EXIT_USAGE;
	add_hop(&wanted, &rows, dev);
	return 0;
}

int route_parse(char **words)
{
	const char *word = NULL;
	const struct cli_keyword keywords[] = { KEYWORD("nexthop", &word),
						{ 0 } };
	struct prefix prefix;
	uint32_t hop = 0;

	if (route_parse_prefix(words[0], &prefix) ||
	    cli_keywords(words + 1, keywords) ||
	    cli_number("nexthop", word, 0, UINT32_MAX, &hop))
		return EXIT_USAGE;
	if (!word)
		return cli_error(EXIT_USAGE, "\"nexthop N\" is required");
	add_route(&wanted, prefix_format(&prefix).text, hop);
	return 0;
}
