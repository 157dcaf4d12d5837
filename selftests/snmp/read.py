#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Reading the BFD MIBs, on the link of lib/net.py."""
import signal
import socket
import time

from lib import bfd, daemons, host, mibs, net
from lib.ktap import TOP, alone, contains, equal, has, main, test, wait
from lib.snmp import DRAFT, FORCES, STD, Station, new_row


@test
def every_object_of_the_conformance_groups():
    ours, _ = net.link_with_sessions()
    daemons.pair(ours)
    station = Station(ours, "")
    draft = (TOP / f"mibs/{DRAFT}.txt").read_text()
    for mib, root, wanted, count in (
            (STD, "bfdMIB", mibs.readable(STD), 61),
            (DRAFT, "kfeBfdMIB", mibs.grouped_objects(draft), 45),
            (FORCES, "forcesMib", mibs.readable(FORCES), 8)):
        walked = station.walk(root, mib)
        equal({name.split(".")[0] for name in walked}, wanted)
        equal(len(wanted), count)
    equal(list(station.walk("bfdMIB", tool="snmpwalk")),
          list(station.walk("bfdMIB")))
    for mib, table, rows in ((STD, "bfdSessTable", 2),
                             (DRAFT, "bfdSessPerfTable", 2),
                             (FORCES, "forcesAssociationTable", 1)):
        text = station.run("snmptable", table, mib, "-CH -Cf ,", "monitor")
        equal(len(text.splitlines()), rows)
        assert mib == FORCES or "?" not in text, text
    station.refused("bfdAdminStatus.0 i 2", "notWritable")


@test
def values_are_those_of_the_wire():
    ours, peer = bfd.session("multiplier 4 echo 600s independent", my=77,
                             multiplier=9, rx_us=250_000)
    station = Station(ours)
    sent = peer.sync()
    index = ours.run("ip -o link show eth0").split(":")[0]
    both = dict(
        VersionNumber="1", Type="singleHop", Discriminator=str(sent.my),
        RemoteDiscr="77", DestinationUdpPort="3784", State="up",
        SourceUdpPort=str(sent.port), EchoSourceUdpPort=str(sent.port),
        RemoteHeardFlag="true", Diag="noDiagnostic", Interface=index,
        ControlPlaneIndepFlag="true", GTSM="true", GTSMTTL="255",
        DesiredMinTxInterval="100000", DetectMult="4", AuthPresFlag="false",
        NegotiatedInterval="250000", NegotiatedDetectMult="9",
        NegotiatedEchoInterval="0", AuthenticationKeyID="-1",
        RowStatus="active", PerfSessUpCount="1",
        PerfLastSessDownTime="0", UpTime="0", PerfDiscTime="0")
    has(station.row(1), **both, AdminStatus="enabled", OperStatus="up",
        OperMode="asyncModeWEchoFunction", SrcAddr="C0 00 02 01 ",
        DstAddr="C0 00 02 02 ", AuthenticationType="noAuthentication",
        PerfCtrlPktDrop="0", PerfCtrlPktDropLastTime="0")
    has(station.row(1, DRAFT), **both, AdminStatus="start",
        OperMode="asynchModeWOEchoFun", AuthenticationType="reserved")

    peer.send(ttl=254)
    peer.send(state=bfd.DOWN)
    stats = ours.wait_for(diag="neighbor-down")["stats"]
    row = station.row(1)
    has(row, State="down", OperStatus="down", PerfCtrlPktDropHC="1",
        PerfLastCommLostDiag="neighborSignaledSessionDown",
        PerfCtrlPktIn=str(stats["rx_packets"] + 1), PerfEchoPktDrop="0")
    assert 0 < int(row["PerfCtrlPktDropLastTime"]) <= \
        int(row["PerfLastSessDownTime"])
    assert int(row["PerfCtrlPktOut"]) >= stats["tx_packets"]
    has(station.row(1, DRAFT), Diag="neighborSignaledSessionDown")


@test
def echoes_are_counted_apart():
    ours, peer = bfd.session("echo 200ms multiplier 200", echo_us=1000)
    peer.home.forward()
    station = Station(ours)
    sent = peer.sync()
    wait(lambda: ours.session()["stats"]["echo_rx_packets"], "an echo")
    forger = peer.home.socket(socket.AF_INET, socket.SOCK_DGRAM)
    forger.bind(("", sent.port))
    forger.sendto(sent.my.to_bytes(4, "big") + bytes(4),
                  ("192.0.2.1", bfd.ECHO_PORT))
    row = station.row(1)
    has(row, PerfEchoPktDrop="1", PerfCtrlPktDrop="0",
        NegotiatedEchoInterval="200000")
    assert int(row["PerfEchoPktDropLastTime"]) and int(row["PerfEchoPktOut"])


@test
def the_maps_follow_sessions_and_routes():
    ours, _ = net.link()
    station = Station(ours)
    index = int(ours.run("ip -o link show eth0").split(":")[0])
    ours.kfe("bfd add id 4294967295 peer fe80::2 dev eth0",
             "bfd add id 7 peer 198.51.100.2 multihop",
             "bfd add id 8 peer 192.0.2.2")
    station.set(" ".join(new_row(2**31 + n, 20 + n, Discriminator=2**31 + n)
                         for n in range(2)))
    equal(list(station.walk("bfdSessState")), [
        f"bfdSessState.{one['id']}" for one in ours.sessions()])
    equal(station.get(f"bfdSessDiscMapIndex.{2**31}"), [str(2**31)])
    equal(station.walk("bfdSessDiscMapTable"), {
        f"bfdSessDiscMapIndex.{one['discr']}": str(one["id"])
        for one in ours.sessions()})
    ours.kfe("bfd flush owner snmp")
    zoned = "4.20.254.128" + ".0" * 13 + ".{}.0.0.0." + str(index)
    equal(station.walk("bfdSessIpMapTable", DRAFT), {
        "bfdSessIpMapIndex.0.1.4.198.51.100.2": "7",
        f"bfdSessIpMapIndex.{index}.1.4.192.0.2.2": "8",
        f"bfdSessIpMapIndex.{index}.{zoned.format(2)}": "4294967295"})
    equal(station.get("bfdSessIpMapIndex.0.0.0.1.4.198.51.100.2 "
                      f"bfdSessIpMapIndex.{index}.{zoned.format(1)}."
                      f"{zoned.format(2)}"), ["7", "4294967295"])

    ours.kfe("bfd del id 8")
    ours.ip("route add default via 192.0.2.2")
    wait(lambda: station.get("bfdSessIpMapIndex.0.1.4.192.0.2.1.1.4.198.51."
                             "100.2") == ["7"], "the new source")
    equal(len(station.walk("bfdSessIpMapTable")), 2)
    contains(station.get("bfdSessState.8")[0], "No Such Instance")


@test
def timestamps_follow_the_master():
    ours, peer = bfd.session(up=False)
    station = Station(ours)
    times = "bfdSessUpTime.1 bfdSessPerfLastSessDownTime.1"

    def moment_of(action, which):
        before, = station.get("sysUpTime.0")
        time.sleep(0.5)
        action()
        *stamps, after = station.get(f"{times} sysUpTime.0")
        assert int(before) < int(stamps[which]) <= int(after), (before, stamps)
        return stamps

    stamps = moment_of(peer.bring_up, 0)
    # Across several of the subagent's pings.
    time.sleep(2.5)
    equal(station.get(times), stamps)
    station.snmpd.stop(signal.SIGKILL)
    station.start_snmpd()
    station.wait_connected()
    equal(station.get(times), ["0", "0"])
    equal(moment_of(lambda: peer.send(state=bfd.DOWN), 1)[0], "0")


@test
def another_root():
    ours, _ = net.link()
    station = Station(ours, "draft-root = .1.3.6.1.2.1.1.99")
    equal(station.get(".1.3.6.1.2.1.1.99.1.1.1.0"), ["1"])
    equal(station.walk("kfeBfdMIB", DRAFT), {})
    station.config.write_text("[snmp]\n")
    daemons.reload(station.agent, 'not reloaded: a change of "draft-root"')


@test
@alone
def the_module_comes_and_goes():
    ours, _ = net.link()
    host.unload_module()
    daemons.pair(ours)
    station = Station(ours)
    equal(station.walk("bfdMIB"), {})
    station.refused("bfdAdminStatus.0 i 2", "resourceUnavailable")
    equal(station.get("forcesLatestProtocolVersionSupported.0", FORCES), ["1"])

    host.load_module()
    station.set(" ".join((
        new_row(1, StorageType="nonVolatile"), new_row(2, 3))))
    host.unload_module()
    station.agent.expect("the module is gone")
    host.load_module()
    wait(ours.sessions, "the stored row")
    equal(station.walk("bfdSessRowStatus"), {"bfdSessRowStatus.1": "active"})


daemons.use_plain_build()
main(daemons.require_sctp)
