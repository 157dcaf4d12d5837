// SPDX-License-Identifier: GPL-2.0
/* Choosing a command, and saying what went wrong. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"

struct cli cli;

int cli_error(int status, const char *fmt, ...)
{
	char text[2048] = "", *at;
	va_list args;

	if (cli.file)
		snprintf(text, sizeof(text) / 2, "%s:%u: ", cli.file, cli.line);
	at = text + strlen(text);
	va_start(args, fmt);
	vsnprintf(at, sizeof(text) / 2, fmt, args);
	va_end(args);
	/* What it quotes must neither forge a line nor drive the terminal. */
	utf8_mask_controls(text);
	fflush(stdout);
	progress_end();
	fprintf(stderr, "kfe: %s%s\n", text,
		utf8_has_no_break(text) ?
			" (a space in this is a no-break space)" :
			"");
	return status;
}

/* Report the outcome of kfe_nl_call(). */
int cli_result(int status, const struct error *err)
{
	if (status)
		return cli_error(EXIT_REFUSED, "%s", err->text);
	return err->text[0] ? cli_error(0, "warning: %s", err->text) : 0;
}

/* As bfd_call(), unless the request is gathered. */
int cli_call_bfd(struct nl_msg *request, bfd_info_fn *fn, struct error *err)
{
	if (!cli.gathered)
		return bfd_call(&cli.nl, request, fn, NULL, err);
	bfd_batch_add(cli.gathered, request);
	err->text[0] = '\0';
	return 0;
}

bool cli_wants_help(const char *word)
{
	return word && (!strcmp(word, "help") || !strcmp(word, "-h") ||
			!strcmp(word, "--help"));
}

/**
 * cli_dispatch() - run the command that the first word names
 * @commands: ends with an empty one; the first is the default
 * @level: the words so far, for messages
 * @help: the text for "help"
 * @words: the rest of the command line
 *
 * Return: the exit status.
 */
int cli_dispatch(const struct command *commands, const char *level,
		 const char *help, char **words)
{
	const struct command *command;
	char known[256] = "";

	if (!words[0])
		return commands->run(words);
	if (cli_wants_help(words[0])) {
		fputs(help, stdout);
		return 0;
	}
	for (command = commands; command->name; command++) {
		if (!strcmp(words[0], command->name))
			return command->run(words + 1);
		str_append(known, sizeof(known), "%s, ", command->name);
	}
	return cli_error(EXIT_USAGE,
			 "\"%s\" is unknown; after \"%s\" come %shelp%s",
			 words[0], level, known,
			 list_suggest(known, words[0]).text);
}

/* Answer a word where a command takes none. */
int cli_no_more(char **words, const char *help)
{
	if (!cli_wants_help(words[0]))
		return cli_error(EXIT_USAGE, "\"%s\" is one word too many",
				 words[0]);
	fputs(help, stdout);
	return 0;
}

/* Returns an EXIT_*. Each value starts as NULL. */
int cli_keywords(char **words, const struct cli_keyword *keywords)
{
	const struct cli_keyword *keyword;

	for (; *words; words++) {
		char known[128] = "";

		for (keyword = keywords;
		     keyword->name && strcmp(keyword->name, *words); keyword++)
			str_append(known, sizeof(known), " %s", keyword->name);
		if (!keyword->name)
			return cli_error(EXIT_USAGE,
					 "\"%s\" is not one of:%s%s", *words,
					 known,
					 list_suggest(known, *words).text);
		if (!keyword->bare && !words[1])
			return cli_error(EXIT_USAGE, "\"%s\" needs a value",
					 *words);
		if (*keyword->value)
			return cli_error(EXIT_USAGE, "\"%s\" is given twice",
					 *words);
		*keyword->value = keyword->bare ? *words : *++words;
	}
	return 0;
}

/* Returns an EXIT_*. A @text of NULL leaves @number as it is. */
int cli_number(const char *keyword, const char *text, uint32_t min,
	       uint32_t max, uint32_t *number)
{
	struct error err;

	if (text && parse_u32(text, min, max, number, &err))
		return cli_error(EXIT_USAGE, "%s: %s", keyword, err.text);
	return 0;
}

bool cli_is_object(const char *word)
{
	const struct command *object = cli.objects;

	while (object->name && strcmp(object->name, word))
		object++;
	return object->name;
}

int cli_run(char **words)
{
	return cli_dispatch(cli.objects, "kfe", cli.help, words);
}
