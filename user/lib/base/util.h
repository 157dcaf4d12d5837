/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_UTIL_H
#define KFE_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/param.h>

#define KFE_VERSION "0.1"

/* Of every program. */
#define EXIT_USAGE 1

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
/* -1, 0 or 1, for sorting. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
/* The C library's evaluate the winner twice, and a clock moves in between. */
#undef MIN
#undef MAX
#define MIN(a, b) PICK(a, <, b, __COUNTER__)
#define MAX(a, b) PICK(a, >, b, __COUNTER__)
#define PICK(a, op, b, unique) PICK_AS(a, op, b, unique)
#define PICK_AS(a, op, b, n)                                         \
	({                                                           \
		__typeof__((a) + (b)) left##n = (a), right##n = (b); \
		left##n op right##n ? left##n : right##n;            \
	})
#define __printf(fmt, first) __attribute__((format(printf, fmt, first)))

/* Why something failed, in words for the user. */
struct error {
	char text[384];
};

/* Both return @code, so that a failure takes one statement. */
#define fail(err, code, ...) (error_format(err, __VA_ARGS__), (code))
#define fail_in(err, code, ...) (error_prefix(err, __VA_ARGS__), (code))

void error_format(struct error *err, const char *fmt, ...) __printf(2, 3);
void error_prefix(struct error *err, const char *fmt, ...) __printf(2, 3);

/* These end the program when memory runs out: the kernel holds the state. */
void *must(void *allocated) __attribute__((returns_nonnull));
void *xzalloc(size_t size);
void *xgrow(void *array, size_t count, size_t size);
char *xstrdup(const char *text);

void str_append(char *buf, size_t size, const char *fmt, ...) __printf(3, 4);
/* @relative, seen from the folder of the running program; to be freed. */
char *path_from_program(const char *relative);
uint64_t now_us(void);

#endif /* KFE_UTIL_H */
