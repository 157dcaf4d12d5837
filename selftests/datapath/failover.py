#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Groups of next hops, and their guards."""
import socket

from lib import bfd, host, packets as p
from lib.datapath import FAR, LEFT, router
from lib.ktap import equal, has, main, test, wait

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
