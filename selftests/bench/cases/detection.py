# SPDX-License-Identifier: GPL-2.0
"""How long after the Detection Time a contender says Down."""
import time

import wire
from contenders import MULTIPLIER, Link, chosen
from lib import ktap

SESSIONS, INTERVAL_MS, CUTS = 20, 50, 3
RULES = "table netdev cut { chain out { type filter hook egress device eth0 " \
    "priority 0; udp dport 3784 drop; }; }"


def cut_once(link):
    """The lateness in ms of each session, from the last packet that came."""
    ours, theirs = link.ends
    assert wire.settle(link.ends, SESSIONS, INTERVAL_MS), "sessions not Up"
    tap = wire.Tap(ours, both_ways=True)
    time.sleep(2 * INTERVAL_MS / 1000)
    theirs.run("nft -f -", RULES)
    time.sleep(3 * MULTIPLIER * INTERVAL_MS / 1000)
    heard, late = {}, {}
    for packet in tap.close():
        if not packet.outgoing:
            heard[packet.source] = packet.time
        elif not packet.up and packet.destination not in late:
            late[packet.destination] = 1000 * (
                packet.time - heard[packet.destination]
            ) - MULTIPLIER * INTERVAL_MS
    theirs.run("nft delete table netdev cut")
    ktap.equal(len(late), SESSIONS)
    return list(late.values())


def detection(report, options):
    """The far end is kfe for all."""
    link, late = Link(), {name: [] for name in chosen(options)}
    for _ in range(options.rounds):
        for name, samples in late.items():
            with ktap.inner_scope():
                link.start([name, "kfe"], SESSIONS, INTERVAL_MS)
                for _ in range(CUTS):
                    samples += cut_once(link)
    report.figure("detection", f"Lateness of detection at {INTERVAL_MS} ms x 3",
                  "ms", late)
    worst = {name: wire.percentile(one, 0.99) for name, one in late.items()}
    report.figure("detection-99", "Its 99th percentile", "ms", worst, "kfe")
    if "kfe" in late:
        report.at_least("kfe's least lateness", min(late["kfe"]), 0)
        for name in worst:
            if name.startswith("BIRD"):
                report.at_most(f"kfe's 99th percentile over {name}'s",
                               worst["kfe"] / worst[name], 1)
