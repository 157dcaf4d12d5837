#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What the daemons' files do. unit/files.py has what is refused."""
import os
import socket

from lib import daemons, forces as f, net
from lib.daemons import Client, reload, watcher
from lib.ktap import TOP, defer, equal, has, main, on_host, test, wait

EXAMPLES = TOP / "Documentation/examples"


def untidy(name):
    """As an editor on Windows might leave it, after a careless typist."""
    lines = []
    for line in (EXAMPLES / name).read_text().splitlines():
        key, equals, value = line.partition(" = ")
        if key not in ("name", "set"):
            value = value.upper()
        lines.append(f"\t{key.upper()}\t{equals.strip()}{value} \r\n")
    file = daemons.config_file("")
    file.write_bytes("".join(lines).encode("utf-8-sig"))
    return file


@test
def the_examples_of_the_manual():
    ours, theirs = net.link()
    daemons.controller(theirs, f"-c {untidy('ce.conf')} --insecure")
    daemons.agent(ours, f"-c {untidy('agent.conf')} --insecure")
    client = Client()
    client.wait_fes(2)
    has(ours.session(), peer="192.0.2.9", tx_us=50000)
    has(client.call("get", "FEPO"), HAMode="HotStandby",
        CEFailoverPolicy="CEFailoverPolicy1", BackupCEs={"0": f.CE_ID + 1})
    equal(client.call("get", "FEObject/FEName"), "edge-2")
    has(client.call("get-prop", "Ext-BFD/StateChanged"), registration=1)


@test
def the_example_controller():
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1")
    daemons.pair(ours)
    ours.start(f"{EXAMPLES}/controller.py 192.0.2.2").expect("FE 2: up")


@test
@on_host
def who_may_join():
    ours = net.alone()
    file = daemons.config_file("""
        [fe 4]
        [fe 5]
        address = 10.0.0.0/8
        [fe 6]
        address = ::1, 127.0.0.1""")
    ce = daemons.controller(ours, f"-c {file} --heartbeat 60s")
    fes = [f.Fe(ours, n) for n in (4, 5, 7, 0, 0)]
    equal([(code, response.target) for code, response
           in (fe.setup() for fe in fes)],
          [(0, 4), (2, 5), (2, 7), (0, 6), (2, 0)])

    file.write_text("[fe 6]\naddress = 10.0.0.1\n[fe any]")
    reload(ce)
    while fes[3].receive().kind != f.TEARDOWN:
        pass
    equal(f.Fe(ours, 7).setup()[0], 0)
    Client().wait_fes(4, 7)


@test
def the_ce_reloads():
    ours, _ = net.link()
    file = daemons.config_file("""
        [fe any]
        del = Ext-BFD/Sessions[9]
        set = Ext-BFD/Sessions[1] {"Peer": "192.0.2.2", "Interface": "x"}
        set = FEObject/FEName "one # two"  # the rest is a comment""")
    ce, _ = daemons.pair(ours, f"-c {file}")
    client = Client()
    assert f"{file}:4: FE 2: Ext-BFD/Sessions[1]: No such" in ce.output()
    has(client.call("show")[0], config_errors=1)

    for text, cause in (("[fe any]\nset = FEObject/FEName x\nset = Nope 1",
                         f"{file}:3: "),
                        ("[ce]\nid = 0x40000009\n[fe 9]", 'a change of "id"')):
        file.write_text(text)
        reload(ce, f"not reloaded: {cause}")
    equal(client.call("get", "FEObject/FEName"), "one # two")

    file.write_text("[fe 2]\nset = FEObject/FEName three")
    reload(ce)
    wait(lambda: client.call("get", "FEObject/FEName") == "three", "the name")
    has(client.call("show")[0], config_errors=0)
    equal(client.call("get", "FEPO/LastCEID"), 0)


@test
@on_host
def the_agent_reloads():
    ours = net.alone()
    head = "[fe]\nid = 2\nha-mode = hot\n"
    one = "[ce 0x40000001]\naddress = 127.0.0.1\n"
    two = "[ce 0x40000002]\naddress = 127.0.0.2\nports = 7 8 9\n"
    file = daemons.config_file(head + one)
    first, agent = daemons.pair(ours, agent_options=f"-c {file}")
    second = daemons.controller(
        ours, "--id 0x40000002 --listen 127.0.0.2 --ports 7,8,9")
    client, events = Client(first), watcher(second)
    client.call("set", "FEObject/FEName", value="from the CE")
    reports = watcher(first)
    for event in "CEAdded", "CEDeleted":
        client.call("subscribe", f"SM/{event}")

    file.write_text(head.replace("2", "3") + two)
    reload(agent, 'not reloaded: a change of "id"')
    file.write_text(head + "role = leaf\n" + one + two)
    reload(agent)
    reports.event(path="SM/CEAdded[1]")
    events.event(event="associated", role="backup")
    equal(client.call("get", "SM/AttributeValues[0]/AttrVal"), "leaf")
    equal(client.call("get", "FEObject/FEName"), "from the CE")
    equal(client.call("get", "FEPO/LastCEID"), 0)

    file.write_text(head + two)
    reload(agent)
    events.event(path="SM/CEDeleted[0]")
    events.event(event="role", role="master")
    client.wait_fes()


@test
@on_host
def the_agents_ports_and_failover():
    file = daemons.config_file(
        "[fe]\nid = 2\nports = 7 8 9\nha-mode = cold\nfailover-policy = 0\n"
        "failover-timeout = 7s\n")
    daemons.pair(net.alone(), "--ports 7,8,9", f"-c {file}")
    has(Client().call("get", "FEPO"), CEFTI=7000, HAMode="ColdStandby",
        CEFailoverPolicy="CEFailoverPolicy0")


@test
@on_host
def readiness_is_announced():
    ours = net.alone()
    manager = ours.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    manager.bind("\0manager")
    manager.settimeout(60)
    os.environ["NOTIFY_SOCKET"] = "@manager"
    defer(os.environ.pop, "NOTIFY_SOCKET")
    daemons.controller(ours)
    equal(manager.recv(64), b"READY=1")
    manager.close()
    daemons.agent(ours).expect("cannot tell the service manager")
    Client().wait_fes(2)


@test
@on_host
def a_reload_keeps_the_order_that_a_ce_gave():
    text = "[fe]\nid = 2\n" + "".join(
        f"[ce {f.CE_ID + n}]\naddress = 127.0.0.{n + 1}\n" for n in range(3))
    file = daemons.config_file(text)
    _, agent = daemons.pair(net.alone(), agent_options=f"-c {file}")
    client, order = Client(), {"0": f.CE_ID + 2, "1": f.CE_ID + 1}
    client.call("set", "FEPO/BackupCEs", value=order)
    file.write_text("# Only a comment is new.\n" + text)
    reload(agent)
    equal(client.call("get", "FEPO/BackupCEs"), order)


daemons.use_plain_build()
main(daemons.require_sctp)
