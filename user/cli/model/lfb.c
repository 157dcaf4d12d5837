// SPDX-License-Identifier: GPL-2.0
/* kfe lfb: its commands, and those that are about classes. */
#include <stdio.h>
#include <string.h>

#include "cli/base/print.h"
#include "lfb.h"

const char lfb_help[] =
	"Usage: kfe lfb show [PATH]\n"
	"       kfe lfb get|del PATH\n"
	"       kfe lfb set PATH VALUE\n"
	"       kfe lfb graph [dot]\n"
	"       kfe lfb trace dev IF from ADDR to ADDR [proto tcp|udp|icmp|N] [sport N]\n"
	"                     [dport N] [ttl N] [size N] [df] [vlan N] [dmac MAC]\n"
	"       kfe lfb check FILE [xml-dir DIR]\n"
	"       kfe lfb describe [CLASS [version VERSION]] [xml-dir DIR] [file FILE]\n"
	"\n"
	"PATH := Class[.instance]/Component[row]/Field, in this network namespace\n"
	"VALUE is a scalar or JSON.\n"
	"\n"
	"show       lists the datapath's LFBs; -s adds their counters\n"
	"graph      prints them with their links and counters, or for Graphviz\n"
	"trace      shows the way that such a packet would take, and sends nothing\n"
	"check      reads an LFB library, and says \"file:line: cause\" if it is wrong\n"
	"describe   shows a class, given by name or number, or lists them all;\n"
	"           -d adds each synopsis\n"
	"\n"
	"xml-dir    the class directory, instead of the one installed\n"
	"file       take the classes from this file\n";

static void print_class(const struct lfb_class *class)
{
	print_record_begin();
	print_string("name", "class", class->name);
	print_number("id", "id", class->id);
	print_string("version", "version", class->version);
	if (cli.details && class->synopsis)
		print_line("");
	print_string("synopsis", cli.details ? "" : NULL, class->synopsis);
	print_record_end();
}

static void print_classes(const struct lfb_model *model)
{
	const struct lfb_class *class;

	print_table_begin("name id version");
	for (class = model->classes; class; class = class->next)
		print_class(class);
	print_list_end(true);
}

/* Bare, as a compiler's are, so that an editor can go to the line. */
static void print_diagnostic(const char *text)
{
	struct error copy;

	error_format(&copy, "%s", text);
	fflush(stdout);
	fprintf(stderr, "%s\n", utf8_mask_controls(copy.text));
}

static int lfb_check(char **words)
{
	struct lfb_model model = { .warn = print_diagnostic };
	const char *dir = NULL;
	const struct cli_keyword keywords[] = { KEYWORD("xml-dir", &dir),
						{ 0 } };
	struct error err;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, lfb_help);
	if (!words[0])
		return cli_error(EXIT_USAGE, "\"check\" needs a FILE");
	if (cli_keywords(words + 1, keywords))
		return EXIT_USAGE;
	if (lfb_model_load_file(&model, words[0], dir, &err)) {
		print_diagnostic(err.text);
		return EXIT_REFUSED;
	}
	print_classes(&model);
	lfb_model_free(&model);
	return 0;
}

static int describe_class(const struct lfb_model *model, const char *word,
			  const char *version)
{
	struct lfb_choice choice = { .version = version };
	const struct lfb_class *class;
	struct json_object *json;
	struct error err;

	if (parse_u32(word, 1, UINT32_MAX, &choice.id, &err))
		choice.name = word;
	class = lfb_class_for(model, choice.id);
	if (class)
		choice.id = class->id;
	class = lfb_class_find(model, &choice);
	if (!class) {
		error_format(&err,
			     "class \"%.64s\"%s%.16s is not one of:", word,
			     version ? " version " : "", version ?: "");
		for (class = model->classes; class; class = class->next)
			str_append(err.text, sizeof(err.text), " %s %s%s",
				   class->name, class->version,
				   class->next ? "," : "");
		return cli_error(EXIT_REFUSED, "%s", err.text);
	}
	json = lfb_class_to_json(class);
	if (cli.json)
		print_value(json);
	else
		lfb_class_print(json);
	json_object_put(json);
	return 0;
}

static int lfb_describe(char **words)
{
	const char *name = NULL, *version = NULL, *dir = NULL, *file = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("version", &version),
		KEYWORD("xml-dir", &dir),
		KEYWORD("file", &file),
		{ 0 },
	};
	struct lfb_model model = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, lfb_help);
	if (words[0] && strcmp(words[0], "xml-dir") && strcmp(words[0], "file"))
		name = *words++;
	if (cli_keywords(words, keywords + !name))
		return EXIT_USAGE;

	status = file ? lfb_model_load_file(&model, file, dir, &err) :
			lfb_model_load_dir(&model, dir, &err);
	if (status)
		return cli_error(EXIT_REFUSED, "%s", err.text);
	if (name)
		status = describe_class(&model, name, version);
	else
		print_classes(&model);
	lfb_model_free(&model);
	return status;
}

static int lfb_show(char **words)
{
	return words[0] ? lfb_get(words) : lfb_list();
}

int lfb_run(char **words)
{
	static const struct command commands[] = {
		{ "show", lfb_show },
		{ "get", lfb_get },
		{ "set", lfb_set },
		{ "del", lfb_del },
		{ "graph", lfb_graph },
		{ "trace", lfb_trace },
		{ "describe", lfb_describe },
		{ "check", lfb_check },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe lfb", lfb_help, words);
}
