// SPDX-License-Identifier: GPL-2.0
/* kfe lfb: the LFB classes. */
#include <stdio.h>
#include <string.h>

#include "lfb.h"
#include "cli/print.h"

static const char help[] =
	"Usage: kfe lfb check FILE [xml-dir DIR]\n"
	"       kfe lfb describe [CLASS [version VERSION]] [xml-dir DIR] [file FILE]\n"
	"\n"
	"check      reads an LFB library, and says \"file:line: cause\" if it is wrong\n"
	"describe   shows a class, given by name or number, or lists them all;\n"
	"           -d adds each synopsis\n"
	"\n"
	"xml-dir    the class directory, instead of the one installed\n"
	"file       take the classes from this file\n";

int lfb_keywords(char **words, const struct lfb_keyword *keywords)
{
	const struct lfb_keyword *keyword;

	for (; *words; words += 2) {
		char known[64] = "";

		for (keyword = keywords;
		     keyword->name && strcmp(keyword->name, *words); keyword++)
			str_append(known, sizeof(known), " %s", keyword->name);
		if (!keyword->name)
			return cli_error(EXIT_USAGE, "\"%s\" is not one of:%s",
					 *words, known);
		if (!words[1])
			return cli_error(EXIT_USAGE, "\"%s\" needs a value",
					 *words);
		if (*keyword->value)
			return cli_error(EXIT_USAGE, "\"%s\" is given twice",
					 *words);
		*keyword->value = words[1];
	}
	return 0;
}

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

	print_list_begin();
	for (class = model->classes; class; class = class->next)
		print_class(class);
	print_list_end(true);
}

/* Bare, as a compiler's are, so that an editor can go to the line. */
static void print_diagnostic(const char *text)
{
	fflush(stdout);
	fprintf(stderr, "%s\n", text);
}

static int lfb_check(char **words)
{
	struct lfb_model model = { .warn = print_diagnostic };
	const char *dir = NULL;
	const struct lfb_keyword keywords[] = { { "xml-dir", &dir }, { 0 } };
	struct error err;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (!words[0])
		return cli_error(EXIT_USAGE, "\"check\" needs a FILE");
	if (lfb_keywords(words + 1, keywords))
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
	const struct lfb_keyword keywords[] = {
		{ "version", &version },
		{ "xml-dir", &dir },
		{ "file", &file },
		{ 0 },
	};
	struct lfb_model model = { 0 };
	struct error err;
	int status;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (words[0] && strcmp(words[0], "xml-dir") && strcmp(words[0], "file"))
		name = *words++;
	if (lfb_keywords(words, keywords + !name))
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

int lfb_run(char **words)
{
	static const struct command commands[] = {
		{ "describe", lfb_describe },
		{ "check", lfb_check },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe lfb", help, words);
}
