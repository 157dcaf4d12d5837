#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Everything at once, beside sessions that have nothing to do with it."""
import contextlib
import itertools
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from lib import bfd, daemons, datapath, host, net, packets
from lib.datapath import CLASS, FAR, LEFT, TABLE, lfb
from lib.genl import Family
from lib.ktap import Skip, alone, defer, equal, has, main, test, wait

CHANGES = """
    bfd add id 1 peer 10.0.1.2 dev eth1 tx 20ms rx 20ms echo 20ms
    bfd add id 2 peer 2001:db8:2::2 vrf red auth keyed-sha1 key-id 1 key k
    bfd unsolicited add dev eth0
    bfd reflector add discr 7 vrf red
    port add dev eth0
    port add dev eth1
    nexthop add id 3 via 10.0.1.2 dev eth1 bfd 1
    route add 10.9.0.0/24 nexthop 3
    bfd set id 1 auth simple key-id 1 key k
    route del 10.9.0.0/24
    nexthop del id 3
    port del dev eth1
    bfd unsolicited del dev eth0
    bfd reflector del discr 7
    bfd flush"""


def disturbances(lab):
    """Each is one turn of a thread. Any request may well be refused."""
    wire = lab.wire(0)
    hello = packets.ip(LEFT, "10.0.0.1", ttl=255, payload=packets.udp(
        bfd.encode(multiplier=1, tx_us=1000, rx_us=1000), 50000, bfd.PORT))

    def changes():
        lab.fe.attempt("kfe -force -b -", CHANGES * 3)

    def dumps():
        # The family comes and goes with the module.
        with lab.fe.entered(), contextlib.suppress(IndexError):
            family = Family()
            with family.sock:
                for op in "bfd-get", "bfd-listener-get", "lfb-get":
                    family.attempt(op, dump=True)
                # This one is left unfinished.
                family.begin("lfb-row-get", dump=True,
                             **lfb(CLASS.ipv4_lpm, table=TABLE.prefix))
        time.sleep(0.02)

    def traffic():
        wire.send(hello, *[packets.ip(LEFT, FAR)] * 10)
        time.sleep(0.02)

    def links():
        lab.fe.attempt("ip -force -batch -", "\n".join([
            "link add red up type vrf table 7", "link set eth2 master red",
            "link del eth1", *lab.cable(1), "link del red", ""]))

    def namespaces():
        script = """for n in 0 1; do ip link add eth$n up type dummy; done
            ip address add 10.0.1.1/24 dev eth1; kfe -force -b -"""
        host.attempt(["unshare", "-n", "sh", "-c", script],
                     CHANGES.partition("route del")[0])

    return changes, dumps, traffic, links, namespaces


@contextlib.contextmanager
def storm(lab):
    """Yields a function that waits until each thread has had another turn."""
    def repeat(action):
        while not over.is_set():
            action()
            turns[action] += 1

    def another_turn():
        before = dict(turns)
        wait(lambda: all(turns[one] > before[one] for one in turns) or
             any(run.done() for run in runs), "a turn of each", 90)

    over, turns = threading.Event(), dict.fromkeys(disturbances(lab), 0)
    with ThreadPoolExecutor(len(turns)) as pool:
        runs = [pool.submit(repeat, action) for action in turns]
        try:
            yield another_turn
        finally:
            over.set()
    for run in runs:
        run.result()


@test
@alone
def changes_dumps_traffic_and_deletions():
    net.bystanders()
    lab = datapath.router()
    with storm(lab) as another_turn:
        for _ in range(4):
            another_turn()
    lab.fe.kfe("route add 10.9.0.0/20 nexthop 2")
    lab.ping(FAR)


@test
@alone
def the_same_while_the_module_comes_and_goes():
    lab = datapath.router()
    with storm(lab) as another_turn:
        for _ in range(3):
            host.unload_module()
            equal(host.workers() + host.workers("kfe-userns"), [])
            host.load_module()
            another_turn()
    net.link_with_sessions()


@test
@alone
def a_cpu_goes_offline():
    host.need_guest()
    switch = Path("/sys/devices/system/cpu/cpu1/online")
    if not switch.exists():
        raise Skip("there is one CPU")
    net.bystanders()
    # Those under 30 ms are spread over the threads.
    ours, theirs = net.link()
    for end, peer in (ours, 2), (theirs, 1):
        end.kfe(*(f"bfd add peer {prefix}{peer} dev eth0 tx 25ms rx 25ms "
                  "multiplier 60" for prefix in ("192.0.2.", "fe80::")))
    ours.wait_state("up")
    defer(switch.write_text, "1")
    for online in "0101":
        switch.write_text(online)
        theirs.cut()
        ours.wait_state("down")
        theirs.mend()
        ours.wait_state("up")
    equal([one["stats"]["downs"] for one in ours.sessions()], [4, 4])
    equal(sorted(itertools.chain(*map(os.sched_getaffinity, host.workers()))),
          sorted(os.sched_getaffinity(0)))


@test
@alone
def the_clock_steps_under_an_association():
    host.need_guest()
    daemons.pair(net.alone(), "--heartbeat 1s")
    client = daemons.Client()

    def probes():
        return client.call("show")[0]["stats"]["probes"]

    association = client.call("show")[0]["association"]
    for seconds in 86400, -2 * 86400, 86400:
        before = probes()
        host.step_clock(seconds)
        wait(lambda: probes() > before, "a heartbeat")
    has(client.call("show")[0]["association"], up_at_us=association["up_at_us"])


main(daemons.require_sctp)
