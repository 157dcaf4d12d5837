// SPDX-License-Identifier: GPL-2.0
/* Catching our echoes as they come back. Routing would drop them, for their
 * source is our own address (RFC 5881 2), so they are taken just before it: at
 * the end of PREROUTING, by a hook that is there only while echo is in use.
 */
#include <linux/netfilter.h>
#include <net/ip.h>

#include "echo-hook.h"
#include "rx.h"

/* Returns the offset of the UDP header, or 0. Ours have no extension headers. */
static int bfd_loop_udp_offset(const struct sk_buff *skb, bool ipv6)
{
	if (ipv6)
		return ipv6_hdr(skb)->nexthdr == IPPROTO_UDP ?
			       sizeof(struct ipv6hdr) :
			       0;
	if (ip_hdr(skb)->protocol != IPPROTO_UDP || ip_is_fragment(ip_hdr(skb)))
		return 0;
	return ip_hdrlen(skb);
}

/* The session that sent the @len bytes at @offset; NULL for someone else's. */
static struct bfd_session *bfd_loop_sender(struct bfd_table *table,
					   const struct sk_buff *skb,
					   int offset, int len,
					   const struct udphdr *udp)
{
	struct bfd_session *s;
	__be32 discr;

	/* An echo-only session sends Control packets, RFC 9747. */
	if (len != sizeof(struct bfd_wire_echo))
		offset += offsetof(struct bfd_wire, my_discr);
	if (skb_copy_bits(skb, offset, &discr, sizeof(discr)))
		return NULL;
	s = bfd_table_find_discr(table, be32_to_cpu(discr));
	return s && s->source_port == ntohs(udp->source) ? s : NULL;
}

static int bfd_loop_deliver(struct bfd_session *s, const struct sk_buff *skb,
			    int offset, int len, struct bfd_origin *from)
{
	struct bfd_wire_echo echo;
	struct bfd_frame frame;
	struct bfd_packet pkt;
	int reason;

	if (!from->unicast)
		return KFE_BFD_DISCARD_NOT_UNICAST;
	from->path.kind = KFE_BFD_KIND_SINGLE_HOP;
	if (len == sizeof(echo) && !skb_copy_bits(skb, offset, &echo, len))
		return bfd_session_receive_echo(s, &echo, from);

	from->path.kind = KFE_BFD_KIND_ECHO_ONLY;
	reason = bfd_rx_read(&frame, &pkt, skb, offset, len);
	if (!reason && pkt.your_discr && pkt.your_discr != s->discr)
		reason = KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR;
	return reason ?: bfd_session_receive(s, &pkt, &frame, from);
}

/* Returns false for someone else's, which is to be forwarded. */
static bool bfd_loop_take(struct sk_buff *skb, int offset,
			  const struct udphdr *udp,
			  const struct nf_hook_state *state)
{
	struct bfd_table *table = bfd_table_of(state->net);
	int reason, at = offset + sizeof(*udp);
	int len = bfd_rx_payload_len(skb, at, skb->len);
	struct bfd_session *s = bfd_loop_sender(table, skb, at, len, udp);
	struct bfd_origin from;
	bool damaged;

	if (!s)
		return false;
	bfd_rx_origin(&from, skb, skb_network_header(skb), state->in);
	damaged = nf_checksum(skb, state->hook, offset, IPPROTO_UDP, state->pf);
	for (;;) {
		reason = !s || damaged ?
				 KFE_BFD_DISCARD_BAD_ECHO :
				 bfd_loop_deliver(s, skb, at, len, &from);
		at += len;
		if (at >= skb->len)
			break;
		bfd_rx_count(table, &from, reason);
		len = bfd_rx_payload_len(skb, at, skb->len);
		s = bfd_loop_sender(table, skb, at, len, udp);
	}
	bfd_rx_finish(table, skb, &from, reason);
	return true;
}

static unsigned int bfd_loop_hook(void *priv, struct sk_buff *skb,
				  const struct nf_hook_state *state)
{
	int offset = bfd_loop_udp_offset(skb, state->pf == NFPROTO_IPV6);
	const struct udphdr *udp;
	struct udphdr copy;
	bool taken;

	udp = offset ? skb_header_pointer(skb, offset, sizeof(copy), &copy) :
		       NULL;
	if (!udp || udp->dest != htons(BFD_ECHO_PORT))
		return NF_ACCEPT;

	/* After an NFQUEUE verdict, hooks run with bottom halves on. */
	local_bh_disable();
	taken = bfd_loop_take(skb, offset, udp, state);
	local_bh_enable();
	return taken ? NF_STOLEN : NF_ACCEPT;
}

static const struct nf_hook_ops bfd_loop_ops[] = {
	{
		.hook = bfd_loop_hook,
		.pf = NFPROTO_IPV4,
		.hooknum = NF_INET_PRE_ROUTING,
		.priority = INT_MAX,
	},
	{
		.hook = bfd_loop_hook,
		.pf = NFPROTO_IPV6,
		.hooknum = NF_INET_PRE_ROUTING,
		.priority = INT_MAX,
	},
};

int bfd_loop_get(const struct bfd_session *s,
		 const struct bfd_settings *settings)
{
	bool ipv6 = bfd_path_is_ipv6(&s->path);
	struct bfd_table *table = s->table;
	int err = 0;

	lockdep_assert_held(&table->lock);

	if (!bfd_settings_use_echo(settings))
		return 0;
	if (!table->loop_users[ipv6])
		err = nf_register_net_hook(table->net, &bfd_loop_ops[ipv6]);
	table->loop_users[ipv6] += !err;
	return err;
}

void bfd_loop_put(const struct bfd_session *s,
		  const struct bfd_settings *settings)
{
	bool ipv6 = bfd_path_is_ipv6(&s->path);
	struct bfd_table *table = s->table;

	lockdep_assert_held(&table->lock);

	if (bfd_settings_use_echo(settings) && !--table->loop_users[ipv6])
		nf_unregister_net_hook(table->net, &bfd_loop_ops[ipv6]);
}
