// SPDX-License-Identifier: GPL-2.0
/* The commands that turn one setup into the other. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/base/print.h"
#include "saved.h"

/* @line is that of the file, or 0 for a removal. */
struct step {
	char *command;
	char *undo;
	unsigned int line;
};

static struct steps {
	struct step *list;
	size_t count;
} stages[STAGES];

#define for_each_step(step, stage)                                         \
	for (size_t i_ = 0;                                                \
	     i_ < stages[stage].count && (step = &stages[stage].list[i_]); \
	     i_++)

void plan_step(enum stage stage, unsigned int line, char *command, char *undo)
{
	struct steps *steps = &stages[stage];

	steps->list = xgrow(steps->list, steps->count, sizeof(*steps->list));
	steps->list[steps->count++] = (struct step){ command, undo, line };
}

/* One of the file's, unless the module has it just so. */
void plan_change(enum stage stage, enum kind kind, const struct item *item)
{
	const struct item *old = item->twin;

	if (!old)
		plan_step(stage, item->line, item_command(kind, "add", item),
			  item_command(kind, "del", item));
	else if (old->outdated || strcmp(old->body, item->body))
		plan_step(stage, item->line,
			  item_command(kind, "replace", item),
			  item_command(kind, "replace", old));
}

void plan_removal(enum stage stage, enum kind kind, const struct item *item)
{
	plan_step(stage, 0, item_command(kind, "del", item),
		  item_command(kind, "add", item));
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
			cli.line = step->line;
			batch_run_text(step->command, print_command);
		}
	print_list_end(true);
}

/* All that came before @failed, which is of @stage. */
static int roll_back(enum stage stage, const struct step *failed, int status)
{
	size_t i = failed - stages[stage].list;
	bool whole = true;

	cli.file = NULL;
	for (;;) {
		while (i--) {
			const char *undo = stages[stage].list[i].undo;

			whole &= undo && !batch_run_text(undo, cli_run);
		}
		if (!stage)
			break;
		i = stages[--stage].count;
	}
	return cli_error(status, whole ? "the configuration is as it was" :
					 "some changes could not be undone");
}

static bool is_interrupted(void)
{
	sigset_t pending;

	sigpending(&pending);
	return sigismember(&pending, SIGINT) ||
	       sigismember(&pending, SIGTERM) || sigismember(&pending, SIGHUP);
}

static int run_all(void)
{
	const char *file = cli.file;
	const struct step *step;
	enum stage stage;
	size_t done = 0, total = 0;
	int status;

	for (stage = 0; stage < STAGES; stage++)
		total += stages[stage].count;
	for (stage = 0; stage < STAGES; stage++)
		for_each_step(step, stage) {
			progress_show("applying", done++, total);
			cli.file = step->line ? file : NULL;
			cli.line = step->line;
			status = is_interrupted() ?
					 EXIT_REFUSED :
					 batch_run_text(step->command, cli_run);
			if (status)
				return roll_back(stage, step, EXIT_REFUSED);
		}
	return 0;
}

/* A signal waits until what has been done is undone. */
int plan_run(void)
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
	status = run_all();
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
}
