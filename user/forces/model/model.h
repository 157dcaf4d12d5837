/* SPDX-License-Identifier: GPL-2.0 */
/* LFB classes, RFC 5812 4.7, and the set of them that a program knows. */
#ifndef KFE_FORCES_MODEL_H
#define KFE_FORCES_MODEL_H

#include "type.h"

/* An event's path is its base, its ID, subscripts and perhaps a property. */
#define LFB_MAX_SUBSCRIPTS (FORCES_MAX_IDS - 3)

enum lfb_condition {
	LFB_CREATED,
	LFB_DELETED,
	LFB_CHANGED,
	LFB_GREATER_THAN,
	LFB_LESS_THAN,
	LFB_BECOMES_EQUAL_TO,
};

/**
 * struct lfb_event_step - an eventField or an eventSubscript
 * @id: the field's ID or the row's index, unless it has a @variable
 * @variable: the name that stands for any row, or NULL
 * @subscript: which of the event's subscripts it is, from 1; 0 for a field,
 *	and for a fixed row of a report
 */
struct lfb_event_step {
	uint32_t id;
	const char *variable;
	uint8_t subscript;
};

/* An eventTarget or an eventReport, and the type that it ends in. */
struct lfb_event_path {
	struct lfb_event_step *steps;
	size_t count;
	const struct lfb_type *type;
};

/**
 * struct lfb_event - an event of a class, 4.7.6
 * @id: follows the class's event base in a path
 * @name: its name
 * @synopsis: from the XML, or NULL
 * @target: what is watched; a row, if it is about creation or deletion
 * @condition: what happens to it
 * @threshold: the content of the condition's element, a value of the target's
 *	type to compare with until a CE sets another; mostly NULL
 * @subscripts: how many row indexes follow @id in a notification
 * @report: a struct whose fields, numbered from 1, are the reports
 * @sources: for each of those fields, where its value comes from
 */
struct lfb_event {
	uint32_t id;
	const char *name;
	const char *synopsis;
	struct lfb_event_path target;
	enum lfb_condition condition;
	const struct lfb_special *threshold;
	uint32_t subscripts;
	const struct lfb_type *report;
	struct lfb_event_path *sources;
};

/* A metadataDef, 4.6. */
struct lfb_metadata {
	uint32_t id;
	const char *name;
	const struct lfb_type *type;
	const struct lfb_metadata *next;
};

/**
 * struct lfb_port_metadata - what a port expects or produces, as a tree
 * @name: of the metadata at a leaf; else NULL
 * @def: its definition; NULL where an RFC's own library has none
 * @optional: optional at an input, conditional at an output
 * @initial: the value that an input assumes without it, or NULL
 * @one_of: one of @members is there, not all
 * @members: below a node
 * @member_count: their number
 */
struct lfb_port_metadata {
	const char *name;
	const struct lfb_metadata *def;
	bool optional;
	const struct lfb_special *initial;
	bool one_of;
	struct lfb_port_metadata *members;
	size_t member_count;
};

/* An input or output, 4.7.2 and 4.7.3. @frames are names of frameDefs. */
struct lfb_port {
	const char *name;
	const char *synopsis;
	bool group;
	const char **frames;
	size_t frame_count;
	struct lfb_port_metadata metadata;
};

struct lfb_ports {
	struct lfb_port *list;
	size_t count;
};

/**
 * struct lfb_class - a version of an LFB class, with all that it inherits
 * @id: its number
 * @second_id: also names it, unless another class in the model has that ID; or 0
 * @name: its name
 * @version: its version, such as "1.0"
 * @synopsis: from the XML, or NULL
 * @parent: the class that it is derived from, or NULL; it need not be in the
 *	model
 * @root: a struct of its components and capabilities
 * @inputs: its input ports
 * @outputs: its output ports
 * @metadata: a list of what its library defines or loads
 * @event_base: the first ID of an event's path; 0 without events
 * @events: its events
 * @event_count: their number
 * @arena: the memory behind all of that
 * @next: in the model, by rising @id and then falling @version
 */
struct lfb_class {
	uint32_t id;
	uint32_t second_id;
	const char *name;
	const char *version;
	const char *synopsis;
	const struct lfb_class *parent;
	const struct lfb_type *root;
	struct lfb_ports inputs;
	struct lfb_ports outputs;
	const struct lfb_metadata *metadata;
	uint32_t event_base;
	struct lfb_event *events;
	size_t event_count;
	struct arena *arena;
	struct lfb_class *next;
};

/**
 * struct lfb_model - the classes that a program knows; all zero when empty
 * @classes: the list
 * @warn: if set, hears of each slip in an RFC's library that the loader mends
 */
struct lfb_model {
	struct lfb_class *classes;
	void (*warn)(const char *text);
};

/* A class to find: by @id unless that is 0, by @name unless NULL, and the
 * newest unless @version is given. Both names may come from a peer.
 */
struct lfb_choice {
	uint32_t id;
	const char *name;
	const char *version;
};

/**
 * struct lfb_place - what a path leads to
 * @class: its class
 * @event: the event, if it names one
 * @type: the type of the data there, or of the event's report
 * @field: the field that it ends in; NULL at a row or a whole LFB
 * @access: the last that was declared on the way, RFC 7408 2.3
 * @alias_at: how many IDs lead to the first alias on the way; 0 without one
 */
struct lfb_place {
	const struct lfb_class *class;
	const struct lfb_event *event;
	const struct lfb_type *type;
	const struct lfb_field *field;
	uint8_t access;
	uint8_t alias_at;
};

/*
 * Loading, in load.c. Each function changes the model only if it returns
 * 0. Else it gives -ENOENT for a class that is not there, -EEXIST for one that
 * clashes with the model, -EINVAL for bad XML, or -EIO. A NULL @dir means
 * ../share/kfe/xml, seen from the running program.
 */

/* The classes of one file. Its <load>s are sought beside it, then in @dir. */
int lfb_model_load_file(struct lfb_model *model, const char *file,
			const char *dir, struct error *err);
/* Every version of every class, as a CE needs. */
int lfb_model_load_dir(struct lfb_model *model, const char *dir,
		       struct error *err);
/* Only the classes chosen, of which the model must have no version yet, as an
 * FE needs (3.2.7). Files that these do not need may be broken.
 */
int lfb_model_add(struct lfb_model *model, const char *dir,
		  const struct lfb_choice *choices, size_t count,
		  struct error *err);

/* Put a class of another model into this one, which may outlive the other. So
 * a CE can keep a model with the versions of each FE. 0 or -EEXIST.
 */
int lfb_model_share(struct lfb_model *model, const struct lfb_class *class,
		    struct error *err);
/* All its versions go, so free its values first. False if there was none. */
bool lfb_model_remove(struct lfb_model *model, uint32_t id);
void lfb_model_free(struct lfb_model *model);

bool lfb_choice_matches(const struct lfb_choice *choice, uint32_t id,
			const char *name, const char *version);
const struct lfb_class *lfb_class_find(const struct lfb_model *model,
				       const struct lfb_choice *choice);
/* These two give the newest version. Names match in any letter case. */
const struct lfb_class *lfb_class_by_id(const struct lfb_model *model,
					uint32_t id);
const struct lfb_class *lfb_class_by_name(const struct lfb_model *model,
					  const char *name);
/* The class that @id means in a path, where a second ID does too. */
const struct lfb_class *lfb_class_for(const struct lfb_model *model,
				      uint32_t id);
const struct lfb_event *lfb_event_by_id(const struct lfb_class *class,
					uint32_t id);
const struct lfb_event *lfb_event_by_name(const struct lfb_class *class,
					  const char *name);
const struct lfb_metadata *lfb_metadata_by_id(const struct lfb_model *model,
					      uint32_t id);

/* Returns an enum forces_result. Whether the data exists is not asked. */
int lfb_resolve(const struct lfb_model *model, const struct forces_path *path,
		struct lfb_place *place, struct error *err);

#endif /* KFE_FORCES_MODEL_H */
