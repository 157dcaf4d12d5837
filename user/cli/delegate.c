// SPDX-License-Identifier: GPL-2.0
/* The commands of model/ need libxml2 and libpcap, whose loading would triple
 * the cost of every "kfe bfd". So kfe leaves them to kfe-model, which is the
 * same program with model/ in place of this file.
 */
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/base/cli.h"

static int spawn(char **argv)
{
	int status, error;
	pid_t child;

	fflush(stdout);
	error = posix_spawn(&child, argv[0], NULL, NULL, argv, environ);
	if (error)
		return cli_error(EXIT_REFUSED, "cannot run %s: %s", argv[0],
				 strerror(error));
	if (waitpid(child, &status, 0) < 0 || !WIFEXITED(status))
		return EXIT_REFUSED;
	if (WEXITSTATUS(status) && cli.file)
		cli_error(0, "the command failed");
	return WEXITSTATUS(status);
}

static int delegate(char *object, char *command, char **words)
{
	char *front[] = {
		path_from_program("../libexec/kfe-model"),
		cli.json ? "-j" : NULL,
		cli.pretty ? "-p" : NULL,
		cli.stats ? "-s" : NULL,
		cli.details ? "-d" : NULL,
		cli.timestamps ? "-t" : NULL,
		cli.brief ? "-br" : NULL,
		cli.color ? "-color" : "-color=never",
		object,
		command,
	};
	size_t i, count = 0, more = 0;
	char **argv;
	int status;

	while (words[more])
		more++;
	argv = xzalloc((ARRAY_SIZE(front) + more + 1) * sizeof(*argv));
	for (i = 0; i < ARRAY_SIZE(front); i++)
		if (front[i])
			argv[count++] = front[i];
	memcpy(argv + count, words, more * sizeof(*argv));
	/* It cannot clear our progress line; these two print nothing. */
	if (!list_has("set del", words[0] ?: ""))
		progress_end();
	status = spawn(argv);
	free(front[0]);
	free(argv);
	return status;
}

int lfb_run(char **words)
{
	return delegate("lfb", NULL, words);
}

int fe_decode(char **words)
{
	return delegate("fe", "decode", words);
}
