#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A class that is only XML, toy.xml, through kfe-ce and kfe-agent."""
import json

from lib import daemons, net
from lib.ktap import contains, equal, has, main, on_host, test, wait


def start():
    ours = net.alone()
    return ours, daemons.with_toy(ours)


def put(client, **values):
    for name, value in values.items():
        client.call("set", f"Toy/{name}", value=value)


@test
@on_host
def data_obeys_the_class():
    _, client = start()
    equal(client.call("get", "Toy"), dict(
        Level=7, Pairs={}, Boxes={}, Slots={"0": 0, "1": 0}, Choice={}, Fact=0))
    put(client, Level=-3, Note="n", Choice=dict(Number=1),
        Pairs=[dict(A=1, B=2), dict(A=3, B=4)],
        Boxes={5: dict(Label="x", Secret="hush", Items={9: dict(A=1)})})
    put(client, Choice=dict(Text="t"), Pairs=[dict(A=3, B=4), dict(A=1, B=2)])
    client.call("set", "Toy/Boxes[Label=x]/Items[A=1]/B", value=6)
    before = client.call("get", "Toy")
    has(before, Level=-3, Note="n", Choice=dict(Text="t"),
        Boxes={"5": dict(Label="x", Items={"9": dict(A=1, B=6)})})
    equal(client.call("get", "Toy/Pairs[A=1]"), before["Pairs"]["1"])

    for op, path, value, code in (
            ("set", "Pairs[7]", dict(A=3), "E_EXISTS"),
            ("set", "Boxes[5]/Items[2]", dict(A=1), "E_EXISTS"),
            ("set", "Pairs[7]/B", 1, "E_COMPONENT_DOES_NOT_EXIST"),
            ("set", "Boxes", {n: dict(Label=str(n)) for n in range(3)},
             "E_INVALID_ARRAY_CREATION"),
            ("set", "Boxes[5]/Label", "x" * 9, "E_CONTENTS_TOO_LONG"),
            ("set", "Fact", 1, "E_READ_ONLY"),
            ("get", "Boxes[5]/Secret", None, "E_PERM"),
            ("get", "Boxes[5]/Size", None, "E_COMPONENT_DOES_NOT_EXIST"),
            ("del", "Slots[1]", None, "E_INVALID_OP"),
            ("del", "Boxes[5]/Items[1-8]", None, "E_EMPTY")):
        client.refused(op, f"Toy/{path}", code,
                       **({} if value is None else dict(value=value)))
    equal(client.call("get", "Toy"), before)

    for path in "Note", "Boxes[5]/Items[1-9]", "Pairs":
        client.call("del", f"Toy/{path}")
    has(client.call("get", "Toy"), Note=None, Pairs={},
        Boxes={"5": dict(Label="x", Items={})})


@test
@on_host
def properties_and_aliases():
    ours, client = start()
    put(client, Pairs={0: dict(A=1), 1: dict(A=2), 8: dict(A=3)}, Note="abc")
    equal(json.loads(ours.run("kfe -j fe get-prop 2 Toy/Pairs")), dict(
        accessibility="Read-Write", entryCount=3, highestUsedSubscript=8,
        firstUnusedSubscript=2))
    has(client.call("get-prop", "Toy/Note"), stringLength=3)
    has(client.call("get-prop", "Toy/Fact"), accessibility="Read-Only")
    has(client.call("get-prop", "Toy/Pairs[5]"), accessibility="None")
    client.refused("get", "Toy/Link", "E_COMPONENT_DOES_NOT_EXIST", "no target")
    has(client.call("get-prop", "Toy"), PacketsReceivedFromCE=7,
        ReceivedErrorPacketsFromCE=1, PacketsSentToCE=7)

    def link(class_id, component):
        return dict(targetLFBClass=class_id, targetLFBInstance=1,
                    targetComponentPath=f"{component:08x}")

    client.refused("set-prop", "Toy/Link", "E_INVALID_PARAMETERS",
                   "another type", value=link(1, 3))
    client.call("set-prop", "Toy/Link", value=link(2, 11))
    has(client.call("get-prop", "Toy/Link"), **link(2, 11))
    put(client, Link=4000)
    equal(client.call("get", "FEPO/CEFTI"), 4000)
    client.call("set", "Toy", value=dict(Link=5000, Level=1))
    has(client.call("get", "Toy"), Link=5000, Level=1)
    client.call("set-prop", "Toy/Link", value=link(2, 2))
    client.refused("set", "Toy/Link", "E_READ_ONLY", value=9)


@test
@on_host
def conditions_and_filters():
    _, client = start()
    events = daemons.watcher()
    client.call("subscribe", "Toy/Removed")

    def heard(event, levels, **properties):
        """The levels that are reported, of those that are set in turn."""
        put(client, Level=0)
        client.call("set-prop", f"Toy/{event}",
                    value=dict(registration=1, **properties))
        for level in levels:
            put(client, Level=level)
        client.call("subscribe", f"Toy/{event}", value=False)
        put(client, Pairs=[dict(A=1, B=1)])
        client.call("del", "Toy/Pairs")
        return [report["Level"] for report in iter(
            lambda: events.receive()["value"], dict(Pairs=dict(A=1, B=1)))]

    equal(heard("High", [10, 11, 12, 10, 13], threshold=10), [11, 13])
    equal(heard("High", [11, 8, 12, 7, 14], eventHysteresis=3), [11, 14])
    equal(heard("Low", [-5, -6, -4, -7, -3, -8], threshold=2**32 - 5,
                eventHysteresis=2), [-6, -8])
    equal(heard("Exact", [4, 5, 6, 5], threshold=5), [5, 5])
    equal(heard("Moved", [1, 3, 6, 2, 1], eventHysteresis=5), [1, 6, 1])
    equal(heard("Moved", range(1, 8), eventHysteresis=0, eventCount=2),
          [1, 4, 7])
    equal(heard("Moved", [1, 2, 3], eventCount=0, eventInterval=10**7), [1])
    equal(heard("Moved", [1, 2, 3], eventInterval=1)[:1], [1])
    equal(client.call("get-prop", "Toy/Moved"), dict(
        registration=0, eventHysteresis=0, eventCount=0, eventInterval=1))
    client.refused("set-prop", "Toy/Added", "E_COMPONENT_DOES_NOT_EXIST",
                   value=dict(threshold=1))

    # What is undone was never there to be reported.
    client.call("subscribe", "Toy/Added[3]")
    rows = [dict(op="set", path=f"Toy/Pairs[{n}]", value=dict(A=n))
            for n in (2, 3)]
    has(client.ask(op="batch", fe=2, requests=[
        *rows, dict(op="del", path="Toy/Pairs[9]")]), code="E_NOT_FOUND")
    put(client, Level=40)
    has(client.ask(op="batch", fe=2, requests=rows), ok=True)
    has(events.receive(), path="Toy/Added[3]",
        value=dict(Pairs=dict(A=3, B=0), Level=40))


@test
@on_host
def batches_and_a_large_table():
    ours, client = start()
    requests = [dict(op="set", path="Toy/Level", value=1),
                dict(op="set", path="Toy/Fact", value=1),
                dict(op="set", path="Toy/Note", value="n")]
    for mode, done, level in (("all-or-none", [False] * 3, 7),
                              ("until-failure", [True, False, False], 1),
                              ("continue", [True, False, True], 1)):
        reply = client.ask(op="batch", fe=2, mode=mode, requests=requests)
        has(reply, code="E_READ_ONLY")
        contains(reply["error"], "Toy/Fact: it is read-only")
        equal([one["ok"] for one in reply["value"]], done)
        equal(client.call("get", "Toy/Level"), level)

    requests = [dict(op="set", fe=2, path="Toy/Pairs", value={
        str(n): dict(A=n) for n in range(first, first + 2000)})
        for first in range(0, 6000, 2000)]
    has(client.ask(op="transaction", requests=requests), ok=True)
    rows = {str(n): dict(A=n, B=0) for n in range(6000)}
    equal(json.loads(ours.run("kfe -j fe get 2 Toy/Pairs")), rows)
    reply = client.ask(op="batch", fe=2, requests=[
        dict(op="get", path=f"Toy/{path}") for path in ("Pairs", "Note")])
    equal([one["value"] for one in reply["value"]], [rows, "n"])
    # On the wire, the answers to all of these have the table's path.
    low, missing, high, *by_key = client.ask(op="batch", fe=2, requests=[
        dict(op="get", path=f"Toy/Pairs[{selector}]") for selector
        in ("0-2999", "A=9000", "3000-5999", "A=1", "A=2")])["value"]
    equal((len(low["value"]), low["value"] | high["value"]), (3000, rows))
    has(missing, code="E_NOT_FOUND")
    equal([one["value"]["A"] for one in by_key], [1, 2])
    *_, one, two = client.ask(op="batch", fe=2, requests=[
        dict(op="get", path=f"Toy/{path}") for path
        in ("Pairs", "Note", "Pairs[A=1]", "Pairs[A=2]")])["value"]
    equal((one["value"], two["value"]), (rows["1"], rows["2"]))

    # A search of the table for each would take longer than the CE waits.
    def by_key(key, field, value):
        return dict(op="set", fe=2, path=f"Toy/Pairs[A={key}]/{field}",
                    value=value)

    has(client.ask(op="transaction", requests=[
        by_key(n, "B", 1) for n in range(5500, 6000)]), ok=True)
    move = by_key(1, "A", 7000)
    has(client.ask(op="transaction", requests=[move, by_key(1, "B", 2)]),
        code="E_NOT_FOUND")
    has(client.ask(op="transaction", requests=[move, by_key(7000, "B", 2)]),
        ok=True)
    equal(client.call("get", "Toy/Pairs[1]"), dict(A=7000, B=2))

    client.call("set", "SM/AttributeValues[5]/AttrVal", value="1")
    client.refused("set", "Toy/Pairs[9000]", "E_MEMORY_ERROR", "storage-mib",
                   value=dict(A=9000))
    client.call("del", "Toy/Pairs[1-5999]")
    put(client, Note="room again")


@test
def several_fes_at_once():
    ours, theirs = net.link()
    ce = daemons.controller(ours, "--listen 127.0.0.1,192.0.2.1 --insecure")
    daemons.agent(ours)
    daemons.agent(theirs, "--id 3 --ce 0x40000001@192.0.2.1 --insecure")
    client = daemons.Client(ce)
    client.wait_fes(2, 3)
    ours.kfe("fe set all FEObject/FEName both",
             "fe set 3 FEPO/MulticastFEIDs[0] 0xc0000007")
    equal(client.call("get", "FEObject/FEName", "all"),
          {n: dict(ok=True, value="both") for n in "23"})
    equal(client.call("get", "FEPO/FEID", 0xc0000007),
          {"3": dict(ok=True, value=3)})

    lines = """set 2 Ext-BFD/Sessions[1] '{"Peer": "192.0.2.2"}'
               set 3 Ext-BFD/Sessions[1] '{"Peer": "192.0.2.1"}'\n"""
    theirs.kfe("bfd add id 7 peer 192.0.2.1")
    ours.refused("kfe fe transact -", 2, "FE 3: Ext-BFD/Sessions[1]: A session",
                 lines)
    ours.refused("kfe fe transact -", 1, 'stdin:3: "get"', lines + "get 2 SM")
    equal(ours.sessions(), [])
    theirs.kfe("bfd flush")
    ours.run("kfe fe transact -", lines)
    wait(lambda: client.call("get", "Ext-BFD/Sessions[1]/State", 3) == "up",
         "the session between the two FEs")


@test
@on_host
def what_is_kept_for_an_undo_is_bounded():
    _, client = start()
    client.call("set", "SM/AttributeValues[5]/AttrVal", value="1")
    put(client, Boxes=[dict(Label="x")])
    items = {str(n): dict(A=n, B=0) for n in range(200)}
    requests = [dict(op="set", path=f"Toy/Boxes[0]/Items[{n}]", value=item)
                for n, item in items.items()]
    has(client.ask(op="batch", fe=2, requests=requests), code="E_MEMORY_ERROR")
    has(client.ask(op="transaction", requests=[
        one | dict(fe=2) for one in requests]), code="E_MEMORY_ERROR")
    equal(client.call("get", "Toy/Boxes[0]/Items"), {})
    client.call("set", "Toy/Boxes[0]/Items", value=items)


daemons.use_plain_build()
main(daemons.require_sctp)
