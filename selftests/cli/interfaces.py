#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The saved configuration, while interfaces come, go and change."""
import json
import os
import random
import re

from lib import host, net
from lib.ktap import (TOP, contains, equal, evidence, has, main, settles, test,
                      test_each)
from lib.reports import SLOW

NAMES, VRFS = ("n0", "n1", "n2"), ("red", "blue")


def boot(namespace, text):
    """As the unit does."""
    unit = (TOP / "dist/systemd/kfe.service.in").read_text()
    command = re.search(r"^ExecStart=@BINDIR@/(.*)", unit, re.M)[1]
    done = namespace.attempt(re.sub(r"@CONFDIR@\S*", "-", command), text)
    equal(done.returncode, 0)
    return done.stderr


def ports(namespace):
    return {one["dev"]: one for one in json.loads(namespace.run("kfe -j port"))}


def saved(namespace):
    return re.sub(r"(?m)^#.*\n", "", namespace.run("kfe save"))


@test
def at_boot_objects_wait_for_their_interfaces():
    ours, theirs = net.link()
    text = (f"bfd add id 1 peer 192.0.2.2 dev eth0 {SLOW}\n"
            f"bfd add id 2 peer 10.0.7.2 dev v7 {SLOW}\n"
            f"bfd add id 3 peer 10.0.8.2 dev uplink {SLOW}\n"
            f"bfd add id 4 peer 10.0.8.2 vrf red multihop {SLOW}\n"
            "bfd unsolicited add dev v9\nbfd reflector add discr 7 vrf red\n"
            "port add dev v7\nnexthop add id 1 via 10.0.7.2 dev v7 bfd 2\n"
            "bfd reflector add discr 8 vrf blue\n")
    ours.refused("kfe apply -", 2, 'add "may-wait"', text)
    warnings = boot(ours, text)
    equal(sorted(re.findall(r"stdin:(\d): warning: .* waits", warnings)),
          list("2345679"))
    has(ports(ours)["v7"], state="gone")
    equal(ours.run("kfe -d apply -", text), "")

    def vlans(end):
        return [line for n in (7, 8, 9) for line in (
            f"link add link eth0 name v{n} type vlan id {n}",
            f"address add 10.0.{n}.{end}/24 dev v{n}")]

    up = [f"link set v{n} up" for n in (7, 8, 9)]
    theirs.ip(*vlans(2), *up)
    theirs.kfe(*(f"bfd add peer {peer} {SLOW}" for peer in (
        "192.0.2.1", "10.0.7.1", "10.0.8.1", "10.0.8.1 multihop", "10.0.9.1")),
        "bfd add peer 10.0.8.1 seamless discr 7 tx 200ms multiplier 9")
    ours.ip(*vlans(1), "link property add dev v8 altname uplink",
            "link add red up type vrf table 7", "link set v8 master red",
            "link set v9 master red", "link add blue type vrf table 8", *up)
    theirs.wait_state("up")
    ours.wait_state("up")
    equal([(one["dev"], one["vrf"]) for one in ours.sessions()],
          [("eth0", None), ("v7", None), ("v8", "red"), ("v8", "red"),
           ("v9", "red")])
    has(ports(ours)["v7"], state="up")
    contains(ours.run("kfe nexthop"), "health good")
    equal(ours.run("kfe -d apply -", text), "")
    assert "may-wait" not in saved(ours)


@test
def a_renamed_interface_goes_to_the_port_that_waits():
    ours = net.alone()
    ours.ip("link add n0 index 10 type dummy",
            "link add m0 index 11 type dummy")
    ours.kfe("port add dev n0", "port add dev m0")
    ours.ip("link del n0", "link set m0 name n0")
    equal([(dev, one["id"], one["state"]) for dev, one in ports(ours).items()],
          [("n0", 10, "down"), ("m0", 11, "gone")])
    equal(saved(ours), "port add dev m0 may-wait\nport add dev n0\n")


@test
def a_port_waits_while_its_interface_is_in_a_bridge():
    ours = net.alone()
    ours.ip("link add n0 type dummy", "link add br0 type bridge")
    ours.kfe("port add dev n0")
    for command, state in (("set n0 master br0", "gone"),
                           ("set n0 nomaster", "down"),
                           ("set n0 master br0", "gone"), ("del n0", "gone")):
        ours.ip(f"link {command}")
        has(ports(ours)["n0"], state=state)


def some_change(rng):
    name, other, vrf = *rng.sample(NAMES, 2), rng.choice(VRFS)
    address = f"10.0.{rng.randrange(2)}.{rng.randint(1, 2)}"
    return rng.choice((
        *[f"link add {name} up type dummy"] * 3, f"link del {name}",
        f"link set {name} down\nlink set {name} name {other}",
        f"tuntap add {name} mode tun", f"link set {name} up",
        *[f"link add {vrf} up type vrf table {len(vrf)}"] * 2,
        f"link del {vrf}", f"link set {name} master {vrf}",
        f"link set {name} nomaster", f"link set {name} master br0",
        f"address add {address}/24 dev {name}",
        f"address flush dev {name}"))


def some_command(rng):
    name, vrf, n = rng.choice(NAMES), rng.choice(VRFS), rng.randint(1, 4)
    peer = f"peer 10.0.{rng.randrange(2)}.2"
    waits = rng.choice(("", "", "may-wait"))
    path = rng.choice(("", f"dev {name}", f"dev {name}", f"vrf {vrf}",
                       f"dev {name} vrf {vrf}", f"dev {name} vrf default",
                       "multihop", "multihop local 10.0.0.1"))
    return rng.choice((
        *[f"bfd add id {n} {peer} {path} {waits}"] * 4, f"bfd del id {n}",
        f"bfd set id {n} profile p", f"bfd profile replace p tx {n}s",
        f"bfd unsolicited replace dev {name} {waits}",
        f"bfd reflector replace discr {n} vrf {vrf} {waits}",
        *[f"port add dev {name} {waits}"] * 3, f"port del dev {name}",
        f"nexthop replace id {n} dev {name}",
        f"nexthop replace id {n} dev {name} bfd {rng.randint(1, 4)}",
        f"nexthop replace id {n} group {rng.randint(1, 4)}",
        f"nexthop del id {n}", f"route replace 10.{n}.0.0/16 nexthop {n}"))


@test_each(**{f"seed_{seed}": [seed] for seed in
              range(int(os.environ.get("KFE_SEEDS", 1)))})
def what_is_saved_applies_to_a_fresh_module(seed):
    """Its twin has the same interfaces, and is emptied before each apply."""
    rng, story = random.Random(seed), []
    evidence(lambda: "\n".join(story))
    ours, twin = net.alone(), net.alone()
    host.run("modprobe -a dummy vrf bridge tun")
    for step in range(8):
        changes = "\n".join(["link add br0 type bridge"] * (not step) +
                            [some_change(rng) for _ in range(5)]) + "\n"
        commands = "\n".join(some_command(rng) for _ in range(10))
        story += commands, changes
        ours.attempt("kfe -force -b -", commands)
        for namespace in ours, twin:
            namespace.attempt("ip -force -batch -", changes)
        text = saved(ours)
        story.append(f"saved:\n{text}")
        twin.run("kfe apply -", text)
        settles(lambda: saved(twin), text)
        twin.run("kfe apply -")


main(host.require_module)
