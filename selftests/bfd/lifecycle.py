#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Things come and go under sessions, on the link of lib/net.py.

The guest runner adds that the kernel must not warn or keep a reference.
"""
import socket
import time
from pathlib import Path

from lib import host, net
from lib.ktap import alone, contains, equal, has, main, test, test_each, wait


def bound(namespace):
    return [table for table in ("udp", "udp6")
            if f":{3784:04X} " in namespace.read(table)]


@test
def port_is_bound_only_while_in_use():
    ours, _ = net.link()
    equal(bound(ours), [])
    ours.kfe("bfd add peer 192.0.2.2", "bfd add peer 192.0.2.3")
    equal(bound(ours), ["udp"])
    ours.kfe("bfd add peer 2001:db8::2", "bfd del peer 192.0.2.2")
    equal(bound(ours), ["udp", "udp6"])
    ours.kfe("bfd flush")
    equal(bound(ours), [])


@test
def port_held_by_another_daemon():
    ours, _ = net.link()
    rival = ours.socket(socket.AF_INET6, socket.SOCK_DGRAM)
    rival.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    rival.bind(("", 3784))
    for peer in "192.0.2.2", "2001:db8::2":
        ours.refused(f"kfe bfd add peer {peer}", 2, "UDP port 3784 is in use")
    equal(ours.sessions(), [])
    rival.close()
    ours.kfe("bfd add peer 192.0.2.2")


@test
@alone
def namespace_deleted_with_sessions_up():
    ours, theirs = net.link_with_sessions()
    host.parameter("debug_bfd").write_text("6")
    log = host.KernelLog()
    inode = theirs.path.stat().st_ino
    theirs.delete()
    log.expect(f"netns {inode} id 1 peer 192.0.2.1: deleted")
    log.expect(f"netns {inode} id 2 peer fe80::1: deleted")
    has(ours.wait_state("down"), unreachable=True)


@test_each(link=[["link set eth0 down"], net.addresses(1)[1:]],
           addresses=[["address flush dev eth0"], net.addresses(1)],
           name=[["link set eth0 down", "link set eth0 name other"],
                 ["link set other name eth0", *net.addresses(1)[1:]]])
def recovery_from_losing_the(lose, regain):
    ours, theirs = net.link_with_sessions()
    ours.ip(*lose)
    ours.wait_state("down")
    theirs.wait_state("down")
    ours.ip(*regain)
    ours.wait_state("up")


@test
def session_waits_for_its_network():
    ours, theirs = net.Namespace(), net.Namespace()
    done = ours.attempt("kfe bfd add peer 192.0.2.2")
    equal(done.returncode, 0)
    contains(done.stderr, "warning: peer 192.0.2.2: The peer is not on a conn")
    has(ours.session(), dev=None, local=None, unreachable=True)
    net.connect(ours, theirs)
    theirs.kfe("bfd add peer 192.0.2.1")
    has(ours.wait_state("up"), dev="eth0", local="192.0.2.1")


@test
def no_packet_goes_through_a_gateway():
    ours, _ = net.link()
    ours.ip("route add default via 192.0.2.2",
            "route add default via 2001:db8::2")
    ours.kfe("bfd add peer 203.0.113.1", "bfd add peer 2001:db8:1::1")
    wait(lambda: all(one["stats"]["tx_errors"] for one in ours.sessions()),
         "a failed send")
    equal([one["stats"]["tx_packets"] for one in ours.sessions()], [0, 0])


@test
def a_peer_off_the_link_is_warned_of():
    ours, _ = net.link()
    for peer in "198.51.100.9", "2001:db8:1::9":
        contains(ours.attempt(f"kfe bfd add peer {peer} dev eth0").stderr,
                 "not on a connected network")
    equal([one["reason"] for one in ours.sessions()], ["nothing-heard"] * 2)


@test
def host_routes_do_not_move_a_session():
    ours, theirs = net.link()
    ours.ip("link add eth1 up type veth peer name eth2", "link set eth2 up",
            "route add 192.0.2.2 via inet6 fe80::9 dev eth1",
            "route add 2001:db8::2 via fe80::9 dev eth1")
    theirs.forward()
    for namespace, peer in (ours, 2), (theirs, 1):
        namespace.kfe(f"bfd add peer 2001:db8::{peer} echo 100ms multiplier 9",
                      f"bfd add peer 192.0.2.{peer} dev eth0")
    ours.wait_state("up")
    wait(lambda: ours.session("id 1")["stats"]["echo_rx_packets"], "an echo")


@test
def a_duplicate_is_refused_before_there_is_a_route():
    ours, _ = net.link()
    ours.ip("link set eth0 down")
    ours.kfe("bfd add peer 192.0.2.2 dev eth0", "bfd add peer 192.0.2.3")
    for words in "192.0.2.2", "192.0.2.3 dev eth0":
        ours.refused(f"kfe bfd add peer {words}", 2, "exists")


@test
def sessions_of_two_local_addresses_stay_apart():
    ours, theirs = net.link()
    ours.ip("address add 192.0.2.11/24 dev eth0")
    ours.kfe("bfd add id 1 peer 192.0.2.2 dev eth0 multiplier 9")
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 9")
    ours.wait_state("up")
    theirs.kfe("bfd add peer 192.0.2.11 multiplier 9")
    wait(ours.discards, "a packet for the other address")
    ours.kfe("bfd add id 2 peer 192.0.2.2 local 192.0.2.11 multiplier 9")
    ours.wait_state("up")
    has(ours.session("id 1")["stats"], ups=1, downs=0)


@test
def an_interface_whose_old_name_lives_on():
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2 dev eth0")
    ours.ip("link set eth0 down", "link set eth0 name lan0", "link set lan0 up",
            "link property add dev lan0 altname eth0")
    ours.wait_for(reason="no-interface")
    ours.kfe("bfd del peer 192.0.2.2 dev eth0")


@test
@alone
def unload_with_sessions_up():
    ours, _ = net.link_with_sessions()
    monitor = ours.monitor()
    host.unload_module()
    monitor.event(event="unloaded")
    equal({event["id"] for event in monitor.events()
           if event["event"] == "deleted"}, {1, 2})
    equal(bound(ours), [])
    for words in "bfd show", "-j bfd show", "bfd add peer 192.0.2.2", \
            "monitor":
        ours.refused(f"kfe {words}", 2, "module is not loaded")

    host.load_module()
    monitor.event(event="loaded")
    ours.kfe("bfd add id 9 peer 192.0.2.2")
    monitor.event(event="added", id=9)


@test
@alone
def unload_during_churn():
    ours, theirs = net.link()
    script = host.scratch() / "churn"
    script.write_text(20000 * ("bfd add peer 192.0.2.2 tx 1ms rx 1ms\n"
                               "bfd add peer 2001:db8::2\n"
                               "bfd show\nbfd flush\n"))
    theirs.kfe("bfd add peer 192.0.2.1 tx 1ms rx 1ms",
               "bfd add peer 2001:db8::1")
    churns = [ours.start(f"kfe -force -b {script}") for _ in range(2)]
    wait(lambda: theirs.session("id 1")["stats"]["rx_packets"] > 30, "churn")
    host.unload_module()
    for churn in churns:
        churn.expect("not loaded")


@test
@alone
def engine_is_real_time_and_sleeps_when_idle():
    def rests():
        before = host.worker_switches()
        time.sleep(1)
        return host.worker_switches() == before

    host.unload_module()
    host.load_module()
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2", "bfd flush")
    wait(rests, "a second without a wake-up")
    sched_fifo = "1"
    equal({Path(f"/proc/{pid}/stat").read_text().split()[40]
           for pid in host.workers()}, {sched_fifo})


@test
@alone
def log_levels():
    ours, _ = net.link()
    bfd, netlink = host.parameter("debug_bfd"), host.parameter("debug_netlink")
    for bad in "8", "-2", "loud":
        try:
            bfd.write_text(bad)
        except OSError:
            continue
        raise AssertionError(f"level {bad} was taken")

    log = host.KernelLog()
    for level in 5, 6:
        bfd.write_text(str(level))
        netlink.write_text(str(level))
        ours.attempt("kfe -b -", f"bfd add id {level} peer 192.0.2.{level}\n"
                     "bfd poll id 99")
    log.expect("id 6 peer 192.0.2.6: created")
    log.expect("refused: No such session")
    equal((log.text().count("created"), log.text().count("refused")), (1, 1))


main(host.require_module)
