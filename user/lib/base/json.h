/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_JSON_H
#define KFE_JSON_H

#include <json-c/json.h>

#include "util.h"

int json_parse_within(const char *text, int levels, struct json_object **json,
		      struct error *err);
int json_parse(const char *text, struct json_object **json, struct error *err);
const char *json_format(struct json_object *json, bool pretty);
const char *json_member_string(struct json_object *object, const char *key);
struct json_object *json_from_text(const char *text, size_t len);
struct json_object *json_from_masked(const char *text);
struct json_object *json_from_octets(const uint8_t *bytes, size_t len);
int json_from_word(const char *word, struct json_object **json,
		   struct error *err);
void json_add_string(struct json_object *object, const char *key,
		     const char *text);
void json_add_number(struct json_object *object, const char *key,
		     uint64_t number);

#endif /* KFE_JSON_H */
