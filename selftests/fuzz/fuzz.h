/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FUZZ_H
#define KFE_FUZZ_H

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buf.h"

/* Each fuzzer defines these two. */
void fuzz_start(void);
void fuzz_one(struct span input);

/* The name of a file that holds @content, until the next call. */
const char *fuzz_file(struct span content);
/* What comes before the next @end, which is taken too. To be freed. */
char *fuzz_take_text(struct span *input, char end);
/* The next ForCES message, by its length; the last may have a wrong one. */
bool fuzz_take_message(struct span *input, struct span *message);

#endif /* KFE_FUZZ_H */
