// SPDX-License-Identifier: GPL-2.0
/* The way that all our programs use json-c. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buf.h"
#include "json.h"
#include "utf8.h"

#define JSON_BLANKS " \t\r\n"

/* Of the string at @text, with its quotes. json-c takes single ones too. */
static size_t string_len(const char *text)
{
	size_t len;

	for (len = 1; text[len] && text[len] != *text; len++)
		len += text[len] == '\\' && text[len + 1];
	return len + !!text[len];
}

/* A BOM and no-break spaces become as many spaces as they have bytes, so that a
 * message can give a position in the original.
 */
static void normalize_blanks(char *text)
{
	memset(text, ' ', utf8_bom_len(text));
	while (*text) {
		memset(text, ' ', utf8_no_break_len(text));
		text += *text == '"' || *text == '\'' ? string_len(text) : 1;
	}
}

/* json-c would clamp a larger integer. */
static int check_number(const char *text, size_t len, struct error *err)
{
	char *end;

	errno = 0;
	if (*text == '-')
		(void)!strtoll(text, &end, 10);
	else
		(void)!strtoull(text, &end, 10);
	if (errno == ERANGE && end == text + len)
		return fail(err, -EINVAL, "an integer of over 64 bits");
	return 0;
}

/* json-c would keep only the last of two equal keys, and end a key at a NUL.
 * @seen has the keys that the object has had so far.
 */
static int check_key(const char *text, size_t len, struct json_object *seen,
		     struct error *err)
{
	char *raw = must(strndup(text, len));
	struct json_object *decoded = NULL;
	const char *key = raw + 1;
	int status = 0;

	if (strchr(raw, '\\')) {
		decoded = must(json_tokener_parse(raw));
		key = json_object_get_string(decoded);
		if (strlen(key) != (size_t)json_object_get_string_len(decoded))
			status = fail(err, -EINVAL, "a key holds a NUL");
	}
	raw[len - 1] = '\0';
	if (!status && json_object_object_get_ex(seen, key, NULL))
		status = fail(err, -EINVAL, "the key \"%.64s\" is given twice",
			      key);
	json_object_object_add(seen, key, NULL);
	json_object_put(decoded);
	free(raw);
	return status;
}

/* Find what json-c has accepted but misread, from *@at to the end of the object
 * or of the text. After a failure, *@at is the place of the fault.
 */
static int check_level(const char **at, struct error *err)
{
	struct json_object *seen = must(json_object_new_object());
	int status = 0;

	while (!status && *(*at += strcspn(*at, "{}\"'-0123456789")) &&
	       **at != '}') {
		const char *text = *at;
		size_t len = 1;

		if (*text == '{') {
			++*at;
			status = check_level(at, err);
		} else if (*text == '"' || *text == '\'') {
			len = string_len(text);
			if (text[len + strspn(text + len, JSON_BLANKS)] == ':')
				status = check_key(text, len, seen, err);
		} else {
			len = strspn(text, "-+.eE0123456789");
			status = check_number(text, len, err);
		}
		if (!status && **at)
			*at += len;
	}
	json_object_put(seen);
	return status;
}

static int parse(const char *text, int levels, struct json_object **json,
		 struct error *err)
{
	struct json_tokener *tokener = must(json_tokener_new_ex(levels));
	enum json_tokener_error status;
	const char *at = text;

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

	if (!check_level(&at, err))
		return 0;
	json_object_put(*json);
	*json = NULL;
	return fail_in(err, -EINVAL, "bad JSON at byte %td", at - text);
}

/* Strict, and nothing may follow. JSON's null gives a NULL *@json. Returns
 * -ELOOP if it has more than @levels.
 */
int json_parse_within(const char *text, int levels, struct json_object **json,
		      struct error *err)
{
	char *copy = xstrdup(text);
	int status;

	normalize_blanks(copy);
	status = parse(copy, levels, json, err);
	free(copy);
	return status;
}

int json_parse(const char *text, struct json_object **json, struct error *err)
{
	return json_parse_within(text, JSON_TOKENER_DEFAULT_DEPTH, json, err);
}

/* json-c escapes C0, but leaves DEL and C1. Returns NULL if @text has neither. */
static char *escape_controls(const char *text)
{
	struct buf escaped = { 0 };
	const char *done = text;
	bool is_control;
	size_t len;

	for (; *text; text += len) {
		len = utf8_next(text, &is_control);
		if (!is_control || (uint8_t)*text < ' ')
			continue;
		buf_put(&escaped, done, text - done);
		buf_printf(&escaped, "\\u%04x", (uint8_t)text[len - 1]);
		done = text + len;
	}
	if (!escaped.len)
		return NULL;
	buf_put(&escaped, done, text - done);
	return buf_text(&escaped);
}

/* The text belongs to @json. */
const char *json_format(struct json_object *json, bool pretty)
{
	int flags = JSON_C_TO_STRING_NOSLASHESCAPE;
	const char *text;
	char *escaped;

	if (pretty)
		flags |= JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED;
	text = json_object_to_json_string_ext(json, flags);
	escaped = escape_controls(must((char *)text));
	if (escaped)
		json_object_set_userdata(json, escaped,
					 json_object_free_userdata);
	return escaped ?: text;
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

/* For formats that want UTF-8, but cannot escape a control character. */
struct json_object *json_from_masked(const char *text)
{
	char *masked = utf8_mask_controls(xstrdup(text));
	struct json_object *json = json_from_text(masked, strlen(masked));

	free(masked);
	return json;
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
	const char *bare = word + utf8_bom_len(word);
	const char *start = bare + utf8_blanks_len(bare);

	if (*start && strchr("{[\"", *start))
		return json_parse(word, json, err);
	*json = json_from_text(bare, strlen(bare));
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
