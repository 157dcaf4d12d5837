/* SPDX-License-Identifier: GPL-2.0 */
/* The daemons' files: Documentation/configuration.rst. */
#ifndef KFE_CONFIG_H
#define KFE_CONFIG_H

#include "lib/base/util.h"

struct json_object;

/**
 * struct config_line - a setting, or the header of a section
 * @number: of the line; 0 for an option of the command line
 * @section: the section's name, in lower case
 * @argument: what follows that name, or ""
 * @key: in lower case; NULL at a header
 * @value: without the blanks, quotes and comment around it; never empty
 */
struct config_line {
	unsigned int number;
	const char *section;
	const char *argument;
	const char *key;
	const char *value;
};

typedef int config_fn(const struct config_line *line, struct error *err);

/* Only the keys of @repeating, a list with blanks, may come twice in a section.
 * Returns 0, or -EINVAL with "file:line: cause".
 */
int config_read(const char *file, const char *repeating, config_fn *fn,
		struct error *err);

int config_parse_value(const char *text, struct json_object **json,
		       struct error *err);
int config_parse_flag(const char *text, bool *flag, struct error *err);
/* @known lists the keys for the message. Returns -EINVAL. */
int config_unknown_key(const struct config_line *line, const char *known,
		       struct error *err);

#endif /* KFE_CONFIG_H */
