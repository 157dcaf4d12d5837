#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Single-hop peers that are in no subnet of ours. For each case N:

    ours                                       theirs
    ethN ------------------------------------- ethN
    203.0.N.1/32  2001:db8:1N::1/128           203.0.N.2/32  2001:db8:1N::2/128
"""
import os
import select

from lib import host, net
from lib.ktap import equal, evidence, main, test, test_each, wait
from lib.reports import SLOW

# Our route to the peer, and whether it names the interface for the session.
ROUTES = (("{peer} dev {dev} scope global", True),
          ("{peer} via {peer} dev {dev} onlink", True),
          ("{peer} via inet6 fe80::9 dev {dev}", False),
          ("blackhole {peer}", False),
          (None, False))


def ends(n, end):
    return f"203.0.{n}.{end}", f"2001:db8:1{n}::{end}"


def cable(ours, theirs, n, master="", holder=None):
    dev = f"eth{n}"
    return ([f"link add {dev} {master} up type veth peer name {dev} "
             f"netns {theirs.name}", f"address add fe80::1/64 dev {dev}",
             *(f"address add {one} dev {holder or dev}" for one in ends(n, 1))],
            [f"link set {dev} up", f"address add fe80::2/64 dev {dev}",
             *(f"address add {one} dev {dev}" for one in ends(n, 2)),
             *(f"route add {one} dev {dev}" for one in ends(n, 1))])


@test_each(default_vrf=["default"], vrf=["red"])
def any_route_or_none(vrf):
    ours, theirs = net.alone(), net.alone()
    theirs.forward()
    master, table = ("master red", "table 7") if vrf == "red" else ("", "")
    near, far, sessions = ["link add red up type vrf table 7"], [], []
    for n, (route, _) in enumerate(ROUTES):
        one, other = cable(ours, theirs, n, master)
        near += one + [f"route add {route.format(peer=peer, dev=f'eth{n}')} "
                       f"{table}" for peer in ends(n, 2) if route]
        far += other
        sessions += [(n, *pair) for pair in zip(ends(n, 1), ends(n, 2))]
    ours.ip(*near)
    theirs.ip(*far)
    theirs.kfe(*(f"bfd add peer {local} dev eth{n} {SLOW}"
                 for n, local, _ in sessions))
    evidence(lambda: ours.run("kfe -s bfd show"))

    ours.kfe(*(f"bfd add peer {peer} dev eth{n} echo 200ms {SLOW}"
               for n, _, peer in sessions))
    wait(lambda: all(one["stats"]["echo_rx_packets"]
                     for one in ours.sessions()), "echoes in each session")
    equal([(one["state"], one["local"]) for one in ours.sessions()],
          [("up", local) for _, local, _ in sessions])

    ours.kfe("bfd flush", *(f"bfd add peer {peer} vrf {vrf} {SLOW}"
                            for _, _, peer in sessions))
    want = [f"eth{n}" if ROUTES[n][1] else "no-route" for n, _, _ in sessions]
    wait(lambda: [one["dev"] if one["state"] == "up" else one["reason"]
                  for one in ours.sessions()] == want, "those with a route")


@test_each(ipv4=[0, "10.0.0.1/24"], ipv6=[1, "2001:db8:11::3/128"])
def the_source_may_be_on_a_loopback(version, other):
    """The stack would prefer the address of the other link."""
    ours, theirs = net.alone(), net.alone()
    near, far = cable(ours, theirs, 1, holder="loop")
    local, peer = ends(1, 1)[version], ends(1, 2)[version]
    ours.ip("link add other up type veth", f"address add {other} dev other",
            "link set veth0 up", "link add loop up type dummy", *near)
    theirs.ip(*far)
    ours.kfe(f"bfd add peer {peer} dev eth1 {SLOW}")
    theirs.kfe(f"bfd add peer {local} dev eth1 {SLOW}")
    ours.wait_for(local=local)
    theirs.wait_for(state="init" if version else "up")
    ours.ip("link del loop")
    ours.wait_for(reason="no-local-address")


@test
def which_route_names_the_interface():
    ours, _ = net.link()
    ours.ip("link add tun up type dummy", "route add default dev tun",
            "route add 192.0.2.2 dev tun scope global",
            "route add 203.0.113.2 via 203.0.113.2 dev eth0 onlink")
    ours.kfe(*(f"bfd add peer {peer}"
               for peer in ("192.0.2.2", "203.0.113.2", "203.0.113.3")))
    equal([one["dev"] for one in ours.sessions()], ["eth0", "eth0", "tun"])


@test
def a_peer_behind_a_tunnels_interface_route():
    """zebra installs such a route with global scope. The test is the tunnel."""
    ours, theirs = net.alone(), net.alone()
    tunnel = [namespace.tun("tun") for namespace in (ours, theirs)]
    for namespace, near, far in (ours, 1, 2), (theirs, 2, 1):
        namespace.ip("link set tun up",
                     *(f"address add {one} dev tun" for one in ends(1, near)),
                     *(f"route add {one} dev tun scope global"
                       for one in ends(1, far)))
        namespace.kfe(*(f"bfd add peer {one} {SLOW}" for one in ends(1, far)))

    def is_up():
        while ready := select.select(tunnel, [], [], 0)[0]:
            for fd in ready:
                os.write(sum(tunnel) - fd, os.read(fd, 2000))
        return [(one["state"], one["dev"])
                for one in ours.sessions()] == [("up", "tun")] * 2

    wait(is_up, "both sessions")


main(host.require_module)
