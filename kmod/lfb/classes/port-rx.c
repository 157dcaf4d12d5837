// SPDX-License-Identifier: GPL-2.0
/* Frames that a port receives. Whatever the graph is, the host keeps its own. */
#include "lfb/core/datapath.h"
#include "lfb/core/host.h"
#include "port.h"

/* Returns true if the graph leaves the frame to Linux. */
static __always_inline bool lfb_port_walk(const struct lfb_vertex *vertex,
					  struct sk_buff *skb,
					  struct lfb_trace *trace)
{
	/* Most of it is metadata, which are valid only once they are set. */
	struct lfb_packet pkt __uninitialized;

	memset(&pkt, 0, offsetof(struct lfb_packet, meta.numbers));
	pkt.skb = skb;
	pkt.at = vertex;
	pkt.trace = trace;
	pkt.ifindex = skb->dev->ifindex;
	pkt.share = LFB_SHARE;
	pkt.framing = LFB_FRAMED;
	pkt.intact = true;

	/* The checksum of a frame leaves out its header, and is void once that
	 * frame is not intact.
	 */
	__skb_push(skb, ETH_HLEN);
	lfb_meta_set(&pkt.meta, KFE_LFB_META_PHY_PORT, vertex->lfb->instance);
	if (!lfb_walk(&pkt, 0))
		return false;
	__skb_pull(skb, ETH_HLEN);
	return true;
}

static __always_inline bool lfb_port_take(struct lfb *phy, struct sk_buff *skb,
					  struct lfb_trace *trace)
{
	const struct lfb_vertex *vertex = rcu_dereference(phy->vertex);
	struct sk_buff *clone;
	bool for_both;

	if (unlikely(!vertex || !READ_ONCE(phy->dp->admin_up) ||
		     skb->pkt_type == PACKET_LOOPBACK ||
		     skb->data - skb_mac_header(skb) != ETH_HLEN ||
		     skb_warn_if_lro(skb)))
		return true;
	for_both = skb->pkt_type == PACKET_BROADCAST ||
		   skb->pkt_type == PACKET_MULTICAST ||
		   skb->protocol == htons(ETH_P_ARP);
	if (!for_both && lfb_is_for_host(&phy->dp->host, skb))
		return true;
	/* Pulling from a shared one would not do; see lfb_unshare(). */
	if (likely(!for_both && !(skb_shared(skb) &&
				  (skb_cloned(skb) || skb_is_nonlinear(skb)))))
		return lfb_port_walk(vertex, skb, trace);

	clone = skb_clone(skb, GFP_ATOMIC);
	if (!clone)
		return true;
	if (lfb_port_walk(vertex, clone, trace)) {
		consume_skb(clone);
		return true;
	}
	if (!for_both)
		consume_skb(skb);
	return for_both;
}

/* Returns true if @skb goes on to Linux; otherwise it is consumed. */
bool lfb_port_receive(struct lfb *phy, struct sk_buff *skb,
		      struct lfb_trace *trace)
{
	return lfb_port_take(phy, skb, trace);
}

unsigned int lfb_port_hook(void *priv, struct sk_buff *skb,
			   const struct nf_hook_state *state)
{
	return lfb_port_take(priv, skb, NULL) ? NF_ACCEPT : NF_STOLEN;
}
