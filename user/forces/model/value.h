/* SPDX-License-Identifier: GPL-2.0 */
/* Data of the model's types, as a tree. */
#ifndef KFE_FORCES_VALUE_H
#define KFE_FORCES_VALUE_H

#include "model.h"

/**
 * struct lfb_value - a number, a string, a struct, a union or an array
 * @type: says which of the members below count
 * @id: its field ID or row index in its parent
 * @whole: a compound that replaces what it is merged into, as FULLDATA does
 * @foreign: a row that an FE has read, and that is not its CE's; never copied
 * @number: of a number or a boolean
 * @bytes: of a string or octets
 * @children: the fields or rows that are present, by rising @id
 * @count: their number
 */
struct lfb_value {
	const struct lfb_type *type;
	uint32_t id;
	bool whole;
	bool foreign;
	uint64_t number;
	struct buf bytes;
	struct lfb_value **children;
	size_t count;
};

#define lfb_value_for_each(child, parent)                \
	for (size_t child##_at = 0;                      \
	     child##_at < (parent)->count &&             \
	     ((child) = (parent)->children[child##_at]); \
	     child##_at++)

struct lfb_value *lfb_value_new(const struct lfb_type *type, uint32_t id);
struct lfb_value *lfb_value_copy(const struct lfb_value *value);
/* As an LFB starts: each field that is mandatory or has a default, and each row
 * of a fixed-size array. Without a default a number is 0, or else the first
 * that its type allows. lfb_value_fill() adds the same to what is there.
 */
struct lfb_value *lfb_value_default(const struct lfb_type *type, uint32_t id);
void lfb_value_fill(struct lfb_value *value);
void lfb_value_free(struct lfb_value *value);

struct lfb_value *lfb_value_child(const struct lfb_value *parent, uint32_t id);
/* What @count IDs lead to, or NULL. */
const struct lfb_value *lfb_value_at(const struct lfb_value *value,
				     const uint32_t *ids, size_t count);
/* Where in @children the child @id is, or would be. */
size_t lfb_value_position(const struct lfb_value *parent, uint32_t id);
struct lfb_value *lfb_value_add(struct lfb_value *parent, uint32_t id);
void lfb_value_attach(struct lfb_value *parent, struct lfb_value *child);
struct lfb_value *lfb_value_detach(struct lfb_value *parent, uint32_t id);

void lfb_value_set_bytes(struct lfb_value *value, const void *bytes,
			 size_t len);
void lfb_value_set_string(struct lfb_value *value, const char *text);
bool lfb_value_to_text(const struct lfb_value *value, char *text, size_t size);
void lfb_value_add_number(struct lfb_value *parent, uint32_t id,
			  uint64_t number);
void lfb_value_add_string(struct lfb_value *parent, uint32_t id,
			  const char *text);

bool lfb_value_equal(const struct lfb_value *a, const struct lfb_value *b);
int lfb_value_order(const struct lfb_value *a, const struct lfb_value *b);
bool lfb_value_has_mandatory(const struct lfb_value *value);
void lfb_value_merge(struct lfb_value *value, const struct lfb_value *patch);
/* Ranges, sizes, unions, the limits of arrays and the uniqueness of keys. A
 * patch can pass and its merge fail, so check a table again after a change.
 * Returns an enum forces_result.
 */
int lfb_value_check(const struct lfb_value *value, struct error *err);
int lfb_value_blame(const struct lfb_value *parent, uint32_t id, int result,
		    struct error *err);

#endif /* KFE_FORCES_VALUE_H */
