/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#ifndef KFE_UNIT_LINUX_KERNEL_H
#define KFE_UNIT_LINUX_KERNEL_H

#include <endian.h>
#include <stdint.h>
#include <sys/param.h>

#define S64_MAX INT64_MAX
#define be32_to_cpu be32toh
#define cpu_to_be32 htobe32
#define min MIN
#define max MAX

#endif
