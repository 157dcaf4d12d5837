/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-ce, a ForCES CE. It has code only for the two classes that every FE has.
 *
 * accept.c turns connections into associations, fe.c keeps each alive, and
 * provision.c learns about the FE and configures it. command.c serves the clients
 * of client.c through the jobs of job.h, and call.c matches responses to
 * requests. report.c and packet.c pass on what an FE sends unasked.
 * subscription.c remembers which events are wanted, and renewal.c asks again.
 */
#ifndef KFE_CE_H
#define KFE_CE_H

#include <sys/queue.h>

#include "forces/model/value.h"
#include "forces/tml/tml.h"
#include "forces/wire/heartbeat.h"
#include "forces/wire/message.h"
#include "lib/base/json.h"
#include "lib/base/lfb-ids.h"
#include "lib/daemon/daemon.h"

struct call;
struct client;

LIST_HEAD(call_list, call);
TAILQ_HEAD(fe_list, fe);

/**
 * struct provision - the requests that we owe an FE
 * @timer: brings the next, or for a backup the next look at the FEPO
 * @requests: a JSON array, or NULL if none are owed
 * @next: the first that has not been made
 * @renewed: the subscriptions, which follow the last, have been sent
 * @busy: one is under way
 * @news: the event to publish after the last, or NULL
 * @failures: how many of them have failed
 */
struct provision {
	struct event *timer;
	struct json_object *requests;
	size_t next;
	bool renewed;
	bool busy;
	const char *news;
	uint32_t failures;
};

/**
 * struct fe - an associated FE
 * @link: in the CE's list, by rising @id
 * @id: its FE ID
 * @serial: tells this association from others with that ID
 * @addrs: where it is; it connected from the first
 * @tml: the channels; their owner is this structure
 * @ready: it has been provisioned, and clients can see it
 * @is_ours: we are its master
 * @in_transaction: other changes must wait
 * @supported: its SupportedLFBs, as last heard
 * @supported_count: their number
 * @model: each class, with the version and the ID that it has there
 * @has_fepo: it has told us its CEID
 * @has_causes: it can give extended results
 * @groups: its MulticastFEIDs
 * @heartbeat: what its FEPO holds
 * @provision: see there
 * @renewal_timer: tries the subscriptions that wait again
 * @timer: for heartbeats
 * @since_us: when it associated
 * @due_us: when @timer should fire
 * @probed_us: when we last sent it a heartbeat
 * @calls: requests that wait for their response
 * @events: how many it has reported
 * @probes: heartbeats of ours that asked for an answer
 * @heartbeats: those from it
 * @operations: its responses, events and packets
 */
struct fe {
	TAILQ_ENTRY(fe) link;
	uint32_t id;
	uint64_t serial;
	struct tml_addrs addrs;
	struct tml tml;

	bool ready;
	bool is_ours;
	bool in_transaction;
	struct supported *supported;
	size_t supported_count;
	struct lfb_model model;
	bool has_fepo;
	bool has_causes;
	struct buf groups;
	struct heartbeat_rules heartbeat;
	struct provision provision;
	struct event *renewal_timer;

	struct event *timer;
	uint64_t since_us;
	uint64_t due_us;
	uint64_t probed_us;
	struct call_list calls;
	uint64_t events;
	uint64_t probes;
	uint64_t heartbeats;
	uint64_t operations;
};

/**
 * struct ce_limits - what is there stays when one is lowered
 * @fes: associations
 * @clients: connections to the socket
 * @line_kib: a request on it
 * @nesting: the levels of JSON in a request
 * @table_mib: a table in a reply
 */
struct ce_limits {
	uint32_t fes;
	uint32_t clients;
	uint32_t line_kib;
	uint32_t nesting;
	uint32_t table_mib;
};

/**
 * struct ce - this control element
 * @id: its CE ID
 * @end: where it listens
 * @heartbeat_us: between its heartbeats
 * @limits: see there
 * @model: every version of every class
 * @fes: the associations
 * @correlator: the last that was used
 */
extern struct ce {
	uint32_t id;
	struct tml_end end;
	uint32_t heartbeat_us;
	struct ce_limits limits;
	struct lfb_model model;
	struct fe_list fes;
	uint64_t correlator;
} ce;

/**
 * struct verdict - how something ended
 * @code: NULL after a success; else an E_* name, or one of the socket's codes
 * @cause: the failure in words
 */
struct verdict {
	const char *code;
	struct error cause;
};

/**
 * struct outcome - what became of a request
 * @verdict: a failure means that there is no @body
 * @body: the FE's answers, each of which may be a refusal
 * @is_part: it is one of several messages
 * @more: the callback will be called again
 */
struct outcome {
	struct verdict verdict;
	const struct forces_body *body;
	bool is_part;
	bool more;
};

/* @fe is on its way out if the code is "lost". */
typedef void call_fn(struct fe *fe, const struct outcome *outcome, void *arg);
/* Takes @reply. */
typedef void reply_fn(struct json_object *reply, void *arg);

/* settings.c */
extern const struct daemon_ops ce_ops;
void settings_exit(void);

/* fe-sections.c: the [fe] sections. Those that can fail return 0 or -EINVAL. */
void fe_sections_begin(void);
int fe_sections_take(const struct config_line *line, struct error *err);
int fe_sections_check(const struct lfb_model *model, struct error *err);
void fe_sections_apply(void);
bool fe_sections_admit(uint32_t id, const struct addr *addr);
bool fe_sections_name(uint32_t id);
uint32_t fe_sections_id_at(const struct addr *addr);
void fe_sections_add_requests(uint32_t id, struct json_object *list);
void fe_sections_exit(void);

/* accept.c */
int accept_start(struct error *err);
void accept_stop(void);

/* fe.c */
struct fe *fe_find(uint32_t id);
struct fe *fe_find_same(uint32_t id, uint64_t serial);
struct fe *fe_new(uint32_t id, const struct tml_addrs *addrs);
struct word fe_address(const struct fe *fe);
const char *fe_role(const struct fe *fe);
struct json_object *fe_event_new(const struct fe *fe, const char *kind);
struct json_object *fe_describe(const struct fe *fe);
struct json_object *fe_describe_association(const struct fe *fe);
void fe_announce_up(const struct fe *fe);
void fe_add_association(struct json_object *json, const struct fe *fe,
			uint64_t down_at_us);
bool fe_is_in_group(const struct fe *fe, uint32_t group);
void fe_adopt(struct fe *fe, struct tml_channel *channel);
void fe_schedule(struct fe *fe);
void fe_teardown(struct fe *fe, uint32_t reason, const char *why);

/* discovery.c. @fn may be NULL. */
void discovery_start(struct fe *fe, call_fn *fn, void *arg);

/* classes.c */
void classes_take_supported(struct fe *fe, const struct lfb_value *table);
void classes_choose(struct fe *fe);
void classes_free(struct fe *fe);

/* provision.c */
void provision_start(struct fe *fe);
void provision_repeat(struct fe *fe);
void provision_renew(struct fe *fe);
void provision_role_changed(struct fe *fe);
void provision_end(struct fe *fe);

/* report.c and packet.c. The first two return an enum forces_result. */
int report_take(struct fe *fe, struct span body, struct error *err);
int packet_take(struct fe *fe, struct span whole, struct error *err);
int packet_send(struct fe *fe, struct json_object *request, struct error *err);

/* call.c */
struct forces_header call_header(uint8_t type, uint32_t destination);
size_t call_count_fitting(const struct forces_op *ops, size_t count);
void call_start(struct fe *fe, struct forces_header header,
		const struct forces_op *ops, size_t count, call_fn *fn,
		void *arg);
int call_respond(struct fe *fe, const struct forces_header *header,
		 struct span body, struct error *err);
void call_read_refusal(const struct forces_op *answer, struct verdict *verdict);
void call_abort_all(struct fe *fe, const char *why);

/* subscription.c */
void subscription_record(const struct fe *fe, const struct forces_op *op,
			 bool from_file, bool waits);
bool subscription_is_ended_by(const struct fe *fe, const struct forces_op *op);
void subscription_doubt_clients(uint32_t fe_id);
void subscription_doubt_lfbs(uint32_t fe_id);
void subscription_forget_file(uint32_t fe_id);
bool subscription_waits(uint32_t fe_id);
void subscription_name_property(struct forces_op *op, uint32_t id);
size_t subscription_make_ops(const struct fe *fe, struct forces_op **ops,
			     struct buf *data);
void subscription_take_answer(const struct fe *fe,
			      const struct forces_op *answer);
bool subscription_exists(uint32_t fe_id);
struct json_object *subscription_list(uint32_t fe_id, bool waiting);
void subscription_free_all(void);

/* renewal.c. @fe may be on its way out when a renewal_fn is called. */
typedef void renewal_fn(struct fe *fe, void *arg);
void renewal_init(struct fe *fe);
void renewal_start(struct fe *fe, renewal_fn *fn, void *arg);
void renewal_exit(struct fe *fe);

/* client.c */
int client_start(const char *path, struct error *err);
void client_stop(void);
reply_fn client_reply;
/* The events of a monitor that names none, and those that it must name. */
#define USUAL_EVENTS "associated role packet report lost"
#define OPTIONAL_EVENTS "up down"
void client_monitor(struct client *client, struct json_object *kinds);
void client_broadcast(struct json_object *event);

/* command.c */
void command_run(struct client *client, const char *line, size_t len);
void command_refuse(struct client *client, const char *code, const char *cause);
void command_submit(struct json_object *request, reply_fn *fn, void *arg);

#endif /* KFE_CE_H */
