// SPDX-License-Identifier: GPL-2.0
/* The commands that turn one setup into the other. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/base/print.h"
#include "saved.h"

/* Each takes a dry run of the whole batch. */
#define MAX_REFUSALS 10

/**
 * struct step - a command, or for a session with keys several
 * @command: its lines
 * @undo: what reverses it; only the router's have one
 * @item: its object, in the file if it is there
 * @edits_end: how many edits the batch has up to and with its own
 * @refused: the module has refused it, and it is left out
 */
struct step {
	char *command;
	char *undo;
	const struct item *item;
	size_t edits_end;
	bool refused;
};

static struct bfd_batch batch;

static struct steps {
	struct step *list;
	size_t count;
} stages[STAGES];

#define for_each_step(step, stage)                                         \
	for (size_t i_ = 0;                                                \
	     i_ < stages[stage].count && (step = &stages[stage].list[i_]); \
	     i_++)

static void add_step(enum stage stage, const struct item *item, char *command,
		     char *undo)
{
	struct steps *steps = &stages[stage];

	steps->list = xgrow(steps->list, steps->count, sizeof(*steps->list));
	steps->list[steps->count++] =
		(struct step){ .command = command, .undo = undo, .item = item };
}

/* For BFD. */
void plan_step(enum stage stage, const struct item *item, char *command)
{
	add_step(stage, item, command, NULL);
}

static char *undo_by(enum kind kind, const char *verb, const struct item *item)
{
	return kind >= KIND_PORT ? item_command(kind, verb, item) : NULL;
}

/* One of the file's, unless the module has it just so. */
void plan_change(enum stage stage, enum kind kind, const struct item *item)
{
	const struct item *old = item->twin;

	if (!old)
		add_step(stage, item, item_command(kind, "add", item),
			 undo_by(kind, "del", item));
	else if (old->outdated || strcmp(old->body, item->body))
		add_step(stage, item, item_command(kind, "replace", item),
			 undo_by(kind, "replace", old));
}

void plan_removal(enum stage stage, enum kind kind, const struct item *item)
{
	add_step(stage, item, item_command(kind, "del", item),
		 undo_by(kind, "add", item));
}

static int print_command(char **words)
{
	struct buf text = { 0 };
	char *command, **word;

	for (word = words; *word; word++)
		batch_quote(&text,
			    word > words && !strcmp(word[-1], "key-hex") ?
				    "..." :
				    *word);
	command = buf_text(&text);
	print_record_begin();
	print_string("command", "", command + 1);
	if (cli.line)
		print_number("line", NULL, cli.line);
	else
		print_string("line", NULL, NULL);
	print_record_end();
	free(command);
	return 0;
}

void plan_print(void)
{
	const struct step *step;
	enum stage stage;

	print_list_begin();
	for (stage = 0; stage < STAGES; stage++)
		for_each_step(step, stage) {
			cli.line = step->item->line;
			batch_run_text(step->command, print_command);
		}
	print_list_end(true);
}

/* Messages name the line of @step, which may be NULL, if it has one. */
static void point_at(const struct step *step, const char *file)
{
	cli.line = step ? step->item->line : 0;
	cli.file = cli.line ? file : NULL;
}

static struct step *step_of_edit(size_t edit)
{
	struct step *step;
	enum stage stage;

	for (stage = 0; stage < STAGE_PORT; stage++)
		for_each_step(step, stage)
			if (edit < step->edits_end)
				return step;
	return NULL;
}

static void warn_of_edit(size_t edit, const char *text, void *file)
{
	const struct step *step = step_of_edit(edit);

	point_at(step, file);
	cli_error(0, "warning:%s%s %s", step ? step->item->name : "",
		  step ? ":" : "", text);
}

static int gather(const char *file)
{
	struct step *step;
	enum stage stage;
	int status = 0;

	bfd_batch_free(&batch);
	cli.gathered = &batch;
	for (stage = 0; stage < STAGE_PORT; stage++)
		for_each_step(step, stage) {
			point_at(step, file);
			if (!step->refused)
				keep_failure(&status,
					     batch_run_text(step->command,
							    cli_run));
			step->edits_end = batch.count;
		}
	cli.gathered = NULL;
	return status;
}

/* Returns an EXIT_*. */
static int call_batch(bool dry_run, const char *file)
{
	struct step *step = NULL;
	struct error err;
	int status;

	batch.warn = dry_run ? NULL : warn_of_edit;
	batch.arg = (void *)file;
	status = bfd_batch_call(&cli.nl, &batch, dry_run, &err);
	if (status)
		step = step_of_edit(batch.blamed);
	point_at(step, file);
	if (!step)
		return cli_result(status, &err);
	step->refused = true;
	return cli_error(EXIT_REFUSED, "%s:%s%s%s", err.text, step->item->name,
			 step->item->body,
			 status == -ENODEV ? MAY_WAIT_HINT : "");
}

/* Have the module check the changes of BFD. It names one fault at a time. */
int plan_check(void)
{
	const char *file = cli.file;
	int tries = 0, result, status = 0;

	do {
		batch.blamed = BFD_BATCH_NO_EDIT;
		result = gather(file) ?: call_batch(true, file);
		keep_failure(&status, result);
	} while (result && step_of_edit(batch.blamed) &&
		 ++tries < MAX_REFUSALS);
	cli.file = file;
	return status;
}

/* The first @done of the router's steps. */
static int roll_back(size_t done, bool whole)
{
	enum stage stage = STAGE_PORT;

	cli.file = NULL;
	for (; done > stages[stage].count; stage++)
		done -= stages[stage].count;
	for (;; done = stages[--stage].count) {
		while (done--)
			whole &= !batch_run_text(stages[stage].list[done].undo,
						 cli_run);
		if (stage == STAGE_PORT)
			break;
	}
	return cli_error(EXIT_REFUSED,
			 whole ? "the configuration is as it was" :
				 "some changes could not be undone");
}

static bool is_interrupted(void)
{
	sigset_t pending;

	sigpending(&pending);
	return sigismember(&pending, SIGINT) ||
	       sigismember(&pending, SIGTERM) || sigismember(&pending, SIGHUP);
}

/* Returns false after a failure. Either way it counts the steps that are @done. */
static bool run_router(size_t *done, const char *file)
{
	const struct step *step;
	enum stage stage;
	size_t total = 0;

	for (stage = STAGE_PORT; stage < STAGES; stage++)
		total += stages[stage].count;
	for (stage = STAGE_PORT; stage < STAGES; stage++)
		for_each_step(step, stage) {
			progress_show("applying", *done, total);
			point_at(step, file);
			if (is_interrupted() ||
			    batch_run_text(step->command, cli_run))
				return false;
			++*done;
		}
	return !is_interrupted();
}

/* BFD comes last, since nothing undoes its batch. But in a module of version 0.1,
 * a next hop cannot wait for its session.
 */
static int run_all(bool module_is_old)
{
	const char *file = cli.file;
	size_t done = 0;

	if (module_is_old) {
		int status = call_batch(false, file);

		if (status || run_router(&done, file))
			return status;
		return roll_back(done, !batch.count);
	}
	cli.gathered = &batch;
	if (run_router(&done, file) && !call_batch(false, file))
		return 0;
	return roll_back(done, true);
}

/* After plan_check(). A signal waits until what has been done is undone. */
int plan_run(bool module_is_old)
{
	bool json = cli.json;
	sigset_t held, usual;
	int status;

	sigemptyset(&held);
	sigaddset(&held, SIGINT);
	sigaddset(&held, SIGTERM);
	sigaddset(&held, SIGHUP);
	sigaddset(&held, SIGPIPE);
	sigprocmask(SIG_BLOCK, &held, &usual);
	cli.json = false;
	status = run_all(module_is_old);
	cli.gathered = NULL;
	progress_end();
	cli.json = json;
	sigprocmask(SIG_SETMASK, &usual, NULL);
	return status;
}

void plan_free(void)
{
	struct step *step;
	enum stage stage;

	for (stage = 0; stage < STAGES; stage++) {
		for_each_step(step, stage) {
			explicit_bzero(step->command, strlen(step->command));
			free(step->command);
			free(step->undo);
		}
		free(stages[stage].list);
		stages[stage] = (struct steps){ 0 };
	}
	bfd_batch_free(&batch);
}
