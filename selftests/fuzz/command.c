// SPDX-License-Identifier: GPL-2.0
/* A batch of commands, which is then also a file for "kfe apply". */
#include "fuzz.h"

#include "cli/cli.h"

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

void fuzz_start(void)
{
}

void fuzz_one(struct span input)
{
	char *words[] = { (char *)fuzz_file(input), NULL };

	cli.json = input.len % 2;
	batch_run(words[0], true, run);
	apply_run(words);
}
