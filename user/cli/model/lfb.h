/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the commands that read the model. */
#ifndef KFE_CLI_LFB_H
#define KFE_CLI_LFB_H

#include "cli/cli.h"
#include "lib/forces/model.h"
#include "lib/json.h"

/* A word that takes a value. A list of them ends with an empty one. */
struct lfb_keyword {
	const char *name;
	const char **value;
};

/* Returns an EXIT_*. Each value starts as NULL. */
int lfb_keywords(char **words, const struct lfb_keyword *keywords);

struct json_object *lfb_class_to_json(const struct lfb_class *class);
/* As text, from what lfb_class_to_json() gave. */
void lfb_class_print(struct json_object *class);

#endif /* KFE_CLI_LFB_H */
