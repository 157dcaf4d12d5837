/* SPDX-License-Identifier: GPL-2.0 */
/* LFBs, and what a class adds to the engine. */
#ifndef KFE_AGENT_BINDING_H
#define KFE_AGENT_BINDING_H

#include "agent/agent.h"
#include "forces/model/event.h"
#include "forces/model/property.h"

/**
 * struct part - access to a component or a capability
 * @id: its ID in the class; 0 ends a list
 * @data: for functions that serve several parts
 * @get: fill the empty @value. Without it, the value is zero, false or empty.
 * @set: make it @value. Without it or @set_row, it cannot change.
 * @get_row: fill the empty @row, whose id is given, without reading the table
 * @get_rows: instead of @get, add the first @limit rows from @first on
 * @amend: add to a cell what @patch implies beyond the fields that it sets
 * @check: judge a change without making it; @row is NULL for a deletion
 * @set_row: change a row, or create one if @old is NULL. Tables that have this
 *	are changed a row at a time.
 * @del_row: delete a row
 * @confirm: judge a deletion that has waited, before any such is made
 * @flush: if set, @set_row and @del_row only gather changes, and this makes them
 *	all or none. *@blamed is then the one at fault, from 0.
 * @same_key: a row of a table that is replaced can be changed into the other
 *	without taking a third one's key; otherwise it is deleted first
 * @is_foreign: the row is not the CE's, so replacing the table leaves it alone
 * @is_lasting: undoing the change would not restore everything, so it waits
 *	until the rest of its request has succeeded
 * @is_in_way: the @doomed row, whose deletion waits, may be why a change to any
 *	cell of the LFB has failed
 * @conceal: make a row that was never written look as if it had been read
 *
 * The functions return an enum forces_result and change all or nothing. Values
 * have passed the model's checks; read-only fields in them mean nothing, unless
 * @amend has set them.
 */
struct part {
	uint32_t id;
	const void *data;
	int (*get)(struct lfb_value *value, struct error *err);
	int (*set)(const struct lfb_value *value, struct error *err);
	int (*get_row)(struct lfb_value *row, struct error *err);
	int (*get_rows)(struct lfb_value *table, uint32_t first, uint32_t limit,
			struct error *err);
	void (*amend)(struct lfb_value *cell, const struct lfb_value *patch);
	int (*check)(const struct lfb_value *old, const struct lfb_value *row,
		     struct error *err);
	int (*set_row)(const struct lfb_value *old, const struct lfb_value *row,
		       struct error *err);
	int (*del_row)(const struct lfb_value *old, struct error *err);
	int (*confirm)(const struct lfb_value *old, struct error *err);
	int (*flush)(size_t *blamed, struct error *err);
	bool (*same_key)(const struct lfb_value *a, const struct lfb_value *b);
	bool (*is_foreign)(const struct lfb_value *row);
	bool (*is_lasting)(const struct lfb_value *old,
			   const struct lfb_value *row);
	bool (*is_in_way)(const struct lfb_value *doomed,
			  const struct lfb_value *old,
			  const struct lfb_value *row);
	void (*conceal)(struct lfb_value *row);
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
	struct forces_path (*alias_target)(const struct forces_path *alias);
	int (*start)(struct error *err);
	void (*stop)(void);
};

extern const struct binding fe_object_binding, fepo_binding, sm_binding,
	tml_binding, bfd_binding, datapath_binding;

/* What a part's function is called for. @before is the cell that changes. */
extern struct subject {
	struct lfb *lfb;
	const struct part *part;
	const struct lfb_value *before;
} subject;

/**
 * struct module - a class that is loaded
 * @link: in the list of all, oldest first
 * @holder: a model of that class alone
 * @binding: its code; without any, its LFBs have generic storage
 * @request: the row of LFBLoad that asked for it; NULL if it is built in
 * @gone: it is unloaded unless that is undone
 * @undone: its loading has been, so it never comes back
 */
struct module {
	TAILQ_ENTRY(module) link;
	struct lfb_model holder;
	const struct binding *binding;
	struct lfb_value *request;
	bool gone;
	bool undone;
};

/**
 * struct lfb - an instance of a class
 * @link: in the list of all, oldest first
 * @module: what it is an instance of
 * @class: that of @module
 * @instance: its number
 * @row: its index in the FEObject's LFBSelectors
 * @asked_for: a CE has made it there; it did not come with its class
 * @foreign: it is in the kernel, and someone else has made it
 * @gone: it is deleted unless that is undone
 * @undone: its creation has been, so it never comes back
 * @vanished: it is @gone because someone else has deleted it from the kernel
 * @storage: its data, if @module has no binding
 * @seen: of an EtherPHYCop, what its events last said
 * @traffic: its properties, by ID
 */
struct lfb {
	TAILQ_ENTRY(lfb) link;
	struct module *module;
	const struct lfb_class *class;
	uint32_t instance;
	uint32_t row;
	bool asked_for;
	bool foreign;
	bool gone;
	bool undone;
	bool vanished;
	struct storage *storage;
	uint32_t seen[3];
	uint32_t traffic[LFB_PROP_RECEIVED_ERROR_BYTES + 1];
};

/* Besides those of the datapath. */
#define MAX_LFBS 1024

extern TAILQ_HEAD(module_list, module) modules;
extern TAILQ_HEAD(lfb_list, lfb) lfbs;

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

/* instance.c. Those that can fail return an enum forces_result. */
struct module *module_find(uint32_t class_id);
int module_load(const struct lfb_choice *choice, uint32_t instances,
		const struct lfb_value *request, struct error *err);
int module_unload(struct module *module, struct error *err);
int module_restore(uint32_t row, struct error *err);
int lfb_find(uint32_t class_id, uint32_t instance, struct lfb **lfb,
	     struct error *err);
struct lfb *lfb_new(struct module *module, uint32_t instance, uint32_t row);
struct lfb *lfb_of(const struct binding *binding);
int lfb_create(uint32_t class_id, uint32_t instance, uint32_t row,
	       struct error *err);
void lfb_count_received(const struct forces_op *op, int result);
void lfb_count_sent(const struct forces_op *op, int result);
void lfbs_sweep(void);
int lfbs_load(const char *dir, struct error *err);
void lfbs_create(void);
int lfbs_start(struct error *err);
void lfbs_stop(void);
void lfbs_free(void);

/* event.c. An occurrence without values passes any condition. */
bool event_passes(struct lfb *lfb, const struct lfb_occurrence *found);
void event_send(struct lfb *lfb, const struct lfb_occurrence *found,
		struct lfb_value *report);

/* journal.c: the change that a binding is asked for takes another back. */
bool journal_is_undoing(void);
/* While this stays the same and is not 0, no cell is written. */
uint64_t journal_lull(void);

#endif /* KFE_AGENT_BINDING_H */
