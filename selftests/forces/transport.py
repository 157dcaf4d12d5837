#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""RFC 5811 without IPsec. Off loopback, the CE is in lib/net.py's "theirs"."""
import signal
import socket
import struct
import time

from lib import daemons, forces as f, net
from lib.daemons import Client, watcher
from lib.forces import FEPO, SM, lfb, message, path, u32
from lib.ktap import equal, has, main, test, test_each, wait


def across(ours, theirs, address, options="", ce_options=""):
    daemons.controller(theirs, f"--listen {address} --insecure {options} "
                               f"{ce_options}")
    agent = daemons.agent(
        ours, f"--id 2 --ce {f.CE_ID}@{address} --insecure {options}")
    client = Client()
    client.wait_fes(2)
    return client, agent


def counter(namespace, name):
    return int(dict(line.split() for line
                    in namespace.read("sctp/snmp").splitlines())[name])


def freeze(process):
    process.child.send_signal(signal.SIGSTOP)
    wait(lambda: open(f"/proc/{process.pid}/stat").read().split()[2] == "T",
         "the stop")


def abort(channel):
    channel.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER,
                       struct.pack("ii", 1, 0))
    channel.close()


@test_each(ipv6=["2001:db8::2"], link_local=["fe80::2%eth0"])
def strict_peers_on_other_ports(address):
    ours, theirs = net.link()
    client, _ = across(ours, theirs, address, "--strict --ports 6700,6701,6702")
    events = watcher()
    client.call("subscribe", "Ext-BFD/SessionDeleted")
    ours.kfe("bfd add peer 192.0.2.2", "bfd flush")
    events.event(event="report")
    has(client.call("show")[0]["stats"], odd_ppid=0, dropped=0)
    has(client.call("get", "Ext-TML/Peers[0]"), OddPPID=0, OddPriority=0)
    equal(sorted(line.split()[5] for line
                 in theirs.read("sctp/eps").splitlines()[1:]),
          ["6700", "6701", "6702"])


@test
def oddities_are_counted_or_dropped():
    ce, agent = daemons.scripted(net.alone())
    query = lfb(FEPO, f.GET, path([2]))

    def oddities():
        ce.send(message(f.QUERY, lfb(f.TML, f.GET, path(
            [1, 0], path([3]), path([4]), path([5])))), ppid=21)
        return [struct.unpack("!Q", op.value)[0]
                for op in f.operations(ce.receive().body)]

    equal(oddities(), [2, 0, 0])
    ce.send(message(f.QUERY, query, priority=0), ppid=21)
    equal(ce.receive().priority, 0)
    ce.send(message(f.QUERY, query, priority=3), f.MEDIUM, 22)
    ce.receive()
    equal(oddities(), [2, 1, 1])

    equal(ce.set(SM, [3, 1, 2], b"yes"), "SUCCESS")
    for header, port, ppid, cause in (
            ({}, f.HIGH, 0, "PPID"),
            (dict(priority=3), f.HIGH, 21, "priority"),
            (dict(priority=2), f.LOW, 23, "type")):
        ce.send(message(f.QUERY, query, **header), port, ppid)
        agent.expect(f"its {cause} is not for")
    equal(oddities(), [4, 2, 2])


@test
def a_higher_channel_is_served_first():
    ce, agent = daemons.scripted(net.alone(), "--debug 7")
    agent.expect("Query Response")
    freeze(agent)
    ce.send(message(f.HEARTBEAT, priority=1), f.LOW)
    for _ in range(3):
        ce.send(message(f.QUERY, lfb(FEPO, f.GET, path([2]))))
    agent.child.send_signal(signal.SIGCONT)
    for name in "Query", "Query", "Query", "Heartbeat":
        agent.expect(f"from 127.0.0.1: {name},")


@test
def a_stalled_ce_holds_up_no_other():
    ours = net.alone()
    master, backup = f.Ce(ours), f.Ce(ours, "127.0.0.2", f.CE_ID + 1)
    agent = daemons.agent(ours, f"--id 2 --ha-mode hot --ce {master.id}@"
                                f"127.0.0.1 --ce {backup.id}@127.0.0.2")
    master.associate()
    backup.associate()
    equal(master.set(FEPO, [3], b"".join(u32(n, n) for n in range(1024))),
          "SUCCESS")
    for _ in range(40):
        backup.send(message(f.QUERY, lfb(FEPO, f.GET, *[path([3])] * 7),
                            source=backup.id))
    equal(master.set(FEPO, [5], u32(3000)), "SUCCESS")
    wait(lambda: master.get(FEPO, 15, 1, 3) != b"\2", "the backup's loss")
    agent.expect(f"lost CE {backup.id:#x}: no heartbeat")


@test
def an_abort_that_only_the_sender_hears_of():
    """The response takes the socket's error, which the reader then lacks."""
    ce, agent = daemons.scripted(net.alone())
    freeze(agent)
    ce.send(message(f.QUERY, lfb(FEPO, f.GET, path([2]))))
    abort(ce.channels[f.HIGH])
    agent.child.send_signal(signal.SIGCONT)
    agent.expect(f"lost CE {f.CE_ID:#x}: connection closed")
    ce.associate()


@test
def a_peer_restarts_on_the_same_port():
    """RFC 9260 5.2.4.1: SCTP goes on, but the ForCES association is over."""
    ours = net.alone()
    ce = daemons.controller(ours, "--heartbeat 60s")
    fe = f.Fe(ours)
    equal(fe.setup()[0], 0)
    Client().wait_fes(2)
    port = fe.channels[f.HIGH].getsockname()[1]
    ours.run("nft -f -", """table ip lose { chain out {
        type filter hook output priority 0; sctp chunk abort exists drop;
        }; }""")
    abort(fe.channels[f.HIGH])
    reborn = f.sctp(ours)
    reborn.bind(("127.0.0.1", port))
    reborn.connect(("127.0.0.1", f.HIGH))
    ce.expect("lost FE 2: the peer has restarted")


@test
def a_message_is_given_up_halfway():
    """It is larger than the window, so the agent has read its first part."""
    ours = net.alone()
    ours.ip("link set lo mtu 1500 gso_max_size 1500")
    ce, _ = daemons.scripted(ours)
    ours.run("nft -f -", f"""table ip lose {{ chain in {{
        type filter hook input priority 0;
        sctp dport != {f.HIGH} meta length > 1000 quota over 200 kbytes drop;
        }}; }}""")
    ce.send(message(f.QUERY, bytes(250000)), lifetime_ms=3000)
    equal(ce.get(FEPO, 2), u32(f.FE_ID))


@test
def attempts_back_off():
    ours = net.alone()
    ce, _ = daemons.scripted(ours)
    equal(ce.set(SM, [3, 3, 2], b"60s"), "SUCCESS")
    for pause in .1, .2, .4, .8, 1.6, 3.2:
        began = time.monotonic()
        setup = ce.accept()
        assert time.monotonic() - began > .75 * pause - .01, pause
    equal(setup.kind, f.SETUP)


@test
def stale_events_are_given_up():
    ours, theirs = net.link()
    client, _ = across(ours, theirs, "192.0.2.2", ce_options="--heartbeat 60s")
    events = watcher()
    client.call("set", "SM/AttributeValues[2]/AttrVal", value="3s")
    client.call("subscribe", "Ext-BFD/SessionDeleted")
    ours.cut()
    ours.kfe("bfd add id 1 peer 192.0.2.2", "bfd flush")
    began = time.monotonic()
    wait(lambda: time.monotonic() - began > 3 and
         counter(ours, "SctpT3RtxExpireds") >= 3, "the event's lifetime")
    ours.mend()
    ours.kfe("bfd add id 2 peer 192.0.2.2", "bfd flush")
    equal(events.receive()["path"], "Ext-BFD/SessionDeleted[2]")


@test
def multi_homing():
    ours, theirs = net.link()
    ours.ip(f"link add eth1 up type veth peer name eth1 netns {theirs.name}",
            "address add 2001:db8:1::1/64 dev eth1")
    theirs.ip("address add 2001:db8:1::2/64 dev eth1", "link set eth1 up")
    client, _ = across(ours, theirs, "192.0.2.2,2001:db8:1::2")
    events = watcher()
    client.call("subscribe", "Ext-BFD/SessionDeleted")
    # SCTP uses an address once its own heartbeat has confirmed it.
    wait(lambda: all([line.split()[-1] for line in
                      namespace.read("sctp/remaddr").splitlines()[1:]] ==
                     ["2"] * 6 for namespace in (ours, theirs)), "both paths")

    ours.cut()
    theirs.cut()
    client.call("set", "Ext-BFD/Sessions[1]", value=dict(Peer="192.0.2.2"))
    client.call("del", "Ext-BFD/Sessions[1]")
    equal(events.receive()["event"], "report")
    equal(client.call("get", "FEPO/LastCEID"), 0)


main(daemons.require_sctp)
