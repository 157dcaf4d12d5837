/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_NL_H
#define KFE_NL_H

#include <netlink/genl/genl.h>

#include "lib/base/util.h"

#define KFE_NL_NOT_LOADED "the kfe module is not loaded (try: modprobe kfe)"

/**
 * struct kfe_nl - a connection for requests; all zero until the first
 * @sock: the socket
 * @family: the family's number, or 0 while it is unknown
 * @blamed: the offset in the last request of the attribute at fault, or 0
 */
struct kfe_nl {
	struct nl_sock *sock;
	int family;
	uint32_t blamed;
};

/* Each attribute of @msg, for those that come more than once. */
#define kfe_nl_for_each_attr(attr, msg, rest)                     \
	nla_for_each_attr(attr, nlmsg_attrdata(msg, GENL_HDRLEN), \
			  nlmsg_attrlen(msg, GENL_HDRLEN), rest)

typedef void kfe_nl_fn(struct nlmsghdr *reply, void *arg);

struct nl_msg *kfe_nl_request(uint8_t cmd, int flags);
void kfe_nl_make_room(struct nl_msg *request, size_t len);
void kfe_nl_discard(struct nl_msg *request);
int kfe_nl_resolve(struct kfe_nl *nl, struct error *err);
int kfe_nl_call(struct kfe_nl *nl, struct nl_msg *request, kfe_nl_fn *fn,
		void *arg, struct error *err);
void kfe_nl_close(struct kfe_nl *nl);
uint64_t kfe_nl_number(const struct nlattr *attr);
struct nlattr *kfe_nl_member(const struct nlattr *nest, int type);

#endif /* KFE_NL_H */
