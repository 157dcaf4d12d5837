// SPDX-License-Identifier: GPL-2.0
/* Named and compound data types from XML, RFC 5812 4.5. */
#include "value.h"
#include "xml.h"

/* Stands in after a failure. */
static const struct lfb_type no_type = {
	.name = "uint32",
	.kind = LFB_UNSIGNED,
	.size = 4,
};

static const struct lfb_type *read_type(struct loader *loader, xmlNode *parent,
					const struct lfb_type *base);

struct lfb_type *xml_type_copy(struct loader *loader,
			       const struct lfb_type *type)
{
	return arena_extend(loader->arena, type, 1, 1, sizeof(*type));
}

static void measure_child(struct lfb_type *type, const struct lfb_type *child,
			  uint64_t count)
{
	uint64_t own = sizeof(struct lfb_value) + child->weight;

	if (child->kind == LFB_FIXED_OCTETS)
		own += child->size;
	else if (child->initial)
		own += child->initial->bytes.len;
	type->weight += count * own;
	type->height = MAX(type->height, child->height + 1);
	type->has_optional |= child->has_optional;
}

/* Types share their parts, so a few lines can describe a huge value. */
void xml_measure(struct loader *loader, struct lfb_type *type, xmlNode *node)
{
	size_t i;

	type->weight = 0;
	if (type->row)
		measure_child(type, type->row,
			      type->fixed ? type->max_rows : 1);
	for (i = 0; i < type->field_count; i++) {
		measure_child(type, type->fields[i].type, 1);
		type->has_optional |= type->fields[i].optional;
	}
	if (type->height > FORCES_MAX_IDS)
		xml_fail(loader, node,
			 "types nest too deeply for a path of %d IDs",
			 FORCES_MAX_IDS);
	if (type->weight > XML_MAX_WEIGHT)
		xml_fail(loader, node, "a value of this would need over %d MiB",
			 XML_MAX_WEIGHT >> 20);
}

/* 4.5.7: can @type stand where @base stood? */
static bool augments(const struct lfb_type *type, const struct lfb_type *base)
{
	if (type->row && base->row)
		return type->fixed == base->fixed &&
		       type->max_rows == base->max_rows &&
		       augments(type->row, base->row);
	while (type && !lfb_type_equal(type, base))
		type = type->base;
	return type;
}

/* A definition is read once, when it is first used, and kept on its node. */
const struct lfb_type *xml_definition(struct loader *loader, xmlNode *node)
{
	xmlNode *from = xml_child(node, "derivedFrom");
	const struct lfb_type *base, *declared;
	struct lfb_type *type;

	if (node->_private)
		return node->_private;
	if (!xml_can_go_on(loader, node))
		return &no_type;
	loader->depth++;
	base = from ? xml_reference(loader, from) : NULL;
	declared = read_type(loader, node, base);
	loader->depth--;
	if (base && !loader->status && !augments(declared, base))
		xml_fail(loader, from, "the type is no augmentation of %s",
			 base->name);

	type = xml_type_copy(loader, xml_with_default(loader, declared, node));
	type->name = xml_name(loader, node);
	node->_private = type;
	return type;
}

/* The type that the text of @node names. */
const struct lfb_type *xml_reference(struct loader *loader, xmlNode *node)
{
	const char *name = xml_text(loader, node);
	const struct lfb_type *type = xml_builtin(loader, node, name);
	xmlNode *definition = xml_lookup(loader, node, "dataTypeDef", name);

	if (!type && !definition)
		xml_fail(loader, node, "type \"%.64s\" is unknown", name);
	if (loader->status)
		return &no_type;
	return type ?: xml_definition(loader, definition);
}

static const struct lfb_type *read_alias(struct loader *loader, xmlNode *node)
{
	struct lfb_type *type = xml_type_copy(loader,
					      xml_reference(loader, node));

	type->alias = true;
	type->initial = NULL;
	return type;
}

static void read_limit(struct loader *loader, struct lfb_type *type,
		       xmlNode *node)
{
	const char *length = xml_attr(loader, node, "length");
	const char *max = xml_attr(loader, node, "maxLength");

	if (!*max)
		max = xml_attr(loader, node, "maxlength");
	type->fixed = xml_attr_is(loader, node, "type", "fixed-size",
				  "variable-size");
	if (type->fixed != !!*length || (type->fixed && *max))
		xml_fail(
			loader, node,
			"a fixed-size array needs a length, and a variable-size one takes only a maxLength");
	else if (type->fixed)
		type->max_rows = xml_u32(loader, node, "length", length, 1);
	else if (*max)
		type->max_rows = xml_u32(loader, node, "maxLength", max, 1);
}

static const struct lfb_type *read_array(struct loader *loader, xmlNode *node,
					 const struct lfb_type *base)
{
	struct lfb_type *type = xml_new(loader, struct lfb_type, 1);

	type->kind = LFB_ARRAY;
	read_limit(loader, type, node);
	type->row = read_type(loader, node, base ? base->row : NULL);
	xml_measure(loader, type, node);
	if (base) {
		type->keys = base->keys;
		type->key_count = base->key_count;
	}
	xml_keys(loader, type, node);
	return type;
}

/* With the fields of @base, if there is one, and room for @more. */
struct lfb_type *xml_struct_new(struct loader *loader,
				const struct lfb_type *base, size_t more)
{
	struct lfb_type *type = xml_new(loader, struct lfb_type, 1);

	type->kind = LFB_STRUCT;
	type->base = base;
	type->field_count = base ? base->field_count : 0;
	type->fields = arena_extend(loader->arena, base ? base->fields : NULL,
				    type->field_count, type->field_count + more,
				    sizeof(*type->fields));
	return type;
}

static struct lfb_field read_field(struct loader *loader, xmlNode *node)
{
	const char *access = xml_attr(loader, node, "access");
	struct lfb_field field = { .capability = xml_is(node, "capability") };

	if (field.capability)
		access = "read-only";
	field.id = xml_attr_u32(loader, node, "componentID");
	field.name = xml_name(loader, node);
	field.synopsis = xml_synopsis(loader, node);
	field.own_access = *access;
	field.access = *access ? lfb_access_parse(access) :
				 LFB_READ | LFB_WRITE;
	if (!field.access)
		xml_fail(
			loader, node,
			"access \"%.64s\" is not one of: read-only read-write write-only read-reset trigger-only",
			access);
	field.optional = xml_child(node, "optional") ||
			 xml_is(node->parent, "union");
	field.type = xml_with_default(loader, xml_type(loader, node), node);
	return field;
}

/* Has @field the ID and name of one that @type still holds from its base? */
static bool replaces(const struct lfb_type *type, const struct lfb_field *old,
		     const struct lfb_field *field)
{
	size_t at = old - type->fields;

	return old == lfb_field_by_name(type, field->name) && type->base &&
	       at < type->base->field_count &&
	       old->name == type->base->fields[at].name &&
	       old->capability == field->capability;
}

/* Add the component or capability at @node, or let it augment the base's. */
void xml_struct_add(struct loader *loader, struct lfb_type *type, xmlNode *node)
{
	struct lfb_field field = read_field(loader, node);
	const struct lfb_field *old = lfb_field_by_id(type, field.id);

	if (type->field_count >= XML_MAX_CHILDREN)
		xml_fail(loader, node, "there are more than %d components",
			 XML_MAX_CHILDREN);
	if (loader->status)
		return;
	if (!old && !lfb_field_by_name(type, field.name))
		type->fields[type->field_count++] = field;
	else if (!old || !replaces(type, old, &field))
		xml_fail(loader, node, "the ID or name of \"%s\" is used twice",
			 field.name);
	else if (!augments(field.type, old->type))
		xml_fail(
			loader, node,
			"the type of \"%s\" does not augment the one it replaces",
			field.name);
	else
		type->fields[old - type->fields] = field;
}

static const struct lfb_type *read_struct(struct loader *loader, xmlNode *node,
					  const struct lfb_type *base)
{
	xmlNode *from = xml_child(node, "derivedFrom"), *field;
	struct lfb_type *type;

	if (from)
		base = xml_reference(loader, from);
	if (base && (base->kind != LFB_STRUCT || xml_is(node, "union")))
		xml_fail(loader, from ?: node,
			 "only a struct can augment, and only a struct");
	if (!xml_can_go_on(loader, node))
		return &no_type;

	type = xml_struct_new(loader, base, xml_count(node, "component"));
	if (xml_is(node, "union"))
		type->kind = LFB_UNION;
	xml_for_each(field, node, "component")
		xml_struct_add(loader, type, field);
	xml_measure(loader, type, node);
	return type;
}

static xmlNode *find_declaration(struct loader *loader, xmlNode *parent)
{
	static const char *const forms[] = { "typeRef", "atomic", "array",
					     "struct",	"union",  "alias" };
	xmlNode *found = NULL, *node;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(forms); i++) {
		node = xml_child(parent, forms[i]);
		if (node && found)
			xml_fail(loader, node, "<%s> has both <%s> and <%s>",
				 parent->name, found->name, node->name);
		found = found ?: node;
	}
	if (!found)
		xml_fail(loader, parent, "<%s> has no type", parent->name);
	return found;
}

/* @base is what the definition around it says it is derived from, or NULL. */
static const struct lfb_type *read_type(struct loader *loader, xmlNode *parent,
					const struct lfb_type *base)
{
	xmlNode *node = find_declaration(loader, parent);
	const struct lfb_type *type;

	if (!xml_can_go_on(loader, parent) || !node)
		return &no_type;
	loader->depth++;
	if (xml_is(node, "typeRef"))
		type = xml_reference(loader, node);
	else if (xml_is(node, "atomic"))
		type = xml_atomic(loader, node);
	else if (xml_is(node, "alias"))
		type = read_alias(loader, node);
	else if (xml_is(node, "array"))
		type = read_array(loader, node, base);
	else
		type = read_struct(loader, node, base);
	loader->depth--;
	return loader->status ? &no_type : type;
}

/* The type that @parent declares. */
const struct lfb_type *xml_type(struct loader *loader, xmlNode *parent)
{
	return read_type(loader, parent, NULL);
}
