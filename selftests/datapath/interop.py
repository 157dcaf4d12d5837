#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""IFE against Linux's act_ife, and the packet forwarding of RFC 6984 3.4."""
import json
import os
import select
import socket
import struct
from pathlib import Path

from lib import daemons, host, net, packets as p
from lib.datapath import FAR, LEFT, META, mac_of, transfer
from lib.graph import controlled
from lib.ktap import alone, equal, has, main, test, wait
from lib.packets import IFE_TYPE
from lib.routers import start_bird

SO_MARK, SO_RCVMARK = 36, 75
MODULE = Path("/sys/module/kfe_ife")


def with_ife():
    lab, client, graph = controlled()
    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=18))
    graph.made.add("IFE")
    return lab, client, graph


@test
@alone
def lfb_load_loads_and_unloads_the_module():
    host.attempt("rmmod kfe_ife")
    lab, client, graph = with_ife()
    assert MODULE.exists()
    graph.wire("IFE OUT1 > RedirectOut")
    client.refused("del", "SM/LFBLoad[0]", "E_BUSY", "in use")
    assert host.attempt("rmmod kfe_ife").returncode

    # The next agent finds the class loaded.
    lab.agent.stop()
    daemons.agent(lab.fe)
    lab.ce.expect("FE 2 at")
    equal(client.call("get", "IFE/IFETable"), {})
    for path in "FEObject/LFBTopology", "FEObject/LFBSelectors", "SM/LFBLoad":
        client.call("del", path)
    assert not MODULE.exists()

    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=18))
    client.call("del", "SM/LFBLoad[0]")
    equal((MODULE.exists(), lab.json("lfb show")), (False, []))


@test
def both_ways_with_act_ife():
    """Left and right share a subnet; between the FE and right, IFE has it."""
    lab, client, graph = with_ife()
    graph.wire("EtherPHYCop.10 EtherPHYOut > IFE EgressInGroup 4",
               "IFE OUT1 > EtherPHYCop.11",
               "EtherPHYCop.11 EtherPHYOut > IFE IngressInGroup 4",
               "IFE OUT2 > BasicMetadataDispatch",
               "BasicMetadataDispatch PktsOut 0 > EtherPHYCop.10")
    # act_ife's mark is metadatum 1, which is PHYPortID.
    graph.set({"IFE/IFETable[4]": dict(DSTFE=mac_of(1, 2), SRCFE=mac_of(1, 1),
                                       MetaFilterList=[1]),
               "BasicMetadataDispatch/MetadataID": META.phy_port,
               "BasicMetadataDispatch/MetadataDispatchTable[0]": dict(
                   MetadataValue=77, OutputIndex=0)})
    lab.fe.ip("link set eth1 mtu 1600")
    lab.right.ip("link set eth1 mtu 1600",
                 "address add 10.0.0.3/32 dev eth1",
                 "route add 10.0.0.0/24 dev eth1 src 10.0.0.3 mtu 1500")
    host.need("ethtool")
    lab.right.run("ethtool -K eth1 tx off")
    host.run("modprobe -a act_ife act_meta_mark")
    lab.right.run("tc -batch -", f"""qdisc add dev eth1 clsact
        filter add dev eth1 ingress protocol {IFE_TYPE:#x} matchall \
            action ife decode allow mark reclassify
        filter add dev eth1 egress matchall action ife encode use mark 77 \
            dst {mac_of(1, 1)} type {IFE_TYPE:#x}\n""")
    transfer(lab.left, lab.right, "10.0.0.3")
    transfer(lab.right, lab.left, LEFT)

    sink = lab.right.socket(socket.AF_INET, socket.SOCK_DGRAM)
    sink.setsockopt(socket.SOL_SOCKET, SO_RCVMARK, 1)
    sink.bind(("", 9))
    sink.settimeout(20)
    lab.left.socket(socket.AF_INET, socket.SOCK_DGRAM).sendto(b"x",
                                                              ("10.0.0.3", 9))
    equal(sink.recvmsg(9, 64)[1],
          [(socket.SOL_SOCKET, SO_MARK, struct.pack("I", 10))])
    assert client.call("get", "IFE/IFEStats/bytes") > 600000


@test
def ife_on_the_wire():
    lab, client, graph = with_ife()
    graph.wire("RedirectIn PktsOut > IFE EgressInGroup 0",
               "IFE OUT1 > EtherPHYCop.11", "IFE OUT2 > RedirectOut",
               "IFE EXCEPTIONOUT > RedirectOut",
               "EtherPHYCop.11 EtherPHYOut > EtherClassifier",
               "EtherClassifier ClassifyOut > IFE IngressInGroup 0")
    graph.set({"IFE/IFETable[0]": dict(DSTFE=mac_of(1, 2), SRCFE="00" * 6,
                                       MetaFilterList=[5, 10]),
               "EtherClassifier/VlanInputTable[0]": dict(IncomingPortID=11),
               "EtherClassifier/EtherDispatchTable[0]": dict(
                   EtherType=IFE_TYPE)})
    right, events = lab.wire(1), daemons.watcher()
    tlvs = bytes.fromhex("0005 0006 0800 0000 000a 0008 0000 0007")

    def send(packet, **metadata):
        client.redirect(packet, redirect_index=0, **metadata)

    def exception():
        return int(events.event(event="packet")["metadata"]["11"], 16)

    send(b"data", ether_type="0800", hop_selector="00000007", vlan="0001")
    has(vars(right.receive(IFE_TYPE)), source_mac=mac_of(1, 1),
        packet=b"\0\x12" + tlvs + b"data")
    send(b"data", vlan="0001")
    equal(exception(), 3)
    send(bytes(1495), ether_type="0800")
    equal(exception(), 14)

    right.send(b"\0\x1a" + bytes.fromhex("0063 0008 0000 0001") + tlvs + b"in",
               kind=IFE_TYPE)
    has(events.event(event="packet"), packet=b"in".hex(),
        metadata={"1": "0000000b", "5": "0800", "10": "00000007"})
    for bad in b"\0\1xx", b"\0\x40xx", b"\0\6\0\5\0\0x", b"\0\6\0\5\0\x09x":
        right.send(bad, kind=IFE_TYPE)
        equal(exception(), 0)
    has(client.call("get", "IFE/IFEStats"), packets=8, errors=7)


def ospf(namespace, number, interfaces):
    start_bird(namespace, f"""router id 0.0.0.{number};
        protocol device {{ }}
        protocol kernel {{ ipv4 {{ export all; }}; }}
        protocol ospf v2 {{ area 0 {{
            interface "eth1" {{ type ptp; hello 1; retransmit 2; dead 30; }};
            {interfaces} }}; }}""")


@test
def rfc6984_packet_forwarding():
    """The CE runs OSPF, as 10.0.1.1, through RedirectIn and RedirectOut."""
    host.need("bird")
    lab, client, graph = controlled()
    lab.fe.ip("address flush dev eth1")
    graph.router()
    graph.wire("EtherClassifier ClassifyOut 2 > RedirectOut",
               "IPv4Validator IPv4MulticastOut > RedirectOut",
               "IPv4Validator ExceptionOut > RedirectOut",
               "RedirectIn PktsOut > EtherMACOut.11")
    graph.set({"EtherClassifier/EtherDispatchTable[2]": dict(
        LogicalPortID=1000, EtherType=p.ARP, LFBOutputSelectIndex=2)})
    client.call("del", "IPv4UcastLPM/IPv4PrefixTable[1]")
    lab.right.ip("route flush exact 0.0.0.0/0")

    control = net.alone()
    tap = control.tun("eth1", tap=True)
    control.ip(f"link set eth1 address {mac_of(1, 1)} up",
               "address add 10.0.1.1/24 dev eth1")
    ospf(control, 1, "stubnet 10.0.0.0/24;")
    ospf(lab.right, 2, "stubnet 10.9.0.0/16;")
    events = daemons.watcher()
    events.sock.setblocking(False)

    def learnt(namespace):
        return json.loads(namespace.run("ip -j route show proto bird"))

    def relay():
        while select.select([tap], [], [], 0.2)[0]:
            client.redirect(os.read(tap, 2000), redirect_index=0)
        for one in map(json.loads, iter(events.lines.readline, b"")):
            if one["metadata"]["1"] == "0000000b":
                os.write(tap, bytes.fromhex("".join(
                    one["metadata"][n] for n in "325") + one["packet"]))
        return all(any("gateway" in one for one in learnt(namespace))
                   for namespace in (control, lab.right))

    wait(relay, "OSPF's routes", 90)
    found, = (one for one in learnt(control) if "gateway" in one)
    address, length = found["dst"].split("/")
    graph.set({"IPv4NextHop/IPv4NextHopTable[1]/NextHopIPAddr":
               found["gateway"],
               "IPv4UcastLPM/IPv4PrefixTable[1]": dict(
                   IPv4Address=address, Prefixlen=int(length), HopSelector=1)})
    wait(lambda: relay() and
         not lab.left.attempt(f"ping -c 1 -W 1 {FAR}").returncode, "a ping")


daemons.use_plain_build()
main(daemons.require_sctp)
