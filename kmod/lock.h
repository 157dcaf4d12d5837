/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LOCK_H
#define KFE_LOCK_H

int kfe_lock_init(void);
void kfe_lock_exit(void);

#endif /* KFE_LOCK_H */
