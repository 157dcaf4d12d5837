// SPDX-License-Identifier: GPL-2.0
/* Values as JSON: Documentation/ce-socket.rst. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "lib/base/addr.h"
#include "path.h"
#include "value-json.h"

/* The model has no display hints, so an address is known by its type's name. */
static bool is_address(const struct lfb_type *type)
{
	return type->name && (!strcmp(type->name, "InetAddress") ||
			      !strcmp(type->name, "IPv4Addr") ||
			      !strcmp(type->name, "IPv6Addr"));
}

static bool is_mac(const struct lfb_type *type)
{
	return type->name && !strcmp(type->name, "IEEEMAC");
}

/* JSON has no numbers for infinity and NaN. */
static struct json_object *float_to_json(const struct lfb_value *value)
{
	struct word word = lfb_number_format(value->type, value->number);
	double real = lfb_number_real(value->type, value->number);

	if (!isfinite(real))
		return json_object_new_string(word.text);
	/* A parser would take "-0" for the integer. */
	return json_object_new_double_s(
		real, strcmp(word.text, "-0") ? word.text : "-0.0");
}

static struct json_object *number_to_json(const struct lfb_value *value)
{
	const struct lfb_type *type = value->type;
	size_t i;

	for (i = 0; i < type->special_count; i++)
		if (type->specials[i].number == value->number)
			return json_object_new_string(type->specials[i].name);
	if (type->kind == LFB_BOOLEAN)
		return json_object_new_boolean(!!value->number);
	if (type->kind == LFB_FLOAT)
		return float_to_json(value);
	if (type->kind == LFB_SIGNED)
		return json_object_new_int64(value->number);
	return json_object_new_uint64(value->number);
}

static struct json_object *octets_to_json(const struct lfb_value *value)
{
	const struct buf *bytes = &value->bytes;
	struct addr addr;

	if (is_address(value->type) &&
	    addr_from_bytes(&addr, bytes->data, bytes->len))
		return json_object_new_string(addr_format(&addr).text);
	if (is_mac(value->type) && bytes->len == ETH_ALEN)
		return json_object_new_string(mac_format(bytes->data).text);
	return json_from_octets(bytes->data, bytes->len);
}

struct json_object *lfb_value_to_json(const struct lfb_value *value)
{
	const struct lfb_value *child;
	struct json_object *json;
	struct word index;

	if (lfb_is_number(value->type))
		return must(number_to_json(value));
	if (value->type->kind == LFB_STRING)
		return json_from_text((char *)value->bytes.data,
				      value->bytes.len);
	if (!lfb_is_compound(value->type))
		return must(octets_to_json(value));

	json = must(json_object_new_object());
	lfb_value_for_each(child, value) {
		const struct lfb_field *field;

		field = lfb_field_by_id(value->type, child->id);
		snprintf(index.text, sizeof(index.text), "%u", child->id);
		json_object_object_add(json, field ? field->name : index.text,
				       lfb_value_to_json(child));
	}
	return json;
}

struct json_object *lfb_special_to_json(const struct lfb_type *type,
					const struct lfb_special *special)
{
	struct lfb_value *value = lfb_value_new(type, 0);
	struct json_object *json;

	value->number = special->number;
	lfb_value_set_bytes(value, special->bytes.data, special->bytes.len);
	json = lfb_value_to_json(value);
	lfb_value_free(value);
	return json;
}

/* Scripts and spreadsheets write 12 as 12.0. */
static bool parse_whole_with_point(struct lfb_value *value, const char *text)
{
	size_t len = strspn(text, "-0123456789");
	struct word whole = { "" };

	if (text[len] != '.' || len >= sizeof(whole.text) ||
	    text[len + 1 + strspn(text + len + 1, "0")])
		return false;
	memcpy(whole.text, text, len);
	return lfb_number_parse(value->type, whole.text, &value->number);
}

static int number_from_text(struct lfb_value *value, const char *text,
			    struct error *err)
{
	const struct lfb_type *type = value->type;
	size_t i;

	value->number = !strcasecmp(text, "true");
	if (type->kind == LFB_BOOLEAN &&
	    (value->number || !strcasecmp(text, "false")))
		return 0;
	if (lfb_number_parse(type, text, &value->number) ||
	    parse_whole_with_point(value, text))
		return 0;

	if (type->kind == LFB_BOOLEAN)
		return fail(err, -EINVAL, "\"%.64s\" is not true or false",
			    text);
	error_format(err, "\"%.64s\" is not a %s%s%s", text,
		     type->kind == LFB_FLOAT ? "number that the float holds" :
					       "whole number",
		     type->kind == LFB_UNSIGNED ? " from 0 up" : "",
		     type->special_count ? " or one of:" : "");
	for (i = 0; i < type->special_count; i++)
		str_append(err->text, sizeof(err->text), " %s",
			   type->specials[i].name);
	return -EINVAL;
}

static int octets_from_text(struct lfb_value *value, const char *text,
			    struct error *err)
{
	uint8_t mac[ETH_ALEN];
	struct addr addr;

	if (is_mac(value->type)) {
		if (mac_parse(mac, text, err))
			return -EINVAL;
		lfb_value_set_bytes(value, mac, sizeof(mac));
		return 0;
	}
	if (is_address(value->type)) {
		if (addr_parse(&addr, text, err))
			return -EINVAL;
		lfb_value_set_bytes(value, addr.bytes, addr.len);
		return 0;
	}
	/* It may be a key, so it is not quoted. */
	if (!parse_hex(text, &value->bytes))
		return fail(err, -EINVAL,
			    "it is not pairs of hexadecimal digits");
	return 0;
}

int lfb_value_from_text(struct lfb_value *value, const char *text,
			struct error *err)
{
	const struct lfb_special *special;

	/* Any text is a string, so names do not stand for strings. */
	if (value->type->kind == LFB_STRING) {
		lfb_value_set_bytes(value, text, strlen(text));
		return 0;
	}
	special = lfb_special_by_name(value->type, text);
	if (special) {
		value->number = special->number;
		lfb_value_set_bytes(value, special->bytes.data,
				    special->bytes.len);
		return 0;
	}
	if (lfb_is_number(value->type))
		return number_from_text(value, text, err);
	return octets_from_text(value, text, err);
}

static int scalar_from_json(struct lfb_value *value, struct json_object *json,
			    struct error *err)
{
	bool string = json_object_is_type(json, json_type_string);
	const char *text = json ? json_object_get_string(json) : "null";

	if (string && strlen(text) != (size_t)json_object_get_string_len(json))
		return fail(err, -EINVAL, "a string holds a NUL");
	if (!string && !lfb_is_number(value->type))
		return fail(err, -EINVAL, "%.64s is not a string", text);
	return lfb_value_from_text(value, text, err);
}

static int child_from_json(struct lfb_value *parent, uint32_t id,
			   struct json_object *json, struct error *err)
{
	int status;

	if (lfb_value_child(parent, id))
		status = fail(err, -EINVAL, "given twice");
	else
		status = lfb_value_from_json(lfb_value_add(parent, id), json,
					     err);
	return lfb_value_blame(parent, id, status, err);
}

static int compound_from_object(struct lfb_value *value,
				struct json_object *json, struct error *err)
{
	json_object_object_foreach(json, key, member) {
		const struct lfb_field *field;
		uint32_t id;

		if (value->type->row) {
			if (parse_u32(key, 0, UINT32_MAX, &id, err))
				return fail_in(err, -EINVAL, "row");
		} else {
			field = lfb_field_parse(value->type, key, err);
			if (!field)
				return -EINVAL;
			id = field->id;
		}
		if (child_from_json(value, id, member, err))
			return -EINVAL;
	}
	return 0;
}

/* Fill the empty @value. Ranges are left to lfb_value_check(). */
int lfb_value_from_json(struct lfb_value *value, struct json_object *json,
			struct error *err)
{
	size_t i;

	if (!lfb_is_compound(value->type))
		return scalar_from_json(value, json, err);
	if (json_object_is_type(json, json_type_object))
		return compound_from_object(value, json, err);
	if (!value->type->row || !json_object_is_type(json, json_type_array))
		return fail(err, -EINVAL, "%.64s is not a JSON object of %s",
			    json_format(json, false),
			    value->type->row ? "rows" : "fields");

	for (i = 0; i < json_object_array_length(json); i++)
		if (child_from_json(value, i,
				    json_object_array_get_idx(json, i), err))
			return -EINVAL;
	return 0;
}
