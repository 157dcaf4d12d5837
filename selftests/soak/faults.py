#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Some of bfd/faults, at the size at which they were reported."""
from lib import bfd, host, ktap, reports
from lib.ktap import main, test, test_each

ktap.TEST_LIMIT_S = 600 * ktap.PATIENCE


@test
def seventeen_thousand_sessions_fail_at_once():
    ends = reports.many_sessions(17000, "tx 10s rx 10s multiplier 20")
    reports.mass_failure_with_a_stopped_listener(*ends)


@test
def five_hundred_vrfs():
    reports.many_vrfs(500)


@test
def interface_made_again_twenty_times():
    reports.interface_made_again(20)


@test_each(ten_seconds=[10], two_minutes=[120])
def one_way_outages_of(seconds):
    reports.one_way_outages(seconds)


@test_each(usual=[3, 0.1], multiplier_one=[1, 0.09])
def jitter(multiplier, most_s):
    """The emulator may make a few packets late, but never one early."""
    _, peer = bfd.session(f"multiplier {multiplier}")
    gaps = sorted(peer.gaps(2000))
    assert gaps[0] >= 0.075 and gaps[1900] <= most_s, (gaps[0], gaps[1900])
    assert gaps[1900] - gaps[100] > (most_s - 0.075) / 2


main(host.require_module)
