#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Do sessions stay Up on a loaded machine? kfe beside BIRD and FRR.

Each contender runs both ends of its sessions, on the link of lib/net.py, and
is judged from a capture. Fails if kfe flaps. "All silent" is the longest time
without any packet, which shows a pause of the whole machine.
"""
import argparse
import os
import struct
import sys
import time

from lib import bfd, host, ktap
from lib.routers import Bird, Frr, Kfe, both_ends

SESSIONS, INTERVAL_MS, MULTIPLIER = 20, 10, 3
LOADS = {"mixed": "--cpu 16 --sock 4 --fork 4", "timer": "--timer 8",
         "fifo": "--cpu 4 --sched fifo --sched-prio 10"}
REAL_TIME = "chrt -f 50"
# Every packet is captured up to its state, so records have one size: the time,
# the IPv4 source and the second byte of BFD.
SNAP_LEN, PCAP_HEADER_LEN = 44, 24
RECORD = struct.Struct("=II8x26xI13xB")


# Not FRR at real-time priority: in emulation it starves the whole guest.
CONTENDERS = {"kfe": (Kfe, ""), "BIRD": (Bird, ""), "FRR": (Frr, ""),
              "BIRD-fifo": (Bird, REAL_TIME)}


def judge(file, began, ended):
    """A flap is a sender whose packets go from Up to anything else."""
    last = {}
    packets = not_up = flaps = gap = stall = heard = 0
    for seconds, micros, source, flags in \
            RECORD.iter_unpack(file.read_bytes()[PCAP_HEADER_LEN:]):
        when, up = seconds + micros / 1e6, flags >> 6 == bfd.UP
        then, was_up = last.get(source, (when, False))
        last[source] = when, up
        if began <= when <= ended:
            packets += 1
            not_up += not up
            flaps += was_up and not up
            if was_up and when - then > gap:
                gap = when - then
            if heard and when - heard > stall:
                stall = when - heard
        heard = when
    ktap.equal(len(last), 2 * SESSIONS)
    return dict(packets=packets, not_up=not_up, flaps=flaps, gap_ms=1000 * gap,
                stall_ms=1000 * stall)


def measure(name, load, seconds):
    router_type, prefix = CONTENDERS[name]
    ours, routers = both_ends(router_type, SESSIONS, INTERVAL_MS, MULTIPLIER,
                              prefix)
    # A contender that flaps without load is measured all the same.
    for router in routers:
        ktap.wait(lambda: router.states().count("up") > SESSIONS // 2,
                  f"{name}'s sessions", 120)
    time.sleep(3)
    # The buffer holds the whole run, however tcpdump is starved.
    capture = ours.capture("eth0", "udp port 3784",
                           f"-s {SNAP_LEN} -B 131072")
    began = time.time()
    host.Process(f"stress-ng {LOADS[load]} --timeout {seconds} "
                 f"--temp-path {host.scratch()}").child.wait(seconds + 300)
    ended = time.time()
    time.sleep(2)

    file = capture.stop()
    assert "\n0 packets dropped" in capture.process.output(), "capture lost"
    for router in routers:
        router.stop()
    return judge(file, began, ended)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--only", action="append", choices=CONTENDERS)
    parser.add_argument("--load", choices=LOADS, default="mixed")
    args = parser.parse_args()
    host.require_module()
    host.need("stress-ng", "chrt")

    print(f"Linux {os.uname().release}, {os.cpu_count()} CPUs: {SESSIONS} "
          f"sessions at {INTERVAL_MS} ms x {MULTIPLIER},\n"
          f"{args.seconds} s of stress-ng {LOADS[args.load]}\n\n"
          f"{'':10}{'flaps':>8}{'not Up':>9}{'packets':>9}{'of kfe':>8}"
          f"{'longest gap':>13}{'of kfe':>8}{'all silent':>12}", flush=True)
    results = {}
    for name in args.only or CONTENDERS:
        with ktap.scope():
            one = results[name] = measure(name, args.load, args.seconds)
        base = results.get("kfe")
        packets, gap = (f"{one[key] / base[key]:.2f}" if base else "-"
                        for key in ("packets", "gap_ms"))
        print(f"{name:10}{one['flaps']:8}{one['not_up']:9}{one['packets']:9}"
              f"{packets:>8}{one['gap_ms']:10.0f} ms{gap:>8}"
              f"{one['stall_ms']:9.0f} ms", flush=True)
    if results.get("kfe", {}).get("not_up"):
        sys.exit("kfe flapped")


main()
