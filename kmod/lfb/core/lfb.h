/* SPDX-License-Identifier: GPL-2.0 */
/* The datapath: a graph of LFBs, RFC 6956, that packets walk through.
 *
 * An LFB keeps its tables and counters for life. The graph is compiled from
 * the LFBs and links after each change, and is never written again; a packet
 * stays in the graph that it entered. It runs with bottom halves off, under RCU.
 *
 * Lock order: RTNL, the datapath's lock, a scheduler's lock. Changing a row
 * takes no RTNL, unless its class says so.
 */
#ifndef KFE_LFB_H
#define KFE_LFB_H

#include <linux/rtnetlink.h>

#include "metadata.h"
#include "netlink.h"
#include "table.h"

#define LFB_MAX_INPUTS 2
#define LFB_MAX_OUTPUTS 4
#define LFB_MAX_TABLES 2

/* The share of a new packet, which bounds the work that it can cause. */
#define LFB_SHARE 4096

/* What process() returns instead of an output. */
#define LFB_TAKEN (-1)
#define LFB_DROP (-2)

/* What may pass through a port. A link's ends must have one in common. */
#define LFB_FRAME BIT(0)
#define LFB_IPV4 BIT(1)
#define LFB_IPV6 BIT(2)
#define LFB_OTHER BIT(3)
#define LFB_PAYLOAD (LFB_IPV4 | LFB_IPV6 | LFB_OTHER)
#define LFB_ANY (LFB_FRAME | LFB_PAYLOAD)

struct lfb_graph;
struct lfb_packet;
struct lfb_vertex;

/**
 * struct lfb_class - the code of a kind of LFB
 * @id: an enum kfe_lfb_class
 * @owner: its module, if that is not kfe; each LFB pins it
 * @inputs: what each takes; 0 after the last
 * @outputs: what each gives, likewise
 * @max_input_index: not 0 if the inputs are groups
 * @group_output: output 0 is a group
 * @has_interface: it holds one, in &lfb.dev
 * @passes_on: no table chooses its output, so output 0 tells where packets leave
 * @rows_need_rtnl: a change of its rows reaches an interface
 * @counts_bytes: in LFB_COUNT_BYTES
 * @tables: NULL after the last
 * @priv_size: room for the LFB's own data
 * @process: take a packet, and return an output, LFB_TAKEN or LFB_DROP
 * @init: optional, as all below; on failure it leaves nothing behind
 * @compile: complete its vertex in a new graph, whose links are all there
 * @settle: a request that held the RTNL has ended
 * @stop: the LFB is deleted, but packets may still be in it; under RTNL
 * @destroy: now none is
 * @report: add to the answer of lfb-get
 * @reset: zero the counters that it has of its own
 */
struct lfb_class {
	u32 id;
	struct module *owner;
	u8 inputs[LFB_MAX_INPUTS];
	u8 outputs[LFB_MAX_OUTPUTS];
	u32 max_input_index;
	bool group_output;
	bool has_interface;
	bool passes_on;
	bool rows_need_rtnl;
	bool counts_bytes;
	const struct lfb_table_type *tables[LFB_MAX_TABLES];
	size_t priv_size;
	int (*process)(struct lfb_packet *pkt);
	int (*init)(struct lfb *lfb, struct nlattr **attrs,
		    struct netlink_ext_ack *extack);
	void (*compile)(const struct lfb_graph *graph,
			struct lfb_vertex *vertex);
	void (*settle)(struct lfb *lfb);
	void (*stop)(struct lfb *lfb);
	void (*destroy)(struct lfb *lfb);
	int (*report)(struct lfb *lfb, struct sk_buff *skb);
	void (*reset)(struct lfb *lfb);
};

/* The counters of an LFB: those of enum kfe_lfb_reason, then these. */
enum {
	LFB_COUNT_PACKETS = KFE_LFB_REASON_MAX + 1,
	LFB_COUNT_BYTES,
	LFB_COUNTERS
};

/**
 * struct lfb - an instance of a class
 * @class: the class
 * @dp: the datapath that it is in
 * @vertex: its place in the newest graph; NULL until it is in one
 * @dev: its interface, or NULL; written under RTNL and the datapath's lock
 * @counters: LFB_COUNTERS for each CPU
 * @tables: in the order of the class's
 * @instance: unique in the class
 * @id: unique in the datapath
 * @owners: who made it
 * @position: its index in the graph that is being compiled
 * @doomed: in a list of those that wait to be freed
 * @zero: what the sums of @counters were at the last reset
 * @priv: belongs to the class
 */
struct lfb {
	const struct lfb_class *class;
	struct lfb_datapath *dp;
	const struct lfb_vertex __rcu *vertex;
	struct net_device __rcu *dev;
	u64 __percpu *counters;
	struct lfb_table tables[LFB_MAX_TABLES];
	u32 instance;
	u32 id;
	u32 owners;
	u32 position;
	struct list_head doomed;
	u64 zero[LFB_COUNTERS];
	u8 priv[] __aligned(8);
};

/* A link, compiled. @to is NULL for an output that has none. */
struct lfb_edge {
	const struct lfb_vertex *to;
	u64 __percpu *packets;
	u32 from_index;
	u32 to_port;
	u32 to_index;
};

/**
 * struct lfb_vertex - an LFB in one graph
 * @process: that of its class
 * @lfb: the LFB
 * @counters: those of @lfb
 * @group: the links of a group of outputs, by rising index
 * @group_count: their number
 * @instance: that of @lfb
 * @outputs: the links of the other outputs
 * @port: the LFB with the interface that output 0 leads to, unless its class
 *	knows better; or NULL
 * @partner: another LFB, if its class has a use for one
 */
struct lfb_vertex {
	int (*process)(struct lfb_packet *pkt);
	struct lfb *lfb;
	u64 __percpu *counters;
	struct lfb_edge *group;
	u32 group_count;
	u32 instance;
	struct lfb_edge outputs[LFB_MAX_OUTPUTS];
	struct lfb *port;
	struct lfb *partner;
};

/* What the data begin with. From the CE or another FE, the next LFB decides. */
enum lfb_framing {
	LFB_UNKNOWN,
	LFB_FRAMED,
	LFB_BARE
};

/**
 * struct lfb_packet - a packet on its way
 * @skb: its data
 * @at: where it is
 * @trace: set if it is only traced; then nothing is sent, queued or counted
 * @index: in the group of inputs that it came by; an LFB with a group of
 *	outputs sets it to its choice
 * @ifindex: where it arrived, which is where an ICMP error goes; or 0
 * @share: how many packets it may yet become; a copy or a part takes some
 * @input: the port that it came by
 * @steps: the links that it has passed
 * @forks: how many packets it is a copy or a part of
 * @framing: an enum lfb_framing
 * @intact: it is as it arrived, so that Linux gets it if it is dropped
 * @routed: it has passed a next-hop, so the network header is an IP one
 * @resolve: its destination MAC address is to come from the neighbour table
 * @meta: its metadata
 */
struct lfb_packet {
	struct sk_buff *skb;
	const struct lfb_vertex *at;
	struct lfb_trace *trace;
	u32 index;
	int ifindex;
	u16 share;
	u8 input;
	u8 steps;
	u8 forks;
	u8 framing;
	bool intact;
	bool routed;
	bool resolve;
	struct lfb_meta meta;
};

static inline void *lfb_priv(const struct lfb *lfb)
{
	return (void *)lfb->priv;
}

static inline struct lfb_table *lfb_table(const struct lfb_packet *pkt, u32 n)
{
	return &pkt->at->lfb->tables[n];
}

static inline u32 lfb_attr_u32(const struct nlattr *attr)
{
	return attr ? nla_get_u32(attr) : 0;
}

/* class.c */
int lfb_class_register(const struct lfb_class *class);
void lfb_class_unregister(const struct lfb_class *class);

/* walk.c */
bool lfb_walk(struct lfb_packet *pkt, int output);
void lfb_note(struct lfb_packet *pkt, u32 reason);
int lfb_drop(struct lfb_packet *pkt, u32 reason);
int lfb_raise(struct lfb_packet *pkt, u32 reason, int output);
void lfb_fork(struct lfb_packet *pkt, struct sk_buff *skb, u32 parts,
	      int output);
int lfb_process_segments(struct lfb_packet *pkt,
			 int (*fn)(struct lfb_packet *pkt));

/* Only pktgen's packets are shared. As in tc, their headers are written in place;
 * but one must be our own to be grown, cloned or kept. False if memory lacks.
 */
bool lfb_unshare(struct lfb_packet *pkt);

static inline u32 lfb_count_parts(const struct sk_buff *list)
{
	u32 count = 0;

	for (; list; list = list->next)
		count++;
	return count;
}

/* Make the headers writable, with @headroom before them. */
static inline bool lfb_cow(struct lfb_packet *pkt, u32 headroom)
{
	if (likely(!skb_cloned(pkt->skb) && skb_headroom(pkt->skb) >= headroom))
		return true;
	return lfb_unshare(pkt) && !skb_cow(pkt->skb, headroom);
}

/* Under RCU or RTNL. NULL if @lfb is, or has no interface. */
static inline struct net_device *lfb_dev(const struct lfb *lfb)
{
	return lfb ? rcu_dereference_rtnl(lfb->dev) : NULL;
}

#endif /* KFE_LFB_H */
