// SPDX-License-Identifier: GPL-2.0
/* Reading elements and attributes, with errors as file:line: cause. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "xml.h"

bool xml_is(const xmlNode *node, const char *name)
{
	return node->type == XML_ELEMENT_NODE &&
	       !strcmp((const char *)node->name, name);
}

xmlNode *xml_find(xmlNode *first, const char *name)
{
	while (first && !xml_is(first, name))
		first = first->next;
	return first;
}

xmlNode *xml_child(xmlNode *parent, const char *name)
{
	return parent ? xml_find(parent->children, name) : NULL;
}

size_t xml_count(xmlNode *parent, const char *name)
{
	size_t count = 0;
	xmlNode *node;

	xml_for_each(node, parent, name)
		count++;
	return count;
}

void xml_fail(struct loader *loader, const xmlNode *node, const char *fmt, ...)
{
	va_list args;

	if (loader->status)
		return;
	loader->status = -EINVAL;
	va_start(args, fmt);
	vsnprintf(loader->err->text, sizeof(loader->err->text), fmt, args);
	va_end(args);
	error_prefix(loader->err, "%s:%ld", xml_library(node)->file,
		     xmlGetLineNo(node));
}

/* Derivation copies, so a small file can ask for much memory. */
bool xml_can_go_on(struct loader *loader, const xmlNode *node)
{
	if (loader->depth >= XML_MAX_DEPTH)
		xml_fail(loader, node, "%s nest too deeply, or in a cycle",
			 xml_is(node, "LFBClassDef") ? "classes" : "types");
	if (loader->arena->bytes > XML_MAX_MEMORY)
		xml_fail(loader, node, "the library needs more than %d MiB",
			 XML_MAX_MEMORY >> 20);
	return !loader->status;
}

/* Takes @raw, and keeps it as a token: one blank between words, none around. */
static const char *xml_keep(struct loader *loader, xmlChar *raw)
{
	const char *text = raw ? (const char *)raw : "";
	char *kept = xml_new(loader, char, strlen(text) + 1), *end = kept;

	while (*(text += strspn(text, XML_BLANKS))) {
		size_t len = strcspn(text, XML_BLANKS);

		if (end > kept)
			*end++ = ' ';
		end = mempcpy(end, text, len);
		text += len;
	}
	xmlFree(raw);
	return kept;
}

const char *xml_text(struct loader *loader, const xmlNode *node)
{
	return xml_keep(loader, node ? xmlNodeGetContent(node) : NULL);
}

const char *xml_name(struct loader *loader, xmlNode *parent)
{
	xmlNode *node = xml_child(parent, "name");
	const char *name = xml_text(loader, node);

	if (strlen(name) > XML_MAX_NAME_LEN ||
	    xmlValidateNMToken((const xmlChar *)name, 0))
		xml_fail(
			loader, node,
			"the name \"%.64s\" is not one word of up to %d letters, digits and ._-:",
			name, XML_MAX_NAME_LEN);
	return name;
}

const char *xml_synopsis(struct loader *loader, xmlNode *parent)
{
	xmlNode *node = xml_child(parent, "synopsis");

	return node ? xml_text(loader, node) : NULL;
}

/* Empty if it is absent. */
const char *xml_attr(struct loader *loader, xmlNode *node, const char *name)
{
	xmlChar *raw = xmlGetProp(node, (const xmlChar *)name);

	return raw ? xml_keep(loader, raw) : "";
}

uint32_t xml_u32(struct loader *loader, xmlNode *node, const char *what,
		 const char *text, uint32_t min)
{
	uint32_t value = min;
	struct error cause;

	if (parse_u32(text, min, UINT32_MAX, &value, &cause))
		xml_fail(loader, node, "%s: %s", what, cause.text);
	return value;
}

uint32_t xml_attr_u32(struct loader *loader, xmlNode *node, const char *name)
{
	return xml_u32(loader, node, name, xml_attr(loader, node, name), 0);
}

/* An attribute with two values, of which @no is the default. */
bool xml_attr_is(struct loader *loader, xmlNode *node, const char *name,
		 const char *yes, const char *no)
{
	const char *text = xml_attr(loader, node, name);

	if (*text && strcmp(text, yes) && strcmp(text, no))
		xml_fail(loader, node, "%s \"%.64s\" is not %s or %s", name,
			 text, yes, no);
	return !strcmp(text, yes);
}

/*
 * The libraries printed in the RFCs have references that lead nowhere, and no
 * errata for them. Returns what the unknown @name stands for, which is empty if
 * nothing defines it; or NULL if this is no such slip, and so an error.
 */
const char *xml_mend(struct loader *loader, const xmlNode *node,
		     const char *name)
{
	static const struct slip {
		const char *library;
		const char *element;
		const char *written;
		const char *meant;
		int rfc;
	} slips[] = {
		{ "LaserFrameLFB", "eventField", "FrequencyInformation>",
		  "FrequencyInformation", 5812 },
		{ "BaseLFBLibrary", "ref", "Arbitrary", "", 6956 },
		{ "BaseLFBLibrary", "ref", "L2PortID", "", 6956 },
		{ "Parallel", "eventField", "InvalidCounter",
		  "InvalidMergesCounter", 7409 },
		{ "IFE", "ref", "ExceptionID", "", 8013 },
	};
	const struct library *library = xml_library(node);
	const struct slip *slip;
	struct error warning;

	for (slip = slips; slip < slips + ARRAY_SIZE(slips); slip++) {
		if (strcmp(slip->library, library->name) ||
		    !xml_is(node, slip->element) || strcmp(slip->written, name))
			continue;
		error_format(
			&warning,
			"%s:%ld: warning: \"%s\" is undefined, as in RFC %d; %s%s",
			library->file, xmlGetLineNo(node), name, slip->rfc,
			*slip->meant ? "read as " : "kept by name",
			slip->meant);
		if (loader->warn)
			loader->warn(warning.text);
		return slip->meant;
	}
	return NULL;
}
