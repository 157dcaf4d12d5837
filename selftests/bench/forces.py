#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The ForCES daemons at size: many FEs, a large table, an idle agent."""
import argparse
import re
import time
from pathlib import Path

from lib import daemons, ktap, net
from lib.daemons import Client

FES, HOLD_S = 200, 30
ROWS, HEARTBEAT_MS = 100000, 200
IDLE_LIMIT_MIB = 10


def resident_mib(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1024


def timed(function, *args, **options):
    began = time.monotonic()
    return function(*args, **options), time.monotonic() - began


def idle_agent():
    _, agent = daemons.pair(net.alone())
    Client().call("get", "FEObject")
    mib = resident_mib(agent)
    print(f"An idle agent is resident in {mib:.1f} MiB")
    assert mib < IDLE_LIMIT_MIB


def many_fes():
    ours = net.alone()
    ce = daemons.controller(ours)
    client, events = Client(), daemons.watcher()
    for number in range(1, FES + 1):
        daemons.agent(ours, f"--id {number}")
        events.event(event="associated", fe=number)
    time.sleep(HOLD_S)
    _, one_s = timed(client.call, "get", "FEPO/FEID", 1)
    ids, all_s = timed(client.call, "get", "FEPO/FEID", "all")
    ktap.equal([one["value"] for one in ids.values()], list(range(1, FES + 1)))
    lost = re.findall("lost FE.*", ce.output())
    print(f"One CE holds {len(ids)} FEs for {HOLD_S} s in "
          f"{resident_mib(ce):.1f} MiB and loses {len(lost)}; asking all takes "
          f"{1000 * all_s:.0f} ms, {all_s / one_s:.0f} times as long as one")
    ktap.equal(lost, [])


def large_table():
    """Either end drops the other after five heartbeats' silence."""
    ours = net.alone()
    option = f"--xml-dir {daemons.class_directory()}"
    daemons.pair(ours, option, f"--id 2 {option}")
    client, other = Client(), Client()
    client.sock.settimeout(300)
    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=70000))
    for first in range(0, ROWS, 1000):
        reply = client.ask(op="batch", fe=2, requests=[
            dict(op="set", path=f"Toy/Pairs[{n}]", value=dict(A=n, B=n))
            for n in range(first, first + 1000)])
        assert reply["ok"], reply["error"]
    client.call("set", "FEPO/CEHDI", value=5 * HEARTBEAT_MS)

    before = other.call("show")[0]["stats"]
    rows, seconds = timed(client.call, "get", "Toy/Pairs")
    ktap.equal(len(rows), ROWS)
    after = other.call("show")[0]["stats"]
    probes, answers = (after[key] - before[key]
                       for key in ("probes", "heartbeats"))
    print(f"{ROWS} rows come in {seconds:.1f} s; of {probes} heartbeats at "
          f"{HEARTBEAT_MS} ms meanwhile, {answers} are answered")
    # The last may still be on its way.
    assert answers >= probes - 1


def main():
    cases = {one.__name__: one for one in (idle_agent, many_fes, large_table)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=cases)
    args = parser.parse_args()
    daemons.programs = ktap.TOP / "build/bin"
    daemons.require_sctp()
    print()
    for name in args.only or cases:
        with ktap.scope():
            cases[name]()


main()
