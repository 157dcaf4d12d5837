// SPDX-License-Identifier: GPL-2.0
/* The UDP ports. Each is open while a session needs it, and each VRF has its
 * own sockets, so that net.ipv4.udp_l3mdev_accept does not matter.
 */
#include <net/udp_tunnel.h>

#include "port.h"
#include "rx.h"

static bool bfd_port_same_number(const struct bfd_port *a,
				 const struct bfd_port *b)
{
	return a->kind == b->kind && a->ipv6 == b->ipv6;
}

static int bfd_port_vrf_index(const struct bfd_port *port)
{
	struct net_device *dev;
	int ifindex;

	rcu_read_lock();
	dev = dev_get_by_name_rcu(port->table->net, port->vrf);
	ifindex = dev && netif_is_l3_master(dev) ? dev->ifindex : 0;
	rcu_read_unlock();
	return ifindex;
}

/* A VRF that is made anew has another index. May sleep. */
void bfd_port_follow_vrf(struct bfd_port *port)
{
	int ifindex = port->vrf[0] ? bfd_port_vrf_index(port) : 0;

	if (ifindex && ifindex != READ_ONCE(port->sock->sk->sk_bound_dev_if))
		sock_bindtoindex(port->sock->sk, ifindex, true);
}

/* The default VRF's socket overlaps all others, so ours must admit each other
 * while one binds. At other times they admit nobody, so that another BFD daemon
 * fails to start rather than take the packets.
 */
static void bfd_port_share(struct bfd_port *new, int reuse)
{
	struct bfd_port *port;

	list_for_each_entry(port, &new->table->ports, list) {
		if (!bfd_port_same_number(port, new) ||
		    (port->vrf[0] && new->vrf[0]))
			continue;
		port->sock->sk->sk_reuse = reuse;
		new->sock->sk->sk_reuse = reuse;
	}
}

static int bfd_port_bind(struct bfd_port *port, u16 number)
{
	struct sockaddr_in6 ipv6 = { AF_INET6, htons(number) };
	struct sockaddr_in ipv4 = { AF_INET, htons(number) };
	struct sock *sk = port->sock->sk;
	int err;

	if (port->ipv6)
		ip6_sock_set_v6only(sk);
	bfd_port_follow_vrf(port);
	if (port->vrf[0] && !sk->sk_bound_dev_if)
		return -ENODEV;

	bfd_port_share(port, SK_CAN_REUSE);
	if (port->ipv6)
		err = kernel_bind(port->sock, (void *)&ipv6, sizeof(ipv6));
	else
		err = kernel_bind(port->sock, (void *)&ipv4, sizeof(ipv4));
	bfd_port_share(port, SK_NO_REUSE);
	return err;
}

static int bfd_port_open(struct bfd_port *port, u16 number)
{
	struct udp_tunnel_sock_cfg tunnel = {
		.sk_user_data = port->table,
		.encap_type = 1,
		.encap_rcv = bfd_rx_packet,
	};
	int err;

	err = sock_create_kern(port->table->net,
			       port->ipv6 ? AF_INET6 : AF_INET, SOCK_DGRAM, 0,
			       &port->sock);
	if (err)
		return err;
	/* Before the bind, or packets could queue where nobody reads. */
	setup_udp_tunnel_sock(port->table->net, port->sock, &tunnel);
	err = bfd_port_bind(port, number);
	if (err)
		udp_tunnel_sock_release(port->sock);
	return err;
}

static void bfd_port_explain(int err, u16 number,
			     struct netlink_ext_ack *extack)
{
	if (err == -EADDRINUSE && number == BFD_MULTIHOP_PORT)
		NL_SET_ERR_MSG(
			extack,
			"UDP port 4784 is in use; is another BFD daemon running in this namespace?");
	else if (err == -EADDRINUSE)
		NL_SET_ERR_MSG(
			extack,
			"UDP port 3784 is in use; is another BFD daemon running in this namespace?");
	else
		NL_SET_ERR_MSG(extack, "Cannot open the UDP port");
}

/* Sets @s->port; the first session opens it. */
int bfd_port_get(struct bfd_session *s, struct netlink_ext_ack *extack)
{
	struct bfd_port *port, wanted = {
		.table = s->table,
		.users = 1,
		.kind = s->path.kind,
		.ipv6 = bfd_path_is_ipv6(&s->path),
	};
	int err;

	lockdep_assert_held(&s->table->lock);

	if (wanted.kind == KFE_BFD_KIND_ECHO_ONLY)
		return 0;
	memcpy(wanted.vrf, s->path.vrf, IFNAMSIZ);
	list_for_each_entry(port, &s->table->ports, list) {
		if (bfd_port_same_number(port, &wanted) &&
		    !strcmp(port->vrf, wanted.vrf)) {
			port->users++;
			s->port = port;
			return 0;
		}
	}

	port = kmemdup(&wanted, sizeof(wanted), GFP_KERNEL_ACCOUNT);
	if (!port)
		return -ENOMEM;
	err = bfd_port_open(port, bfd_path_port(&s->path));
	if (err) {
		bfd_port_explain(err, bfd_path_port(&s->path), extack);
		kfree(port);
		return err;
	}
	list_add(&port->list, &s->table->ports);
	s->port = port;
	return 0;
}

void bfd_port_put(struct bfd_session *s)
{
	struct bfd_port *port = s->port;

	lockdep_assert_held(&s->table->lock);

	if (!port || --port->users)
		return;
	list_del(&port->list);
	udp_tunnel_sock_release(port->sock);
	kfree(port);
}
