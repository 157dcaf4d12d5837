# SPDX-License-Identifier: GPL-2.0
"""Network namespaces, and the link that most tests use:

    ours                                       theirs
    eth0 ------------------------------------- eth0
    192.0.2.1/24                               192.0.2.2/24
    2001:db8::1/64  fe80::1/64                 2001:db8::2/64  fe80::2/64
"""
import contextlib
import ctypes
import fcntl
import itertools
import json
import os
import re
import signal
import socket
import struct
from pathlib import Path

from . import host
from .ktap import defer, equal, evidence, settles, wait

CLONE_NEWNET = 0x40000000
MS_BIND, MS_REC, MS_SHARED, MNT_DETACH = 1 << 12, 1 << 14, 1 << 20, 2
libc = ctypes.CDLL(None, use_errno=True)
_serial = itertools.count()


def _call(name, *args):
    if getattr(libc, name)(*args):
        raise OSError(ctypes.get_errno(), name)


def _setns(file):
    _call("setns", file.fileno(), CLONE_NEWNET)


def _add_namespace(path):
    """As "ip netns add" does, for starting a program is slow in emulation."""
    if libc.mount(b"", bytes(path.parent), None, MS_SHARED | MS_REC, None):
        # The folder is no mount point yet, and ip makes it one.
        host.run(f"ip netns add {path.name}")
        return
    path.touch(exist_ok=False)
    with open("/proc/thread-self/ns/net") as old:
        _call("unshare", CLONE_NEWNET)
        try:
            _call("mount", old.name.encode(), bytes(path), None, MS_BIND, None)
        finally:
            _setns(old)


class Namespace:
    def __init__(self, container=False):
        """A container's belongs to a user namespace of its own."""
        self.name = f"kfe-{os.getpid()}-{next(_serial)}"
        self.path = Path("/run/netns", self.name)
        if container:
            owner = host.Process("unshare -Urn sh -c 'echo in; exec sleep inf'")
            owner.expect("in")
            host.run(f"ip netns attach {self.name} {owner.pid}")
            owner.kill()
        else:
            _add_namespace(self.path)
        defer(self.delete)
        with self.entered():
            Path("/proc/sys/net/ipv6/conf/default/addr_gen_mode") \
                .write_text("1")
            Path("/proc/sys/net/ipv6/conf/default/accept_dad").write_text("0")

    def delete(self):
        if self.path.exists():
            _call("umount2", bytes(self.path), MNT_DETACH)
            self.path.unlink()

    @contextlib.contextmanager
    def entered(self):
        with open("/proc/thread-self/ns/net") as old, self.path.open() as new:
            _setns(new)
            try:
                yield
            finally:
                _setns(old)

    def run(self, command, stdin=b""):
        with self.entered():
            return host.run(command, stdin)

    def attempt(self, command, stdin=b""):
        with self.entered():
            return host.attempt(command, stdin)

    def refused(self, command, status, cause, stdin=b""):
        with self.entered():
            host.refused(command, status, cause, stdin)

    def start(self, command):
        with self.entered():
            return host.Process(command)

    def socket(self, *args):
        with self.entered():
            sock = socket.socket(*args)
        defer(sock.close)
        return sock

    def tun(self, name, tap=False):
        """The descriptor of a new interface's far end."""
        tunsetiff, iff_no_pi = 0x400454ca, 0x1000
        host.attempt("modprobe tun")
        with self.entered():
            fd = os.open("/dev/net/tun", os.O_RDWR)
        defer(os.close, fd)
        fcntl.ioctl(fd, tunsetiff, struct.pack("16sH22x", name.encode(),
                                               iff_no_pi | (2 if tap else 1)))
        return fd

    def read(self, name):
        """A file of this namespace's /proc/net."""
        with self.entered():
            return Path("/proc/thread-self/net", name).read_text()

    def packets(self, dev):
        """How many it has received, and how many sent."""
        row = re.search(rf"\b{dev}:(.*)", self.read("dev"))[1].split()
        return int(row[1]), int(row[9])

    def ip(self, *commands):
        self.run("ip -batch -", "\n".join(commands) + "\n")

    def kfe(self, *commands):
        return self.run("kfe -b -", "\n".join(commands))

    def sessions(self, words=""):
        return json.loads(self.run(f"kfe -j -s -d bfd show {words}"))

    def session(self, words=""):
        session, = self.sessions(words)
        return session

    def ids(self, words=""):
        return [one["id"] for one in self.sessions(words)]

    def downs(self):
        return sum(one["stats"]["downs"] for one in self.sessions())

    def wait_state(self, state, words="", limit_s=20):
        """Until there are sessions and all are in this state; the first."""
        def reached():
            found = self.sessions(words)
            return {one["state"] for one in found} == {state} and found[0]
        return wait(reached, f"state {state}", limit_s)

    def discards(self):
        counters = json.loads(self.run("kfe -j bfd stats"))["discards"]
        return {name: count for name, count in counters.items() if count}

    def wait_discards(self, want):
        settles(self.discards, want)

    def monitor(self, options="-j", words=""):
        def listeners():
            rows = [line.split() for line in self.read("netlink").splitlines()]
            return sum(row[1] == "16" and row[3] != "00000000" for row in rows)

        before = listeners()
        process = self.start(f"kfe {options} monitor {words}")
        # It sleeps only once it has joined both of its groups.
        wait(lambda: listeners() > before and "poll" in
             Path(f"/proc/{process.pid}/wchan").read_text(), "the monitor")
        return process

    def overflow_listeners(self, words):
        """Change a session until a stopped listener has lost some of it."""
        def lost():
            self.kfe(*(f"bfd set {words} multiplier {5 + n % 2}"
                       for n in range(4000)))
            return any(line.split()[8] != "0"
                       for line in self.read("netlink").splitlines()[1:])
        wait(lost, "an overrun", 90)

    def sysctl(self, name, value):
        with self.entered():
            Path("/proc/sys/net", name).write_text(str(value))

    def forward(self, on=1):
        self.sysctl("ipv4/conf/all/forwarding", on)
        self.sysctl("ipv6/conf/all/forwarding", on)

    def wait_for(self, words="", **want):
        """Until the one session has these values."""
        evidence(lambda: str(self.sessions(words)))
        return wait(lambda: want.items() <= (one := self.session(words)).items()
                    and one, str(want))

    def cut(self, dev="eth0"):
        """Lose what leaves by dev, while its carrier stays up."""
        self.run(f"tc qdisc add dev {dev} root netem loss 100%")

    def mend(self, dev="eth0"):
        self.run(f"tc qdisc del dev {dev} root")

    def merge_udp(self, dev, feature="rx-udp-gro-forwarding"):
        """Have GRO merge what arrives within a tenth of a second."""
        host.need("ethtool", "nft")
        self.run(f"ethtool -K {dev} gro on {feature} on")
        host.run(["ip", "netns", "exec", self.name, "sh", "-c",
                  f"echo 100000000 >/sys/class/net/{dev}/gro_flush_timeout"])
        self.run("nft -f -", f"""table netdev gro {{
            set seen {{
                typeof udp dport . udp length; flags dynamic; counter
            }}
            chain in {{
                type filter hook ingress device {dev} priority 0;
                add @seen {{ udp dport . udp length }}
            }}
        }}""")
        evidence(lambda: self.run("nft list set netdev gro seen"))

    def merged(self, port, size):
        """How many packets to this port held more than size bytes."""
        return sum(int(count) for length, count in re.findall(
            rf"{port} \. (\d+) counter packets (\d+)",
            self.run("nft list set netdev gro seen")) if int(length) > 8 + size)

    def capture(self, dev, expression, options=""):
        return Capture(self, dev, expression, options)


class Capture:
    def __init__(self, namespace, dev, expression, options):
        host.need("tcpdump")
        self.file = host.scratch() / "capture.pcap"
        self.process = namespace.start(
            f"tcpdump -Z root -n -i {dev} {options or '--immediate-mode -U'} "
            f"-w {self.file} {expression}")
        self.process.expect("listening on", 60)

    def stop(self):
        self.process.stop(signal.SIGINT)
        return self.file


def addresses(host_number, dev="eth0"):
    return [f"address add 192.0.2.{host_number}/24 dev {dev}",
            f"address add 2001:db8::{host_number}/64 dev {dev} nodad",
            f"address add fe80::{host_number}/64 dev {dev} nodad",
            f"link set {dev} up", "link set lo up"]


def connect(ours, theirs):
    ours.ip(f"link add eth0 type veth peer name eth0 netns {theirs.name}",
            *addresses(1))
    theirs.ip(*addresses(2))


def link():
    ours, theirs = Namespace(), Namespace()
    connect(ours, theirs)
    return ours, theirs


def routed():
    """ours, a router, theirs. Theirs is 198.51.100.2 and 2001:db8:1::2."""
    ours, router = link()
    theirs = Namespace()
    router.forward()
    router.ip(f"link add eth1 type veth peer name eth0 netns {theirs.name}",
              "address add 198.51.100.1/24 dev eth1", "link set eth1 up",
              "address add 2001:db8:1::1/64 dev eth1",
              "address add fe80::1/64 dev eth1")
    theirs.ip("address add 198.51.100.2/24 dev eth0", "link set eth0 up",
              "address add 2001:db8:1::2/64 dev eth0", "link set lo up",
              "route add default via 198.51.100.1",
              "route add default via 2001:db8:1::1")
    ours.ip("route add default via 192.0.2.2",
            "route add default via 2001:db8::2")
    return ours, router, theirs


def alone():
    """A namespace with only its loopback."""
    namespace = Namespace()
    namespace.ip("link set lo up")
    return namespace


def link_with_sessions():
    """Sessions 1 (IPv4) and 2 (IPv6) are Up at both ends, at 200 ms x 5."""
    ours, theirs = link()
    for namespace, peer in (ours, 2), (theirs, 1):
        namespace.kfe(*(f"bfd add peer {address} dev eth0 tx 200ms rx 200ms "
                        "multiplier 5"
                        for address in (f"192.0.2.{peer}", f"fe80::{peer}")))
    ours.wait_state("up")
    theirs.wait_state("up")
    return ours, theirs


def bystanders():
    """Sessions that the rest of the test must not disturb; returns ours."""
    def check():
        equal([(one["state"], one["stats"]["downs"])
               for end in ends for one in end.sessions()[:2]], [("up", 0)] * 4)

    ends = link_with_sessions()
    defer(check)
    return ends[0]
