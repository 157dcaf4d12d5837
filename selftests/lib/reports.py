# SPDX-License-Identifier: GPL-2.0
"""Faults met in other implementations, at any size, on the link of net.py."""
import signal
import time

from . import host, net
from .ktap import equal, has, wait

SLOW = "tx 200ms rx 200ms multiplier 9"


def many_sessions(count, settings):
    """Each end owns a whole prefix, so neighbour limits play no part."""
    ends = net.link()
    for namespace, own, other in zip(ends, (1, 2), (2, 1)):
        namespace.ip(f"route add local 10.{own}.0.0/16 dev lo",
                     f"route add 10.{other}.0.0/16 via 192.0.2.{other}")
        namespace.run("prlimit --nofile=1024 kfe -b -", "".join(
            f"bfd add peer 10.{other}.{n >> 8}.{n & 255} multihop local "
            f"10.{own}.{n >> 8}.{n & 255} {settings}\n" for n in range(count)))
    wait(lambda: ends[0].run("kfe bfd show").count("state up") == count,
         "all sessions", 120)
    ports = {line.split()[3] for line in ends[0].run("kfe -d bfd show")
             .splitlines() if "source-port" in line}
    equal(len(ports), min(count, 16384))
    return ends


def mass_failure_with_a_stopped_listener(ours, theirs):
    monitor = ours.monitor()
    monitor.child.send_signal(signal.SIGSTOP)
    theirs.kfe("bfd global admin down")
    wait(lambda: "state up" not in ours.run("kfe bfd show"), "failures", 100)
    ours.overflow_listeners("id 1")
    monitor.child.send_signal(signal.SIGCONT)
    monitor.expect('"overrun"', 90)


def many_vrfs(count):
    ours, _ = net.link_with_sessions()
    used = count // 2
    ours.ip(*(f"link add v{n} group 5 type vrf table {1000 + n}"
              for n in range(count)))
    ours.kfe(*(f"bfd add peer 192.0.2.2 vrf v{n}" for n in range(used)))
    equal(ours.read("udp").count("\n"), 2 + used)
    ours.ip("link del group 5")
    ours.kfe(*(f"bfd flush vrf v{n}" for n in range(used)))
    equal((ours.read("udp").count("\n"), ours.downs()), (2, 0))


def interface_made_again(times):
    ours, theirs = net.link()
    for namespace, peer in (ours, 2), (theirs, 1):
        namespace.kfe(f"bfd add peer 192.0.2.{peer} multiplier 5",
                      f"bfd add peer fe80::{peer} dev eth0 multiplier 5")
    for _ in range(times):
        ours.wait_state("up")
        ours.ip("link del eth0")
        has(ours.wait_state("down"), unreachable=True)
        net.connect(ours, theirs)
    has(ours.wait_state("up"), local="192.0.2.1", unreachable=False)


def one_way_outages(seconds):
    """Session 1 is active at our end, and session 2 passive."""
    ours, theirs = net.link_with_sessions()
    ours.kfe("bfd set id 2 passive")
    for end in ours, theirs:
        end.cut()
        wait(lambda: all(one["state"] != "up" for one in ours.sessions()),
             "the failure")
        time.sleep(seconds)
        end.mend()
        ours.wait_state("up")
        theirs.wait_state("up")


def hogs(count, seconds, priority):
    """Real-time tasks that never yield.

    They watch the clock themselves: on PREEMPT_RT they hold up any timer.
    """
    host.need("chrt")
    return [host.Process(f"chrt -f {priority} bash -c 'while ((SECONDS <= "
                         f"{seconds})); do :; done'") for _ in range(count)]
