/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#include <linux/types.h>

#define __GFP_NOFAIL 1

/* The test has these, so that it can count them and make them fail. */
void *kzalloc(size_t size, gfp_t gfp);
void kfree(void *memory);
