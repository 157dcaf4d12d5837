#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""bfd-change: all or none, on the link of lib/net.py."""
import errno
import select
import socket

from lib import bfd, host, net
from lib.genl import Family, encode
from lib.ktap import contains, equal, has, main, test

PEER = "192.0.2.2"
KEY = dict(auth_type=1, key_id=1, key=b"secret")
# Every kind of edit, each of which depends on the ones before it.
EDITS = [
    ("global-set", dict(force_down=1)),
    ("set", dict(id=1, profile="", tx_us=70000, **KEY)),
    ("profile-del", dict(profile="p")),
    ("profile-new", dict(profile="p", multiplier=7)),
    ("del", dict(id=1)),
    ("new", dict(id=1, name="one", peer_ipv4=PEER, profile="p", **KEY)),
    ("key-add", dict(id=1, key_id=2, key=b"other", key_file="/two")),
    ("set", dict(name="one", key_id=2, echo_tx_us=50000)),
    ("key-del", dict(peer_ipv4=PEER, key_id=1)),
    ("new", dict(peer_ipv4=PEER, owners=2, rx_us=9000)),
    ("profile-set", dict(profile="p", multiplier=8)),
    ("new", dict(peer_ipv4="192.0.2.3", kind=1)),
    ("new", dict(id=9, peer_ipv4="192.0.2.9")),
    ("flush", dict(peer_ipv4="192.0.2.9")),
    ("listener-del", dict(discr=7)),
    ("listener-new", dict(discr=8)),
    ("listener-new", dict(discr=8, replace=True, **KEY)),
    ("global-set", dict(force_down=0))]


def change(family, edits, **more):
    return family.attempt("bfd-change", **more, raw=b"".join(
        encode({kind: values}, "bfd-change") for kind, values in edits))


def start():
    ours, peer = bfd.session("name one")
    ours.kfe("bfd profile add p rx 100ms", "bfd set id 1 profile p",
             "bfd reflector add discr 7")
    peer.sync()
    events = Family(ours)
    events.join("bfd")
    return ours, peer, Family(ours), events


@test
def a_refusal_or_a_dry_run_leaves_no_trace():
    ours, peer, family, events = start()
    before = ours.run("kfe save"), ours.read("udp").count("\n")
    for count in range(len(EDITS) + 1):
        answer = change(family, [*EDITS[:count], ("del", dict(id=77))])
        equal((answer.errno, answer.blames_attribute), (errno.ENOENT, True))
    equal(change(family, EDITS, dry_run=True).errno, 0)

    equal((ours.run("kfe save"), ours.read("udp").count("\n")), before)
    equal(select.select([events.sock], [], [], 0)[0], [])
    equal({(packet.state, packet.flags) for packet in
           (*peer.drain(), peer.receive())}, {(bfd.UP, 0)})
    equal([one["sessions"] for one in (
        *family.call("bfd-profile-get", dump=True),
        *family.call("bfd-stats-get"))], [1, 1])
    equal(family.call("bfd-new", peer_ipv4="192.0.2.3"), [{"id": 2}])


@test
def each_session_goes_straight_to_its_last_settings():
    ours, peer, family, events = start()
    equal(change(family, EDITS).errno, 0)
    heard = [events.notification() for _ in range(3)]
    equal([(name, one["id"]) for name, one in heard],
          [("bfd-del-ntf", 1), ("bfd-new-ntf", 1), ("bfd-new-ntf", 2)])
    equal(select.select([events.sock], [], [], 0)[0], [])
    has(heard[1][1], owners=3, multiplier=8, profile="p",
        **{"rx-us": 9000, "key-ids": b"\2", "echo-tx-us": 50000})
    peer.expect(state=bfd.ADMIN_DOWN)
    has(vars(peer.receive()), state=bfd.DOWN, flags=bfd.AUTH, multiplier=8)
    has(family.call("bfd-get", id=1)[0], **{"key-file": ["/two"]})
    equal([(one["discr"], one["auth-type"]) for one in
           family.call("bfd-listener-get", dump=True)], [(8, 1)])


@test
def a_dry_run_finds_clashes_and_ports_in_use():
    ours, _, family, _ = start()
    ours.socket(socket.AF_INET, socket.SOCK_DGRAM).bind(("", bfd.MULTIHOP_PORT))
    new = ("new", dict(peer_ipv4="192.0.2.3"))
    for edits, code, cause in (
            ([new, ("new", dict(peer_ipv4="192.0.2.3", ifname="eth0"))],
             errno.EEXIST, "this path"),
            ([("new", dict(peer_ipv4=PEER, kind=1))], errno.EADDRINUSE, "4784"),
            ([("profile-del", dict(profile="p"))], errno.EBUSY, "use this"),
            ([("new", new[1] | dict(dry_run=True))], errno.EINVAL, "whole"),
            ([("del", dict(id=1, tx_us=5000))], errno.EINVAL, "")):
        answer = change(family, edits, dry_run=True)
        equal(answer.errno, code)
        contains(answer.text, cause)


@test
def each_warning_names_its_edit():
    family = Family(net.link()[0])
    reply, = change(family, [
        ("new", dict(peer_ipv4=PEER)),
        *(("new", dict(peer_ipv4=f"10.0.0.{n}")) for n in range(1, 201))
    ]).replies
    equal(reply["warnings"], 200)
    equal([one["edit"] for one in reply["warning"][:50]], list(range(1, 51)))
    contains(reply["warning"][0]["text"], "not on a connected network")


@test
def an_id_is_free_after_a_dry_run_or_a_deletion():
    family = Family(net.alone())
    for kind, values in (("", dict(peer_ipv4=PEER)),
                         ("listener-", dict(discr=7)),
                         ("profile-", dict(profile="p"))):
        new = dict(id=900, **values)
        change(family, [(f"{kind}new", new)], dry_run=True)
        for _ in range(2):
            family.call(f"bfd-{kind}new", **new)
            family.call(f"bfd-{kind}del", **values)


main(host.require_module)
