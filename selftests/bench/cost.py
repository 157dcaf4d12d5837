#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What plain sessions cost: CPU for a packet beside BIRD, and kernel memory.

CPU is all the time that the machine was not idle, so it includes the stack and
interrupts. A packet counts once, for being both sent and received.
"""
import argparse
import os
import re
import time
from pathlib import Path
from statistics import median

from lib import host, ktap, net
from lib.routers import Bird, Kfe, both_ends

SESSIONS, INTERVAL_MS, MULTIPLIER = 100, 50, 3
MEMORY_SESSIONS = 20000
CONTENDERS = {"kfe": Kfe, "BIRD": Bird}


def sample(namespace):
    """The CPU seconds that have been busy, and the packets so far."""
    idle = float(Path("/proc/uptime").read_text().split()[1])
    now = time.monotonic()
    row, = re.findall(r"eth0:(.*)", namespace.read("dev"))
    return (os.cpu_count() * now - idle,
            int(row.split()[1]) + int(row.split()[9]))


def cpu_us(name, rounds):
    ours, routers = both_ends(CONTENDERS[name], SESSIONS, INTERVAL_MS,
                              MULTIPLIER)
    for router in routers:
        ktap.wait(lambda: router.states().count("up") > 0.9 * SESSIONS,
                  f"{name}'s sessions", 120)
    costs = []
    for _ in range(rounds):
        busy, packets = sample(ours)
        time.sleep(5)
        now_busy, now_packets = sample(ours)
        costs.append(1e6 * (now_busy - busy) / (now_packets - packets))
    for router in routers:
        router.stop()
    return costs


def session_bytes():
    """Multihop, for a neighbour entry is the stack's and not the session's."""
    ours, _ = net.link()
    ours.ip("route add 10.0.0.0/8 via 192.0.2.2")
    ours.kfe("bfd add peer 10.255.0.1 multihop")
    before = host.kernel_bytes()
    ours.kfe(*(f"bfd add peer 10.0.{n >> 8}.{n & 255} multihop tx 600s"
               for n in range(MEMORY_SESSIONS)))
    return (host.kernel_bytes() - before) / MEMORY_SESSIONS


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", action="append",
                        choices=[*CONTENDERS, "memory"])
    args = parser.parse_args()
    host.require_module()

    print(f"\nCPU for a packet, with {SESSIONS} sessions at {INTERVAL_MS} ms")
    results = {}
    for name in args.only or [*CONTENDERS, "memory"]:
        with ktap.scope():
            if name == "memory":
                print(f"Kernel memory for each of {MEMORY_SESSIONS} sessions: "
                      f"{session_bytes():.0f} bytes")
                continue
            costs = cpu_us(name, args.rounds)
        results[name] = median(costs)
        print(f"{name:6}{results[name]:6.0f} us ({min(costs):.0f} to "
              f"{max(costs):.0f})" + (f", {results[name] / results['kfe']:.1f}"
                                      " of kfe's" if "kfe" in results else ""),
              flush=True)


main()
