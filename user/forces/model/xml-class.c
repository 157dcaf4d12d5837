// SPDX-License-Identifier: GPL-2.0
/* LFB classes from XML, RFC 5812 4.7. */
#include <stdio.h>
#include <string.h>

#include "old-ids.h"
#include "property.h"
#include "xml.h"

/* Digits, with no zero before others. */
static size_t number_len(const char *text)
{
	return *text == '0' ? 1 : strspn(text, "0123456789");
}

static const char *read_version(struct loader *loader, xmlNode *node)
{
	const char *text = xml_text(loader, node);
	const char *minor = text + number_len(text) + 1;

	if (*text == '0' || minor == text + 1 || minor[-1] != '.' || !*minor ||
	    minor[number_len(minor)] || strlen(text) > XML_MAX_NAME_LEN)
		xml_fail(loader, node, "version \"%.64s\" is not one like 1.0",
			 text);
	return text;
}

/* Of a child, without keeping it: this runs for every pair of classes. */
static struct word peek(xmlNode *parent, const char *name)
{
	xmlChar *raw = xmlNodeGetContent(xml_child(parent, name));
	struct word word = { "" };

	if (raw)
		sscanf((const char *)raw, "%63s", word.text);
	xmlFree(raw);
	return word;
}

/* Without a version it is the first, RFC 7408 2.6. */
static xmlNode *find_parent(struct loader *loader, xmlNode *from)
{
	const char *version = xml_attr(loader, from, "version");
	const char *name = xml_text(loader, from);
	xmlNode *best = NULL, *root, *node;
	size_t i;

	for (i = 0; i < loader->library_count; i++) {
		root = xmlDocGetRootElement(loader->libraries[i].doc);
		if (!xml_sees(from, root))
			continue;
		xml_for_each(node, xml_child(root, "LFBClassDefs"),
			     "LFBClassDef") {
			if (node == from->parent ||
			    strcmp(peek(node, "name").text, name) ||
			    (*version &&
			     strcmp(peek(node, "version").text, version)))
				continue;
			if (!best || strverscmp(peek(node, "version").text,
						peek(best, "version").text) < 0)
				best = node;
		}
	}
	if (!best)
		xml_fail(loader, from, "class \"%.64s\"%s%.16s is unknown",
			 name, *version ? " version " : "", version);
	return best;
}

static void add_fields(struct loader *loader, struct lfb_type *root,
		       xmlNode *list, const char *element)
{
	xmlNode *node;

	xml_for_each(node, list, element) {
		if (xml_attr_u32(loader, node, "componentID") ==
		    LFB_PROPERTIES_ID)
			xml_fail(
				loader, node,
				"componentID 0 belongs to the LFB's properties");
		xml_struct_add(loader, root, node);
	}
}

static void read_root(struct loader *loader, struct lfb_class *class,
		      xmlNode *node)
{
	xmlNode *capabilities = xml_child(node, "capabilities");
	xmlNode *components = xml_child(node, "components");
	struct lfb_type *root;

	root = xml_struct_new(loader,
			      class->parent ? class->parent->root : NULL,
			      xml_count(components, "component") +
				      xml_count(capabilities, "capability"));
	add_fields(loader, root, components, "component");
	add_fields(loader, root, capabilities, "capability");
	xml_measure(loader, root, node);
	class->root = root;
}

/* Inherited events are read anew, for what they report may be augmented. */
static void read_all_events(struct loader *loader, struct lfb_class *class,
			    xmlNode *node)
{
	xmlNode *from = xml_child(node, "derivedFrom");
	xmlNode *events = xml_child(node, "events");

	if (!xml_can_go_on(loader, node))
		return;
	loader->depth++;
	if (from)
		read_all_events(loader, class, from->_private);
	loader->depth--;
	if (events && !loader->status)
		xml_events(loader, class, events);
}

/* Read once, and kept on its node. NULL or incomplete after a failure. */
const struct lfb_class *xml_class(struct loader *loader, xmlNode *node)
{
	xmlNode *from = xml_child(node, "derivedFrom");
	struct lfb_class *class;

	if (node->_private || !xml_can_go_on(loader, node))
		return node->_private;
	class = xml_new(loader, struct lfb_class, 1);
	class->arena = loader->arena;
	class->metadata = loader->metadata;
	class->id = xml_u32(loader, node, "LFBClassID",
			    xml_attr(loader, node, "LFBClassID"), 1);
	class->name = xml_name(loader, node);
	/* A class directory may hold copies of our files with the old IDs. */
	class->id = class_id_current(class->id, class->name);
	class->second_id = class_id_old(class->id, class->name);
	class->version = read_version(loader, xml_child(node, "version"));
	class->synopsis = xml_synopsis(loader, node);

	if (from && (from->_private = find_parent(loader, from))) {
		loader->depth++;
		class->parent = xml_class(loader, from->_private);
		loader->depth--;
	}
	if (loader->status)
		return NULL;
	read_root(loader, class, node);
	xml_ports(loader, class, node);
	read_all_events(loader, class, node);
	if (class->event_base &&
	    lfb_field_by_id(class->root, class->event_base))
		xml_fail(loader, xml_child(node, "events") ?: node,
			 "baseID %u is a component's ID", class->event_base);
	node->_private = class;
	return class;
}
