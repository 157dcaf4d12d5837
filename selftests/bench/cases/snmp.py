# SPDX-License-Identifier: GPL-2.0
"""How a walk grows with the sessions, and whether it disturbs them."""
import time

from lib import ktap, reports
from lib.snmp import Station, access

# bfdSessState, bfdSessPerfCtrlPktInHC and the two maps; or all.
SOME = "1.2.1.11", "1.3.1.14", "1.4", "1.5"
ALL = ["1"]
FAST = 20


def walk_s(count, subtrees):
    """Returns the seconds, and the flaps meanwhile."""
    ends = reports.many_sessions(count, "tx 60s rx 60s")
    for end in ends:
        end.kfe(*(f"bfd set id {n} tx 50ms rx 50ms"
                  for n in range(1, FAST + 1)))
    station = Station(ends[0], "")
    began, lines = time.monotonic(), 0
    for subtree in subtrees:
        walk = ends[0].start(f"snmpbulkwalk {access('monitor')} -Cr50 "
                             f"-On 127.0.0.1 .1.3.6.1.2.1.222.{subtree}")
        ktap.equal(walk.child.wait(), 0)
        lines += walk.output().count(" = ")
    took = time.monotonic() - began
    station.agent.stop()
    assert lines >= len(subtrees) * count
    return took, sum(end.downs() for end in ends)


def snmp(report, options):
    times, flaps = {}, 0
    for count in 1000, 10000:
        with ktap.inner_scope():
            times[f"kfe, {count:,}"], downs = walk_s(
                count, ALL if options.whole else SOME)
        flaps += downs
    report.figure("snmp", "A walk of the sessions", "s", times, "kfe, 1,000")
    report.at_most("its growth", times["kfe, 10,000"] / times["kfe, 1,000"], 12)
    report.at_most("the count of flaps", flaps, 0)
