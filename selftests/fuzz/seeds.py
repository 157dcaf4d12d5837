# SPDX-License-Identifier: GPL-2.0
"""The fuzzers' first inputs: the manual's examples and scripted messages."""
import json
import re
import struct

from lib import bfd, forces as f, packets
from lib.ktap import TOP

PAGES = "\n".join(page.read_text()
                  for page in sorted(TOP.glob("Documentation/*.rst")))
CLASSES = [*sorted(TOP.glob("xml/*.xml")), TOP / "selftests/forces/toy.xml"]
VALUES = {
    "FEPO/FEHI": 500, "FEObject/FEName": "fe", "FEPO/MulticastFEIDs": [1, 2],
    "Ext-BFD/Sessions[1]": dict(Peer="192.0.2.2", Multiplier=3),
    "Ext-BFD/Sessions[1-9]": {}, "SM/LFBLoad[0]": dict(LFBClassID=70000),
    "EtherMACIn.1/LocalMACAddresses": ["02:00:00:00:00:01"],
    "IPv6UcastLPM/IPv6PrefixTable": {"7": dict(IPv6Address="2001:db8::",
                                               Prefixlen=32)},
    "IPv4UcastLPM/IPv4PrefixTable[IPv4Address=10.0.0.0,Prefixlen=8]": {},
    **{f"Toy/{number}": 1 for number in range(1, 16)}}


def bfd_inputs():
    times = [50000] * 3
    for kind in range(4):
        steps = b"".join(
            b"\0\x18" + bfd.LAYOUT.pack(0x20 * (kind != 1), second, 3, 24, 1, 1,
                                        *times) + f.u32(9000)
            for second in (0x40, 0x80, 0xc0, 0xd0, 0xe0, 0xc2, 0))
        for flags in 0, 0x70:
            yield bytes([kind, flags, 3]) + f.u32(*times[:2]) + steps


def requests():
    load = f.message(f.CONFIG, f.lfb(f.SM, f.SET, f.path(
        [2, 0], f.sparse({1: f.u32(f.TOY)}))))
    data = f.tlv(f.FULL, f.u32(1))
    for lfb in f.FE_OBJECT, f.FEPO, f.SM, f.TML, f.BFD, f.TOY:
        for component in range(1, 9):
            yield load + b"".join(
                f.message(kind, f.lfb(lfb, oper, path))
                for kind, oper, path in (
                    (f.QUERY, f.GET, f.path([component])),
                    (f.QUERY, f.GET, f.ranged([component], 0, 9)),
                    (f.QUERY, f.GET_PROP, f.path([component])),
                    (f.CONFIG, f.SET, f.path([component], data)),
                    (f.CONFIG, f.SET, f.path([component, 1],
                                             f.sparse({1: f.u32(2)}))),
                    (f.CONFIG, f.SET_PROP, f.path([61, 1, 3], data)),
                    (f.CONFIG, f.DEL, f.keyed([component], 1, f.u32(2)))))
    yield f.message(f.CONFIG, f.lfb(f.FEPO, f.SET, f.path([7], data)),
                    flags=f.SOT) + \
        f.message(f.CONFIG, f.lfb(f.FEPO, f.COMMIT), flags=f.EOT)
    yield f.message(f.REDIRECT, redirected())


def redirected():
    return f.tlv(1, f.tlv(f.METADATA, f.ilv(14, f.u32(0))),
                 f.tlv(f.PACKET, bytes(60)))


def from_fe(kind, body):
    return f.message(kind, body, source=2, target=f.CE_ID, correlator=1)


def socket_inputs():
    data, done = f.tlv(f.FULL, f.u32(500)), f.tlv(f.RESULT, f.u32(0))
    answers = {
        "get": from_fe(f.QUERY | f.RESPONSE,
                       f.lfb(f.FEPO, f.GET_RESPONSE, f.path([7], data))),
        "set": from_fe(f.CONFIG | f.RESPONSE,
                       f.lfb(f.FEPO, f.SET_RESPONSE, f.path([7], done)))}
    for line in re.findall(r'\{.*"op".*\}', PAGES):
        yield line.encode() + b"\n" + from_fe(f.REDIRECT, redirected()) + \
            from_fe(f.EVENT, f.lfb(f.FEPO, f.REPORT, f.path([61, 1], data)))
    for path, value in VALUES.items():
        read = dict(op="get", path=path)
        write = dict(op="set", path=path, value=value)
        for request, answer in (
                (read | dict(fe=2), "get"), (write | dict(fe="all"), "set"),
                (read | dict(op="get-prop", fe=2), "get"),
                (dict(op="batch", fe=2, mode="continue",
                      requests=[write, read | dict(op="del")]), "set"),
                (dict(op="transaction", requests=[write | dict(fe=2)]), "set")):
            yield json.dumps(request).encode() + b"\n" + answers[answer]


def captures():
    for message in list(requests())[::8]:
        pcap = struct.pack("<IHHiIII", 0xa1b2c3d4, 2, 4, 0, 0, 65535, 1)
        size = 4 * int.from_bytes(message[2:4], "big")
        for tsn, (flags, part, source) in enumerate((
                (2, message[:16], "10.0.0.1"),
                (1, message[16:size], "10.0.0.1"),
                (3, message[size:], "2001:db8::1"))):
            sctp = struct.pack("!HHIIBBHIHHI", f.HIGH, 9, 1, 0, 0, flags,
                               16 + len(part), tsn, 0, 0, 21) + part
            frame = packets.frame("02" * 6, "04" * 6, packets.ip(
                source, source[:-1] + "2", sctp, protocol=132))
            pcap += struct.pack("<4I", 0, 0, len(frame), len(frame)) + frame
        yield pcap


def frr_inputs():
    session = struct.pack("!I16s16s6IBB6x64s", 0, b"", b"\12\0\0\2", 1, 9000,
                          9000, 0, 0, 0, 255, 3, b"eth0")
    for kind, body in (1, bytes(16)), (2, session), (3, session), (5, bytes(4)):
        yield 2 * (struct.pack("!BxHHH", 1, kind, 0, 8 + len(body)) + body)


def commands():
    lines = re.findall(r"^ +(?:[$#] )?(?:sudo )?kfe (?:-\w )*(.*)", PAGES, re.M)
    yield from (line.encode() for line in lines)
    yield "\n".join(line for line in lines if " add " in line).encode()


def files(name):
    yield from (file.read_bytes() for file
                in TOP.glob(f"Documentation/examples/{name}.conf"))
    yield b"[frr]\nbfdd = unix:/x\ngrace = 5s\n"
    yield (b"[state]\nformat = 1\n[session 1]\nmib = draft\npeer = 10.0.0.2\n"
           b"inferred = peer\nkey = 6b\nstatus = 1\n[end]\n")


SEEDS = {
    "bfd": bfd_inputs, "capture": captures, "command": commands,
    "forces": requests, "frr": frr_inputs, "socket": socket_inputs,
    "value": lambda: (f"{path}\n{json.dumps(value)}".encode()
                      for path, value in VALUES.items()),
    "xml": lambda: (file.read_bytes() for file in (
        *CLASSES, *TOP.glob("selftests/unit/libraries/*.xml"))
        if file.stat().st_size < 10000),
    **{f"config-{name}": lambda name=name: files(name)
       for name in ("agent", "ce", "frr", "snmp")}}


def words():
    """For a dictionary: what the code compares its input with."""
    text = "".join(file.read_text() for file in TOP.glob("user/**/*.c"))
    names = "".join(file.read_text() for file in CLASSES)
    return sorted({*re.findall(r'"([A-Za-z][\w-]{1,23})"', text),
                   *re.findall(r"<name>(\w+)</name>", names)})
