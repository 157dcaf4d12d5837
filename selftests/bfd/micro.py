#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Micro-BFD, RFC 7130. The test is the far end of each member.

    ours                                  theirs
    bond0 --+-- m0 ---------------------- m0
            +-- m1 ---------------------- m1
    192.0.2.1/24  2001:db8::1/64
"""
import socket
import struct
import time

from lib import bfd, host, net, packets
from lib.bfd import ADMIN_DOWN, DOWN, INIT, POLL, UP
from lib.ktap import alone, equal, has, main, settles, test, test_each, wait

PORT, DATA_PORT, FLOWS = bfd.MICRO_PORT, 9, 24
DEDICATED = bytes.fromhex("01005e900001")
OUR_MAC, THEIR_MAC = "02:00:00:00:00:01", "02:00:00:00:00:02"
ETH_P_ALL = 3


def checksum(data):
    """All ones for zero, which to UDP would mean none."""
    return struct.pack("!H", packets.checksum(data) or 0xffff)


class Member(bfd.Peer):
    """A peer that writes and reads whole frames."""

    def __init__(self, namespace, dev, stem="192.0.2."):
        self.stem, self.fields = stem, dict(bfd.FIELDS, my=ord(dev[-1]))
        self.sock = namespace.socket(socket.AF_PACKET, socket.SOCK_RAW)
        self.sock.bind((dev, ETH_P_ALL))
        self.flows = set()

    def send(self, ttl=255, to_mac=DEDICATED, tag=b"", host_number=1,
             damage=0, **fields):
        family = socket.AF_INET6 if ":" in self.stem else socket.AF_INET
        pair = b"".join(socket.inet_pton(family, f"{self.stem}{n}")
                        for n in (2, host_number))
        data = self.encode(**fields)
        udp = struct.pack("!3H", 50000, PORT, 8 + len(data))
        udp += checksum(pair + struct.pack("!3H", 17, 8 + len(data), damage) +
                        udp + data) + data
        if family == socket.AF_INET:
            ip = struct.pack("!BBHIBB", 0x45, 0, 20 + len(udp), 0, ttl, 17)
            ip = b"\x08\0" + ip + checksum(ip + pair)
        else:
            ip = struct.pack("!HIHBB", 0x86dd, 6 << 28, len(udp), 17, ttl)
        self.sock.send(to_mac + packets.mac(THEIR_MAC) + tag + ip + pair + udp)

    def receive(self, limit_s=10):
        """Data on the way is noted in self.flows."""
        self.sock.settimeout(limit_s)
        while True:
            frame = self.sock.recv(2000)
            ipv6 = frame[12:14] == b"\x86\xdd"
            udp = frame[54 if ipv6 else 34:]
            if frame[20 if ipv6 else 23] != 17:
                continue
            source_port, port = struct.unpack_from("!HH", udp)
            if port == DATA_PORT:
                self.flows.add(source_port)
            elif port == PORT and ipv6 == (":" in self.stem):
                packet = bfd.decode(udp[8:])
                packet.frame, packet.port = frame, source_port
                return packet


def bond(namespace, number, options):
    namespace.ip(f"link add bond0 address 02:00:00:00:00:0{number} type bond "
                 f"miimon 100 {options}", "link set m0 master bond0",
                 "link set m1 master bond0", *net.addresses(number, "bond0"))


def pair():
    host.attempt("modprobe bonding max_bonds=0")
    ours, theirs = net.Namespace(), net.Namespace()
    ours.ip(*(f"link add m{n} type veth peer name m{n} netns {theirs.name}"
              for n in range(2)))
    return ours, theirs


def scripted(mode="balance-xor", stem="192.0.2."):
    ours, theirs = pair()
    theirs.ip("link set m0 up", "link set m1 up")
    bond(ours, 1, f"mode {mode} xmit_hash_policy layer3+4")
    ours.ip(f"neighbour add 192.0.2.2 lladdr {THEIR_MAC} dev bond0")
    members = [Member(theirs, f"m{n}", stem) for n in range(2)]
    ours.kfe(*(f"bfd add id {n + 1} peer {stem}2 dev m{n} micro tx 100ms"
               for n in range(2)))
    return ours, theirs, members


def spread(ours, members):
    """How many of the flows each member carries."""
    for member in members:
        member.drain()
        member.flows.clear()
    with ours.entered():
        for flow in range(FLOWS):
            with socket.socket(type=socket.SOCK_DGRAM) as sock:
                sock.bind(("", 2000 + 2 * flow))
                sock.sendto(b"data", ("192.0.2.2", DATA_PORT))
    time.sleep(0.2)
    for member in members:
        member.drain()
    return [len(member.flows) for member in members]


def await_spread(ours, members, want):
    wait(lambda: want(*spread(ours, members)), "the traffic")


def both(first, second):
    return first and second and first + second == FLOWS


def only_second(first, second):
    return (first, second) == (0, FLOWS)


@test
def a_session_made_at_boot_leaves_the_bond_working():
    ours, theirs = pair()
    ours.kfe("bfd add peer 192.0.2.2 dev m0 micro may-wait")
    has(ours.session(), reason="interface-down", blocking=False)
    theirs.ip("link set m0 up", "link set m1 up")
    bond(ours, 1, "mode balance-xor")
    has(ours.wait_for(reason="nothing-heard"), blocking=False)
    theirs.ip("link set m0 down")
    ours.wait_for(blocking=True)


@test
def packets_merged_by_gro():
    ours, _, (first, _) = scripted(stem="2001:db8::")
    ours.merge_udp("m0")
    sent = 0
    while not ours.merged(PORT, 24):
        assert sent < 100
        for multiplier in 3, 0, 3:
            first.send(multiplier=multiplier)
        sent += 1
    settles(lambda: (ours.session("id 1")["stats"]["rx_packets"],
                     ours.discards()), (2 * sent, {"zero-multiplier": sent}))


@test_each(ipv4=["192.0.2."], ipv6=["2001:db8::"])
def on_the_wire(stem):
    ours, _, (first, second) = scripted(stem=stem)
    packet = first.receive()
    equal(packet.frame[:12], DEDICATED + packets.mac(OUR_MAC))
    has(vars(packet), state=DOWN, your=0, echo_us=0)
    assert packet.port >= 49152 and packet.my != second.receive().my
    ipv6 = ":" in stem
    addresses, udp = (packet.frame[22:54], packet.frame[54:]) if ipv6 else \
        (packet.frame[26:34], packet.frame[34:])
    equal(checksum(addresses + struct.pack("!HH", 17, 32) + udp), b"\xff\xff")
    equal(packet.frame[21 if ipv6 else 22], 255)
    assert ipv6 or checksum(packet.frame[14:34]) == b"\xff\xff"
    assert "01:00:5e:90:00:01" in ours.run("ip maddress show dev m0")

    first.send()
    first.say(state=UP, your=first.expect(state=INIT).my)
    equal(first.answer_poll().frame[:6], DEDICATED)
    for form in dict(to_mac=packets.mac(OUR_MAC)), dict(tag=b"\x81\0\xe0\0"):
        first.send(flags=POLL, **form)
        first.expect(poll_final=bfd.FINAL)

    second.send(your=first.fields["your"])
    for form in (dict(host_number=7), dict(ttl=254), dict(damage=1),
                 dict(to_mac=b"\xff" * 6), dict(tag=b"\x81\0\0\5")):
        first.send(state=DOWN, **form)
    equal(first.sync().state, UP)
    ours.wait_discards({"wrong-path": 2, "bad-ttl": 1, "damaged": 1,
                        "not-unicast": 1})
    ours.kfe("bfd flush")
    first.expect(state=ADMIN_DOWN)
    assert "01:00:5e:90:00:01" not in ours.run("ip maddress show dev m0")


@test
def a_failed_member_carries_no_traffic():
    ours, _, members = scripted()
    first, second = members
    # Appendix A: a session that has never been Up takes nothing away.
    await_spread(ours, members, both)
    for member in members:
        member.bring_up()

    first.send(tx_us=100_000)
    ours.wait_for("id 1", blocking=True, diag="detection-time-expired")
    await_spread(ours, members, only_second)
    second.send(state=DOWN)
    ours.wait_for("id 2", blocking=True)
    equal(spread(ours, members), [0, 0])

    first.bring_up()
    second.send(state=ADMIN_DOWN)
    await_spread(ours, members, both)
    first.send(state=ADMIN_DOWN)
    has(ours.wait_for("id 1", state="down"), blocking=False)
    first.bring_up()
    first.send(state=DOWN)
    await_spread(ours, members, only_second)
    ours.kfe("bfd del id 1")
    await_spread(ours, members, both)


@test
def active_backup_fails_over():
    ours, _, members = scripted("active-backup")
    ours.ip("link set bond0 type bond active_slave m0")
    for member in members:
        member.bring_up()
    members[0].send(state=DOWN)
    wait(lambda: "active_slave m1" in ours.run("ip -d link show bond0"),
         "the failover")
    await_spread(ours, members, only_second)


@test
@alone
def a_new_member_waits_for_its_session():
    ours, theirs, members = scripted()
    ours.ip("link del m0")
    ours.wait_for("id 1", reason="no-interface")
    ours.ip(f"link add m0 up type veth peer name m0 netns {theirs.name}")
    theirs.ip("link set m0 up")
    members[0] = Member(theirs, "m0")
    ours.wait_for("id 1", reason="not-a-member")
    ours.ip("link set m0 down", "link set m0 master bond0")
    members[0].receive()
    await_spread(ours, members, only_second)
    members[0].bring_up()
    await_spread(ours, members, both)

    for words, cause in (("dev m0 peer 192.0.2.3", "this IP version"),
                         ("peer 192.0.2.3", "needs the bond's member"),
                         ("dev m0 peer 2001:db8::2 echo 1s", "no echo")):
        ours.refused(f"kfe bfd add micro {words}", 2, cause)
    members[0].send(state=DOWN)
    ours.wait_for("id 1", blocking=True)
    host.unload_module()
    await_spread(ours, members, both)


@test
def with_lacp_at_both_ends():
    ours, theirs = pair()
    for namespace, own in (ours, 1), (theirs, 2):
        bond(namespace, own, "mode 802.3ad xmit_hash_policy layer3+4")
        namespace.kfe(*(f"bfd add peer {stem}{3 - own} dev m{n} micro "
                        "tx 200ms rx 200ms multiplier 9" for n in range(2)
                        for stem in ("192.0.2.", "fe80::")))
    ours.wait_state("up")
    sink = theirs.socket(socket.AF_INET, socket.SOCK_DGRAM)
    sink.bind(("", DATA_PORT))
    sink.settimeout(0.5)

    def all_arrive():
        spread(ours, [])
        try:
            return len({sink.recvfrom(9)[1] for _ in range(FLOWS)}) == FLOWS
        except TimeoutError:
            return False

    wait(all_arrive, "LACP", 40)
    ours.cut("m0")
    wait(lambda: all(one["blocking"] for one in ours.sessions("dev m0")),
         "the block")
    assert all_arrive()
    equal([one["stats"]["downs"] for one in ours.sessions("dev m1")], [0, 0])
    ours.mend("m0")
    has(ours.wait_state("up"), blocking=False)


main(host.require_module)
