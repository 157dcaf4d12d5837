// SPDX-License-Identifier: GPL-2.0
/* Errors, memory and the clock. */
#include <err.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "util.h"

void error_format(struct error *err, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(err->text, sizeof(err->text), fmt, args);
	va_end(args);
}

void error_prefix(struct error *err, const char *fmt, ...)
{
	struct error cause = *err;
	va_list args;

	va_start(args, fmt);
	vsnprintf(err->text, sizeof(err->text), fmt, args);
	va_end(args);
	str_append(err->text, sizeof(err->text), ": %s", cause.text);
}

void *must(void *allocated)
{
	if (!allocated)
		errx(2, "out of memory");
	return allocated;
}

void *xzalloc(size_t size)
{
	return must(calloc(1, size ?: 1));
}

/* Room for one more than @count. The capacity is the next power of two. */
void *xgrow(void *array, size_t count, size_t size)
{
	if (count & (count - 1))
		return array;
	return must(reallocarray(array, count ? 2 * count : 1, size));
}

char *xstrdup(const char *text)
{
	return must(strdup(text));
}

/* What does not fit is cut off. */
void str_append(char *buf, size_t size, const char *fmt, ...)
{
	size_t len = strlen(buf);
	va_list args;

	va_start(args, fmt);
	vsnprintf(buf + len, size - len, fmt, args);
	va_end(args);
}

uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * UINT64_C(1000000) + now.tv_nsec / 1000;
}

char *path_from_program(const char *relative)
{
	char *program = realpath("/proc/self/exe", NULL), *path;

	if (asprintf(&path, "%s/%s", program ? dirname(program) : "/usr/bin",
		     relative) < 0)
		path = NULL;
	free(program);
	return must(path);
}
