// SPDX-License-Identifier: GPL-2.0
/* The UDP ports. Each is open while a session needs it, and each VRF has its
 * own sockets, so that net.ipv4.udp_l3mdev_accept does not matter.
 */
#include <net/udp_tunnel.h>

#include "udp.h"

/* While its VRF is gone or renamed, a socket is bound to no real device. */
#define BFD_NO_VRF INT_MAX

#define BFD_PORT_DRAWS 16

static bool bfd_port_same_number(const struct bfd_port *a,
				 const struct bfd_port *b)
{
	return a->number && a->number == b->number && a->ipv6 == b->ipv6;
}

static int bfd_port_vrf_index(const struct bfd_port *port)
{
	struct net_device *dev;
	int ifindex;

	rcu_read_lock();
	dev = dev_get_by_name_rcu(port->set->net, port->vrf);
	ifindex = dev && netif_is_l3_master(dev) ? dev->ifindex : BFD_NO_VRF;
	rcu_read_unlock();
	return ifindex;
}

static void bfd_port_rebind(struct bfd_port *port)
{
	if (port->vrf[0])
		sock_bindtoindex(port->sock->sk, bfd_port_vrf_index(port),
				 true);
}

static void bfd_port_rebind_work(struct work_struct *work)
{
	bfd_port_rebind(container_of(work, struct bfd_port, rebind));
}

static bool bfd_port_is_astray(const struct bfd_port *port)
{
	return port->vrf[0] &&
	       bfd_port_vrf_index(port) !=
		       READ_ONCE(port->sock->sk->sk_bound_dev_if);
}

/* A VRF that is made anew has another index. For a user of @port. */
void bfd_port_follow_vrf(struct bfd_port *port)
{
	if (bfd_port_is_astray(port))
		schedule_work(&port->rebind);
}

/* The default VRF's socket overlaps all others, and so do those of missing VRFs.
 * So ours must admit each other while one binds. At other times they admit nobody,
 * so that another BFD daemon fails to start rather than take the packets.
 */
static void bfd_port_share(struct bfd_port *new, int reuse)
{
	struct bfd_port *port;

	list_for_each_entry(port, &new->set->list, list) {
		if (!bfd_port_same_number(port, new) ||
		    (port->vrf[0] && new->vrf[0] &&
		     port->sock->sk->sk_bound_dev_if !=
			     new->sock->sk->sk_bound_dev_if))
			continue;
		port->sock->sk->sk_reuse = reuse;
		new->sock->sk->sk_reuse = reuse;
	}
}

static int bfd_port_bind(struct bfd_port *port)
{
	struct sockaddr_in6 ipv6 = { AF_INET6, htons(port->number) };
	struct sockaddr_in ipv4 = { AF_INET, htons(port->number) };
	struct sock *sk = port->sock->sk;
	struct bfd_port *other;
	int err;

	if (port->ipv6) {
		ip6_sock_set_v6only(sk);
		/* Each session decides, and can then say why it is not Up. */
		udp_set_no_check6_rx(sk, true);
	}
	bfd_port_rebind(port);
	list_for_each_entry(other, &port->set->list, list)
		if (bfd_port_is_astray(other))
			bfd_port_rebind(other);

	bfd_port_share(port, SK_CAN_REUSE);
	if (port->ipv6)
		err = kernel_bind(port->sock, (void *)&ipv6, sizeof(ipv6));
	else
		err = kernel_bind(port->sock, (void *)&ipv4, sizeof(ipv4));
	bfd_port_share(port, SK_NO_REUSE);
	return err;
}

/* Not udp_tunnel_sock_release(), which waits for a grace period: a namespace may
 * have thousands of ports. The socket and @port are both freed by RCU.
 */
static void bfd_port_close(struct bfd_port *port)
{
	rcu_assign_sk_user_data(port->sock->sk, NULL);
	sock_release(port->sock);
}

static int bfd_port_open(struct bfd_port *port)
{
	struct udp_tunnel_sock_cfg tunnel = {
		.sk_user_data = port,
		.encap_type = 1,
		.encap_rcv = port->set->receive,
	};
	int err;

	err = sock_create_kern(port->set->net, port->ipv6 ? AF_INET6 : AF_INET,
			       SOCK_DGRAM, 0, &port->sock);
	if (err)
		return err;
	/* Before the bind, or packets could queue where nobody reads. */
	setup_udp_tunnel_sock(port->set->net, port->sock, &tunnel);
	err = bfd_port_bind(port);
	if (err)
		bfd_port_close(port);
	return err;
}

static bool bfd_port_is_well_known(u16 number)
{
	return number == BFD_CONTROL_PORT || number == BFD_ECHO_PORT ||
	       number == BFD_MULTIHOP_PORT || number == BFD_MICRO_PORT ||
	       number == BFD_REFLECTOR_PORT;
}

/* RFC 7881 2 rules out 7784, and the local range may hold all of BFD's ports. */
static int bfd_port_open_any(struct bfd_port *port)
{
	unsigned int draw;
	int err;

	for (draw = 0; draw < BFD_PORT_DRAWS; draw++) {
		err = bfd_port_open(port);
		if (err || !bfd_port_is_well_known(port->sock->sk->sk_num))
			return err;
		bfd_port_close(port);
	}
	return -EADDRINUSE;
}

static void bfd_port_explain(int err, u16 number,
			     struct netlink_ext_ack *extack)
{
	if (err == -EADDRINUSE && number == BFD_MULTIHOP_PORT)
		NL_SET_ERR_MSG(
			extack,
			"UDP port 4784 is in use; is another BFD daemon running in this namespace?");
	else if (err == -EADDRINUSE && number == BFD_REFLECTOR_PORT)
		NL_SET_ERR_MSG(extack, "UDP port 7784 is in use");
	else if (err == -EADDRINUSE && number)
		NL_SET_ERR_MSG(
			extack,
			"UDP port 3784 is in use; is another BFD daemon running in this namespace?");
	else
		NL_SET_ERR_MSG(extack, "Cannot open the UDP port");
}

/* For @path's kind, IP version and VRF. Returns an ERR_PTR() on failure. */
struct bfd_port *bfd_port_get(struct bfd_ports *set,
			      const struct bfd_path *path, u16 number,
			      struct netlink_ext_ack *extack)
{
	struct bfd_port wanted = {
		.set = set,
		.users = 1,
		.number = number,
		.kind = path->kind,
		.ipv6 = bfd_path_is_ipv6(path),
	};
	struct bfd_port *port;
	int err;

	memcpy(wanted.vrf, path->vrf, IFNAMSIZ);
	list_for_each_entry(port, &set->list, list) {
		if (bfd_port_same_number(port, &wanted) &&
		    !strcmp(port->vrf, wanted.vrf)) {
			port->users++;
			return port;
		}
	}

	port = kmemdup(&wanted, sizeof(wanted), GFP_KERNEL_ACCOUNT);
	if (!port)
		return ERR_PTR(-ENOMEM);
	INIT_WORK(&port->rebind, bfd_port_rebind_work);
	err = number ? bfd_port_open(port) : bfd_port_open_any(port);
	if (err) {
		bfd_port_explain(err, number, extack);
		kfree_rcu(port, rcu);
		return ERR_PTR(err);
	}
	list_add(&port->list, &set->list);
	return port;
}

/* @port may be NULL. */
void bfd_port_put(struct bfd_port *port)
{
	if (!port || --port->users)
		return;
	list_del(&port->list);
	cancel_work_sync(&port->rebind);
	bfd_port_close(port);
	kfree_rcu(port, rcu);
}
