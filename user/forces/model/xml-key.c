// SPDX-License-Identifier: GPL-2.0
/* Content keys from XML, RFC 5812 4.5.3.1. */
#include <stdio.h>
#include <string.h>

#include "xml.h"

/* Blanks may stand anywhere in it. */
static const char *read_part_name(struct loader *loader, xmlNode *node)
{
	const char *text = xml_text(loader, node);
	char *name = xml_new(loader, char, strlen(text) + 1), *end = name;

	for (; *text; text++)
		if (*text != ' ')
			*end++ = *text;
	return name;
}

static bool step_into(struct lfb_key_part *part, const char *word)
{
	const struct lfb_field *field = lfb_field_by_name(part->type, word);
	uint32_t id = field ? field->id : 0;
	struct error ignored;

	if (!field &&
	    (!part->type->row || parse_u32(word, 0, UINT32_MAX, &id, &ignored)))
		return false;
	/* The table's height has been checked, so there is room. */
	part->ids[part->count++] = id;
	part->type = lfb_type_child(part->type, id);
	return true;
}

static struct lfb_key_part read_part(struct loader *loader,
				     const struct lfb_type *row, xmlNode *node)
{
	struct lfb_key_part part = { .name = read_part_name(loader, node),
				     .type = row };
	const char *rest = part.name;
	char word[XML_MAX_NAME_LEN + 2];

	if (!strcmp(rest, "*") && !lfb_is_compound(row))
		return part;
	do {
		int len = strcspn(rest, ".");

		snprintf(word, sizeof(word), "%.*s", len, rest);
		if (!step_into(&part, word)) {
			xml_fail(loader, node,
				 "the key field \"%.100s\" is no part of a row",
				 part.name);
			break;
		}
		rest += len;
	} while (*rest++);
	return part;
}

static const struct lfb_type *key_type(struct loader *loader,
				       const struct lfb_key *key)
{
	struct lfb_type *type;

	if (key->part_count == 1)
		return key->parts[0].type;
	type = xml_struct_new(loader, NULL, key->part_count);
	for (; type->field_count < key->part_count; type->field_count++)
		type->fields[type->field_count] = (struct lfb_field){
			.id = type->field_count + 1,
			.name = key->parts[type->field_count].name,
			.type = key->parts[type->field_count].type,
			.access = LFB_READ | LFB_WRITE,
		};
	return type;
}

static struct lfb_key read_key(struct loader *loader,
			       const struct lfb_type *row, xmlNode *node)
{
	struct lfb_key key = { .id = xml_attr_u32(loader, node,
						  "contentKeyID") };
	xmlNode *field;
	size_t i;

	key.parts = xml_new(loader, struct lfb_key_part,
			    xml_count(node, "contentKeyField"));
	xml_for_each(field, node, "contentKeyField") {
		key.parts[key.part_count] = read_part(loader, row, field);
		for (i = 0; i < key.part_count; i++)
			if (!strcasecmp(key.parts[i].name,
					key.parts[key.part_count].name))
				xml_fail(loader, field, "the key has %s twice",
					 key.parts[i].name);
		key.part_count++;
	}
	key.type = key_type(loader, &key);
	return key;
}

/* Add the keys of the <array> to those that @table has from its base. */
void xml_keys(struct loader *loader, struct lfb_type *table, xmlNode *array)
{
	size_t count = table->key_count + xml_count(array, "contentKey");
	struct lfb_key key;
	xmlNode *node;

	if (count == table->key_count)
		return;
	table->keys = arena_extend(loader->arena, table->keys, table->key_count,
				   count, sizeof(key));
	xml_for_each(node, array, "contentKey") {
		if (loader->status)
			return;
		key = read_key(loader, table->row, node);
		if (lfb_key_by_id(table, key.id))
			xml_fail(loader, node, "contentKeyID %u is used twice",
				 key.id);
		table->keys[table->key_count++] = key;
	}
}
