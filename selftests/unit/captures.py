#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The module's codec reads other implementations' packets as tshark does."""
import ctypes
import struct

from lib import host
from lib.ktap import TOP, equal, main, shared, test

# In the order of struct bfd_packet.
FIELDS = """my_discriminator your_discriminator desired_min_tx_interval
    required_min_rx_interval required_min_echo_interval sta diag flags
    detect_time_multiplier""".split()
PACKET = struct.Struct("5I4B")


@test
def fields_agree():
    host.need("tshark")
    files = sorted(shared("captures/bfd").glob("*.pcap*"))
    library = host.scratch() / "packet.so"
    host.run(["cc", "-shared", "-fPIC", f"-I{TOP}", "-o", library,
              f"-I{TOP}/selftests/unit/include",
              TOP / "kmod/bfd/proto/packet.c"])
    parse = ctypes.CDLL(library).bfd_packet_parse

    count = 0
    for file in files:
        for line in host.run([
                "tshark", "-n", "-r", file, "-Y", "bfd.version == 1", "-T",
                "fields", "-eudp.payload",
                *(f"-ebfd.{name}" for name in FIELDS)]).splitlines():
            payload, *shown = line.split("\t")
            data, packet = bytes.fromhex(payload), ctypes.c_buffer(PACKET.size)
            want = [int(value, 0) for value in shown]
            want[FIELDS.index("flags")] &= 63
            equal((file.name, parse(packet, data, ctypes.c_size_t(len(data)))),
                  (file.name, 0))
            equal(list(PACKET.unpack(packet.raw)), want)
            count += 1
    print(f"# {count} packets in {len(files)} files")
    assert count


main()
