// SPDX-License-Identifier: GPL-2.0
/* Packets that no session has: which listener takes them, and on what terms. */
#include "listener.h"

#include <linux/inetdevice.h>
#include <net/addrconf.h>

/* One of @ifname and @discr is empty. Under RCU or the table's lock. */
struct bfd_listener *bfd_listener_find(struct bfd_table *table,
				       const char *ifname, u32 discr)
{
	struct bfd_listener *listener;

	hlist_for_each_entry_rcu(listener, &table->listening, node,
				 lockdep_is_held(&table->lock))
		if (bfd_listener_is(listener, ifname, discr))
			break;
	return listener;
}

bool bfd_listener_allows(const struct bfd_listener *listener,
			 const struct bfd_path *from)
{
	const struct bfd_prefix *prefix = listener->prefixes;
	unsigned int i;

	if (strcmp(listener->vrf, from->vrf))
		return false;
	for (i = 0; i < listener->prefix_count; i++, prefix++)
		if (ipv6_addr_v4mapped(&prefix->addr) !=
			    bfd_path_is_ipv6(from) &&
		    ipv6_prefix_equal(&prefix->addr, &from->peer, prefix->len))
			return true;
	return !listener->prefix_count;
}

/* The checks for both kinds. Returns 0 or an enum kfe_bfd_discard. */
int bfd_listener_admit(const struct bfd_listener *listener,
		       const struct bfd_packet *pkt,
		       const struct bfd_frame *frame,
		       const struct bfd_origin *from)
{
	if (pkt->version0)
		return KFE_BFD_DISCARD_BAD_VERSION;
	if (from->unchecked)
		return KFE_BFD_DISCARD_ZERO_CHECKSUM;
	if (!bfd_listener_allows(listener, &from->path))
		return KFE_BFD_DISCARD_NOT_ALLOWED;
	return bfd_auth_check(listener->auth, pkt, frame);
}

void bfd_unsolicited_kick(struct bfd_table *table)
{
	mod_delayed_work(system_unbound_wq, &table->unsolicited, 0);
}

static bool bfd_unsolicited_off_subnet_ipv4(const struct bfd_origin *from)
{
	const struct in_device *in_dev = __in_dev_get_rcu(from->dev);
	const struct in_ifaddr *ifa;
	bool numbered = false;

	if (!in_dev)
		return true;
	in_dev_for_each_ifa_rcu(ifa, in_dev) {
		if (inet_ifa_match(bfd_addr_ipv4(&from->path.peer), ifa))
			return false;
		numbered |= ifa->ifa_prefixlen < 32 ||
			    ifa->ifa_address != ifa->ifa_local;
	}
	return numbered;
}

static bool bfd_unsolicited_off_subnet_ipv6(const struct bfd_origin *from)
{
	const struct inet6_dev *in_dev = __in6_dev_get(from->dev);
	const struct in6_addr *source = &from->path.peer;
	const struct inet6_ifaddr *ifa;
	bool numbered = false;

	if (!in_dev)
		return true;
	if (ipv6_addr_type(source) & IPV6_ADDR_LINKLOCAL)
		return false;
	list_for_each_entry_rcu(ifa, &in_dev->addr_list, if_list) {
		bool has_peer = !ipv6_addr_any(&ifa->peer_addr);

		if (ipv6_prefix_equal(has_peer ? &ifa->peer_addr : &ifa->addr,
				      source, ifa->prefix_len))
			return false;
		numbered |= ifa->scope != IFA_LINK &&
			    (ifa->prefix_len < 128 || has_peer);
	}
	return numbered;
}

/* RFC 9468 2: an interface that has subnets takes sources from those alone. */
static bool bfd_unsolicited_off_subnet(const struct bfd_origin *from)
{
	return bfd_path_is_ipv6(&from->path) ?
		       bfd_unsolicited_off_subnet_ipv6(from) :
		       bfd_unsolicited_off_subnet_ipv4(from);
}

/* A packet has no session. Returns 0 if it may get one; else a discard reason. */
int bfd_unsolicited_offer(struct bfd_table *table, const struct bfd_packet *pkt,
			  const struct bfd_frame *frame,
			  const struct bfd_origin *from)
{
	struct bfd_listener *listener;
	int reason;

	listener = bfd_listener_find(table, from->path.ifname, 0);
	if (!listener || from->path.kind != KFE_BFD_KIND_SINGLE_HOP ||
	    pkt->state != KFE_BFD_STATE_DOWN || !READ_ONCE(table->admin_up))
		return KFE_BFD_DISCARD_NO_SESSION;
	/* RFC 9468 6.1 */
	if (from->ttl != BFD_TTL)
		return KFE_BFD_DISCARD_BAD_TTL;
	reason = bfd_listener_admit(listener, pkt, frame, from);
	if (reason)
		return reason;
	if (bfd_unsolicited_off_subnet(from))
		return KFE_BFD_DISCARD_NOT_ALLOWED;

	spin_lock(&listener->lock);
	if (listener->offer_count == BFD_MAX_OFFERS ||
	    READ_ONCE(listener->sessions) >= listener->limit)
		reason = KFE_BFD_DISCARD_OVER_LIMIT;
	else
		listener->offers[listener->offer_count++] =
			(struct bfd_offer){ from->path, *frame };
	spin_unlock(&listener->lock);
	if (!reason)
		bfd_unsolicited_kick(table);
	return reason;
}
