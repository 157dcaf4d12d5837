/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_UNIT_H
#define KFE_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
/* lib/util.h has its own. */
#undef fail

#include "lib/base/buf.h"

#define assert_contains(text, part)                      \
	do {                                             \
		if (!strstr(text, part))                 \
			assert_string_equal(text, part); \
	} while (0)

/* The first argument, if there is one, names the test to run. */
#define unit_run(tests, argv, setup, teardown) \
	(cmocka_set_test_filter((argv)[1]),    \
	 cmocka_run_group_tests(tests, setup, teardown))

/* Blanks are allowed. The size is exact, so that a read past it is caught. */
static inline struct buf unhex(const char *text)
{
	struct buf buf = { 0 };

	while (*(text += strspn(text, " "))) {
		const char pair[] = { text[0], text[1], '\0' };

		buf_put_be(&buf, strtoul(pair, NULL, 16), 1);
		text += 2;
	}
	if (buf.len)
		buf.data = must(realloc(buf.data, buf.len));
	buf.capacity = buf.len;
	return buf;
}

static inline void assert_hex(struct span got, const char *hex)
{
	struct buf want = unhex(hex);

	assert_int_equal(got.len, want.len);
	assert_memory_equal(got.data, want.data, want.len);
	buf_free(&want);
}

#endif /* KFE_UNIT_H */
