// SPDX-License-Identifier: GPL-2.0
/* kfe port. */
#include <errno.h>
#include <string.h>

#include "bfd.h"
#include "lib/interface.h"
#include "print.h"
#include "router.h"

static const char help[] =
	"Usage: kfe port add|replace|del|get dev IF\n"
	"       kfe port show [dev IF]\n"
	"\n"
	"A port's IP packets are forwarded by \"kfe route\" instead of by Linux, which\n"
	"keeps those for the host. For a VLAN, make its interface a port. replace is add,\n"
	"but accepts a port that exists.\n";

static void print_port(const struct dp_graph *graph, const struct dp_lfb *phy)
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

static int do_show(const struct dp_graph *graph, const char *dev,
		   struct error *err)
{
	size_t i;

	if (dev && !dp_find_port(graph, dev))
		return no_port(dev, err);
	print_table_begin("dev id state owner");
	for (i = 0; i < graph->lfb_count; i++)
		if (graph->lfbs[i].name.class == KFE_LFB_CLASS_PHY &&
		    (!dev || !strcmp(dev, graph->lfbs[i].ifname)))
			print_port(graph, &graph->lfbs[i]);
	print_list_end(true);
	return 0;
}

static int do_replace(const struct dp_graph *graph, const char *dev,
		      struct error *err)
{
	uint32_t ifindex = strlen(dev) < IFNAMSIZ ? if_nametoindex(dev) : 0;
	char name[IFNAMSIZ];

	/* It may have been given by another of its names. */
	if (!ifindex || !if_indextoname(ifindex, name))
		return fail(err, -ENXIO, "there is no interface %.64s", dev);
	return router_add_port(graph, name, ifindex, err);
}

static int do_add(const struct dp_graph *graph, const char *dev,
		  struct error *err)
{
	if (dp_find_port(graph, dev))
		return fail(err, -EEXIST, "%s is a port already", dev);
	return do_replace(graph, dev, err);
}

static int do_del(const struct dp_graph *graph, const char *dev,
		  struct error *err)
{
	const struct dp_lfb *phy = dp_find_port(graph, dev);

	return phy ? router_del_port(graph, phy->name.instance, err) :
		     no_port(dev, err);
}

static int run(char **words, bool needs_dev,
	       int (*action)(const struct dp_graph *graph, const char *dev,
			     struct error *err))
{
	const char *dev = NULL;
	const struct cli_keyword keywords[] = { KEYWORD("dev", &dev), { 0 } };
	struct dp_graph graph = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (needs_dev && !dev)
		return cli_error(EXIT_USAGE, "\"dev IF\" is required");
	status = dp_list_lfbs(&cli.nl, &graph, &err)	      ?:
			 dp_list_links(&cli.nl, &graph, &err) ?:
			 action(&graph, dev, &err);
	dp_graph_free(&graph);
	return cli_result(status, &err);
}

static int port_show(char **words)
{
	return run(words, false, do_show);
}

static int port_get(char **words)
{
	return run(words, true, do_show);
}

static int port_add(char **words)
{
	return run(words, true, do_add);
}

static int port_replace(char **words)
{
	return run(words, true, do_replace);
}

static int port_del(char **words)
{
	return run(words, true, do_del);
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
