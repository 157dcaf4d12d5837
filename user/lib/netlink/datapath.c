// SPDX-License-Identifier: GPL-2.0
/* Requests for the datapath, and its answers as structures. */
#include <stdlib.h>
#include <string.h>

#include "datapath.h"

/* A row with its longest list. */
#define DP_EDIT_SIZE 512

static struct nlattr *dp_edit(struct nl_msg *change, int kind)
{
	kfe_nl_make_room(change, DP_EDIT_SIZE);
	return must(nla_nest_start(change, kind | NLA_F_NESTED));
}

/* libnl would drop a nest that is empty, which none of these is. */
struct nlattr *dp_edit_lfb(struct nl_msg *change, uint32_t verb,
			   struct dp_name lfb, uint32_t owner)
{
	struct nlattr *nest = dp_edit(change, KFE_A_LFB_CHANGE_LFB);

	nla_put_u32(change, KFE_A_LFB_EDIT, verb);
	nla_put_u32(change, KFE_A_LFB_CLASS, lfb.class);
	nla_put_u32(change, KFE_A_LFB_INSTANCE, lfb.instance);
	nla_put_u32(change, KFE_A_LFB_OWNERS, owner);
	return nest;
}

/* As four attributes that follow each other. */
static void dp_put_end(struct nl_msg *change, int attr,
		       const struct dp_end *end)
{
	nla_put_u32(change, attr, end->lfb.class);
	nla_put_u32(change, attr + 1, end->lfb.instance);
	nla_put_u32(change, attr + 2, end->port);
	nla_put_u32(change, attr + 3, end->index);
}

/* One that is added is left to get its id from the module. */
struct nlattr *dp_edit_link(struct nl_msg *change, uint32_t verb,
			    const struct dp_link *link)
{
	struct nlattr *nest = dp_edit(change, KFE_A_LFB_CHANGE_LINK);

	nla_put_u32(change, KFE_A_LFB_LINK_EDIT, verb);
	if (verb != KFE_LFB_EDIT_ADD)
		nla_put_u32(change, KFE_A_LFB_LINK_ID, link->id);
	if (verb == KFE_LFB_EDIT_DEL)
		return nest;
	nla_put_u32(change, KFE_A_LFB_LINK_OWNERS, link->owners);
	dp_put_end(change, KFE_A_LFB_LINK_FROM_CLASS, &link->from);
	dp_put_end(change, KFE_A_LFB_LINK_TO_CLASS, &link->to);
	return nest;
}

static void dp_put_table(struct nl_msg *msg, struct dp_name lfb, uint32_t table)
{
	dp_put(msg, CLASS, lfb.class);
	dp_put(msg, INSTANCE, lfb.instance);
	dp_put(msg, TABLE, table);
}

struct nlattr *dp_edit_row(struct nl_msg *change, uint32_t verb,
			   struct dp_name lfb, uint32_t table, uint32_t owner)
{
	struct nlattr *nest = dp_edit(change, KFE_A_LFB_CHANGE_ROW);

	dp_put(change, EDIT, verb);
	dp_put_table(change, lfb, table);
	dp_put(change, OWNERS, owner);
	return nest;
}

void dp_put_addr(struct nl_msg *msg, const struct addr *addr)
{
	nla_put(msg, addr->len == 4 ? KFE_A_LFB_ROW_IPV4 : KFE_A_LFB_ROW_IPV6,
		addr->len, addr->bytes);
}

struct addr dp_row_addr(const struct dp_row *row)
{
	const struct nlattr *attr = row->attrs[KFE_A_LFB_ROW_IPV4] ?:
					    row->attrs[KFE_A_LFB_ROW_IPV6];
	struct addr addr = { 0 };

	if (attr)
		addr_from_bytes(&addr, nla_data(attr), nla_len(attr));
	return addr;
}

struct nl_msg *dp_lfb_request(uint8_t cmd, struct dp_name lfb)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	nla_put_u32(request, KFE_A_LFB_CLASS, lfb.class);
	if (cmd != KFE_CMD_LFB_CLASS_LOAD)
		nla_put_u32(request, KFE_A_LFB_INSTANCE, lfb.instance);
	return request;
}

struct nl_msg *dp_row_request(struct dp_name lfb, uint32_t table, int flags)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_LFB_ROW_GET, flags);

	dp_put_table(request, lfb, table);
	return request;
}

struct dp_row_taker {
	dp_row_fn *fn;
	void *arg;
};

static void dp_take_row(struct nlmsghdr *reply, void *arg)
{
	const struct dp_row_taker *taker = arg;
	struct dp_row row = { .msg = reply };

	if (taker->fn && !nlmsg_parse(reply, GENL_HDRLEN, row.attrs,
				      KFE_A_LFB_ROW_MAX, NULL))
		taker->fn(&row, taker->arg);
}

int dp_call_rows(struct kfe_nl *nl, struct nl_msg *request, dp_row_fn *fn,
		 void *arg, struct error *err)
{
	return kfe_nl_call(nl, request, dp_take_row,
			   &(struct dp_row_taker){ fn, arg }, err);
}

int dp_get_row(struct kfe_nl *nl, struct dp_name lfb, uint32_t table,
	       uint32_t index, dp_row_fn *fn, void *arg, struct error *err)
{
	struct nl_msg *request = dp_row_request(lfb, table, 0);

	dp_put(request, INDEX, index);
	return dp_call_rows(nl, request, fn, arg, err);
}

/* A @limit of 0 is none. */
int dp_list_rows(struct kfe_nl *nl, struct dp_name lfb, uint32_t table,
		 uint32_t first, uint32_t limit, dp_row_fn *fn, void *arg,
		 struct error *err)
{
	struct nl_msg *request = dp_row_request(lfb, table, NLM_F_DUMP);

	dp_put(request, INDEX, first);
	if (limit)
		dp_put(request, LIMIT, limit);
	return dp_call_rows(nl, request, fn, arg, err);
}

static uint64_t dp_nested(const struct nlattr *nest, int attr)
{
	return kfe_nl_number(kfe_nl_member(nest, attr));
}

static void dp_take_count(struct dp_lfb *lfb, const struct nlattr *nest)
{
	struct dp_count count = { dp_nested(nest, KFE_A_LFB_COUNT_ID),
				  dp_nested(nest, KFE_A_LFB_COUNT_PACKETS),
				  dp_nested(nest, KFE_A_LFB_COUNT_BYTES) };

	if (nla_type(nest) != KFE_A_LFB_REASON &&
	    lfb->count_count < DP_MAX_COUNTS)
		lfb->counts[lfb->count_count++] = count;
	else if (nla_type(nest) == KFE_A_LFB_REASON &&
		 count.id <= KFE_LFB_REASON_MAX)
		lfb->reasons[count.id] = count.packets;
}

static void dp_take_lfb(struct nlmsghdr *reply, void *arg)
{
	struct nlattr *attrs[KFE_A_LFB_MAX + 1] = { 0 }, *attr;
	struct dp_lfb *lfb = arg;
	int rest;

	nlmsg_parse(reply, GENL_HDRLEN, attrs, KFE_A_LFB_MAX, NULL);
	*lfb = (struct dp_lfb){
		.name = { kfe_nl_number(attrs[KFE_A_LFB_CLASS]),
			  kfe_nl_number(attrs[KFE_A_LFB_INSTANCE]) },
		.id = kfe_nl_number(attrs[KFE_A_LFB_ID]),
		.owners = kfe_nl_number(attrs[KFE_A_LFB_OWNERS]),
		.ifindex = kfe_nl_number(attrs[KFE_A_LFB_IFINDEX]),
		.has_mac_in = attrs[KFE_A_LFB_MAC_IN],
		.mac_in = kfe_nl_number(attrs[KFE_A_LFB_MAC_IN]),
		.packets = kfe_nl_number(attrs[KFE_A_LFB_PACKETS]),
		.bytes = kfe_nl_number(attrs[KFE_A_LFB_BYTES]),
	};
	if (attrs[KFE_A_LFB_IFNAME])
		nla_strlcpy(lfb->ifname, attrs[KFE_A_LFB_IFNAME], IFNAMSIZ);
	if (attrs[KFE_A_LFB_VRF])
		nla_strlcpy(lfb->vrf, attrs[KFE_A_LFB_VRF], IFNAMSIZ);
	kfe_nl_for_each_attr(attr, reply, rest)
		if (nla_type(attr) == KFE_A_LFB_REASON ||
		    nla_type(attr) == KFE_A_LFB_ETHER_TYPE ||
		    nla_type(attr) == KFE_A_LFB_QUEUE)
			dp_take_count(lfb, attr);
}

int dp_get_lfb(struct kfe_nl *nl, struct dp_name name, struct dp_lfb *lfb,
	       struct error *err)
{
	return kfe_nl_call(nl, dp_lfb_request(KFE_CMD_LFB_GET, name),
			   dp_take_lfb, lfb, err);
}

static void dp_add_lfb(struct nlmsghdr *reply, void *arg)
{
	struct dp_graph *graph = arg;

	graph->lfbs = xgrow(graph->lfbs, graph->lfb_count,
			    sizeof(*graph->lfbs));
	dp_take_lfb(reply, &graph->lfbs[graph->lfb_count++]);
}

int dp_list_lfbs(struct kfe_nl *nl, struct dp_graph *graph, struct error *err)
{
	return kfe_nl_call(nl, kfe_nl_request(KFE_CMD_LFB_GET, NLM_F_DUMP),
			   dp_add_lfb, graph, err);
}

static struct dp_end dp_parse_end(struct nlattr **attrs)
{
	return (struct dp_end){ { kfe_nl_number(attrs[0]),
				  kfe_nl_number(attrs[1]) },
				kfe_nl_number(attrs[2]),
				kfe_nl_number(attrs[3]) };
}

static void dp_add_link(struct nlmsghdr *reply, void *arg)
{
	struct nlattr *attrs[KFE_A_LFB_LINK_MAX + 1] = { 0 };
	struct dp_graph *graph = arg;

	nlmsg_parse(reply, GENL_HDRLEN, attrs, KFE_A_LFB_LINK_MAX, NULL);
	graph->links = xgrow(graph->links, graph->link_count,
			     sizeof(*graph->links));
	graph->links[graph->link_count++] = (struct dp_link){
		.id = kfe_nl_number(attrs[KFE_A_LFB_LINK_ID]),
		.owners = kfe_nl_number(attrs[KFE_A_LFB_LINK_OWNERS]),
		.from = dp_parse_end(&attrs[KFE_A_LFB_LINK_FROM_CLASS]),
		.to = dp_parse_end(&attrs[KFE_A_LFB_LINK_TO_CLASS]),
		.packets = kfe_nl_number(attrs[KFE_A_LFB_LINK_PACKETS]),
	};
}

int dp_list_links(struct kfe_nl *nl, struct dp_graph *graph, struct error *err)
{
	return kfe_nl_call(nl, kfe_nl_request(KFE_CMD_LFB_LINK_GET, NLM_F_DUMP),
			   dp_add_link, graph, err);
}

const struct dp_lfb *dp_find(const struct dp_graph *graph, struct dp_name name)
{
	size_t i;

	for (i = 0; i < graph->lfb_count; i++)
		if (dp_same(graph->lfbs[i].name, name))
			return &graph->lfbs[i];
	return NULL;
}

const struct dp_lfb *dp_find_port(const struct dp_graph *graph,
				  const char *ifname)
{
	size_t i;

	for (i = 0; i < graph->lfb_count; i++)
		if (graph->lfbs[i].name.class == KFE_LFB_CLASS_PHY &&
		    !strcmp(graph->lfbs[i].ifname, ifname))
			return &graph->lfbs[i];
	return NULL;
}

void dp_graph_free(struct dp_graph *graph)
{
	free(graph->lfbs);
	free(graph->links);
	*graph = (struct dp_graph){ 0 };
}

/* *@arg names the attribute, and gets its value. */
static void dp_take_global(struct nlmsghdr *reply, void *arg)
{
	uint32_t *value = arg;

	*value = kfe_nl_number(nlmsg_find_attr(reply, GENL_HDRLEN, *value));
}

int dp_get_global(struct kfe_nl *nl, int attr, uint32_t *value,
		  struct error *err)
{
	*value = attr;
	return kfe_nl_call(nl, kfe_nl_request(KFE_CMD_LFB_GLOBAL_GET, 0),
			   dp_take_global, value, err);
}

int dp_set_global(struct kfe_nl *nl, int attr, uint32_t value,
		  struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_LFB_GLOBAL_SET, 0);

	nla_put_u32(request, attr, value);
	return kfe_nl_call(nl, request, NULL, NULL, err);
}
