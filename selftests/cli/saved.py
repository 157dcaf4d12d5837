#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe save and kfe apply, on the link of lib/net.py."""
import json
import re
import signal

from lib import bfd, host, net
from lib.datapath import CLASS, TABLE
from lib.genl import Family
from lib.ktap import TOP, alone, contains, equal, has, main, test, wait

# The sanitized copy, for what users write.
KFE = f"{TOP}/build/unit/kfe"
# What a release has saved must apply for ever: add to this, never change it.
SAVED = """\
bfd global admin up force-down
bfd profile add fast tx 50ms passive off dscp 0
bfd unsolicited add dev eth0 allow 192.0.2.0/24 limit 9 auth simple key-id 1 \
key-file {keys}/one
bfd reflector add discr 7 rx 20ms admin down
bfd add id 2 name 'it'"'"'s#"\\' peer 192.0.2.2 dev eth0 profile fast tx 300ms \
multiplier 5 auth keyed-sha1 key-id 2 key-file '{keys}/t w o'
bfd key add id 2 key-id 1 key-file {keys}/one
bfd add id 3 peer 192.0.2.2 vrf red multihop version 0 demand min-ttl 9
bfd add id 10 peer 2001:db8::2 local 2001:db8::1 force-down echo 3.3ms \
echo-rx off size 100 damp 1s zero-checksum echo-source 2001:db8:1::1
bfd add id 11 peer 198.51.100.1 seamless discr 9 admin down independent
port add dev eth0
port add dev eth1
nexthop add id 1 via 192.0.2.2 dev eth0 bfd 2 mtu 1400
nexthop add id 2 dev eth1 lladdr 02:00:00:00:00:01
nexthop add id 3 group 1/1 backup 2
route add 0.0.0.0/0 nexthop 3
route add 10.0.0.0/8 nexthop 1
route add 2001:db8::/32 nexthop 2
"""


def start():
    ours, theirs = net.link()
    ours.ip("link add red up type vrf table 7", "link add eth1 type veth")
    keys = host.scratch()
    (keys / "one").write_text("first secret\n")
    (keys / "t w o").write_text("second secret\r\n")
    return ours, theirs, keys, SAVED.format(keys=keys)


def apply(namespace, text, words=""):
    return namespace.run(f"{KFE} -d apply - {words}", text).splitlines()


def save(namespace):
    done = namespace.attempt(f"{KFE} save")
    equal((done.returncode, done.stderr), (0, ""))
    return done.stdout


def shown(namespace):
    return namespace.run("kfe -b -", "bfd\nbfd global\nbfd profile\nport\n"
                         "bfd unsolicited\nbfd reflector\nnexthop\nroute")


@test
@alone
def across_a_reload_of_the_module():
    ours, _, _, text = start()
    ours.kfe(text)
    equal(save(ours), text)
    before = shown(ours)
    host.unload_module()
    host.load_module()
    equal(len(apply(ours, text, "dry-run")), len(text.splitlines()))
    equal(save(ours), "")
    apply(ours, text)
    equal((save(ours), shown(ours)), (text, before))


@test
def an_unchanged_file_does_nothing():
    ours, theirs, _, text = start()
    text = text.replace("force-down\n", "force-down off\n", 1)
    peer = bfd.Peer(theirs)
    peer.fields["auth"] = (4, 1, b"first secret")
    apply(ours, text)
    peer.bring_up()
    monitor = ours.monitor()
    spelled = (text.replace("300ms", "0.3s").replace("id 10 ", "")
               .replace("0.0.0.0/0", "default")
               .replace("2001:db8::/", "2001:DB8:0::/")
               .replace("route add", "\n# a comment\n  route  replace")
               .replace("multihop", "multihop rx 300ms"))
    for variant in text, "\ufeff" + spelled.replace("\n", "\r\n").rstrip():
        equal(apply(ours, variant), [])
    assert not any(packet.poll_final for packet in peer.drain())
    ours.kfe("bfd set id 3 multiplier 4")
    monitor.event(event="changed", id=3)
    equal(len(monitor.events()), 1)


@test
def only_what_differs_changes():
    ours, _, keys, text = start()
    apply(ours, text)
    (keys / "three").write_text("third secret")
    for old, new, commands in (
            ("tx 300ms multiplier 5", "rx 1s",
             ["bfd set id 2 profile fast rx 1s multiplier 3"]),
            ("tx 50ms passive off", "tx 60ms passive off",
             ["bfd profile replace fast tx 60ms passive off dscp 0"]),
            ("profile fast rx 1s", "rx 1s",
             ["bfd set id 2 rx 1s profile none tx 300ms passive off dscp 48"]),
            (f"key-id 2 key-file '{keys}/t w o'",
             f"key-id 3 key-file {keys}/three",
             [f"bfd key add id 2 key-id 3 key-file {keys}/three",
              "bfd set id 2 key-id 3", "bfd key del id 2 key-id 2"]),
            ("id 11 peer 198.51.100.1", "id 11 peer 198.51.100.2",
             ["bfd del id 11 owner static", "bfd add id 11 peer 198.51.100.2 "
              "seamless discr 9 admin down independent"]),
            ("limit 9", "limit 8", ["bfd unsolicited replace dev eth0 allow "
                                    "192.0.2.0/24 limit 8"]),
            ("8 nexthop 1", "9 nexthop 2", ["route add 10.0.0.0/9 nexthop 2",
                                            "route del 10.0.0.0/8"])):
        text = text.replace(old, new)
        equal(apply(ours, text, "dry-run"), commands)
        equal(apply(ours, text), commands)
        equal(save(ours), text)

    # A group and its route change their family.
    text = text.replace("via 192.0.2.2", "via fe80::2") \
        .replace("add 0.0.0.0/0", "add ::/0")
    apply(ours, text)
    equal(sorted(save(ours).splitlines()), sorted(text.splitlines()))
    (keys / "one").write_text("another secret")
    equal([line.split(" auth")[0] for line in apply(ours, text)], [
        "bfd set id 2", f"bfd key add id 2 key-id 1 key-file {keys}/one",
        "bfd unsolicited replace dev eth0 allow 192.0.2.0/24 limit 8"])
    apply(ours, "")
    equal(save(ours), "")


@test
def a_file_with_an_error_changes_nothing():
    ours, _, _, text = start()
    apply(ours, text)
    monitor = ours.monitor()
    changed = text.replace("multiplier 5", "multiplier 6") + \
        "bfd add peer 192.0.2.77\n"
    line = len(changed.splitlines()) + 1
    for bad, status, cause in (
            ("bfd del id 2", 1, 'the file says what is to be there, so "del"'),
            ("rout add", 1, 'the file says what is to be there, so "rout"'),
            ("bfd profile", 1, 'after "profile" comes: add'),
            ("bfd add peer 192.0.2.9 tx 5", 1, 'tx: "5" is not a time'),
            ("bfd add peer 192.0.2.9 dev eth9", 2,
             "No such interface: peer 192.0.2.9 dev eth9; to wait"),
            ("bfd add peer 192.0.2.9 multihop echo 1s", 2, "Echo does not"),
            ("bfd add peer 192.0.2.9 profile slow", 1, "no line adds the"),
            ("bfd add peer 192.0.2.9 auth simple key-id 1", 2,
             "a key is needed"),
            ("bfd add peer 192.0.2.77 dev eth0", 2, "A session to this peer"),
            ("bfd add peer 192.0.2.9 id 2", 2, "A session with this id"),
            ("bfd key add id 9 key-id 1 key k", 1, "no line above"),
            ("bfd reflector add discr 8 vrf blue", 2, "No such VRF"),
            ("port add dev eth9", 2, "there is no interface eth9"),
            ("nexthop add id 9 dev red", 1, "no line adds the port red"),
            ("nexthop add id 9 group 8", 1, "no line adds next hop 8"),
            ("route add 1.0.0.0/8 nexthop 8", 1, "no line adds next hop 8"),
            ("port add dev lo", 2, "lo is not Ethernet"),
            ("nexthop add id 9 dev eth0 bfd 9", 1, "no line adds a session"),
            ("nexthop add id 9 group 3", 1, "the members and the backup"),
            ("route add ::/0 nexthop 1", 1, "next hop 1 is not for IPv6"),
            ("route add default nexthop 1", 1, "line 15 has route 0.0.0.0/0")):
        ours.refused(f"{KFE} apply -", status, f"stdin:{line}: {cause}",
                     changed + bad)
    faults = ours.attempt(f"{KFE} apply -", changed + "bfd add peer ::1\n"
                          "bfd reflector add discr 8 vrf blue").stderr
    equal(sorted(map(int, re.findall(r"stdin:(\d+)", faults))),
          [line, line + 1])
    equal(save(ours), text)
    ours.kfe("bfd set id 3 multiplier 4")
    monitor.event(event="changed", id=3)
    equal(len(monitor.events()), 1)


@test
def what_the_module_refuses_late_is_undone():
    ours, _, _, text = start()
    apply(ours, text)
    ours.ip("link add br0 type bridge", "link add eth2 master br0 type veth")
    done = ours.attempt(f"{KFE} apply -", text.replace("tx 50ms", "tx 70ms") +
                        "bfd add peer 192.0.2.77\nport add dev eth2\n")
    equal(done.returncode, 2)
    contains(done.stderr, f"stdin:{len(text.splitlines()) + 2}: ")
    contains(done.stderr, "the configuration is as it was")
    equal(save(ours), text)


@test
def leaving_a_profile_that_changes():
    ours, _ = net.link()
    text = ("bfd profile add p tx 50ms{}\n"
            "bfd add id 1 peer 192.0.2.2 multihop{}\n")
    apply(ours, text.format("", " profile p"))
    changed = text.format(" dscp 10 echo 50ms admin down", "")
    apply(ours, changed)
    has(ours.session(), state="down", profile=None, dscp=48, tx_us=300000)
    equal(apply(ours, changed), [])


@test
def a_file_applies_after_frr_has_come():
    ours, _ = net.link()
    Family(ours).call("bfd-new", peer_ipv4="192.0.2.3", owners=8)
    text = "bfd profile add p tx 50ms\nbfd add id 1 peer 192.0.2.2\n"
    apply(ours, text)
    ours.refused(f"{KFE} apply - dry-run", 2, "stdin:3: A session over this",
                 text + "bfd add peer 192.0.2.3 profile p")
    apply(ours, text + "bfd add peer 192.0.2.3")
    contains(ours.attempt(f"{KFE} save").stderr, "a session is shared")


@test
def other_owners_are_left_alone():
    ours, _ = net.link()
    family = Family(ours)
    family.call("bfd-profile-new", profile="theirs", owners=2)
    ours.kfe("bfd profile add ours")
    family.call("bfd-new", id=1, peer_ipv4="192.0.2.2", ifname="eth0", owners=8,
                tx_us=50000, passive=1)
    family.call("bfd-new", id=2, peer_ipv4="192.0.2.3", owners=2,
                profile="ours")
    shared = "bfd add peer 192.0.2.2 tx 100ms\n"
    equal(apply(ours, shared), [shared.strip()])
    equal(apply(ours, shared), [])
    equal(apply(ours, shared.replace("100", "20")), ["bfd set id 1 tx 20ms"])
    ours.refused(f"{KFE} apply -", 2, "stdin:1: bfd profile theirs is another",
                 "bfd profile add theirs")
    ours.refused(f"{KFE} apply -", 2, "stdin:1: A session with this id",
                 "bfd add id 2 peer 192.0.2.9")
    equal(apply(ours, ""), ["bfd del id 1 owner static"])
    equal([one["owners"] for one in ours.sessions()], [["frr"], ["forces"]])
    equal(ours.run("kfe bfd profile").count("\n"), 2)


@test
def what_another_owners_route_needs_stays():
    ours, _ = net.link()
    ours.ip("link add eth1 type veth")
    apply(ours, "port add dev eth0\nport add dev eth1\n"
          "nexthop add id 1 via 192.0.2.2 dev eth0\nnexthop add id 2 group 1\n"
          "nexthop add id 3 dev eth1\n")
    Family(ours).call("lfb-change", row=[{
        "class": CLASS.ipv4_lpm, "instance": 1, "table": TABLE.prefix,
        "ipv4": "10.0.0.0", "prefix-len": 8, "hop-selector": 2, "owners": 2}])
    equal(apply(ours, ""), ["nexthop del id 3", "port del dev eth1"])
    contains(ours.run("kfe route get 10.0.0.1"), "nexthop 2")


@test
def saving_says_what_it_cannot_restore():
    ours, _, keys, _ = start()
    ours.kfe("bfd add peer 192.0.2.2 auth simple key-id 1 key typed-secret",
             f"bfd key add id 1 key-id 2 key-file {keys}/one",
             "port add dev eth0")
    (keys / "one").write_text("edited")
    port, = json.loads(ours.run("kfe -j port"))
    ours.run(f"kfe lfb set EtherMACIn.{port['id']}/PromiscuousMode true")
    done = ours.attempt(f"{KFE} save")
    for text in done.stdout, done.stderr:
        contains(text,
                 "key 1 of id 1 peer 192.0.2.2 cannot be restored: it was")
        contains(text, "one holds another key now")
        contains(text, '"kfe lfb set" made or changed')
        assert "secret" not in text and b"secret".hex() not in text
    (keys / "one").write_text("first secret")
    equal(apply(ours, done.stdout), [])
    step, = json.loads(ours.run(f"{KFE} -j apply - dry-run", done.stdout +
                                "bfd key add id 1 key-id 3 key third-secret"))
    has(step, command="bfd key add id 1 key-id 3 key-hex ...")


@test
def applies_take_turns():
    ours, _ = net.link()

    def routes(count, hop):
        return ("port add dev eth0\nnexthop add id 1 dev eth0\n"
                "nexthop add id 2 dev eth0 mtu 1400\n" + "".join(
                    f"route add 10.{n >> 8}.{n & 255}.0/24 nexthop {hop}\n"
                    for n in range(count)))

    file = host.scratch() / "file"
    file.write_text(routes(200, 2))
    ours.run("kfe apply -", routes(220, 1))
    holder = Family(ours)
    holder.call("lock")
    runs = [ours.start(f"kfe {words}")
            for words in (f"apply {file}", f"apply {file}", "save")]
    for run in runs:
        run.expect("waiting for another apply")
    net.alone().run("kfe apply -")
    holder.sock.close()
    saved = [run.finish(60) for run in runs][2].partition("\n")[2]
    assert saved in (routes(220, 1), routes(200, 2)), saved
    equal(save(ours), routes(200, 2))


@test
def a_signal_undoes_what_was_done():
    ours, _ = net.link()
    file = host.scratch() / "big"
    file.write_text("bfd add peer 192.0.2.2\nport add dev eth0\n"
                    "nexthop add id 1 dev eth0\n" + "".join(
                        f"route add 10.{n >> 8}.{n & 255}.0/24 nexthop 1\n"
                        for n in range(20000)))
    process = ours.start(f"kfe apply {file}")
    wait(lambda: ours.run("kfe port"), "its start", 90)
    equal(process.stop(signal.SIGINT), -signal.SIGINT)
    equal(save(ours), "")


host.sanitize_the_command()
main(host.require_module)
