/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LFB_BUILTIN_H
#define KFE_LFB_BUILTIN_H

#include "builtin-gen.h"

int lfb_builtin_init(void);
void lfb_builtin_exit(void);
void lfb_redirect_close(void);

#endif /* KFE_LFB_BUILTIN_H */
