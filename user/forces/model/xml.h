/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of the XML loader. */
#ifndef KFE_FORCES_XML_H
#define KFE_FORCES_XML_H

#include <libxml/hash.h>
#include <libxml/tree.h>

#include "catalog.h"
#include "lib/base/arena.h"

/* The limits that Documentation/model.rst states. */
#define XML_MAX_FILE_BYTES (4 << 20)
#define XML_MAX_LIBRARIES 32
#define XML_MAX_CHILDREN 4096
#define XML_MAX_NAME_LEN 63
#define XML_MAX_DEPTH 64
#define XML_MAX_WEIGHT (16 << 20)
#define XML_MAX_MEMORY (64 << 20)

#define XML_BLANKS " \t\r\n"

/**
 * struct xml_job - a file to load
 * @file: its path
 * @catalogs: where its <load>s are sought, in turn
 * @catalog_count: their number
 * @choices: the classes wanted of it, or NULL for all
 * @choice_count: their number
 */
struct xml_job {
	const char *file;
	struct catalog *catalogs;
	size_t catalog_count;
	const struct lfb_choice *choices;
	size_t choice_count;
};

/**
 * struct library - a document; its _private points here
 * @file: for messages
 * @doc: its tree. The _private of a definition holds what was built of it.
 * @name: what it provides
 * @bit: stands for it in @sees
 * @sees: itself, and what it loads, however indirectly
 * @complete: it has been read to its end
 */
struct library {
	const char *file;
	xmlDoc *doc;
	const char *name;
	uint32_t bit;
	uint32_t sees;
	bool complete;
};

/**
 * struct loader - the reading of one file, with those that it loads
 * @job: what to read
 * @arena: owns what is built
 * @libraries: the documents so far
 * @library_count: their number
 * @names: the definitions' nodes, by name and element
 * @metadata: the metadata so far
 * @depth: of the definition being read, which ends a cycle too
 * @warn: that of the model
 * @err: the cause of the first failure
 * @status: its negative errno; from then on, results are harmless and
 *	meaningless
 */
struct loader {
	const struct xml_job *job;
	struct arena *arena;
	struct library libraries[XML_MAX_LIBRARIES];
	size_t library_count;
	xmlHashTable *names;
	const struct lfb_metadata *metadata;
	unsigned int depth;
	void (*warn)(const char *text);
	struct error *err;
	int status;
};

/* Each child element of @parent, which may be NULL, that is called @name. */
#define xml_for_each(node, parent, name)               \
	for ((node) = xml_child(parent, name); (node); \
	     (node) = xml_find((node)->next, name))

#define xml_new(loader, type, count) \
	((type *)arena_alloc((loader)->arena, count, sizeof(type)))

static inline struct library *xml_library(const xmlNode *node)
{
	return node->doc->_private;
}

/* xml.c. After a failure, @model may hold some of the classes. */
int xml_load(struct lfb_model *model, const struct xml_job *job,
	     struct error *err);
bool xml_sees(const xmlNode *user, const xmlNode *definition);
xmlNode *xml_lookup(struct loader *loader, const xmlNode *user,
		    const char *element, const char *name);

/* xml-file.c and xml-grammar.c */
int xml_read_file(const char *file, xmlDoc **doc, struct error *err);
void xml_check_grammar(struct loader *loader, xmlNode *root);

/* xml-node.c */
bool xml_is(const xmlNode *node, const char *name);
xmlNode *xml_find(xmlNode *first, const char *name);
xmlNode *xml_child(xmlNode *parent, const char *name);
size_t xml_count(xmlNode *parent, const char *name);
void xml_fail(struct loader *loader, const xmlNode *node, const char *fmt, ...)
	__printf(3, 4);
bool xml_can_go_on(struct loader *loader, const xmlNode *node);
const char *xml_text(struct loader *loader, const xmlNode *node);
const char *xml_name(struct loader *loader, xmlNode *parent);
const char *xml_synopsis(struct loader *loader, xmlNode *parent);
const char *xml_attr(struct loader *loader, xmlNode *node, const char *name);
uint32_t xml_u32(struct loader *loader, xmlNode *node, const char *what,
		 const char *text, uint32_t min);
uint32_t xml_attr_u32(struct loader *loader, xmlNode *node, const char *name);
bool xml_attr_is(struct loader *loader, xmlNode *node, const char *name,
		 const char *yes, const char *no);
const char *xml_mend(struct loader *loader, const xmlNode *node,
		     const char *name);

/* xml-type.c */
struct lfb_type *xml_type_copy(struct loader *loader,
			       const struct lfb_type *type);
const struct lfb_type *xml_definition(struct loader *loader, xmlNode *node);
const struct lfb_type *xml_reference(struct loader *loader, xmlNode *node);
const struct lfb_type *xml_type(struct loader *loader, xmlNode *parent);
struct lfb_type *xml_struct_new(struct loader *loader,
				const struct lfb_type *base, size_t more);
void xml_struct_add(struct loader *loader, struct lfb_type *type,
		    xmlNode *node);
void xml_measure(struct loader *loader, struct lfb_type *type, xmlNode *node);

/* xml-atomic.c */
const struct lfb_type *xml_builtin(struct loader *loader, xmlNode *node,
				   const char *name);
const struct lfb_type *xml_atomic(struct loader *loader, xmlNode *node);
const struct lfb_special *xml_literal(struct loader *loader, xmlNode *node,
				      const struct lfb_type *type,
				      const char *what, const char *text);
const struct lfb_type *xml_with_default(struct loader *loader,
					const struct lfb_type *type,
					xmlNode *parent);

/* The rest have a file each. */
void xml_keys(struct loader *loader, struct lfb_type *table, xmlNode *array);
const struct lfb_class *xml_class(struct loader *loader, xmlNode *node);
void xml_events(struct loader *loader, struct lfb_class *class,
		xmlNode *events);
void xml_ports(struct loader *loader, struct lfb_class *class, xmlNode *node);

#endif /* KFE_FORCES_XML_H */
