// SPDX-License-Identifier: GPL-2.0
/* A SET of BFD objects, as one change to the rows, the file and the kernel. */
#include "bfd.h"
#include "lib/netlink/bfd-batch.h"

#define MAX_KEY_OCTETS 252
#define MAX_INET_OCTETS 255

/**
 * struct change - the SET that is under way
 * @edits: one for each row
 * @count: their number
 * @global: for bfdAdminStatus, as the row with id 0
 * @notify: as bfd_notify_choice
 * @notify_before: what that was
 * @applied: the rows have their new values
 * @saves: it changes the state file
 */
static struct change {
	struct bfd_edit **edits;
	size_t count;
	struct bfd_edit global;
	int notify[BFD_MIBS];
	int notify_before[BFD_MIBS];
	bool applied;
	bool saves;
} change;

#define for_each_edit(edit)                                                 \
	for (size_t i_ = 0; i_ < change.count && (edit = change.edits[i_]); \
	     i_++)

static struct bfd_edit *edit_for(const struct mib_binding *binding)
{
	struct bfd_edit *edit;

	for_each_edit(edit)
		if (edit->id == binding->instance)
			return edit;
	edit = xzalloc(sizeof(*edit));
	edit->id = binding->instance;
	edit->asked.mib = binding->mib - bfd_mibs;
	change.edits = xgrow(change.edits, change.count, sizeof(edit));
	change.edits[change.count++] = edit;
	return edit;
}

static int take_scalar(const struct mib_binding *binding)
{
	bool is_admin = binding->field == BFD_GLOBAL_ADMIN;
	int status = bfd_check_number(is_admin ? BFD_ADMIN : BFD_DEMAND,
				      binding->number);

	if (status || binding->instance)
		return status ?: SNMP_ERR_NOCREATION;
	if (is_admin)
		change.global.asked.number[BFD_ADMIN] = binding->number;
	else
		change.notify[binding->field - BFD_NOTIFY] = binding->number;
	return SNMP_ERR_NOERROR;
}

static int check_alone(const struct mib_binding *binding)
{
	size_t len = binding->len;

	if (binding->field == BFD_KEY) {
		if (len <= KFE_BFD_MAX_KEY_LEN)
			return SNMP_ERR_NOERROR;
		if (len > MAX_KEY_OCTETS)
			return SNMP_ERR_WRONGLENGTH;
		/* Each MIB names its own error. */
		return binding->mib == &bfd_mibs[BFD_MIB_DRAFT] ?
			       SNMP_ERR_TOOBIG :
			       SNMP_ERR_INCONSISTENTVALUE;
	}
	if (binding->field != BFD_PEER && binding->field != BFD_LOCAL)
		return bfd_check_number(binding->field, binding->number);
	if (!len || len == 4 || len == 16 || len == 20)
		return SNMP_ERR_NOERROR;
	return len > MAX_INET_OCTETS ? SNMP_ERR_WRONGLENGTH :
				       SNMP_ERR_INCONSISTENTVALUE;
}

/* For a string, the field's number is its length. */
static void keep(struct bfd_values *asked, const struct mib_binding *binding)
{
	struct addr *addr = binding->field == BFD_PEER ? &asked->peer :
							 &asked->local;
	uint32_t zone = 0;

	asked->number[binding->field] = binding->number + binding->len;
	asked->given |= FIELD_BIT(binding->field);
	if (binding->field == BFD_KEY && binding->len) {
		memcpy(asked->key, binding->octets, binding->len);
		asked->key_len = binding->len;
	} else if (binding->len) {
		addr_from_bytes(addr, binding->octets,
				MIN(binding->len, sizeof(addr->bytes)));
		memcpy(&zone, binding->octets + addr->len,
		       binding->len - addr->len);
		addr->scope = ntohl(zone);
	}
}

static int take(const struct mib_binding *binding)
{
	struct bfd_values before;
	struct bfd_edit *edit;
	int status;

	if (binding->field >= BFD_FIELDS)
		return take_scalar(binding);
	status = check_alone(binding);
	if (status || binding->instance <= 0)
		return status ?: SNMP_ERR_NOCREATION;

	edit = edit_for(binding);
	memcpy(&before, &edit->asked, sizeof(before));
	keep(&edit->asked, binding);
	/* Two varbinds, perhaps of the two MIBs, disagree. */
	if (edit->positions[binding->field] &&
	    memcmp(&before, &edit->asked, sizeof(before)))
		status = SNMP_ERR_INCONSISTENTVALUE;
	explicit_bzero(&before, sizeof(before));
	edit->positions[binding->field] = binding->position;
	edit->exact_key |= binding->field == BFD_KEY &&
			   binding->mib == &bfd_mibs[BFD_MIB_STANDARD];
	return status;
}

static void forget_plan(struct bfd_edit *edit)
{
	bfd_values_free(edit->before);
	bfd_values_free(edit->after);
	edit->before = edit->after = NULL;
	edit->starts = edit->stops = false;
	edit->admin_before = 0;
}

static int admin_for(const struct bfd_edit *edit, bool forward)
{
	return forward ? edit->asked.number[BFD_ADMIN] : edit->admin_before;
}

/* The kernel's part of the SET, or its reverse, as one batch. Stops go first,
 * for a start may take their path. *@blamed is NULL if no row is at fault.
 */
static int call_kernel(bool forward, bool dry_run, struct bfd_edit **blamed,
		       struct error *err)
{
	struct bfd_edit **sent = xzalloc((change.count + 1) * sizeof(*sent));
	struct bfd_batch batch = { 0 };
	struct bfd_edit *edit;
	int status;

	for_each_edit(edit) {
		if (!(forward ? edit->stops : edit->starts))
			continue;
		sent[batch.count] = edit;
		bfd_batch_add(&batch, bfd_stop_request(edit->id));
	}
	for_each_edit(edit) {
		const struct bfd_values *values = forward ? edit->after :
							    edit->before;
		struct nl_msg *request;

		if (forward ? edit->starts : edit->stops)
			request = bfd_start_request(edit->id, values);
		else if (edit->admin_before)
			request = bfd_admin_request(edit->id,
						    admin_for(edit, forward));
		else
			continue;
		sent[batch.count] = edit;
		bfd_batch_add(&batch, request);
	}
	if (change.global.admin_before)
		bfd_batch_add(&batch,
			      bfd_admin_request(0, admin_for(&change.global,
							     forward)));

	status = bfd_batch_call(&bfd_nl, &batch, dry_run, err);
	*blamed = status && batch.blamed < batch.count ? sent[batch.blamed] :
							 NULL;
	bfd_batch_free(&batch);
	free(sent);
	return status;
}

/* SNMP has no room for a cause, so the log has it. */
static int blame(int status, const struct bfd_edit *edit, int field,
		 int *position, const struct error *err)
{
	int i;

	log_at(LOG_PROTOCOL, LOG_NOTICE, "refused a SET of row %u: %s: %s",
	       edit->id, bfd_field_name(field), err->text);
	*position = edit->positions[field] ?: edit->positions[BFD_STATUS];
	for (i = 0; !*position; i++)
		*position = edit->positions[i];
	return status;
}

static int try_kernel(int *position)
{
	struct bfd_edit *edit;
	struct error err;
	int status = call_kernel(true, true, &edit, &err);

	if (!status)
		return SNMP_ERR_NOERROR;
	if (status == -EINVAL || status == -EEXIST || status == -ENODEV ||
	    status == -EAFNOSUPPORT)
		status = SNMP_ERR_INCONSISTENTVALUE;
	else
		status = SNMP_ERR_RESOURCEUNAVAILABLE;
	if (edit)
		return blame(status, edit,
			     edit->admin_before ? BFD_ADMIN : BFD_STATUS,
			     position, &err);
	log_at(LOG_PROTOCOL, LOG_NOTICE, "refused a SET: %s", err.text);
	return status;
}

static int check(int *position)
{
	struct bfd_edit *edit;
	struct error err;
	int status, field;

	if (!bfd_rows_catch_up()) {
		log_at(LOG_PROTOCOL, LOG_NOTICE,
		       "refused a SET: " KFE_NL_NOT_LOADED);
		return SNMP_ERR_RESOURCEUNAVAILABLE;
	}
	for_each_edit(edit) {
		forget_plan(edit);
		status = bfd_plan(edit, &field, &err);
		if (status)
			return blame(status, edit, field, position, &err);
	}
	if (change.global.asked.number[BFD_ADMIN])
		change.global.admin_before = bfd_kernel_global_admin();
	return try_kernel(position);
}

static bool is_stored(const struct bfd_values *values)
{
	return values && values->number[BFD_STORAGE] == ST_NONVOLATILE;
}

/* Give the rows and the file their new values, or their old ones back. */
static int record(bool forward, struct error *err)
{
	struct bfd_edit *edit;
	size_t mib;

	for_each_edit(edit) {
		bfd_row_set_own(edit->id, forward ? edit->after : edit->before);
		change.saves |= is_stored(edit->before) ||
				is_stored(edit->after);
	}
	for (mib = 0; mib < BFD_MIBS; mib++) {
		if (!change.notify[mib])
			continue;
		if (forward)
			change.notify_before[mib] = bfd_notify_choice[mib];
		bfd_notify_choice[mib] = forward ? change.notify[mib] :
						   change.notify_before[mib];
		change.saves = true;
	}
	change.applied = forward;
	return change.saves ? bfd_store_save(err) : 0;
}

static int perform(bool forward, struct error *err)
{
	struct bfd_edit *edit;
	int status = call_kernel(forward, false, &edit, err);

	if (status)
		return edit ? fail_in(err, status, "row %u", edit->id) : status;
	for_each_edit(edit) {
		struct bfd_row *row = bfd_row_find(edit->id);

		if (row && edit->admin_before)
			row->disabled = admin_for(edit, forward) ==
					ADMIN_DISABLED;
	}
	if (change.global.admin_before)
		bfd_globally_disabled = admin_for(&change.global, forward) ==
					ADMIN_DISABLED;
	return 0;
}

static int report(int status, const char *what, const struct error *err)
{
	if (status)
		log_at(LOG_PROGRAM, LOG_ERR, "%s: %s", what, err->text);
	return status;
}

/* Another subagent has failed. If the kernel refuses, the whole SET stands. */
static int undo(void)
{
	struct error err;
	int status;

	if (!change.applied)
		return SNMP_ERR_NOERROR;
	/* Or the news of our own steps would be taken for the operator's. */
	bfd_rows_catch_up();
	status = perform(false, &err) ?: record(false, &err);
	report(status, "cannot undo a SET", &err);
	bfd_rows_catch_up();
	return status ? SNMP_ERR_UNDOFAILED : SNMP_ERR_NOERROR;
}

/* The file comes first: after a crash, the rows in it are started. */
static int apply(void)
{
	struct error err;
	int position;

	/* The kernel may have changed since the test. */
	if (check(&position))
		return SNMP_ERR_COMMITFAILED;
	if (report(record(true, &err) ?: perform(true, &err), "a SET failed",
		   &err)) {
		record(false, &err);
		return SNMP_ERR_COMMITFAILED;
	}
	bfd_rows_catch_up();
	return SNMP_ERR_NOERROR;
}

static void end(void)
{
	struct bfd_edit *edit;

	for_each_edit(edit) {
		forget_plan(edit);
		explicit_bzero(edit, sizeof(*edit));
		free(edit);
	}
	free(change.edits);
	change = (struct change){ 0 };
}

const struct mib_writer bfd_writer = { take, check, apply, undo, end };
