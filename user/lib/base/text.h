/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_TEXT_H
#define KFE_TEXT_H

#include "buf.h"
#include "utf8.h"

/* A short string that can be returned by value. */
struct word {
	char text[64];
};

/* Lists are words with commas or blanks between them, in any letter case. */
bool list_next(const char **list, struct word *word);
bool list_has(const char *list, const char *word);
struct word list_suggest(const char *list, const char *typed);
int copy_text(char *to, size_t size, const char *text, struct error *err);
bool parse_u64(const char *text, uint64_t *value);
int parse_u32(const char *text, uint32_t min, uint32_t max, uint32_t *value,
	      struct error *err);
int parse_time_us(const char *text, uint32_t min_us, uint32_t *value_us,
		  struct error *err);
int parse_admin(const char *text, uint32_t *up, struct error *err);
bool parse_hex(const char *text, struct buf *bytes);
struct word format_time(uint64_t time_us);

#endif /* KFE_TEXT_H */
