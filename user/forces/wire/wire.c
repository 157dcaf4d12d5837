// SPDX-License-Identifier: GPL-2.0
/* The header and the TLVs of RFC 5810. No I/O. */
#include <errno.h>

#include "lib/base/text.h"
#include "wire.h"

#define TLV_HEADER_LEN 4
#define ILV_HEADER_LEN 8

/* The priorities are the defaults of RFC 5811 4.2.1. */
static const struct {
	const char *name;
	uint8_t priority;
} types[] = {
	[FORCES_SETUP] = { "Association Setup", 7 },
	[FORCES_TEARDOWN] = { "Association Teardown", 7 },
	[FORCES_CONFIG] = { "Config", 4 },
	[FORCES_QUERY] = { "Query", 4 },
	[FORCES_EVENT] = { "Event Notification", 3 },
	[FORCES_REDIRECT] = { "Packet Redirect", 2 },
	[FORCES_HEARTBEAT] = { "Heartbeat", 1 },
	[FORCES_SETUP_RESPONSE] = { "Association Setup Response", 7 },
	[FORCES_CONFIG_RESPONSE] = { "Config Response", 4 },
	[FORCES_QUERY_RESPONSE] = { "Query Response", 4 },
};

#define RESULT(name) [name] = #name
static const char *const result_names[] = {
	RESULT(E_SUCCESS),
	RESULT(E_INVALID_HEADER),
	RESULT(E_LENGTH_MISMATCH),
	RESULT(E_VERSION_MISMATCH),
	RESULT(E_INVALID_DESTINATION_PID),
	RESULT(E_LFB_UNKNOWN),
	RESULT(E_LFB_NOT_FOUND),
	RESULT(E_LFB_INSTANCE_ID_NOT_FOUND),
	RESULT(E_INVALID_PATH),
	RESULT(E_COMPONENT_DOES_NOT_EXIST),
	RESULT(E_EXISTS),
	RESULT(E_NOT_FOUND),
	RESULT(E_READ_ONLY),
	RESULT(E_INVALID_ARRAY_CREATION),
	RESULT(E_VALUE_OUT_OF_RANGE),
	RESULT(E_CONTENTS_TOO_LONG),
	RESULT(E_INVALID_PARAMETERS),
	RESULT(E_INVALID_MESSAGE_TYPE),
	RESULT(E_INVALID_FLAGS),
	RESULT(E_INVALID_TLV),
	RESULT(E_EVENT_ERROR),
	RESULT(E_NOT_SUPPORTED),
	RESULT(E_MEMORY_ERROR),
	RESULT(E_INTERNAL_ERROR),
	RESULT(E_TIMED_OUT),
	RESULT(E_INVALID_TFLAGS),
	RESULT(E_INVALID_OP),
	RESULT(E_CONGEST_NT),
	RESULT(E_COMPONENT_NOT_A_TABLE),
	RESULT(E_PERM),
	RESULT(E_BUSY),
	RESULT(E_EMPTY),
	RESULT(E_UNKNOWN),
};

int forces_parse_ce_id(const char *text, uint32_t *id, struct error *err)
{
	if (parse_u32(text, FORCES_CE_ID_MIN, FORCES_CE_ID_MAX, id, err))
		return fail(err, -EINVAL, "\"%s\" is not a CE ID, %#x to %#x",
			    text, FORCES_CE_ID_MIN, FORCES_CE_ID_MAX);
	return 0;
}

const char *forces_type_name(uint8_t type)
{
	if (type < ARRAY_SIZE(types) && types[type].name)
		return types[type].name;
	return "message of unknown type";
}

const char *forces_oper_name(uint16_t oper)
{
	static const char *const names[] = {
		[FORCES_OP_NONE] = "LFBselect",
		[FORCES_OP_SET] = "SET",
		[FORCES_OP_SET_PROP] = "SET-PROP",
		[FORCES_OP_SET_RESPONSE] = "SET-RESPONSE",
		[FORCES_OP_SET_PROP_RESPONSE] = "SET-PROP-RESPONSE",
		[FORCES_OP_DEL] = "DEL",
		[FORCES_OP_DEL_RESPONSE] = "DEL-RESPONSE",
		[FORCES_OP_GET] = "GET",
		[FORCES_OP_GET_PROP] = "GET-PROP",
		[FORCES_OP_GET_RESPONSE] = "GET-RESPONSE",
		[FORCES_OP_GET_PROP_RESPONSE] = "GET-PROP-RESPONSE",
		[FORCES_OP_REPORT] = "REPORT",
		[FORCES_OP_COMMIT] = "COMMIT",
		[FORCES_OP_COMMIT_RESPONSE] = "COMMIT-RESPONSE",
		[FORCES_OP_TRCOMP] = "TRCOMP",
	};

	return oper < ARRAY_SIZE(names) ? names[oper] : "unknown operation";
}

/* Private and unassigned codes have no name of their own. */
const char *forces_result_name(uint32_t result)
{
	if (result < ARRAY_SIZE(result_names))
		return result_names[result];
	return "E_UNSPECIFIED_ERROR";
}

const char *forces_teardown_name(uint32_t reason)
{
	static const char *const names[] = {
		"teardown",
		"teardown for lost heartbeats",
		"teardown for lack of bandwidth",
		"teardown for lack of memory",
		"teardown after a crash",
	};

	return reason < ARRAY_SIZE(names) ? names[reason] :
					    "teardown after an error";
}

struct forces_header forces_header_new(uint8_t type, uint32_t source,
				       uint32_t destination)
{
	return (struct forces_header){
		.type = type,
		.source = source,
		.destination = destination,
		.priority = types[type].priority,
	};
}

/* A response keeps its request's priority, RFC 5811 4.2.1.2. */
struct forces_header forces_header_reply(const struct forces_header *request,
					 uint8_t type, uint32_t source)
{
	struct forces_header reply = *request;

	reply.type = type;
	reply.source = source;
	reply.destination = request->source;
	reply.ack = FORCES_ACK_NEVER;
	return reply;
}

/**
 * forces_header_parse() - take the header off a whole message
 * @header: filled even on failure, so that it can be answered; all zero if the
 *	message is shorter than a header
 * @message: becomes the body
 * @err: the cause
 *
 * Return: an enum forces_result.
 */
int forces_header_parse(struct forces_header *header, struct span *message,
			struct error *err)
{
	size_t len = message->len;
	uint32_t first = 0, flags = 0;

	*header = (struct forces_header){ 0 };
	if (len < FORCES_HEADER_LEN)
		return fail(err, E_INVALID_HEADER,
			    "%zu bytes are too few for a header", len);
	span_take_u32(message, &first);
	span_take_u32(message, &header->source);
	span_take_u32(message, &header->destination);
	span_take_be(message, 8, &header->correlator);
	span_take_u32(message, &flags);

	header->type = first >> 16;
	header->ack = flags >> 30;
	header->priority = flags >> 27 & 7;
	header->mode = flags >> 22 & 3;
	header->atomic = flags >> 21 & 1;
	header->phase = flags >> 19 & 3;

	if (first >> 28 != FORCES_VERSION)
		return fail(err, E_VERSION_MISMATCH, "version %u is not %d",
			    first >> 28, FORCES_VERSION);
	if (4 * (size_t)(first & UINT16_MAX) != len)
		return fail(err, E_LENGTH_MISMATCH,
			    "the header says %u bytes, but %zu came",
			    4 * (first & UINT16_MAX), len);
	return E_SUCCESS;
}

void forces_message_begin(struct buf *buf, const struct forces_header *header)
{
	buf->len = 0;
	buf_put_be(buf, FORCES_VERSION << 4, 1);
	buf_put_be(buf, header->type, 1);
	buf_put_be(buf, 0, 2);
	buf_put_be(buf, header->source, 4);
	buf_put_be(buf, header->destination, 4);
	buf_put_be(buf, header->correlator, 8);
	buf_put_be(buf,
		   (uint32_t)header->ack << 30 | header->priority << 27 |
			   header->mode << 22 | header->atomic << 21 |
			   header->phase << 19,
		   4);
}

void forces_message_end(struct buf *buf)
{
	buf_set_be(buf, 2, buf->len / 4, 2);
}

static void pad(struct buf *buf)
{
	buf_put(buf, "\0\0\0", -buf->len % 4);
}

/* Returns what forces_tlv_end() needs. */
size_t forces_tlv_begin(struct buf *buf, uint16_t type)
{
	pad(buf);
	buf_put_be(buf, (uint32_t)type << 16, TLV_HEADER_LEN);
	return buf->len - TLV_HEADER_LEN;
}

/* The caller sees to it that the length fits its 16 bits. */
void forces_tlv_end(struct buf *buf, size_t start)
{
	buf_set_be(buf, start + 2, buf->len - start, 2);
	pad(buf);
}

void forces_tlv_put(struct buf *buf, uint16_t type, struct span value)
{
	size_t start = forces_tlv_begin(buf, type);

	buf_put(buf, value.data, value.len);
	forces_tlv_end(buf, start);
}

void forces_tlv_put_u32(struct buf *buf, uint16_t type, uint32_t value)
{
	size_t start = forces_tlv_begin(buf, type);

	buf_put_be(buf, value, 4);
	forces_tlv_end(buf, start);
}

size_t forces_ilv_begin(struct buf *buf, uint32_t id)
{
	buf_put_be(buf, (uint64_t)id << 32, ILV_HEADER_LEN);
	return buf->len - ILV_HEADER_LEN;
}

void forces_ilv_end(struct buf *buf, size_t start)
{
	buf_set_be(buf, start + 4, buf->len - start, 4);
	pad(buf);
}

/* A TLV and an ILV differ only in the width of their two header fields. */
static int take_item(struct span *span, size_t width, uint64_t *tag,
		     struct span *value, struct error *err)
{
	const char *kind = 2 * width == TLV_HEADER_LEN ? "TLV" : "ILV";
	size_t room = span->len;
	struct span padding;
	uint64_t len;

	if (!span_take_be(span, width, tag) || !span_take_be(span, width, &len))
		return fail(err, E_INVALID_TLV,
			    "%zu bytes are too few for a header of %s", room,
			    kind);
	if (len < 2 * width || !span_take(span, len - 2 * width, value))
		return fail(err, E_INVALID_TLV,
			    "%s %#x has length %u, where %zu to %zu would fit",
			    kind, (unsigned int)*tag, (unsigned int)len,
			    2 * width, room);
	/* A container's length may leave out the padding of its last item. */
	span_take(span, MIN(-len % 4, span->len), &padding);
	return E_SUCCESS;
}

int forces_tlv_take(struct span *span, uint16_t *type, struct span *value,
		    struct error *err)
{
	uint64_t tag = 0;
	int result = take_item(span, TLV_HEADER_LEN / 2, &tag, value, err);

	*type = tag;
	return result;
}

int forces_ilv_take(struct span *span, uint32_t *id, struct span *value,
		    struct error *err)
{
	uint64_t tag = 0;
	int result = take_item(span, ILV_HEADER_LEN / 2, &tag, value, err);

	*id = tag;
	return result;
}

int forces_tlv_find_u32(struct span body, uint16_t type, uint32_t *value,
			struct error *err)
{
	struct span content;
	uint16_t found;

	while (body.len) {
		if (forces_tlv_take(&body, &found, &content, err))
			return E_INVALID_TLV;
		if (found == type && span_take_u32(&content, value))
			return E_SUCCESS;
	}
	return fail(err, E_INVALID_TLV, "no TLV %#x with a 32-bit value", type);
}
