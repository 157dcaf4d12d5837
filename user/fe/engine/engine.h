/* SPDX-License-Identifier: GPL-2.0 */
/* From an operation to a class's data, for any class. From the top:
 *
 * operation.c	finds what an operation names, by key or through an alias
 * property.c	serves properties; those that can be set are in setting.c
 * store.c	gets, sets and deletes at any path, in terms of cells
 * journal.c	delays, undoes and announces the changes to cells
 * cell.c	reaches a cell through a binding, or in storage.c
 *
 * Functions that can fail return an enum forces_result, and the caller frees
 * the values that they give.
 */
#ifndef KFE_AGENT_ENGINE_H
#define KFE_AGENT_ENGINE_H

#include "binding.h"
#include "forces/model/old-ids.h"

/* A path that is known to be possible, and that passes through no alias. */
struct target {
	struct lfb *lfb;
	struct forces_path path;
	struct lfb_place place;
};

/**
 * struct cell - what changes in one step: a component, or one of its rows
 * @lfb: whose it is
 * @field: the component
 * @part: its code; NULL in generic storage
 * @by_rows: it is a table whose rows are cells
 * @row: which of them; else 0
 */
struct cell {
	struct lfb *lfb;
	const struct lfb_field *field;
	const struct part *part;
	bool by_rows;
	uint32_t row;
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

/* operation.c. Keys in @op are replaced by their rows. */
int target_find(const struct forces_path *path, struct target *target,
		struct error *err);
bool operation_is_on_property(const struct forces_op *op);
int operation_prepare(struct forces_op *op, struct error *err);
int operation_target(const struct forces_op *op, struct target *target,
		     struct error *err);
int operation_write(struct forces_op *op, struct error *err);

/* property.c */
int property_get(const struct ce *ce, const struct forces_op *op,
		 struct lfb_value **value, struct error *err);
int property_set(const struct forces_op *op, struct error *err);

/* numbering.c */
uint32_t numbering_resolve(uint32_t id);
enum numbering numbering_of(uint32_t id);
void numbering_note_path(struct ce *ce, const struct forces_path *path);
class_id_fn numbering_take, numbering_show;
uint32_t numbering_for_event(const struct ce *ce,
			     const struct forces_path *event);

/* alias.c */
int alias_check(const struct forces_path *to, const struct lfb_type *type,
		struct error *err);
int alias_follow(struct target *target, struct error *err);
void alias_expand(const struct target *target, struct lfb_value *value);
int alias_divert(const struct target *target, struct lfb_value *patch,
		 struct error *err);

/* setting.c */
bool setting_get(const struct forces_path *event, uint32_t property,
		 uint32_t *number);
bool setting_has_subscriber(const struct forces_path *event);
enum numbering setting_numbering(const struct forces_path *event);
int setting_set(const struct forces_path *event, uint32_t property,
		uint32_t number, enum numbering numbering, struct error *err);
struct forces_path setting_get_alias(const struct forces_path *alias);
int setting_set_alias(const struct forces_path *alias,
		      const struct forces_path *to, struct error *err);
bool setting_refers_to(uint32_t class_id);
void setting_undo(void);
void setting_keep(void);
bool setting_exists(const struct lfb *lfb);
void setting_forget(const struct lfb *lfb);
void setting_forget_events(void);
void setting_exit(void);

/* store.c */
int store_get(const struct target *target, struct lfb_value **value,
	      struct error *err);
int store_get_rows(const struct target *target, struct window *window,
		   struct lfb_value **table, struct error *err);
int store_find_row(const struct target *target, const struct forces_key *key,
		   uint32_t *row, struct error *err);
int store_count_rows(const struct target *target, struct lfb_value *properties,
		     struct error *err);
/* Whatever its access, and without its aliases. NULL if it is absent. */
int store_peek(const struct target *target, struct lfb_value **value,
	       struct error *err);

/* store-write.c */
int store_set(const struct target *target, struct lfb_value *patch,
	      struct error *err);
int store_del(const struct target *target, struct error *err);
int store_del_range(const struct target *target, struct window window,
		    struct error *err);

/* journal.c */
enum journal_mode {
	JOURNAL_LIVE,
	/* Every change waits, for ever. */
	JOURNAL_REHEARSING,
	/* Likewise, but reads do not see them. */
	JOURNAL_HIDDEN,
};

void journal_set_mode(enum journal_mode mode);
bool journal_is_live(void);
void journal_set_tag(size_t tag);
int journal_change(const struct cell *cell, struct lfb_value *before,
		   struct lfb_value *after, struct error *err);
bool journal_read(const struct cell *cell, struct lfb_value **value);
void journal_read_rows(const struct cell *cell, uint32_t first, uint32_t last,
		       struct lfb_value *table);
int journal_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err);
int journal_settle(bool deletions_too, size_t *tag, struct error *err);
int journal_undo(size_t *tag, struct error *err);
void journal_keep(void);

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
void cell_focus(const struct cell *cell, const struct lfb_value *before);
void table_keep_rows(struct lfb_value *table, uint32_t first, uint32_t last);

/* storage.c */
struct storage *storage_new(const struct lfb_class *class);
bool storage_is_full(void);
uint64_t storage_size_of(const struct lfb_value *value);
void storage_free(struct storage *storage);
const struct lfb_value *storage_root(const struct storage *storage);
bool storage_is_untouched(const struct storage *storage);
int storage_write(const struct cell *cell, const struct lfb_value *to,
		  struct error *err);
int storage_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err);

/* event.c */
void event_announce(const struct cell *cell, const struct lfb_value *before,
		    const struct lfb_value *after);
void event_forget_filters(void);

#endif /* KFE_AGENT_ENGINE_H */
