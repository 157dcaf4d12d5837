// SPDX-License-Identifier: GPL-2.0
/* An FE forgets the properties of its events when it loses its master, and those
 * of an LFB when the LFB is deleted. So we keep them by FE ID and set them again.
 */
#include <stdlib.h>
#include <string.h>

#include "ce.h"
#include "forces/model/old-ids.h"
#include "forces/model/path.h"
#include "forces/model/property.h"
#include "lib/base/log.h"

/**
 * struct subscription - one property of an event
 * @fe_id: the FE
 * @path: the event, with the present ID of its class
 * @text: the same by name, which holds for any version and ID of the class
 * @property: the property
 * @number: its value
 * @from_file: it lasts only until the FE's section of the file is sent again
 * @waits: the FE may not have it
 * @logged: the log has the reason for that
 * @sent: the path of the last renewal
 */
struct subscription {
	uint32_t fe_id;
	struct forces_path path;
	struct lfb_path_text text;
	const struct lfb_field *property;
	uint32_t number;
	bool from_file;
	bool waits;
	bool logged;
	struct forces_path sent;
};

/* In the order in which they were made: a later one can be an exception. Those
 * of the clients count as later than those of the file.
 */
static struct subscription *subscriptions;
static size_t subscription_count;

#define for_each_item(one, id)                                             \
	for ((one) = subscriptions;                                        \
	     (one) && (one) < subscriptions + subscription_count; (one)++) \
		if ((one)->fe_id == (id))

/* False unless @op sets one property of an event. */
static bool parse(const struct fe *fe, const struct forces_op *op,
		  struct subscription *one)
{
	struct lfb_property found;
	struct span data = op->data;
	struct error ignored;

	if (lfb_resolve_property(&fe->model, op, &found, &ignored) ||
	    !found.field)
		return false;
	*one = (struct subscription){
		.fe_id = fe->id,
		.path = found.path,
		.text = lfb_path_format(&fe->model, &found.path),
		.property = found.field,
	};
	one->path.class_id = class_id_current(found.place.class->id,
					      found.place.class->name);
	return span_take_u32(&data, &one->number);
}

/* @wide says something about every row that @narrow is for. */
static bool covers(const struct subscription *wide,
		   const struct subscription *narrow)
{
	return wide->fe_id == narrow->fe_id &&
	       wide->property == narrow->property &&
	       forces_path_has_prefix(&narrow->path, &wide->path);
}

static void drop_overridden(const struct subscription *fresh)
{
	size_t i, kept = 0;

	for (i = 0; i < subscription_count; i++)
		if (!covers(fresh, &subscriptions[i]) ||
		    (fresh->from_file && !subscriptions[i].from_file))
			subscriptions[kept++] = subscriptions[i];
	subscription_count = kept;
}

/* The last one of that origin that covers @fresh, or NULL. */
static const struct subscription *wider(const struct subscription *fresh,
					bool from_file)
{
	const struct subscription *one, *last = NULL;

	for_each_item(one, fresh->fe_id)
		if (one->from_file == from_file && covers(one, fresh))
			last = one;
	return last;
}

static void add(struct subscription *fresh)
{
	const struct subscription *same_origin, *nearest;

	drop_overridden(fresh);
	same_origin = wider(fresh, fresh->from_file);
	nearest = same_origin ?: wider(fresh, true);
	/* It is needless if it changes nothing, whatever the file will say. A
	 * threshold of 0 is not the default.
	 */
	if (fresh->number == (same_origin ? same_origin->number : 0) &&
	    fresh->number == (nearest ? nearest->number : 0) &&
	    fresh->property->id != LFB_PROP_THRESHOLD)
		return;
	/* Renewing the wider one will override it. */
	fresh->waits |= nearest && nearest->waits;
	subscriptions = xgrow(subscriptions, subscription_count,
			      sizeof(*subscriptions));
	subscriptions[subscription_count++] = *fresh;
}

/* The FE has accepted @op, or with @waits it lacks the LFB so far. */
void subscription_record(const struct fe *fe, const struct forces_op *op,
			 bool from_file, bool waits)
{
	struct subscription fresh;

	if (!parse(fe, op, &fresh))
		return;
	fresh.from_file = from_file;
	fresh.waits = waits;
	fresh.logged = waits;
	add(&fresh);
}

/* Does @op end a subscription, or a part of one, that waits? */
bool subscription_is_ended_by(const struct fe *fe, const struct forces_op *op)
{
	const struct subscription *one;
	struct subscription end;

	if (!parse(fe, op, &end) || end.number ||
	    end.property->id != LFB_PROP_REGISTRATION)
		return false;
	for_each_item(one, fe->id)
		if (one->waits && (covers(&end, one) || covers(one, &end)))
			return true;
	return false;
}

/* The FE may have come back without them, or have had another master. */
void subscription_doubt_clients(uint32_t fe_id)
{
	struct subscription *one;

	for_each_item(one, fe_id)
		one->waits |= !one->from_file;
}

/* LFBs may have been deleted or made. Those of the core classes never are. */
void subscription_doubt_lfbs(uint32_t fe_id)
{
	struct subscription *one;

	for_each_item(one, fe_id)
		one->waits |= one->path.class_id != CLASS_FE_OBJECT &&
			      one->path.class_id != CLASS_FEPO &&
			      one->path.class_id != CLASS_SM;
}

void subscription_forget_file(uint32_t fe_id)
{
	size_t i, kept = 0;

	for (i = 0; i < subscription_count; i++)
		if (subscriptions[i].fe_id != fe_id ||
		    !subscriptions[i].from_file)
			subscriptions[kept++] = subscriptions[i];
	subscription_count = kept;
}

bool subscription_waits(uint32_t fe_id)
{
	const struct subscription *one;

	for_each_item(one, fe_id)
		if (one->waits)
			return true;
	return false;
}

/* False if the FE's model lacks the event. The caller adds the data. */
static bool make_op(const struct fe *fe, struct subscription *one,
		    struct forces_op *op)
{
	struct buf no_keys = { 0 };
	struct lfb_place place;
	struct error ignored;
	int status = lfb_op_parse(&fe->model, one->text.text, op, &no_keys,
				  &place, &ignored);

	buf_free(&no_keys);
	if (status || !place.event)
		return false;
	op->oper = FORCES_OP_SET_PROP;
	op->data_type = FORCES_TLV_FULLDATA;
	subscription_name_property(op, one->property->id);
	one->sent = op->path;
	return true;
}

/* Extend the path of @op from an event to its property @id. A row's index can
 * look like a property's ID, so the property is named outright. But real peers
 * set the registration of an event without subscripts at the event's own path.
 */
void subscription_name_property(struct forces_op *op, uint32_t id)
{
	if (op->oper == FORCES_OP_GET_PROP || op->path.count > 2 ||
	    id != LFB_PROP_REGISTRATION)
		op->path.ids[op->path.count++] = id;
}

/* The operations for those that wait. Free *@ops and @data, which they use. */
size_t subscription_make_ops(const struct fe *fe, struct forces_op **ops,
			     struct buf *data)
{
	struct subscription *one;
	size_t i, count = 0;
	int from_file;

	*ops = NULL;
	for (from_file = 1; from_file >= 0; from_file--) {
		for_each_item(one, fe->id) {
			if (!one->waits || one->from_file != from_file)
				continue;
			*ops = xgrow(*ops, count, sizeof(**ops));
			if (!make_op(fe, one, *ops + count))
				continue;
			buf_put_be(data, one->number, 4);
			count++;
		}
	}
	for (i = 0; i < count; i++)
		(*ops)[i].data = (struct span){ data->data + 4 * i, 4 };
	return count;
}

/* @answer is to one of those operations. */
void subscription_take_answer(const struct fe *fe,
			      const struct forces_op *answer)
{
	struct subscription *one;
	struct verdict refusal;

	if (answer->oper != FORCES_OP_SET_PROP_RESPONSE ||
	    !answer->path.count || !forces_op_has_result(answer))
		return;
	for_each_item(one, fe->id) {
		if (!forces_path_equal(&one->sent, &answer->path))
			continue;
		one->waits = forces_op_result(answer);
		if (one->waits && !one->logged) {
			call_read_refusal(answer, &refusal);
			log_at(LOG_PROGRAM, LOG_WARNING,
			       "FE %u: the subscription to %s waits: %s",
			       fe->id, one->text.text, refusal.cause.text);
		}
		one->logged = one->waits;
	}
}

bool subscription_exists(uint32_t fe_id)
{
	const struct subscription *one;

	for_each_item(one, fe_id)
		return true;
	return false;
}

/* Those of the clients that wait, or the others. An exception starts with !. */
struct json_object *subscription_list(uint32_t fe_id, bool waiting)
{
	struct json_object *list = must(json_object_new_array());
	const struct subscription *one;

	for_each_item(one, fe_id) {
		struct lfb_path_text entry = { "" };

		if (one->from_file || one->waits != waiting ||
		    one->property->id != LFB_PROP_REGISTRATION)
			continue;
		str_append(entry.text, sizeof(entry.text), "%s%s",
			   one->number ? "" : "!", one->text.text);
		json_object_array_add(list, json_object_new_string(entry.text));
	}
	return list;
}

void subscription_free_all(void)
{
	free(subscriptions);
}
