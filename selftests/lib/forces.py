# SPDX-License-Identifier: GPL-2.0
"""A ForCES CE and FE that send what a test tells them to.

Written from RFC 5810 and 5811; they share nothing with the product.
"""
import select
import socket
import struct
from types import SimpleNamespace

from .ktap import ANSWER_S

SETUP, TEARDOWN, CONFIG, QUERY, EVENT, REDIRECT = range(1, 7)
HEARTBEAT = 0x0f
RESPONSE = 0x10
SET, SET_PROP, SET_RESPONSE, SET_PROP_RESPONSE, DEL, DEL_RESPONSE, GET, \
    GET_PROP, GET_RESPONSE, GET_PROP_RESPONSE, REPORT, COMMIT, \
    COMMIT_RESPONSE, TRCOMP = range(1, 15)
AS_RESULT, AS_REASON, SELECT = 0x10, 0x11, 0x1000
PATH, KEYINFO, FULL, SPARSE, RESULT, METADATA, PACKET, RANGE, EXTENDED = \
    range(0x110, 0x119)
SOT, MOT, EOT, ABT = (1 << 21 | phase << 19 for phase in range(4))
NO_ACK, SUCCESS_ACK, FAILURE_ACK, ALWAYS_ACK = range(4)
ALL_OR_NONE, UNTIL_FAILURE, CONTINUE = 1, 2, 3
RESULTS = dict(enumerate("""
    SUCCESS INVALID_HEADER LENGTH_MISMATCH VERSION_MISMATCH
    INVALID_DESTINATION_PID LFB_UNKNOWN LFB_NOT_FOUND LFB_INSTANCE_ID_NOT_FOUND
    INVALID_PATH COMPONENT_DOES_NOT_EXIST EXISTS NOT_FOUND READ_ONLY
    INVALID_ARRAY_CREATION VALUE_OUT_OF_RANGE CONTENTS_TOO_LONG
    INVALID_PARAMETERS INVALID_MESSAGE_TYPE INVALID_FLAGS INVALID_TLV
    EVENT_ERROR NOT_SUPPORTED MEMORY_ERROR INTERNAL_ERROR TIMED_OUT
    INVALID_TFLAGS INVALID_OP CONGEST_NT COMPONENT_NOT_A_TABLE PERM BUSY
    EMPTY""".split()))
RESULTS[0xff] = "UNSPECIFIED_ERROR"

FE_OBJECT, FEPO, SM, TOY = 1, 2, 19, 70000
TML, BFD, FAILOVER, DATAPATH = range(5812000, 5812004)
OLD_TML, OLD_BFD, OLD_FAILOVER, OLD_DATAPATH = range(65536, 65540)
CE_ID, FE_ID = 0x40000001, 2
HIGH, MEDIUM, LOW = PORTS = 6704, 6705, 6706
HEADER = struct.Struct("!BBHIIQI")


def u32(*numbers):
    return struct.pack(f"!{len(numbers)}I", *numbers)


def tlv(kind, *parts):
    value = b"".join(parts)
    return struct.pack("!HH", kind, 4 + len(value)) + value + \
        bytes(-len(value) % 4)


def ilv(number, value):
    return u32(number, 8 + len(value)) + value + bytes(-len(value) % 4)


def sparse(fields):
    return tlv(SPARSE, *(ilv(*field) for field in fields.items()))


def path(ids, *inner, flags=0):
    return tlv(PATH, struct.pack("!HH", flags, len(ids)), u32(*ids), *inner)


def keyed(ids, key_id, key, *inner):
    return path(ids, tlv(KEYINFO, u32(key_id), tlv(FULL, key)), *inner, flags=1)


def ranged(ids, first, last):
    return path(ids, tlv(RANGE, u32(first, last)), flags=2)


def lfb(class_id, oper, *paths, instance=1):
    return tlv(SELECT, u32(class_id, instance), tlv(oper, *paths))


def supported(classes):
    return lfb(FE_OBJECT, GET_RESPONSE, path([31], sparse({
        row: ilv(1, name.encode()) + ilv(2, u32(number)) + ilv(3, b"1.0")
        for row, (number, name) in enumerate(classes.items())})))


def message(kind, body=b"", source=CE_ID, target=FE_ID, correlator=7,
            ack=ALWAYS_ACK, priority=4, mode=ALL_OR_NONE, version=1, flags=0):
    return HEADER.pack(version << 4, kind, (HEADER.size + len(body)) // 4,
                       source, target, correlator,
                       ack << 30 | priority << 27 | mode << 22 | flags) + body


def items(data, layout="!HH"):
    size = struct.calcsize(layout)
    while data:
        kind, length = struct.unpack_from(layout, data)
        assert size <= length <= len(data), data
        yield kind, data[size:length]
        data = data[length + -length % 4:]


def ilvs(data):
    return dict(items(data, "!II"))


def _leaves(data, ids):
    count = int.from_bytes(data[2:4], "big")
    ids += struct.unpack_from(f"!{count}I", data, 4)
    inner = list(items(data[4 + 4 * count:])) or [(None, None)]
    for kind, value in inner:
        if kind == PATH:
            yield from _leaves(value, ids)
        else:
            yield ids, kind, value


def _result(kind, value):
    return RESULTS[value[0] if kind == RESULT else
                   value[3] if kind == EXTENDED else 0]


def operations(body):
    for _, chosen in items(body):
        for oper, inner in items(chosen[8:]):
            for outer, data in list(items(inner)) or [(None, None)]:
                for ids, kind, value in _leaves(data, ()) if outer == PATH \
                        else [((), outer, data)]:
                    yield SimpleNamespace(
                        lfb=int.from_bytes(chosen[:4], "big"), oper=oper,
                        ids=ids, kind=kind, value=value,
                        result=_result(kind, value))


def parse(data):
    first, kind, words, source, target, correlator, flags = \
        HEADER.unpack_from(data)
    assert first == 0x10 and 4 * words == len(data), data
    return SimpleNamespace(raw=data, kind=kind, source=source, target=target,
                           correlator=correlator, ack=flags >> 30,
                           priority=flags >> 27 & 7, phase=flags & ABT,
                           body=data[HEADER.size:])


def sctp(namespace):
    sock = namespace.socket(socket.AF_INET, socket.SOCK_STREAM,
                            socket.IPPROTO_SCTP)
    sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    sock.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 20)
    sctp_nodelay = 3
    sock.setsockopt(socket.IPPROTO_SCTP, sctp_nodelay, 1)
    sock.settimeout(ANSWER_S)
    return sock


def sctp_init(source_port):
    """RFC 9260 3.3.2 and appendix A, for the high-priority channel."""
    head = struct.pack("!HHI", source_port, HIGH, 0)
    chunk = struct.pack("!BBHIIHHI", 1, 0, 20, 1, 65536, 1, 1, 1)
    crc = 0xffffffff
    for byte in head + bytes(4) + chunk:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ 0x82f63b78 * (crc & 1)
    return head + struct.pack("<I", crc ^ 0xffffffff) + chunk


class End:
    def __init__(self):
        self.channels = {}

    def send(self, data, port=HIGH, ppid=0, lifetime_ms=0):
        sctp_sndinfo, sctp_prinfo, pr_ttl = 2, 5, 0x10
        extra = [(socket.IPPROTO_SCTP, sctp_sndinfo,
                  struct.pack("=HH4sII", 0, 0, u32(ppid), 0, 0))]
        if lifetime_ms:
            extra.append((socket.IPPROTO_SCTP, sctp_prinfo,
                          struct.pack("HI", pr_ttl, lifetime_ms)))
        self.channels[port].sendmsg([data], extra)

    def receive(self, port=HIGH):
        """The next message, or None if the channel has closed."""
        data, flags = b"", 0
        while not flags & socket.MSG_EOR:
            part, _, flags, _ = self.channels[port].recvmsg(1 << 18)
            if not part:
                return None
            data += part
        return parse(data)

    def silent_for(self, seconds, port):
        return not select.select([self.channels[port]], [], [], seconds)[0]

    def close(self):
        for channel in self.channels.values():
            channel.close()


class Ce(End):
    def __init__(self, namespace, address="127.0.0.1", ce_id=CE_ID,
                 ports=PORTS):
        super().__init__()
        self.id = ce_id
        self.listeners = {port: sctp(namespace) for port in PORTS}
        for port, listener in zip(ports, self.listeners.values()):
            listener.bind((address, port))
            listener.listen()

    def accept(self):
        """Returns the FE's setup."""
        self.close()
        for port in LOW, MEDIUM, HIGH:
            self.channels[port], _ = self.listeners[port].accept()
            self.channels[port].settimeout(ANSWER_S)
        return self.receive()

    def answer(self, setup, result=0, **header):
        header = dict(source=self.id, target=setup.source, ack=NO_ACK,
                      correlator=setup.correlator, priority=7) | header
        self.send(message(SETUP | RESPONSE, tlv(AS_RESULT, u32(result)),
                          **header))

    def associate(self):
        self.answer(self.accept())
        # The channels do not keep order among themselves.
        self.get(FEPO, 1)

    def exchange(self, data):
        self.send(data)
        return list(operations(self.receive().body))

    def config(self, *body, **header):
        """Returns the name of each result."""
        data = message(CONFIG, b"".join(body), source=self.id, **header)
        return [op.result for op in self.exchange(data)]

    def refusal(self, *body, **header):
        """The first cause that an EXTENDEDRESULT gives."""
        assert self.set(FEPO, [16], b"\2") == "SUCCESS"
        ops = self.exchange(message(CONFIG, b"".join(body), source=self.id,
                                    **header))
        return next((op.result, op.value[4:].decode()) for op in ops
                    if op.value[4:])

    def query(self, class_id, *ids, oper=GET, **header):
        op, = self.exchange(message(QUERY, lfb(class_id, oper, path(ids)),
                                    source=self.id, **header))
        return op

    def get(self, class_id, *ids):
        op = self.query(class_id, *ids)
        assert op.result == "SUCCESS" and op.ids == ids, op
        return op.value

    def set(self, class_id, ids, value, oper=SET):
        """The value is FULLDATA's, or a dict for SPARSEDATA."""
        data = sparse(value) if isinstance(value, dict) else tlv(FULL, value)
        result, = self.config(lfb(class_id, oper, path(ids, data)))
        return result

    def delete(self, class_id, *ids):
        result, = self.config(lfb(class_id, DEL, path(ids)))
        return result


class Fe(End):
    def __init__(self, namespace, fe_id=FE_ID, ports=(LOW, MEDIUM, HIGH)):
        super().__init__()
        self.namespace, self.id = namespace, fe_id
        for port in ports:
            self.connect(port)

    def connect(self, port):
        self.channels[port] = sctp(self.namespace)
        self.channels[port].connect(("127.0.0.1", port))

    def say(self, kind, body=b"", port=HIGH, **header):
        header = dict(source=self.id, target=CE_ID, ack=NO_ACK) | header
        self.send(message(kind, body, **header), port)

    def setup(self, greeted=True, classes=None, **header):
        """Returns the CE's result and its response. Refuses its first Query,
        unless there are classes to list, as names by ID."""
        self.say(SETUP, ack=ALWAYS_ACK, priority=7, **header)
        response = self.receive()
        code = int.from_bytes(dict(items(response.body))[AS_RESULT], "big")
        if greeted and not code:
            self.id = response.target
            self.respond(self.receive(), supported(classes) if classes else lfb(
                0, GET_RESPONSE, path([], tlv(RESULT, u32(0x15 << 24)))))
        return code, response

    def respond(self, request, body, **header):
        self.say(request.kind | RESPONSE, body, correlator=request.correlator,
                 **header)
