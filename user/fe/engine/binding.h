/* SPDX-License-Identifier: GPL-2.0 */
/* What a class adds to the engine. */
#ifndef KFE_FE_BINDING_H
#define KFE_FE_BINDING_H

#include "fe.h"
#include "forces/model/event.h"
#include "lib/base/lfb-ids.h"

/**
 * struct cell - what changes in one step: a component, or one of its rows
 * @fe: the FE of @lfb
 * @lfb: whose it is
 * @field: the component
 * @part: its code; NULL in generic storage
 * @by_rows: it is a table whose rows are cells
 * @row: which of them; else 0
 */
struct cell {
	struct fe *fe;
	struct lfb *lfb;
	const struct lfb_field *field;
	const struct part *part;
	bool by_rows;
	uint32_t row;
};

typedef int part_get_fn(const struct cell *cell, struct lfb_value *value,
			struct error *err);
typedef int part_get_rows_fn(const struct cell *cell, struct lfb_value *table,
			     uint32_t first, uint32_t limit, struct error *err);
typedef int part_set_fn(const struct cell *cell, const struct lfb_value *old,
			const struct lfb_value *value, struct error *err);
typedef int part_del_fn(const struct cell *cell, const struct lfb_value *old,
			struct error *err);
typedef void part_amend_fn(const struct cell *cell, const struct lfb_value *old,
			   struct lfb_value *value,
			   const struct lfb_value *patch);
typedef int part_commit_fn(struct fe *fe, bool dry_run,
			   const struct cell **blamed, struct error *err);

/**
 * struct part - access to a component or a capability
 * @id: its ID in the class; 0 ends a list
 * @data: for functions that serve several parts
 * @get: fill the empty @value. Without it, the value is zero, false or empty.
 * @set: make it @value. Without it or @set_row, it cannot change.
 * @get_row: fill the empty @value, whose id is given, without reading the table
 * @get_rows: instead of @get, add the first @limit rows from @first on
 * @amend: add to a cell what @patch implies beyond the fields that it sets
 * @check: judge a change without making it; @value is NULL for a deletion
 * @set_row: change a row, or create one if @old is NULL. Tables that have this
 *	are changed a row at a time.
 * @del_row: delete a row
 * @confirm: judge a deletion that has waited, before any such is made
 * @flush: if set, @set_row and @del_row only gather changes, and this makes them
 *	all or none. *@blamed is then the one at fault, from 0.
 * @commit: like @flush, but for changes that the network sees: it makes all those
 *	of a request as one batch, after the rest. It sets *@blamed if one cell is
 *	at fault. All parts that have this function have the same one.
 * @same_key: a row of a table that is replaced can be changed into the other
 *	without taking a third one's key; otherwise it is deleted first
 * @is_foreign: the row is not the CE's, so replacing the table leaves it alone
 * @is_lasting: undoing the change would not restore everything, so it waits
 *	until the rest of its request has succeeded
 * @hide_secrets: make a row that was never written look as if it had been read
 *
 * The functions return an enum forces_result and change all or nothing. Values
 * have passed the model's checks; read-only fields in them mean nothing, unless
 * @amend has set them.
 */
struct part {
	uint32_t id;
	const void *data;
	part_get_fn *get;
	part_set_fn *set;
	part_get_fn *get_row;
	part_get_rows_fn *get_rows;
	part_amend_fn *amend;
	part_set_fn *check;
	part_set_fn *set_row;
	part_del_fn *del_row;
	part_del_fn *confirm;
	int (*flush)(const struct cell *cell, size_t *blamed,
		     struct error *err);
	part_commit_fn *commit;
	bool (*same_key)(const struct cell *cell, const struct lfb_value *a,
			 const struct lfb_value *b);
	bool (*is_foreign)(const struct cell *cell,
			   const struct lfb_value *row);
	bool (*is_lasting)(const struct lfb_value *old,
			   const struct lfb_value *row);
	void (*hide_secrets)(struct lfb_value *row);
};

/**
 * struct binding - the implementation of a class
 * @class_id: the class
 * @version: and its version
 * @parts: what is implemented of it
 * @own_events: it raises the events from 1 to this itself. With 0, the engine
 *	finds them in the changes that a CE makes.
 * @alias_target: where an alias points, which a CE cannot change; optional
 * @start: called once, before the first association; optional
 * @stop: release what @start took; optional
 *
 * A class of the datapath has the instances that the kernel has; another has one.
 */
struct binding {
	uint32_t class_id;
	const char *version;
	const struct part *parts;
	uint32_t own_events;
	struct forces_path (*alias_target)(struct fe *fe,
					   const struct forces_path *alias);
	int (*start)(struct fe *fe, struct event_base *base, struct error *err);
	void (*stop)(void);
};

/**
 * struct kernel_ops - the classes whose instances the kernel has
 * @built_in: those that are always loaded, up to a NULL
 * @loadable: the binding of one that LFBLoad brings, or NULL
 * @refresh: make the FE's list of LFBs agree with the kernel's
 * @create: make an instance
 * @destroy: delete one
 * @is_untouched: it has no data and no link
 * @load: load the kernel's code for a @loadable class
 * @unload: unload that code
 */
struct kernel_ops {
	const struct binding *const *built_in;
	const struct binding *(*loadable)(uint32_t class_id);
	int (*refresh)(struct fe *fe, struct error *err);
	int (*create)(struct fe *fe, uint32_t class_id, uint32_t instance,
		      uint32_t row, bool asked_for, struct error *err);
	int (*destroy)(struct lfb *lfb, struct error *err);
	bool (*is_untouched)(const struct lfb *lfb);
	int (*load)(struct fe *fe, uint32_t class_id, struct error *err);
	void (*unload)(void);
};

static inline bool lfb_exists(const struct lfb *lfb)
{
	return !lfb->gone && !lfb->module->gone;
}

/* Either value may be NULL. Two fields that are absent are the same. */
static inline bool same_field(const struct lfb_value *a,
			      const struct lfb_value *b, uint32_t id)
{
	return lfb_value_equal(lfb_value_child(a, id), lfb_value_child(b, id));
}

/* Of the SM LFB, RFC 7729: a component, its first field, and a default. */
#define SM_LFB_LOAD 2
#define SM_LOAD_CLASS 1
#define SM_DEFAULT_VERSION "1.0"

/* instance.c. Those that can fail return an enum forces_result. */
struct module *module_find(struct fe *fe, uint32_t class_id);
int module_load(struct fe *fe, const struct lfb_choice *choice,
		uint32_t instances, const struct lfb_value *request,
		struct error *err);
int module_unload(struct fe *fe, struct module *module, struct error *err);
int module_adopt(struct fe *fe, uint32_t class_id, struct error *err);
void module_list_requests(struct fe *fe, struct lfb_value *table);
int module_restore(struct fe *fe, uint32_t row, struct error *err);
int lfb_find(struct fe *fe, uint32_t class_id, uint32_t instance,
	     struct lfb **lfb, struct error *err);
struct lfb *lfb_new(struct fe *fe, struct module *module, uint32_t instance,
		    uint32_t row);
struct lfb *lfb_of(struct fe *fe, uint32_t class_id);
int lfb_create(struct fe *fe, uint32_t class_id, uint32_t instance,
	       uint32_t row, struct error *err);
void lfb_count_received(struct fe *fe, const struct forces_op *op, int result);
void lfb_count_sent(struct fe *fe, const struct forces_op *op, int result);
void lfbs_sweep(struct fe *fe);

/* event.c. An occurrence without values passes any condition. */
bool event_passes(struct lfb *lfb, const struct lfb_occurrence *found);
void event_send(struct lfb *lfb, const struct lfb_occurrence *found,
		struct lfb_value *report);
void event_raise(struct lfb *lfb, const struct lfb_occurrence *found,
		 uint32_t number);

/* journal.c. While this stays the same and is not 0, no cell is written. */
uint64_t journal_generation(struct fe *fe);
bool journal_will_write(struct lfb *lfb, uint32_t component, uint32_t row);

#endif /* KFE_FE_BINDING_H */
