// SPDX-License-Identifier: GPL-2.0
/* The rows of the kernel's tables. Many are read, and written, with one call. */
#include <stdlib.h>

#include "datapath.h"

#define MAX_READ_AHEAD 512
/* A field of Ext-Failover's Hops. */
#define HOP_SESSION 1

/**
 * struct read_ahead - rows that a request, which has changed one, may change next
 * @generation: they are current while journal_generation() says this
 * @lfb: whose they are
 * @part: likewise
 * @rows: all from @first to @last
 * @first: an index
 * @last: another
 * @limit: how many were asked for
 */
static struct read_ahead {
	uint64_t generation;
	const struct lfb *lfb;
	const struct part *part;
	struct lfb_value *rows;
	uint32_t first;
	uint32_t last;
	uint32_t limit;
} ahead;

static struct nl_msg *gathered;
/* Where each edit begins in it. */
static uint32_t *offsets;
static size_t edit_count;

static const struct row_map *map(const struct cell *cell)
{
	return cell->part->data;
}

static void fill_field(struct lfb_value *value, const struct dp_row *from,
		       int type)
{
	struct nlattr *attr = from->attrs[type];
	int rest;

	if (value->type->row) {
		kfe_nl_for_each_attr(attr, from->msg, rest)
			if (nla_type(attr) == type)
				lfb_value_add_number(value, value->count,
						     nla_get_u32(attr));
	} else if (lfb_is_number(value->type)) {
		value->number = kfe_nl_number(attr);
	} else if (attr) {
		lfb_value_set_bytes(value, nla_data(attr), nla_len(attr));
	}
}

/* Where the kernel's replies go: @value is a row, or a table to add rows to. */
struct reading {
	const struct cell *cell;
	struct lfb_value *value;
};

static void fill_row(const struct cell *cell, struct lfb_value *row,
		     const struct dp_row *from)
{
	const struct lfb_type *type = row->type;
	size_t i;

	row->foreign = !(dp_number(from, OWNERS) & cell->fe->owner);
	if (!type->field_count)
		fill_field(row, from, map(cell)->attrs[0]);
	for (i = 0; i < type->field_count; i++)
		if (!type->fields[i].optional ||
		    kfe_nl_number(from->attrs[map(cell)->attrs[i]]))
			fill_field(lfb_value_add(row, i + 1), from,
				   map(cell)->attrs[i]);
}

static void take_row(const struct dp_row *from, void *arg)
{
	const struct reading *reading = arg;
	struct lfb_value *row = reading->value;

	if (row->type == reading->cell->field->type)
		row = lfb_value_add(row, dp_number(from, INDEX));
	fill_row(reading->cell, row, from);
}

int rows_get(const struct cell *cell, struct lfb_value *table, uint32_t first,
	     uint32_t limit, struct error *err)
{
	return kernel_result(dp_list_rows(
		&cell->fe->nl, kernel_name(cell->lfb), map(cell)->table, first,
		limit, take_row, &(struct reading){ cell, table }, err));
}

void rows_forget(void)
{
	lfb_value_free(ahead.rows);
	ahead = (struct read_ahead){ 0 };
}

/* Twice as many each time, while the request goes on where the last ended. */
static int read_ahead(const struct cell *cell, uint32_t index,
		      struct error *err)
{
	bool current = ahead.generation == journal_generation(cell->fe) &&
		       ahead.lfb == cell->lfb && ahead.part == cell->part;
	uint32_t limit = 1;
	int result;

	if (current && index >= ahead.first && index <= ahead.last)
		return E_SUCCESS;
	if (current && index - ahead.last <= ahead.limit)
		limit = MIN(2 * ahead.limit, MAX_READ_AHEAD + 0U);
	rows_forget();
	ahead.rows = lfb_value_new(cell->field->type, 0);
	result = rows_get(cell, ahead.rows, index, limit, err);
	if (!result)
		ahead = (struct read_ahead){
			.generation = journal_generation(cell->fe),
			.lfb = cell->lfb,
			.part = cell->part,
			.rows = ahead.rows,
			.first = index,
			.last = ahead.rows->count < limit ?
					UINT32_MAX :
					ahead.rows->children[limit - 1]->id,
			.limit = limit,
		};
	return result;
}

int rows_get_one(const struct cell *cell, struct lfb_value *row,
		 struct error *err)
{
	const struct lfb_value *found;
	int result;

	if (!journal_generation(cell->fe))
		return kernel_result(
			dp_get_row(&cell->fe->nl, kernel_name(cell->lfb),
				   map(cell)->table, row->id, take_row,
				   &(struct reading){ cell, row }, err));
	result = read_ahead(cell, row->id, err);
	found = lfb_value_child(ahead.rows, row->id);
	if (result || !found)
		return result ?:
				fail(err, E_COMPONENT_DOES_NOT_EXIST,
				     "No such row");
	lfb_value_merge(row, found);
	row->foreign = found->foreign;
	return E_SUCCESS;
}

int rows_check(const struct cell *cell, const struct lfb_value *old,
	       const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *field;

	if (!row)
		return E_SUCCESS;
	lfb_value_for_each(field, row) {
		if (!map(cell)->attrs[field->id - 1] && field->number)
			return lfb_value_blame(row, field->id,
					       fail(err, E_VALUE_OUT_OF_RANGE,
						    "it must be 0"),
					       err);
		if (field->count > KFE_LFB_MAX_LIST)
			return lfb_value_blame(
				row, field->id,
				fail(err, E_INVALID_ARRAY_CREATION,
				     "at most %d fit", KFE_LFB_MAX_LIST),
				err);
	}
	return E_SUCCESS;
}

static struct nlattr *gather(const struct cell *cell, uint32_t verb,
			     const struct lfb_value *row)
{
	struct nlattr *nest;

	gathered = gathered ?: kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	offsets = xgrow(offsets, edit_count, sizeof(*offsets));
	offsets[edit_count++] = nlmsg_hdr(gathered)->nlmsg_len;
	nest = dp_edit_row(gathered, verb, kernel_name(cell->lfb),
			   map(cell)->table,
			   row->foreign ? KFE_OWNER_STATIC : cell->fe->owner);
	dp_put(gathered, INDEX, row->id);
	/* Only our own class forbids a hop selector to dangle. */
	if (map(cell)->table == KFE_LFB_TABLE_FAILOVER &&
	    !cell->fe->journal.undoing)
		nla_put_flag(gathered, KFE_A_LFB_ROW_STRICT);
	return nest;
}

static void put_field(int attr, const struct lfb_value *value)
{
	const struct lfb_value *item;

	if (!attr || attr == KFE_A_LFB_ROW_HEALTH)
		return;
	if (lfb_is_number(value->type))
		nla_put_u32(gathered, attr, value->number);
	else if (!value->type->row)
		nla_put(gathered, attr, value->bytes.len, value->bytes.data);
	lfb_value_for_each(item, value)
		put_field(attr, item);
}

int rows_set(const struct cell *cell, const struct lfb_value *old,
	     const struct lfb_value *row, struct error *err)
{
	struct nlattr *nest = gather(cell, KFE_LFB_EDIT_SET, row);
	const struct lfb_value *field;

	if (!row->type->field_count)
		put_field(map(cell)->attrs[0], row);
	lfb_value_for_each(field, row)
		put_field(map(cell)->attrs[field->id - 1], field);
	/* The changes to BFD are made after these rows. */
	field = lfb_value_child(row, HOP_SESSION);
	if (map(cell)->table == KFE_LFB_TABLE_FAILOVER && field &&
	    bfd_session_is_awaited(cell->fe, field->number))
		nla_put_u32(gathered, KFE_A_LFB_ROW_MAY_WAIT, true);
	nla_nest_end(gathered, nest);
	return E_SUCCESS;
}

int rows_del(const struct cell *cell, const struct lfb_value *old,
	     struct error *err)
{
	struct nlattr *nest = gather(cell, KFE_LFB_EDIT_DEL, old);

	nla_nest_end(gathered, nest);
	return E_SUCCESS;
}

int rows_flush(const struct cell *cell, size_t *blamed, struct error *err)
{
	int status = kfe_nl_call(&cell->fe->nl, gathered, NULL, NULL, err);

	for (*blamed = 0; *blamed + 1 < edit_count &&
			  offsets[*blamed + 1] <= cell->fe->nl.blamed;)
		++*blamed;
	free(offsets);
	offsets = NULL;
	edit_count = 0;
	gathered = NULL;
	rows_forget();
	return kernel_result(status);
}

bool rows_same_key(const struct cell *cell, const struct lfb_value *a,
		   const struct lfb_value *b)
{
	uint32_t id;

	if (!a->type->field_count)
		return lfb_value_equal(a, b);
	for (id = 1; id <= map(cell)->key_count; id++)
		if (!same_field(a, b, id))
			return false;
	return true;
}

/* *@arg names the attribute, and gets its value. */
static void take_setting(const struct dp_row *row, void *arg)
{
	uint64_t *value = arg;

	*value = kfe_nl_number(row->attrs[*value]);
}

int lfb_setting_get(struct fe *fe, struct dp_name lfb, int attr,
		    uint64_t *value, struct error *err)
{
	*value = attr;
	return kernel_result(dp_get_row(&fe->nl, lfb, KFE_LFB_TABLE_SETTINGS, 0,
					take_setting, value, err));
}

int lfb_setting_set(struct fe *fe, struct dp_name lfb, int attr, uint32_t value,
		    struct error *err)
{
	struct nl_msg *change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	struct nlattr *nest = dp_edit_row(change, KFE_LFB_EDIT_SET, lfb,
					  KFE_LFB_TABLE_SETTINGS, fe->owner);

	nla_put_u32(change, attr, value);
	nla_nest_end(change, nest);
	return kernel_result(kfe_nl_call(&fe->nl, change, NULL, NULL, err));
}
