/* SPDX-License-Identifier: GPL-2.0 */
/* The keys in a path's text, for path.c. */
#ifndef KFE_FORCES_PATH_KEY_H
#define KFE_FORCES_PATH_KEY_H

#include "key.h"

/* Takes Field=value,Other=value off *@text. @data starts empty. */
int lfb_key_parse(const struct lfb_type *table, const char **text, uint32_t *id,
		  struct buf *data, struct error *err);
/* Appends that in brackets, or [#ID=hex] if @table is NULL or does not fit. */
void lfb_key_format(const struct lfb_type *table, const struct forces_key *info,
		    char *text, size_t size);

#endif /* KFE_FORCES_PATH_KEY_H */
