# SPDX-License-Identifier: GPL-2.0
"""A BFD peer that sends what a test tells it to, written from RFC 5880."""
import hashlib
import itertools
import socket
import struct
import time
from types import SimpleNamespace

from . import net
from .ktap import PATIENCE
from .packets import SO_TIMESTAMPNS

ADMIN_DOWN, DOWN, INIT, UP = range(4)
POLL, FINAL, INDEPENDENT, AUTH, DEMAND, MULTIPOINT = 32, 16, 8, 4, 2, 1
PORTS = 3784, 3785, 4784, 6784, 7784
PORT, ECHO_PORT, MULTIHOP_PORT, MICRO_PORT, REFLECTOR_PORT = PORTS
AUTH_TYPES = dict(enumerate("simple keyed-md5 meticulous-md5 keyed-sha1 "
                            "meticulous-sha1".split(), 1))
LAYOUT = struct.Struct("!BBBBIIIII")
FIELDS = dict(version=1, diag=0, state=DOWN, flags=0, length=24, multiplier=3,
              my=0x1234, your=0, tx_us=60_000_000, rx_us=100_000, echo_us=0,
              auth=None, sequence=0)
IP_RECVTTL = 12


def decode(data):
    first, second, *rest = LAYOUT.unpack_from(data)
    names = "multiplier length my your tx_us rx_us echo_us".split()
    return SimpleNamespace(version=first >> 5, diag=first & 31,
                           state=second >> 6, flags=second & 63,
                           poll_final=second & (POLL | FINAL),
                           size=len(data), raw=data, **dict(zip(names, rest)))


def sign(data, kind, key_id, key, sequence):
    """6.7: the packet with its Authentication Section."""
    algorithm = hashlib.sha1 if kind > 3 else hashlib.md5
    size = algorithm().digest_size
    rest = key if kind == 1 else \
        struct.pack("!xI", sequence % 2**32) + key.ljust(size, b"\0")
    data = bytes([data[0], data[1] | AUTH, data[2], 27 + len(rest)]) + \
        data[4:24] + bytes([kind, 3 + len(rest), key_id]) + rest
    return data if kind == 1 else data[:-size] + algorithm(data).digest()


def encode(**fields):
    f = SimpleNamespace(**FIELDS | fields)
    data = LAYOUT.pack(f.version << 5 | f.diag, f.state << 6 | f.flags,
                       f.multiplier, f.length, f.my, f.your, f.tx_us, f.rx_us,
                       f.echo_us)
    return sign(data, *f.auth, f.sequence) if f.auth else data


def gaps(times):
    return [later - earlier for earlier, later in itertools.pairwise(times)]


def session(settings="", up=True, target="192.0.2.1", **fields):
    """Session 1 at 100 ms on the link of net.py, and its peer."""
    ours, theirs = net.link()
    peer = Peer(theirs, target)
    peer.fields |= fields
    ours.kfe(f"bfd add id 1 peer {target[:-1]}2 dev eth0 tx 100ms rx 100ms "
             f"{settings}")
    if up:
        peer.bring_up()
    return ours, peer


class Peer:
    """By default it promises a packet only once a minute, so none is due."""

    def __init__(self, namespace, target="192.0.2.1", port=PORT):
        ipv6 = ":" in target
        family = socket.AF_INET6 if ipv6 else socket.AF_INET
        self.level = socket.IPPROTO_IPV6 if ipv6 else socket.IPPROTO_IP
        self.ttl_option = socket.IPV6_UNICAST_HOPS if ipv6 else socket.IP_TTL
        self.home, self.target, self.port = namespace, target, port
        self.fields = dict(FIELDS)

        self.out = namespace.socket(family, socket.SOCK_DGRAM)
        self.out.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        self.out.setsockopt(socket.SOL_SOCKET, socket.SO_BINDTODEVICE, b"eth0")
        self.sock = namespace.socket(family, socket.SOCK_DGRAM)
        self.sock.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        for option in ((socket.IPV6_RECVHOPLIMIT, socket.IPV6_RECVTCLASS)
                       if ipv6 else (IP_RECVTTL, socket.IP_RECVTOS)):
            self.sock.setsockopt(self.level, option, 1)
        if ipv6:
            self.sock.setsockopt(self.level, socket.IPV6_V6ONLY, 1)
        self.sock.bind(("", port))

    def for_target(self, target):
        """The same peer, speaking the other IP version."""
        twin = Peer(self.home, target)
        twin.fields = self.fields
        return twin

    def encode(self, **fields):
        data = encode(**self.fields | fields)
        self.fields["sequence"] += "sequence" not in fields
        return data

    def send(self, ttl=255, to=None, size=None, port=None, **fields):
        """The fields hold for this packet alone."""
        data = self.encode(**fields)
        size = size or len(data)
        self.send_raw(data.ljust(size, b"\0")[:size], ttl, to, port)

    def send_raw(self, data, ttl=255, to=None, port=None):
        self.out.setsockopt(self.level, self.ttl_option, ttl)
        self.out.sendto(data, (to or self.target, port or self.port))

    def say(self, **fields):
        """The fields hold from now on."""
        self.fields |= fields
        self.send()

    def receive(self, limit_s=10 * PATIENCE):
        self.sock.settimeout(limit_s)
        data, notes, _, source = self.sock.recvmsg(65536, 256)
        packet = decode(data)
        packet.source, packet.port = source[:2]
        for level, kind, value in notes:
            if level == socket.SOL_SOCKET:
                seconds, nanoseconds = struct.unpack("ll", value)
                packet.time = seconds + nanoseconds / 1e9
            elif kind in (socket.IP_TTL, socket.IPV6_HOPLIMIT):
                packet.ttl, = struct.unpack("i", value)
            else:
                packet.tos = value[0] if len(value) == 1 else \
                    struct.unpack("i", value)[0]
        return packet

    def expect(self, **want):
        deadline = time.monotonic() + 15 * PATIENCE
        while not want.items() <= vars(packet := self.receive()).items():
            assert time.monotonic() < deadline, f"want {want}, got {packet}"
        return packet

    def drain(self):
        packets = []
        try:
            while True:
                packets.append(self.receive(0))
        except BlockingIOError:
            return packets

    def sync(self):
        """After this, our packets have been taken and theirs are new."""
        self.send(flags=self.fields["flags"] | POLL)
        return self.expect(poll_final=FINAL)

    def silent_for(self, seconds):
        try:
            self.receive(seconds)
        except TimeoutError:
            return True
        return False

    def gaps(self, count):
        """Seconds between each of the next packets."""
        return gaps(self.receive().time for _ in range(count + 1))

    def answer_poll(self):
        poll = self.expect(poll_final=POLL)
        self.send(flags=FINAL)
        self.sync()
        return poll

    def bring_up(self):
        """The session must want less than 1 s, so that it polls once Up."""
        self.say(state=INIT, your=self.expect(state=DOWN).my)
        self.fields["state"] = UP
        self.answer_poll()
