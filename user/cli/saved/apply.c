// SPDX-License-Identifier: GPL-2.0
/* kfe apply. */
#include <string.h>

#include "saved.h"

static const char help[] =
	"Usage: kfe [-j] [-d] apply FILE|- [dry-run]\n"
	"\n"
	"Makes the static configuration that of FILE, which is as \"kfe save\" prints it.\n"
	"The whole file is checked first. Only what differs is changed, and other owners'\n"
	"objects are left alone. dry-run prints the commands that it would take; -d\n"
	"prints those that it took.\n";

/* Each reports its faults, whatever the others have found. */
static int plan(void)
{
	int sessions = sessions_plan();
	int router = router_plan();
	int unsolicited = listeners_plan(KIND_UNSOLICITED);
	int reflectors = listeners_plan(KIND_REFLECTOR);

	/* After the sessions, which say what profiles must stay. */
	profiles_plan();
	global_plan();
	sessions_forget();
	return sessions ?: router ?: unsolicited ?: reflectors;
}

int apply_run(char **words)
{
	const char *file = NULL, *outer_file = cli.file;
	unsigned int outer_line = cli.line;
	bool dry_run = false;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	for (; *words; words++) {
		if (!strcmp(*words, "dry-run") || !strcmp(*words, "--dry-run"))
			dry_run = true;
		else if (file)
			return cli_no_more(words, help);
		else
			file = *words;
	}
	if (!file)
		return cli_error(EXIT_USAGE, "a FILE is required");

	status = setup_read_file(file) ?: plan();
	if (!status && !dry_run)
		status = plan_run();
	if (!status && (dry_run || cli.details || cli.json))
		plan_print();
	plan_free();
	setup_free();
	cli.file = outer_file;
	cli.line = outer_line;
	return status;
}
