#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The FE as a router, RFC 1812 and 4443, judged on the wire."""
from lib import datapath, host, packets as p
from lib.datapath import FAR, FAR6, LEFT, LEFT6, mac_of, router, transfer
from lib.ktap import contains, equal, has, main, test, wait
from lib.packets import ip, udp

# What follows packets that must not pass, so that we need not wait for nothing.
MARKER = udp(b"marker")


def wired():
    lab = router()
    lab.ping()
    return lab, lab.wire(0), lab.wire(1)


def quiet(namespace):
    """It no longer answers what the tests send it."""
    host.need("nft")
    namespace.run("nft -f -", "table inet t { chain c { type filter hook "
                  "prerouting priority 0; meta l4proto udp drop; }; }")


@test
def ping_traceroute_tcp_and_path_mtu():
    lab = router()
    datapath.crosses(lab, lambda: lab.fe.ip("link set eth1 mtu 1300"))


@test
def only_the_ttl_and_the_frame_change():
    _, left, right = wired()
    for source, target in (LEFT, FAR), (LEFT6, FAR6):
        left.send(ip(source, target, ttl=2) + b"padding")
        has(vars(right.receive()), source_mac=mac_of(1, 1),
            target_mac=mac_of(1, 2), packet=ip(source, target, ttl=1))


@test
def bad_packets_are_counted_and_dropped():
    lab, left, right = wired()
    good = ip(LEFT, FAR)
    left.send(good[:19], ip(LEFT, FAR, first=0x55), ip(LEFT, FAR, first=0x44),
              ip(LEFT, FAR, length=19), ip(LEFT, FAR, length=99),
              good[:10] + b"\0\1" + good[12:], ip("0.0.0.0", FAR),
              *(ip(source, FAR) for source in (
                  "127.0.0.1", "224.0.0.1", "255.255.255.255", "169.254.1.1")),
              ip(LEFT, "127.0.0.1"), ip(LEFT, "0.1.2.3"),
              ip(LEFT, "169.254.1.1"), kind=p.IPV4)
    left.send(good, to="ff:ff:ff:ff:ff:ff")
    left.send(good, to="02:00:00:00:09:09")
    left.send(ip(LEFT6, FAR6)[:39], ip(LEFT6, FAR6, length=99),
              ip(LEFT6, FAR6, first=0x40), ip("ff02::1", FAR6), ip("::1", FAR6),
              ip(LEFT6, "::"), ip("::", FAR6), ip(LEFT6, "fe80::9"),
              kind=p.IPV6)
    left.send(ip(LEFT, FAR, MARKER))
    equal(right.receive().payload, MARKER)
    equal(lab.reasons("IPv4Validator.1"), {
        "ipv4-short": 1, "not-ipv4": 1, "ipv4-header-length": 1,
        "ipv4-total-length": 2, "ipv4-checksum": 1, "ipv4-source": 3,
        "ipv4-destination": 2, "odd-source": 2, "odd-destination": 2})
    has(lab.reasons("IPv6Validator.1"), **{
        "ipv6-short": 2, "not-ipv6": 1, "ipv6-source": 2, "odd-source": 1,
        "ipv6-destination": 1, "odd-destination": 1})
    equal(lab.json("lfb get IPv4Validator/IPv4ValidatorStats"), dict(
        badHeaderPkts=8, badTotalLengthPkts=2, badTTLPkts=0, badChecksumPkts=1))
    equal(lab.json("lfb get EtherMACIn.10/MACInStats/NumPacketsDropped"), 1)


@test
def icmp_errors():
    lab, left, _ = wired()
    lab.fe.ip("link set eth1 mtu 1300")
    big = udp(bytes(1400))
    # Linux has no route to these senders.
    four, six = "198.51.100.7", "2001:db8:77::7"
    for packet, icmp, most in (
            (ip(four, FAR, ttl=1), (11, 0, 0), 548),
            (ip(four, FAR, ttl=0), (11, 0, 0), 548),
            (ip(four, "10.8.0.1"), (3, 0, 0), 548),
            (ip(four, FAR, options=b"\x07\x09\0\0"), (12, 0, 20 << 24), 548),
            (ip(six, FAR6, ttl=1), (3, 0, 0), 1232),
            (ip(six, "2001:db8:8::1", big), (1, 0, 0), 1232),
            (ip("fe80::2", FAR6), (1, 2, 0), 1232)):
        left.send(packet)
        got, sent = left.receive(), p.parse(p.frame("00" * 6, "00" * 6, packet))
        has(vars(got), icmp=icmp, quoted=packet[:most], target=sent.source,
            source={four: "10.0.0.1", six: "2001:db8::1"}
            .get(sent.source, "fe80::1"))
    for source, target, icmp in ((four, FAR, (3, 4, 1300)),
                                 (six, FAR6, (2, 0, 1300))):
        left.send(ip(source, target, big, fragment=p.DF))
        equal(left.receive().icmp, icmp)

    # None about an error, a later fragment or a frame for all.
    left.send(ip(four, FAR, b"\3" + bytes(27), 1, p.ICMP),
              ip(six, FAR6, b"\1" + bytes(47), 1, p.ICMPV6),
              ip(four, FAR, ttl=1, fragment=1))
    left.send(ip(four, FAR, ttl=1), to="ff:ff:ff:ff:ff:ff")
    left.send(ip(four, FAR, MARKER, 1))
    equal(left.receive().quoted[20:], MARKER)


@test
def fragments():
    lab, left, right = wired()
    quiet(lab.right)
    payload = udp(bytes(range(250)) * 4)
    alert, record = b"\x94\4\0\0", b"\7\3\4\1"
    for narrow in (lambda: lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 "
                                      "dev eth1 mtu 500"),
                   lambda: (lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 "
                                       "dev eth1"),
                            lab.fe.ip("link set eth1 mtu 500"))):
        narrow()
        left.send(ip(LEFT, FAR, payload, options=alert + record,
                     fragment=p.MF | 10))
        parts = [right.receive() for _ in range(3)]
        equal([(one.fragment, one.options, one.ttl) for one in parts],
              [(p.MF | 10, alert + record, 63),
               *((p.MF | at, alert + b"\1" * 4, 63) for at in (69, 128))])
        equal(b"".join(one.payload for one in parts), payload)
    # Segments whose checksums are yet to be made.
    lab.left.sysctl("ipv4/ip_no_pmtu_disc", 1)
    transfer(lab.left, lab.right, FAR)
    assert lab.reasons("EtherPHYCop.11")["too-big"] > 1


@test
def many_fragments():
    lab, left, right = wired()
    quiet(lab.right)
    payload = udp(bytes(range(200)) * 7)
    lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 dev eth1 mtu 68")
    left.send(ip(LEFT, FAR, payload))
    equal(b"".join(right.receive().payload for _ in range(30)), payload)


@test
def options():
    _, left, right = wired()
    ours = p.packed("10.0.0.1")
    left.send(ip(LEFT, FAR, options=b"\7\x0b\4" + bytes(9)))
    equal(right.receive().options, b"\7\x0b\x08" + ours + bytes(5))
    left.send(ip(LEFT, FAR, options=b"\x44\x0c\5\1" + bytes(8)))
    stamped = right.receive().options
    equal(stamped[:8], b"\x44\x0c\x0d\1" + ours)
    left.send(ip(LEFT, FAR, options=stamped))
    equal(right.receive().options, b"\x44\x0c\x0d\x11" + stamped[4:])
    hop_by_hop = b"\x11\0\1\4" + bytes(4) + udp()
    left.send(ip(LEFT6, FAR6, hop_by_hop, protocol=0))
    equal(right.receive().payload, hop_by_hop)


@test
def offloaded_packets():
    host.need("ethtool")
    lab = router()
    # Segments and checksums are made after the FE, and then merged before it.
    for namespace, settings in ((lab.fe, "eth1 tx off"),
                                (lab.left, "eth0 tso off"),
                                (lab.fe, "eth0 gro on")):
        namespace.run(f"ethtool -K {settings}")
        for target in FAR, FAR6:
            transfer(lab.left, lab.right, target)


@test
def vlans():
    lab = router()
    for namespace, end in (lab.fe, 1), (lab.left, 2):
        namespace.ip("link add v7 link eth0 up type vlan id 7",
                     f"address add 10.7.0.{end}/24 dev v7")
    lab.left.ip("route add 10.9.0.0/16 via 10.7.0.1")
    lab.fe.kfe("port add dev v7", "nexthop add id 7 dev v7",
               "route add 10.7.0.0/24 nexthop 7")
    transfer(lab.left, lab.right, FAR)

    # The same by the tables of eth0, which keep the priority too.
    lab.fe.kfe("route del 10.7.0.0/24", "nexthop del id 7", "port del dev v7",
               "nexthop add id 7 dev eth0", "route add 10.7.0.0/24 nexthop 7")
    lab.set("EtherEncap/EncapTable[7]/VlanID", 7)
    lab.set("EtherClassifier/VlanInputTable[0]",
            dict(IncomingPortID=10, VlanID=7, LogicalPortID=1 << 31))
    transfer(lab.left, lab.right, FAR)
    left, right = lab.wire(0), lab.wire(1)
    left.send(ip("10.7.0.2", FAR, ttl=1), tci=7)
    while (error := left.receive()).protocol != p.ICMP:
        pass
    has(vars(error), tci=7, source="10.7.0.1")
    left.send(ip("10.7.0.2", FAR), tci=8)
    left.send(ip("10.7.0.2", FAR, MARKER), tci=5 << 13 | 7)
    while (got := right.receive()).protocol != p.UDP:
        pass
    has(vars(got), payload=MARKER, tci=5 << 13)


@test
def the_host_keeps_its_traffic():
    lab = router()
    lab.fe.kfe("route add default nexthop 1", "route add ::/0 nexthop 6")
    lab.fe.ip("address add 10.5.5.5/32 dev lo",
              "route add local 10.6.0.0/16 dev lo")
    for target in "10.0.0.1", "10.5.5.5", "10.6.1.1", "2001:db8:1::1":
        transfer(lab.left, lab.fe, target)
    # Each end's echoes come back too, where Linux would loop them.
    for namespace, peer in (lab.fe, 2), (lab.left, 1):
        namespace.forward()
        namespace.kfe(*(f"bfd add peer {address} dev eth0 tx 200ms rx 200ms "
                        "multiplier 9 echo 100ms"
                        for address in (f"10.0.0.{peer}",
                                        f"2001:db8::{peer}")))
    for namespace in lab.fe, lab.left:
        namespace.wait_state("up")
        wait(lambda: all(one["stats"]["echo_rx_packets"] > 2
                         for one in namespace.sessions()), "echoes")


@test
def netfilter_hooks():
    host.need("nft")
    lab = router()
    lab.ping(FAR)
    hooks = dict(prerouting="inet", forward="inet", postrouting="inet",
                 ingress="netdev", egress="netdev")
    lab.fe.run("nft -f -", "".join(
        f"table {family} {hook}_ {{ chain c {{ type filter hook {hook} "
        f"{dict(ingress='device eth0', egress='device eth1').get(hook, '')} "
        f"priority 0; ip daddr {FAR} counter; }}; }}\n"
        for hook, family in hooks.items()))
    lab.ping(FAR)
    equal([hook for hook, family in hooks.items() if "packets 1 " in
           lab.fe.run(f"nft list table {family} {hook}_")],
          ["ingress", "egress"])


@test
def neighbours():
    lab, left, right = wired()
    lab.fe.ip("neighbour replace 10.0.1.2 dev eth1 lladdr 02:00:00:00:07:07")
    left.send(ip(LEFT, FAR))
    equal(right.receive().target_mac, "02:00:00:00:07:07")
    lab.fe.kfe("nexthop replace id 1 via 10.0.1.2 dev eth1 "
               "lladdr 02:00:00:00:08:08")
    left.send(ip(LEFT, FAR))
    has(vars(right.receive()), target_mac="02:00:00:00:08:08",
        source_mac=mac_of(1, 1))

    lab.fe.sysctl("ipv4/neigh/eth1/retrans_time_ms", 100)
    lab.fe.kfe("nexthop replace id 1 via 10.0.1.3 dev eth1")
    contains(lab.left.attempt(f"ping -i 0.2 -w 20 {FAR}").stdout,
             "Destination Host Unreachable")
    lab.right.ip("address add 10.0.1.3/24 dev eth1")
    wait(lambda: not lab.left.attempt(f"ping -c 1 -W 1 {FAR}").returncode,
         "the neighbour")


main(host.require_module)
