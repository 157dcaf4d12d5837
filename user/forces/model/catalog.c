// SPDX-License-Identifier: GPL-2.0
/* Listing a directory of LFB libraries, and finding things in it by name. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "old-ids.h"
#include "xml.h"

static int is_xml(const struct dirent *entry)
{
	const char *dot = strrchr(entry->d_name, '.');

	return entry->d_name[0] != '.' && dot && !strcasecmp(dot, ".xml");
}

static const char *join(struct arena *arena, const char *dir, const char *name)
{
	size_t size = strlen(dir) + strlen(name) + 2;
	char *path = arena_alloc(arena, size, 1);

	snprintf(path, size, "%s/%s", dir, name);
	return path;
}

int catalog_open(struct catalog *catalog, const char *dir, struct error *err)
{
	struct dirent **entries;
	int i, count;

	*catalog = (struct catalog){ .dir = dir, .arena = arena_new() };
	if (!dir) {
		char *xml = path_from_program("../share/kfe");

		catalog->dir = join(catalog->arena, xml, "xml");
		free(xml);
	}
	count = scandir(catalog->dir, &entries, is_xml, alphasort);
	if (count < 0)
		return fail(err, -EIO, "cannot read the classes in %s: %s",
			    catalog->dir, strerror(errno));

	catalog->files = arena_alloc(catalog->arena, count,
				     sizeof(*catalog->files));
	for (i = 0; i < count; i++) {
		catalog->files[catalog->count++].path =
			join(catalog->arena, catalog->dir, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
	return 0;
}

void catalog_close(struct catalog *catalog)
{
	if (catalog->arena)
		arena_put(catalog->arena);
	*catalog = (struct catalog){ 0 };
}

/* Mistakes are left for the loader to find, if the file is ever wanted. */
static void index_file(struct catalog *catalog, struct catalog_file *file,
		       xmlNode *root)
{
	struct loader scratch = { .arena = catalog->arena, .status = -EINVAL };
	xmlNode *classes = xml_child(root, "LFBClassDefs"), *node;

	file->library = xml_attr(&scratch, root, "provides");
	file->classes = arena_alloc(catalog->arena,
				    xml_count(classes, "LFBClassDef"),
				    sizeof(*file->classes));
	xml_for_each(node, classes, "LFBClassDef") {
		const char *name = xml_text(&scratch, xml_child(node, "name"));
		uint32_t id = xml_attr_u32(&scratch, node, "LFBClassID");

		file->classes[file->class_count++] = (struct lfb_choice){
			class_id_current(id, name),
			name,
			xml_text(&scratch, xml_child(node, "version")),
		};
	}
}

static void catalog_index(struct catalog *catalog)
{
	struct error err;
	xmlDoc *doc;
	size_t i;

	for (i = 0; !catalog->indexed && i < catalog->count; i++) {
		if (!xml_read_file(catalog->files[i].path, &doc, &err))
			index_file(catalog, &catalog->files[i],
				   xmlDocGetRootElement(doc));
		else if (!catalog->broken.text[0])
			catalog->broken = err;
		xmlFreeDoc(doc);
	}
	catalog->indexed = true;
}

/* What is missing may well be in the file that could not be read. */
static int not_found(const struct catalog *catalog, struct error *err)
{
	str_append(err->text, sizeof(err->text), " is not in %s", catalog->dir);
	if (catalog->broken.text[0])
		str_append(err->text, sizeof(err->text), "; but see %s",
			   catalog->broken.text);
	return -ENOENT;
}

int catalog_find_library(struct catalog *catalog, const char *library,
			 const char *location, const char **path,
			 struct error *err)
{
	const char *other = NULL;
	size_t i;

	catalog_index(catalog);
	*path = NULL;
	for (i = 0; i < catalog->count; i++) {
		const struct catalog_file *file = &catalog->files[i];

		if (!file->library || strcmp(file->library, library))
			continue;
		other = *path;
		*path = file->path;
		if (!strcmp(basename(file->path), basename(location)))
			return 0;
	}
	if (other)
		return fail(
			err, -EINVAL,
			"both %s and %s provide \"%s\"; name one as the location",
			basename(other), basename(*path), library);
	if (*path)
		return 0;
	error_format(err, "library \"%.64s\"", library);
	return not_found(catalog, err);
}

static int class_not_found(const struct catalog *catalog,
			   const struct lfb_choice *choice, struct error *err)
{
	const size_t size = sizeof(err->text);

	error_format(err, "class");
	if (choice->id || !choice->name)
		str_append(err->text, size, " %u", choice->id);
	if (choice->name)
		str_append(err->text, size, " \"%.64s\"", choice->name);
	if (choice->version)
		str_append(err->text, size, " version %.16s", choice->version);
	return not_found(catalog, err);
}

int catalog_find_class(struct catalog *catalog, const struct lfb_choice *choice,
		       struct lfb_choice *found, const char **path,
		       struct error *err)
{
	const char *other = NULL;
	size_t i, j;

	catalog_index(catalog);
	*path = NULL;
	for (i = 0; i < catalog->count; i++) {
		for (j = 0; j < catalog->files[i].class_count; j++) {
			const struct lfb_choice *one =
				&catalog->files[i].classes[j];
			int newer = *path ? strverscmp(one->version,
						       found->version) :
					    1;

			if (newer < 0 ||
			    !lfb_choice_matches(choice, one->id, one->name,
						one->version))
				continue;
			other = newer ? NULL : *path;
			*path = catalog->files[i].path;
			*found = *one;
		}
	}
	if (other)
		return fail(err, -EINVAL,
			    "both %s and %s define version %s of class %s",
			    other, *path, found->version, found->name);
	return *path ? 0 : class_not_found(catalog, choice, err);
}
