/* SPDX-License-Identifier: GPL-2.0 */
/* The LFBselect TLVs of a message, RFC 5810 7, as a list of operations. */
#ifndef KFE_FORCES_BODY_H
#define KFE_FORCES_BODY_H

#include "wire.h"

/* Of a path, and so of nested PATH-DATA TLVs. */
#define FORCES_MAX_IDS 16
/* What an LFBselect can hold under the deepest nesting. */
#define FORCES_MAX_DATA 65280
/* KEYINFO TLVs on the way to one operation, and the bytes of each key. */
#define FORCES_MAX_KEYS 4
#define FORCES_MAX_KEY_DATA 1024

/* The flags of a PATH-DATA, as RFC 7391 3.1 numbers them. */
#define FORCES_SELECT_KEY 0x1
#define FORCES_SELECT_RANGE 0x2

struct forces_path {
	uint32_t class_id;
	uint32_t instance;
	uint32_t count;
	uint32_t ids[FORCES_MAX_IDS];
};

/**
 * struct forces_key - a KEYINFO, which selects a row by its content
 * @id: which of the table's keys
 * @at: the row's place in the path, where a 0 stands in for its index
 * @data: the key's fields, as the value of a FULLDATA
 */
struct forces_key {
	uint32_t id;
	uint8_t at;
	struct span data;
};

/**
 * struct forces_op - an operation on one path
 * @path: with the IDs of all the PATH-DATA TLVs around it. COMMIT, its
 *	response, TRCOMP and FORCES_OP_NONE have only a class and an instance.
 * @oper: an enum forces_oper
 * @data_type: FULLDATA, SPARSEDATA, RESULT or EXTENDED_RESULT; 0 if the path
 *	carries nothing
 * @data: the value of that TLV
 * @keys: the rows in @path that are yet to be looked up, outermost first
 * @key_count: their number
 * @ranged: a TABLERANGE selects rows of the table at @path
 * @first_row: the first of them
 * @last_row: the last, which is included
 * @bad_flags: why the operation must get E_INVALID_TFLAGS, or NULL
 * @depth: the number of PATH-DATA TLVs around it; to write, 0 asks for the
 *	fewest
 * @ends: for each but the innermost, how many IDs the path has at its end
 * @shared: how many TLVs, from the LFBselect inwards, also hold the operation
 *	before this one; a response mirrors the nesting of its request. To write,
 *	FORCES_SHARE_ALL asks for as many as the two have in common.
 */
struct forces_op {
	struct forces_path path;
	uint16_t oper;
	uint16_t data_type;
	struct span data;
	struct forces_key keys[FORCES_MAX_KEYS];
	uint8_t key_count;
	bool ranged;
	uint32_t first_row;
	uint32_t last_row;
	const char *bad_flags;
	uint8_t depth;
	uint8_t ends[FORCES_MAX_IDS];
	uint8_t shared;
};

#define FORCES_SHARE_ALL UINT8_MAX
/* The LFBselect and the operation's own TLV. */
#define FORCES_OUTER_LEVELS 2

struct forces_body {
	struct forces_op *ops;
	size_t count;
};

/**
 * struct forces_writer - a message being written
 * @buf: the bytes
 * @open: where the TLVs that have not ended begin
 * @depth: how many those are
 * @last: the operation that opened them; its spans are not followed
 */
struct forces_writer {
	struct buf buf;
	size_t open[FORCES_OUTER_LEVELS + FORCES_MAX_IDS];
	size_t depth;
	struct forces_op last;
};

int forces_body_parse(struct forces_body *body, struct span bytes,
		      struct error *err);
void forces_body_free(struct forces_body *body);

/* Does it carry a RESULT or an EXTENDEDRESULT? */
bool forces_op_has_result(const struct forces_op *op);
/* The verdict in a response; data means success. */
uint32_t forces_op_result(const struct forces_op *op);
/* The words in an EXTENDEDRESULT, without a final NUL; else empty. */
struct span forces_op_cause(const struct forces_op *op);
/* Makes a RESULT the data of @op, or with a @cause, even an empty one, an
 * EXTENDEDRESULT. The bytes replace those in @data, which the caller frees.
 */
void forces_op_set_result(struct forces_op *op, struct buf *data,
			  uint32_t result, const char *cause);
/* The first key has been looked up: @row takes its place, 7.1.9. */
void forces_op_set_row(struct forces_op *op, uint32_t row);
/* For a response: no range, and the path ends before a key that is left. */
void forces_op_drop_selectors(struct forces_op *op);

/* FORCES_OP_NONE if @oper has no response. */
uint16_t forces_oper_response(uint16_t oper);
bool forces_path_has_prefix(const struct forces_path *path,
			    const struct forces_path *prefix);
bool forces_path_equal(const struct forces_path *a,
		       const struct forces_path *b);

void forces_write_begin(struct forces_writer *writer,
			const struct forces_header *header);
/* False, with nothing written, if the message or a TLV has no room for @op. */
bool forces_write_op(struct forces_writer *writer, const struct forces_op *op);
void forces_write_skip(struct forces_writer *writer,
		       const struct forces_op *op);
void forces_write_end(struct forces_writer *writer);

#endif /* KFE_FORCES_BODY_H */
