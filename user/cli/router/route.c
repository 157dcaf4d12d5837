// SPDX-License-Identifier: GPL-2.0
/* kfe route. */
#include <errno.h>
#include <string.h>

#include "cli/base/print.h"
#include "cli/bfd/bfd.h"
#include "router.h"

/* So that a full table is never in memory. */
#define ROWS_AT_ONCE 4096

static const char help[] =
	"Usage: kfe route add|replace PREFIX nexthop N\n"
	"       kfe route del PREFIX [nexthop N]\n"
	"       kfe route show [PREFIX]\n"
	"       kfe route get ADDR\n"
	"\n"
	"PREFIX := ADDR[/LENGTH] | default      default is 0.0.0.0/0; IPv6's is ::/0\n"
	"get shows the longest prefix that contains ADDR.\n";

/* @next is the index after the last row, and @count how many there were. */
struct listing {
	dp_row_fn *fn;
	void *arg;
	uint64_t next;
	size_t count;
};

static struct dp_name table_of(const struct prefix *prefix)
{
	return prefix->addr.len == 4 ? SHARED(IPV4_LPM) : SHARED(IPV6_LPM);
}

/* Returns an EXIT_*. */
int route_parse_prefix(const char *word, struct prefix *prefix)
{
	struct error err;

	if (!word)
		return cli_error(EXIT_USAGE, "a PREFIX is required");
	if (prefix_parse(prefix, strcmp(word, "default") ? word : "0.0.0.0/0",
			 &err))
		return cli_error(EXIT_USAGE, "%s", err.text);
	return 0;
}

static void put_prefix(struct nl_msg *msg, const struct prefix *prefix)
{
	dp_put_addr(msg, &prefix->addr);
	dp_put(msg, PREFIX_LEN, prefix->len);
}

struct word route_prefix(const struct dp_row *row)
{
	struct prefix prefix = { dp_row_addr(row), dp_number(row, PREFIX_LEN) };

	return prefix_format(&prefix);
}

static void print_route(const struct dp_row *row, void *arg)
{
	print_record_begin();
	print_string("prefix", "", route_prefix(row).text);
	print_number("nexthop", "nexthop", dp_number(row, HOP_SELECTOR));
	bfd_print_owners(dp_number(row, OWNERS));
	if (cli.details)
		print_number("row", "row", dp_number(row, INDEX));
	print_record_end();
}

static void take_listed(const struct dp_row *row, void *arg)
{
	struct listing *listing = arg;

	listing->fn(row, listing->arg);
	listing->next = dp_number(row, INDEX) + 1ULL;
	listing->count++;
}

static int list(struct dp_name lfb, struct listing listing, struct error *err)
{
	int status = 0;

	while (!status && listing.count == ROWS_AT_ONCE &&
	       listing.next <= UINT32_MAX) {
		listing.count = 0;
		status = dp_list_rows(&cli.nl, lfb, KFE_LFB_TABLE_PREFIX,
				      listing.next, ROWS_AT_ONCE, take_listed,
				      &listing, err);
	}
	return status == -ENODEV ? 0 : status;
}

int route_list(dp_row_fn *fn, void *arg, struct error *err)
{
	struct listing listing = { fn, arg, .count = ROWS_AT_ONCE };

	return list(SHARED(IPV4_LPM), listing, err) ?:
		       list(SHARED(IPV6_LPM), listing, err);
}

static int find(const struct prefix *prefix, bool longest, dp_row_fn *fn,
		void *arg, struct error *err)
{
	struct nl_msg *request = dp_row_request(table_of(prefix),
						KFE_LFB_TABLE_PREFIX, 0);
	int status;

	put_prefix(request, prefix);
	if (longest)
		nla_put_flag(request, KFE_A_LFB_ROW_LONGEST);
	status = dp_call_rows(&cli.nl, request, fn, arg, err);
	return status == -ENOENT || status == -ENODEV ?
		       fail(err, -ENOENT, "there is no such route") :
		       status;
}

static int show(char **words, bool longest)
{
	struct prefix prefix;
	struct error err;
	int status;

	if (words[0] && (words[1] || cli_wants_help(words[0])))
		return cli_no_more(words + !!words[1], help);
	if ((words[0] || longest) && route_parse_prefix(words[0], &prefix))
		return EXIT_USAGE;
	print_table_begin("prefix nexthop owner");
	if (words[0])
		status = find(&prefix, longest, print_route, NULL, &err);
	else
		status = route_list(print_route, NULL, &err);
	print_list_end(!status);
	return status ? cli_result(status, &err) : 0;
}

static void take_nexthop(const struct dp_row *row, void *arg)
{
	*(uint32_t *)arg = dp_number(row, HOP_SELECTOR);
}

static int change(char **words, uint32_t verb)
{
	const char *nexthop = NULL;
	const struct cli_keyword keywords[] = { KEYWORD("nexthop", &nexthop),
						{ 0 } };
	uint32_t id = 0, present = 0;
	struct prefix prefix;
	struct nlattr *nest;
	struct nl_msg *msg;
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (route_parse_prefix(words[0], &prefix) ||
	    cli_keywords(words + 1, keywords) ||
	    cli_number("nexthop", nexthop, 0, UINT32_MAX, &id))
		return EXIT_USAGE;
	if (!nexthop && verb != KFE_LFB_EDIT_DEL)
		return cli_error(EXIT_USAGE, "\"nexthop N\" is required");
	if (nexthop && verb == KFE_LFB_EDIT_DEL &&
	    !find(&prefix, false, take_nexthop, &present, &err) &&
	    present != id)
		return cli_error(EXIT_REFUSED, "%s has next hop %u", words[0],
				 present);

	msg = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	nest = dp_edit_row(msg, verb, table_of(&prefix), KFE_LFB_TABLE_PREFIX,
			   KFE_OWNER_STATIC);
	nla_put_flag(msg, KFE_A_LFB_ROW_STRICT);
	put_prefix(msg, &prefix);
	dp_put(msg, DEFAULT_ROUTE, !prefix.len);
	dp_put(msg, HOP_SELECTOR, id);
	nla_nest_end(msg, nest);
	status = kfe_nl_call(&cli.nl, msg, NULL, NULL, &err);
	if (status == -EEXIST || status == -ENOENT)
		error_format(&err, "the route %s %s", words[0],
			     status == -EEXIST ? "exists" : "does not exist");
	if (status == -ENOLINK)
		error_format(&err, "there is no IPv%d next hop %u",
			     prefix.addr.len == 4 ? 4 : 6, id);
	return router_result(status, &err);
}

static int route_show(char **words)
{
	return show(words, false);
}

static int route_get(char **words)
{
	return show(words, true);
}

static int route_add(char **words)
{
	return change(words, KFE_LFB_EDIT_ADD);
}

static int route_replace(char **words)
{
	return change(words, KFE_LFB_EDIT_SET);
}

static int route_del(char **words)
{
	return change(words, KFE_LFB_EDIT_DEL);
}

int route_run(char **words)
{
	static const struct command commands[] = {
		{ "show", route_show }, { "get", route_get },
		{ "add", route_add },	{ "replace", route_replace },
		{ "del", route_del },	{ 0 },
	};

	return cli_dispatch(commands, "kfe route", help, words);
}
