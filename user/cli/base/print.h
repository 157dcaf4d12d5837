/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_PRINT_H
#define KFE_PRINT_H

#include "lib/base/json.h"

/* A record is a JSON object or a paragraph. Records in a list form an array. */
void print_list_begin(void);
/* A list that -br prints as a table, of the fields with these keys. */
void print_table_begin(const char *columns);
void print_list_end(bool complete);
void print_record_begin(void);
void print_event_begin(const char *event);
void print_record_end(void);
/* With -j, in place of print_record_end(): the record, for the caller to put. */
struct json_object *print_record_take(void);

/* In text each starts an indented line; in JSON a group is a nested object,
 * and an item is one in the array that the record has under @key.
 */
void print_line(const char *label);
void print_group_begin(const char *key, const char *label);
void print_item_begin(const char *key, const char *label);
void print_group_end(void);

/* @key names the value in JSON and @label in text. NULL leaves it out of that
 * form, and an empty @label prints it bare.
 */
void print_string(const char *key, const char *label, const char *text);
void print_number(const char *key, const char *label, uint64_t number);
void print_time(const char *key, const char *label, uint64_t time_us);
void print_flag(const char *key, const char *label, bool flag);
void print_tree(const char *key, const char *label, struct json_object *tree);

void print_value(struct json_object *value);

#endif /* KFE_PRINT_H */
