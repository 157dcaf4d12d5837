// SPDX-License-Identifier: GPL-2.0
/* Notifications from the module, and from the kernel about the module. */
#include <errno.h>
#include <netlink/genl/ctrl.h>
#include <stdlib.h>
#include <uapi/kfe.h>

#include "notifications.h"

/* A cut link takes all its sessions down at once. */
#define KFE_LISTENER_BUFFER (8 << 20)
/* The largest redirected packet, with its metadata. */
#define KFE_LISTENER_READ_SIZE 66000

static int kfe_listener_join(struct kfe_listener *listener, const char *family,
			     const char *name)
{
	int group = genl_ctrl_resolve_grp(listener->query.sock, family, name);

	return group < 0 ? group :
			   nl_socket_add_membership(listener->sock, group);
}

static void kfe_listener_attach(struct kfe_listener *listener)
{
	struct error err;

	listener->family = 0;
	if (!kfe_nl_resolve(&listener->query, &err) &&
	    !kfe_listener_join(listener, KFE_FAMILY_NAME, listener->group))
		listener->family = listener->query.family;
}

/* Succeeds without the module; see @listener->family. */
int kfe_listener_open(struct kfe_listener *listener, const char *group,
		      struct error *err)
{
	int status, fd, size = KFE_LISTENER_BUFFER;

	*listener = (struct kfe_listener){ .group = group };
	status = kfe_nl_resolve(&listener->query, err);
	if (status && status != -ENOPKG)
		goto err_close;

	listener->sock = must(nl_socket_alloc());
	status = genl_connect(listener->sock) ?:
			 kfe_listener_join(listener, "nlctrl", "notify");
	if (status) {
		error_format(err, "cannot listen to netlink: %s",
			     nl_geterror(status));
		goto err_close;
	}
	nl_socket_set_nonblocking(listener->sock);
	nl_socket_disable_msg_peek(listener->sock);
	nl_socket_set_msg_buf_size(listener->sock, KFE_LISTENER_READ_SIZE);
	fd = kfe_listener_fd(listener);
	if (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &size, sizeof(size)))
		setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &size, sizeof(size));
	kfe_listener_attach(listener);
	return 0;

err_close:
	kfe_listener_close(listener);
	return -EIO;
}

int kfe_listener_fd(const struct kfe_listener *listener)
{
	return nl_socket_get_fd(listener->sock);
}

static void kfe_listener_follow(struct kfe_listener *listener, kfe_news_fn *fn,
				void *arg)
{
	int was = listener->family;

	kfe_listener_attach(listener);
	if (was && was != listener->family)
		fn(KFE_NEWS_UNLOADED, NULL, arg);
	if (listener->family && was != listener->family)
		fn(KFE_NEWS_LOADED, NULL, arg);
}

static void kfe_listener_dispatch(struct kfe_listener *listener,
				  struct nlmsghdr *msg, kfe_news_fn *fn,
				  void *arg)
{
	struct nlattr *name;
	uint8_t cmd;

	if (msg->nlmsg_type == listener->family)
		fn(KFE_NEWS_MESSAGE, msg, arg);
	if (msg->nlmsg_type != GENL_ID_CTRL)
		return;

	cmd = genlmsg_hdr(msg)->cmd;
	name = nlmsg_find_attr(msg, GENL_HDRLEN, CTRL_ATTR_FAMILY_NAME);
	if ((cmd == CTRL_CMD_NEWFAMILY || cmd == CTRL_CMD_DELFAMILY) && name &&
	    !nla_strcmp(name, KFE_FAMILY_NAME))
		kfe_listener_follow(listener, fn, arg);
}

/* Pass on one datagram. Returns false when there is nothing more for now. */
bool kfe_listener_read(struct kfe_listener *listener, kfe_news_fn *fn,
		       void *arg)
{
	struct sockaddr_nl from;
	struct nlmsghdr *msg;
	unsigned char *data;
	int len;

	len = nl_recv(listener->sock, &from, &data, NULL);
	/* ENOBUFS overtakes the queue, which holds older news. */
	if (len == -NLE_NOMEM) {
		listener->overrun = true;
		return true;
	}
	if (len <= 0) {
		if (listener->overrun) {
			listener->overrun = false;
			kfe_listener_follow(listener, fn, arg);
			fn(KFE_NEWS_OVERRUN, NULL, arg);
		}
		return false;
	}

	for (msg = (void *)data; !from.nl_pid && nlmsg_ok(msg, len);
	     msg = nlmsg_next(msg, &len))
		kfe_listener_dispatch(listener, msg, fn, arg);
	free(data);
	return true;
}

void kfe_listener_close(struct kfe_listener *listener)
{
	nl_socket_free(listener->sock);
	listener->sock = NULL;
	kfe_nl_close(&listener->query);
}
