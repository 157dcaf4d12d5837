/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LIB_BFD_H
#define KFE_LIB_BFD_H

#include <uapi/kfe.h>

#include "bfd-gen.h"
#include "lib/base/addr.h"
#include "nl.h"

/**
 * struct bfd_info - a reply or notification about a session
 * @cmd: the KFE_CMD_* that it came as
 * @msg: the message, for attributes that come more than once
 * @attrs: by KFE_A_BFD_*; they last only as long as the message
 */
struct bfd_info {
	uint8_t cmd;
	struct nlmsghdr *msg;
	struct nlattr *attrs[KFE_A_BFD_MAX + 1];
};

#define BFD_MAX_LATENESS 32

/* Runs of the engine that were later than the step before allows. */
struct bfd_lateness {
	uint32_t limit_us;
	uint64_t runs;
	uint64_t sum_us;
};

/**
 * struct bfd_stats - a namespace's counters
 * @sessions: how many there are
 * @admin_up: the switch for all of them
 * @force_down: likewise
 * @discards: packets, by enum kfe_bfd_discard
 * @lateness: by rising limit; that of the last is 0, for none
 * @lateness_count: their number
 */
struct bfd_stats {
	uint32_t sessions;
	bool admin_up;
	bool force_down;
	uint64_t discards[KFE_BFD_DISCARD_MAX + 1];
	struct bfd_lateness lateness[BFD_MAX_LATENESS];
	size_t lateness_count;
};

typedef void bfd_info_fn(const struct bfd_info *info, void *arg);

/* Of a reply about a listener. */
struct bfd_listener_info {
	struct nlmsghdr *msg;
	struct nlattr *attrs[KFE_A_BFD_LISTENER_MAX + 1];
};

/* An address is named by its IPv4 attribute; the IPv6 one is the next. */
void bfd_put_addr(struct nl_msg *request, int ipv4_attr,
		  const struct addr *addr);
bool bfd_info_addr(const struct bfd_info *info, int ipv4_attr,
		   struct addr *addr);
const char *bfd_info_string(const struct bfd_info *info, int attr);
bool bfd_info_parse(struct bfd_info *info, struct nlmsghdr *msg);

static inline uint64_t bfd_info_number(const struct bfd_info *info, int attr)
{
	return kfe_nl_number(info->attrs[attr]);
}

void bfd_put_prefix(struct nl_msg *request, const struct prefix *prefix);
bool bfd_listener_parse(struct bfd_listener_info *info, struct nlmsghdr *msg);
size_t bfd_listener_prefixes(const struct bfd_listener_info *info,
			     struct prefix prefixes[KFE_BFD_MAX_PREFIXES]);

int bfd_call(struct kfe_nl *nl, struct nl_msg *request, bfd_info_fn *fn,
	     void *arg, struct error *err);
int bfd_get_stats(struct kfe_nl *nl, struct bfd_stats *stats,
		  struct error *err);

#endif /* KFE_LIB_BFD_H */
