// SPDX-License-Identifier: GPL-2.0
/* The bfd-* operations of the netlink family. */
#include <string.h>

#include "bfd.h"

struct bfd_visitor {
	bfd_info_fn *fn;
	void *arg;
};

void bfd_put_addr(struct nl_msg *request, int ipv4_attr,
		  const struct addr *addr)
{
	nla_put(request, ipv4_attr + (addr->len == 16), addr->len, addr->bytes);
}

bool bfd_info_addr(const struct bfd_info *info, int ipv4_attr,
		   struct addr *addr)
{
	struct nlattr *attr = info->attrs[ipv4_attr];

	if (!attr)
		attr = info->attrs[ipv4_attr + 1];
	return attr && addr_from_bytes(addr, nla_data(attr), nla_len(attr));
}

const char *bfd_info_string(const struct bfd_info *info, int attr)
{
	return info->attrs[attr] ? nla_get_string(info->attrs[attr]) : NULL;
}

/* Attributes of a newer module are passed over. */
bool bfd_info_parse(struct bfd_info *info, struct nlmsghdr *msg)
{
	if (genlmsg_parse(msg, 0, info->attrs, KFE_A_BFD_MAX, NULL))
		return false;
	info->msg = msg;
	info->cmd = genlmsg_hdr(msg)->cmd;
	return true;
}

void bfd_put_prefix(struct nl_msg *request, const struct prefix *prefix)
{
	struct nlattr *nest;

	nest = nla_nest_start(request,
			      KFE_A_BFD_LISTENER_PREFIX | NLA_F_NESTED);
	nla_put(request, KFE_A_PREFIX_ADDRESS, prefix->addr.len,
		prefix->addr.bytes);
	nla_put_u32(request, KFE_A_PREFIX_LENGTH, prefix->len);
	nla_nest_end(request, must(nest));
}

bool bfd_listener_parse(struct bfd_listener_info *info, struct nlmsghdr *msg)
{
	info->msg = msg;
	return !genlmsg_parse(msg, 0, info->attrs, KFE_A_BFD_LISTENER_MAX,
			      NULL);
}

/* Returns how many there are. */
size_t bfd_listener_prefixes(const struct bfd_listener_info *info,
			     struct prefix prefixes[KFE_BFD_MAX_PREFIXES])
{
	struct nlattr *nest, *parts[KFE_A_PREFIX_MAX + 1], *bytes;
	size_t count = 0;
	int rest;

	kfe_nl_for_each_attr(nest, info->msg, rest) {
		if (nla_type(nest) != KFE_A_BFD_LISTENER_PREFIX ||
		    count == KFE_BFD_MAX_PREFIXES ||
		    nla_parse_nested(parts, KFE_A_PREFIX_MAX, nest, NULL))
			continue;
		bytes = parts[KFE_A_PREFIX_ADDRESS];
		addr_from_bytes(&prefixes[count].addr, nla_data(bytes),
				nla_len(bytes));
		prefixes[count++].len =
			kfe_nl_number(parts[KFE_A_PREFIX_LENGTH]);
	}
	return count;
}

static void bfd_visit(struct nlmsghdr *reply, void *arg)
{
	const struct bfd_visitor *visitor = arg;
	struct bfd_info info;

	if (bfd_info_parse(&info, reply))
		visitor->fn(&info, visitor->arg);
}

/* As kfe_nl_call(), for replies about sessions. */
int bfd_call(struct kfe_nl *nl, struct nl_msg *request, bfd_info_fn *fn,
	     void *arg, struct error *err)
{
	struct bfd_visitor visitor = { fn, arg };

	return kfe_nl_call(nl, request, fn ? bfd_visit : NULL, &visitor, err);
}

static void bfd_read_counter(struct bfd_stats *stats, struct nlattr *nest)
{
	struct nlattr *attrs[KFE_A_COUNTER_MAX + 1];
	uint64_t reason;

	if (nla_parse_nested(attrs, KFE_A_COUNTER_MAX, nest, NULL))
		return;
	reason = kfe_nl_number(attrs[KFE_A_COUNTER_REASON]);
	if (reason < ARRAY_SIZE(stats->discards))
		stats->discards[reason] =
			kfe_nl_number(attrs[KFE_A_COUNTER_PACKETS]);
}

static void bfd_read_lateness(struct bfd_stats *stats, struct nlattr *nest)
{
	if (stats->lateness_count == BFD_MAX_LATENESS)
		return;
	stats->lateness[stats->lateness_count++] = (struct bfd_lateness){
		kfe_nl_number(kfe_nl_member(nest, KFE_A_LATENESS_LIMIT_US)),
		kfe_nl_number(kfe_nl_member(nest, KFE_A_LATENESS_RUNS)),
		kfe_nl_number(kfe_nl_member(nest, KFE_A_LATENESS_SUM_US)),
	};
}

static void bfd_read_stats(struct nlmsghdr *reply, void *arg)
{
	struct bfd_stats *stats = arg;
	struct nlattr *attr;
	int rest;

	kfe_nl_for_each_attr(attr, reply, rest) {
		if (nla_type(attr) == KFE_A_BFD_STATS_SESSIONS)
			stats->sessions = kfe_nl_number(attr);
		else if (nla_type(attr) == KFE_A_BFD_STATS_ADMIN_UP)
			stats->admin_up = kfe_nl_number(attr);
		else if (nla_type(attr) == KFE_A_BFD_STATS_FORCE_DOWN)
			stats->force_down = kfe_nl_number(attr);
		else if (nla_type(attr) == KFE_A_BFD_STATS_DISCARD)
			bfd_read_counter(stats, attr);
		else if (nla_type(attr) == KFE_A_BFD_STATS_LATENESS)
			bfd_read_lateness(stats, attr);
	}
}

int bfd_get_stats(struct kfe_nl *nl, struct bfd_stats *stats, struct error *err)
{
	memset(stats, 0, sizeof(*stats));
	return kfe_nl_call(nl, kfe_nl_request(KFE_CMD_BFD_STATS_GET, 0),
			   bfd_read_stats, stats, err);
}
