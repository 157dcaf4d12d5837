// SPDX-License-Identifier: GPL-2.0
/* kfe lfb show and kfe lfb graph: the datapath's LFBs, links and counters. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/bfd.h"
#include "lfb.h"

struct word lfb_name(const struct lfb_model *model, struct dp_name lfb)
{
	const struct lfb_class *class = lfb_class_by_id(model,
							dp_class_id(lfb.class));
	struct word word;

	if (class)
		snprintf(word.text, sizeof(word.text), "%s.%u", class->name,
			 lfb.instance);
	else
		snprintf(word.text, sizeof(word.text), "%u.%u", lfb.class,
			 lfb.instance);
	return word;
}

struct word lfb_port_name(const struct lfb_model *model,
			  const struct dp_end *end, bool output)
{
	const struct lfb_class *class =
		lfb_class_by_id(model, dp_class_id(end->lfb.class));
	const struct lfb_ports *ports = !class ? NULL :
					output ? &class->outputs :
						 &class->inputs;
	struct word word = { "" };

	if (!ports || end->port >= ports->count)
		str_append(word.text, sizeof(word.text), "%u[%u]", end->port,
			   end->index);
	else if (ports->list[end->port].group)
		str_append(word.text, sizeof(word.text), "%s[%u]",
			   ports->list[end->port].name, end->index);
	else
		str_append(word.text, sizeof(word.text), "%s",
			   ports->list[end->port].name);
	return word;
}

static void print_lfb(const struct lfb_model *model, const struct dp_lfb *lfb,
		      bool counters)
{
	uint32_t reason;

	print_string("lfb", "", lfb_name(model, lfb->name).text);
	print_number("class", NULL, dp_class_id(lfb->name.class));
	print_number("instance", NULL, lfb->name.instance);
	print_number("row", cli.details ? "row" : NULL, lfb->id);
	if (lfb->ifname[0])
		print_string("dev", "dev", lfb->ifname);
	if (cli.details || cli.json)
		bfd_print_owners(lfb->owners);
	if (!counters)
		return;
	print_number("packets", "packets", lfb->packets);
	print_group_begin("reasons", NULL);
	for (reason = 0; reason <= KFE_LFB_REASON_MAX; reason++)
		if (lfb->reasons[reason])
			print_number(name_of(&lfb_reasons, reason).text,
				     name_of(&lfb_reasons, reason).text,
				     lfb->reasons[reason]);
	print_group_end();
}

static void print_links(const struct lfb_model *model,
			const struct dp_graph *graph, struct dp_name from)
{
	size_t i;

	for (i = 0; i < graph->link_count; i++) {
		const struct dp_link *link = &graph->links[i];

		if (!dp_same(link->from.lfb, from))
			continue;
		print_item_begin("links", "");
		print_string("output", "",
			     lfb_port_name(model, &link->from, true).text);
		print_string("to", "->", lfb_name(model, link->to.lfb).text);
		print_string("input", "",
			     lfb_port_name(model, &link->to, false).text);
		print_number("row", cli.details ? "row" : NULL, link->id);
		print_number("packets", "packets", link->packets);
		print_group_end();
	}
}

static void print_dot_node(const struct lfb_model *model,
			   const struct dp_lfb *lfb)
{
	struct json_object *name = json_from_masked(lfb->ifname);
	const char *letter;
	uint32_t reason;

	printf("\t\"%s\" [label=\"\\N%s", lfb_name(model, lfb->name).text,
	       lfb->ifname[0] ? "\\n" : "");
	/* Graphviz reads escapes and HTML's entities, and wants UTF-8. */
	for (letter = json_object_get_string(name); *letter; letter++)
		if (*letter == '&')
			fputs("&amp;", stdout);
		else if (*letter == '"' || *letter == '\\')
			printf("\\%c", *letter);
		else
			putchar(*letter);
	json_object_put(name);
	for (reason = 0; reason <= KFE_LFB_REASON_MAX; reason++)
		if (lfb->reasons[reason])
			printf("\\n%s %" PRIu64,
			       name_of(&lfb_reasons, reason).text,
			       lfb->reasons[reason]);
	puts("\"];");
}

static void print_dot(const struct lfb_model *model,
		      const struct dp_graph *graph)
{
	size_t i;

	puts("digraph kfe {\n\tnode [shape=box];");
	for (i = 0; i < graph->lfb_count; i++)
		print_dot_node(model, &graph->lfbs[i]);
	for (i = 0; i < graph->link_count; i++) {
		const struct dp_link *link = &graph->links[i];

		printf("\t\"%s\" -> \"%s\" [label=\"%s\\n%" PRIu64 "\"];\n",
		       lfb_name(model, link->from.lfb).text,
		       lfb_name(model, link->to.lfb).text,
		       lfb_port_name(model, &link->from, true).text,
		       link->packets);
	}
	puts("}");
}

static int print_graph(bool links, bool dot)
{
	struct lfb_model model = { 0 };
	struct dp_graph graph = { 0 };
	struct error err;
	int status;
	size_t i;

	status = lfb_model_load_dir(&model, NULL, &err)	     ?:
			 dp_list_lfbs(&cli.nl, &graph, &err) ?:
			 dp_list_links(&cli.nl, &graph, &err);
	if (!status && dot) {
		print_dot(&model, &graph);
	} else if (!status) {
		if (links)
			print_list_begin();
		else
			print_table_begin(cli.stats ? "lfb row dev packets" :
						      "lfb row dev");
		for (i = 0; i < graph.lfb_count; i++) {
			print_record_begin();
			print_lfb(&model, &graph.lfbs[i], links || cli.stats);
			if (links)
				print_links(&model, &graph, graph.lfbs[i].name);
			print_record_end();
		}
		print_list_end(true);
	}
	dp_graph_free(&graph);
	lfb_model_free(&model);
	return cli_result(status, &err);
}

int lfb_list(void)
{
	return print_graph(false, false);
}

int lfb_graph(char **words)
{
	const char *dot = NULL;
	const struct cli_keyword keywords[] = { { "dot", &dot, true }, { 0 } };

	if (cli_wants_help(words[0]))
		return cli_no_more(words, lfb_help);
	return cli_keywords(words, keywords) ?: print_graph(true, dot);
}
