// SPDX-License-Identifier: GPL-2.0
/* Numbers and times as people write them. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "text.h"

#define DIGITS "0123456789"

static const struct time_unit {
	const char *name;
	const char *spellings;
	uint32_t us;
	int places;
} time_units[] = {
	/* Not "m", which may be a slip for "ms". */
	{ NULL, "min mins minute minutes", 60000000, 0 },
	{ "s", "s sec secs second seconds", 1000000, 6 },
	{ "ms", "ms msec msecs", 1000, 3 },
	/* The micro sign, and the Greek letter. */
	{ "us", "us usec usecs \xc2\xb5s \xce\xbcs", 1, 0 },
};

bool list_next(const char **list, struct word *word)
{
	static const char separators[] = ", \t";
	const char *start = *list + strspn(*list, separators);
	int len = strcspn(start, separators);

	snprintf(word->text, sizeof(word->text), "%.*s", len, start);
	*list = start + len;
	return len;
}

bool list_has(const char *list, const char *word)
{
	struct word next;

	while (list_next(&list, &next))
		if (!strcasecmp(next.text, word))
			return true;
	return false;
}

/* Slips of a finger: a letter too many, too few or wrong, or two swapped. */
static bool is_within(const char *a, const char *b, unsigned int slips)
{
	while (*a && tolower((uint8_t)*a) == tolower((uint8_t)*b))
		a++, b++;
	if (!*a || !*b)
		return strlen(a) + strlen(b) <= slips;
	return slips && (is_within(a + 1, b, slips - 1) ||
			 is_within(a, b + 1, slips - 1) ||
			 is_within(a + 1, b + 1, slips - 1) ||
			 (a[0] == b[1] && a[1] == b[0] &&
			  is_within(a + 2, b + 2, slips - 1)));
}

/* To end a message with: the word of @list that was likely meant, or "". */
struct word list_suggest(const char *list, const char *typed)
{
	size_t len = strlen(typed);
	struct word word, hint = { "" };
	unsigned int slips;

	for (slips = 0; len > 1 && slips <= MIN(len / 3, 2U); slips++)
		for (const char *rest = list; list_next(&rest, &word);)
			if (is_within(typed, word.text, slips) ||
			    !strncasecmp(typed, word.text, len)) {
				str_append(hint.text, sizeof(hint.text),
					   "; did you mean \"%s\"?", word.text);
				return hint;
			}
	return hint;
}

int copy_text(char *to, size_t size, const char *text, struct error *err)
{
	if (strlen(text) >= size)
		return fail(err, -EINVAL, "it is longer than %zu bytes",
			    size - 1);
	strcpy(to, text);
	return 0;
}

/* Decimal, or hexadecimal after 0x. A leading zero does not mean octal. */
bool parse_u64(const char *text, uint64_t *value)
{
	bool hex = !strncasecmp(text, "0x", 2);
	const char *digits = hex ? text + 2 : text;

	if (!*digits ||
	    digits[strspn(digits, hex ? DIGITS "abcdefABCDEF" : DIGITS)])
		return false;
	errno = 0;
	*value = strtoull(digits, NULL, hex ? 16 : 10);
	return !errno;
}

int parse_u32(const char *text, uint32_t min, uint32_t max, uint32_t *value,
	      struct error *err)
{
	uint64_t number;

	if (!parse_u64(text, &number) || number < min || number > max)
		return fail(err, -EINVAL,
			    "\"%s\" is not a number from %u to %u", text, min,
			    max);
	*value = number;
	return 0;
}

int parse_admin(const char *text, uint32_t *up, struct error *err)
{
	*up = !strcmp(text, "up");
	if (!*up && strcmp(text, "down"))
		return fail(err, -EINVAL, "\"%s\" is not up or down", text);
	return 0;
}

/* Appends a byte for each pair of digits. */
bool parse_hex(const char *text, struct buf *bytes)
{
	for (; isxdigit((uint8_t)text[0]) && isxdigit((uint8_t)text[1]);
	     text += 2) {
		const char pair[] = { text[0], text[1], '\0' };

		buf_put_be(bytes, strtoul(pair, NULL, 16), 1);
	}
	return !*text;
}

static const struct time_unit *time_unit_find(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(time_units); i++)
		if (list_has(time_units[i].spellings, name + (*name == ' ')))
			return &time_units[i];
	return NULL;
}

/* The unit is required: other BFD programs disagree on what a bare 50 is. */
int parse_time_us(const char *text, uint32_t min_us, uint32_t *value_us,
		  struct error *err)
{
	size_t whole = strspn(text, DIGITS), places = 0, i;
	const char *fraction = text + whole;
	const struct time_unit *unit;
	uint64_t total_us = 0;
	uint32_t step_us;

	if (*fraction == '.')
		places = strspn(++fraction, DIGITS);
	unit = time_unit_find(fraction + places);
	if (!unit || !(whole + places))
		return fail(err, -EINVAL,
			    "\"%s\" is not a time such as 3.3ms, 3300us or 1s",
			    text);

	for (i = 0; i < whole && total_us <= UINT32_MAX; i++)
		total_us = total_us * 10 + (uint64_t)(text[i] - '0') * unit->us;
	for (i = 0, step_us = unit->us / 10; i < places; i++, step_us /= 10) {
		if (!step_us && fraction[i] != '0')
			return fail(err, -EINVAL,
				    "\"%s\" is finer than a microsecond", text);
		total_us += (uint64_t)(fraction[i] - '0') * step_us;
	}

	if (total_us < min_us || total_us > UINT32_MAX)
		return fail(err, -ERANGE, "\"%s\" is not from %s to %s", text,
			    format_time(min_us).text,
			    format_time(UINT32_MAX).text);
	*value_us = total_us;
	return 0;
}

/* Exact, and in a form that parse_time_us() reads. */
struct word format_time(uint64_t time_us)
{
	const struct time_unit *unit = time_units;
	struct word word;
	uint32_t rest;
	int places;

	while (!unit->name || unit->us > MAX(time_us, 1))
		unit++;
	rest = time_us % unit->us;
	for (places = unit->places; rest && rest % 10 == 0; places--)
		rest /= 10;

	snprintf(word.text, sizeof(word.text), "%" PRIu64, time_us / unit->us);
	if (rest)
		str_append(word.text, sizeof(word.text), ".%0*u", places, rest);
	str_append(word.text, sizeof(word.text), "%s", unit->name);
	return word;
}
