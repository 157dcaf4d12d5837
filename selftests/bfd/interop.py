#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Against BIRD and FRR, judged by tshark, on the link of lib/net.py.

Each test runs three sessions at once: IPv4, IPv6 and IPv6 link-local.
"""
from lib import host, net
from lib.bfd import AUTH_TYPES
from lib.ktap import equal, has, main, test, test_each, wait
from lib.routers import Bird, Frr

STEMS = "192.0.2.", "2001:db8::", "fe80::"


def start(router_type):
    ours, theirs = net.link()
    router = router_type(theirs, [(stem + "1", stem + "2") for stem in STEMS],
                         300, 5)
    ours.kfe(*(f"bfd add peer {stem}2 dev eth0 multiplier 5"
               for stem in STEMS))
    both_reach("up", ours, router)
    return ours, theirs, router


def both_reach(state, ours, router):
    ours.wait_state(state, limit_s=40)
    wait(lambda: router.states() == [state] * 3, f"the router {state}")


def settle(ours, **want):
    """Until the values hold, and have held for a few packets."""
    def reached():
        return all(want.items() <= one.items() and not one["polling"]
                   for one in ours.sessions())

    def received():
        return min(one["stats"]["rx_packets"] for one in ours.sessions())

    wait(reached, str(want))
    before = received()
    wait(lambda: received() >= before + 6, "more packets")


@test_each(bird=[Bird], frr=[Frr])
def life(router_type):
    ours, theirs, router = start(router_type)
    settle(ours, actual_tx_us=300_000, detect_us=1_500_000)
    monitor = ours.monitor()

    ours.kfe(*(f"bfd set id {n} tx 150ms rx 150ms multiplier 9"
               for n in (1, 2, 3)))
    router.set_timers(200, 6)
    settle(ours, actual_tx_us=200_000, detect_us=1_200_000)
    ours.kfe(*(f"bfd set id {n} tx 400ms rx 350ms" for n in (1, 2, 3)))
    settle(ours, actual_tx_us=400_000, detect_us=2_100_000)
    # Had the router timed out, it would have told us.
    equal({event["event"] for event in monitor.events()}, {"changed"})
    equal(router.states(), ["up"] * 3)

    theirs.cut()
    for number in 1, 2, 3:
        event = monitor.event(event="transition", id=number)
        has(event, state="down", diag="detection-time-expired")
        assert 2_100_000 <= event["detected_after_us"] < 4_200_000, event
    theirs.mend()
    both_reach("up", ours, router)

    ours.cut()
    wait(lambda: router.states() == ["down"] * 3, "the router down")
    ours.mend()
    both_reach("up", ours, router)


@test_each(**{kind.replace("-", "_"): [kind] for kind in AUTH_TYPES.values()})
def bird_authenticates_with(kind):
    """The shortest and the longest key, and a rollover between them."""
    ours, theirs = net.link()
    long = "k" * (20 if "sha1" in kind else 16)
    words = kind.replace("meticulous", "meticulous keyed").replace("-", " ")
    passwords = ['password "x" { id 1; };', f'password "{long}" {{ id 2; }};']
    router = Bird(theirs, [("192.0.2.1", "192.0.2.2")], 200, 9,
                  options=f"authentication {words}; {' '.join(passwords)}")
    ours.kfe(f"bfd add id 1 peer 192.0.2.2 tx 200ms rx 200ms multiplier 9 "
             f"auth {kind} key-id 1 key x",
             f"bfd key add id 1 key-id 2 key {long}")
    ours.wait_state("up")

    ours.kfe("bfd set id 1 key-id 2")
    router.options = f"authentication {words}; {passwords[1]}"
    router.set_timers(250, 9)
    ours.wait_for(detect_us=2_250_000)
    ours.kfe("bfd key del id 1 key-id 1", "bfd poll id 1")
    settle(ours, state="up", key_ids=[2])
    has(ours.session()["stats"], downs=0, rx_discards=0)
    equal(router.states(), ["up"])


@test_each(bird=[Bird, ""], frr=[Frr, "minimum-ttl 250"])
def multihop(router_type, options):
    ours, middle, theirs = net.routed()
    paths = [("192.0.2.1", "198.51.100.2"), ("2001:db8::1", "2001:db8:1::2")]
    router = router_type(theirs, paths, 300, 5, options=options, multihop=True)
    ours.kfe(*(f"bfd add peer {peer} multihop multiplier 5"
               for _, peer in paths))
    ours.wait_state("up", limit_s=40)
    wait(lambda: router.states() == ["up"] * 2, "the router up")
    middle.cut()
    has(ours.wait_state("down"), diag="detection-time-expired")


@test
def tshark_finds_nothing_wrong():
    host.need("tshark")
    ours, theirs = net.link()
    capture = ours.capture("eth0", "udp port 3784",
                           "-Q out --immediate-mode -U")
    ours.kfe(*(f"bfd add peer {stem}2 dev eth0 multiplier 5"
               for stem in STEMS))
    router = Bird(theirs, [(stem + "1", stem + "2") for stem in STEMS], 300, 5)
    both_reach("up", ours, router)
    settle(ours, actual_tx_us=300_000)
    ours.kfe(*(f"bfd set id {n} admin down" for n in (1, 2, 3)))
    wait(lambda: router.states() == ["down"] * 3, "the router down")

    fields = ("_ws.expert _ws.malformed udp.checksum.status bfd.version "
              "bfd.sta bfd.flags.p bfd.flags.f ipv6.src").split()
    rows = [dict(zip(fields, line.split("\t"))) for line in host.run(
        f"tshark -n -r {capture.stop()} -o udp.check_checksum:TRUE "
        f"-o ip.check_checksum:TRUE -T fields -e {' -e '.join(fields)}"
    ).splitlines()]

    def values(field):
        return {row[field] for row in rows}

    equal(values("_ws.expert") | values("_ws.malformed"), {""})
    equal(values("udp.checksum.status") | values("bfd.version"), {"1"})
    equal(values("ipv6.src"), {"", "2001:db8::1", "fe80::1"})
    assert values("bfd.sta") >= {"0x00", "0x01", "0x03"}, values("bfd.sta")
    equal({row["bfd.flags.p"] + row["bfd.flags.f"] for row in rows},
          {"00", "01", "10"})


main(host.require_module)
