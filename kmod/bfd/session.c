// SPDX-License-Identifier: GPL-2.0
/* A session's life: joins the state machine to the clock, the wire and the
 * listeners.
 */
#include <linux/inet.h>
#include <linux/random.h>
#include <linux/slab.h>

#include "drain.h"
#include "log.h"
#include "report.h"
#include "session.h"
#include "table.h"
#include "tx.h"

#define BFD_DRAIN_RECHECK_NS (200 * NSEC_PER_USEC)
/* A CPU that never answers must not hide a dead link. */
#define BFD_DRAIN_LIMIT_NS (50 * NSEC_PER_MSEC)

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

static const char *const bfd_state_names[] = {
	[KFE_BFD_STATE_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_STATE_DOWN] = "down",
	[KFE_BFD_STATE_INIT] = "init",
	[KFE_BFD_STATE_UP] = "up",
};

/* Every change of state passes through here. */
static void bfd_session_publish(struct bfd_session *s, u8 was, u64 now_ns)
{
	u8 state = s->fsm.state;

	lockdep_assert_held(&s->lock);

	if (state == was)
		return;
	s->prev_state = was;
	s->changed_ns = now_ns;
	s->counters.ups += state == KFE_BFD_STATE_UP;
	s->counters.downs += was == KFE_BFD_STATE_UP;
	bfd_report_notify(s, KFE_CMD_BFD_STATE_NTF);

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

	/* Nothing is queued in the past, where it could starve the rest. */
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
		bfd_timer_arm(&s->timer, when);
}

/* Is the peer silent, or have we only failed to listen? */
static bool bfd_session_silence_counts(struct bfd_session *s, u64 late_ns,
				       u64 now_ns)
{
	u64 interval_ns = (u64)bfd_fsm_rx_interval_us(&s->fsm) * NSEC_PER_USEC;

	/* What held us up may have held up its packets just as long. */
	if (!s->verdict_ns)
		s->verdict_ns = now_ns + min(late_ns, interval_ns);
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
		if ((was == KFE_BFD_STATE_INIT || was == KFE_BFD_STATE_UP) &&
		    !bfd_session_silence_counts(s, now_ns - deadline_ns,
						now_ns))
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

/* The engine's callback. */
void bfd_session_run(struct bfd_timer *timer)
{
	struct bfd_session *s = container_of(timer, struct bfd_session, timer);
	struct bfd_packet pkt;
	u64 now_ns;
	int err;

	spin_lock_bh(&s->lock);
	now_ns = ktime_get_ns();
	bfd_session_detect(s, now_ns);

	if (bfd_fsm_transmit(&s->fsm, &pkt, now_ns)) {
		spin_unlock_bh(&s->lock);
		err = bfd_tx_send(s, &pkt, now_ns);
		bfd_session_log_packet(s, err ? "could not send" : "sent",
				       &pkt);
		spin_lock_bh(&s->lock);

		now_ns = ktime_get_ns();
		bfd_fsm_sent(&s->fsm, &pkt, now_ns, get_random_u16());
		if (err)
			s->counters.tx_errors++;
		else
			s->counters.tx_packets++;
	}

	bfd_timer_arm(timer, bfd_session_window(s, now_ns));
	spin_unlock_bh(&s->lock);
}

/**
 * bfd_session_receive() - take a packet that selected this session, in softirq
 * @s: the session, under RCU
 * @pkt: the packet
 * @reason: nonzero if the caller has found a reason to discard it
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_session_receive(struct bfd_session *s, const struct bfd_packet *pkt,
			int reason)
{
	u64 now_ns;
	u8 was;

	spin_lock(&s->lock);
	if (unlikely(s->dead)) {
		spin_unlock(&s->lock);
		return KFE_BFD_DISCARD_NO_SESSION;
	}

	now_ns = ktime_get_ns();
	was = s->fsm.state;
	if (!reason)
		reason = bfd_fsm_receive(&s->fsm, pkt, now_ns);
	if (reason) {
		s->counters.rx_discards++;
	} else {
		s->counters.rx_packets++;
		s->verdict_ns = 0;
		s->recheck_ns = 0;
		bfd_session_log_packet(s, "received", pkt);
	}
	bfd_session_publish(s, was, now_ns);
	bfd_session_hasten(s, now_ns);
	spin_unlock(&s->lock);
	return reason;
}

static void bfd_session_log_config(const struct bfd_session *s,
				   const char *verb)
{
	const struct bfd_config *config = &s->fsm.config;

	bfd_log(s, INFO, "%s: tx %u us, rx %u us, multiplier %u, admin %s",
		verb, config->tx_us, config->rx_us, config->multiplier,
		config->admin_up ? "up" : "down");
}

void bfd_session_configure(struct bfd_session *s,
			   const struct bfd_config *config)
{
	const struct bfd_config *old = &s->fsm.config;
	u64 now_ns;
	u8 was;

	lockdep_assert_held(&s->table->lock);

	if (old->tx_us == config->tx_us && old->rx_us == config->rx_us &&
	    old->multiplier == config->multiplier &&
	    old->admin_up == config->admin_up)
		return;

	spin_lock_bh(&s->lock);
	now_ns = ktime_get_ns();
	was = s->fsm.state;
	bfd_fsm_configure(&s->fsm, config);
	bfd_report_notify(s, KFE_CMD_BFD_SET_NTF);
	bfd_session_log_config(s, "changed");
	bfd_session_publish(s, was, now_ns);
	bfd_session_hasten(s, now_ns);
	spin_unlock_bh(&s->lock);
}

/* The session is inert until bfd_session_start(). */
struct bfd_session *bfd_session_alloc(struct bfd_table *table,
				      const struct bfd_path *path,
				      const struct bfd_config *config)
{
	struct bfd_session *s = kzalloc(sizeof(*s), GFP_KERNEL_ACCOUNT);

	if (!s)
		return NULL;
	s->table = table;
	s->path = *path;
	s->dead = true;
	spin_lock_init(&s->lock);
	bfd_fsm_init(&s->fsm, config, 0);
	s->prev_state = s->fsm.state;
	bfd_timer_init(&s->timer);
	return s;
}

void bfd_session_start(struct bfd_session *s)
{
	spin_lock_bh(&s->lock);
	s->dead = false;
	s->changed_ns = ktime_get_ns();
	bfd_report_notify(s, KFE_CMD_BFD_NEW_NTF);
	bfd_session_log_config(s, "created");
	bfd_session_hasten(s, s->changed_ns);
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

	config.admin_up = false;
	bfd_fsm_configure(&fsm, &config);
	fsm.send_now = true;
	bfd_fsm_transmit(&fsm, &pkt, 0);
	pkt.flags = 0;
	bfd_tx_send(s, &pkt, ktime_get_ns());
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
	bfd_report_notify(s, KFE_CMD_BFD_DEL_NTF);
	spin_unlock_bh(&s->lock);
	bfd_log(s, INFO, "deleted");
}

void bfd_session_free(struct bfd_session *s)
{
	bfd_route_release(s);
	kfree_rcu(s, rcu);
}
