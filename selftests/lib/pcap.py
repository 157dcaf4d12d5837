# SPDX-License-Identifier: GPL-2.0
"""Reading IPv4 packets out of a pcap file."""
import struct

# By link type: Ethernet, and Linux's cooked header.
LINK_HEADER_LEN = {1: 14, 113: 16}


def packets(path):
    """Yield the time, source address and payload of each."""
    data = path.read_bytes()
    order = "<" if data[0] == 0xd4 else ">"
    skip = LINK_HEADER_LEN[struct.unpack_from(order + "I", data, 20)[0]]
    at = 24
    while at < len(data):
        seconds, micros, size, _ = struct.unpack_from(order + "4I", data, at)
        ip = data[at + 16 + skip:at + 16 + size]
        at += 16 + size
        if ip[0] >> 4 == 4:
            yield (seconds + micros / 1e6, ip[12:16],
                   ip[4 * (ip[0] & 15):int.from_bytes(ip[2:4], "big")])


def sctp_messages(path):
    """Yield the two ports, the PPID and the data of each DATA chunk, once."""
    seen = set()
    for _, _, sctp in packets(path):
        at = 12
        while at < len(sctp):
            kind, _, size = struct.unpack_from("!BBH", sctp, at)
            tsn = sctp[:8] + sctp[at + 4:at + 8]
            if kind == 0 and tsn not in seen:
                seen.add(tsn)
                yield (*struct.unpack_from("!HH", sctp),
                       *struct.unpack_from("!I", sctp, at + 12),
                       sctp[at + 16:at + size])
            at += size + -size % 4
