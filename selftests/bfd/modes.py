#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Roles, Demand mode and packet options, on the link of lib/net.py."""
from lib import bfd, host
from lib.bfd import DEMAND, DOWN, FINAL, INDEPENDENT, INIT, POLL, UP
from lib.ktap import equal, has, main, test, test_each


@test
def passive_speaks_only_while_it_knows_the_peer():
    ours, peer = bfd.session("passive", up=False)
    assert peer.silent_for(1.2)
    peer.send(tx_us=500_000)
    peer.expect(state=INIT, your=0x1234)
    ours.wait_for(state="down", diag="detection-time-expired")
    assert all(packet.your for packet in peer.drain())
    assert peer.silent_for(1.2)
    ours.kfe("bfd set id 1 passive off")
    peer.expect(state=DOWN, your=0)


def demanding():
    """The peer promises 100 ms, and is then asked to be silent."""
    ours, peer = bfd.session("multiplier 10")
    ours.kfe("bfd set id 1 demand")
    peer.expect(flags=DEMAND | POLL)
    peer.fields["tx_us"] = 100_000
    peer.send(flags=FINAL)
    return ours, peer


@test
def demand_needs_both_up():
    _, peer = bfd.session("demand", up=False)
    peer.say(state=INIT, your=peer.expect(state=DOWN, flags=0).my)
    peer.expect(state=UP, flags=POLL)
    peer.send(flags=FINAL)
    assert not any(peer.receive().flags & DEMAND for _ in range(4))
    peer.say(state=UP)
    peer.expect(flags=DEMAND | POLL)
    peer.say(state=DOWN)
    assert not peer.expect(state=DOWN).flags & DEMAND


@test
def demand_fails_only_on_an_unanswered_poll():
    ours, peer = demanding()
    peer.gaps(15)
    has(ours.session(), state="up", demanding=True, detect_us=1_000_000)
    ours.kfe("bfd poll id 1")
    peer.expect(flags=DEMAND | POLL)
    peer.send(flags=FINAL)
    peer.expect(flags=DEMAND)

    ours.kfe("bfd poll id 1")
    first = peer.expect(flags=DEMAND | POLL)
    # Erratum 4410: no other packet counts as the answer.
    while (packet := peer.receive()).state == UP:
        peer.send()
        assert packet.time < first.time + 10
    assert packet.diag == 1 and packet.time - first.time >= 0.99


@test
def demand_at_both_ends():
    ours, peer = demanding()
    peer.fields["flags"] = DEMAND
    peer.sync()
    assert peer.silent_for(1.5)
    for setting, want in (("multiplier 9", dict(multiplier=9)),
                          ("independent",
                           dict(flags=DEMAND | POLL | INDEPENDENT))):
        ours.kfe(f"bfd set id 1 {setting}")
        has(vars(peer.receive()), poll_final=POLL, **want)
        peer.send(flags=DEMAND | FINAL)
        ours.wait_for(polling=False)
        peer.drain()


@test
def leaving_demand_waits_for_the_final():
    ours, peer = demanding()
    peer.gaps(6)
    ours.kfe("bfd set id 1 demand off")
    peer.expect(flags=POLL, state=UP)
    peer.send(flags=FINAL, tx_us=60_000_000)
    has(ours.wait_for(demanding=False), state="up")


@test_each(ipv4=["192.0.2.1"], ipv6=["2001:db8::1"])
def class_size_and_independence(target):
    ours, peer = bfd.session("dscp 46 size 1400 independent", target=target)
    packet = peer.expect(flags=INDEPENDENT)
    has(vars(packet), tos=46 << 2, size=1400, length=24)
    equal(packet.raw[24:], bytes(1376))
    peer.say(flags=INDEPENDENT)
    peer.sync()
    has(ours.session()["remote"], independent=True)

    # RFC 9764: a packet that does not fit is never fragmented.
    ours.ip("link set eth0 mtu 1400")
    peer.say(state=DOWN, flags=0)
    ours.wait_for(reason="too-big")
    peer.drain()
    assert peer.silent_for(1.2)
    ours.kfe("bfd set id 1 size off")
    equal(peer.receive().size, 24)


main(host.require_module)
