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
#include "text.h"

#define BLANKS " \t\r\n\v\f"
#define NO_BREAK_SPACE "\xc2\xa0"

struct reader {
	struct config_line line;
	char *header;
	char seen[512];
	const char *repeating;
	config_fn *fn;
};

static char *trim(char *text)
{
	size_t len;

	text += strspn(text, BLANKS);
	for (len = strlen(text); len && strchr(BLANKS, text[len - 1]);)
		text[--len] = '\0';
	return text;
}

static char *lower(char *text)
{
	char *at;

	for (at = text; *at; at++)
		*at = tolower((uint8_t)*at);
	return text;
}

/* Outside double quotes, a comment begins where a word could, and a no-break
 * space, as pasted from a web page, is a blank.
 */
static void cut_comment(char *text)
{
	bool between = true, quoted = false;

	for (; *text; text++) {
		if (!quoted && !strncmp(text, NO_BREAK_SPACE, 2))
			memset(text, ' ', 2);
		if (between && !quoted && strchr("#;", *text))
			break;
		between = strchr(BLANKS, *text);
		if (quoted && *text == '\\' && text[1])
			text++;
		else if (*text == '"')
			quoted = !quoted;
	}
	*text = '\0';
}

static char *unquote(char *text)
{
	char *end = *text == '"' ? strchr(text + 1, '"') : NULL;

	if (!end || end[1])
		return text;
	*end = '\0';
	return text + 1;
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
	reader->line.argument = trim(rest);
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
	line->value = unquote(trim(equals + 1));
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

static int read_line(struct reader *reader, char *text, size_t len,
		     struct error *err)
{
	if (strlen(text) != len)
		return fail(err, -EINVAL,
			    "a NUL byte; save the file as UTF-8, not UTF-16");
	if (!strncmp(text, UTF8_BOM, 3))
		text += 3;
	text = trim(text);
	if (strchr(text, '\r'))
		return fail(err, -EINVAL,
			    "a lone CR; end the lines with LF or CRLF");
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
	struct reader reader = { .repeating = repeating, .fn = fn };
	FILE *stream = fopen(file, "re");
	char *text = NULL;
	size_t size = 0;
	int status = 0;
	ssize_t len;

	if (!stream)
		return fail(err, -EINVAL, "%s: %s", file, strerror(errno));
	while (!status && (len = getline(&text, &size, stream)) >= 0) {
		reader.line.number++;
		if (read_line(&reader, text, len, err))
			status = fail_in(err, -EINVAL, "%s:%u", file,
					 reader.line.number);
	}
	if (ferror(stream))
		status = fail(err, -EINVAL, "%s: %s", file, strerror(errno));
	fclose(stream);
	free(reader.header);
	free(text);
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
