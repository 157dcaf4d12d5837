#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The use cases of RFC 7729, by section. 2.5, logging, is in system.py."""
from lib import daemons, net
from lib.daemons import Client, watcher
from lib.ktap import TOP, equal, has, main, on_host, test

FIRST, SECOND = 0x40000001, 0x40000002
NEW_CE = dict(AddressFamily="IFA_AF_INET6", CEIP="::1", CEID=SECOND)


def two_controllers():
    """FE 2 knows only the first."""
    ours = net.alone()
    first, _ = daemons.pair(ours)
    second = daemons.controller(ours, f"--id {SECOND} --listen ::1")
    return first, second


def statuses(client):
    return {row["CEID"]: row["CEStatus"]
            for row in client.call("get", "FEPO/AllCEs").values()}


@test
@on_host
def high_availability_2_1():
    first, second = two_controllers()
    client, events, backup = Client(first), watcher(first), watcher(second)
    client.call("subscribe", "SM/CEAdded")
    # What is undone does not fix the mode at that of a single CE.
    has(client.ask(op="batch", fe=2, requests=[
        dict(op="set", path="FEPO/HAMode", value="HotStandby"),
        dict(op="del", path="SM/CEs[1]")]), code="E_NOT_FOUND")
    client.call("set", "SM/CEs[1]", value=NEW_CE)
    has(events.receive(), path="SM/CEAdded[1]", value=dict(CEs=NEW_CE))
    backup.event(event="associated", role="backup")
    client.call("set", "SM/CEs[1]", value=NEW_CE)
    equal(statuses(client), {FIRST: "IsMaster", SECOND: "Associated"})

    first.kill()
    backup.event(event="role", role="master")
    Client(second).call("set", "FEObject/FEName", value="mine")


@test
@on_host
def scalability_2_2():
    first, second = two_controllers()
    old, new, events = Client(first), Client(second), watcher(second)
    old.call("set", "SM/CEs[4]", value=dict(CEIP="::1"))
    new.wait_fes(2)
    old.call("set", "FEPO/CEID", value=SECOND)
    events.event(event="role", role="master")
    old.wait_fes()
    equal(statuses(new), {FIRST: "Disconnected", SECOND: "IsMaster"})


@test
@on_host
def adding_resources_2_3():
    pool, working = two_controllers()
    old, new, events = Client(pool), Client(working), watcher(pool)
    old.refused("del", "SM/CEs[0]", "E_PERM", "at least one")
    for row, code in ((dict(CEID=FIRST), "E_EXISTS"),
                      (dict(CEID=5), "E_VALUE_OUT_OF_RANGE"),
                      (dict(CEIP="127.0.0.2"), "E_INVALID_PARAMETERS")):
        old.refused("set", "SM/CEs[1]", code, value=NEW_CE | row)
    move = [dict(op="subscribe", path="SM/CEDeleted"),
            dict(op="set", path="SM/CEs[1]", value=NEW_CE),
            dict(op="del", path="SM/CEs[0]")]
    has(old.ask(op="batch", fe=2, requests=[*move, move[-1]]),
        code="E_NOT_FOUND")
    equal(statuses(old), {FIRST: "IsMaster"})
    hand_over = dict(op="set", path="FEPO/CEID", value=SECOND)
    has(old.ask(op="batch", fe=2, requests=[*move, hand_over, move[-1]]),
        code="E_NOT_FOUND")
    equal(statuses(old), {FIRST: "IsMaster"})

    has(old.ask(op="batch", fe=2, requests=move), ok=True)
    old.wait_fes()
    new.wait_fes(2)
    equal(statuses(new), {SECOND: "IsMaster"})
    events.event(event="lost", reason="teardown")


@test
@on_host
def class_installation_2_4():
    ours = net.alone()
    folder = daemons.class_directory()
    ce, _ = daemons.pair(ours, f"--xml-dir {folder}",
                         f"--id 2 --xml-dir {folder}")
    client, events = Client(), watcher()
    has(client.call("get", "SM"), DynamicLFBLoading=True,
        SupportedParameters={"0": "instances"}, LFBLoad=None)

    def supported():
        return {row["LFBName"]: row["LFBVersion"] for row in
                client.call("get", "FEObject/SupportedLFBs").values()}

    # Version 2.0 comes while both run, and has a field by another name.
    text = (TOP / "selftests/forces/toy.xml").read_text()
    (folder / "new.xml").write_text(
        text.replace(">1.0<", ">2.0<").replace(">Note<", ">Memo<"))
    daemons.reload(ce)
    (folder / "bad.xml").write_text(text.replace("70000", "70001").replace(
        "Toy", "Bad").replace(">uchar<", ">nonesuch<"))
    for row, code in ((dict(LFBClassID=70009), "E_LFB_UNKNOWN"),
                      (dict(LFBClassID=0, LFBName="../toy"), "E_LFB_UNKNOWN"),
                      (dict(LFBVersion="3.0"), "E_LFB_UNKNOWN"),
                      (dict(Parameters="file=/x"), "E_INVALID_PARAMETERS"),
                      (dict(LFBClassID=70001), "E_INVALID_PARAMETERS"),
                      (dict(LFBClassID=65537), "E_EXISTS")):
        client.refused("set", "SM/LFBLoad[3]", code,
                       value=dict(LFBClassID=70000) | row)
    client.refused("get", "Toy", "E_LFB_UNKNOWN")

    for event in "LFBLoaded", "LFBUnloaded":
        client.call("subscribe", f"SM/{event}")
    row = dict(LFBClassID=70000, Parameters="instances=2")
    client.call("set", "SM/LFBLoad[3]", value=row)
    has(events.receive(), path="SM/LFBLoaded[3]", value=dict(LFBLoad=row))
    has(supported(), Toy="1.0")
    client.call("set", "Toy.2/Note", value="kept")
    client.refused("get", "Toy.1/Note", "E_COMPONENT_DOES_NOT_EXIST")
    client.refused("get", "Toy.3", "E_LFB_INSTANCE_ID_NOT_FOUND")
    client.refused("del", "SM/LFBLoad[3]", "E_BUSY", "LFBSelectors[7]")

    unload = [dict(op="del", path="FEObject/LFBSelectors[7]"),
              dict(op="del", path="SM/LFBLoad[3]")]
    has(client.ask(op="batch", fe=2, requests=[*unload, unload[1]]),
        code="E_NOT_FOUND")
    equal(client.call("get", "Toy.2/Note"), "kept")
    has(client.ask(op="batch", fe=2, requests=unload), ok=True)
    has(events.receive(), path="SM/LFBUnloaded[3]", value=dict(LFBLoad=row))
    has(supported(), Toy=None)

    client.call("set", "SM/LFBLoad[3]", value=dict(
        LFBClassID=70000, LFBVersion="2.0", Parameters="instances=0"))
    client.refused("get", "Toy", "E_LFB_NOT_FOUND")
    client.call("set", "FEObject/LFBSelectors[9]",
                value=dict(LFBClassID=70000, LFBInstanceID=5))
    client.call("set", "Toy.5/Memo", value="new")
    client.refused("del", "SM/LFBLoad[3]", "E_BUSY")
    client.refused("del", "FEObject/LFBSelectors[4]", "E_PERM")


@test
@on_host
def attributes_2_6():
    ours = net.alone()
    file = daemons.config_file("[fe]\nid = 2\nrole = spine")
    daemons.pair(ours, agent_options=f"-c {file}")
    client = Client()
    sm = client.call("get", "SM")
    equal({index: row["AttrName"] for index, row
           in sm["AttributeValues"].items()}, sm["SupportedAttributes"])
    equal(sm["AttributeValues"]["0"], dict(AttrName="role", AttrVal="spine"))
    client.call("set", "SM/AttributeValues[0]/AttrVal", value="top of rack")
    equal(client.call("get", "SM/AttributeValues[0]/AttrVal"), "top of rack")
    client.refused("set", "SM/AttributeValues[3]/AttrVal",
                   "E_VALUE_OUT_OF_RANGE", "not a time", value="soon")
    client.refused("set", "SM/AttributeValues[9]", "E_INVALID_ARRAY_CREATION",
                   value=dict(AttrName="colour", AttrVal="red"))


@test
def virtual_fes_3_2():
    hub = net.alone()
    daemons.controller(hub, "--listen 0.0.0.0 --insecure")
    fes = {n: net.alone() for n in (1, 2, 3)}
    for n, namespace in fes.items():
        hub.ip(f"link add fe{n} up type veth peer name eth0 netns "
               f"{namespace.name}", f"address add 10.0.{n}.1/24 dev fe{n}")
        namespace.ip("link set eth0 up", f"address add 10.0.{n}.2/24 dev eth0")
        daemons.agent(namespace, f"--id {n} --ce {FIRST}@10.0.{n}.1 --insecure")
    client = Client()
    client.wait_fes(*fes)
    for n in fes:
        client.call("set", "SM/AttributeValues[0]/AttrVal", n, value=f"r{n}")
        client.call("set", "Ext-BFD/Sessions[1]", n,
                    value=dict(Peer=f"10.0.{n}.1"))
    for n, namespace in fes.items():
        equal(client.call("get", "SM/AttributeValues[0]/AttrVal", n), f"r{n}")
        has(namespace.session(), peer=f"10.0.{n}.1")


daemons.use_plain_build()
main(daemons.require_sctp)
