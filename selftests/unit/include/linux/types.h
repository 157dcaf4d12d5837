/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#ifndef KFE_UNIT_LINUX_TYPES_H
#define KFE_UNIT_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef unsigned int gfp_t;

#define __packed __attribute__((packed))

#endif
