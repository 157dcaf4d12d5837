// SPDX-License-Identifier: GPL-2.0
/* Keys as text. A value is bare, or JSON if it begins with a quote or a brace. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "path-key.h"
#include "value-json.h"

#define JSON_STARTS "\"{"
#define VALUE_ENDS ",]"

/* The length of the value at @text, which ends outside quotes and braces. */
static size_t value_len(const char *text)
{
	bool quoted = false;
	size_t len, depth = 0;

	if (!strspn(text, JSON_STARTS))
		return strcspn(text, VALUE_ENDS);
	for (len = 0; text[len]; len++) {
		if (quoted && text[len] == '\\' && text[len + 1])
			len++;
		else if (text[len] == '"')
			quoted = !quoted;
		else if (!quoted && text[len] == '{')
			depth++;
		else if (!quoted && text[len] == '}' && depth)
			depth--;
		else if (!quoted && !depth && strchr(VALUE_ENDS, text[len]))
			break;
	}
	return len;
}

/* Move the next Field=value into @given. */
static int take_pair(const char **text, struct json_object *given,
		     struct error *err)
{
	size_t name_len = strcspn(*text, "=" VALUE_ENDS), len;
	const char *start = *text + name_len + 1;
	struct json_object *json = NULL;
	char *name, *value;
	int status = 0;

	if (start[-1] != '=')
		return fail(err, -EINVAL, "\"%.*s\" needs =VALUE",
			    (int)MIN(name_len, 64), *text);
	len = value_len(start);
	name = must(strndup(*text, name_len));
	value = must(strndup(start, len));
	*text = start + len;

	if (json_object_object_get_ex(given, name, NULL))
		status = fail(err, -EINVAL, "\"%.64s\" is given twice", name);
	else if (strspn(value, JSON_STARTS))
		status = json_parse(value, &json, err);
	else
		json = must(json_object_new_string(value));
	if (!status)
		json_object_object_add(given, name, json);
	free(name);
	free(value);
	return status;
}

static struct json_object *given_value(struct json_object *given,
				       const char *wanted)
{
	json_object_object_foreach(given, name, json)
		if (!strcasecmp(name, wanted))
			return json;
	return NULL;
}

static bool key_fits(const struct lfb_key *key, struct json_object *given)
{
	size_t i;

	for (i = 0; i < key->part_count; i++)
		if (!given_value(given, key->parts[i].name))
			return false;
	return (size_t)json_object_object_length(given) == key->part_count;
}

static const struct lfb_key *choose_key(const struct lfb_type *table,
					struct json_object *given,
					struct error *err)
{
	size_t i, part;

	for (i = 0; i < table->key_count; i++)
		if (key_fits(&table->keys[i], given))
			return &table->keys[i];

	error_format(err, table->key_count ? "the table's keys are:" :
					     "the table has no key");
	for (i = 0; i < table->key_count; i++)
		for (part = 0; part < table->keys[i].part_count; part++)
			str_append(err->text, sizeof(err->text), "%s%s",
				   part ? "," : " ",
				   table->keys[i].parts[part].name);
	return NULL;
}

static int encode_given(const struct lfb_key *key, struct json_object *given,
			struct buf *data, struct error *err)
{
	struct lfb_value *value = lfb_value_new(key->type, 0);
	int status = 0;
	size_t i;

	for (i = 0; !status && i < key->part_count; i++) {
		struct lfb_value *part = lfb_key_part(key, value, i);
		const char *name = key->parts[i].name;

		if (lfb_value_from_json(part, given_value(given, name), err) ||
		    lfb_value_check(part, err))
			status = fail_in(err, -EINVAL, "%s", name);
	}
	if (!status && lfb_key_encode(value, data, err))
		status = -EINVAL;
	lfb_value_free(value);
	return status;
}

int lfb_key_parse(const struct lfb_type *table, const char **text, uint32_t *id,
		  struct buf *data, struct error *err)
{
	struct json_object *given = must(json_object_new_object());
	int status = take_pair(text, given, err);
	const struct lfb_key *key;

	while (!status && **text == ',') {
		++*text;
		status = take_pair(text, given, err);
	}
	key = status ? NULL : choose_key(table, given, err);
	status = key ? encode_given(key, given, data, err) : -EINVAL;
	*id = key ? key->id : 0;
	json_object_put(given);
	return status;
}

static const char *part_text(struct json_object *json)
{
	const char *bare = json_object_get_string(json);

	if (json_object_is_type(json, json_type_string) && *bare &&
	    strcspn(bare, JSON_STARTS VALUE_ENDS " ") ==
		    (size_t)json_object_get_string_len(json))
		return bare;
	return json_format(json, false);
}

void lfb_key_format(const struct lfb_type *table, const struct forces_key *info,
		    char *text, size_t size)
{
	const struct lfb_key *key;
	struct lfb_value *value;
	struct error ignored;
	size_t i;

	if (!table || lfb_key_decode(table, info, &value, &ignored)) {
		str_append(text, size, "[#%u=", info->id);
		for (i = 0; i < info->data.len; i++)
			str_append(text, size, "%02x", info->data.data[i]);
		str_append(text, size, "]");
		return;
	}
	key = lfb_key_by_id(table, info->id);
	for (i = 0; i < key->part_count; i++) {
		struct json_object *json;

		json = lfb_value_to_json(lfb_key_part(key, value, i));
		str_append(text, size, "%c%s=%s", i ? ',' : '[',
			   key->parts[i].name, part_text(json));
		json_object_put(json);
	}
	str_append(text, size, "]");
	lfb_value_free(value);
}
