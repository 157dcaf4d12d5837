#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Version 0, against a peer scripted from draft-katz-ward-bfd-02.

The peer's "state" is the two bits that version 1 uses so: H and D.
"""
from lib import bfd, host, net
from lib.bfd import FINAL, POLL
from lib.ktap import equal, has, main, test

DEAF, DEMAND, HEARD = 0, 1, 2


def session(settings=""):
    return bfd.session(f"version 0 {settings}", up=False, version=0,
                       state=DEAF)


def bring_up(peer):
    peer.say(state=DEAF, your=peer.receive().my)
    peer.say(state=HEARD)
    peer.answer_poll()


@test
def handshake():
    ours, peer = session()
    first = peer.receive()
    has(vars(first), version=0, state=DEAF, flags=0, your=0, length=24,
        tx_us=1_000_000, ttl=255)
    peer.fields["your"] = first.my
    # 6.5.6: Failing waits for the peer to stop hearing us.
    for bits, state, heard in ((HEARD, "failing", False),
                               (DEAF, "down", False), (DEAF, "init", True),
                               (HEARD, "up", True), (DEAF, "failing", False)):
        peer.send(state=bits, flags=POLL)
        equal(peer.expect(poll_final=FINAL).state, HEARD if heard else DEAF)
        has(ours.session(), state=state, heard=heard, version=0)
    equal(ours.session()["diag"], "neighbor-down")


@test
def init_times_out_while_the_peer_is_deaf():
    ours, peer = session()
    monitor = ours.monitor()
    peer.fields |= dict(tx_us=500_000, your=peer.receive().my)
    peer.send()
    peer.send()
    while (packet := peer.receive()).diag != 1:
        peer.send()
    equal(packet.state, DEAF)
    assert monitor.event(prev_state="init",
                         state="failing")["detected_after_us"] >= 1_500_000
    assert ours.discards()["not-heard"]


@test
def admin_down_at_either_end():
    ours, peer = session()
    bring_up(peer)
    peer.send(state=DEAF, diag=7)
    ours.wait_for(state="failing", reason="peer-admin-down")
    ours.kfe("bfd set id 1 admin down")
    peer.expect(state=DEAF, diag=7)
    ours.kfe("bfd set id 1 admin up")
    equal(ours.session()["state"], "failing")


@test
def demand_needs_both_ends():
    ours, peer = session("demand")
    equal(peer.receive().state, DEAF | DEMAND)
    bring_up(peer)
    assert max(peer.gaps(3)) < 0.9 and not ours.session()["demanding"]
    peer.say(state=HEARD | DEMAND)
    peer.answer_poll()
    peer.drain()
    assert peer.silent_for(0.6)
    ours.kfe("bfd poll id 1")
    peer.expect(state=DEAF | DEMAND, diag=1)


@test
def versions_do_not_mix():
    ours, peer = session()
    peer.send(version=1, state=bfd.DOWN)
    ours.wait_for(state="failing", reason="wrong-version")
    ours.kfe("bfd flush", "bfd add peer 192.0.2.2")
    peer.send()
    ours.wait_for(state="down", reason="wrong-version", version=1)
    for words, cause in (("set peer 192.0.2.2 version 0", "cannot change"),
                         ("add peer 192.0.2.3 version 0 echo-only", "only"),
                         ("add peer 192.0.2.3 version 0 auth simple key-id 1 "
                          "key k", "no authentication")):
        ours.refused(f"kfe bfd {words}", 2, cause)


@test
def tshark_reads_it():
    host.need("tshark")
    ours, theirs = net.link()
    capture = ours.capture("eth0", "udp port 3784")
    for namespace, n in (ours, 2), (theirs, 1):
        namespace.kfe(f"bfd add peer 192.0.2.{n} version 0 independent "
                      "multiplier 9")
    ours.wait_state("up")
    theirs.wait_state("up")
    rows = host.run(f"tshark -r {capture.stop()} -T fields -e bfd.version "
                    "-e bfd.flags.h -e bfd.detect_time_multiplier "
                    "-e _ws.expert")
    equal({tuple(row.split()) for row in rows.splitlines()},
          {("0", "0", "9"), ("0", "1", "9")})


main(host.require_module)
