/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints. States and reasons are numbered as in uapi/kfe.h. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM kfe

#if !defined(KFE_EVENTS_H) || defined(TRACE_HEADER_MULTI_READ)
#define KFE_EVENTS_H

#include <linux/tracepoint.h>
#include <net/net_namespace.h>

#include "bfd/proto/path.h"

/* clang-format off */
TRACE_EVENT(kfe_bfd_state,
	TP_PROTO(const struct net *net, const struct bfd_path *path, u32 id,
		 u8 was, u8 state, u8 diag),
	TP_ARGS(net, path, id, was, state, diag),
	TP_STRUCT__entry(
		__field(unsigned int, netns)
		__field(u32, id)
		__array(u8, peer, sizeof(struct in6_addr))
		__field(u8, was)
		__field(u8, state)
		__field(u8, diag)
	),
	TP_fast_assign(
		__entry->netns = net->ns.inum;
		__entry->id = id;
		memcpy(__entry->peer, &path->peer, sizeof(__entry->peer));
		__entry->was = was;
		__entry->state = state;
		__entry->diag = diag;
	),
	TP_printk("netns=%u id=%u peer=%pI6c was=%u state=%u diag=%u",
		  __entry->netns, __entry->id, __entry->peer, __entry->was,
		  __entry->state, __entry->diag)
);

TRACE_EVENT(kfe_bfd_discard,
	TP_PROTO(const struct net *net, const struct bfd_path *path, u32 reason),
	TP_ARGS(net, path, reason),
	TP_STRUCT__entry(
		__field(unsigned int, netns)
		__field(u32, reason)
		__array(u8, peer, sizeof(struct in6_addr))
		__array(char, dev, IFNAMSIZ)
	),
	TP_fast_assign(
		__entry->netns = net->ns.inum;
		__entry->reason = reason;
		memcpy(__entry->peer, &path->peer, sizeof(__entry->peer));
		memcpy(__entry->dev, path->ifname, IFNAMSIZ);
	),
	TP_printk("netns=%u peer=%pI6c dev=%s reason=%u", __entry->netns,
		  __entry->peer, __entry->dev, __entry->reason)
);

TRACE_EVENT(kfe_lfb_drop,
	TP_PROTO(const struct net *net, u32 class, u32 instance, u32 reason),
	TP_ARGS(net, class, instance, reason),
	TP_STRUCT__entry(
		__field(unsigned int, netns)
		__field(u32, class)
		__field(u32, instance)
		__field(u32, reason)
	),
	TP_fast_assign(
		__entry->netns = net->ns.inum;
		__entry->class = class;
		__entry->instance = instance;
		__entry->reason = reason;
	),
	TP_printk("netns=%u class=%u instance=%u reason=%u", __entry->netns,
		  __entry->class, __entry->instance, __entry->reason)
);
/* clang-format on */

#endif /* KFE_EVENTS_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE events
#include <trace/define_trace.h>
