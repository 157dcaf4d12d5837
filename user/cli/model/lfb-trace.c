// SPDX-License-Identifier: GPL-2.0
/* kfe lfb trace: make a frame from its description, and ask for its way. */
#include <errno.h>
#include <netinet/icmp6.h>
#include <netinet/ip.h>
#include <netinet/ip_icmp.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/bfd.h"
#include "forces/model/value-json.h"
#include "lfb.h"
#include "lib/netlink/interface.h"

#define MIN_SIZE 60
#define MAX_SIZE 65000

/* By enum kfe_lfb_fate. */
static const char *const fate_texts[] = { "dropped",
					  "sent",
					  "left to Linux",
					  "redirected to the CE",
					  "dropped with an ICMP error",
					  "sent in fragments" };

/* @size is that of the IP packet. */
struct probe {
	const char *dev;
	const char *dmac;
	const char *df;
	struct addr from;
	struct addr to;
	uint32_t protocol;
	uint32_t sport;
	uint32_t dport;
	uint32_t ttl;
	uint32_t size;
	uint32_t vlan;
	uint8_t mac[ETH_ALEN];
};

static int parse_protocol(const char *word, struct probe *probe)
{
	if (!word || !strcmp(word, "udp"))
		probe->protocol = IPPROTO_UDP;
	else if (!strcmp(word, "tcp"))
		probe->protocol = IPPROTO_TCP;
	else if (!strcmp(word, "icmp"))
		probe->protocol = probe->to.len == 4 ? IPPROTO_ICMP :
						       IPPROTO_ICMPV6;
	else
		return cli_number("proto", word, 0, UINT8_MAX,
				  &probe->protocol);
	return 0;
}

static int parse_probe(char **words, struct probe *probe)
{
	const char *from = NULL, *to = NULL, *proto = NULL, *sport = NULL,
		   *dport = NULL, *ttl = NULL, *size = NULL, *vlan = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("dev", &probe->dev),
		KEYWORD("from", &from),
		KEYWORD("to", &to),
		KEYWORD("proto", &proto),
		KEYWORD("sport", &sport),
		KEYWORD("dport", &dport),
		KEYWORD("ttl", &ttl),
		KEYWORD("size", &size),
		{ "df", &probe->df, true },
		KEYWORD("vlan", &vlan),
		KEYWORD("dmac", &probe->dmac),
		{ 0 },
	};
	struct error err;

	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (!probe->dev || !from || !to)
		return cli_error(EXIT_USAGE,
				 "\"dev IF from ADDR to ADDR\" is required");
	if (addr_parse(&probe->from, from, &err) ||
	    addr_parse(&probe->to, to, &err) ||
	    (probe->dmac && mac_parse(probe->mac, probe->dmac, &err)))
		return cli_error(EXIT_USAGE, "%s", err.text);
	if (probe->from.len != probe->to.len)
		return cli_error(EXIT_USAGE, "%s and %s are not of one family",
				 from, to);
	return parse_protocol(proto, probe) ?:
		       cli_number("sport", sport, 0, UINT16_MAX, &probe->sport) ?:
		       cli_number("dport", dport, 0, UINT16_MAX, &probe->dport) ?:
		       cli_number("ttl", ttl, 0, UINT8_MAX, &probe->ttl) ?:
		       cli_number("size", size, MIN_SIZE, MAX_SIZE, &probe->size) ?:
		       cli_number("vlan", vlan, 1, 4094, &probe->vlan);
}

static void put_ipv4(struct buf *frame, const struct probe *probe)
{
	size_t at, start = frame->len;
	uint32_t sum = 0;

	buf_put_be(frame, 0x4500, 2);
	buf_put_be(frame, probe->size, 2);
	buf_put_be(frame, probe->df ? IP_DF : 0, 4);
	buf_put_be(frame, probe->ttl << 24 | probe->protocol << 16, 4);
	buf_put(frame, probe->from.bytes, 4);
	buf_put(frame, probe->to.bytes, 4);
	for (at = start; at < frame->len; at += 2)
		sum += frame->data[at] << 8 | frame->data[at + 1];
	while (sum >> 16)
		sum = (sum & 0xffff) + (sum >> 16);
	buf_set_be(frame, start + offsetof(struct iphdr, check), ~sum & 0xffff,
		   2);
}

static void put_ipv6(struct buf *frame, const struct probe *probe)
{
	buf_put_be(frame, 6 << 28, 4);
	buf_put_be(frame, probe->size - 40, 2);
	buf_put_be(frame, probe->protocol << 8 | probe->ttl, 2);
	buf_put(frame, probe->from.bytes, 16);
	buf_put(frame, probe->to.bytes, 16);
}

static void put_frame(struct buf *frame, const struct probe *probe)
{
	static const uint8_t sender[ETH_ALEN] = { 2, 0, 0, 0, 0, 1 };
	size_t end;

	buf_put(frame, probe->mac, ETH_ALEN);
	buf_put(frame, sender, ETH_ALEN);
	if (probe->vlan)
		buf_put_be(frame, (uint32_t)ETHERTYPE_VLAN << 16 | probe->vlan,
			   4);
	buf_put_be(frame, probe->to.len == 4 ? ETHERTYPE_IP : ETHERTYPE_IPV6,
		   2);
	end = frame->len + probe->size;
	if (probe->to.len == 4)
		put_ipv4(frame, probe);
	else
		put_ipv6(frame, probe);
	if (probe->protocol == IPPROTO_ICMP ||
	    probe->protocol == IPPROTO_ICMPV6)
		buf_put_be(frame,
			   probe->protocol == IPPROTO_ICMP ? ICMP_ECHO :
							     ICMP6_ECHO_REQUEST,
			   1);
	else
		buf_put_be(frame, probe->sport << 16 | probe->dport, 4);
	while (frame->len < end)
		buf_put_be(frame, 0, 1);
}

static void add_metadatum(const struct lfb_model *model,
			  struct json_object *all, const struct nlattr *nest)
{
	const struct lfb_metadata *def = lfb_metadata_by_id(
		model,
		kfe_nl_number(kfe_nl_member(nest, KFE_A_LFB_METADATUM_ID)));
	const struct nlattr *attr = kfe_nl_member(nest,
						  KFE_A_LFB_METADATUM_VALUE);
	struct span bytes = { nla_data(attr), nla_len(attr) };
	struct lfb_value *value;

	if (!def)
		return;
	value = lfb_value_new(def->type, 0);
	if (lfb_is_number(def->type))
		span_take_be(&bytes, bytes.len, &value->number);
	else
		lfb_value_set_bytes(value, bytes.data, bytes.len);
	json_object_object_add(all, def->name, lfb_value_to_json(value));
	lfb_value_free(value);
}

/* In text, only the metadata that differ from @before. Returns them all. */
static struct json_object *print_step(const struct lfb_model *model,
				      const struct nlattr *step,
				      struct json_object *before)
{
	struct json_object *all = must(json_object_new_object());
	const struct nlattr *port = kfe_nl_member(step, KFE_A_LFB_STEP_PORT),
			    *reason = kfe_nl_member(step,
						    KFE_A_LFB_STEP_REASON);
	struct dp_end end = {
		{ kfe_nl_number(kfe_nl_member(step, KFE_A_LFB_STEP_CLASS)),
		  kfe_nl_number(kfe_nl_member(step, KFE_A_LFB_STEP_INSTANCE)) },
		kfe_nl_number(port),
		kfe_nl_number(kfe_nl_member(step, KFE_A_LFB_STEP_INDEX)),
	};
	struct nlattr *attr;
	int rest;

	nla_for_each_nested(attr, step, rest)
		if (nla_type(attr) == KFE_A_LFB_STEP_METADATA)
			add_metadatum(model, all, attr);
	print_item_begin("steps", "");
	print_string("lfb", "", lfb_name(model, end.lfb).text);
	if (port)
		print_string("output", "->",
			     lfb_port_name(model, &end, true).text);
	if (reason)
		print_string("reason", "reason",
			     name_of(&lfb_reasons, kfe_nl_number(reason)).text);
	print_tree("metadata", NULL, all);
	json_object_object_foreach(all, name, value)
		if (!json_object_equal(value,
				       json_object_object_get(before, name)))
			print_tree(NULL, name, value);
	print_group_end();
	json_object_put(before);
	return all;
}

static void print_way(struct nlmsghdr *reply, void *arg)
{
	const struct nlattr *reason = nlmsg_find_attr(reply, GENL_HDRLEN,
						      KFE_A_LFB_PACKET_REASON);
	uint32_t ifindex = kfe_nl_number(
		nlmsg_find_attr(reply, GENL_HDRLEN, KFE_A_LFB_PACKET_IFINDEX));
	uint32_t fate = kfe_nl_number(
		nlmsg_find_attr(reply, GENL_HDRLEN, KFE_A_LFB_PACKET_FATE));
	struct json_object *metadata = NULL;
	char name[IFNAMSIZ];
	struct nlattr *attr;
	int rest;

	print_record_begin();
	print_string("fate", NULL,
		     fate < lfb_fates.count ? lfb_fates.list[fate] : "unknown");
	print_string(NULL, "",
		     fate < ARRAY_SIZE(fate_texts) ? fate_texts[fate] :
						     "unknown");
	if (ifindex && if_indextoname(ifindex, name))
		print_string("dev", "dev", name);
	if (reason)
		print_string("reason", "reason",
			     name_of(&lfb_reasons, kfe_nl_number(reason)).text);
	kfe_nl_for_each_attr(attr, reply, rest)
		if (nla_type(attr) == KFE_A_LFB_PACKET_STEP)
			metadata = print_step(arg, attr, metadata);
	print_record_end();
	json_object_put(metadata);
}

static int trace(struct lfb_model *model, const struct dp_lfb *phy,
		 struct probe *probe, struct error *err)
{
	struct interface interface;
	struct buf frame = { 0 };
	struct nl_msg *request;

	if (!phy)
		return fail(err, -ENXIO, "%.64s is not a port", probe->dev);
	if (interface_get(phy->ifindex, &interface, err))
		return fail_in(err, -ENXIO, "%s", probe->dev);
	if (!probe->dmac)
		memcpy(probe->mac, interface.mac, ETH_ALEN);
	put_frame(&frame, probe);
	request = kfe_nl_request(KFE_CMD_LFB_TRACE, 0);
	kfe_nl_make_room(request, frame.len + 4 * NLA_HDRLEN);
	nla_put_u32(request, KFE_A_LFB_PACKET_INSTANCE, phy->name.instance);
	nla_put(request, KFE_A_LFB_PACKET_DATA, frame.len, frame.data);
	buf_free(&frame);
	return kfe_nl_call(&cli.nl, request, print_way, model, err);
}

int lfb_trace(char **words)
{
	struct probe probe = {
		.sport = 49152, .dport = 9, .ttl = IPDEFTTL, .size = MIN_SIZE
	};
	struct lfb_model model = { 0 };
	struct dp_graph graph = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, lfb_help);
	if (parse_probe(words, &probe))
		return EXIT_USAGE;
	status = lfb_model_load_dir(&model, NULL, &err)	     ?:
			 dp_list_lfbs(&cli.nl, &graph, &err) ?:
			 trace(&model, dp_find_port(&graph, probe.dev), &probe,
			       &err);
	dp_graph_free(&graph);
	lfb_model_free(&model);
	return cli_result(status, &err);
}
