// SPDX-License-Identifier: GPL-2.0
/* A preloaded stand-in for SCTP, for tests of what runs above the transport.
 *
 * An SCTP socket becomes a local SOCK_SEQPACKET one, whose abstract name holds
 * its address and port. Each message travels behind its PPID. There is one
 * address to a socket, one network namespace, and no loss or notification.
 */
#include <dlfcn.h>
#include <errno.h>
#include <netinet/in.h>
#include <netinet/sctp.h>
#include <stddef.h>
#include <string.h>
#include <sys/un.h>
#include <unistd.h>

/* The C library declares it only for _GNU_SOURCE. */
int accept4(int listener, struct sockaddr *addr, socklen_t *len, int flags);

#define REAL(function) ((typeof(&function))dlsym(RTLD_NEXT, #function))
#define MAX_FDS 1024
#define MAX_MESSAGE (1 << 19)
#define FIRST_FREE_PORT 32768

union endpoint {
	struct sockaddr any;
	struct sockaddr_in ipv4;
	struct sockaddr_in6 ipv6;
};

struct name {
	sa_family_t family;
	char abstract;
	union endpoint end;
	/* 0 in a listener. Those that connect may share an endpoint. */
	uint32_t serial;
};

static struct {
	int is_sctp;
	union endpoint local;
	/* How much of the first waiting message has been read. */
	size_t taken;
} sockets[MAX_FDS];

static int is_sctp(int fd)
{
	return fd >= 0 && fd < MAX_FDS && sockets[fd].is_sctp;
}

static int refuse(int error)
{
	errno = error;
	return -1;
}

static int adopt(int fd)
{
	const int size = MAX_MESSAGE;

	if (fd < 0)
		return fd;
	if (fd >= MAX_FDS) {
		close(fd);
		return refuse(EMFILE);
	}
	memset(&sockets[fd], 0, sizeof(sockets[fd]));
	sockets[fd].is_sctp = 1;
	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &size, sizeof(size));
	return fd;
}

static socklen_t endpoint_len(const struct sockaddr *addr)
{
	return addr->sa_family == AF_INET6 ? sizeof(struct sockaddr_in6) :
					     sizeof(struct sockaddr_in);
}

static void endpoint_give(const union endpoint *end, struct sockaddr *addr,
			  socklen_t *len)
{
	socklen_t whole = endpoint_len(&end->any);

	memcpy(addr, end, *len < whole ? *len : whole);
	*len = whole;
}

static void name_set(struct name *name, const struct sockaddr *addr,
		     uint32_t serial)
{
	memset(name, 0, sizeof(*name));
	name->family = AF_UNIX;
	name->serial = serial;
	memcpy(&name->end, addr, endpoint_len(addr));
}

static int take_name(int fd, uint32_t serial)
{
	struct name name;

	name_set(&name, &sockets[fd].local.any, serial);
	return REAL(bind)(fd, (struct sockaddr *)&name, sizeof(name));
}

int socket(int family, int type, int protocol)
{
	if (protocol != IPPROTO_SCTP)
		return REAL(socket)(family, type, protocol);
	type &= SOCK_NONBLOCK | SOCK_CLOEXEC;
	return adopt(REAL(socket)(AF_UNIX, SOCK_SEQPACKET | type, 0));
}

int close(int fd)
{
	if (is_sctp(fd))
		sockets[fd].is_sctp = 0;
	return REAL(close)(fd);
}

int setsockopt(int fd, int level, int name, const void *value, socklen_t len)
{
	if (is_sctp(fd) && level == IPPROTO_SCTP)
		return 0;
	return REAL(setsockopt)(fd, level, name, value, len);
}

/* The name is taken later, when it is known whether the socket listens. */
int bind(int fd, const struct sockaddr *addr, socklen_t len)
{
	if (!is_sctp(fd))
		return REAL(bind)(fd, addr, len);
	memcpy(&sockets[fd].local, addr, endpoint_len(addr));
	return 0;
}

int listen(int fd, int backlog)
{
	if (is_sctp(fd) && take_name(fd, 0))
		return -1;
	return REAL(listen)(fd, backlog);
}

/* A port is free if no socket has it with the serial number 1. */
static int take_source_name(int fd, const struct sockaddr *peer)
{
	union endpoint *local = &sockets[fd].local;
	uint16_t port = FIRST_FREE_PORT;
	uint32_t serial = 1;

	if (!local->any.sa_family) {
		memcpy(local, peer, endpoint_len(peer));
		local->ipv4.sin_port = 0;
	}
	if (local->ipv4.sin_port) {
		while (take_name(fd, ++serial))
			if (errno != EADDRINUSE)
				return -1;
		return 0;
	}
	do {
		local->ipv4.sin_port = htons(port++);
		if (!take_name(fd, serial))
			return 0;
	} while (errno == EADDRINUSE && port);
	return -1;
}

int connect(int fd, const struct sockaddr *addr, socklen_t len)
{
	struct name name;

	if (!is_sctp(fd))
		return REAL(connect)(fd, addr, len);
	if (take_source_name(fd, addr))
		return -1;
	name_set(&name, addr, 0);
	return REAL(connect)(fd, (struct sockaddr *)&name, sizeof(name));
}

int accept4(int listener, struct sockaddr *addr, socklen_t *len, int flags)
{
	struct name name;
	socklen_t name_len = sizeof(name);
	int fd;

	if (!is_sctp(listener))
		return REAL(accept4)(listener, addr, len, flags);
	fd = adopt(REAL(accept4)(listener, (struct sockaddr *)&name, &name_len,
				 flags));
	if (fd < 0)
		return fd;
	sockets[fd].local = sockets[listener].local;
	if (addr)
		endpoint_give(&name.end, addr, len);
	return fd;
}

int getsockname(int fd, struct sockaddr *addr, socklen_t *len)
{
	if (!is_sctp(fd))
		return REAL(getsockname)(fd, addr, len);
	endpoint_give(&sockets[fd].local, addr, len);
	return 0;
}

int sctp_bindx(int fd, struct sockaddr *addrs, int count, int flags)
{
	return count == 1 ? bind(fd, addrs, endpoint_len(addrs)) :
			    refuse(EOPNOTSUPP);
}

int sctp_connectx(int fd, struct sockaddr *addrs, int count, sctp_assoc_t *id)
{
	return count == 1 ? connect(fd, addrs, endpoint_len(addrs)) :
			    refuse(EOPNOTSUPP);
}

static uint32_t ppid_of(const struct msghdr *message)
{
	const struct cmsghdr *control = CMSG_FIRSTHDR(message);
	const void *info = control ? CMSG_DATA(control) : NULL;

	if (!info)
		return 0;
	if (control->cmsg_type == SCTP_SNDINFO)
		return ((const struct sctp_sndinfo *)info)->snd_ppid;
	return ((const struct sctp_sndrcvinfo *)info)->sinfo_ppid;
}

ssize_t sendmsg(int fd, const struct msghdr *message, int flags)
{
	uint32_t ppid;
	struct iovec parts[2] = { { &ppid, sizeof(ppid) } };
	struct msghdr framed = { .msg_iov = parts, .msg_iovlen = 2 };
	ssize_t len;

	if (!is_sctp(fd))
		return REAL(sendmsg)(fd, message, flags);
	if (message->msg_iovlen != 1)
		return refuse(EOPNOTSUPP);
	ppid = ppid_of(message);
	parts[1] = message->msg_iov[0];
	len = REAL(sendmsg)(fd, &framed, flags);
	return len < 0 ? len : len - (ssize_t)sizeof(ppid);
}

static void give_ppid(struct msghdr *message, uint32_t ppid)
{
	const struct sctp_sndrcvinfo info = { .sinfo_ppid = ppid };
	struct cmsghdr *control = message->msg_control;

	if (message->msg_controllen < CMSG_SPACE(sizeof(info))) {
		message->msg_controllen = 0;
		return;
	}
	message->msg_controllen = CMSG_SPACE(sizeof(info));
	control->cmsg_level = IPPROTO_SCTP;
	control->cmsg_type = SCTP_SNDRCV;
	control->cmsg_len = CMSG_LEN(sizeof(info));
	memcpy(CMSG_DATA(control), &info, sizeof(info));
}

/* A local socket drops what does not fit the buffer; SCTP gives it in parts. */
ssize_t recvmsg(int fd, struct msghdr *message, int flags)
{
	static struct {
		uint32_t ppid;
		char data[MAX_MESSAGE];
	} frame;
	size_t *taken, left;
	ssize_t len;

	if (!is_sctp(fd))
		return REAL(recvmsg)(fd, message, flags);
	/* Unlike SCTP, it reports a reset before the peer's last messages. */
	do
		len = recv(fd, &frame, sizeof(frame), flags | MSG_PEEK);
	while (len < 0 && errno == ECONNRESET);
	message->msg_namelen = 0;
	message->msg_flags = 0;
	give_ppid(message, frame.ppid);
	if (len <= 0)
		return len;

	taken = &sockets[fd].taken;
	left = len - sizeof(frame.ppid) - *taken;
	len = left < message->msg_iov->iov_len ? left :
						 message->msg_iov->iov_len;
	memcpy(message->msg_iov->iov_base, frame.data + *taken, len);
	*taken += len;
	if ((size_t)len == left) {
		message->msg_flags = MSG_EOR;
		*taken = 0;
		while (recv(fd, &frame, 1, flags) < 0 && errno == ECONNRESET)
			;
	}
	return len;
}
