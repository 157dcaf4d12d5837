// SPDX-License-Identifier: GPL-2.0
/* kfe nexthop. One is the rows of its id in four tables of the router graph. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/bfd.h"
#include "nexthop.h"
#include "router.h"

static const char help[] =
	"Usage: kfe nexthop add|replace id N [via ADDR] dev IF [lladdr MAC] [bfd SESSION-ID]\n"
	"                               [mtu N]\n"
	"       kfe nexthop add|replace id N group A/B/.. [backup C]\n"
	"       kfe nexthop del|get id N\n"
	"       kfe nexthop show [id N]\n"
	"\n"
	"via      without it, each packet goes straight to its destination\n"
	"lladdr   without it, the kernel's neighbour table says\n"
	"bfd      the next hop gets no traffic once this session has failed\n"
	"group    its members share the flows; the backup gets them if none is good\n";

static const struct {
	struct dp_name lfb;
	uint32_t id;
} tables[TABLES] = {
	{ { KFE_LFB_CLASS_ENCAP, 1 }, KFE_LFB_TABLE_ENCAP },
	{ { KFE_LFB_CLASS_IPV4_NEXT_HOP, 1 }, KFE_LFB_TABLE_NEXT_HOP },
	{ { KFE_LFB_CLASS_IPV6_NEXT_HOP, 1 }, KFE_LFB_TABLE_NEXT_HOP },
	{ { KFE_LFB_CLASS_FAILOVER, 1 }, KFE_LFB_TABLE_FAILOVER },
};

static bool is_zero(const uint8_t *bytes, size_t len)
{
	while (len--)
		if (bytes[len])
			return false;
	return true;
}

static void take_row(const struct dp_row *row, void *arg)
{
	struct nexthop *hop = arg;
	struct nlattr *attr;
	int rest;

	if (dp_number(row, TABLE) == KFE_LFB_TABLE_ENCAP) {
		nla_memcpy(hop->lladdr, row->attrs[KFE_A_LFB_ROW_DST_MAC],
			   ETH_ALEN);
		return;
	}
	hop->owners = dp_number(row, OWNERS);
	if (dp_number(row, TABLE) == KFE_LFB_TABLE_NEXT_HOP) {
		struct addr via = dp_row_addr(row);

		if (!is_zero(via.bytes, via.len))
			hop->via = via;
		hop->port = dp_number(row, L3_PORT);
		hop->mtu = dp_number(row, MTU);
		hop->encap = dp_number(row, ENCAP_INDEX);
		return;
	}
	hop->session = dp_number(row, SESSION);
	hop->backup = dp_number(row, BACKUP);
	hop->health = dp_number(row, HEALTH);
	kfe_nl_for_each_attr(attr, row->msg, rest)
		if (nla_type(attr) == KFE_A_LFB_ROW_MEMBER &&
		    hop->member_count < KFE_LFB_MAX_LIST)
			hop->members[hop->member_count++] = nla_get_u32(attr);
}

/* Returns -ENOENT if there is none. A CE's may use another row of EncapTable. */
static int nexthop_read(uint32_t id, struct nexthop *hop, struct error *err)
{
	int table, status;

	*hop = (struct nexthop){ .id = id, .health = KFE_LFB_HEALTH_GOOD };
	for (table = TABLES; table--;) {
		if (table == ENCAP && !hop->has[IPV4] && !hop->has[IPV6])
			break;
		status = dp_get_row(&cli.nl, tables[table].lfb,
				    tables[table].id,
				    table == ENCAP ? hop->encap : id, take_row,
				    hop, err);
		if (status && status != -ENOENT && status != -ENODEV)
			return status;
		hop->has[table] = !status &&
				  (table != ENCAP || hop->encap == id);
	}
	err->text[0] = '\0';
	if (hop->has[IPV4] || hop->has[IPV6] || hop->has[FAILOVER])
		return 0;
	return fail(err, -ENOENT, "there is no next hop %u", id);
}

static void print_group(const struct nexthop *hop)
{
	struct json_object *list = must(json_object_new_array());
	char text[KFE_LFB_MAX_LIST * 12] = "";
	size_t i;

	for (i = 0; i < hop->member_count; i++) {
		json_object_array_add(list,
				      json_object_new_uint64(hop->members[i]));
		str_append(text, sizeof(text), "%s%u", i ? "/" : "",
			   hop->members[i]);
	}
	print_tree("group", NULL, list);
	print_string(NULL, "group", text);
	json_object_put(list);
}

static void print_nexthop(const struct nexthop *hop, void *graph)
{
	const struct dp_lfb *phy = dp_find(
		graph, (struct dp_name){ KFE_LFB_CLASS_PHY, hop->port });

	print_record_begin();
	print_number("id", "id", hop->id);
	if (hop->member_count)
		print_group(hop);
	if (hop->backup)
		print_number("backup", "backup", hop->backup);
	if (hop->via.len)
		print_string("via", "via", addr_format(&hop->via).text);
	if (phy)
		print_string("dev", "dev", phy->ifname);
	if (!is_zero(hop->lladdr, ETH_ALEN))
		print_string("lladdr", "lladdr", mac_format(hop->lladdr).text);
	if (hop->session)
		print_number("bfd", "bfd", hop->session);
	if (hop->mtu)
		print_number("mtu", "mtu", hop->mtu);
	print_string("health", "health",
		     hop->health < lfb_healths.count ?
			     lfb_healths.list[hop->health] :
			     "unknown");
	bfd_print_owners(hop->owners);
	print_record_end();
}

struct ids {
	uint32_t *list;
	size_t count;
};

static void add_id(struct ids *ids, uint32_t id)
{
	ids->list = xgrow(ids->list, ids->count, sizeof(*ids->list));
	ids->list[ids->count++] = id;
}

static void take_id(const struct dp_row *row, void *arg)
{
	add_id(arg, dp_number(row, INDEX));
}

static int order_ids(const void *a, const void *b)
{
	return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

static int list_ids(struct ids *ids, struct error *err)
{
	int table, status;

	for (table = IPV4; table < TABLES; table++) {
		status = dp_list_rows(&cli.nl, tables[table].lfb,
				      tables[table].id, 0, 0, take_id, ids,
				      err);
		if (status && status != -ENODEV)
			return status;
	}
	if (ids->count)
		qsort(ids->list, ids->count, sizeof(*ids->list), order_ids);
	return 0;
}

/* Returns an EXIT_*, or -1 after the help. */
static int parse_id(char **words, bool required, const char **text,
		    uint32_t *id)
{
	const struct cli_keyword keywords[] = { KEYWORD("id", text), { 0 } };

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help) - 1;
	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (required && !*text)
		return cli_error(EXIT_USAGE, "\"id N\" is required");
	return cli_number("id", *text, 0, UINT32_MAX, id);
}

/* By rising id. */
int nexthop_list(nexthop_fn *fn, void *arg, struct error *err)
{
	struct ids ids = { 0 };
	int status = list_ids(&ids, err);
	struct nexthop hop;
	size_t i;

	for (i = 0; !status && i < ids.count; i++) {
		if (i && ids.list[i] == ids.list[i - 1])
			continue;
		status = nexthop_read(ids.list[i], &hop, err);
		if (!status)
			fn(&hop, arg);
		else if (status == -ENOENT)
			status = 0;
	}
	free(ids.list);
	return status;
}

static int show(char **words, bool required)
{
	struct dp_graph graph = { 0 };
	const char *one = NULL;
	struct nexthop hop;
	struct error err;
	uint32_t id = 0;
	int status = parse_id(words, required, &one, &id);

	if (status)
		return MAX(status, 0);
	print_table_begin("id via dev group backup bfd health owner");
	status = dp_list_lfbs(&cli.nl, &graph, &err) ?:
			 (one ? nexthop_read(id, &hop, &err) :
				nexthop_list(print_nexthop, &graph, &err));
	if (!status && one)
		print_nexthop(&hop, &graph);
	print_list_end(!status);
	dp_graph_free(&graph);
	return status ? cli_result(status, &err) : 0;
}

static void put_fields(struct nl_msg *change, int table,
		       const struct nexthop *hop)
{
	size_t i;

	if (table == ENCAP) {
		nla_put(change, KFE_A_LFB_ROW_DST_MAC, ETH_ALEN, hop->lladdr);
		dp_put(change, L2_PORT, hop->port);
	} else if (table == FAILOVER) {
		dp_put(change, SESSION, hop->session);
		/* Its session may be among those that are yet to be made. */
		if (hop->session && cli.gathered)
			dp_put(change, MAY_WAIT, true);
		dp_put(change, PORT, hop->port);
		dp_put(change, BACKUP, hop->backup);
		for (i = 0; i < hop->member_count; i++)
			dp_put(change, MEMBER, hop->members[i]);
	} else {
		if (hop->via.len)
			dp_put_addr(change, &hop->via);
		dp_put(change, L3_PORT, hop->port);
		dp_put(change, MTU, hop->mtu);
		dp_put(change, ENCAP_INDEX, hop->id);
	}
}

static void put_edit(struct nl_msg *change, uint32_t verb, int table,
		     const struct nexthop *hop)
{
	struct nlattr *nest = dp_edit_row(change, verb, tables[table].lfb,
					  tables[table].id, KFE_OWNER_STATIC);

	dp_put(change, INDEX, hop->id);
	nla_put_flag(change, KFE_A_LFB_ROW_STRICT);
	if (verb != KFE_LFB_EDIT_DEL)
		put_fields(change, table, hop);
	nla_nest_end(change, nest);
}

/* Either may have no rows. */
static int nexthop_write(const struct nexthop *old, const struct nexthop *hop,
			 struct error *err)
{
	struct nl_msg *change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	int table;

	for (table = 0; table < TABLES; table++)
		if (hop->has[table])
			put_edit(change,
				 old->has[table] ? KFE_LFB_EDIT_SET :
						   KFE_LFB_EDIT_ADD,
				 table, hop);
	for (table = TABLES; table--;)
		if (old->has[table] && !hop->has[table])
			put_edit(change, KFE_LFB_EDIT_DEL, table, old);
	return kfe_nl_call(&cli.nl, change, NULL, NULL, err);
}

static int parse_group(const char *text, struct nexthop *hop)
{
	struct word member;
	size_t len;

	do {
		len = strcspn(text, "/");
		snprintf(member.text, sizeof(member.text), "%.*s", (int)len,
			 text);
		if (hop->member_count == KFE_LFB_MAX_LIST)
			return cli_error(EXIT_USAGE,
					 "a group has at most %d members",
					 KFE_LFB_MAX_LIST);
		if (cli_number("group", member.text, 1, UINT32_MAX,
			       &hop->members[hop->member_count++]))
			return EXIT_USAGE;
		text += len;
	} while (*text++);
	return 0;
}

static int parse_neighbour(const char *via, const char *lladdr,
			   struct nexthop *hop)
{
	struct error err;

	if ((via && addr_parse(&hop->via, via, &err)) ||
	    (lladdr && mac_parse(hop->lladdr, lladdr, &err)))
		return cli_error(EXIT_USAGE, "%s", err.text);
	if ((via && is_zero(hop->via.bytes, hop->via.len)) ||
	    (lladdr && is_zero(hop->lladdr, ETH_ALEN)))
		return cli_error(EXIT_USAGE,
				 "no neighbour has an address of zeros");
	hop->has[ENCAP] = true;
	hop->has[IPV4] = hop->via.len != 16;
	hop->has[IPV6] = hop->via.len != 4;
	return 0;
}

/* Returns an EXIT_*. *@dev starts as NULL. */
int nexthop_parse(char **words, struct nexthop *hop, const char **dev)
{
	const char *id = NULL, *via = NULL, *lladdr = NULL, *bfd = NULL,
		   *mtu = NULL, *group = NULL, *backup = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("id", &id),
		KEYWORD("via", &via),
		KEYWORD("dev", dev),
		KEYWORD("lladdr", &lladdr),
		KEYWORD("bfd", &bfd),
		KEYWORD("mtu", &mtu),
		KEYWORD("group", &group),
		KEYWORD("backup", &backup),
		{ 0 },
	};

	if (cli_keywords(words, keywords))
		return EXIT_USAGE;
	if (!id || !group == !*dev)
		return cli_error(
			EXIT_USAGE,
			"\"id N\" is required, and either \"dev IF\" or \"group A/B/..\"");
	if (group ? via || lladdr || bfd || mtu : !!backup)
		return cli_error(
			EXIT_USAGE,
			"a group takes only \"backup\", and only a group does");
	hop->has[FAILOVER] = true;
	return cli_number("id", id, 1, UINT32_MAX, &hop->id)		    ?:
		       cli_number("bfd", bfd, 1, UINT32_MAX, &hop->session) ?:
		       cli_number("mtu", mtu, 1, UINT32_MAX, &hop->mtu)	    ?:
		       cli_number("backup", backup, 1, UINT32_MAX, &hop->backup) ?:
		       (group ? parse_group(group, hop) :
				parse_neighbour(via, lladdr, hop));
}

static int find_port(const char *dev, uint32_t *port, struct error *err)
{
	struct dp_graph graph = { 0 };
	int status = dp_list_lfbs(&cli.nl, &graph, err);
	const struct dp_lfb *phy = dp_find_port(&graph, dev);

	if (phy)
		*port = phy->name.instance;
	else if (!status)
		status = fail(err, -ENXIO,
			      "%.64s is not a port; try \"kfe port add\"", dev);
	dp_graph_free(&graph);
	return status;
}

static int change(char **words, bool replace)
{
	struct nexthop hop = { 0 }, old;
	const char *dev = NULL;
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (nexthop_parse(words, &hop, &dev))
		return EXIT_USAGE;
	status = nexthop_read(hop.id, &old, &err);
	if (!status && !replace)
		return cli_error(EXIT_REFUSED, "next hop %u exists", hop.id);
	if (!status || status == -ENOENT)
		status = dev ? find_port(dev, &hop.port, &err) : 0;
	return router_result(status ?: nexthop_write(&old, &hop, &err), &err);
}

static int nexthop_del(char **words)
{
	const char *text = NULL;
	struct nexthop old;
	struct error err;
	uint32_t id = 0;
	int status = parse_id(words, true, &text, &id);

	if (status)
		return MAX(status, 0);
	status = nexthop_read(id, &old, &err) ?:
			 nexthop_write(&old, &(struct nexthop){ 0 }, &err);
	return cli_result(status, &err);
}

static int nexthop_show(char **words)
{
	return show(words, false);
}

static int nexthop_get(char **words)
{
	return show(words, true);
}

static int nexthop_add(char **words)
{
	return change(words, false);
}

static int nexthop_replace(char **words)
{
	return change(words, true);
}

int nexthop_run(char **words)
{
	static const struct command commands[] = {
		{ "show", nexthop_show }, { "get", nexthop_get },
		{ "add", nexthop_add },	  { "replace", nexthop_replace },
		{ "del", nexthop_del },	  { 0 },
	};

	return cli_dispatch(commands, "kfe nexthop", help, words);
}
