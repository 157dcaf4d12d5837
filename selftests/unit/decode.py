#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe fe decode, under the sanitizers."""
import json
import random
import struct
from ipaddress import ip_address

from lib import host
from lib.forces import tlv, u32
from lib.ktap import TOP, contains, equal, has, main, shared, test, test_each

KFE = TOP / "build/unit/kfe"
LIBRARIES = TOP / "selftests/unit/libraries"
METER = 70002
WHOLE, BEGINS, MIDDLE, ENDS = 3, 2, 0, 1


def operation(oper, ids, *parts, flags=0):
    return tlv(0x1000, u32(METER, 1), tlv(oper, tlv(
        0x110, u32(flags << 16 | len(ids), *ids), *parts)))


def message(kind, *parts, correlator=1, flags=0xe0400000):
    body = b"".join(parts)
    return struct.pack("!BBHIIQI", 0x10, kind, 6 + len(body) // 4, 0x40000001,
                       2, correlator, flags) + body


def chunk(tsn, data, flags=WHOLE, ppid=0):
    return tlv(flags, u32(tsn, 0, ppid), data)


def sctp(*chunks, port=6704):
    return struct.pack("!HHII", port, 40000, 77, 0) + b"".join(chunks)


def ipv4(payload, fragment=0):
    return struct.pack("!BxHxxHBBxx", 0x45, 20 + len(payload), fragment, 64,
                       132) + bytes([192, 0, 2, 1, 192, 0, 2, 2]) + payload


def ipv6(payload):
    """With a destination options header."""
    return (struct.pack("!IHBB", 6 << 28, 8 + len(payload), 60, 64) +
            ip_address("2001:db8::1").packed +
            ip_address("2001:db8::2").packed +
            bytes([132, 0, 1, 4, 0, 0, 0, 0]) + payload)


def capture(packets, link=101):
    file = host.scratch() / "test.pcap"
    file.write_bytes(
        struct.pack("<IHHIIII", 0xa1b2c3d4, 2, 4, 0, 0, 65535, link) +
        b"".join(struct.pack("<4I", 86400, 5, len(one), len(one)) + one
                 for one in packets))
    return file


def carrying(*messages):
    return capture(ipv4(sctp(chunk(n, one))) for n, one in enumerate(messages))


def decode(file, words=f"xml-dir {LIBRARIES}"):
    return json.loads(host.run(f"{KFE} -j fe decode {file} {words}"))


def heartbeat(correlator):
    return message(0x0f, correlator=correlator)


SAMPLES = (
    message(3, operation(1, [1], tlv(0x111, u32(1), tlv(0x112, b"web")),
                         tlv(0x110, u32(1, 3), tlv(0x112, b"\xff\xff")),
                         flags=1),
            operation(2, [50, 3, 3], tlv(0x112, u32(9))),
            operation(5, [9], tlv(0x117, u32(2, 5)), flags=2),
            operation(1, [2], tlv(0x112, b"\1")),
            operation(1, [99], tlv(0x112, b"\1"))),
    message(0x13, operation(6, [9], tlv(0x118, u32(0x1f), b"no\x1brows")),
            tlv(0x1000, u32(METER, 1), tlv(13, tlv(0x118, u32(0x101)))),
            flags=0x20300000),
    message(5, operation(11, [50, 3, 7], tlv(0x113, u32(1, 12, 40)))),
    message(6, tlv(1, tlv(0x115, u32(2, 13), b"\n\0\0\0\x08\0\0\0",
                          u32(9, 12, 1)),
                   tlv(0x116, b"\x45\0"))),
    message(2, tlv(0x11, u32(1))),
    message(4, tlv(0x999)))

TEXT = """\
1 {ends} Config {ids}
    SET Meter/Flows[label=web]/level value off
    SET-PROP Meter/Busy property threshold value 9
    DEL Meter/Ports[2-5]
    SET Meter/Gain data 01 error 1 bytes are too few for a value of 4
    SET Meter/99 data 01
2 {ends} Config Response {ids} transaction end
    DEL-RESPONSE Meter/Ports result E_EMPTY cause no?rows
    COMMIT-RESPONSE Meter result 257
3 {ends} Event Notification {ids}
    REPORT Meter/Busy[7] value hits 40
4 {ends} Packet Redirect {ids}
    REDIRECT Route {{ address 10.0.0.0 length 8 }} 9 00000001 packet 4500
5 {ends} Association Teardown {ids}
    code 1 teardown for lost heartbeats
6 {ends} Query {ids}
    malformed E_INVALID_TLV TLV 0x999 stands where an LFBselect belongs
""".format(ends="from 192.0.2.1:6704 to 192.0.2.2:40000",
           ids="source 0x40000001 destination 2 correlator 1")


@test
def names_as_text():
    equal(host.run(f"{KFE} fe decode {carrying(*SAMPLES)} xml-dir {LIBRARIES}"),
          TEXT)


@test
def names_as_json():
    config, response, event, redirect, _, bad = decode(carrying(*SAMPLES))
    has(config, frame=1, time="1970-01-02T00:00:00.000005Z", type="Config",
        source=0x40000001, ack="always", priority=4, mode="all-or-none",
        transaction=None)
    has(config["operations"][0], op="SET", value="off", encoding="FULLDATA")
    has(response["operations"][0], result="E_EMPTY", code=31,
        cause="no\x1brows")
    has(event["operations"][0], path="Meter/Busy[7]", value={"hits": 40})
    has(redirect["redirects"][0], packet="4500")
    has(bad, malformed="E_INVALID_TLV")


@test_each(ethernet=[1, lambda kind: bytes(12) + kind],
           vlan=[1, lambda kind: bytes(12) + b"\x81\0\0\7" + kind],
           cooked=[113, lambda kind: bytes(14) + kind],
           cooked2=[276, lambda kind: kind + bytes(18)],
           raw=[101, lambda kind: b""])
def link(number, header):
    trailer = chunk(9, heartbeat(9))
    first = ipv4(sctp(chunk(1, heartbeat(1))))
    file = capture([header(b"\x08\0") + first + trailer,
                    header(b"\x08\x06") + bytes(28),
                    header(b"\x86\xdd") + ipv6(sctp(chunk(2, heartbeat(2))))],
                   number)
    equal([(one["frame"], one["from"]) for one in decode(file)],
          [(1, "192.0.2.1:6704"), (3, "[2001:db8::1]:6704")])


@test
def bundles_fragments_and_repeats():
    big = message(3, operation(1, [5, 2], tlv(0x112, b"x" * 2999)),
                  correlator=3)
    first, middle, last = (chunk(0xffffffff, big[:1001], BEGINS),
                           chunk(0, big[1001:2000], MIDDLE),
                           chunk(1, big[2000:], ENDS))
    found = decode(capture(ipv4(sctp(*chunks)) for chunks in (
        [tlv(0x300, bytes(12)), chunk(5, heartbeat(1)), chunk(6, heartbeat(2))],
        [last], [first, chunk(6, heartbeat(2))], [first],
        [middle, chunk(7, heartbeat(4))], [middle])))
    equal([(one["frame"], one["correlator"]) for one in found],
          [(1, 1), (1, 2), (5, 3), (5, 4)])
    has(found[2]["operations"][0], value="x" * 2999)


@test
def other_ports():
    file = capture([ipv4(sctp(chunk(1, heartbeat(1)), port=9000)),
                    ipv4(sctp(chunk(2, heartbeat(2), ppid=23), port=9000))])
    equal([one["correlator"] for one in decode(file)], [2])
    equal([one["correlator"] for one in decode(file, "port 9000")], [1, 2])


@test
def what_is_left_out_is_said():
    whole = ipv4(sctp(chunk(1, heartbeat(1))))
    file = capture([whole[:-4], ipv4(sctp(chunk(2, b"half", BEGINS))),
                    ipv4(b"later", fragment=9), whole, whole])
    file.write_bytes(file.read_bytes()[:-1])
    done = host.attempt([KFE, "-j", "fe", "decode", file])
    equal((done.returncode, len(json.loads(done.stdout))), (2, 1))
    for cause in ("cut short: 1", "incomplete messages: 1", "IP packets: 1",
                  "truncated"):
        contains(done.stderr, cause)


@test
def usage():
    contains(host.run("kfe fe decode help"), "kfe fe decode FILE")
    equal(host.run("kfe -j fe decode -", capture([]).read_bytes()), "[]\n")
    for words, status, cause in (
            ("", 1, "needs a FILE"), ("x port 0", 1, 'port: "0"'),
            ("/nonexistent", 2, "kfe: /nonexistent: No such file"),
            (TOP / "COPYING", 2, "COPYING: unknown file format"),
            (capture([], link=105), 2, "802.11")):
        host.refused(f"{KFE} -j fe decode {words}", status, cause)


@test
def mutated_packets_crash_nothing():
    chance, packets = random.Random(5811), []
    for n in range(6000):
        packet = bytearray(chance.choice([ipv4, ipv6])(
            sctp(chunk(n, chance.choice(SAMPLES)))))
        for _ in range(chance.randint(1, 3)):
            packet[chance.randrange(len(packet))] = chance.randrange(52)
        packets.append(packet[:chance.choice([None, None, None, n % 99])])
    found = decode(capture(packets))
    assert 500 < sum("malformed" in one for one in found) < len(found) - 500


@test
def captures_agree_with_tshark():
    host.need("tshark")
    files = sorted(shared("captures/forces").rglob("*.pcap"))
    for file in files:
        chunks = set()
        for line in host.run([
                "tshark", "-n", "-r", file, "-Y", "sctp.data_tsn_raw", "-T",
                "fields", "-esctp.verification_tag",
                "-esctp.data_tsn_raw"]).splitlines():
            tag, numbers = line.split()
            chunks |= {(tag, tsn) for tsn in numbers.split(",")}
        found = decode(file, f"xml-dir {shared('lfb')}")
        equal((file.name, len(found)), (file.name, len(chunks)))
        equal([one for one in found if "malformed" in one], [])
    file = shared("captures/forces/forces3.pcap")
    contains(host.run(f"kfe fe decode {file}"),
             "    SET FEPO/MulticastFEIDs[2] value 2\n")


main()
