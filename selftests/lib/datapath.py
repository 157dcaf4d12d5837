# SPDX-License-Identifier: GPL-2.0
"""An FE between two hosts. Linux does not forward in it.

    left                      fe                       right
    eth0 ------------- eth0       eth1 --------------- eth1
    10.0.0.2           10.0.0.1   10.0.1.1             10.0.1.2
                                  eth2 --------------- eth2
                                  10.0.2.1             10.0.2.2

IPv6 is alike, in 2001:db8:N::/64. Behind right is FAR, 10.9.0.0/16.
"""
import json
import os
import socket
import threading
from types import SimpleNamespace

from . import host, net, packets
from .genl import SPEC
from .ktap import ANSWER_S, PATIENCE, contains, defer, equal, evidence

LEFT, FAR = "10.0.0.2", "10.9.0.9"
LEFT6, FAR6 = "2001:db8::2", "2001:db8:9::9"
# The interfaces' indexes in the FE, which number its ports.
PORTS = 10, 11, 12


def _enum(name):
    one, = (one for one in SPEC["definitions"] if one["name"] == name)
    return SimpleNamespace(**{
        entry.replace("-", "_"): value for value, entry
        in enumerate(one["entries"], one.get("value-start", 0))})


CLASS, TABLE, EDIT, META = map(_enum, ("lfb-class", "lfb-table", "lfb-edit",
                                       "lfb-meta"))
DEL = getattr(EDIT, "del")


def lfb(class_id, instance=1, **more):
    return {"class": class_id, "instance": instance} | more


def link(start, end, from_port=0, **more):
    return dict(from_class=start["class"], from_instance=start["instance"],
                from_port=from_port, to_class=end["class"],
                to_instance=end["instance"]) | more


def link_from(family, start):
    one, = (one for one in family.call("lfb-link-get", dump=True)
            if (one["from-class"], one["from-instance"], one["from-port"]) ==
            (start["class"], start["instance"], 0))
    return one


def mac_of(link, end):
    """End 1 is the FE's."""
    return f"02:00:00:00:0{link}:0{end}"


def _addresses(link, end):
    dev = f"eth{link}"
    return [f"address add 10.0.{link}.{end}/24 dev {dev}",
            f"address add 2001:db8:{link}::{end}/64 dev {dev}",
            f"address add fe80::{end}/64 dev {dev}", f"link set {dev} up"]


class Lab:
    def __init__(self, container=False):
        self.left, self.right = net.Namespace(), net.Namespace()
        self.fe = net.Namespace(container)
        self.fe.ip("link set lo up", *self.cable(0), *self.cable(1),
                   *self.cable(2))
        self.left.ip(*_addresses(0, 2), "route add default via 10.0.0.1",
                     "route add default via 2001:db8::1")
        self.plug_right(1, 2)
        self.right.ip("link set lo up", f"address add {FAR}/32 dev lo",
                      f"address add {FAR6}/128 dev lo")
        evidence(lambda: self.fe.attempt("kfe lfb graph").stdout)

    def cable(self, link, index=None):
        other = self.right if link else self.left
        return [f"link add eth{link} index {index or PORTS[link]} address "
                f"{mac_of(link, 1)} type veth peer name eth{link} address "
                f"{mac_of(link, 2)} netns {other.name}", *_addresses(link, 1)]

    def plug_right(self, *links):
        self.right.ip(*(line for link in links for line in (
            *_addresses(link, 2),
            f"route add default via 10.0.{link}.1 metric {link}",
            f"route add default via 2001:db8:{link}::1 metric {link}")))

    def wire(self, link):
        return packets.Wire(self.right if link else self.left, f"eth{link}",
                            mac_of(link, 1))

    def json(self, words):
        return json.loads(self.fe.run(f"kfe -j {words}"))

    def set(self, path, value):
        self.fe.run(["kfe", "lfb", "set", path, json.dumps(value)])

    def refused(self, words, cause, status=2):
        self.fe.refused(f"kfe {words}", status, cause)

    def reasons(self, name):
        one, = (one for one in self.json("-s lfb show") if one["lfb"] == name)
        return one["reasons"]

    def ping(self, *targets):
        for target in targets or (FAR, FAR6):
            self.left.run(f"ping -c 1 -w 20 {target}")

    def flood(self):
        """Until the test ends. Its flows() waits for a new arrival."""
        sender = self.left.socket(socket.AF_INET, socket.SOCK_DGRAM)
        sink = self.right.socket(socket.AF_INET, socket.SOCK_DGRAM)
        sink.bind(("", 9))
        sink.settimeout(ANSWER_S)
        done, flood = threading.Event(), SimpleNamespace(sent=0, sink=sink)

        def send():
            while not done.wait(0.002):
                sender.sendto(b"%d" % flood.sent, (FAR, 9))
                flood.sent += 1

        def flows():
            since = flood.sent
            while int(sink.recv(20)) < since:
                pass

        def stop():
            done.set()
            thread.join()

        sink.setsockopt(socket.SOL_SOCKET, packets.SO_RCVBUFFORCE, 32 << 20)
        thread = threading.Thread(target=send)
        thread.start()
        defer(stop)
        flood.flows, flood.stop = flows, stop
        return flood


def router():
    """By the shorthand. Next hops 1 and 2 are right's, and 9 is left."""
    lab = Lab()
    lab.fe.kfe(*(f"port add dev eth{link}" for link in range(3)),
               "nexthop add id 9 dev eth0",
               "nexthop add id 1 via 10.0.1.2 dev eth1",
               "nexthop add id 2 via 10.0.2.2 dev eth2",
               "nexthop add id 6 via fe80::2 dev eth1",
               "route add 10.0.0.0/24 nexthop 9",
               "route add 2001:db8::/64 nexthop 9",
               "route add 10.9.0.0/16 nexthop 1",
               "route add 2001:db8:9::/48 nexthop 6")
    return lab


def crosses(lab, narrow):
    """What a router is for. narrow() gives the way to FAR an MTU of 1300."""
    host.need("ping", "traceroute", "iperf3")
    for namespace in lab.left, lab.fe:
        equal(namespace.run("sysctl -n net.ipv4.ip_forward "
                            "net.ipv6.conf.all.forwarding").split(), ["0"] * 2)
    # The far host must answer every probe, and tell why if it does not.
    lab.right.sysctl("ipv4/icmp_ratemask", 0)
    evidence(lambda: lab.right.read("snmp") + lab.right.read("dev"))
    server = lab.right.start("iperf3 --server --forceflush")
    for far, first in (FAR, "10.0.0.1"), (FAR6, "2001:db8::1"):
        contains(lab.left.run(f"ping -c 1 -w 20 {far}"), "ttl=63")
        lines = lab.left.run(f"traceroute -n -q 1 -N 1 -w 10 {far}")
        equal([line.split()[1] for line in lines.splitlines()[1:]],
              [first, far])
    # The second stream meets the narrow way, and has to find its MTU.
    for step in (lambda: None), narrow:
        step()
        for far in FAR, FAR6:
            server.expect("Server listening")
            report = json.loads(lab.left.run(f"iperf3 -J -n 4M -c {far}"))
            assert report["end"]["sum_received"]["bytes"] > 1 << 19, report
    for far in FAR, FAR6:
        contains(lab.left.run(f"ip route get {far}"), "mtu 1300")


def transfer(source, sink, target):
    """Send random data over TCP, and check that they arrive as they were."""
    family = socket.AF_INET6 if ":" in target else socket.AF_INET
    server, client = sink.socket(family), source.socket(family)
    server.bind((target, 0))
    server.listen()
    for sock in server, client:
        sock.settimeout(30 * PATIENCE)
    client.connect(server.getsockname())
    data = os.urandom(300000)
    sender = threading.Thread(target=client.sendall, args=(data,))
    sender.start()
    with server.accept()[0] as accepted:
        accepted.settimeout(30 * PATIENCE)
        assert accepted.makefile("rb").read(len(data)) == data
    sender.join()
