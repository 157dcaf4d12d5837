#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""RFC 7121: one agent, and CEs at 127.0.0.1, .2 and .3."""
import signal
import struct

from lib import daemons, forces as f, net
from lib.daemons import Client, watcher
from lib.forces import BFD, FEPO, lfb, message, path, tlv, u32
from lib.ktap import equal, has, main, on_host, test, test_each, wait

IDS = [f.CE_ID + n for n in range(3)]
OK = "SUCCESS"
DELETED = (100, 2)
CEID, BACKUPS, POLICY, CEFTI, LAST_CEID, ALL_CES = 8, 9, 10, 11, 13, 15


def agent(ours, count, mode=None):
    return daemons.agent(ours, "--id 2 " + " ".join(
        [f"--ce {IDS[n]}@127.0.0.{n + 1}" for n in range(count)] +
        [f"--ha-mode {mode}"] * bool(mode)))


def scripted(count, mode=None):
    ours, _ = net.link()
    ces = [f.Ce(ours, f"127.0.0.{n + 1}", IDS[n]) for n in range(count)]
    process = agent(ours, count, mode)
    ces[0].associate()
    for event in (61, 1), (61, 2):
        equal(ces[0].set(FEPO, event, u32(1), f.SET_PROP), OK)
    equal(ces[0].set(BFD, DELETED, u32(1), f.SET_PROP), OK)
    return ours, process, *ces


def heard(ce):
    op, = f.operations(ce.receive(f.MEDIUM).body)
    return op.ids, op.value


def hears_of_takeover(ce, old, new):
    equal([heard(ce), heard(ce)],
          [((61, 1), u32(old.id)), ((61, 2), u32(new.id))])


def subscribed(ce):
    return ce.query(BFD, *DELETED, 2, oper=f.GET_PROP).value == u32(1)


@test
def hot_standby():
    ours, _, first, second, third = scripted(3, "hot")
    second.associate()
    third.associate()
    refused = message(f.CONFIG, lfb(FEPO, f.SET, path(
        [7], tlv(f.FULL, u32(777)))), source=second.id)
    second.send(refused)
    equal(second.get(FEPO, 7), u32(500))
    counts = struct.unpack("!8Q", second.get(FEPO, ALL_CES, 1, 2))
    equal((counts[0], counts[1], counts[3], counts[4]), (5, 1, len(refused), 3))
    equal([first.get(FEPO, ALL_CES, n, 3)[0] for n in range(3)], [3, 2, 2])

    ours.kfe("bfd add id 4 peer 192.0.2.2", "bfd flush")
    for ce in first, second, third:
        equal(heard(ce)[0], (*DELETED, 4))

    equal(first.set(FEPO, [BACKUPS], u32(0, third.id)), "INVALID_PARAMETERS")
    equal(first.set(FEPO, [BACKUPS], u32(0, third.id, 1, second.id)), OK)
    first.close()
    for ce in second, third:
        hears_of_takeover(ce, first, third)
    assert subscribed(third)

    # The old master comes back, but only as a backup.
    first.associate()
    equal(first.get(FEPO, CEID), u32(third.id))
    equal(third.set(FEPO, [CEID], u32(first.id)), OK)
    hears_of_takeover(first, third, first)
    equal(third.get(FEPO, LAST_CEID), u32(third.id))
    equal(first.set(FEPO, [14], b"\1"), OK)
    equal([ce.receive().kind for ce in (second, third)], [f.TEARDOWN] * 2)


@test_each(policy_0=[0, 60000, False], policy_1=[1, 60000, True],
           too_late=[1, 100, False])
@on_host
def cold_standby(policy, cefti, kept):
    _, process, first, second = scripted(2)
    equal([first.set(FEPO, [POLICY], bytes([policy])),
           first.set(FEPO, [CEFTI], u32(cefti)),
           first.set(FEPO, [7], u32(777))], [OK] * 3)
    equal(first.get(FEPO, ALL_CES, 1, 3), b"\0")
    first.send(message(f.TEARDOWN, tlv(f.AS_REASON, u32(0))))
    setup = second.accept()
    if cefti == 100:
        process.expect("within CEFTI")
    second.answer(setup)
    hears_of_takeover(second, first, second)
    equal((subscribed(second), second.get(FEPO, 7) == u32(777)), (kept, kept))
    equal(second.get(FEPO, ALL_CES, 0, 3), b"\4")


@test
@on_host
def without_ha_it_waits_for_its_master():
    _, _, first, second = scripted(2, "none")
    for _ in range(3):
        first.answer(first.accept(), result=2)
    first.associate()
    equal(first.get(FEPO, ALL_CES, 1, 3), b"\0")

    equal(first.set(FEPO, [CEID], u32(second.id)), OK)
    equal(first.receive().kind, f.TEARDOWN)
    second.associate()
    hears_of_takeover(second, first, second)


@test_each(cold_killed=["cold", signal.SIGKILL],
           hot_frozen=["hot", signal.SIGSTOP])
def no_flap_with_the_master(mode, how):
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 5")
    file = daemons.config_file("""
        [fe 2]
        set = Ext-BFD/Sessions[1] {"Peer": "192.0.2.2", "Multiplier": 5}
        set = FEPO/CEHDI 4000""")
    first, second = (daemons.controller(
        ours, f"-c {file} --id {IDS[n]} --listen 127.0.0.{n + 1} "
        "--heartbeat 1s") for n in range(2))
    events = watcher(second)
    agent(ours, 2, mode)
    discr = ours.wait_state("up")["discr"]
    if mode == "hot":
        events.event(event="associated", role="backup")
        Client(second).refused("del", "Ext-BFD/Sessions[1]", "not-master")

    first.child.send_signal(how)
    events.event(role="master")
    first.kill()
    client = Client(second)
    has(client.call("show")[0], role="master", config_errors=0)
    has(client.call("get", "Ext-BFD/Sessions[1]"), LocalDiscr=discr)
    client.call("set", "FEObject/FEName", value="mine")
    before = theirs.session()["stats"]["rx_packets"]
    wait(lambda: theirs.session()["stats"]["rx_packets"] > before + 6,
         "a Detection Time's worth of packets")
    for namespace in ours, theirs:
        has(namespace.session()["stats"], ups=1, downs=0)


daemons.use_plain_build()
main(daemons.require_sctp)
