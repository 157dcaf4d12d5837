// SPDX-License-Identifier: GPL-2.0
/* kfe port. */
#include <errno.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/bfd.h"
#include "firewall.h"
#include "lib/netlink/interface.h"
#include "router.h"

static const char help[] =
	"Usage: kfe port add|replace dev IF [may-wait]\n"
	"       kfe port del|get dev IF\n"
	"       kfe port show [dev IF]\n"
	"\n"
	"A port's IP packets are forwarded by \"kfe route\" instead of by Linux, which\n"
	"keeps those for the host. They skip Linux's firewall, NAT and VRFs. For a VLAN,\n"
	"make its interface a port. replace is add, but accepts a port that exists.\n"
	"With may-wait, the port waits for an interface that is not there yet.\n";

/* The words of a command; NULL for what is not given. */
struct port_words {
	const char *dev;
	const char *may_wait;
};

static void warn_of_firewall(const struct error *where)
{
	cli_error(
		0,
		"warning: the packets that ports forward skip Linux's firewall and NAT, such as %s",
		where->text);
}

/* Returns true if it has warned. */
static bool warn_of_vrfs(const struct dp_graph *graph)
{
	const struct dp_lfb *phy, *first = NULL;

	for (phy = graph->lfbs; phy < graph->lfbs + graph->lfb_count; phy++) {
		if (phy->name.class != KFE_LFB_CLASS_PHY || !phy->ifindex)
			continue;
		first = first ?: phy;
		if (!strcmp(first->vrf, phy->vrf))
			continue;
		cli_error(
			0,
			"warning: %s is in the VRF %s and %s in %s, but all ports share one set of routes, so packets can cross between the VRFs",
			first->ifname, first->vrf[0] ? first->vrf : "default",
			phy->ifname, phy->vrf[0] ? phy->vrf : "default");
		return true;
	}
	return false;
}

/* Each once, for a batch may add many ports. */
static void warn_after_add(void)
{
	static bool firewall_checked, vrfs_warned;
	struct dp_graph graph = { 0 };
	struct error err;

	if (!firewall_checked && firewall_find_forwarding_rules(&err) > 0)
		warn_of_firewall(&err);
	firewall_checked = true;
	if (!vrfs_warned && !dp_list_lfbs(&cli.nl, &graph, &err))
		vrfs_warned = warn_of_vrfs(&graph);
	dp_graph_free(&graph);
}

/* @rules is as firewall_find_forwarding_rules() returns. */
static void print_port(const struct dp_graph *graph, const struct dp_lfb *phy,
		       int rules)
{
	uint64_t received = 0, dropped = 0;
	struct interface interface;
	const char *state = "gone";
	struct error ignored;
	size_t i;

	if (phy->ifindex && !interface_get(phy->ifindex, &interface, &ignored))
		state = interface.running ? "up" : "down";
	print_record_begin();
	print_string("dev", "dev", phy->ifname);
	print_number("id", "id", phy->name.instance);
	print_string("state", "state", state);
	print_string("vrf", "vrf", phy->vrf[0] ? phy->vrf : NULL);
	if (rules < 0)
		print_string("skips_firewall", NULL, NULL);
	else
		print_flag("skips_firewall", "skips-firewall", rules);
	bfd_print_owners(phy->owners);
	if (cli.stats) {
		for (i = 0; i < graph->link_count; i++)
			if (dp_same(graph->links[i].from.lfb, phy->name))
				received = graph->links[i].packets;
		for (i = 0; i <= KFE_LFB_REASON_MAX; i++)
			if (i != KFE_LFB_REASON_TOO_BIG &&
			    i != KFE_LFB_REASON_NOT_LINKED)
				dropped += phy->reasons[i];
		print_group_begin("stats", "packets");
		print_number("rx_packets", "in", received);
		print_number("tx_packets", "out", phy->packets);
		print_number("tx_too_big", "of which too big",
			     phy->reasons[KFE_LFB_REASON_TOO_BIG]);
		print_number("tx_dropped", "dropped", dropped);
		print_group_end();
	}
	print_record_end();
}

static int no_port(const char *dev, struct error *err)
{
	return fail(err, -ENOENT, "%.64s is not a port", dev);
}

static int do_show(const struct dp_graph *graph, const struct port_words *words,
		   struct error *err)
{
	const char *dev = words->dev;
	const struct dp_lfb *phy;
	struct error where;
	bool any = false;
	int rules = 0;

	if (dev && !dp_find_port(graph, dev))
		return no_port(dev, err);
	print_table_begin("dev id state owner");
	for (phy = graph->lfbs; phy < graph->lfbs + graph->lfb_count; phy++) {
		if (phy->name.class != KFE_LFB_CLASS_PHY ||
		    (dev && strcmp(dev, phy->ifname)))
			continue;
		if (!any)
			rules = firewall_find_forwarding_rules(&where);
		any = true;
		print_port(graph, phy, rules);
	}
	print_list_end(true);
	if (rules > 0)
		warn_of_firewall(&where);
	warn_of_vrfs(graph);
	return 0;
}

static int do_replace(const struct dp_graph *graph,
		      const struct port_words *words, struct error *err)
{
	char name[IFNAMSIZ];
	int status;

	if (copy_text(name, sizeof(name), words->dev, err))
		return fail(err, -ENXIO, "there is no interface %.64s",
			    words->dev);
	interface_main_name(name);
	if (!if_nametoindex(name) && !words->may_wait)
		return fail(err, -ENXIO,
			    "there is no interface %s" MAY_WAIT_HINT, name);
	status = router_add_port(graph, name, words->may_wait, err);
	if (!status)
		warn_after_add();
	if (err->text[0] && !status)
		error_prefix(err, "%s", name);
	return status;
}

static int do_add(const struct dp_graph *graph, const struct port_words *words,
		  struct error *err)
{
	if (dp_find_port(graph, words->dev))
		return fail(err, -EEXIST, "%s is a port already", words->dev);
	return do_replace(graph, words, err);
}

static int do_del(const struct dp_graph *graph, const struct port_words *words,
		  struct error *err)
{
	const struct dp_lfb *phy = dp_find_port(graph, words->dev);

	return phy ? router_del_port(graph, phy->name.instance, err) :
		     no_port(words->dev, err);
}

enum takes {
	MAY_TAKE_DEV,
	TAKES_DEV,
	TAKES_ALL
};

static int run(char **words, enum takes takes,
	       int (*action)(const struct dp_graph *graph,
			     const struct port_words *words, struct error *err))
{
	struct port_words given = { 0 };
	const struct cli_keyword keywords[] = {
		KEYWORD("dev", &given.dev),
		{ takes == TAKES_ALL ? "may-wait" : NULL, &given.may_wait,
		  true },
		{ 0 },
	};
	struct dp_graph graph = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (takes != MAY_TAKE_DEV && !given.dev)
		return cli_error(EXIT_USAGE, "\"dev IF\" is required");
	status = dp_list_lfbs(&cli.nl, &graph, &err)	      ?:
			 dp_list_links(&cli.nl, &graph, &err) ?:
			 action(&graph, &given, &err);
	dp_graph_free(&graph);
	return cli_result(status, &err);
}

static int port_show(char **words)
{
	return run(words, MAY_TAKE_DEV, do_show);
}

static int port_get(char **words)
{
	return run(words, TAKES_DEV, do_show);
}

static int port_add(char **words)
{
	return run(words, TAKES_ALL, do_add);
}

static int port_replace(char **words)
{
	return run(words, TAKES_ALL, do_replace);
}

static int port_del(char **words)
{
	return run(words, TAKES_DEV, do_del);
}

int port_run(char **words)
{
	static const struct command commands[] = {
		{ "show", port_show }, { "get", port_get },
		{ "add", port_add },   { "replace", port_replace },
		{ "del", port_del },   { 0 },
	};

	return cli_dispatch(commands, "kfe port", help, words);
}
