// SPDX-License-Identifier: GPL-2.0
/* Two-phase commit, RFC 5810 4.3.1.2.
 *
 * Until the COMMIT, each message is kept and has a dry run: it is judged
 * against what those before it would have done. The COMMIT runs them all, and
 * the journal then stays open, for an abort, until the TRCOMP.
 */
#include "agent.h"
#include "forces/model/path.h"
#include "lib/base/log.h"

static enum {
	CLOSED,
	/* Likewise, but the last one stands without its TRCOMP. */
	EXPIRED,
	PREPARING,
	COMMITTED
} state;
/* The bodies, each after its length. */
static struct buf kept;
static struct event *timer;

bool transaction_is_open(void)
{
	return state >= PREPARING;
}

static void drop_dry_run(void)
{
	struct error ignored;
	size_t tag;

	journal_undo(&agent.fe, &tag, &ignored);
	agent.fe.journal.mode = JOURNAL_LIVE;
}

static void close_transaction(void)
{
	state = CLOSED;
	buf_wipe(&kept);
	timer_set(timer, UINT64_MAX);
	failover_review_soon();
}

/* What is committed stands, and what is not is dropped. */
void transaction_end(void)
{
	struct error err;
	size_t tag;

	if (state == PREPARING) {
		drop_dry_run();
	} else if (state == COMMITTED) {
		while (journal_settle(&agent.fe, true, &tag, &err))
			log_at(LOG_PROGRAM, LOG_ERR,
			       "a committed deletion has failed: %s", err.text);
		journal_keep(&agent.fe);
	} else {
		return;
	}
	close_transaction();
}

/* The CE has not asked for this end, and may yet try to abort. */
void transaction_break_off(void)
{
	bool stands = state == COMMITTED;

	transaction_end();
	if (stands)
		state = EXPIRED;
}

static void on_timeout(evutil_socket_t fd, short what, void *arg)
{
	log_at(LOG_PROTOCOL, LOG_WARNING, "a transaction has timed out, and %s",
	       state == COMMITTED ? "stands" : "is dropped");
	transaction_break_off();
}

static int keep(struct span body, struct error *err)
{
	if (kept.len + body.len > (uint64_t)agent.transaction_mib << 20)
		return fail(err, E_MEMORY_ERROR,
			    "it is more than transaction-mib, which is %u",
			    agent.transaction_mib);
	buf_put_be(&kept, body.len, 4);
	buf_put(&kept, body.data, body.len);
	agent.fe.journal.mode = JOURNAL_DRY_RUN;
	return E_SUCCESS;
}

/* May this Config run now? Every one is asked about. */
int transaction_admit(const struct forces_header *header, struct span body,
		      struct error *err)
{
	bool starts = !header->atomic || header->phase == FORCES_PHASE_START;

	if (starts && transaction_is_open())
		return fail(err, E_BUSY, "a transaction is open");
	if (!header->atomic || header->phase == FORCES_PHASE_ABORT)
		return E_SUCCESS;
	if (header->mode > FORCES_MODE_ALL_OR_NONE)
		return fail(err, E_INVALID_FLAGS,
			    "a transaction's mode is all-or-none");
	if (!starts && state != PREPARING)
		return fail(err, E_INVALID_FLAGS,
			    "no transaction is being prepared");

	timer = timer ?: timer_new(on_timeout, NULL);
	state = PREPARING;
	return keep(body, err);
}

/* Between messages. */
void transaction_pause(void)
{
	if (state == PREPARING)
		agent.fe.journal.mode = JOURNAL_HIDDEN;
	if (transaction_is_open())
		timer_set(timer, now_us() + agent.transaction_us);
}

/* The journal's tag counts the operations, and stops at one that fails. */
static int replay(struct span bytes, struct error *err)
{
	struct forces_body body;
	int result = forces_body_parse(&body, bytes, err);
	size_t i;

	for (i = 0; !result && i < body.count; i++) {
		if (body.ops[i].oper != FORCES_OP_COMMIT)
			result = operation_write(&agent.fe, &body.ops[i], err);
		agent.fe.journal.tag += !result;
	}
	forces_body_free(&body);
	return result;
}

/* A COMMIT has one result, so its cause says which operation has failed. */
static void name_operation(size_t tag, struct error *err)
{
	struct span rest = buf_span(&kept), bytes;
	struct forces_body body;
	struct error ignored;
	size_t first = 0;
	uint32_t len;

	while (first <= tag && span_take_u32(&rest, &len) &&
	       span_take(&rest, len, &bytes)) {
		if (!forces_body_parse(&body, bytes, &ignored) &&
		    tag - first < body.count)
			error_prefix(err, "%s",
				     lfb_op_format(&agent.fe.model,
						   &body.ops[tag - first])
					     .text);
		first += body.count;
		forces_body_free(&body);
	}
}

/* Returns @result, unless something stays as it is. */
static int undo(int result, struct error *err)
{
	size_t tag;

	while (journal_undo(&agent.fe, &tag, err))
		result = E_INTERNAL_ERROR;
	close_transaction();
	return result;
}

/* Deletions wait for the TRCOMP, so that an abort costs no session. */
int transaction_commit(struct error *err)
{
	struct span rest = buf_span(&kept), body;
	int result = E_SUCCESS;
	uint32_t len;
	size_t tag;

	drop_dry_run();
	agent.fe.journal.tag = 0;
	while (!result && span_take_u32(&rest, &len) &&
	       span_take(&rest, len, &body))
		result = replay(body, err);
	tag = agent.fe.journal.tag;
	result = result ?: journal_settle(&agent.fe, false, &tag, err);
	if (result) {
		name_operation(tag, err);
		return undo(result, err);
	}
	state = COMMITTED;
	buf_wipe(&kept);
	return E_SUCCESS;
}

int transaction_abort(struct error *err)
{
	if (state == EXPIRED) {
		state = CLOSED;
		return fail(err, E_TIMED_OUT,
			    "the transaction stands: the abort comes too late");
	}
	if (state == COMMITTED)
		return undo(E_SUCCESS, err);
	transaction_end();
	return E_SUCCESS;
}

void transaction_exit(void)
{
	transaction_end();
	if (timer)
		event_free(timer);
}
