#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe-ce and its socket, with scripted FEs on a namespace's loopback."""
import contextlib
import os
import signal
import socket
import stat
import time

from lib import daemons, forces as f, host, net
from lib.daemons import Client, watcher
from lib.forces import BFD, FEPO, Fe, lfb, path, tlv, u32
from lib.ktap import contains, equal, has, main, test, wait


def start(options="--heartbeat 60s"):
    namespace = net.alone()
    process = daemons.controller(namespace, options)
    fe = Fe(namespace)
    equal(fe.setup()[0], 0)
    return namespace, process, fe


def result(class_id, oper, ids, code=0):
    return lfb(class_id, oper, path(ids, tlv(f.RESULT, u32(code << 24))))


def answer_probe(fe):
    probe = fe.receive(f.LOW)
    has(vars(probe), kind=f.HEARTBEAT, ack=f.ALWAYS_ACK, priority=1)
    fe.say(f.HEARTBEAT, port=f.LOW, correlator=probe.correlator)


@test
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
    equal(Client().fes(), [1, 2, 3])


@test
def heartbeats_and_their_loss():
    _, _, fe = start("--heartbeat 400ms")
    events = watcher()
    for _ in range(8):
        answer_probe(fe)
    equal(Client().fes(), [2])
    has(vars(fe.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(1)))
    equal(events.receive(), dict(event="lost", fe=2, reason="no heartbeat"))


@test
def channels_may_come_late():
    namespace = net.alone()
    daemons.controller(namespace, "--heartbeat 1s")
    fe = Fe(namespace, ports=[f.HIGH])
    equal(fe.setup()[0], 0)
    fe.connect(f.LOW)
    equal(fe.receive(f.LOW).kind, f.HEARTBEAT)


@test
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
        has(client.receive(), id=kind, ok=True, value=value)


@test
def refusal_by_an_fe_without_our_classes():
    _, _, fe = start()
    client = Client()
    client.send(op="set", fe=2, path="FEPO/FEHI", value=700)
    fe.respond(fe.receive(), result(FEPO, f.SET_RESPONSE, [7], 0x15))
    fe.respond(fe.receive(), result(f.CAUSE, f.GET_RESPONSE, [], 5))
    has(client.receive(), ok=False, code="E_NOT_SUPPORTED",
        error="FEPO/FEHI: the FE refuses (E_NOT_SUPPORTED)")


@test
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
def a_silent_or_lost_fe_blocks_no_other():
    namespace, _, slow = start()
    other = Fe(namespace, 3)
    other.setup()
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
    equal(Client().call("show")[0]["stats"],
          dict(received=4, dropped=3, events=1))


@test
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
    wait(lambda: Client().call("show")[0]["stats"]["received"] == 12, "reads")


@test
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
def its_socket_file():
    namespace, process, fe = start()
    file = os.environ["KFE_CE_SOCKET"]
    equal(stat.S_IMODE(os.stat(file).st_mode), 0o600)
    namespace.refused("kfe-ce --listen 127.0.0.2", 2, "in use by another CE")
    namespace.refused("kfe-ce", 2, "SCTP port 6704: Address already in use")
    process.child.send_signal(signal.SIGHUP)
    process.expect("no file to reload")

    equal(process.stop(), 0)
    has(vars(fe.receive()), kind=f.TEARDOWN, body=tlv(f.AS_REASON, u32(0)))
    wait(lambda: not os.path.exists(file), "the socket's removal")
    host.refused("kfe fe show", 2, "is kfe-ce running?")

    open(file, "w").close()
    namespace.refused("kfe-ce", 2, "is no socket")


main(daemons.require_sctp)
