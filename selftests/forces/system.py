#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe fe, kfe-ce, kfe-agent and the module together.

The daemons run in lib/net.py's "ours" unless a test says otherwise.
"""
import json
import re
import signal
import time

from lib import daemons, forces as f, host, net, pcap
from lib.daemons import Client, pair, watcher
from lib.ktap import (alone, contains, equal, has, main, on_host, shared, test,
                      test_each, wait)
from lib.routers import Bird

ROW = "Ext-BFD/Sessions[1]"


def fe_monitor(namespace, options):
    """Events before it is connected are lost, so make some until one shows."""
    def shows():
        stand_in = f.Fe(namespace, 99)
        stand_in.setup()
        stand_in.close()
        time.sleep(0.2)
        return "lost" in process.output()

    process = namespace.start(f"kfe {options} fe monitor")
    wait(shows, "an event")
    return process


@test
def profiles_and_listeners_from_a_ce():
    ours, _ = net.link()
    pair(ours)
    ours.kfe("bfd profile add theirs passive", "bfd reflector add discr 5")
    for path, value in (
            ("Profiles[7]", dict(Name="p", TxUs=50000, Demand=False)),
            ("Sessions[1]", dict(Peer="192.0.2.2", Profile="p", Version=0)),
            ("Profiles[7]/Multiplier", 6),
            ("Listeners[3]", dict(
                Interface="eth0", AuthType="simple", KeyID=1, Key="6b6b",
                Allow={0: dict(Address="192.0.2.0", Length=24)})),
            ("Listeners[3]/Limit", 9), ("Listeners[1]/AdminUp", False)):
        ours.kfe(f"fe set 2 Ext-BFD/{path} '{json.dumps(value)}'")
    has(ours.session(), tx_us=50000, multiplier=6, profile="p", version=0)
    has(json.loads(ours.run("kfe -j bfd unsolicited"))[0], id=3, limit=9,
        auth="simple", allow=["192.0.2.0/24"], owners=["forces"])
    contains(ours.run("kfe bfd reflector"), "admin down")
    equal(json.loads(ours.run("kfe -j fe get 2 Ext-BFD/Profiles[7]")),
          dict(Name="p", TxUs=50000, Multiplier=6, Demand=False, Sessions=1,
               Owners=2))
    equal(ours.run(f"kfe fe get 2 {ROW}/State"), "failing\n")
    assert "6b6b" not in ours.run("kfe fe get 2 Ext-BFD/Listeners")

    ours.refused("kfe fe del 2 Ext-BFD/Profiles[7]", 2, "Sessions use")
    ours.kfe(f"fe del 2 {ROW}/Profile", "fe del 2 Ext-BFD/Profiles",
             "fe del 2 Ext-BFD/Listeners")
    equal(ours.run("kfe -b -", "bfd profile\nbfd unsolicited\nbfd reflector")
          .count("\n"), 2)


@test
def controller_hears_of_a_cut():
    ours, theirs = net.link()
    Bird(theirs, [("192.0.2.1", "192.0.2.2")], 200, 5)
    pair(ours)
    text, lines = fe_monitor(ours, ""), fe_monitor(ours, "-j")
    ours.kfe("fe subscribe 2 Ext-BFD/StateChanged",
             f"""fe set 2 {ROW} '{{"Peer": "192.0.2.2", "RxUs": 200000}}'""",
             f"fe set 2 {ROW}/Multiplier 5")
    text.expect("report fe 2 Ext-BFD/StateChanged[1] Peer 192.0.2.2 State up")
    has(ours.session(), id=1, owners=["forces"], multiplier=5)
    equal(ours.run(f"kfe fe get 2 {ROW}/State"), "up\n")
    wait(lambda: ours.session()["detect_us"] == 1_000_000, "BIRD's timers")

    theirs.cut()
    report = lines.event(lambda event: event["value"]["State"] == "down",
                         event="report", fe=2)["value"]
    has(report, PreviousState="up", Diag="detection-time-expired")
    assert 1_000_000 <= report["SilenceUs"] < 3_000_000, report
    has(json.loads(ours.run("kfe -j fe get 2 Ext-BFD/Statistics[1]")),
        Ups=1, Downs=1)
    ours.kfe(f"fe del 2 {ROW}")
    equal(ours.sessions(), [])


@test
def the_row_shows_what_the_command_shows():
    ours, _ = net.link_with_sessions()
    ours.kfe("bfd set id 2 tx 250ms rx 150ms multiplier 7")
    pair(ours)
    wait(lambda: not ours.session("id 2")["polling"], "the Final")
    row = Client().call("get", "Ext-BFD/Sessions[2]")
    found = ours.session("id 2")
    has(row, Peer="fe80::2", Local=None, Interface="eth0", TxUs=250000,
        RxUs=150000, Multiplier=7, AdminUp=True, Owners=1, State="up",
        Diag="none", LocalDiscr=found["discr"], RemoteState="up",
        RemoteDiscr=found["remote"]["discr"], RemoteTxUs=200000,
        RemoteRxUs=200000, RemoteMultiplier=5, ActualTxUs=250000,
        DetectUs=1000000, RouteLocal="fe80::1", RouteInterface="eth0")
    counters = json.loads(ours.run("kfe -j bfd stats"))["discards"]
    equal({name.lower(): count for name, count
           in Client().call("get", "Ext-BFD/Discards").items()},
          {name.replace("-", ""): count for name, count in counters.items()})


@test
def every_setting_through_forces():
    ours, _ = net.link()
    ours.ip("link add red up type vrf table 7")
    pair(ours)
    client = Client()
    client.call("set", ROW, value=dict(
        Peer="192.0.2.2", Name="up-link", Passive=True, Demand=True,
        Independent=True, DSCP=10, PDUSize=900, EchoTxUs=7000, EchoRxUs=8000,
        EchoSource="198.51.100.1", DampUs=9000, AuthType="keyed-sha1", KeyID=4,
        Keys={4: "6869"}))
    has(ours.session(), name="up-link", passive=True, demand=True, dscp=10,
        independent=True, size=900, echo_us=7000, echo_rx_us=8000, damp_us=9000,
        echo_source="198.51.100.1", auth="keyed-sha1", key_id=4)

    client.call("set", ROW + "/Keys[5]", value="ff")
    has(client.call("get", ROW), Keys={"4": "", "5": ""},
        Reason="nothing-heard")
    client.call("set", ROW + "/KeyID", value=5)
    client.call("del", ROW + "/Keys[4]")
    client.call("del", ROW + "/EchoSource")
    has(ours.session(), key_id=5, key_ids=[5], echo_source=None)
    for field, value, cause in (("AuthType", "simple", "needs a KeyID"),
                                ("Poll", True, "not Up"),
                                ("Name", "other", "Name cannot change")):
        contains(client.ask(op="set", fe=2, path=f"{ROW}/{field}",
                            value=value)["error"], cause)
    client.call("set", ROW + "/AuthType", value="none")

    client.call("set", "Ext-BFD/Sessions[2]", value=dict(
        Peer="192.0.2.2", Kind="multihop", VRF="red", MinTTL=250))
    client.call("set", "Ext-BFD/Sessions[3]", value=dict(
        Peer="192.0.2.2", Kind="seamless", TargetDiscr=9))
    has(ours.session("seamless"), id=3, target_discr=9)
    client.call("set", "Ext-BFD/AdminUp", value=False)
    has(ours.session("id 2"), kind="multihop", vrf="red", min_ttl=250,
        state="admin-down")
    has(client.call("get", "Ext-BFD/History")["2"]["0"], State="admin-down")
    has(client.call("get", "Ext-BFD/History[1][0]"), Diag="admin-down")


@test
def a_session_is_shared_with_the_command():
    ours, _ = net.link()
    pair(ours)
    ours.kfe("bfd add id 1 peer 192.0.2.2",
             f"""fe set 2 {ROW} '{{"Peer": "192.0.2.2"}}'""")
    has(ours.session(), owners=["static", "forces"])
    ours.kfe(f"fe del 2 {ROW}")
    has(ours.session(), owners=["static"])


@test_each(agent=["agent"], ce=["ce"])
def sessions_outlive_the(victim):
    ours, theirs = net.link()
    ce, agent = pair(ours)
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 5")
    Client().call("set", ROW, value=dict(Peer="192.0.2.2", Multiplier=5))
    Client().call("subscribe", "Ext-BFD/StateChanged")
    discr = ours.wait_state("up")["discr"]

    for how in signal.SIGKILL, signal.SIGTERM:
        (agent if victim == "agent" else ce).stop(how)
        (ce if victim == "agent" else agent).expect("lost ")
        before = theirs.session()["stats"]["rx_packets"]
        wait(lambda: theirs.session()["stats"]["rx_packets"] > before + 6,
             "a Detection Time's worth of packets")
        if victim == "agent":
            agent = daemons.agent(ours)
        else:
            ce = daemons.controller(ours, again=True)
        Client().wait_fes(2)
        has(Client().call("get", ROW), State="up", LocalDiscr=discr, Owners=2)
    for namespace in ours, theirs:
        has(namespace.session()["stats"], ups=1, downs=0)


@test
def subscriptions_outlive_the_agent():
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2", "bfd add peer 192.0.2.3")
    _, agent = pair(ours)
    events = watcher()
    ours.kfe("fe subscribe 2 Ext-BFD/SessionDeleted",
             "fe subscribe 2 Ext-BFD/SessionDeleted[1] 0")
    agent.kill()
    daemons.agent(ours)
    events.event(event="associated", fe=2)
    assert re.fullmatch(
        r"fe 2 address 127.0.0.1 state associated role master age \S+\n"
        r"    subscribed Ext-BFD/SessionDeleted\n"
        r"    subscribed !Ext-BFD/SessionDeleted\[1\]\n"
        r"2\n", ours.kfe("fe show", "fe get 2 FEPO/FEID"))
    ours.kfe("bfd flush")
    equal(events.receive()["path"], "Ext-BFD/SessionDeleted[2]")


@test
@on_host
def subscriptions_outlive_their_lfb():
    def check_the_files_events():
        client.call("set", "Toy/Level", value=9)
        equal(events.event(event="report")["path"], "Toy/Exact")
        has(client.call("get-prop", "Toy/Moved"), registration=0)

    def load():
        client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=70000))

    def shown():
        return sorted(ours.kfe("fe show").split("\n    ")[1:])

    ours = net.alone()
    option = f"--xml-dir {daemons.class_directory()}"
    file = daemons.config_file("""
        [fe 2]
        set-prop = Toy/Exact {"registration": 1, "threshold": 9}
        subscribe = Toy/Moved""")
    _, agent = pair(ours, f"-c {file} {option}", f"--id 2 {option}")
    client, events = Client(), watcher()
    load()
    client.call("subscribe", "Toy/Moved", value=False)
    client.call("subscribe", "Toy/Added")
    client.call("subscribe", "Toy/Removed")
    check_the_files_events()

    client.call("del", "FEObject/LFBSelectors[6]")
    client.call("del", "SM/LFBLoad[0]")
    client.call("subscribe", "Toy/Removed", value=False)
    equal(shown(), ["waiting Toy/Added\n"])
    load()
    equal(shown(), ["subscribed Toy/Added\n"])
    check_the_files_events()

    agent.kill()
    daemons.agent(ours, f"--id 2 {option}")
    events.event(event="associated")
    has(client.call("show")[0], subscriptions=[],
        waiting_subscriptions=["Toy/Added"])
    load()
    has(client.call("show")[0], subscriptions=["Toy/Added"],
        waiting_subscriptions=[])
    client.call("del", "FEObject/LFBSelectors[6]")
    client.call("set", "FEObject/LFBSelectors[9]",
                value=dict(LFBClassID=70000, LFBInstanceID=1))
    equal([client.call("get-prop", f"Toy/{name}")["registration"]
           for name in ("Added", "Removed", "Moved")], [1, 0, 1])


@test
def subscriptions_follow_an_lfb_that_the_ce_did_not_make():
    ours, _ = net.link()
    index = json.loads(ours.run("ip -j link show eth0"))[0]["ifindex"]
    phy = json.dumps(dict(LFBClassID=3, LFBInstanceID=index))
    add_phy = f"lfb set FEObject/LFBSelectors[20] '{phy}'"
    event = f"EtherPHYCop.{index}/PHYPortStatusChanged"
    file = daemons.config_file(f"[fe 2]\nsubscribe = {event}")
    pair(ours, f"-c {file} --heartbeat 1s")
    client, events = Client(), watcher()
    ours.kfe(add_phy)
    wait(lambda: client.call("get-prop", event)["registration"], "a renewal")

    ours.kfe("lfb del FEObject/LFBSelectors[20]")
    assert "20" not in client.call("get", "FEObject/LFBSelectors")
    client.call("set", "FEObject/FEName", value="any change")
    ours.kfe(add_phy)
    ours.run("ip link set eth0 down")
    has(events.receive(), path=event)


@test
@alone
def debug_rows_are_the_parameters():
    ours, _ = net.link()
    _, agent = pair(ours)
    client = Client()
    rows = {row["lmodule"]: f"SM/Debug[{index}]/deblvl"
            for index, row in client.call("get", "SM/Debug").items()}
    for name in "core", "netlink", "bfd", "lfb":
        file = host.parameter(f"debug_{name}")
        file.write_text("2")
        equal(client.call("get", rows[name]), "DEB_CRIT")
        ours.kfe(f"fe set 2 {rows[name]} -1")
        equal(file.read_text(), "-1\n")

    log = host.KernelLog()
    ours.kfe("bfd add peer 192.0.2.2", f"fe set 2 {rows['bfd']} DEB_INFO",
             "bfd add peer 192.0.2.3", f"fe set 2 {rows['transport']} 7")
    log.expect("peer 192.0.2.3: created")
    assert "peer 192.0.2.2" not in log.text()
    agent.expect("to 127.0.0.1: Config Response")


@test
def mistakes_are_named():
    ours, _ = net.link()
    pair(ours)
    for words, status, cause in (
            ("get 2 Ext-BDF", 1, '"Ext-BDF" is not one of: FEObject'),
            ("get 3 FEPO", 2, "FE 3 is not associated"),
            (f"get 2 {ROW}", 2, "No such session (E_COMPONENT_DOES_NOT_EXIST)"),
            (f"""set 2 {ROW} '{{"Per": "192.0.2.2"}}'""", 1, '"Per" is not'),
            (f"""set 2 {ROW} '{{"Peer": "192.0.2"}}'""", 1, 'Peer: "192.0.2"'),
            (f"""set 2 {ROW} '{{"Peer": "192.0.2.2", "TxUs": 5}}'""", 2,
             "TxUs: 5 is out of range: 1000 to"),
            (f"""set 2 {ROW} '{{"Peer": "192.0.2.2", "Interface": "x"}}'""", 2,
             "No such interface"),
            ("set 2 SM/Debug[2]/deblvl 8", 2, "7 (DEB_DEBUG)"),
            ("set 2 FEPO/FEID 3", 2, "FEPO/FEID: it is read-only")):
        ours.refused(f"kfe fe {words}", status, cause)
    equal(ours.sessions(), [])


@test
@on_host
def the_ce_keeps_a_dead_interval_that_it_set():
    ours = net.alone()
    pair(ours, "--heartbeat 60s")
    client = Client()
    client.call("set", "FEPO/CEHDI", value=1500)
    wait(lambda: client.call("show")[0]["stats"]["received"] > 12,
         "heartbeats")
    equal(client.call("get", "FEPO/CEHDI"), 1500)


@test
def many_fes_from_one_address():
    ours = net.alone()
    daemons.controller(ours)
    agents = [daemons.agent(ours, f"--id {n}") for n in range(1, 7)]
    client, events = Client(), watcher()
    client.wait_fes(1, 2, 3, 4, 5, 6)
    agents[2].kill()
    equal(events.event(event="lost")["fe"], 3)
    for number in 1, 2, 4, 5, 6:
        equal(client.call("get", "FEPO/LastCEID", number), 0)


@test
def tcpdump_finds_nothing_wrong():
    ours, _ = net.link()
    capture = ours.capture("lo", "sctp", "--immediate-mode -U -B 65536")
    ce, agent = pair(ours, "--heartbeat 1s")
    client, events = Client(), watcher()
    # tcpdump 4.99 takes an EXTENDEDRESULT for bad data.
    client.call("set", "FEPO/EResultAdmin", value=1)
    client.call("subscribe", "Ext-BFD/StateChanged")
    client.call("subscribe", "Ext-BFD/SessionDeleted[1]")
    client.call("set", ROW, value=dict(Peer="192.0.2.2", Interface="eth0"))
    client.call("set", ROW + "/AdminUp", value=False)
    client.call("set", "FEPO/MulticastFEIDs", value=[0xc0000001, 0xc0000002])
    client.call("set", "FEObject/FEName", value="odd")
    for where in ("FEObject", "FEPO", "SM", "Ext-BFD", "FEPO/BackupCEs",
                  "FEPO/SupportableVersions", "SM/Debug[1]/lmodule"):
        client.call("get", where)
    equal(client.ask(op="del", fe=2, path="Ext-BFD/Sessions[9]")["ok"], False)
    client.call("get", "SM/Debug[1-2]")
    client.call("del", ROW)
    events.event(path="Ext-BFD/SessionDeleted[1]")
    count = client.call("show")[0]["stats"]["received"]
    wait(lambda: client.call("show")[0]["stats"]["received"] > count,
         "a heartbeat")
    ce.stop()
    agent.expect("teardown")
    wait(lambda: b"\x10\x02\x00\x08" in capture.file.read_bytes(),
         "the teardown in the capture")

    text = host.run(f"tcpdump -n -vvv -r {capture.stop()}")
    equal(re.findall(r"(?im)^.*(?:illegal|invalid|error|truncated|bogus|"
                     r"unknown|missing|expected|\bbad\b|\bmess|\[\|).*$", text),
          [])
    sent = list(pcap.sctp_messages(capture.file))
    equal(text.count("ForCES Version 1"), len(sent))
    for name in ("Association Setup", "Association Response", "HeartBeat",
                 "Association TearDown", "Config Response", "Query Response",
                 "Event Notification"):
        contains(text, f"ForCES {name}")
    # RFC 5811 4.2.1: each type's port, PPID and priority.
    equal({(data[1] & 15, min(ports), ppid, f.parse(data).priority)
           for *ports, ppid, data in sent},
          {(1, 6704, 21, 7), (2, 6704, 21, 7), (3, 6704, 21, 4),
           (4, 6704, 21, 4), (5, 6705, 22, 3), (15, 6706, 23, 1)})


@test
def agent_answers_as_the_captured_fe_did():
    script = list(pcap.sctp_messages(shared("captures/forces/forces3.pcap")))
    ours = net.alone()
    ce = f.Ce(ours)
    agent = daemons.agent(ours, "--id 2 --ce 0x40000003@127.0.0.1")
    equal(ce.accept().raw, script[0][3])
    for source, target, _, data in script[1:]:
        if target in f.PORTS:
            equal(ce.receive(target).raw.hex(), data.hex())
        else:
            ce.send(data, source)
            if data[1] == f.SETUP | f.RESPONSE:
                agent.expect("associated")
    equal((len(script), script[-1][3][1]), (31, f.TEARDOWN))
    equal(ce.receive(), None)
    equal(ce.accept().raw, script[0][3])


daemons.use_plain_build()
main(daemons.require_sctp)
