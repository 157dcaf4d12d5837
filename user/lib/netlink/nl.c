// SPDX-License-Identifier: GPL-2.0
/* Requests to the module. The receive loop is our own because libnl's drops
 * the extended ACK of a success and of a dump, and blurs error numbers.
 */
#include <errno.h>
#include <netlink/genl/ctrl.h>
#include <stdlib.h>
#include <string.h>
#include <uapi/kfe.h>

#include "lib/base/buf.h"
#include "nl.h"

#define KFE_NL_DUMP_TRIES 10
#define KFE_NL_READ_SIZE 32768

/**
 * struct kfe_nl_answer - all that the kernel said to one request
 * @replies: its data messages, end to end
 * @status: 0 or a negative errno, once @done
 * @blamed: as in struct kfe_nl
 * @done: the acknowledgment or the end of the dump has come
 * @interrupted: the dump is not consistent
 */
struct kfe_nl_answer {
	struct buf replies;
	int status;
	uint32_t blamed;
	bool done;
	bool interrupted;
};

struct nl_msg *kfe_nl_request(uint8_t cmd, int flags)
{
	struct nl_msg *msg = must(nlmsg_alloc());

	must(genlmsg_put(msg, NL_AUTO_PORT, NL_AUTO_SEQ, 0, 0, flags, cmd,
			 KFE_FAMILY_VERSION));
	return msg;
}

/* For @len more bytes. Pointers into @request are void afterwards. */
void kfe_nl_make_room(struct nl_msg *request, size_t len)
{
	size_t need = nlmsg_hdr(request)->nlmsg_len + len;

	if (need > nlmsg_get_max_size(request) &&
	    nlmsg_expand(request, 2 * need))
		must(NULL);
}

/* It may hold a key. */
void kfe_nl_discard(struct nl_msg *request)
{
	explicit_bzero(nlmsg_hdr(request), nlmsg_hdr(request)->nlmsg_len);
	nlmsg_free(request);
}

static int kfe_nl_connect(struct kfe_nl *nl, struct error *err)
{
	int status, on = 1;

	nl->sock = must(nl_socket_alloc());
	status = genl_connect(nl->sock);
	if (status) {
		kfe_nl_close(nl);
		return fail(err, -EIO, "cannot open netlink: %s",
			    nl_geterror(status));
	}
	nl_socket_disable_seq_check(nl->sock);
	nl_socket_set_msg_buf_size(nl->sock, KFE_NL_READ_SIZE);
	setsockopt(nl_socket_get_fd(nl->sock), SOL_NETLINK, NETLINK_EXT_ACK,
		   &on, sizeof(on));
	setsockopt(nl_socket_get_fd(nl->sock), SOL_NETLINK, NETLINK_CAP_ACK,
		   &on, sizeof(on));
	return 0;
}

/* Returns 0, -ENOPKG if the module is not loaded, or another errno. */
int kfe_nl_resolve(struct kfe_nl *nl, struct error *err)
{
	int family;

	if (!nl->sock && kfe_nl_connect(nl, err))
		return -EIO;
	family = genl_ctrl_resolve(nl->sock, KFE_FAMILY_NAME);
	nl->family = MAX(family, 0);
	if (family == -NLE_OBJ_NOTFOUND)
		return fail(err, -ENOPKG, KFE_NL_NOT_LOADED);
	if (family < 0)
		return fail(err, -EIO, "cannot find the netlink family: %s",
			    nl_geterror(family));
	return 0;
}

/* Both kinds of last message begin with the status. */
static void kfe_nl_finish(struct kfe_nl_answer *answer, struct nlmsghdr *msg,
			  size_t header_len, struct error *err)
{
	struct nlattr *text;

	answer->done = true;
	memcpy(&answer->status, nlmsg_data(msg), sizeof(answer->status));
	if (!(msg->nlmsg_flags & NLM_F_ACK_TLVS))
		return;
	answer->blamed = kfe_nl_number(
		nlmsg_find_attr(msg, header_len, NLMSGERR_ATTR_OFFS));
	text = nlmsg_find_attr(msg, header_len, NLMSGERR_ATTR_MSG);
	if (text)
		nla_strlcpy(err->text, text, sizeof(err->text));
}

static void kfe_nl_collect(struct kfe_nl_answer *answer, struct nlmsghdr *msg,
			   struct error *err)
{
	answer->interrupted |= !!(msg->nlmsg_flags & NLM_F_DUMP_INTR);
	if (msg->nlmsg_type == NLMSG_ERROR)
		kfe_nl_finish(answer, msg, sizeof(struct nlmsgerr), err);
	else if (msg->nlmsg_type == NLMSG_DONE)
		kfe_nl_finish(answer, msg, sizeof(int), err);
	else if (msg->nlmsg_type >= NLMSG_MIN_TYPE)
		buf_put(&answer->replies, msg, NLMSG_ALIGN(msg->nlmsg_len));
}

static int kfe_nl_exchange(struct kfe_nl *nl, struct nl_msg *request,
			   struct kfe_nl_answer *answer, struct error *err)
{
	struct nlmsghdr *header = nlmsg_hdr(request), *msg;
	struct sockaddr_nl from;
	unsigned char *data;
	int len;

	buf_free(&answer->replies);
	*answer = (struct kfe_nl_answer){ 0 };
	err->text[0] = '\0';
	header->nlmsg_type = nl->family;
	header->nlmsg_seq = NL_AUTO_SEQ;

	len = header->nlmsg_len;
	if (len > KFE_NL_READ_SIZE &&
	    setsockopt(nl_socket_get_fd(nl->sock), SOL_SOCKET, SO_SNDBUFFORCE,
		       &len, sizeof(len)))
		setsockopt(nl_socket_get_fd(nl->sock), SOL_SOCKET, SO_SNDBUF,
			   &len, sizeof(len));
	len = nl_send_auto(nl->sock, request);
	while (len >= 0 && !answer->done) {
		len = nl_recv(nl->sock, &from, &data, NULL);
		if (len <= 0)
			continue;
		for (msg = (void *)data; !from.nl_pid && nlmsg_ok(msg, len);
		     msg = nlmsg_next(msg, &len))
			if (msg->nlmsg_seq == header->nlmsg_seq)
				kfe_nl_collect(answer, msg, err);
		free(data);
		len = 0;
	}
	if (len < 0)
		return fail(err, -EIO, "netlink: %s", nl_geterror(len));
	return answer->status;
}

static int kfe_nl_ask(struct kfe_nl *nl, struct nl_msg *request,
		      struct kfe_nl_answer *answer, struct error *err)
{
	int status;

	if (nl->family) {
		status = kfe_nl_exchange(nl, request, answer, err);
		/* The module explains its refusals, so this one is not its. */
		if (status != -ENOENT || err->text[0])
			return status;
	}
	return kfe_nl_resolve(nl, err) ?:
		       kfe_nl_exchange(nl, request, answer, err);
}

/**
 * kfe_nl_call() - make a request and wait for all of the answer
 * @nl: the connection
 * @request: from kfe_nl_request(); consumed
 * @fn: called for each reply once all have come; may be NULL
 * @arg: for @fn
 * @err: the cause of a failure; after a success, a warning or ""
 *
 * Return: 0 or a negative errno; -ENOPKG if the module is not loaded.
 */
int kfe_nl_call(struct kfe_nl *nl, struct nl_msg *request, kfe_nl_fn *fn,
		void *arg, struct error *err)
{
	struct kfe_nl_answer answer = { 0 };
	int status, len, tries = 0;
	struct nlmsghdr *msg;

	do {
		status = kfe_nl_ask(nl, request, &answer, err);
	} while (!status && answer.interrupted && ++tries < KFE_NL_DUMP_TRIES);
	kfe_nl_discard(request);
	nl->blamed = answer.blamed;

	if (status && !err->text[0])
		error_format(err, "%s", strerror(-status));
	if (!status && answer.interrupted)
		error_format(err, "the list kept changing while it was read");

	len = answer.replies.len;
	for (msg = (void *)answer.replies.data;
	     fn && !status && nlmsg_ok(msg, len); msg = nlmsg_next(msg, &len))
		fn(msg, arg);
	buf_free(&answer.replies);
	return status;
}

void kfe_nl_close(struct kfe_nl *nl)
{
	nl_socket_free(nl->sock);
	*nl = (struct kfe_nl){ 0 };
}

/* A u32 or a u64; a flag is 1, and what is absent is 0. */
uint64_t kfe_nl_number(const struct nlattr *attr)
{
	if (!attr)
		return 0;
	if (nla_len(attr) == sizeof(uint64_t))
		return nla_get_u64(attr);
	return nla_len(attr) == sizeof(uint32_t) ? nla_get_u32(attr) : 1;
}

/* The first attribute of @type in @nest, or NULL. */
struct nlattr *kfe_nl_member(const struct nlattr *nest, int type)
{
	return nla_find(nla_data(nest), nla_len(nest), type);
}
