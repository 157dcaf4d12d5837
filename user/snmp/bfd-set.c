// SPDX-License-Identifier: GPL-2.0
/* A SET of BFD objects, as one change to the rows, the file and the kernel. */
#include "bfd.h"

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
	edit->starts = edit->stops = edit->waits = false;
	edit->admin_before = 0;
}

static bool starts_twin(const struct bfd_edit *edit)
{
	const struct bfd_values *ours = edit->after;
	const struct bfd_edit *other;

	for_each_edit(other) {
		if (other == edit)
			break;
		if (other->starts &&
		    addr_equal(&other->after->peer, &ours->peer) &&
		    addr_equal(&other->after->local, &ours->local) &&
		    !strcmp(other->after->ifname, ours->ifname) &&
		    other->after->number[BFD_PORT] == ours->number[BFD_PORT])
			return true;
	}
	return false;
}

static bool takes_path_of(const struct bfd_values *ours,
			  const struct bfd_edit *other)
{
	const struct bfd_row *row = bfd_row_find(other->id);

	return addr_equal(&ours->peer, &row->peer) &&
	       ours->number[BFD_PORT] == other->before->number[BFD_PORT] &&
	       (!ours->local.len || addr_equal(&ours->local, &row->local)) &&
	       (!ours->ifname[0] ||
		if_nametoindex(ours->ifname) == row->ifindex);
}

/* The kernel does not know which sessions the same request ends. */
static int try_start(struct bfd_edit *edit, struct error *err)
{
	struct bfd_values *values;
	bool path_is_freed = false;
	struct bfd_edit *other;
	int status;

	if (starts_twin(edit))
		return fail(err, SNMP_ERR_INCONSISTENTVALUE,
			    "another row has this path");
	values = bfd_values_copy(edit->after);
	for_each_edit(other) {
		const struct bfd_row *row = bfd_row_find(other->id);

		if (!other->stops || row->owners != KFE_OWNER_SNMP)
			continue;
		path_is_freed |= takes_path_of(values, other);
		if (values->number[BFD_DISCR] == row->discr)
			values->number[BFD_DISCR] = 0;
	}
	edit->waits = path_is_freed || !values->number[BFD_DISCR];
	status = bfd_kernel_start(edit->id, values, true, err);
	bfd_values_free(values);
	if (!status || (status == -EEXIST && path_is_freed))
		return SNMP_ERR_NOERROR;
	if (status == -EINVAL || status == -EEXIST || status == -ENODEV ||
	    status == -EAFNOSUPPORT)
		return SNMP_ERR_INCONSISTENTVALUE;
	return SNMP_ERR_RESOURCEUNAVAILABLE;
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
	for_each_edit(edit) {
		status = edit->starts ? try_start(edit, &err) : 0;
		if (status)
			return blame(status, edit, BFD_STATUS, position, &err);
	}
	return SNMP_ERR_NOERROR;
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

static int set_admin(uint32_t id, int admin, struct error *err)
{
	struct bfd_row *row = bfd_row_find(id);
	int status = bfd_kernel_set_admin(id, admin, err);

	if (!status && row)
		row->disabled = admin == ADMIN_DISABLED;
	return status;
}

/* The kernel's part of @edit, or its reverse. */
static int perform(struct bfd_edit *edit, bool forward, struct error *err)
{
	const struct bfd_values *values = forward ? edit->after : edit->before;
	int status = 0;

	if (edit->done == forward)
		return 0;
	if (forward ? edit->starts : edit->stops)
		status = bfd_kernel_start(edit->id, values, false, err);
	else if (edit->starts || edit->stops)
		status = bfd_kernel_stop(edit->id, err);
	else if (edit->admin_before)
		status = set_admin(edit->id,
				   forward ? edit->asked.number[BFD_ADMIN] :
					     edit->admin_before,
				   err);
	if (status)
		return fail_in(err, status, "row %u", edit->id);
	edit->done = forward;
	return 0;
}

/* What can fail goes first, and what would flap a session if it were undone
 * last. Only a start that takes the place of a stop waits for it.
 */
static int perform_all(struct error *err)
{
	struct bfd_edit *edit;
	int status;

	for_each_edit(edit) {
		status = edit->starts && !edit->waits ?
				 perform(edit, true, err) :
				 0;
		if (status)
			return status;
	}
	for_each_edit(edit)
		if (!edit->starts && perform(edit, true, err))
			return -EIO;
	for_each_edit(edit)
		if (perform(edit, true, err))
			return -EIO;
	return perform(&change.global, true, err);
}

static int report(int status, const char *what, const struct error *err)
{
	if (status)
		log_at(LOG_PROGRAM, LOG_ERR, "%s: %s", what, err->text);
	return status;
}

static int undo(void)
{
	static const char what[] = "cannot undo a SET";
	struct bfd_edit *edit;
	struct error err;
	int status = 0;

	if (!change.applied)
		return SNMP_ERR_NOERROR;
	/* Or the news of our own steps would be taken for the operator's. */
	bfd_rows_catch_up();
	status |= report(record(false, &err), what, &err);
	status |= report(perform(&change.global, false, &err), what, &err);
	for_each_edit(edit)
		if (!edit->stops)
			status |= report(perform(edit, false, &err), what,
					 &err);
	for_each_edit(edit)
		status |= report(perform(edit, false, &err), what, &err);
	bfd_rows_catch_up();
	return status ? SNMP_ERR_UNDOFAILED : SNMP_ERR_NOERROR;
}

/* The file comes first: after a crash, the rows in it are started. */
static int apply(void)
{
	static const char what[] = "a SET failed";
	struct error err;
	int position;

	/* The kernel may have changed since the test. */
	if (check(&position))
		return SNMP_ERR_COMMITFAILED;
	if (change.global.asked.number[BFD_ADMIN])
		change.global.admin_before = bfd_kernel_global_admin();

	if (report(record(true, &err), what, &err)) {
		record(false, &err);
		return SNMP_ERR_COMMITFAILED;
	}
	if (report(perform_all(&err), what, &err))
		return undo() ?: SNMP_ERR_COMMITFAILED;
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
