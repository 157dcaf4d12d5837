// SPDX-License-Identifier: GPL-2.0
/* Sessions and counters as netlink attributes, for replies and notifications. */
#include "report.h"

#include "log.h"
#include "netlink.h"

/* A peer that is not Up may send only once a second. */
#define BFD_DISCARD_MEMORY_NS (5ULL * NSEC_PER_SEC)

static int bfd_put_u64(struct sk_buff *skb, int type, u64 value)
{
	return nla_put_u64_64bit(skb, type, value, KFE_A_BFD_PAD);
}

static int bfd_put_age(struct sk_buff *skb, int type, u64 then_ns)
{
	return bfd_put_u64(skb, type,
			   div_u64(ktime_get_ns() - then_ns, NSEC_PER_USEC));
}

static int bfd_put_addr(struct sk_buff *skb, int ipv4_type, int ipv6_type,
			const struct in6_addr *addr)
{
	if (ipv6_addr_any(addr))
		return 0;
	if (ipv6_addr_v4mapped(addr))
		return nla_put_in_addr(skb, ipv4_type, bfd_addr_ipv4(addr));
	return nla_put_in6_addr(skb, ipv6_type, addr);
}

static bool bfd_put_name(struct sk_buff *skb, int type, const char *name)
{
	return name[0] && nla_put_string(skb, type, name);
}

static bool bfd_put_flag(struct sk_buff *skb, int type, bool flag)
{
	return flag && nla_put_flag(skb, type);
}

/* All but the secrets. Returns true if there is no room. */
static bool bfd_put_keys(struct sk_buff *skb, const struct bfd_auth *auth)
{
	u8 ids[KFE_BFD_MAX_KEYS];
	unsigned int i;

	if (!auth)
		return nla_put_u32(skb, KFE_A_BFD_AUTH_TYPE, KFE_BFD_AUTH_NONE);
	for (i = 0; i < auth->key_count; i++)
		ids[i] = auth->keys[i].id;
	return nla_put_u32(skb, KFE_A_BFD_AUTH_TYPE, auth->type) ||
	       nla_put_u32(skb, KFE_A_BFD_KEY_ID, auth->tx_key_id) ||
	       nla_put(skb, KFE_A_BFD_KEY_IDS, auth->key_count, ids);
}

static bool bfd_put_config(struct sk_buff *skb, const struct bfd_session *s)
{
	return nla_put_u32(skb, KFE_A_BFD_ID, s->id) ||
	       bfd_put_name(skb, KFE_A_BFD_NAME, s->name) ||
	       nla_put_u32(skb, KFE_A_BFD_KIND, s->path.kind) ||
	       bfd_put_addr(skb, KFE_A_BFD_PEER_IPV4, KFE_A_BFD_PEER_IPV6,
			    &s->path.peer) ||
	       bfd_put_addr(skb, KFE_A_BFD_LOCAL_IPV4, KFE_A_BFD_LOCAL_IPV6,
			    &s->path.local) ||
	       bfd_put_name(skb, KFE_A_BFD_IFNAME, s->path.ifname) ||
	       (s->path.target &&
		nla_put_u32(skb, KFE_A_BFD_TARGET_DISCR, s->path.target)) ||
	       bfd_put_name(skb, KFE_A_BFD_VRF, s->path.vrf) ||
	       nla_put_u32(skb, KFE_A_BFD_OWNERS, s->owners) ||
	       bfd_settings_put(skb, &s->settings) ||
	       bfd_put_addr(skb, KFE_A_BFD_ECHO_SOURCE_IPV4,
			    KFE_A_BFD_ECHO_SOURCE_IPV6,
			    &s->settings.echo_source) ||
	       bfd_put_keys(skb, s->auth);
}

static u32 bfd_reason_of_error(int err)
{
	switch (err) {
	case -ENODEV:
		return KFE_BFD_REASON_NO_INTERFACE;
	case -ENETDOWN:
		return KFE_BFD_REASON_INTERFACE_DOWN;
	case -EADDRNOTAVAIL:
		return KFE_BFD_REASON_NO_LOCAL_ADDRESS;
	case -ENETUNREACH:
		return KFE_BFD_REASON_NO_ROUTE;
	case -ENOLINK:
		return KFE_BFD_REASON_NOT_A_MEMBER;
	case -EMSGSIZE:
		return KFE_BFD_REASON_TOO_BIG;
	default:
		return KFE_BFD_REASON_CANNOT_SEND;
	}
}

static u32 bfd_reason_of_discard(u8 discard)
{
	if (discard == KFE_BFD_DISCARD_BAD_TTL)
		return KFE_BFD_REASON_WRONG_TTL;
	if (discard == KFE_BFD_DISCARD_WRONG_PATH ||
	    discard == KFE_BFD_DISCARD_WRONG_ROLE)
		return KFE_BFD_REASON_WRONG_PATH;
	if (discard == KFE_BFD_DISCARD_BAD_VERSION)
		return KFE_BFD_REASON_WRONG_VERSION;
	if (discard == KFE_BFD_DISCARD_ZERO_CHECKSUM)
		return KFE_BFD_REASON_ZERO_CHECKSUM;
	return KFE_BFD_REASON_AUTH_MISMATCH;
}

static u32 bfd_reason(const struct bfd_session *s, u64 now_ns)
{
	const struct bfd_trouble *trouble = &s->trouble;

	if (s->fsm.state == KFE_BFD_STATE_ADMIN_DOWN)
		return KFE_BFD_REASON_ADMIN_DOWN;
	if (s->fsm.config.force_down)
		return KFE_BFD_REASON_FORCED_DOWN;
	if (s->route.error)
		return bfd_reason_of_error(s->route.error);
	/* One that has stopped sending would keep its last error for ever. */
	if (trouble->tx_error && bfd_fsm_tx_window(&s->fsm).due_ns != BFD_NEVER)
		return bfd_reason_of_error(trouble->tx_error);
	if (now_ns < s->fsm.hold_ns)
		return KFE_BFD_REASON_DAMPED;
	if (trouble->discard &&
	    trouble->discard != KFE_BFD_DISCARD_ADMIN_DOWN &&
	    trouble->discard != KFE_BFD_DISCARD_NOT_HEARD &&
	    now_ns - trouble->discard_ns < BFD_DISCARD_MEMORY_NS)
		return bfd_reason_of_discard(trouble->discard);
	if (!s->fsm.remote.discr)
		return KFE_BFD_REASON_NOTHING_HEARD;
	if (s->fsm.remote.state == KFE_BFD_STATE_ADMIN_DOWN)
		return KFE_BFD_REASON_PEER_ADMIN_DOWN;
	return KFE_BFD_REASON_PEER_NOT_HEARING;
}

static bool bfd_put_trouble(struct sk_buff *skb, const struct bfd_session *s)
{
	u64 now_ns = ktime_get_ns();

	if (s->fsm.state == KFE_BFD_STATE_UP)
		return false;
	return nla_put_u32(skb, KFE_A_BFD_REASON, bfd_reason(s, now_ns)) ||
	       (now_ns < s->fsm.hold_ns &&
		bfd_put_u64(skb, KFE_A_BFD_HOLD_US,
			    div_u64(s->fsm.hold_ns - now_ns, NSEC_PER_USEC)));
}

static bool bfd_put_history(struct sk_buff *skb, const struct bfd_session *s)
{
	const struct bfd_transition *t;
	struct nlattr *nest;

	for (t = s->history; t < s->history + BFD_HISTORY && t->time_us; t++) {
		u64 age_us = ktime_to_us(ktime_get()) - t->time_us;

		nest = nla_nest_start(skb, KFE_A_BFD_TRANSITION);
		if (!nest ||
		    nla_put_u64_64bit(skb, KFE_A_BFD_TRANSITION_AGE_US, age_us,
				      KFE_A_BFD_TRANSITION_PAD) ||
		    nla_put_u32(skb, KFE_A_BFD_TRANSITION_STATE, t->state) ||
		    nla_put_u32(skb, KFE_A_BFD_TRANSITION_DIAG, t->diag) ||
		    nla_put_u32(skb, KFE_A_BFD_TRANSITION_REMOTE_STATE,
				t->remote_state))
			return true;
		nla_nest_end(skb, nest);
	}
	return false;
}

static bool bfd_put_state(struct sk_buff *skb, const struct bfd_session *s)
{
	const struct bfd_fsm *fsm = &s->fsm;

	return nla_put_u32(skb, KFE_A_BFD_STATE, fsm->state) ||
	       nla_put_u32(skb, KFE_A_BFD_PREV_STATE, s->prev_state) ||
	       nla_put_u32(skb, KFE_A_BFD_DIAG, fsm->diag) ||
	       nla_put_u32(skb, KFE_A_BFD_LOCAL_DISCR, fsm->local_discr) ||
	       nla_put_u32(skb, KFE_A_BFD_ACTUAL_TX_US,
			   bfd_fsm_tx_interval_us(fsm)) ||
	       bfd_put_u64(skb, KFE_A_BFD_DETECT_US, bfd_fsm_detect_us(fsm)) ||
	       bfd_put_flag(skb, KFE_A_BFD_HEARD,
			    bfd_state_hears(fsm->state)) ||
	       bfd_put_flag(skb, KFE_A_BFD_BLOCKING, s->blocking) ||
	       bfd_put_flag(skb, KFE_A_BFD_POLLING, bfd_fsm_polling(fsm)) ||
	       bfd_put_flag(skb, KFE_A_BFD_DEMANDING, fsm->active_demand) ||
	       nla_put_u32(skb, KFE_A_BFD_ACTUAL_ECHO_US,
			   fsm->echo.interval_us) ||
	       bfd_put_age(skb, KFE_A_BFD_STATE_AGE_US, s->changed_ns) ||
	       (fsm->last_rx_ns &&
		bfd_put_age(skb, KFE_A_BFD_SILENCE_US, fsm->last_rx_ns));
}

static bool bfd_put_remote(struct sk_buff *skb, const struct bfd_fsm *fsm)
{
	return nla_put_u32(skb, KFE_A_BFD_REMOTE_STATE, fsm->remote.state) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_DIAG, fsm->remote.diag) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_DISCR, fsm->remote.discr) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_TX_US, fsm->remote.tx_us) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_RX_US, fsm->remote.rx_us) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_ECHO_RX_US,
			   fsm->remote.echo_us) ||
	       bfd_put_flag(skb, KFE_A_BFD_REMOTE_DEMAND, fsm->remote.demand) ||
	       bfd_put_flag(skb, KFE_A_BFD_REMOTE_INDEPENDENT,
			    fsm->remote.independent) ||
	       nla_put_u32(skb, KFE_A_BFD_REMOTE_MULTIPLIER,
			   fsm->remote.multiplier);
}

static bool bfd_put_route(struct sk_buff *skb, const struct bfd_session *s)
{
	char name[IFNAMSIZ] = "";
	struct net_device *dev;

	rcu_read_lock();
	dev = dev_get_by_index_rcu(s->table->net, s->route.ifindex);
	if (dev)
		strscpy(name, dev->name, sizeof(name));
	rcu_read_unlock();

	if (name[0] &&
	    (nla_put_u32(skb, KFE_A_BFD_ROUTE_IFINDEX, s->route.ifindex) ||
	     nla_put_string(skb, KFE_A_BFD_ROUTE_IFNAME, name)))
		return true;
	return bfd_put_addr(skb, KFE_A_BFD_ROUTE_LOCAL_IPV4,
			    KFE_A_BFD_ROUTE_LOCAL_IPV6, &s->route.local);
}

static bool bfd_put_counters(struct sk_buff *skb, const struct bfd_counters *c)
{
	return bfd_put_u64(skb, KFE_A_BFD_RX_PACKETS, c->rx_packets) ||
	       bfd_put_u64(skb, KFE_A_BFD_RX_DISCARDS, c->rx_discards) ||
	       bfd_put_u64(skb, KFE_A_BFD_TX_PACKETS, c->tx_packets) ||
	       bfd_put_u64(skb, KFE_A_BFD_TX_ERRORS, c->tx_errors) ||
	       bfd_put_u64(skb, KFE_A_BFD_ECHO_TX_PACKETS,
			   c->echo_tx_packets) ||
	       bfd_put_u64(skb, KFE_A_BFD_ECHO_RX_PACKETS,
			   c->echo_rx_packets) ||
	       bfd_put_u64(skb, KFE_A_BFD_ECHO_DISCARDS, c->echo_discards) ||
	       bfd_put_u64(skb, KFE_A_BFD_UPS, c->ups) ||
	       bfd_put_u64(skb, KFE_A_BFD_DOWNS, c->downs);
}

static bool bfd_put_time(struct sk_buff *skb, int type, u64 then_ns)
{
	return then_ns &&
	       bfd_put_u64(skb, type, div_u64(then_ns, NSEC_PER_USEC));
}

static bool bfd_put_times(struct sk_buff *skb, const struct bfd_session *s)
{
	return bfd_put_time(skb, KFE_A_BFD_CREATED_AT_US, s->created_ns) ||
	       bfd_put_time(skb, KFE_A_BFD_DISCARD_AT_US,
			    s->trouble.discard_ns) ||
	       bfd_put_time(skb, KFE_A_BFD_ECHO_DISCARD_AT_US,
			    s->trouble.echo_discard_ns) ||
	       (s->counters.ups &&
		bfd_put_u64(skb, KFE_A_BFD_UP_AT_US, s->last_up.time_us)) ||
	       (s->counters.downs &&
		(bfd_put_u64(skb, KFE_A_BFD_DOWN_AT_US, s->last_down.time_us) ||
		 nla_put_u32(skb, KFE_A_BFD_DOWN_DIAG, s->last_down.diag)));
}

/* Where a session that has not started would run. Returns true without room. */
bool bfd_report_path(struct sk_buff *skb, const struct bfd_session *s)
{
	return bfd_put_name(skb, KFE_A_BFD_VRF, s->path.vrf) ||
	       bfd_put_route(skb, s);
}

int bfd_report_session(struct sk_buff *skb, const struct bfd_session *s)
{
	lockdep_assert_held(&s->lock);

	if (bfd_put_config(skb, s) || bfd_put_state(skb, s) ||
	    bfd_put_remote(skb, &s->fsm) ||
	    nla_put_u32(skb, KFE_A_BFD_SOURCE_PORT, s->source_port) ||
	    bfd_put_route(skb, s) || bfd_put_counters(skb, &s->counters) ||
	    bfd_put_trouble(skb, s) || bfd_put_history(skb, s) ||
	    bfd_put_times(skb, s) ||
	    bfd_put_flag(skb, KFE_A_BFD_UNLOADING,
			 s->dead && READ_ONCE(bfd_table_closed)))
		return -EMSGSIZE;
	return 0;
}

static u64 bfd_sum(const unsigned long __percpu *counter)
{
	unsigned int cpu;
	u64 sum = 0;

	for_each_possible_cpu(cpu)
		sum += READ_ONCE(*per_cpu_ptr(counter, cpu));
	return sum;
}

static bool bfd_put_lateness(struct sk_buff *skb, const struct bfd_table *table,
			     unsigned int step)
{
	struct nlattr *nest = nla_nest_start(skb, KFE_A_BFD_STATS_LATENESS);

	if (!nest ||
	    (step < BFD_LATENESS_STEPS - 1 &&
	     nla_put_u32(skb, KFE_A_LATENESS_LIMIT_US,
			 BFD_LATENESS_FIRST_US << step)) ||
	    nla_put_u64_64bit(skb, KFE_A_LATENESS_RUNS,
			      bfd_sum(&table->stats->runs[step]),
			      KFE_A_LATENESS_PAD) ||
	    nla_put_u64_64bit(skb, KFE_A_LATENESS_SUM_US,
			      bfd_sum(&table->stats->late_us[step]),
			      KFE_A_LATENESS_PAD))
		return true;
	nla_nest_end(skb, nest);
	return false;
}

int bfd_report_stats(struct sk_buff *skb, const struct bfd_table *table)
{
	struct nlattr *nest;
	u32 reason, step;

	lockdep_assert_held(&table->lock);

	if (nla_put_u32(skb, KFE_A_BFD_STATS_SESSIONS, table->count) ||
	    nla_put_u32(skb, KFE_A_BFD_STATS_ADMIN_UP, table->admin_up) ||
	    nla_put_u32(skb, KFE_A_BFD_STATS_FORCE_DOWN, table->force_down))
		return -EMSGSIZE;

	for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++) {
		nest = nla_nest_start(skb, KFE_A_BFD_STATS_DISCARD);
		if (!nest || nla_put_u32(skb, KFE_A_COUNTER_REASON, reason) ||
		    nla_put_u64_64bit(skb, KFE_A_COUNTER_PACKETS,
				      bfd_sum(&table->stats->discards[reason]),
				      KFE_A_COUNTER_PAD))
			return -EMSGSIZE;
		nla_nest_end(skb, nest);
	}
	for (step = 0; step < BFD_LATENESS_STEPS; step++)
		if (bfd_put_lateness(skb, table, step))
			return -EMSGSIZE;
	return 0;
}

/* The session's lock keeps its notifications in the order of events. */
void bfd_report_notify(const struct bfd_session *s, u8 cmd)
{
	struct net *net = s->table->net;
	struct sk_buff *skb;
	void *header;

	if (!genl_has_listeners(&kfe_nl_family, net, KFE_NLGRP_BFD))
		return;

	skb = genlmsg_new(BFD_REPORT_SIZE, GFP_ATOMIC | __GFP_NOWARN);
	if (!skb)
		goto lost;
	header = genlmsg_put(skb, 0, 0, &kfe_nl_family, 0, cmd);
	if (!header || bfd_report_session(skb, s))
		goto lost;
	genlmsg_end(skb, header);
	genlmsg_multicast_netns(&kfe_nl_family, net, skb, 0, KFE_NLGRP_BFD,
				GFP_ATOMIC);
	return;

lost:
	nlmsg_free(skb);
	/* Listeners learn that they must read the state again. */
	genl_set_err(&kfe_nl_family, net, 0, KFE_NLGRP_BFD, -ENOBUFS);
	kfe_log(netlink, WARNING, "no memory for a notification");
}
