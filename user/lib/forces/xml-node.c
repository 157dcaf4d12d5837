// SPDX-License-Identifier: GPL-2.0
/* Reading elements and attributes, with errors as file:line: cause. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "lib/text.h"
#include "xml.h"

#define XML_BLANKS " \t\r\n"

xmlNode *xml_find(xmlNode *first, const char *name)
{
	while (first && (first->type != XML_ELEMENT_NODE ||
			 strcmp((const char *)first->name, name)))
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

	if (loader->failed)
		return;
	loader->failed = true;
	va_start(args, fmt);
	vsnprintf(loader->err->text, sizeof(loader->err->text), fmt, args);
	va_end(args);
	error_prefix(loader->err, "%s:%ld", loader->file, xmlGetLineNo(node));
}

/* To pass over it would give the class another meaning than its author's. */
void xml_refuse(struct loader *loader, xmlNode *parent, const char *name)
{
	xmlNode *node = xml_child(parent, name);

	if (node)
		xml_fail(loader, node, "<%s> is not supported", name);
}

/* Takes @raw, and returns it trimmed in the model's memory. */
static const char *xml_keep(struct loader *loader, xmlChar *raw)
{
	const char *text = raw ? (const char *)raw : "";
	char *kept;
	size_t len;

	text += strspn(text, XML_BLANKS);
	for (len = strlen(text); len && strchr(XML_BLANKS, text[len - 1]);)
		len--;
	kept = memcpy(lfb_model_alloc(loader->model, len + 1, 1), text, len);
	xmlFree(raw);
	return kept;
}

const char *xml_text(struct loader *loader, const xmlNode *node)
{
	return xml_keep(loader, node ? xmlNodeGetContent(node) : NULL);
}

/* The child is required. */
const char *xml_child_text(struct loader *loader, xmlNode *parent,
			   const char *name)
{
	const char *text = xml_text(loader, xml_child(parent, name));

	if (!*text)
		xml_fail(loader, parent, "<%s> needs a <%s>", parent->name,
			 name);
	return text;
}

/* Empty if it is absent. */
const char *xml_attr(struct loader *loader, xmlNode *node, const char *name)
{
	return xml_keep(loader, xmlGetProp(node, (const xmlChar *)name));
}

uint32_t xml_attr_u32(struct loader *loader, xmlNode *node, const char *name)
{
	struct error cause;
	uint32_t value = 0;

	if (parse_u32(xml_attr(loader, node, name), 0, UINT32_MAX, &value,
		      &cause))
		xml_fail(loader, node, "%s: %s", name, cause.text);
	return value;
}
