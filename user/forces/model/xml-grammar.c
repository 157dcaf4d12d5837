// SPDX-License-Identifier: GPL-2.0
/* Which elements and attributes may stand where, after RFC 7408 3. To pass over
 * a misspelt one would give the class another meaning than its author's. Their
 * order is free, and a synopsis is not required.
 */
#include <stdio.h>
#include <string.h>

#include "xml.h"

#define NAMESPACE "urn:ietf:params:xml:ns:forces:lfbmodel:"

#define NAMED "name! synopsis description "
#define TYPED "typeRef atomic array struct union alias "
#define PATH "eventField+ eventSubscript*"
#define CHOICE "ref* one-of* metadataSet*"

/* A child may come once, or must (!), or may come often (*), or both (+). An
 * element without a rule holds text.
 */
static const struct rule {
	const char *element;
	const char *children;
	const char *attributes;
} rules[] = {
	{ "LFBLibrary",
	  "description load* frameDefs dataTypeDefs metadataDefs LFBClassDefs",
	  "provides!" },
	{ "load", "", "library! location" },
	{ "frameDefs", "frameDef*", "" },
	{ "frameDef", NAMED, "" },
	{ "dataTypeDefs", "dataTypeDef*", "" },
	{ "dataTypeDef", NAMED TYPED "derivedFrom defaultValue", "" },
	{ "derivedFrom", NULL, "version" },
	{ "atomic", "baseType! rangeRestriction specialValues", "" },
	{ "rangeRestriction", "allowedRange+", "" },
	{ "allowedRange", "", "min! max!" },
	{ "specialValues", "specialValue+", "" },
	{ "specialValue", NAMED, "value!" },
	/* The schema and the text of RFC 5812 spell the limit differently. */
	{ "array", TYPED "contentKey*", "type length maxLength maxlength" },
	{ "contentKey", "contentKeyField+", "contentKeyID!" },
	{ "struct", "derivedFrom component+", "" },
	{ "union", "derivedFrom component+", "" },
	{ "component", NAMED TYPED "optional defaultValue",
	  "componentID! access" },
	{ "optional", "", "" },
	{ "metadataDefs", "metadataDef*", "" },
	{ "metadataDef", NAMED "metadataID! typeRef atomic array struct", "" },
	{ "LFBClassDefs", "LFBClassDef*", "" },
	{ "LFBClassDef",
	  NAMED
	  "version! derivedFrom inputPorts outputPorts components capabilities events",
	  "LFBClassID!" },
	{ "inputPorts", "inputPort*", "" },
	{ "inputPort", NAMED "expectation!", "group" },
	{ "expectation", "frameExpected metadataExpected", "" },
	{ "frameExpected", "ref+", "" },
	{ "metadataExpected", CHOICE, "" },
	{ "outputPorts", "outputPort*", "" },
	{ "outputPort", NAMED "product!", "group" },
	{ "product", "frameProduced metadataProduced", "" },
	{ "frameProduced", "ref+", "" },
	{ "metadataProduced", CHOICE, "" },
	{ "one-of", CHOICE, "" },
	{ "metadataSet", CHOICE, "" },
	{ "ref", NULL, "dependency defaultValue availability" },
	{ "components", "component*", "" },
	{ "capabilities", "capability*", "" },
	{ "capability", NAMED TYPED "optional", "componentID!" },
	{ "events", "event*", "baseID" },
	{ "event",
	  NAMED
	  "eventTarget! eventReports eventCreated eventDeleted eventChanged eventGreaterThan eventLessThan eventBecomesEqualTo",
	  "eventID!" },
	{ "eventTarget", PATH, "" },
	{ "eventReports", "eventReport*", "" },
	{ "eventReport", PATH, "" },
};

static const struct rule *rule_for(const xmlNode *node)
{
	static const struct rule text = { .attributes = "" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rules); i++)
		if (xml_is(node, rules[i].element))
			return &rules[i];
	return &text;
}

/* Take a name and its mark off a list; false at the end. */
static bool take_item(const char **list, struct word *name, char *mark)
{
	int len = strcspn(*list, " !*+");

	snprintf(name->text, sizeof(name->text), "%.*s", len, *list);
	*mark = (*list)[len] ?: ' ';
	*list += len + strspn(*list + len, " !*+");
	return len;
}

static bool is_listed(const char *list, const xmlChar *wanted)
{
	struct word name = { "" };
	char mark;

	while (list && take_item(&list, &name, &mark))
		if (!strcmp(name.text, (const char *)wanted))
			return true;
	return false;
}

/* Those of other namespaces, such as xsi:schemaLocation, are not ours. */
static void check_attributes(struct loader *loader, xmlNode *node,
			     const char *list)
{
	const xmlAttr *attr;
	struct word name = { "" };
	char mark;

	for (attr = node->properties; attr; attr = attr->next)
		if (!attr->ns && !is_listed(list, attr->name))
			xml_fail(loader, node,
				 "<%s> has no attribute \"%.64s\"", node->name,
				 attr->name);
	while (take_item(&list, &name, &mark))
		if (mark == '!' && !xmlHasProp(node, (xmlChar *)name.text))
			xml_fail(loader, node, "<%s> needs the attribute %s",
				 node->name, name.text);
}

static void check_counts(struct loader *loader, xmlNode *node, const char *list)
{
	struct word name = { "" };
	char mark;

	if (xmlChildElementCount(node) > XML_MAX_CHILDREN)
		xml_fail(loader, node, "<%s> holds more than %d elements",
			 node->name, XML_MAX_CHILDREN);
	while (list && take_item(&list, &name, &mark)) {
		xmlNode *first = xml_child(node, name.text);
		xmlNode *second = first ? xml_find(first->next, name.text) :
					  NULL;

		if (!first && strchr("!+", mark))
			xml_fail(loader, node, "<%s> needs a <%s>", node->name,
				 name.text);
		if (second && !strchr("*+", mark))
			xml_fail(loader, second, "<%s> has a second <%s>",
				 node->name, name.text);
	}
}

/* The parser has bounded the depth. */
static void check_element(struct loader *loader, xmlNode *node)
{
	const struct rule *rule = rule_for(node);
	xmlNode *child;

	check_attributes(loader, node, rule->attributes);
	for (child = node->children; child && !loader->status;
	     child = child->next) {
		if (child->type == XML_TEXT_NODE && rule->children &&
		    !xmlIsBlankNode(child))
			xml_fail(loader, child,
				 "<%s> holds the stray text \"%.32s\"",
				 node->name, xml_text(loader, child));
		if (child->type != XML_ELEMENT_NODE)
			continue;
		if (is_listed(rule->children, child->name))
			check_element(loader, child);
		else
			xml_fail(loader, child,
				 "<%.64s> does not belong in <%s>", child->name,
				 node->name);
	}
	check_counts(loader, node, rule->children);
}

void xml_check_grammar(struct loader *loader, xmlNode *root)
{
	const char *uri = root->ns ? (const char *)root->ns->href : NULL;

	if (!xml_is(root, "LFBLibrary"))
		xml_fail(loader, root, "this is not an <LFBLibrary>");
	if (uri && strcmp(uri, NAMESPACE "1.0") && strcmp(uri, NAMESPACE "1.1"))
		xml_fail(loader, root,
			 "the namespace is not " NAMESPACE "1.0 or 1.1");
	check_element(loader, root);
}
