#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Past a limit the refusal names it, and nothing else happens."""
import errno
import json

from lib import daemons, datapath, forces, host, net, packets
from lib.datapath import (CLASS, DEL, EDIT, FAR, LEFT, TABLE, lfb, link,
                          link_from)
from lib.genl import Family
from lib.ktap import (alone, contains, equal, has, main, test, test_each, wait)


def row(class_id, table, **fields):
    return dict(lfb=[lfb(class_id, edit=EDIT.set)],
                row=[lfb(class_id, table=table, **fields)])


@test_each(
    sessions=("bfd-new", "max_sessions",
              lambda n: dict(peer_ipv4=f"192.0.2.{n}")),
    listeners=("bfd-listener-new", "max_listeners", lambda n: dict(discr=n)),
    profiles=("bfd-profile-new", "max_profiles",
              lambda n: dict(profile=f"p{n}")),
    lfbs=("lfb-change", "max_lfbs", lambda n: dict(lfb=[lfb(CLASS.encap, n)])),
    links=("lfb-change", "max_links", lambda n: dict(
        lfb=[lfb(CLASS.encap, n), lfb(CLASS.mac_out, n)],
        link=[link(lfb(CLASS.encap, n), lfb(CLASS.mac_out, n))])),
    prefixes=("lfb-change", "max_prefixes", lambda n: row(
        CLASS.ipv4_lpm, TABLE.prefix, ipv4=f"10.0.0.{n}", prefix_len=32)),
    keyed_rows=("lfb-change", "max_keyed_rows", lambda n: row(
        CLASS.dispatch, TABLE.dispatch, value=n)),
    rows=("lfb-change", "max_rows", lambda n: row(
        CLASS.encap, TABLE.encap, index=n)))
@alone
def a_parameter_limits(op, name, nth):
    family, limit = Family(net.alone()), host.parameter(name)
    limit.write_text("2")
    for n in 1, 2:
        family.call(op, **nth(n))
    answer = family.attempt(op, **nth(3))
    equal(answer.errno, errno.ENOSPC)
    contains(answer.text, name)
    Family(net.alone()).call(op, **nth(3))
    limit.write_text("3")
    family.call(op, **nth(3))


@test
@alone
def a_lowered_limit_keeps_what_is_there():
    family, table = Family(net.alone()), lfb(CLASS.encap, table=TABLE.encap)
    family.call("lfb-change", lfb=[lfb(CLASS.encap)],
                row=[table | dict(index=n) for n in range(3)])
    host.parameter("max_rows").write_text("1")
    family.call("lfb-change", row=[table | dict(index=0, edit=EDIT.set)])
    equal(family.attempt("lfb-change", row=[
        table | dict(index=0, edit=DEL),
        table | dict(index=9)]).errno, errno.ENOSPC)
    equal(len(family.call("lfb-row-get", dump=True, **table)), 3)


@test
@alone
def a_graph_above_a_lowered_limit_can_shrink():
    family, limit = Family(net.alone()), host.parameter("max_lfbs")
    limit.write_text("1500")
    family.call("lfb-change", lfb=[lfb(CLASS.encap, n) for n in range(1, 1501)])
    limit.write_text("1")
    family.call("lfb-change", lfb=[lfb(CLASS.encap, 7, edit=DEL)])
    equal(family.attempt("lfb-change", lfb=[lfb(CLASS.encap, 7)]).errno,
          errno.ENOSPC)
    equal(len(family.call("lfb-get", dump=True)), 1499)


@test
def one_packet_becomes_only_so_many():
    """Each mac-in of a chain doubles it, and the port makes 30 fragments."""
    lab = datapath.router()
    family = Family(lab.fe)
    first = link_from(family, lfb(CLASS.mac_in, 10))
    chain = [lfb(CLASS.mac_in, 100 + n) for n in range(16)]
    ends = chain[1:] + [lfb(first["to-class"], first["to-instance"])]
    lab.ping(FAR)
    family.call(
        "lfb-change", lfb=chain,
        row=[one | dict(table=TABLE.settings, edit=EDIT.set, admin_up=1,
                        bridging=1, promiscuous=1) for one in chain],
        link=[link(lfb(CLASS.mac_in, 10), chain[0], id=first["id"],
                   edit=EDIT.set),
              *(link(one, end, port) for one, end in zip(chain, ends)
                for port in (0, 1))])
    lab.fe.ip("link set eth1 mtu 68")
    before = lab.fe.packets("eth1")[1]
    lab.wire(0).send(packets.ip(LEFT, "10.9.1.1", bytes(1440)))
    wait(lambda: "loop" in lab.reasons("EtherMACIn.115"), "the chain's end")
    assert 30 <= lab.fe.packets("eth1")[1] - before <= 4096


@test
@alone
def a_containers_queues_share_an_allowance():
    host.parameter("userns_queue_kib").write_text("64")
    for container, fitting in (True, range(5, 60)), (False, range(100, 120)):
        lab, queue = datapath.Lab(container), lfb(CLASS.scheduler)
        family, ports = Family(lab.fe), [lfb(CLASS.phy, n) for n in (10, 11)]
        lab.fe.run("tc qdisc add dev eth1 root tbf rate 8bit burst 2k limit 1m")
        # The second time shows that the first was paid back.
        for _ in range(2):
            family.call("lfb-change", lfb=[queue, *ports], link=[
                link(ports[0], queue, id=1), link(queue, ports[1], id=2)])
            lab.wire(0).send(*[packets.ip(LEFT, FAR, bytes(1000))] * 104)
            waiting, = family.call("lfb-get", **queue)[0]["queue"]
            assert waiting["packets"] in fitting, waiting
            gone = dict(edit=DEL)
            family.call("lfb-change",
                        lfb=[one | gone for one in (queue, *ports)],
                        link=[dict(id=n) | gone for n in (1, 2)])


@test
def the_ce_has_its_own():
    ours = net.alone()
    file = daemons.config_file(
        "[ce]\nmax-fes = 1\nmax-clients = 1\nmax-line-kib = 1\n")
    ce = daemons.controller(ours, f"-c {file} --heartbeat 60s")
    first, second = forces.Fe(ours, 2), forces.Fe(ours, 3)
    equal((first.setup()[0], second.setup()[0]), (0, 2))
    ce.expect("max-fes is reached")
    client = daemons.Client()
    client.wait_fes(2)
    contains(daemons.Client().receive()["error"], "max-clients")
    ours.refused("kfe fe show", 2, "max-clients")
    contains(client.ask(op="x" * 1024)["error"], "max-line-kib, which is 1")

    file.write_text("[ce]\n")
    daemons.reload(ce)
    equal(second.setup()[0], 0)
    daemons.Client().wait_fes(2, 3)


@test
def json_has_64_bits_and_so_many_levels():
    file, deep = daemons.config_file("[ce]\n"), json.loads("[" * 40 + "]" * 40)
    ce = daemons.controller(net.alone(), f"-c {file}")
    client = daemons.Client()
    for value, cause in ((2**64, "64 bits"), (-2**63 - 1, "64 bits"),
                         (deep, "too deep for max-nesting, which is 32")):
        contains(client.ask(op="set", value=value)["error"], cause)
    has(client.ask(op="show", id=f'\\"{2**64}'), ok=True)

    file.write_text("[ce]\nmax-nesting = 50\n")
    daemons.reload(ce)
    contains(client.ask(op="show", id=deep)["error"], "must be a string")


@test
def a_table_in_a_reply():
    ours, file = net.alone(), daemons.config_file("[ce]\nmax-table-mib = 1\n")
    ce, _ = daemons.pair(ours, f"-c {file} --heartbeat 60s")
    ours.kfe(*(f"bfd add peer 2001:db8::{n:x} passive" for n in range(1, 2500)))
    client = daemons.Client()
    contains(client.ask(op="get", fe=2, path="Ext-BFD/Sessions")["error"],
             "max-table-mib, which is 1")
    file.write_text("[ce]\n")
    daemons.reload(ce)
    equal(len(client.call("get", "Ext-BFD/Sessions")), 2499)


@test
def a_transaction():
    ce, _ = daemons.scripted(net.alone())
    equal(ce.set(forces.SM, [3, 6, 2], b"1"), "SUCCESS")
    # 8 KiB each.
    part = forces.lfb(forces.FEPO, forces.SET, forces.path([3], forces.tlv(
        forces.FULL, *(forces.u32(n, 0xc0000000 + n) for n in range(1020)))))
    equal(ce.config(*[part] * 30, flags=forces.SOT), ["SUCCESS"] * 30)
    for _ in range(3):
        equal(ce.config(*[part] * 30, flags=forces.MOT), ["SUCCESS"] * 30)
    equal(set(ce.config(*[part] * 30, flags=forces.MOT)), {"MEMORY_ERROR"})
    equal(ce.get(forces.FEPO, 3), b"")


main(daemons.require_sctp)
