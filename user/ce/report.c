// SPDX-License-Identifier: GPL-2.0
/* Event Notifications, RFC 5810 7.8, for the clients. */
#include "ce.h"
#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "forces/model/value-json.h"
#include "lib/base/log.h"

static void renew_if_ours(struct fe *fe, const struct outcome *outcome,
			  void *arg)
{
	if (outcome->body && fe->is_ours)
		provision_renew(fe);
}

/* The FEPO's events are all about a change of master. One that fails can bring
 * the FE back to us, without its settings, before a discovery has seen it go.
 */
static void follow_master(struct fe *fe, const struct lfb_value *report,
			  uint32_t event)
{
	const struct lfb_value *id = lfb_value_child(report, 1);
	bool unnoticed = event == FEPO_EVENT_CE_DOWN && id &&
			 id->number == ce.id && fe->is_ours;

	discovery_start(fe, unnoticed ? renew_if_ours : NULL, NULL);
}

static int publish(struct fe *fe, const struct forces_op *op, struct error *err)
{
	struct lfb_path_text path = lfb_path_format(&fe->model, &op->path);
	struct json_object *event;
	struct lfb_place place;
	struct lfb_value *value;
	int result;

	result = lfb_resolve(&fe->model, &op->path, &place, err);
	if (!result && (op->oper != FORCES_OP_REPORT || !place.event))
		result = fail(err, E_INVALID_PATH, "this reports no event");
	if (result)
		return fail_in(err, result, "%s", path.text);

	value = lfb_value_new(place.type, 0);
	if (op->data_type)
		result = lfb_decode(value, op, LFB_UNKNOWN_SKIP, err);
	if (result) {
		error_prefix(err, "%s", path.text);
	} else {
		fe->events++;
		event = fe_event_new(fe, "report");
		json_add_string(event, "path", path.text);
		json_object_object_add(event, "value",
				       lfb_value_to_json(value));
		log_at(LOG_PROTOCOL, LOG_INFO, "FE %u reports %s", fe->id,
		       path.text);
		client_broadcast(event);
		if (op->path.class_id == CLASS_FEPO && fe->ready)
			follow_master(fe, value, place.event->id);
	}
	lfb_value_free(value);
	return result;
}

/* One bad report does not hide the others. */
int report_take(struct fe *fe, struct span bytes, struct error *err)
{
	struct forces_body body;
	int result = forces_body_parse(&body, bytes, err);
	size_t i;

	for (i = 0; i < body.count; i++)
		if (publish(fe, &body.ops[i], err))
			result = E_EVENT_ERROR;
	forces_body_free(&body);
	return result;
}
