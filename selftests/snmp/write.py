#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Making and changing sessions by SNMP, on the link of lib/net.py."""
import json
import signal
import socket

from lib import bfd, daemons, net
from lib.ktap import contains, defer, equal, has, main, test, wait
from lib.routers import Bird
from lib.snmp import DRAFT, Station, columns, new_row

KEY = b"sixteen byte key"
AUTH = dict(AuthPresFlag="true", AuthenticationType="meticulousKeyedMD5",
            AuthenticationKeyID=3, AuthenticationKey=KEY)
# Version 0.1 made the first row multihop, and gave the second its echo port as
# the port of its Control packets. Add to this, never change it.
RELEASED = """\
[state]
format = 1

[session 1]
mib = draft
inferred = type destination-port
type = 2
destination-port = 4784
peer-type = 1
peer = 192.0.2.2
gtsm = 2
gtsm-ttl = 0
status = 1

[session 2]
mib = draft
inferred = type destination-port gtsm gtsm-ttl
type = 1
destination-port = 3784
echo-source-port = 50001
peer-type = 1
peer = 192.0.2.3
gtsm = 1
gtsm-ttl = 255
status = 1

[end]
"""


def start(config="write = yes"):
    ours, theirs = net.link()
    index = int(ours.run("ip -o link show eth0").split(":")[0])
    return ours, theirs, Station(ours, config), index


@test
def with_bird_the_command_and_the_ce():
    ours, theirs, station, eth0 = start()
    Bird(theirs, [("192.0.2.1", "192.0.2.2")], 200, 9, options="authentication "
         f'meticulous keyed md5; password "{KEY.decode()}" {{ id 3; }};')
    daemons.pair(ours)
    index, = station.get("bfdSessIndexNext.0")
    station.set(new_row(index, Interface=eth0, DesiredMinTxInterval=250_000,
                        DetectMult=9, Discriminator=4000000000,
                        SourceUdpPort=50000, **AUTH))
    has(ours.wait_state("up"), id=int(index), owners=["snmp"], dev="eth0",
        tx_us=250_000, discr=4000000000, source_port=50000, key_id=3)
    has(json.loads(ours.run(f"kfe -j fe get 2 Ext-BFD/Sessions[{index}]")),
        Peer="192.0.2.2", State="up")
    assert station.get("bfdSessIndexNext.0") != [index]
    for mib in "BFD-STD-MIB", DRAFT:
        equal(station.get(f"bfdSessAuthenticationKey.{index} "
                          f"bfdSessState.{index}", mib), ["", "up"])

    ours.kfe("""fe set 2 Ext-BFD/Sessions[5] '{"Peer": "192.0.2.5"}'""",
             "bfd add id 6 peer 2001:db8::6")
    equal(station.get("bfdSessDstAddrType.5 bfdSessDstAddrType.6"),
          ["ipv4", "ipv6"])
    for words in (columns(5, RowStatus="destroy"),
                  columns(6, RowStatus="notInService"),
                  columns(6, StorageType="nonVolatile"), new_row(6, 6)):
        station.refused(words, "inconsistentValue")
    station.set(columns(index, RowStatus="destroy"))
    equal([one["id"] for one in ours.sessions()], [5, 6])


@test
def the_life_of_a_row():
    ours, theirs, station, _ = start()
    peer = bfd.Peer(theirs)
    station.set(columns(9, RowStatus="createAndWait"), DRAFT)
    status, address = station.get("bfdSessRowStatus.9 bfdSessAddr.9", DRAFT)
    equal(status, "notReady")
    contains(address, "No Such Instance")
    for status in "active", "notInService", "createAndWait", "createAndGo":
        station.refused(columns(9, RowStatus=status), "inconsistentValue")
    station.set(columns(9, AddrType="ipv4", Addr=bytes([192, 0, 2, 2])), DRAFT)
    waiting = station.row(9)
    equal((waiting["RowStatus"], ours.sessions()), ("notInService", []))

    station.set(columns(9, RowStatus="active"), DRAFT)
    equal(peer.expect(state=bfd.DOWN).my, int(waiting["Discriminator"]))
    peer.bring_up()
    station.refused(columns(9, DetectMult=5), "inconsistentValue", "DetectMult")
    station.set(columns(9, DetectMult=3, RowStatus="active"))
    ours.kfe("bfd set id 9 rx 70ms")

    station.set(columns(9, DetectMult=5, RowStatus="notInService"))
    peer.expect(state=bfd.ADMIN_DOWN)
    equal(ours.sessions(), [])
    station.set(columns(9, OperMode="demandModeWEchoFunction",
                        RowStatus="active"))
    has(ours.session(), multiplier=5, rx_us=70_000, demand=True,
        echo_us=300_000)
    station.set(columns(9, RowStatus="destroy"))
    station.set(columns(9, RowStatus="destroy"))
    equal((ours.sessions(), station.walk("bfdSessTable")), ([], {}))


@test
def kinds_of_session():
    ours, _, station, eth0 = start()
    link_local = socket.inet_pton(socket.AF_INET6, "fe80::2")
    station.set(" ".join((
        columns(1, Addr=bytes([198, 51, 100, 1]), RowStatus="createAndGo"),
        columns(2, Addr=bytes([192, 0, 2, 2]), GTSM="true", GTSMTTL=250,
                RowStatus="createAndGo"),
        columns(3, AddrType="ipv6z", Addr=link_local + eth0.to_bytes(4, "big"),
                VersionNumber=0, AdminStatus="stop", RowStatus="createAndGo"),
    )), DRAFT)
    station.set(" ".join((
        new_row(4, 4, Type="multiHopTotallyArbitraryPaths",
                SrcAddrType="ipv4", SrcAddr=bytes([192, 0, 2, 1])),
        new_row(5, 5, DestinationUdpPort=3785),
        new_row(6, 6, DestinationUdpPort=6784, Interface=eth0))))
    equal([(one["kind"], one["min_ttl"]) for one in ours.sessions()], [
        ("multihop", 1), ("multihop", 250), ("single-hop", 255),
        ("multihop", 255), ("echo-only", 254), ("micro", 255)])
    has(ours.session("id 3"), dev="eth0", version=0, admin="down")
    station.set(columns(1, Addr=bytes([192, 0, 2, 7]),
                        RowStatus="notInService"), DRAFT)
    station.set(columns(1, RowStatus="active"), DRAFT)
    has(ours.session("id 1"), kind="single-hop")


@test
def defaults_far_ends_and_rows_of_the_first_release():
    ours, _, station, eth0 = start()
    ours.ip("link add p0 index 70 up type veth peer name p1 index 71",
            "link set p1 up", "addr add 203.0.113.1 peer 203.0.113.2 dev p0",
            "addr add 2001:db8:7::/127 dev p0 nodad",
            "addr add 203.0.113.6/30 dev p1")
    station.agent.stop()
    station.state.parent.mkdir(exist_ok=True)
    station.state.write_text(RELEASED)
    station.start_agent()

    def row(index, **more):
        return columns(index, **more, GTSM="false", GTSMTTL=0,
                       StorType="nonVolatile", RowStatus="createAndGo")

    def shown():
        return [(one["peer"], one["kind"], one["source_port"] == 50001)
                for one in ours.sessions()]

    station.set(" ".join((
        row(3, Addr=bytes([192, 0, 2, 4]), EchoSourceUdpPort=50001),
        row(4, Addr=bytes([198, 51, 100, 1])),
        row(5, Interface=70, AddrType="unknown"),
        row(6, Interface=71, AddrType="unknown", Addr=b""))), DRAFT)
    sessions = [
        ("192.0.2.2", "multihop", False), ("192.0.2.3", "single-hop", True),
        ("192.0.2.4", "single-hop", False), ("198.51.100.1", "multihop", False),
        ("203.0.113.2", "single-hop", False),
        ("203.0.113.5", "single-hop", False)]
    equal(shown(), sessions)
    equal(station.get("bfdSessEchoSourceUdpPort.3 bfdSessGTSMTTL.3"),
          ["50001", "255"])
    station.refused(row(7, Interface=eth0, AddrType="unknown"),
                    "inconsistentValue", "AddrType", DRAFT)
    station.refused(row(7, Addr=bytes([192, 0, 2, 7]),
                        **AUTH | dict(AuthenticationKey=bytes(17))),
                    "inconsistentValue", "AuthenticationKey.", DRAFT)

    # A reboot, after which the link has only IPv6.
    station.agent.stop()
    ours.kfe("bfd flush owner all")
    ours.ip("addr del 203.0.113.1 peer 203.0.113.2 dev p0")
    station.start_agent()
    sessions[4] = "2001:db8:7::1", "single-hop", False
    equal(shown(), sessions)


@test
def admin_status():
    ours, peer = bfd.session()
    station = Station(ours)
    for name, oper in (("bfdSessAdminStatus.1", "bfdSessOperStatus.1"),
                       ("bfdAdminStatus.0", "bfdOperStatus.0")):
        for value, state, shown in (("down", bfd.DOWN, "down"),
                                    ("disabled", bfd.ADMIN_DOWN, "adminDown"),
                                    ("adminDown", bfd.ADMIN_DOWN, "adminDown")):
            station.set(f"{name} i {value}")
            peer.drain()
            peer.say(state=bfd.INIT)
            peer.expect(state=state)
            equal(station.get(f"{name} {oper}"), [value, shown])
        station.set(f"{name} i enabled")
        equal(peer.sync().state, bfd.UP)
    station.set("bfdAdminStatus.0 i disabled", DRAFT)
    equal(ours.run("kfe bfd global"), "admin down\n")


@test
def errors():
    ours, _, station, eth0 = start()
    ours.kfe("bfd add id 1 peer 192.0.2.9")
    for words, error, blamed in (
            ("bfdSessState.1 i 4", "notWritable", "State"),
            ("bfdSessDetectMult.2 i 3", "wrongType", ""),
            ("bfdAdminStatus.1 i 1", "noCreation", ""),
            ("bfdNotificationsEnable.0 i 3", "wrongValue", ""),
            (new_row(0), "noCreation", ""), (new_row("2.1"), "noCreation", ""),
            (columns(2, DetectMult=3), "inconsistentName", ""),
            (columns(2, RowStatus="active"), "inconsistentValue", ""),
            (columns(2, RowStatus="createAndGo"), "inconsistentValue", ""),
            (new_row(2, status="notReady"), "wrongValue", "RowStatus"),
            (new_row(2, 9), "inconsistentValue", "RowStatus"),
            (new_row(2, 1), "inconsistentValue", "RowStatus"),
            (f"{new_row(2)} {new_row(3)}", "inconsistentValue", "RowStatus.3"),
            (new_row(2, DetectMult=4) + " bfdSessDetectMult.2 u 5",
             "inconsistentValue", "DetectMult"),
            (new_row(2, AuthenticationKey=bytes(253)), "wrongLength", "Auth"),
            (new_row(2, **AUTH | dict(AuthenticationKey=b"short")),
             "inconsistentValue", "AuthenticationKey"),
            (new_row(2, **AUTH | dict(AuthPresFlag="false")),
             "inconsistentValue", "AuthPresFlag")):
        station.refused(words, error, blamed)
    for error, cases in dict(
            wrongValue=dict(VersionNumber=2, DetectMult=256, Discriminator=0,
                            DesiredMinTxInterval=0, SourceUdpPort=80,
                            MultipointFlag="true", StorageType="permanent"),
            inconsistentValue=dict(DstAddrType="dns", DstAddr=bytes(16),
                                   Interface=eth0 + 99, GTSM="false")).items():
        for name, value in cases.items():
            station.refused(new_row(2, Type="singleHop", **{name: value}),
                            error, name)
    station.refused(columns(2, AuthenticationKey=bytes(21),
                            RowStatus="createAndWait"), "tooBig", mib=DRAFT)
    station.refused("bfdSessType.1 i 1", "notWritable", mib=DRAFT)
    contains(station.attempt("snmpset", new_row(2), user="monitor").stderr,
             "noAccess")
    equal(list(station.walk("bfdSessRowStatus")), ["bfdSessRowStatus.1"])
    station.agent.expect("row 2: status: The peer is a local")


@test
def objects_that_contradict_each_other():
    ours, _, station, _ = start()
    ours.kfe("bfd add id 1 peer 192.0.2.9")
    zoned = socket.inet_pton(socket.AF_INET6, "fe80::2") + bytes([0, 0, 0, 99])
    for words, cause in (
            (new_row(2, OperMode="demandModeWOEchoFunction",
                     DemandModeDesiredFlag="false"), "the mode says otherwise"),
            (new_row(2, DstAddrType="ipv6z", DstAddr=zoned), "its zone is not"),
            (columns(1, DstAddr=bytes([192, 0, 2, 8])), "the row is active"),
            (columns(1, AuthenticationKey=KEY), "the row is active")):
        station.refused(words, "inconsistentValue")
        station.agent.expect(cause)
    station.set(columns(1, DstAddr=bytes([192, 0, 2, 9])))
    station.set(new_row(2, DemandModeDesiredFlag="true"))
    has(ours.session("id 2"), demand=True)


@test
def all_or_nothing():
    ours, theirs, station, _ = start()
    peer = bfd.Peer(theirs)
    station.set(new_row(1, StorageType="nonVolatile"))
    peer.bring_up()
    station.set(new_row(5, 5, "createAndWait", StorageType="nonVolatile",
                        **AUTH))
    ours.kfe("bfd add id 9 peer 192.0.2.9")
    stored = station.state.read_text()
    rest = (f"{new_row(2, 3, StorageType='nonVolatile')} bfdAdminStatus.0 i 2 "
            f"{columns(1, RowStatus='destroy')} bfdNotificationsEnable.0 i 1 "
            f"{columns(5, RowStatus='active')} ")

    # In the other MIB; then by the kernel, for a path and for a port in use.
    station.refused(rest + f"{DRAFT}::bfdSessRowStatus.7 i 1",
                    "inconsistentValue")
    station.refused(rest + new_row(3, 9), "inconsistentValue", "RowStatus.3")
    ours.socket(socket.AF_INET, socket.SOCK_DGRAM).bind(("", 4784))
    station.refused(rest + new_row(3, 4, DestinationUdpPort=4784),
                    "resourceUnavailable", "RowStatus.3")
    ours.kfe("bfd del id 9")
    equal(station.walk("bfdSessRowStatus"), {
        "bfdSessRowStatus.1": "active", "bfdSessRowStatus.5": "notInService"})
    has(ours.session(), id=1, state="up")
    has(ours.session()["stats"], downs=0)
    equal(station.state.read_text(), stored)
    equal(station.get("bfdAdminStatus.0 bfdNotificationsEnable.0"),
          ["enabled", "false"])

    station.set(f"{new_row(2)} {columns(1, RowStatus='destroy')}")
    equal(ours.session()["id"], 2)


@test
def a_refused_set_causes_no_event():
    ours, _, station, _ = start()
    station.set(new_row(1))
    ours.socket(socket.AF_INET, socket.SOCK_DGRAM).bind(("", 4784))
    monitor = ours.monitor()
    station.refused(" ".join((
        new_row(2, 3), columns(1, RowStatus="destroy"),
        new_row(3, 4, DestinationUdpPort=4784))),
        "resourceUnavailable", "RowStatus.3")
    station.set(new_row(9, 9))
    equal(monitor.event(), monitor.event(id=9))


@test
def a_set_that_fails_elsewhere_is_undone():
    ours, _, station, _ = start()
    station.set(f"{new_row(1, DetectMult=7)} {new_row(3, 3)}")
    # The object of a "pass" command can refuse only in the commit.
    other = ".1.3.6.1.2.1.2.99"
    station.snmpd.stop()
    station.start_snmpd(f"'--pass={other} /bin/echo not-writable'")
    station.wait_connected()
    monitor = ours.monitor()
    station.refused(" ".join((
        new_row(2), columns(1, RowStatus="destroy"),
        columns(3, AdminStatus="disabled"), "bfdAdminStatus.0 i 2",
        f"{other}.0 i 1")), "(notWritable|commitFailed)")
    monitor.event(id=2)
    wait(lambda: ours.ids() == [1, 3], "the undo")
    equal(station.get("bfdSessDetectMult.1 bfdSessAdminStatus.3 "
                      "bfdAdminStatus.0"), ["7", "enabled", "enabled"])
    equal(list(station.walk("bfdSessRowStatus").values()), ["active"] * 2)


@test
def stored_rows_survive():
    ours, _, station, eth0 = start("write = yes\nrow-timeout = 1s")
    station.set(" ".join((
        new_row(1, Interface=eth0, StorageType="nonVolatile", **AUTH),
        new_row(2, 3), new_row(5, 5, StorageType="nonVolatile"),
        new_row(3, 4, "createAndWait", StorageType="nonVolatile"),
        new_row(4, 4, "createAndWait"), "bfdNotificationsEnable.0 i 1")))
    equal((station.state.stat().st_mode & 0o777,
           station.state.parent.stat().st_mode & 0o777), (0o600, 0o700))
    ours.kfe("bfd key add id 1 key-id 4 key other", "bfd set id 1 key-id 4",
             "bfd set id 1 multiplier 7", "bfd del id 5")
    station.agent.expect("row 4 was left out of service")
    wait(lambda: "multiplier = 7" in station.state.read_text(), "the file")

    # A restart touches no session.
    before = ours.sessions()
    station.agent.stop(signal.SIGKILL)
    station.start_agent()
    equal(station.get("bfdSessStorageType.1 bfdSessStorageType.2"),
          ["nonVolatile", "volatile"])
    equal([one["discr"] for one in ours.sessions()],
          [one["discr"] for one in before])

    # A reboot, after which the interface comes late and with another index.
    station.agent.stop(signal.SIGKILL)
    ours.kfe("bfd flush owner all")
    ours.ip("link del eth0")
    station.start_agent()
    station.set(columns(1, StorageType="nonVolatile"))
    theirs = net.Namespace()
    net.connect(ours, theirs)
    theirs.kfe("bfd add peer 192.0.2.1 auth meticulous-md5 key-id 3 "
               f"key-hex {KEY.hex()} multiplier 9")
    has(ours.wait_state("up"), id=1, multiplier=7, owners=["snmp"])
    equal(list(station.walk("bfdSessRowStatus").items()),
          [("bfdSessRowStatus.1", "active"),
           ("bfdSessRowStatus.3", "notInService")])
    equal(station.get("bfdNotificationsEnable.0"), ["true"])


@test
def a_full_disk_changes_nothing():
    ours, _, station, _ = start()
    station.set(new_row(1, StorageType="nonVolatile"))
    stored = station.state.read_text()
    station.agent.stop()
    folder = station.state.parent
    ours.run(f"mount -t tmpfs -o size=4k full {folder}")
    defer(ours.run, f"umount -l {folder}")
    station.state.write_text(stored)
    station.start_agent()
    station.refused(columns(1, RowStatus="destroy"), "commitFailed")
    station.agent.expect("No space left")
    equal((len(ours.sessions()), station.state.read_text()), (1, stored))
    equal(list(folder.iterdir()), [station.state])


main(daemons.require_sctp)
