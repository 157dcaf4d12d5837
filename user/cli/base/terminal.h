/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_TERMINAL_H
#define KFE_TERMINAL_H

#include "lib/base/util.h"

int terminal_choose_color(const char *when);
/* Both print each control character as "?". */
void terminal_put(const char *key, const char *text);
void terminal_printf(const char *fmt, ...) __printf(1, 2);

/* On stderr if that is a terminal, and only once it has taken a while. */
void progress_show(const char *what, size_t done, size_t total);
void progress_end(void);

#endif /* KFE_TERMINAL_H */
