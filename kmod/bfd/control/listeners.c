// SPDX-License-Identifier: GPL-2.0
/* The list of listeners, and the bfd-listener-* operations. */
#include "bfd/session/listener.h"

#include "bfd/net/udp.h"
#include "bfd/session/tables-gen.h"
#include "keys.h"
#include "netlink.h"
#include "requests.h"

#define BFD_V4MAPPED_BITS 96

/* One of @ifname and @discr is empty. Under RCU or the table's lock. */
struct bfd_listener *bfd_listener_find(struct bfd_table *table,
				       const char *ifname, u32 discr)
{
	struct bfd_listener *listener;
	unsigned long id;

	xa_for_each(&table->listeners, id, listener)
		if (listener->discr == discr &&
		    !strcmp(listener->ifname, ifname))
			return listener;
	return NULL;
}

static bool bfd_listener_allows(const struct bfd_listener *listener,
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

static int bfd_listener_read_prefix(struct bfd_listener *listener,
				    const struct nlattr *nest,
				    struct genl_info *info)
{
	const struct nlattr *addr = nla_find_nested(nest, KFE_A_PREFIX_ADDRESS);
	const struct nlattr *len = nla_find_nested(nest, KFE_A_PREFIX_LENGTH);
	struct bfd_prefix *prefix;

	if (!addr || !len || (nla_len(addr) != 4 && nla_len(addr) != 16) ||
	    nla_get_u32(len) > 8 * nla_len(addr))
		return kfe_nl_refuse(info, -EINVAL, "A prefix is malformed");
	if (listener->prefix_count == KFE_BFD_MAX_PREFIXES)
		return kfe_nl_refuse(info, -E2BIG, "At most 16 prefixes fit");

	prefix = &listener->prefixes[listener->prefix_count++];
	prefix->len = nla_get_u32(len);
	if (nla_len(addr) == 16) {
		prefix->addr = nla_get_in6_addr(addr);
	} else {
		ipv6_addr_set_v4mapped(nla_get_in_addr(addr), &prefix->addr);
		prefix->len += BFD_V4MAPPED_BITS;
	}
	return 0;
}

static int bfd_listener_read_name(char *ifname, u32 *discr,
				  struct genl_info *info)
{
	if (info->attrs[KFE_A_BFD_LISTENER_IFNAME])
		nla_strscpy(ifname, info->attrs[KFE_A_BFD_LISTENER_IFNAME],
			    IFNAMSIZ);
	*discr = kfe_nl_u32(info, KFE_A_BFD_LISTENER_DISCR, 0);
	if (!ifname[0] == !*discr)
		return kfe_nl_refuse(
			info, -EINVAL,
			"Either an interface or a discriminator is required");
	return 0;
}

/* Take the interface's main name and its VRF, or check a reflector's VRF.
 * Returns false if there is no such device.
 */
static bool bfd_listener_resolve(struct net *net, char *ifname, char *vrf)
{
	struct net_device *dev;
	bool found;

	if (!ifname[0] && !vrf[0])
		return true;
	rcu_read_lock();
	dev = dev_get_by_name_rcu(net, ifname[0] ? ifname : vrf);
	found = dev && netif_is_l3_master(dev) == !ifname[0];
	if (found) {
		if (ifname[0])
			strscpy_pad(ifname, dev->name, IFNAMSIZ);
		bfd_dev_vrf(vrf, dev);
	}
	rcu_read_unlock();
	return found;
}

static bool bfd_listener_waits(struct net *net,
			       const struct bfd_listener *listener)
{
	char ifname[IFNAMSIZ], vrf[IFNAMSIZ];

	memcpy(ifname, listener->ifname, IFNAMSIZ);
	memcpy(vrf, listener->vrf, IFNAMSIZ);
	return !bfd_listener_resolve(net, ifname, vrf);
}

static int bfd_listener_read_place(struct bfd_listener *listener,
				   struct genl_info *info)
{
	const struct nlattr *vrf = info->attrs[KFE_A_BFD_LISTENER_VRF];

	if (vrf)
		nla_strscpy(listener->vrf, vrf, IFNAMSIZ);
	if (bfd_listener_resolve(genl_info_net(info), listener->ifname,
				 listener->vrf))
		return 0;
	if (kfe_nl_u32(info, KFE_A_BFD_LISTENER_MAY_WAIT, false)) {
		GENL_SET_ERR_MSG(
			info,
			"The interface or the VRF is missing; the listener waits");
		return 0;
	}
	if (listener->discr)
		return kfe_nl_refuse(info, -ENODEV, "No such VRF");
	return kfe_nl_refuse(info, -ENODEV, "No such interface");
}

static int bfd_listener_read(struct bfd_listener *listener,
			     struct genl_info *info)
{
	struct bfd_config *config = &listener->settings.protocol;
	struct nlattr **attrs = info->attrs, *attr;
	int err, rest;

	err = bfd_listener_read_name(listener->ifname, &listener->discr, info);
	if (err)
		return err;
	if (listener->discr ? attrs[KFE_A_BFD_LISTENER_LIMIT] ||
				      attrs[KFE_A_BFD_LISTENER_TX_US] ||
				      attrs[KFE_A_BFD_LISTENER_MULTIPLIER] :
			      attrs[KFE_A_BFD_LISTENER_VRF] ||
				      attrs[KFE_A_BFD_LISTENER_ADMIN_UP])
		return kfe_nl_refuse(
			info, -EINVAL,
			"A setting belongs to the other kind of listener");

	listener->id = kfe_nl_u32(info, KFE_A_BFD_LISTENER_ID, 0);
	listener->owners = kfe_nl_u32(info, KFE_A_BFD_LISTENER_OWNERS, 0) ?:
				   KFE_OWNER_STATIC;
	bfd_settings_init(&listener->settings, KFE_BFD_KIND_SINGLE_HOP);
	listener->settings.own = U32_MAX;
	config->passive = true;
	config->tx_us = kfe_nl_u32(info, KFE_A_BFD_LISTENER_TX_US,
				   config->tx_us);
	config->rx_us = kfe_nl_u32(info, KFE_A_BFD_LISTENER_RX_US,
				   config->rx_us);
	config->multiplier = kfe_nl_u32(info, KFE_A_BFD_LISTENER_MULTIPLIER,
					config->multiplier);
	config->admin_up = kfe_nl_u32(info, KFE_A_BFD_LISTENER_ADMIN_UP, true);
	listener->limit = kfe_nl_u32(info, KFE_A_BFD_LISTENER_LIMIT,
				     BFD_DEFAULT_LIMIT);

	nlmsg_for_each_attr(attr, info->nlhdr, GENL_HDRLEN, rest)
		if (!err && nla_type(attr) == KFE_A_BFD_LISTENER_PREFIX)
			err = bfd_listener_read_prefix(listener, attr, info);
	return err ?: bfd_listener_read_place(listener, info);
}

static int bfd_listener_open(struct bfd_table *table,
			     struct bfd_listener *listener,
			     struct netlink_ext_ack *extack)
{
	struct bfd_path path = {
		.kind = listener->discr ? KFE_BFD_KIND_SEAMLESS :
					  KFE_BFD_KIND_SINGLE_HOP,
	};
	struct bfd_port *port;
	unsigned int ipv6;

	memcpy(path.vrf, listener->vrf, IFNAMSIZ);
	ipv6_addr_set_v4mapped(0, &path.peer);
	for (ipv6 = 0; ipv6 <= ipv6_mod_enabled(); ipv6++) {
		port = bfd_port_get(table, &path, bfd_path_port(&path), extack);
		if (IS_ERR(port))
			return PTR_ERR(port);
		listener->ports[ipv6] = port;
		path.peer = in6addr_any;
	}
	return 0;
}

static void bfd_listener_free_rcu(struct rcu_head *rcu)
{
	struct bfd_listener *listener = container_of(rcu, struct bfd_listener,
						     rcu);

	if (!listener->auth_is_kept)
		bfd_auth_free(listener->auth);
	/* Its offers may hold a password. */
	kfree_sensitive(listener);
}

/* @kept is a key that another listener goes on using, or NULL. */
static void bfd_listener_free(struct bfd_listener *listener,
			      const struct bfd_auth *kept)
{
	bfd_port_put(listener->ports[0]);
	bfd_port_put(listener->ports[1]);
	listener->auth_is_kept = listener->auth == kept;
	call_rcu(&listener->rcu, bfd_listener_free_rcu);
}

/* All but those that @heir, which may be NULL, would have let in as well. */
static void bfd_listener_del_sessions(struct bfd_table *table,
				      struct bfd_listener *listener,
				      const struct bfd_listener *heir,
				      struct netlink_ext_ack *extack)
{
	struct bfd_session *s;
	unsigned long id;

	xa_for_each(&table->sessions, id, s) {
		if (!listener->sessions)
			break;
		if (s->owners == KFE_OWNER_UNSOLICITED &&
		    !strcmp(s->path.ifname, listener->ifname) &&
		    (!heir || heir->auth != listener->auth ||
		     !bfd_listener_allows(heir, &s->path)))
			bfd_table_del(s, extack);
		cond_resched();
	}
}

static void bfd_listener_replace(struct bfd_table *table,
				 struct bfd_listener *old,
				 struct bfd_listener *listener,
				 struct netlink_ext_ack *extack)
{
	bfd_listener_del_sessions(table, old, listener, extack);
	listener->id = old->id;
	listener->owners = old->owners;
	listener->sessions = old->sessions;
	atomic64_set(&listener->packets, atomic64_read(&old->packets));
	/* The slot exists, so nothing is allocated. */
	xa_store(&table->listeners, old->id, listener, GFP_KERNEL);
	bfd_listener_free(old, listener->auth);
}

/* Move one that is on an interface to the name and the VRF which that has now. */
int bfd_listener_follow(struct bfd_table *table, struct bfd_listener *old)
{
	char ifname[IFNAMSIZ], vrf[IFNAMSIZ];
	struct bfd_listener *listener, *there;
	int err;

	memcpy(ifname, old->ifname, IFNAMSIZ);
	memcpy(vrf, old->vrf, IFNAMSIZ);
	bfd_listener_resolve(table->net, ifname, vrf);
	there = bfd_listener_find(table, ifname, 0);
	if (there && there != old)
		return -EEXIST;
	if (there && !strcmp(vrf, old->vrf))
		return 0;

	listener = kzalloc(sizeof(*listener), GFP_KERNEL_ACCOUNT);
	if (!listener)
		return -ENOMEM;
	memcpy(listener, old, offsetof(struct bfd_listener, ports));
	memcpy(listener->ifname, ifname, IFNAMSIZ);
	memcpy(listener->vrf, vrf, IFNAMSIZ);
	spin_lock_init(&listener->lock);
	err = bfd_listener_open(table, listener, NULL);
	if (err) {
		bfd_listener_free(listener, old->auth);
		return err;
	}
	bfd_listener_del_sessions(table, old, NULL, NULL);
	bfd_listener_replace(table, old, listener, NULL);
	return 0;
}

/* Takes @listener. */
static int bfd_listener_add(struct bfd_table *table,
			    struct bfd_listener *listener,
			    struct genl_info *info)
{
	struct bfd_auth *auth, *old_auth = NULL;
	struct bfd_listener *old;
	int err;

	err = bfd_listener_read(listener, info);
	if (err)
		goto err_free;
	old = bfd_listener_find(table, listener->ifname, listener->discr);
	if (old && (!info->attrs[KFE_A_BFD_LISTENER_REPLACE] ||
		    (listener->id && listener->id != old->id))) {
		err = kfe_nl_refuse(info, -EEXIST, "This listener exists");
		goto err_free;
	}
	old_auth = old ? old->auth : NULL;
	auth = bfd_keys_set(old_auth, info);
	err = PTR_ERR_OR_ZERO(auth);
	if (err)
		goto err_free;
	listener->auth = auth;
	if (info->attrs[KFE_A_BFD_LISTENER_DRY_RUN]) {
		if (auth == old_auth && info->attrs[KFE_A_BFD_LISTENER_KEY])
			err = kfe_nl_refuse(info, -EALREADY,
					    "The listener has this key");
		goto err_free;
	}
	err = bfd_listener_open(table, listener, info->extack);
	if (err)
		goto err_free;

	if (old)
		bfd_listener_replace(table, old, listener, info->extack);
	else
		err = bfd_table_index(&table->listeners, &listener->id,
				      listener, &kfe_max_listeners,
				      info->extack);
	if (err == -EEXIST)
		GENL_SET_ERR_MSG(info, "A listener with this id exists");
	if (err)
		goto err_free;
	bfd_table_touch(table);
	bfd_unsolicited_kick(table);
	return 0;

err_free:
	bfd_listener_free(listener, old_auth);
	return err;
}

int kfe_nl_bfd_listener_new_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct bfd_listener *listener;
	int err;

	listener = kzalloc(sizeof(*listener), GFP_KERNEL_ACCOUNT);
	if (!listener)
		return kfe_nl_finish(info, NULL, -ENOMEM);

	spin_lock_init(&listener->lock);
	mutex_lock(&table->lock);
	err = bfd_listener_add(table, listener, info);
	mutex_unlock(&table->lock);
	return kfe_nl_finish(info, NULL, err);
}

static void bfd_listener_del(struct bfd_table *table,
			     struct bfd_listener *listener,
			     struct netlink_ext_ack *extack)
{
	bfd_listener_del_sessions(table, listener, NULL, extack);
	xa_erase(&table->listeners, listener->id);
	bfd_table_touch(table);
	bfd_listener_free(listener, NULL);
}

void bfd_listener_del_all(struct bfd_table *table)
{
	struct bfd_listener *listener;
	unsigned long id;

	xa_for_each(&table->listeners, id, listener)
		bfd_listener_del(table, listener, NULL);
}

/* A listener knows its interface by the main name, not an alternative one. */
static struct bfd_listener *bfd_listener_find_alias(struct bfd_table *table,
						    const char *ifname)
{
	struct bfd_listener *listener = NULL;
	struct net_device *dev;

	rcu_read_lock();
	dev = dev_get_by_name_rcu(table->net, ifname);
	if (dev)
		listener = bfd_listener_find(table, dev->name, 0);
	rcu_read_unlock();
	return listener;
}

int kfe_nl_bfd_listener_del_doit(struct sk_buff *skb, struct genl_info *info)
{
	struct bfd_table *table = bfd_table_of(genl_info_net(info));
	struct bfd_listener *listener;
	char ifname[IFNAMSIZ] = "";
	u32 discr = 0;
	int err;

	err = bfd_listener_read_name(ifname, &discr, info);
	if (err)
		return kfe_nl_finish(info, NULL, err);

	mutex_lock(&table->lock);
	listener = bfd_listener_find(table, ifname, discr) ?:
			   bfd_listener_find_alias(table, ifname);
	if (listener)
		bfd_listener_del(table, listener, info->extack);
	else
		err = kfe_nl_refuse(info, -ENOENT, "No such listener");
	mutex_unlock(&table->lock);
	return kfe_nl_finish(info, NULL, err);
}

static bool bfd_listener_put_prefix(struct sk_buff *skb,
				    const struct bfd_prefix *prefix)
{
	struct nlattr *nest = nla_nest_start(skb, KFE_A_BFD_LISTENER_PREFIX);
	unsigned int skip = 0;

	if (ipv6_addr_v4mapped(&prefix->addr) &&
	    prefix->len >= BFD_V4MAPPED_BITS)
		skip = BFD_V4MAPPED_BITS;
	if (!nest ||
	    nla_put(skb, KFE_A_PREFIX_ADDRESS, sizeof(prefix->addr) - skip / 8,
		    prefix->addr.s6_addr + skip / 8) ||
	    nla_put_u32(skb, KFE_A_PREFIX_LENGTH, prefix->len - skip))
		return true;
	nla_nest_end(skb, nest);
	return false;
}

static bool bfd_listener_put(struct sk_buff *skb, void *entry)
{
	const struct bfd_listener *listener = entry;
	struct net *net = listener->ports[0]->table->net;
	const struct bfd_auth *auth = listener->auth;
	const struct bfd_config *config = &listener->settings.protocol;
	unsigned int i;

	for (i = 0; i < listener->prefix_count; i++)
		if (bfd_listener_put_prefix(skb, &listener->prefixes[i]))
			return true;
	if (nla_put_u32(skb, KFE_A_BFD_LISTENER_ID, listener->id) ||
	    nla_put_u32(skb, KFE_A_BFD_LISTENER_OWNERS, listener->owners) ||
	    nla_put_u32(skb, KFE_A_BFD_LISTENER_AUTH_TYPE,
			auth ? auth->type : KFE_BFD_AUTH_NONE) ||
	    (auth &&
	     nla_put_u32(skb, KFE_A_BFD_LISTENER_KEY_ID, auth->tx_key_id)) ||
	    bfd_keys_put_files(skb, KFE_A_BFD_LISTENER_KEY_FILE, auth) ||
	    (listener->vrf[0] &&
	     nla_put_string(skb, KFE_A_BFD_LISTENER_VRF, listener->vrf)) ||
	    (bfd_listener_waits(net, listener) &&
	     nla_put_u32(skb, KFE_A_BFD_LISTENER_MAY_WAIT, true)) ||
	    nla_put_u32(skb, KFE_A_BFD_LISTENER_RX_US, config->rx_us))
		return true;

	if (listener->discr)
		return nla_put_u32(skb, KFE_A_BFD_LISTENER_DISCR,
				   listener->discr) ||
		       nla_put_u32(skb, KFE_A_BFD_LISTENER_ADMIN_UP,
				   config->admin_up) ||
		       nla_put_u64_64bit(skb, KFE_A_BFD_LISTENER_PACKETS,
					 atomic64_read(&listener->packets),
					 KFE_A_BFD_LISTENER_PAD);
	return nla_put_string(skb, KFE_A_BFD_LISTENER_IFNAME,
			      listener->ifname) ||
	       nla_put_u32(skb, KFE_A_BFD_LISTENER_LIMIT, listener->limit) ||
	       nla_put_u32(skb, KFE_A_BFD_LISTENER_TX_US, config->tx_us) ||
	       nla_put_u32(skb, KFE_A_BFD_LISTENER_MULTIPLIER,
			   config->multiplier) ||
	       nla_put_u32(skb, KFE_A_BFD_LISTENER_SESSIONS,
			   listener->sessions);
}

int kfe_nl_bfd_listener_get_dumpit(struct sk_buff *skb,
				   struct netlink_callback *cb)
{
	struct bfd_table *table = bfd_table_of(sock_net(cb->skb->sk));

	return bfd_nl_dump_all(skb, cb, &table->listeners, bfd_listener_put);
}
