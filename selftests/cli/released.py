#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What programs may rely on: each line of released.txt must stay true.

A new name or number fails too, until its line is added. Never change one.
"""
import json
import re
from pathlib import Path
from xml.etree.ElementTree import parse

from lib import daemons, datapath, host
from lib.forces import OLD_DATAPATH, OLD_TML
from lib.genl import OPS, SETS, SPEC, Family
from lib.ktap import TOP, main, test_each

RECORD = Path(__file__).with_suffix(".txt")


def netlink():
    """The header is generated from this, and so are the module's policies."""
    for name, op in OPS.items():
        yield f"operation {name} {op['value']}"
    for group, attrs in SETS.items():
        for name, attr in attrs.items():
            yield f"attribute {group}.{name} {attr['value']} {attr['type']}"
    for one in SPEC["definitions"]:
        for n, entry in enumerate(one.get("entries", ()),
                                  one.get("value-start", 0)):
            name = entry if isinstance(entry, str) else entry["name"]
            yield f"{one['type']} {one['name']}.{name} {n}"
    yield from (f"group {name}" for name in Family().groups)
    for file in host.SYSFS.glob("parameters/*"):
        yield f"parameter {file.name}"


def numbered(element, path):
    if name := element.findtext("{*}name"):
        path = [*path, name.strip()]
    for key in ("LFBClassID", "componentID", "eventID", "baseID", "value",
                "contentKeyID"):
        if key in element.attrib:
            yield f"{'/'.join(path)} {key} {element.get(key)}"
    if number := element.findtext("{*}metadataID"):
        yield f"{'/'.join(path)} metadataID {number}"
    for child in element:
        yield from numbered(child, path)


def lfb():
    for file in TOP.glob("xml/*.xml"):
        yield from numbered(parse(file).getroot(), [])
    # A class that has moved still answers to its first ID.
    for number in range(OLD_TML, OLD_DATAPATH + 1):
        found = json.loads(host.run(f"kfe -j lfb describe {number}"))
        yield f"{found['name']} LFBClassID {number}"


def mib():
    for file in TOP.glob("mibs/*.txt"):
        for found in re.findall(
                r"^ *([a-z]\w+) +(?:OBJECT|NOTIFICATION|MODULE)\b.*?::= *"
                r"\{\s*(.*?)\s*\}", file.read_text(), re.M | re.S):
            yield " ".join(found)


def words_after(command):
    """A refusal lists the words that would do."""
    listed = re.search(r"(?: come | not one of: )(.*)",
                       host.attempt(f"kfe {command} ?").stderr)
    return listed[1].replace(",", "").split() if listed else []


def command():
    def walk(words):
        for word in words_after(words):
            yield f"kfe {words} {word}".replace("  ", " ")

    for words in ("", "bfd", "bfd key", "bfd profile", "bfd unsolicited",
                  "bfd reflector", "port", "nexthop", "route", "lfb", "fe",
                  "bfd add", "bfd add auth", "bfd show", "bfd show owner",
                  "bfd key add", "bfd global", "bfd wait", "bfd profile add p",
                  "bfd unsolicited add", "bfd reflector add", "monitor",
                  "port add", "nexthop add", "route add ::/0", "lfb trace"):
        found = list(walk(words))
        assert found, words
        yield from found
    file = host.scratch() / "conf"
    for name, section in dict(agent="fe", ce="ce", snmp="snmp",
                              frr="frr").items():
        file.write_text(f"[{section}]\n? = 1\n")
        for key in host.attempt(f"kfe-{name} -n -c {file}").stderr \
                .partition("only: ")[2].split():
            yield f"kfe-{name} key {key}"
    for name in "kfe", "kfe-agent", "kfe-ce", "kfe-snmp", "kfe-frr":
        for option in re.findall(r"^  (-[\w-]+)", host.run(f"{name} --help"),
                                 re.M):
            yield f"{name} {option}"


def keys(value, path):
    """The names in these are those of the netlink spec, or of a class."""
    if isinstance(value, list):
        for one in value:
            yield from keys(one, path)
    elif isinstance(value, dict):
        for key, one in value.items():
            yield f"{path}.{key}"
            if key not in ("reasons", "metadata", "discards"):
                yield from keys(one, f"{path}.{key}")


def json_keys():
    lab = datapath.router()
    monitor = lab.fe.monitor("-j -t")
    daemons.controller(lab.fe)
    watcher = daemons.watcher()
    agent = daemons.agent(lab.fe)
    yield from keys(watcher.event(event="associated"), "ce-associated")
    client = daemons.Client()
    client.call("subscribe", "Ext-BFD/StateChanged")
    lab.fe.kfe("bfd add id 1 peer 10.0.1.2", "bfd set id 1 admin down",
               "bfd profile add p", "bfd unsolicited add dev eth0",
               "bfd reflector add discr 1",
               "nexthop add id 3 group 1 backup 2",
               "nexthop add id 4 via 10.0.1.2 dev eth1 bfd 1 mtu 1400 "
               "lladdr 02:00:00:00:00:01")
    yield from keys(monitor.event(event="transition"), "monitor")
    yield from keys(watcher.event(event="report"), "ce-report")
    for words in ("bfd show", "bfd stats", "bfd global", "bfd profile",
                  "bfd unsolicited", "bfd reflector", "port", "nexthop",
                  "route", "lfb graph", "lfb describe Ext-Failover", "fe show",
                  "lfb trace dev eth0 from 10.0.0.2 to 10.9.0.9"):
        yield from keys(json.loads(lab.fe.run(f"kfe -j -s -d {words}")),
                        "-".join(words.split()[:2]))
    yield from keys([client.ask(op="show", id=1), client.ask(op="?")], "ce")
    agent.stop()
    yield from keys(watcher.event(event="lost"), "ce-lost")


@test_each(netlink=("netlink", netlink), lfb=("lfb", lfb), mib=("mib", mib),
           command=("command", command), json=("json", json_keys))
def nothing_has_changed(kind, facts):
    now = {f"{kind} {fact}" for fact in facts()}
    then = {line for line in RECORD.read_text().splitlines()
            if line.startswith(f"{kind} ")}
    assert now == then, "\n".join(["", *(
        f"{verdict}: {line}" for verdict, lines
        in (("BROKEN", then - now), ("to record", now - then))
        for line in sorted(lines))])


daemons.use_plain_build()
main(daemons.require_sctp)
