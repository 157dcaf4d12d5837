#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The datapath beside Linux: rate, loading, memory and the outage on a cut."""
import argparse
import json
import random
import re
import socket
import struct
import time
from pathlib import Path
from statistics import median

from lib import daemons, datapath, host, ktap, net
from lib.datapath import CLASS, FAR, TABLE
from lib.genl import SETS, Family, attribute, encode
from lib.graph import Graph

ROUTES = [f"11.{n >> 8}.{n & 255}.0" for n in range(65536)]
PACKETS, ROUNDS = 100000, 5
INTERVAL_MS, MULTIPLIER = 50, 10
# Prefixes by length, in thousandths: about the shares of a full table.
IPV4_LENGTHS = {24: 610, 23: 100, 22: 115, 21: 55, 20: 48, 19: 27, 18: 15,
                17: 9, 16: 14, 15: 3, 14: 2, 13: 1, 12: 1}
IPV6_LENGTHS = {48: 470, 47: 30, 46: 25, 44: 95, 40: 90, 36: 40, 34: 20,
                33: 20, 32: 120, 29: 30, 42: 20, 45: 15, 38: 15, 35: 10}


def load(namespace, prefixes, selector):
    """Of (packed address, length), by netlink."""
    family, row = Family(namespace), SETS["lfb-row"]
    ipv4 = len(prefixes[0][0]) == 4
    head = encode({"class": CLASS.ipv4_lpm if ipv4 else CLASS.ipv6_lpm,
                   "instance": 1, "table": TABLE.prefix,
                   "hop-selector": selector,
                   "ipv4" if ipv4 else "ipv6": prefixes[0][0]}, "lfb-row")
    tails = [attribute(row["prefix-len"]["value"], struct.pack("I", length))
             for length in range(129)]
    kind = SETS["lfb-change"]["row"]["value"] | 0x8000
    head = attribute(kind, head + tails[0])[:-8 - len(prefixes[0][0])]
    for at in range(0, len(prefixes), 2000):
        family.call("lfb-change", raw=b"".join(
            head + address + tails[length]
            for address, length in prefixes[at:at + 2000]))


def two_dummies():
    namespace = net.alone()
    namespace.ip(*(line for n, dev in enumerate(("in", "out")) for line in (
        f"link add {dev} index 1{n} address 02:00:00:00:00:0{n + 1} up "
        "type dummy", f"address add 10.0.{n}.1/24 dev {dev}")),
        "neighbour add 10.0.1.2 dev out lladdr 02:00:00:00:00:09")
    return namespace


def packet_rate(namespace):
    """Of the packets that came out, for pktgen counts those that went in."""
    def sent():
        return int(re.search(r"out:(.*)", namespace.read("dev"))[1].split()[9])

    before = sent()
    with namespace.entered():
        folder = Path("/proc/thread-self/net/pktgen")
        for line in "rem_device_all", "add_device in":
            (folder / "kpktgend_0").write_text(line + "\n")
        for line in ("xmit_mode netif_receive", f"count {PACKETS}",
                     "pkt_size 60", "dst_mac 02:00:00:00:00:01",
                     "src_min 10.0.0.2", "dst_min 11.0.0.0",
                     "dst_max 11.255.255.255", "flag IPDST_RND"):
            (folder / "in").write_text(line + "\n")
        (folder / "pgctrl").write_text("start\n")
        took_us = int(re.search(r"OK: (\d+)", (folder / "in").read_text())[1])
    assert sent() - before >= PACKETS
    return 1e6 * PACKETS / took_us


def ip_batch(namespace):
    text = "".join(f"route add {address}/24 via 10.0.1.2\n"
                   for address in ROUTES)
    start = time.monotonic()
    namespace.run("ip -batch -", text)
    return len(ROUTES) / (time.monotonic() - start)


def shorthand(namespace, lladdr=""):
    namespace.kfe("port add dev in", "port add dev out",
                  f"nexthop add id 1 via 10.0.1.2 dev out {lladdr}")


def rate():
    host.run("modprobe -a dummy pktgen")
    spaces = {name: two_dummies()
              for name in ("Linux", "kfe", "kfe, with lladdr")}
    spaces["Linux"].forward()
    ip_batch(spaces["Linux"])
    for name, words in ("kfe", ""), ("kfe, with lladdr",
                                     "lladdr 02:00:00:00:00:09"):
        shorthand(spaces[name], words)
        load(spaces[name], [(socket.inet_aton(one), 24) for one in ROUTES], 1)
    rounds = [{name: packet_rate(one) for name, one in spaces.items()}
              for _ in range(ROUNDS)]
    print(f"\nForwarding over {len(ROUTES)} routes")
    for name in spaces:
        ratios = [one[name] / one["Linux"] for one in rounds]
        print(f"{name:17}{median(one[name] for one in rounds) / 1000:5.0f} "
              f"kpps, {median(ratios):.2f} of Linux's ({min(ratios):.2f} to "
              f"{max(ratios):.2f})", flush=True)


def loading():
    """Both get their text ready made, and each route is acknowledged."""
    linux, ours = ip_batch(two_dummies()), two_dummies()
    daemons.programs = ktap.TOP / "build/bin"
    daemons.pair(ours)
    client = daemons.Client()
    Graph(client).wire("IPv4UcastLPM NormalOut > IPv4NextHop")

    def request(first):
        rows = {n: dict(IPv4Address=ROUTES[n], Prefixlen=24, HopSelector=1)
                for n in range(first, first + 1024)}
        return json.dumps(dict(op="set", fe=2, value=rows,
                               path="IPv4UcastLPM/IPv4PrefixTable")) + "\n"

    lines = [request(first).encode() for first in range(0, len(ROUTES), 1024)]
    start = time.monotonic()
    for number, line in enumerate(lines + [b""] * 4):
        client.sock.sendall(line)
        if number >= 4:
            ktap.has(client.receive(), ok=True)
    through_ce = len(ROUTES) / (time.monotonic() - start)
    ktap.equal(ours.kfe("route show").count("\n"), len(ROUTES))
    print(f"\nLoading them: ip -batch {linux:.0f} a second; through the CE "
          f"{through_ce:.0f}, {through_ce / linux:.2f} of that", flush=True)


def full_table(count, lengths, width, top, top_bits):
    """At random, which shares fewer nodes than a real table does."""
    rng, found = random.Random(1), set()
    while len(found) < count:
        found.update(
            ((rng.choice(top) << length - top_bits |
              rng.getrandbits(length - top_bits)) << width - length, length)
            for length in rng.choices(list(lengths), list(lengths.values()),
                                      k=count - len(found)))
    return [(address.to_bytes(width // 8, "big"), length)
            for address, length in found]


def outage_ms(lab):
    """The longest pause in what arrives, when the first link falls silent."""
    lab.fe.wait_state("up", limit_s=60)
    lab.fe.wait_for(detect_us=1000 * INTERVAL_MS * MULTIPLIER)
    sink = lab.right.socket(socket.AF_INET, socket.SOCK_RAW,
                            socket.IPPROTO_ICMP)
    sink.setsockopt(socket.SOL_SOCKET, 35, 1)  # TIMESTAMPNS
    sink.setsockopt(socket.SOL_SOCKET, 33, 32 << 20)  # RCVBUFFORCE
    sink.settimeout(20)
    ping = lab.left.start(f"ping -q -i 0.002 {FAR}")
    sink.recv(1)
    lab.right.run("nft -f -", "table netdev cut {" + "".join(
        f" chain {hook}_ {{ type filter hook {hook} device eth1 priority 0; "
        "policy drop; };" for hook in ("ingress", "egress")) + " }")
    lab.fe.wait_state("down")
    until, times = time.time() + 0.2, [0]
    while times[-1] < until:
        seconds, ns = struct.unpack("qq", sink.recvmsg(1, 64)[1][0][2])
        times.append(seconds + ns / 1e9)
    ping.kill()
    sink.close()
    lab.right.run("nft delete table netdev cut")
    return 1000 * max(b - a for a, b in zip(times[1:], times[2:]))


def report_outage(lab, count):
    detection_ms = INTERVAL_MS * MULTIPLIER
    times = [outage_ms(lab) for _ in range(ROUNDS)]
    print(f"Outage with {count} prefixes: {median(times):.0f} ms "
          f"({min(times):.0f} to {max(times):.0f}), "
          f"{median(times) / detection_ms:.2f} of the detection time",
          flush=True)


def size():
    spaces = [two_dummies() for _ in range(20)]
    before = host.kernel_bytes()
    for namespace in spaces:
        shorthand(namespace)
    print(f"\nA datapath with two ports and no route: "
          f"{(host.kernel_bytes() - before) / len(spaces) / 1024:.0f} KiB")

    lab = datapath.Lab()
    lab.right.ip("route add 10.0.0.0/24 via 10.0.2.1")
    for namespace, peer in (lab.fe, 2), (lab.right, 1):
        namespace.kfe(f"bfd add id 1 peer 10.0.1.{peer} dev eth1 multiplier "
                      f"{MULTIPLIER} tx {INTERVAL_MS}ms rx {INTERVAL_MS}ms")
    # The replies return by Linux, so that one prefix is all there is.
    lab.fe.forward()
    lab.fe.kfe(*(f"port add dev eth{link}" for link in range(3)),
               *(f"nexthop add id {n} via 10.0.{n}.2 dev eth{n} lladdr "
                 f"{datapath.mac_of(n, 2)}" + " bfd 1" * (n == 1)
                 for n in (1, 2)),
               "nexthop add id 6 via fe80::2 dev eth1",
               "nexthop add id 20 group 1 backup 2",
               "route add 10.9.0.0/16 nexthop 20")
    lab.set("EtherMACIn.12/LocalMACAddresses", ["02:00:00:00:09:09"])
    report_outage(lab, 1)

    ipv4 = full_table(1000000, IPV4_LENGTHS, 32,
                      [n for n in range(11, 224) if n != 127], 8)
    ipv6 = full_table(200000, IPV6_LENGTHS, 128,
                      [0x200, 0x240, 0x260, 0x280, 0x2a0, 0x2c0], 12)
    before = host.kernel_bytes()
    load(lab.fe, ipv4, 20)
    load(lab.fe, ipv6, 6)
    print(f"{len(ipv4)} IPv4 and {len(ipv6)} IPv6 prefixes: "
          f"{(host.kernel_bytes() - before) / 2**20:.0f} MiB", flush=True)
    report_outage(lab, len(ipv4))


def main():
    parts = {part.__name__: part for part in (rate, loading, size)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=parts)
    args = parser.parse_args()
    daemons.require_sctp()
    for name in args.only or parts:
        with ktap.scope():
            parts[name]()


main()
