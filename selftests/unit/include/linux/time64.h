/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#define NSEC_PER_USEC 1000L
#define NSEC_PER_MSEC 1000000L
