// SPDX-License-Identifier: GPL-2.0
/* From a list of operations to nested TLVs. No I/O. */
#include <string.h>

#include "body.h"

/* The most that the headers and IDs around one operation take. */
#define OP_OVERHEAD (UINT16_MAX - FORCES_MAX_DATA)
/* Two TLV headers, the key's ID and padding. */
#define KEY_OVERHEAD 16

void forces_write_begin(struct forces_writer *writer,
			const struct forces_header *header)
{
	*writer = (struct forces_writer){ 0 };
	forces_message_begin(&writer->buf, header);
}

static void close_to(struct forces_writer *writer, size_t depth)
{
	while (writer->depth > depth)
		forces_tlv_end(&writer->buf, writer->open[--writer->depth]);
}

static void open_level(struct forces_writer *writer, uint16_t type)
{
	writer->open[writer->depth++] = forces_tlv_begin(&writer->buf, type);
}

static bool has_path(const struct forces_op *op)
{
	return op->oper != FORCES_OP_NONE && op->oper < FORCES_OP_COMMIT;
}

/* Fill in all of @op->ends. A key ends its PATH-DATA. */
static void plan_levels(struct forces_op *op)
{
	size_t i;

	if (!has_path(op)) {
		op->depth = 0;
		return;
	}
	if (!op->depth) {
		for (i = 0; i < op->key_count; i++)
			if (op->keys[i].at + 1U < op->path.count)
				op->ends[op->depth++] = op->keys[i].at + 1;
		op->depth++;
	}
	op->ends[op->depth - 1] = op->path.count;
}

static size_t level_start(const struct forces_op *op, size_t level)
{
	return level ? op->ends[level - 1] : 0;
}

static const struct forces_key *level_key(const struct forces_op *op,
					  size_t level)
{
	size_t i;

	for (i = 0; i < op->key_count; i++)
		if (op->keys[i].at >= level_start(op, level) &&
		    op->keys[i].at < op->ends[level])
			return &op->keys[i];
	return NULL;
}

/* One key may have led to different rows, or to none, for its operations. */
static bool same_level(const struct forces_op *last, const struct forces_op *op,
		       size_t level)
{
	const struct forces_key *a = level_key(last, level);
	const struct forces_key *b = level_key(op, level);

	if (last->ends[level] != op->ends[level] ||
	    memcmp(last->path.ids, op->path.ids,
		   op->ends[level] * sizeof(*op->path.ids)))
		return false;
	/* The bytes of the last key may be gone, so the caller must know. */
	return a && b ? op->shared != FORCES_SHARE_ALL : a == b;
}

/* How many of the open TLVs can hold @op too. */
static size_t common_levels(const struct forces_writer *writer,
			    const struct forces_op *op)
{
	const struct forces_op *last = &writer->last;
	size_t level = 0;

	if (!op->oper || last->path.class_id != op->path.class_id ||
	    last->path.instance != op->path.instance)
		return 0;
	if (last->oper != op->oper || !has_path(op))
		return 1;
	while (level + 1 < last->depth && level + 1 < op->depth &&
	       same_level(last, op, level))
		level++;
	return FORCES_OUTER_LEVELS + level;
}

static void open_path(struct forces_writer *writer, const struct forces_op *op)
{
	size_t level = writer->depth - FORCES_OUTER_LEVELS, start;
	const struct forces_key *key = level_key(op, level);
	size_t from = level_start(op, level), to = op->ends[level] - !!key;
	bool ranged = op->ranged && level + 1 == op->depth;
	struct buf *buf = &writer->buf;

	open_level(writer, FORCES_TLV_PATH_DATA);
	buf_put_be(buf,
		   (key ? FORCES_SELECT_KEY : 0) |
			   (ranged ? FORCES_SELECT_RANGE : 0),
		   2);
	buf_put_be(buf, to - from, 2);
	while (from < to)
		buf_put_be(buf, op->path.ids[from++], 4);

	if (key) {
		start = forces_tlv_begin(buf, FORCES_TLV_KEYINFO);
		buf_put_be(buf, key->id, 4);
		forces_tlv_put(buf, FORCES_TLV_FULLDATA, key->data);
		forces_tlv_end(buf, start);
	}
	if (ranged) {
		start = forces_tlv_begin(buf, FORCES_TLV_TABLE_RANGE);
		buf_put_be(buf, op->first_row, 4);
		buf_put_be(buf, op->last_row, 4);
		forces_tlv_end(buf, start);
	}
}

static size_t payload_len(const struct forces_op *op)
{
	size_t i, len = op->data.len;

	for (i = 0; i < op->key_count; i++)
		len += KEY_OVERHEAD + op->keys[i].data.len;
	return len;
}

/* A full LFBselect is continued in another. */
bool forces_write_op(struct forces_writer *writer, const struct forces_op *op)
{
	struct forces_op planned = *op;
	struct buf *buf = &writer->buf;
	size_t len = payload_len(op);

	if (len > FORCES_MAX_DATA ||
	    buf->len + len + OP_OVERHEAD > FORCES_MAX_MESSAGE)
		return false;
	plan_levels(&planned);
	close_to(writer, MIN(op->shared, common_levels(writer, &planned)));
	if (writer->depth && buf->len - writer->open[0] + len > FORCES_MAX_DATA)
		close_to(writer, 0);

	if (writer->depth == 0) {
		open_level(writer, FORCES_TLV_LFB_SELECT);
		buf_put_be(buf, op->path.class_id, 4);
		buf_put_be(buf, op->path.instance, 4);
	}
	if (writer->depth == 1 && op->oper)
		open_level(writer, op->oper);
	while (has_path(op) &&
	       writer->depth - FORCES_OUTER_LEVELS < planned.depth)
		open_path(writer, &planned);
	if (op->data_type)
		forces_tlv_put(buf, op->data_type, op->data);
	close_to(writer, writer->depth - 1);
	writer->last = planned;
	return true;
}

/* Leave @op out, so that the next one does not land in TLVs that end here. */
void forces_write_skip(struct forces_writer *writer, const struct forces_op *op)
{
	close_to(writer, op->shared);
}

void forces_write_end(struct forces_writer *writer)
{
	close_to(writer, 0);
	forces_message_end(&writer->buf);
}
