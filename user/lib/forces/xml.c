// SPDX-License-Identifier: GPL-2.0
/* LFB classes from XML files, RFC 5812 4.7. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libxml/parser.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "xml.h"

/* Follow an eventTarget or eventReport to the field that it ends in. */
static struct lfb_field read_event_path(struct loader *loader,
					const struct lfb_class *class,
					xmlNode *path, uint32_t *subscripts)
{
	struct lfb_field end = { .name = class->name, .type = class->root };
	const struct lfb_field *field;
	xmlNode *step;

	*subscripts = 0;
	for (step = xmlFirstElementChild(path); step && !loader->failed;
	     step = xmlNextElementSibling(step)) {
		const char *name = xml_text(loader, step);

		field = lfb_field_by_name(end.type, name);
		if (xml_find(step, "eventField") == step && field) {
			end = *field;
		} else if (xml_find(step, "eventSubscript") == step &&
			   end.type->row) {
			end.type = end.type->row;
			++*subscripts;
		} else {
			xml_fail(loader, step, "\"%s\" is no part of %s", name,
				 end.name);
		}
	}
	if (*subscripts > FORCES_MAX_IDS - 3)
		xml_fail(loader, path, "too many subscripts");
	return end;
}

static void read_event(struct loader *loader, struct lfb_class *class,
		       xmlNode *node)
{
	xmlNode *reports = xml_child(node, "eventReports"), *item;
	struct lfb_event event;
	struct lfb_type *report;
	uint32_t subscripts;

	event.id = xml_attr_u32(loader, node, "eventID");
	event.name = xml_child_text(loader, node, "name");
	if (lfb_event_by_id(class, event.id) ||
	    lfb_event_by_name(class, event.name))
		xml_fail(loader, node, "the ID or name of \"%s\" is used twice",
			 event.name);
	read_event_path(loader, class, xml_child(node, "eventTarget"),
			&event.subscripts);

	report = xml_struct_new(loader, xml_count(reports, "eventReport"));
	xml_for_each(item, reports, "eventReport") {
		struct lfb_field *field = &report->fields[report->field_count];

		*field = read_event_path(loader, class, item, &subscripts);
		field->id = ++report->field_count;
		report->has_optional |= field->optional ||
					field->type->has_optional;
		/* A row's creation names its table as the target. */
		event.subscripts = MAX(event.subscripts, subscripts);
	}
	event.report = report;
	class->events[class->event_count++] = event;
}

static void read_events(struct loader *loader, struct lfb_class *class,
			xmlNode *events)
{
	xmlNode *node;

	class->event_base = xml_attr_u32(loader, events, "baseID");
	if (lfb_field_by_id(class->root, class->event_base))
		xml_fail(loader, events, "baseID %u is a component's ID",
			 class->event_base);
	class->events = lfb_model_alloc(loader->model,
					xml_count(events, "event"),
					sizeof(*class->events));
	xml_for_each(node, events, "event")
		read_event(loader, class, node);
}

static struct lfb_class *read_class(struct loader *loader, xmlNode *node)
{
	xmlNode *capabilities = xml_child(node, "capabilities");
	xmlNode *components = xml_child(node, "components"), *item;
	struct lfb_class *class;
	struct lfb_type *root;

	xml_refuse(loader, node, "derivedFrom");
	class = lfb_model_alloc(loader->model, 1, sizeof(*class));
	class->id = xml_attr_u32(loader, node, "LFBClassID");
	class->name = xml_child_text(loader, node, "name");
	class->version = xml_child_text(loader, node, "version");

	root = xml_struct_new(loader,
			      xml_count(components, "component") +
				      xml_count(capabilities, "capability"));
	xml_for_each(item, components, "component")
		xml_struct_add(loader, root, item, LFB_READ | LFB_WRITE);
	xml_for_each(item, capabilities, "capability")
		xml_struct_add(loader, root, item, LFB_READ);
	class->root = root;

	if (xml_child(node, "events"))
		read_events(loader, class, xml_child(node, "events"));
	return class;
}

static void class_insert(struct lfb_model *model, struct lfb_class *class)
{
	struct lfb_class **link = &model->classes;

	while (*link && (*link)->id < class->id)
		link = &(*link)->next;
	class->next = *link;
	*link = class;
}

/* The classes join the model only if the whole file is good. */
static void read_library(struct loader *loader)
{
	struct lfb_model fresh = { 0 };
	struct lfb_class *class;
	xmlNode *node;

	if (xml_find(loader->root, "LFBLibrary") != loader->root)
		xml_fail(loader, loader->root, "this is not an <LFBLibrary>");
	/* Entities could swell without bound, or name other files. */
	if (loader->root->doc->intSubset)
		xml_fail(loader, loader->root, "a DOCTYPE is not allowed");
	if (loader->failed)
		return;
	xml_refuse(loader, loader->root, "load");

	xml_for_each(node, xml_child(loader->root, "LFBClassDefs"),
		     "LFBClassDef") {
		class = read_class(loader, node);
		if (lfb_class_by_id(loader->model, class->id) ||
		    lfb_class_by_name(loader->model, class->name) ||
		    lfb_class_by_id(&fresh, class->id) ||
		    lfb_class_by_name(&fresh, class->name))
			xml_fail(loader, node,
				 "the ID or name of \"%s\" is used twice",
				 class->name);
		class_insert(&fresh, class);
	}
	while (!loader->failed && (class = fresh.classes)) {
		fresh.classes = class->next;
		class_insert(loader->model, class);
	}
}

int lfb_model_load_file(struct lfb_model *model, const char *file,
			struct error *err)
{
	struct loader loader = { .model = model, .file = file, .err = err };
	int fd = open(file, O_RDONLY | O_CLOEXEC);
	const xmlError *cause;
	xmlDoc *doc;

	if (fd < 0)
		return fail(err, -EIO, "%s: %s", file, strerror(errno));
	doc = xmlReadFd(fd, file, NULL,
			XML_PARSE_NONET | XML_PARSE_NOERROR |
				XML_PARSE_NOWARNING | XML_PARSE_BIG_LINES);
	close(fd);
	if (!doc) {
		cause = xmlGetLastError();
		if (!cause || !cause->message)
			return fail(err, -EINVAL, "%s: not XML", file);
		return fail(err, -EINVAL, "%s:%d: %.*s", file, cause->line,
			    (int)strcspn(cause->message, "\n"), cause->message);
	}

	loader.root = xmlDocGetRootElement(doc);
	read_library(&loader);
	xmlFreeDoc(doc);
	return loader.failed ? -EINVAL : 0;
}

static int is_xml(const struct dirent *entry)
{
	const char *dot = strrchr(entry->d_name, '.');

	return entry->d_name[0] != '.' && dot && !strcasecmp(dot, ".xml");
}

/* A NULL @dir means ../share/kfe/xml, seen from the running program. */
int lfb_model_load_dir(struct lfb_model *model, const char *dir,
		       struct error *err)
{
	char home[PATH_MAX] = "", *file;
	struct dirent **entries;
	int i, count, status = 0;

	if (!dir) {
		if (readlink("/proc/self/exe", home, sizeof(home) - 1) < 0)
			return fail(err, -EIO, "/proc/self/exe: %s",
				    strerror(errno));
		*strrchr(home, '/') = '\0';
		str_append(home, sizeof(home), "/../share/kfe/xml");
		dir = home;
	}
	count = scandir(dir, &entries, is_xml, alphasort);
	if (count < 0)
		return fail(err, -EIO, "cannot read the classes in %s: %s", dir,
			    strerror(errno));

	for (i = 0; i < count; i++) {
		if (asprintf(&file, "%s/%s", dir, entries[i]->d_name) < 0)
			file = NULL;
		status = status ?: lfb_model_load_file(model, must(file), err);
		free(file);
		free(entries[i]);
	}
	free(entries);
	if (!count)
		return fail(err, -ENOENT, "there is no XML file in %s", dir);
	return status;
}
