// SPDX-License-Identifier: GPL-2.0
/* Keeping a change's edits, and committing or undoing them. */
#include "change.h"

#include "bfd/session/budget.h"
#include "bfd/session/echo-hook.h"
#include "bfd/session/listener.h"
#include "bfd/session/profile.h"

struct bfd_step {
	struct list_head list;
	bfd_step_fn *end;
	void *old;
	void *new;
};

/* The caller holds the table's lock, until after bfd_change_end(). */
void bfd_change_begin(struct bfd_change *change, struct bfd_table *table,
		      struct netlink_ext_ack *extack)
{
	lockdep_assert_held(&table->lock);

	change->table = table;
	change->extack = extack;
	INIT_LIST_HEAD(&change->drafts);
	INIT_LIST_HEAD(&change->steps);
	change->admin_up = table->admin_up;
	change->force_down = table->force_down;
	memcpy(change->next_id, table->next_id, sizeof(change->next_id));
}

static struct bfd_draft *bfd_change_draft(struct bfd_change *change,
					  struct bfd_session *s)
{
	if (s->draft)
		return s->draft;
	s->draft = kmalloc(sizeof(*s->draft), BFD_GFP_RECORD);
	*s->draft = (struct bfd_draft){
		.session = s,
		.settings = s->settings,
		.auth = s->auth,
		.owners = s->owners,
	};
	list_add_tail(&s->draft->list, &change->drafts);
	return s->draft;
}

/* Takes @s, as bfd_table_enter() wants it. */
int bfd_change_add(struct bfd_change *change, struct bfd_session *s)
{
	int err = bfd_table_enter(s, change->extack);

	if (err) {
		bfd_table_release(s);
		return err;
	}
	bfd_change_draft(change, s)->is_new = true;
	bfd_profile_count(&s->settings, 1);
	return 0;
}

static void bfd_draft_set_auth(struct bfd_draft *draft, struct bfd_auth *auth)
{
	if (draft->auth != auth && draft->auth != draft->session->auth)
		bfd_auth_free(draft->auth);
	draft->auth = auth;
}

/* Takes @auth, unless @s has it already. */
void bfd_change_set(struct bfd_change *change, struct bfd_session *s,
		    const struct bfd_settings *settings, struct bfd_auth *auth,
		    u32 owners)
{
	struct bfd_draft *draft = bfd_change_draft(change, s);

	bfd_profile_count(&draft->settings, -1);
	draft->settings = *settings;
	bfd_profile_count(&draft->settings, 1);
	bfd_draft_set_auth(draft, auth);
	draft->owners = owners;
}

void bfd_change_del(struct bfd_change *change, struct bfd_session *s)
{
	struct bfd_draft *draft = bfd_change_draft(change, s);

	xa_erase(&change->table->sessions, s->id);
	bfd_table_count(s, -1);
	bfd_profile_count(&draft->settings, -1);
	bfd_draft_set_auth(draft, s->auth);
	draft->deleted = true;
}

/* Put @entry at @id, or free @id if it is NULL: storing NULL would reserve it. */
void bfd_change_index(struct xarray *entries, u32 id, void *entry)
{
	if (entry)
		xa_store(entries, id, entry, BFD_GFP_RECORD);
	else
		xa_erase(entries, id);
}

/* For a profile or a listener, once its edit is in the index. */
void bfd_change_step(struct bfd_change *change, bfd_step_fn *end, void *old,
		     void *new)
{
	struct bfd_step *step = kmalloc(sizeof(*step), BFD_GFP_RECORD);

	*step = (struct bfd_step){ .end = end, .old = old, .new = new };
	list_add_tail(&step->list, &change->steps);
}

static s64 bfd_change_cost_pps(const struct bfd_change *change)
{
	const struct bfd_draft *draft;
	s64 more_pps = 0;

	list_for_each_entry(draft, &change->drafts, list) {
		if (!draft->deleted)
			more_pps += bfd_budget_cost_pps(&draft->settings);
		if (!draft->is_new)
			more_pps -=
				bfd_budget_cost_pps(&draft->session->settings);
	}
	return more_pps;
}

/* The last things that can fail: the echo hooks, and the allowance of packets. */
static int bfd_change_reserve(struct bfd_change *change, bool dry_run)
{
	s64 more_pps = bfd_change_cost_pps(change);
	struct bfd_draft *draft;
	int err = 0;

	/* A dry run must not lend others what it would give back. */
	if (dry_run)
		more_pps = max(more_pps, 0LL);
	list_for_each_entry(draft, &change->drafts, list) {
		err = draft->deleted ?
			      0 :
			      bfd_loop_get(draft->session, &draft->settings);
		if (err)
			break;
	}
	err = err ?: bfd_budget_charge(change->table, more_pps, change->extack);
	if (!err && !dry_run)
		return 0;
	if (!err)
		bfd_budget_charge(change->table, -more_pps, NULL);
	list_for_each_entry_continue_reverse(draft, &change->drafts, list)
		if (!draft->deleted)
			bfd_loop_put(draft->session, &draft->settings);
	return err;
}

/* Before its listener is replaced, which hands the count on. */
static void bfd_draft_count_unsolicited(const struct bfd_draft *draft)
{
	const struct bfd_session *s = draft->session;
	int more = (!draft->deleted && draft->owners == KFE_OWNER_UNSOLICITED) -
		   (!draft->is_new && s->owners == KFE_OWNER_UNSOLICITED);
	struct bfd_listener *listener =
		more ? bfd_listener_find(s->table, s->path.ifname, 0) : NULL;

	if (listener)
		WRITE_ONCE(listener->sessions, listener->sessions + more);
}

static void bfd_draft_free(struct bfd_draft *draft)
{
	draft->session->draft = NULL;
	list_del(&draft->list);
	kfree(draft);
	cond_resched();
}

static void bfd_draft_commit_deletion(struct bfd_draft *draft,
				      struct netlink_ext_ack *extack)
{
	struct bfd_session *s = draft->session;

	if (!draft->is_new) {
		bfd_session_stop(s);
		bfd_health_end(s, extack);
		bfd_loop_put(s, &s->settings);
		bfd_table_touch(s->table);
	}
	bfd_draft_free(draft);
	bfd_table_release(s);
}

static void bfd_draft_commit(struct bfd_draft *draft)
{
	struct bfd_session *s = draft->session;
	struct bfd_settings old = s->settings;
	unsigned int i;

	/* Other files for the same keys are no change that anybody hears of. */
	if (draft->auth != s->auth && bfd_auth_equal(draft->auth, s->auth)) {
		for (i = 0; i < s->auth->key_count; i++)
			swap(s->auth->files[i], draft->auth->files[i]);
		bfd_draft_set_auth(draft, s->auth);
	}
	if (draft->is_new) {
		if (draft->auth != s->auth)
			bfd_auth_free(s->auth);
		s->auth = draft->auth;
		s->settings = draft->settings;
		s->owners = draft->owners;
		bfd_session_start(s);
		bfd_table_touch(s->table);
	} else {
		bfd_session_configure(s, &draft->settings, draft->auth,
				      draft->owners);
		bfd_loop_put(s, &old);
	}
	bfd_draft_free(draft);
}

static void bfd_change_switch(struct bfd_table *table, bool admin_up,
			      bool force_down)
{
	if (admin_up != table->admin_up || force_down != table->force_down)
		bfd_table_switch(table, admin_up, force_down);
}

/* The switches go off first and on last, so no session is Up only in between.
 * Deletions come before new sessions, which may take their paths and ids.
 */
static void bfd_change_commit(struct bfd_change *change)
{
	struct bfd_table *table = change->table;
	struct bfd_draft *draft, *next_draft;
	struct bfd_step *step, *next_step;

	list_for_each_entry(draft, &change->drafts, list)
		bfd_draft_count_unsolicited(draft);
	list_for_each_entry_safe(draft, next_draft, &change->drafts, list)
		if (draft->deleted)
			bfd_draft_commit_deletion(draft, change->extack);
	bfd_change_switch(table, table->admin_up && change->admin_up,
			  table->force_down || change->force_down);
	list_for_each_entry_safe(draft, next_draft, &change->drafts, list)
		bfd_draft_commit(draft);
	bfd_change_switch(table, change->admin_up, change->force_down);
	/* No session follows a deleted profile any more. */
	list_for_each_entry_safe(step, next_step, &change->steps, list) {
		step->end(table, step->old, step->new, true);
		kfree(step);
	}
}

/* New sessions first, for they may have the ids of deleted ones. */
static void bfd_change_undo(struct bfd_change *change)
{
	struct bfd_table *table = change->table;
	struct bfd_draft *draft, *next_draft;
	struct bfd_step *step, *next_step;
	struct bfd_session *s;

	list_for_each_entry_safe(draft, next_draft, &change->drafts, list) {
		if (!draft->is_new)
			continue;
		if (!draft->deleted)
			bfd_change_del(change, draft->session);
		bfd_draft_commit_deletion(draft, NULL);
	}
	list_for_each_entry_safe(draft, next_draft, &change->drafts, list) {
		s = draft->session;
		if (draft->deleted) {
			bfd_change_index(&table->sessions, s->id, s);
			bfd_table_count(s, 1);
		} else {
			bfd_profile_count(&draft->settings, -1);
		}
		bfd_profile_count(&s->settings, 1);
		bfd_draft_set_auth(draft, s->auth);
		bfd_draft_free(draft);
	}
	list_for_each_entry_safe_reverse(step, next_step, &change->steps,
					 list) {
		step->end(table, step->old, step->new, false);
		kfree(step);
	}
	memcpy(table->next_id, change->next_id, sizeof(table->next_id));
}

/**
 * bfd_change_end() - commit a change, or undo it
 * @change: the change
 * @err: 0, or why one of its edits was refused
 * @dry_run: undo it even if all is well
 *
 * Return: 0 or a negative errno. A change that only deletes cannot fail.
 */
int bfd_change_end(struct bfd_change *change, int err, bool dry_run)
{
	err = err ?: bfd_change_reserve(change, dry_run);
	if (err || dry_run)
		bfd_change_undo(change);
	else
		bfd_change_commit(change);
	return err;
}
