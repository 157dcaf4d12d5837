#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""RFC 5880 and 5881 on the wire: a scripted peer on the link of lib/net.py.

A slow machine can only stretch a gap, so lower bounds are checked on every
packet and upper bounds on the median.
"""
import socket
from statistics import median

from lib import host, net
from lib.bfd import (ADMIN_DOWN, AUTH, DEMAND, DOWN, FINAL, INIT, MULTIPOINT,
                     POLL, UP, Peer)
from lib.ktap import alone, equal, has, main, test, test_each

IPV4 = "192.0.2.1", "192.0.2.2"
IPV6 = "2001:db8::1", "2001:db8::2"
LINK_LOCAL = "fe80::1", "fe80::2 dev eth0"


def session(path=IPV4, settings="tx 100ms rx 100ms", up=True):
    ours, theirs = net.link()
    peer = Peer(theirs, path[0])
    ours.kfe(f"bfd add id 1 peer {path[1]} {settings}")
    if up:
        peer.bring_up()
    return ours, peer


@test_each(ipv4=[IPV4], ipv6=[IPV6], link_local=[LINK_LOCAL])
def handshake(path):
    ours, peer = session(path, "tx 100ms rx 50ms multiplier 4", up=False)
    first = peer.receive()
    has(vars(first), version=1, state=DOWN, diag=0, flags=0, length=24,
        size=24, multiplier=4, your=0, tx_us=1_000_000, rx_us=50_000,
        echo_us=0, ttl=255, tos=0xc0, source=path[0])
    assert first.my and 49152 <= first.port <= 65535

    peer.say(state=DOWN)
    peer.expect(state=INIT, your=0x1234, my=first.my, tx_us=1_000_000)
    peer.say(state=UP, your=first.my)
    peer.expect(state=UP, flags=POLL, tx_us=100_000, port=first.port)
    has(ours.session(), state="up", diag="none", discr=first.my, polling=True)


@test
def sessions_have_their_own_port_and_discriminator():
    ours, theirs = net.link()
    peer = Peer(theirs)
    theirs.ip(*(f"address add 192.0.2.{n}/24 dev eth0" for n in range(3, 9)))
    ours.kfe(*(f"bfd add peer 192.0.2.{n}" for n in range(2, 9)))
    packets = [peer.receive() for _ in range(21)]
    equal(len({packet.my for packet in packets}), 7)
    equal(len({packet.port for packet in packets}), 7)
    equal(len({(packet.my, packet.port) for packet in packets}), 7)


@test
def initial_values():
    ours, _ = session(up=False)
    has(ours.session()["remote"], state="down", discr=0, rx_us=1, demand=False)


@test
def every_transition():
    """6.8.6. The Final shows the state that each packet has led to."""
    _, peer = session(up=False)
    peer.fields["your"] = peer.receive().my
    for said, state in ((UP, DOWN), (ADMIN_DOWN, DOWN), (DOWN, INIT),
                        (DOWN, INIT), (ADMIN_DOWN, DOWN), (DOWN, INIT),
                        (INIT, UP), (INIT, UP), (UP, UP), (DOWN, DOWN),
                        (DOWN, INIT), (UP, UP), (ADMIN_DOWN, DOWN), (INIT, UP)):
        peer.fields["state"] = said
        equal((said, peer.sync().state), (said, state))


@test
def a_poll_adds_no_packet_and_a_lower_rx_waits_for_none():
    ours, peer = session()
    peer.say(rx_us=60_000_000)
    peer.sync()
    ours.kfe("bfd set id 1 rx 70ms")
    assert peer.silent_for(0.5)
    peer.say(rx_us=100_000)
    has(vars(peer.receive()), flags=POLL, rx_us=70_000)


@test
def slow_rate_until_up():
    _, peer = session(settings="tx 10ms", up=False)
    # The first packet may have waited for ARP.
    peer.receive()
    gaps = peer.gaps(3)
    assert min(gaps) >= 0.75 and median(gaps) <= 1, gaps


@test_each(usual=[3, 0.1], multiplier_one=[1, 0.09])
@alone
def jitter(multiplier, most_s):
    _, peer = session(settings=f"tx 100ms multiplier {multiplier}")
    gaps = sorted(peer.gaps(40))
    assert gaps[0] >= 0.075 and median(gaps) <= most_s, gaps
    assert gaps[30] - gaps[3] > 0.003, gaps


@test
@alone
def jitter_in_a_crowd():
    """Shared wake-ups keep to the bounds, and leave the intervals uneven."""
    ours, peer = session(settings="tx 100ms")
    ours.kfe(*(f"bfd add peer 10.0.{n >> 8}.{n & 255} multihop"
               for n in range(200)))
    peer.sync()
    gaps = sorted(peer.gaps(40))
    assert gaps[0] >= 0.075 and median(gaps) <= 0.1, gaps
    assert gaps[30] - gaps[3] > 0.003, gaps


@test
def peer_sets_the_pace():
    _, peer = session()
    peer.say(rx_us=400_000)
    peer.sync()
    assert min(peer.gaps(3)) >= 0.3
    peer.say(rx_us=0)
    peer.sync()
    assert peer.silent_for(1)
    peer.say(rx_us=100_000)
    assert median(peer.gaps(7)) < 0.2


@test
def demand_mode_of_the_peer_stops_us():
    _, peer = session()
    peer.say(flags=DEMAND)
    peer.sync()
    assert peer.silent_for(1)
    peer.say(flags=0)
    peer.expect(state=UP, flags=0)


@test
def slower_only_after_the_final():
    ours, peer = session()
    ours.kfe("bfd set id 1 tx 500ms")
    peer.expect(flags=POLL, tx_us=500_000)
    assert median(peer.gaps(7)) < 0.2
    peer.answer_poll()
    assert min(peer.gaps(3)) >= 0.375
    peer.expect(flags=0)
    has(ours.session(), state="up", polling=False, actual_tx_us=500_000)


@test
def shorter_detection_only_after_the_final():
    ours, peer = session(settings="tx 100ms rx 50s")
    peer.say(tx_us=1000)
    ours.kfe("bfd set id 1 rx 20s")
    peer.expect(flags=POLL, rx_us=20_000_000)
    equal(ours.session()["detect_us"], 150_000_000)
    peer.answer_poll()
    equal(ours.session()["detect_us"], 60_000_000)


@test
def timeout_after_the_detection_time():
    ours, peer = session()
    monitor = ours.monitor()
    # Our rx is 100 ms, so the peer's slower 200 ms and its multiplier count.
    peer.send(tx_us=200_000, multiplier=4)
    peer.expect(state=DOWN, diag=1, your=0, tx_us=1_000_000)
    event = monitor.event(event="transition", state="down")
    has(event, prev_state="up", diag="detection-time-expired")
    assert 800_000 <= event["detected_after_us"] < 2_400_000, event

    peer.bring_up()
    has(ours.session()["stats"], ups=2, downs=1)
    has(ours.session(), state="up", diag="none")


@test_each(down=[DOWN, "down"], admin_down=[ADMIN_DOWN, "admin-down"])
def peer_signals(state, name):
    ours, peer = session()
    peer.say(state=state, diag=7)
    peer.expect(state=DOWN, diag=3)
    found = ours.session()
    has(found, state="down", diag="neighbor-down")
    has(found["remote"], state=name, diag="admin-down")


@test
def admin_down_and_up():
    ours, peer = session()
    ours.kfe("bfd set id 1 admin down")
    peer.expect(state=ADMIN_DOWN, diag=7)
    peer.say(state=DOWN)
    ours.wait_discards({"admin-down": 1})
    equal(peer.receive().state, ADMIN_DOWN)
    ours.kfe("bfd set id 1 admin up")
    peer.bring_up()
    equal(ours.session()["state"], "up")


@test
def deletion_tells_the_peer():
    ours, peer = session()
    ours.kfe("bfd del id 1")
    peer.expect(state=ADMIN_DOWN, diag=7, your=0x1234)
    assert peer.silent_for(1.2)


@test_each(ipv4=[IPV4, "192.0.2.255"], ipv6=[LINK_LOCAL, "ff02::1"])
def discards(path, everyone):
    """Each packet says Down, and would end the session if it were taken."""
    ours, peer = session(path)
    other = IPV6[0] if path is IPV4 else IPV4[0]
    cases = {
        "truncated": dict(size=23),
        "bad-version": dict(version=2),
        "length-too-short": dict(flags=AUTH, length=25, size=26),
        "length-too-long": dict(length=25),
        "zero-multiplier": dict(multiplier=0),
        "multipoint": dict(flags=MULTIPOINT),
        "zero-my-discr": dict(my=0),
        "unknown-your-discr": dict(your=peer.fields["your"] ^ 1),
        "zero-your-discr": dict(your=0, state=UP),
        "not-unicast": dict(to=everyone),
        "bad-ttl": dict(ttl=254),
        "auth-unexpected": dict(flags=AUTH, length=28, size=28),
        "no-session": dict(your=0, to=other),
        "wrong-path": dict(to=other),
    }
    ours.kfe(f"bfd add peer {'2001:db8::9' if path is IPV4 else '192.0.2.9'}")
    stranger = peer.for_target(other)
    want = {}
    for reason, fields in cases.items():
        sender = stranger if fields.get("to") == other else peer
        sender.send(**{"state": DOWN} | fields)
        want[reason] = 1
        ours.wait_discards(want)

    found = ours.session("id 1")
    equal(found["state"], "up")
    has(found["stats"], downs=0, rx_discards=3)


@test
def padding_after_the_length_is_allowed():
    ours, peer = session()
    peer.send(size=1000, flags=POLL)
    peer.expect(flags=FINAL)
    equal(ours.discards(), {})


@test
def another_interface_is_the_wrong_path():
    ours, peer = session()
    ours.ip(f"link add eth1 type veth peer name eth1 netns {peer.home.name}",
            "address add 198.51.100.1/24 dev eth1", "link set eth1 up")
    peer.home.ip("address add 198.51.100.2/24 dev eth1", "link set eth1 up")
    peer.out.setsockopt(socket.SOL_SOCKET, socket.SO_BINDTODEVICE, b"eth1")
    peer.send(state=DOWN, to="198.51.100.1")
    ours.wait_discards({"wrong-path": 1})
    equal(ours.session()["state"], "up")


@test
def netfilter_sees_both_directions():
    host.need("nft")
    ours, peer = session()
    ours.run("nft -f -", """table inet t {
        chain i { type filter hook input priority 0; udp dport 3784 drop; }
        chain o { type filter hook output priority 0; udp dport 3784 drop; }
    }""")
    peer.drain()
    peer.send(state=DOWN)
    assert peer.silent_for(0.5)
    found = ours.session()
    assert found["state"] == "up" and found["stats"]["tx_errors"], found


main(host.require_module)
