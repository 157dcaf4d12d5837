/* SPDX-License-Identifier: GPL-2.0 */
/* From an operation to a class's data, for any class. From the top:
 *
 * operation.c		finds what an operation names, by key or through an alias
 * property.c		serves properties; property-values.c holds those that are set
 * target-*.c		get, set and delete at any path, in terms of cells
 * journal.c		delays, undoes and announces the changes to cells
 * cell.c		reaches a cell through a binding, or in storage.c
 *
 * Functions that can fail return an enum forces_result, and the caller frees
 * the values that they give.
 */
#ifndef KFE_FE_ENGINE_H
#define KFE_FE_ENGINE_H

#include "binding.h"
#include "forces/model/old-ids.h"

/* A path that is known to be possible, and that passes through no alias. */
struct target {
	struct lfb *lfb;
	struct forces_path path;
	struct lfb_place place;
};

/**
 * struct window - the rows of a table that are yet to be read
 * @first: the first index, which a read moves on
 * @last: the last
 * @limit: about how many to read at once
 * @done: there are no more
 */
struct window {
	uint32_t first;
	uint32_t last;
	uint32_t limit;
	bool done;
};

#define WINDOW_ALL ((struct window){ .last = UINT32_MAX, .limit = 256 })

/* instance.c */
struct module *module_new(struct fe *fe, uint32_t class_id);

/* operation.c. Keys in @op are replaced by their rows. */
int target_find(struct fe *fe, const struct forces_path *path,
		struct target *target, struct error *err);
bool operation_is_on_property(const struct forces_op *op);
int operation_prepare(struct fe *fe, struct forces_op *op, struct error *err);
int operation_target(struct fe *fe, const struct forces_op *op,
		     struct target *target, struct error *err);
int operation_write(struct fe *fe, struct forces_op *op, struct error *err);

/* property.c */
int property_get(const struct client *client, const struct forces_op *op,
		 struct lfb_value **value, struct error *err);
int property_set(struct fe *fe, const struct forces_op *op, struct error *err);

/* numbering.c */
uint32_t numbering_resolve(const struct fe *fe, uint32_t id);
enum numbering numbering_of(const struct fe *fe, uint32_t id);
void numbering_note_path(struct client *client, const struct forces_path *path);
class_id_fn numbering_take, numbering_show;
uint32_t numbering_for_event(const struct client *client,
			     const struct forces_path *event);

/* alias.c */
int alias_check(struct fe *fe, const struct forces_path *to,
		const struct lfb_type *type, struct error *err);
int alias_follow(struct target *target, struct error *err);
void alias_expand(const struct target *target, struct lfb_value *value);
int alias_divert(const struct target *target, struct lfb_value *patch,
		 struct error *err);

/* property-values.c */
bool event_property_get(struct fe *fe, const struct forces_path *event,
			uint32_t property, uint32_t *number);
bool event_has_subscriber(struct fe *fe, const struct forces_path *event);
enum numbering event_numbering(struct fe *fe, const struct forces_path *event);
int event_property_set(struct fe *fe, const struct forces_path *event,
		       uint32_t property, uint32_t number,
		       enum numbering numbering, struct error *err);
struct forces_path alias_get_target(struct fe *fe,
				    const struct forces_path *alias);
int alias_set_target(struct fe *fe, const struct forces_path *alias,
		     const struct forces_path *to, struct error *err);
bool alias_refers_to(struct fe *fe, uint32_t class_id);
void properties_undo(struct fe *fe);
void properties_keep(struct fe *fe);
bool properties_exist(const struct lfb *lfb);
void properties_forget(const struct lfb *lfb);
void properties_forget_events(struct fe *fe);

/* target-read.c */
int target_get(const struct target *target, struct lfb_value **value,
	       struct error *err);
int target_get_rows(const struct target *target, struct window *window,
		    struct lfb_value **table, struct error *err);
int target_find_row(const struct target *target, const struct forces_key *key,
		    uint32_t *row, struct error *err);
int target_count_rows(const struct target *target, struct lfb_value *properties,
		      struct error *err);
/* Whatever its access, and without its aliases. NULL if it is absent. */
int target_peek(const struct target *target, struct lfb_value **value,
		struct error *err);

/* target-write.c */
int target_set(const struct target *target, struct lfb_value *patch,
	       struct error *err);
int target_del(const struct target *target, struct error *err);
int target_del_range(const struct target *target, struct window window,
		     struct error *err);

/* journal.c */
int journal_change(const struct cell *cell, struct lfb_value *before,
		   struct lfb_value *after, struct error *err);
bool journal_read(const struct cell *cell, struct lfb_value **value);
void journal_read_rows(const struct cell *cell, uint32_t first, uint32_t last,
		       struct lfb_value *table);
int journal_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err);
int journal_settle(struct fe *fe, bool deletions_too, size_t *tag,
		   struct error *err);
int journal_undo(struct fe *fe, size_t *tag, struct error *err);
void journal_keep(struct fe *fe);

/* cell.c. A value is NULL for a cell that is absent. */
int cell_find(struct lfb *lfb, const uint32_t *ids, size_t count,
	      struct cell *cell, struct error *err);
int cell_read(const struct cell *cell, struct lfb_value **value,
	      struct error *err);
int cell_read_rows(const struct cell *cell, struct window *window,
		   struct lfb_value *table, struct error *err);
int cell_check(const struct cell *cell, const struct lfb_value *from,
	       const struct lfb_value *to, struct error *err);
int cell_write(const struct cell *cell, const struct lfb_value *from,
	       const struct lfb_value *to, struct error *err);
void table_keep_rows(struct lfb_value *table, uint32_t first, uint32_t last);

/* storage.c */
struct storage *storage_new(const struct lfb *lfb);
bool storage_is_full(struct fe *fe);
uint64_t storage_size_of(const struct lfb_value *value);
void storage_free(const struct lfb *lfb);
const struct lfb_value *storage_root(const struct storage *storage);
bool storage_is_untouched(const struct storage *storage);
int storage_write(const struct cell *cell, const struct lfb_value *to,
		  struct error *err);
int storage_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err);

/* event.c */
void event_announce(const struct cell *cell, const struct lfb_value *before,
		    const struct lfb_value *after);
void event_forget_filters(struct fe *fe);

#endif /* KFE_FE_ENGINE_H */
