// SPDX-License-Identifier: GPL-2.0
/* What an operation names, and what a SET or a DEL does there. */
#include "engine.h"
#include "forces/model/codec.h"

int target_find(struct fe *fe, const struct forces_path *path,
		struct target *target, struct error *err)
{
	uint32_t class_id = numbering_resolve(fe, path->class_id);
	int result = lfb_find(fe, class_id, path->instance, &target->lfb, err);

	target->path = *path;
	target->path.class_id = class_id;
	result = result ?: lfb_resolve(&fe->model, path, &target->place, err);
	if (result)
		return result;
	if (target->place.event)
		return fail(err, E_INVALID_PATH, "this is an event");
	/* A binding serves its own aliases. */
	return target->place.alias_at && target->lfb->storage ?
		       alias_follow(target, err) :
		       E_SUCCESS;
}

/* RFC 7408 2.5: component 0 is the LFB's properties, in any operation. */
bool operation_is_on_property(const struct forces_op *op)
{
	return op->oper == FORCES_OP_SET_PROP ||
	       op->oper == FORCES_OP_GET_PROP ||
	       (op->path.count && op->path.ids[0] == LFB_PROPERTIES_ID);
}

int operation_prepare(struct fe *fe, struct forces_op *op, struct error *err)
{
	if (op->bad_flags)
		return fail(err, E_INVALID_TFLAGS, "%s", op->bad_flags);
	if (op->ranged && operation_is_on_property(op))
		return fail(err, E_INVALID_TFLAGS, "a property has no rows");

	while (op->key_count) {
		struct forces_path path = op->path;
		struct target table;
		uint32_t row;
		int result;

		path.count = op->keys[0].at;
		result = target_find(fe, &path, &table, err) ?:
				 target_find_row(&table, op->keys, &row, err);
		if (result)
			return result;
		forces_op_set_row(op, row);
	}
	return E_SUCCESS;
}

int operation_target(struct fe *fe, const struct forces_op *op,
		     struct target *target, struct error *err)
{
	int result = target_find(fe, &op->path, target, err);

	if (!result && op->ranged && !target->place.type->row)
		return fail(err, E_INVALID_TFLAGS, "only a table has a range");
	return result;
}

/* RFC 5810 7.6.1 lets a DEL carry data. Of a table, that names rows. */
static int delete_rows(const struct target *table, const struct lfb_value *rows,
		       struct error *err)
{
	struct forces_path path = table->path;
	const struct lfb_value *row;
	struct target target;
	int result;

	if (!rows->type->row)
		return fail(err, E_COMPONENT_NOT_A_TABLE,
			    "the data of a DEL names rows of a table");
	path.count++;
	lfb_value_for_each(row, rows) {
		path.ids[path.count - 1] = row->id;
		result = target_find(table->lfb->fe, &path, &target, err) ?:
				 target_del(&target, err);
		if (result)
			return lfb_value_blame(rows, row->id, result, err);
	}
	return E_SUCCESS;
}

static int write_data(const struct forces_op *op, const struct target *target,
		      struct error *err)
{
	struct lfb_value *data = lfb_value_new(target->place.type, 0);
	int result = lfb_decode(data, op, LFB_UNKNOWN_REFUSE, err);

	if (!result && op->oper == FORCES_OP_SET)
		result = target_set(target, data, err);
	else if (!result)
		result = delete_rows(target, data, err);
	lfb_value_free(data);
	return result;
}

/* Of an LFB in the kernel. What is written to it now would go with it. */
static bool is_being_deleted(const struct lfb *lfb)
{
	const uint32_t ids[] = { FE_OBJECT_SELECTORS, lfb->row };
	struct lfb_value *row = NULL;
	struct error ignored;
	struct cell cell;
	bool waits;

	cell_find(lfb_of(lfb->fe, CLASS_FE_OBJECT), ids, ARRAY_SIZE(ids), &cell,
		  &ignored);
	waits = journal_read(&cell, &row);
	lfb_value_free(row);
	return waits;
}

int operation_write(struct fe *fe, struct forces_op *op, struct error *err)
{
	struct window range = WINDOW_ALL;
	int result = operation_prepare(fe, op, err);
	struct target target;

	numbering_note_path(fe->writer, &op->path);
	if (!result && operation_is_on_property(op))
		return property_set(fe, op, err);
	result = result ?: operation_target(fe, op, &target, err);
	if (result)
		return result;
	if (!(target.place.access &
	      (target.lfb->storage ? LFB_WRITE : LFB_WRITE | LFB_RESET)))
		return fail(err, E_READ_ONLY, "it is read-only");

	if (!target.lfb->storage && is_being_deleted(target.lfb))
		return fail(
			err, E_BUSY,
			"this request deletes the LFB; make it anew in another");

	if (op->ranged && op->data_type)
		return fail(err, E_INVALID_TLV, "a range takes no data");
	if (op->oper == FORCES_OP_SET || op->data_type)
		return write_data(op, &target, err);
	if (!op->ranged)
		return target_del(&target, err);
	range.first = op->first_row;
	range.last = op->last_row;
	return target_del_range(&target, range, err);
}
