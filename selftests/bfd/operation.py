#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What an operator sees and does daily, on the link of lib/net.py."""
import re
from pathlib import Path

from lib import bfd, host, net
from lib.bfd import ADMIN_DOWN, DOWN, INIT, UP
from lib.ktap import Skip, equal, has, main, test, test_each, wait


@test
def a_session_says_why_it_is_not_up():
    ours, peer = bfd.session(up=False)
    ours.wait_for(reason="nothing-heard")
    for reason, fields in (("wrong-ttl", dict(ttl=64)),
                           ("auth-mismatch", dict(auth=(1, 1, b"k"))),
                           ("peer-admin-down", dict(state=ADMIN_DOWN)),
                           ("peer-not-hearing", {})):
        peer.send(**fields)
        ours.wait_for(reason=reason)
    for reason, command in (("no-local-address", "address flush dev eth0"),
                            ("interface-down", "link set eth0 down"),
                            ("no-interface", "link del eth0")):
        ours.ip(command)
        ours.wait_for(reason=reason)


@test
def a_silent_session_forgets_why_it_could_not_send():
    ours, peer = bfd.session("passive", up=False)
    ours.kfe("bfd set id 1 size 2000")
    peer.send(tx_us=1_000_000)
    ours.wait_for(reason="too-big")
    ours.wait_for(state="down")
    ours.kfe("bfd set id 1 size off")
    has(ours.session(), reason="nothing-heard")


@test
def history_has_the_last_changes():
    ours, peer = bfd.session()
    monitor = ours.monitor()
    for state in ADMIN_DOWN, INIT, DOWN, DOWN, UP, ADMIN_DOWN:
        peer.send(state=state)
    history = ours.wait_for(reason="peer-admin-down")["history"]
    equal([(one["state"], one["remote_state"]) for one in history],
          [("down", "admin-down"), ("up", "up"), ("init", "down"),
           ("down", "down"), ("up", "init"), ("down", "admin-down")])
    ages = [one["age_us"] for one in history]
    equal(ages, sorted(ages))
    has(monitor.event(), diag="neighbor-down", remote_state="admin-down")
    assert re.search(r"\n    \S+ ago: down diag neighbor-down remote down\n",
                     ours.run("kfe -s -d bfd show"))


@test
def names():
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2 name core-1", "bfd add peer 192.0.2.3",
             "bfd set name core-1 multiplier 8")
    ours.refused("kfe bfd add peer 192.0.2.4 name core-1", 2, "this name")
    ours.refused("kfe bfd show name core-2", 2, "No such session")
    has(ours.session("name core-1"), id=1, multiplier=8)
    ours.kfe("bfd del name core-1", "bfd add peer 192.0.2.4 name core-1")


@test
def global_switch():
    ours, peer = bfd.session()
    ours.kfe("bfd add id 2 peer 192.0.2.8 admin down", "bfd global admin down",
             "bfd add id 3 peer 192.0.2.9")
    peer.expect(state=ADMIN_DOWN, diag=7)
    equal((ours.run("kfe bfd global"), peer.home.run("kfe bfd global")),
          ("admin down\n", "admin up\n"))
    equal({one["state"] for one in ours.sessions()}, {"admin-down"})
    ours.kfe("bfd global admin up")
    equal([one["state"] for one in ours.sessions()],
          ["down", "admin-down", "down"])


@test
def damping_doubles_with_each_flap():
    ours, peer = bfd.session("damp 2s")

    def fall(state=DOWN):
        """Returns how long it then stays Down, though the peer is ready."""
        peer.send(state=state)
        down = peer.expect(state=DOWN)
        peer.send(state=INIT)
        while (packet := peer.receive()).state != UP:
            found.append(ours.session())
            peer.send(state=INIT)
        return packet.time - down.time

    found = []
    for state in DOWN, ADMIN_DOWN:
        fall(state)
    assert not any(one["hold_us"] for one in found)
    assert fall() >= 1.95 and fall() >= 3.95
    assert 2_000_000 < max(one["hold_us"] or 0 for one in found) <= 4_000_000
    assert "damped" in {one["reason"] for one in found}


@test
def the_same_settings_again_change_nothing():
    ours, peer = bfd.session()
    monitor = ours.monitor()
    ours.kfe(*["bfd set id 1 tx 100ms rx 100ms multiplier 3 echo off"] * 100,
             "bfd set id 1 dscp 1")
    equal(monitor.event()["dscp"], 1)
    while (packet := peer.receive()).tos != 4:
        equal(packet.flags, 0)


@test
def a_plain_session_is_under_a_kibibyte():
    size = Path("/sys/kernel/slab/kfe_bfd_session/slab_size")
    if not size.exists():
        raise Skip("this kernel does not show its slabs")
    host.need_plain_kernel("locks and objects are larger")
    # Beside it: a slot in the id table and in three hashes, and a route.
    assert int(size.read_text()) <= 1024 - 128, size.read_text()


@test_each(session=["set id 1"], namespace=["global"])
def force_down(which):
    ours, peer = bfd.session()
    ours.kfe(f"bfd {which} force-down")
    peer.expect(state=DOWN, diag=5)
    peer.say(state=INIT)
    equal(peer.sync().state, DOWN)
    has(ours.session(), state="down", reason="forced-down")
    ours.kfe(f"bfd {which} force-down off")
    equal(peer.sync().state, UP)


@test
def source_ports_ignore_the_local_range():
    ours, peer = bfd.session(up=False)
    ours.sysctl("ipv4/ip_local_port_range", "1024 5000")
    peer.out.bind(("", 40000))
    port = peer.receive().port
    for _ in range(2):
        peer.bring_up()
        peer.send(state=DOWN)
    wait(lambda: ours.session()["stats"]["downs"] == 2, "two flaps")
    assert port >= 49152 and peer.receive().port == port


main(host.require_module)
