/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BUF_H
#define KFE_BUF_H

#include "util.h"

/* Bytes being written; all zero when empty. */
struct buf {
	uint8_t *data;
	size_t len;
	size_t capacity;
};

/* Bytes being read, which belong to someone else. */
struct span {
	const uint8_t *data;
	size_t len;
};

void buf_put(struct buf *buf, const void *bytes, size_t len);
void buf_printf(struct buf *buf, const char *fmt, ...) __printf(2, 3);
void buf_put_be(struct buf *buf, uint64_t value, size_t width);
void buf_set_be(struct buf *buf, size_t offset, uint64_t value, size_t width);
char *buf_text(struct buf *buf);
void buf_free(struct buf *buf);
/* For one that may hold a key. */
void buf_wipe(struct buf *buf);

static inline struct span buf_span(const struct buf *buf)
{
	return (struct span){ buf->data, buf->len };
}

/* These take from the front of @span, or leave it alone if it is too short. */
bool span_take(struct span *span, size_t len, struct span *part);
bool span_take_be(struct span *span, size_t width, uint64_t *value);
bool span_take_u32(struct span *span, uint32_t *value);

#endif /* KFE_BUF_H */
