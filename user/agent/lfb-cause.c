// SPDX-License-Identifier: GPL-2.0
/* Ext-Cause: why recent requests failed. */
#include <string.h>

#include "binding.h"

#define KEPT_FAILURES 32

static struct failure {
	uint32_t index;
	struct error cause;
} failures[KEPT_FAILURES];
static size_t failure_count;

void cause_record(uint64_t correlator, const struct error *cause)
{
	failures[failure_count++ % KEPT_FAILURES] =
		(struct failure){ (uint32_t)correlator, *cause };
}

/* Oldest first, so that the last use of a correlator counts. */
static int get_failures(struct lfb_value *table, struct error *err)
{
	size_t i = failure_count - MIN(failure_count, KEPT_FAILURES);

	for (; i < failure_count; i++)
		lfb_value_add_string(table, failures[i % KEPT_FAILURES].index,
				     failures[i % KEPT_FAILURES].cause.text);
	return E_SUCCESS;
}

static void reset(void)
{
	failure_count = 0;
}

static const struct part parts[] = {
	{ .id = CAUSE_FAILURES, .get = get_failures },
	{ 0 },
};

const struct binding cause_binding = {
	.class_id = CLASS_EXT_CAUSE,
	.parts = parts,
	.reset = reset,
};
