// SPDX-License-Identifier: GPL-2.0
/* Finding a CE and staying in touch with it, RFC 5810 4.2 and 4.3.3. The end
 * of an association never touches the kernel's sessions.
 */
#include <string.h>

#include "binding.h"
#include "lib/daemon.h"
#include "lib/log.h"

/* A connection carries one setup, so one value will do. */
#define SETUP_CORRELATOR 1
#define SETUP_LIMIT_US 10000000
#define RETRY_MIN_US 100000
#define RETRY_MAX_US 2000000

static enum {
	WAITING,
	CONNECTING,
	SETTING_UP,
	ASSOCIATED
} state;
static struct event *timer;
static uint64_t retry_us = RETRY_MIN_US;
static const struct tml_ops channel_ops;

/* A CE that stays away for the same reason is mentioned once. */
static void log_failure(const char *why)
{
	struct ce *ce = fe.ce;
	bool news = strcmp(ce->last_failure.text, why);

	error_format(&ce->last_failure, "%s", why);
	log_at(LOG_PROTOCOL, news ? LOG_WARNING : LOG_DEBUG,
	       "cannot associate with CE %#x at %s: %s; will keep trying",
	       ce->id, addr_format(&ce->addr).text, why);
}

static void association_end(const char *why)
{
	if (state == ASSOCIATED) {
		log_at(LOG_PROTOCOL, LOG_WARNING, "lost CE %#x: %s", fe.ce->id,
		       why);
		fe.last_ce_id = fe.ce->id;
		event_reset();
		bindings_reset();
	} else {
		log_failure(why);
	}
	tml_close(&fe.tml);

	state = WAITING;
	timer_set(timer, now_us() + retry_us);
	if (++fe.ce == fe.ces + fe.ce_count) {
		fe.ce = fe.ces;
		retry_us = MIN(2 * retry_us, RETRY_MAX_US);
	}
}

static void connect_channel(enum tml_kind kind)
{
	struct tml_channel **channels = fe.tml.channels;
	struct error err;

	channels[kind] = tml_connect(self.base, &fe.ce->addr, kind,
				     channels[TML_LOW], &channel_ops, &err);
	if (!channels[kind])
		association_end(err.text);
	else
		channels[kind]->throttle = kind == TML_HIGH;
}

/* RFC 5811 5: from the lowest priority to the highest. */
static void on_connected(struct tml_channel *channel)
{
	struct forces_header setup;

	if (channel->kind != TML_HIGH) {
		connect_channel(channel->kind - 1);
		return;
	}
	/* An ID that a CE chose is asked for again, so that it stays ours. */
	fe.id = fe.wanted_id ?: fe.ce->assigned_id;
	setup = forces_header_new(FORCES_SETUP, fe.id, fe.ce->id);
	setup.ack = FORCES_ACK_ALWAYS;
	setup.correlator = SETUP_CORRELATOR;
	state = SETTING_UP;
	tml_send_bare(&fe.tml, &setup);
}

static void on_closed(struct tml_channel *channel, const char *why)
{
	association_end(why);
}

static void heartbeat_check(void)
{
	const struct heartbeat_rules *rules = &fe.heartbeat;
	uint64_t interval_us = rules->fe_interval_ms * UINT64_C(1000);
	uint64_t next_us = UINT64_MAX, now = now_us();
	struct forces_header header;

	if (!rules->ce_silent)
		next_us = fe.tml.last_rx_us +
			  rules->ce_dead_ms * UINT64_C(1000);
	if (now >= next_us) {
		tml_send_teardown(&fe.tml, fe.id, fe.ce->id,
				  FORCES_TEARDOWN_NO_HEARTBEAT);
		association_end("no heartbeat");
		return;
	}

	if (rules->fe_sends && now >= fe.tml.last_tx_us + interval_us) {
		header = forces_header_new(FORCES_HEARTBEAT, fe.id, fe.ce->id);
		tml_send_bare(&fe.tml, &header);
	}
	if (rules->fe_sends)
		next_us = MIN(next_us, fe.tml.last_tx_us + interval_us);
	timer_set(timer, next_us);
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	if (state == ASSOCIATED) {
		tml_note_input(&fe.tml);
		heartbeat_check();
	} else if (state == WAITING) {
		state = CONNECTING;
		timer_set(timer, now_us() + SETUP_LIMIT_US);
		connect_channel(TML_LOW);
	} else {
		association_end(state == CONNECTING ? "no answer" :
						      "no answer to our setup");
	}
}

static int check_setup_response(const struct forces_header *header,
				struct span body, struct error *err)
{
	uint32_t result;

	if (forces_tlv_find_u32(body, FORCES_TLV_SETUP_RESULT, &result, err))
		return fail_in(err, -1, "its answer is malformed");
	if (header->source != fe.ce->id)
		return fail(err, -1, "the CE there is %#x", header->source);
	if (result == FORCES_SETUP_BAD_FE_ID)
		return fail(err, -1, "it refuses FE ID %u, which may be in use",
			    fe.id);
	if (result != FORCES_SETUP_OK)
		return fail(err, -1, "it denies permission");
	if (!header->destination || header->destination > FORCES_FE_ID_MAX ||
	    (fe.id && header->destination != fe.id))
		return fail(err, -1, "it calls us %#x", header->destination);
	return 0;
}

static void take_setup_response(const struct forces_header *header,
				struct span body)
{
	struct error err;

	if (check_setup_response(header, body, &err)) {
		fe.ce->assigned_id = 0;
		association_end(err.text);
		return;
	}
	fe.ce->assigned_id = header->destination;
	state = ASSOCIATED;
	retry_us = RETRY_MIN_US;
	fe.ce->last_failure.text[0] = '\0';
	fe.id = header->destination;
	fe.heartbeat = HEARTBEAT_DEFAULTS;
	fe.tml.last_rx_us = now_us();
	log_at(LOG_PROTOCOL, LOG_NOTICE,
	       "associated with CE %#x at %s as FE %u", fe.ce->id,
	       addr_format(&fe.ce->addr).text, fe.id);
	heartbeat_check();
}

static int check_ids(const struct forces_header *header, struct error *err)
{
	uint32_t to = header->destination;

	if (header->source != fe.ce->id)
		return fail(err, E_INVALID_HEADER,
			    "the source %#x is not our CE", header->source);
	if (to != fe.id && to != FORCES_ID_ALL_FES && to != FORCES_ID_ALL &&
	    !fepo_is_multicast_id(to))
		return fail(err, E_INVALID_DESTINATION_PID,
			    "the destination %#x is not this FE", to);
	return E_SUCCESS;
}

static void take_message(const struct forces_header *header, struct span body)
{
	uint32_t reason = FORCES_TEARDOWN_OTHER;
	struct forces_header reply;
	struct error err;

	fe.tml.last_rx_us = now_us();
	switch (header->type) {
	case FORCES_CONFIG:
	case FORCES_QUERY:
		request_serve(header, body);
		/* It may have changed the rules. */
		heartbeat_check();
		break;
	case FORCES_HEARTBEAT:
		reply = forces_header_new(FORCES_HEARTBEAT, fe.id, fe.ce->id);
		reply.correlator = header->correlator;
		if (header->ack == FORCES_ACK_ALWAYS)
			tml_send_bare(&fe.tml, &reply);
		break;
	case FORCES_TEARDOWN:
		forces_tlv_find_u32(body, FORCES_TLV_TEARDOWN_REASON, &reason,
				    &err);
		association_end(forces_teardown_name(reason));
		break;
	default:
		error_format(&err, "an FE takes no message of type %#x",
			     header->type);
		request_refuse(header, E_INVALID_MESSAGE_TYPE, &err);
	}
}

static void on_message(struct tml_channel *channel, struct span message)
{
	struct forces_header header;
	struct error err;
	int result = forces_header_parse(&header, &message, &err);

	if (state == ASSOCIATED) {
		result = result ?: check_ids(&header, &err);
		if (result)
			request_refuse(&header, result, &err);
		else
			take_message(&header, message);
	} else if (state == SETTING_UP && !result &&
		   header.type == FORCES_SETUP_RESPONSE &&
		   header.correlator == SETUP_CORRELATOR) {
		take_setup_response(&header, message);
	} else {
		log_at(LOG_PROTOCOL, LOG_WARNING, "dropped a %s: %s",
		       forces_type_name(header.type),
		       result ? err.text : "not associated yet");
	}
}

static const struct tml_ops channel_ops = {
	.connected = on_connected,
	.message = on_message,
	.closed = on_closed,
};

void association_start(void)
{
	fe.ce = fe.ces;
	timer = timer_new(on_timer, NULL);
	timer_set(timer, 0);
}

void association_stop(void)
{
	if (state == ASSOCIATED)
		tml_send_teardown(&fe.tml, fe.id, fe.ce->id,
				  FORCES_TEARDOWN_NORMAL);
	tml_close(&fe.tml);
	event_reset();
	bindings_reset();
	event_free(timer);
}
