/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-ce, a ForCES CE. It has no code for any one LFB class but the FEPO.
 *
 * accept.c turns connections into associations, fe.c keeps each alive, call.c
 * matches responses to requests, command.c serves the clients of client.c, and
 * subscription.c renews what they have subscribed to.
 */
#ifndef KFE_CE_H
#define KFE_CE_H

#include <sys/queue.h>

#include "lib/forces/classes.h"
#include "lib/forces/heartbeat.h"
#include "lib/forces/tml.h"
#include "lib/forces/value.h"
#include "lib/json.h"

struct call;
struct client;

LIST_HEAD(call_list, call);
TAILQ_HEAD(fe_list, fe);

/**
 * struct fe - an associated FE
 * @link: in the CE's list, by rising @id
 * @id: its FE ID
 * @addr: where it connected from
 * @tml: the channels; their owner is this structure
 * @heartbeat: what its FEPO holds, as far as we have set it
 * @timer: for heartbeats
 * @since_us: when it associated
 * @due_us: when @timer should fire
 * @probed_us: when we last sent it a heartbeat
 * @calls: requests that wait for their response
 * @received: messages from it
 * @dropped: those of them that were malformed or unexpected
 * @events: events in them
 */
struct fe {
	TAILQ_ENTRY(fe) link;
	uint32_t id;
	struct addr addr;
	struct tml tml;
	struct heartbeat_rules heartbeat;
	struct event *timer;
	uint64_t since_us;
	uint64_t due_us;
	uint64_t probed_us;
	struct call_list calls;
	uint64_t received;
	uint64_t dropped;
	uint64_t events;
};

/**
 * struct ce - this control element
 * @id: --id
 * @heartbeat_us: --heartbeat
 * @model: the classes
 * @fes: the associations
 * @correlator: the last that was used
 */
extern struct ce {
	uint32_t id;
	uint32_t heartbeat_us;
	struct lfb_model model;
	struct fe_list fes;
	uint64_t correlator;
} ce;

/**
 * struct outcome - how a request ended
 * @code: NULL after a success; else an E_* name, or one of the socket's codes
 * @cause: the failure in words
 * @op: the FE's answer to a request that succeeded
 */
struct outcome {
	const char *code;
	struct error cause;
	const struct forces_op *op;
};

/* Called once for each request. @fe is on its way out if the code is "lost". */
typedef void call_fn(struct fe *fe, const struct outcome *outcome, void *arg);

int accept_start(const struct addr *local, struct error *err);
void accept_stop(void);

struct fe *fe_find(uint32_t id);
struct fe *fe_new(uint32_t id, const struct addr *addr);
void fe_adopt(struct fe *fe, struct tml_channel *channel);
void fe_begin(struct fe *fe);
void fe_learn(struct fe *fe, const struct forces_path *path,
	      const struct lfb_value *value);
void fe_end(struct fe *fe, const char *why);

void call_start(struct fe *fe, const struct forces_op *op, call_fn *fn,
		void *arg);
int call_respond(struct fe *fe, const struct forces_header *header,
		 struct span body, struct error *err);
void call_abort_all(struct fe *fe, const char *why);

void subscription_request(struct fe *fe, const struct forces_path *path,
			  bool on, call_fn *fn, void *arg);
void subscription_record(uint32_t fe_id, const struct forces_path *path,
			 bool on);
void subscription_renew(struct fe *fe);
bool subscription_exists(uint32_t fe_id);
struct json_object *subscription_list(uint32_t fe_id);
void subscription_free_all(void);

int client_start(const char *path, struct error *err);
void client_stop(void);
void client_reply(struct client *client, struct json_object *reply);
void client_monitor(struct client *client);
void client_broadcast(struct json_object *event);

void command_run(struct client *client, const char *line, size_t len);
void command_refuse(struct client *client, const char *cause);

#endif /* KFE_CE_H */
