/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a text file line by line, in bounded memory. */
#ifndef KFE_LINES_H
#define KFE_LINES_H

#include <stdio.h>

#include "buf.h"

#define LINES_MAX_MIB 16
#define LINES_MAX_BYTES (LINES_MAX_MIB << 20)

/**
 * struct lines - a file that is being read
 * @stream: the caller opens and closes it
 * @number: of the current line, from 1
 * @offset: how many bytes have been read
 * @text: the current line, without a BOM and without blanks at its end
 * @buf: holds @text
 */
struct lines {
	FILE *stream;
	unsigned int number;
	size_t offset;
	char *text;
	struct buf buf;
};

/* Returns 1 for a line and 0 at the end of the file. Returns -EIO if reading
 * failed, and -EINVAL if the line is too long or is not text. The caller must
 * stop after either error.
 */
int lines_next(struct lines *lines, struct error *err);
void lines_free(struct lines *lines);

#endif /* KFE_LINES_H */
