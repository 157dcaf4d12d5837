// SPDX-License-Identifier: GPL-2.0
/* A batch of commands, which is then also a file for "kfe apply". */
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

#include "cli/base/cli.h"

/* Not those that read a file of the input's choice, or load every class. */
static int run(char **words)
{
	const char *verb = words[1] ?: "";

	if (!strcmp(words[0], "apply") ||
	    (!strcmp(words[0], "lfb") && strcmp(verb, "trace")) ||
	    (!strcmp(words[0], "fe") && list_has("decode transact", verb)))
		return 0;
	return cli_run(words);
}

static char *quoted_word;

static int compare(char **words)
{
	assert(!strcmp(words[0], quoted_word) && !words[1]);
	return EXIT_REFUSED;
}

/* What "kfe save" writes for any word is safe to print, and reads back. */
static void quote_and_read(struct span input)
{
	struct buf text = { 0 };
	char *line, *masked;

	buf_put(&text, input.data, input.len);
	quoted_word = buf_text(&text);
	batch_quote(&text, quoted_word);
	line = buf_text(&text);
	masked = utf8_mask_controls(xstrdup(line));
	assert(!strcmp(masked, line));
	assert(batch_run_text(line, compare) == EXIT_REFUSED);
	free(masked);
	free(line);
	free(quoted_word);
}

int kfe_main(int argc, char **argv);

/* An empty batch sets the command up. */
void fuzz_start(void)
{
	static char *words[] = { "kfe", "-b", "/dev/null", NULL };

	assert(!kfe_main(ARRAY_SIZE(words) - 1, words));
}

void fuzz_one(struct span input)
{
	char *words[] = { (char *)fuzz_file(input), NULL };

	quote_and_read(input);
	cli.json = input.len % 2;
	batch_run(words[0], true, run);
	apply_run(words);
}
