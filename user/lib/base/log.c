// SPDX-License-Identifier: GPL-2.0
/* The daemons' log, on stderr. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "log.h"
#include "utf8.h"

#define LOG_PERIOD_US 5000000
#define LOG_BURST 100

int log_levels[LOG_MODULES] = { [0 ... LOG_MODULES - 1] = LOG_NOTICE };

static void log_line(int level, char *text)
{
	char prefix[8] = "";

	/* What a peer says must neither forge a line nor drive a terminal. */
	utf8_mask_controls(text);
	/* The journal reads the level from such a prefix. */
	if (getenv("JOURNAL_STREAM"))
		snprintf(prefix, sizeof(prefix), "<%d>", level & 7);
	fprintf(stderr, "%s%s: %s\n", prefix, program_invocation_short_name,
		text);
}

void log_write(struct log_limit *limit, int level, const char *fmt, ...)
{
	uint64_t now = now_us();
	char text[768];
	va_list args;

	if (now - limit->since_us > LOG_PERIOD_US) {
		if (limit->count > LOG_BURST) {
			snprintf(text, sizeof(text),
				 "%u lines like the next were left out",
				 limit->count - LOG_BURST);
			log_line(level, text);
		}
		*limit = (struct log_limit){ .since_us = now };
	}
	if (++limit->count > LOG_BURST)
		return;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	log_line(level, text);
}
