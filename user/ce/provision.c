// SPDX-License-Identifier: GPL-2.0
/* What an FE is told when we become its master: our own needs, its section of
 * the file, and then the clients' subscriptions. Clients hear of it after that.
 */
#include <stdlib.h>
#include <string.h>

#include "ce.h"
#include "lib/base/log.h"

/* A request can outlast the association that it was for. */
struct handle {
	uint32_t id;
	uint64_t serial;
	bool deletes;
};

static void wake(struct fe *fe)
{
	timer_set(fe->provision.timer, 0);
}

/* Failures do no harm: an older FE has only some of these. */
static void enrol(struct fe *fe)
{
	static const uint8_t on[4] = { 0, 0, 0, 1 };
	static const uint8_t extended = FEPO_RESULTS_EXTENDED;
	struct forces_header header = call_header(FORCES_CONFIG, fe->id);
	struct forces_op ops[] = {
		{ .oper = FORCES_OP_SET_PROP,
		  .path = { .count = 2,
			    .ids = { FEPO_EVENT_BASE, FEPO_EVENT_CE_DOWN } },
		  .data = { on, sizeof(on) } },
		{ .oper = FORCES_OP_SET_PROP,
		  .path = { .count = 2,
			    .ids = { FEPO_EVENT_BASE, FEPO_EVENT_CE_CHANGED } },
		  .data = { on, sizeof(on) } },
		{ .oper = FORCES_OP_SET,
		  .path = { .count = 1, .ids = { FEPO_EXTENDED_RESULTS } },
		  .data = { &extended, 1 } },
	};
	size_t i, count = ARRAY_SIZE(ops) - !fe->has_causes;

	for (i = 0; i < count; i++) {
		ops[i].path.class_id = CLASS_FEPO;
		ops[i].path.instance = LFB_INSTANCE;
		ops[i].data_type = FORCES_TLV_FULLDATA;
	}
	header.mode = FORCES_MODE_CONTINUE;
	if (fe->has_fepo)
		call_start(fe, header, ops, count, NULL, NULL);
}

/* Start from the top, once what is under way has ended. */
void provision_repeat(struct fe *fe)
{
	struct provision *provision = &fe->provision;

	json_object_put(provision->requests);
	provision->requests = must(json_object_new_array());
	provision->next = 0;
	provision->failures = 0;
	provision->renewed = false;
	subscription_forget_file(fe->id);
	if (fe->is_ours)
		fe_sections_add_requests(fe->id, provision->requests);
	wake(fe);
}

void provision_renew(struct fe *fe)
{
	if (fe->is_ours)
		enrol(fe);
	provision_repeat(fe);
}

static void begin(struct fe *fe, const char *news)
{
	fe->provision.news = news;
	provision_renew(fe);
}

void provision_role_changed(struct fe *fe)
{
	if (!fe->ready)
		return;
	log_at(LOG_PROTOCOL, LOG_NOTICE, "we are now the %s of FE %u",
	       fe_role(fe), fe->id);
	begin(fe, "role");
}

static void publish(struct fe *fe)
{
	struct json_object *event = fe_event_new(fe, fe->provision.news);

	if (!fe->ready) {
		log_at(LOG_PROTOCOL, LOG_NOTICE, "FE %u at %s is associated%s",
		       fe->id, fe_address(fe).text,
		       fe->is_ours ? "" : "; we are its backup");
		json_add_string(event, "address", fe_address(fe).text);
		fe_add_association(event, fe, 0);
	}
	json_add_string(event, "role", fe_role(fe));
	fe->ready = true;
	fe->provision.news = NULL;
	client_broadcast(event);
}

static void resume(struct fe *fe, void *arg)
{
	fe->provision.busy = false;
	wake(fe);
}

/* What the file deletes need not have been there. */
static void on_reply(struct json_object *reply, void *arg)
{
	struct handle *handle = arg;
	struct fe *fe = fe_find_same(handle->id, handle->serial);
	const char *code = json_member_string(reply, "code");

	if (fe && code &&
	    !(handle->deletes && list_has("E_NOT_FOUND E_EMPTY", code))) {
		log_at(LOG_PROGRAM, LOG_ERR, "%s: FE %u: %s",
		       json_member_string(reply, "id"), fe->id,
		       json_member_string(reply, "error"));
		fe->provision.failures++;
	}
	if (fe)
		resume(fe, NULL);
	json_object_put(reply);
	free(handle);
}

static void submit(struct fe *fe, struct json_object *pattern)
{
	struct handle *handle = xzalloc(sizeof(*handle));
	struct json_object *request = NULL;

	json_object_deep_copy(pattern, &request, NULL);
	json_add_number(must(request), "fe", fe->id);
	handle->id = fe->id;
	handle->serial = fe->serial;
	handle->deletes = !strcmp(json_member_string(request, "op"), "del");
	fe->provision.busy = true;
	command_submit(request, on_reply, handle);
}

static void rest(struct fe *fe)
{
	if (fe->provision.requests)
		wake(fe);
	else if (!fe->is_ours)
		timer_set(fe->provision.timer, now_us() + ce.heartbeat_us);
}

static void polled(struct fe *fe, const struct outcome *outcome, void *arg)
{
	fe->provision.busy = false;
	if (fe->ready)
		rest(fe);
	else if (fe_find_same(fe->id, fe->serial))
		begin(fe, "associated");
}

/* A backup keeps asking: the master may have subscribed to nothing, and it sets
 * the heartbeat rules for all.
 */
static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	struct fe *fe = arg;
	struct provision *provision = &fe->provision;

	if (provision->busy)
		return;
	if (!provision->requests) {
		provision->busy = true;
		discovery_start(fe, polled, NULL);
	} else if (provision->next <
		   json_object_array_length(provision->requests)) {
		submit(fe, json_object_array_get_idx(provision->requests,
						     provision->next++));
	} else if (!provision->renewed) {
		provision->renewed = true;
		provision->busy = true;
		subscription_doubt_clients(fe->id);
		renewal_start(fe, resume, NULL);
	} else {
		json_object_put(provision->requests);
		provision->requests = NULL;
		if (provision->news)
			publish(fe);
		rest(fe);
	}
}

/* Its setup has been answered. */
void provision_start(struct fe *fe)
{
	fe->provision.timer = timer_new(on_timer, fe);
	fe->provision.busy = true;
	discovery_start(fe, polled, NULL);
}

void provision_end(struct fe *fe)
{
	json_object_put(fe->provision.requests);
	event_free(fe->provision.timer);
}
