# SPDX-License-Identifier: GPL-2.0
"""What kfe costs: CPU for a packet, memory for a session, and when unused."""
import time
from pathlib import Path

import wire
from contenders import Link, busy_s, chosen
from lib import host, ktap, net
from report import progress, ratio

from .datapath import linux_router, packet_rate

SESSIONS, INTERVAL_MS, SAMPLE_S = 100, 50, 3
MEMORY_SESSIONS = 20000
IDLE_S = 10


def cpu_us(link, name):
    """A packet counts once, for being both sent and received."""
    link.start([name] * 2, SESSIONS, INTERVAL_MS)
    if not wire.settle(link.ends, SESSIONS, INTERVAL_MS):
        progress(f"{name} does not hold {SESSIONS} sessions")
    # Closing the taps leaves work for the kernel.
    time.sleep(1)
    packets, busy = wire.packets(link.ends[0]), busy_s()
    time.sleep(SAMPLE_S)
    return 1e6 * (busy_s() - busy) / (wire.packets(link.ends[0]) - packets)


def cpu(report, options):
    link, costs = Link(), {name: [] for name in chosen(options)}
    for _ in range(options.rounds):
        for name, samples in costs.items():
            with ktap.inner_scope():
                samples.append(cpu_us(link, name))
    report.figure("cpu", f"CPU for a packet, {SESSIONS} sessions at "
                  f"{INTERVAL_MS} ms x 3", "us", costs, "kfe")
    birds = [name for name in costs if name.startswith("BIRD")]
    if birds and "kfe" in costs:
        report.at_least("the cheaper BIRD's cost over kfe's",
                        min(ratio(costs, name, "kfe") for name in birds), 5)


def memory(report, _):
    """Multihop, for a neighbour entry is the stack's and not the session's."""
    ours, _ = net.link()
    ours.ip("route add 10.0.0.0/8 via 192.0.2.2")
    ours.kfe("bfd add peer 10.255.0.1 multihop")
    before = host.kernel_bytes()
    ours.kfe(*(f"bfd add peer 10.0.{n >> 8}.{n & 255} multihop tx 600s"
               for n in range(MEMORY_SESSIONS)))
    each = (host.kernel_bytes() - before) / MEMORY_SESSIONS
    ours.kfe("bfd flush")
    report.figure("memory", "Kernel memory for each of "
                  f"{MEMORY_SESSIONS:,} sessions", "bytes", {"kfe": each})
    report.at_most("the memory of a session", each, 1024)


def idle(report, options):
    before = sum(host.worker_switches())
    time.sleep(IDLE_S)
    after = sum(host.worker_switches())
    timers = Path("/proc/timer_list").read_text().count("bfd_")
    report.at_most(f"the count of wake-ups in {IDLE_S} s and of armed timers",
                   after - before + timers, 0)

    router, rates = linux_router(1), {"no module": [], "kfe, unused": []}
    hooks = router.run("nft list hooks") + router.read("ptype")
    for _ in range(2 * options.rounds):
        rates["kfe, unused"].append(packet_rate(router, 1))
        host.unload_module()
        rates["no module"].append(packet_rate(router, 1))
        ktap.equal(router.run("nft list hooks") + router.read("ptype"), hooks)
        host.load_module()
    report.figure("idle", "Linux's forwarding", "kpps", rates, "no module")
