// SPDX-License-Identifier: GPL-2.0
/* From the JSON of one request to operations, and from their answers to JSON. */
#include <stdlib.h>
#include <string.h>

#include "forces/model/codec.h"
#include "forces/model/old-ids.h"
#include "forces/model/path.h"
#include "forces/model/property.h"
#include "forces/model/value-json.h"
#include "job.h"
#include "lib/base/arena.h"
#include "lib/daemon/ce-socket.h"

static const struct kind {
	const char *name;
	uint16_t oper;
} kinds[] = {
	{ "get", FORCES_OP_GET },	    { "set", FORCES_OP_SET },
	{ "del", FORCES_OP_DEL },	    { "get-prop", FORCES_OP_GET_PROP },
	{ "set-prop", FORCES_OP_SET_PROP }, { "subscribe", FORCES_OP_SET_PROP },
};

static uint16_t oper_of(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(kinds); i++)
		if (!strcmp(name, kinds[i].name))
			return kinds[i].oper;
	return FORCES_OP_NONE;
}

bool order_is_named(const char *op)
{
	return oper_of(op);
}

bool order_takes_value(const char *op)
{
	return oper_of(op) == FORCES_OP_SET ||
	       oper_of(op) == FORCES_OP_SET_PROP;
}

bool order_reads(const char *op)
{
	return oper_of(op) == FORCES_OP_GET ||
	       oper_of(op) == FORCES_OP_GET_PROP;
}

/* One operation for each of the event's @properties. */
static void spell_out(struct order *order, const struct lfb_value *properties)
{
	const struct forces_op event = order->ops[0];
	const struct lfb_value *one;
	size_t i;

	order->op_count = 0;
	lfb_value_for_each(one, properties) {
		struct forces_op *op = &order->ops[order->op_count++];

		*op = event;
		subscription_name_property(op, one->id);
		buf_put_be(&order->data, one->number, 4);
	}
	for (i = 0; event.oper == FORCES_OP_SET_PROP && i < order->op_count;
	     i++) {
		order->ops[i].data_type = FORCES_TLV_FULLDATA;
		order->ops[i].data = (struct span){ order->data.data + 4 * i,
						    4 };
	}
}

static int read_subscription(struct lfb_value *value, struct json_object *json,
			     struct error *err)
{
	static const struct lfb_type flag = { .kind = LFB_BOOLEAN, .size = 1 };
	struct lfb_value on = { .type = &flag, .number = true };

	if (json &&
	    (lfb_value_from_json(&on, json, err) || lfb_value_check(&on, err)))
		return -1;
	lfb_value_add_number(value, LFB_PROP_REGISTRATION, on.number);
	return 0;
}

/* An FE that has a class at its old ID does not know the present one. */
static uint32_t id_for_fe(uint32_t id, const void *model)
{
	const struct lfb_class *class = lfb_class_for(model, id);

	return class && class_id_old(id, class->name) ? class->id : id;
}

static void adapt_class_ids(const struct forces_op *op,
			    const struct lfb_model *model,
			    struct lfb_value *value)
{
	struct lfb_place place;
	struct error ignored;

	if (op->oper == FORCES_OP_SET_PROP)
		class_id_map_properties(value, id_for_fe, model);
	else if (!lfb_resolve(model, &op->path, &place, &ignored))
		class_id_map_data(&place, value, id_for_fe, model);
}

/* Returns NULL, or the code of the failure. */
static const char *read_value(struct order *order,
			      const struct lfb_model *model, const char *name,
			      struct json_object *json, struct lfb_value *value,
			      struct error *err)
{
	int result;
	size_t i;

	if (order->on_event && order_reads(name))
		for (i = LFB_PROP_REGISTRATION; i <= LFB_PROP_INTERVAL_MS; i++)
			lfb_value_add(value, i);
	if (!order_takes_value(name))
		return NULL;
	if (strcmp(name, "subscribe") ? lfb_value_from_json(value, json, err) :
					read_subscription(value, json, err))
		return CE_CODE_BAD_REQUEST;
	if (order->on_event &&
	    (!value->count || lfb_value_child(value, LFB_PROP_ACCESS)))
		return fail(err, CE_CODE_BAD_REQUEST,
			    "give properties that can be set");

	/* A number that is too wide must be caught here: the wire would cut it. */
	result = lfb_value_check(value, err);
	adapt_class_ids(order->ops, model, value);
	if (!result && !order->on_event)
		result = lfb_encode(value, &order->data, order->ops, err);
	return result ? forces_result_name(result) : NULL;
}

static int read_path(struct order *order, const struct lfb_model *model,
		     const char *name, const char *text, struct error *err)
{
	uint16_t oper = oper_of(name);
	bool property = oper == FORCES_OP_GET_PROP ||
			oper == FORCES_OP_SET_PROP;
	struct forces_op *op = order->ops;
	struct lfb_property found;
	struct lfb_place place;

	if (lfb_op_parse(model, text, op, &order->keys, &place, err))
		return -1;
	if (place.event ? !property : !strcmp(name, "subscribe"))
		return fail(err, -1, "%.100s is %s event", text,
			    place.event ? "an" : "no");
	if (op->ranged && oper != FORCES_OP_GET && oper != FORCES_OP_DEL)
		return fail(err, -1, "only get and del take a range");

	op->oper = oper;
	order->text = xstrdup(lfb_op_format(model, op).text);
	order->arena = arena_get(place.class->arena);
	order->on_event = place.event;
	order->type = property ? lfb_property_type(&place) : place.type;
	if (!property || op->path.count)
		return 0;
	op->path.ids[op->path.count++] = LFB_PROPERTIES_ID;
	lfb_resolve_property(model, op, &found, err);
	order->type = found.all;
	return 0;
}

/* The "op" of @request is an order's. NULL after a failure. */
struct order *order_new(const struct lfb_model *model,
			struct json_object *request, struct verdict *verdict)
{
	const char *name = json_member_string(request, "op");
	const char *text = json_member_string(request, "path");
	struct order *order = xzalloc(sizeof(*order));
	struct error *err = &verdict->cause;
	struct lfb_value *value;

	order->ops = xzalloc(LFB_PROP_INTERVAL_MS * sizeof(*order->ops));
	order->op_count = 1;
	verdict->code = CE_CODE_BAD_REQUEST;
	if (!text) {
		error_format(err, "a string \"path\" is required");
	} else if (!read_path(order, model, name, text, err)) {
		value = lfb_value_new(order->type, 0);
		verdict->code = read_value(
			order, model, name,
			json_object_object_get(request, "value"), value, err);
		if (verdict->code)
			error_prefix(err, "%s", order->text);
		else if (order->on_event)
			spell_out(order, value);
		lfb_value_free(value);
	}
	if (!verdict->code)
		return order;
	order_free(order);
	return NULL;
}

/* A key has become a row. After a failure the path may end before it. */
bool order_matches(const struct forces_op *asked,
		   const struct forces_op *answer)
{
	struct forces_path path = asked->path;
	size_t i;

	for (i = 0; i < asked->key_count; i++)
		if (asked->keys[i].at < answer->path.count)
			path.ids[asked->keys[i].at] =
				answer->path.ids[asked->keys[i].at];
	if (answer->oper != forces_oper_response(asked->oper))
		return false;
	if (asked->key_count && forces_op_result(answer))
		return forces_path_has_prefix(&path, &answer->path);
	return forces_path_equal(&path, &answer->path);
}

/* As text: a large table would take ten times the memory as objects. */
static int add_rows(struct order *order, const struct lfb_value *table,
		    struct error *err)
{
	struct json_object *json;
	const char *text;

	if (order->rows.len >> 20 >= ce.limits.table_mib)
		return fail(
			err, -1,
			"it is more than max-table-mib, which is %u; get it by ranges",
			ce.limits.table_mib);
	if (!table->count)
		return 0;
	json = lfb_value_to_json(table);
	text = json_format(json, false);
	buf_put(&order->rows, order->rows.len ? "," : "{", 1);
	buf_put(&order->rows, text + 1, strlen(text) - 2);
	json_object_put(json);
	return 0;
}

static int take_data(struct order *order, const struct forces_op *asked,
		     const struct forces_op *answer, struct error *err)
{
	const struct lfb_field *field = NULL;
	struct lfb_value *value;
	int result;

	if (order->on_event)
		field = lfb_field_by_id(order->type,
					asked->path.ids[asked->path.count - 1]);
	value = lfb_value_new(field ? field->type : order->type, 0);
	result = lfb_decode(value, answer, LFB_UNKNOWN_SKIP, err);
	if (result) {
		error_prefix(err, "the FE's response is malformed");
	} else if (field) {
		order->value = order->value ?: must(json_object_new_object());
		json_add_number(order->value, field->name, value->number);
	} else if (value->type->row) {
		result = add_rows(order, value, err);
	} else {
		json_object_put(order->value);
		order->value = lfb_value_to_json(value);
	}
	lfb_value_free(value);
	return result;
}

void order_take_answer(struct order *order, const struct forces_op *asked,
		       const struct forces_op *answer)
{
	bool reads = asked->oper == FORCES_OP_GET ||
		     asked->oper == FORCES_OP_GET_PROP;
	struct verdict *verdict = &order->verdict;

	if (!forces_op_result(answer)) {
		if (reads && !verdict->code &&
		    take_data(order, asked, answer, &verdict->cause))
			verdict->code = "bad-response";
		return;
	}
	/* An event need have no property but its registration. */
	if (reads && order->on_event &&
	    asked->path.ids[asked->path.count - 1] != LFB_PROP_REGISTRATION)
		return;
	if (!verdict->code || forces_op_result(answer) != E_UNSPECIFIED_ERROR)
		call_read_refusal(answer, verdict);
}

/* NULL if it has none. */
struct json_object *order_take_value(struct order *order)
{
	struct json_object *value = order->value;

	order->value = NULL;
	if (order->verdict.code) {
		json_object_put(value);
		return NULL;
	}
	if (order->ops->oper != FORCES_OP_GET || !order->type->row)
		return value;
	value = must(json_object_new_object());
	if (!order->rows.len)
		return value;
	buf_put(&order->rows, "}", 2);
	json_object_set_serializer(value, json_object_userdata_to_json_string,
				   order->rows.data, json_object_free_userdata);
	order->rows = (struct buf){ 0 };
	return value;
}

void order_free(struct order *order)
{
	if (order->arena)
		arena_put(order->arena);
	json_object_put(order->value);
	buf_free(&order->rows);
	buf_free(&order->keys);
	buf_wipe(&order->data);
	free(order->text);
	free(order->ops);
	free(order);
}
