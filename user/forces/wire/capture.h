/* SPDX-License-Identifier: GPL-2.0 */
/* The ForCES messages in a pcap or pcapng file. */
#ifndef KFE_FORCES_CAPTURE_H
#define KFE_FORCES_CAPTURE_H

#include "lib/base/addr.h"

struct capture_end {
	struct addr addr;
	uint16_t port;
};

/**
 * struct capture_message - a user message of SCTP
 * @frame: the packet that completed it, from 1
 * @time_us: when that was seen, since 1970
 * @source: its sender
 * @destination: its receiver
 * @ppid: its payload protocol ID
 * @bytes: all of it; they last until the callback returns
 */
struct capture_message {
	uint64_t frame;
	uint64_t time_us;
	struct capture_end source;
	struct capture_end destination;
	uint32_t ppid;
	struct span bytes;
};

/**
 * struct capture - the reading of a file
 * @port: an SCTP port to take for ForCES besides the usual, or 0
 * @fn: gets each message once, however often it was sent
 * @arg: for @fn
 * @messages: counts the calls of @fn
 * @cut_chunks: counts the DATA chunks that the file has only a part of
 * @lone_fragments: counts those that never made up a message
 * @ip_fragments: counts the fragments of IP packets with SCTP in them, which are
 *	not put together
 */
struct capture {
	uint16_t port;
	void (*fn)(const struct capture_message *message, void *arg);
	void *arg;
	uint64_t messages;
	uint64_t cut_chunks;
	uint64_t lone_fragments;
	uint64_t ip_fragments;
};

/* "-" is the standard input. A damaged file fails after its sound part. */
int capture_read(struct capture *capture, const char *file, struct error *err);

#endif /* KFE_FORCES_CAPTURE_H */
