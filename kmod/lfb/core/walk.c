// SPDX-License-Identifier: GPL-2.0
/* A packet's way through the graph. */
#include <linux/export.h>
#include <linux/if_vlan.h>

#include "datapath.h"
#include "events.h"
#include "log.h"

/* This bounds the stack for one packet. */
#define LFB_MAX_FORKS 3
/* What a rate limit lets through at once. */
#define LFB_BURST 50

static inline const struct lfb_edge *lfb_edge_of(const struct lfb_packet *pkt,
						 int output)
{
	const struct lfb_vertex *at = pkt->at;
	u32 low = 0, high = output ? 0 : at->group_count;

	if (at->outputs[output].to)
		return &at->outputs[output];
	while (low < high) {
		u32 middle = (low + high) / 2;

		if (at->group[middle].from_index == pkt->index)
			return &at->group[middle];
		if (at->group[middle].from_index < pkt->index)
			low = middle + 1;
		else
			high = middle;
	}
	return NULL;
}

/* The packet leaves its LFB by @output, or ends there. */
static noinline void lfb_trace_step(struct lfb_packet *pkt, int output)
{
	struct sk_buff *reply = pkt->trace->reply;
	const struct lfb *lfb = pkt->at->lfb;
	struct nlattr *nest;

	/* The reply has room for the longest way. */
	nest = nla_nest_start(reply, KFE_A_LFB_PACKET_STEP);
	if (!nest)
		return;
	nla_put_u32(reply, KFE_A_LFB_STEP_CLASS, lfb->class->id);
	nla_put_u32(reply, KFE_A_LFB_STEP_INSTANCE, lfb->instance);
	if (output >= 0)
		nla_put_u32(reply, KFE_A_LFB_STEP_PORT, output);
	if (!output && lfb->class->group_output)
		nla_put_u32(reply, KFE_A_LFB_STEP_INDEX, pkt->index);
	if (pkt->trace->fresh)
		nla_put_u32(reply, KFE_A_LFB_STEP_REASON, pkt->trace->reason);
	pkt->trace->fresh = false;
	lfb_meta_put(&pkt->meta, reply, KFE_A_LFB_STEP_METADATA);
	nla_nest_end(reply, nest);
}

/**
 * lfb_walk() - take a packet from where it is to its end
 * @pkt: the packet, which is consumed
 * @output: the way out of @pkt->at, or LFB_TAKEN or LFB_DROP
 *
 * Return: true if it was dropped intact. The caller then still has the skb.
 */
bool lfb_walk(struct lfb_packet *pkt, int output)
{
	while (likely(output >= 0)) {
		const struct lfb_edge *edge = lfb_edge_of(pkt, output);

		if (unlikely(!edge)) {
			output = lfb_drop(pkt, KFE_LFB_REASON_NOT_LINKED);
			break;
		}
		if (unlikely(++pkt->steps > KFE_LFB_MAX_STEPS)) {
			pkt->intact = false;
			output = lfb_drop(pkt, KFE_LFB_REASON_LOOP);
			break;
		}
		if (unlikely(pkt->trace)) {
			lfb_trace_step(pkt, output);
		} else {
			this_cpu_inc(*edge->packets);
			this_cpu_inc(edge->to->counters[LFB_COUNT_PACKETS]);
		}
		pkt->at = edge->to;
		pkt->input = edge->to_port;
		pkt->index = edge->to_index;
		output = pkt->at->process(pkt);
	}
	if (unlikely(pkt->trace))
		lfb_trace_step(pkt, output);
	if (likely(output == LFB_TAKEN))
		return false;
	if (!pkt->intact)
		kfree_skb(pkt->skb);
	return pkt->intact;
}

/* Count why the packet is not a usual one. */
void lfb_note(struct lfb_packet *pkt, u32 reason)
{
	if (pkt->trace) {
		pkt->trace->reason = reason;
		pkt->trace->fresh = true;
		return;
	}
	this_cpu_inc(pkt->at->counters[reason]);
	trace_kfe_lfb_drop(pkt->at->lfb->dp->net, pkt->at->lfb->class->id,
			   pkt->at->lfb->instance, reason);
	kfe_log(lfb, DEBUG, "class %u, instance %u: reason %u",
		pkt->at->lfb->class->id, pkt->at->lfb->instance, reason);
}
EXPORT_SYMBOL_GPL(lfb_note);

int lfb_drop(struct lfb_packet *pkt, u32 reason)
{
	lfb_note(pkt, reason);
	return LFB_DROP;
}
EXPORT_SYMBOL_GPL(lfb_drop);

/* An exception or a validation error: returns @output, or LFB_DROP if that has
 * no link.
 */
int lfb_raise(struct lfb_packet *pkt, u32 reason, int output)
{
	if (!pkt->at->outputs[output].to)
		return lfb_drop(pkt, reason);
	lfb_note(pkt, reason);
	if (reason < KFE_LFB_REASON_INVALID)
		lfb_meta_set(&pkt->meta, KFE_LFB_META_EXCEPTION, reason);
	else
		lfb_meta_set(&pkt->meta, KFE_LFB_META_VALIDATE_ERROR,
			     reason - KFE_LFB_REASON_INVALID);
	return output;
}
EXPORT_SYMBOL_GPL(lfb_raise);

bool lfb_unshare(struct lfb_packet *pkt)
{
	struct sk_buff *clone;

	if (likely(!skb_shared(pkt->skb)))
		return true;
	clone = skb_clone(pkt->skb, GFP_ATOMIC);
	if (!clone)
		return false;
	consume_skb(pkt->skb);
	pkt->skb = clone;
	pkt->intact = false;
	return true;
}

/* For an LFB that would send a traced packet away. */
int lfb_end_trace(struct lfb_packet *pkt, u32 fate)
{
	if (pkt->trace->fate != KFE_LFB_FATE_FRAGMENTED)
		pkt->trace->fate = fate;
	consume_skb(pkt->skb);
	return LFB_TAKEN;
}

static bool lfb_fork_begin(struct lfb_packet *pkt, struct sk_buff *skb,
			   u16 share, struct lfb_packet *copy)
{
	/* A trace follows only the packet that stays. */
	if (pkt->trace || pkt->forks >= LFB_MAX_FORKS || !share) {
		if (!pkt->trace)
			lfb_note(pkt, KFE_LFB_REASON_LOOP);
		kfree_skb(skb);
		return false;
	}
	*copy = *pkt;
	copy->skb = skb;
	copy->intact = false;
	copy->forks++;
	copy->share = share;
	pkt->share -= share;
	return true;
}

/* Send @skb, a copy or a part of @pkt, out of @output and on to its end. It
 * is one of @parts that are still to divide the share, @pkt among them.
 */
void lfb_fork(struct lfb_packet *pkt, struct sk_buff *skb, u32 parts,
	      int output)
{
	struct lfb_packet copy;

	if (lfb_fork_begin(pkt, skb, pkt->share / parts, &copy))
		lfb_walk(&copy, output);
}

/* Make the packet what it would be on the wire, which offloads have put off. */
static int lfb_finish_offloads(struct lfb_packet *pkt,
			       int (*fn)(struct lfb_packet *pkt))
{
	struct sk_buff *skb = pkt->skb;

	if (skb->ip_summed == CHECKSUM_PARTIAL &&
	    skb_csum_hwoffload_help(skb, 0))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	skb->ip_summed = CHECKSUM_NONE;
	if (skb_vlan_tag_present(skb) && pkt->framing == LFB_FRAMED) {
		skb_reset_mac_header(skb);
		if (__vlan_insert_tag(skb, skb->vlan_proto,
				      skb_vlan_tag_get(skb)))
			return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
		skb->protocol = skb->vlan_proto;
		__vlan_hwaccel_clear_tag(skb);
		pkt->routed = false;
	}
	return fn(pkt);
}

/* For an LFB that takes packets as bytes: @fn processes each that this one
 * stands for, with its checksum and its VLAN tag in place.
 */
int lfb_process_segments(struct lfb_packet *pkt,
			 int (*fn)(struct lfb_packet *pkt))
{
	struct sk_buff *segments, *skb, *next;
	struct lfb_packet copy;
	u16 share;

	pkt->intact = false;
	if (!lfb_unshare(pkt))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	if (!skb_is_gso(pkt->skb))
		return lfb_finish_offloads(pkt, fn);
	segments = skb_gso_segment(pkt->skb, 0);
	if (IS_ERR_OR_NULL(segments))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	/* It may be the first segment too, which must not stay shared. */
	consume_skb(pkt->skb);
	share = pkt->share / lfb_count_parts(segments);
	skb_list_walk_safe(segments, skb, next) {
		skb_mark_not_on_list(skb);
		if (lfb_fork_begin(pkt, skb, share, &copy))
			lfb_walk(&copy, lfb_finish_offloads(&copy, fn));
	}
	return LFB_TAKEN;
}
EXPORT_SYMBOL_GPL(lfb_process_segments);

/* A token bucket in one word, so that it needs no lock. */
bool lfb_rate_allows(struct lfb_rate *rate, u32 per_second)
{
	s64 now_ns = ktime_get_ns(), due_ns = atomic64_read(&rate->due_ns);
	s64 interval_ns = NSEC_PER_SEC / per_second,
	    burst_ns = LFB_BURST * interval_ns;

	do {
		/* Further ahead is only the debt of a lower rate. */
		if (due_ns - now_ns > burst_ns - interval_ns &&
		    due_ns - now_ns <= burst_ns + NSEC_PER_SEC)
			return false;
	} while (!atomic64_try_cmpxchg(
		&rate->due_ns, &due_ns,
		clamp(due_ns, now_ns, now_ns + burst_ns) + interval_ns));
	return true;
}
