// SPDX-License-Identifier: GPL-2.0
/* GET-PROP and SET-PROP, RFC 5812 4.8 and RFC 7408 2.5. */
#include "engine.h"
#include "forces/model/codec.h"

static bool is_of_lfb(const struct lfb_property *property)
{
	return property->path.count &&
	       property->path.ids[0] == LFB_PROPERTIES_ID;
}

static bool is_of_alias(const struct lfb_property *property)
{
	return property->place.alias_at &&
	       property->place.alias_at == property->path.count;
}

/* Only levels have a threshold, and only numbers a hysteresis. */
static bool event_has(const struct lfb_event *event, uint32_t id)
{
	bool numeric = lfb_is_number(event->target.type);

	if (id == LFB_PROP_THRESHOLD)
		return numeric && event->condition >= LFB_GREATER_THAN;
	if (id == LFB_PROP_HYSTERESIS)
		return numeric && event->condition >= LFB_CHANGED &&
		       event->condition <= LFB_LESS_THAN;
	return true;
}

static struct lfb_value *get_of_event(struct fe *fe,
				      const struct lfb_property *property)
{
	const struct lfb_event *event = property->place.event;
	struct lfb_value *all = lfb_properties_of(&property->place, NULL);
	uint32_t id, number;

	for (id = LFB_PROP_REGISTRATION; id <= LFB_PROP_INTERVAL_MS; id++) {
		if (!event_has(event, id))
			continue;
		if (!event_property_get(fe, &property->path, id, &number) &&
		    id == LFB_PROP_THRESHOLD && event->threshold)
			number = (int64_t)lfb_number_real(
				event->target.type, event->threshold->number);
		lfb_value_add_number(all, id, number);
	}
	return all;
}

static const struct binding *binding_of(struct fe *fe,
					const struct lfb_property *property)
{
	return module_find(fe, property->path.class_id)->binding;
}

static struct forces_path target_of(struct fe *fe,
				    const struct lfb_property *property)
{
	const struct binding *binding = binding_of(fe, property);

	return binding ? binding->alias_target(fe, &property->path) :
			 alias_get_target(fe, &property->path);
}

static struct lfb_value *get_of_alias(struct fe *fe,
				      const struct lfb_property *property)
{
	struct forces_path to = target_of(fe, property);
	struct lfb_value *all = lfb_properties_of(&property->place, NULL);
	struct buf *ids = &lfb_value_add(all, LFB_PROP_TARGET_PATH)->bytes;
	size_t i;

	lfb_value_add_number(all, LFB_PROP_TARGET_CLASS, to.class_id);
	lfb_value_add_number(all, LFB_PROP_TARGET_INSTANCE, to.instance);
	for (i = 0; i < to.count; i++)
		buf_put_be(ids, to.ids[i], 4);
	return all;
}

/* One that is absent has properties too, and no access. */
static int get_of_element(struct fe *fe, const struct lfb_property *property,
			  struct lfb_value **all, struct error *err)
{
	const struct lfb_value present = { .type = property->place.type };
	struct lfb_value *data = NULL;
	struct target target;
	int result = target_find(fe, &property->path, &target, err);

	if (result)
		return result;
	if (!target.path.count || target.place.type->row) {
		*all = lfb_properties_of(&target.place, &present);
		if (target.path.count)
			result = target_count_rows(&target, *all, err);
		if (result != E_COMPONENT_DOES_NOT_EXIST)
			return result;
		lfb_value_free(*all);
	} else {
		result = target_peek(&target, &data, err);
	}
	*all = lfb_properties_of(&target.place, data);
	lfb_value_free(data);
	return result == E_COMPONENT_DOES_NOT_EXIST ? E_SUCCESS : result;
}

static int locate(struct fe *fe, const struct forces_op *op, struct lfb **lfb,
		  struct lfb_property *property, struct error *err)
{
	struct forces_op own = *op;

	own.path.class_id = numbering_resolve(fe, op->path.class_id);
	return lfb_find(fe, own.path.class_id, own.path.instance, lfb, err) ?:
		       lfb_resolve_property(&fe->model, &own, property, err);
}

/* The caller frees *@value, even after a failure. */
int property_get(const struct client *client, const struct forces_op *op,
		 struct lfb_value **value, struct error *err)
{
	struct fe *fe = client->fe;
	struct lfb_property property;
	struct lfb_value *all = NULL;
	struct lfb *lfb;
	int result = locate(fe, op, &lfb, &property, err);
	uint32_t id;

	if (result)
		return result;
	if (is_of_lfb(&property)) {
		all = lfb_value_new(property.all, 0);
		for (id = 1; id < ARRAY_SIZE(lfb->traffic); id++)
			lfb_value_add_number(all, id, lfb->traffic[id]);
	} else if (property.place.event) {
		all = get_of_event(fe, &property);
	} else if (is_of_alias(&property)) {
		all = get_of_alias(fe, &property);
		class_id_map_properties(all, numbering_show, client);
	} else {
		result = get_of_element(fe, &property, &all, err);
	}

	*value = all;
	if (result || !property.field)
		return result;
	*value = lfb_value_detach(all, property.field->id);
	lfb_value_free(all);
	return *value ? E_SUCCESS :
			fail(err, E_COMPONENT_DOES_NOT_EXIST,
			     "the event has no %s", property.field->name);
}

static int set_of_event(struct fe *fe, const struct lfb_property *property,
			enum numbering numbering, const struct lfb_value *patch,
			struct error *err)
{
	const struct lfb_value *one;
	int result = E_SUCCESS;

	lfb_value_for_each(one, patch) {
		if (event_has(property->place.event, one->id))
			result = event_property_set(fe, &property->path,
						    one->id, one->number,
						    numbering, err);
		/* FULLDATA cannot leave it out. */
		else if (one->number || property->field)
			result = fail(err, E_COMPONENT_DOES_NOT_EXIST,
				      "this event has none");
		if (result)
			return lfb_value_blame(patch, one->id, result, err);
	}
	return E_SUCCESS;
}

/* Set one by one they cannot agree yet, so then only a use finds a mistake. */
static int set_of_alias(struct fe *fe, const struct lfb_property *property,
			const struct lfb_value *patch, struct error *err)
{
	const struct forces_path was = target_of(fe, property);
	struct forces_path to = was;
	const struct lfb_value *one;
	struct span ids;
	int result;

	lfb_value_for_each(one, patch) {
		if (one->id == LFB_PROP_TARGET_CLASS) {
			to.class_id = numbering_take(one->number, fe);
		} else if (one->id == LFB_PROP_TARGET_INSTANCE) {
			to.instance = one->number;
		} else {
			ids = buf_span(&one->bytes);
			if (ids.len % 4 || ids.len > sizeof(to.ids))
				return fail(
					err, E_INVALID_PARAMETERS,
					"a path is up to %d IDs of four bytes",
					FORCES_MAX_IDS);
			for (to.count = 0; ids.len; to.count++)
				span_take_u32(&ids, &to.ids[to.count]);
		}
	}
	if (binding_of(fe, property))
		return forces_path_equal(&to, &was) ?
			       E_SUCCESS :
			       fail(err, E_NOT_SUPPORTED,
				    "this alias follows LFBTopology");
	result = patch->count == 3 && to.class_id ?
			 alias_check(fe, &to, property->place.type, err) :
			 E_SUCCESS;
	return result ?: alias_set_target(fe, &property->path, &to, err);
}

int property_set(struct fe *fe, const struct forces_op *op, struct error *err)
{
	struct lfb_property property;
	struct lfb_value *patch;
	struct lfb *lfb;
	int result = locate(fe, op, &lfb, &property, err);

	if (result)
		return result;
	if (!(property.place.event || is_of_alias(&property)) ||
	    (property.field && !(property.field->access & LFB_WRITE)))
		return fail(err, E_READ_ONLY, "the property is read-only");

	patch = lfb_value_new(property.all, 0);
	result = lfb_decode(property.field ?
				    lfb_value_add(patch, property.field->id) :
				    patch,
			    op, LFB_UNKNOWN_REFUSE, err);
	/* What was got can be set, RFC 5810 7.1.9. */
	lfb_value_free(lfb_value_detach(patch, LFB_PROP_ACCESS));
	if (!result && property.place.event)
		result = set_of_event(fe, &property,
				      numbering_of(fe, op->path.class_id),
				      patch, err);
	else if (!result)
		result = set_of_alias(fe, &property, patch, err);
	lfb_value_free(patch);
	return result;
}
