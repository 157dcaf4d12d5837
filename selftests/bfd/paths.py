#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Multihop, VRFs and other paths, on the topologies of lib/net.py."""
import os
import select
import socket

from lib import bfd, host, net, packets
from lib.bfd import DOWN, INIT, MULTIHOP_PORT, POLL, Peer
from lib.ktap import equal, has, main, test, test_each, wait
from lib.reports import SLOW


@test_each(ipv4=["192.0.2.1", "198.51.100.2"],
           ipv6=["2001:db8::1", "2001:db8:1::2"])
def multihop_ttl_is_exact(local, remote):
    ours, _, theirs = net.routed()
    peer = Peer(theirs, local, MULTIHOP_PORT)
    ours.kfe(f"bfd add id 1 peer {remote} multihop tx 100ms")
    first = peer.receive()
    has(vars(first), ttl=254, source=local, echo_us=0)
    assert first.port >= 49152
    peer.bring_up()
    peer.send(ttl=2, flags=POLL)
    peer.expect(flags=bfd.FINAL)

    ours.kfe("bfd set id 1 min-ttl 200")
    peer.send(ttl=200, state=DOWN)
    peer.send(ttl=201, flags=POLL)
    peer.expect(flags=bfd.FINAL, state=bfd.UP)
    equal(ours.discards(), {"bad-ttl": 1})


@test
def hop_kinds_do_not_mix():
    ours, single = bfd.session()
    multi = Peer(single.home, port=MULTIHOP_PORT)
    multi.fields["my"] = 99
    ours.kfe("bfd add id 2 peer 192.0.2.2 multihop tx 100ms")
    multi.bring_up()
    multi.send(state=DOWN, port=bfd.PORT)
    single.send(state=DOWN, port=MULTIHOP_PORT)
    ours.wait_discards({"wrong-path": 2})
    single.send(state=DOWN, your=0)
    ours.wait_for("single-hop", state="down")
    has(ours.session("multihop")["stats"], downs=0)


def second_link(ours, vrf_commands):
    """eth1 in the VRF red, with the same addresses as eth0."""
    other = net.Namespace()
    ours.ip(*vrf_commands, "link add eth1 master red type veth "
            f"peer name eth0 netns {other.name}", *net.addresses(1, "eth1"))
    other.ip(*net.addresses(2))
    return other


RED = ["link add red up type vrf table 7"]


@test_each(strict=[0], accepting=[1])
def equal_addresses_in_two_vrfs(l3mdev_accept):
    ours, plain = net.link()
    ours.sysctl("ipv4/udp_l3mdev_accept", l3mdev_accept)
    red = second_link(ours, RED)
    forms = ["192.0.2.{}", "2001:db8::{}", "192.0.2.{} multihop",
             "2001:db8::{} multihop"]
    ours.kfe(*(f"bfd add peer {form.format(2)} vrf {vrf} {SLOW}"
               for vrf in ("red", "default") for form in forms),
             f"bfd add peer fe80::2 dev eth0 {SLOW}",
             f"bfd add peer fe80::2 dev eth1 echo 100ms {SLOW}")
    red.forward()
    for theirs in plain, red:
        theirs.kfe(*(f"bfd add peer {form.format(1)} {SLOW}"
                     for form in forms + ["fe80::{} dev eth0"]))
    ours.wait_state("up")
    equal({one["dev"] for one in ours.sessions("vrf red")}, {"eth1"})
    wait(lambda: ours.session("id 10")["stats"]["echo_rx_packets"], "an echo")

    red.cut()
    ours.wait_state("down", "vrf red")
    equal([one["stats"]["downs"] for one in ours.sessions("vrf default")],
          [0] * 5)
    # Red's lookups now fall through to the main table.
    ours.ip("link set eth1 down")
    wait(lambda: all(one["unreachable"] for one in ours.sessions("vrf red")),
         "no route in red")
    ours.ip("link set red down", "link set red name blue")
    ours.kfe("bfd add peer 192.0.2.3 vrf blue")


@test
def a_session_stays_with_its_vrf():
    ours = net.Namespace()
    theirs = second_link(ours, RED)
    peer = Peer(theirs)
    ours.kfe("bfd add id 1 peer 192.0.2.2 dev eth1 tx 100ms")
    ours.refused("kfe bfd add peer 192.0.2.3 dev eth1 vrf default", 2,
                 "not in this VRF")
    peer.bring_up()
    has(ours.session(), vrf="red")

    ours.ip("link add blue up type vrf table 8", "link set eth1 master blue")
    ours.kfe("bfd add id 2 peer 192.0.2.9 vrf blue admin down")
    wait(lambda: peer.send(state=DOWN) or ours.discards().get("wrong-path"),
         "the discard")
    has(ours.wait_for("id 1", unreachable=True), state="up")

    ours.ip("link del red", *RED, "link set eth1 master red")
    wait(lambda: peer.send(state=DOWN) or
         ours.session("id 1")["state"] != "up", "a packet in the new VRF")


@test
def our_ports_admit_no_other_daemon():
    ours, _ = net.link()
    second_link(ours, RED)
    ours.kfe("bfd add peer 192.0.2.2 vrf red", "bfd add peer 192.0.2.2")
    rival = ours.socket(socket.AF_INET, socket.SOCK_DGRAM)
    rival.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        rival.bind(("", bfd.PORT))
    except OSError:
        rival.bind(("", MULTIHOP_PORT))
    ours.refused("kfe bfd add peer 192.0.2.2 multihop", 2, "port 4784 is in")


@test
def only_the_configured_source_is_used():
    ours, theirs = net.link()
    peer = Peer(theirs, "192.0.2.9")
    ours.ip("address add 192.0.2.9/24 dev eth0")
    ours.kfe("bfd add peer 192.0.2.2 local 192.0.2.9")
    equal(peer.receive().source, "192.0.2.9")
    ours.ip("address del 192.0.2.9/24 dev eth0")
    ours.wait_for(reason="no-local-address")
    equal({packet.source for packet in peer.drain()} - {"192.0.2.9"}, set())
    assert peer.silent_for(1.2)
    ours.ip("address add 192.0.2.9/24 dev eth0")
    equal(peer.receive().source, "192.0.2.9")


@test
def a_lost_address_is_not_borrowed_from_another_link():
    ours, theirs = net.link()
    ours.ip(f"link add eth1 up type veth peer name eth1 netns {theirs.name}",
            "address add 198.51.100.1/24 dev eth1")
    theirs.ip("address add 198.51.100.2/24 dev eth1", "link set eth1 up")
    for namespace, n in (ours, 2), (theirs, 1):
        namespace.kfe(f"bfd add peer 192.0.2.{n} dev eth0 {SLOW}",
                      f"bfd add peer 198.51.100.{n} dev eth1 {SLOW}")
    ours.wait_state("up")
    ours.ip("address del 192.0.2.1/24 dev eth0")
    theirs.wait_state("down", "id 1")
    has(theirs.session("id 2")["stats"], downs=0, rx_discards=0)


@test
def any_source_will_do_on_a_point_to_point_link():
    """RFC 5881 6. The test is the far end of a tun device."""
    ours = net.Namespace()
    tun = ours.tun("tun0")
    ours.ip("address add 192.0.2.1 peer 192.0.2.2 dev tun0", "link set tun0 up")
    ours.kfe("bfd add peer 192.0.2.2 dev tun0")

    def answer():
        if select.select([tun], [], [], 0)[0]:
            packet = os.read(tun, 99)
            return packet[0] == 0x45 and \
                bfd.decode(packet[28:]).state == INIT and packet

    hello = packets.udp(bfd.encode(), 50000, bfd.PORT)
    os.write(tun, packets.ip("203.0.113.5", "192.0.2.1", hello, ttl=255))
    equal(socket.inet_ntoa(wait(answer, "Init")[16:20]), "192.0.2.2")


main(host.require_module)
