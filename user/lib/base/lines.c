// SPDX-License-Identifier: GPL-2.0
/* getline() would not do: it has no limit, it reports a lack of memory like the
 * end of the file, and after a read error it returns the part of a line it has.
 */
#include <errno.h>
#include <string.h>

#include "lines.h"
#include "utf8.h"

/* Returns like lines_next(). */
static int read_bytes(struct lines *lines, struct error *err)
{
	struct buf *buf = &lines->buf;
	int byte;

	buf->len = 0;
	while ((byte = getc_unlocked(lines->stream)) != EOF && byte != '\n') {
		if (!byte)
			return fail(
				err, -EINVAL,
				"a NUL byte; save the file as UTF-8, not UTF-16");
		if (buf->len == LINES_MAX_BYTES)
			return fail(err, -EINVAL,
				    "the line is longer than %d MiB",
				    LINES_MAX_MIB);
		if (buf->len < buf->capacity)
			buf->data[buf->len++] = byte;
		else
			buf_put_be(buf, byte, 1);
	}
	if (ferror(lines->stream))
		return fail(err, -EIO, "%s", strerror(errno));
	lines->offset += buf->len + (byte != EOF);
	return buf->len || byte != EOF;
}

int lines_next(struct lines *lines, struct error *err)
{
	int status = read_bytes(lines, err);

	lines->number += !!status;
	if (status <= 0)
		return status;
	buf_put(&lines->buf, "", 1);
	lines->text = (char *)lines->buf.data;
	/* On any line, since files may have been joined with cat. */
	lines->text += utf8_bom_len(lines->text);
	utf8_trim_end(lines->text);
	if (strchr(lines->text + utf8_blanks_len(lines->text), '\r'))
		return fail(err, -EINVAL,
			    "a lone CR; end the lines with LF or CRLF");
	return 1;
}

/* A line may hold a key. */
void lines_free(struct lines *lines)
{
	buf_wipe(&lines->buf);
}
