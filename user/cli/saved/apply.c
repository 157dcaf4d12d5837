// SPDX-License-Identifier: GPL-2.0
/* kfe apply. */
#include <errno.h>
#include <string.h>

#include "saved.h"

static const char help[] =
	"Usage: kfe [-j] [-d] apply FILE|- [dry-run] [may-wait]\n"
	"\n"
	"Makes the static configuration that of FILE, which is as \"kfe save\" prints it.\n"
	"The whole file is checked first. Only what differs is changed, and other owners'\n"
	"objects are left alone. dry-run prints the commands that it would take; -d\n"
	"prints those that it took. With may-wait, as at boot, an object whose interface\n"
	"is missing is made all the same, and waits for it.\n";

/* Each reports its faults, whatever the others have found. */
static int plan(void)
{
	int sessions = sessions_plan();
	int router = router_plan();
	int unsolicited = listeners_plan(KIND_UNSOLICITED);
	int reflectors = listeners_plan(KIND_REFLECTOR);
	int module;

	/* After the sessions, which say what profiles must stay. */
	profiles_plan();
	global_plan();
	sessions_forget();
	module = plan_check();
	return sessions ?: router ?: unsolicited ?: reflectors ?: module;
}

static void let_all_wait(void)
{
	struct item *item;
	enum kind kind;

	for (kind = 0; kind < KINDS; kind++)
		for_each_item(item, &wanted, kind)
			item->may_wait = kind_may_wait(kind);
}

/* The file is read first, so that a slow pipe holds up no other run. */
static int apply(const char *file, bool dry_run, bool may_wait)
{
	int status = setup_read_file(file);
	struct kfe_nl lock = { 0 };
	bool module_is_old;

	if (status)
		return status;
	/* A module without the lock does not know may-wait either. */
	module_is_old = lock_take(&lock) == -EOPNOTSUPP;
	if (may_wait && !module_is_old)
		let_all_wait();
	status = setup_read_module() ?: setup_pair(file) ?: plan();
	if (!status && !dry_run)
		status = plan_run(module_is_old);
	kfe_nl_close(&lock);
	return status;
}

int apply_run(char **words)
{
	const char *file = NULL, *outer_file = cli.file;
	unsigned int outer_line = cli.line;
	bool dry_run = false, may_wait = false;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	for (; *words; words++) {
		if (!strcmp(*words, "dry-run") || !strcmp(*words, "--dry-run"))
			dry_run = true;
		else if (!strcmp(*words, "may-wait"))
			may_wait = true;
		else if (file)
			return cli_no_more(words, help);
		else
			file = *words;
	}
	if (!file)
		return cli_error(EXIT_USAGE, "a FILE is required");

	status = apply(file, dry_run, may_wait);
	if (!status && (dry_run || cli.details || cli.json))
		plan_print();
	plan_free();
	setup_free();
	cli.file = outer_file;
	cli.line = outer_line;
	return status;
}
