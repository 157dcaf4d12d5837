#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Keys, ranges, parts and transactions: kfe-agent under a scripted CE."""
import socket

from lib import daemons, forces as f, net
from lib.forces import BFD, FEPO, SM, TOY, lfb, message, path, tlv, u32
from lib.ktap import contains, equal, has, main, on_host, test

LEVEL, PAIRS = 1, 2
OK, UNDONE = "SUCCESS", "UNSPECIFIED_ERROR"
COMMIT = lfb(FEPO, f.COMMIT)


def start():
    ours, _ = net.link()
    ce, agent = daemons.scripted(ours,
                                 f"--xml-dir {daemons.class_directory()}")
    equal(ce.set(SM, [2, 0], {1: u32(TOY)}), OK)
    return ours, ce, agent


def pairs(rows):
    return lfb(TOY, f.SET, path([PAIRS], f.sparse(
        {row: f.ilv(1, u32(row)) + f.ilv(2, u32(2 * row)) for row in rows})))


def session(row):
    return lfb(BFD, f.SET, path([1, row], f.sparse(
        {1: socket.inet_aton(f"192.0.2.{row + 1}")})))


def ask(ce, class_id, *paths, oper=f.GET):
    return ce.exchange(message(f.QUERY, lfb(class_id, oper, *paths)))


@test
def keys_and_ranges():
    ours, ce, _ = start()
    equal(ce.config(pairs([3, 5, 8, 13])), [OK])
    ours.kfe("bfd add id 4 peer 192.0.2.2 name up", "bfd add id 6 peer ::2")

    # RFC 5810 7.1.9: the answer has the row in place of the key.
    by_a, by_both, missing = ask(
        ce, TOY, f.keyed([PAIRS], 1, u32(5), path([2])),
        f.keyed([PAIRS], 2, u32(8, 16)), f.keyed([PAIRS], 1, u32(4)))
    has(vars(by_a), ids=(PAIRS, 5, 2), value=u32(10))
    has(vars(by_both), ids=(PAIRS, 8), value=u32(8, 16))
    has(vars(missing), ids=(PAIRS,), result="NOT_FOUND")
    equal(ce.config(lfb(BFD, f.SET, f.keyed(
        [1], 1, b"up", path([6], tlv(f.FULL, b"\x09"))))), [OK])
    has(ours.session("id 4"), multiplier=9)

    some, empty, scalar = ask(ce, TOY, f.ranged([PAIRS], 4, 8),
                              f.ranged([PAIRS], 6, 7), f.ranged([LEVEL], 0, 9))
    equal((some.kind, list(f.ilvs(some.value))), (f.SPARSE, [5, 8]))
    has(vars(empty), kind=f.EXTENDED, result="EMPTY")
    equal(scalar.result, "INVALID_TFLAGS")
    equal(list(f.ilvs(ask(ce, BFD, f.ranged([2], 5, 2**32 - 1))[0].value)), [6])
    equal(ce.config(
        lfb(TOY, f.DEL, f.ranged([PAIRS], 4, 8), f.ranged([PAIRS], 4, 8),
            f.keyed([PAIRS], 1, u32(3))),
        lfb(BFD, f.DEL, f.ranged([1], 0, 9)),
        lfb(TOY, f.SET, f.ranged([PAIRS], 0, 1)), mode=f.CONTINUE),
        [OK, "EMPTY", OK, "PERM", "INVALID_TFLAGS"])
    equal((ce.get(TOY, PAIRS), ours.ids()), (u32(13, 13, 26), [4, 6]))
    equal(ce.config(lfb(TOY, f.DEL, path([PAIRS], f.sparse({13: b""})))), [OK])
    equal(ce.get(TOY, PAIRS), b"")


@test
def large_tables_come_in_parts():
    ours, ce, _ = start()
    for first in range(0, 6000, 1500):
        equal(ce.config(pairs(range(first, first + 1500))), [OK])
    ours.kfe(*(f"bfd add peer 2001:db8::{n + 2:x} admin down"
               for n in range(300)))

    for class_id, where, rows in ((TOY, path([PAIRS]), range(6000)),
                                  (BFD, f.ranged([1], 7, 290), range(7, 291))):
        ce.send(message(f.QUERY, lfb(class_id, f.GET, where) +
                        lfb(FEPO, f.GET, path([2])), correlator=9))
        ce.send(message(f.QUERY, lfb(FEPO, f.GET, path([1])), correlator=10))
        parts = [ce.receive()]
        while parts[-1].phase != f.EOT:
            parts.append(ce.receive())
        equal([(part.correlator, part.phase) for part in parts[:-1]],
              [(9, f.SOT)] + [(9, f.MOT)] * (len(parts) - 2))
        *tables, scalar, end = (op for part in parts
                                for op in f.operations(part.body))
        equal([row for op in tables for row in f.ilvs(op.value)], list(rows))
        equal((scalar.value, end.kind, end.result), (u32(2), f.RESULT, OK))
        has(vars(ce.receive()), correlator=10, phase=0)
    equal(ce.query(TOY).result, "CONTENTS_TOO_LONG")
    equal(ask(ce, BFD, path([1]), oper=f.GET_PROP)[0].value[-12:],
          u32(300, 300, 0))


@test
@on_host
def results_are_extended_on_request():
    _, ce, _ = start()
    has(vars(ce.query(TOY, 99)), kind=f.RESULT, value=b"\x08\0\0\0")
    equal(ce.set(FEPO, [16], b"\2"), OK)
    refusal = ce.query(TOY, 99)
    has(vars(refusal), kind=f.EXTENDED, result="INVALID_PATH")
    contains(refusal.value, b"no ID 99")
    equal(ce.set(FEPO, [16], b"\3"), "VALUE_OUT_OF_RANGE")


@test
def a_transaction_runs_only_at_its_commit():
    ours, ce, _ = start()
    equal(ce.config(session(1)), [OK])
    discr = ours.session()["discr"]

    def prepare():
        equal(ce.config(session(2), pairs([4]), lfb(BFD, f.DEL, path([1, 1])),
                        flags=f.SOT), [OK] * 3)
        # It is judged by what the first message would have done.
        equal(ce.config(lfb(TOY, f.SET, f.keyed(
            [PAIRS], 1, u32(4), path([2], tlv(f.FULL, u32(9))))), flags=f.MOT),
            [OK])
        equal((ours.ids(), ce.get(TOY, PAIRS)), ([1], b""))

    prepare()
    equal(ce.set(FEPO, [7], u32(900)), "BUSY")
    equal(ce.config(COMMIT, flags=f.ABT), [OK])

    prepare()
    op, = ce.exchange(message(f.CONFIG, COMMIT, flags=f.EOT))
    has(vars(op), oper=f.COMMIT_RESPONSE, result=OK)
    equal((list(f.ilvs(ce.get(BFD, 1))), ce.get(TOY, PAIRS)),
          ([2], u32(4, 4, 9)))
    equal(ce.config(COMMIT, flags=f.ABT), [OK])
    equal((ours.session()["discr"], ce.get(TOY, PAIRS)), (discr, b""))

    prepare()
    equal(ce.config(COMMIT, flags=f.EOT), [OK])
    ce.send(message(f.CONFIG, lfb(FEPO, f.TRCOMP), flags=f.EOT))
    equal((ce.get(TOY, PAIRS), ours.ids()), (u32(4, 4, 9), [2]))


@test
def transactions_that_fail():
    ours, ce, agent = start()
    for body, header, results in (
            (pairs([2]) + lfb(TOY, f.DEL, path([PAIRS, 7])), {},
             [UNDONE, "NOT_FOUND"]),
            (pairs([2]), dict(mode=f.CONTINUE), ["INVALID_FLAGS"]),
            (pairs([2])[:-4], {}, ["INVALID_TLV"])):
        equal(ce.config(session(1), flags=f.SOT), [OK])
        equal(ce.config(body, flags=f.MOT, **header), results)
        equal(ce.config(COMMIT, flags=f.EOT), ["INVALID_FLAGS"])

    # Only the kernel can tell that this path is taken.
    ours.kfe("bfd add id 9 peer 192.0.2.3")
    equal(ce.config(pairs([1]), session(1), session(2), flags=f.SOT), [OK] * 3)
    equal(ce.config(COMMIT, flags=f.EOT), ["EXISTS"])

    equal(ce.config(session(1), flags=f.SOT), [OK])
    ce.associate()
    equal((ours.ids(), ce.get(TOY, PAIRS)), ([9], b""))

    equal(ce.set(SM, [3, 4, 2], b"1s"), OK)
    equal(ce.config(session(1), flags=f.SOT), [OK])
    agent.expect("timed out, and is dropped")
    equal(ce.config(session(3), COMMIT, flags=f.EOT), ["INVALID_FLAGS"])
    equal([ce.config(session(3), flags=f.SOT), ce.config(COMMIT, flags=f.EOT)],
          [[OK], [OK]])
    agent.expect("timed out, and stands")
    equal((ce.config(COMMIT, flags=f.ABT), ours.ids()), (["TIMED_OUT"], [3, 9]))

    # A second COMMIT is refused, which ends it too.
    equal(ce.set(SM, [3, 4, 2], b"30s"), OK)
    equal([ce.config(body, flags=flags) for body, flags in (
        (session(4), f.SOT), (COMMIT, f.EOT), (COMMIT, f.EOT),
        (COMMIT, f.ABT))],
        [[OK], [OK], ["INVALID_FLAGS"], ["TIMED_OUT"]])
    equal(ours.ids(), [3, 4, 9])


@test
def messages_may_share_one_of_sctp():
    _, ce, agent = start()
    ce.send(b"".join(message(f.QUERY, lfb(FEPO, f.GET, path([2])), correlator=n)
                     for n in range(3)))
    equal([ce.receive().correlator for _ in range(3)], [0, 1, 2])
    ce.send(message(f.REDIRECT, tlv(1, tlv(f.METADATA), tlv(f.PACKET, b"x")),
                    priority=2), f.LOW)
    agent.expect("There is no RedirectIn")


main(daemons.require_sctp)
