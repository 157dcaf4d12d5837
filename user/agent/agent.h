/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-agent, a ForCES FE. It keeps no copy of the kernel's state.
 *
 * association.c talks to a CE, and failover.c decides to which. request.c,
 * query.c and transaction.c serve their messages through fe/engine. The classes
 * that describe the agent itself are bound here, in lfb-*.c.
 */
#ifndef KFE_AGENT_H
#define KFE_AGENT_H

#include "fe/engine/engine.h"
#include "forces/tml/tml.h"
#include "forces/wire/heartbeat.h"
#include "lib/daemon/daemon.h"

#define MAX_CES 32

/* The FEPO's numbers, RFC 7121 3.1, and one of ours. */
enum ha_mode {
	HA_NONE,
	HA_COLD,
	HA_HOT,
	HA_BY_COUNT
};

enum ce_status {
	CE_DISCONNECTED,
	CE_CONNECTED,
	CE_ASSOCIATED,
	CE_IS_MASTER,
	CE_LOST,
	CE_UNREACHABLE
};

enum association_state {
	STATE_IDLE,
	STATE_WAITING,
	STATE_CONNECTING,
	STATE_SETTING_UP,
	STATE_ASSOCIATED
};

/**
 * struct ce - a control element that we know
 * @link: in the order in which they are tried
 * @row: its index in the SM LFB's CEs
 * @id: its ID; 0 until it tells us, if its row gave none
 * @end: where it is
 * @added: by a CE and not by our settings; we stay associated with it
 * @deleted: it is gone unless that is undone
 * @undone: its addition has been, so it never comes back
 * @state: of the association
 * @absence: its status while there is none
 * @tml: the channels; their owner is this structure
 * @timer: for whatever @state waits for
 * @pause_us: what the next failure will cost
 * @next_try_us: no attempt begins before this
 * @last_failure: why the last attempt failed, or ""
 * @query: one whose answer is still being sent, or NULL
 * @client: how it names classes in this association
 */
struct ce {
	TAILQ_ENTRY(ce) link;
	uint32_t row;
	uint32_t id;
	struct tml_end end;
	bool added;
	bool deleted;
	bool undone;

	enum association_state state;
	enum ce_status absence;
	struct tml tml;
	struct event *timer;
	uint64_t pause_us;
	uint64_t next_try_us;
	struct error last_failure;
	struct query *query;
	struct client client;
};

TAILQ_HEAD(ce_list, ce);

/**
 * struct agent - the running program
 * @fe: its LFBs
 * @wanted_id: as configured, or 0 to let a CE choose
 * @local: our addresses, if they are configured
 * @ports: those of a CE that names none
 * @ces: every CE
 * @master: the one in control, or the one being tried for that
 * @successor: the one that @master has named to take over, or NULL
 * @last_ce_id: the master before, or 0
 * @ha_mode: HAMode
 * @keeps_state: CEFailoverPolicy
 * @failover_ms: CEFTI
 * @heartbeat: as the master has set it
 * @extended_results: EResultAdmin
 * @retry_max_us: the longest pause between attempts on a CE
 * @transaction_us: how long a transaction may be silent
 * @transaction_mib: how much the messages of a transaction may hold
 */
extern struct agent {
	struct fe fe;
	uint32_t wanted_id;
	struct tml_addrs local;
	struct tml_ports ports;

	struct ce_list ces;
	struct ce *master;
	struct ce *successor;
	uint32_t last_ce_id;
	enum ha_mode ha_mode;
	bool keeps_state;
	uint32_t failover_ms;
	struct heartbeat_rules heartbeat;
	bool extended_results;

	uint32_t retry_max_us;
	uint32_t transaction_us;
	uint32_t transaction_mib;
} agent;

#define for_each_ce(ce)                     \
	TAILQ_FOREACH(ce, &agent.ces, link) \
		if (!(ce)->deleted)

/* settings.c */
extern const struct daemon_ops agent_ops;

/* attribute.c. Without @apply the value is only checked. */
#define ATTRIBUTE_COUNT 7
const char *attribute_name(size_t index);
struct word attribute_get(size_t index);
/* NULL for one whose default is not the agent's own. */
const char *attribute_default(size_t index);
int attribute_set(size_t index, const char *text, bool apply,
		  struct error *err);

/* association.c */
void association_init(struct ce *ce);
void association_want(struct ce *ce, bool wanted);
enum ce_status association_status(const struct ce *ce);
void association_notify(const struct forces_op *report);
void association_exit(struct ce *ce);

/* failover.c */
struct ce *ce_new(uint32_t row, uint32_t id, const struct tml_end *end);
struct ce *ce_find(uint32_t id);
struct ce *ce_at_row(uint32_t row);
struct ce *ce_after(struct ce *ce);
size_t ce_count(void);
enum ha_mode failover_mode(void);
void failover_associated(struct ce *ce);
void failover_ended(struct ce *ce, bool was_associated);
void failover_review_soon(void);
void failover_start(void);
void failover_stop(void);

/* request.c and query.c. These return the result for the whole message. */
int request_serve(struct ce *ce, const struct forces_header *header,
		  struct span body, struct error *err);
void request_refuse(struct ce *ce, const struct forces_header *header,
		    int result, const struct error *cause);
int request_parse(struct forces_body *body, uint8_t type, struct span bytes,
		  struct error *err);
void request_verdict(struct forces_op *op, struct buf *data, int result,
		     const char *cause);
int query_serve(struct ce *ce, const struct forces_header *header,
		struct span body, struct error *err);
void query_resume(struct query *query);
void query_free(struct query *query);

/* transaction.c */
bool transaction_is_open(void);
int transaction_admit(const struct forces_header *header, struct span body,
		      struct error *err);
void transaction_pause(void);
int transaction_commit(struct error *err);
int transaction_abort(struct error *err);
void transaction_end(void);
void transaction_break_off(void);
void transaction_exit(void);

/* lfb-fepo.c, lfb-sm.c and lfb-tml.c */
extern const struct binding fepo_binding, sm_binding, tml_binding;
bool fepo_is_multicast_id(uint32_t id);
void fepo_raise(uint32_t event, uint32_t ce_id);
void fepo_reset(void);

/* redirect.c */
int redirect_take(struct span whole, struct error *err);
int redirect_start(struct error *err);
void redirect_stop(void);

#endif /* KFE_AGENT_H */
