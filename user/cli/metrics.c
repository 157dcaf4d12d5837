// SPDX-License-Identifier: GPL-2.0
/* kfe metrics: Prometheus's text format, version 0.0.4. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/bfd/bfd.h"
#include "lib/base/json.h"
#include "lib/netlink/datapath.h"

static const char help[] =
	"Usage: kfe metrics\n"
	"\n"
	"Prints this namespace's sessions, discards, lateness and LFB counters for\n"
	"Prometheus.\n";

enum form {
	PLAIN,
	MICROSECONDS,
	IS_UP
};

/* clang-format off */
#define SESSION(name, attr, form, text) \
	{ "kfe_bfd_session_" name, KFE_A_BFD_##attr, form, text }

static const struct metric {
	const char *name;
	int attr;
	enum form form;
	const char *text;
} metrics[] = {
	SESSION("up", STATE, IS_UP, "1 while the session is Up."),
	SESSION("state", STATE, PLAIN,
		"0 admin-down, 1 down, 2 init, 3 up, 4 failing."),
	SESSION("remote_state", REMOTE_STATE, PLAIN, "The peer's state."),
	SESSION("diag", DIAG, PLAIN, "The diagnostic code of RFC 5880."),
	SESSION("state_age_seconds", STATE_AGE_US, MICROSECONDS,
		"Since the last change of state."),
	SESSION("tx_interval_seconds", ACTUAL_TX_US, MICROSECONDS,
		"The negotiated interval."),
	SESSION("detection_time_seconds", DETECT_US, MICROSECONDS,
		"The negotiated Detection Time."),
	SESSION("ups_total", UPS, PLAIN, "Times that it came Up."),
	SESSION("downs_total", DOWNS, PLAIN, "Times that it left Up."),
	SESSION("rx_packets_total", RX_PACKETS, PLAIN, "Packets accepted."),
	SESSION("rx_discards_total", RX_DISCARDS, PLAIN, "Packets discarded."),
	SESSION("tx_packets_total", TX_PACKETS, PLAIN, "Packets sent."),
	SESSION("tx_errors_total", TX_ERRORS, PLAIN,
		"Packets that could not be sent."),
	SESSION("echo_tx_packets_total", ECHO_TX_PACKETS, PLAIN, "Echoes sent."),
	SESSION("echo_rx_packets_total", ECHO_RX_PACKETS, PLAIN,
		"Echoes that came back."),
};
/* clang-format on */

/* The format wants each metric's samples together, so the sessions are kept. */
struct sample {
	char *labels;
	char *more_labels;
	uint64_t values[ARRAY_SIZE(metrics)];
};

struct samples {
	struct sample *list;
	size_t count;
};

static void put_label(struct buf *labels, const char *name, const char *text)
{
	struct json_object *utf8 = json_from_masked(text ?: "");

	buf_printf(labels, "%s%s=\"", labels->len ? "," : "", name);
	for (text = json_object_get_string(utf8); *text; text++) {
		if (strchr("\\\"", *text))
			buf_put(labels, "\\", 1);
		buf_put(labels, text, 1);
	}
	buf_put(labels, "\"", 1);
	json_object_put(utf8);
}

static void print_header(const char *name, const char *text)
{
	const char *suffix = strrchr(name, '_');

	printf("# HELP %s %s\n# TYPE %s %s\n", name, text, name,
	       strcmp(suffix, "_total") ? "gauge" : "counter");
}

static struct word seconds(uint64_t time_us)
{
	struct word word = { "" };
	size_t len;

	len = snprintf(word.text, sizeof(word.text), "%" PRIu64 ".%06" PRIu64,
		       time_us / 1000000, time_us % 1000000);
	while (word.text[len - 1] == '0')
		len--;
	word.text[len - (word.text[len - 1] == '.')] = '\0';
	return word;
}

/* What a route chooses would break a series in two, so only the info has it. */
static void take_session(const struct bfd_info *info, void *arg)
{
	struct samples *samples = arg;
	struct buf labels = { 0 };
	struct addr addr = { 0 };
	struct sample *sample;
	size_t i;

	samples->list = xgrow(samples->list, samples->count, sizeof(*sample));
	sample = &samples->list[samples->count++];
	for (i = 0; i < ARRAY_SIZE(metrics); i++)
		sample->values[i] = bfd_info_number(info, metrics[i].attr);

	buf_printf(&labels, "id=\"%" PRIu64 "\"",
		   bfd_info_number(info, KFE_A_BFD_ID));
	put_label(&labels, "name", bfd_info_string(info, KFE_A_BFD_NAME));
	bfd_info_addr(info, KFE_A_BFD_PEER_IPV4, &addr);
	put_label(&labels, "peer", addr_format(&addr).text);
	put_label(&labels, "vrf", bfd_info_string(info, KFE_A_BFD_VRF));
	sample->labels = buf_text(&labels);

	put_label(&labels, "dev",
		  bfd_info_string(info, KFE_A_BFD_IFNAME) ?:
			  bfd_info_string(info, KFE_A_BFD_ROUTE_IFNAME));
	if (!bfd_info_addr(info, KFE_A_BFD_LOCAL_IPV4, &addr) &&
	    !bfd_info_addr(info, KFE_A_BFD_ROUTE_LOCAL_IPV4, &addr))
		addr.len = 0;
	put_label(&labels, "local", addr_format(&addr).text);
	put_label(&labels, "kind",
		  name_of(&bfd_kinds, bfd_info_number(info, KFE_A_BFD_KIND))
			  .text);
	sample->more_labels = buf_text(&labels);
}

static void print_sessions(const struct samples *samples)
{
	const struct sample *sample, *end = samples->list + samples->count;
	size_t i;

	print_header("kfe_bfd_session_info", "Always 1; the labels say more.");
	for (sample = samples->list; sample < end; sample++)
		printf("kfe_bfd_session_info{%s,%s} 1\n", sample->labels,
		       sample->more_labels);
	for (i = 0; i < ARRAY_SIZE(metrics); i++) {
		const struct metric *metric = &metrics[i];

		print_header(metric->name, metric->text);
		for (sample = samples->list; sample < end; sample++) {
			uint64_t value = sample->values[i];

			printf("%s{%s} ", metric->name, sample->labels);
			if (metric->form == MICROSECONDS)
				puts(seconds(value).text);
			else
				printf("%" PRIu64 "\n",
				       metric->form == IS_UP ?
					       value == KFE_BFD_STATE_UP :
					       value);
		}
	}
}

static void print_lateness(const struct bfd_stats *stats)
{
	static const char name[] = "kfe_bfd_lateness_seconds";
	uint64_t runs = 0, sum_us = 0;
	size_t i;

	printf("# HELP %s How long after its time the engine ran a session.\n# TYPE %s histogram\n",
	       name, name);
	for (i = 0; i < stats->lateness_count; i++) {
		const struct bfd_lateness *step = &stats->lateness[i];

		runs += step->runs;
		sum_us += step->sum_us;
		printf("%s_bucket{le=\"%s\"} %" PRIu64 "\n", name,
		       step->limit_us ? seconds(step->limit_us).text : "+Inf",
		       runs);
	}
	printf("%s_sum %s\n%s_count %" PRIu64 "\n", name, seconds(sum_us).text,
	       name, runs);
}

static void print_stats(const struct bfd_stats *stats)
{
	size_t reason;

	print_header("kfe_bfd_sessions", "Sessions in the namespace.");
	printf("kfe_bfd_sessions %u\n", stats->sessions);
	print_header("kfe_bfd_discards_total", "Packets discarded, by reason.");
	for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++)
		printf("kfe_bfd_discards_total{reason=\"%s\"} %" PRIu64 "\n",
		       bfd_discards.list[reason], stats->discards[reason]);
	print_lateness(stats);
}

/* A sample without its end. "instance" is Prometheus's own label. */
static void print_lfb(const char *name, const struct dp_lfb *lfb)
{
	struct buf labels = { 0 };
	char *text;

	buf_printf(&labels, "lfb=\"%s.%u\"",
		   name_of(&lfb_classes, lfb->name.class).text,
		   lfb->name.instance);
	if (lfb->ifname[0])
		put_label(&labels, "dev", lfb->ifname);
	text = buf_text(&labels);
	printf("%s{%s", name, text);
	free(text);
}

static void print_graph(const struct dp_graph *graph)
{
	const struct dp_lfb *lfb, *end = graph->lfbs + graph->lfb_count;
	const struct dp_link *link;
	uint32_t reason;

	print_header("kfe_lfb_packets_total", "Packets that entered the LFB.");
	for (lfb = graph->lfbs; lfb < end; lfb++) {
		print_lfb("kfe_lfb_packets_total", lfb);
		printf("} %" PRIu64 "\n", lfb->packets);
	}
	print_header("kfe_lfb_output_packets_total",
		     "Packets that left it by an output.");
	for (link = graph->links; link < graph->links + graph->link_count;
	     link++) {
		lfb = dp_find(graph, link->from.lfb);
		if (!lfb)
			continue;
		print_lfb("kfe_lfb_output_packets_total", lfb);
		printf(",output=\"%u\",index=\"%u\"} %" PRIu64 "\n",
		       link->from.port, link->from.index, link->packets);
	}
	print_header("kfe_lfb_exceptions_total",
		     "Packets that it dropped or found unusual, by reason.");
	for (lfb = graph->lfbs; lfb < end; lfb++)
		for (reason = 0; reason <= KFE_LFB_REASON_MAX; reason++) {
			if (!lfb->reasons[reason])
				continue;
			print_lfb("kfe_lfb_exceptions_total", lfb);
			printf(",reason=\"%s\"} %" PRIu64 "\n",
			       name_of(&lfb_reasons, reason).text,
			       lfb->reasons[reason]);
		}
}

/* Nothing is printed unless all could be read. */
int metrics_run(char **words)
{
	struct samples samples = { 0 };
	struct dp_graph graph = { 0 };
	struct bfd_stats stats;
	struct error err;
	int status;

	if (words[0])
		return cli_no_more(words, help);
	status =
		bfd_get_stats(&cli.nl, &stats, &err) ?:
			bfd_call(&cli.nl, kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP), take_session, &samples, &err) ?:
			dp_list_lfbs(&cli.nl, &graph, &err) ?:
			dp_list_links(&cli.nl, &graph, &err);
	if (!status) {
		print_stats(&stats);
		print_sessions(&samples);
		print_graph(&graph);
	}
	while (samples.count--) {
		free(samples.list[samples.count].labels);
		free(samples.list[samples.count].more_labels);
	}
	free(samples.list);
	dp_graph_free(&graph);
	return cli_result(status, &err);
}
