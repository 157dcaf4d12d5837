#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Notifications, as snmptrapd gets them; and FORCES-MIB."""
import signal
from collections import Counter

from lib import bfd, daemons, forces as f, host, net, pcap, reports
from lib.ktap import (alone, contains, equal, main, on_host, settles, test,
                      wait)
from lib.snmp import DRAFT, FORCES, STD, Station

ROW = "64.0.0.1.0.0.0.2"
COUNTERS = "HBMsgSent HBMsgReceived OperMsgSent OperMsgReceived".split()


def span(mib, name, first, last, value):
    return (f"{mib}::bfdSess{name}", [(f"bfdSessDiag.{first}", value),
                                      (f"bfdSessDiag.{last}", value)])


def covered(station, name):
    return sorted(
        index for kind, objects in station.notifications() if kind == name
        for first, last in [[int(key.split(".")[1]) for key, _ in objects]]
        for index in range(first, last + 1))


@test
def up_and_down():
    ours, peer = bfd.session(up=False)
    station = Station(ours, traps=True)
    peer.bring_up()
    equal(station.get("bfdSessState.1 bfdNotificationsEnable.0"),
          ["up", "false"])
    station.set("bfdNotificationsEnable.0 i true")
    peer.send(state=bfd.DOWN)
    peer.send(state=bfd.INIT)
    cause = "neighborSignaledSessionDown"
    equal(station.expect(2), [span(STD, "Down", 1, 1, cause),
                              span(STD, "Up", 1, 1, cause)])

    ours.kfe("bfd set id 1 force-down", "bfd set id 1 force-down off")
    equal(station.expect(), [span(STD, "Down", 1, 1, "pathDown")])

    # The draft's values are states: adminDown is 1, and down 2.
    station.set("bfdSessNotificationsEnable.0 i true", DRAFT)
    ours.kfe(*(f"bfd add id {n} peer 192.0.2.{n + 10}" for n in (2, 3, 5)),
             "bfd global admin down")
    equal(station.expect(4), [
        span(STD, "Down", 1, 3, "administrativelyDown"),
        span(STD, "Down", 5, 5, "administrativelyDown"),
        span(DRAFT, "Down", 1, 3, "noDiagnostic"),
        span(DRAFT, "Down", 5, 5, "noDiagnostic")])


@test
def nothing_is_lost_to_an_overrun_or_an_absent_snmpd():
    ours, peer = bfd.session()
    station = Station(ours, "bfd-notifications = standard", traps=True)
    station.agent.child.send_signal(signal.SIGSTOP)
    ours.overflow_listeners("id 1")
    peer.send(state=bfd.DOWN)
    peer.send(state=bfd.INIT)
    ours.kfe("bfd add id 2 peer 192.0.2.9")
    station.agent.child.send_signal(signal.SIGCONT)
    equal([name for name, _ in station.expect(2)],
          [f"{STD}::bfdSessDown", f"{STD}::bfdSessUp"])
    equal(station.get("bfdSessState.2"), ["down"])

    station.snmpd.stop()
    station.agent.expect("lost snmpd")
    ours.kfe("bfd del id 1")
    station.start_snmpd()
    equal(station.expect(), [span(STD, "Down", 1, 1, "administrativelyDown")])


@test
@alone
def a_thousand_fail_at_once():
    host.need_plain_kernel("so many overload an emulator")
    ours, theirs = reports.many_sessions(1000, "tx 2s rx 2s")
    station = Station(ours, "bfd-notifications = standard", traps=True)
    theirs.cut()
    wait(lambda: covered(station, f"{STD}::bfdSessDown") ==
         list(range(1, 1001)), "all of them", 60)


def counters(objects):
    return [int(dict(objects)[f"forcesAssociation{name}.{ROW}"])
            for name in COUNTERS]


@test
def forces_counters_equal_a_capture():
    home = net.alone()
    capture = home.capture("lo", "sctp")
    daemons.controller(home, "--heartbeat 1s")
    station = Station(home, traps=True)
    equal(station.walk("forcesMib", FORCES),
          {"forcesLatestProtocolVersionSupported.0": "1"})
    agent = daemons.agent(home)
    version = f"forcesAssociationRunningProtocolVersion.{ROW}", "1"
    up, (name, (_, time_up)) = station.expect(2)
    equal((up, name), ((f"{FORCES}::forcesAssociationEntryUp", [version]),
                       f"{FORCES}::forcesAssociationEntryUpStats"))

    home.kfe("fe subscribe 2 Ext-BFD/SessionDeleted", "fe get 2 FEPO/FEID",
             "bfd add id 1 peer 192.0.2.2", "bfd del id 1")
    assert daemons.Client().ask(op="redirect", fe=2, packet="4500")["ok"]
    wait(lambda: counters(station.walk("forcesMib", FORCES))[1] > 1,
         "heartbeats")
    live = station.walk("forcesMib", FORCES)
    equal(live[f"forcesAssociationCounterDiscontinuityTime.{ROW}"], time_up[1])
    agent.stop()
    down, (name, objects) = station.expect(2)
    equal((down, name), ((f"{FORCES}::forcesAssociationEntryDown", [version]),
                         f"{FORCES}::forcesAssociationEntryDownStats"))
    equal(objects[1], time_up)
    assert 0 < int(time_up[1]) < int(objects[2][1])
    equal(len(station.walk("forcesMib", FORCES)), 1)

    seen = Counter((source in f.PORTS, data[1]) for source, _, _, data
                   in pcap.sctp_messages(capture.stop()))
    assert seen[True, f.REDIRECT] and seen[False, f.EVENT], seen
    equal(counters(objects), [
        seen[True, f.HEARTBEAT], seen[False, f.HEARTBEAT],
        seen[True, f.CONFIG] + seen[True, f.QUERY],
        sum(seen[False, kind] for kind in (
            f.CONFIG | f.RESPONSE, f.QUERY | f.RESPONSE, f.EVENT))])
    assert counters(live)[2:] == counters(objects)[2:]


@test
@on_host
def the_ce_comes_and_goes():
    def known(objects):
        """The CE sends a heartbeat every 6 s, for the FE's default CEHDI."""
        return counters(objects)[1:]

    home = net.alone()
    ce = daemons.controller(home, "--heartbeat 60s")
    fe = f.Fe(home)
    fe.setup()
    ce.expect("FE 2 at")
    station = Station(home, "forces-notifications = stats\ndebug = 7",
                      traps=True)
    for _ in range(3):
        fe.say(f.HEARTBEAT, port=f.LOW)
    fe.say(f.REDIRECT, port=f.LOW)
    wait(lambda: known(station.walk("forcesMib", FORCES)) == [3, 1, 2],
         "the counts")

    ce.child.send_signal(signal.SIGSTOP)
    equal(known(station.walk("forcesMib", FORCES)), [3, 1, 2])
    ce.stop(signal.SIGKILL)
    (name, objects), = station.expect()
    contains(name, "DownStats")
    equal((known(objects), objects[1][1]), ([3, 1, 2], "0"))
    equal(station.walk("forcesMib", FORCES), {})

    # An FE is Up from the Setup Response, though it answers no Query.
    ce = daemons.controller(home, "--heartbeat 60s", again=True)
    station.agent.expect("lost the CE")
    station.agent.expect("connected to the CE")
    fe = f.Fe(home)
    fe.setup(greeted=False)
    wait(lambda: len(station.walk("forcesMib", FORCES)) > 1, "its row", 5)
    contains(station.expect()[0][0], "UpStats")
    settles(lambda: known(station.walk("forcesMib", FORCES)), [0, 1, 0])
    fe.close()
    contains(station.expect()[0][0], "DownStats")

    # No manager reads these counters before the CE dies.
    fe = f.Fe(home)
    fe.setup()
    contains(station.expect()[0][0], "UpStats")
    for _ in range(4):
        fe.say(f.HEARTBEAT, port=f.LOW)
    wait(lambda: daemons.Client().call("associations")[0]["association"]
         ["heartbeats_received"] == 4, "the heartbeats")
    # The first poll may have been under way.
    polls = station.agent.output().count("read the CE's")
    wait(lambda: station.agent.output().count("read the CE's") > polls + 1,
         "two polls")
    ce.stop(signal.SIGKILL)
    equal(known(station.expect()[0][1]), [4, 1, 1])


daemons.use_plain_build()
main(daemons.require_sctp)
