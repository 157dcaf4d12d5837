// SPDX-License-Identifier: GPL-2.0
/* The changes of a request or a transaction, until they are kept or undone.
 *
 * Most are made at once and undone by writing the old value back. That cannot
 * restore a BFD session, whose peer would see it go, or a key, which cannot be
 * read. Such a change waits until all else has succeeded, and meanwhile reads
 * see it as made.
 */
#include <search.h>
#include <stdlib.h>

#include "engine.h"
#include "forces/model/key.h"
#include "lib/base/log.h"

#define MAX_GATHERED 512

/* NULL is a cell that is absent. @tag says which operation asked for it. */
struct change {
	TAILQ_ENTRY(change) link;
	struct cell cell;
	struct lfb_value *before;
	struct lfb_value *after;
	size_t tag;
};

TAILQ_HEAD(change_list, change);

static struct change_list made = TAILQ_HEAD_INITIALIZER(made);
static struct change_list waiting = TAILQ_HEAD_INITIALIZER(waiting);
/* For each cell, the last of those that wait. */
static void *newest;
static enum journal_mode mode;
static size_t current_tag;
static bool undoing;
static uint64_t lull = 1;
/* In the copies of cells of generic storage. */
static uint64_t bytes_held;

void journal_set_mode(enum journal_mode new_mode)
{
	mode = new_mode;
}

bool journal_is_live(void)
{
	return mode == JOURNAL_LIVE;
}

void journal_set_tag(size_t tag)
{
	current_tag = tag;
}

bool journal_is_undoing(void)
{
	return undoing;
}

static bool has_waiting(void)
{
	return mode != JOURNAL_HIDDEN && !TAILQ_EMPTY(&waiting);
}

uint64_t journal_lull(void)
{
	return has_waiting() ? lull : 0;
}

static int order_changes(const void *left, const void *right)
{
	const struct cell *a = &((const struct change *)left)->cell;
	const struct cell *b = &((const struct change *)right)->cell;

	return ORDER((uintptr_t)a->lfb, (uintptr_t)b->lfb) ?:
		       ORDER(a->field->id, b->field->id)   ?:
		       ORDER(a->row, b->row);
}

static struct change *newest_for(const struct cell *cell)
{
	const struct change key = { .cell = *cell };
	struct change **found = tfind(&key, &newest, order_changes);

	return found ? *found : NULL;
}

static void change_free(struct change *change)
{
	lfb_value_free(change->before);
	lfb_value_free(change->after);
	free(change);
}

static void start_waiting(struct change *change)
{
	struct change **slot = must(tsearch(change, &newest, order_changes));

	lull += TAILQ_EMPTY(&waiting);
	*slot = change;
	TAILQ_INSERT_TAIL(&waiting, change, link);
}

static void stop_waiting(struct change *change)
{
	if (newest_for(&change->cell) == change)
		tdelete(change, &newest, order_changes);
	TAILQ_REMOVE(&waiting, change, link);
}

static bool is_gathered(const struct change *change)
{
	return change->cell.part && change->cell.part->flush;
}

static int write_change(const struct change *change, struct error *err)
{
	lull++;
	return cell_write(&change->cell, change->before, change->after, err);
}

/* Takes @change, which has ended in @result. */
static int record(struct change *change, int result)
{
	if (result)
		change_free(change);
	else
		TAILQ_INSERT_TAIL(&made, change, link);
	return result;
}

static bool is_in_way(const struct change *other, const struct change *change)
{
	const struct part *part = other->cell.part;

	return !other->after && other->cell.lfb == change->cell.lfb &&
	       part->is_in_way &&
	       part->is_in_way(other->before, change->before, change->after);
}

/* Returns false if no deletion that waits can be why @change has failed. */
static bool clear_way(const struct change *change)
{
	struct change *other;
	struct error ignored;

	TAILQ_FOREACH(other, &waiting, link)
		if (is_in_way(other, change))
			break;
	if (!other || write_change(other, &ignored))
		return false;
	stop_waiting(other);
	record(other, E_SUCCESS);
	return true;
}

static bool must_wait(const struct change *change)
{
	const struct part *part = change->cell.part;

	return mode != JOURNAL_LIVE || is_gathered(change) ||
	       newest_for(&change->cell) ||
	       (part && part->is_lasting && change->before &&
		part->is_lasting(change->before, change->after));
}

/* Each change copies its whole cell, so many small ones to a large cell need far
 * more memory than the data. A deletion always fits.
 */
static int reserve(const struct cell *cell, const struct lfb_value *before,
		   const struct lfb_value *after, struct error *err)
{
	if (cell->part || !after)
		return E_SUCCESS;
	if (bytes_held >> 20 >= fe.storage_mib)
		return fail(
			err, E_MEMORY_ERROR,
			"undoing so many changes would take more than storage-mib, %u; make fewer at once",
			fe.storage_mib);
	bytes_held += storage_size_of(before) + storage_size_of(after);
	return E_SUCCESS;
}

/* Takes both values. */
int journal_change(const struct cell *cell, struct lfb_value *before,
		   struct lfb_value *after, struct error *err)
{
	struct change *change = xzalloc(sizeof(*change));
	bool same = lfb_value_equal(before, after);
	int result = same ? E_SUCCESS : cell_check(cell, before, after, err);

	if (!same && !result)
		result = reserve(cell, before, after, err);
	if (before && after)
		after->foreign = before->foreign;
	*change = (struct change){ .cell = *cell,
				   .before = before,
				   .after = after,
				   .tag = current_tag };
	if (same || result) {
		change_free(change);
		return result;
	}
	if (must_wait(change)) {
		start_waiting(change);
		return E_SUCCESS;
	}
	do
		result = write_change(change, err);
	while (result && clear_way(change));
	return record(change, result);
}

static struct lfb_value *value_after(const struct change *change)
{
	struct lfb_value *value = lfb_value_copy(change->after);
	const struct part *part = change->cell.part;

	if (value)
		value->foreign = change->after->foreign;
	if (value && part && part->conceal)
		part->conceal(value);
	return value;
}

/* False unless a change to @cell waits. */
bool journal_read(const struct cell *cell, struct lfb_value **value)
{
	const struct change *change = NULL;

	if (has_waiting())
		change = newest_for(cell);
	*value = change ? value_after(change) : NULL;
	return change;
}

void journal_read_rows(const struct cell *cell, uint32_t first, uint32_t last,
		       struct lfb_value *table)
{
	const struct change *change;

	if (!has_waiting())
		return;
	TAILQ_FOREACH(change, &waiting, link) {
		const struct cell *other = &change->cell;

		if (other->lfb != cell->lfb || other->field != cell->field ||
		    other->row < first || other->row > last)
			continue;
		lfb_value_free(lfb_value_detach(table, other->row));
		if (change->after)
			lfb_value_attach(table, value_after(change));
	}
}

/* By key, in an indexed table of generic storage as reads see it. */
int journal_find_row(const struct cell *cell, const struct forces_key *info,
		     uint32_t *row, struct error *err)
{
	const struct lfb_type *type = cell->field->type;
	struct cell stored = *cell;
	const struct change *change;
	struct lfb_value *wanted;
	int result = storage_find_row(cell, info, &stored.row, err);

	*row = stored.row;
	if (!has_waiting() || (!result && !newest_for(&stored)))
		return result;
	result = lfb_key_decode(type, info, &wanted, err);
	if (result)
		return result;
	TAILQ_FOREACH_REVERSE(change, &waiting, change_list, link)
		if (change->cell.lfb == cell->lfb &&
		    change->cell.field == cell->field && change->after &&
		    lfb_key_matches(lfb_key_by_id(type, info->id),
				    change->after, wanted) &&
		    newest_for(&change->cell) == change)
			break;
	lfb_value_free(wanted);
	if (!change)
		return fail(err, E_NOT_FOUND, "no row has that key");
	*row = change->cell.row;
	return E_SUCCESS;
}

/* It can still fail, or a later change to its cell can. */
static bool is_urgent(const struct change *change)
{
	return change->after || is_gathered(change) ||
	       newest_for(&change->cell) != change;
}

/* Make *@first and those like it that follow, in one go. Moves *@first on. */
static int settle_together(struct change **first, size_t *tag,
			   struct error *err)
{
	const struct part *part = (*first)->cell.part;
	struct change *change = *first;
	size_t i, blamed = 0, count = 0;
	int result;

	for (; change && is_gathered(change) && count < MAX_GATHERED; count++) {
		write_change(change, err);
		change = TAILQ_NEXT(change, link);
	}
	result = part->flush(&blamed, err);
	for (i = 0; i < count; i++) {
		change = *first;
		*first = TAILQ_NEXT(change, link);
		if (result && i == blamed) {
			*tag = change->tag;
			error_prefix(err, "row %u", change->cell.row);
		}
		stop_waiting(change);
		record(change, result);
	}
	return result;
}

static int settle(bool all, size_t *tag, struct error *err)
{
	struct change *change, *next;
	int result;

	for (change = TAILQ_FIRST(&waiting); change; change = next) {
		if (!all && !is_urgent(change)) {
			next = TAILQ_NEXT(change, link);
			continue;
		}
		if (is_gathered(change)) {
			next = change;
			result = settle_together(&next, tag, err);
			if (result)
				return result;
			continue;
		}
		do
			result = write_change(change, err);
		while (result && change->after && clear_way(change));
		/* Someone else has deleted it meanwhile. */
		if (!change->after && result == E_COMPONENT_DOES_NOT_EXIST)
			result = E_SUCCESS;

		next = TAILQ_NEXT(change, link);
		*tag = change->tag;
		stop_waiting(change);
		if (record(change, result))
			return result;
	}
	return E_SUCCESS;
}

/* They can be undone, so they go first; but not before a row that they may need. */
static int settle_gathered(size_t *tag, struct error *err)
{
	struct change *change = TAILQ_FIRST(&waiting);
	int result = E_SUCCESS;

	while (!result && change) {
		if (is_gathered(change))
			result = settle_together(&change, tag, err);
		else if (change->before)
			change = TAILQ_NEXT(change, link);
		else
			break;
	}
	return result;
}

/* One that is refused waits no longer. */
static int confirm_deletions(size_t *tag, struct error *err)
{
	struct change *change;
	int result;

	TAILQ_FOREACH(change, &waiting, link) {
		const struct part *part = change->cell.part;

		if (change->after || !part || !part->confirm)
			continue;
		cell_focus(&change->cell, change->before);
		result = part->confirm(change->before, err);
		if (result) {
			*tag = change->tag;
			error_prefix(err, "row %u", change->cell.row);
			stop_waiting(change);
			return record(change, result);
		}
	}
	return E_SUCCESS;
}

/* Make the changes that wait, up to one that fails; *@tag is then its. Plain
 * deletions go last, since nothing refuses them.
 */
int journal_settle(bool deletions_too, size_t *tag, struct error *err)
{
	int result = confirm_deletions(tag, err);

	result = result ?: settle_gathered(tag, err);
	result = result ?: settle(false, tag, err);
	return result ?: (deletions_too ? settle(true, tag, err) : E_SUCCESS);
}

/* The last change first. After a failure, call it again for the rest. */
int journal_undo(size_t *tag, struct error *err)
{
	struct change *change;
	struct error cause;
	size_t blamed;
	int result;

	while ((change = TAILQ_FIRST(&waiting))) {
		stop_waiting(change);
		change_free(change);
	}
	while ((change = TAILQ_LAST(&made, change_list))) {
		undoing = true;
		result = cell_write(&change->cell, change->after,
				    change->before, &cause);
		if (is_gathered(change))
			result = change->cell.part->flush(&blamed, &cause);
		undoing = false;
		*tag = change->tag;
		TAILQ_REMOVE(&made, change, link);
		change_free(change);
		if (!result)
			continue;
		error_format(err, "a change could not be undone: %.300s",
			     cause.text);
		log_at(LOG_PROGRAM, LOG_ERR, "%s", err->text);
		return E_INTERNAL_ERROR;
	}
	bytes_held = 0;
	setting_undo();
	lfbs_sweep();
	return E_SUCCESS;
}

/* Nothing waits any more. */
void journal_keep(void)
{
	struct change *change;

	bytes_held = 0;
	setting_keep();
	while ((change = TAILQ_FIRST(&made))) {
		event_announce(&change->cell, change->before, change->after);
		TAILQ_REMOVE(&made, change, link);
		change_free(change);
	}
	lfbs_sweep();
}
