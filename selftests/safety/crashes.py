#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kill -9 at seeded random moments, beside sessions that must not notice."""
import contextlib
import itertools
import random
import threading
import time

from lib import daemons, forces, host, net
from lib.frr import Suite
from lib.ktap import contains, equal, main, test, test_each, wait
from lib.snmp import Station, new_row

ROUNDS = 4
rng = random.Random(1)


@contextlib.contextmanager
def killed_within(process, seconds):
    killer = threading.Timer(rng.uniform(0, seconds), process.kill)
    killer.start()
    try:
        yield killer
    finally:
        killer.join()


def pair_of(number):
    return [dict(op="set", fe=2, path=f"Ext-BFD/Sessions[{n}]",
                 value=dict(Peer=f"2001:db8::{n}", Multiplier=7))
            for n in (100 + 2 * number, 101 + 2 * number)]


@test_each(agent=(1,), ce=(0,))
def in_transactions(victim):
    """What was acknowledged is there, and the one in doubt can be repeated."""
    ours, numbers = net.bystanders(), itertools.count()
    ends = list(daemons.pair(ours))
    for _ in range(ROUNDS):
        client = daemons.Client()
        with killed_within(ends[victim], 0.5), \
                contextlib.suppress(OSError, ValueError):
            while client.ask(op="transaction", requests=pair_of(
                    number := next(numbers)))["ok"]:
                pass
        ends[victim] = daemons.agent(ours) if victim else \
            daemons.controller(ours, again=True)
        ends[0].expect("FE 2 at")

        rows = {one["id"]: one["multiplier"] for one in ours.sessions()[2:]}
        doubtful = [rows.pop(n + 2 * number, None) for n in (100, 101)]
        equal(rows, dict.fromkeys(range(100, 100 + 2 * number), 7))
        assert doubtful in ([7, 7], [None] * 2)
        daemons.Client().call("transaction", requests=pair_of(number))


@test
def before_the_commit():
    ours = net.bystanders()
    ce, agent = daemons.scripted(ours)
    equal(ce.config(forces.lfb(forces.BFD, forces.SET, forces.path(
        [1, 9], forces.sparse({1: bytes([192, 0, 2, 9])}))), flags=forces.SOT),
        ["SUCCESS"])
    agent.kill()
    equal([one["id"] for one in ours.sessions()], [1, 2])


@test
def kfe_snmp_while_it_stores_rows():
    ours, indexes, stored = net.bystanders(), itertools.count(10), set()
    station = Station(ours)
    for _ in range(ROUNDS):
        with killed_within(station.agent, 3) as killer:
            while killer.is_alive():
                index = next(indexes)
                if not station.attempt_set(new_row(
                        index, index, StorageType="nonVolatile"),
                        "BFD-STD-MIB").returncode:
                    stored.add(index)
        # As after a reboot, and after a kill in the middle of a write.
        ours.kfe("bfd flush owner snmp")
        station.state.with_suffix(".state.new").write_text("[state]\nform")
        station.start_agent()
        wait(lambda: stored <= {one["id"] for one in ours.sessions()}, "rows")
    assert stored
    contains(station.state.read_text(), "[end]")


@test
def kfe_frr_while_it_takes_over():
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 9")
    suite = Suite(ours)
    suite.offloaded_bfdd("bfd\n peer 192.0.2.2\n  detect-multiplier 9")

    def start():
        """As the user frr, which is the default."""
        return ours.start(f"{host.TOP}/build/bin/kfe-frr --bfdd "
                          f"{suite.dataplane}")

    helper = start()
    first = ours.wait_state("up", limit_s=60)
    for _ in range(ROUNDS):
        time.sleep(rng.uniform(0, 1))
        helper.kill()
        helper = start()
    wait(lambda: [one["status"] for one in suite.peers()] == ["up"], "FRR", 60)
    equal((ours.session()["discr"], theirs.session()["stats"]["downs"]),
          (first["discr"], 0))


main(daemons.require_sctp)
