# SPDX-License-Identifier: GPL-2.0
"""Judge IPv4 BFD sessions by what crosses the link of lib/net.py."""
import ctypes
import functools
import socket
import struct
import time
from collections import namedtuple

from lib import bfd, host
from lib.packets import SO_RCVBUFFORCE, SO_TIMESTAMPNS

ETH_P_IP, ETH_P_ALL = 0x800, 3
SO_ATTACH_FILTER = 26
SOL_PACKET, PACKET_STATISTICS = 263, 6
NOT_UP = "udp[9] & 0xc0 != 0xc0"
NOTHING = "len = 0"

Packet = namedtuple("Packet", "time source destination up outgoing")
Verdict = namedtuple("Verdict", "not_up flaps gaps silence")


@functools.cache
def compiled(expression):
    count, *lines = host.run(
        ["tcpdump", "-y", "EN10MB", "-ddd",
         f"ip and udp dst port 3784 and ({expression})"]).splitlines()
    return int(count), ctypes.create_string_buffer(b"".join(
        struct.pack("HBBI", *map(int, line.split())) for line in lines))


class Tap:
    """Packets wait in the kernel, so no process competes with the contenders.

    One that takes only what arrives does not make the kernel copy the rest.
    """

    def __init__(self, namespace, expression="udp", both_ways=False):
        compiled(NOTHING)
        with namespace.entered():
            self.sock = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, 0)
            self.sock.setsockopt(socket.SOL_SOCKET, SO_RCVBUFFORCE, 500 << 20)
            self.sock.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
            self.take(expression)
            self.sock.bind(("eth0", ETH_P_ALL if both_ways else ETH_P_IP))

    def take(self, expression):
        count, program = compiled(expression)
        self.sock.setsockopt(
            socket.SOL_SOCKET, SO_ATTACH_FILTER,
            struct.pack("HP", count, ctypes.addressof(program)))

    def freeze(self):
        self.take(NOTHING)

    def close(self):
        """Returns the packets so far."""
        self.freeze()
        count, lost = struct.unpack(
            "II", self.sock.getsockopt(SOL_PACKET, PACKET_STATISTICS, 8))
        assert not lost, f"the tap lost {lost} packets"
        packets = []
        for _ in range(count):
            frame, notes, _, address = self.sock.recvmsg(44, 64)
            seconds, ns = struct.unpack("qq", notes[0][2])
            packets.append(Packet(seconds + ns / 1e9, frame[26:30],
                                  frame[30:34], frame[43] >> 6 == bfd.UP,
                                  address[2] == socket.PACKET_OUTGOING))
        self.sock.close()
        return packets


class Watch:
    """Sees all that is not Up, and all of the first `sampled` sessions."""

    def __init__(self, ends, sampled):
        self.taps = [Tap(end, f"{NOT_UP} or ip[13:2] < {sampled}")
                     for end in ends]
        self.sampled = sampled

    def freeze(self):
        for tap in self.taps:
            tap.freeze()

    def verdict(self):
        """Of the sampled: a flap leaves Up, and a gap follows an Up packet.

        The silence is the longest time without any packet, which shows a pause
        of the whole machine.
        """
        self.freeze()
        last, gaps, not_up, flaps = {}, [], 0, 0
        seen = sorted(packet for tap in self.taps for packet in tap.close())
        for packet in seen:
            not_up += not packet.up
            before = last.get(packet.source)
            last[packet.source] = packet
            if before and before.up:
                flaps += not packet.up
                gaps.append(1000 * (packet.time - before.time))
        assert not_up or len(last) == len(self.taps) * self.sampled, \
            "sessions are silent"
        return Verdict(not_up, flaps, sorted(gaps) or [0], 1000 * max(
            bfd.gaps(one.time for one in seen), default=0))


def packets(namespace):
    """How many have crossed eth0, either way."""
    return sum(namespace.packets("eth0"))


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(share * len(values)))]


def settle(ends, count, interval_ms, limit_s=20):
    """Wait for a second with only Up packets, at the full rate.

    Returns False if there is none. Asking the contender would disturb it.
    """
    deadline = time.monotonic() + limit_s
    while time.monotonic() < deadline:
        taps = [Tap(end, NOT_UP) for end in ends]
        before, began = packets(ends[0]), time.monotonic()
        time.sleep(1.1)
        rate = (packets(ends[0]) - before) / (time.monotonic() - began)
        if not sum(len(tap.close()) for tap in taps) and \
                rate > 2000 * count / interval_ms:
            return True
    return False
