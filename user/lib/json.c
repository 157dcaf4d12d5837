// SPDX-License-Identifier: GPL-2.0
/* The way that all our programs use json-c. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buf.h"
#include "json.h"

/* In sound JSON, the first integer that json-c would clamp in silence. */
static const char *find_huge_integer(const char *at)
{
	while (*(at += strcspn(at, "\"'-0123456789"))) {
		size_t len = strspn(at, "-+.eE0123456789");
		char quote = *at, *end;

		if (!len) {
			for (at++; *at && *at != quote; at++)
				at += *at == '\\' && at[1];
			at += !!*at;
			continue;
		}
		errno = 0;
		if (*at == '-')
			(void)!strtoll(at, &end, 10);
		else
			(void)!strtoull(at, &end, 10);
		if (errno == ERANGE && end == at + len)
			return at;
		at += len;
	}
	return NULL;
}

/* Strict, and nothing may follow. JSON's null gives a NULL *@json. Returns
 * -ELOOP if it has more than @levels.
 */
int json_parse_within(const char *text, int levels, struct json_object **json,
		      struct error *err)
{
	struct json_tokener *tokener = must(json_tokener_new_ex(levels));
	enum json_tokener_error status;
	const char *huge;

	json_tokener_set_flags(tokener, JSON_TOKENER_STRICT |
						JSON_TOKENER_VALIDATE_UTF8);
	*json = json_tokener_parse_ex(tokener, text, strlen(text) + 1);
	status = json_tokener_get_error(tokener);
	if (status)
		error_format(err, "bad JSON at byte %zu: %s",
			     json_tokener_get_parse_end(tokener),
			     json_tokener_error_desc(status));
	json_tokener_free(tokener);
	if (status)
		return status == json_tokener_error_depth ? -ELOOP : -EINVAL;

	huge = find_huge_integer(text);
	if (!huge)
		return 0;
	json_object_put(*json);
	*json = NULL;
	return fail(err, -EINVAL,
		    "bad JSON at byte %td: an integer of over 64 bits",
		    huge - text);
}

int json_parse(const char *text, struct json_object **json, struct error *err)
{
	return json_parse_within(text, JSON_TOKENER_DEFAULT_DEPTH, json, err);
}

/* The text belongs to @json. */
const char *json_format(struct json_object *json, bool pretty)
{
	int flags = JSON_C_TO_STRING_NOSLASHESCAPE;

	if (pretty)
		flags |= JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED;
	return json_object_to_json_string_ext(json, flags);
}

/* NULL unless the member is a string, and one that C can hold. */
const char *json_member_string(struct json_object *object, const char *key)
{
	struct json_object *member = json_object_object_get(object, key);
	const char *text;

	if (!json_object_is_type(member, json_type_string))
		return NULL;
	text = json_object_get_string(member);
	if (strlen(text) != (size_t)json_object_get_string_len(member))
		return NULL;
	return text;
}

/* The length of the character at @text, or 0 if RFC 3629 forbids it. */
static size_t utf8_char_len(const char *text, size_t rest)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	uint32_t code = (uint8_t)text[0];
	size_t i, len;

	if (code < 0x80)
		return 1;
	len = code < 0xe0 ? 2 : code < 0xf0 ? 3 : 4;
	if (code < 0xc0 || code > 0xf4 || len > rest)
		return 0;
	for (code &= 0x7f >> len, i = 1; i < len; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	if (code < least[len] || code > 0x10ffff || code >> 11 == 0xd800 >> 11)
		return 0;
	return len;
}

/* Names from the kernel or a peer are any bytes; JSON must be UTF-8. */
struct json_object *json_from_text(const char *text, size_t len)
{
	struct json_object *json;
	struct buf clean = { 0 };
	size_t at, step;

	for (at = 0; at < len; at += step ?: 1) {
		step = utf8_char_len(text + at, len - at);
		buf_put(&clean, step ? text + at : "\xef\xbf\xbd", step ?: 3);
	}
	json = json_object_new_string_len(len ? (char *)clean.data : "",
					  clean.len);
	buf_free(&clean);
	return must(json);
}

struct json_object *json_from_octets(const uint8_t *bytes, size_t len)
{
	char *hex = xzalloc(2 * len + 1);
	struct json_object *json;
	size_t i;

	for (i = 0; i < len; i++)
		sprintf(hex + 2 * i, "%02x", bytes[i]);
	json = json_object_new_string(hex);
	free(hex);
	return must(json);
}

/* A VALUE as people write it. A bare word is a string: its type says more. */
int json_from_word(const char *word, struct json_object **json,
		   struct error *err)
{
	const char *start = word + strspn(word, " \t\r\n");

	if (*start && strchr("{[\"", *start))
		return json_parse(word, json, err);
	*json = json_from_text(word, strlen(word));
	return 0;
}

/* A NULL @text adds null. */
void json_add_string(struct json_object *object, const char *key,
		     const char *text)
{
	json_object_object_add(
		object, key, text ? json_from_text(text, strlen(text)) : NULL);
}

void json_add_number(struct json_object *object, const char *key,
		     uint64_t number)
{
	json_object_object_add(object, key,
			       must(json_object_new_uint64(number)));
}
