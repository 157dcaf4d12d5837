# SPDX-License-Identifier: GPL-2.0
"""How many sessions a machine holds, and what happens beyond that."""
import os
import re
import time

import wire
from contenders import MULTIPLIER, Link, address, chosen
from lib import host, ktap
from report import progress

INTERVAL_MS, SAMPLED, TRIAL_S = 50, 8, 3
# Each about a quarter more than the last.
STEPS = [scale * step for scale in (1, 10, 100) for step in
         (50, 65, 80, 100, 125, 160, 200, 250, 320, 400)] + [50000]


def holds(link, name, count, seconds):
    """No flap; nor a gap that only a peer on the same machine would forgive."""
    with ktap.inner_scope():
        link.start([name] * 2, count, INTERVAL_MS)
        if not wire.settle(link.ends, count, INTERVAL_MS, 10):
            progress(f"{name}: {count} sessions do not settle")
            return False
        watch = wire.Watch(link.ends, SAMPLED)
        time.sleep(seconds)
        watch.freeze()
    verdict = watch.verdict()
    progress(f"{name}: {count} sessions for {seconds} s: {verdict.not_up} "
             f"packets not Up, longest gap {verdict.gaps[-1]:.0f} ms")
    return not verdict.not_up and verdict.gaps[-1] < MULTIPLIER * INTERVAL_MS


def most_held(link, name, seconds):
    """Climb by short trials, then come down until a whole run passes."""
    step = 0
    for stride in 4, 2, 1:
        while step + stride < len(STEPS) and \
                holds(link, name, STEPS[step + stride], TRIAL_S):
            step += stride
            if stride < 4:
                break
    return next((count for count in STEPS[step::-1]
                 if holds(link, name, count, seconds)), 0)


def hold(report, options):
    held = {}
    for name in chosen(options):
        with ktap.inner_scope():
            held[name] = most_held(Link(), name, options.seconds)
    report.figure("hold", f"Sessions held at {INTERVAL_MS} ms x 3 for "
                  f"{options.seconds} s", "sessions", held, "BIRD")
    birds = max(held.get("BIRD", 0), held.get("BIRD-fifo", 0))
    if birds and "kfe" in held:
        report.at_least("kfe's sessions over the better BIRD's",
                        held["kfe"] / birds, 5)


def swamp(link):
    """Ask each CPU for half a million packets a second, all at once."""
    count = 250 * os.cpu_count()
    link.grow(count)
    for own, end in enumerate(link.ends, 1):
        ktap.defer(end.kfe, "bfd flush")
        end.kfe("bfd profile add all tx 1s rx 1s multiplier 255",
                *(f"bfd add peer {address(n, 3 - own)} dev eth0 profile all"
                  for n in range(count)))
    link.ends[0].wait_state("up", limit_s=60)
    for end in link.ends:
        end.kfe("bfd profile set all tx 1ms rx 1ms")
    return count


def rate_kpps(link):
    before, began = wire.packets(link.ends[0]), time.monotonic()
    time.sleep(2)
    return ((wire.packets(link.ends[0]) - before) /
            (time.monotonic() - began) / 1000)


def spread(report, options):
    """On a veth, a packet is received by the CPU that sends it."""
    link = Link()
    places = {pid: os.sched_getaffinity(pid) for pid in host.workers()}
    if len(places) < 2:
        raise ktap.Skip("the engine has one CPU")
    for pid, cpus in places.items():
        ktap.defer(os.sched_setaffinity, pid, cpus)
    cpus = [min(one) for one in places.values()]
    swamp(link)
    rates = {"kfe, one CPU": [], "kfe, two CPUs": []}
    for _ in range(options.rounds):
        for count, samples in enumerate(rates.values(), 1):
            for n, pid in enumerate(places):
                os.sched_setaffinity(pid, {cpus[n % count]})
            samples.append(rate_kpps(link))
    report.figure("spread", "The most that the engine sends and receives",
                  "kpps", rates, "kfe, one CPU")


def reach(link):
    """The slowest of some pings, and the time that a command takes, in ms."""
    text = link.ends[1].run("ping -q -c 20 -i 0.1 -w 60 192.0.2.1")
    ktap.contains(text, " 20 received")
    began = time.monotonic()
    host.run("kfe bfd global")
    return (float(re.search(r"= [\d.]+/[\d.]+/([\d.]+)", text)[1]),
            1000 * (time.monotonic() - began))


def overload(report, options):
    link, log = Link(), host.KernelLog()
    times = {"at rest": [reach(link) for _ in range(options.rounds)]}
    count = swamp(link)
    times["overloaded"] = [reach(link) for _ in range(options.rounds)]
    report.figure("overload", f"Packets of {count} sessions at 1 ms", "kpps",
                  {"asked for": 2 * count, "kfe": rate_kpps(link)})
    for column, title in enumerate(("The slowest of 20 pings", "A command")):
        report.figure(f"overload-{column + 1}", title, "ms",
                      {name: [one[column] for one in samples]
                       for name, samples in times.items()}, "at rest")
    report.at_least("the count of warnings in the kernel's log",
                    log.text().count("overloaded"), 1)
