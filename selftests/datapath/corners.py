#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Rare packets, interfaces and graphs. A kernel warning fails the guest."""
import socket
import struct

from lib import host, packets as p
from lib.datapath import (CLASS, EDIT, FAR, FAR6, LEFT, LEFT6, META, TABLE,
                          Lab, lfb, link, mac_of, router)
from lib.genl import Family
from lib.ktap import contains, equal, has, main, settles, test
from lib.packets import IFE_TYPE

OTHER_TYPE = 0x88b5
VNET_HDR, NEEDS_CSUM, UDP_SEGMENT = 15, 1, 103


def send_offloaded(lab, packet, start, kind=None):
    """From left, with a checksum to be made from that byte of the frame on."""
    sock = lab.left.socket(socket.AF_PACKET, socket.SOCK_RAW)
    sock.setsockopt(p.SOL_PACKET, VNET_HDR, 1)
    sock.bind(("eth0", 0))
    sock.send(struct.pack("BBHHHH", NEEDS_CSUM, 0, 0, 0, start, 0) +
              p.frame(mac_of(0, 1), mac_of(0, 2), packet, kind))


@test
def frames_from_the_ce_and_the_neighbour_table():
    lab = Lab()
    family, right = Family(lab.fe), lab.wire(1)
    source, encap = lfb(CLASS.redirect_in), lfb(CLASS.encap)
    phy = lfb(CLASS.phy, 11)
    family.call("lfb-change", lfb=[source, encap, phy], link=[
        link(source, encap), link(encap, phy), link(encap, phy, 1)],
        row=[encap | dict(table=TABLE.encap, index=0)])
    lab.fe.run("ping -c 1 -w 20 10.0.1.2")

    def send(data, **metadata):
        metadata |= dict(redirect_index=bytes(4), encap_index=bytes(4))
        family.call("lfb-packet-send", data=data, metadata=[
            dict(id=getattr(META, name), value=value)
            for name, value in metadata.items()])

    # The neighbour's cached header is for IPv4.
    send(b"data", next_hop_ipv4=p.packed("10.0.1.2"),
         ether_type=OTHER_TYPE.to_bytes(2, "big"))
    has(vars(right.receive(OTHER_TYPE)), target_mac=mac_of(1, 2),
        packet=b"data")
    # Without a next hop it is an exception, and leaves as it is.
    frame = p.frame(mac_of(1, 2), mac_of(1, 1), b"whole", OTHER_TYPE)
    send(frame)
    equal(right.receive(OTHER_TYPE).raw, frame)

    mac_in = lfb(CLASS.mac_in)
    family.call("lfb-change", lfb=[mac_in], link=[link(phy, mac_in)], row=[
        mac_in | dict(table=TABLE.local_macs, mac=p.mac(mac_of(1, 1)))])
    lab.fe.ip("link set eth1 address 02:00:00:00:07:07")
    contains(lab.fe.run("bridge fdb show dev eth1"), mac_of(1, 1))


@test
def offloads_and_ife():
    host.need("ethtool")
    lab = Lab()
    lab.left.run("ping -c 1 -w 20 10.0.0.1")
    family, right = Family(lab.fe), lab.wire(1)
    first, second, ife = lfb(CLASS.phy, 10), lfb(CLASS.phy, 11), lfb(CLASS.ife)
    family.call("lfb-class-load", **{"class": CLASS.ife})
    family.call("lfb-change", lfb=[first, second, ife], link=[
        link(first, ife, id=1), link(ife, second), link(ife, second, 1)],
        row=[ife | dict(table=TABLE.ife, index=0,
                        dst_mac=p.mac(mac_of(1, 2)))])

    # The first segment of such a merged packet is that packet itself.
    lab.fe.run("ethtool -K eth0 gro on rx-gro-list on")
    lab.fe.run("ethtool -K eth1 tx off")
    lab.left.run("ethtool -K eth0 tso off tx-udp-segmentation off")
    sock = lab.left.socket(socket.AF_INET, socket.SOCK_DGRAM)
    sock.setsockopt(p.UDP, UDP_SEGMENT, 100)
    parts = [bytes([n]) * 100 for n in range(4)]
    sock.sendto(b"".join(parts), (FAR, 9))
    while parts:
        if right.receive(IFE_TYPE).packet.endswith(parts[0]):
            del parts[0]

    # A checksum that starts in the metadata.
    family.call("lfb-change", link=[
        link(first, ife, id=1, to_port=1, edit=EDIT.set)])
    inner = p.frame(mac_of(1, 2), mac_of(0, 2), bytes(50), OTHER_TYPE)
    send_offloaded(lab, struct.pack("!HHH60x", 66, 99, 64) + inner, 60,
                   IFE_TYPE)
    equal(right.receive(OTHER_TYPE).raw, inner)


@test
def a_checksum_beyond_the_packet_a_long_header_and_no_carrier():
    host.need("ethtool")
    lab = router()
    lab.fe.run("ethtool -K eth1 tx off txvlan off")
    left, right = lab.wire(0), lab.wire(1)
    for source, target in (LEFT, FAR), (LEFT6, FAR6):
        send_offloaded(lab, p.ip(source, target) + bytes(60), 80)
    settles(lambda: lab.reasons("IPv6Validator.1").get("ipv6-short"), 1)
    has(lab.reasons("IPv4Validator.1"), **{"ipv4-total-length": 1})

    # This interface pushes the tag itself, and the packet has no room for it.
    lab.fe.ip("link add v7 link eth1 up type vlan id 7 reorder_hdr off",
              f"neighbour add 10.0.1.2 dev v7 lladdr {mac_of(1, 2)}")
    lab.set("EtherEncap/EncapTable[1]/VlanID", 7)
    left.send(p.ip(LEFT, FAR))
    has(vars(right.receive()), tci=7, target=FAR)

    lab.right.ip("link set eth1 down")
    left.send(p.ip(LEFT, FAR))
    equal(left.receive().icmp, (3, 1, 0))


main(host.require_module)
