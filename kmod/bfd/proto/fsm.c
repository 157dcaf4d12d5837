// SPDX-License-Identifier: GPL-2.0
/* The state machine and timer rules of RFC 5880 6.8. Pure: time and randomness
 * are arguments, there is no locking, and the unit tests compile it too.
 *
 * Version 0 differs only where a comment cites "draft", draft-katz-ward-bfd-02.
 */
#include <linux/time64.h>

#include "fsm.h"

/* 6.8.3: the least Desired Min TX Interval of a session that is not Up. */
#define BFD_SLOW_TX_US 1000000U

/* The most of an interval that is kept in hand for waking up late. */
#define BFD_TX_MARGIN_NS (4ULL * NSEC_PER_MSEC)

static u32 bfd_fsm_wanted_tx_us(const struct bfd_fsm *fsm)
{
	if (fsm->state == KFE_BFD_STATE_UP)
		return fsm->config.tx_us;
	return max(fsm->config.tx_us, BFD_SLOW_TX_US);
}

/* 6.8.3: echoes make frequent Control packets needless. */
static u32 bfd_fsm_wanted_rx_us(const struct bfd_fsm *fsm)
{
	if (fsm->echo.interval_us)
		return max(fsm->config.rx_us, BFD_SLOW_TX_US);
	return fsm->config.rx_us;
}

/* What we hear only mirrors what we send: RFC 9747 2, and RFC 7880 7.3. */
static bool bfd_fsm_is_alone(const struct bfd_fsm *fsm)
{
	return fsm->config.looped || fsm->config.target;
}

static bool bfd_fsm_both_up(const struct bfd_fsm *fsm)
{
	return fsm->state == KFE_BFD_STATE_UP &&
	       fsm->remote.state == KFE_BFD_STATE_UP;
}

/* Draft 6.4: Demand mode is for both directions, or for neither. */
static bool bfd_fsm_wants_demand(const struct bfd_fsm *fsm)
{
	return fsm->config.demand && bfd_fsm_both_up(fsm) &&
	       (!fsm->config.version0 || fsm->remote.demand);
}

static bool bfd_fsm_needs_poll(const struct bfd_fsm *fsm)
{
	return fsm->sent_tx_us != bfd_fsm_wanted_tx_us(fsm) ||
	       fsm->sent_rx_us != bfd_fsm_wanted_rx_us(fsm) ||
	       fsm->sent_demand != bfd_fsm_wants_demand(fsm) || fsm->want_poll;
}

static bool bfd_fsm_sends_poll(const struct bfd_fsm *fsm)
{
	return fsm->poll == BFD_POLL_PENDING || fsm->poll == BFD_POLL_SENT;
}

static bool bfd_fsm_remote_demands(const struct bfd_fsm *fsm)
{
	if (fsm->config.version0)
		return fsm->sent_demand && bfd_fsm_wants_demand(fsm);
	return fsm->remote.demand && bfd_fsm_both_up(fsm);
}

static void bfd_fsm_commit_timers(struct bfd_fsm *fsm)
{
	fsm->active_tx_us = fsm->sent_tx_us;
	fsm->active_rx_us = fsm->sent_rx_us;
	fsm->active_demand = fsm->sent_demand;
}

/* 6.8.3: while Up, we send slower or expect faster only after the Final. */
static void bfd_fsm_advertise(struct bfd_fsm *fsm)
{
	fsm->sent_multiplier = fsm->config.multiplier;
	if (bfd_fsm_needs_poll(fsm)) {
		fsm->sent_tx_us = bfd_fsm_wanted_tx_us(fsm);
		fsm->sent_rx_us = bfd_fsm_wanted_rx_us(fsm);
		fsm->sent_demand = bfd_fsm_wants_demand(fsm);
		fsm->want_poll = false;
		fsm->active_demand |= fsm->sent_demand;
		fsm->active_tx_us = min(fsm->active_tx_us, fsm->sent_tx_us);
		fsm->active_rx_us = max(fsm->active_rx_us, fsm->sent_rx_us);
		fsm->poll = BFD_POLL_PENDING;
	}
	if (fsm->state != KFE_BFD_STATE_UP)
		bfd_fsm_commit_timers(fsm);

	/* There is nobody to agree with. */
	if (bfd_fsm_is_alone(fsm)) {
		fsm->active_tx_us = fsm->sent_tx_us;
		fsm->active_rx_us = max(fsm->active_rx_us, fsm->sent_tx_us);
		fsm->poll = BFD_POLL_IDLE;
	}
}

/* 6.8.3: a second change waits, or its Final would be ambiguous. */
static void bfd_fsm_update(struct bfd_fsm *fsm)
{
	bfd_echo_track(fsm);
	/* Draft 6.5.7: the D bit waits for no Poll, and nor does the peer. */
	if (fsm->config.version0 && bfd_fsm_wants_demand(fsm))
		fsm->active_demand = true;
	if (fsm->state != KFE_BFD_STATE_UP || fsm->poll == BFD_POLL_IDLE)
		bfd_fsm_advertise(fsm);
}

static void bfd_fsm_enter(struct bfd_fsm *fsm, u8 state, u8 diag)
{
	fsm->state = state;
	fsm->diag = diag;
	fsm->send_now = true;
	bfd_echo_track(fsm);
	bfd_fsm_advertise(fsm);
}

/* Draft 6.5.1: a session begins, and ends each failure, in Failing. */
static void bfd_fsm_fall(struct bfd_fsm *fsm, u8 diag)
{
	bfd_fsm_enter(fsm,
		      fsm->config.version0 ? KFE_BFD_STATE_FAILING :
					     KFE_BFD_STATE_DOWN,
		      diag);
}

void bfd_fsm_init(struct bfd_fsm *fsm, const struct bfd_config *config,
		  u32 discr)
{
	*fsm = (struct bfd_fsm){
		.config = *config,
		.local_discr = discr,
		.remote.rx_us = 1,
		.remote.state = KFE_BFD_STATE_DOWN,
	};
	if (config->admin_up)
		bfd_fsm_fall(fsm, KFE_BFD_DIAG_NONE);
	else
		bfd_fsm_enter(fsm, KFE_BFD_STATE_ADMIN_DOWN,
			      KFE_BFD_DIAG_ADMIN_DOWN);
	/* The first values are no change. */
	fsm->poll = BFD_POLL_IDLE;
}

void bfd_fsm_configure(struct bfd_fsm *fsm, const struct bfd_config *config)
{
	struct bfd_config old = fsm->config;

	fsm->config = *config;

	/* 6.8.16 */
	if (old.admin_up && !config->admin_up)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_ADMIN_DOWN,
			      KFE_BFD_DIAG_ADMIN_DOWN);
	else if (!old.admin_up && config->admin_up)
		bfd_fsm_fall(fsm, KFE_BFD_DIAG_NONE);
	else if (config->force_down && bfd_state_hears(fsm->state))
		bfd_fsm_fall(fsm, KFE_BFD_DIAG_PATH_DOWN);

	/* 6.6: in Demand mode, any change of content takes a Poll. */
	if ((fsm->active_demand || bfd_fsm_remote_demands(fsm)) &&
	    (old.multiplier != config->multiplier ||
	     old.independent != config->independent ||
	     old.echo_rx_us != config->echo_rx_us))
		fsm->want_poll = true;
	bfd_fsm_update(fsm);
}

/* 6.6: check the path now. */
void bfd_fsm_poll(struct bfd_fsm *fsm)
{
	fsm->want_poll = true;
	bfd_fsm_update(fsm);
}

static void bfd_fsm_track_poll(struct bfd_fsm *fsm, bool final)
{
	if (final && fsm->poll == BFD_POLL_SENT) {
		bfd_fsm_commit_timers(fsm);
		fsm->poll = BFD_POLL_SETTLING;
	} else if (!final && fsm->poll == BFD_POLL_SETTLING) {
		fsm->poll = BFD_POLL_IDLE;
	}
}

/* 6.8.3: in Demand mode no plain packet ends the wait for stray Finals. They
 * come within a round trip, which 6.6 takes to be under the Detection Time.
 */
static u64 bfd_fsm_settled_ns(const struct bfd_fsm *fsm)
{
	if (fsm->poll != BFD_POLL_SETTLING || !fsm->active_demand ||
	    !bfd_fsm_needs_poll(fsm))
		return BFD_NEVER;
	return fsm->last_rx_ns + bfd_fsm_detect_us(fsm) * NSEC_PER_USEC;
}

static bool bfd_fsm_is_held(const struct bfd_fsm *fsm, u64 now_ns)
{
	return now_ns < fsm->hold_ns || fsm->config.force_down;
}

static void bfd_fsm_step(struct bfd_fsm *fsm, u8 heard, u64 now_ns)
{
	bool down = heard == KFE_BFD_STATE_ADMIN_DOWN;

	switch (fsm->state) {
	case KFE_BFD_STATE_DOWN:
		if (bfd_fsm_is_held(fsm, now_ns))
			return;
		/* RFC 7880 7.3.1: an initiator has no Init. */
		if (heard == KFE_BFD_STATE_DOWN && !fsm->config.target)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_INIT, fsm->diag);
		else if (heard == (fsm->config.target ? KFE_BFD_STATE_UP :
							KFE_BFD_STATE_INIT))
			bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		return;
	case KFE_BFD_STATE_INIT:
		if (heard == KFE_BFD_STATE_INIT || heard == KFE_BFD_STATE_UP)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		break;
	case KFE_BFD_STATE_UP:
		down |= heard == KFE_BFD_STATE_DOWN;
		break;
	}
	if (down)
		bfd_fsm_enter(fsm, KFE_BFD_STATE_DOWN,
			      KFE_BFD_DIAG_NEIGHBOR_DOWN);
}

/* Draft 6.5.6 */
static void bfd_fsm_step_v0(struct bfd_fsm *fsm, bool hears_us, u64 now_ns)
{
	switch (fsm->state) {
	case KFE_BFD_STATE_FAILING:
		/* Our packets stay the same, so none is due. */
		if (!hears_us)
			fsm->state = KFE_BFD_STATE_DOWN;
		break;
	case KFE_BFD_STATE_DOWN:
		if (bfd_fsm_is_held(fsm, now_ns))
			break;
		if (hears_us)
			bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		else
			bfd_fsm_enter(fsm, KFE_BFD_STATE_INIT, fsm->diag);
		break;
	case KFE_BFD_STATE_INIT:
		bfd_fsm_enter(fsm, KFE_BFD_STATE_UP, KFE_BFD_DIAG_NONE);
		break;
	case KFE_BFD_STATE_UP:
		if (!hears_us)
			bfd_fsm_fall(fsm, KFE_BFD_DIAG_NEIGHBOR_DOWN);
		break;
	}
}

/* Does @pkt have other timers or bits than the peer's last? */
bool bfd_fsm_peer_changes(const struct bfd_fsm *fsm,
			  const struct bfd_packet *pkt)
{
	return !bfd_fsm_is_alone(fsm) &&
	       (fsm->remote.tx_us != pkt->tx_us ||
		fsm->remote.rx_us != (pkt->rx_us ?: pkt->version0) ||
		fsm->remote.echo_us != pkt->echo_us ||
		fsm->remote.multiplier != pkt->multiplier ||
		fsm->remote.demand != !!(pkt->flags & BFD_F_DEMAND) ||
		fsm->remote.independent != !!(pkt->flags & BFD_F_INDEPENDENT));
}

/* Most packets repeat the last one, and only move the deadline. Returns true if
 * @pkt is one, and has been taken as bfd_fsm_receive() would.
 */
bool bfd_fsm_receive_repeat(struct bfd_fsm *fsm, const struct bfd_packet *pkt,
			    u64 now_ns)
{
	if (!bfd_fsm_both_up(fsm) || fsm->poll != BFD_POLL_IDLE ||
	    bfd_fsm_is_alone(fsm) || fsm->config.version0 || pkt->version0 ||
	    pkt->state != KFE_BFD_STATE_UP || pkt->flags & BFD_F_POLL ||
	    pkt->my_discr != fsm->remote.discr ||
	    pkt->diag != fsm->remote.diag || bfd_fsm_peer_changes(fsm, pkt))
		return false;
	fsm->last_rx_ns = now_ns;
	return true;
}

/**
 * bfd_fsm_receive() - the part of 6.8.6 that follows the choice of a session
 * @fsm: the session that @pkt belongs to
 * @pkt: a packet that bfd_packet_parse() and authentication have passed
 * @now_ns: its time of arrival
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_fsm_receive(struct bfd_fsm *fsm, const struct bfd_packet *pkt,
		    u64 now_ns)
{
	bool hears_us = pkt->state == KFE_BFD_STATE_UP;

	if (pkt->version0 != fsm->config.version0)
		return KFE_BFD_DISCARD_BAD_VERSION;
	/* RFC 7880 7.3.3 */
	if (fsm->config.target && pkt->flags & BFD_F_DEMAND)
		return KFE_BFD_DISCARD_WRONG_ROLE;
	if (fsm->config.target && pkt->my_discr != fsm->config.target)
		return KFE_BFD_DISCARD_WRONG_PATH;

	fsm->remote.discr = pkt->my_discr;
	fsm->remote.state = pkt->state;
	fsm->remote.diag = pkt->diag;
	fsm->remote.multiplier = pkt->multiplier;
	if (fsm->config.target) {
		fsm->remote.rx_us = max(pkt->rx_us, 1U);
	} else if (!fsm->config.looped) {
		fsm->remote.demand = pkt->flags & BFD_F_DEMAND;
		fsm->remote.independent = pkt->flags & BFD_F_INDEPENDENT;
		fsm->remote.tx_us = pkt->tx_us;
		/* Only version 1 gives 0 a meaning. */
		fsm->remote.rx_us = pkt->rx_us ?: pkt->version0;
		fsm->remote.echo_us = pkt->echo_us;
	}
	/* Draft 6.5.4: Init must time out, or a peer in Failing stays there. */
	if (pkt->version0 && fsm->state == KFE_BFD_STATE_INIT && !hears_us)
		return KFE_BFD_DISCARD_NOT_HEARD;
	/* In AdminDown too: the time says when to forget all of the above. */
	fsm->last_rx_ns = now_ns;
	bfd_fsm_track_poll(fsm, pkt->flags & BFD_F_FINAL);

	if (fsm->state == KFE_BFD_STATE_ADMIN_DOWN)
		return KFE_BFD_DISCARD_ADMIN_DOWN;

	if (pkt->version0)
		bfd_fsm_step_v0(fsm, hears_us, now_ns);
	else
		bfd_fsm_step(fsm, pkt->state, now_ns);
	bfd_fsm_update(fsm);
	/* A shorter interval counts from the first packet after it. */
	if (bfd_fsm_is_alone(fsm))
		fsm->active_rx_us = bfd_fsm_tx_interval_us(fsm);
	if (pkt->flags & BFD_F_POLL)
		fsm->send_final = true;
	return 0;
}

/* 6.8.4, with erratum 4410: in Demand mode only an unanswered Poll counts. */
static u64 bfd_fsm_control_deadline_ns(const struct bfd_fsm *fsm)
{
	u64 detect_ns = bfd_fsm_detect_us(fsm) * NSEC_PER_USEC;

	if (!fsm->remote.discr)
		return BFD_NEVER;
	if (!fsm->active_demand)
		return fsm->last_rx_ns + detect_ns;
	return fsm->poll == BFD_POLL_SENT ? fsm->poll_ns + detect_ns :
					    BFD_NEVER;
}

/* The deadline has passed: 6.8.4, 6.8.5, and bfd.RemoteDiscr in 6.8.1. */
void bfd_fsm_expire(struct bfd_fsm *fsm)
{
	u8 diag = KFE_BFD_DIAG_ECHO_FAILED;

	if (bfd_fsm_control_deadline_ns(fsm) <= bfd_echo_deadline_ns(fsm)) {
		fsm->remote.discr = 0;
		fsm->remote.state = KFE_BFD_STATE_DOWN;
		/* 6.8.18: a peer that is gone no longer keeps us quiet. */
		fsm->remote.rx_us = 1;
		fsm->remote.demand = false;
		if (!fsm->config.looped)
			diag = KFE_BFD_DIAG_DETECTION_TIME_EXPIRED;
	}
	if (bfd_state_hears(fsm->state))
		bfd_fsm_fall(fsm, diag);
}

u32 bfd_fsm_tx_interval_us(const struct bfd_fsm *fsm)
{
	return max(fsm->active_tx_us, fsm->remote.rx_us);
}

u32 bfd_fsm_rx_interval_us(const struct bfd_fsm *fsm)
{
	return max(fsm->active_rx_us, fsm->remote.tx_us);
}

u64 bfd_fsm_detect_us(const struct bfd_fsm *fsm)
{
	if (fsm->active_demand)
		return (u64)fsm->sent_multiplier * bfd_fsm_tx_interval_us(fsm);
	return (u64)fsm->remote.multiplier * bfd_fsm_rx_interval_us(fsm);
}

/* When bfd_fsm_expire() is due, unless a packet comes first. */
u64 bfd_fsm_deadline_ns(const struct bfd_fsm *fsm)
{
	u64 control_ns = bfd_fsm_control_deadline_ns(fsm);

	if (!fsm->echo.interval_us)
		return control_ns;
	return min(control_ns, bfd_echo_deadline_ns(fsm));
}

bool bfd_fsm_polling(const struct bfd_fsm *fsm)
{
	return bfd_fsm_sends_poll(fsm) || bfd_fsm_needs_poll(fsm);
}

/**
 * bfd_jitter_window() - when a periodic packet is to be sent, 6.8.7
 * @last_ns: when the last one was
 * @interval_us: the interval before jitter
 * @multiplier: Detect Mult
 * @jitter: a random number
 *
 * The window has width so that the engine can serve many sessions in one
 * wake-up. All of it lies within the jitter bounds.
 *
 * Return: the window.
 */
struct bfd_window bfd_jitter_window(u64 last_ns, u32 interval_us, u8 multiplier,
				    u16 jitter)
{
	u64 interval = (u64)interval_us * NSEC_PER_USEC;
	u64 low = interval - interval / 4, high = interval, due;

	if (multiplier == 1)
		high = (u64)interval_us * 900;
	high -= min(interval / 16, BFD_TX_MARGIN_NS);
	due = low + ((high - low) * jitter >> 16);

	return (struct bfd_window){
		.earliest_ns = last_ns + max(low, due - interval / 8),
		.due_ns = last_ns + due,
	};
}

/* 6.8.7; and AdminDown is of no use where nobody would hear it. */
static bool bfd_fsm_is_mute(const struct bfd_fsm *fsm)
{
	return (fsm->config.passive && !fsm->remote.discr) ||
	       (bfd_fsm_is_alone(fsm) && !fsm->config.admin_up);
}

/* Draft 6.5.2: only one packet between two periodic ones. */
static bool bfd_fsm_may_hurry(const struct bfd_fsm *fsm)
{
	return !fsm->config.version0 || !fsm->sent_early ||
	       fsm->state == KFE_BFD_STATE_ADMIN_DOWN;
}

static struct bfd_window bfd_fsm_period(const struct bfd_fsm *fsm)
{
	return bfd_jitter_window(fsm->last_tx_ns, bfd_fsm_tx_interval_us(fsm),
				 fsm->sent_multiplier, fsm->jitter);
}

/* For the next Control packet: 0 for at once, BFD_NEVER for not at all. */
struct bfd_window bfd_fsm_tx_window(const struct bfd_fsm *fsm)
{
	u64 when_ns;

	if (bfd_fsm_is_mute(fsm))
		when_ns = BFD_NEVER;
	else if (fsm->send_final || (fsm->send_now && bfd_fsm_may_hurry(fsm)))
		when_ns = 0;
	else if (!fsm->remote.rx_us)
		when_ns = BFD_NEVER;
	else if (bfd_fsm_remote_demands(fsm) && !bfd_fsm_sends_poll(fsm))
		when_ns = bfd_fsm_settled_ns(fsm);
	else
		return bfd_fsm_period(fsm);
	return (struct bfd_window){ when_ns, when_ns };
}

/**
 * bfd_fsm_transmit() - take the packet that may be sent now, if there is one
 * @fsm: the session
 * @pkt: filled as in 6.8.7
 * @now_ns: the time
 *
 * Return: true if the caller is to send @pkt and then call bfd_fsm_sent().
 */
bool bfd_fsm_transmit(struct bfd_fsm *fsm, struct bfd_packet *pkt, u64 now_ns)
{
	if (now_ns >= bfd_fsm_settled_ns(fsm)) {
		fsm->poll = BFD_POLL_IDLE;
		bfd_fsm_advertise(fsm);
	}
	if (now_ns < bfd_fsm_tx_window(fsm).earliest_ns)
		return false;

	*pkt = (struct bfd_packet){
		.my_discr = fsm->local_discr,
		.your_discr = fsm->remote.discr,
		.tx_us = fsm->sent_tx_us,
		.rx_us = fsm->sent_rx_us,
		.echo_us = fsm->config.echo_rx_us,
		.state = fsm->state,
		.diag = fsm->diag,
		.multiplier = fsm->sent_multiplier,
		.version0 = fsm->config.version0,
	};

	if (fsm->config.looped)
		pkt->tx_us = pkt->rx_us = BFD_SLOW_TX_US;
	/* RFC 7880 7.3.2 */
	if (fsm->config.target) {
		pkt->your_discr = fsm->config.target;
		pkt->rx_us = 0;
		pkt->flags |= BFD_F_DEMAND;
	}
	if (fsm->config.independent)
		pkt->flags |= BFD_F_INDEPENDENT;
	if (pkt->version0 ? fsm->config.demand :
			    fsm->sent_demand && bfd_fsm_both_up(fsm))
		pkt->flags |= BFD_F_DEMAND;

	/* 6.5: never Poll and Final together. */
	if (fsm->send_final) {
		fsm->send_final = false;
		pkt->flags |= BFD_F_FINAL;
		return true;
	}
	fsm->send_now = false;
	fsm->sent_early = pkt->version0 &&
			  now_ns < bfd_fsm_period(fsm).earliest_ns;
	if (bfd_fsm_sends_poll(fsm)) {
		if (fsm->poll == BFD_POLL_PENDING)
			fsm->poll_ns = now_ns;
		fsm->poll = BFD_POLL_SENT;
		pkt->flags |= BFD_F_POLL;
	}
	return true;
}

/* Timed after the send, so that a delay in it cannot shorten the next gap. */
void bfd_fsm_sent(struct bfd_fsm *fsm, const struct bfd_packet *pkt, u64 now_ns,
		  u16 random)
{
	if (pkt->flags & BFD_F_FINAL)
		return;
	fsm->last_tx_ns = now_ns;
	fsm->jitter = random;
}
