// SPDX-License-Identifier: GPL-2.0
/* From a capture file to SCTP packets. */
#include <errno.h>
#include <linux/if_ether.h>
#include <pcap/pcap.h>
#include <string.h>

#include "capture-sctp.h"

#define IPV4_HEADER_LEN 20
#define IPV6_HEADER_LEN 40
#define IPV4_FRAGMENT_BITS 0x3fff
#define NO_ETHERTYPE (-1)

static const struct link {
	int type;
	size_t header_len;
	int ethertype_at;
} links[] = {
	{ DLT_EN10MB, 14, 12 },	       { DLT_LINUX_SLL, 16, 14 },
	{ DLT_LINUX_SLL2, 20, 0 },     { DLT_NULL, 4, NO_ETHERTYPE },
	{ DLT_RAW, 0, NO_ETHERTYPE },  { DLT_IPV4, 0, NO_ETHERTYPE },
	{ DLT_IPV6, 0, NO_ETHERTYPE },
};

static uint16_t be16(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

/* Each strip_*() takes a header off, and says whether to go on. */
static bool strip_link(const struct link *link, struct span *packet)
{
	struct span header;
	uint16_t type;

	if (!span_take(packet, link->header_len, &header))
		return false;
	if (link->ethertype_at == NO_ETHERTYPE)
		return true;
	type = be16(header.data + link->ethertype_at);
	while ((type == ETH_P_8021Q || type == ETH_P_8021AD) &&
	       span_take(packet, 4, &header))
		type = be16(header.data + 2);
	return type == ETH_P_IP || type == ETH_P_IPV6;
}

/* Drop a link's padding. Segmentation offload leaves the length 0. */
static void trim(struct span *packet, size_t len)
{
	if (len && len < packet->len)
		packet->len = len;
}

static bool strip_ipv4(struct capture *capture, struct span *packet,
		       struct capture_message *message)
{
	size_t header_len = 4 * (packet->data[0] & 15);
	struct span header;

	if (packet->len < IPV4_HEADER_LEN || header_len < IPV4_HEADER_LEN)
		return false;
	trim(packet, be16(packet->data + 2));
	if (!span_take(packet, header_len, &header) ||
	    header.data[9] != IPPROTO_SCTP)
		return false;
	if (be16(header.data + 6) & IPV4_FRAGMENT_BITS) {
		capture->ip_fragments++;
		return false;
	}
	addr_from_bytes(&message->source.addr, header.data + 12, 4);
	addr_from_bytes(&message->destination.addr, header.data + 16, 4);
	return true;
}

static bool strip_ipv6(struct capture *capture, struct span *packet,
		       struct capture_message *message)
{
	struct span header;
	uint8_t next;

	if (!span_take(packet, IPV6_HEADER_LEN, &header))
		return false;
	trim(packet, be16(header.data + 4));
	addr_from_bytes(&message->source.addr, header.data + 8, 16);
	addr_from_bytes(&message->destination.addr, header.data + 24, 16);

	for (next = header.data[6];
	     next == IPPROTO_HOPOPTS || next == IPPROTO_ROUTING ||
	     next == IPPROTO_DSTOPTS;
	     next = header.data[0])
		if (packet->len < 2 ||
		    !span_take(packet, 8 * (packet->data[1] + 1), &header))
			return false;
	if (next == IPPROTO_FRAGMENT && packet->len &&
	    packet->data[0] == IPPROTO_SCTP)
		capture->ip_fragments++;
	return next == IPPROTO_SCTP;
}

static bool strip_ip(struct capture *capture, struct span *packet,
		     struct capture_message *message)
{
	uint8_t version = packet->len ? packet->data[0] >> 4 : 0;

	if (version == 4)
		return strip_ipv4(capture, packet, message);
	return version == 6 && strip_ipv6(capture, packet, message);
}

static int read_packets(struct capture *capture, pcap_t *pcap,
			const struct link *link, struct error *err)
{
	struct sctp_reader *reader = sctp_reader_new(capture);
	struct capture_message message = { 0 };
	struct pcap_pkthdr *header;
	struct span packet;
	int status;

	while ((status = pcap_next_ex(pcap, &header, &packet.data)) > 0) {
		packet.len = header->caplen;
		message.frame++;
		message.time_us = header->ts.tv_sec * UINT64_C(1000000) +
				  header->ts.tv_usec;
		if (strip_link(link, &packet) &&
		    strip_ip(capture, &packet, &message))
			sctp_reader_take(reader, &message, packet);
	}
	sctp_reader_free(reader);
	if (status != PCAP_ERROR_BREAK)
		return fail(err, -EIO, "%s", pcap_geterr(pcap));
	return 0;
}

static int read_pcap(struct capture *capture, pcap_t *pcap, struct error *err)
{
	int type = pcap_datalink(pcap);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(links); i++)
		if (links[i].type == type)
			return read_packets(capture, pcap, &links[i], err);
	return fail(
		err, -EINVAL,
		"the link type, %s, is not Ethernet, Linux cooked or raw IP",
		pcap_datalink_val_to_description_or_dlt(type));
}

int capture_read(struct capture *capture, const char *file, struct error *err)
{
	char cause[PCAP_ERRBUF_SIZE];
	pcap_t *pcap = pcap_open_offline(file, cause);
	int status;

	/* libpcap names the file only if it cannot open it. */
	if (!pcap && !strncmp(cause, file, strlen(file)) &&
	    cause[strlen(file)] == ':')
		return fail(err, -EIO, "%s", cause);
	if (!pcap)
		return fail(err, -EINVAL, "%s: %s", file, cause);
	status = read_pcap(capture, pcap, err);
	pcap_close(pcap);
	return status ? fail_in(err, status, "%s", file) : 0;
}
