/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of the XML loader. */
#ifndef KFE_FORCES_XML_H
#define KFE_FORCES_XML_H

#include <libxml/tree.h>

#include "model.h"

/**
 * struct loader - the reading of one LFB library
 * @model: owns what is built
 * @file: for messages
 * @root: the LFBLibrary element
 * @depth: of the type being read, which ends a cycle too
 * @err: the first failure
 * @failed: there is one; from then on, results are harmless and meaningless
 */
struct loader {
	struct lfb_model *model;
	const char *file;
	xmlNode *root;
	unsigned int depth;
	struct error *err;
	bool failed;
};

/* Each child element of @parent, which may be NULL, that is called @name. */
#define xml_for_each(node, parent, name)               \
	for ((node) = xml_child(parent, name); (node); \
	     (node) = xml_find((node)->next, name))

xmlNode *xml_find(xmlNode *first, const char *name);
xmlNode *xml_child(xmlNode *parent, const char *name);
size_t xml_count(xmlNode *parent, const char *name);
void xml_fail(struct loader *loader, const xmlNode *node, const char *fmt, ...)
	__printf(3, 4);
void xml_refuse(struct loader *loader, xmlNode *parent, const char *name);
const char *xml_text(struct loader *loader, const xmlNode *node);
const char *xml_child_text(struct loader *loader, xmlNode *parent,
			   const char *name);
const char *xml_attr(struct loader *loader, xmlNode *node, const char *name);
uint32_t xml_attr_u32(struct loader *loader, xmlNode *node, const char *name);

struct lfb_type *xml_struct_new(struct loader *loader, size_t field_count);
void xml_struct_add(struct loader *loader, struct lfb_type *type, xmlNode *node,
		    uint8_t access);

#endif /* KFE_FORCES_XML_H */
