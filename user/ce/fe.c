// SPDX-License-Identifier: GPL-2.0
/* An association: its heartbeats, its events and its end. */
#include <stdlib.h>

#include "ce.h"
#include "lib/daemon.h"
#include "lib/forces/codec.h"
#include "lib/forces/path.h"
#include "lib/forces/value-json.h"
#include "lib/log.h"

/* Of our heartbeats, or of the FE's own. */
#define MISSED_HEARTBEATS 5

struct fe *fe_find(uint32_t id)
{
	struct fe *fe;

	TAILQ_FOREACH(fe, &ce.fes, link)
		if (fe->id == id)
			break;
	return fe;
}

static struct json_object *fe_event_new(const struct fe *fe, const char *kind)
{
	struct json_object *event = must(json_object_new_object());

	json_add_string(event, "event", kind);
	json_add_number(event, "fe", fe->id);
	return event;
}

void fe_end(struct fe *fe, const char *why)
{
	struct json_object *event = fe_event_new(fe, "lost");

	log_at(LOG_PROTOCOL, LOG_WARNING, "lost FE %u: %s", fe->id, why);
	TAILQ_REMOVE(&ce.fes, fe, link);
	tml_close(&fe->tml);
	call_abort_all(fe, why);
	json_add_string(event, "reason", why);
	client_broadcast(event);
	event_free(fe->timer);
	free(fe);
}

/* When the FE's silence counts as its loss; UINT64_MAX if nobody speaks. */
static uint64_t fe_deadline_us(const struct fe *fe)
{
	const struct heartbeat_rules *rules = &fe->heartbeat;
	uint64_t interval_us = ce.heartbeat_us;

	if (rules->fe_sends)
		interval_us = MAX(interval_us,
				  rules->fe_interval_ms * UINT64_C(1000));
	else if (rules->ce_silent)
		return UINT64_MAX;
	return fe->tml.last_rx_us + MISSED_HEARTBEATS * interval_us;
}

/* RFC 5810 4.3.3: any message does as a heartbeat. */
static uint64_t fe_probe_us(const struct fe *fe)
{
	const struct heartbeat_rules *rules = &fe->heartbeat;
	uint64_t idle_us = fe->tml.last_tx_us;

	if (rules->ce_silent)
		return UINT64_MAX;
	if (!rules->fe_sends)
		idle_us = MAX(MIN(idle_us, fe->tml.last_rx_us), fe->probed_us);
	return idle_us +
	       MIN(ce.heartbeat_us,
		   rules->ce_dead_ms * UINT64_C(1000) / MISSED_HEARTBEATS);
}

static void fe_schedule(struct fe *fe)
{
	fe->due_us = MAX(MIN(fe_deadline_us(fe), fe_probe_us(fe)), now_us());
	timer_set(fe->timer, fe->due_us);
}

static void fe_on_timer(evutil_socket_t fd, short what, void *arg)
{
	struct forces_header header;
	uint64_t now = now_us();
	struct fe *fe = arg;

	/* While we were held up we asked nothing, so that time does not count. */
	if (now > fe->due_us)
		fe->tml.last_rx_us = MIN(now,
					 fe->tml.last_rx_us + now - fe->due_us);
	tml_note_input(&fe->tml);

	if (now >= fe_deadline_us(fe)) {
		tml_send_teardown(&fe->tml, ce.id, fe->id,
				  FORCES_TEARDOWN_NO_HEARTBEAT);
		fe_end(fe, "no heartbeat");
		return;
	}
	if (now >= fe_probe_us(fe)) {
		header = forces_header_new(FORCES_HEARTBEAT, ce.id, fe->id);
		if (!fe->heartbeat.fe_sends) {
			header.ack = FORCES_ACK_ALWAYS;
			header.correlator = ++ce.correlator;
		}
		tml_send_bare(&fe->tml, &header);
		fe->probed_us = now;
	}
	fe_schedule(fe);
}

/* The FE has taken @value at @path, which may bind us too. */
void fe_learn(struct fe *fe, const struct forces_path *path,
	      const struct lfb_value *value)
{
	const struct lfb_value *component;

	if (path->class_id != CLASS_FEPO)
		return;
	if (path->count == 1)
		heartbeat_rules_set(&fe->heartbeat, path->ids[0],
				    value->number);
	else if (!path->count)
		lfb_value_for_each(component, value)
			heartbeat_rules_set(&fe->heartbeat, component->id,
					    component->number);
	fe_schedule(fe);
}

static int fe_publish(struct fe *fe, const struct forces_op *op,
		      struct error *err)
{
	struct lfb_path_text path = lfb_path_format(&ce.model, &op->path);
	struct json_object *event;
	struct lfb_place place;
	struct lfb_value *value;
	int result;

	result = lfb_resolve(&ce.model, &op->path, &place, err);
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
	}
	lfb_value_free(value);
	return result;
}

/* One bad report does not hide the others. */
static int fe_take_events(struct fe *fe, struct span bytes, struct error *err)
{
	struct forces_body body;
	int result = forces_body_parse(&body, bytes, err);
	size_t i;

	for (i = 0; i < body.count; i++)
		if (fe_publish(fe, &body.ops[i], err))
			result = E_EVENT_ERROR;
	forces_body_free(&body);
	return result;
}

static int fe_check_ids(const struct fe *fe, const struct forces_header *header,
			struct error *err)
{
	uint32_t to = header->destination;

	if (header->source != fe->id)
		return fail(err, E_INVALID_HEADER, "its source is %#x",
			    header->source);
	if (to != ce.id && to != FORCES_ID_ALL_CES && to != FORCES_ID_ALL)
		return fail(err, E_INVALID_DESTINATION_PID,
			    "its destination is %#x", to);
	return E_SUCCESS;
}

static int fe_dispatch(struct fe *fe, const struct forces_header *header,
		       struct span body, struct error *err)
{
	fe->tml.last_rx_us = now_us();
	switch (header->type) {
	case FORCES_HEARTBEAT:
		return E_SUCCESS;
	case FORCES_EVENT:
		return fe_take_events(fe, body, err);
	case FORCES_CONFIG_RESPONSE:
	case FORCES_QUERY_RESPONSE:
		return call_respond(fe, header, body, err);
	default:
		return fail(err, E_INVALID_MESSAGE_TYPE,
			    "type %#x is not expected now", header->type);
	}
}

/* Channels from one address can be mixed up, so the source ID decides. */
static struct fe *fe_sender(const struct tml_channel *channel, uint32_t source)
{
	struct fe *owner = channel->owner, *named;

	if (source == owner->id || channel->kind == TML_HIGH)
		return owner;
	named = fe_find(source);
	return named && addr_equal(&named->addr, &owner->addr) ? named : owner;
}

static void fe_on_message(struct tml_channel *channel, struct span message)
{
	uint32_t reason = FORCES_TEARDOWN_OTHER;
	struct forces_header header;
	struct error err;
	int result = forces_header_parse(&header, &message, &err);
	struct fe *fe = fe_sender(channel, header.source);

	fe->received++;
	result = result ?: fe_check_ids(fe, &header, &err);
	if (!result && header.type == FORCES_TEARDOWN) {
		forces_tlv_find_u32(message, FORCES_TLV_TEARDOWN_REASON,
				    &reason, &err);
		fe_end(fe, forces_teardown_name(reason));
	} else if (result || fe_dispatch(fe, &header, message, &err)) {
		fe->dropped++;
		log_at(LOG_PROTOCOL, LOG_WARNING, "dropped a %s from FE %u: %s",
		       forces_type_name(header.type), fe->id, err.text);
	}
}

static void fe_on_closed(struct tml_channel *channel, const char *why)
{
	fe_end(channel->owner, why);
}

void fe_adopt(struct fe *fe, struct tml_channel *channel)
{
	static const struct tml_ops ops = {
		.message = fe_on_message,
		.closed = fe_on_closed,
	};

	channel->owner = fe;
	channel->ops = &ops;
	fe->tml.channels[channel->kind] = channel;
}

struct fe *fe_new(uint32_t id, const struct addr *addr)
{
	struct fe *fe = xzalloc(sizeof(*fe)), *next;

	fe->id = id;
	fe->addr = *addr;
	fe->heartbeat = HEARTBEAT_DEFAULTS;
	fe->timer = timer_new(fe_on_timer, fe);
	fe->since_us = now_us();
	fe->tml.last_rx_us = fe->since_us;
	fe->tml.last_tx_us = fe->since_us;

	TAILQ_FOREACH(next, &ce.fes, link)
		if (next->id > id)
			break;
	if (next)
		TAILQ_INSERT_BEFORE(next, fe, link);
	else
		TAILQ_INSERT_TAIL(&ce.fes, fe, link);
	return fe;
}

/* Its setup has been answered. */
void fe_begin(struct fe *fe)
{
	struct json_object *event = fe_event_new(fe, "associated");

	log_at(LOG_PROTOCOL, LOG_NOTICE, "FE %u at %s is associated", fe->id,
	       addr_format(&fe->addr).text);
	fe_schedule(fe);
	/* First, so that a client that reads the state now misses no change. */
	subscription_renew(fe);
	json_add_string(event, "address", addr_format(&fe->addr).text);
	client_broadcast(event);
}
