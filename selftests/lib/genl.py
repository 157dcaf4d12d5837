# SPDX-License-Identifier: GPL-2.0
"""A netlink client that knows the family only from its YAML spec."""
import contextlib
import marshal
import os
import socket
import struct
from types import SimpleNamespace

from .ktap import ANSWER_S, TOP


def load_spec():
    """Parsing is slow in emulation, so the result is kept beside its text."""
    text = (TOP / "Documentation/netlink/kfe.yaml").read_text()
    cache = TOP / "build/spec.marshal"
    with contextlib.suppress(OSError, ValueError, EOFError):
        cached_text, spec = marshal.loads(cache.read_bytes())
        if cached_text == text:
            return spec

    import yaml
    spec = yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    with contextlib.suppress(OSError):
        draft = cache.with_suffix(f".{os.getpid()}")
        draft.write_bytes(marshal.dumps((text, spec)))
        draft.replace(cache)
    return spec


SPEC = load_spec()
OPS = {op["name"]: op | {"value": value}
       for value, op in enumerate(SPEC["operations"]["list"], 1)}
SETS = {group["name"]: {attr["name"]: attr | {"value": value}
                        for value, attr in enumerate(group["attributes"], 1)}
        for group in SPEC["attribute-sets"]}

NETLINK_GENERIC, SOL_NETLINK = 16, 270
ADD_MEMBERSHIP, CAP_ACK, EXT_ACK = 1, 10, 11
REQUEST, ACK, DUMP_INTR, DUMP = 1, 4, 0x10, 0x300
ERROR, DONE, CTRL = 2, 3, 16
NESTED = 0x8000
NUMBERS = {"s32": "i", "u32": "I", "u64": "Q"}


def attribute(number, data):
    return struct.pack("HH", 4 + len(data), number) + data + \
        bytes(-len(data) % 4)


def split(data):
    while data:
        size, number = struct.unpack_from("HH", data)
        yield number & 0x3fff, data[4:size]
        data = data[size + -size % 4:]


def address_family(attr):
    return {"ipv4": socket.AF_INET, "ipv6": socket.AF_INET6} \
        .get(attr.get("display-hint"))


def encode(values, group):
    """Names have _ for -. Bytes go as they are, and a list repeats."""
    data = b""
    for name, value in values.items():
        attr = SETS[group][name.replace("_", "-")]
        if isinstance(value, list):
            data += b"".join(encode({name: one}, group) for one in value)
            continue
        if isinstance(value, dict):
            data += attribute(attr["value"] | NESTED,
                              encode(value, attr["nested-attributes"]))
            continue
        if attr["type"] == "flag":
            value = b""
        elif isinstance(value, int):
            value = struct.pack(NUMBERS[attr["type"]], value)
        elif isinstance(value, str) and address_family(attr):
            value = socket.inet_pton(address_family(attr), value)
        elif isinstance(value, str):
            value = value.encode() + b"\0"
        data += attribute(attr["value"], value)
    return data


def decode(data, group):
    """Fails on an attribute that the spec lacks, or that has another size."""
    by_number = {attr["value"]: attr for attr in SETS[group].values()}
    values = {}
    for number, value in split(data):
        attr = by_number[number]
        if address_family(attr):
            value = socket.inet_ntop(address_family(attr), value)
        elif attr["type"] in NUMBERS:
            value, = struct.unpack(NUMBERS[attr["type"]], value)
        elif attr["type"] == "string":
            value = value[:-1].decode()
        elif attr["type"] == "nest":
            value = decode(value, attr["nested-attributes"])
        if attr.get("multi-attr"):
            values.setdefault(attr["name"], []).append(value)
        elif attr["type"] != "pad":
            values[attr["name"]] = value
    return values


class Family:
    def __init__(self, namespace=None):
        args = socket.AF_NETLINK, socket.SOCK_RAW, NETLINK_GENERIC
        self.sock = (namespace or socket).socket(*args)
        self.sock.settimeout(ANSWER_S)
        self.sock.setsockopt(SOL_NETLINK, CAP_ACK, 1)
        self.sock.setsockopt(SOL_NETLINK, EXT_ACK, 1)
        self.send(CTRL, 3, ACK, attribute(2, SPEC["name"].encode() + b"\0"))
        info = dict(split(self.collect().replies[0][4:]))
        self.id, = struct.unpack("H", info[1])
        self.ops = {struct.unpack("I", dict(split(op))[1])[0]
                    for _, op in split(info[6])}
        self.groups = {group[1][:-1].decode(): struct.unpack("I", group[2])[0]
                       for group in (dict(split(nest))
                                     for _, nest in split(info[7]))}

    def send(self, family, command, flags, data):
        self.sock.send(struct.pack("IHHIIBBxx", 20 + len(data), family,
                                   REQUEST | flags, 1, 0, command, 1) + data)

    def receive(self):
        data = self.sock.recv(65536)
        while data:
            size, kind, flags = struct.unpack_from("IHH", data)
            yield kind, flags, data[16:size]
            data = data[size + -size % 4:]

    def collect(self):
        answer = SimpleNamespace(replies=[], flags=0)
        while True:
            for kind, flags, data in self.receive():
                answer.flags |= flags
                if kind not in (ERROR, DONE):
                    answer.replies.append(data)
                    continue
                notes = dict(split(data[20 if kind == ERROR else 4:]))
                answer.errno = -struct.unpack_from("i", data)[0]
                answer.text = notes.get(1, b"\0")[:-1].decode()
                answer.blames_attribute = 2 in notes
                return answer

    def begin(self, op, dump=False, raw=b"", **values):
        self.send(self.id, OPS[op]["value"], DUMP if dump else ACK,
                  encode(values, OPS[op]["attribute-set"]) + raw)

    def attempt(self, op, **values):
        self.begin(op, **values)
        answer = self.collect()
        answer.replies = [decode(reply[4:], OPS[op]["attribute-set"])
                          for reply in answer.replies]
        return answer

    def call(self, op, **values):
        answer = self.attempt(op, **values)
        assert not answer.errno, f"{op}: {answer}"
        return answer.replies

    def join(self, group):
        self.sock.setsockopt(SOL_NETLINK, ADD_MEMBERSHIP, self.groups[group])

    def notification(self):
        (_, _, data), = self.receive()
        name = list(OPS)[data[0] - 1]
        return name, decode(data[4:], OPS[name].get("attribute-set", "bfd"))
