// SPDX-License-Identifier: GPL-2.0
/* An FE forgets its subscriptions with the association, so the CE keeps them
 * by FE ID and renews them.
 */
#include <stdlib.h>

#include "ce.h"
#include "lib/forces/path.h"
#include "lib/log.h"

/* In the order in which they were made; one that is not @on is an exception. */
struct subscription {
	uint32_t fe_id;
	struct forces_path path;
	bool on;
};

static struct subscription *subscriptions;
static size_t subscription_count;

void subscription_request(struct fe *fe, const struct forces_path *path,
			  bool on, call_fn *fn, void *arg)
{
	const uint8_t value[4] = { 0, 0, 0, on };
	struct forces_op op = {
		.path = *path,
		.oper = FORCES_OP_SET_PROP,
		.data_type = FORCES_TLV_FULLDATA,
		.data = { value, sizeof(value) },
	};

	/* Without subscripts, real peers leave the property's ID out. */
	if (op.path.count > 2)
		op.path.ids[op.path.count++] = EVENT_REGISTRATION;
	call_start(fe, &op, fn, arg);
}

/* The FE has accepted it. */
void subscription_record(uint32_t fe_id, const struct forces_path *path,
			 bool on)
{
	size_t i, kept = 0;
	bool covered = false;

	for (i = 0; i < subscription_count; i++) {
		const struct subscription *old = &subscriptions[i];

		if (old->fe_id == fe_id &&
		    forces_path_has_prefix(&old->path, path))
			continue;
		if (old->fe_id == fe_id &&
		    forces_path_has_prefix(path, &old->path))
			covered = old->on;
		subscriptions[kept++] = *old;
	}
	subscription_count = kept;
	if (on == covered)
		return;
	subscriptions = xgrow(subscriptions, kept, sizeof(*subscriptions));
	subscriptions[subscription_count++] =
		(struct subscription){ fe_id, *path, on };
}

static void renewed(struct fe *fe, const struct outcome *outcome, void *arg)
{
	if (outcome->code)
		log_at(LOG_PROTOCOL, LOG_WARNING,
		       "cannot renew a subscription of FE %u: %s", fe->id,
		       outcome->cause.text);
}

void subscription_renew(struct fe *fe)
{
	size_t i;

	for (i = 0; i < subscription_count; i++)
		if (subscriptions[i].fe_id == fe->id)
			subscription_request(fe, &subscriptions[i].path,
					     subscriptions[i].on, renewed,
					     NULL);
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

		if (one->fe_id != fe_id)
			continue;
		str_append(entry.text, sizeof(entry.text), "%s%s",
			   one->on ? "" : "!",
			   lfb_path_format(&ce.model, &one->path).text);
		json_object_array_add(list, json_object_new_string(entry.text));
	}
	return list;
}

void subscription_free_all(void)
{
	free(subscriptions);
}
