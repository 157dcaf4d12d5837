#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe port, nexthop, route and lfb."""
from lib import host, net
from lib.datapath import FAR, FAR6, LEFT, LEFT6, Lab, router
from lib.ktap import contains, equal, has, main, test, test_each


@test
def add_replace_show_and_del():
    lab = Lab()
    for words in "port", "nexthop", "route", "lfb":
        equal(lab.json(words), [])
    lab.refused("route add default nexthop 1", "no router yet")
    lab.fe.kfe("port add dev eth0", "port replace dev eth0",
               "bfd add id 4 peer 10.0.0.2",
               "nexthop add id 1 via 10.0.0.2 dev eth0 bfd 4 mtu 1400",
               "nexthop add id 2 dev eth0 lladdr 02-00-00-00-00-0A",
               "nexthop add id 3 group 1/2", "route add default nexthop 1",
               "nexthop replace id 3 group 1 backup 2",
               "route add 10.1.0.0/16 nexthop 1", "route add ::/0 nexthop 2",
               "route replace 10.1.0.0/16 nexthop 3")
    equal(lab.fe.kfe("port", "nexthop", "route", "route get 10.1.2.3",
                     "route get 10.2.0.0/15", "route show ::/0").splitlines(), [
        "dev eth0 id 10 state up owner static",
        "id 1 via 10.0.0.2 dev eth0 bfd 4 mtu 1400 health unproven "
        "owner static",
        "id 2 dev eth0 lladdr 02:00:00:00:00:0a health good owner static",
        "id 3 group 1 backup 2 health good owner static",
        *(f"{prefix} nexthop {number} owner static" for prefix, number in (
            ("0.0.0.0/0", 1), ("10.1.0.0/16", 3), ("::/0", 2),
            ("10.1.0.0/16", 3), ("0.0.0.0/0", 1), ("::/0", 2)))])
    # They are the standard tables.
    has(lab.json("lfb get IPv4NextHop/IPv4NextHopTable[1]"), L3PortID=10,
        MTU=1400, NextHopIPAddr="10.0.0.2")
    lab.set("IPv4UcastLPM/IPv4PrefixTable[0]",
            dict(IPv4Address="10.2.0.0", Prefixlen=16, HopSelector=2))
    has(lab.json("route get 10.2.0.1")[0], prefix="10.2.0.0/16", nexthop=2)
    lab.fe.run("kfe lfb del IPv4UcastLPM/IPv4PrefixTable")

    lab.fe.kfe("route del ::/0 nexthop 2",
               *(f"nexthop del id {number}" for number in (3, 2, 1)),
               "port del dev eth0")
    for words in "port", "nexthop", "route":
        equal(lab.json(words), [])
    equal(lab.json("lfb get EtherClassifier/VlanInputTable"), {})


@test
def nothing_is_left_dangling():
    lab = router()
    lab.fe.kfe("nexthop add id 20 group 1 backup 2",
               "route add 10.8.0.0/16 nexthop 20")
    lab.fe.ip("link add name br type bridge",
              "link add name d master br type dummy")
    before = lab.fe.kfe("port", "nexthop", "route")
    commands = {
        "port add dev eth0": "is a port already",
        "port add dev nope": "no interface nope",
        "port add dev lo": "Only an Ethernet", "port add dev d": "a bridge",
        "port del dev eth1": "next hop 1 needs", "port del dev d": "not a port",
        "nexthop add id 1 dev eth0": "next hop 1 exists",
        "nexthop add id 5 dev br": "br is not a port",
        "nexthop add id 5 dev eth0 bfd 9": "No BFD session",
        "nexthop add id 5 via 224.0.0.1 dev eth0": "No neighbour",
        "nexthop add id 5 via ::2 dev eth0 mtu 1000": "1280",
        "nexthop add id 5 group 1/7": "must be next hops",
        "nexthop add id 5 group 1 backup 7": "must be next hops",
        "nexthop add id 5 group 1/6": "of one family",
        "nexthop add id 5 group 20": "no groups",
        "nexthop replace id 2 group 1": "A group needs",
        "nexthop replace id 6 via 10.0.1.2 dev eth1": "A route needs",
        "nexthop replace id 20 group 6": "A route needs",
        "nexthop del id 2": "A group needs", "nexthop del id 20": "A route",
        "nexthop del id 7": "no next hop 7",
        "route add 10.7.0.0/16 nexthop 7": "no IPv4 next hop 7",
        "route add ::/0 nexthop 1": "no IPv6 next hop 1",
        "route add 10.9.0.0/16 nexthop 2": "10.9.0.0/16 exists",
        "route del 10.9.0.0/16 nexthop 2": "has next hop 1",
        "route del 10.7.0.0/16": "does not exist",
        "route get 10.7.0.1": "no such route",
        "lfb get FEPO/FEID": "kfe-agent's own"}
    done = lab.fe.attempt("kfe -force -b -", "\n".join(commands))
    equal(done.returncode, 2)
    for cause, line in zip(commands.values(), done.stderr.splitlines()):
        contains(line, cause)
    equal(done.stderr.count("\n") - done.stderr.count("the command failed"),
          len(commands))
    equal(lab.fe.kfe("port", "nexthop", "route"), before)


@test
def graph():
    host.need("dot")
    lab = router()
    lab.ping(FAR)
    lab.left.attempt("ping -c 1 10.8.0.1")
    contains(lab.fe.run("kfe lfb graph"),
             "IPv4UcastLPM.1 packets 3 no-route 1\n"
             "    NormalOut -> Ext-Failover.1 PktsIn packets 2\n")
    drawn = host.run("dot -Tplain", lab.fe.run("kfe lfb graph dot"))
    contains(drawn, 'edge "EtherMACOut.11" "EtherPHYCop.11"')
    has(lab.json("-s port get dev eth1")[0]["stats"], tx_packets=1)


@test
def trace():
    lab = router()
    lab.fe.ip("link set eth1 mtu 1300")
    way = lab.json(f"lfb trace dev eth0 from {LEFT} to {FAR}")
    equal([step["lfb"] for step in way["steps"]], """EtherPHYCop.10
        EtherMACIn.10 EtherClassifier.1 IPv4Validator.1 IPv4UcastLPM.1
        Ext-Failover.1 IPv4NextHop.1 EtherEncap.1 BasicMetadataDispatch.1
        EtherMACOut.11 EtherPHYCop.11""".split())
    has(way["steps"][6]["metadata"], HopSelector=1, NextHopIPv4Addr="10.0.1.2")
    for words, *want in (
            (f"{LEFT6} to {FAR6} proto tcp", "sent", None, "EtherPHYCop.11"),
            (f"{LEFT} to 10.0.1.1", "linux", None, None),
            (f"{LEFT} to {FAR} vlan 5", "linux", "no-class",
             "EtherClassifier.1"),
            (f"{LEFT} to 10.8.0.1", "answered", "no-route", "IPv4UcastLPM.1"),
            (f"127.0.0.1 to {FAR}", "dropped", "ipv4-source",
             "IPv4Validator.1"),
            (f"{LEFT} to {FAR} size 1400", "fragmented", "too-big",
             "EtherPHYCop.11")):
        way = lab.json(f"lfb trace dev eth0 from {words}")
        equal([way["fate"], way.get("reason"),
               way.get("steps", [{}])[-1].get("lfb")], want)
    contains(lab.fe.run(f"kfe lfb trace dev eth0 from {LEFT} to {FAR} ttl 1"),
             "dropped with an ICMP error reason ttl-expired\n"
             "    EtherPHYCop.10 -> EtherPHYOut PHYPortID 10\n")
    # Nothing was counted, and no neighbour was sought.
    equal(lab.json("lfb get IPv4UcastLPM/IPv4UcastLPMStats/InRcvdPkts"), 0)
    equal(lab.fe.run("ip -4 neighbour"), "")


host.sanitize_the_command()
CHAIN = "table inet t {{ chain c {{ type {} priority 0; {}; }}; }}"


@test_each(
    forward=["nft", CHAIN.format("filter hook forward", "policy accept"),
             "add rule inet t c ip saddr 10.0.0.9 drop",
             "chain c of table inet t"],
    policy=["nft", CHAIN.format("filter hook input", "policy drop"),
            "add chain ip6 t d { type filter hook forward priority 0; "
            "policy drop; }", "chain d of table ip6 t"],
    nat=["nft", "add table ip6 t",
         CHAIN.format("nat hook postrouting", "masquerade"), "table inet t"],
    legacy=["iptables-legacy", "-A INPUT -j ACCEPT", "-P FORWARD DROP",
            "table filter of iptables-legacy"])
def a_skipped_firewall_is_warned_of(program, harmless, skipped, where):
    host.need(program)
    ours = net.alone()
    ours.ip("link add n0 type veth peer name n1")
    prefix = "add table ip6 t; " * (program == "nft")

    def rule(text):
        ours.run([program, *([prefix + text] if prefix else text.split())])

    rule(harmless)
    equal(ours.attempt("kfe port add dev n0").stderr, "")
    rule(skipped)
    for words in "add dev n1", "show":
        done = ours.attempt(f"kfe port {words}")
        contains(done.stderr, "skip Linux's firewall and NAT")
        contains(done.stderr, where)
    contains(done.stdout, "skips-firewall")


@test
def ports_in_two_vrfs_are_warned_of():
    ours = net.alone()
    ours.ip("link add red type vrf table 7",
            "link add n0 master red type dummy",
            "link add n1 master red type dummy", "link add n2 type dummy")
    done = ours.attempt("kfe -b -", "port add dev n0\nport add dev n1")
    equal(done.stderr, "")
    for words in "add dev n2", "show":
        done = ours.attempt(f"kfe port {words}")
        contains(done.stderr, "n0 is in the VRF red and n2 in default")
    contains(done.stdout, "state down vrf red")


main(host.require_module)
