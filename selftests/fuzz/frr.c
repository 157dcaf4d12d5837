// SPDX-License-Identifier: GPL-2.0
/* The stream from bfdd. */
#include <errno.h>

#include "fuzz.h"

#include "frr/wire.h"

void fuzz_start(void)
{
}

void fuzz_one(struct span input)
{
	struct frr_counters counters = { 0 };
	struct frr_message message;
	struct buf out = { 0 };
	size_t left = input.len;
	struct error err;
	int status;

	while (!(status = frr_parse(&input, &message, &err))) {
		assert(input.len < left);
		assert(strnlen(message.spec.ifname, IFNAMSIZ) < IFNAMSIZ);
		addr_format(&message.spec.peer);
		frr_put_counters(&out, &message, &counters);
		left = input.len;
	}
	/* What is not whole yet stays for the next read. */
	assert(status != -EAGAIN || input.len == left);
	buf_free(&out);
}
