// SPDX-License-Identifier: GPL-2.0
/* Reading and writing bytes within bounds. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buf.h"

static void buf_extend(struct buf *buf, size_t len)
{
	buf->len += len;
	if (buf->len <= buf->capacity)
		return;
	buf->capacity = 2 * buf->len;
	buf->data = must(realloc(buf->data, buf->capacity));
}

void buf_put(struct buf *buf, const void *bytes, size_t len)
{
	if (!len)
		return;
	buf_extend(buf, len);
	memcpy(buf->data + buf->len - len, bytes, len);
}

void buf_set_be(struct buf *buf, size_t offset, uint64_t value, size_t width)
{
	for (; width; value >>= 8)
		buf->data[offset + --width] = value;
}

void buf_put_be(struct buf *buf, uint64_t value, size_t width)
{
	buf_extend(buf, width);
	buf_set_be(buf, buf->len - width, value, width);
}

void buf_free(struct buf *buf)
{
	free(buf->data);
	*buf = (struct buf){ 0 };
}

void buf_wipe(struct buf *buf)
{
	if (buf->data)
		explicit_bzero(buf->data, buf->capacity);
	buf_free(buf);
}

bool span_take(struct span *span, size_t len, struct span *part)
{
	if (span->len < len)
		return false;
	*part = (struct span){ span->data, len };
	if (len)
		*span = (struct span){ span->data + len, span->len - len };
	return true;
}

bool span_take_be(struct span *span, size_t width, uint64_t *value)
{
	struct span part;
	size_t i;

	if (!span_take(span, width, &part))
		return false;
	for (*value = 0, i = 0; i < width; i++)
		*value = *value << 8 | part.data[i];
	return true;
}

bool span_take_u32(struct span *span, uint32_t *value)
{
	uint64_t wide;

	if (!span_take_be(span, sizeof(*value), &wide))
		return false;
	*value = wide;
	return true;
}

/* Without the NUL. */
void buf_printf(struct buf *buf, const char *fmt, ...)
{
	va_list args;
	char *text;
	int len;

	va_start(args, fmt);
	len = vasprintf(&text, fmt, args);
	va_end(args);
	buf_put(buf, must(len < 0 ? NULL : text), len);
	explicit_bzero(text, len);
	free(text);
}

/* As a string, which the caller frees. @buf is empty afterwards. */
char *buf_text(struct buf *buf)
{
	char *text;

	buf_put(buf, "", 1);
	text = xstrdup((char *)buf->data);
	buf_wipe(buf);
	return text;
}
