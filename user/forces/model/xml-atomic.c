// SPDX-License-Identifier: GPL-2.0
/* Atomic types and their values from XML, RFC 5812 4.5.2 and RFC 7408 2.2. */
#include <stdio.h>
#include <string.h>

#include "value-json.h"
#include "xml.h"

static const struct lfb_type builtins[] = {
	{ .name = "uchar", .kind = LFB_UNSIGNED, .size = 1 },
	{ .name = "uint16", .kind = LFB_UNSIGNED, .size = 2 },
	{ .name = "uint32", .kind = LFB_UNSIGNED, .size = 4 },
	{ .name = "uint64", .kind = LFB_UNSIGNED, .size = 8 },
	{ .name = "char", .kind = LFB_SIGNED, .size = 1 },
	{ .name = "int16", .kind = LFB_SIGNED, .size = 2 },
	{ .name = "int32", .kind = LFB_SIGNED, .size = 4 },
	{ .name = "int64", .kind = LFB_SIGNED, .size = 8 },
	{ .name = "float32", .kind = LFB_FLOAT, .size = 4 },
	{ .name = "float64", .kind = LFB_FLOAT, .size = 8 },
	{ .name = "boolean", .kind = LFB_BOOLEAN, .size = 1 },
	{ .name = "string", .kind = LFB_STRING },
};

static const struct lfb_type sized_builtins[] = {
	{ .name = "string", .kind = LFB_STRING },
	{ .name = "octetstring", .kind = LFB_OCTETS },
	{ .name = "byte", .kind = LFB_FIXED_OCTETS },
};

/* NULL if @name is none. A sized one keeps @name. */
const struct lfb_type *xml_builtin(struct loader *loader, xmlNode *node,
				   const char *name)
{
	char stem[16], digits[24];
	struct lfb_type *type;
	struct error cause;
	int end = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(builtins); i++)
		if (!strcmp(name, builtins[i].name))
			return &builtins[i];
	if (sscanf(name, "%15[a-z][%23[0-9]]%n", stem, digits, &end) != 2 ||
	    !end || name[end])
		return NULL;

	for (i = 0; i < ARRAY_SIZE(sized_builtins); i++) {
		if (strcmp(stem, sized_builtins[i].name))
			continue;
		type = xml_type_copy(loader, &sized_builtins[i]);
		type->name = name;
		if (parse_u32(digits, 1, FORCES_MAX_DATA, &type->size, &cause))
			xml_fail(loader, node, "the size of %s: %s", stem,
				 cause.text);
		return type;
	}
	return NULL;
}

/* The value of @type that @text spells; @what is for messages. */
const struct lfb_special *xml_literal(struct loader *loader, xmlNode *node,
				      const struct lfb_type *type,
				      const char *what, const char *text)
{
	struct lfb_special *literal = xml_new(loader, struct lfb_special, 1);
	const struct lfb_special *named = lfb_special_by_name(type, text);
	struct lfb_value *value;
	struct error cause;

	if (named)
		return named;
	if (lfb_is_compound(type))
		xml_fail(loader, node, "%s is only for an atomic type", what);
	if (!xml_can_go_on(loader, node))
		return literal;

	value = lfb_value_new(type, 0);
	if (lfb_value_from_text(value, text, &cause) ||
	    lfb_value_check(value, &cause))
		xml_fail(loader, node, "%s \"%.64s\" does not fit the type: %s",
			 what, text, cause.text);
	literal->number = value->number;
	literal->bytes.len = value->bytes.len;
	literal->bytes.data = arena_extend(loader->arena, value->bytes.data,
					   value->bytes.len, value->bytes.len,
					   1);
	lfb_value_free(value);
	return literal;
}

static struct lfb_special attr_literal(struct loader *loader, xmlNode *node,
				       const struct lfb_type *type,
				       const char *attr)
{
	return *xml_literal(loader, node, type, attr,
			    xml_attr(loader, node, attr));
}

/* A restriction takes the base's names only for what it still allows. */
static void keep_specials_in_range(struct loader *loader, struct lfb_type *type)
{
	const struct lfb_special *old = type->specials;
	struct lfb_type ranges = *type;
	size_t i, count = type->special_count;
	struct error ignored;

	ranges.special_count = 0;
	type->special_count = 0;
	type->specials = xml_new(loader, struct lfb_special, count);
	for (i = 0; i < count; i++)
		if (!lfb_number_check(&ranges, old[i].number, &ignored))
			type->specials[type->special_count++] = old[i];
}

static void read_ranges(struct loader *loader, struct lfb_type *type,
			const struct lfb_type *base, xmlNode *ranges)
{
	xmlNode *node;

	if (!lfb_is_number(base)) {
		xml_fail(loader, ranges, "only a number can have a range");
		return;
	}
	type->range_count = 0;
	type->ranges = xml_new(loader, struct lfb_range,
			       xml_count(ranges, "allowedRange"));
	xml_for_each(node, ranges, "allowedRange") {
		struct lfb_range range = {
			attr_literal(loader, node, base, "min").number,
			attr_literal(loader, node, base, "max").number,
		};

		if (!lfb_range_holds(type, range, range.min))
			xml_fail(loader, node, "min is above max");
		type->ranges[type->range_count++] = range;
	}
	keep_specials_in_range(loader, type);
}

/* They may lie outside the ranges, as a value for "none" often does. */
static void read_specials(struct loader *loader, struct lfb_type *type,
			  xmlNode *specials)
{
	const struct lfb_type plain = { .name = type->name,
					.kind = type->kind,
					.size = type->size };
	struct lfb_special special;
	xmlNode *node;
	size_t i;

	type->special_count = 0;
	type->specials = xml_new(loader, struct lfb_special,
				 xml_count(specials, "specialValue"));
	xml_for_each(node, specials, "specialValue") {
		special = attr_literal(loader, node, &plain, "value");
		special.name = xml_name(loader, node);
		if (lfb_special_by_name(type, special.name))
			xml_fail(loader, node, "the name \"%s\" is used twice",
				 special.name);
		for (i = 0; lfb_is_number(type) && i < type->special_count; i++)
			if (type->specials[i].number == special.number)
				xml_fail(loader, node, "%s has the value of %s",
					 special.name, type->specials[i].name);
		type->specials[type->special_count++] = special;
	}
}

const struct lfb_type *xml_atomic(struct loader *loader, xmlNode *node)
{
	xmlNode *specials = xml_child(node, "specialValues");
	xmlNode *ranges = xml_child(node, "rangeRestriction");
	xmlNode *name = xml_child(node, "baseType");
	const struct lfb_type *base = xml_reference(loader, name);
	struct lfb_type *type = xml_type_copy(loader, base);
	struct error ignored;

	if (lfb_is_compound(base))
		xml_fail(loader, name, "the base type %s is not atomic",
			 base->name);
	if (ranges)
		read_ranges(loader, type, base, ranges);
	if (specials)
		read_specials(loader, type, specials);
	/* The base's default does not outlive a restriction that forbids it. */
	if (type->initial && lfb_is_number(type) &&
	    lfb_number_check(type, type->initial->number, &ignored))
		type->initial = NULL;
	return type;
}

/* @type with the defaultValue in @parent, which a compound type ignores. */
const struct lfb_type *xml_with_default(struct loader *loader,
					const struct lfb_type *type,
					xmlNode *parent)
{
	xmlNode *node = xml_child(parent, "defaultValue");
	struct lfb_type *copy;

	if (!node || lfb_is_compound(type))
		return type;
	copy = xml_type_copy(loader, type);
	copy->initial = xml_literal(loader, node, type, "defaultValue",
				    xml_text(loader, node));
	return copy;
}
