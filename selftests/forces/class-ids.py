#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The old IDs of our classes, with each daemon's peer scripted and together."""
import socket

from lib import daemons, forces as f, net
from lib.daemons import Client, watcher
from lib.forces import (BFD, FAILOVER, FE_OBJECT, OLD_BFD, OLD_FAILOVER, SM,
                        lfb, path, tlv, u32)
from lib.ktap import TOP, equal, has, main, on_host, test

OK = "SUCCESS"
SESSION = {1: socket.inet_aton("192.0.2.2")}


def with_another_65537():
    """The option for a directory in which Ext-Other has Ext-BFD's old ID."""
    folder = daemons.class_directory()
    (folder / "other.xml").write_text(
        (TOP / "selftests/forces/toy.xml").read_text()
        .replace(str(f.TOY), str(OLD_BFD)).replace("Toy", "Ext-Other"))
    return f"--xml-dir {folder}"


def listed(ce):
    rows = f.ilvs(ce.get(FE_OBJECT, 31)).values()
    return {row[1].decode(): int.from_bytes(row[2], "big")
            for row in map(f.ilvs, rows)}


@test
def the_agent_serves_an_old_ce():
    def class_of_next_event():
        equal([ce.set(BFD if loaded else OLD_BFD, [1, 1], SESSION),
               ce.delete(BFD if loaded else OLD_BFD, 1, 1)], [OK, OK])
        report, = f.operations(ce.receive(f.MEDIUM).body)
        return report.lfb

    ours, _ = net.link()
    ce, _ = daemons.scripted(ours, with_another_65537())
    loaded = False
    has(listed(ce), **{"Ext-BFD": BFD, "Ext-Failover": FAILOVER})

    for old in f.OLD_TML, OLD_BFD, f.OLD_DATAPATH:
        has(vars(ce.query(old, 1)), lfb=old, result=OK)
    has(listed(ce), **{"Ext-BFD": OLD_BFD, "Ext-Failover": OLD_FAILOVER})
    equal(ce.set(OLD_BFD, [100, 2], u32(1), f.SET_PROP), OK)
    equal(class_of_next_event(), OLD_BFD)
    equal(ce.query(BFD, 100, 2, 2, oper=f.GET_PROP).value, u32(1))
    equal(class_of_next_event(), OLD_BFD)

    # A value is read back with the ID that it was written with.
    old, new, lpm = u32(OLD_FAILOVER, 1), u32(FAILOVER, 1), u32(10, 1)
    link = {1: f.ilv(1, u32(10)) + f.ilv(2, u32(1)), 2: b"NormalOut",
            4: f.ilv(1, u32(OLD_FAILOVER)) + f.ilv(2, u32(1)), 5: b"PktsIn"}
    equal([ce.set(FE_OBJECT, [2, 20], lpm), ce.set(FE_OBJECT, [2, 21], old),
           ce.set(FE_OBJECT, [1, 0], link)], [OK] * 3)
    equal([ce.get(FE_OBJECT, 2, 21), ce.get(FE_OBJECT, 1, 0, 4)], [old, old])
    equal(ce.set(FE_OBJECT, [2, 21, 1], u32(FAILOVER)), OK)
    equal([ce.get(FE_OBJECT, 2, 21), ce.get(FE_OBJECT, 1, 0, 4)], [new, new])
    equal(ours.kfe("lfb get 65537/SessionCount", "lfb get 65538.1/Hops"),
          ours.kfe("lfb get Ext-BFD/SessionCount", "lfb get Ext-Failover/Hops"))

    # A class that really has the ID takes it over while it is loaded.
    equal(ce.set(SM, [2, 0], {1: u32(OLD_FAILOVER)}), "EXISTS")
    equal(ce.set(SM, [2, 0], {1: u32(OLD_BFD)}), OK)
    loaded = True
    has(listed(ce), **{"Ext-BFD": BFD, "Ext-Other": OLD_BFD})
    equal(ce.query(OLD_BFD, 100, 2, 2, oper=f.GET_PROP).result, "INVALID_PATH")
    equal(class_of_next_event(), BFD)
    equal(ce.delete(SM, 2, 0), OK)
    loaded = False
    equal(class_of_next_event(), OLD_BFD)


@test
@on_host
def the_ce_serves_an_old_fe():
    def sent(fe, **request):
        client.send(fe=fe.id, **request)
        asked = fe.receive()
        op, = f.operations(asked.body)
        fe.respond(asked, lfb(op.lfb, f.SET_RESPONSE, path(
            op.ids, tlv(f.RESULT, u32(0)))))
        has(client.receive(), ok=True)
        return op

    ours = net.alone()
    daemons.controller(ours, f"--heartbeat 60s {with_another_65537()}")
    old, silent, foreign = (f.Fe(ours, n) for n in (2, 3, 4))
    old.setup(classes={OLD_BFD: "Ext-BFD", OLD_FAILOVER: "Ext-Failover"})
    silent.setup()
    foreign.setup(classes={OLD_FAILOVER: "Ext-Merger"})
    client = Client()
    client.wait_fes(2, 3, 4)

    for name in "Ext-BFD", OLD_BFD, BFD:
        equal(sent(old, op="set", path=f"{name}/AdminUp", value=True).lfb,
              OLD_BFD)
    equal(sent(old, op="set", path="FEObject/LFBSelectors[9]", value=dict(
        LFBClassID=FAILOVER, LFBInstanceID=1)).value, u32(OLD_FAILOVER, 1))
    equal(sent(silent, op="set", path="Ext-Datapath/RedirectRate", value=1).lfb,
          f.OLD_DATAPATH)
    client.refused("del", "Ext-Other/1", "E_LFB_UNKNOWN", "not loaded")
    client.refused("del", f"{OLD_FAILOVER}/1", "bad-request", fe=4)

    events = watcher()
    old.say(f.EVENT, lfb(OLD_BFD, f.REPORT, path(
        [100, 2, 5], f.sparse(SESSION))), f.MEDIUM)
    has(events.receive(), path="Ext-BFD/SessionDeleted[5]")


@test
def both_beside_a_class_with_an_old_id():
    option = with_another_65537()
    daemons.pair(net.alone(), option, f"--id 2 {option}")
    client = Client()
    equal(client.call("get", f"{OLD_BFD}/SessionCount"), 0)
    client.refused("get", "Ext-Other/Level", "E_LFB_UNKNOWN")
    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=OLD_BFD))
    client.call("set", f"{OLD_BFD}/Level", value=3)
    equal([client.call("get", "Ext-Other/Level"),
           client.call("get", "Ext-BFD/SessionCount")], [3, 0])


daemons.use_plain_build()
main(daemons.require_sctp)
