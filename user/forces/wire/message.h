/* SPDX-License-Identifier: GPL-2.0 */
/* A whole message of any type, RFC 5810 table 1. */
#ifndef KFE_FORCES_MESSAGE_H
#define KFE_FORCES_MESSAGE_H

#include "body.h"

/**
 * struct forces_redirect - a REDIRECT TLV, 7.9
 * @metadata: sound ILVs, by metadata ID; forces_ilv_take() reads them
 * @packet: the packet
 * @has_packet: false if there is only metadata
 */
struct forces_redirect {
	struct span metadata;
	struct span packet;
	bool has_packet;
};

/**
 * struct forces_message - a message, which points into the bytes it came from
 * @header: its header
 * @body: the operations of a Setup, Config, Query, Event or their responses
 * @code: the result of a Setup Response, or the reason of a Teardown
 * @redirects: of a Packet Redirect
 * @redirect_count: their number
 */
struct forces_message {
	struct forces_header header;
	struct forces_body body;
	uint32_t code;
	struct forces_redirect *redirects;
	size_t redirect_count;
};

/* Table 1: may a message of @type hold the operation? */
bool forces_oper_belongs(uint16_t oper, uint8_t type);

/* Returns an enum forces_result. After a failure only the header is filled, as
 * by forces_header_parse(), and there is nothing to free.
 */
int forces_message_parse(struct forces_message *message, struct span bytes,
			 struct error *err);
void forces_message_free(struct forces_message *message);
/* Fills the empty @bytes, or returns E_CONTENTS_TOO_LONG and leaves it so. */
int forces_message_build(const struct forces_message *message,
			 struct buf *bytes, struct error *err);

#endif /* KFE_FORCES_MESSAGE_H */
