/* SPDX-License-Identifier: GPL-2.0 */
/* The data types of RFC 5812 4.5 and RFC 7408. */
#ifndef KFE_FORCES_TYPE_H
#define KFE_FORCES_TYPE_H

#include "forces/wire/body.h"
#include "lib/base/text.h"

enum lfb_kind {
	LFB_UNSIGNED,
	LFB_SIGNED,
	LFB_FLOAT,
	LFB_BOOLEAN,
	LFB_STRING,
	LFB_OCTETS,
	LFB_FIXED_OCTETS,
	LFB_STRUCT,
	LFB_UNION,
	LFB_ARRAY,
};

/* Read-reset is LFB_READ | LFB_RESET. Trigger-only is LFB_TRIGGER alone. */
enum {
	LFB_READ = 1,
	LFB_WRITE = 2,
	LFB_RESET = 4,
	LFB_TRIGGER = 8,
};

/* Here and in values, a signed number is held sign-extended, and a float as
 * the IEEE 754 bits of its own width.
 */
struct lfb_range {
	uint64_t min;
	uint64_t max;
};

/* A special or default value: @number for numbers, else @bytes. */
struct lfb_special {
	const char *name;
	uint64_t number;
	struct span bytes;
};

/**
 * struct lfb_field - a component of a class, a struct or a union
 * @id: unique in its parent
 * @name: likewise
 * @synopsis: from the XML, or NULL
 * @type: its type
 * @access: what it declares, or else read-write; see lfb_field_access()
 * @own_access: it declares @access
 * @optional: it may be absent, as any member of a union may
 * @capability: it is one of its class's capabilities
 */
struct lfb_field {
	uint32_t id;
	const char *name;
	const char *synopsis;
	const struct lfb_type *type;
	uint8_t access;
	bool own_access;
	bool optional;
	bool capability;
};

/* A contentKeyField: its text, such as "prefix.length" or "*", the IDs that
 * lead to it from a row, and its type.
 */
struct lfb_key_part {
	const char *name;
	uint32_t count;
	uint32_t ids[FORCES_MAX_IDS];
	const struct lfb_type *type;
};

/**
 * struct lfb_key - a content key of an array, 4.5.3
 * @id: as in a KEYINFO
 * @parts: the fields that it is made of
 * @part_count: their number
 * @type: of its data: that of the only part, or a struct of the parts with IDs
 *	from 1
 */
struct lfb_key {
	uint32_t id;
	struct lfb_key_part *parts;
	size_t part_count;
	const struct lfb_type *type;
};

/**
 * struct lfb_type - a data type
 * @name: from its definition, or NULL if it has none of its own
 * @kind: what it is
 * @size: bytes of a number or of fixed octets; else the most bytes, or 0
 * @ranges: the numbers allowed besides @specials; none means no limit, unless
 *	there are @specials
 * @range_count: their number
 * @specials: values that have names
 * @special_count: their number
 * @initial: the default value of an atomic type, or NULL
 * @fields: of a struct or a union, in the order of FULLDATA
 * @field_count: their number
 * @base: the struct that this one augments, or NULL
 * @row: the type of an array's rows
 * @max_rows: how many it may have; 0 means no limit
 * @fixed: it always has the rows from 0 to @max_rows - 1
 * @keys: its content keys
 * @key_count: their number
 * @alias: the data lives in another component, which this one's properties
 *	name. In all else the type is that of the target.
 * @has_optional: some part of it, however deep, may be absent
 * @height: the most IDs of a path into it
 * @weight: about the bytes of a value that has every field, and a row in each
 *	variable-size array. The loader bounds this and @height.
 */
struct lfb_type {
	const char *name;
	enum lfb_kind kind;
	uint32_t size;
	struct lfb_range *ranges;
	size_t range_count;
	struct lfb_special *specials;
	size_t special_count;
	const struct lfb_special *initial;
	struct lfb_field *fields;
	size_t field_count;
	const struct lfb_type *base;
	const struct lfb_type *row;
	uint32_t max_rows;
	bool fixed;
	struct lfb_key *keys;
	size_t key_count;
	bool alias;
	bool has_optional;
	uint8_t height;
	uint64_t weight;
};

static inline bool lfb_is_compound(const struct lfb_type *type)
{
	return type->kind >= LFB_STRUCT;
}

static inline bool lfb_is_number(const struct lfb_type *type)
{
	return type->kind <= LFB_BOOLEAN;
}

/* Below a capability, whose access is always LFB_READ, this does not apply. */
static inline uint8_t lfb_field_access(const struct lfb_field *field,
				       uint8_t parent_access)
{
	return field->own_access ? field->access : parent_access;
}

/* The schema's word for it, such as "read-reset", and back; 0 if unknown. */
const char *lfb_access_name(uint8_t access);
uint8_t lfb_access_parse(const char *name);

/* Names match in any letter case. */
const struct lfb_field *lfb_field_by_id(const struct lfb_type *type,
					uint32_t id);
const struct lfb_field *lfb_field_by_name(const struct lfb_type *type,
					  const char *name);
const struct lfb_special *lfb_special_by_name(const struct lfb_type *type,
					      const char *name);
const struct lfb_key *lfb_key_by_id(const struct lfb_type *table, uint32_t id);
/* The type of a row or field, or NULL if there can be none with @id. */
const struct lfb_type *lfb_type_child(const struct lfb_type *type, uint32_t id);
/* Have they one layout, as an alias and its target must? */
bool lfb_type_equal(const struct lfb_type *a, const struct lfb_type *b);

/* number.c. lfb_number_parse() checks only that 64 bits, or the float, hold it.
 * lfb_number_real() is for comparing: with a threshold, for one.
 */
bool lfb_number_parse(const struct lfb_type *type, const char *text,
		      uint64_t *number);
struct word lfb_number_format(const struct lfb_type *type, uint64_t number);
long double lfb_number_real(const struct lfb_type *type, uint64_t number);
bool lfb_range_holds(const struct lfb_type *type, struct lfb_range range,
		     uint64_t number);
int lfb_number_check(const struct lfb_type *type, uint64_t number,
		     struct error *err);

#endif /* KFE_FORCES_TYPE_H */
