# SPDX-License-Identifier: GPL-2.0
"""kfe, BIRD and FRR, each able to run many sessions across one link."""
import os
import time
from pathlib import Path

from lib import ktap, net
from lib.routers import Bird, Frr

MULTIPLIER = 3


class Kfe:
    def __init__(self, namespace, paths, interval_ms, multiplier, prefix=""):
        ktap.defer(namespace.kfe, "bfd flush")
        namespace.kfe(*(f"bfd add peer {peer} local {local} dev eth0 "
                        f"tx {interval_ms}ms rx {interval_ms}ms "
                        f"multiplier {multiplier}" for peer, local in paths))


# Not FRR at real-time priority: in emulation it starves the whole guest.
CONTENDERS = {"kfe": (Kfe, ""), "BIRD": (Bird, ""),
              "BIRD-fifo": (Bird, "chrt -f 50"), "FRR": (Frr, "")}


def chosen(options):
    return options.only or list(CONTENDERS)


def busy_s():
    """All CPU time that was not idle, so with the stack and interrupts."""
    idle = float(Path("/proc/uptime").read_text().split()[1])
    return os.cpu_count() * time.monotonic() - idle


def address(session, end):
    return f"10.{session >> 8}.{session & 255}.{end}"


class Link:
    """Permanent neighbours, for the others are limited to 1,024 in all."""

    def __init__(self):
        self.ends, self.size = net.link(), 0
        for own, end in enumerate(self.ends, 1):
            end.ip(f"link set eth0 address 02:00:00:00:00:0{own}")

    def grow(self, count):
        for own, end in enumerate(self.ends, 1):
            end.ip(*(line for n in range(self.size, count) for line in (
                f"address add {address(n, own)}/24 dev eth0",
                f"neighbour add {address(n, 3 - own)} dev eth0 "
                f"lladdr 02:00:00:00:00:0{3 - own}")))
        self.size = max(self.size, count)

    def start(self, names, count, interval_ms):
        """A contender for each end. They stop when the scope ends."""
        self.grow(count)
        for own, (name, end) in enumerate(zip(names, self.ends), 1):
            router_type, prefix = CONTENDERS[name]
            paths = [(address(n, 3 - own), address(n, own))
                     for n in range(count)]
            router_type(end, paths, f"{interval_ms:g}", MULTIPLIER, prefix)
