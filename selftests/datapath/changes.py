#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Changing the datapath under traffic, well and badly."""
import errno
import os
from pathlib import Path

from lib import host, packets as p
from lib.datapath import (CLASS, DEL, EDIT, FAR, LEFT, TABLE, lfb, link,
                          link_from, router)
from lib.genl import Family, encode
from lib.ktap import Skip, alone, contains, defer, equal, main, settles, test


def prefix(address, length, **more):
    return lfb(CLASS.ipv4_lpm, table=TABLE.prefix, ipv4=address,
               prefix_len=length) | more


def state(lab, family):
    return ([one | dict(packets=0) for one
             in family.call("lfb-link-get", dump=True)],
            lab.json("lfb show"), lab.json("-d route show"))


def lossless(flood):
    """Every packet since the last flows() has arrived, in its order."""
    first = int(flood.sink.recv(20))
    flood.stop()
    for number in range(first + 1, flood.sent):
        equal(int(flood.sink.recv(20)), number)


@test
def a_refused_change_changes_nothing():
    lab = router()
    family, flood = Family(lab.fe), lab.flood()
    flood.flows()
    before = state(lab, family)
    spare, lpm = lfb(CLASS.dispatch, 2), lfb(CLASS.ipv4_lpm)
    # Each comes after edits of every kind that are good.
    good = dict(
        lfb=[spare, lfb(CLASS.phy, 12, edit=EDIT.set)],
        link=[link(spare, spare, 1), dict(
            edit=DEL,
            id=link_from(family, lfb(CLASS.ipv4_validator))["id"])],
        row=[prefix("10.4.0.0", 16), prefix("10.0.0.0", 24, edit=DEL)])
    for kind, edit, code, cause in (
            ("link", link(spare, lfb(CLASS.encap, 7)), errno.ENOLINK, "LFB"),
            ("lfb", lfb(CLASS.encap, edit=DEL), errno.ENOLINK, "without the"),
            ("link", link(spare, lpm, 2), errno.EINVAL, "an output that"),
            ("link", link(spare, lpm, to_port=1), errno.EINVAL, "an input"),
            ("link", link(spare, lpm, to_index=1), errno.EINVAL, "an index"),
            ("link", link(lpm, spare, 2, from_index=1), errno.EINVAL, "group"),
            ("link", link(lpm, lfb(CLASS.mac_out, 10), 2), errno.EINVAL,
             "takes none"),
            ("link", link(lpm, spare), errno.EEXIST, "Two links"),
            ("link", link(lfb(CLASS.dispatch), spare, from_index=10),
             errno.EEXIST, "Two links"),
            ("lfb", lfb(CLASS.phy, 99), errno.ENXIO, "No interface"),
            ("lfb", lfb(CLASS.phy, 1), errno.EOPNOTSUPP, "Ethernet"),
            ("lfb", lfb(CLASS.phy, 2, ifname="eth0"), errno.EEXIST, "already"),
            ("row", prefix("10.9.0.0", 16, index=5), errno.EEXIST, "this key"),
            ("row", prefix("10.9.0.1", 16), errno.EINVAL, "bits set"),
            ("row", prefix("10.9.0.1", 33), errno.ERANGE, "32 bits"),
            ("row", prefix("10.3.0.0", 16, mtu=1), errno.EINVAL, "field"),
            ("row", prefix("10.3.0.0", 16, hop_selector=77, strict=True),
             errno.ENOLINK, "No next hop")):
        answer = family.attempt("lfb-change",
                                **good | {kind: good[kind] + [edit]})
        contains(answer.text, cause)
        equal(answer.errno, code)
    equal(state(lab, family), before)
    lossless(flood)


@test
def a_graph_is_swapped_in_whole():
    lab = router()
    family, flood = Family(lab.fe), lab.flood()
    flood.flows()
    mac_out, phy = lfb(CLASS.mac_out, 11), lfb(CLASS.phy, 11)
    detour, old = lfb(CLASS.scheduler), link_from(family, mac_out)["id"]
    for _ in range(30):
        family.call("lfb-change", lfb=[detour], link=[
            link(mac_out, detour, id=old, edit=EDIT.set),
            link(detour, phy, id=1, edit=EDIT.set)])
        family.call("lfb-change", lfb=[detour | dict(edit=DEL)], link=[
            dict(id=1, edit=DEL), link(mac_out, phy, id=old, edit=EDIT.set)])
    lossless(flood)


@test
def a_loop_ends():
    lab = router()
    family, mac_in = Family(lab.fe), lfb(CLASS.mac_in, 10)
    lab.ping(FAR)
    # Each round makes two packets of one.
    old = link_from(family, mac_in)["id"]
    family.call("lfb-change", link=[
        link(mac_in, mac_in, id=old, edit=EDIT.set), link(mac_in, mac_in, 1)],
        row=[mac_in | dict(edit=EDIT.set, bridging=1)])
    equal(lab.json(f"lfb trace dev eth0 from {LEFT} to {FAR}")["reason"],
          "loop")
    lab.wire(0).send(p.ip(LEFT, FAR))
    assert lab.reasons("EtherMACIn.10")["loop"] > 32
    lab.ping("10.0.0.1")


@test
def a_failed_allocation_is_refused():
    lab = router()
    family, flood = Family(lab.fe), lab.flood()
    flood.flows()
    root = host.scratch()
    host.run(f"mount -t cgroup2 none {root}")
    defer(host.run, f"umount {root}")
    if "memory" not in (root / "cgroup.controllers").read_text():
        raise Skip("no memory controller")
    (root / "cgroup.subtree_control").write_text("+memory")
    group = root / f"kfe-{os.getpid()}"
    group.mkdir()
    defer(group.rmdir)

    # One request, whose rows need far more than the sender may have.
    rows = [prefix(f"11.{n >> 6}.{n << 2 & 255}.1", 32, index=n << 18)
            for n in range(2500)]
    family.sock.setsockopt(1, 32, 1 << 20)  # SO_SNDBUFFORCE
    before = state(lab, family)
    (group / "memory.max").write_text("2M")
    home = Path("/proc/self/cgroup").read_text().split("::/")[1].strip()
    data = encode(dict(row=rows), "lfb-change")
    (group / "cgroup.procs").write_text("0")
    try:
        family.begin("lfb-change", raw=data)
    finally:
        (group / "memory.max").write_text("max")
        (root / home / "cgroup.procs").write_text("0")
    answer = family.collect()
    equal((answer.errno, answer.text), (errno.ENOMEM, "Out of memory"))
    equal(state(lab, family), before)
    lossless(flood)


@test
def an_interface_vanishes_and_returns():
    lab = router()
    flood = lab.flood()
    for index in 21, 22:
        flood.flows()
        lab.fe.ip("link del eth1")
        equal(lab.json("port get dev eth1")[0]["state"], "gone")
        settles(lambda: "no-interface" in lab.reasons("EtherPHYCop.11"), True)
        lab.fe.ip(*lab.cable(1, index))
        lab.plug_right(1)
    flood.flows()
    lab.fe.ip("link set eth2 down", "link set eth2 name wan")
    equal([one["dev"] for one in lab.json("port show")],
          ["eth0", "eth1", "wan"])
    lab.fe.ip(f"link set wan netns {lab.left.name}")
    equal(lab.json("port get dev wan")[0]["state"], "gone")
    flood.stop()
    lab.fe.delete()


@test
@alone
def the_module_is_unloaded_under_traffic():
    lab = router()
    lab.set("EtherMACIn.10/PromiscuousMode", True)
    contains(lab.fe.run("ip -d link show eth0"), "promiscuity 1")
    flood = lab.flood()
    flood.flows()
    host.unload_module()
    contains(lab.fe.run("ip -d link show eth0"), "promiscuity 0")
    lab.fe.forward()
    lab.fe.ip("route add 10.9.0.0/16 via 10.0.1.2")
    flood.flows()


main(host.require_module)
