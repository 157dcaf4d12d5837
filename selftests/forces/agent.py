#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe-agent under a scripted CE, on the loopback of lib/net.py's "ours"."""
import contextlib
import random
import signal
import socket
import time

from lib import daemons, forces as f, host, net
from lib.forces import BFD, FEPO, SM, lfb, message, path, tlv, u32
from lib.ktap import alone, contains, equal, has, main, on_host, test, test_each

PEER, LOCAL, INTERFACE, TX_US, MULTIPLIER, ADMIN_UP, STATE = \
    1, 2, 3, 4, 6, 7, 9
KEYS = 40
STATE_CHANGED, DELETED = (100, 1), (100, 2)
OK, UNDONE = "SUCCESS", "UNSPECIFIED_ERROR"
COMMIT = lfb(FEPO, f.COMMIT)


def start(linked=False):
    ours = net.link()[0] if linked else net.alone()
    return ours, *daemons.scripted(ours)


def peer(number):
    return {PEER: socket.inet_aton(f"192.0.2.{number}")}


def create(row, number):
    return path([1, row], f.sparse(peer(number)))


def hop(row, session):
    return lfb(f.FAILOVER, f.SET, path([1, row], f.sparse({1: u32(session)})))


@test
@on_host
def setup_and_teardown():
    ours = net.alone()
    ce = f.Ce(ours)
    agent = daemons.agent(ours, "")
    setup = ce.accept()
    has(vars(setup), kind=f.SETUP, source=0, target=f.CE_ID, priority=7)
    ce.answer(setup, target=77)
    equal(ce.query(FEPO, 2, target=77).value, u32(77))
    ce.close()
    setup = ce.accept()
    equal(setup.source, 77)
    ce.answer(setup)
    ce.query(FEPO, 2, target=77)

    equal(agent.stop(), 0)
    has(vars(ce.receive()), kind=f.TEARDOWN, source=77, correlator=0,
        body=tlv(f.AS_REASON, u32(0)))


@test
@on_host
def refused_setups_are_explained_and_tried_again():
    ours = net.alone()
    agent = daemons.agent(ours)
    agent.expect("Connection refused")
    ce = f.Ce(ours)
    for answer, cause in ((dict(result=1), "refuses FE ID 2"),
                          (dict(result=2), "denies permission"),
                          (dict(source=f.CE_ID + 1), "there is 0x40000002")):
        ce.answer(ce.accept(), **answer)
        agent.expect(cause)
    ce.associate()


@test
@on_host
def controllers_are_tried_in_turn():
    ours = net.alone()
    first = f.Ce(ours, "127.0.0.2", f.CE_ID + 1)
    second = f.Ce(ours, "127.0.0.3", f.CE_ID + 2)
    daemons.agent(ours, "--id 2 --ce 0x40000002@127.0.0.2 "
                        "--ce 0x40000003@127.0.0.3")
    first.associate()
    equal(first.get(FEPO, 9), u32(0, second.id))
    first.close()
    second.associate()
    equal((second.get(FEPO, 8), second.get(FEPO, 13)),
          (u32(second.id), u32(first.id)))


@test
@on_host
def heartbeat_policies():
    _, ce, _ = start()
    ce.send(message(f.HEARTBEAT, ack=f.NO_ACK, correlator=1), f.LOW)
    ce.send(message(f.HEARTBEAT, correlator=2, priority=1), f.LOW)
    has(vars(ce.receive(f.LOW)), kind=f.HEARTBEAT, correlator=2, ack=f.NO_ACK)

    equal([ce.set(FEPO, [7], u32(100)), ce.set(FEPO, [6], b"\1")], [OK, OK])
    for _ in range(3):
        has(vars(ce.receive(f.LOW)), kind=f.HEARTBEAT, ack=f.NO_ACK)

    equal([ce.set(FEPO, [4], b"\1"), ce.set(FEPO, [5], u32(500))], [OK, OK])
    assert ce.silent_for(1.5, f.HIGH)
    began = time.monotonic()
    equal(ce.set(FEPO, [4], b"\0"), OK)
    has(vars(ce.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(1)))
    assert time.monotonic() - began >= 0.5
    ce.associate()
    equal(ce.get(FEPO, 5), u32(30000))


@test
@on_host
def destinations():
    _, ce, _ = start()
    group = 0xc0000005
    equal(ce.query(FEPO, 2, target=group).result, "INVALID_DESTINATION_PID")
    equal(ce.set(FEPO, [3, 0], u32(group)), OK)
    for target in group, 0xfffffffe, 0xffffffff:
        equal(ce.query(FEPO, 2, target=target).value, u32(2))


@test
@on_host
def ack_modes():
    _, ce, _ = start()
    # Component 7 can be set, and 2 cannot.
    for value, (ack, asked, answered) in enumerate((
            (f.NO_ACK, [7, 2], None), (f.SUCCESS_ACK, [7, 2], None),
            (f.FAILURE_ACK, [7], None), (f.SUCCESS_ACK, [7], [(7,)]),
            (f.FAILURE_ACK, [7, 2], [(2,)]),
            (f.ALWAYS_ACK, [7, 2], [(7,), (2,)])), 900):
        paths = [path([n], tlv(f.FULL, u32(value))) for n in asked]
        ce.send(message(f.CONFIG, lfb(FEPO, f.SET, *paths), ack=ack,
                        mode=f.CONTINUE))
        if answered:
            equal([op.ids for op in f.operations(ce.receive().body)], answered)
        equal(ce.get(FEPO, 7), u32(value))


@test_each(all_or_none=[f.ALL_OR_NONE, [UNDONE] * 3, UNDONE, [5], 3],
           until_failure=[f.UNTIL_FAILURE, [OK] * 3, UNDONE, [1, 5], 9],
           continuing=[f.CONTINUE, [OK] * 3, OK, [1, 3, 5], 9])
def execution(mode, before, after, rows, multiplier):
    ours, ce, _ = start(linked=True)
    equal(ce.set(BFD, [1, 5], peer(5)), OK)
    results = ce.config(
        lfb(BFD, f.SET_PROP, path(DELETED, tlv(f.FULL, u32(1)))),
        lfb(BFD, f.SET, create(1, 2),
            path([1, 5, MULTIPLIER], tlv(f.FULL, b"\x09")),
            create(2, 2), create(3, 3)), mode=mode)
    equal(results, [*before, "EXISTS", after])
    equal(ours.ids(), rows)
    equal(ours.session("id 5")["multiplier"], multiplier)
    equal(ce.query(BFD, *DELETED, 2, oper=f.GET_PROP).value,
          u32(before[0] == OK))


@test
def a_table_is_set_whole_or_not_at_all():
    ours, ce, _ = start(linked=True)
    rows = {row: f.ilv(*peer(number).popitem())
            for row, number in ((1, 2), (2, 3), (3, 2))}
    result, cause = ce.refusal(lfb(BFD, f.SET, path([1], f.sparse(rows))),
                               mode=f.CONTINUE)
    equal((result, ours.ids()), ("EXISTS", []))
    contains(cause, "row 3: A session to this peer")


@test
def what_was_got_can_be_set():
    ours, ce, _ = start(linked=True)
    equal(ce.set(BFD, [1, 4], peer(2) | {TX_US: u32(70000)}), OK)
    for class_id, where in (BFD, [1, 4]), (BFD, []), (FEPO, []), (SM, []), \
            (f.FE_OBJECT, []):
        got = ce.query(class_id, *where)
        if class_id == BFD:
            equal(ce.delete(BFD, 1, 4), OK)
        equal(ce.config(lfb(class_id, f.SET,
                            path(where, tlv(got.kind, got.value)))), [OK])
        has(ours.session(), id=4, tx_us=70000, owners=["forces"])


@test
@on_host
def a_row_as_fulldata():
    _, ce, _ = start()
    equal(ce.set(SM, [1, 4], tlv(f.FULL, b"agent") + tlv(f.FULL) + b"\2"), OK)
    equal(ce.get(SM, 1, 4, 3), b"\2")


@test
def a_refused_message_causes_no_event():
    ours, ce, _ = start(linked=True)
    equal(ce.set(BFD, [1, 1], peer(2) | {INTERFACE: b"eth0"}), OK)
    ours.kfe("port add dev eth0")
    monitor = ours.monitor()
    changes = (lfb(BFD, f.SET, create(2, 3), path([5], tlv(f.FULL, b"\0"))),
               lfb(BFD, f.DEL, path([1, 1])))
    for last, result in (
            (lfb(BFD, f.SET, create(3, 3)), "EXISTS"),
            (lfb(BFD, f.SET, path([1, 1], f.sparse(
                peer(2) | {INTERFACE: b"no"}))), "INVALID_PARAMETERS"),
            (hop(1, 77), "INVALID_PARAMETERS")):
        equal(ce.config(*changes, last), [UNDONE] * 3 + [result])
        equal(ce.config(*changes, last, flags=f.SOT), [OK] * 4)
        equal(ce.config(COMMIT, flags=f.EOT), [result])
    equal(ce.set(BFD, [1, 9], peer(9)), OK)
    equal(monitor.event(), monitor.event(id=9))


@test
def a_hop_names_a_session_of_the_same_message():
    ours, ce, _ = start(linked=True)
    ours.kfe("port add dev eth0")
    equal(ce.config(lfb(BFD, f.SET, create(1, 2)), hop(1, 1)), [OK] * 2)
    equal(ce.config(lfb(BFD, f.SET, create(2, 3)), hop(1, 2),
                    lfb(BFD, f.DEL, path([1, 1])),
                    lfb(BFD, f.SET, create(3, 2)), flags=f.SOT), [OK] * 4)
    for flags, ids, named in (f.EOT, [2, 3], 2), (f.ABT, [1], 1):
        equal(ce.config(COMMIT, flags=flags), [OK])
        equal((ours.ids(), ce.get(f.FAILOVER, 1, 1, 1)), (ids, u32(named)))


@test
def a_commit_makes_only_the_deletions_that_it_needs():
    ours, ce, _ = start(linked=True)
    for row in range(1, 6):
        equal(ce.set(BFD, [1, row], peer(row + 1)), OK)
    kept = ours.session("id 4")["discr"]
    changes = lfb(BFD, f.DEL, path([1])), lfb(BFD, f.SET, create(6, 4))
    equal(ce.config(*changes, flags=f.SOT), [OK] * 2)
    equal((ce.config(COMMIT, flags=f.EOT), ours.ids()), ([OK], [1, 2, 4, 5, 6]))
    equal((ce.config(COMMIT, flags=f.ABT), ours.ids()), ([OK], [1, 2, 3, 4, 5]))
    equal(ours.session("id 4")["discr"], kept)

    equal(ce.config(*changes, flags=f.SOT), [OK] * 2)
    equal(ce.config(COMMIT, flags=f.EOT), [OK])
    ours.kfe("bfd del id 2")
    ce.send(message(f.CONFIG, lfb(FEPO, f.TRCOMP), flags=f.EOT))
    equal((ce.get(BFD, 4), ours.ids()), (u32(1), [6]))


@test
def a_deletion_that_cannot_be_undone_is_reported():
    ours, ce, agent = start(linked=True)
    equal(ce.set(BFD, [1, 1], peer(2) | {INTERFACE: b"eth0"}), OK)
    equal(ce.config(lfb(BFD, f.DEL, path([1, 1])),
                    lfb(BFD, f.SET, create(1, 3), create(2, 4)), flags=f.SOT),
          [OK] * 3)
    equal(ce.config(COMMIT, flags=f.EOT), [OK])
    ours.ip("link del eth0")
    equal((ce.config(COMMIT, flags=f.ABT), ours.ids()),
          (["INTERNAL_ERROR"], []))
    agent.expect("could not be undone: No such interface")


@test
def what_could_not_be_restored_waits_for_the_rest():
    ours, ce, _ = start(linked=True)
    secret = {38: b"\1", 39: b"\1", KEYS: f.ilv(1, b"old")}
    equal([ce.set(BFD, [1, n], peer(n + 1) | secret) for n in (1, 2)], [OK] * 2)
    before = ours.session("id 1")
    capture = ours.socket(socket.AF_PACKET, socket.SOCK_DGRAM, socket.htons(3))
    ours.ip("neigh replace 192.0.2.3 lladdr 2:0:0:0:0:1 dev eth0")
    changes = (lfb(BFD, f.DEL, path([1, 1])),
               lfb(BFD, f.SET, path([1, 2, KEYS, 1], tlv(f.FULL, b"new"))))

    def password():
        capture.setblocking(False)
        with contextlib.suppress(BlockingIOError):
            while capture.recv(99):
                pass
        capture.settimeout(20)
        while (packet := capture.recv(99))[16:20] != peer(3)[PEER]:
            pass
        return packet[-3:]

    equal(ce.config(*changes, lfb(BFD, f.SET, create(3, 3))),
          [UNDONE, UNDONE, "EXISTS"])
    has(ours.session("id 1"), discr=before["discr"], auth="simple")
    equal(password(), b"old")

    # The path of a session that is to go can be taken in the same message.
    equal(ce.config(*changes, lfb(BFD, f.SET, create(3, 2))), [OK] * 3)
    equal((ours.ids(), password()), ([2, 3], b"new"))


@test
def a_join_is_undone():
    ours, ce, _ = start(linked=True)
    ours.kfe("bfd add id 1 peer 192.0.2.2")
    equal(ce.config(lfb(BFD, f.SET, create(1, 2), create(2, 2))),
          [UNDONE, "EXISTS"])
    has(ours.session(), owners=["static"])


@test
def other_owners_sessions_are_not_swept_away():
    ours, ce, _ = start(linked=True)
    ours.kfe("bfd add id 1 peer 192.0.2.2")
    equal(ce.set(BFD, [1, 2], peer(3)), OK)
    equal(ce.get(BFD, 4), u32(2))
    equal(ce.delete(BFD, 1, 1), "PERM")
    equal(ce.delete(BFD, 1), OK)
    equal(ours.ids(), [1])


@test
def result_codes():
    ours, ce, _ = start(linked=True)
    equal(ce.set(BFD, [1, 1], peer(2)), OK)
    before = ours.run("kfe bfd show")
    for got, want in (
            (ce.query(4242, 1).result, "LFB_UNKNOWN"),
            (ce.query(FEPO, 99).result, "INVALID_PATH"),
            (ce.query(FEPO, 2, 1).result, "INVALID_PATH"),
            (ce.query(BFD, *STATE_CHANGED).result, "INVALID_PATH"),
            (ce.query(BFD, 1, 2).result, "COMPONENT_DOES_NOT_EXIST"),
            (ce.query(BFD, 1, 0).result, "COMPONENT_DOES_NOT_EXIST"),
            (ce.query(BFD, 1, 1, LOCAL).result, "COMPONENT_DOES_NOT_EXIST"),
            (ce.query(SM, 2).result, "PERM"),
            (ce.query(FEPO, 5, 2, oper=f.GET_PROP).result, "INVALID_PATH"),
            (ce.delete(BFD, 1, 2), "NOT_FOUND"),
            (ce.delete(BFD, 1, 1, TX_US), "INVALID_OP"),
            (ce.delete(SM, 1, 2), "NOT_SUPPORTED"),
            (ce.set(BFD, [1, 1, STATE], b"\3"), "READ_ONLY"),
            (ce.set(BFD, [1, 1], {STATE: b"\3"}), "READ_ONLY"),
            (ce.set(BFD, [1, 1], peer(3)), "EXISTS"),
            (ce.set(BFD, [1, 1, TX_US], u32(999)), "VALUE_OUT_OF_RANGE"),
            (ce.set(BFD, [1, 1, ADMIN_UP], b"\2"), "VALUE_OUT_OF_RANGE"),
            (ce.set(BFD, [1, 1, TX_US], b"\1"), "INVALID_PARAMETERS"),
            (ce.set(BFD, [1, 1, MULTIPLIER], u32(5)), "INVALID_PARAMETERS"),
            (ce.set(BFD, [1, 1], {99: u32(1)}), "INVALID_PATH"),
            (ce.set(BFD, [1, 0], peer(3)), "INVALID_ARRAY_CREATION"),
            (ce.set(BFD, [1, 2], {TX_US: u32(5000)}), "INVALID_ARRAY_CREATION"),
            (ce.set(BFD, [1, 2, TX_US], u32(5000)), "COMPONENT_DOES_NOT_EXIST"),
            (ce.set(BFD, [1, 2], {PEER: b"12345"}), "INVALID_PARAMETERS"),
            (ce.set(BFD, [1, 2], peer(3) | {INTERFACE: b"eth0\0"}),
             "INVALID_PARAMETERS"),
            (ce.set(f.FE_OBJECT, [3], b"x" * 41), "CONTENTS_TOO_LONG"),
            (ce.set(f.FE_OBJECT, [4], u32(9)), "NOT_SUPPORTED"),
            (ce.set(FEPO, [8], u32(f.CE_ID + 1)), "NOT_FOUND"),
            (ce.set(FEPO, [5], u32(0)), "VALUE_OUT_OF_RANGE"),
            (ce.set(FEPO, [5, 1], b"\1", f.SET_PROP), "READ_ONLY"),
            (ce.set(SM, [1, 40], {3: b"\1"}), "INVALID_ARRAY_CREATION"),
            (ce.config(lfb(FEPO, f.DEL, path([3]), instance=2))[0],
             "LFB_INSTANCE_ID_NOT_FOUND"),
            (ce.config(lfb(BFD, f.DEL, f.keyed([1], 9, b"x")))[0],
             "INVALID_PATH"),
            (ce.config(lfb(BFD, f.DEL, f.keyed([5], 1, b"x")))[0],
             "COMPONENT_NOT_A_TABLE")):
        equal(got, want)
    equal(ours.run("kfe bfd show"), before)


@test
def malformed_messages_change_nothing():
    _, ce, agent = start(linked=True)
    good = lfb(BFD, f.SET, create(1, 2))
    deep = b""
    for _ in range(17):
        deep = path([], deep)
    for data, result, cause in (
            (message(f.CONFIG, good, version=2), "VERSION_MISMATCH",
             "version 2"),
            (message(f.CONFIG, good) + u32(0), "LENGTH_MISMATCH", "but 76"),
            (message(f.CONFIG, good, source=f.CE_ID + 1), "INVALID_HEADER",
             "not our CE"),
            (message(f.CONFIG), "INVALID_TLV", "body is empty"),
            (message(f.CONFIG, good + good[:-4]), "INVALID_TLV", "length 48"),
            (message(f.CONFIG, good + u32(0x10000000)), "INVALID_TLV",
             "length 0"),
            (message(f.CONFIG, good + tlv(0x999)), "INVALID_TLV", "0x999"),
            (message(f.CONFIG, good + lfb(BFD, f.GET, path([1]))),
             "INVALID_TLV", "does not belong"),
            (message(f.CONFIG, good + lfb(BFD, f.SET, tlv(f.PATH, u32(9)))),
             "INVALID_TLV", "announces 9 IDs"),
            (message(f.CONFIG, good + lfb(BFD, f.DEL, deep)), "INVALID_PATH",
             "more than 16"),
            (message(f.CONFIG, good + lfb(BFD, f.COMMIT)), "INVALID_FLAGS",
             "a COMMIT goes with"),
            (message(f.CONFIG, good, flags=f.MOT), "INVALID_FLAGS",
             "no transaction")):
        equal([op.result for op in ce.exchange(data)], [result])
        agent.expect(cause)
    for data, cause in ((b"short", "5 bytes are too few"),
                        (message(0x77), "type 0x77"),
                        (message(f.EVENT) + bytes(300000), "262141 came")):
        ce.send(data)
        agent.expect(cause)
    equal(ce.get(BFD, 4), u32(0))


@test
def mutated_messages_leave_it_running():
    _, ce, agent = start(linked=True)
    rng = random.Random(5810)
    bodies = [(f.CONFIG, lfb(BFD, f.SET, create(1, 2))),
              (f.CONFIG, lfb(BFD, f.DEL, path([1], path([1])))),
              (f.CONFIG, lfb(BFD, f.SET_PROP,
                             path([100, 1, 1, 2], tlv(f.FULL, u32(1))))),
              (f.CONFIG, lfb(f.FE_OBJECT, f.SET,
                             path([], tlv(f.SPARSE, ce.get(f.FE_OBJECT))))),
              (f.CONFIG, lfb(BFD, f.DEL, f.keyed([1], 1, b"a", path([KEYS])))),
              (f.QUERY, lfb(BFD, f.GET, f.ranged([1], 1, 9))),
              (f.QUERY, lfb(SM, f.GET_PROP, path([1, 2, 1]), path([0]))),
              (f.QUERY, lfb(SM, f.GET, path([1, 2], path([1]), path([3]))))]
    for _ in range(1500):
        kind, body = rng.choice(bodies)
        body = bytearray(body)
        for _ in range(rng.randint(1, 3)):
            body[rng.randrange(len(body))] = rng.choice(
                [0, 1, 2, 3, 4, 8, 12, 255, rng.randrange(256)])
        assert ce.exchange(message(kind, bytes(body)))
    equal(agent.stop(), 0)


@test
@on_host
def large_messages():
    _, ce, _ = start()
    # Answers are longer than questions, so one LFBselect cannot hold them.
    answers = ce.exchange(message(f.QUERY, lfb(FEPO, f.GET, path(
        [], *[path([2])] * 5000))))
    equal([op.value for op in answers], [u32(2)] * 5000)


@test
def events_go_to_subscribers():
    ours, ce, _ = start(linked=True)
    ours.kfe("bfd add id 1 peer 192.0.2.2", "bfd add id 2 peer 192.0.2.3",
             "bfd set id 2 admin down")

    def heard():
        event = ce.receive(f.MEDIUM)
        has(vars(event), kind=f.EVENT, priority=3, correlator=0)
        op, = f.operations(event.body)
        equal(op.oper, f.REPORT)
        return op

    equal(ce.set(BFD, [*STATE_CHANGED, 2, 2], u32(1), f.SET_PROP), OK)
    ours.kfe("bfd set id 1 admin down", "bfd set id 2 admin up")
    op = heard()
    equal((op.ids, f.ilvs(op.value)), ((*STATE_CHANGED, 2), peer(3) | {
        2: b"\1", 3: b"\0", 4: b"\0", 5: b"\1"}))

    equal(ce.set(BFD, STATE_CHANGED, u32(0), f.SET_PROP), OK)
    equal(ce.set(BFD, DELETED, u32(1), f.SET_PROP), OK)
    ours.kfe("bfd set id 2 admin down", "bfd del id 1")
    equal(heard().ids, (*DELETED, 1))

    # RFC 5812 4.7.6.4 gives a row without the property.
    equal(ce.set(BFD, [*STATE_CHANGED, 70], u32(1), f.SET_PROP), OK)
    ours.kfe("bfd set id 2 admin up", "bfd add id 70 peer 192.0.2.7",
             "bfd set id 70 admin down")
    equal(heard().ids, (*STATE_CHANGED, 70))

    ce.send(message(f.TEARDOWN, tlv(f.AS_REASON, u32(0))))
    ce.associate()
    equal(ce.query(BFD, *DELETED, 2, oper=f.GET_PROP).value, u32(0))


@test
def a_change_lost_in_an_overrun_is_still_reported():
    ours, ce, agent = start(linked=True)
    ours.kfe("bfd add id 1 peer 192.0.2.2", "bfd add id 2 peer 192.0.2.3")
    equal(ce.set(BFD, STATE_CHANGED, u32(1), f.SET_PROP), OK)
    equal(ce.set(FEPO, [4], b"\1"), OK)
    agent.child.send_signal(signal.SIGSTOP)
    ours.overflow_listeners("id 1")
    ours.kfe("bfd set id 2 admin down")
    agent.child.send_signal(signal.SIGCONT)
    agent.expect("notifications were lost", 60)
    op, = f.operations(ce.receive(f.MEDIUM).body)
    equal((op.ids, f.ilvs(op.value)[2]), ((*STATE_CHANGED, 2), b"\0"))


@test
@alone
def module_comes_and_goes():
    _, ce, agent = start(linked=True)
    equal(ce.set(BFD, DELETED, u32(1), f.SET_PROP), OK)
    equal(ce.get(BFD, 4), u32(0))
    host.unload_module()
    for class_id, where, value in ((BFD, [1, 1], peer(2)),
                                   (SM, [1, 2], {3: b"\7"})):
        result, cause = ce.refusal(lfb(class_id, f.SET,
                                       path(where, f.sparse(value))))
        equal(result, "LFB_NOT_FOUND")
        contains(cause, "module is not loaded")
    equal(list(f.ilvs(ce.get(SM, 1))), [4, 5, 6])

    host.load_module()
    agent.expect("module was loaded")
    equal([ce.set(BFD, [1, 1], peer(2)), ce.delete(BFD, 1, 1)], [OK, OK])
    equal(ce.receive(f.MEDIUM).kind, f.EVENT)


main(daemons.require_sctp)
