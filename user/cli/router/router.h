/* SPDX-License-Identifier: GPL-2.0 */
/* The router graph that kfe port, kfe nexthop and kfe route are shorthand for. */
#ifndef KFE_CLI_ROUTER_H
#define KFE_CLI_ROUTER_H

#include "cli/base/cli.h"
#include "lib/netlink/datapath.h"

/* The LFBs that all ports share are instance 1 of their classes. */
#define SHARED(class) ((struct dp_name){ KFE_LFB_CLASS_##class, 1 })

int router_add_port(const struct dp_graph *graph, const char *ifname,
		    bool may_wait, struct error *err);
int router_del_port(const struct dp_graph *graph, uint32_t port,
		    struct error *err);
bool router_made_lfb(const struct dp_graph *graph, struct dp_name lfb);
bool router_made_link(const struct dp_link *link);
/* The status of a call about a shared LFB, which exists once a port does. */
int router_result(int status, struct error *err);

int route_parse_prefix(const char *word, struct prefix *prefix);
struct word route_prefix(const struct dp_row *row);
int route_list(dp_row_fn *fn, void *arg, struct error *err);

#endif /* KFE_CLI_ROUTER_H */
