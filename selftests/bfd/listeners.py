#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Unsolicited BFD and S-BFD, on the topologies of lib/net.py."""
import json
import socket
from resource import RUSAGE_SELF, getrusage
from statistics import median

from lib import bfd, host, net
from lib.bfd import (ADMIN_DOWN, DEMAND, DOWN, FINAL, INIT, POLL,
                     REFLECTOR_PORT, UP, Peer,
                     sign)
from lib.genl import Family
from lib.ktap import alone, equal, has, main, test, test_each, wait
from lib.routers import Bird

KEY = "auth meticulous-sha1 key-id 4 key secret"
SIGNED = 5, 4, b"secret"


def listener(namespace, kind):
    one, = json.loads(namespace.run(f"kfe -j bfd {kind} show"))
    return one


def discarded(namespace, reason, count=1):
    wait(lambda: namespace.discards().get(reason) == count, reason)


def invited(ours, theirs):
    """A peer whose unsolicited session is Up, and stays so in silence."""
    peer = Peer(theirs)
    ours.kfe("bfd unsolicited add dev eth0")
    peer.send()
    peer.say(state=UP, your=peer.expect(state=INIT).my)
    peer.expect(state=UP)
    return peer


@test
def unsolicited_with_bird():
    ours, theirs = net.link()
    stems = "192.0.2.", "2001:db8::", "fe80::"
    router = Bird(theirs, [(stem + "1", stem + "2") for stem in stems], 200, 9)
    ours.kfe("bfd unsolicited add dev eth0 tx 250ms multiplier 9")
    has(ours.wait_state("up"), owners=["unsolicited"], passive=True,
        tx_us=250_000)
    wait(lambda: router.states() == ["up"] * 3, "the router up")
    equal(listener(ours, "unsolicited")["sessions"], 3)

    ours.kfe("bfd add peer 192.0.2.2 multiplier 8")
    has(ours.session("peer 192.0.2.2"), owners=["static"], passive=False,
        state="up")
    theirs.cut()
    wait(lambda: len(ours.sessions()) == 1, "the sessions' end")
    equal(listener(ours, "unsolicited")["sessions"], 0)


@test
def unsolicited_is_off_by_default_and_guarded():
    ours, theirs = net.link()
    ours.ip("route add default via 192.0.2.2")
    theirs.ip(*(f"address add {address}/32 dev eth0" for address in
                ("192.0.2.3", "192.0.2.200", "203.0.113.1")))
    peer = Peer(theirs)

    def send_from(address, **fields):
        peer.out = theirs.socket(socket.AF_INET, socket.SOCK_DGRAM)
        peer.out.bind((address, 0))
        peer.send(**fields)

    ours.kfe("bfd unsolicited add dev lo")
    peer.send()
    discarded(ours, "no-session")
    ours.kfe("bfd unsolicited del dev lo", "bfd unsolicited add dev eth0 "
             "allow 192.0.2.0/25 allow 203.0.113.1 allow ::/0 limit 1")
    has(listener(ours, "unsolicited"), limit=1,
        allow=["192.0.2.0/25", "203.0.113.1/32", "::/0"])
    peer.send(ttl=254)
    discarded(ours, "bad-ttl")
    for count, address in enumerate(("192.0.2.200", "203.0.113.1"), 1):
        send_from(address)
        discarded(ours, "not-allowed", count)
    equal((ours.sessions(), peer.drain()), ([], []))

    send_from("192.0.2.2")
    mine = peer.expect(state=INIT).my
    send_from("192.0.2.3")
    discarded(ours, "over-limit")
    send_from("192.0.2.2", state=UP, your=mine)
    peer.expect(state=UP)
    ours.kfe("bfd unsolicited del dev eth0")
    peer.expect(state=ADMIN_DOWN)
    equal((ours.sessions(), ours.read("udp").count("\n")), ([], 1))


@test
def unsolicited_ends_when_it_goes_down():
    ours, theirs = net.link()
    peer = invited(ours, theirs)
    peer.send(state=ADMIN_DOWN)
    wait(lambda: not ours.sessions(), "the session's end")
    equal([one for one in peer.drain() if one.state != UP], [])
    assert peer.silent_for(1.2)


@test_each(an_id=["id 7", dict(id=7)], a_name=["name core", dict(name="core")],
           a_version=["version 0", dict(version=0)],
           a_key=[KEY, dict(auth="meticulous-sha1", state="down")])
def unsolicited_gives_way_to(words, want):
    ours, theirs = net.link()
    peer = invited(ours, theirs)
    ours.kfe("bfd add id 9 name taken peer 192.0.2.3")
    for clash in "id 9", "name taken":
        ours.refused(f"kfe bfd add peer 192.0.2.2 {clash}", 2, "exists")
    has(ours.session("peer 192.0.2.2"), state="up", owners=["unsolicited"])

    ours.kfe(f"bfd add peer 192.0.2.2 {words}")
    has(ours.session("peer 192.0.2.2"), owners=["static"], **want)
    peer.expect(state=ADMIN_DOWN)
    equal(listener(ours, "unsolicited")["sessions"], 0)


@test_each(ipv4=["192.0.2.1", "203.0.113.1"],
           ipv6=["2001:db8::1", "2001:db8:9::1"])
def unsolicited_needs_the_subnet_not_a_route(target, source):
    ours, theirs = net.link()
    ours.ip(f"route add {source} dev eth0")
    theirs.ip(f"address add {source} dev eth0" + " nodad" * (":" in source))
    ours.kfe("bfd unsolicited add dev eth0")
    peer = Peer(theirs, target)
    peer.out.bind((source, 0))
    peer.send()
    wait(lambda: ours.discards() or ours.sessions(), "a verdict")
    equal((ours.discards(), ours.sessions()), ({"not-allowed": 1}, []))

    # On an unnumbered interface, any source will do.
    ours.ip(f"address del {target}/{64 if ':' in target else 24} dev eth0",
            f"address add {target} dev eth0" + " nodad" * (":" in target),
            f"route replace {source} dev eth0")
    peer.send()
    peer.expect(state=INIT)


@test
def unsolicited_ends_when_its_source_is_no_longer_allowed():
    ours, theirs = net.link()
    invited(ours, theirs)
    ours.kfe("bfd unsolicited replace dev eth0 allow 192.0.2.0/30")
    has(ours.session(), state="up")
    ours.kfe("bfd unsolicited replace dev eth0 allow 192.0.2.128/25")
    equal((ours.sessions(), listener(ours, "unsolicited")["sessions"]), ([], 0))


@test
def deletions_wait_for_no_grace_period():
    """A namespace's end deletes all its objects, while others' ends wait."""
    family, count = Family(net.alone()), 60
    for n in range(1, count + 1):
        family.call("bfd-listener-new", discr=n, auth_type=1, key_id=1,
                    key=b"k")
        family.call("bfd-new", peer_ipv4="192.0.2.2", kind=3, target_discr=n)
    before = getrusage(RUSAGE_SELF).ru_nvcsw
    family.call("bfd-flush")
    for n in range(1, count + 1):
        family.call("bfd-listener-del", discr=n)
    sleeps = getrusage(RUSAGE_SELF).ru_nvcsw - before
    assert sleeps < count, sleeps


@test
def a_listener_goes_by_the_name_that_made_it():
    ours, _ = net.link()
    ours.ip("link property add dev eth0 altname uplink")
    ours.kfe("bfd unsolicited add dev uplink", "bfd unsolicited del dev uplink")
    equal(ours.run("kfe bfd unsolicited"), "")


@test
@alone
def listeners_go_with_the_module():
    ours, theirs = net.link()
    ours.kfe("bfd unsolicited add dev eth0", "bfd reflector add discr 1")
    theirs.kfe("bfd add peer 192.0.2.1",
               "bfd add peer 192.0.2.1 seamless discr 1 tx 10ms multiplier 200")
    theirs.wait_state("up")
    host.unload_module()
    equal(ours.read("udp").count("\n"), 1)


@test_each(ipv4=["192.0.2.1"], ipv6=["2001:db8::1"])
def reflector(target):
    ours, _, theirs = net.routed()
    peer = Peer(theirs, target, 50000)
    peer.out, peer.port = peer.sock, REFLECTOR_PORT
    peer.fields |= dict(your=77, flags=DEMAND, tx_us=12345, rx_us=0,
                        multiplier=6)
    ours.kfe("bfd reflector add discr 77 rx 20ms")
    peer.send()
    has(vars(peer.receive()), state=UP, flags=0, my=77, your=0x1234, ttl=254,
        tx_us=12345, rx_us=20_000, echo_us=0, multiplier=6, source=target,
        port=REFLECTOR_PORT)
    ours.kfe("bfd reflector replace discr 77 admin down")
    peer.send(flags=DEMAND | POLL)
    has(vars(peer.receive()), state=ADMIN_DOWN, flags=FINAL)

    peer.send(flags=0)
    discarded(ours, "wrong-role")
    peer.send(your=78)
    discarded(ours, "unknown-your-discr")
    twin = Peer(theirs, target, REFLECTOR_PORT)
    twin.out = twin.sock
    twin.send(your=77, flags=DEMAND)
    discarded(ours, "wrong-role", 2)
    ours.kfe("bfd reflector replace discr 77 allow 10.0.0.0/8")
    peer.send()
    discarded(ours, "not-allowed")
    equal((peer.drain(), listener(ours, "reflector")["packets"]), ([], 2))


@test
def a_reflector_lends_nobody_its_ttl():
    """Its answers have TTL 255, which single-hop and micro take on trust."""
    ours, theirs = net.link()
    ours.kfe("bfd reflector add discr 77")
    # From the very address that is asked, which only IPv6 lets in.
    for home, target, port in ((theirs, "192.0.2.1", bfd.PORT),
                               (theirs, "192.0.2.1", bfd.MICRO_PORT),
                               (ours, "2001:db8::1", 50000)):
        peer = Peer(home, target, port)
        peer.out, peer.port = peer.sock, REFLECTOR_PORT
        peer.send(your=77, flags=DEMAND)
    wait(lambda: sum(ours.discards().values()) +
         listener(ours, "reflector")["packets"] >= 3, "the verdicts")
    equal(ours.discards(), {"wrong-role": 2, "not-allowed": 1})


@test
def an_initiator_takes_no_port_of_bfd():
    ours, _ = net.link()
    for port in bfd.PORTS:
        ours.sysctl("ipv4/ip_local_port_range", f"{port} {port}")
        ours.refused("kfe bfd add peer 192.0.2.2 seamless discr 77", 2,
                     "Cannot open")
    ours.sysctl("ipv4/ip_local_port_range", "7784 7786")
    ours.kfe("bfd add peer 192.0.2.2 seamless discr 77")
    assert ours.session()["source_port"] != REFLECTOR_PORT


@test_each(ipv4=["192.0.2.1", "198.51.100.2"],
           ipv6=["2001:db8::1", "2001:db8:1::2"])
def initiator(local, remote):
    ours, _, theirs = net.routed()
    peer = Peer(theirs, local, REFLECTOR_PORT)
    peer.out = peer.sock
    ours.kfe(f"bfd add id 1 peer {remote} seamless discr 77 tx 100ms "
             "multiplier 9")
    first = peer.receive()
    has(vars(first), state=DOWN, flags=DEMAND, your=77, rx_us=0, echo_us=0)
    peer.port = first.port
    peer.fields |= dict(state=UP, my=77, your=first.my, multiplier=9,
                        rx_us=200_000)
    peer.send(flags=DEMAND)
    discarded(ours, "wrong-role")

    def gaps(count):
        """Answer each packet."""
        times = []
        for _ in range(count + 2):
            peer.send()
            times.append(peer.receive().time)
        return bfd.gaps(times[1:])

    peer.drain()
    paced = gaps(6)[1:]
    assert min(paced) >= 0.15 and median(paced) <= 0.2, paced
    has(ours.session(), state="up", detect_us=1_800_000)
    peer.expect(state=DOWN, diag=1, your=77)

    peer.send()
    peer.expect(state=UP)
    peer.fields["state"] = ADMIN_DOWN
    assert min(gaps(2)[1:]) >= 0.75
    has(ours.session(), state="down", reason="peer-admin-down")


@test
def unsolicited_authenticates():
    ours, theirs = net.link()
    peer = Peer(theirs)
    ours.kfe("bfd unsolicited add dev eth0")
    peer.send()
    peer.expect(state=INIT)
    ours.kfe(f"bfd unsolicited replace dev eth0 {KEY}",
             "bfd unsolicited replace dev eth0 limit 5")
    has(listener(ours, "unsolicited"), auth="meticulous-sha1", sessions=0)
    peer.send()
    peer.send(auth=(5, 4, b"wrong"))
    discarded(ours, "auth-digest")
    equal((ours.discards()["auth-missing"], ours.sessions()), (1, []))
    peer.drain()
    peer.say(auth=SIGNED)
    peer.say(state=UP, your=peer.expect(state=INIT, length=52).my)
    has(ours.wait_state("up"), auth="meticulous-sha1", key_id=4)


@test
def reflector_authenticates():
    """RFC 7880 11: any sequence number is taken, and given back."""
    ours, theirs = net.link()
    peer = Peer(theirs, port=50000)
    peer.out, peer.port = peer.sock, REFLECTOR_PORT
    peer.fields |= dict(your=77, flags=DEMAND)
    ours.kfe(f"bfd reflector add discr 77 {KEY}")
    for sequence in 9000, 5, 5:
        peer.send(auth=SIGNED, sequence=sequence)
        answer = peer.receive().raw
        equal(answer, sign(answer[:24], *SIGNED, sequence))
    peer.send()
    discarded(ours, "auth-missing")
    theirs.kfe(f"bfd add peer 192.0.2.1 seamless discr 77 multiplier 9 {KEY}")
    theirs.wait_state("up")


@test
def initiator_takes_only_its_own_sequence_numbers():
    ours, theirs = net.link()
    peer = Peer(theirs, port=REFLECTOR_PORT)
    peer.out = peer.sock
    ours.kfe(f"bfd add peer 192.0.2.2 seamless discr 77 multiplier 9 {KEY}")
    first = peer.receive()
    sequence = int.from_bytes(first.raw[28:32], "big")
    peer.port = first.port
    peer.fields |= dict(state=UP, my=77, your=first.my, auth=SIGNED)
    peer.send(sequence=sequence + 1000)
    discarded(ours, "auth-sequence")
    peer.send(sequence=sequence)
    peer.expect(state=UP)


@test
def mistakes():
    ours, _ = net.link()
    ours.kfe("bfd reflector add discr 1")
    for words, status, cause in (
            ("reflector add discr 1", 2, "exists"),
            ("reflector del discr 2", 2, "No such listener"),
            ("reflector add discr 2 vrf eth0", 2, "No such VRF"),
            ("reflector add discr 2 limit 3", 1, '"limit" is not one of'),
            ("unsolicited add dev eth9", 2, "No such interface"),
            ("unsolicited add", 1, '"dev" is required'),
            ("unsolicited add dev eth0 allow 10.0.0.1/8", 1, "beyond its"),
            ("unsolicited add dev eth0" + " allow ::1" * 17, 1, "at most 16"),
            ("add peer 192.0.2.2 seamless", 2, "discriminator"),
            ("add peer 192.0.2.2 discr 1", 2, "discriminator")):
        ours.refused(f"kfe bfd {words}", status, cause)
    equal(ours.run("kfe bfd unsolicited") + ours.run("kfe bfd reflector"),
          "discr 1 rx 300ms admin up packets 0 owner static\n")


main(host.require_module)
