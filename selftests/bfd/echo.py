#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Echo and unaffiliated echo. The far end of lib/net.py's link is a bare Linux
forwarder, with a scripted peer where Control packets are needed.
"""
import socket
import struct
from statistics import median

from lib import bfd, host, net, pcap
from lib.bfd import DOWN, UP
from lib.genl import attribute, split
from lib.ktap import (ANSWER_S, equal, evidence, has, main, settles, test,
                      test_each, wait)

NETLINK_NETFILTER, NF_ACCEPT = 12, 1
NFQNL_MSG_VERDICT, NFQNL_MSG_CONFIG = 1, 2
NFQNL_CFG_CMD_BIND = NFQNL_COPY_META = 1
TARGETS = dict(ipv4=["192.0.2.1"], ipv6=["2001:db8::1"], link_local=["fe80::1"])


def echoes(ours, direction="rx"):
    return ours.session()["stats"][f"echo_{direction}_packets"]


def more_echoes(ours, count=5):
    before = echoes(ours)
    wait(lambda: echoes(ours) >= before + count, "echoes")


def session(target="192.0.2.1", settings=""):
    ours, peer = bfd.session(f"echo 100ms multiplier 9 {settings}",
                             target=target)
    peer.home.forward()
    return ours, peer


@test_each(**TARGETS)
def looped_until_the_peer_stops_forwarding(target):
    ours, peer = session(target)
    ours.sysctl("ipv4/conf/all/rp_filter", 1)
    equal(echoes(ours, "tx"), 0)
    peer.say(echo_us=50_000)
    equal(peer.answer_poll().rx_us, 1_000_000)
    more_echoes(ours)
    has(ours.session(), state="up", actual_echo_us=100_000)

    peer.home.forward(0)
    peer.expect(state=DOWN, diag=2, your=0x1234, rx_us=100_000)
    has(ours.session(), diag="echo-failed", actual_echo_us=0)
    sent = echoes(ours, "tx")
    peer.receive()
    equal(echoes(ours, "tx"), sent)


@test
def echoes_that_never_return():
    ours, peer = bfd.session("echo 100ms")
    peer.say(echo_us=50_000)
    peer.expect(state=DOWN, diag=2)
    equal(echoes(ours), 0)


@test
def the_peer_sets_the_pace_and_can_stop_it():
    ours, peer = session(settings="echo-source 192.0.2.77 dscp 10")
    capture = ours.capture("eth0", "udp port 3785", "-Q out --immediate-mode")
    peer.say(echo_us=300_000)
    more_echoes(ours, 6)
    peer.say(echo_us=0)
    peer.sync()
    sent = ours.wait_for(actual_echo_us=0)["stats"]["echo_tx_packets"]
    peer.gaps(12)
    has(ours.session(), state="up")
    equal(echoes(ours, "tx"), sent)

    times, sources, _ = zip(*pcap.packets(capture.stop()))
    gaps = bfd.gaps(times)
    assert min(gaps) >= 0.225 and median(gaps) <= 0.3, gaps
    equal(set(sources), {socket.inet_aton("192.0.2.77")})


@test
def a_replayed_echo_proves_nothing():
    ours, peer = session()
    tap = peer.home.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(3))
    tap.settimeout(10)
    peer.say(echo_us=50_000)
    while True:
        frame, (_, _, way, *_) = tap.recvfrom(200)
        if way == socket.PACKET_OUTGOING and \
                frame[36:38] == struct.pack("!H", bfd.ECHO_PORT):
            break
    more_echoes(ours, 2)
    tap.sendto(frame, ("eth0", 0))
    ours.wait_discards({"bad-echo": 1})


@test_each(ipv4=["192.0.2.1"], ipv6=["2001:db8::1"])
def reception_is_advertised_only_while_forwarding(target):
    ours, peer = bfd.session(target=target)
    equal(peer.receive().echo_us, 0)
    ours.forward()
    peer.expect(echo_us=50_000, state=UP)
    ours.kfe("bfd set id 1 echo-rx off")
    peer.expect(echo_us=0)
    ours.kfe("bfd set id 1 echo-rx 7ms")
    peer.expect(echo_us=7000)
    ours.forward(0)
    peer.expect(echo_us=0)


@test
def both_ends_echo_while_addresses_change():
    ours, theirs = net.link()
    for namespace, peer in (ours, 2), (theirs, 1):
        namespace.forward()
        namespace.kfe(f"bfd add peer 2001:db8::{peer} local "
                      f"2001:db8::{3 - peer} multiplier 15")
    ours.wait_state("up")
    for namespace in ours, theirs:
        namespace.kfe("bfd set id 1 echo 100ms")
    for verb in "add", "del":
        ours.ip(*(f"address {verb} 2001:db8::{n}/64 dev eth0" for n in (7, 8)))
        more_echoes(ours, 12)
    more_echoes(theirs)
    has(ours.session()["stats"], downs=0, rx_discards=0)


@test
def no_echo_without_a_routable_address():
    ours, peer = session("fe80::1")
    ours.ip("address del 2001:db8::1/64 dev eth0")
    peer.gaps(15)
    peer.say(echo_us=50_000)
    peer.gaps(15)
    has(ours.session(), state="up", actual_echo_us=0)


@test_each(**TARGETS)
def unaffiliated(target):
    ours, theirs = net.link()
    ours.kfe(f"bfd add id 1 peer {target[:-1]}2 dev eth0 echo-only tx 100ms "
             "multiplier 9 auth meticulous-sha1 key-id 1 key k")
    has(ours.session(), state="down", reason="nothing-heard")
    theirs.forward()
    ours.wait_for(state="up", detect_us=900_000)
    ours.kfe("bfd set id 1 tx 2s")
    ours.wait_for(detect_us=18_000_000)
    ours.kfe("bfd set id 1 tx 80ms")
    has(ours.wait_for(detect_us=720_000)["stats"], downs=0)
    equal(ours.read("udp").count("\n") + ours.read("udp6").count("\n"), 2)
    theirs.cut()
    has(ours.wait_state("down"), diag="echo-failed")


@test
def unaffiliated_on_the_wire():
    host.need("nft")
    ours, theirs = net.link()
    theirs.forward()
    capture = ours.capture("eth0", "udp port 3785", "-Q out --immediate-mode")
    ours.kfe("bfd add peer 192.0.2.2 echo-only tx 100ms multiplier 9")
    wait(lambda: ours.session()["stats"]["rx_packets"] > 5, "packets")
    packets = [bfd.decode(udp[8:]) for *_, udp in pcap.packets(capture.stop())]
    equal({(one.tx_us, one.rx_us, one.echo_us, one.flags) for one in packets},
          {(1_000_000, 1_000_000, 0, 0)})
    equal((packets[0].your, packets[-1].your), (0, packets[0].my))

    for ttl in 253, 255:
        theirs.run("nft -f -", f"""flush ruleset
            table ip t {{ chain c {{
                type filter hook postrouting priority 0; ip ttl set {ttl}
            }}; }}""")
        before = ours.discards().get("bad-ttl", 0)
        wait(lambda: ours.discards().get("bad-ttl", 0) > before + 1, "discards")
    ours.wait_for(state="down", reason="wrong-ttl")


@test
def echoes_that_come_back_through_nfqueue():
    """The rest of PREROUTING then runs in the task that gives the verdict."""
    ours, peer = session()
    queue = ours.socket(socket.AF_NETLINK, socket.SOCK_RAW, NETLINK_NETFILTER)
    queue.settimeout(ANSWER_S)

    def tell(kind, attr, value):
        body = struct.pack("!BBH", 0, 0, 7) + attribute(attr, value)
        queue.send(struct.pack("IHHII", 16 + len(body), 0x300 | kind, 1, 0, 0) +
                   body)

    tell(NFQNL_MSG_CONFIG, 1, struct.pack("!BxH", NFQNL_CFG_CMD_BIND, 0))
    tell(NFQNL_MSG_CONFIG, 2, struct.pack("!IB", 0, NFQNL_COPY_META))
    ours.run("nft -f -", "table ip q { chain pre { type filter hook prerouting"
             " priority 0; udp dport 3785 queue num 7; }; }")
    peer.say(echo_us=50_000)
    for _ in range(10):
        packet_id = dict(split(queue.recv(4096)[20:]))[1][:4]
        tell(NFQNL_MSG_VERDICT, 2, struct.pack("!I", NF_ACCEPT) + packet_id)
    equal((echoes(ours), ours.discards()), (10, {}))


@test_each(forwarding=["rx-udp-gro-forwarding"], list=["rx-gro-list"])
def echoes_merged_by_gro(feature):
    ours, theirs = net.link()
    theirs.forward()
    ours.merge_udp("eth0", feature)
    # Else veth keeps forwarded packets from GRO.
    theirs.run("ethtool -K eth0 tso off")
    peer = bfd.Peer(theirs)
    ours.kfe("bfd add peer 192.0.2.2 dev eth0 tx 100ms echo 20ms "
             "multiplier 250")
    peer.fields["echo_us"] = 1000
    peer.bring_up()
    evidence(lambda: ours.run("kfe -s bfd"))
    wait(lambda: ours.merged(bfd.ECHO_PORT, 8) >= 3, "merged echoes")
    peer.say(echo_us=0)
    ours.wait_for(actual_echo_us=0, state="up")
    settles(lambda: echoes(ours, "tx") - echoes(ours), 0)
    equal(ours.discards(), {})


main(host.require_module)
