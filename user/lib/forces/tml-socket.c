// SPDX-License-Identifier: GPL-2.0
/* Opening the channels' sockets. */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/sctp.h>
#include <string.h>
#include <unistd.h>

#include "tml.h"

/* RFC 5811 4.2.1: the high-priority channel's; the others follow. */
#define TML_FIRST_PORT 6704
/* SCTP takes no message that is larger than the send buffer. */
#define TML_SEND_BUFFER (2 * FORCES_MAX_MESSAGE)

static void set_option(int fd, int level, int name, int value)
{
	setsockopt(fd, level, name, &value, sizeof(value));
}

/* Accepted sockets inherit the options. */
static int tml_socket(int family, struct error *err)
{
	int fd = socket(family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			IPPROTO_SCTP);

	if (fd < 0 && (errno == EPROTONOSUPPORT || errno == ESOCKTNOSUPPORT))
		return fail(err, -1,
			    "this kernel offers no SCTP (try: modprobe sctp)");
	if (fd < 0)
		return fail(err, -1, "cannot open an SCTP socket: %s",
			    strerror(errno));
	set_option(fd, SOL_SOCKET, SO_REUSEADDR, 1);
	set_option(fd, SOL_SOCKET, SO_SNDBUF, TML_SEND_BUFFER);
	set_option(fd, IPPROTO_SCTP, SCTP_NODELAY, 1);
	return fd;
}

int tml_check_support(struct error *err)
{
	int fd = tml_socket(AF_INET, err);

	return fd < 0 ? -EPROTONOSUPPORT : close(fd);
}

/* RFC 5811 7 wants IPsec, and nothing here checks for it. */
int tml_check_address(const struct addr *addr, bool insecure, struct error *err)
{
	if (insecure || addr_is_loopback(addr))
		return 0;
	return fail(
		err, -EPERM,
		"%s is not a loopback address, and ForCES would run there unauthenticated and in the clear; give --insecure to allow that",
		addr_format(addr).text);
}

/* Returns the socket, or -1. */
int tml_listen(const struct addr *local, enum tml_kind kind, struct error *err)
{
	union endpoint end;
	socklen_t len = addr_to_endpoint(local, TML_FIRST_PORT + kind, &end);
	int fd = tml_socket(end.any.sa_family, err);

	if (fd < 0 || (!bind(fd, &end.any, len) && !listen(fd, SOMAXCONN)))
		return fd;
	error_format(err, "cannot listen on %s, SCTP port %d: %s",
		     addr_format(local).text, TML_FIRST_PORT + kind,
		     strerror(errno));
	close(fd);
	return -1;
}

/* Returns NULL, with errno set, if there is none to be had. */
struct tml_channel *tml_accept(struct event_base *base, int listener,
			       enum tml_kind kind, const struct tml_ops *ops)
{
	struct tml_channel *channel;
	union endpoint end;
	socklen_t len = sizeof(end);
	int fd;

	fd = accept4(listener, &end.any, &len, SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (fd < 0)
		return NULL;
	channel = tml_channel_new(base, fd, kind, false, ops);
	channel->peer_port = addr_from_endpoint(&channel->peer, &end);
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

/* Bind to the address that the route to @remote starts from. */
static int bind_source(int fd, const union endpoint *remote, socklen_t len,
		       const struct tml_channel *sibling)
{
	int probe = socket(remote->any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct addr source, ignored;
	union endpoint local;
	int port = -1;

	if (probe < 0)
		return -1;
	/* A UDP connect finds the route and sends nothing. */
	if (!connect(probe, &remote->any, len) &&
	    local_end(probe, &source) >= 0)
		port = sibling ? local_end(sibling->fd, &ignored) : 0;
	close(probe);
	if (port < 0)
		return -1;
	len = addr_to_endpoint(&source, port, &local);
	return bind(fd, &local.any, len);
}

/**
 * tml_connect() - begin to connect a channel to a CE
 * @base: the event loop
 * @peer: the CE
 * @kind: the channel
 * @sibling: an earlier channel to the same CE, or NULL
 * @ops: the callbacks
 * @err: the cause of a failure
 *
 * The socket is bound to one address, or SCTP would offer the CE all that we
 * have. Siblings share their port, so a CE can tell which belong together.
 *
 * Return: the channel, or NULL.
 */
struct tml_channel *tml_connect(struct event_base *base,
				const struct addr *peer, enum tml_kind kind,
				const struct tml_channel *sibling,
				const struct tml_ops *ops, struct error *err)
{
	struct tml_channel *channel;
	union endpoint remote;
	socklen_t len = addr_to_endpoint(peer, TML_FIRST_PORT + kind, &remote);
	int fd = tml_socket(remote.any.sa_family, err);

	if (fd < 0)
		return NULL;
	if (bind_source(fd, &remote, len, sibling) ||
	    (connect(fd, &remote.any, len) && errno != EINPROGRESS)) {
		error_format(err, "%s", strerror(errno));
		close(fd);
		return NULL;
	}
	channel = tml_channel_new(base, fd, kind, true, ops);
	channel->peer = *peer;
	channel->peer_port = TML_FIRST_PORT + kind;
	return channel;
}
