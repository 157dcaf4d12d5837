# SPDX-License-Identifier: GPL-2.0
"""Replacing and deleting many next hops, of which half are groups."""
import time

from lib import net

FEW, MANY = 400, 4000


def steps(ours, count):
    """The seconds that each takes. All groups have one backup."""
    def write(verb, words=""):
        return "".join(f"nexthop {verb} id {n} dev n0 {words}\n"
                       f"nexthop {verb} id {n + 1} group {n} backup 1\n"
                       for n in range(2, count + 2, 2))

    ours.run("kfe -b -", write("add"))
    took = {}
    for step, text in (("replace", write("replace", "mtu 1400")),
                       ("delete", "".join(f"nexthop del id {n}\n" for n
                                          in range(count + 1, 1, -1)))):
        began = time.monotonic()
        ours.run("kfe -b -", text)
        took[step] = time.monotonic() - began
    return took


def nexthops(report, options):
    ours = net.alone()
    ours.ip("link add n0 type dummy")
    ours.kfe("port add dev n0", "nexthop add id 1 dev n0")
    rounds = [{count: steps(ours, count) for count in (FEW, MANY)}
              for _ in range(min(options.rounds, 3))]
    report.growth("nexthops", "next hops", rounds)
