#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The scenarios of RFC 6053 6.2.1 and RFC 6984 3, with the CE scripted.

ipsec.py has the second of RFC 6984, and datapath/interop.py the fourth.
"""
import signal

from lib import daemons, forces as f, net
from lib.forces import FE_OBJECT, FEPO, SM, lfb, message, path, tlv, u32
from lib.ktap import equal, has, main, on_host, test

OK = "SUCCESS"


@test
@on_host
def rfc6053():
    # 1 and 2: IDs, an address, and the ports of that day.
    ours = net.alone()
    ce = f.Ce(ours, ports=(6700, 6701, 6702))
    file = daemons.config_file("""
        [fe]
        id = 2
        [ce 0x40000001]
        address = 127.0.0.1
        ports = 6700 6701 6702""")
    agent = daemons.agent(ours, f"-c {file}")
    # 3: the setup, and the LFB selectors.
    ce.answer(ce.accept())
    equal(ce.get(FE_OBJECT, 2)[:36], u32(0, 1, 1, 1, 2, 1, 2, SM, 1))
    # 4: FEHI and FEState.
    equal((ce.get(FEPO, 7), ce.get(FE_OBJECT, 7)), (u32(500), b"\2"))
    # 5: a heartbeat that asks for an answer.
    ce.send(message(f.HEARTBEAT, priority=1), f.LOW)
    has(vars(ce.receive(f.LOW)), kind=f.HEARTBEAT, correlator=7)
    # 6: the FE's own heartbeats, and then at another interval.
    equal(ce.set(FEPO, [6], b"\1"), OK)
    has(vars(ce.receive(f.LOW)), kind=f.HEARTBEAT, correlator=0)
    equal(ce.set(FEPO, [7], u32(600000)), OK)
    ce.send(message(f.HEARTBEAT, priority=1), f.LOW)
    while not ce.receive(f.LOW).correlator:
        pass
    assert ce.silent_for(1.2, f.LOW)
    # 7: a teardown, a silent CE, and an FE that is shut down.
    ce.send(message(f.TEARDOWN, tlv(f.AS_REASON, u32(0)), priority=7))
    equal(ce.receive(), None)
    ce.associate()
    equal(ce.set(FEPO, [5], u32(500)), OK)
    has(vars(ce.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(1)))
    ce.associate()
    agent.stop(signal.SIGKILL)
    equal(ce.receive(), None)


@test
def rfc6984_lfb_operation():
    """Figure 8, less the two classes that did not reach RFC 6956."""
    ours = net.alone()
    ours.ip("link add eth0 index 7 type dummy")
    ours.kfe("port add dev eth0")
    ce, _ = daemons.scripted(ours)
    phy, mac_in, classifier, encap, mac_out, lpm, hop = 3, 4, 5, 6, 7, 10, 12

    def get(class_id, *ids):
        op, = ce.exchange(message(f.QUERY, lfb(class_id, f.GET, path(ids),
                                               instance=7)))
        return op.value

    for part in b"EtherPHYOut", b"EtherPktsIn":
        assert part in ce.get(FE_OBJECT, 1)
    assert u32(phy, 7) in ce.get(FE_OBJECT, 2)
    equal([get(phy, n) for n in range(1, 9)],
          [u32(7), b"\2", b"\2", u32(10), u32(0), u32(1), u32(1), b"\0"])
    equal([get(mac_in, n) for n in range(1, 8)],
          [b"\1", b"", *[b"\0"] * 4, bytes(16)])
    equal([get(mac_out, n) for n in range(1, 6)],
          [b"\1", u32(1500), b"\0", b"\0", bytes(16)])
    for class_id, ids, value in ((phy, [2], b"\1"), (mac_in, [2, 0], b"bcdefg"),
                                 (mac_out, [2], u32(1400))):
        equal(ce.config(lfb(class_id, f.SET, path(ids, tlv(f.FULL, value)),
                            instance=7)), [OK])
        equal(get(class_id, *ids), value)
    for class_id, table, row in (
            (classifier, 2, u32(7, 5 << 16, 9)),
            (encap, 1, b"bcdefgdefghi" + u32(5 << 16, 7)),
            (hop, 1, u32(7, 1500, 0x0a000001, 3, 0))):
        equal([ce.set(class_id, [table, 3], row), ce.get(class_id, table, 3),
               ce.delete(class_id, table, 3)], [OK, row, OK])

    # Nested paths into a table: set, get and delete.
    rows = [path([n], f.sparse({1: bytes([10, n, 0, 0]), 2: b"\x10"}))
            for n in (1, 2)]
    equal(ce.config(lfb(lpm, f.SET, path([1], *rows))), [OK, OK])
    answers = ce.exchange(message(f.QUERY, lfb(lpm, f.GET, path(
        [1], path([2], path([1]), path([2]))))))
    equal([(op.ids, op.value) for op in answers],
          [((1, 2, 1), bytes([10, 2, 0, 0])), ((1, 2, 2), b"\x10")])
    equal(ce.config(lfb(lpm, f.DEL, path([1], path([1]), path([2])))), [OK, OK])
    equal(ce.get(lpm, 1), b"")


@test
@on_host
def rfc6984_high_availability():
    """Its policies 2 and 3 have become HAMode in RFC 7121."""
    ours = net.alone()
    standby = f.Ce(ours, "127.0.0.2", f.CE_ID + 1)
    master, _ = daemons.scripted(
        ours, f"--ce {f.CE_ID}@127.0.0.1 --ce {standby.id}@127.0.0.2")
    equal([master.set(FEPO, [10], b"\1"), master.set(FEPO, [14], b"\2"),
           master.set(FEPO, [61, 1], u32(1), f.SET_PROP)], [OK] * 3)
    standby.associate()
    master.send(message(f.TEARDOWN, tlv(f.AS_REASON, u32(0)), priority=7))
    op, = f.operations(standby.receive(f.MEDIUM).body)
    equal((op.ids, op.value), ((61, 1), u32(master.id)))
    equal(standby.set(FEPO, [8], u32(standby.id)), OK)


daemons.use_plain_build()
main(daemons.require_sctp)
