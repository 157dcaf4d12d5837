// SPDX-License-Identifier: GPL-2.0
/* The edits of sessions, and of the switches for all of them. */
#include <crypto/algapi.h>
#include <net/addrconf.h>
#include <net/route.h>

#include "bfd/session/report.h"
#include "bfd/session/send.h"
#include "control.h"
#include "keys.h"
#include "select.h"

static bool bfd_is_link_local(const struct in6_addr *addr)
{
	return ipv6_addr_type(addr) & IPV6_ADDR_LINKLOCAL;
}

/* Not inet_addr_type(): in a namespace without addresses, all is broadcast. */
static bool bfd_is_other_ipv4(struct net *net, const struct net_device *vrf,
			      __be32 addr)
{
	struct flowi4 flow = { .flowi4_oif = vrf ? vrf->ifindex : 0,
			       .daddr = addr };
	struct rtable *rt = __ip_route_output_key(net, &flow);
	bool other;

	if (IS_ERR(rt))
		return true;
	other = rt->rt_type == RTN_UNICAST;
	ip_rt_put(rt);
	return other;
}

static bool bfd_is_other(struct net *net, const struct net_device *dev,
			 const struct bfd_path *path)
{
	if (!bfd_path_is_ipv6(path))
		return bfd_is_other_ipv4(net, l3mdev_master_dev_rcu(dev),
					 bfd_addr_ipv4(&path->peer));
	return !ipv6_addr_loopback(&path->peer) &&
	       !ipv6_chk_addr(net, &path->peer, dev, 0);
}

/* Under RCU. A session that names no VRF takes that of its interface. */
static int bfd_check_devices(struct net *net, struct bfd_path *path,
			     bool has_vrf, struct net_device **found,
			     struct netlink_ext_ack *extack)
{
	struct net_device *dev = NULL;
	char vrf[IFNAMSIZ];

	if (path->vrf[0]) {
		dev = dev_get_by_name_rcu(net, path->vrf);
		if (!dev || !netif_is_l3_master(dev))
			return kfe_refuse(extack, -ENODEV, "No such VRF");
		strscpy_pad(path->vrf, dev->name, IFNAMSIZ);
	}
	if (path->ifname[0]) {
		dev = dev_get_by_name_rcu(net, path->ifname);
		if (!dev)
			return kfe_refuse(extack, -ENODEV, "No such interface");
		if (netif_is_l3_master(dev))
			return kfe_refuse(extack, -EINVAL,
					  "That is a VRF, not an interface");
		bfd_dev_vrf(vrf, dev);
		if (has_vrf && strcmp(vrf, path->vrf))
			return kfe_refuse(extack, -EINVAL,
					  "The interface is not in this VRF");
		memcpy(path->vrf, vrf, IFNAMSIZ);
	}
	*found = dev;
	return 0;
}

/* All that depends on the interfaces and addresses of the moment. */
static int bfd_check_surroundings(struct net *net, struct bfd_path *path,
				  bool has_vrf, bool with_peer,
				  struct netlink_ext_ack *extack)
{
	struct net_device *dev;
	int err;

	rcu_read_lock();
	err = bfd_check_devices(net, path, has_vrf, &dev, extack);
	if (!err && with_peer && !bfd_is_other(net, dev, path))
		err = kfe_refuse(extack, -EINVAL,
				 "The peer is a local or broadcast address");
	rcu_read_unlock();
	return err;
}

/* Would it take may-wait to make @s now? The peer of one that is Up is not us. */
bool bfd_session_would_wait(const struct bfd_session *s)
{
	struct bfd_path path = s->path;

	return bfd_check_surroundings(
		s->table->net, &path, true,
		READ_ONCE(s->fsm.state) != KFE_BFD_STATE_UP, NULL);
}

static bool bfd_may_wait(const struct genl_info *info)
{
	return kfe_nl_u32(info, KFE_A_BFD_MAY_WAIT, false);
}

/* Refuse what is surely a mistake. What may yet come right is only warned of. */
static int bfd_check_path(struct bfd_path *path, bool has_vrf,
			  struct genl_info *info)
{
	bool link_local = bfd_is_link_local(&path->peer) ||
			  bfd_is_link_local(&path->local);
	int err;

	if (ipv6_addr_any(&path->peer))
		return kfe_nl_refuse(info, -EINVAL,
				     "A peer address is required");
	if (bfd_path_is_ipv6(path) && !ipv6_mod_enabled())
		return kfe_nl_refuse(info, -EAFNOSUPPORT,
				     "IPv6 is disabled in this kernel");
	if (!ipv6_addr_any(&path->local) &&
	    ipv6_addr_v4mapped(&path->local) == bfd_path_is_ipv6(path))
		return kfe_nl_refuse(
			info, -EINVAL,
			"The peer and local addresses differ in IP version");
	if (bfd_path_is_routed(path) && (link_local || path->ifname[0]))
		return kfe_nl_refuse(
			info, -EINVAL,
			"A routed session takes no interface or link-local address");
	if ((path->kind == KFE_BFD_KIND_SEAMLESS) != !!path->target)
		return kfe_nl_refuse(
			info, -EINVAL,
			"A seamless session, and no other, needs the reflector's discriminator");
	if (path->kind == KFE_BFD_KIND_MICRO && !path->ifname[0])
		return kfe_nl_refuse(
			info, -EINVAL,
			"Micro-BFD needs the bond's member as its interface");
	if (link_local && !path->ifname[0])
		return kfe_nl_refuse(info, -EINVAL,
				     "A link-local address needs an interface");

	/* With may-wait, the cause stays as a warning. */
	err = bfd_check_surroundings(genl_info_net(info), path, has_vrf, true,
				     info->extack);
	return bfd_may_wait(info) ? 0 : err;
}

static int bfd_check_version(const struct bfd_settings *settings, u32 kind,
			     const struct bfd_auth *auth,
			     struct genl_info *info)
{
	if (!settings->protocol.version0)
		return 0;
	if (auth)
		return kfe_nl_refuse(info, -EINVAL,
				     "Version 0 has no authentication");
	if (kind != KFE_BFD_KIND_SINGLE_HOP && kind != KFE_BFD_KIND_MULTIHOP)
		return kfe_nl_refuse(
			info, -EINVAL,
			"Version 0 is only single-hop or multihop");
	return 0;
}

/* Give @s these @settings and @owners, and the keys that @rekey makes of its own. */
static int bfd_amend(const struct bfd_edit *edit, struct bfd_session *s,
		     const struct bfd_settings *settings, bfd_keys_fn *rekey,
		     u32 owners)
{
	struct bfd_auth *auth = bfd_drafted(s, auth);

	if (rekey)
		auth = rekey(auth, BFD_KEY_REQUEST(edit->info, BFD));
	if (IS_ERR(auth))
		return PTR_ERR(auth);
	bfd_change_set(edit->change, s, settings, auth, owners);
	return bfd_check_version(&s->draft->settings, s->path.kind, auth,
				 edit->info);
}

/* The newcomer's key must be one that the session has. */
static bool bfd_same_auth(const struct bfd_auth *auth,
			  const struct bfd_auth *wanted)
{
	const struct bfd_key *key;

	if (!auth || !wanted)
		return auth == wanted;
	key = bfd_auth_key(auth, wanted->tx_key_id);
	return auth->type == wanted->type && key &&
	       !crypto_memneq(key, wanted->keys, sizeof(*key));
}

/* Does @s surely run over what @wanted names, rather than only maybe? */
static bool bfd_runs_over(struct bfd_session *s, const struct bfd_path *wanted)
{
	struct bfd_path used;

	rcu_read_lock();
	used = bfd_table_path_in_use(s);
	rcu_read_unlock();
	return (!wanted->ifname[0] || !strcmp(wanted->ifname, used.ifname)) &&
	       (ipv6_addr_any(&wanted->local) ||
		ipv6_addr_equal(&wanted->local, &used.local));
}

static bool bfd_answers_to(const struct bfd_session *s,
			   const struct bfd_session *asked)
{
	return (!asked->id || asked->id == s->id) &&
	       (!asked->discr || asked->discr == s->discr) &&
	       (!asked->source_port || asked->source_port == s->source_port) &&
	       (!asked->name[0] || !strcmp(asked->name, s->name));
}

/* A peer must neither keep an owner from a path, nor hand them a session that
 * came Up without their key.
 */
static bool bfd_gives_way(struct bfd_session *s,
			  const struct bfd_session *asked)
{
	return bfd_drafted(s, owners) == KFE_OWNER_UNSOLICITED &&
	       (!bfd_answers_to(s, asked) || !bfd_runs_over(s, &asked->path) ||
		asked->settings.protocol.version0 ||
		(asked->auth && !bfd_same_auth(s->auth, asked->auth)));
}

/* The twin of @asked, once those that give way have gone. */
static struct bfd_session *bfd_make_way(const struct bfd_edit *edit,
					struct bfd_session *asked)
{
	u32 ignored_owners = bfd_may_wait(edit->info) ? asked->owners : 0;
	struct bfd_session *twin;

	while ((twin = bfd_table_find_twin(asked, ignored_owners)) &&
	       bfd_gives_way(twin, asked))
		bfd_change_del(edit->change, twin);
	return twin;
}

/* RFC 5882 2: one session for a path, as eager as its most eager owner. */
static int bfd_join(const struct bfd_edit *edit, struct bfd_session *s,
		    const struct bfd_session *asked)
{
	struct bfd_settings wanted = bfd_drafted(s, settings), merged = wanted;
	u32 owners = bfd_drafted(s, owners);
	struct genl_info *info = edit->info;

	if (owners & asked->owners || !bfd_runs_over(s, &asked->path))
		return kfe_nl_refuse(
			info, -EEXIST,
			"A session to this peer over this path exists");
	if (!bfd_answers_to(s, asked))
		return kfe_nl_refuse(
			info, -EEXIST,
			"A session over this path exists; to share it, use its id and name");
	/* What was only tolerated is now asked for, on the asker's terms. */
	if (owners == KFE_OWNER_UNSOLICITED)
		return bfd_amend(edit, s, &asked->settings, bfd_keys_set,
				 asked->owners);
	if (bfd_settings_read(&wanted, &s->path, info))
		return -EINVAL;

	if (!bfd_settings_share(&merged, &wanted, info) ||
	    (info->attrs[KFE_A_BFD_AUTH_TYPE] &&
	     !bfd_same_auth(bfd_drafted(s, auth), asked->auth)))
		return kfe_nl_refuse(
			info, -EEXIST,
			"A session over this path exists, with other settings or keys");
	return bfd_amend(edit, s, &merged, NULL, owners | asked->owners);
}

static int bfd_check_source_port(const struct bfd_path *path,
				 struct genl_info *info)
{
	u32 port = kfe_nl_u32(info, KFE_A_BFD_SOURCE_PORT, BFD_SOURCE_PORT_MIN);

	if (port - BFD_SOURCE_PORT_MIN >= BFD_SOURCE_PORTS)
		return kfe_nl_refuse(info, -ERANGE,
				     "A source port is from 49152 to 65535");
	if (path->target && info->attrs[KFE_A_BFD_SOURCE_PORT])
		return kfe_nl_refuse(info, -EINVAL,
				     "A seamless session takes no source port");
	return 0;
}

/* A session as the request describes it, with its route. */
static struct bfd_session *bfd_prepare(struct bfd_table *table,
				       const struct bfd_selector *sel,
				       struct genl_info *info)
{
	struct bfd_path path = sel->path;
	struct bfd_settings settings;
	struct bfd_session *s;
	struct bfd_auth *auth;
	int err;

	if (sel->owners & KFE_OWNER_UNSOLICITED)
		return ERR_PTR(kfe_nl_refuse(
			info, -EINVAL,
			"Only a peer makes an unsolicited session"));
	bfd_settings_init(&settings, path.kind);
	settings.protocol.version0 = !kfe_nl_u32(info, KFE_A_BFD_VERSION, 1);
	err = bfd_check_path(&path, sel->has_vrf, info)	 ?:
		      bfd_check_source_port(&path, info) ?:
		      bfd_settings_read(&settings, &path, info);
	if (err)
		return ERR_PTR(err);
	auth = bfd_keys_set(NULL, BFD_KEY_REQUEST(info, BFD));
	if (IS_ERR(auth))
		return ERR_CAST(auth);
	err = bfd_check_version(&settings, path.kind, auth, info);
	s = err ? NULL : bfd_session_alloc(table, &path, &settings);
	if (!s) {
		bfd_auth_free(auth);
		return ERR_PTR(err ?: -ENOMEM);
	}

	s->auth = auth;
	s->id = sel->id;
	s->vrf_is_open = !sel->has_vrf;
	s->waiting = bfd_may_wait(info);
	s->discr = kfe_nl_u32(info, KFE_A_BFD_LOCAL_DISCR, 0);
	s->source_port = kfe_nl_u32(info, KFE_A_BFD_SOURCE_PORT, 0);
	s->owners = sel->owners ?: KFE_OWNER_STATIC;
	memcpy(s->name, sel->name, sizeof(s->name));
	bfd_route_update(s, ktime_get_ns());
	return s;
}

static int bfd_edit_parse(const struct bfd_edit *edit, struct bfd_selector *sel)
{
	return bfd_select_parse(sel, edit->change->table->net,
				edit->info->attrs, edit->info->extack);
}

/* Its own dry run enters nothing, and so binds no port. */
int bfd_edit_new(const struct bfd_edit *edit)
{
	struct genl_info *info = edit->info;
	struct sk_buff *reply = edit->reply;
	struct bfd_session *s, *twin;
	struct bfd_selector sel;
	int err;
	u32 id;

	err = bfd_edit_parse(edit, &sel);
	if (err)
		return err;
	s = bfd_prepare(edit->change->table, &sel, info);
	if (IS_ERR(s))
		return PTR_ERR(s);

	twin = bfd_make_way(edit, s);
	if (!twin && !info->attrs[KFE_A_BFD_DRY_RUN]) {
		err = bfd_change_add(edit->change, s);
		id = err ? 0 : s->id;
	} else {
		err = twin ? bfd_join(edit, twin, s) :
			     bfd_table_check(s, info->extack);
		if (!err && !twin && reply && bfd_report_path(reply, s))
			err = -EMSGSIZE;
		id = (twin ?: s)->id;
		bfd_session_free(s);
	}
	return err || !reply ? err : nla_put_u32(reply, KFE_A_BFD_ID, id);
}

static struct bfd_session *bfd_edit_select(const struct bfd_edit *edit,
					   struct bfd_selector *sel)
{
	int err = bfd_edit_parse(edit, sel);

	return err ? ERR_PTR(err) :
		     bfd_select_one(edit->change->table, sel,
				    edit->info->extack);
}

/* A request for keys has no attribute of the settings. */
static int bfd_edit_amend(const struct bfd_edit *edit, bfd_keys_fn *rekey)
{
	struct bfd_settings settings;
	struct bfd_selector sel;
	struct bfd_session *s = bfd_edit_select(edit, &sel);

	if (IS_ERR(s))
		return PTR_ERR(s);
	settings = bfd_drafted(s, settings);
	return bfd_settings_read(&settings, &s->path, edit->info) ?:
		       bfd_amend(edit, s, &settings, rekey,
				 bfd_drafted(s, owners));
}

int bfd_edit_set(const struct bfd_edit *edit)
{
	return bfd_edit_amend(edit, bfd_keys_set);
}

int bfd_edit_key_add(const struct bfd_edit *edit)
{
	return bfd_edit_amend(edit, bfd_keys_add);
}

int bfd_edit_key_del(const struct bfd_edit *edit)
{
	return bfd_edit_amend(edit, bfd_keys_del);
}

/* @owners leave, or all if it is 0; the session goes with the last. */
static void bfd_leave(struct bfd_change *change, struct bfd_session *s,
		      u32 owners)
{
	u32 others = bfd_drafted(s, owners) & ~owners;

	if (owners && others)
		bfd_change_set(change, s, &bfd_drafted(s, settings),
			       bfd_drafted(s, auth), others);
	else
		bfd_change_del(change, s);
}

int bfd_edit_del(const struct bfd_edit *edit)
{
	struct bfd_selector sel;
	struct bfd_session *s = bfd_edit_select(edit, &sel);

	if (IS_ERR(s))
		return PTR_ERR(s);
	bfd_leave(edit->change, s, sel.owners);
	return 0;
}

int bfd_edit_flush(const struct bfd_edit *edit)
{
	struct bfd_selector sel;
	struct bfd_session *s;
	unsigned long id = 0;
	int err = bfd_edit_parse(edit, &sel);

	while (!err && (s = bfd_select_next(edit->change->table, &sel, &id)))
		bfd_leave(edit->change, s, sel.owners);
	return err;
}

int bfd_edit_global(const struct bfd_edit *edit)
{
	struct bfd_change *change = edit->change;

	change->admin_up = kfe_nl_u32(edit->info, KFE_A_BFD_STATS_ADMIN_UP,
				      change->admin_up);
	change->force_down = kfe_nl_u32(edit->info, KFE_A_BFD_STATS_FORCE_DOWN,
					change->force_down);
	return 0;
}
