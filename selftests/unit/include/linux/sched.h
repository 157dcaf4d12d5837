/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#define cond_resched() ((void)0)
