// SPDX-License-Identifier: GPL-2.0
/* Commands from a file, one to a line. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli.h"
#include "lib/base/lines.h"

#define BATCH_MAX_WORDS 64
/* $'\x1b' stands for that byte, as it does in a shell. */
#define ESCAPE_START "$'\\x"
#define ESCAPE_LEN 7

/* What a line says about the next one. */
enum sequel {
	SEQUEL_NONE,
	/* It ends in a backslash. */
	SEQUEL_SURE,
	/* A comment or a blank line hides whether the command goes on. */
	SEQUEL_MAYBE,
};

/**
 * struct batch - a file of commands that is being read
 * @lines: the file
 * @unread: the current line of @lines is the start of the next command
 * @command: the lines of this command, joined and without comments
 * @quote: the quote that is open at the end of @command, or 0
 * @in_word: @command ends inside a word
 * @needs_line: the file should not end here
 */
struct batch {
	struct lines lines;
	bool unread;
	struct buf command;
	char quote;
	bool in_word;
	bool needs_line;
};

/* Returns where the comment begins, or else the end of @text. A # begins a
 * comment where a word could begin.
 */
static char *batch_find_comment(struct batch *batch, char *text)
{
	size_t blank;

	for (; *text && (batch->in_word || *text != '#'); text += blank ?: 1) {
		if (*text == batch->quote)
			batch->quote = 0;
		else if (!batch->quote && (*text == '"' || *text == '\''))
			batch->quote = *text;
		blank = batch->quote ? 0 : utf8_blank_len(text);
		batch->in_word = !blank;
	}
	return text;
}

static bool cut_backslash(char *text, size_t len)
{
	if (!len || text[len - 1] != '\\')
		return false;
	text[len - 1] = '\0';
	return true;
}

/* For a line that had a comment: "tx 50ms \  # fast". */
static bool cut_lone_backslash(char *text)
{
	size_t len = utf8_trim_end(text);

	if (!cut_backslash(text, len))
		return false;
	if (len == 1 || utf8_trim_end(text) < len - 1)
		return true;
	text[len - 1] = '\\';
	return false;
}

/* Add the current line to the command. */
static enum sequel batch_join(struct batch *batch, bool first)
{
	char *text = batch->lines.text;
	bool backslash = cut_backslash(text, strlen(text));
	char *comment = batch_find_comment(batch, text);
	bool empty = text + utf8_blanks_len(text) == comment;
	enum sequel sequel = backslash ? SEQUEL_SURE : SEQUEL_NONE;

	if (*comment) {
		*comment = '\0';
		if (cut_lone_backslash(text))
			sequel = SEQUEL_SURE;
		else if (backslash)
			sequel = empty && first ? SEQUEL_NONE : SEQUEL_MAYBE;
	}
	if (empty && !first && !batch->quote && sequel == SEQUEL_NONE)
		sequel = SEQUEL_MAYBE;
	batch->needs_line = sequel == SEQUEL_SURE ||
			    (backslash && empty && !first);

	buf_put(&batch->command, text, strlen(text));
	if (sequel == SEQUEL_MAYBE || (!batch->in_word && !batch->quote)) {
		buf_put(&batch->command, " ", 1);
		batch->in_word = false;
	}
	return sequel;
}

/* "bfd" and "nexthop" are keywords too, but then a number follows them. */
static bool batch_begins_command(const char *text)
{
	struct word word = { "" };
	size_t len = 0;

	text += utf8_blanks_len(text);
	while (text[len] && !utf8_blank_len(text + len))
		len++;
	memcpy(word.text, text, MIN(len, sizeof(word.text) - 1));
	text += len + utf8_blanks_len(text + len);
	/* The lines of "kfe fe transact" have no object. */
	return list_has("set del set-prop subscribe", word.text) ||
	       (cli_is_object(word.text) && !isdigit((uint8_t)*text));
}

/* Read one whole command, and set cli.line. Returns like lines_next(). */
static int batch_read(struct batch *batch, struct error *err)
{
	struct lines *lines = &batch->lines;
	int status = batch->unread ? 1 : lines_next(lines, err);
	size_t start = lines->offset - lines->buf.len;
	enum sequel sequel;

	batch->command.len = 0;
	batch->unread = batch->in_word = false;
	batch->quote = 0;
	cli.line = lines->number;
	if (status <= 0)
		return status;

	for (sequel = batch_join(batch, true); sequel != SEQUEL_NONE;
	     sequel = batch_join(batch, false)) {
		status = lines_next(lines, err);
		if (status < 0) {
			cli.line = lines->number;
			return status;
		}
		if (!status && batch->needs_line)
			cli_error(
				0,
				"warning: the file ends after a backslash; is this command complete?");
		batch->unread = status && sequel == SEQUEL_MAYBE &&
				batch_begins_command(lines->text);
		if (!status || batch->unread)
			break;
		if (lines->offset - start > LINES_MAX_BYTES)
			return fail(err, -EINVAL,
				    "the command is longer than %d MiB",
				    LINES_MAX_MIB);
	}
	buf_put(&batch->command, "", 1);
	return 1;
}

/* The byte that an escape at @text stands for, or 0 if there is no escape. */
static char batch_unescape(const char *text)
{
	const size_t len = strlen(ESCAPE_START);

	if (strncmp(text, ESCAPE_START, len) || !isxdigit((uint8_t)text[len]) ||
	    !isxdigit((uint8_t)text[len + 1]) || text[len + 2] != '\'')
		return 0;
	return strtoul(text + len, NULL, 16);
}

/* Split in place. Quotes keep blanks; # begins a comment where a word could. */
static int batch_split(char *in, char **words)
{
	size_t count = 0;

	while (in += utf8_blanks_len(in), *in && *in != '#') {
		char *out = in, quote = 0, byte;

		if (count == BATCH_MAX_WORDS)
			return cli_error(EXIT_USAGE, "more than %d words",
					 BATCH_MAX_WORDS);
		words[count++] = out;
		for (; *in && (quote || !utf8_blank_len(in)); in++) {
			if (*in == quote) {
				quote = 0;
			} else if (!quote && (*in == '"' || *in == '\'')) {
				quote = *in;
			} else if (!quote && *in == '$' &&
				   (byte = batch_unescape(in))) {
				*out++ = byte;
				in += ESCAPE_LEN - 1;
			} else {
				*out++ = *in;
			}
		}
		if (quote)
			return cli_error(EXIT_USAGE, "a %c is not closed",
					 quote);
		in += utf8_blank_len(in);
		*out = '\0';
	}
	words[count] = NULL;
	return 0;
}

static int batch_run_command(struct buf *command, int (*run)(char **words))
{
	char *words[BATCH_MAX_WORDS + 1];

	if (batch_split((char *)command->data, words))
		return EXIT_USAGE;
	return words[0] ? run(words) : 0;
}

/* Append a blank and @word, so that batch_split() gives it back. The result has
 * no control character, since it may be printed.
 */
void batch_quote(struct buf *text, const char *word)
{
	static const char plain[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.:/@+=,";
	bool is_control;
	size_t i, len;

	if (*word && !word[strspn(word, plain)]) {
		buf_printf(text, " %s", word);
		return;
	}
	buf_printf(text, " '");
	for (; *word; word += len) {
		len = utf8_next(word, &is_control);
		if (*word == '\'')
			buf_printf(text, "'\"'\"'");
		else if (!is_control)
			buf_put(text, word, len);
		for (i = 0; is_control && i < len; i++)
			buf_printf(text, "'" ESCAPE_START "%02x''",
				   (uint8_t)word[i]);
	}
	buf_printf(text, "'");
}

/* Lines of our own making, up to the first failure. */
int batch_run_text(const char *text, int (*run)(char **words))
{
	struct buf command = { 0 };
	int status = 0;
	size_t len;

	for (; *text && !status; text += len + !!text[len]) {
		len = strcspn(text, "\n");
		buf_put(&command, text, len);
		buf_put(&command, "", 1);
		status = batch_run_command(&command, run);
		buf_wipe(&command);
	}
	return status;
}

/* Returns the status of the first failure. After a failure to read, nothing
 * more is run even with @force, for it is unknown where a command begins.
 */
int batch_run(const char *name, bool force, int (*run)(char **words))
{
	bool piped = !strcmp(name, "-");
	FILE *file = piped ? stdin : fopen(name, "re");
	struct batch batch = { .lines.stream = file };
	const char *outer_file = cli.file;
	unsigned int outer_line = cli.line;
	int status = 0, got = 0, result;
	struct stat whole = { 0 };
	struct error err;

	if (!file)
		return cli_error(EXIT_USAGE, "cannot open \"%s\": %s", name,
				 strerror(errno));

	/* A pipe has no size, and so no progress. */
	fstat(fileno(file), &whole);
	cli.file = piped ? "stdin" : name;
	while ((!status || force) && (got = batch_read(&batch, &err)) > 0) {
		result = batch_run_command(&batch.command, run);
		status = status ?: result;
		/* A program at the other end of a pipe waits for it. */
		fflush(stdout);
		progress_show("reading",
			      MIN(batch.lines.offset, (size_t)whole.st_size),
			      whole.st_size);
	}
	progress_end();
	if (got == -EINVAL)
		status = cli_error(EXIT_USAGE, "%s", err.text);
	cli.file = outer_file;
	cli.line = outer_line;
	if (got == -EIO)
		status = cli_error(EXIT_USAGE, "cannot read \"%s\": %s", name,
				   err.text);

	if (!piped)
		fclose(file);
	lines_free(&batch.lines);
	buf_wipe(&batch.command);
	return status;
}
