/* SPDX-License-Identifier: GPL-2.0 */
/* The LFBselect TLVs of a message, RFC 5810 7, as a list of operations. */
#ifndef KFE_FORCES_BODY_H
#define KFE_FORCES_BODY_H

#include "wire.h"

/* Of a path, and so of nested PATH-DATA TLVs. */
#define FORCES_MAX_IDS 16
/* What an LFBselect can hold under the deepest nesting. */
#define FORCES_MAX_DATA 65280

struct forces_path {
	uint32_t class_id;
	uint32_t instance;
	uint32_t count;
	uint32_t ids[FORCES_MAX_IDS];
};

/**
 * struct forces_op - an operation on one path
 * @path: with the IDs of all the PATH-DATA TLVs around it
 * @oper: an enum forces_oper
 * @data_type: FULLDATA, SPARSEDATA or RESULT; 0 if the path carries nothing
 * @data: the value of that TLV
 * @keyed: the path holds a selector, which is left out of @path
 * @depth: the number of PATH-DATA TLVs around it; 0 counts as 1 for writing
 * @ends: for each but the innermost, how many IDs the path has at its end
 * @shared: how many TLVs, from the LFBselect inwards, also hold the operation
 *	before this one; a response mirrors the nesting of its request
 */
struct forces_op {
	struct forces_path path;
	uint16_t oper;
	uint16_t data_type;
	struct span data;
	bool keyed;
	uint8_t depth;
	uint8_t ends[FORCES_MAX_IDS];
	uint8_t shared;
};

struct forces_body {
	struct forces_op *ops;
	size_t count;
};

/**
 * struct forces_writer - a message being written
 * @buf: the bytes
 * @open: where the TLVs that have not ended begin
 * @depth: how many those are
 */
struct forces_writer {
	struct buf buf;
	size_t open[2 + FORCES_MAX_IDS];
	size_t depth;
};

int forces_body_parse(struct forces_body *body, struct span bytes,
		      struct error *err);
void forces_body_free(struct forces_body *body);
int forces_op_result(const struct forces_op *op);
uint16_t forces_oper_response(uint16_t oper);
bool forces_path_has_prefix(const struct forces_path *path,
			    const struct forces_path *prefix);
bool forces_path_equal(const struct forces_path *a,
		       const struct forces_path *b);

void forces_write_begin(struct forces_writer *writer,
			const struct forces_header *header);
void forces_write_op(struct forces_writer *writer, const struct forces_op *op);
void forces_write_skip(struct forces_writer *writer,
		       const struct forces_op *op);
void forces_write_end(struct forces_writer *writer);

#endif /* KFE_FORCES_BODY_H */
