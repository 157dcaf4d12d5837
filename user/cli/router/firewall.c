// SPDX-License-Identifier: GPL-2.0
/* Does Linux filter or translate the packets that it forwards? */
#include <errno.h>
#include <net/if.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/netfilter/nf_tables.h>
#include <linux/netfilter/nfnetlink.h>
#include <linux/netfilter_ipv4/ip_tables.h>
#include <linux/netfilter_ipv6/ip6_tables.h>

#include "firewall.h"
#include "lib/netlink/nl.h"

static bool sees_forwarded(uint32_t hook)
{
	return hook == NF_INET_PRE_ROUTING || hook == NF_INET_FORWARD ||
	       hook == NF_INET_POST_ROUTING;
}

static uint32_t be32_of(const struct nlattr *attr)
{
	return ntohl(kfe_nl_number(attr));
}

/* An empty chain that accepts, as distributions ship, does not count. */
static int take_chain(struct nl_msg *msg, void *arg)
{
	const struct nfgenmsg *head = nlmsg_data(nlmsg_hdr(msg));
	struct nlattr *attrs[NFTA_CHAIN_MAX + 1];
	struct error *where = arg;
	const char *family = head->nfgen_family == NFPROTO_INET ? "inet" :
			     head->nfgen_family == NFPROTO_IPV4 ? "ip" :
			     head->nfgen_family == NFPROTO_IPV6 ? "ip6" :
								  NULL;

	if (where->text[0] || !family ||
	    nlmsg_parse(nlmsg_hdr(msg), sizeof(*head), attrs, NFTA_CHAIN_MAX,
			NULL) ||
	    !attrs[NFTA_CHAIN_HOOK] || !attrs[NFTA_CHAIN_NAME] ||
	    !attrs[NFTA_CHAIN_TABLE])
		return NL_OK;
	if (sees_forwarded(be32_of(kfe_nl_member(attrs[NFTA_CHAIN_HOOK],
						 NFTA_HOOK_HOOKNUM))) &&
	    (be32_of(attrs[NFTA_CHAIN_USE]) ||
	     be32_of(attrs[NFTA_CHAIN_POLICY]) != NF_ACCEPT))
		error_format(where, "chain %s of table %s %s",
			     nla_get_string(attrs[NFTA_CHAIN_NAME]), family,
			     nla_get_string(attrs[NFTA_CHAIN_TABLE]));
	return NL_OK;
}

/* Today's iptables keeps its rules here too. A kernel may have no nftables. */
static int search_nftables(struct error *where)
{
	struct nl_sock *sock = must(nl_socket_alloc());
	struct nfgenmsg all = { .nfgen_family = NFPROTO_UNSPEC };
	int status = nl_connect(sock, NETLINK_NETFILTER);

	nl_socket_modify_cb(sock, NL_CB_VALID, NL_CB_CUSTOM, take_chain, where);
	if (!status)
		status = nl_send_simple(
			sock, NFNL_SUBSYS_NFTABLES << 8 | NFT_MSG_GETCHAIN,
			NLM_F_DUMP, &all, sizeof(all));
	if (status >= 0)
		status = nl_recvmsgs_default(sock);
	nl_socket_free(sock);
	return status == -NLE_PERM ? -EPERM : 0;
}

/* The two families' requests are alike, but for the size of a rule. */
static const struct legacy {
	const char *program;
	const char *tables;
	int family;
	int level;
	size_t rule_size;
} legacies[] = {
	{ "iptables-legacy", "/proc/self/net/ip_tables_names", AF_INET,
	  IPPROTO_IP, sizeof(struct ipt_entry) },
	{ "ip6tables-legacy", "/proc/self/net/ip6_tables_names", AF_INET6,
	  IPPROTO_IPV6, sizeof(struct ip6t_entry) },
};

/* A chain's last rule, at its underflow, is its policy. */
static bool legacy_has_rules(const struct legacy *legacy,
			     const struct ipt_getinfo *info,
			     const struct ipt_get_entries *rules)
{
	struct xt_standard_target policy;
	uint32_t hook;

	for (hook = 0; hook < NF_INET_NUMHOOKS; hook++) {
		if (!sees_forwarded(hook) || !(info->valid_hooks & 1U << hook))
			continue;
		memcpy(&policy,
		       (const char *)rules->entrytable + info->underflow[hook] +
			       legacy->rule_size,
		       sizeof(policy));
		if (info->hook_entry[hook] != info->underflow[hook] ||
		    policy.verdict != -NF_ACCEPT - 1)
			return true;
	}
	return false;
}

static void search_legacy_table(const struct legacy *legacy, int fd,
				struct ipt_getinfo *info, struct error *where)
{
	socklen_t len = sizeof(*info);
	struct ipt_get_entries *rules;

	if (getsockopt(fd, legacy->level, IPT_SO_GET_INFO, info, &len))
		return;
	len = sizeof(*rules) + info->size;
	rules = xzalloc(len);
	memcpy(rules->name, info->name, sizeof(rules->name));
	rules->size = info->size;
	if (!getsockopt(fd, legacy->level, IPT_SO_GET_ENTRIES, rules, &len) &&
	    legacy_has_rules(legacy, info, rules))
		error_format(where, "table %s of %s", info->name,
			     legacy->program);
	free(rules);
}

/* Only the tables that are in use, for asking about another would create it. */
static void search_legacy(const struct legacy *legacy, struct error *where)
{
	FILE *tables = fopen(legacy->tables, "re");
	struct ipt_getinfo info = { 0 };
	int fd;

	if (!tables)
		return;
	fd = socket(legacy->family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	while (!where->text[0] && fscanf(tables, "%31s", info.name) == 1)
		search_legacy_table(legacy, fd, &info, where);
	if (fd >= 0)
		close(fd);
	fclose(tables);
}

/* Returns 1 and names one place of such rules, 0, or -EPERM if we may not look. */
int firewall_find_forwarding_rules(struct error *where)
{
	size_t i;

	where->text[0] = '\0';
	if (search_nftables(where))
		return -EPERM;
	for (i = 0; i < ARRAY_SIZE(legacies); i++)
		search_legacy(&legacies[i], where);
	return !!where->text[0];
}
