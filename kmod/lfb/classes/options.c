// SPDX-License-Identifier: GPL-2.0
/* The options of an IPv4 packet in transit, RFC 791 and RFC 1812 5.3.13. The
 * kernel's own code for them needs a route of the kernel's.
 */
#include "ip.h"

#define POINTER 2
#define STAMP_FLAGS 3
#define STAMP_OVERFLOW 0x10

/* The length of the option at @at; 0 after the last, or -1 if it is cut. */
static int lfb_option_len(const struct iphdr *ip, u32 at)
{
	const u8 *bytes = (const u8 *)ip;
	u32 end = ip->ihl * 4;

	if (at >= end || bytes[at] == IPOPT_END)
		return 0;
	if (bytes[at] == IPOPT_NOOP)
		return 1;
	return at + 1 < end && bytes[at + 1] >= 2 && at + bytes[at + 1] <= end ?
		       bytes[at + 1] :
		       -1;
}

#define lfb_for_each_option(ip, at, len)  \
	for ((at) = sizeof(struct iphdr); \
	     ((len) = lfb_option_len(ip, at)) > 0; (at) += (len))

bool lfb_options_have_alert(const struct iphdr *ip)
{
	int at, len;

	lfb_for_each_option(ip, at, len)
		if (((const u8 *)ip)[at] == IPOPT_RA)
			return true;
	return false;
}

/* For the fragments after the first. */
void lfb_options_keep_copied(struct iphdr *ip)
{
	u8 *bytes = (u8 *)ip;
	int at, len;

	lfb_for_each_option(ip, at, len)
		if (!IPOPT_COPIED(bytes[at]))
			memset(bytes + at, IPOPT_NOOP, len);
}

/* These return false if the option is wrong. */
static bool lfb_option_record(u8 *option, u32 len, __be32 ours)
{
	u32 pointer = len > POINTER ? option[POINTER] : 0;

	if (pointer < 4 || (pointer <= len && pointer + 3 > len))
		return false;
	if (pointer <= len && ours) {
		memcpy(option + pointer - 1, &ours, 4);
		option[POINTER] += 4;
	}
	return true;
}

static bool lfb_option_stamp(u8 *option, u32 len, __be32 ours)
{
	u32 pointer = len > STAMP_FLAGS ? option[POINTER] : 0, kind, size;
	__be32 now = inet_current_timestamp();

	if (pointer < 5)
		return false;
	if (pointer > len) {
		option[STAMP_FLAGS] += STAMP_OVERFLOW;
		return option[STAMP_FLAGS] >= STAMP_OVERFLOW;
	}
	kind = option[STAMP_FLAGS] & 0xf;
	size = kind == IPOPT_TS_TSONLY ? 4 : 8;
	if (pointer + size - 1 > len)
		return false;
	if (kind == IPOPT_TS_TSANDADDR && ours)
		memcpy(option + pointer - 1, &ours, 4);
	else if (kind == IPOPT_TS_PRESPEC ?
			 memcmp(option + pointer - 1, &ours, 4) :
			 kind != IPOPT_TS_TSONLY)
		return true;
	memcpy(option + pointer - 1 + size - 4, &now, 4);
	option[POINTER] += size;
	return true;
}

/* Act on the options of a validated packet. Returns @output or LFB_DROP. */
int lfb_options_forward(struct lfb_packet *pkt, int output)
{
	u8 header[sizeof(struct iphdr) + MAX_IPOPTLEN] __aligned(4);
	struct iphdr *ip = (struct iphdr *)header;
	u32 size = ip_hdrlen(pkt->skb);
	__be32 ours = lfb_ipv4_address(pkt);
	int at, len;

	/* On a copy, so that an error quotes the packet as it came. */
	memcpy(header, pkt->skb->data, size);
	lfb_for_each_option(ip, at, len) {
		u8 *option = header + at;

		/* RFC 1812 5.2.2: a strict route has us as its destination. */
		if (*option == IPOPT_SSRR ||
		    (*option == IPOPT_RR &&
		     !lfb_option_record(option, len, ours)) ||
		    (*option == IPOPT_TIMESTAMP &&
		     !lfb_option_stamp(option, len, ours)))
			break;
	}
	if (len)
		return lfb_icmp_error(pkt, KFE_LFB_REASON_IPV4_OPTIONS, at);
	if (skb_ensure_writable(pkt->skb, size))
		return lfb_drop(pkt, KFE_LFB_REASON_NO_MEMORY);
	ip_send_check(ip);
	memcpy(pkt->skb->data, header, size);
	return output;
}
