// SPDX-License-Identifier: GPL-2.0
/* An FE may forget what was set of its events when it loses its master, so we
 * keep that by FE ID and say it again.
 */
#include <stdlib.h>
#include <string.h>

#include "ce.h"
#include "lib/forces/class-id.h"
#include "lib/forces/path.h"
#include "lib/forces/property.h"

/* In the order in which they were made: a later one can be an exception. */
struct subscription {
	uint32_t fe_id;
	struct forces_path path;
	struct lfb_path_text text;
	const struct lfb_field *property;
	uint32_t number;
};

static struct subscription *subscriptions;
static size_t subscription_count;

/* Returns what holds for @fresh's path without it. */
static uint32_t drop_overridden(const struct subscription *fresh)
{
	uint32_t inherited = 0;
	size_t i, kept = 0;

	for (i = 0; i < subscription_count; i++) {
		const struct subscription *old = &subscriptions[i];
		bool related = old->fe_id == fresh->fe_id &&
			       old->property == fresh->property;

		if (related && forces_path_has_prefix(&old->path, &fresh->path))
			continue;
		if (related && forces_path_has_prefix(&fresh->path, &old->path))
			inherited = old->number;
		subscriptions[kept++] = *old;
	}
	subscription_count = kept;
	return inherited;
}

/* The FE has accepted @op, which sets one property of an event. */
void subscription_record(const struct fe *fe, const struct forces_op *op)
{
	struct subscription fresh = { .fe_id = fe->id };
	struct lfb_property found;
	struct span data = op->data;
	struct error ignored;

	if (lfb_resolve_property(&fe->model, op, &found, &ignored) ||
	    !found.field)
		return;
	fresh.path = found.path;
	fresh.text = lfb_path_format(&fe->model, &fresh.path);
	/* The FE may come back with the other ID for the class. */
	fresh.path.class_id = class_id_current(found.place.class->id,
					       found.place.class->name);
	fresh.property = found.field;
	span_take_u32(&data, &fresh.number);
	/* A threshold of 0 is not the default. */
	if (drop_overridden(&fresh) == fresh.number &&
	    fresh.property->id != LFB_PROP_THRESHOLD)
		return;
	subscriptions = xgrow(subscriptions, subscription_count,
			      sizeof(*subscriptions));
	subscriptions[subscription_count++] = fresh;
}

void subscription_add_requests(uint32_t fe_id, struct json_object *list)
{
	struct json_object *request, *value;
	size_t i;

	for (i = 0; i < subscription_count; i++) {
		const struct subscription *one = &subscriptions[i];

		if (one->fe_id != fe_id)
			continue;
		request = must(json_object_new_object());
		value = must(json_object_new_object());
		json_add_number(value, one->property->name, one->number);
		json_add_string(request, "id", "renewing a subscription");
		json_add_string(request, "op", "set-prop");
		json_add_string(request, "path", one->text.text);
		json_object_object_add(request, "value", value);
		json_object_array_add(list, request);
	}
}

bool subscription_exists(uint32_t fe_id)
{
	size_t i;

	for (i = 0; i < subscription_count; i++)
		if (subscriptions[i].fe_id == fe_id)
			return true;
	return false;
}

/* An exception has a ! before it. */
struct json_object *subscription_list(uint32_t fe_id)
{
	struct json_object *list = must(json_object_new_array());
	size_t i;

	for (i = 0; i < subscription_count; i++) {
		const struct subscription *one = &subscriptions[i];
		struct lfb_path_text entry = { "" };

		if (one->fe_id != fe_id ||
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
