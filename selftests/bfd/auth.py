#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""RFC 5880 6.7 against a scripted peer, on the link of lib/net.py."""
import hashlib
import hmac

from lib import bfd, host, net
from lib.bfd import AUTH_TYPES, DOWN
from lib.ktap import alone, equal, has, main, test, test_each, wait

EACH = {name.replace("-", "_"): [kind] for kind, name in AUTH_TYPES.items()}
KEY = b"sesame"


def session(kind, key=KEY, spelling="key sesame", **fields):
    return bfd.session(f"auth {AUTH_TYPES[kind]} key-id 7 {spelling}",
                       auth=(kind, 7, key), **fields)


def sequence(packet):
    return int.from_bytes(packet.raw[28:32], "big")


class Tally:
    """Checks that each packet is discarded for the reason given."""

    def __init__(self, ours):
        self.ours, self.want = ours, {}

    def expect(self, reason):
        self.want[reason] = self.want.get(reason, 0) + 1
        self.ours.wait_discards(self.want)


@test_each(**EACH)
def both_ways(kind):
    ours, peer = session(kind)
    packets = [peer.receive() for _ in range(3)]
    for packet in packets:
        equal(packet.raw, bfd.sign(packet.raw, kind, 7, KEY, sequence(packet)))
    if kind > 1:
        equal([sequence(one) - sequence(packets[0]) for one in packets],
              [0, 1, 2])

    tally = Tally(ours)
    for reason, fields in (
            ("auth-missing", dict(auth=None)),
            ("auth-type", dict(auth=(kind % 5 + 1, 7, KEY))),
            ("auth-key-id", dict(auth=(kind, 8, KEY))),
            ("auth-digest", dict(auth=(kind, 7, b"sesamE"))),
            ("bad-ttl", dict(ttl=254))):
        peer.send(state=DOWN, **fields)
        tally.expect(reason)
    # The section ends before the packet does.
    signed = bytearray(bfd.sign(packets[0].raw, kind, 7, KEY, 0) + b"\0")
    signed[3] += 1
    signed[8:12] = signed[4:8]
    peer.send_raw(signed)
    tally.expect("auth-length")
    has(ours.session(), state="up")


@test_each(keyed_md5=[2, 0], meticulous_md5=[3, 1], keyed_sha1=[4, 0],
           meticulous_sha1=[5, 1])
def window_is_exact_and_wraps(kind, least):
    ours, peer = session(kind, sequence=0xfffffff8)
    last, tally = peer.fields["sequence"] - 1, Tally(ours)
    for step in least - 1, 10, 2**31:
        peer.send(state=DOWN, sequence=last + step)
        tally.expect("auth-sequence")
    peer.send(state=DOWN, sequence=last + 9, auth=(kind, 7, b"wrong"))
    tally.expect("auth-digest")
    for step in least, 9, 9:
        last += step
        peer.send(flags=bfd.POLL, sequence=last)
        peer.expect(poll_final=bfd.FINAL)
    has(ours.session(), state="up")


@test
def a_restarted_peer_is_heard_after_two_detection_times():
    ours, peer = session(5, sequence=1000)
    peer.send(tx_us=500_000)
    down = peer.expect(state=DOWN)
    peer.fields |= dict(sequence=0, state=DOWN, your=0)
    peer.send()
    ours.wait_discards({"auth-sequence": 1})
    has(ours.session(), reason="auth-mismatch")
    while peer.receive().time < down.time + 1.5:
        pass
    peer.bring_up()


@test
def sequence_numbers_start_at_random():
    ours, peer = session(3, up=False)
    ours.kfe("bfd set id 1 auth none")
    starts = set()
    for key_id in range(4):
        ours.kfe(f"bfd set id 1 auth meticulous-md5 key-id {key_id} key k")
        while (packet := peer.receive()).raw[26:27] != bytes([key_id]):
            pass
        starts.add(sequence(packet) >> 8)
        ours.kfe("bfd set id 1 auth none")
    assert len(starts) > 2, starts


@test
def an_hmac_is_no_digest():
    ours, peer = session(4, up=False)
    mine = peer.receive().raw
    body = mine[:8] + mine[4:8] + mine[12:32] + bytes(20)
    peer.send_raw(body[:32] + hmac.digest(KEY, body, hashlib.sha1))
    wait(lambda: ours.discards().get("auth-digest"), "the discard")


@test
def keys_as_hex_and_as_a_file():
    key = bytes(range(20))
    session(5, key, f"key-hex 0x{key.hex()}")
    file = host.scratch() / "key"
    file.write_bytes(b"\xef\xbb\xbfopen sesame\r\n\r\n")
    session(2, b"open sesame", f"key-file {file}")


@test
def a_hex_key_with_a_blank_is_not_quoted():
    net.alone().refused("kfe bfd add peer 192.0.2.2 auth simple key-id 1 "
                        "key-hex 0123 4567", 1, "a word after the key")


@test
@alone
def rollover_and_its_guards():
    host.parameter("debug_bfd").write_text("6")
    log = host.KernelLog()
    ours, peer = session(3)
    monitor = ours.monitor("-j -d")
    ours.kfe("bfd set id 1 auth meticulous-md5 key-id 7 key sesame",
             "bfd key add id 1 key-id 9 key barley")
    peer.fields["auth"] = 3, 9, b"barley"
    equal(peer.sync().raw[26], 7)
    for words, cause in (("key del id 1 key-id 7", "sends with this key"),
                         ("key del id 1 key-id 3", "no key with this ID"),
                         ("set id 1 key-id 3", "no key with this ID"),
                         ("key add id 1 key-id 9 key rye", "Another key")):
        ours.refused(f"kfe bfd {words}", 2, cause)
    ours.kfe("bfd set id 1 key-id 9", "bfd key del id 1 key-id 7")
    final = peer.sync()
    equal(final.raw, bfd.sign(final.raw, 3, 9, b"barley", sequence(final)))

    ours.kfe(*(f"bfd key add id 1 key-id {n} key k" for n in range(7)))
    ours.refused("kfe bfd key add id 1 key-id 99 key k", 2, "8 keys")
    # Giving the first key again changed nothing, and so said nothing.
    equal(monitor.event()["key_ids"], [7, 9])
    has(ours.session()["stats"], downs=0)
    shown = ours.run("kfe -s -d bfd show") + monitor.output() + log.text()
    for key in "sesame", "barley":
        assert key not in shown and key.encode().hex() not in shown

    ours.kfe("bfd del id 1")
    last = peer.expect(state=bfd.ADMIN_DOWN)
    equal(last.raw, bfd.sign(last.raw, 3, 9, b"barley", sequence(last)))


main(host.require_module)
