// SPDX-License-Identifier: GPL-2.0
/* An LFB library and those that it loads, RFC 5812 4.2 to 4.6. */
#include <errno.h>
#include <string.h>

#include "xml.h"

bool xml_sees(const xmlNode *user, const xmlNode *definition)
{
	return xml_library(user)->sees & xml_library(definition)->bit;
}

/* The @element that defines @name for the library of @user, or NULL. */
xmlNode *xml_lookup(struct loader *loader, const xmlNode *user,
		    const char *element, const char *name)
{
	xmlNode *node = xmlHashLookup2(loader->names, (const xmlChar *)name,
				       (const xmlChar *)element);

	return node && xml_sees(user, node) ? node : NULL;
}

/* A name is unique among its kind in all the libraries, 4.4 to 4.6. */
static void declare(struct loader *loader, xmlNode *node)
{
	const char *name = xml_name(loader, node);
	const xmlChar *key = (const xmlChar *)name;
	const xmlNode *other = xmlHashLookup2(loader->names, key, node->name);

	if (other)
		xml_fail(loader, node, "\"%s\" is defined already, at %s:%ld",
			 name, xml_library(other)->file, xmlGetLineNo(other));
	else if (xml_is(node, "dataTypeDef") && xml_builtin(loader, node, name))
		xml_fail(loader, node, "\"%s\" is a built-in type", name);
	else if (xmlHashAddEntry2(loader->names, key, node->name, node))
		must(NULL);
}

static void read_metadata(struct loader *loader, xmlNode *node)
{
	struct lfb_metadata *def = xml_new(loader, struct lfb_metadata, 1);
	xmlNode *id = xml_child(node, "metadataID");
	const struct lfb_metadata *other;

	def->name = xml_name(loader, node);
	def->id = xml_u32(loader, id, "metadataID", xml_text(loader, id), 0);
	def->type = xml_type(loader, node);
	for (other = loader->metadata; other; other = other->next)
		if (other->id == def->id)
			xml_fail(loader, id, "metadataID %u is that of %s",
				 def->id, other->name);
	def->next = loader->metadata;
	loader->metadata = def;
	node->_private = def;
}

/* All of them, so that a mistake shows even where nothing uses it. */
static void read_definitions(struct loader *loader, xmlNode *root)
{
	xmlNode *types = xml_child(root, "dataTypeDefs"), *node;

	xml_for_each(node, xml_child(root, "frameDefs"), "frameDef")
		declare(loader, node);
	xml_for_each(node, types, "dataTypeDef")
		declare(loader, node);
	xml_for_each(node, types, "dataTypeDef")
		xml_definition(loader, node);
	xml_for_each(node, xml_child(root, "metadataDefs"), "metadataDef") {
		declare(loader, node);
		read_metadata(loader, node);
	}
	xml_for_each(node, xml_child(root, "LFBClassDefs"), "LFBClassDef")
		xml_class(loader, node);
}

/* The location is never opened: a library is found by what it provides. */
static const char *find_library(struct loader *loader, xmlNode *load,
				const char *name)
{
	const char *location = xml_attr(loader, load, "location"), *path;
	struct error cause, first;
	int status = -ENOENT;
	size_t i;

	for (i = 0; status == -ENOENT && i < loader->job->catalog_count; i++) {
		status = catalog_find_library(&loader->job->catalogs[i], name,
					      location, &path, &cause);
		if (!status)
			return path;
		if (!i || status != -ENOENT)
			first = cause;
	}
	xml_fail(loader, load, "%s%s", first.text,
		 *location && status == -ENOENT ?
			 "; a location is not followed" :
			 "");
	return NULL;
}

static const struct library *read_library(struct loader *loader,
					  const char *file);

/* A library may load another version of itself, to derive a class from it. */
static const struct library *follow_load(struct loader *loader, xmlNode *load)
{
	const char *name = xml_attr(loader, load, "library");
	const char *file = find_library(loader, load, name);
	const struct library *library;
	size_t i;

	for (i = 0; file && i < loader->library_count; i++) {
		library = &loader->libraries[i];
		if (strcmp(library->name, name) ||
		    strcmp(basename(library->file), basename(file)))
			continue;
		if (!library->complete)
			xml_fail(loader, load, "\"%s\" is loaded in a cycle",
				 name);
		return library;
	}
	if (loader->library_count == XML_MAX_LIBRARIES)
		xml_fail(loader, load, "more than %d libraries are loaded",
			 XML_MAX_LIBRARIES);
	return loader->status ? NULL : read_library(loader, file);
}

static const struct library *read_library(struct loader *loader,
					  const char *file)
{
	struct library *library = &loader->libraries[loader->library_count];
	const struct library *loaded;
	xmlNode *root, *load;

	loader->status = xml_read_file(file, &library->doc, loader->err);
	if (loader->status)
		return NULL;
	root = xmlDocGetRootElement(library->doc);
	library->doc->_private = library;
	library->file = file;
	library->name = xml_attr(loader, root, "provides");
	library->bit = UINT32_C(1) << loader->library_count++;
	library->sees = library->bit;

	/* What follows relies on the required elements being there. */
	xml_check_grammar(loader, root);
	xml_for_each(load, root, "load") {
		loaded = loader->status ? NULL : follow_load(loader, load);
		library->sees |= loaded ? loaded->sees : 0;
	}
	if (!loader->status)
		read_definitions(loader, root);
	library->complete = true;
	return library;
}

static bool is_wanted(const struct xml_job *job, const struct lfb_class *class)
{
	size_t i;

	for (i = 0; i < job->choice_count; i++)
		if (lfb_choice_matches(&job->choices[i], class->id, class->name,
				       class->version))
			return true;
	return !job->choices;
}

/* The classes of the libraries that it loads are only there to derive from. */
static void share_classes(struct loader *loader, struct lfb_model *model)
{
	xmlNode *root = xmlDocGetRootElement(loader->libraries[0].doc), *node;
	struct error cause;

	xml_for_each(node, xml_child(root, "LFBClassDefs"), "LFBClassDef") {
		if (is_wanted(loader->job, node->_private) &&
		    lfb_model_share(model, node->_private, &cause)) {
			xml_fail(loader, node, "%s", cause.text);
			loader->status = -EEXIST;
			return;
		}
	}
}

int xml_load(struct lfb_model *model, const struct xml_job *job,
	     struct error *err)
{
	struct loader loader = {
		.job = job,
		.arena = arena_new(),
		.names = must(xmlHashCreate(0)),
		.warn = model->warn,
		.err = err,
	};

	read_library(&loader, job->file);
	if (!loader.status)
		share_classes(&loader, model);
	while (loader.library_count)
		xmlFreeDoc(loader.libraries[--loader.library_count].doc);
	xmlHashFree(loader.names, NULL);
	arena_put(loader.arena);
	return loader.status;
}
