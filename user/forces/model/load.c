// SPDX-License-Identifier: GPL-2.0
/* Loading classes into a model, all or nothing. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "xml.h"

/* Classes go to a copy of the model first, where any clash shows. */
static struct lfb_model draft_begin(const struct lfb_model *model)
{
	struct lfb_model draft = { .warn = model->warn };
	const struct lfb_class *class;
	struct error none;

	for (class = model->classes; class; class = class->next)
		lfb_model_share(&draft, class, &none);
	return draft;
}

static int draft_end(struct lfb_model *draft, struct lfb_model *model,
		     int status)
{
	const struct lfb_class *class;
	struct error there_already;

	for (class = draft->classes; !status && class; class = class->next)
		lfb_model_share(model, class, &there_already);
	lfb_model_free(draft);
	return status;
}

int lfb_model_load_file(struct lfb_model *model, const char *file,
			const char *dir, struct error *err)
{
	const char *slash = strrchr(file, '/');
	char *beside = slash ? must(strndup(file, MAX(slash - file, 1))) :
			       xstrdup(".");
	struct lfb_model draft = draft_begin(model);
	struct catalog catalogs[2];
	struct xml_job job = { file, catalogs, ARRAY_SIZE(catalogs), NULL, 0 };
	struct error unlisted;
	int status;

	/* A directory that cannot be listed only fails a <load>. */
	catalog_open(&catalogs[0], beside, &unlisted);
	catalog_open(&catalogs[1], dir, &unlisted);
	status = xml_load(&draft, &job, err);
	catalog_close(&catalogs[0]);
	catalog_close(&catalogs[1]);
	free(beside);
	return draft_end(&draft, model, status);
}

int lfb_model_load_dir(struct lfb_model *model, const char *dir,
		       struct error *err)
{
	struct lfb_model draft = draft_begin(model);
	struct catalog catalog;
	struct xml_job job = { .catalogs = &catalog, .catalog_count = 1 };
	int status = catalog_open(&catalog, dir, err);
	size_t i;

	if (!status && !catalog.count)
		status = fail(err, -ENOENT, "there is no XML file in %s",
			      catalog.dir);
	for (i = 0; !status && i < catalog.count; i++) {
		job.file = catalog.files[i].path;
		status = xml_load(&draft, &job, err);
	}
	catalog_close(&catalog);
	return draft_end(&draft, model, status);
}

/* RFC 5812 3.2.7: an FE has one version of a class. */
static int check_new(const struct lfb_model *model,
		     const struct lfb_choice *found, size_t index,
		     struct error *err)
{
	bool known = lfb_class_by_id(model, found[index].id);
	size_t i;

	for (i = 0; i < index; i++)
		known |= found[i].id == found[index].id;
	if (known)
		return fail(err, -EEXIST, "class %u is loaded already",
			    found[index].id);
	return 0;
}

/* A file is read once, however many of its classes are wanted. */
static int load_found(struct lfb_model *draft, struct catalog *catalog,
		      const struct lfb_choice *found, const char **paths,
		      size_t count, struct error *err)
{
	struct xml_job job = { NULL, catalog, 1, found, count };
	int status = 0;
	size_t i;

	for (i = 0; !status && i < count; i++) {
		job.file = paths[i];
		if (!lfb_class_by_id(draft, found[i].id))
			status = xml_load(draft, &job, err);
		if (!status && !lfb_class_by_id(draft, found[i].id))
			status = fail(err, -EIO, "%s changed while it was read",
				      job.file);
	}
	return status;
}

int lfb_model_add(struct lfb_model *model, const char *dir,
		  const struct lfb_choice *choices, size_t count,
		  struct error *err)
{
	struct lfb_choice *found = xzalloc(count * sizeof(*found));
	const char **paths = xzalloc(count * sizeof(*paths));
	struct lfb_model draft = draft_begin(model);
	struct catalog catalog;
	int status = catalog_open(&catalog, dir, err);
	size_t i;

	for (i = 0; !status && i < count; i++) {
		status = catalog_find_class(&catalog, &choices[i], &found[i],
					    &paths[i], err);
		if (!status)
			status = check_new(model, found, i, err);
	}
	if (!status)
		status = load_found(&draft, &catalog, found, paths, count, err);
	catalog_close(&catalog);
	free(paths);
	free(found);
	return draft_end(&draft, model, status);
}
