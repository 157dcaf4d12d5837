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

static bool has_waiting(struct fe *fe)
{
	return fe->journal.mode != JOURNAL_HIDDEN &&
	       !TAILQ_EMPTY(&fe->journal.waiting);
}

uint64_t journal_generation(struct fe *fe)
{
	return has_waiting(fe) ? fe->journal.generation : 0;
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
	struct change **found = tfind(&key, &cell->fe->journal.newest,
				      order_changes);

	return found ? *found : NULL;
}

static void change_free(struct change *change)
{
	lfb_value_free(change->before);
	lfb_value_free(change->after);
	free(change);
}

static void start_waiting(struct fe *fe, struct change *change)
{
	struct change **slot =
		must(tsearch(change, &fe->journal.newest, order_changes));

	fe->journal.generation += TAILQ_EMPTY(&fe->journal.waiting);
	*slot = change;
	TAILQ_INSERT_TAIL(&fe->journal.waiting, change, link);
}

static void stop_waiting(struct fe *fe, struct change *change)
{
	if (newest_for(&change->cell) == change)
		tdelete(change, &fe->journal.newest, order_changes);
	TAILQ_REMOVE(&fe->journal.waiting, change, link);
}

static bool is_gathered(const struct change *change)
{
	return change->cell.part && change->cell.part->flush;
}

static int write_change(struct fe *fe, const struct change *change,
			struct error *err)
{
	fe->journal.generation++;
	return cell_write(&change->cell, change->before, change->after, err);
}

/* Takes @change, which has ended in @result. */
static int record(struct fe *fe, struct change *change, int result)
{
	if (result)
		change_free(change);
	else
		TAILQ_INSERT_TAIL(&fe->journal.made, change, link);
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
static bool clear_way(struct fe *fe, const struct change *change)
{
	struct change *other;
	struct error ignored;

	TAILQ_FOREACH(other, &fe->journal.waiting, link)
		if (is_in_way(other, change))
			break;
	if (!other || write_change(fe, other, &ignored))
		return false;
	stop_waiting(fe, other);
	record(fe, other, E_SUCCESS);
	return true;
}

static bool must_wait(struct fe *fe, const struct change *change)
{
	const struct part *part = change->cell.part;

	return fe->journal.mode != JOURNAL_LIVE || is_gathered(change) ||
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
	struct fe *fe = cell->fe;

	if (cell->part || !after)
		return E_SUCCESS;
	if (fe->journal.bytes >> 20 >= fe->storage_mib)
		return fail(
			err, E_MEMORY_ERROR,
			"undoing so many changes would take more than storage-mib, %u; make fewer at once",
			fe->storage_mib);
	fe->journal.bytes += storage_size_of(before) + storage_size_of(after);
	return E_SUCCESS;
}

/* Takes both values. */
int journal_change(const struct cell *cell, struct lfb_value *before,
		   struct lfb_value *after, struct error *err)
{
	struct fe *fe = cell->fe;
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
				   .tag = fe->journal.tag };
	if (same || result) {
		change_free(change);
		return result;
	}
	if (must_wait(fe, change)) {
		start_waiting(fe, change);
		return E_SUCCESS;
	}
	do
		result = write_change(fe, change, err);
	while (result && clear_way(fe, change));
	return record(fe, change, result);
}

static struct lfb_value *value_after(const struct change *change)
{
	struct lfb_value *value = lfb_value_copy(change->after);
	const struct part *part = change->cell.part;

	if (value)
		value->foreign = change->after->foreign;
	if (value && part && part->hide_secrets)
		part->hide_secrets(value);
	return value;
}

/* False unless a change to @cell waits. */
bool journal_read(const struct cell *cell, struct lfb_value **value)
{
	const struct change *change = NULL;

	if (has_waiting(cell->fe))
		change = newest_for(cell);
	*value = change ? value_after(change) : NULL;
	return change;
}

void journal_read_rows(const struct cell *cell, uint32_t first, uint32_t last,
		       struct lfb_value *table)
{
	const struct change *change;

	if (!has_waiting(cell->fe))
		return;
	TAILQ_FOREACH(change, &cell->fe->journal.waiting, link) {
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
	if (!has_waiting(cell->fe) || (!result && !newest_for(&stored)))
		return result;
	result = lfb_key_decode(type, info, &wanted, err);
	if (result)
		return result;
	TAILQ_FOREACH_REVERSE(change, &cell->fe->journal.waiting, change_list,
			      link)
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
static int settle_together(struct fe *fe, struct change **first, size_t *tag,
			   struct error *err)
{
	const struct cell cell = (*first)->cell;
	struct change *change = *first;
	size_t i, blamed = 0, count = 0;
	int result;

	for (; change && is_gathered(change) && count < MAX_GATHERED; count++) {
		write_change(fe, change, err);
		change = TAILQ_NEXT(change, link);
	}
	result = cell.part->flush(&cell, &blamed, err);
	for (i = 0; i < count; i++) {
		change = *first;
		*first = TAILQ_NEXT(change, link);
		if (result && i == blamed) {
			*tag = change->tag;
			error_prefix(err, "row %u", change->cell.row);
		}
		stop_waiting(fe, change);
		record(fe, change, result);
	}
	return result;
}

static int settle(struct fe *fe, bool all, size_t *tag, struct error *err)
{
	struct change *change, *next;
	int result;

	for (change = TAILQ_FIRST(&fe->journal.waiting); change;
	     change = next) {
		if (!all && !is_urgent(change)) {
			next = TAILQ_NEXT(change, link);
			continue;
		}
		if (is_gathered(change)) {
			next = change;
			result = settle_together(fe, &next, tag, err);
			if (result)
				return result;
			continue;
		}
		do
			result = write_change(fe, change, err);
		while (result && change->after && clear_way(fe, change));
		/* Someone else has deleted it meanwhile. */
		if (!change->after && result == E_COMPONENT_DOES_NOT_EXIST)
			result = E_SUCCESS;

		next = TAILQ_NEXT(change, link);
		*tag = change->tag;
		stop_waiting(fe, change);
		if (record(fe, change, result))
			return result;
	}
	return E_SUCCESS;
}

/* They can be undone, so they go first; but not before a row that they may need. */
static int settle_gathered(struct fe *fe, size_t *tag, struct error *err)
{
	struct change *change = TAILQ_FIRST(&fe->journal.waiting);
	int result = E_SUCCESS;

	while (!result && change) {
		if (is_gathered(change))
			result = settle_together(fe, &change, tag, err);
		else if (change->before)
			change = TAILQ_NEXT(change, link);
		else
			break;
	}
	return result;
}

/* One that is refused waits no longer. */
static int confirm_deletions(struct fe *fe, size_t *tag, struct error *err)
{
	struct change *change;
	int result;

	TAILQ_FOREACH(change, &fe->journal.waiting, link) {
		const struct part *part = change->cell.part;

		if (change->after || !part || !part->confirm)
			continue;
		result = part->confirm(&change->cell, change->before, err);
		if (result) {
			*tag = change->tag;
			error_prefix(err, "row %u", change->cell.row);
			stop_waiting(fe, change);
			return record(fe, change, result);
		}
	}
	return E_SUCCESS;
}

/* Make the changes that wait, up to one that fails; *@tag is then its. Plain
 * deletions go last, since nothing refuses them.
 */
int journal_settle(struct fe *fe, bool deletions_too, size_t *tag,
		   struct error *err)
{
	int result = confirm_deletions(fe, tag, err);

	result = result ?: settle_gathered(fe, tag, err);
	result = result ?: settle(fe, false, tag, err);
	return result ?:
			(deletions_too ? settle(fe, true, tag, err) : E_SUCCESS);
}

/* The last change first. After a failure, call it again for the rest. */
int journal_undo(struct fe *fe, size_t *tag, struct error *err)
{
	struct change *change;
	struct error cause;
	size_t blamed;
	int result;

	while ((change = TAILQ_FIRST(&fe->journal.waiting))) {
		stop_waiting(fe, change);
		change_free(change);
	}
	while ((change = TAILQ_LAST(&fe->journal.made, change_list))) {
		fe->journal.undoing = true;
		result = cell_write(&change->cell, change->after,
				    change->before, &cause);
		if (is_gathered(change))
			result = change->cell.part->flush(&change->cell,
							  &blamed, &cause);
		fe->journal.undoing = false;
		*tag = change->tag;
		TAILQ_REMOVE(&fe->journal.made, change, link);
		change_free(change);
		if (!result)
			continue;
		error_format(err, "a change could not be undone: %.300s",
			     cause.text);
		log_at(LOG_PROGRAM, LOG_ERR, "%s", err->text);
		return E_INTERNAL_ERROR;
	}
	fe->journal.bytes = 0;
	properties_undo(fe);
	lfbs_sweep(fe);
	return E_SUCCESS;
}

/* Nothing waits any more. */
void journal_keep(struct fe *fe)
{
	struct change *change;

	fe->journal.bytes = 0;
	properties_keep(fe);
	while ((change = TAILQ_FIRST(&fe->journal.made))) {
		event_announce(&change->cell, change->before, change->after);
		TAILQ_REMOVE(&fe->journal.made, change, link);
		change_free(change);
	}
	lfbs_sweep(fe);
}
