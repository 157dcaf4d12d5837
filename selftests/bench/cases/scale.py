# SPDX-License-Identifier: GPL-2.0
"""Creating, dumping and deleting many sessions, beside some fast ones."""
import time

import wire
from contenders import Link
from lib import ktap

FEW, MANY, FAST, INTERVAL_MS = 5000, 50000, 20, 50


def steps(ours, count):
    """The seconds that each takes. The peers never answer."""
    ids = range(1000, 1000 + count)
    texts = {
        "create": "".join(f"bfd add id {n} peer 11.0.{n >> 8}.{n & 255} "
                          "multihop tx 600s\n" for n in ids),
        "dump": "bfd show\n",
        "delete": "".join(f"bfd del id {n}\n" for n in ids)}
    took = {}
    for step, text in texts.items():
        began = time.monotonic()
        output = ours.run("kfe -b -", text)
        took[step] = time.monotonic() - began
        if step == "dump":
            ktap.equal(output.count(" peer "), count + FAST)
    return took


def scale(report, options):
    link = Link()
    link.start(["kfe"] * 2, FAST, INTERVAL_MS)
    ours = link.ends[0]
    ours.ip("route add 11.0.0.0/8 via 192.0.2.2")
    assert wire.settle(link.ends, FAST, INTERVAL_MS), "sessions not Up"
    watch = wire.Watch(link.ends, FAST)
    rounds = [{count: steps(ours, count) for count in (FEW, MANY)}
              for _ in range(min(options.rounds, 3))]
    report.growth("scale", "sessions", rounds)
    report.at_most("the count of others' packets not Up",
                   watch.verdict().not_up, 0)
