/* SPDX-License-Identifier: GPL-2.0 */
/* The numbers, the header and the TLVs of RFC 5810 and RFC 7391. */
#ifndef KFE_FORCES_WIRE_H
#define KFE_FORCES_WIRE_H

#include "lib/base/buf.h"

#define FORCES_VERSION 1
#define FORCES_HEADER_LEN 24
/* The header counts 32-bit words in 16 bits. */
#define FORCES_MAX_MESSAGE (4 * UINT16_MAX)

/* 6.1 */
#define FORCES_FE_ID_MAX 0x3fffffffU
#define FORCES_CE_ID_MIN 0x40000000U
#define FORCES_CE_ID_MAX 0x7fffffffU
#define FORCES_MULTICAST_MIN 0xc0000000U
#define FORCES_MULTICAST_MAX 0xffffffefU
#define FORCES_ID_ALL_CES 0xfffffffdU
#define FORCES_ID_ALL_FES 0xfffffffeU
#define FORCES_ID_ALL 0xffffffffU

enum forces_type {
	FORCES_SETUP = 0x01,
	FORCES_TEARDOWN = 0x02,
	FORCES_CONFIG = 0x03,
	FORCES_QUERY = 0x04,
	FORCES_EVENT = 0x05,
	FORCES_REDIRECT = 0x06,
	FORCES_HEARTBEAT = 0x0f,
	FORCES_SETUP_RESPONSE = 0x11,
	FORCES_CONFIG_RESPONSE = 0x13,
	FORCES_QUERY_RESPONSE = 0x14,
};

enum forces_ack {
	FORCES_ACK_NEVER,
	FORCES_ACK_SUCCESS,
	FORCES_ACK_FAILURE,
	FORCES_ACK_ALWAYS,
};

enum forces_mode {
	FORCES_MODE_RESERVED,
	FORCES_MODE_ALL_OR_NONE,
	FORCES_MODE_UNTIL_FAILURE,
	FORCES_MODE_CONTINUE,
};

enum forces_phase {
	FORCES_PHASE_START,
	FORCES_PHASE_MIDDLE,
	FORCES_PHASE_END,
	FORCES_PHASE_ABORT,
};

enum forces_tlv {
	FORCES_TLV_REDIRECT = 0x0001,
	FORCES_TLV_SETUP_RESULT = 0x0010,
	FORCES_TLV_TEARDOWN_REASON = 0x0011,
	FORCES_TLV_PATH_DATA = 0x0110,
	FORCES_TLV_KEYINFO = 0x0111,
	FORCES_TLV_FULLDATA = 0x0112,
	FORCES_TLV_SPARSEDATA = 0x0113,
	FORCES_TLV_RESULT = 0x0114,
	FORCES_TLV_METADATA = 0x0115,
	FORCES_TLV_REDIRECT_DATA = 0x0116,
	FORCES_TLV_TABLE_RANGE = 0x0117,
	FORCES_TLV_EXTENDED_RESULT = 0x0118,
	FORCES_TLV_LFB_SELECT = 0x1000,
};

enum forces_oper {
	/* An LFBselect that holds no operation, as in figure 24. */
	FORCES_OP_NONE,
	FORCES_OP_SET,
	FORCES_OP_SET_PROP,
	FORCES_OP_SET_RESPONSE,
	FORCES_OP_SET_PROP_RESPONSE,
	FORCES_OP_DEL,
	FORCES_OP_DEL_RESPONSE,
	FORCES_OP_GET,
	FORCES_OP_GET_PROP,
	FORCES_OP_GET_RESPONSE,
	FORCES_OP_GET_PROP_RESPONSE,
	FORCES_OP_REPORT,
	FORCES_OP_COMMIT,
	FORCES_OP_COMMIT_RESPONSE,
	FORCES_OP_TRCOMP,
};

/* 7.1.7. Functions that return one of these say why in a struct error. */
enum forces_result {
	E_SUCCESS,
	E_INVALID_HEADER,
	E_LENGTH_MISMATCH,
	E_VERSION_MISMATCH,
	E_INVALID_DESTINATION_PID,
	E_LFB_UNKNOWN,
	E_LFB_NOT_FOUND,
	E_LFB_INSTANCE_ID_NOT_FOUND,
	E_INVALID_PATH,
	E_COMPONENT_DOES_NOT_EXIST,
	E_EXISTS,
	E_NOT_FOUND,
	E_READ_ONLY,
	E_INVALID_ARRAY_CREATION,
	E_VALUE_OUT_OF_RANGE,
	E_CONTENTS_TOO_LONG,
	E_INVALID_PARAMETERS,
	E_INVALID_MESSAGE_TYPE,
	E_INVALID_FLAGS,
	E_INVALID_TLV,
	E_EVENT_ERROR,
	E_NOT_SUPPORTED,
	E_MEMORY_ERROR,
	E_INTERNAL_ERROR,
	/* RFC 7391 3.2.1 */
	E_TIMED_OUT,
	E_INVALID_TFLAGS,
	E_INVALID_OP,
	E_CONGEST_NT,
	E_COMPONENT_NOT_A_TABLE,
	E_PERM,
	E_BUSY,
	E_EMPTY,
	E_UNKNOWN,
	E_UNSPECIFIED_ERROR = 0xff,
};

/* 7.5.2 */
enum forces_setup_result {
	FORCES_SETUP_OK,
	FORCES_SETUP_BAD_FE_ID,
	FORCES_SETUP_DENIED,
};

/* 7.5.3 */
enum forces_teardown_reason {
	FORCES_TEARDOWN_NORMAL = 0,
	FORCES_TEARDOWN_NO_HEARTBEAT = 1,
	FORCES_TEARDOWN_OTHER = 255,
};

/**
 * struct forces_header - the common header, 6.1
 * @type: an enum forces_type
 * @source: the sender's ID
 * @destination: the receiver's ID
 * @correlator: joins a response to its request
 * @ack: an enum forces_ack
 * @priority: 0 to 7
 * @mode: an enum forces_mode
 * @atomic: part of a transaction
 * @phase: of that transaction, an enum forces_phase
 */
struct forces_header {
	uint8_t type;
	uint32_t source;
	uint32_t destination;
	uint64_t correlator;
	uint8_t ack;
	uint8_t priority;
	uint8_t mode;
	bool atomic;
	uint8_t phase;
};

struct forces_header forces_header_new(uint8_t type, uint32_t source,
				       uint32_t destination);
struct forces_header forces_header_reply(const struct forces_header *request,
					 uint8_t type, uint32_t source);
int forces_header_parse(struct forces_header *header, struct span *message,
			struct error *err);
void forces_message_begin(struct buf *buf, const struct forces_header *header);
void forces_message_end(struct buf *buf);

size_t forces_tlv_begin(struct buf *buf, uint16_t type);
void forces_tlv_end(struct buf *buf, size_t start);
void forces_tlv_put(struct buf *buf, uint16_t type, struct span value);
void forces_tlv_put_u32(struct buf *buf, uint16_t type, uint32_t value);
size_t forces_ilv_begin(struct buf *buf, uint32_t id);
void forces_ilv_end(struct buf *buf, size_t start);

int forces_tlv_take(struct span *span, uint16_t *type, struct span *value,
		    struct error *err);
int forces_tlv_find_u32(struct span body, uint16_t type, uint32_t *value,
			struct error *err);
int forces_ilv_take(struct span *span, uint32_t *id, struct span *value,
		    struct error *err);

int forces_parse_ce_id(const char *text, uint32_t *id, struct error *err);
const char *forces_type_name(uint8_t type);
const char *forces_oper_name(uint16_t oper);
const char *forces_result_name(uint32_t result);
const char *forces_teardown_name(uint32_t reason);

#endif /* KFE_FORCES_WIRE_H */
