/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FILE_H
#define KFE_FILE_H

#include "buf.h"

int file_replace(const char *path, struct span content, struct error *err);

#endif /* KFE_FILE_H */
