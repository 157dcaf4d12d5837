/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_CLI_H
#define KFE_CLI_H

#include "lib/netlink/bfd-batch.h"
#include "lib/netlink/bfd.h"
#include "terminal.h"

#define EXIT_REFUSED 2

#define MAY_WAIT_HINT "; to wait for it, add \"may-wait\""

/**
 * struct cli - what all commands share
 * @objects: the first word of each command
 * @help: the text of "kfe help"
 * @json: -j
 * @pretty: -p
 * @stats: -s
 * @details: -d
 * @timestamps: -t
 * @brief: -br
 * @color: the output gets colours
 * @file: the batch being run, or NULL
 * @line: the line in @file
 * @nl: the connection to the module
 * @gathered: if not NULL, it takes the changes of BFD, which are made later
 */
extern struct cli {
	const struct command *objects;
	const char *help;
	bool json;
	bool pretty;
	bool stats;
	bool details;
	bool timestamps;
	bool brief;
	bool color;
	const char *file;
	unsigned int line;
	struct kfe_nl nl;
	struct bfd_batch *gathered;
} cli;

/* @run gets the words that follow @name, up to a NULL; it returns an EXIT_*. */
struct command {
	const char *name;
	int (*run)(char **words);
};

/* A word that takes a value, unless it is @bare. A list ends with an empty one. */
struct cli_keyword {
	const char *name;
	const char **value;
	bool bare;
};

#define KEYWORD(word, place)                     \
	{                                        \
		.name = (word), .value = (place) \
	}

int cli_error(int status, const char *fmt, ...) __printf(2, 3);
int cli_result(int status, const struct error *err);
int cli_call_bfd(struct nl_msg *request, bfd_info_fn *fn, struct error *err);
bool cli_wants_help(const char *word);
int cli_no_more(char **words, const char *help);
int cli_dispatch(const struct command *commands, const char *level,
		 const char *help, char **words);
int cli_keywords(char **words, const struct cli_keyword *keywords);
int cli_number(const char *keyword, const char *text, uint32_t min,
	       uint32_t max, uint32_t *number);
bool cli_is_object(const char *word);
int cli_run(char **words);

void batch_quote(struct buf *text, const char *word);
int batch_run_text(const char *text, int (*run)(char **words));
int batch_run(const char *file, bool force, int (*run)(char **words));
int apply_run(char **words);
int bfd_run(char **words);
int fe_run(char **words);
int fe_decode(char **words);
int lfb_run(char **words);
int metrics_run(char **words);
int monitor_run(char **words);
int nexthop_run(char **words);
int port_run(char **words);
int route_run(char **words);
int save_run(char **words);

#endif /* KFE_CLI_H */
