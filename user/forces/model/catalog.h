/* SPDX-License-Identifier: GPL-2.0 */
/* What the XML files of a directory define. A name that is looked up here never
 * becomes part of a path, so it cannot lead out of the directory.
 */
#ifndef KFE_FORCES_CATALOG_H
#define KFE_FORCES_CATALOG_H

#include "model.h"

/* @library is NULL until the file has been indexed, and if it is not XML. */
struct catalog_file {
	const char *path;
	const char *library;
	struct lfb_choice *classes;
	size_t class_count;
};

/**
 * struct catalog - a directory
 * @dir: its path
 * @files: its *.xml, by name
 * @count: their number
 * @indexed: they have been read
 * @broken: why the first of them that could not be read was left out, or empty
 * @arena: the memory
 */
struct catalog {
	const char *dir;
	struct catalog_file *files;
	size_t count;
	bool indexed;
	struct error broken;
	struct arena *arena;
};

/* A NULL @dir is the program's own. Close @catalog even after a failure. */
int catalog_open(struct catalog *catalog, const char *dir, struct error *err);
void catalog_close(struct catalog *catalog);
/* The file that provides @library. Of several, @location may name one. */
int catalog_find_library(struct catalog *catalog, const char *library,
			 const char *location, const char **path,
			 struct error *err);
/* The newest class that fits @choice, spelt out in *@found, and its file. */
int catalog_find_class(struct catalog *catalog, const struct lfb_choice *choice,
		       struct lfb_choice *found, const char **path,
		       struct error *err);

#endif /* KFE_FORCES_CATALOG_H */
