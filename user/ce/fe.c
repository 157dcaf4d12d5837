// SPDX-License-Identifier: GPL-2.0
/* An association: its heartbeats, its messages and its end. */
#include <stdlib.h>

#include "ce.h"
#include "lib/base/log.h"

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

struct fe *fe_find_same(uint32_t id, uint64_t serial)
{
	struct fe *fe = fe_find(id);

	return fe && fe->serial == serial ? fe : NULL;
}

struct word fe_address(const struct fe *fe)
{
	return addr_format(fe->addrs.list);
}

/* Ours, towards it. */
const char *fe_role(const struct fe *fe)
{
	return fe->is_ours ? "master" : "backup";
}

bool fe_is_in_group(const struct fe *fe, uint32_t group)
{
	struct span ids = buf_span(&fe->groups);
	uint32_t id;

	while (group >= FORCES_MULTICAST_MIN && span_take_u32(&ids, &id))
		if (id == group)
			return true;
	return group == FORCES_ID_ALL_FES;
}

struct json_object *fe_event_new(const struct fe *fe, const char *kind)
{
	struct json_object *event = must(json_object_new_object());

	json_add_string(event, "event", kind);
	json_add_number(event, "fe", fe->id);
	return event;
}

/* What RFC 5813 keeps of it. @down_at_us is 0 while it lasts. */
void fe_add_association(struct json_object *json, const struct fe *fe,
			uint64_t down_at_us)
{
	struct json_object *facts = must(json_object_new_object());
	const uint64_t *counters = fe->tml.counters;

	json_add_number(facts, "ce", ce.id);
	json_add_number(facts, "fe", fe->id);
	json_add_number(facts, "version", FORCES_VERSION);
	json_add_number(facts, "up_at_us", fe->since_us);
	if (down_at_us)
		json_add_number(facts, "down_at_us", down_at_us);
	json_add_number(facts, "heartbeats_sent", counters[TML_TX_HEARTBEATS]);
	json_add_number(facts, "heartbeats_received", fe->heartbeats);
	json_add_number(facts, "operations_sent", counters[TML_TX_REQUESTS]);
	json_add_number(facts, "operations_received", fe->operations);
	json_object_object_add(json, "association", facts);
}

struct json_object *fe_describe(const struct fe *fe)
{
	struct json_object *stats = must(json_object_new_object());
	struct json_object *json = must(json_object_new_object());
	const uint64_t *counters = fe->tml.counters;

	json_add_number(json, "id", fe->id);
	json_add_string(json, "address", fe_address(fe).text);
	json_add_string(json, "state", "associated");
	json_add_string(json, "role", fe_role(fe));
	json_add_number(json, "age_us", now_us() - fe->since_us);
	json_add_number(json, "config_errors", fe->provision.failures);
	json_object_object_add(json, "subscriptions",
			       subscription_list(fe->id, false));
	json_object_object_add(json, "waiting_subscriptions",
			       subscription_list(fe->id, true));
	json_add_number(stats, "received", counters[TML_RX]);
	json_add_number(stats, "dropped", counters[TML_RX_ERRORS]);
	json_add_number(stats, "events", fe->events);
	json_add_number(stats, "probes", fe->probes);
	json_add_number(stats, "heartbeats", fe->heartbeats);
	json_add_number(stats, "odd_ppid", counters[TML_ODD_PPID]);
	json_add_number(stats, "odd_priority", counters[TML_ODD_PRIORITY]);
	json_add_number(stats, "odd_channel", counters[TML_ODD_CHANNEL]);
	json_object_object_add(json, "stats", stats);
	fe_add_association(json, fe, 0);
	return json;
}

/* An entry of the reply to "associations". */
struct json_object *fe_describe_association(const struct fe *fe)
{
	struct json_object *json = must(json_object_new_object());

	json_add_number(json, "id", fe->id);
	fe_add_association(json, fe, 0);
	return json;
}

/* RFC 5813: it is Up from the Setup Response on, whether or not it is ready. */
void fe_announce_up(const struct fe *fe)
{
	struct json_object *event = fe_event_new(fe, "up");

	fe_add_association(event, fe, 0);
	client_broadcast(event);
}

static void fe_announce_end(const struct fe *fe, const char *kind,
			    const char *why, uint64_t at_us)
{
	struct json_object *event = fe_event_new(fe, kind);

	json_add_string(event, "reason", why);
	fe_add_association(event, fe, at_us);
	client_broadcast(event);
}

static void fe_end(struct fe *fe, const char *why)
{
	uint64_t now = now_us();

	log_at(LOG_PROTOCOL, LOG_WARNING, "lost FE %u: %s", fe->id, why);
	TAILQ_REMOVE(&ce.fes, fe, link);
	tml_close(&fe->tml);
	call_abort_all(fe, why);
	if (fe->ready)
		fe_announce_end(fe, "lost", why, now);
	fe_announce_end(fe, "down", why, now);
	provision_end(fe);
	renewal_exit(fe);
	event_free(fe->timer);
	classes_free(fe);
	buf_free(&fe->groups);
	free(fe);
}

void fe_teardown(struct fe *fe, uint32_t reason, const char *why)
{
	tml_send_teardown(&fe->tml, ce.id, fe->id, reason);
	fe_end(fe, why);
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

void fe_schedule(struct fe *fe)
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
		fe_teardown(fe, FORCES_TEARDOWN_NO_HEARTBEAT, "no heartbeat");
		return;
	}
	if (now >= fe_probe_us(fe)) {
		header = forces_header_new(FORCES_HEARTBEAT, ce.id, fe->id);
		if (!fe->heartbeat.fe_sends) {
			header.ack = FORCES_ACK_ALWAYS;
			header.correlator = ++ce.correlator;
			fe->probes++;
		}
		tml_send_bare(&fe->tml, &header);
		fe->probed_us = now;
	}
	fe_schedule(fe);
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
		       struct span body, struct span whole, struct error *err)
{
	fe->tml.last_rx_us = now_us();
	switch (header->type) {
	case FORCES_HEARTBEAT:
		fe->heartbeats++;
		return E_SUCCESS;
	case FORCES_EVENT:
		fe->operations++;
		return report_take(fe, body, err);
	case FORCES_REDIRECT:
		fe->operations++;
		return packet_take(fe, whole, err);
	case FORCES_CONFIG_RESPONSE:
	case FORCES_QUERY_RESPONSE:
		fe->operations++;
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
	return named && tml_addrs_overlap(&named->addrs, &owner->addrs) ?
		       named :
		       owner;
}

static void fe_on_message(struct tml_channel *channel, struct span message)
{
	uint32_t reason = FORCES_TEARDOWN_OTHER;
	struct forces_header header;
	struct span body = message;
	struct error err;
	int result = forces_header_parse(&header, &body, &err);
	struct fe *fe = fe_sender(channel, header.source);

	result = result ?: fe_check_ids(fe, &header, &err);
	if (!result && header.type == FORCES_TEARDOWN) {
		forces_tlv_find_u32(body, FORCES_TLV_TEARDOWN_REASON, &reason,
				    &err);
		fe_end(fe, forces_teardown_name(reason));
	} else if (result || fe_dispatch(fe, &header, body, message, &err)) {
		tml_count_error(&fe->tml, message.len);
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
	channel->unassociated = false;
	tml_adopt(&fe->tml, channel);
}

struct fe *fe_new(uint32_t id, const struct tml_addrs *addrs)
{
	static uint64_t serial;
	struct fe *fe = xzalloc(sizeof(*fe)), *next;

	fe->id = id;
	fe->serial = ++serial;
	fe->addrs = *addrs;
	fe->is_ours = true;
	classes_choose(fe);
	fe->heartbeat = HEARTBEAT_DEFAULTS;
	fe->timer = timer_new(fe_on_timer, fe);
	renewal_init(fe);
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
