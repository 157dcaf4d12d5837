// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/base/cli.h"
#include "hook.h"

struct strings {
	char **list;
	size_t count;
};

static bool can_run(const char *path)
{
	struct stat file;

	return !stat(path, &file) && S_ISREG(file.st_mode) &&
	       !access(path, X_OK);
}

static bool is_on_path(const char *name)
{
	const char *folders = getenv("PATH") ?: "/bin:/usr/bin";
	bool found = false;
	int len;

	do {
		struct buf text = { 0 };
		char *path;

		len = strcspn(folders, ":");
		buf_printf(&text, "%.*s%s%s", len, folders, len ? "/" : "",
			   name);
		path = buf_text(&text);
		found = can_run(path);
		free(path);
		folders += len;
	} while (!found && *folders++);
	return found;
}

/* Now, rather than when a link has failed. */
int hook_check(const struct hook *hook)
{
	const char *name = hook->command[0];

	if (!name)
		return cli_error(EXIT_USAGE, "\"exec\" needs a program");
	if (strchr(name, '/') ? !can_run(name) : !is_on_path(name))
		return cli_error(EXIT_USAGE,
				 "\"%s\" is no program that can be run", name);
	return 0;
}

static void add(struct strings *strings, char *text)
{
	strings->list = xgrow(strings->list, strings->count, sizeof(text));
	strings->list[strings->count++] = text;
}

/* A null is empty, and a list has commas. */
static void put_value(struct buf *text, struct json_object *value)
{
	size_t i;

	if (!json_object_is_type(value, json_type_array)) {
		buf_printf(text, "%s", json_object_get_string(value) ?: "");
		return;
	}
	for (i = 0; i < json_object_array_length(value); i++)
		buf_printf(text, "%s%s", i ? "," : "",
			   json_object_get_string(
				   json_object_array_get_idx(value, i)));
}

static void add_members(struct strings *variables, const char *prefix,
			struct json_object *object)
{
	json_object_object_foreach(object, key, value) {
		struct word name = { "" };
		struct buf text = { 0 };
		char *at;

		str_append(name.text, sizeof(name.text), "%s_%s", prefix, key);
		for (at = name.text; *at; at++)
			*at = toupper(*at);
		if (json_object_is_type(value, json_type_object)) {
			add_members(variables, name.text, value);
			continue;
		}
		buf_printf(&text, "%s=", name.text);
		put_value(&text, value);
		add(variables, buf_text(&text));
	}
}

/* The first of two with one name would not win in every program. */
static void inherit(struct strings *variables)
{
	size_t i, ours = variables->count;
	char **variable;

	for (variable = environ; *variable; variable++) {
		size_t len = strcspn(*variable, "=") + 1;

		for (i = 0;
		     i < ours && strncmp(variables->list[i], *variable, len);
		     i++)
			;
		if (i == ours)
			add(variables, xstrdup(*variable));
	}
	add(variables, NULL);
}

/* In a process group of its own, so that a timeout ends all of it. */
static int spawn(pid_t *child, char **command, char **variables,
		 const sigset_t *mask)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	int error;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null",
					 O_RDONLY, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, mask);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP |
						      POSIX_SPAWN_SETSIGMASK);
	error = posix_spawnp(child, command[0], &files, &attributes, command,
			     variables);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
	return error;
}

static void await(const struct hook *hook, pid_t child, const sigset_t *ended)
{
	uint64_t now, deadline_us = now_us() + hook->timeout_us;
	const char *name = hook->command[0];
	int status = 0;

	while (!waitpid(child, &status, WNOHANG)) {
		now = now_us();
		if (now >= deadline_us) {
			kill(-child, SIGKILL);
			waitpid(child, NULL, 0);
			cli_error(0, "warning: %s was ended after %s", name,
				  format_time(hook->timeout_us).text);
			return;
		}
		sigtimedwait(ended, NULL,
			     &(struct timespec){ (deadline_us - now) / 1000000,
						 (deadline_us - now) % 1000000 *
							 1000 });
	}
	if (WIFSIGNALED(status))
		cli_error(0, "warning: %s: %s", name,
			  strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status))
		cli_error(0, "warning: %s exited with %d", name,
			  WEXITSTATUS(status));
}

void hook_run(const struct hook *hook, struct json_object *event)
{
	struct strings variables = { 0 };
	sigset_t ended, usual;
	pid_t child;
	int error;

	add_members(&variables, "KFE", event);
	inherit(&variables);
	json_object_put(event);

	/* Were it ignored, there would be neither a signal nor a status. */
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&ended);
	sigaddset(&ended, SIGCHLD);
	sigprocmask(SIG_BLOCK, &ended, &usual);
	error = spawn(&child, hook->command, variables.list, &usual);
	if (error)
		cli_error(0, "warning: cannot run %s: %s", hook->command[0],
			  strerror(error));
	else
		await(hook, child, &ended);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	while (variables.count)
		free(variables.list[--variables.count]);
	free(variables.list);
}
