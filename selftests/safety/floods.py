#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Floods take no session down, grow no memory, and fill no log."""
import contextlib
import random
import re
import resource
import socket
from pathlib import Path

from lib import bfd, daemons, datapath, forces, host, net, packets
from lib.datapath import CLASS, FAR, LEFT, lfb, link
from lib.genl import Family
from lib.ktap import alone, equal, has, main, test, wait

ROUNDS = 1500


@contextlib.contextmanager
def costing_nothing():
    """KASAN holds on to what is freed; there, kmemleak is the judge."""
    log, before = host.KernelLog(), host.kernel_bytes()
    yield
    grown = host.kernel_bytes() - before
    assert grown < 1 << 20 or Path("/sys/kernel/debug/kmemleak").exists(), grown
    assert "kfe" not in log.text(), log.text()


@test
@alone
def bad_bfd_packets():
    ours, theirs = net.link()
    key = "auth meticulous-sha1 key-id 1 key secret"
    for end, peer in (ours, 2), (theirs, 1):
        end.kfe(f"bfd add peer 192.0.2.{peer} multihop multiplier 5 {key}")
    ours.kfe(f"bfd unsolicited add dev eth0 {key}",
             f"bfd reflector add discr 7 {key}")
    discr = ours.wait_state("up")["discr"]
    theirs.wait_state("up")
    forger, rng = bfd.Peer(theirs), random.Random(1)
    wrong = dict(auth=(5, 1, b"guess"))
    kinds = [(bfd.MULTIHOP_PORT, forger.encode(your=discr)),
             (bfd.MULTIHOP_PORT, forger.encode(your=discr, **wrong)),
             (bfd.PORT, forger.encode(**wrong)),
             (bfd.REFLECTOR_PORT,
              forger.encode(your=7, flags=bfd.DEMAND, **wrong))]
    # This sets the TTL once; a call for each packet would slow the flood.
    forger.send()

    with costing_nothing():
        for _ in range(ROUNDS):
            for port, data in *kinds, (bfd.PORT, rng.randbytes(48)):
                forger.out.sendto(data, ("192.0.2.1", port))
    assert sum(ours.discards().values()) > 4 * ROUNDS, ours.discards()
    for end in ours, theirs:
        has(end.session()["stats"], ups=1, downs=0)


@test
@alone
def redirects_to_a_listener_that_has_stalled():
    net.bystanders()
    lab, port, out = datapath.Lab(), lfb(CLASS.phy, 10), lfb(CLASS.redirect_out)
    family, wire = Family(lab.fe), lab.wire(0)
    Family(lab.fe).join("packet")
    family.call("lfb-change", lfb=[port, out], link=[link(port, out)])
    family.call("lfb-global-set", redirect_rate=1000000)
    with costing_nothing():
        wire.send(*[packets.ip(LEFT, FAR, bytes(1400))] * 3 * ROUNDS)
    assert sum(lab.reasons("RedirectOut.1").values()) > 2 * ROUNDS


@test
@alone
def sctp_connections_that_never_set_up():
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    ours = net.bystanders()
    ce, _ = daemons.pair(ours)
    client, files = daemons.Client(), Path(f"/proc/{ce.pid}/fd")
    since = client.call("show")[0]["association"]["up_at_us"]
    usual = len(list(files.iterdir()))

    # Before the cookie, which never comes back, SCTP must keep nothing.
    raw = ours.socket(socket.AF_INET, socket.SOCK_RAW, socket.IPPROTO_SCTP)
    for port in range(1024, 1024 + ROUNDS):
        raw.sendto(forces.sctp_init(port), ("127.0.0.1", 0))
    equal(ours.read("sctp/assocs").count("\n"), 1 + 2 * 3)
    assert int(re.search(r"SctpInCtrlChunks\s+(\d+)",
                         ours.read("sctp/snmp"))[1]) > ROUNDS

    strangers = [forces.Fe(ours, 9, [forces.HIGH]) for _ in range(1100)]
    for stranger in strangers[-300:]:
        stranger.say(forces.QUERY)
    loud = forces.Fe(ours, 9, [forces.HIGH])
    loud.say(forces.SETUP, bytes(20000))
    with contextlib.suppress(ConnectionError):
        equal(loud.receive(), None)
    assert len(list(files.iterdir())) <= usual + 1024
    assert ce.output().count("dropped a") <= 200, ce.output()

    daemons.agent(ours, "--id 3")
    client.wait_fes(2, 3)
    equal(client.call("show")[0]["association"]["up_at_us"], since)
    wait(lambda: len(list(files.iterdir())) == usual + 3, "their end", 40)


main(daemons.require_sctp)
