// SPDX-License-Identifier: GPL-2.0
/* Whole messages, and the bodies that are no list of operations. No I/O. */
#include <stdlib.h>

#include "message.h"

bool forces_oper_belongs(uint16_t oper, uint8_t type)
{
	switch (oper) {
	case FORCES_OP_NONE:
		return type == FORCES_SETUP;
	case FORCES_OP_REPORT:
		return type == FORCES_SETUP || type == FORCES_EVENT;
	case FORCES_OP_SET:
	case FORCES_OP_SET_PROP:
	case FORCES_OP_DEL:
	case FORCES_OP_COMMIT:
	case FORCES_OP_TRCOMP:
		return type == FORCES_CONFIG;
	case FORCES_OP_SET_RESPONSE:
	case FORCES_OP_SET_PROP_RESPONSE:
	case FORCES_OP_DEL_RESPONSE:
	case FORCES_OP_COMMIT_RESPONSE:
		return type == FORCES_CONFIG_RESPONSE;
	case FORCES_OP_GET:
	case FORCES_OP_GET_PROP:
		return type == FORCES_QUERY;
	case FORCES_OP_GET_RESPONSE:
	case FORCES_OP_GET_PROP_RESPONSE:
		return type == FORCES_QUERY_RESPONSE;
	default:
		return false;
	}
}

static int parse_ops(struct forces_message *message, struct span bytes,
		     struct error *err)
{
	int result = forces_body_parse(&message->body, bytes, err);
	uint8_t type = message->header.type;
	size_t i;

	for (i = 0; i < message->body.count; i++) {
		uint16_t oper = message->body.ops[i].oper;

		if (!forces_oper_belongs(oper, type))
			return fail(err, E_INVALID_TLV,
				    "%s does not belong in a %s",
				    oper ? forces_oper_name(oper) :
					   "an empty LFBselect",
				    forces_type_name(type));
	}
	return result;
}

static int check_metadata(struct span bytes, struct error *err)
{
	struct span value;
	uint32_t id;

	while (bytes.len)
		if (forces_ilv_take(&bytes, &id, &value, err))
			return fail_in(err, E_INVALID_TLV, "in a METADATA");
	return E_SUCCESS;
}

static int parse_redirect(struct forces_redirect *redirect, struct span bytes,
			  struct error *err)
{
	bool has_metadata = false;
	struct span value;
	uint16_t type;

	*redirect = (struct forces_redirect){ 0 };
	do {
		if (forces_tlv_take(&bytes, &type, &value, err))
			return fail_in(err, E_INVALID_TLV, "in a REDIRECT");
		if (type == FORCES_TLV_METADATA && !has_metadata) {
			has_metadata = true;
			redirect->metadata = value;
		} else if (type == FORCES_TLV_REDIRECT_DATA &&
			   !redirect->has_packet) {
			redirect->has_packet = true;
			redirect->packet = value;
		} else {
			return fail(err, E_INVALID_TLV,
				    "TLV %#x is out of place in a REDIRECT",
				    type);
		}
	} while (bytes.len);
	return check_metadata(redirect->metadata, err);
}

static int parse_redirects(struct forces_message *message, struct span bytes,
			   struct error *err)
{
	struct forces_redirect redirect;
	struct span value;
	uint16_t type;

	do {
		if (forces_tlv_take(&bytes, &type, &value, err))
			return E_INVALID_TLV;
		if (type != FORCES_TLV_REDIRECT)
			return fail(err, E_INVALID_TLV,
				    "TLV %#x stands where a REDIRECT belongs",
				    type);
		if (parse_redirect(&redirect, value, err))
			return E_INVALID_TLV;
		message->redirects = xgrow(message->redirects,
					   message->redirect_count,
					   sizeof(redirect));
		message->redirects[message->redirect_count++] = redirect;
	} while (bytes.len);
	return E_SUCCESS;
}

/* The TLV that holds a message's code, or 0. */
static uint16_t code_tlv(uint8_t type)
{
	if (type == FORCES_SETUP_RESPONSE)
		return FORCES_TLV_SETUP_RESULT;
	return type == FORCES_TEARDOWN ? FORCES_TLV_TEARDOWN_REASON : 0;
}

static int parse_body(struct forces_message *message, struct span bytes,
		      struct error *err)
{
	uint8_t type = message->header.type;

	switch (type) {
	case FORCES_SETUP:
		return bytes.len ? parse_ops(message, bytes, err) : E_SUCCESS;
	case FORCES_CONFIG:
	case FORCES_CONFIG_RESPONSE:
	case FORCES_QUERY:
	case FORCES_QUERY_RESPONSE:
	case FORCES_EVENT:
		return parse_ops(message, bytes, err);
	case FORCES_SETUP_RESPONSE:
	case FORCES_TEARDOWN:
		return forces_tlv_find_u32(bytes, code_tlv(type),
					   &message->code, err);
	case FORCES_REDIRECT:
		return parse_redirects(message, bytes, err);
	case FORCES_HEARTBEAT:
		if (bytes.len)
			return fail(err, E_INVALID_TLV,
				    "a Heartbeat has a body of %zu bytes",
				    bytes.len);
		return E_SUCCESS;
	default:
		return fail(err, E_INVALID_MESSAGE_TYPE,
			    "message type %#x is unknown", type);
	}
}

int forces_message_parse(struct forces_message *message, struct span bytes,
			 struct error *err)
{
	int result;

	*message = (struct forces_message){ 0 };
	result = forces_header_parse(&message->header, &bytes, err);
	if (!result)
		result = parse_body(message, bytes, err);
	if (result)
		forces_message_free(message);
	return result;
}

void forces_message_free(struct forces_message *message)
{
	forces_body_free(&message->body);
	free(message->redirects);
	message->redirects = NULL;
	message->redirect_count = 0;
}

static bool put_redirect(struct buf *buf,
			 const struct forces_redirect *redirect)
{
	size_t start = forces_tlv_begin(buf, FORCES_TLV_REDIRECT);

	forces_tlv_put(buf, FORCES_TLV_METADATA, redirect->metadata);
	if (redirect->has_packet)
		forces_tlv_put(buf, FORCES_TLV_REDIRECT_DATA, redirect->packet);
	forces_tlv_end(buf, start);
	return buf->len - start <= UINT16_MAX && buf->len <= FORCES_MAX_MESSAGE;
}

int forces_message_build(const struct forces_message *message,
			 struct buf *bytes, struct error *err)
{
	uint16_t tlv = code_tlv(message->header.type);
	struct forces_writer writer;
	bool fits = true;
	size_t i;

	forces_write_begin(&writer, &message->header);
	if (tlv)
		forces_tlv_put_u32(&writer.buf, tlv, message->code);
	for (i = 0; fits && i < message->redirect_count; i++)
		fits = put_redirect(&writer.buf, &message->redirects[i]);
	for (i = 0; fits && i < message->body.count; i++)
		fits = forces_write_op(&writer, &message->body.ops[i]);
	forces_write_end(&writer);

	if (!fits) {
		buf_free(&writer.buf);
		return fail(err, E_CONTENTS_TOO_LONG,
			    "the %s, or a TLV in it, is too long",
			    forces_type_name(message->header.type));
	}
	*bytes = writer.buf;
	return E_SUCCESS;
}
