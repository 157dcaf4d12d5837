// SPDX-License-Identifier: GPL-2.0
/* From SCTP packets to user messages, RFC 9260 3.3.1 and 6.9. No I/O. */
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "capture-sctp.h"

#define CHUNK_DATA 0
#define CHUNK_HEADER_LEN 4
#define DATA_ENDS 1
#define DATA_BEGINS 2

/* A retransmission is known as such for about this many chunks. */
#define SEEN_SLOTS 65536
#define MAX_FRAGMENTS 4096
#define MAX_WAITING_BYTES (64 << 20)

/* Without addresses, which a multi-homed association changes at will. */
struct chunk_id {
	uint32_t ports;
	uint32_t tag;
	uint32_t tsn;
};

struct fragment {
	struct chunk_id id;
	uint8_t flags;
	size_t len;
	uint8_t data[];
};

/**
 * struct sctp_reader - what is remembered between packets
 * @capture: takes the messages and the counts
 * @waiting: a tsearch() tree of fragments
 * @waiting_bytes: the memory in it
 * @seen: recent chunks, each in the slot that its ID hashes to
 */
struct sctp_reader {
	struct capture *capture;
	void *waiting;
	size_t waiting_bytes;
	struct chunk_id seen[SEEN_SLOTS];
};

struct sctp_reader *sctp_reader_new(struct capture *capture)
{
	struct sctp_reader *reader = xzalloc(sizeof(*reader));

	reader->capture = capture;
	return reader;
}

void sctp_reader_free(struct sctp_reader *reader)
{
	tdestroy(reader->waiting, free);
	free(reader);
}

static void deliver(struct capture *capture,
		    const struct capture_message *message)
{
	capture->messages++;
	capture->fn(message, capture->arg);
}

static int compare_ids(const void *a, const void *b)
{
	return memcmp(a, b, sizeof(struct chunk_id));
}

static struct fragment *find_fragment(struct sctp_reader *reader,
				      struct chunk_id id, uint32_t tsn)
{
	struct fragment **found;

	id.tsn = tsn;
	found = tfind(&id, &reader->waiting, compare_ids);
	return found ? *found : NULL;
}

/* Walk by @step over consecutive TSNs to the fragment that has @flag. */
static const struct fragment *find_edge(struct sctp_reader *reader,
					const struct fragment *at, int step,
					uint8_t flag)
{
	size_t count;

	for (count = 0; at && !(at->flags & flag); count++) {
		at = find_fragment(reader, at->id, at->id.tsn + step);
		/* That is the edge of another message. */
		if (count == MAX_FRAGMENTS ||
		    (at && at->flags & (DATA_BEGINS | DATA_ENDS) & ~flag))
			return NULL;
	}
	return at;
}

static void join_fragments(struct sctp_reader *reader, struct chunk_id first,
			   uint32_t count, struct capture_message *message)
{
	struct buf whole = { 0 };
	uint32_t i;

	for (i = 0; i < count; i++) {
		struct fragment *one = find_fragment(reader, first,
						     first.tsn + i);

		buf_put(&whole, one->data, one->len);
		reader->waiting_bytes -= sizeof(*one) + one->len;
		reader->capture->lone_fragments--;
		tdelete(one, &reader->waiting, compare_ids);
		free(one);
	}
	message->bytes = buf_span(&whole);
	deliver(reader->capture, message);
	buf_free(&whole);
}

/* They may come in any order. */
static void take_fragment(struct sctp_reader *reader, struct chunk_id id,
			  uint8_t flags, struct capture_message *message)
{
	size_t len = message->bytes.len;
	const struct fragment *first, *last;
	struct fragment *new;

	if (find_fragment(reader, id, id.tsn))
		return;
	reader->capture->lone_fragments++;
	if (reader->waiting_bytes > MAX_WAITING_BYTES)
		return;
	new = xzalloc(sizeof(*new) + len);
	new->id = id;
	new->flags = flags;
	new->len = len;
	memcpy(new->data, message->bytes.data, len);
	must(tsearch(new, &reader->waiting, compare_ids));
	reader->waiting_bytes += sizeof(*new) + len;

	last = find_edge(reader, new, 1, DATA_ENDS);
	first = last ? find_edge(reader, new, -1, DATA_BEGINS) : NULL;
	if (first)
		join_fragments(reader, first->id,
			       last->id.tsn - first->id.tsn + 1, message);
}

static bool is_repeated(struct sctp_reader *reader, struct chunk_id id)
{
	struct chunk_id *slot =
		&reader->seen[(id.tsn + id.tag + id.ports) % SEEN_SLOTS];
	bool repeated = !compare_ids(slot, &id);

	*slot = id;
	return repeated;
}

/* RFC 5811 4.2.1; before it, the ports were 6700 to 6702. */
static bool is_forces_port(const struct capture *capture, uint16_t port)
{
	return (port >= 6704 && port <= 6706) ||
	       (port >= 6700 && port <= 6702) ||
	       (port && port == capture->port);
}

static bool is_forces(const struct capture *capture,
		      const struct capture_message *message)
{
	return (message->ppid >= 21 && message->ppid <= 23) ||
	       is_forces_port(capture, message->source.port) ||
	       is_forces_port(capture, message->destination.port);
}

static void take_data(struct sctp_reader *reader, struct chunk_id id,
		      uint8_t flags, struct capture_message message, bool cut)
{
	struct capture *capture = reader->capture;
	uint32_t stream;

	if (!span_take_u32(&message.bytes, &id.tsn) ||
	    !span_take_u32(&message.bytes, &stream) ||
	    !span_take_u32(&message.bytes, &message.ppid))
		cut = true;
	if (!is_forces(capture, &message))
		return;
	if (cut)
		capture->cut_chunks++;
	else if (is_repeated(reader, id))
		return;
	else if ((flags & DATA_BEGINS) && (flags & DATA_ENDS))
		deliver(capture, &message);
	else
		take_fragment(reader, id, flags, &message);
}

/* The checksum is not verified: offloading leaves it wrong in many captures. */
void sctp_reader_take(struct sctp_reader *reader,
		      const struct capture_message *origin, struct span packet)
{
	struct capture_message message = *origin;
	struct chunk_id id = { 0 };
	uint32_t checksum, head;
	struct span padding;

	if (!span_take_u32(&packet, &id.ports) ||
	    !span_take_u32(&packet, &id.tag) ||
	    !span_take_u32(&packet, &checksum))
		return;
	message.source.port = id.ports >> 16;
	message.destination.port = id.ports;

	while (span_take_u32(&packet, &head) &&
	       (head & UINT16_MAX) >= CHUNK_HEADER_LEN) {
		size_t len = (head & UINT16_MAX) - CHUNK_HEADER_LEN;
		bool cut = len > packet.len;

		span_take(&packet, MIN(len, packet.len), &message.bytes);
		span_take(&packet, MIN(-len % 4, packet.len), &padding);
		if (head >> 24 == CHUNK_DATA)
			take_data(reader, id, head >> 16, message, cut);
	}
}
