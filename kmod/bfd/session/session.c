// SPDX-License-Identifier: GPL-2.0
/* A session's life: joins the state machine to the clock, the wire and the
 * listeners.
 */
#include <linux/inet.h>
#include <linux/random.h>
#include <linux/slab.h>

#include "bfd/engine/drain.h"
#include "bfd/net/bond.h"
#include "budget.h"
#include "events.h"
#include "listener.h"
#include "log.h"
#include "report.h"
#include "send.h"
#include "session.h"
#include "table.h"
#include "tables-gen.h"

#define BFD_DRAIN_RECHECK_NS (200 * NSEC_PER_USEC)
/* A CPU that never answers must not hide a dead link. */
#define BFD_DRAIN_LIMIT_NS (50 * NSEC_PER_MSEC)

/* A worker looks after the routes of quiet sessions no faster than this. */
#define BFD_ROUTE_PACE_NS (250ULL * NSEC_PER_USEC)

/* A failure is a flap if the session was Up for less than this many holds. */
#define BFD_DAMP_MEMORY 4
#define BFD_DAMP_MAX_DOUBLINGS 6

static struct kmem_cache *bfd_session_cache __read_mostly;

struct bfd_label {
	char text[INET6_ADDRSTRLEN + 48];
};

static struct bfd_label bfd_session_label(const struct bfd_session *s)
{
	unsigned int netns = s->table->net->ns.inum;
	struct bfd_label label;

	if (bfd_path_is_ipv6(&s->path))
		snprintf(label.text, sizeof(label.text),
			 "netns %u id %u peer %pI6c", netns, s->id,
			 &s->path.peer);
	else
		snprintf(label.text, sizeof(label.text),
			 "netns %u id %u peer %pI4", netns, s->id,
			 &s->path.peer.s6_addr32[3]);
	return label;
}

#define bfd_log(s, level, fmt, ...)                                \
	kfe_log(bfd, level, "%s: " fmt, bfd_session_label(s).text, \
		##__VA_ARGS__)

static const char *const bfd_state_names[] = { BFD_STATE_NAMES };

/* RFC 5880 6.8.18. A first failure is free; each flap doubles the hold. */
static void bfd_session_damp(struct bfd_session *s, u64 now_ns)
{
	u64 hold_ns = (u64)s->settings.damp_us * NSEC_PER_USEC;
	u8 flaps = s->trouble.flaps;

	/* RFC 5882 3.2: the peer's AdminDown is no failure. */
	if (s->fsm.remote.state == KFE_BFD_STATE_ADMIN_DOWN)
		return;
	if (flaps)
		hold_ns <<= flaps - 1;
	if (flaps && now_ns - s->changed_ns < BFD_DAMP_MEMORY * hold_ns) {
		s->fsm.hold_ns = now_ns + hold_ns;
		s->trouble.flaps += flaps <= BFD_DAMP_MAX_DOUBLINGS;
	} else {
		s->trouble.flaps = 1;
	}
}

static bool bfd_session_peer_is_admin_down(const struct bfd_session *s)
{
	return s->fsm.remote.discr &&
	       s->fsm.remote.state == KFE_BFD_STATE_ADMIN_DOWN;
}

/* RFC 7130 3, 5 and appendix A. A member that was at work before its session
 * stays so until that has been Up, and AdminDown at either end is no failure.
 * At boot the session comes first, and the bond may need the member for DHCP.
 */
static void bfd_session_guard(struct bfd_session *s, u8 was)
{
	u8 state = s->fsm.state;
	bool blocking = s->blocking || was == KFE_BFD_STATE_UP;

	if (state == KFE_BFD_STATE_UP || state == KFE_BFD_STATE_ADMIN_DOWN ||
	    bfd_session_peer_is_admin_down(s))
		blocking = false;
	else if (s->route.error && s->route.error != -EADDRNOTAVAIL &&
		 !s->waiting)
		blocking = true;
	if (blocking == s->blocking)
		return;
	s->blocking = blocking;
	bfd_member_block(s->member, blocking);
	bfd_log(s, NOTICE, "%s %s traffic", s->path.ifname,
		blocking ? "carries no" : "may carry");
}

/* RFC 5882 3.2: the peer's AdminDown says nothing of the path. Ours lifts the
 * guard.
 */
static void bfd_session_judge(struct bfd_session *s, u8 was)
{
	u8 state = s->fsm.state, health = s->health;

	if (state == KFE_BFD_STATE_UP || state == KFE_BFD_STATE_ADMIN_DOWN)
		s->health = KFE_LFB_HEALTH_GOOD;
	else if (was == KFE_BFD_STATE_UP && !bfd_session_peer_is_admin_down(s))
		s->health = KFE_LFB_HEALTH_FAILED;
	else if (was == KFE_BFD_STATE_ADMIN_DOWN)
		s->health = KFE_LFB_HEALTH_UNPROVEN;
	if (s->health != health)
		bfd_health_publish(s);
}

/* Every change of state passes through here. */
static void bfd_session_publish(struct bfd_session *s, u8 was, u64 now_ns)
{
	u8 state = s->fsm.state;

	lockdep_assert_held(&s->lock);

	if (unlikely(s->waiting) && !s->route.error)
		WRITE_ONCE(s->waiting, false);
	bfd_session_judge(s, was);
	if (s->member)
		bfd_session_guard(s, was);
	if (state == was)
		return;
	if (state == KFE_BFD_STATE_ADMIN_DOWN)
		s->fsm.hold_ns = s->trouble.flaps = 0;
	else if (was == KFE_BFD_STATE_UP)
		bfd_session_damp(s, now_ns);
	memmove(s->history + 1, s->history,
		sizeof(s->history) - sizeof(s->history[0]));
	s->history[0] = (struct bfd_transition){
		.time_us = div_u64(now_ns, NSEC_PER_USEC),
		.state = state,
		.diag = s->fsm.diag,
		.remote_state = s->fsm.remote.state,
	};
	if (state == KFE_BFD_STATE_UP)
		s->last_up = s->history[0];
	else if (was == KFE_BFD_STATE_UP)
		s->last_down = s->history[0];
	s->prev_state = was;
	s->changed_ns = now_ns;
	s->counters.ups += state == KFE_BFD_STATE_UP;
	s->counters.downs += was == KFE_BFD_STATE_UP;
	trace_kfe_bfd_state(s->table->net, &s->path, s->id, was, state,
			    s->fsm.diag);
	bfd_report_notify(s, KFE_CMD_BFD_STATE_NTF);
	if (s->owners == KFE_OWNER_UNSOLICITED && state == KFE_BFD_STATE_DOWN) {
		/* RFC 9468 2: it sends no more, being passive without this. */
		s->fsm.remote.discr = 0;
		bfd_unsolicited_kick(s->table);
	}

	if (state == KFE_BFD_STATE_UP || was == KFE_BFD_STATE_UP)
		bfd_log(s, NOTICE, "%s -> %s, diag %u", bfd_state_names[was],
			bfd_state_names[state], s->fsm.diag);
	else
		bfd_log(s, INFO, "%s -> %s, diag %u", bfd_state_names[was],
			bfd_state_names[state], s->fsm.diag);
}

static struct bfd_window bfd_session_window(const struct bfd_session *s,
					    u64 now_ns)
{
	u64 check_ns = max(bfd_fsm_deadline_ns(&s->fsm), s->recheck_ns);
	struct bfd_window when = bfd_fsm_tx_window(&s->fsm);

	/* A session that sends little must still follow its route. */
	if (when.due_ns > now_ns + 2 * BFD_ROUTE_MAX_AGE_NS) {
		u64 age_ns =
			max_t(u64, BFD_ROUTE_MAX_AGE_NS,
			      BFD_ROUTE_PACE_NS * bfd_timer_company(&s->timer));

		if (when.due_ns > now_ns + 2 * age_ns)
			when = (struct bfd_window){ min(when.earliest_ns,
							now_ns + age_ns),
						    now_ns + 2 * age_ns };
	}
	if (s->fsm.echo.interval_us) {
		struct bfd_window echo = bfd_echo_window(&s->fsm);

		when.earliest_ns = min(when.earliest_ns, echo.earliest_ns);
		when.due_ns = min(when.due_ns, echo.due_ns);
	}

	/* Nothing is queued in the past, where it could starve the rest. */
	if (!s->recheck_ns)
		now_ns = max(now_ns, s->ran_ns + bfd_budget_pause_ns(s));
	when.earliest_ns = max(min(when.earliest_ns, check_ns), now_ns);
	when.due_ns = max(min(when.due_ns, check_ns), now_ns);
	return when;
}

/* A timer that fires too early only re-arms itself, so an ordinary packet,
 * which moves the deadline away, leaves the engine alone.
 */
static void bfd_session_hasten(struct bfd_session *s, u64 now_ns)
{
	struct bfd_window when = bfd_session_window(s, now_ns);

	lockdep_assert_held(&s->lock);

	if (when.due_ns < bfd_timer_due_ns(&s->timer))
		bfd_timer_arm(&s->timer, when, now_ns);
}

/* Is the peer silent, or have we only failed to listen? */
static bool bfd_session_silence_counts(struct bfd_session *s, u64 deadline_ns,
				       u64 now_ns)
{
	u32 interval_us = s->fsm.echo.interval_us ?:
				  bfd_fsm_rx_interval_us(&s->fsm);
	u64 interval_ns = (u64)interval_us * NSEC_PER_USEC;
	u64 held_ns = now_ns - min(deadline_ns, bfd_timer_due_ns(&s->timer));

	/* What held us up for long may have held up its packets too. */
	if (!s->verdict_ns)
		s->verdict_ns = now_ns + (held_ns > interval_ns / 4 ?
						  min(held_ns, interval_ns) :
						  0);
	if (now_ns < s->verdict_ns) {
		s->recheck_ns = s->verdict_ns;
		return false;
	}

	s->recheck_ns = now_ns + BFD_DRAIN_RECHECK_NS;
	return bfd_drain_since(s->verdict_ns) ||
	       now_ns > s->verdict_ns + BFD_DRAIN_LIMIT_NS;
}

static void bfd_session_detect(struct bfd_session *s, u64 now_ns)
{
	u64 deadline_ns = bfd_fsm_deadline_ns(&s->fsm);
	u8 was = s->fsm.state;

	if (now_ns >= deadline_ns) {
		if (bfd_state_hears(was) &&
		    !bfd_session_silence_counts(s, deadline_ns, now_ns))
			return;
		bfd_fsm_expire(&s->fsm);
		bfd_session_publish(s, was, now_ns);
	}
	s->verdict_ns = 0;
	s->recheck_ns = 0;
}

static void bfd_session_log_packet(const struct bfd_session *s,
				   const char *verb,
				   const struct bfd_packet *pkt)
{
	bfd_log(s, DEBUG, "%s %s%s%s, tx %u us, rx %u us, multiplier %u", verb,
		bfd_state_names[pkt->state],
		pkt->flags & BFD_F_POLL ? " poll" : "",
		pkt->flags & BFD_F_FINAL ? " final" : "", pkt->tx_us,
		pkt->rx_us, pkt->multiplier);
}

/* The settings, as far as the namespace and the route allow them. */
static struct bfd_config bfd_session_config(const struct bfd_session *s)
{
	struct bfd_config config = s->settings.protocol;

	config.target = s->path.target;
	config.admin_up &= READ_ONCE(s->table->admin_up);
	config.force_down |= READ_ONCE(s->table->force_down);
	if (!s->route.forwards)
		config.echo_rx_us = 0;
	/* Without a route they count as lost; without an address, as unasked. */
	if (!s->route.error && ipv6_addr_any(&s->route.echo_local))
		config.echo_tx_us = 0;
	return config;
}

static void bfd_session_apply(struct bfd_session *s, u64 now_ns)
{
	struct bfd_config config = bfd_session_config(s);
	u8 was = s->fsm.state;

	bfd_fsm_configure(&s->fsm, &config);
	bfd_session_publish(s, was, now_ns);
}

/* An early due time leaves a narrow window, which takes a wake-up of its own.
 * In a crowd we draw a late one, and the others' wake-ups bring it forward.
 */
static u16 bfd_session_jitter(const struct bfd_session *s, u64 now_ns)
{
	u16 random = get_random_u16();

	if (bfd_timer_is_crowded(&s->timer, now_ns))
		return U16_MAX - random / 3;
	return random;
}

/* Sign and send, with the session's lock dropped for the latter. Bottom halves
 * are off.
 */
static int bfd_session_send(struct bfd_session *s, const struct bfd_packet *pkt)
	__must_hold(&s->lock)
{
	struct bfd_datagram out = bfd_tx_datagram(s, s->fsm.config.looped);
	struct bfd_frame frame __uninitialized;
	int err = 0;

	bfd_packet_build(&frame.head, pkt);
	if (s->auth) {
		memset(&frame.auth, 0, sizeof(frame.auth));
		err = bfd_auth_sign(s->auth, &frame);
	}
	out.data = &frame;
	out.len = frame.head.length;
	out.padded_len = s->settings.pdu_size;

	spin_unlock(&s->lock);
	err = err ?: bfd_tx_send(s, &out);
	if (out.len > sizeof(frame.head))
		memzero_explicit(&frame, sizeof(frame));
	bfd_session_log_packet(s, err ? "could not send" : "sent", pkt);
	spin_lock(&s->lock);
	return err;
}

static void bfd_session_send_echo(struct bfd_session *s,
				  const struct bfd_wire_echo *wire)
	__must_hold(&s->lock)
{
	struct bfd_datagram out = bfd_tx_datagram(s, true);
	u64 now_ns;
	int err;

	out.data = wire;
	out.len = sizeof(*wire);
	spin_unlock(&s->lock);
	err = bfd_tx_send(s, &out);
	spin_lock(&s->lock);

	now_ns = ktime_get_ns();
	bfd_echo_sent(&s->fsm, now_ns, bfd_session_jitter(s, now_ns));
	if (err)
		s->counters.tx_errors++;
	else
		s->counters.echo_tx_packets++;
}

static void bfd_session_count_run(const struct bfd_session *s, u64 now_ns)
{
	u64 late_ns = now_ns - min(bfd_timer_due_ns(&s->timer), now_ns);
	unsigned long late_us = div_u64(late_ns, NSEC_PER_USEC);
	unsigned int step = 0;

	while (step < BFD_LATENESS_STEPS - 1 && late_us > BFD_LATENESS_FIRST_US
								  << step)
		step++;
	this_cpu_inc(s->table->stats->runs[step]);
	this_cpu_add(s->table->stats->late_us[step], late_us);
}

/* The engine's callback. */
void bfd_session_run(struct bfd_timer *timer, u64 batch_ns)
{
	struct bfd_session *s = container_of(timer, struct bfd_session, timer);
	bool rerouted = bfd_route_update(s, max(batch_ns, s->route.found_ns));
	struct bfd_wire_echo echo;
	struct bfd_packet pkt;
	u64 now_ns;

	spin_lock(&s->lock);
	now_ns = ktime_get_ns();
	s->ran_ns = now_ns;
	bfd_session_count_run(s, now_ns);
	if (rerouted)
		bfd_session_apply(s, now_ns);
	bfd_session_detect(s, now_ns);

	if (bfd_fsm_transmit(&s->fsm, &pkt, now_ns)) {
		s->trouble.tx_error = bfd_session_send(s, &pkt);
		now_ns = ktime_get_ns();
		bfd_fsm_sent(&s->fsm, &pkt, now_ns,
			     bfd_session_jitter(s, now_ns));
		if (s->trouble.tx_error)
			s->counters.tx_errors++;
		else
			s->counters.tx_packets++;
	}
	if (s->fsm.echo.interval_us &&
	    bfd_echo_transmit(&s->fsm, &echo, now_ns))
		bfd_session_send_echo(s, &echo);

	bfd_timer_arm(timer, bfd_session_window(s, now_ns), now_ns);
	spin_unlock(&s->lock);
}

/* RFC 5881 3: a session is bound to one link and one IP version. The source
 * address is free to change once the discriminator is known (RFC 5881 6).
 */
static bool bfd_session_on_path(const struct bfd_session *s,
				const struct bfd_origin *from)
{
	if (bfd_path_is_ipv6(&s->path) != bfd_path_is_ipv6(&from->path) ||
	    s->path.kind != from->path.kind ||
	    memcmp(s->path.vrf, from->path.vrf, IFNAMSIZ))
		return false;
	if (s->path.ifname[0])
		return !memcmp(s->path.ifname, from->path.ifname, IFNAMSIZ);
	return bfd_path_is_routed(&s->path) ||
	       s->route.ifindex == from->dev->ifindex;
}

static int bfd_session_admit(struct bfd_session *s,
			     const struct bfd_packet *pkt,
			     const struct bfd_frame *frame,
			     const struct bfd_origin *from, u64 now_ns)
{
	u64 silence_ns = now_ns - s->fsm.last_rx_ns;
	int reason;

	if (!bfd_session_on_path(s, from))
		return KFE_BFD_DISCARD_WRONG_PATH;
	/* A second session of the peer's, to another address of ours. */
	if (!pkt->your_discr && s->fsm.state == KFE_BFD_STATE_UP &&
	    pkt->my_discr != s->fsm.remote.discr &&
	    !ipv6_addr_equal(&from->path.local, &s->route.local))
		return KFE_BFD_DISCARD_WRONG_PATH;
	/* No routing has found that a micro-BFD packet is for this host. */
	if (s->member && !ipv6_addr_equal(&from->path.local, &s->route.local))
		return KFE_BFD_DISCARD_WRONG_PATH;
	/* RFC 8200 8.1 */
	if (from->unchecked && !s->settings.zero_checksum)
		return KFE_BFD_DISCARD_ZERO_CHECKSUM;
	/* RFC 5881 5; and RFC 9747 2, where exactly one hop has forwarded it. */
	if (from->ttl < s->settings.min_ttl ||
	    (s->fsm.config.looped && from->ttl == BFD_TTL))
		return KFE_BFD_DISCARD_BAD_TTL;

	if (!s->auth && !(pkt->flags & BFD_F_AUTH))
		return 0;
	reason = bfd_auth_check(s->auth, pkt, frame);
	if (reason)
		return reason;
	/* RFC 5880 6.8.1: the peer may have restarted. */
	if (silence_ns > 2 * NSEC_PER_USEC * bfd_fsm_detect_us(&s->fsm))
		s->auth->rx_known = false;
	return bfd_auth_advance(s->auth, frame,
				s->path.target || s->fsm.config.looped);
}

/* The peer was heard: a verdict that is no longer due is forgotten. */
static void bfd_session_reprieve(struct bfd_session *s, u64 now_ns)
{
	if (s->verdict_ns && now_ns < bfd_fsm_deadline_ns(&s->fsm)) {
		s->verdict_ns = 0;
		s->recheck_ns = 0;
	}
}

/**
 * bfd_session_receive() - take a packet that selected this session, in softirq
 * @s: the session, under RCU
 * @pkt: the packet
 * @frame: its bytes
 * @from: where it came from
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_session_receive(struct bfd_session *s, const struct bfd_packet *pkt,
			const struct bfd_frame *frame,
			const struct bfd_origin *from)
{
	bool repeat, peer_changed = false;
	u64 now_ns;
	int reason;
	u8 was;

	lockdep_assert_in_softirq();

	spin_lock(&s->lock);
	if (unlikely(s->dead)) {
		spin_unlock(&s->lock);
		return KFE_BFD_DISCARD_NO_SESSION;
	}

	now_ns = ktime_get_ns();
	was = s->fsm.state;
	reason = bfd_session_admit(s, pkt, frame, from, now_ns);
	repeat = !reason && !s->verdict_ns &&
		 bfd_fsm_receive_repeat(&s->fsm, pkt, now_ns);
	if (!reason && !repeat) {
		peer_changed = bfd_fsm_peer_changes(&s->fsm, pkt);
		reason = bfd_fsm_receive(&s->fsm, pkt, now_ns);
	}
	s->trouble.discard = reason;
	if (reason) {
		s->counters.rx_discards++;
		s->trouble.discard_ns = now_ns;
	} else {
		s->counters.rx_packets++;
		bfd_session_reprieve(s, now_ns);
		bfd_session_log_packet(s, "received", pkt);
		if (peer_changed && was == KFE_BFD_STATE_UP &&
		    s->fsm.state == was)
			bfd_report_notify(s, KFE_CMD_BFD_PEER_NTF);
	}
	if (!repeat) {
		bfd_session_publish(s, was, now_ns);
		bfd_session_hasten(s, now_ns);
	}
	spin_unlock(&s->lock);
	return reason;
}

/* As bfd_session_receive(), for an echo that has come back. */
int bfd_session_receive_echo(struct bfd_session *s,
			     const struct bfd_wire_echo *wire,
			     const struct bfd_origin *from)
{
	u64 now_ns = ktime_get_ns();
	int reason;

	lockdep_assert_in_softirq();

	spin_lock(&s->lock);
	if (s->dead || !bfd_session_on_path(s, from))
		reason = KFE_BFD_DISCARD_WRONG_PATH;
	else if (from->ttl < BFD_TTL - 1)
		reason = KFE_BFD_DISCARD_BAD_TTL;
	else
		reason = bfd_echo_receive(&s->fsm, wire, now_ns);

	if (reason) {
		s->counters.rx_discards++;
		s->counters.echo_discards++;
		s->trouble.echo_discard_ns = now_ns;
	} else {
		s->counters.echo_rx_packets++;
		bfd_session_reprieve(s, now_ns);
	}
	spin_unlock(&s->lock);
	return reason;
}

static void bfd_session_log_config(const struct bfd_session *s,
				   const char *verb)
{
	const struct bfd_config *config = &s->settings.protocol;

	bfd_log(s, INFO, "%s: tx %u us, rx %u us, multiplier %u, admin %s",
		verb, config->tx_us, config->rx_us, config->multiplier,
		config->admin_up ? "up" : "down");
}

/* @auth is the session's own to keep its keys; any other is taken. */
void bfd_session_configure(struct bfd_session *s,
			   const struct bfd_settings *settings,
			   struct bfd_auth *auth, u32 owners)
{
	struct bfd_auth *old_auth = s->auth;
	struct bfd_config config;
	u64 now_ns;
	u8 was;

	lockdep_assert_held(&s->table->lock);

	if (auth == old_auth && owners == s->owners &&
	    bfd_settings_equal(settings, &s->settings)) {
		spin_lock_bh(&s->lock);
		s->settings.own = settings->own;
		spin_unlock_bh(&s->lock);
		return;
	}

	spin_lock_bh(&s->lock);
	now_ns = ktime_get_ns();
	was = s->fsm.state;
	bfd_auth_continue(auth, old_auth);
	if (settings->damp_us != s->settings.damp_us)
		s->fsm.hold_ns = s->trouble.flaps = 0;
	s->auth = auth;
	s->owners = owners;
	s->settings = *settings;
	WRITE_ONCE(s->route.wants_echo, bfd_settings_use_echo(settings));

	config = bfd_session_config(s);
	bfd_fsm_configure(&s->fsm, &config);
	bfd_report_notify(s, KFE_CMD_BFD_SET_NTF);
	bfd_session_log_config(s, "changed");
	bfd_session_publish(s, was, now_ns);
	/* At once, for the route may have to be found anew. */
	bfd_timer_arm(&s->timer, (struct bfd_window){ now_ns, now_ns }, now_ns);
	spin_unlock_bh(&s->lock);

	if (auth != old_auth)
		bfd_auth_free(old_auth);
}

/* Follow a change of the namespace's switches. */
void bfd_session_refresh(struct bfd_session *s)
{
	u64 now_ns;

	spin_lock_bh(&s->lock);
	now_ns = ktime_get_ns();
	bfd_session_apply(s, now_ns);
	bfd_session_hasten(s, now_ns);
	spin_unlock_bh(&s->lock);
}

/* Returns 0, or -ENOTCONN if the session is not Up. */
int bfd_session_poll(struct bfd_session *s)
{
	int err = -ENOTCONN;

	spin_lock_bh(&s->lock);
	if (s->fsm.state == KFE_BFD_STATE_UP) {
		bfd_fsm_poll(&s->fsm);
		bfd_session_hasten(s, ktime_get_ns());
		err = 0;
	}
	spin_unlock_bh(&s->lock);
	return err;
}

/* The session is inert until bfd_session_start(). */
struct bfd_session *bfd_session_alloc(struct bfd_table *table,
				      const struct bfd_path *path,
				      const struct bfd_settings *settings)
{
	struct bfd_session *s = kmem_cache_zalloc(bfd_session_cache,
						  GFP_KERNEL);

	if (!s)
		return NULL;
	s->table = table;
	s->path = *path;
	s->settings = *settings;
	s->route.wants_echo = bfd_settings_use_echo(settings);
	s->dead = true;
	s->health = KFE_LFB_HEALTH_UNPROVEN;
	spin_lock_init(&s->lock);
	return s;
}

static void bfd_session_init_timer(struct bfd_session *s)
{
	bfd_timer_init(&s->timer,
		       (u64)s->settings.protocol.tx_us * NSEC_PER_USEC,
		       !kfe_net_is_confined(s->table->net));
}

/* It has its discriminator and its route. */
void bfd_session_start(struct bfd_session *s)
{
	struct bfd_config config;

	spin_lock_bh(&s->lock);
	bfd_session_init_timer(s);
	s->route.wants_echo = bfd_settings_use_echo(&s->settings);
	/* The route was found before there was a source port to hash. */
	s->route.found_ns = 0;
	config = bfd_session_config(s);
	bfd_fsm_init(&s->fsm, &config, s->discr);
	s->fsm.echo.tx_sequence = get_random_u32();
	s->prev_state = s->fsm.state;
	s->dead = false;
	s->created_ns = ktime_get_ns();
	s->changed_ns = s->created_ns;
	bfd_session_publish(s, s->prev_state, s->changed_ns);
	bfd_health_publish(s);
	bfd_report_notify(s, KFE_CMD_BFD_NEW_NTF);
	bfd_session_log_config(s, "created");
	bfd_session_hasten(s, s->changed_ns);
	spin_unlock_bh(&s->lock);
}

/* Shut out the receive path and the engine, unless @s has been Up. */
bool bfd_session_pause_if_new(struct bfd_session *s)
{
	bool new;

	spin_lock_bh(&s->lock);
	new = !s->counters.ups;
	s->dead = new;
	spin_unlock_bh(&s->lock);
	if (new)
		bfd_timer_kill(&s->timer);
	return new;
}

/* Its path has changed meanwhile. */
void bfd_session_resume(struct bfd_session *s)
{
	u64 now_ns = ktime_get_ns();

	bfd_route_release(s);
	bfd_route_update(s, now_ns);
	spin_lock_bh(&s->lock);
	bfd_session_init_timer(s);
	s->dead = false;
	bfd_session_apply(s, now_ns);
	bfd_report_notify(s, KFE_CMD_BFD_SET_NTF);
	bfd_session_hasten(s, now_ns);
	spin_unlock_bh(&s->lock);
}

/* RFC 5882 3.2: AdminDown tells the peer that the path has not failed. */
static void bfd_session_take_leave(struct bfd_session *s)
{
	struct bfd_fsm fsm = s->fsm;
	struct bfd_config config = fsm.config;
	struct bfd_packet pkt;

	/* A namespace that is being dismantled has no routes to rely on. */
	if (!fsm.remote.discr || !check_net(s->table->net))
		return;
	/* RFC 9468 2: one that has gone down sends no more. */
	if (s->owners == KFE_OWNER_UNSOLICITED && fsm.state != KFE_BFD_STATE_UP)
		return;

	config.admin_up = false;
	bfd_fsm_configure(&fsm, &config);
	fsm.send_now = true;
	if (!bfd_fsm_transmit(&fsm, &pkt, 0))
		return;
	pkt.flags &= BFD_F_INDEPENDENT;
	bfd_route_update(s, ktime_get_ns());
	spin_lock_bh(&s->lock);
	bfd_session_send(s, &pkt);
	spin_unlock_bh(&s->lock);
}

/* Shut out the receive path, then the engine; after that @s is ours alone. */
void bfd_session_stop(struct bfd_session *s)
{
	spin_lock_bh(&s->lock);
	s->dead = true;
	spin_unlock_bh(&s->lock);
	bfd_timer_kill(&s->timer);

	bfd_session_take_leave(s);

	spin_lock_bh(&s->lock);
	if (s->blocking)
		bfd_member_block(s->member, false);
	s->blocking = false;
	bfd_report_notify(s, KFE_CMD_BFD_DEL_NTF);
	spin_unlock_bh(&s->lock);
	bfd_log(s, INFO, "deleted");
}

static void bfd_session_free_rcu(struct rcu_head *rcu)
{
	kmem_cache_free(bfd_session_cache,
			container_of(rcu, struct bfd_session, rcu));
}

/* The receive path may still find @s, but stops at @s->dead. */
void bfd_session_free(struct bfd_session *s)
{
	bfd_route_release(s);
	bfd_auth_free(s->auth);
	call_rcu(&s->rcu, bfd_session_free_rcu);
}

/* kmalloc() would round a session up to 1 KiB. */
int bfd_session_cache_init(void)
{
	bfd_session_cache = kmem_cache_create("kfe_bfd_session",
					      sizeof(struct bfd_session), 0,
					      SLAB_ACCOUNT, NULL);
	return bfd_session_cache ? 0 : -ENOMEM;
}

void bfd_session_cache_exit(void)
{
	rcu_barrier();
	kmem_cache_destroy(bfd_session_cache);
}
