/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_PRIVILEGE_H
#define KFE_PRIVILEGE_H

#include <linux/capability.h>
#include <sys/types.h>

#include "lib/base/util.h"

#define PRIVILEGE(name) (UINT64_C(1) << CAP_##name)

int privilege_choose(const char *name, const char *usual, struct error *err);
int privilege_hand_over(const char *path);
int privilege_make_folder(const char *file, mode_t mode);
int privilege_drop(uint64_t needed, struct error *err);

#endif /* KFE_PRIVILEGE_H */
