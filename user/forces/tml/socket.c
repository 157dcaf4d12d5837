// SPDX-License-Identifier: GPL-2.0
/* Opening the channels' sockets. */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/sctp.h>
#include <string.h>
#include <unistd.h>

#include "tml.h"

/* SCTP takes no message that is larger than the send buffer. */
#define TML_SEND_BUFFER (2 * FORCES_MAX_MESSAGE)

static void set_option(int fd, int level, int name, int value)
{
	setsockopt(fd, level, name, &value, sizeof(value));
}

/* SCTP's own timers would take longer to try another path than heartbeats wait,
 * and than a low-priority message lives.
 */
static void set_timers(int fd)
{
	const struct sctp_rtoinfo rto_ms = {
		.srto_initial = 1000,
		.srto_min = 500,
		.srto_max = 5000,
	};

	setsockopt(fd, IPPROTO_SCTP, SCTP_RTOINFO, &rto_ms, sizeof(rto_ms));
}

/* Accepted sockets inherit the options. */
static int tml_socket(int family, struct error *err)
{
	int fd = socket(family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			IPPROTO_SCTP);
	const struct sctp_event_subscribe events = {
		/* It brings the PPID. */
		.sctp_data_io_event = 1,
		.sctp_association_event = 1,
		.sctp_partial_delivery_event = 1,
	};

	if (fd < 0 && (errno == EPROTONOSUPPORT || errno == ESOCKTNOSUPPORT))
		return fail(err, -1,
			    "this kernel offers no SCTP (try: modprobe sctp)");
	if (fd < 0)
		return fail(err, -1, "cannot open an SCTP socket: %s",
			    strerror(errno));
	set_option(fd, SOL_SOCKET, SO_REUSEADDR, 1);
	set_option(fd, SOL_SOCKET, SO_SNDBUF, TML_SEND_BUFFER);
	set_option(fd, IPPROTO_SCTP, SCTP_NODELAY, 1);
	/* A kernel refuses a structure that is longer than its own. */
	setsockopt(fd, IPPROTO_SCTP, SCTP_EVENTS, &events,
		   offsetof(struct sctp_event_subscribe,
			    sctp_adaptation_layer_event));
	set_timers(fd);
	return fd;
}

int tml_check_support(struct error *err)
{
	int fd = tml_socket(AF_INET, err);

	return fd < 0 ? -EPROTONOSUPPORT : close(fd);
}

/* An IPv6 socket takes addresses of both kinds. */
static int family_for(const struct tml_addrs *addrs)
{
	size_t i;

	for (i = 0; i < addrs->count; i++)
		if (addrs->list[i].len == 16)
			return AF_INET6;
	return AF_INET;
}

/* As SCTP's calls want them: end to end, each of its own size. */
static void pack(const struct tml_addrs *addrs, uint16_t port,
		 union endpoint packed[TML_MAX_ADDRS])
{
	char *at = (char *)packed;
	union endpoint end;
	size_t i;

	for (i = 0; i < addrs->count; i++) {
		socklen_t len = addr_to_endpoint(&addrs->list[i], port, &end);

		at = mempcpy(at, &end, len);
	}
}

static int bind_all(int fd, const struct tml_addrs *addrs, uint16_t port)
{
	union endpoint packed[TML_MAX_ADDRS];

	pack(addrs, port, packed);
	return sctp_bindx(fd, &packed->any, addrs->count, SCTP_BINDX_ADD_ADDR);
}

/* Returns the socket, or -1. */
int tml_listen(const struct tml_end *local, enum tml_kind kind,
	       struct error *err)
{
	int fd = tml_socket(family_for(&local->addrs), err);

	if (fd < 0 || (!bind_all(fd, &local->addrs, local->ports.of[kind]) &&
		       !listen(fd, SOMAXCONN)))
		return fd;
	error_format(err, "cannot listen on %s%s, SCTP port %d: %s",
		     addr_format(local->addrs.list).text,
		     local->addrs.count > 1 ? " and the rest" : "",
		     local->ports.of[kind], strerror(errno));
	close(fd);
	return -1;
}

static void add_other_addresses(struct tml_channel *channel)
{
	struct sockaddr *packed;
	int i, count = sctp_getpaddrs(channel->fd, 0, &packed);
	const char *at;

	if (count <= 0)
		return;
	for (i = 0, at = (const char *)packed; i < count; i++) {
		union endpoint end;
		struct addr addr;
		size_t len = sizeof(end.ipv4);

		memcpy(&end, at, len);
		if (end.any.sa_family == AF_INET6)
			len = sizeof(end.ipv6);
		memcpy(&end, at, len);
		at += len;
		addr_from_endpoint(&addr, &end);
		tml_addrs_add(&channel->peer, &addr);
	}
	sctp_freepaddrs(packed);
}

/* Returns NULL, with errno set, if there is none to be had. */
struct tml_channel *tml_accept(struct event_base *base, int listener,
			       enum tml_kind kind, const struct tml_ops *ops)
{
	struct tml_channel *channel;
	union endpoint end;
	socklen_t len = sizeof(end);
	struct addr primary;
	int fd;

	fd = accept4(listener, &end.any, &len, SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (fd < 0)
		return NULL;
	channel = tml_channel_new(base, fd, kind, false, ops);
	channel->peer_port = addr_from_endpoint(&primary, &end);
	tml_addrs_add(&channel->peer, &primary);
	add_other_addresses(channel);
	return channel;
}

/* Returns the port, or -1. */
static int local_end(int fd, struct addr *addr)
{
	union endpoint end;
	socklen_t len = sizeof(end);

	return getsockname(fd, &end.any, &len) ?:
						 addr_from_endpoint(addr, &end);
}

/* Add the address that the route to @remote starts from, or set errno. */
static void add_source(struct tml_addrs *sources, const struct addr *remote)
{
	union endpoint end;
	socklen_t len = addr_to_endpoint(remote, IPPORT_DISCARD, &end);
	int probe = socket(end.any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct addr source;

	if (probe < 0)
		return;
	/* A UDP connect finds the route and sends nothing. */
	if (!connect(probe, &end.any, len) && local_end(probe, &source) >= 0)
		tml_addrs_add(sources, &source);
	close(probe);
}

static int start_connect(int fd, const struct tml *tml,
			 const struct tml_addrs *sources,
			 const struct tml_end *peer, enum tml_kind kind)
{
	const struct tml_channel *first = tml->channels[TML_LOW];
	union endpoint packed[TML_MAX_ADDRS];
	struct addr ignored;
	int port = first ? local_end(first->fd, &ignored) : 0;

	if (port < 0 || bind_all(fd, sources, port))
		return -1;
	pack(&peer->addrs, peer->ports.of[kind], packed);
	if (sctp_connectx(fd, &packed->any, peer->addrs.count, NULL) &&
	    errno != EINPROGRESS)
		return -1;
	return 0;
}

/**
 * tml_connect() - begin to connect a channel to a CE
 * @base: the event loop
 * @tml: has the earlier channels to that CE
 * @local: our addresses; if there are none, the routes to @peer choose
 * @peer: the CE
 * @kind: the channel
 * @ops: the callbacks
 * @err: the cause of a failure
 *
 * The socket is bound, or SCTP would offer the CE every address that we have.
 * The channels share their port, so that a CE can tell which belong together.
 *
 * Return: the channel, or NULL.
 */
struct tml_channel *tml_connect(struct event_base *base, const struct tml *tml,
				const struct tml_addrs *local,
				const struct tml_end *peer, enum tml_kind kind,
				const struct tml_ops *ops, struct error *err)
{
	struct tml_addrs sources = *local;
	struct tml_channel *channel;
	size_t i;
	int fd;

	for (i = 0; !local->count && i < peer->addrs.count; i++)
		add_source(&sources, &peer->addrs.list[i]);
	if (!sources.count)
		return fail(err, NULL, "%s", strerror(errno));

	fd = tml_socket(MAX(family_for(&sources), family_for(&peer->addrs)),
			err);
	if (fd < 0)
		return NULL;
	if (start_connect(fd, tml, &sources, peer, kind)) {
		error_format(err, "%s", strerror(errno));
		close(fd);
		return NULL;
	}
	channel = tml_channel_new(base, fd, kind, true, ops);
	channel->peer = peer->addrs;
	channel->peer_port = peer->ports.of[kind];
	return channel;
}
