#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The programs of version 0.1, with today's module and today's daemons."""
import contextlib
import json
import os

from lib import daemons, datapath, forces as f, net, release
from lib.ktap import (TOP, Skip, contains, equal, has, main, settles, test,
                      test_each)
from lib.snmp import FORCES, Station

OLD = TOP / "build/release"


@contextlib.contextmanager
def released(chosen=True):
    """The command and the daemons that start within it are the old ones."""
    today = daemons.programs, daemons.CLASSES, os.environ["PATH"]
    if chosen:
        daemons.programs = OLD / "build/bin"
        daemons.CLASSES = f"--xml-dir '{OLD}/xml'"
        os.environ["PATH"] = f"{daemons.programs}:{os.environ['PATH']}"
    try:
        yield
    finally:
        daemons.programs, daemons.CLASSES, os.environ["PATH"] = today


@test_each(**release.CHECKS)
def their_own_files(check):
    with released():
        check()


@test
def the_command_shows_todays_sessions():
    ours, theirs = net.link_with_sessions()
    today = ours.session("id 1")
    with released():
        has(ours.session("id 1"), **{key: today[key] for key in (
            "peer", "dev", "state", "discr", "tx_us", "owners")})
        contains(ours.run("kfe metrics"), "kfe_bfd_session_")
        equal(ours.run("kfe lfb get Ext-BFD/SessionCount"), "2\n")
        monitor = ours.monitor()
        theirs.kfe("bfd set id 1 admin down")
        monitor.event(event="transition", id=1, state="down")
        ours.refused("kfe bfd add peer 192.0.2.2 dev eth0", 2, "A session")
        ours.kfe("bfd flush")
    equal(ours.sessions(), [])


@test
def the_command_makes_a_router():
    with released():
        lab = datapath.router()
        lab.ping()
        contains(lab.fe.run("kfe -s lfb show"), "IPv4UcastLPM")
        routes = lab.fe.run("kfe route")
    equal(lab.fe.run("kfe route"), routes)


@test_each(old_ce=["ce"], old_agent=["agent"], old_clients=["clients"])
def forces(old):
    """The clients of the CE's socket are the command and kfe-snmp."""
    ours, _ = net.link()
    with released(old == "ce"):
        ce = daemons.controller(ours)
    with released(old == "agent"):
        agent = daemons.agent(ours)
    ce.expect("FE 2 at")
    client, events = daemons.Client(), daemons.watcher()

    with released(old == "clients"):
        station = Station(ours)
        ours.kfe("fe subscribe 2 Ext-BFD/SessionDeleted",
                 f"""fe set 2 {f.OLD_BFD}/1/1 '{{"Peer": "192.0.2.2"}}'""")
        has(json.loads(ours.run("kfe -j fe get 2 Ext-BFD/Sessions[1]")),
            Peer="192.0.2.2", State="down")
        ours.kfe("fe del 2 Ext-BFD/Sessions[1]")
    events.event(path="Ext-BFD/SessionDeleted[1]")
    settles(lambda: len(station.walk("forcesMib", FORCES)), 8)

    client.call("set", "FEObject/LFBSelectors[20]",
                value=dict(LFBClassID=f.OLD_FAILOVER, LFBInstanceID=1))
    equal(client.call("get", "Ext-Failover/Hops"), {})

    # The agent is upgraded, or only restarted, and the subscription holds.
    agent.stop()
    daemons.agent(ours)
    events.event(event="associated")
    client.call("set", "Ext-BFD/Sessions[2]", value=dict(Peer="192.0.2.2"))
    client.call("del", "Ext-BFD/Sessions[2]")
    events.event(path="Ext-BFD/SessionDeleted[2]")


def require():
    daemons.require_sctp()
    if not (OLD / "built").exists():
        raise Skip("version 0.1 is not built; 'make test TESTS=compat' builds "
                   "it, in a clone that has commit 7276231")


daemons.use_plain_build()
main(require)
