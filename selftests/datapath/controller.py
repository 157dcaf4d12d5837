#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""An FE that only its CE programs: RFC 6956, and its use cases of section 7."""
import os
import signal

from lib import daemons, datapath, host, packets as p
from lib.datapath import FAR, LEFT, META, mac_of
from lib.graph import Graph, controlled
from lib.ktap import (Skip, contains, defer, equal, has, main, settles, test,
                      wait)

PREFIXES = "IPv4UcastLPM/IPv4PrefixTable"


def route(address, selector=1):
    return dict(IPv4Address=address, Prefixlen=24, ECMPFlag="False",
                DefaultRouteFlag="False", Reserved=0, HopSelector=selector)


@test
def forwarding_7_1():
    lab, client, graph = controlled()
    has(client.call("get", "Ext-Datapath/Interfaces")["11"], Name="eth1",
        MAC=mac_of(1, 1), PHY=None)
    graph.router()
    datapath.crosses(lab, lambda: graph.set({
        f"{ip}NextHop/{ip}NextHopTable[1]/MTU": 1300
        for ip in ("IPv4", "IPv6")}))

    # The kernel has it all, and a new agent finds it there.
    topology = client.call("get", "FEObject/LFBTopology")
    equal(list(topology.values()), list(graph.links.values()))
    lab.agent.stop(signal.SIGKILL)
    lab.ping()
    daemons.agent(lab.fe)
    lab.ce.expect("FE 2 at")
    equal(client.call("get", f"{PREFIXES}[1]"), route("10.9.0.0"))
    equal(client.call("get", "FEObject/LFBTopology"), topology)

    client.call("set", "FEObject/FEState", value="AdminDisable")
    assert lab.left.attempt(f"ping -c 1 -W 1 {FAR}").returncode
    client.call("set", "FEObject/FEState", value="OperEnable")
    lab.ping()


@test
def arp_7_2():
    lab, client, graph = controlled()
    graph.router()
    graph.wire("EtherClassifier ClassifyOut 2 > RedirectOut",
               "EtherEncap ExceptionOut > RedirectOut",
               "RedirectIn PktsOut 0 > EtherEncap")
    graph.set({"EtherClassifier/EtherDispatchTable[2]": dict(
        LogicalPortID=1000, EtherType=p.ARP, LFBOutputSelectIndex=2),
        "EtherEncap/EncapTable[9]": dict(DstMac="ff:ff:ff:ff:ff:ff")})
    client.call("del", "EtherEncap/EncapTable[1]")
    events = daemons.watcher()

    lab.wire(0).send(p.ip(LEFT, FAR))
    missed = events.event(event="packet")
    equal(missed["packet"], p.ip(LEFT, FAR, ttl=63).hex())
    has(missed["metadata"], **{"1": "0000000a", "8": "0a000102",
                               "11": "00000003", "15": "00000001"})
    client.redirect(p.arp(1, mac_of(1, 1), "10.0.1.1", "10.0.1.2"),
                    redirect_index=0, encap_index=9, l3_port=11)
    reply = events.event(event="packet")
    equal(reply["packet"],
          p.arp(2, mac_of(1, 2), "10.0.1.2", "10.0.1.1", mac_of(1, 1)).hex())
    graph.set({"EtherEncap/EncapTable[1]": dict(DstMac=reply["metadata"]["2"])})
    lab.ping(FAR)
    equal(client.call("get", "RedirectIn/NumPacketsReceived"), 1)


@test
def redirects_are_rate_limited():
    lab, client, graph = controlled()
    graph.wire("EtherPHYCop.10 EtherPHYOut > RedirectOut",
               "RedirectIn PktsOut 3 > EtherPHYCop.11")
    graph.set({"Ext-Datapath/RedirectRate": 1})
    right, packet = lab.wire(1), p.ip(LEFT, FAR)
    lab.wire(0).send(*[packet] * 200)
    frame = p.frame(mac_of(1, 2), mac_of(1, 1), packet)
    client.redirect(frame)
    for _ in range(200):
        client.redirect(frame, redirect_index=3)
    equal(right.receive().raw, frame)
    settles(lambda: client.call("get", "RedirectIn/NumPacketsReceived"), 201)
    # A burst of 50, and one for each second that this has taken.
    assert 50 <= client.call("get", "RedirectOut/NumPacketsSent") < 100
    reasons = lab.reasons("RedirectIn.1")
    assert 100 < reasons["rate-limit"] <= 150 and reasons["no-metadata"] == 1


@test
def exceptions_go_where_they_are_linked():
    lab, client, graph = controlled()
    graph.router()
    graph.wire(*(f"{output} > RedirectOut" for output in (
        "IPv4Validator ExceptionOut", "IPv4Validator FailOut",
        "IPv4UcastLPM ExceptionOut", "IPv4UcastLPM ECMPOut",
        "IPv4NextHop ExceptionOut", "BasicMetadataDispatch ExceptionOut",
        "IPv6Validator ExceptionOut")))
    graph.set({f"{PREFIXES}[2]": route("10.2.0.0", 7),
               f"{PREFIXES}[3]": route("10.3.0.0") | dict(ECMPFlag=True),
               f"{PREFIXES}[4]": route("10.4.0.0", 4),
               "IPv4NextHop/IPv4NextHopTable[4]": dict(L3PortID=99, MTU=100)})
    events, left = daemons.watcher(), lab.wire(0)
    for packet, metadatum, value in (
            (p.ip(LEFT, FAR, ttl=1), META.exception, 4),
            (p.ip(LEFT, FAR, options=b"\1" * 4), META.exception, 5),
            (p.ip(LEFT, FAR, options=b"\x94\4\0\0"), META.exception, 6),
            (p.ip("2::2", "3::3", ttl=1), META.exception, 7),
            (p.ip("2::2", "3::3", protocol=0), META.exception, 8),
            (p.ip("0.0.0.0", FAR), META.exception, 9),
            (p.ip(LEFT, "10.8.0.1"), META.exception, 11),
            (p.ip(LEFT, "10.2.0.1"), META.exception, 13),
            (p.ip(LEFT, "10.4.0.1", bytes(99)), META.exception, 14),
            (p.ip(LEFT, "10.4.0.1"), META.exception, 15),
            (p.ip("127.0.0.1", FAR), META.validate_error, 6),
            (p.ip(LEFT, "10.3.0.1"), META.hop_selector, 1)):
        left.send(packet)
        equal(events.event(event="packet")["metadata"][str(metadatum)],
              f"{value:08x}")

    stats = "IPv4UcastLPM/IPv4UcastLPMStats"
    counted = dict(InRcvdPkts=5, FwdPkts=4, NoRoutePkts=1)
    equal(client.call("get", stats), counted)
    client.refused("set", f"{stats}/FwdPkts", "E_READ_ONLY", "reset", value=9)
    client.call("set", stats, value=dict.fromkeys(counted, 0))
    equal(client.call("get", stats), dict.fromkeys(counted, 0))
    types = client.call("get", "EtherClassifier/EtherClassifyStats")
    assert dict(EtherType=p.IPV4, Reserved=0, PacketsNum=10) in types.values()


@test
def bad_requests_change_nothing():
    lab, client, graph = controlled()
    graph.router()
    whole = "FEObject/LFBTopology", "FEObject/LFBSelectors", PREFIXES
    before = [client.call("get", path) for path in whole]
    good = [dict(op="del", path="FEObject/LFBTopology[0]"),
            dict(op="set", path="FEObject/LFBSelectors[50]",
                 value=Graph.selector("RedirectOut")),
            dict(op="del", path=f"{PREFIXES}[0]"),
            *(dict(op="set", path=f"{PREFIXES}[{n}]",
                   value=route(f"11.{n >> 8}.{n & 255}.0"))
              for n in range(1, 600))]
    for path, value, code, cause in (
            ("FEObject/LFBTopology[90]", Graph.link(
                "IPv4Validator FailOut > RedirectOut.7"),
             "E_LFB_INSTANCE_ID_NOT_FOUND", "no instance 7"),
            ("FEObject/LFBTopology[90]", Graph.link(
                "IPv4Validator Out > RedirectOut"),
             "E_INVALID_PARAMETERS", "IPv4UnicastOut"),
            ("FEObject/LFBSelectors[51]", Graph.selector("EtherPHYCop.77"),
             "E_INVALID_PARAMETERS", "No interface"),
            (f"{PREFIXES}[700]", route("11.0.1.0"), "E_EXISTS", "row 700"),
            ("FEObject/LFBSelectors[100]", None, "E_BUSY", "link")):
        last = dict(op="set", path=path, value=value) if value else \
            dict(op="del", path=path)
        reply = client.ask(op="batch", fe=2, requests=[*good, last])
        has(reply, code=code)
        contains(reply["error"], cause)
    equal([client.call("get", path) for path in whole], before)
    lab.ping()

    # Rows may trade their keys in a new table.
    swapped = [route("10.9.0.0"), route("10.0.0.0", 0)]
    client.call("transaction", requests=[
        dict(op="set", fe=2, path=PREFIXES, value=swapped)])
    equal(list(client.call("get", PREFIXES).values()), swapped)
    lab.ping()


@test
def what_an_operator_made_is_left_alone():
    lab = datapath.router()
    daemons.pair(lab.fe)
    client = daemons.Client()
    client.call("set", "Ext-Failover/Hops[20]",
                value=dict(Members=[2], Backup=1))
    client.refused("set", "Ext-Failover/Hops[21]", "E_INVALID_PARAMETERS",
                   "must be next hops", value=dict(Members=[77]))
    client.call("set", PREFIXES, value=[route("10.9.0.0", 20)])
    has(lab.json(f"route get {FAR}")[0], nexthop=20, owners=["forces"])
    has(lab.json(f"lfb trace dev eth0 from {LEFT} to {FAR}"), dev="eth2")
    equal(client.call("get", "Ext-Failover/Hops[20]/Health"), "Good")
    for path in PREFIXES, "FEObject/LFBTopology", "FEObject/LFBSelectors":
        client.call("del", path)
    lab.ping()


@test
def mac_in_and_out():
    lab, client, graph = controlled()
    graph.router()
    left, right, other = lab.wire(0), lab.wire(1), "02:00:00:00:07:07"

    def passes():
        """Which of the port's own address and another one are taken."""
        for number, to in enumerate((mac_of(0, 1), other, "ff" * 6)):
            left.send(p.ip(LEFT, "10.9.0.1", bytes([number])), to=to)
        client.redirect(p.frame(other, other, p.ip(LEFT, FAR, b"\2")),
                        redirect_index=0)
        return list(iter(lambda: right.receive().payload[0], 2))

    graph.wire("RedirectIn PktsOut > EtherPHYCop.11")
    equal(passes(), [0])
    graph.set({"EtherMACIn.10/LocalMACAddresses": [other]})
    equal(passes(), [1])
    contains(lab.fe.run("bridge fdb show dev eth0"), other)
    graph.set({"EtherMACIn.10/PromiscuousMode": True})
    equal(passes(), [0, 1])
    # The alias reaches EtherMACIn.
    graph.set({"EtherMACOut.11/AdminStatus": "Down"})
    equal((passes(), client.call("get", "EtherMACIn.11/AdminStatus")),
          ([], "Down"))
    has(client.call("get-prop", "EtherMACOut.11/AdminStatus"),
        targetLFBClass=4, targetLFBInstance=11)
    equal(client.call("get", "EtherMACOut.11/MACOutStats"),
          dict(NumPacketsTransmitted=4, NumPacketsDropped=2))

    graph.wire("EtherMACIn.10 L2BridgingPathOut > EtherPHYCop.12")
    graph.set({"EtherMACIn.10/L2BridgingPathEnable": True})
    bridged = lab.wire(2)
    left.send(p.ip(LEFT, FAR), to=other, tci=9)
    has(vars(bridged.receive()), target_mac=other, tci=9, ttl=64)


@test
def the_interface_is_what_it_reads_and_sets():
    lab, client, graph = controlled()
    graph.ports(11)
    events = daemons.watcher()
    for event in "PHYPortStatusChanged", "LinkSpeedChanged":
        client.call("subscribe", f"EtherPHYCop.11/{event}")
    equal(client.call("get", "EtherPHYCop.11"), dict(
        PHYPortID=11, AdminStatus="Up", OperStatus="Up", CarrierStatus=True,
        AdminLinkSpeed="LAN_SPEED_AUTO", OperLinkSpeed="LAN_SPEED_10G",
        AdminDuplexMode="Auto", OperDuplexMode="FullDuplex",
        SupportedLinkSpeed={"0": "LAN_SPEED_AUTO"},
        SupportedDuplexMode={"0": "Auto"}))
    for path, value in (("EtherPHYCop.11/AdminLinkSpeed", "LAN_SPEED_1G"),
                        ("EtherPHYCop.11/AdminDuplexMode", "HalfDuplex"),
                        ("EtherMACIn.11/TxFlowControl", True)):
        client.refused("set", path, "E_NOT_SUPPORTED", "eth1", value=value)
    client.refused("set", "EtherMACOut.11/MTU", "E_INVALID_PARAMETERS", "eth1",
                   value=70000)
    graph.set({"EtherMACOut.11/MTU": 9000})
    contains(lab.fe.run("ip link show eth1"), "mtu 9000")

    lab.right.ip("link set eth1 down")
    has(events.receive(), value=dict(OperStatus="Down"))
    has(events.receive(), value=dict(OperLinkSpeed="LAN_SPEED_NONE"))
    graph.set({"EtherPHYCop.11/AdminStatus": "Down"})
    assert "UP" not in lab.fe.run("ip -br link show eth1")
    lab.fe.ip("link del eth1")
    has(events.receive(), value=dict(OperStatus="Disabled"))


@test
def a_card_with_link_settings():
    if not os.environ.get("KFE_GUEST"):
        raise Skip("only the guest has a card to spare")
    host.need("ethtool")
    lab, client, graph = controlled()
    host.run("modprobe e1000")
    defer(host.run, "rmmod e1000")
    host.run(f"ip link set eth0 netns {lab.fe.name} index 20 name card up")
    graph.ports(20)
    equal(list(client.call("get", "EtherPHYCop.20/SupportedLinkSpeed")
               .values()),
          [f"LAN_SPEED_{speed}" for speed in ("10M", "100M", "1G", "AUTO")])
    settings = {"EtherPHYCop.20/AdminLinkSpeed": "LAN_SPEED_100M",
                "EtherPHYCop.20/AdminDuplexMode": "FullDuplex",
                "EtherMACOut.20/RxFlowControl": False}
    graph.set(settings)
    equal({path: client.call("get", path) for path in settings}, settings)
    contains(" ".join(lab.fe.run("ethtool card").split()),
             "Advertised link modes: 100baseT/Full Advertised")
    contains(" ".join(lab.fe.run("ethtool -a card").split()), "RX: off")
    client.refused("set", "EtherPHYCop.20/AdminLinkSpeed", "E_NOT_SUPPORTED",
                   value="LAN_SPEED_10G")


@test
def the_scheduler_shares_a_full_link():
    lab, client, graph = controlled()
    graph.wire("EtherPHYCop.10 EtherPHYOut > GenericScheduler PktsIn 0",
               "EtherPHYCop.12 EtherPHYOut > GenericScheduler PktsIn 5",
               "GenericScheduler PktsOut > EtherPHYCop.11")
    for namespace, dev in (lab.left, "eth0"), (lab.right, "eth2"):
        namespace.sysctl(f"ipv6/conf/{dev}/disable_ipv6", 1)
    right, limit = lab.wire(1), client.call("get",
                                            "GenericScheduler/QueueLenLimit")
    lab.fe.run("tc qdisc add dev eth1 root tbf rate 8bit burst 99 limit 99999")
    for link, count in (0, limit + 20), (2, 10):
        lab.wire(link).send(*(p.ip(LEFT, "10.9.1.1", bytes([link]) * 60)
                              for _ in range(count)))
    equal([(row["QueueID"], row["QueueDepthInPackets"]) for row in client.call(
        "get", "GenericScheduler/QueueStats").values()], [(0, limit), (5, 10)])
    assert lab.reasons("GenericScheduler.1")["queue-full"] >= 18

    lab.fe.run("tc qdisc del dev eth1 root")
    order = bytes(right.receive().payload[0] for _ in range(limit + 10))
    contains(order[:24], b"\2\0" * 10)
    wait(lambda: not client.call(
        "get", "GenericScheduler/QueueStats[0]/QueueDepthInBytes"), "the end")

    # What still waits goes with the LFB.
    lab.fe.run("tc qdisc add dev eth1 root tbf rate 8bit burst 99 limit 99999")
    lab.wire(0).send(*[p.ip(LEFT, FAR, bytes(60))] * 9)
    lab.fe.ip("link del eth0")
    for path in "FEObject/LFBTopology", "FEObject/LFBSelectors":
        client.call("del", path)
    equal(lab.json("lfb show"), [])


main(daemons.require_sctp)
