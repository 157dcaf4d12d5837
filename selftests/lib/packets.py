# SPDX-License-Identifier: GPL-2.0
"""Frames, built and read from the RFCs, and a wire to put them on."""
import socket
import struct
from types import SimpleNamespace

from .ktap import ANSWER_S

IPV4, ARP, VLAN, IPV6, IFE_TYPE = 0x0800, 0x0806, 0x8100, 0x86dd, 0xed3e
ICMP, UDP, ICMPV6 = 1, 17, 58
DF, MF = 0x4000, 0x2000
SOL_PACKET, AUXDATA, IGNORE_OUTGOING = 263, 8, 23
SO_RCVBUFFORCE, SO_TIMESTAMPNS = 33, 35


def mac(text):
    return bytes.fromhex(text.replace(":", ""))


def packed(address):
    return socket.inet_pton(socket.AF_INET6 if ":" in address
                            else socket.AF_INET, address)


def checksum(data):
    """0 for data that hold their right checksum."""
    return -int.from_bytes(data + bytes(len(data) % 2), "big") % 0xffff


def udp(payload=b"kfe", sport=1024, dport=9):
    return struct.pack("!HHHH", sport, dport, 8 + len(payload), 0) + payload


def ip(source, target, payload=udp(), ttl=64, protocol=UDP, options=b"",
       fragment=0, first=None, length=None):
    if ":" in source:
        return struct.pack("!BxxxHBB", first or 0x60, length or len(payload),
                           protocol, ttl) + \
            packed(source) + packed(target) + payload
    size = 20 + len(options)
    head = struct.pack("!BxHHHBB", first or 0x40 | size // 4,
                       length or size + len(payload), 7, fragment, ttl,
                       protocol)
    tail = packed(source) + packed(target) + options
    return head + struct.pack("!H", checksum(head + tail)) + tail + payload


def frame(target, source, packet, kind=None, tci=None):
    kind = kind or (IPV6 if packet[0] >> 4 == 6 else IPV4)
    tag = b"" if tci is None else struct.pack("!HH", VLAN, tci)
    return mac(target) + mac(source) + tag + struct.pack("!H", kind) + packet


def arp(operation, sender_mac, sender, target, target_mac="00" * 6):
    return struct.pack("!HHBBH", 1, IPV4, 6, 4, operation) + \
        mac(sender_mac) + packed(sender) + mac(target_mac) + packed(target)


def parse(data, tci=None):
    """IPv4's and ICMP's checksums must be right."""
    one = SimpleNamespace(
        raw=data, target_mac=data[:6].hex(":"), source_mac=data[6:12].hex(":"),
        kind=int.from_bytes(data[12:14], "big"), packet=data[14:], tci=tci,
        protocol=None)
    packet, pseudo = one.packet, b""
    if one.kind == IPV4:
        size = (packet[0] & 15) * 4
        assert not checksum(packet[:size]), packet
        length, one.fragment, one.ttl, one.protocol = \
            struct.unpack_from("!2xH2xHBB", packet)
        one.source, one.target = (socket.inet_ntoa(packet[at:at + 4])
                                  for at in (12, 16))
        one.options, one.payload = packet[20:size], packet[size:length]
    elif one.kind == IPV6:
        one.protocol, one.ttl, one.payload = *packet[6:8], packet[40:]
        one.source, one.target = (socket.inet_ntop(
            socket.AF_INET6, packet[at:at + 16]) for at in (8, 24))
        pseudo = packet[8:40] + struct.pack("!II", len(one.payload), ICMPV6)
    if one.protocol in (ICMP, ICMPV6):
        assert not checksum(pseudo + one.payload), packet
        one.icmp = struct.unpack_from("!BB2xI", one.payload)
        one.quoted = one.payload[8:]
    return one


class Wire:
    """An interface that leads to the FE's port of that address."""

    def __init__(self, namespace, dev, port_mac):
        self.sock = namespace.socket(socket.AF_PACKET, socket.SOCK_RAW)
        for option in AUXDATA, IGNORE_OUTGOING:
            self.sock.setsockopt(SOL_PACKET, option, 1)
        self.sock.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 8 << 20)
        self.sock.bind((dev, 3))
        self.sock.settimeout(ANSWER_S)
        self.mac = self.sock.getsockname()[4].hex(":")
        self.port_mac = port_mac

    def send(self, *packets, to=None, **options):
        for packet in packets:
            self.sock.send(frame(to or self.port_mac, self.mac, packet,
                                 **options))

    def receive(self, kind=None):
        """The next of that kind, or else IP that is not the hosts' chatter."""
        while True:
            data, ((_, _, notes),), _, _ = self.sock.recvmsg(65536, 64)
            status, tci = struct.unpack_from("I12xH", notes)
            one = parse(data, tci if status & 16 else None)
            chatter = one.kind == ARP or data[0] & 1 or \
                one.protocol == ICMPV6 and one.icmp[0] > 130
            if one.kind == kind if kind else not chatter:
                return one
