/* SPDX-License-Identifier: GPL-2.0 */
/* The module's datapath, through netlink. Calls return as kfe_nl_call() does. */
#ifndef KFE_DATAPATH_H
#define KFE_DATAPATH_H

#include <net/if.h>
#include <uapi/kfe.h>

#include "lib/base/addr.h"
#include "nl.h"

#define DP_MAX_COUNTS KFE_LFB_MAX_QUEUES

/* An LFB, by its enum kfe_lfb_class and its instance. */
struct dp_name {
	uint32_t class;
	uint32_t instance;
};

struct dp_count {
	uint32_t id;
	uint64_t packets;
	uint64_t bytes;
};

/* The attributes of lfb-get. @counts are by EtherType, or by queue. */
struct dp_lfb {
	struct dp_name name;
	uint32_t id;
	uint32_t owners;
	char ifname[IFNAMSIZ];
	char vrf[IFNAMSIZ];
	uint32_t ifindex;
	bool has_mac_in;
	uint32_t mac_in;
	uint64_t packets;
	uint64_t bytes;
	uint64_t reasons[KFE_LFB_REASON_MAX + 1];
	struct dp_count counts[DP_MAX_COUNTS];
	size_t count_count;
};

struct dp_end {
	struct dp_name lfb;
	uint32_t port;
	uint32_t index;
};

struct dp_link {
	uint32_t id;
	uint32_t owners;
	struct dp_end from;
	struct dp_end to;
	uint64_t packets;
};

/* All zero when empty. */
struct dp_graph {
	struct dp_lfb *lfbs;
	size_t lfb_count;
	struct dp_link *links;
	size_t link_count;
};

/* @attrs point into @msg; of a repeated one they have the last. */
struct dp_row {
	struct nlmsghdr *msg;
	struct nlattr *attrs[KFE_A_LFB_ROW_MAX + 1];
};

typedef void dp_row_fn(const struct dp_row *row, void *arg);

#define dp_number(row, name) \
	((uint32_t)kfe_nl_number((row)->attrs[KFE_A_LFB_ROW_##name]))
#define dp_put(msg, name, value) nla_put_u32(msg, KFE_A_LFB_ROW_##name, value)

static inline bool dp_same(struct dp_name a, struct dp_name b)
{
	return a.class == b.class && a.instance == b.instance;
}

/* Between the module's numbers and those of ForCES; 0 if there is none. */
uint32_t dp_class_of(uint32_t class_id);
uint32_t dp_class_id(uint32_t class);

/* Edits for a KFE_CMD_LFB_CHANGE request. Each returns its open nest, with room
 * for all its attributes, and nla_nest_end() closes it.
 */
struct nlattr *dp_edit_lfb(struct nl_msg *change, uint32_t verb,
			   struct dp_name lfb, uint32_t owner);
struct nlattr *dp_edit_link(struct nl_msg *change, uint32_t verb,
			    const struct dp_link *link);
struct nlattr *dp_edit_row(struct nl_msg *change, uint32_t verb,
			   struct dp_name lfb, uint32_t table, uint32_t owner);
void dp_put_addr(struct nl_msg *msg, const struct addr *addr);
struct addr dp_row_addr(const struct dp_row *row);

struct nl_msg *dp_lfb_request(uint8_t cmd, struct dp_name lfb);
struct nl_msg *dp_row_request(struct dp_name lfb, uint32_t table, int flags);
int dp_call_rows(struct kfe_nl *nl, struct nl_msg *request, dp_row_fn *fn,
		 void *arg, struct error *err);
int dp_get_row(struct kfe_nl *nl, struct dp_name lfb, uint32_t table,
	       uint32_t index, dp_row_fn *fn, void *arg, struct error *err);
int dp_list_rows(struct kfe_nl *nl, struct dp_name lfb, uint32_t table,
		 uint32_t first, uint32_t limit, dp_row_fn *fn, void *arg,
		 struct error *err);
int dp_get_lfb(struct kfe_nl *nl, struct dp_name name, struct dp_lfb *lfb,
	       struct error *err);
int dp_list_lfbs(struct kfe_nl *nl, struct dp_graph *graph, struct error *err);
int dp_list_links(struct kfe_nl *nl, struct dp_graph *graph, struct error *err);
const struct dp_lfb *dp_find(const struct dp_graph *graph, struct dp_name name);
const struct dp_lfb *dp_find_port(const struct dp_graph *graph,
				  const char *ifname);
void dp_graph_free(struct dp_graph *graph);
int dp_get_global(struct kfe_nl *nl, int attr, uint32_t *value,
		  struct error *err);
int dp_set_global(struct kfe_nl *nl, int attr, uint32_t value,
		  struct error *err);

#endif /* KFE_DATAPATH_H */
