/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#define hweight64 __builtin_popcountll
