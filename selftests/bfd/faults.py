#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Faults met in other implementations, on the link of lib/net.py.

Documentation/conformance.rst lists them all, with the tests of the rest.
"""
import os
import socket
import time
from pathlib import Path
from statistics import median

from lib import bfd, host, net, reports
from lib.bfd import DOWN, Peer
from lib.ktap import alone, defer, equal, has, main, test, test_each, wait
from lib.reports import SLOW

SO_SNDBUFFORCE, UDP_NO_CHECK6_TX = 32, 101


@test
@alone
def real_time_hogs_above_the_engine():
    """On PREEMPT_RT nothing outranks those, so they are only above softirqs."""
    host.need_guest()
    priority = 40 if "PREEMPT_RT" in os.uname().version else 90
    _, peer = bfd.session()
    peer.drain()
    for hog in reports.hogs(2 * os.cpu_count(), 2, priority):
        hog.child.wait(60)
    times = [packet.time for packet in peer.drain()]
    gaps = bfd.gaps(times)
    assert len(gaps) > 20 and max(gaps) < 0.6, gaps


@test_each(ipv4=["192.0.2.1"], ipv6=["2001:db8::1"])
def data_does_not_crowd_it_out(target):
    """The flood leaves five seconds of data in the queue."""
    ours, peer = bfd.session("echo 100ms multiplier 15", target=target)
    peer.home.forward()
    ours.run("tc -batch -", "qdisc add dev eth0 root handle 1: tbf rate "
             "200kbit burst 2k limit 1m\n"
             "qdisc add dev eth0 parent 1:1 handle 2: prio\n")
    flood = ours.socket(peer.sock.family, socket.SOCK_DGRAM)
    flood.setsockopt(socket.SOL_SOCKET, SO_SNDBUFFORCE, 1 << 20)
    for _ in range(125):
        flood.sendto(bytes(1000), (target[:-1] + "2", 9))
    peer.say(echo_us=50_000)
    equal(peer.answer_poll().tos, 0xc0)
    wait(lambda: ours.session()["stats"]["echo_rx_packets"] > 5, "echoes")
    assert "backlog 0b" not in ours.run("tc -s qdisc show dev eth0 root")
    equal(ours.downs(), 0)


@test
def no_ceiling_on_sessions():
    reports.many_sessions(1400, "tx 3s rx 3s multiplier 20")


@test
def many_vrfs_disturb_nobody():
    reports.many_vrfs(60)


@test
def interface_deleted_and_made_again():
    reports.interface_made_again(1)


@test
def a_name_given_to_another_interface():
    ours, peer = bfd.session()
    other = net.Namespace()
    ours.ip("link set eth0 down", "link set eth0 name old", "link set old up")
    net.connect(ours, other)
    heir = Peer(other)
    equal(heir.receive().my, peer.fields["your"])
    peer.drain()
    heir.gaps(3)
    equal(peer.drain(), [])


@test
def one_link_local_peer_on_two_links():
    ours, first = net.link()
    second = net.Namespace()
    ours.ip(f"link add eth1 up type veth peer name eth0 netns {second.name}",
            "address add fe80::1/64 dev eth1")
    second.ip(*net.addresses(2))
    ours.kfe(*(f"bfd add peer fe80::2 dev eth{n} tx 100ms" for n in range(2)))
    peers = [Peer(end, "fe80::1") for end in (first, second)]
    for peer in peers:
        peer.bring_up()
    assert peers[0].fields["your"] != peers[1].fields["your"]
    peers[1].send(state=DOWN, your=0)
    ours.wait_for("dev eth1", state="down")
    equal(ours.session("dev eth0")["state"], "up")


@test
def a_vlan_in_a_vrf_beside_its_parent():
    ours, theirs = net.link()
    for namespace, own in (ours, 1), (theirs, 2):
        namespace.ip("link add red up type vrf table 7", "link add link eth0 "
                     "name v master red type vlan id 5",
                     *net.addresses(own, "v"))
        namespace.kfe(*(f"bfd add peer 2001:db8::{3 - own} dev {dev} {SLOW}"
                        for dev in ("eth0", "v")))
    ours.wait_state("up")
    ours.ip("link add blue up type vrf table 8", "link set v master blue")
    ours.wait_for("id 2", state="down", reason="no-interface")
    has(ours.session("id 1")["stats"], downs=0, rx_discards=0)


@test
def a_peer_that_keeps_our_old_discriminator():
    ours, peer = bfd.session()
    ours.kfe("bfd flush", "bfd add peer 192.0.2.2 tx 100ms")
    for _ in range(3):
        peer.send(state=DOWN)
    ours.wait_discards({"unknown-your-discr": 3})
    peer.drain()
    has(vars(peer.receive()), state=DOWN, your=0)
    peer.bring_up()


@test
def recovery_after_one_way_outages():
    reports.one_way_outages(0.5)


@test
def intervals_go_up_and_down_without_a_flap():
    ours, peer = bfd.session()
    peer.say(rx_us=1000)
    for word in "tx", "rx":
        for interval_ms in 2000, 50:
            ours.kfe(f"bfd set id 1 {word} {interval_ms}ms")
            equal(vars(peer.answer_poll())[f"{word}_us"], 1000 * interval_ms)
            peer.send()
        equal(ours.session()["actual_tx_us"], 50_000)
    equal(ours.downs(), 0)


@test
def a_fast_peer_does_not_put_off_our_packets():
    _, peer = bfd.session()
    peer.say(rx_us=300_000)
    peer.sync()
    packets = []
    while len(packets) < 6:
        peer.send()
        time.sleep(0.01)
        packets += peer.drain()
    gaps = bfd.gaps(packet.time for packet in packets[1:])
    assert min(gaps) >= 0.225 and median(gaps) <= 0.3, gaps


@test
def a_zero_checksum_needs_consent():
    ours, peer = bfd.session(up=False, target="2001:db8::1")
    peer.out.setsockopt(socket.IPPROTO_UDP, UDP_NO_CHECK6_TX, 1)
    peer.send()
    ours.wait_for(state="down", reason="zero-checksum")
    ours.kfe("bfd set id 1 zero-checksum")
    peer.bring_up()
    equal(ours.discards(), {"zero-checksum": 1})


@test
def echoes_pass_any_reverse_path_filter_of_ours():
    ours, peer = bfd.session("echo 100ms multiplier 9", echo_us=50_000)
    peer.home.forward()
    for mode in range(3):
        for end in ours, peer.home:
            end.sysctl("ipv4/conf/all/rp_filter", mode)
        want = ours.session()["stats"]["echo_rx_packets"] + 2
        wait(lambda: ours.session()["stats"]["echo_rx_packets"] > want, "echo")


@test
def an_interface_that_leaves_ends_in_an_event():
    ours, theirs = net.link_with_sessions()
    monitor = ours.monitor()
    ours.ip(f"link set eth0 netns {net.Namespace().name}")
    for number in 1, 2:
        monitor.event(id=number, prev_state="up", state="down")
    theirs.wait_state("down")


@test
@alone
def the_wall_clock_plays_no_part():
    host.need_guest()
    ours, _ = net.link_with_sessions()

    for seconds in 3600, -7200, 3600:
        sent = ours.session("id 1")["stats"]["tx_packets"]
        began = time.monotonic()
        host.step_clock(seconds)
        wait(lambda: ours.session("id 1")["stats"]["tx_packets"] > sent + 3,
             "packets")
        assert time.monotonic() - began > 0.15
    equal(ours.downs(), 0)


@test
@alone
def nat_and_a_full_conntrack_table():
    host.need_guest()
    host.need("nft")
    ours, theirs = net.link()
    theirs.run("nft -f -", """table ip nat { chain out {
        type nat hook postrouting priority 100; masquerade fully-random; };
        }""")
    ours.run("nft -f -", """table ip f { chain out {
        type filter hook output priority 0; ct state invalid drop; }; }""")
    limit = Path("/proc/sys/net/netfilter/nf_conntrack_max")
    usual = limit.read_text()
    defer(limit.write_text, usual)

    # The kernel makes room by dropping any entry but one that is assured.
    server = ours.socket(socket.AF_INET, socket.SOCK_STREAM)
    server.bind(("127.0.0.1", 0))
    server.listen()
    ours.socket(socket.AF_INET, socket.SOCK_STREAM).connect(
        server.getsockname())
    limit.write_text("1")
    ours.kfe(f"bfd add peer 192.0.2.2 {SLOW}")
    assert ours.wait_for(reason="cannot-send")["stats"]["tx_errors"]
    limit.write_text(usual)
    theirs.kfe(f"bfd add peer 192.0.2.1 {SLOW}")
    ours.wait_state("up")


main(host.require_module)
