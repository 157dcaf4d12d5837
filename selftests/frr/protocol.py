#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe-frr with a scripted bfdd, and a scripted peer on the link of net.py."""
import select
import signal
import socket
import struct

from lib import bfd, daemons, host, net
from lib.bfd import ADMIN_DOWN, DOWN, INIT, UP
from lib.ktap import alone, defer, equal, has, main, test, wait

PING, PONG, ADD, DELETE, STATE, COUNT, COUNTERS = range(7)
MULTIHOP, DEMAND, CBIT, ECHO, IPV6, PASSIVE, SHUTDOWN, AUTH = \
    (1 << bit for bit in range(8))


def message(kind, body, number=0):
    return struct.pack("!BxHHH", 1, kind, number, 8 + len(body)) + body


def session(lid, peer="192.0.2.2", flags=0, dev="", tx_us=100_000, ttl=255,
            kind=ADD):
    ipv6 = ":" in peer
    return message(kind, struct.pack(
        "!I16s16s6IBB6x64s", flags | ipv6 * IPV6, b"",
        socket.inet_pton(socket.AF_INET6 if ipv6 else socket.AF_INET, peer),
        lid, tx_us, 100_000, 60_000, 50_000, 0, ttl, 3, dev.encode()))


class Bfdd:
    """It answers pings whenever it waits, and talks over its first link."""

    def __init__(self, path):
        path.unlink(missing_ok=True)
        self.listener = socket.socket(socket.AF_UNIX)
        self.listener.bind(str(path))
        self.listener.listen(200)
        self.links, self.heard, self.pings = [], [], 0
        defer(self.close)
        self.until(lambda: self.pings >= 4, "its links")

    def close(self):
        for sock in self.listener, *self.links:
            sock.close()

    def serve(self):
        for sock in select.select([self.listener, *self.links], [], [], 0)[0]:
            if sock is self.listener:
                self.links.append(sock.accept()[0])
            elif not (data := sock.recv(1 << 20)):
                self.links.remove(sock)
                sock.close()
            else:
                self.take(sock, data)

    def take(self, sock, data):
        while data:
            _, kind, number, size = struct.unpack_from("!HHHH", data)
            assert size % 8 == 0 and size <= len(data), data
            if kind == PING:
                sock.sendall(message(PONG, data[8:size]))
                self.pings += 1
            elif kind != PONG:
                self.heard.append((kind, number, data[8:size]))
            data = data[size:]

    def until(self, condition, what):
        return wait(lambda: self.serve() or condition(), what)

    def send(self, *messages):
        self.links[0].sendall(b"".join(messages))

    def expect(self, **want):
        """A report, after those that are not it."""
        def found():
            while self.heard:
                kind, _, body = self.heard.pop(0)
                equal(kind, STATE)
                got = dict(zip(
                    "lid discr flags tx_us rx_us echo_us state diag multiplier"
                    .split(), struct.unpack("!6I3B5x", body)))
                self.states.append(got["state"])
                if want.items() <= got.items():
                    return got
        self.states = []
        return self.until(found, str(want))


def start(options=""):
    ours, theirs = net.link()
    path = host.scratch() / "dplane"
    helper = daemons.start(ours, "kfe-frr", f"--bfdd unix:{path} {options}")
    helper.path = path
    return ours, bfd.Peer(theirs), helper, Bfdd(path)


@test
def settings_and_reports():
    ours, peer, _, bfdd = start()
    bfdd.send(session(7, tx_us=300_000), session(7, flags=CBIT | ECHO),
              session(8, "2001:db8::2", MULTIHOP | PASSIVE | DEMAND, ttl=9),
              message(99, b"unknown"))
    equal(peer.expect(state=DOWN).my, 7)
    peer.bring_up()
    first, second = ours.sessions()
    has(first, owners=["frr"], tx_us=100_000, independent=True, echo_us=60_000)
    has(second, kind="multihop", min_ttl=9, passive=True, demand=True)
    bfdd.expect(lid=7, state=UP, discr=0x1234, tx_us=60_000_000, multiplier=3)
    peer.say(rx_us=200_000, flags=bfd.INDEPENDENT)
    bfdd.expect(state=UP, rx_us=200_000, flags=1)

    bfdd.send(message(COUNT, struct.pack("!I", 7), 5),
              message(COUNT, struct.pack("!I", 404), 6))
    bfdd.until(lambda: len(bfdd.heard) == 2, "counters")
    (kind, number, body), unknown = bfdd.heard.pop(0), bfdd.heard.pop(0)
    equal((kind, number, struct.unpack("!8x8Q", body)[1]),
          (COUNTERS, 5, ours.session("id 1000001")["stats"]["rx_packets"]))
    equal((unknown[1], unknown[2][8:]), (6, bytes(64)))

    peer.say(state=ADMIN_DOWN, diag=7)
    bfdd.expect(state=ADMIN_DOWN, diag=7)
    equal(bfdd.states, [ADMIN_DOWN])
    peer.say(state=INIT, diag=0)
    bfdd.expect(state=UP)
    peer.say(state=UP, tx_us=100_000)
    bfdd.expect(state=DOWN, discr=0)


@test
def shutdown_and_deletion_say_admin_down():
    ours, peer, _, bfdd = start()
    bfdd.send(session(7))
    peer.bring_up()
    bfdd.send(session(7, flags=SHUTDOWN))
    peer.expect(state=ADMIN_DOWN, diag=7)
    bfdd.send(session(7))
    peer.bring_up()
    bfdd.send(session(7, kind=DELETE), session(9))
    peer.expect(state=DOWN, my=9)
    peer.bring_up()
    bfdd.send(session(9, kind=DELETE))
    for _ in range(3):
        peer.expect(state=ADMIN_DOWN)
    wait(lambda: not ours.sessions(), "the end")


@test
def adoption_and_grace():
    ours, peer, helper, bfdd = start("--grace 4s")
    bfdd.send(session(7, dev="eth0"), session(8, "192.0.2.8"))
    peer.bring_up()
    bfdd.close()
    helper.expect("lost bfdd")
    bfdd = Bfdd(helper.path)
    bfdd.send(session(70, dev="eth0"))
    bfdd.expect(lid=70, state=UP)
    helper.expect("nobody has claimed session 1000002")
    wait(lambda: len(ours.sessions()) == 1, "its end")

    helper.stop(signal.SIGKILL)
    bfdd.close()
    daemons.start(ours, "kfe-frr", f"--bfdd unix:{helper.path}")
    bfdd = Bfdd(helper.path)
    bfdd.send(session(70, dev="eth0"), session(70))
    bfdd.expect(lid=70, state=UP)
    has(ours.session(), id=1000001, dev="eth0", discr=7)
    has(ours.session()["stats"], ups=1, downs=0)


@test
def one_session_for_a_path():
    ours, peer, _, bfdd = start()
    ours.kfe("bfd add peer 192.0.2.2 dev eth0 tx 200ms rx 50ms")
    peer.bring_up()
    bfdd.send(session(7, flags=ECHO), session(8, dev="eth0", tx_us=80_000))
    bfdd.expect(lid=8, state=UP)
    ours.wait_for(owners=["static", "frr"], tx_us=80_000, rx_us=50_000,
                  echo_us=0)
    bfdd.send(session(7, kind=DELETE), session(8, flags=SHUTDOWN, dev="eth0"))
    ours.wait_for(owners=["static"], state="up")


@test
def a_later_claim_keeps_echo():
    ours, _, _, bfdd = start()
    bfdd.send(session(7, flags=ECHO), session(8, dev="eth0", tx_us=80_000))
    ours.wait_state("down")
    ours.wait_for(tx_us=80_000, echo_us=60_000)


@test
def what_cannot_run_waits():
    ours, _, helper, bfdd = start()
    bfdd.send(session(7, dev="late0"), session(8, flags=AUTH))
    helper.expect("on late0 waits: No such interface")
    helper.expect("must authenticate")
    ours.ip("link add late0 type veth")
    wait(ours.sessions, "the session")
    has(ours.session(), dev="late0")
    bfdd.links[0].sendall(b"\2" + message(PONG, bytes(16))[1:])
    helper.expect("lost bfdd: a message has version 2")


@test
@alone
def the_module_comes_and_goes():
    _, peer, _, bfdd = start()
    bfdd.send(session(7))
    peer.bring_up()
    bfdd.expect(state=UP)
    host.unload_module()
    bfdd.expect(state=ADMIN_DOWN)
    assert DOWN not in bfdd.states
    peer.drain()
    host.load_module()
    peer.bring_up()
    bfdd.expect(state=UP)


main(host.require_module)
