# SPDX-License-Identifier: GPL-2.0
"""The datapath beside Linux: rate, loading, memory and the outage on a cut."""
import ctypes
import functools
import random
import socket
import struct
import time

from lib import bfd, daemons, datapath, host, ktap, net, packets
from lib.datapath import CLASS, FAR, TABLE
from lib.genl import SETS, Family, attribute, encode
from report import progress, ratio

ROUTES, MILLION, CE_ROWS = 65536, 1000000, 1024
# Many short turns, for the speed of a shared machine drifts.
PACKETS, BATCH, TURNS = 20000, 1000, 3
PORT_MAC, LLADDR = "02:00:00:00:00:01", "02:00:00:00:00:09"
MMSGHDR = struct.Struct("PIPNPNi0PI0P")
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


def two_ports():
    """Frames that are sent on "feed" arrive on "in"; "out" discards them."""
    host.run("modprobe dummy")
    namespace = net.alone()
    namespace.ip(f"link add in index 10 address {PORT_MAC} up type veth "
                 "peer name feed", "link set feed up",
                 "link add out index 11 up type dummy",
                 "address add 10.0.0.1/24 dev in",
                 "address add 10.0.1.1/24 dev out",
                 "address add fe80::1/64 dev out",
                 *(f"neighbour add {via} dev out lladdr {LLADDR}"
                   for via in ("10.0.1.2", "fe80::2")))
    return namespace


def prefix(n, ipv6=False):
    """The /24s from 11.0.0.0 on, or the /48s of 2001:db8::/32."""
    if ipv6:
        return f"2001:db8:{n:x}::"
    return f"{11 + (n >> 16)}.{n >> 8 & 255}.{n & 255}.0"


@functools.cache
def messages(routes, ipv6):
    """For sendmmsg(): its array, and the buffers that this points into."""
    rng = random.Random(1)
    targets = (prefix(rng.randrange(routes), ipv6) for _ in range(BATCH))
    head = packets.mac(PORT_MAC) + packets.mac(LLADDR) + \
        (b"\x86\xdd" if ipv6 else b"\x08\0")
    source, host_part = ("2001:db9::2", ":1") if ipv6 else ("10.0.0.2", "1")
    frames = [ctypes.create_string_buffer(head + packets.ip(
        source, target[:-1] + host_part, packets.udp(bytes(18))))
        for target in targets]
    vectors = ctypes.create_string_buffer(b"".join(
        struct.pack("PN", ctypes.addressof(one), len(one) - 1)
        for one in frames))
    first, size = ctypes.addressof(vectors), struct.calcsize("PN")
    return b"".join(MMSGHDR.pack(0, 0, first + size * n, 1, 0, 0, 0, 0)
                    for n in range(BATCH)), vectors, frames


def packet_rate(namespace, routes, ipv6=False):
    """In kpps. Each frame gets a buffer of its own, as from a network card."""
    def sent():
        return namespace.packets("out")[1]

    array = ctypes.create_string_buffer(messages(routes, ipv6)[0])
    with namespace.socket(socket.AF_PACKET, socket.SOCK_RAW) as sock:
        sock.bind(("feed", 0))
        before, start = sent(), time.monotonic()
        for _ in range(PACKETS // BATCH):
            ktap.equal(net.libc.sendmmsg(sock.fileno(), array, BATCH, 0), BATCH)
        took_s = time.monotonic() - start
    assert sent() - before >= PACKETS, f"{sent() - before} packets came out"
    return PACKETS / took_s / 1000


def ip_batch(namespace, routes, ipv6=False):
    """Returns the routes a second. In parts, for ip 6.1 leaks by the line."""
    tail = "/48 via fe80::2 dev out" if ipv6 else "/24 via 10.0.1.2"
    file, took_s = host.scratch() / "routes", 0
    for first in range(0, routes, ROUTES):
        file.write_text("".join(
            f"route add {prefix(n, ipv6)}{tail}\n"
            for n in range(first, min(first + ROUTES, routes))))
        start = time.monotonic()
        ktap.equal(namespace.start(f"ip -batch {file}").child.wait(), 0)
        took_s += time.monotonic() - start
    return routes / took_s


def linux_router(routes, ipv6=False):
    namespace = two_ports()
    namespace.forward()
    ip_batch(namespace, routes, ipv6)
    return namespace


def shorthand(namespace, words="via 10.0.1.2"):
    namespace.kfe("port add dev in", "port add dev out",
                  f"nexthop add id 1 dev out {words}")


def kfe_router(ipv6, words=""):
    namespace = two_ports()
    shorthand(namespace, f"via {'fe80::2' if ipv6 else '10.0.1.2'} {words}")
    family, length = (socket.AF_INET6, 48) if ipv6 else (socket.AF_INET, 24)
    load(namespace, [(socket.inet_pton(family, prefix(n, ipv6)), length)
                     for n in range(ROUTES)], 1)
    return namespace


def redirect():
    """No lookup and no change to the packet: the most that can be had."""
    namespace = two_ports()
    namespace.run("nft -f -", "table netdev bare { chain each { type filter "
                  'hook ingress device "in" priority 0; fwd to "out"; }; }')
    return namespace


def race(report, options, spaces, routes, ipv6=False):
    rates = {name: [] for name in spaces}
    for _ in range(TURNS * options.rounds):
        for name, samples in rates.items():
            samples.append(packet_rate(spaces[name], routes, ipv6))
    version = "IPv6" if ipv6 else "IPv4"
    report.figure(f"forwarding-{version.lower()}-{routes}",
                  f"Forwarding over {routes:,} {version} routes", "kpps",
                  rates, "Linux")
    report.at_least(f"kfe's {version} rate over Linux's",
                    ratio(rates, "kfe", "Linux"), 1.5)


def forwarding(report, options):
    for ipv6 in False, True:
        with ktap.inner_scope():
            race(report, options,
                 {"Linux": linux_router(ROUTES, ipv6), "kfe": kfe_router(ipv6),
                  "kfe, with lladdr": kfe_router(ipv6, f"lladdr {LLADDR}"),
                  "a bare redirect": redirect()}, ROUTES, ipv6)


def through_ce(namespace, routes):
    """As ip_batch(): the text is ready made, and each route acknowledged."""
    daemons.pair(namespace)
    client = daemons.Client()
    client.sock.settimeout(300)

    def request(first):
        rows = ",".join(
            f'"{n}":{{"IPv4Address":"{prefix(n)}","Prefixlen":24,'
            '"HopSelector":1}'
            for n in range(first, min(first + CE_ROWS, routes)))
        return ('{"op":"set","fe":2,"path":"IPv4UcastLPM/IPv4PrefixTable",'
                f'"value":{{{rows}}}}}\n').encode()

    lines = [request(first) for first in range(0, routes, CE_ROWS)]
    start = time.monotonic()
    for number, line in enumerate(lines + [b""] * 4):
        client.sock.sendall(line)
        if number >= 4:
            ktap.has(client.receive(), ok=True)
    return routes / (time.monotonic() - start)


def million(report, options):
    daemons.require_sctp()
    spaces = {"Linux": two_ports(), "kfe": two_ports()}
    spaces["Linux"].forward()
    shorthand(spaces["kfe"])
    rates = {"kfe, through the CE": through_ce(spaces["kfe"], MILLION)}
    progress("kfe has its routes")
    rates["ip -batch"] = ip_batch(spaces["Linux"], MILLION)
    progress("Linux has its routes")
    report.figure("loading", f"Loading {MILLION:,} routes", "routes/s", rates,
                  "ip -batch")
    report.at_least("the CE's rate over that of ip -batch",
                    rates["kfe, through the CE"] / rates["ip -batch"], 1)
    race(report, options, spaces, MILLION)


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
    sink.setsockopt(socket.SOL_SOCKET, packets.SO_TIMESTAMPNS, 1)
    sink.setsockopt(socket.SOL_SOCKET, packets.SO_RCVBUFFORCE, 32 << 20)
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
    return 1000 * max(bfd.gaps(times[1:]))


def outage(report, options):
    spaces = [two_ports() for _ in range(20)]
    before = host.kernel_bytes()
    for namespace in spaces:
        shorthand(namespace)
    report.figure("datapath", "Kernel memory for two ports and no route", "KiB",
                  {"kfe": (host.kernel_bytes() - before) / len(spaces) / 1024})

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
    times = {"kfe, 1 prefix": [outage_ms(lab) for _ in range(options.rounds)]}

    ipv4 = full_table(1000000, IPV4_LENGTHS, 32,
                      [n for n in range(11, 224) if n != 127], 8)
    ipv6 = full_table(200000, IPV6_LENGTHS, 128,
                      [0x200, 0x240, 0x260, 0x280, 0x2a0, 0x2c0], 12)
    before = host.kernel_bytes()
    load(lab.fe, ipv4, 20)
    load(lab.fe, ipv6, 6)
    report.figure("table", f"Kernel memory for {len(ipv4):,} IPv4 and "
                  f"{len(ipv6):,} IPv6 prefixes", "MiB",
                  {"kfe": (host.kernel_bytes() - before) / 2**20})
    times["kfe, a million"] = [outage_ms(lab) for _ in range(options.rounds)]
    report.figure("outage", "The outage on a silent cut", "ms",
                  {"the detection time": INTERVAL_MS * MULTIPLIER, **times},
                  "the detection time")
