// SPDX-License-Identifier: GPL-2.0
/* The edits of listeners, and their dump. */
#include "bfd/session/tables-gen.h"
#include "control.h"
#include "keys.h"

#define BFD_V4MAPPED_BITS 96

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
			     const struct bfd_edit *edit)
{
	struct genl_info *info = edit->info;
	struct bfd_config *config = &listener->settings.protocol;
	struct nlattr **attrs = info->attrs;
	const struct nlattr *attr;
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

	nla_for_each_attr(attr, edit->head, edit->len, rest)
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
		port = bfd_port_get(&table->ports, &path, bfd_path_port(&path),
				    extack);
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

	bfd_auth_free(listener->auth);
	/* Its offers may hold a password. */
	kfree_sensitive(listener);
}

/* @listener may be NULL. */
static void bfd_listener_free(struct bfd_listener *listener)
{
	if (!listener)
		return;
	bfd_port_put(listener->ports[0]);
	bfd_port_put(listener->ports[1]);
	call_rcu(&listener->rcu, bfd_listener_free_rcu);
}

static struct bfd_listener *bfd_listener_alloc(void)
{
	struct bfd_listener *listener = kzalloc(sizeof(*listener),
						GFP_KERNEL_ACCOUNT);

	if (listener)
		spin_lock_init(&listener->lock);
	return listener;
}

/* Unlike bfd_listener_find(), this sees the edits of the change in hand. */
static struct bfd_listener *bfd_listener_lookup(struct bfd_table *table,
						const char *ifname, u32 discr)
{
	struct bfd_listener *listener;
	unsigned long id;

	xa_for_each(&table->listeners, id, listener)
		if (bfd_listener_is(listener, ifname, discr))
			break;
	return listener;
}

static void bfd_listener_end(struct bfd_table *table, void *before, void *after,
			     bool stands)
{
	struct bfd_listener *old = before, *new = after;

	if (!stands) {
		bfd_change_index(&table->listeners, (old ?: new)->id, old);
		bfd_listener_free(new);
		return;
	}
	if (old && new) {
		new->sessions = old->sessions;
		atomic64_set(&new->packets, atomic64_read(&old->packets));
		hlist_replace_rcu(&old->node, &new->node);
	} else if (new) {
		hlist_add_head_rcu(&new->node, &table->listening);
	} else {
		hlist_del_rcu(&old->node);
	}
	if (new)
		bfd_unsolicited_kick(table);
	bfd_table_touch(table);
	bfd_listener_free(old);
}

/* Would @heir have let in this session of @old? */
static bool bfd_listener_inherits(const struct bfd_listener *heir,
				  const struct bfd_listener *old,
				  const struct bfd_session *s)
{
	return heir && bfd_auth_equal(heir->auth, old->auth) &&
	       !strcmp(heir->ifname, old->ifname) &&
	       bfd_listener_allows(heir, &s->path);
}

/* Put @heir, which may be NULL, in the place of @old. */
static void bfd_listener_replace(struct bfd_change *change,
				 struct bfd_listener *old,
				 struct bfd_listener *heir)
{
	struct bfd_table *table = change->table;
	struct bfd_session *s;
	unsigned long id;

	xa_for_each(&table->sessions, id, s) {
		if (!old->sessions)
			break;
		if (bfd_drafted(s, owners) == KFE_OWNER_UNSOLICITED &&
		    !strcmp(s->path.ifname, old->ifname) &&
		    !bfd_listener_inherits(heir, old, s))
			bfd_change_del(change, s);
		cond_resched();
	}
	if (heir) {
		heir->id = old->id;
		heir->owners = old->owners;
		heir->sessions = old->sessions;
	}
	bfd_change_index(&table->listeners, old->id, heir);
	bfd_change_step(change, bfd_listener_end, old, heir);
}

void bfd_listener_del(struct bfd_change *change, struct bfd_listener *listener)
{
	bfd_listener_replace(change, listener, NULL);
}

/* Takes @listener, whose key may still be that of @old. @old may be NULL. */
static int bfd_listener_add(struct bfd_change *change, struct bfd_listener *old,
			    struct bfd_listener *listener)
{
	struct bfd_key_request copy = { .extack = change->extack };
	struct bfd_table *table = change->table;
	struct bfd_auth *auth = listener->auth;
	int err;

	if (auth && old && auth == old->auth)
		auth = bfd_keys_copy(auth, auth->type, &copy);
	listener->auth = IS_ERR(auth) ? NULL : auth;
	err = PTR_ERR_OR_ZERO(auth) ?:
		      bfd_listener_open(table, listener, change->extack);
	if (!err && !old)
		err = bfd_table_index(&table->listeners, &listener->id,
				      listener, &kfe_max_listeners,
				      change->extack);
	if (err == -EEXIST)
		NL_SET_ERR_MSG(change->extack,
			       "A listener with this id exists");
	if (err)
		bfd_listener_free(listener);
	else if (old)
		bfd_listener_replace(change, old, listener);
	else
		bfd_change_step(change, bfd_listener_end, NULL, listener);
	return err;
}

/* Move one that is on an interface to the name and the VRF which that has now. */
int bfd_listener_follow(struct bfd_change *change, struct bfd_listener *old)
{
	char ifname[IFNAMSIZ], vrf[IFNAMSIZ];
	struct bfd_listener *listener;

	if (old->discr)
		return 0;
	memcpy(ifname, old->ifname, IFNAMSIZ);
	memcpy(vrf, old->vrf, IFNAMSIZ);
	bfd_listener_resolve(change->table->net, ifname, vrf);
	if (!strcmp(ifname, old->ifname) && !strcmp(vrf, old->vrf))
		return 0;
	if (strcmp(ifname, old->ifname) &&
	    bfd_listener_lookup(change->table, ifname, 0))
		return -EEXIST;

	listener = bfd_listener_alloc();
	if (!listener)
		return -ENOMEM;
	memcpy(listener, old, offsetof(struct bfd_listener, ports));
	memcpy(listener->ifname, ifname, IFNAMSIZ);
	memcpy(listener->vrf, vrf, IFNAMSIZ);
	return bfd_listener_add(change, old, listener);
}

/* Returns the key that @listener is to have, as bfd_keys_set() does. */
static struct bfd_auth *bfd_listener_prepare(const struct bfd_edit *edit,
					     struct bfd_listener *listener,
					     struct bfd_listener **old)
{
	struct genl_info *info = edit->info;
	int err = bfd_listener_read(listener, edit);

	if (err)
		return ERR_PTR(err);
	*old = bfd_listener_lookup(edit->change->table, listener->ifname,
				   listener->discr);
	if (*old && (!info->attrs[KFE_A_BFD_LISTENER_REPLACE] ||
		     (listener->id && listener->id != (*old)->id)))
		return ERR_PTR(
			kfe_nl_refuse(info, -EEXIST, "This listener exists"));
	return bfd_keys_set(*old ? (*old)->auth : NULL,
			    BFD_KEY_REQUEST(info, BFD_LISTENER));
}

int bfd_edit_listener_new(const struct bfd_edit *edit)
{
	struct bfd_listener *old = NULL, *listener = bfd_listener_alloc();
	struct nlattr **attrs = edit->info->attrs;
	struct bfd_auth *auth;
	int err;

	if (!listener)
		return -ENOMEM;
	auth = bfd_listener_prepare(edit, listener, &old);
	err = PTR_ERR_OR_ZERO(auth);
	if (!err && !attrs[KFE_A_BFD_LISTENER_DRY_RUN]) {
		listener->auth = auth;
		return bfd_listener_add(edit->change, old, listener);
	}
	if (!err && !(old && auth == old->auth))
		listener->auth = auth;
	if (!err && old && attrs[KFE_A_BFD_LISTENER_KEY] &&
	    bfd_auth_equal(auth, old->auth))
		err = kfe_nl_refuse(edit->info, -EALREADY,
				    "The listener has this key");
	bfd_listener_free(listener);
	return err;
}

int bfd_edit_listener_del(const struct bfd_edit *edit)
{
	char ifname[IFNAMSIZ] = "", vrf[IFNAMSIZ] = "";
	struct bfd_table *table = edit->change->table;
	struct bfd_listener *listener;
	u32 discr = 0;
	int err = bfd_listener_read_name(ifname, &discr, edit->info);

	if (err)
		return err;
	listener = bfd_listener_lookup(table, ifname, discr);
	/* It knows its interface by the main name, not an alternative one. */
	if (!listener && bfd_listener_resolve(table->net, ifname, vrf))
		listener = bfd_listener_lookup(table, ifname, discr);
	if (!listener)
		return kfe_nl_refuse(edit->info, -ENOENT, "No such listener");
	bfd_listener_del(edit->change, listener);
	return 0;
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
	struct net *net = listener->ports[0]->set->net;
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
