/* SPDX-License-Identifier: GPL-2.0 */
/* BFD, as the module's loading and unloading see it. */
#ifndef KFE_BFD_H
#define KFE_BFD_H

int bfd_init(void);
void bfd_close(void);
void bfd_exit(void);

#endif /* KFE_BFD_H */
