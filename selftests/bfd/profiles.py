#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Profiles, on the link of lib/net.py."""
import json

from lib import bfd, host, net
from lib.ktap import alone, contains, equal, has, main, test


@test
def sessions_follow_their_profile():
    ours, peer = bfd.session()
    ours.kfe("bfd profile add fast tx 200ms multiplier 7 echo-rx off",
             "bfd set id 1 profile fast",
             "bfd add id 2 peer 192.0.2.3 profile fast multiplier 4 passive")
    has(vars(peer.answer_poll()), tx_us=200_000, multiplier=7, rx_us=100_000)
    ours.kfe("bfd profile set fast tx 150ms multiplier 8")
    has(vars(peer.answer_poll()), tx_us=150_000, multiplier=8, state=bfd.UP)
    has(ours.session("id 2"), tx_us=150_000, multiplier=4, profile="fast",
        overrides=["multiplier"])
    equal(ours.run("kfe bfd profile show fast"),
          "fast tx 150ms multiplier 8 echo-rx off sessions 2 owner static\n")

    ours.kfe("bfd set id 2 profile fast", "bfd set id 1 profile none",
             "bfd profile replace fast multiplier 9")
    first, second = ours.sessions()
    has(first, tx_us=150_000, multiplier=8, profile=None, state="up")
    has(second, tx_us=300_000, multiplier=9, passive=True, overrides=[])
    one, = json.loads(ours.run("kfe -j bfd profile"))
    has(one, name="fast", tx_us=None, multiplier=9, sessions=1)
    ours.refused("kfe bfd profile del fast", 2, "Sessions use")
    ours.kfe("bfd del id 2", "bfd profile del fast")
    equal(ours.run("kfe bfd profile"), "")


@test
def a_change_suits_all_sessions_or_none():
    ours, _ = net.link()
    ours.kfe("bfd profile add p", "bfd add peer 192.0.2.2 profile p",
             "bfd add peer 192.0.2.2 multihop profile p",
             "bfd profile add echoing echo 1s")
    monitor = ours.monitor()
    for words, status, cause in (
            ("profile set p tx 1s echo 1s", 2, "Echo does not work"),
            ("set id 2 profile echoing", 2, "Echo does not work"),
            ("set id 1 profile q", 2, "No such profile"),
            ("profile show q", 2, "No such profile"),
            ("profile add p", 2, "exists"),
            ("profile add none", 1, "is not"),
            ("profile set p auth none", 1, '"auth" is not one of')):
        ours.refused(f"kfe bfd {words}", status, cause)
    ours.kfe("bfd profile replace p", "bfd set id 1 profile p",
             "bfd profile set p admin down")
    has(monitor.event(), admin="down", tx_us=300_000, echo_us=0)
    ours.wait_state("admin-down")


@test
@alone
def a_profile_is_no_way_round_a_containers_allowance():
    host.need("unshare")
    done = host.attempt("unshare -Urn kfe -force -b -", """
        bfd profile add p
        bfd add peer 192.0.2.1 profile p
        bfd add peer 192.0.2.2 profile p
        bfd profile set p tx 2ms
        bfd show
        bfd flush""")
    contains(done.stderr, ":5: User namespaces")
    equal(done.stdout.count("tx 300ms"), 2)


main(host.require_module)
