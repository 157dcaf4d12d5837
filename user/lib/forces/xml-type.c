// SPDX-License-Identifier: GPL-2.0
/* Data types from XML, RFC 5812 4.5. */
#include <stdio.h>
#include <string.h>

#include "xml.h"

/* Counts references too, so it is above what a path can reach. */
#define MAX_TYPE_DEPTH (2 * FORCES_MAX_IDS)

static const struct lfb_type builtins[] = {
	{ .name = "uint32", .kind = LFB_UNSIGNED, .size = 4 },
	{ .name = "uchar", .kind = LFB_UNSIGNED, .size = 1 },
	{ .name = "uint16", .kind = LFB_UNSIGNED, .size = 2 },
	{ .name = "uint64", .kind = LFB_UNSIGNED, .size = 8 },
	{ .name = "char", .kind = LFB_SIGNED, .size = 1 },
	{ .name = "int16", .kind = LFB_SIGNED, .size = 2 },
	{ .name = "int32", .kind = LFB_SIGNED, .size = 4 },
	{ .name = "int64", .kind = LFB_SIGNED, .size = 8 },
	{ .name = "boolean", .kind = LFB_BOOLEAN, .size = 1 },
	{ .name = "string", .kind = LFB_STRING },
};

static const struct lfb_type sized_builtins[] = {
	{ .name = "string", .kind = LFB_STRING },
	{ .name = "octetstring", .kind = LFB_OCTETS },
	{ .name = "byte", .kind = LFB_FIXED_OCTETS },
};

/* Stands in after a failure. */
#define NO_TYPE (&builtins[0])

static const struct lfb_type *read_type(struct loader *loader, xmlNode *parent);

static struct lfb_type *type_copy(struct loader *loader,
				  const struct lfb_type *type)
{
	return memcpy(lfb_model_alloc(loader->model, 1, sizeof(*type)), type,
		      sizeof(*type));
}

static const struct lfb_type *find_builtin(struct loader *loader,
					   const char *name)
{
	unsigned int size;
	char stem[16];
	int end = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(builtins); i++)
		if (!strcmp(name, builtins[i].name))
			return &builtins[i];

	if (sscanf(name, "%15[a-z][%5u]%n", stem, &size, &end) != 2 || !end ||
	    name[end] || !size || size > FORCES_MAX_DATA)
		return NULL;
	for (i = 0; i < ARRAY_SIZE(sized_builtins); i++) {
		if (!strcmp(stem, sized_builtins[i].name)) {
			struct lfb_type *type;

			type = type_copy(loader, &sized_builtins[i]);
			type->size = size;
			return type;
		}
	}
	return NULL;
}

/* A definition is read once, when it is first used, and kept on its node. */
static const struct lfb_type *read_definition(struct loader *loader,
					      xmlNode *node, const char *name)
{
	struct lfb_type *type = node->_private;

	if (!type) {
		type = type_copy(loader, read_type(loader, node));
		type->name = name;
		node->_private = type;
	}
	return type;
}

static bool defines(xmlNode *definition, const char *name)
{
	xmlChar *raw = xmlNodeGetContent(xml_child(definition, "name"));
	char own[128] = "";

	if (raw)
		sscanf((const char *)raw, "%127s", own);
	xmlFree(raw);
	return *name && !strcmp(own, name);
}

static const struct lfb_type *read_reference(struct loader *loader,
					     xmlNode *node)
{
	const char *name = xml_text(loader, node);
	const struct lfb_type *type = find_builtin(loader, name);
	xmlNode *definition;

	if (type)
		return type;
	xml_for_each(definition, xml_child(loader->root, "dataTypeDefs"),
		     "dataTypeDef")
		if (defines(definition, name))
			return read_definition(loader, definition, name);
	xml_fail(loader, node, "type \"%s\" is unknown or not supported", name);
	return NO_TYPE;
}

static uint64_t read_number(struct loader *loader, const struct lfb_type *base,
			    xmlNode *node, const char *attr)
{
	const struct lfb_type plain = { .kind = base->kind,
					.size = base->size };
	const char *text = xml_attr(loader, node, attr);
	struct error cause;
	uint64_t number = 0;

	if (!lfb_is_number(base) || !lfb_number_parse(base, text, &number) ||
	    lfb_number_check(&plain, number, &cause))
		xml_fail(loader, node, "%s \"%s\" does not fit the type %s",
			 attr, text, base->name);
	return number;
}

static const struct lfb_type *read_atomic(struct loader *loader, xmlNode *node)
{
	xmlNode *specials = xml_child(node, "specialValues");
	xmlNode *ranges = xml_child(node, "rangeRestriction");
	xmlNode *base = xml_child(node, "baseType"), *item;
	struct lfb_type *type;

	type = type_copy(loader, read_reference(loader, base ?: node));
	if (ranges) {
		type->range_count = 0;
		type->ranges = lfb_model_alloc(
			loader->model, xml_count(ranges, "allowedRange"),
			sizeof(*type->ranges));
	}
	xml_for_each(item, ranges, "allowedRange")
		type->ranges[type->range_count++] = (struct lfb_range){
			read_number(loader, type, item, "min"),
			read_number(loader, type, item, "max"),
		};

	if (specials) {
		type->special_count = 0;
		type->specials = lfb_model_alloc(
			loader->model, xml_count(specials, "specialValue"),
			sizeof(*type->specials));
	}
	xml_for_each(item, specials, "specialValue")
		type->specials[type->special_count++] = (struct lfb_special){
			xml_child_text(loader, item, "name"),
			read_number(loader, type, item, "value"),
		};
	return type;
}

static const struct lfb_type *read_array(struct loader *loader, xmlNode *node)
{
	struct lfb_type *type = lfb_model_alloc(loader->model, 1,
						sizeof(*type));

	if (!strcmp(xml_attr(loader, node, "type"), "fixed-size") ||
	    *xml_attr(loader, node, "maxLength"))
		xml_fail(loader, node, "arrays with a limit are not supported");
	type->kind = LFB_ARRAY;
	type->row = read_type(loader, node);
	type->has_optional = type->row->has_optional;
	return type;
}

static uint8_t read_access(struct loader *loader, xmlNode *node)
{
	const char *access = xml_attr(loader, node, "access");

	if (!*access || !strcmp(access, "read-write"))
		return LFB_READ | LFB_WRITE;
	if (!strcmp(access, "read-only"))
		return LFB_READ;
	if (!strcmp(access, "write-only"))
		return LFB_WRITE;
	xml_fail(loader, node, "access \"%s\" is not supported", access);
	return 0;
}

struct lfb_type *xml_struct_new(struct loader *loader, size_t field_count)
{
	struct lfb_type *type = lfb_model_alloc(loader->model, 1,
						sizeof(*type));

	type->kind = LFB_STRUCT;
	type->fields = lfb_model_alloc(loader->model, field_count,
				       sizeof(*type->fields));
	return type;
}

/* Add the component or capability at @node, with at most @access. */
void xml_struct_add(struct loader *loader, struct lfb_type *type, xmlNode *node,
		    uint8_t access)
{
	struct lfb_field field;

	field.id = xml_attr_u32(loader, node, "componentID");
	field.name = xml_child_text(loader, node, "name");
	field.type = read_type(loader, node);
	field.access = access & read_access(loader, node);
	field.optional = xml_child(node, "optional");

	if (lfb_field_by_id(type, field.id) ||
	    lfb_field_by_name(type, field.name))
		xml_fail(loader, node, "the ID or name of \"%s\" is used twice",
			 field.name);
	type->fields[type->field_count++] = field;
	type->has_optional |= field.optional || field.type->has_optional;
}

static const struct lfb_type *read_struct(struct loader *loader, xmlNode *node)
{
	struct lfb_type *type;
	xmlNode *field;

	xml_refuse(loader, node, "derivedFrom");
	if (!xml_child(node, "component"))
		xml_fail(loader, node, "<struct> needs a <component>");
	type = xml_struct_new(loader, xml_count(node, "component"));
	xml_for_each(field, node, "component")
		xml_struct_add(loader, type, field, LFB_READ | LFB_WRITE);
	return type;
}

/* The type that @parent declares. */
static const struct lfb_type *read_type(struct loader *loader, xmlNode *parent)
{
	static const struct {
		const char *element;
		const struct lfb_type *(*read)(struct loader *loader,
					       xmlNode *node);
	} forms[] = {
		{ "typeRef", read_reference },
		{ "atomic", read_atomic },
		{ "array", read_array },
		{ "struct", read_struct },
	};
	const struct lfb_type *type;
	size_t i;

	xml_refuse(loader, parent, "union");
	xml_refuse(loader, parent, "alias");
	xml_refuse(loader, parent, "derivedFrom");
	if (loader->depth == MAX_TYPE_DEPTH)
		xml_fail(loader, parent,
			 "types nest too deeply, or in a cycle");

	for (i = 0; !loader->failed && i < ARRAY_SIZE(forms); i++) {
		xmlNode *node = xml_child(parent, forms[i].element);

		if (!node)
			continue;
		loader->depth++;
		type = forms[i].read(loader, node);
		loader->depth--;
		return type;
	}
	xml_fail(loader, parent, "<%s> has no type", parent->name);
	return NO_TYPE;
}
