// SPDX-License-Identifier: GPL-2.0
/* Reaching a CE and staying in touch with it, RFC 5810 4.2 and 4.3.3. The end
 * of an association never touches the kernel's sessions.
 */
#include <string.h>

#include "agent.h"
#include "forces/tml/ipsec-guard.h"
#include "forces/wire/message.h"
#include "lib/base/log.h"

/* A connection carries one setup, so one value will do. */
#define SETUP_CORRELATOR 1
#define SETUP_LIMIT_US 10000000
#define RETRY_MIN_US 100000

static const struct tml_ops channel_ops;

/* A CE that stays away for the same reason is mentioned once. */
static void log_failure(struct ce *ce, const char *why)
{
	bool news = strcmp(ce->last_failure.text, why);
	bool guarded = ce->state == STATE_CONNECTING && guard_applies(&ce->end);

	error_format(&ce->last_failure, "%s", why);
	log_at(LOG_PROTOCOL, news ? LOG_WARNING : LOG_DEBUG,
	       "cannot associate with CE %#x at %s: %s%s; will keep trying",
	       ce->id, addr_format(ce->end.addrs.list).text, why,
	       guarded ? " (without --insecure, IPsec must be up)" : "");
}

static void disconnect(struct ce *ce, enum ce_status absence)
{
	query_free(ce->query);
	tml_close(&ce->tml);
	timer_set(ce->timer, UINT64_MAX);
	ce->state = STATE_IDLE;
	ce->absence = absence;
}

/* The jitter keeps the FEs of a CE that restarts from all coming at once. */
static void back_off(struct ce *ce)
{
	uint64_t pause_us = MIN(ce->pause_us, agent.retry_max_us);

	ce->next_try_us = now_us() + pause_us - now_us() % (pause_us / 4);
	ce->pause_us = 2 * pause_us;
}

static void association_end(struct ce *ce, const char *why)
{
	bool was_associated = ce->state == STATE_ASSOCIATED;

	if (was_associated)
		log_at(LOG_PROTOCOL, LOG_WARNING, "lost CE %#x: %s", ce->id,
		       why);
	else
		log_failure(ce, why);
	disconnect(ce, was_associated ? CE_LOST : CE_UNREACHABLE);
	back_off(ce);
	failover_ended(ce, was_associated);
}

static void connect_channel(struct ce *ce, enum tml_kind kind)
{
	struct tml_channel *channel;
	struct error err;

	channel = tml_connect(self.base, &ce->tml, &agent.local, &ce->end, kind,
			      &channel_ops, &err);
	if (!channel) {
		association_end(ce, err.text);
		return;
	}
	channel->owner = ce;
	channel->throttle = kind == TML_HIGH;
	tml_adopt(&ce->tml, channel);
}

/* RFC 5811 5: from the lowest priority to the highest. */
static void on_connected(struct tml_channel *channel)
{
	struct ce *ce = channel->owner;
	struct forces_header setup;

	if (channel->kind != TML_HIGH) {
		connect_channel(ce, channel->kind - 1);
		return;
	}
	/* An ID that a CE chose is asked for again, so that it stays ours. */
	agent.fe.id = agent.fe.id ?: agent.wanted_id;
	setup = forces_header_new(FORCES_SETUP, agent.fe.id,
				  ce->id ?: FORCES_ID_ALL_CES);
	setup.ack = FORCES_ACK_ALWAYS;
	setup.correlator = SETUP_CORRELATOR;
	ce->state = STATE_SETTING_UP;
	tml_send_bare(&ce->tml, &setup);
}

static void on_closed(struct tml_channel *channel, const char *why)
{
	association_end(channel->owner, why);
}

static void on_drained(struct tml_channel *channel)
{
	struct ce *ce = channel->owner;

	if (ce->query && channel->kind == TML_HIGH)
		query_resume(ce->query);
}

static void send_heartbeat(struct ce *ce, uint64_t correlator)
{
	struct forces_header header;

	header = forces_header_new(FORCES_HEARTBEAT, agent.fe.id, ce->id);
	header.correlator = correlator;
	tml_send_bare(&ce->tml, &header);
}

static void heartbeat_check(struct ce *ce)
{
	const struct heartbeat_rules *rules = &agent.heartbeat;
	uint64_t interval_us = rules->fe_interval_ms * UINT64_C(1000);
	uint64_t next_us = UINT64_MAX, now = now_us();

	if (!rules->ce_silent)
		next_us = ce->tml.last_rx_us +
			  rules->ce_dead_ms * UINT64_C(1000);
	if (now >= next_us) {
		tml_send_teardown(&ce->tml, agent.fe.id, ce->id,
				  FORCES_TEARDOWN_NO_HEARTBEAT);
		association_end(ce, "no heartbeat");
		return;
	}

	if (rules->fe_sends && now >= ce->tml.last_tx_us + interval_us)
		send_heartbeat(ce, 0);
	if (rules->fe_sends)
		next_us = MIN(next_us, ce->tml.last_tx_us + interval_us);
	timer_set(ce->timer, next_us);
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	struct ce *ce = arg;

	if (ce->state == STATE_ASSOCIATED) {
		tml_note_input(&ce->tml);
		heartbeat_check(ce);
	} else if (ce->state == STATE_WAITING) {
		ce->state = STATE_CONNECTING;
		timer_set(ce->timer, now_us() + SETUP_LIMIT_US);
		connect_channel(ce, TML_LOW);
	} else {
		association_end(ce, ce->state == STATE_CONNECTING ?
					    "no answer" :
					    "no answer to our setup");
	}
}

/* An ID that was only lent to us is given up, unless a CE knows us by it. */
static int refuse_id(struct error *err)
{
	const struct ce *ce;

	error_format(err, "it refuses FE ID %u, which may be in use",
		     agent.fe.id);
	TAILQ_FOREACH(ce, &agent.ces, link)
		if (ce->state == STATE_ASSOCIATED)
			return -1;
	agent.fe.id = agent.wanted_id;
	return -1;
}

static int check_setup_response(const struct ce *ce,
				const struct forces_header *header,
				struct span body, struct error *err)
{
	uint32_t result, from = header->source;

	if (forces_tlv_find_u32(body, FORCES_TLV_SETUP_RESULT, &result, err))
		return fail_in(err, -1, "its answer is malformed");
	if (ce->id ? from != ce->id :
		     from < FORCES_CE_ID_MIN || from > FORCES_CE_ID_MAX ||
			     ce_find(from))
		return fail(err, -1, "the CE there is %#x", from);
	if (result == FORCES_SETUP_BAD_FE_ID)
		return refuse_id(err);
	if (result != FORCES_SETUP_OK)
		return fail(err, -1, "it denies permission");
	if (!header->destination || header->destination > FORCES_FE_ID_MAX ||
	    (agent.fe.id && header->destination != agent.fe.id))
		return fail(err, -1, "it calls us %#x", header->destination);
	return 0;
}

static void take_setup_response(struct ce *ce,
				const struct forces_header *header,
				struct span body)
{
	struct error err;

	if (check_setup_response(ce, header, body, &err)) {
		association_end(ce, err.text);
		return;
	}
	agent.fe.id = header->destination;
	ce->id = header->source;
	ce->state = STATE_ASSOCIATED;
	ce->client = (struct client){ .fe = &agent.fe };
	ce->pause_us = RETRY_MIN_US;
	ce->last_failure.text[0] = '\0';
	ce->tml.last_rx_us = now_us();
	log_at(LOG_PROTOCOL, LOG_NOTICE,
	       "associated with CE %#x at %s as FE %u", ce->id,
	       addr_format(ce->end.addrs.list).text, agent.fe.id);
	failover_associated(ce);
	heartbeat_check(ce);
}

static int check_ids(const struct ce *ce, const struct forces_header *header,
		     struct error *err)
{
	uint32_t to = header->destination;

	if (header->source != ce->id)
		return fail(err, E_INVALID_HEADER,
			    "the source %#x is not our CE", header->source);
	if (to != agent.fe.id && to != FORCES_ID_ALL_FES &&
	    to != FORCES_ID_ALL && !fepo_is_multicast_id(to))
		return fail(err, E_INVALID_DESTINATION_PID,
			    "the destination %#x is not this FE", to);
	return E_SUCCESS;
}

/* @ce is still associated if this fails. */
static int take_message(struct ce *ce, const struct forces_header *header,
			struct span body, struct span whole, struct error *err)
{
	uint32_t reason = FORCES_TEARDOWN_OTHER;

	ce->tml.last_rx_us = now_us();
	switch (header->type) {
	case FORCES_CONFIG:
		if (ce != agent.master)
			return fail(err, E_PERM, "CE %#x is not the master",
				    ce->id);
		return request_serve(ce, header, body, err);
	case FORCES_QUERY:
		return query_serve(ce, header, body, err);
	case FORCES_HEARTBEAT:
		if (header->ack == FORCES_ACK_ALWAYS)
			send_heartbeat(ce, header->correlator);
		return E_SUCCESS;
	case FORCES_REDIRECT:
		if (ce != agent.master)
			return fail(err, E_PERM, "CE %#x is not the master",
				    ce->id);
		return redirect_take(whole, err);
	case FORCES_TEARDOWN:
		forces_tlv_find_u32(body, FORCES_TLV_TEARDOWN_REASON, &reason,
				    err);
		association_end(ce, forces_teardown_name(reason));
		return E_SUCCESS;
	default:
		return fail(err, E_INVALID_MESSAGE_TYPE,
			    "an FE takes no message of type %#x", header->type);
	}
}

static void on_message(struct tml_channel *channel, struct span message)
{
	struct ce *ce = channel->owner;
	struct forces_header header;
	struct span body = message;
	struct error err;
	int result = forces_header_parse(&header, &body, &err);

	if (ce->state == STATE_ASSOCIATED) {
		result = result ?: check_ids(ce, &header, &err);
		result = result ?:
				  take_message(ce, &header, body, message, &err);
		if (!result)
			return;
		request_refuse(ce, &header, result, &err);
	} else if (ce->state == STATE_SETTING_UP && !result &&
		   header.type == FORCES_SETUP_RESPONSE &&
		   header.correlator == SETUP_CORRELATOR) {
		take_setup_response(ce, &header, body);
		return;
	} else {
		log_at(LOG_PROTOCOL, LOG_WARNING, "dropped a %s: %s",
		       forces_type_name(header.type),
		       result ? err.text : "not associated yet");
	}
	tml_count_error(&ce->tml, message.len);
}

static const struct tml_ops channel_ops = {
	.connected = on_connected,
	.message = on_message,
	.drained = on_drained,
	.closed = on_closed,
};

void association_init(struct ce *ce)
{
	ce->timer = timer_new(on_timer, ce);
	ce->pause_us = RETRY_MIN_US;
	ce->client.fe = &agent.fe;
}

/* Start or end it. One that goes on takes up the present heartbeat rules. */
void association_want(struct ce *ce, bool wanted)
{
	if (wanted && ce->state == STATE_IDLE) {
		ce->state = STATE_WAITING;
		timer_set(ce->timer, ce->next_try_us);
	} else if (wanted && ce->state == STATE_ASSOCIATED) {
		timer_set(ce->timer, 0);
	} else if (ce->state == STATE_ASSOCIATED) {
		log_at(LOG_PROTOCOL, LOG_NOTICE, "leaving CE %#x", ce->id);
		tml_send_teardown(&ce->tml, agent.fe.id, ce->id,
				  FORCES_TEARDOWN_NORMAL);
		disconnect(ce, CE_DISCONNECTED);
	} else if (!wanted) {
		disconnect(ce, ce->absence);
	}
}

enum ce_status association_status(const struct ce *ce)
{
	if (ce->state == STATE_ASSOCIATED)
		return ce == agent.master ? CE_IS_MASTER : CE_ASSOCIATED;
	return ce->state == STATE_SETTING_UP ? CE_CONNECTED : ce->absence;
}

static void send_report(struct ce *ce, const struct forces_op *op)
{
	struct forces_op named = *op;
	struct forces_writer writer;
	struct forces_header header;

	named.path.class_id = numbering_for_event(&ce->client, &op->path);
	header = forces_header_new(FORCES_EVENT, agent.fe.id, ce->id);
	forces_write_begin(&writer, &header);
	forces_write_op(&writer, &named);
	forces_write_end(&writer);
	tml_send(&ce->tml, &writer.buf);
	lfb_count_sent(&agent.fe, op, E_SUCCESS);
}

/* RFC 7121 3.2: backups hear what the master subscribed to. */
void association_notify(const struct forces_op *report)
{
	struct ce *ce;

	TAILQ_FOREACH(ce, &agent.ces, link)
		if (ce->state == STATE_ASSOCIATED)
			send_report(ce, report);
}

void association_exit(struct ce *ce)
{
	association_want(ce, false);
	event_free(ce->timer);
}
