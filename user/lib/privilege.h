/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_PRIVILEGE_H
#define KFE_PRIVILEGE_H

#include <sys/types.h>

#include "util.h"

int privilege_choose(const char *name, const char *usual, struct error *err);
int privilege_hand_over(const char *path);
int privilege_make_folder(const char *file, mode_t mode);
int privilege_drop(bool keep_net_admin, struct error *err);

#endif /* KFE_PRIVILEGE_H */
