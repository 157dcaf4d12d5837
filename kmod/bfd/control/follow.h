/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_FOLLOW_H
#define KFE_BFD_FOLLOW_H

#include <linux/workqueue.h>

void bfd_follow_work(struct work_struct *work);
int bfd_follow_init(void);
void bfd_follow_exit(void);

#endif /* KFE_BFD_FOLLOW_H */
