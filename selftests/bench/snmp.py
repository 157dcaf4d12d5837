#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""How a walk grows with the sessions, and whether it disturbs them."""
import argparse
import time

from lib import daemons, host, ktap, reports
from lib.snmp import ACCESS, Station

# bfdSessState, bfdSessPerfCtrlPktInHC and the two maps; or all.
SOME = "1.2.1.11", "1.3.1.14", "1.4", "1.5"
ALL = ["1"]
FAST = 20


def walk_s(count, subtrees):
    """Returns the seconds, the values read and the flaps meanwhile."""
    ends = reports.many_sessions(count, "tx 60s rx 60s")
    for end in ends:
        end.kfe(*(f"bfd set id {n} tx 50ms rx 50ms"
                  for n in range(1, FAST + 1)))
    station = Station(ends[0], "")
    began, lines = time.monotonic(), 0
    for subtree in subtrees:
        walk = ends[0].start(f"snmpbulkwalk {ACCESS.format('monitor')} -Cr50 "
                             f"-On 127.0.0.1 .1.3.6.1.2.1.222.{subtree}")
        ktap.equal(walk.child.wait(), 0)
        lines += walk.output().count(" = ")
    took = time.monotonic() - began
    station.agent.stop()
    return took, lines, sum(map(reports.downs, ends))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--whole", action="store_true",
                        help="walk all 57 columns, not four")
    subtrees = ALL if parser.parse_args().whole else SOME
    host.require_module()
    daemons.programs = ktap.TOP / "build/bin"

    print(f"\nA walk by SNMPv3, with {FAST} of the sessions at 50 ms x 3")
    times = []
    for count in 1000, 10000:
        with ktap.scope():
            took, values, flaps = walk_s(count, subtrees)
        times.append(took)
        print(f"{count:6} sessions: {values} values in {took:.1f} s, "
              f"{took / times[0]:.1f} of the first; {flaps} flaps", flush=True)


main()
