// SPDX-License-Identifier: GPL-2.0
/* Sections of "key = value" lines. inih would not do: it is silent about a
 * section with no keys, which here has a meaning, and about a key given twice.
 */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config.h"
#include "lib/base/json.h"
#include "lib/base/lines.h"
#include "lib/base/log.h"
#include "lib/base/text.h"

#define BLANKS " \t\r\n\v\f"

/* The curly ones are what a word processor makes of the others. */
static const struct quotes {
	const char *open;
	const char *close;
} all_quotes[] = {
	{ "\"", "\"" },
	{ "'", "'" },
	{ UTF8_LEFT_SINGLE_QUOTE, UTF8_RIGHT_SINGLE_QUOTE },
	{ UTF8_LEFT_DOUBLE_QUOTE, UTF8_RIGHT_DOUBLE_QUOTE },
};

struct reader {
	const char *file;
	struct config_line line;
	char *header;
	char seen[512];
	const char *repeating;
	config_fn *fn;
};

static char *trim(char *text)
{
	utf8_trim_end(text);
	return text + utf8_blanks_len(text);
}

static char *lower(char *text)
{
	char *at;

	for (at = text; *at; at++)
		*at = tolower((uint8_t)*at);
	return text;
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

/* The kind of quotes that opens at @text, or NULL. */
static const struct quotes *quotes_at(const char *text)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(all_quotes); i++)
		if (starts_with(text, all_quotes[i].open))
			return &all_quotes[i];
	return NULL;
}

/* The bytes of the quotation at @text, with both its quotes, or 0. */
static size_t quotation_len(const char *text)
{
	const struct quotes *quotes = quotes_at(text);
	const char *at;

	if (!quotes)
		return 0;
	for (at = text + strlen(quotes->open); *at; at++) {
		if (starts_with(at, quotes->close))
			return at - text + strlen(quotes->close);
		if (starts_with(at, quotes->open))
			break;
	}
	return 0;
}

/* Other quotes than double ones count only around the end of a value. Anywhere
 * else they may be apostrophes, as in "role = Bob's router # Ann's before".
 */
static size_t final_quotation_len(const char *text)
{
	size_t len = *text == '"' ? 0 : quotation_len(text), blanks;

	if (!len)
		return 0;
	blanks = utf8_blanks_len(text + len);
	return !text[len] || (blanks && strchr("#;", text[len + blanks])) ?
		       len :
		       0;
}

/* Outside quotes, a comment begins where a word could, and a no-break space
 * becomes a plain one.
 */
static void cut_comment(char *in)
{
	bool quoted = false;
	char *out = in, last = ' ';
	size_t len;

	for (; *in; in += len, last = out[-1]) {
		bool between = !quoted && strchr(BLANKS, last);

		if (between && strchr("#;", *in))
			break;
		len = quoted ? 0 : utf8_no_break_len(in);
		if (len) {
			*out++ = ' ';
			continue;
		}
		if (quoted && *in == '\\' && in[1])
			len = 2;
		else if (*in == '"')
			quoted = !quoted;
		else if (between || (!quoted && last == '='))
			len = final_quotation_len(in);
		len = len ?: 1;
		memmove(out, in, len);
		out += len;
	}
	*out = '\0';
}

/* Only quotes around the whole of @text are removed. */
static char *unquote(char *text)
{
	const struct quotes *quotes = quotes_at(text);
	size_t len = quotation_len(text);

	if (!len || text[len])
		return text;
	text[len - strlen(quotes->close)] = '\0';
	return text + strlen(quotes->open);
}

/* No error, since such a value may be meant as it stands. */
static char *unquote_or_warn(const struct reader *reader, char *value)
{
	char *bare = unquote(value);

	if (bare == value && quotes_at(value))
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "%s:%u: warning: the quotes do not enclose the whole of \"%.32s\", so they are part of its value",
		       reader->file, reader->line.number, reader->line.key);
	return bare;
}

static int read_header(struct reader *reader, const char *text,
		       struct error *err)
{
	size_t len = strlen(text);
	char *name, *rest;

	if (text[len - 1] != ']')
		return fail(err, -EINVAL, "a section's header ends in ]");
	free(reader->header);
	reader->header = must(strndup(text + 1, len - 2));
	name = trim(reader->header);
	rest = name + strcspn(name, BLANKS);
	if (*rest)
		*rest++ = '\0';

	reader->seen[0] = '\0';
	reader->line.section = lower(name);
	reader->line.argument = unquote(trim(rest));
	reader->line.key = NULL;
	return reader->fn(&reader->line, err);
}

static int read_setting(struct reader *reader, char *text, struct error *err)
{
	struct config_line *line = &reader->line;
	char *equals = strchr(text, '=');

	/* The line is not quoted, for it may hold a key. */
	if (!equals || equals == text)
		return fail(err, -EINVAL,
			    "this is neither KEY = VALUE nor [SECTION]");
	*equals = '\0';
	line->key = lower(trim(text));
	line->value = unquote_or_warn(reader, trim(equals + 1));
	if (!line->section)
		return fail(err, -EINVAL, "\"%.32s\" is in no section",
			    line->key);
	if (!*line->value)
		return fail(err, -EINVAL, "\"%.32s\" has no value", line->key);
	if (list_has(reader->seen, line->key))
		return fail(err, -EINVAL, "\"%s\" is given twice", line->key);
	if (!list_has(reader->repeating, line->key))
		str_append(reader->seen, sizeof(reader->seen), " %s",
			   line->key);
	if (reader->fn(line, err))
		return fail_in(err, -EINVAL, "%.32s", line->key);
	return 0;
}

static int read_line(struct reader *reader, char *text, struct error *err)
{
	cut_comment(text);
	text = trim(text);
	if (!*text)
		return 0;
	return *text == '[' ? read_header(reader, text, err) :
			      read_setting(reader, text, err);
}

int config_read(const char *file, const char *repeating, config_fn *fn,
		struct error *err)
{
	struct reader reader = { .file = file,
				 .repeating = repeating,
				 .fn = fn };
	struct lines lines = { .stream = fopen(file, "re") };
	int status;

	if (!lines.stream)
		return fail(err, -EINVAL, "%s: %s", file, strerror(errno));
	while ((status = lines_next(&lines, err)) > 0) {
		reader.line.number = lines.number;
		if (read_line(&reader, lines.text, err))
			break;
	}
	if (status == -EIO)
		error_prefix(err, "%s", file);
	else if (status)
		error_prefix(err, "%s:%u", file, lines.number);
	fclose(lines.stream);
	lines_free(&lines);
	free(reader.header);
	return status ? -EINVAL : 0;
}

/* A VALUE as for "kfe fe set". It may still have the quotes that a shell would
 * have removed. Double quotes stay, for they make a JSON string.
 */
int config_parse_value(const char *text, struct json_object **json,
		       struct error *err)
{
	char *copy = xstrdup(text);
	int status = json_from_word(*copy == '"' ? copy : unquote(copy), json,
				    err);

	free(copy);
	return status;
}

int config_parse_flag(const char *text, bool *flag, struct error *err)
{
	bool on = list_has("yes true on 1", text);

	if (!on && !list_has("no false off 0", text))
		return fail(err, -EINVAL, "\"%.64s\" is not yes or no", text);
	*flag = on;
	return 0;
}

int config_unknown_key(const struct config_line *line, const char *known,
		       struct error *err)
{
	return fail(err, -EINVAL, "[%s] has no such key, only: %s%s",
		    line->section, known, list_suggest(known, line->key).text);
}
