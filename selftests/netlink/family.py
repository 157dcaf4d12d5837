#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The module against its YAML spec, on the link of lib/net.py."""
import errno
import json
import os
import sys

from lib import genl, host, net
from lib.genl import OPS, SETS, Family
from lib.ktap import alone, contains, equal, has, main, test, wait

PEER = "192.0.2.2"
REQUESTS = {name: op for name, op in OPS.items() if "do" in op}


def refusal(answer, code, cause=""):
    equal(answer.errno, code)
    assert answer.text, "no extack message"
    contains(answer.text, cause)


@test
def operations_and_groups():
    family = Family(net.alone())
    equal(family.ops, {op["value"] for op in OPS.values()
                       if not {"notify", "event"} & set(op)})
    equal(list(family.groups),
          [group["name"] for group in genl.SPEC["mcast-groups"]["list"]])


@test
def replies_hold_what_the_spec_lists():
    ours, theirs = net.link_with_sessions()
    family = Family(ours)
    family.call("bfd-new", peer_ipv4="192.0.2.9", local_ipv4="192.0.2.1")
    family.call("bfd-new", peer_ipv6="2001:db8::9", local_ipv6="2001:db8::1")
    # Nobody answers, so this Poll Sequence stays under way.
    family.call("bfd-set", peer_ipv4="192.0.2.9", rx_us=5000)

    family.call("bfd-set", id=3, echo_source_ipv4="198.51.100.1", auth_type=1,
                key_id=1, key=b"k")
    family.call("bfd-set", id=4, echo_source_ipv6="2001:db8:1::1")
    ours.ip("link add red up type vrf table 7")
    family.call("bfd-new", peer_ipv4="192.0.2.9", vrf="red", name="n")
    family.call("bfd-new", peer_ipv4="192.0.2.9", kind=3, target_discr=1)
    family.call("bfd-profile-new", profile="p", demand=0)
    family.call("bfd-set", id=1, profile="p", demand=1)
    theirs.kfe("bfd set id 1 demand independent")
    ours.wait_for("id 1", demanding=True)
    wait(lambda: ours.session("id 1")["remote"]["demand"], "the D bit")

    seen = set().union(*family.call("bfd-get", dump=True))
    # The tests of bfd and snmp see the others.
    equal(seen | {"hold-us", "blocking", "unloading", "down-at-us", "down-diag",
                  "discard-at-us", "echo-discard-at-us", "may-wait"},
          set(OPS["bfd-get"]["dump"]["reply"]["attributes"]))
    stats, = family.call("bfd-stats-get")
    equal(stats["sessions"], 6)
    reasons, = (one["entries"] for one in genl.SPEC["definitions"]
                if one["name"] == "bfd-discard")
    equal([counter["reason"] for counter in stats["discard"]],
          list(range(1, len(reasons) + 1)))


@test
def defaults_and_partial_set():
    family = Family(net.link()[0])
    equal(family.call("bfd-new", peer_ipv4=PEER), [{"id": 1}])
    family.call("bfd-set", id=1, multiplier=9)
    has(family.call("bfd-get", peer_ipv4=PEER)[0],
        **{"tx-us": 300000, "rx-us": 300000, "multiplier": 9, "admin-up": 1,
           "owners": 1, "route-ifname": "eth0", "ifname": None})


@test
def a_chosen_discriminator_and_port_after_a_dry_run():
    family = Family(net.link()[0])
    asked = dict(id=1, peer_ipv4=PEER, local_discr=77, source_port=65535)
    has(family.call("bfd-new", dry_run=True, **asked)[0],
        **{"route-ifname": "eth0"})
    equal(family.call("bfd-get", dump=True), [])
    family.call("bfd-new", **asked)
    family.call("bfd-new", dry_run=True, owners=2, tx_us=5000, **asked)
    has(family.call("bfd-get", id=1)[0], owners=1,
        **{"local-discr": 77, "source-port": 65535, "tx-us": 300000})
    for code, cause, values in (
            (errno.EEXIST, "discriminator", dict(local_discr=77)),
            (errno.EEXIST, "this id", dict(id=1)),
            (errno.ERANGE, "49152", dict(source_port=49151)),
            (errno.ERANGE, "49152", dict(source_port=65536))):
        for mode in {}, dict(dry_run=True):
            refusal(family.attempt("bfd-new", peer_ipv4="192.0.2.3", **values,
                                   **mode), code, cause)


@test
def limits_of_the_spec_are_enforced():
    family = Family(net.link()[0])
    tried = 0
    for name, attr in SETS["bfd"].items():
        for check, limit in attr.get("checks", {}).items():
            bad = {"min": limit - 1, "max": limit + 1,
                   "exact-len": bytes(limit + 1), "min-len": b"",
                   "max-len": "x" * (limit + 1)}[check]
            answer = family.attempt("bfd-new", peer_ipv4=PEER, **{name: bad})
            assert answer.errno in (errno.EINVAL, errno.ERANGE), answer
            assert answer.text and answer.blames_attribute, (name, answer)
            tried += 1
    assert tried >= 9
    equal(family.call("bfd-get", dump=True), [])


@test
def other_attributes_are_refused():
    family = Family(net.link()[0])
    family.call("bfd-new", id=1, peer_ipv4=PEER)
    for name, op in REQUESTS.items():
        for mode in {"do", "dump"} & set(op):
            allowed = op[mode].get("request", {}).get("attributes", [])
            numbers = [attr["value"]
                       for attr in SETS[op["attribute-set"]].values()
                       if attr["name"] not in allowed]
            for number in numbers + [999]:
                extra = genl.attribute(number, bytes([1, 0, 0, 1]))
                answer = family.attempt(name, dump=mode == "dump", raw=extra)
                # What the other mode takes meets the policy first.
                assert answer.errno in (errno.EINVAL, errno.ERANGE), answer
                assert answer.text
    equal(len(family.call("bfd-get", dump=True)), 1)


@test
def refusals_name_their_cause():
    family = Family(net.link()[0])
    family.call("bfd-new", id=1, peer_ipv4=PEER)
    for code, cause, values in (
            (errno.EINVAL, "peer address is required", {}),
            (errno.EEXIST, "this id", dict(id=1, peer_ipv4="192.0.2.3")),
            (errno.EEXIST, "this path", dict(peer_ipv4=PEER, ifname="eth0")),
            (errno.ENODEV, "interface", dict(peer_ipv4=PEER, ifname="eth9")),
            (errno.EINVAL, "empty", dict(peer_ipv4=PEER, ifname="")),
            (errno.EINVAL, "empty", dict(peer_ipv4="192.0.2.3", owners=0)),
            (errno.EINVAL, "", dict(peer_ipv4="192.0.2.3", owners=32)),
            (errno.EINVAL, "both", dict(peer_ipv4=PEER, peer_ipv6="::2")),
            (errno.EINVAL, "unicast", dict(peer_ipv4="224.0.0.5")),
            (errno.EINVAL, "unicast", dict(peer_ipv6="::")),
            (errno.EINVAL, "mapped", dict(peer_ipv6="::ffff:192.0.2.3")),
            (errno.EINVAL, "local or", dict(peer_ipv4="192.0.2.1")),
            (errno.EINVAL, "broadcast", dict(peer_ipv4="192.0.2.255")),
            (errno.EINVAL, "link-local", dict(peer_ipv6="fe80::2")),
            (errno.EINVAL, "IP version",
             dict(peer_ipv4="192.0.2.3", local_ipv6="2001:db8::1"))):
        refusal(family.attempt("bfd-new", **values), code, cause)
    for op in "bfd-set", "bfd-del", "bfd-get":
        refusal(family.attempt(op, id=2), errno.ENOENT, "No such session")
        refusal(family.attempt(op), errno.EINVAL, "id or a peer")
    refusal(family.attempt("bfd-get", dump=True, peer_ipv6="ff02::1"),
            errno.EINVAL, "unicast")
    equal(len(family.call("bfd-get", dump=True)), 1)


@test
def changes_need_cap_net_admin():
    family = Family(net.link()[0])
    family.call("bfd-new", id=1, peer_ipv4=PEER)
    mac_in = {"class": 4, "instance": 1}
    family.call("lfb-change", lfb=[mac_in])
    subjects = {"bfd": {"id": 1}, "lfb-get": mac_in, "lfb-row-get": mac_in}
    os.seteuid(65534)
    try:
        answers = {name: family.attempt(name, **subjects.get(
            name, subjects.get(op["attribute-set"], {})))
            for name, op in REQUESTS.items()}
        try:
            family.join("packet")
            raise AssertionError("anyone may read redirected packets")
        except PermissionError:
            pass
    finally:
        os.seteuid(0)
    for name, answer in answers.items():
        if {"admin-perm", "uns-admin-perm"} & set(OPS[name].get("flags", [])):
            refusal(answer, errno.EPERM, "CAP_NET_ADMIN")
        else:
            equal(answer.errno, 0)


@test
def a_container_rules_only_its_own_namespace():
    host.need("unshare")
    add = "kfe -j bfd add peer 192.0.2.2"
    equal(host.run(f"unshare -Urn {add}"), '{"id":1}\n')
    net.alone().refused(f"unshare -Ur {add}", 2, "CAP_NET_ADMIN")


@test
@alone
def containers_share_an_allowance():
    host.need("unshare")
    host.parameter("userns_pps").write_text("150")
    done = host.attempt("unshare -Urn kfe -force -b -", """
        bfd add id 1 peer 192.0.2.1 tx 10ms
        bfd add id 2 peer 192.0.2.2 tx 10ms
        bfd set id 1 echo 10ms
        bfd set id 1 tx 100ms
        bfd add id 3 peer 192.0.2.3 tx 10ms
        bfd flush""")
    equal([line.split(":")[2] for line in done.stderr.splitlines()
           if "userns_pps" in line], ["3", "4"])
    net.link()[0].kfe("bfd add peer 192.0.2.2 tx 1ms admin down")


@test
@alone
def a_containers_peer_cannot_drive_the_engine():
    host.need("unshare")
    script = f"""if True:
        import json, socket, subprocess, time
        from lib import bfd
        run = lambda words: subprocess.check_output(words, shell=True)
        run("ip link add eth0 up type veth peer name eth1; ip link set eth1 up;"
            "ip address add 192.0.2.1/24 dev eth0;"
            "kfe bfd add peer {PEER} multihop tx 8s rx 8s")
        show = lambda: json.loads(run("kfe -j -s bfd show"))[0]["stats"]
        run("ip link set lo up; ip address add {PEER}/32 dev lo")
        sock = socket.socket(type=socket.SOCK_DGRAM)
        sock.bind(("{PEER}", 0))
        began = time.monotonic()
        for _ in range(200):
            sock.sendto(bfd.encode(flags=bfd.POLL, tx_us=10**7, rx_us=1),
                        ("192.0.2.1", bfd.MULTIHOP_PORT))
            time.sleep(0.005)
        print(json.dumps([show(), time.monotonic() - began]))"""
    stats, seconds = json.loads(host.run(
        ["unshare", "-Urn", sys.executable, "-c", script],
        cwd=os.path.dirname(__file__)))
    equal(stats["rx_packets"], 200)
    assert stats["tx_packets"] + stats["tx_errors"] <= seconds + 5, stats


@test
def owners_share_a_session():
    family = Family(net.link()[0])
    family.call("bfd-new", id=4, peer_ipv4=PEER, tx_us=50000, rx_us=500000)
    for values in (dict(id=5), dict(name="other"), dict(passive=1),
                   dict(auth_type=1, key_id=1, key=b"k")):
        refusal(family.attempt("bfd-new", peer_ipv4=PEER, owners=2, **values),
                errno.EEXIST)
    equal(family.call("bfd-new", peer_ipv4=PEER, ifname="eth0", owners=2,
                      tx_us=90000, rx_us=90000), [{"id": 4}])
    shared, = family.call("bfd-get", id=4)
    has(shared, **{"owners": 3, "tx-us": 50000, "rx-us": 90000})

    family.call("bfd-flush", owners=1)
    has(family.call("bfd-get", id=4)[0],
        **{"owners": 2, "local-discr": shared["local-discr"]})
    family.call("bfd-del", id=4, owners=2)
    equal(family.call("bfd-get", dump=True), [])

    # Without a route, nobody knows which address this one will use.
    family.call("bfd-new", peer_ipv4="198.51.100.2", kind=1)
    refusal(family.attempt("bfd-new", peer_ipv4="198.51.100.2", kind=1,
                           local_ipv4="192.0.2.9", owners=2), errno.EEXIST)


@test
def owners_limit_a_request():
    family = Family(net.link()[0])
    for owner in 1, 2, 4:
        family.call("bfd-new", id=owner, peer_ipv4=f"192.0.2.1{owner}",
                    owners=owner)
    refusal(family.attempt("bfd-del", id=1, owners=2), errno.ENOENT)
    family.call("bfd-flush", owners=2 | 4)
    equal([one["id"] for one in family.call("bfd-get", dump=True)], [1])


@test
def long_dump_is_whole_or_marked():
    namespace = net.alone()
    family, other = Family(namespace), Family(namespace)
    ids = [*range(2, 600, 2), 2**32 - 1]
    for n, number in enumerate(ids):
        family.call("bfd-new", id=number, admin_up=0,
                    peer_ipv4=f"10.0.{n // 200}.{n % 200 + 1}")

    answer = family.attempt("bfd-get", dump=True)
    equal([one["id"] for one in answer.replies], ids)
    assert not answer.flags & genl.DUMP_INTR
    part = family.call("bfd-get", dump=True, first_id=5, limit=200)
    equal([one["id"] for one in part], ids[2:202])

    family.begin("bfd-get", dump=True)
    other.call("bfd-del", id=2)
    assert family.collect().flags & genl.DUMP_INTR


@test
def notifications_follow_the_changes():
    ours, theirs = net.link()
    family, listener, stranger = Family(ours), Family(ours), Family(theirs)
    listener.join("bfd")
    stranger.join("bfd")
    family.call("bfd-new", id=7, peer_ipv4=PEER)
    family.call("bfd-set", id=7, admin_up=1)
    family.call("bfd-set", id=7, admin_up=0)
    family.call("bfd-del", id=7)

    heard = [listener.notification() for _ in range(4)]
    equal([(name, one["id"], one["state"]) for name, one in heard],
          [("bfd-new-ntf", 7, 1), ("bfd-set-ntf", 7, 0),
           ("bfd-state-ntf", 7, 0), ("bfd-del-ntf", 7, 0)])
    Family(theirs).call("bfd-new", id=8, peer_ipv4="192.0.2.1")
    equal(stranger.notification()[1]["id"], 8)


main(host.require_module)
