// SPDX-License-Identifier: GPL-2.0
/* A session's way out: keeping its route current, and sending by it. */
#include "send.h"

#include "bfd/net/bond.h"
#include "table.h"

static noinline_for_stack void bfd_route_renew(struct bfd_session *s,
					       u64 now_ns)
{
	struct bfd_route route = {
		.found_ns = now_ns,
		.for_echo = READ_ONCE(s->route.wants_echo),
	};
	struct bfd_route_query query = { s->table->net, &s->path,
					 s->source_port };
	struct dst_entry *old = s->route.dst;

	rcu_read_lock();
	route.error = bfd_route_find(&query, &route);
	rcu_read_unlock();

	if (route.error) {
		dst_release(route.dst);
		route = (struct bfd_route){ .ifindex = route.ifindex,
					    .error = route.error };
	}
	spin_lock_bh(&s->lock);
	route.wants_echo = s->route.wants_echo;
	s->route = route;
	spin_unlock_bh(&s->lock);
	dst_release(old);

	if (s->port)
		bfd_port_follow_vrf(s->port);
}

/**
 * bfd_route_update() - make @s->route current
 * @s: a session for which the caller alone may send
 * @now_ns: the time
 *
 * Return: true if the route was looked up anew.
 */
bool bfd_route_update(struct bfd_session *s, u64 now_ns)
{
	struct bfd_route *route = &s->route;
	bool good;

	rcu_read_lock();
	good = route->dst && now_ns - route->found_ns < BFD_ROUTE_MAX_AGE_NS &&
	       route->for_echo == READ_ONCE(route->wants_echo) &&
	       dst_check(route->dst, route->cookie);
	rcu_read_unlock();
	if (!good)
		bfd_route_renew(s, now_ns);
	return !good;
}

void bfd_route_release(struct bfd_session *s)
{
	dst_release(s->route.dst);
	s->route.dst = NULL;
}

/* All but the payload. An echo goes to our own address, RFC 5881 4. */
struct bfd_datagram bfd_tx_datagram(const struct bfd_session *s, bool echo)
{
	struct bfd_datagram out = {
		.source = s->route.local,
		.destination = s->path.peer,
		.source_port = s->source_port,
		.port = bfd_path_port(&s->path),
		.dscp = s->settings.dscp,
	};

	lockdep_assert_held(&s->lock);

	if (echo) {
		out.source = s->settings.echo_source;
		out.destination = s->route.echo_local;
		out.port = BFD_ECHO_PORT;
	}
	if (ipv6_addr_any(&out.source))
		out.source = out.destination;
	return out;
}

/* The caller alone may send for @s, and holds no spinlock. */
int bfd_tx_send(struct bfd_session *s, const struct bfd_datagram *out)
{
	int err;

	if (s->route.error)
		return s->route.error;
	if (out->port == BFD_ECHO_PORT && !s->route.for_echo)
		return -EAGAIN;
	if (!s->member)
		return bfd_tx_route(s->table->net, s->route.dst, out);

	rcu_read_lock();
	err = bfd_tx_member(READ_ONCE(s->member->dev), out);
	rcu_read_unlock();
	return err;
}
