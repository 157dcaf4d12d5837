// SPDX-License-Identifier: GPL-2.0
/* Output for a person at a terminal: safe text, colours and progress. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli.h"

#define PROGRESS_AFTER_US 500000
#define PROGRESS_EVERY_US 100000

/* Those of ip(8). */
enum color {
	PLAIN,
	RED = 31,
	GREEN,
	YELLOW,
	BLUE,
	MAGENTA,
	CYAN
};

static uint64_t progress_due_us;
static bool progress_is_shown;

static bool is_terminal(int fd)
{
	return isatty(fd) && strcmp(getenv("TERM") ?: "dumb", "dumb");
}

/* Returns an EXIT_*. */
int terminal_choose_color(const char *when)
{
	if (!list_has("always never auto", when))
		return cli_error(EXIT_USAGE,
				 "-color: \"%s\" is not always, never or auto",
				 when);
	cli.color = !strcasecmp(when, "always") ||
		    (!strcasecmp(when, "auto") && is_terminal(STDOUT_FILENO) &&
		     !*(getenv("NO_COLOR") ?: ""));
	return 0;
}

static enum color color_of(const char *key, const char *text)
{
	if (!strcmp(key, "dev"))
		return CYAN;
	if (list_has("peer local via prefix address", key))
		return strchr(text, ':') ? BLUE : MAGENTA;
	if (!list_has("state prev_state remote_state health", key))
		return PLAIN;
	if (list_has("up good associated", text))
		return GREEN;
	return list_has("down failed failing gone", text) ? RED : YELLOW;
}

/* Names from the kernel, a file or a peer must not drive the terminal. */
static void put_masked(const char *text)
{
	bool is_control;
	size_t len;

	for (; *text; text += len) {
		len = utf8_next(text, &is_control);
		if (is_control)
			putchar('?');
		else
			fwrite_unlocked(text, 1, len, stdout);
	}
}

/* For a part of a line. */
void terminal_printf(const char *fmt, ...)
{
	va_list args;
	char *text;
	int len;

	va_start(args, fmt);
	len = vasprintf(&text, fmt, args);
	va_end(args);
	terminal_put(NULL, must(len < 0 ? NULL : text));
	free(text);
}

/* Print a value in the colour of its JSON @key, which may be NULL. */
void terminal_put(const char *key, const char *text)
{
	enum color color = cli.color && key ? color_of(key, text) : PLAIN;

	if (progress_is_shown)
		progress_end();
	if (color)
		printf("\033[%dm", color);
	put_masked(text);
	if (color)
		fputs("\033[0m", stdout);
}

void progress_show(const char *what, size_t done, size_t total)
{
	uint64_t now = now_us();

	if (!progress_due_us)
		progress_due_us = is_terminal(STDERR_FILENO) &&
						  !(cli.json &&
						    isatty(STDOUT_FILENO)) ?
					  now + PROGRESS_AFTER_US :
					  UINT64_MAX;
	if (now < progress_due_us || !total)
		return;
	progress_due_us = now + PROGRESS_EVERY_US;
	progress_is_shown = true;
	fprintf(stderr, "\rkfe: %s, %zu%%\033[K", what, 100 * done / total);
}

void progress_end(void)
{
	if (progress_is_shown)
		fputs("\r\033[K", stderr);
	progress_is_shown = false;
	progress_due_us = 0;
}
