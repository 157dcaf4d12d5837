// SPDX-License-Identifier: GPL-2.0
/* From a request's attributes to the sessions that it speaks of. */
#include <linux/ctype.h>

#include "netlink.h"
#include "select.h"

static int bfd_select_addr(struct in6_addr *addr, const struct nlattr *ipv4,
			   const struct nlattr *ipv6,
			   struct netlink_ext_ack *extack)
{
	bool unicast = true;

	if (ipv4 && ipv6)
		return kfe_refuse_attr(
			extack, ipv6, -EINVAL,
			"An address is given as both IPv4 and IPv6");
	if (ipv4) {
		__be32 value = nla_get_in_addr(ipv4);

		unicast = !ipv4_is_zeronet(value) && !ipv4_is_lbcast(value) &&
			  !ipv4_is_multicast(value);
		ipv6_addr_set_v4mapped(value, addr);
	} else if (ipv6) {
		*addr = nla_get_in6_addr(ipv6);
		if (ipv6_addr_v4mapped(addr))
			return kfe_refuse_attr(
				extack, ipv6, -EINVAL,
				"Give an IPv4-mapped address as IPv4");
		unicast = !ipv6_addr_any(addr) && !ipv6_addr_is_multicast(addr);
	}
	if (!unicast)
		return kfe_refuse_attr(extack, ipv4 ?: ipv6, -EINVAL,
				       "The address is not unicast");
	return 0;
}

/* Sessions know an interface by its main name, not an alternative one. */
static int bfd_select_ifname(char *name, struct net *net,
			     const struct nlattr *attr,
			     struct netlink_ext_ack *extack)
{
	struct net_device *dev;

	if (nla_strscpy(name, attr, IFNAMSIZ) <= 0 || !name[0])
		return kfe_refuse_attr(extack, attr, -EINVAL,
				       "The interface name is empty");
	rcu_read_lock();
	dev = dev_get_by_name_rcu(net, name);
	if (dev)
		strscpy_pad(name, dev->name, IFNAMSIZ);
	rcu_read_unlock();
	return 0;
}

/* A name must survive a log line and a shell. */
int bfd_select_name(char name[KFE_BFD_MAX_NAME_LEN + 1],
		    const struct nlattr *attr, struct netlink_ext_ack *extack)
{
	const char *c = name;

	nla_strscpy(name, attr, KFE_BFD_MAX_NAME_LEN + 1);
	while (isascii(*c) && isgraph(*c))
		c++;
	if (!*c && c != name)
		return 0;
	return kfe_refuse_attr(
		extack, attr, -EINVAL,
		"A name is ASCII letters, digits and punctuation");
}

int bfd_select_parse(struct bfd_selector *sel, struct net *net,
		     struct nlattr **attrs, struct netlink_ext_ack *extack)
{
	int err;

	memset(sel, 0, sizeof(*sel));
	if (attrs[KFE_A_BFD_ID])
		sel->id = nla_get_u32(attrs[KFE_A_BFD_ID]);
	if (attrs[KFE_A_BFD_OWNERS]) {
		sel->owners = nla_get_u32(attrs[KFE_A_BFD_OWNERS]);
		if (!sel->owners)
			return kfe_refuse_attr(extack, attrs[KFE_A_BFD_OWNERS],
					       -EINVAL,
					       "The set of owners is empty");
	}
	if (attrs[KFE_A_BFD_NAME] &&
	    bfd_select_name(sel->name, attrs[KFE_A_BFD_NAME], extack))
		return -EINVAL;
	sel->has_kind = attrs[KFE_A_BFD_KIND];
	if (sel->has_kind)
		sel->path.kind = nla_get_u32(attrs[KFE_A_BFD_KIND]);
	if (attrs[KFE_A_BFD_TARGET_DISCR])
		sel->path.target = nla_get_u32(attrs[KFE_A_BFD_TARGET_DISCR]);
	sel->has_vrf = attrs[KFE_A_BFD_VRF];
	if (sel->has_vrf)
		nla_strscpy(sel->path.vrf, attrs[KFE_A_BFD_VRF], IFNAMSIZ);

	err = bfd_select_addr(&sel->path.peer, attrs[KFE_A_BFD_PEER_IPV4],
			      attrs[KFE_A_BFD_PEER_IPV6], extack);
	if (err)
		return err;
	err = bfd_select_addr(&sel->path.local, attrs[KFE_A_BFD_LOCAL_IPV4],
			      attrs[KFE_A_BFD_LOCAL_IPV6], extack);
	if (err || !attrs[KFE_A_BFD_IFNAME])
		return err;
	nla_strscpy(sel->spelling, attrs[KFE_A_BFD_IFNAME], IFNAMSIZ);
	return bfd_select_ifname(sel->path.ifname, net, attrs[KFE_A_BFD_IFNAME],
				 extack);
}

/* What a session leaves to its route is matched by what the route chose. */
static bool bfd_select_match(struct bfd_session *s,
			     const struct bfd_selector *sel)
{
	const struct bfd_path *want = &sel->path;
	struct bfd_path path = s->path;

	if ((sel->id && sel->id != s->id) ||
	    (sel->name[0] && strcmp(sel->name, s->name)) ||
	    (sel->has_kind && want->kind != path.kind) ||
	    (want->target && want->target != path.target) ||
	    (sel->has_vrf && strcmp(want->vrf, path.vrf)) ||
	    (sel->owners && !(sel->owners & bfd_drafted(s, owners))) ||
	    (!ipv6_addr_any(&want->peer) &&
	     !ipv6_addr_equal(&want->peer, &path.peer)))
		return false;

	rcu_read_lock();
	path = bfd_table_path_in_use(s);
	rcu_read_unlock();

	return (ipv6_addr_any(&want->local) ||
		ipv6_addr_equal(&want->local, &path.local)) &&
	       (!want->ifname[0] || !strcmp(want->ifname, path.ifname) ||
		!strcmp(sel->spelling, path.ifname));
}

/* The first match with an id above *@id, which it updates; start from 0. */
struct bfd_session *bfd_select_next(struct bfd_table *table,
				    const struct bfd_selector *sel,
				    unsigned long *id)
{
	unsigned long last = sel->id ?: U32_MAX;
	struct bfd_session *s;

	lockdep_assert_held(&table->lock);

	if (*id < sel->id)
		*id = sel->id - 1;
	while (*id < last &&
	       (s = xa_find_after(&table->sessions, id, last, XA_PRESENT))) {
		cond_resched();
		if (bfd_select_match(s, sel))
			return s;
	}
	return NULL;
}

struct bfd_session *bfd_select_one(struct bfd_table *table,
				   const struct bfd_selector *sel,
				   struct netlink_ext_ack *extack)
{
	struct bfd_session *s;
	unsigned long id = 0;

	if (!sel->id && !sel->name[0] && ipv6_addr_any(&sel->path.peer))
		return ERR_PTR(
			kfe_refuse(extack, -EINVAL,
				   "A name, an id or a peer is required"));

	/* The words that created a session always find it. */
	if (sel->name[0])
		s = bfd_table_find_name(table, sel->name);
	else
		s = bfd_table_find_path(table, &sel->path);
	if (s && bfd_select_match(s, sel))
		return s;

	s = bfd_select_next(table, sel, &id);
	if (!s)
		return ERR_PTR(kfe_refuse(extack, -ENOENT, "No such session"));
	if (bfd_select_next(table, sel, &id))
		return ERR_PTR(kfe_refuse(
			extack, -ENOTUNIQ,
			"Several sessions match; give more of the path, or the id"));
	return s;
}
