#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Groups of next hops, and their guards."""
import errno
import socket

from lib import bfd, host, packets as p
from lib.datapath import CLASS, DEL, FAR, LEFT, TABLE, lfb, router
from lib.genl import Family, encode
from lib.ktap import (contains, equal, has, main, settles, test, test_each,
                      wait)

FLOWS = range(2000, 2060)


class Paths:
    """Tells by which link, or to which MAC address, each flow leaves."""

    def __init__(self, lab):
        self.left, self.right = lab.wire(0), lab.wire(1)

    def of_flows(self):
        self.left.send(*(p.ip(LEFT, "10.9.1.1", p.udp(sport=port))
                         for port in FLOWS))
        found = {}
        while len(found) < len(FLOWS):
            one = self.right.receive()
            if one.target == "10.9.1.1":
                found[one.payload[:2]] = int(one.target_mac[-2:])
        return found

    def in_use(self):
        return set(self.of_flows().values())


def guarded(count, group):
    """Next hops 11 on, told apart by their MAC, with scripted BFD peers."""
    lab = router()
    numbers = range(11, 11 + count)
    lab.right.ip(*(f"address add 10.0.1.{n}/24 dev eth1" for n in numbers))
    lab.fe.kfe(*(line for n in numbers for line in (
        f"bfd add id {n} peer 10.0.1.{n} dev eth1 tx 1s rx 60s",
        f"nexthop add id {n} via 10.0.1.{n} dev eth1 bfd {n} "
        f"lladdr 02:00:00:00:09:{n}")),
        f"nexthop add id 20 group {group}",
        "route replace 10.9.0.0/16 nexthop 20")
    return lab, Paths(lab)


def hear(lab, n, *states):
    """Session n hears these states from its peer."""
    sock = lab.right.socket(socket.AF_INET, socket.SOCK_DGRAM)
    sock.setsockopt(socket.IPPROTO_IP, socket.IP_TTL, 255)
    sock.bind((f"10.0.1.{n}", 49152 + n))
    discr = lab.fe.session(f"id {n}")["discr"]
    for state in states:
        sock.sendto(bfd.encode(state=state, my=n, your=discr, rx_us=1_000_000),
                    ("10.0.1.1", bfd.PORT))
    sock.close()
    lab.fe.wait_state("up" if states[-1] == bfd.INIT else "down", f"id {n}")


@test
def only_the_flows_of_a_failed_member_move():
    lab, paths = guarded(4, "11/12/13 backup 14")
    for n in 11, 12, 13, 14:
        hear(lab, n, bfd.INIT)
    first = paths.of_flows()
    equal((set(first.values()), paths.of_flows()), ({11, 12, 13}, first))

    hear(lab, 12, bfd.DOWN)
    second = paths.of_flows()
    equal({first[flow] for flow in first if first[flow] != second[flow]}, {12})
    equal(set(second.values()), {11, 13})
    hear(lab, 11, bfd.DOWN)
    hear(lab, 13, bfd.DOWN)
    equal(paths.in_use(), {14})

    hear(lab, 14, bfd.DOWN)
    has(lab.json("nexthop get id 20")[0], health="failed", group=[11, 12, 13])
    paths.left.send(p.ip(LEFT, FAR))
    equal(paths.left.receive().icmp, (3, 1, 0))
    for n in 11, 12, 13:
        hear(lab, n, bfd.INIT)
    equal(paths.of_flows(), first)


@test
def what_is_no_failure():
    lab, paths = guarded(2, "11 backup 12")
    # Before its session has been Up, a next hop yields only to a good one.
    equal(paths.in_use(), {11})
    hear(lab, 12, bfd.INIT)
    equal(paths.in_use(), {12})
    hear(lab, 11, bfd.INIT)
    equal(paths.in_use(), {11})
    hear(lab, 11, bfd.ADMIN_DOWN)
    equal(paths.in_use(), {11})

    hear(lab, 11, bfd.INIT, bfd.DOWN)
    hear(lab, 11, bfd.ADMIN_DOWN)
    equal(paths.in_use(), {12})
    for command, used in (("set id 11 admin down", 11),
                          ("set id 11 admin up", 12), ("del id 11", 11)):
        lab.fe.kfe(f"bfd {command}")
        equal(paths.in_use(), {used})


def health(lab, number):
    return lab.json(f"nexthop get id {number}")[0]["health"]


@test
def losing_a_session_is_warned_of():
    lab, _ = guarded(2, "11/12")
    hear(lab, 11, bfd.INIT, bfd.DOWN)
    lab.fe.kfe("bfd add id 13 peer 10.0.1.13")
    equal(lab.fe.attempt("kfe bfd del id 13").stderr, "")
    for words in "del id 11", "flush":
        contains(lab.fe.attempt(f"kfe bfd {words}").stderr,
                 "A next hop uses a deleted session; it counts as good")
    equal(health(lab, 11), "good")
    done = lab.fe.attempt("kfe save")
    for text in done.stdout, done.stderr:
        contains(text, 'warning: next hop 11 is saved without "bfd 11"')
    lab.fe.kfe("bfd add id 11 peer 10.0.1.11")
    equal(health(lab, 11), "unproven")


@test_each(unsolicited=[None], frr=[8])
def a_failure_outlasts_a_passing_session(owner):
    lab = router()
    family, sock = Family(lab.fe), lab.right.socket(socket.AF_INET,
                                                    socket.SOCK_DGRAM)
    sock.setsockopt(socket.IPPROTO_IP, socket.IP_TTL, 255)
    lab.fe.kfe("bfd unsolicited add dev eth1 rx 60s")

    def begin():
        if owner:
            family.call("bfd-new", peer_ipv4="10.0.1.2", owners=owner,
                        rx_us=60_000_000)
        sock.sendto(bfd.encode(my=2), ("10.0.1.1", bfd.PORT))
        return lab.fe.wait_state("init")

    def say(session, state):
        sock.sendto(bfd.encode(state=state, my=2, your=session["discr"]),
                    ("10.0.1.1", bfd.PORT))

    first = begin()
    lab.fe.kfe(f"nexthop replace id 1 via 10.0.1.2 dev eth1 bfd {first['id']}")
    say(first, bfd.UP)
    say(first, bfd.DOWN)
    settles(lambda: health(lab, 1), "failed")
    if owner:
        family.call("bfd-del", id=first["id"])
    settles(lab.fe.sessions, [])
    equal(health(lab, 1), "failed")

    second = begin()
    equal((second["id"], health(lab, 1)), (first["id"], "failed"))
    say(second, bfd.UP)
    settles(lambda: health(lab, 1), "good")


@test
def a_refused_deletion_fails_no_member():
    lab = router()
    lab.fe.kfe("nexthop add id 20 group 1 backup 2",
               "route replace 10.9.0.0/16 nexthop 20")
    lab.ping(FAR)
    family, flood = Family(lab.fe), lab.flood()
    flood.flows()
    # The rows keep the request busy after its deletions.
    slow = encode(dict(lfb=[lfb(CLASS.phy, 11, edit=DEL)], row=[
        lfb(CLASS.ipv4_next_hop, table=TABLE.next_hop, index=1, edit=DEL),
        *(lfb(CLASS.encap, table=TABLE.encap, index=100 + n)
          for n in range(2000))]), "lfb-change")
    for _ in range(10):
        equal(family.attempt("lfb-change", raw=slow).errno, errno.ENOLINK)
    flood.flows()
    equal(lab.json("-s port get dev eth2")[0]["stats"]["tx_packets"], 0)
    equal(lab.reasons("IPv4NextHop.1"), {})


@test
def a_silent_link_and_a_lost_carrier():
    lab = router()
    for namespace, peer in (lab.fe, 2), (lab.right, 1):
        namespace.kfe(f"bfd add id 1 peer 10.0.1.{peer} dev eth1 tx 100ms "
                      "rx 100ms multiplier 5")
    lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 dev eth1 bfd 1",
               "nexthop add id 20 group 1 backup 2",
               "route replace 10.9.0.0/16 nexthop 20")
    lab.fe.wait_state("up")
    flood = lab.flood()

    def takes(dev):
        wait(lambda: lab.json(f"lfb trace dev eth0 from {LEFT} to {FAR}")
             .get("dev") == dev, dev)
        flood.flows()

    takes("eth1")
    lab.fe.cut("eth1")
    takes("eth2")
    lab.fe.mend("eth1")
    takes("eth1")
    lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 dev eth1")
    lab.right.ip("link set eth1 down")
    takes("eth2")


main(host.require_module)
