// SPDX-License-Identifier: GPL-2.0
/* XFRM policies that block SCTP on the CE's ports, and rank below any that an
 * IKE daemon installs. So a packet is either that daemon's to protect, or
 * dropped. They cover all addresses, since an SCTP peer can name more of its own
 * at any time. A socket's own policy would not do: SCTP routes without it.
 *
 * The policies stay when we exit, for the kernel still has our last messages to
 * send. They are put back if someone deletes them.
 */
#include <errno.h>
#include <linux/xfrm.h>
#include <netlink/msg.h>
#include <netlink/netlink.h>
#include <stdlib.h>

#include "ipsec-guard.h"
#include "lib/base/log.h"
#include "lib/daemon/daemon.h"

/* In the indexes of our policies, so that we delete no others. */
#define GUARD_INDEX_BASE 0x4b000000U

enum {
	VARIANT_OUT = 1,
	VARIANT_IPV6 = 2,
	VARIANT_LOOPBACK = 4,
	VARIANTS = 8
};

static enum guard_role our_role;
static uint16_t *ports;
static size_t port_count;
static struct nl_sock *requests, *news;
static struct event *reader;

static void select_loopback(struct xfrm_selector *selector)
{
	if (selector->family == AF_INET) {
		selector->daddr.a4 = htonl(INADDR_LOOPBACK & IN_CLASSA_NET);
		selector->prefixlen_d = 8;
	} else {
		selector->daddr.in6 = in6addr_loopback;
		selector->prefixlen_d = 128;
	}
	selector->saddr = selector->daddr;
	selector->prefixlen_s = selector->prefixlen_d;
}

static struct xfrm_userpolicy_info policy_for(uint16_t port,
					      unsigned int variant)
{
	bool out = variant & VARIANT_OUT;
	struct xfrm_userpolicy_info policy = {
		.sel.family = variant & VARIANT_IPV6 ? AF_INET6 : AF_INET,
		.sel.proto = IPPROTO_SCTP,
		.lft = { XFRM_INF, XFRM_INF, XFRM_INF, XFRM_INF },
		.dir = out ? XFRM_POLICY_OUT : XFRM_POLICY_IN,
		.action = XFRM_POLICY_BLOCK,
		.priority = INT32_MAX,
	};

	/* The kernel wants the direction in the last three bits. */
	policy.index = GUARD_INDEX_BASE | port << 8 | our_role << 7 |
		       variant << 3 | policy.dir;
	if (out == (our_role == GUARD_FE)) {
		policy.sel.dport = htons(port);
		policy.sel.dport_mask = UINT16_MAX;
	} else {
		policy.sel.sport = htons(port);
		policy.sel.sport_mask = UINT16_MAX;
	}
	if (variant & VARIANT_LOOPBACK) {
		select_loopback(&policy.sel);
		policy.action = XFRM_POLICY_ALLOW;
		policy.priority--;
	}
	return policy;
}

/* These return 0 or a negative NLE_*. */
static int xfrm_open(struct nl_sock **sock)
{
	int status;

	if (*sock)
		return 0;
	*sock = must(nl_socket_alloc());
	status = nl_connect(*sock, NETLINK_XFRM);
	if (status) {
		nl_socket_free(*sock);
		*sock = NULL;
	}
	return status;
}

static int xfrm_call(int type, void *payload, size_t len)
{
	int status = xfrm_open(&requests) ?:
			     nl_send_simple(requests, type, 0, payload, len);

	return status < 0 ? status : nl_wait_for_ack(requests);
}

/* The exceptions first, or another daemon on loopback would lose packets. */
static int block(uint16_t port)
{
	unsigned int variant = VARIANTS;

	while (variant--) {
		struct xfrm_userpolicy_info policy = policy_for(port, variant);
		int status = xfrm_call(XFRM_MSG_NEWPOLICY, &policy,
				       sizeof(policy));

		if (status && status != -NLE_EXIST)
			return status;
	}
	return 0;
}

/* Where this fails there is no such policy, or we are not who made it. */
static void unblock(uint16_t port)
{
	unsigned int variant;

	for (variant = 0; variant < VARIANTS; variant++) {
		struct xfrm_userpolicy_info policy = policy_for(port, variant);
		struct xfrm_userpolicy_id id = {
			.sel = policy.sel,
			.index = policy.index,
			.dir = policy.dir,
		};

		xfrm_call(XFRM_MSG_DELPOLICY, &id, sizeof(id));
	}
}

static void on_news(evutil_socket_t fd, short what, void *arg)
{
	struct nlmsghdr header;
	int status = 0;
	size_t i;

	/* Lost news is ENOBUFS, and may have been of a deletion. */
	if (recv(fd, &header, sizeof(header), MSG_DONTWAIT) > 0 &&
	    header.nlmsg_type != XFRM_MSG_DELPOLICY &&
	    header.nlmsg_type != XFRM_MSG_FLUSHPOLICY)
		return;
	for (i = 0; !status && i < port_count; i++)
		status = block(ports[i]);
	if (status)
		daemon_die("cannot restore the policies that block cleartext",
			   nl_geterror(status));
}

static int watch(void)
{
	int status;

	if (reader)
		return 0;
	status = xfrm_open(&news) ?:
			 nl_socket_add_membership(news, XFRMNLGRP_POLICY);
	if (status)
		return status;
	reader = must(event_new(self.base, nl_socket_get_fd(news),
				EV_READ | EV_PERSIST, on_news, NULL));
	event_priority_set(reader, PRIORITY_URGENT);
	return event_add(reader, NULL);
}

static int protect_port(uint16_t port)
{
	int status;
	size_t i;

	for (i = 0; i < port_count; i++)
		if (ports[i] == port)
			return 0;
	status = watch() ?: block(port);
	if (status)
		return status;
	ports = xgrow(ports, port_count, sizeof(*ports));
	ports[port_count++] = port;
	return 0;
}

bool guard_applies(const struct tml_end *ce)
{
	return !self.settings.insecure && !tml_addrs_are_loopback(&ce->addrs);
}

int guard_protect(enum guard_role role, const struct tml_end *ce,
		  struct error *err)
{
	int status = 0;
	size_t kind;

	if (tml_addrs_are_loopback(&ce->addrs))
		return 0;
	our_role = role;
	for (kind = 0; !status && kind < TML_KINDS; kind++)
		if (self.settings.insecure)
			unblock(ce->ports.of[kind]);
		else
			status = protect_port(ce->ports.of[kind]);
	if (!status)
		return 0;
	return fail(
		err, -EPERM,
		"cannot make the kernel require IPsec: %s. That takes XFRM and CAP_NET_ADMIN; --insecure does without",
		nl_geterror(status));
}

void guard_exit(void)
{
	if (reader)
		event_free(reader);
	nl_socket_free(news);
	nl_socket_free(requests);
	free(ports);
}
