// SPDX-License-Identifier: GPL-2.0
/* The changes of a request or a transaction, until they are kept or undone.
 *
 * Most are made at once and undone by writing the old value back. That cannot
 * restore a counter that was reset, or hide a BFD session from its peer. Such a
 * change waits until all else has succeeded, and meanwhile reads see it as made.
 * The changes to BFD are "the batch", which the kernel makes whole or not at all.
 */
#include <search.h>
#include <stdlib.h>

#include "engine.h"
#include "forces/model/key.h"
#include "lib/base/log.h"

#define MAX_GATHERED 512
/* Dry runs to find the deletions that a COMMIT needs. */
#define MAX_HOLD_TRIES 32

/**
 * struct change - a change to a cell
 * @cell: first, so that a blamed cell leads to its change
 * @link: among those that are made, or those that wait
 * @before: NULL if the cell was absent
 * @after: NULL for a deletion
 * @tag: the operation that asked for it
 * @held: a deletion that stays out of the batch until the TRCOMP
 */
struct change {
	struct cell cell;
	TAILQ_ENTRY(change) link;
	struct lfb_value *before;
	struct lfb_value *after;
	size_t tag;
	bool held;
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

/* A change to this row waits, and is no deletion. */
bool journal_will_write(struct lfb *lfb, uint32_t component, uint32_t row)
{
	const struct cell cell = { .fe = lfb->fe,
				   .lfb = lfb,
				   .field = lfb_field_by_id(lfb->class->root,
							    component),
				   .row = row };
	const struct change *change = newest_for(&cell);

	return change && change->after;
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

static bool is_batched(const struct change *change)
{
	return change->cell.part && change->cell.part->commit;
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

static bool must_wait(struct fe *fe, const struct change *change)
{
	const struct part *part = change->cell.part;

	return fe->journal.mode != JOURNAL_LIVE || is_gathered(change) ||
	       is_batched(change) || newest_for(&change->cell) ||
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
	return record(fe, change, write_change(fe, change, err));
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
		if (is_batched(change) || (!all && !is_urgent(change))) {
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
		result = write_change(fe, change, err);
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

/* Send the batch that waits or, while undoing, the reverse of the one made. */
static int send_batch(struct fe *fe, bool dry_run, struct change **blamed,
		      struct error *err)
{
	bool back = fe->journal.undoing;
	struct change *change = back ? TAILQ_LAST(&fe->journal.made,
						  change_list) :
				       TAILQ_FIRST(&fe->journal.waiting);
	const struct cell *cell = NULL;
	int refusal, result = E_SUCCESS;
	struct error cause;

	while (change && !result) {
		if (is_batched(change) && !change->held) {
			cell = &change->cell;
			result = back ? cell_write(cell, change->after,
						   change->before, err) :
					write_change(fe, change, err);
		}
		change = back ? TAILQ_PREV(change, change_list, link) :
				TAILQ_NEXT(change, link);
	}
	/* The kernel may refuse a change before the one that has just failed. */
	refusal = cell ? cell->part->commit(fe, dry_run || result, &cell,
					    &cause) :
			 E_SUCCESS;
	if (refusal)
		*err = cause;
	*blamed = (struct change *)cell;
	return refusal ?: result;
}

static bool tag_waits(struct fe *fe, size_t tag)
{
	const struct change *change;

	TAILQ_FOREACH(change, &fe->journal.waiting, link)
		if (change->tag == tag)
			break;
	return change;
}

static int settle_batch(struct fe *fe, bool dry_run, size_t *tag,
			struct error *err)
{
	struct change *change, *next;
	int result;

	while ((result = send_batch(fe, dry_run, &change, err))) {
		/* Someone else has deleted it meanwhile. */
		if (!change->after && result == E_COMPONENT_DOES_NOT_EXIST)
			result = E_SUCCESS;
		*tag = change->tag;
		stop_waiting(fe, change);
		if (change->cell.by_rows && tag_waits(fe, *tag))
			error_prefix(err, "row %u", change->cell.row);
		change_free(change);
		if (result)
			return result;
	}
	for (change = TAILQ_FIRST(&fe->journal.waiting); change && !dry_run;
	     change = next) {
		next = TAILQ_NEXT(change, link);
		if (!is_batched(change) || change->held)
			continue;
		stop_waiting(fe, change);
		record(fe, change, E_SUCCESS);
	}
	return E_SUCCESS;
}

static bool batch_passes(struct fe *fe)
{
	struct change *blamed;
	struct error ignored;

	return !send_batch(fe, true, &blamed, &ignored);
}

/* Hold all of @deletions if the batch passes without them, or else some. */
static void hold(struct fe *fe, struct change **deletions, size_t count,
		 int *tries)
{
	size_t i, half = count / 2;

	if (++*tries > MAX_HOLD_TRIES)
		return;
	for (i = 0; i < count; i++)
		deletions[i]->held = true;
	if (batch_passes(fe))
		return;
	for (i = 0; i < count; i++)
		deletions[i]->held = false;
	if (!half)
		return;
	hold(fe, deletions, half, tries);
	hold(fe, deletions + half, count - half, tries);
}

/* Only the kernel knows which deletions free a path or a name for a new row. */
static void hold_deletions(struct fe *fe)
{
	struct change *change, **deletions = NULL;
	size_t count = 0;
	int tries = 0;

	TAILQ_FOREACH(change, &fe->journal.waiting, link) {
		if (!is_batched(change) || is_urgent(change))
			continue;
		deletions = xgrow(deletions, count, sizeof(change));
		deletions[count++] = change;
	}
	if (count && batch_passes(fe))
		hold(fe, deletions, count, &tries);
	free(deletions);
}

/* So that it splits no run of gathered rows. Returns whether others wait too. */
static bool move_batch_last(struct fe *fe)
{
	struct change_list batch = TAILQ_HEAD_INITIALIZER(batch);
	struct change *change, *next;
	bool others;

	for (change = TAILQ_FIRST(&fe->journal.waiting); change;
	     change = next) {
		next = TAILQ_NEXT(change, link);
		if (!is_batched(change))
			continue;
		change->held = false;
		TAILQ_REMOVE(&fe->journal.waiting, change, link);
		TAILQ_INSERT_TAIL(&batch, change, link);
	}
	others = !TAILQ_EMPTY(&fe->journal.waiting);
	TAILQ_CONCAT(&fe->journal.waiting, &batch, link);
	return others;
}

/* Make the changes that wait, up to one that fails; *@tag is then its. The batch
 * is judged first, and made after all else that can fail. Plain deletions go
 * last, since nothing refuses them.
 */
int journal_settle(struct fe *fe, bool deletions_too, size_t *tag,
		   struct error *err)
{
	int result = confirm_deletions(fe, tag, err);

	if (!result && move_batch_last(fe))
		result = settle_batch(fe, true, tag, err);
	result = result ?: settle_gathered(fe, tag, err);
	result = result ?: settle(fe, false, tag, err);
	if (!result && !deletions_too)
		hold_deletions(fe);
	result = result ?: settle_batch(fe, false, tag, err);
	return result ?:
			(deletions_too ? settle(fe, true, tag, err) : E_SUCCESS);
}

static void forget(struct fe *fe, struct change *change)
{
	TAILQ_REMOVE(&fe->journal.made, change, link);
	change_free(change);
}

/* The last change first, but the batch after the rows that name its sessions. */
static int undo_made(struct fe *fe, struct change **failed, struct error *err)
{
	struct change *change = TAILQ_LAST(&fe->journal.made, change_list);
	size_t blamed;
	int result;

	while ((*failed = change)) {
		const struct cell *cell = &change->cell;

		change = TAILQ_PREV(change, change_list, link);
		if (is_batched(*failed))
			continue;
		result = cell_write(cell, (*failed)->after, (*failed)->before,
				    err);
		if (is_gathered(*failed))
			result = cell->part->flush(cell, &blamed, err);
		if (result)
			return result;
		forget(fe, *failed);
	}
	result = send_batch(fe, false, failed, err);
	while (!result && (change = TAILQ_FIRST(&fe->journal.made)))
		forget(fe, change);
	return result;
}

/* After a failure, call it again for the rest. */
int journal_undo(struct fe *fe, size_t *tag, struct error *err)
{
	struct change *change;
	struct error cause;
	int result;

	while ((change = TAILQ_FIRST(&fe->journal.waiting))) {
		stop_waiting(fe, change);
		change_free(change);
	}
	fe->journal.undoing = true;
	result = undo_made(fe, &change, &cause);
	fe->journal.undoing = false;
	if (result) {
		*tag = change->tag;
		forget(fe, change);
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
		forget(fe, change);
	}
	lfbs_sweep(fe);
}
