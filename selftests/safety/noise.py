#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Seeded random requests and frames. KFE_SEED and KFE_ROUNDS choose others.

The kernel must not warn, which the guest's runner checks.
"""
import os
import random
import struct

from lib import bfd, datapath, genl, host, net, packets
from lib.datapath import CLASS, FAR, FAR6, LEFT, LEFT6, TABLE, lfb, link
from lib.genl import OPS, SETS, Family
from lib.ktap import evidence, main, test

SEED = int(os.environ.get("KFE_SEED", 1))
ROUNDS = int(os.environ.get("KFE_ROUNDS", 2000))
NUMBERS = [*range(4)] * 6 + [*range(20), 32, 255, 50000, 2**31, 2**32 - 1]
NAMES = "eth0", "eth1", "eth2", "red", "lo", "a", "", "x" * 15


class Author:
    """Mostly what the spec allows, since the policy refuses the rest."""

    def __init__(self):
        self.rng = random.Random(SEED)
        evidence(lambda: f"KFE_SEED={SEED}")

    def value(self, attr):
        rng = self.rng
        if attr["type"] == "nest":
            return self.values(attr["nested-attributes"])
        if attr["type"] in genl.NUMBERS:
            if attr.get("display-hint") == "ipv4":
                return f"10.0.{rng.randrange(3)}.{rng.randrange(4)}"
            if attr["name"].endswith("class"):
                return rng.randrange(3, 20)
            if attr["name"].endswith("instance"):
                return rng.choice((1, 1, 10, 11))
            if attr["name"].endswith("-us"):
                return rng.choice((0, 50000, 10**6, 2**32 - 1))
            return rng.choice(NUMBERS)
        if attr["type"] == "string":
            return rng.choice(NAMES)
        if attr.get("display-hint") == "ipv6":
            return f"2001:db8:{rng.randrange(3)}::{rng.randrange(4)}"
        if attr["name"] == "data":
            return self.frame("02:00:00:00:00:01")
        return rng.randbytes(rng.choice((4, 4, 6, 6, 16, 20)))

    def values(self, group, names=None):
        known = SETS[group]
        names = [name for name in names or known
                 if known[name]["type"] != "pad"]
        chosen = self.rng.sample(names, min(len(names), self.rng.randrange(4)))
        chosen += [name for name in names if self.rng.random() < 0.8 and
                   name.endswith(("class", "instance", "table", "peer-ipv4",
                                  "data"))]
        return {name: self.value(known[name]) for name in chosen}

    def spoil(self, data, chance):
        data = bytearray(data)
        while data and self.rng.random() < chance:
            data[self.rng.randrange(min(len(data), 80))] = self.rng.choice(
                (0, 1, 4, 0x45, 0x4f, 0xff, self.rng.randrange(256)))
        if self.rng.random() < chance / 4:
            del data[self.rng.randrange(len(data) + 1):]
        return bytes(data)

    def frame(self, to):
        rng = self.rng
        control = bfd.LAYOUT.pack(0x20, rng.randrange(256), 3, 24, 5,
                                  rng.choice((0, 7)), 10**6, 10**6, 10**5)
        if rng.random() < 0.5:
            control = bfd.sign(control, rng.randint(1, 5), 1, b"k", 0)
        source, target = rng.choice((
            (LEFT, FAR), (LEFT6, FAR6), (LEFT, "10.0.0.1"), (LEFT, "10.7.0.1"),
            (LEFT6, "2001:db8::1"), ("10.0.0.1", "10.0.0.1")))
        payload = packets.udp(
            self.spoil(control, 0.4) + bytes(rng.choice((0, 0, 1300))),
            50000, rng.choice(bfd.PORTS))
        packet = packets.ip(
            source, target, payload, ttl=rng.choice((0, 1, 254, 255, 255)),
            protocol=rng.choice((17, 17, 17, 0, 1, 6, 44, 58)),
            options=rng.choice((b"", b"", bytes(rng.choices(
                (0, 1, 2, 4, 7, 8, 68, 131, 148), k=8)))),
            fragment=rng.choice((0, 0, packets.DF, packets.MF, 0x1fff)))
        frame = packets.frame(rng.choice((to, to, to, "ff" * 6)), "02" * 6,
                              packet, tci=rng.choice((None, None, None, 0, 5)))
        return self.spoil(frame, 0.3).ljust(18, b"\0")


def busy_router():
    lab = datapath.router()
    lab.fe.ip("link add red up type vrf table 7", "link set eth1 mtu 1280")
    lab.fe.kfe("bfd add peer 10.0.0.2 dev eth0 echo 100ms",
               "bfd add peer 2001:db8::2 multihop auth simple key-id 1 key k",
               "bfd unsolicited add dev eth0", "bfd reflector add discr 7")
    lab.fe.forward()
    return lab


@test
def requests():
    net.bystanders()
    author, lab = Author(), busy_router()
    family, wire, done = Family(lab.fe), lab.wire(0), set()
    # The log levels belong to the whole machine.
    names = [name for name, op in OPS.items()
             if {"do", "dump"} & set(op) and name != "log-set"]
    for _ in range(ROUNDS):
        name = author.rng.choice(names + ["lfb-change", "bfd-new"] * 6)
        op = OPS[name]
        mode = author.rng.choice(sorted({"do", "dump"} & set(op)))
        allowed = op[mode].get("request", {}).get("attributes")
        values = author.values(op["attribute-set"], allowed) if allowed else {}
        answer = family.attempt(name, dump=mode == "dump", raw=author.spoil(
            genl.encode(values, op["attribute-set"]), 0.1))
        assert not answer.errno or answer.text not in ("", "Internal error"), \
            (name, values, answer)
        done |= set() if answer.errno else {name}
        wire.sock.send(author.frame(wire.port_mac))
    assert len(done) >= 15, done


@test
def frames():
    net.bystanders()
    author, lab = Author(), busy_router()
    wire = lab.wire(0)
    for _ in range(2 * ROUNDS):
        wire.sock.send(author.frame(wire.port_mac))
    assert len(lab.fe.discards()) >= 8, lab.fe.discards()
    assert lab.fe.packets("eth1")[1] > ROUNDS / 20
    lab.ping()


@test
def frames_for_ife_and_a_bonds_member():
    author, lab = Author(), datapath.Lab()
    lab.fe.ip("link add bond up type bond", "link set eth2 down",
              "link set eth2 master bond", "address add 10.0.0.1/32 dev bond")
    lab.fe.kfe("bfd add peer 10.0.0.2 dev eth2 micro")
    family, ife = Family(lab.fe), lfb(CLASS.ife)
    ports = [lfb(CLASS.phy, n) for n in (10, 11)]
    family.call("lfb-class-load", **{"class": CLASS.ife})
    family.call("lfb-change", lfb=[ife, *ports],
                row=[ife | dict(table=TABLE.ife, index=0)],
                link=[link(ports[0], ife, to_port=1), link(ife, ports[1], 1)])
    left, member = lab.wire(0), lab.wire(2)
    for _ in range(ROUNDS):
        metadata = b"".join(
            struct.pack("!HH", author.rng.randrange(20), 8) + bytes(4)
            for _ in range(author.rng.randrange(8)))
        left.send(author.spoil(
            struct.pack("!H", 2 + len(metadata)) + metadata +
            author.frame(left.port_mac), 0.5)[:1500] + b"\0",
            kind=packets.IFE_TYPE)
        member.sock.send(author.frame("01:00:5e:90:00:01"))
    assert lab.reasons("IFE.1") and lab.fe.packets("eth1")[1] > ROUNDS / 20
    assert len(lab.fe.discards()) >= 4, lab.fe.discards()
    lab.fe.delete()


main(host.require_module)
