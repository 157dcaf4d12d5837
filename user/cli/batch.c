// SPDX-License-Identifier: GPL-2.0
/* Commands from a file, one to a line. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli.h"
#include "lib/buf.h"

#define BATCH_MAX_WORDS 64
#define BLANKS " \t\r\n\v\f"

/* # begins a comment where a word could begin. */
static bool batch_has_comment(const struct buf *command)
{
	bool between = true;
	char quote = 0;
	size_t i;

	for (i = 0; i < command->len; i++) {
		char c = command->data[i];

		if (between && c == '#')
			return true;
		if (c == quote)
			quote = 0;
		else if (!quote && (c == '"' || c == '\''))
			quote = c;
		between = !quote && strchr(BLANKS, c);
	}
	return false;
}

/* Join lines that end in a backslash. Returns false at the end of the file. */
static bool batch_read(FILE *file, struct buf *command, unsigned int *lines)
{
	bool more = true, any = false;
	size_t size = 0;
	char *line = NULL;
	ssize_t len;

	command->len = 0;
	while (more && (len = getline(&line, &size, file)) >= 0) {
		const char *text = line;

		if (!strncmp(text, UTF8_BOM, 3)) {
			text += 3;
			len -= 3;
		}
		while (len && text[len - 1] && strchr(BLANKS, text[len - 1]))
			len--;
		buf_put(command, text, len);
		/* A comment does not swallow the next line. */
		more = len && text[len - 1] == '\\' &&
		       !batch_has_comment(command);
		command->len -= more;
		any = true;
		++*lines;
	}
	buf_put(command, "", 1);
	free(line);
	return any;
}

/* Split in place. Quotes keep blanks; # begins a comment where a word could. */
static int batch_split(char *in, char **words)
{
	size_t count = 0;

	while (in += strspn(in, BLANKS), *in && *in != '#') {
		char *out = in, quote = 0;

		if (count == BATCH_MAX_WORDS)
			return cli_error(EXIT_USAGE, "more than %d words",
					 BATCH_MAX_WORDS);
		words[count++] = out;
		for (; *in && (quote || !strchr(BLANKS, *in)); in++) {
			if (*in == quote)
				quote = 0;
			else if (!quote && (*in == '"' || *in == '\''))
				quote = *in;
			else
				*out++ = *in;
		}
		if (quote)
			return cli_error(EXIT_USAGE, "a %c is not closed",
					 quote);
		in += !!*in;
		*out = '\0';
	}
	words[count] = NULL;
	return 0;
}

static int batch_run_command(struct buf *command, int (*run)(char **words))
{
	char *words[BATCH_MAX_WORDS + 1], *text = (char *)command->data;

	if (strlen(text) + 1 != command->len)
		return cli_error(
			EXIT_USAGE,
			"a NUL byte; save the file as UTF-8, not UTF-16");
	if (text[strcspn(text, "\r")])
		return cli_error(EXIT_USAGE,
				 "a lone CR; end the lines with LF or CRLF");
	if (batch_split(text, words))
		return EXIT_USAGE;
	return words[0] ? run(words) : 0;
}

/* Append a blank and @word, so that batch_split() gives it back. */
void batch_quote(struct buf *text, const char *word)
{
	static const char plain[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.:/@+=,";

	if (*word && !word[strspn(word, plain)]) {
		buf_printf(text, " %s", word);
		return;
	}
	buf_printf(text, " '");
	for (; *word; word++)
		if (*word == '\'')
			buf_printf(text, "'\"'\"'");
		else
			buf_put(text, word, 1);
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

/* Returns the status of the first failure. */
int batch_run(const char *name, bool force, int (*run)(char **words))
{
	bool piped = !strcmp(name, "-");
	FILE *file = piped ? stdin : fopen(name, "re");
	struct buf command = { 0 };
	const char *outer_file = cli.file;
	unsigned int lines = 0, outer_line = cli.line;
	struct stat whole = { 0 };
	size_t done = 0;
	int status = 0;

	if (!file)
		return cli_error(EXIT_USAGE, "cannot open \"%s\": %s", name,
				 strerror(errno));

	/* A pipe has no size, and so no progress. */
	fstat(fileno(file), &whole);
	cli.file = piped ? "stdin" : name;
	while (!status || force) {
		int result;

		cli.line = lines + 1;
		if (!batch_read(file, &command, &lines))
			break;
		done = MIN(done + command.len, (size_t)whole.st_size);
		result = batch_run_command(&command, run);
		status = status ?: result;
		/* A program at the other end of a pipe waits for it. */
		fflush(stdout);
		progress_show("reading", done, whole.st_size);
	}
	progress_end();
	cli.file = outer_file;
	cli.line = outer_line;

	if (ferror(file))
		status = cli_error(EXIT_USAGE, "cannot read \"%s\": %s", name,
				   strerror(errno));
	if (!piped)
		fclose(file);
	buf_free(&command);
	return status;
}
