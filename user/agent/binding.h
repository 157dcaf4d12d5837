/* SPDX-License-Identifier: GPL-2.0 */
/* What an LFB class adds to the engine. */
#ifndef KFE_AGENT_BINDING_H
#define KFE_AGENT_BINDING_H

#include "agent.h"

/* Each class has this one instance. */
#define LFB_INSTANCE 1

/**
 * struct part - access to a component or a capability
 * @id: its ID in the class; 0 ends a list
 * @get: fill the empty @value. Without it, the value is zero, false or empty.
 * @set: make it @value. Without it or @set_row, it cannot change.
 * @get_row: fill the empty @row, whose id is given, without reading the table
 * @amend: add to a cell what @patch implies beyond the fields that it sets
 * @set_row: change a row, or create one if @old is NULL. Tables that have this
 *	are changed a row at a time.
 * @del_row: delete a row
 * @is_foreign: the row is not the CE's, so replacing the table leaves it alone
 *
 * The functions return an enum forces_result and change all or nothing. Values
 * have passed the model's checks; read-only fields in them mean nothing, unless
 * @amend has set them.
 */
struct part {
	uint32_t id;
	int (*get)(struct lfb_value *value, struct error *err);
	int (*set)(const struct lfb_value *value, struct error *err);
	int (*get_row)(struct lfb_value *row, struct error *err);
	void (*amend)(struct lfb_value *cell, const struct lfb_value *patch);
	int (*set_row)(const struct lfb_value *old, const struct lfb_value *row,
		       struct error *err);
	int (*del_row)(const struct lfb_value *old, struct error *err);
	bool (*is_foreign)(const struct lfb_value *row);
};

/**
 * struct binding - the implementation of a class
 * @class_id: the class
 * @parts: what is implemented of it
 * @last_event: the events from 1 to this are raised
 * @start: called once, before the first association; optional
 * @reset: forget what belonged to an association; optional
 * @stop: release what @start took; optional
 */
struct binding {
	uint32_t class_id;
	const struct part *parts;
	uint32_t last_event;
	int (*start)(struct error *err);
	void (*reset)(void);
	void (*stop)(void);
};

/* Ends with NULL. */
extern const struct binding *const bindings[];

extern const struct binding fe_object_binding, fepo_binding, sm_binding,
	cause_binding, bfd_binding;

const struct binding *binding_find(uint32_t class_id);
const struct part *binding_find_part(uint32_t class_id, uint32_t id);
int bindings_start(struct error *err);
void bindings_reset(void);
void bindings_stop(void);

#endif /* KFE_AGENT_BINDING_H */
