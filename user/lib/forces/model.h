/* SPDX-License-Identifier: GPL-2.0 */
/* LFB classes and their data types, RFC 5812. */
#ifndef KFE_FORCES_MODEL_H
#define KFE_FORCES_MODEL_H

#include "body.h"

enum lfb_kind {
	LFB_UNSIGNED,
	LFB_SIGNED,
	LFB_BOOLEAN,
	LFB_STRING,
	LFB_OCTETS,
	LFB_FIXED_OCTETS,
	LFB_STRUCT,
	LFB_ARRAY,
};

enum {
	LFB_READ = 1,
	LFB_WRITE = 2
};

/* Signed numbers are held sign-extended, here and in values. */
struct lfb_range {
	uint64_t min;
	uint64_t max;
};

struct lfb_special {
	const char *name;
	uint64_t number;
};

/**
 * struct lfb_field - a component of a class or of a struct
 * @id: unique in its parent
 * @name: likewise
 * @type: its type
 * @access: LFB_READ and LFB_WRITE; a parent can only narrow it
 * @optional: it may be absent
 */
struct lfb_field {
	uint32_t id;
	const char *name;
	const struct lfb_type *type;
	uint8_t access;
	bool optional;
};

/**
 * struct lfb_type - a data type
 * @name: from its definition, or NULL if it has none of its own
 * @kind: what it is
 * @size: bytes of a number or of fixed octets; else the most bytes, or 0
 * @ranges: the numbers allowed besides @specials; none means no limit, unless
 *	there are @specials
 * @range_count: their number
 * @specials: numbers that have names
 * @special_count: their number
 * @fields: of a struct, in the order of FULLDATA
 * @field_count: their number
 * @row: the type of an array's rows
 * @has_optional: some part of it, however deep, may be absent
 */
struct lfb_type {
	const char *name;
	enum lfb_kind kind;
	uint32_t size;
	struct lfb_range *ranges;
	size_t range_count;
	struct lfb_special *specials;
	size_t special_count;
	struct lfb_field *fields;
	size_t field_count;
	const struct lfb_type *row;
	bool has_optional;
};

/**
 * struct lfb_event - an event of a class
 * @id: follows the class's event base in a path
 * @name: its name
 * @subscripts: how many row indexes follow @id in a notification
 * @report: a struct whose fields, numbered from 1, are the reports
 */
struct lfb_event {
	uint32_t id;
	const char *name;
	uint32_t subscripts;
	const struct lfb_type *report;
};

/**
 * struct lfb_class - an LFB class
 * @id: its number
 * @name: its name
 * @version: its version
 * @root: a struct of its components and capabilities
 * @event_base: the first ID of an event's path
 * @events: its events
 * @event_count: their number
 * @next: in the model, by rising @id
 */
struct lfb_class {
	uint32_t id;
	const char *name;
	const char *version;
	const struct lfb_type *root;
	uint32_t event_base;
	struct lfb_event *events;
	size_t event_count;
	struct lfb_class *next;
};

/**
 * struct lfb_model - the classes that a program knows; all zero when empty
 * @classes: the list
 * @blocks: all the memory behind it, for types share their parts
 * @block_count: their number
 */
struct lfb_model {
	struct lfb_class *classes;
	void **blocks;
	size_t block_count;
};

/**
 * struct lfb_place - what a path leads to
 * @class: its class
 * @event: the event, if it names one
 * @type: the type of the data there, or of the event's report
 * @field: the field that it ends in; NULL at a row or a whole LFB
 * @access: what every step of the way allows
 */
struct lfb_place {
	const struct lfb_class *class;
	const struct lfb_event *event;
	const struct lfb_type *type;
	const struct lfb_field *field;
	uint8_t access;
};

static inline bool lfb_is_compound(const struct lfb_type *type)
{
	return type->kind == LFB_STRUCT || type->kind == LFB_ARRAY;
}

static inline bool lfb_is_number(const struct lfb_type *type)
{
	return type->kind <= LFB_BOOLEAN;
}

void *lfb_model_alloc(struct lfb_model *model, size_t count, size_t size);
void lfb_model_free(struct lfb_model *model);
int lfb_model_load_file(struct lfb_model *model, const char *file,
			struct error *err);
int lfb_model_load_dir(struct lfb_model *model, const char *dir,
		       struct error *err);

const struct lfb_class *lfb_class_by_id(const struct lfb_model *model,
					uint32_t id);
const struct lfb_class *lfb_class_by_name(const struct lfb_model *model,
					  const char *name);
const struct lfb_event *lfb_event_by_id(const struct lfb_class *class,
					uint32_t id);
const struct lfb_event *lfb_event_by_name(const struct lfb_class *class,
					  const char *name);
const struct lfb_field *lfb_field_by_id(const struct lfb_type *type,
					uint32_t id);
const struct lfb_field *lfb_field_by_name(const struct lfb_type *type,
					  const char *name);
const struct lfb_type *lfb_type_child(const struct lfb_type *type, uint32_t id);

bool lfb_number_parse(const struct lfb_type *type, const char *text,
		      uint64_t *number);
int lfb_number_check(const struct lfb_type *type, uint64_t number,
		     struct error *err);
int lfb_resolve(const struct lfb_model *model, const struct forces_path *path,
		struct lfb_place *place, struct error *err);

#endif /* KFE_FORCES_MODEL_H */
