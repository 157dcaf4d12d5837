# SPDX-License-Identifier: GPL-2.0
"""Do sessions stay Up on a loaded machine, and keep their pace?"""
import time

import wire
from contenders import Link, chosen
from lib import host, ktap
from report import progress

SESSIONS = 20
PACED, PACED_MS, PACED_S = 100, 50, 10
LOADS = {"mixed": "--cpu 16 --sock 4 --timer 4 --vm 2 --vm-bytes 25%",
         "fifo": "--cpu 4 --sched fifo --sched-prio 10"}


def endure(link, name, load, options):
    """A contender that flaps without load is measured all the same."""
    with ktap.inner_scope():
        link.start([name] * 2, SESSIONS, options.interval)
        wire.settle(link.ends, SESSIONS, options.interval)
        watch = wire.Watch(link.ends, SESSIONS)
        stress = link.ends[0].start(
            f"stress-ng {LOADS[load]} --timeout {options.seconds} "
            f"--temp-path {host.scratch()}")
        ktap.equal(stress.child.wait(options.seconds + 300), 0)
        watch.freeze()
    verdict = watch.verdict()
    progress(f"{name} under {load}: {verdict.flaps} flaps")
    return verdict


def stress(report, options):
    host.need("stress-ng", "chrt")
    link = Link()
    for load in options.load or LOADS:
        found = {name: endure(link, name, load, options)
                 for name in chosen(options)}
        under = f"at {options.interval:g} ms x 3 under the {load} load"
        for key, title, unit, read in (
                ("flaps", "Flaps", "flaps", lambda one: one.flaps),
                ("not-up", "Packets not Up", "packets", lambda one: one.not_up),
                ("gap", "The longest gap", "ms", lambda one: one.gaps[-1]),
                ("silence", "The longest silence", "ms",
                 lambda one: one.silence)):
            report.figure(f"stress-{load}-{key}", f"{title} {under}", unit,
                          {name: read(one) for name, one in found.items()})
        if "kfe" in found:
            report.at_most(f"the count of kfe's packets not Up {under}",
                           found["kfe"].not_up, 0)


def queue_drops(namespace):
    names, values = (line.split() for line in
                     namespace.read("snmp").splitlines() if line[:4] == "Udp:")
    return int(values[names.index("RcvbufErrors")])


def pacing(report, _):
    """kfe's batches, as they reach BIRD's socket."""
    link = Link()
    link.start(["kfe", "BIRD-fifo"], PACED, PACED_MS)
    assert wire.settle(link.ends, PACED, PACED_MS), "sessions not Up"
    drops = queue_drops(link.ends[1])
    watch = wire.Watch(link.ends[1:], PACED)
    time.sleep(PACED_S)
    watch.freeze()
    drops = queue_drops(link.ends[1]) - drops
    gaps = watch.verdict().gaps
    report.figure("pacing", f"The intervals of {PACED} sessions at {PACED_MS} "
                  "ms", "ms", {"kfe": gaps})
    report.figure("pacing-late", "Those that are too long", "%", {
        "kfe": 100 * sum(gap > PACED_MS for gap in gaps) / len(gaps)})
    report.at_least("the shortest interval", gaps[0], 0.75 * PACED_MS)
    report.at_most("the count of packets lost in BIRD's queue", drops, 0)
