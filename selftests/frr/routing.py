#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Debian's FRR on kfe-frr.

    BIRD, by BGP ----- eth0  ours  eth1 ----- plain FRR, by OSPF
    192.0.2.2                                 198.51.100.2
"""
import json
import re
import shlex
import signal
import time

from lib import bfd, daemons, host, net
from lib.frr import Suite
from lib.ktap import TOP, alone, contains, equal, has, main, test, wait
from lib.routers import start_bird

BY_BGP, BY_OSPF = "203.0.113.0/24", "10.9.9.9"
PROFILE = """bfd
    profile fast
      transmit-interval 200
      receive-interval 200
      detect-multiplier 10
    exit"""
OSPF = """interface eth1
      ip ospf network point-to-point
      ip ospf hello-interval 1
      ip ospf dead-interval 120
      ip ospf bfd
      ip ospf bfd profile fast
    router ospf
      ospf router-id 0.0.0.{}
      network 0.0.0.0/0 area 0"""
BGP = """router bgp 65001
    bgp router-id 0.0.0.1
    no bgp ebgp-requires-policy
    neighbor 192.0.2.2 remote-as 65002
    neighbor 192.0.2.2 timers connect 1
    neighbor 192.0.2.2 bfd
    neighbor 192.0.2.2 bfd profile fast"""


def bird(namespace):
    host.need("bird")
    return start_bird(namespace, f"""router id 0.0.0.2;
        protocol device {{ }}
        protocol static {{ ipv4; route {BY_BGP} blackhole; }}
        protocol bfd {{
            interface "eth0" {{ interval 200 ms; multiplier 10; }};
        }}
        protocol bgp {{ local as 65002; neighbor 192.0.2.1 as 65001; bfd;
            connect delay time 1; connect retry time 1; error wait time 1, 1;
            ipv4 {{ import none; export all; }}; }}""")


def offloaded(namespace, config):
    suite = Suite(namespace)
    suite.helper = daemons.start(namespace, "kfe-frr",
                                 f"--bfdd {suite.dataplane} --debug 6")
    suite.helper.expect("waiting for bfdd")
    suite.bfdd = suite.offloaded_bfdd(config)
    return suite


def routes(namespace):
    return {route["dst"] for route in json.loads(namespace.run("ip -j route"))
            if route.get("protocol") in ("bgp", "ospf")} & {BY_BGP, BY_OSPF}


def converge(ours):
    wait(lambda: routes(ours) == {BY_BGP, BY_OSPF} and
         [one["detect_us"] for one in ours.sessions()] == [2_000_000] * 2,
         "both routes and sessions", 90)


@test
def bgp_and_ospf():
    ours, left = net.link()
    right = net.Namespace()
    ours.ip(f"link add eth1 type veth peer name eth1 netns {right.name}",
            "address add 198.51.100.1/24 dev eth1", "link set eth1 up")
    right.ip("address add 198.51.100.2/24 dev eth1", "link set eth1 up",
             f"address add {BY_OSPF} dev lo", "link set lo up")
    their_bird, plain = bird(left), Suite(right)
    suite = offloaded(ours, PROFILE)
    plain.start("bfdd", PROFILE)
    plain.start("ospfd", OSPF.format(3))
    suite.start("ospfd", OSPF.format(1))
    suite.start("bgpd", BGP)
    converge(ours)
    for shown in suite.peers():
        real = ours.session(f"peer {shown['peer']}")
        has(shown, status="up", id=real["discr"], **{
            "remote-id": real["remote"]["discr"],
            "remote-transmit-interval": 200, "remote-detect-multiplier": 10})

    # Far less than the protocols' own timers would take.
    for end, dev, route in (left, "eth0", BY_BGP), (right, "eth1", BY_OSPF):
        began = time.monotonic()
        end.cut(dev)
        wait(lambda: route not in routes(ours), f"the loss of {route}", 10)
        print(f"# {route} went after {time.monotonic() - began:.1f} s")
    left.mend()
    right.mend("eth1")
    converge(ours)

    changes = ours.start("ip monitor route")
    before = ours.downs()
    suite.bfdd.child.send_signal(signal.SIGSTOP)
    time.sleep(10)
    suite.bfdd.child.send_signal(signal.SIGCONT)
    equal((ours.downs(), {one["status"] for one in suite.peers()}),
          (before, {"up"}))

    # BIRD never says AdminDown, so we say it in its place.
    plain.ask("configure terminal", "bfd", "profile fast", "shutdown")
    real = ours.session("peer 192.0.2.2")
    their_bird.child.send_signal(signal.SIGSTOP)
    bfd.Peer(left, port=4000).send(
        port=bfd.PORT, state=bfd.ADMIN_DOWN, diag=7, tx_us=1_000_000,
        my=real["remote"]["discr"], your=real["discr"])
    wait(lambda: {one["status"] for one in suite.peers()} == {"shutdown"},
         "the peers' AdminDown")
    time.sleep(4)
    equal((routes(ours), changes.output()), ({BY_BGP, BY_OSPF}, ""))


def wait_all(namespace, count, text):
    wait(lambda: namespace.run("kfe bfd show").count(text) == count,
         f"{count} with {text}", 60)


def wait_shown(suite, count):
    wait(lambda: [(one["status"], one["remote-transmit-interval"])
                  for one in suite.peers()] == [("up", 2000)] * count,
         "FRR's view", 60)


@test
@alone
def five_hundred_sessions():
    """From bgpd, for bfdd takes minutes to read as many peers of its own."""
    host.need_plain_kernel("so many overload an emulator")
    ours, theirs = net.link()
    peers = [f"10.2.{n // 250}.{n % 250 + 1}" for n in range(500)]
    ours.ip("address add 10.2.255.1/16 dev eth0")
    theirs.ip("route add local 10.2.0.0/23 dev lo",
              "address add 10.2.255.2/16 dev eth0")
    theirs.kfe(*(f"bfd add peer 10.2.255.1 local {peer} tx 2s rx 2s "
                 "multiplier 10" for peer in peers))
    profile = PROFILE.replace("200", "2000")
    suite = offloaded(ours, profile)
    suite.start("bgpd", "\n".join([
        "router bgp 1", *(f"neighbor all {words}" for words in (
            "peer-group", "remote-as 2", "passive", "bfd", "bfd profile fast")),
        *(f"neighbor {peer} peer-group all" for peer in peers)]))
    wait_all(ours, 500, "state up tx 2s rx 2s multiplier 10")
    wait_shown(suite, 500)
    # A handshake may take two tries: veth reorders what two CPUs send.
    wait_all(theirs, 500, "state up")
    downs = ours.downs(), theirs.downs()

    for _ in range(3):
        least = {one["peer"]: one["stats"] for one in ours.sessions()}
        shown = suite.peers("peers counters")
        equal(len(shown), 500)
        for one in shown:
            assert one["control-packet-input"] >= \
                least[one["peer"]]["rx_packets"] > 0, one

    # Far more changes in one pass than bfdd's buffer holds.
    suite.ask("configure terminal", "bfd", "profile fast",
              "detect-multiplier 20")
    wait_all(ours, 500, "multiplier 20")
    suite.helper.expect("asking again")
    wait_shown(suite, 500)
    assert "lost bfdd" not in suite.helper.output()

    suite.bfdd.stop()
    suite.offloaded_bfdd(profile)
    wait_all(ours, 500, "multiplier 10")
    wait_shown(suite, 500)
    equal((ours.downs(), theirs.downs()), downs)

    suite.ask("configure terminal", "no router bgp", daemon="bgpd")
    wait_all(ours, 0, "peer")


SANDBOX = """set -e
    cp -a /etc/frr {0}/etc; mount --bind {0}/etc /etc/frr
    for folder in /run/frr /var/log/frr /var/tmp/frr; do
        mkdir -p $folder; mount -t tmpfs none $folder; chown frr:frr $folder
    done
    systemctl() {{
        if [ "$2" = frr ]; then /usr/lib/frr/frrinit.sh "$1"; else "$3" & fi
    }}
    sudo() {{ "$@"; }}
"""


@test
def the_manual():
    """In mount and PID namespaces of its own, without systemd."""
    host.need("/usr/lib/frr/frrinit.sh", "unshare")
    host.need_plain_kernel("FRR starts too slowly for its own watchdog")
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1")
    page = (TOP / "Documentation/frr.rst").read_text()
    commands = "".join(re.findall(r"::\n\n((?:    .*\n)+)", page))
    shell = ours.start("unshare -mpf --mount-proc --kill-child bash -c " +
                       shlex.quote(SANDBOX.format(host.scratch()) +
                                   commands.replace("modprobe", "true")))
    shell.finish(120)
    contains(shell.output(), "state up")
    contains(shell.output(), "owner frr")
    contains(shell.output(), "Status: up")


daemons.use_plain_build()
main(host.require_module)
