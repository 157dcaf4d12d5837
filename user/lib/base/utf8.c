// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "utf8.h"

#define MAX_CHAR_LEN 4

/* Any character that RFC 3629 allows. */
size_t utf8_char_len(const char *text, size_t rest)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint32_t code = (uint8_t)text[0];
	size_t i, len;

	if (code < 0x80)
		return 1;
	len = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
	if (code < 0xc0 || code > 0xf4 || len > rest)
		return 0;
	for (code &= 0x7f >> len, i = 1; i < len; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	if (code < least[len] || code > 0x10ffff || code >> 11 == 0xd800 >> 11)
		return 0;
	return len;
}

size_t utf8_bom_len(const char *text)
{
	return strncmp(text, UTF8_BOM, 3) ? 0 : 3;
}

/* U+00A0, U+2007 and U+202F, which come with text pasted from a web page. */
size_t utf8_no_break_len(const char *text)
{
	if ((uint8_t)*text < 0x80)
		return 0;
	if (!strncmp(text, "\xc2\xa0", 2))
		return 2;
	if (!strncmp(text, "\xe2\x80\x87", 3) ||
	    !strncmp(text, "\xe2\x80\xaf", 3))
		return 3;
	return 0;
}

size_t utf8_blank_len(const char *text)
{
	if (*text == ' ' || (*text >= '\t' && *text <= '\r'))
		return 1;
	return utf8_no_break_len(text);
}

size_t utf8_blanks_len(const char *text)
{
	size_t len = 0, step;

	while ((step = utf8_blank_len(text + len)))
		len += step;
	return len;
}

size_t utf8_trim_end(char *text)
{
	size_t at = 0, len = 0;

	while (at += utf8_blanks_len(text + at), text[at])
		len = ++at;
	text[len] = '\0';
	return len;
}

bool utf8_has_no_break(const char *text)
{
	while (*text && !utf8_no_break_len(text))
		text++;
	return *text;
}

/* The controls are C0, DEL and C1. A terminal obeys C1 either in UTF-8 or as a
 * single byte, depending on its character set, so both forms count.
 */
size_t utf8_next(const char *text, bool *is_control)
{
	uint8_t code = text[0];
	size_t len = 1;

	if (code >= 0x80)
		len = utf8_char_len(text, strnlen(text, MAX_CHAR_LEN)) ?: 1;
	if (len == 2 && code == 0xc2)
		code = text[1];
	*is_control = code < ' ' || (code >= 0x7f && code < 0xa0);
	return len;
}

char *utf8_mask_controls(char *text)
{
	char *in, *out = text;
	bool is_control;
	size_t len;

	for (in = text; *in; in += len) {
		len = utf8_next(in, &is_control);
		if (is_control)
			*out = '?';
		else
			memmove(out, in, len);
		out += is_control ? 1 : len;
	}
	*out = '\0';
	return text;
}
