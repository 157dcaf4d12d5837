#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The kfe command with the module, on the link of lib/net.py."""
import json
import re

from lib import host, net
from lib.genl import Family
from lib.ktap import contains, equal, has, main, test


@test
def add_and_show():
    ours, _ = net.link()
    equal(ours.run("kfe bfd show"), "")
    equal(ours.run("kfe -j bfd show"), "[]\n")
    equal(ours.run("kfe bfd add peer 192.0.2.2 tx 3.3ms rx 1s multiplier 255"),
          "")
    equal(ours.run("kfe -j bfd add id 40 peer fe80::2 dev eth0 admin down"),
          '{"id":40}\n')
    equal(host.run(f"kfe -n {ours.name} bfd"),
          "id 1 peer 192.0.2.2 dev eth0 local 192.0.2.1 state down "
          "reason nothing-heard tx 3.3ms rx 1s multiplier 255 owner static\n"
          "id 40 peer fe80::2 dev eth0 local fe80::1 state admin-down "
          "diag admin-down reason admin-down tx 300ms rx 300ms multiplier 3 "
          "owner static\n")
    plain = json.loads(ours.run("kfe -j bfd show"))
    equal(plain[0], dict(
        id=1, name=None, peer="192.0.2.2", dev="eth0", local="192.0.2.1",
        vrf=None, kind="single-hop", target_discr=0, unreachable=False,
        state="down",
        diag="none", reason="nothing-heard", tx_us=3300, rx_us=1000000,
        multiplier=255, admin="up", passive=False, demand=False,
        independent=False, echo_us=0, echo_rx_us=50000, echo_source=None,
        min_ttl=255, dscp=48, size=0, damp_us=0, auth="none", key_id=None,
        key_ids=[], owners=["static"], blocking=False, zero_checksum=False,
        version=1, profile=None, overrides=[], force_down=False))
    pretty = ours.run("kfe -j -p bfd show")
    assert pretty.count("\n") > 20
    equal(json.loads(pretty), plain)


@test
def details_and_counters():
    ours, _ = net.link_with_sessions()
    text = ours.run("kfe -s -d bfd show id 1")
    found = ours.session("id 1")
    contains(text, f"discr {found['discr']} ")
    contains(text, f"remote state up discr {found['remote']['discr']} ")
    assert re.search(r"rx-packets [1-9].* ups 1 downs 0", text), text
    contains(ours.run("kfe bfd stats"), "sessions 2\n    discarded truncated 0")


@test
def choosing_a_session():
    ours, _ = net.link()
    ours.ip("link add eth1 type veth peer name eth2", "link set eth2 up",
            "address add fe80::1/64 dev eth1 nodad", "link set eth1 up")
    ours.kfe("bfd add peer fe80::2 dev eth0", "bfd add peer fe80::2 dev eth1",
             "bfd add peer 192.0.2.2")
    equal(ours.ids("peer fe80::2"), [1, 2])
    equal(ours.ids("dev eth0"), [1, 3])
    equal(ours.ids("local 192.0.2.1"), [3])
    equal(ours.ids("peer 192.0.2.77"), [])
    ours.refused("kfe -j bfd show id 77", 2, "id 77: No such session")
    ours.refused("kfe bfd del peer fe80::2", 2, "Several sessions match")

    ours.kfe("bfd set peer fe80::2 dev eth1 multiplier 7",
             "bfd del peer 192.0.2.2 dev eth0")
    equal([one["multiplier"] for one in ours.sessions()], [3, 7])


@test
def flush_spares_other_owners():
    ours, _ = net.link()
    Family(ours).call("bfd-new", id=1, peer_ipv4="192.0.2.2", owners=2)
    ours.kfe("bfd add id 2 peer 192.0.2.3", "bfd add id 3 peer 192.0.2.4",
             "bfd flush peer 192.0.2.4")
    equal(ours.ids("owner static"), [2])
    ours.kfe("bfd flush")
    has(ours.session(), id=1, owners=["forces"])
    ours.kfe("bfd add peer 192.0.2.2", "bfd del id 1")
    has(ours.session(), id=1, owners=["forces"])
    ours.kfe("bfd del id 1")
    Family(ours).call("bfd-new", peer_ipv4="192.0.2.2", owners=2)
    ours.kfe("bfd flush owner all")
    equal(ours.ids(), [])


@test
def refusals_change_nothing():
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2")
    before = ours.run("kfe bfd show")
    for words, status, cause in (
            ("add peer 192.0.2.2 tx 1s", 2, "peer 192.0.2.2: A session to"),
            ("add id 1 peer 192.0.2.3", 2, "with this id exists"),
            ("add peer 192.0.2.3 dev eth7", 2, "dev eth7: No such interface"),
            ("set id 1 tx 1s multiplier 0", 1, '"0" is not a number from 1'),
            ("set id 1 tx 1s rxx 1s", 1, '"rxx"'),
            ("set id 1 peer 192.0.2.3 tx 1s", 2, "No such session"),
            ("set id 1 tx 1s min-ttl 9", 2, "Only multihop"),
            ("set id 1 tx 1s auth simple", 2, "needs a key"),
            ("set id 1 key-id 1 key k", 2, "needs an authentication type"),
            ("set id 1 auth keyed-md5 key-id 1 key 12345678901234567", 2,
             "over 16 bytes"),
            ("set id 1 echo-source 2001:db8::9", 2, "differ in IP version"),
            ("key add id 1 key-id 1 key k", 2, "does not authenticate"),
            ("poll id 1", 2, "not Up"),
            ("add peer 192.0.2.3 multihop echo 1s", 2, "Echo does not work"),
            ("add peer 192.0.2.3 multihop dev eth0", 2, "no interface"),
            ("add peer 192.0.2.3 echo-only passive", 2, "has no peer"),
            ("add peer 192.0.2.3 vrf eth0", 2, "No such VRF"),
            ("add peer 192.0.2.3 name 'a b'", 2, "A name is"),
            ("flush everything", 1, '"everything"')):
        ours.refused(f"kfe bfd {words}", status, cause)
    equal(ours.run("kfe bfd show"), before)


@test
def batch_stops_unless_forced():
    ours, _ = net.link()
    file = host.scratch() / "batch"
    file.write_bytes(b"\xef\xbb\xbf# routers\r\n\r\n"
                     b"\tbfd add id 1 peer '192.0.2.2' \\\r\n  tx 1s # \\\r\n"
                     b"bfd add id 1 peer 192.0.2.3\r\n"
                     b"bfd add id 2 peer 192.0.2.4")
    ours.refused(f"kfe -b {file}", 2, f"{file}:5: id 1 peer 192.0.2.3: A sess")
    has(ours.session(), id=1, tx_us=1000000)
    ours.refused(f"kfe -force -b {file}", 2, f"{file}:3: ")
    equal(ours.ids(), [1, 2])


@test
def monitor_in_text():
    ours, _ = net.link()
    monitor = ours.monitor("-t")
    ours.kfe("bfd add peer 192.0.2.2", "bfd set id 1 admin down", "bfd flush")
    monitor.expect(" added bfd id 1 peer 192.0.2.2 ")
    monitor.expect(" changed bfd id 1 ")
    monitor.expect(" transition bfd id 1 peer 192.0.2.2 dev eth0 local "
                   "192.0.2.1 state admin-down diag admin-down was down ")
    monitor.expect(" deleted bfd id 1 ")
    assert re.match(r"\d{4}-\d\d-\d\dT[\d:]{8}\.\d{6} ", monitor.output())


@test
def odd_interface_names_give_valid_json():
    ours = net.alone()
    name = b'a"\\\xff\xc3\xa9'
    ours.run([b"ip", b"link", b"add", name, b"type", b"veth"])
    ours.run([b"kfe", b"bfd", b"add", b"peer", b"fe80::2", b"dev", name])
    equal(ours.session()["dev"], 'a"\\\ufffd\xe9')


host.sanitize_the_command()
main(host.require_module)
