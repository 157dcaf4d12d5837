/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_DRAIN_H
#define KFE_BFD_DRAIN_H

#include <linux/types.h>

void bfd_drain_init(void);
void bfd_drain_exit(void);
bool bfd_drain_since(u64 time_ns);

#endif /* KFE_BFD_DRAIN_H */
