#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe-ce and its socket, with scripted FEs on a namespace's loopback."""
import contextlib
import os
import resource
import signal
import socket
import stat
import time

from lib import daemons, forces as f, host, net
from lib.daemons import Client, watcher
from lib.forces import BFD, FEPO, Fe, lfb, path, tlv, u32
from lib.ktap import contains, equal, has, main, on_host, shared, test, wait


def start(options="--heartbeat 60s"):
    namespace = net.alone()
    process = daemons.controller(namespace, options)
    fe = Fe(namespace)
    equal(fe.setup(classes={BFD: "Ext-BFD"})[0], 0)
    process.expect("FE 2 at")
    return namespace, process, fe


def result(class_id, oper, ids, code=0):
    return lfb(class_id, oper, path(ids, tlv(f.RESULT, u32(code << 24))))


def answer_probe(fe):
    probe = fe.receive(f.LOW)
    has(vars(probe), kind=f.HEARTBEAT, ack=f.ALWAYS_ACK, priority=1)
    fe.say(f.HEARTBEAT, port=f.LOW, correlator=probe.correlator)


@test
@on_host
def setup_rules():
    namespace, process, _ = start()
    code, response = Fe(namespace, 0).setup(correlator=99)
    equal(code, 0)
    has(vars(response), kind=f.SETUP | f.RESPONSE, source=f.CE_ID, target=1,
        correlator=99, priority=7)
    equal(Fe(namespace, 0).setup()[1].target, 3)
    equal(Fe(namespace, 2).setup()[0], 1)
    process.expect("ID is in use")
    equal(Fe(namespace, 0x40000000).setup()[0], 1)
    equal(Fe(namespace, 9).setup(target=f.CE_ID + 1)[0], 2)
    Client().wait_fes(1, 2, 3)


@test
@on_host
def heartbeats_and_their_loss():
    _, _, fe = start("--heartbeat 400ms")
    events = watcher()
    for _ in range(8):
        answer_probe(fe)
    equal(Client().fes(), [2])
    has(vars(fe.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(1)))
    has(events.receive(), event="lost", fe=2, reason="no heartbeat")


@test
@on_host
def channels_may_come_late():
    namespace = net.alone()
    daemons.controller(namespace, "--heartbeat 1s")
    fe = Fe(namespace, ports=[f.HIGH])
    equal(fe.setup()[0], 0)
    fe.connect(f.LOW)
    equal(fe.receive(f.LOW).kind, f.HEARTBEAT)


@test
@on_host
def requests_on_the_wire():
    _, _, fe = start()
    client = Client()
    row = f.sparse({1: socket.inet_aton("192.0.2.9"), 3: b"e0", 6: b"\5"})
    for request, kind, body, answer, value in (
            (dict(op="get", path="FEPO/MulticastFEIDs"), f.QUERY,
             lfb(FEPO, f.GET, path([3])),
             lfb(FEPO, f.GET_RESPONSE, path([3], tlv(f.FULL, u32(4, 40)))),
             {"4": 40}),
            (dict(op="set", path="SM.1/Debug[2]/deblvl", value="deb_off"),
             f.CONFIG, lfb(f.SM, f.SET, path([1, 2, 3], tlv(f.FULL, b"\xff"))),
             result(f.SM, f.SET_RESPONSE, [1, 2, 3]), None),
            (dict(op="set", path="65537/1/7",
                  value=dict(Multiplier=5, Peer="192.0.2.9", Interface="e0")),
             f.CONFIG, lfb(BFD, f.SET, path([1, 7], row)),
             result(BFD, f.SET_RESPONSE, [1, 7]), None),
            (dict(op="del", path="Ext-BFD/Sessions[7]"), f.CONFIG,
             lfb(BFD, f.DEL, path([1, 7])),
             result(BFD, f.DEL_RESPONSE, [1, 7]), None),
            (dict(op="subscribe", path="Ext-BFD/StateChanged"), f.CONFIG,
             lfb(BFD, f.SET_PROP, path([100, 1], tlv(f.FULL, u32(1)))),
             result(BFD, f.SET_PROP_RESPONSE, [100, 1]), None)):
        client.send(id=kind, fe=2, **request)
        asked = fe.receive()
        has(vars(asked), kind=kind, body=body, ack=f.ALWAYS_ACK, priority=4)
        fe.respond(asked, answer)
        # A change of the SM LFB may have changed the FE's classes.
        if request["path"].startswith("SM"):
            fe.respond(fe.receive(), result(FEPO, f.GET_RESPONSE, [1], 0x15))
        has(client.receive(), id=kind, ok=True, value=value)


@test
@on_host
def refusal_without_a_cause():
    _, _, fe = start()
    client = Client()
    client.send(op="set", fe=2, path="FEPO/FEHI", value=700)
    fe.respond(fe.receive(), result(FEPO, f.SET_RESPONSE, [7], 0x15))
    has(client.receive(), ok=False, code="E_NOT_SUPPORTED",
        error="FEPO/FEHI: the FE refuses (E_NOT_SUPPORTED)")


@test
@on_host
def bad_responses():
    _, _, fe = start()
    client = Client()
    for body, cause in (
            (u32(0x1000ffff), "has length 65535"),
            (lfb(FEPO, f.GET_RESPONSE, path([5], tlv(f.FULL, u32(1)))),
             "something else"),
            (lfb(FEPO, f.GET_RESPONSE, path([7], tlv(f.FULL, b"\1"))),
             "too few"),
            (result(FEPO, f.GET_RESPONSE, [7]), "no data")):
        client.send(op="get", fe=2, path="FEPO/FEHI")
        fe.respond(fe.receive(), body)
        reply = client.receive()
        equal(reply["code"], "bad-response")
        contains(reply["error"], cause)


@test
@on_host
def an_older_fe_is_asked_for_no_more_than_it_has():
    namespace = net.alone()
    folder = daemons.class_directory()
    (folder / "old.xml").symlink_to(shared("lfb/rfc5810-FEPO-1.0.xml"))
    daemons.controller(namespace, f"--xml-dir {folder} --heartbeat 60s")
    fe = Fe(namespace)
    fe.setup(greeted=False)
    supported = f.ilv(1, b"FEPO") + f.ilv(2, u32(FEPO)) + f.ilv(3, b"1.0")
    fe.respond(fe.receive(), b"".join((
        lfb(1, f.GET_RESPONSE, path([31], f.sparse({0: supported}))),
        lfb(FEPO, f.GET_RESPONSE, path([8], tlv(f.FULL, u32(f.CE_ID)))),
        result(FEPO, f.GET_RESPONSE, [16], 8))))
    equal([op.ids for op in f.operations(fe.receive().body)],
          [(61, 1), (61, 2)])
    Client().wait_fes(2)
    Client().refused("get", "FEPO/HAMode", "bad-request", "HAMode")


@test
@on_host
def an_answer_in_parts():
    _, _, fe = start()
    client = Client()
    for last, want in ((0, dict(value={"1": 10, "2": 20})),
                       (0x16, dict(code="E_MEMORY_ERROR", value=None))):
        client.send(op="get", fe=2, path="FEPO/BackupCEs")
        asked = fe.receive()
        for phase, data in ((f.SOT, f.sparse({1: u32(10)})),
                            (f.MOT, tlv(f.FULL, u32(2, 20))),
                            (f.EOT, tlv(f.RESULT, u32(last << 24)))):
            fe.respond(asked, lfb(FEPO, f.GET_RESPONSE, path([9], data)),
                       flags=phase)
        has(client.receive(), **want)


@test
@on_host
def transactions_on_the_wire():
    namespace, _, first = start()
    second = Fe(namespace, 3)
    second.setup()
    client, other = Client(), Client()
    client.wait_fes(2, 3)

    def expect(fe, phase, oper, code=0, pause_s=0):
        asked = fe.receive()
        assert not pause_s or fe.silent_for(pause_s, f.HIGH)
        op, = f.operations(asked.body)
        equal((asked.phase, op.oper), (phase, oper))
        if oper == f.COMMIT:
            fe.respond(asked, lfb(FEPO, f.COMMIT_RESPONSE,
                                  tlv(f.RESULT, u32(code << 24))), flags=phase)
        elif oper == f.SET:
            fe.respond(asked, result(1, f.SET_RESPONSE, [3], code), flags=phase)

    def begin(code=0):
        client.send(op="transaction", requests=[
            dict(op="set", fe=n, path="FEObject/FEName", value="x")
            for n in (2, 3)])
        expect(first, f.SOT, f.SET)
        expect(second, f.SOT, f.SET, code)

    begin(0x0c)
    other.send(op="set", fe=2, path="FEObject/FEName", value="waits")
    expect(first, f.ABT, f.COMMIT, pause_s=0.3)
    expect(second, f.ABT, f.COMMIT)
    has(client.receive(), code="E_READ_ONLY")
    expect(first, 0, f.SET)
    has(other.receive(), ok=True)

    begin()
    for fe in first, second:
        expect(fe, f.EOT, f.COMMIT)
    for fe in first, second:
        expect(fe, f.EOT, f.TRCOMP)
        fe.respond(fe.receive(), result(0, f.GET_RESPONSE, [], 0x15))
    has(client.receive(), ok=True)

    begin()
    expect(first, f.EOT, f.COMMIT)
    second.receive()
    second.close()
    expect(first, f.ABT, f.COMMIT)
    reply = client.receive()
    equal((reply["code"], reply["error"][:5]), ("in-doubt", "FE 3:"))


@test
@on_host
def redirected_packets():
    _, _, fe = start()
    events = watcher()
    body = tlv(1, tlv(f.METADATA, f.ilv(5, b"\1\2")), tlv(f.PACKET, b"abc"))
    fe.say(f.REDIRECT, body, f.LOW)
    event = events.receive()
    equal(event, dict(event="packet", fe=2, metadata={"5": "0102"},
                      packet="616263"))
    del event["event"]
    has(Client().ask(op="redirect", **event), ok=True)
    has(vars(fe.receive(f.LOW)), kind=f.REDIRECT, priority=2, body=body)


@test
@on_host
def a_silent_or_lost_fe_blocks_no_other():
    namespace, _, slow = start()
    other = Fe(namespace, 3)
    other.setup()
    Client().wait_fes(2, 3)
    waiting, gone, client = Client(), Client(), Client()
    for one in waiting, gone:
        one.send(op="get", fe=2, path="FEPO/FEHI")
        slow.receive()
    gone.close()

    client.send(op="get", fe=3, path="FEPO/FEHI")
    other.receive()
    other.close()
    has(client.receive(), ok=False, code="lost")
    has(waiting.receive(), ok=False, code="timeout")
    equal(client.fes(), [2])


@test
@on_host
def events_good_and_bad():
    _, process, fe = start()
    events = watcher()
    for body, cause in ((u32(1), "has length 1"),
                        (lfb(999, f.REPORT, path([1, 1])), "class 999"),
                        (lfb(FEPO, f.REPORT, path([61, 1], tlv(f.FULL))),
                         "too few")):
        fe.say(f.EVENT, body, f.MEDIUM)
        process.expect(cause)
    # Field 77 is from some later version of the class.
    fe.say(f.EVENT, lfb(BFD, f.REPORT, path(
        [100, 1, 5], f.sparse({2: b"\1", 4: b"\x1f", 77: u32(0)}))), f.MEDIUM)
    equal(events.receive(), dict(event="report", fe=2,
                                 path="Ext-BFD/StateChanged[5]",
                                 value=dict(State="down", Diag=31)))
    has(Client().call("show")[0]["stats"], received=6, dropped=3, events=1,
        odd_ppid=6, odd_priority=4, odd_channel=0)


@test
@on_host
def a_master_that_fell_unnoticed_subscribes_again():
    _, _, fe = start()
    client = Client()
    client.send(op="subscribe", fe=2, path="Ext-BFD/StateChanged")
    asked = fe.receive()
    op, = f.operations(asked.body)
    fe.respond(asked, result(op.lfb, f.SET_PROP_RESPONSE, op.ids))
    has(client.receive(), ok=True)

    # PrimaryCEDown names this CE, which is the master again when it asks.
    us = tlv(f.FULL, u32(f.CE_ID))
    fe.say(f.EVENT, lfb(FEPO, f.REPORT, path([61, 1], us)), f.MEDIUM)
    fe.respond(fe.receive(), lfb(FEPO, f.GET_RESPONSE, path([8], us)))
    while fe.receive().body != asked.body:
        pass


@test
@on_host
def bad_requests_never_reach_the_fe():
    _, _, fe = start()
    client = Client()
    for line, cause in (
            (b"nonsense", "bad JSON"), (b'{"op":"show"} x', "bad JSON"),
            (b"[]", '"op" must be'), (b"null", '"op" must be'),
            (b'{"op":"show"}\0', "NUL"), (b'{"op":"show","fe":2}', '"fe"'),
            (b'{"op":"show","id":NaN}', '"id" must be'),
            (b'{"op":"subscribe","value":null}', "is null"),
            (b'{"op":"get","fe":2}', "required"),
            (b'{"op":"set","fe":2,"path":"SM/Debug[1-2]","value":{}}', "range"),
            (b'{"op":"batch","fe":2,"requests":[]}', '"requests"'),
            (b'{"op":"batch","fe":2,"mode":"x"}', '"mode" must'),
            (b'{"op":"transaction","requests":[7]}', "request 1"),
            (b'{"op":"get","fe":3221225473,"path":"SM"}', "no FE answers"),
            (b'{"op":"redirect","fe":2,"packet":"x"}', "hexadecimal"),
            (b'{"op":"get","fe":-2,"path":"SM"}', "FE ID"),
            (b'{"op":"get","fe":5,"path":"SM"}', "FE 5 is not associated"),
            (b'{"op":"get","fe":2,"path":"Ext-BFD/StateChanged"}', "an event"),
            (b'{"op":"subscribe","fe":2,"path":"SM/Debug"}', "no event"),
            (b'{"op":"set","fe":2,"path":"FEPO/FEHI"}', "null"),
            (b'{"op":"set","fe":2,"path":"FEPO/FEHI","value":4294967296}',
             "out of range")):
        client.sock.sendall(line + b"\r\n")
        contains(client.receive()["error"], cause)
    assert fe.silent_for(0, f.HIGH)

    client.sock.sendall(b"x" * (1 << 20))
    contains(client.receive()["error"], "longer than")
    equal(client.lines.readline(), b"")


@test
@on_host
def pipelined_requests_are_answered_in_order():
    _, _, fe = start()
    client = Client()
    client.sock.sendall(b'{"id":1,"op":"get","fe":2,"path":"FEPO/FEHI"}\n\n'
                        b'{"id":2,"op":"show"}')
    client.sock.shutdown(socket.SHUT_WR)
    fe.respond(fe.receive(),
               lfb(FEPO, f.GET_RESPONSE, path([7], tlv(f.FULL, u32(8)))))
    equal([client.receive()["id"] for _ in range(2)], [1, 2])
    equal(client.lines.readline(), b"")


@test
@on_host
def a_flood_of_requests_starves_no_heartbeat():
    _, _, fe = start("--heartbeat 400ms")
    client = Client()
    client.sock.setblocking(False)
    for _ in range(12):
        with contextlib.suppress(BlockingIOError):
            while True:
                client.sock.send(b'{"op":"get","fe":2,"path":"SM"}\n' * 1024)
        answer_probe(fe)
    equal(Client().call("show")[0]["stats"]["dropped"], 0)
    wait(lambda: Client().call("show")[0]["stats"]["heartbeats"] == 12, "reads")


@test
@on_host
def its_own_pause_is_not_the_fes_silence():
    _, process, fe = start("--heartbeat 300ms")
    answer_probe(fe)
    process.child.send_signal(signal.SIGSTOP)
    time.sleep(2)
    process.child.send_signal(signal.SIGCONT)
    for _ in range(3):
        answer_probe(fe)
    equal(Client().fes(), [2])


@test
@on_host
def clients_wait_while_it_has_no_descriptor():
    _, process, _ = start()
    usual = resource.prlimit(process.pid, resource.RLIMIT_NOFILE)
    resource.prlimit(process.pid, resource.RLIMIT_NOFILE, (3, usual[1]))
    client = Client()
    process.expect("cannot accept a client: Too many open files")
    resource.prlimit(process.pid, resource.RLIMIT_NOFILE, usual)
    equal(client.fes(), [2])


@test
def its_socket_file():
    namespace, process, fe = start()
    file = os.environ["KFE_CE_SOCKET"]
    equal(stat.S_IMODE(os.stat(file).st_mode), 0o600)
    namespace.refused("kfe-ce --listen 127.0.0.2", 2, "in use by another CE")
    namespace.refused("kfe-ce", 2, "SCTP port 6704: Address already in use")

    equal(process.stop(), 0)
    has(vars(fe.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(0)))
    wait(lambda: not os.path.exists(file), "the socket's removal")
    host.refused("kfe fe show", 2, "is kfe-ce running?")

    open(file, "w").close()
    namespace.refused("kfe-ce", 2, "is no socket")


main(daemons.require_sctp)
