/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the commands that read the model. */
#ifndef KFE_CLI_LFB_H
#define KFE_CLI_LFB_H

#include "cli/base/cli.h"
#include "forces/model/model.h"
#include "lib/base/json.h"
#include "lib/netlink/datapath.h"

extern const char lfb_help[];

int lfb_get(char **words);
int lfb_set(char **words);
int lfb_del(char **words);
int lfb_list(void);
int lfb_graph(char **words);
int lfb_trace(char **words);

/* lfb-graph.c. What the model lacks is named by its number. */
struct word lfb_name(const struct lfb_model *model, struct dp_name lfb);
struct word lfb_port_name(const struct lfb_model *model,
			  const struct dp_end *end, bool output);

struct json_object *lfb_class_to_json(const struct lfb_class *class);
/* As text, from what lfb_class_to_json() gave. */
void lfb_class_print(struct json_object *class);

#endif /* KFE_CLI_LFB_H */
