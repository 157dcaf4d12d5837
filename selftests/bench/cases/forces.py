# SPDX-License-Identifier: GPL-2.0
"""The ForCES daemons at size: many FEs, a large table, an idle agent."""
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


def idle_agent(report):
    _, agent = daemons.pair(net.alone())
    Client().call("get", "FEObject")
    mib = resident_mib(agent)
    report.figure("agent", "An idle agent", "MiB", {"kfe": mib})
    report.at_most("an idle agent's size in MiB", mib, IDLE_LIMIT_MIB)


def many_fes(report):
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
    report.figure("ce", f"A CE with {FES} FEs", "MiB",
                  {"kfe": resident_mib(ce)})
    report.figure("ce-asking", "Asking FEs", "ms",
                  {"one": 1000 * one_s, "all": 1000 * all_s}, "one")
    report.at_most(f"the count of FEs lost in {HOLD_S} s", len(lost), 0)


def large_table(report):
    """Either end drops the other after five heartbeats' silence."""
    client, other = daemons.with_toy(net.alone()), Client()
    client.sock.settimeout(300)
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
    report.figure("query", f"A query for {ROWS:,} rows", "s", {"kfe": seconds})
    # The last may still be on its way, and a fast machine may have needed none.
    if probes > 1:
        report.at_least("the count of heartbeats answered meanwhile", answers,
                        probes - 1)


def forces(report, _):
    daemons.require_sctp()
    for part in idle_agent, many_fes, large_table:
        with ktap.inner_scope():
            part(report)
