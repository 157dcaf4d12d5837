/* SPDX-License-Identifier: GPL-2.0 */
/* Characters of more than one byte. Strings need not be valid UTF-8. */
#ifndef KFE_UTF8_H
#define KFE_UTF8_H

#include "util.h"

#define UTF8_BOM "\xef\xbb\xbf"
#define UTF8_LEFT_SINGLE_QUOTE "\xe2\x80\x98"
#define UTF8_RIGHT_SINGLE_QUOTE "\xe2\x80\x99"
#define UTF8_LEFT_DOUBLE_QUOTE "\xe2\x80\x9c"
#define UTF8_RIGHT_DOUBLE_QUOTE "\xe2\x80\x9d"

/* Each gives the bytes of such a character at @text, or 0 if none is there. */
size_t utf8_char_len(const char *text, size_t rest);
size_t utf8_bom_len(const char *text);
size_t utf8_no_break_len(const char *text);
/* ASCII white space, or a no-break space. */
size_t utf8_blank_len(const char *text);

/* The bytes of all the blanks that @text begins with. */
size_t utf8_blanks_len(const char *text);
/* Cuts off the blanks at the end, and returns the new length. */
size_t utf8_trim_end(char *text);
bool utf8_has_no_break(const char *text);

/* The bytes of the character at @text; 1 for an invalid byte. */
size_t utf8_next(const char *text, bool *is_control);
/* Replaces each control character by "?", and returns @text. */
char *utf8_mask_controls(char *text);

#endif /* KFE_UTF8_H */
