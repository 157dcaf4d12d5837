#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe monitor's filters and hooks, kfe bfd wait, kfe metrics, tracepoints."""
import os
import re
import signal
from pathlib import Path

from lib import bfd, host, net
from lib.ktap import (ANSWER_S, Skip, alone, contains, defer, equal, has, main,
                      settles, test, wait)

NAME = r"""$(x);`y`"'\{a}=,&amp;"""
DEV = "a\"\\&lt;'"


def brief(monitor):
    return [(event["event"], event.get("id"), event.get("recovered"))
            for event in monitor.events()]


@test
def filters():
    ours, peer = bfd.session(up=False)
    ours.kfe("bfd add id 2 peer 192.0.2.9 multihop")
    by_path = ours.monitor("-j -t", "single-hop dev eth0 initial")
    by_state = ours.monitor(
        "-j", "event transition,deleted state up,admin-down")
    ours.kfe("bfd set id 2 admin down", "bfd add id 3 peer 192.0.2.3")
    peer.bring_up()
    ours.kfe("bfd del id 3", "bfd del id 1")
    for monitor in by_path, by_state:
        monitor.event(event="deleted", id=1)
    equal([one[:2] for one in brief(by_path)], [
        ("present", 1), ("added", 3), ("transition", 1), ("deleted", 3),
        ("deleted", 1)])
    assert re.fullmatch(r"\d{4}-.*T.*\.\d{6}", by_path.events()[0]["time"])
    equal([one[:2] for one in brief(by_state)],
          [("transition", 2), ("transition", 1), ("deleted", 1)])


@test
def an_overrun_is_made_up_for():
    ours, peer = bfd.session()
    ours.kfe(*(f"bfd add id {n} peer 192.0.2.{n + 1}" for n in range(2, 6)))
    monitor = ours.monitor("-j", "event overrun,transition,added,deleted")
    changes = ours.monitor("-j", "id 4")
    for one in monitor, changes:
        one.child.send_signal(signal.SIGSTOP)
    ours.overflow_listeners("id 5")
    peer.send(state=bfd.DOWN)
    ours.kfe("bfd del id 2", "bfd del id 3", "bfd add id 3 peer 192.0.2.9",
             "bfd set id 4 passive")
    for one in monitor, changes:
        one.child.send_signal(signal.SIGCONT)
    monitor.expect('"id":2', 90)
    equal(brief(monitor), [
        ("overrun", None, None), ("transition", 1, True), ("deleted", 3, True),
        ("added", 3, True), ("deleted", 2, True)])
    has(monitor.events()[1], state="down", prev_state="up")
    has(changes.event(event="changed"), passive=True, recovered=True)


@test
def a_hook_gets_text_as_text():
    def calls():
        return [dict(re.findall(r"^(\w+)=(.*)", call, re.M))
                for call in log.read_text().split("\n\n")[:-1]]

    ours, theirs = net.link()
    peer = bfd.Peer(theirs)
    folder = host.scratch()
    hook = folder / "my hook"
    hook.write_text("""#!/bin/sh
        { env; printf 'args=%s\\n' "$@"; echo; } >>"$0.log"
        case $KFE_EVENT in added) exit 3 ;; changed) exec sleep 100 ;; esac""")
    log = folder / "my hook.log"
    log.touch()
    hook.chmod(0o755)
    monitor = ours.monitor("-s", f"timeout 5s exec '{hook}' '$KFE_ID; id'")
    ours.run(["kfe", "bfd", "add", "peer", "192.0.2.2", "name", NAME])
    ours.kfe("bfd set id 1 tx 100ms")
    peer.bring_up()
    settles(lambda: [call["KFE_EVENT"] for call in calls()],
            ["added", "changed", "transition"])
    has(calls()[2], KFE_NAME=NAME, KFE_ID="1", KFE_STATE="up",
        KFE_PREV_STATE="down", KFE_PEER="192.0.2.2", KFE_VRF="",
        KFE_OWNERS="static", KFE_STATS_UPS="1", args="$KFE_ID; id")
    contains(monitor.output(), "exited with 3")
    contains(monitor.output(), "was ended after 5s")
    ours.refused("kfe monitor exec no-such-hook", 1, "no program")


@test
def waiting():
    ours, peer = bfd.session(up=False)
    ours.refused("kfe bfd wait timeout 100ms", 2, "0 of 1 sessions are up")
    ours.refused("kfe bfd wait id 2 timeout 100ms", 2, "no such session")
    ours.run("kfe bfd wait dev eth0 state down")
    first = ours.start("kfe bfd wait id 1")
    later = ours.start("kfe bfd wait peer 192.0.2.9 state admin-down")
    peer.bring_up()
    equal((first.child.wait(ANSWER_S), later.child.poll()), (0, None))
    ours.kfe("bfd add peer 192.0.2.9 admin down")
    equal(later.child.wait(ANSWER_S), 0)


def add_port(namespace):
    namespace.run(["ip", "link", "add", DEV, "type", "veth"])
    namespace.run(["kfe", "port", "add", "dev", DEV])


@test
def metrics():
    host.need("promtool")
    ours, peer = bfd.session()
    add_port(ours)
    ours.run(["kfe", "bfd", "add", "peer", "fe80::2", "dev", DEV, "name", NAME])
    ours.kfe("port add dev eth0")
    peer.send(ttl=1)
    peer.send(to="192.0.2.255")
    peer.sync()
    text = ours.run("kfe metrics")
    equal(host.run("promtool check metrics", text), "")
    values = dict(line.rsplit(" ", 1) for line in text.splitlines())
    labels = '{id="1",name="",peer="192.0.2.2",vrf=""}'
    has(values, kfe_bfd_sessions="2", **{
        "kfe_bfd_session_up" + labels: "1",
        "kfe_bfd_session_tx_interval_seconds" + labels: "0.1",
        "kfe_bfd_session_rx_packets_total" + labels:
        str(ours.session("id 1")["stats"]["rx_packets"]),
        'kfe_bfd_discards_total{reason="bad-ttl"}': "1"})
    for name in NAME, DEV:
        contains(text, name.replace("\\", "\\\\").replace('"', '\\"'))
    assert int(values['kfe_bfd_lateness_seconds_bucket{le="+Inf"}']) == \
        int(values["kfe_bfd_lateness_seconds_count"]) >= \
        int(values["kfe_bfd_session_tx_packets_total" + labels]) - 2
    equal(set(re.findall(r'^kfe_lfb_packets_total{lfb="(.*?)"', text, re.M)),
          {line.split()[0] for line in ours.run("kfe lfb show").splitlines()})
    contains(text, 'kfe_lfb_exceptions_total{lfb="IPv4Validator.1",reason=')


@test
def a_name_is_text_in_a_drawing_and_a_message():
    host.need("dot")
    ours = net.alone()
    add_port(ours)
    drawing = host.run("dot -Tsvg", ours.run("kfe lfb graph dot"))
    contains(drawing, ">a&quot;\\&amp;lt;&#39;<")
    ours.refused(["kfe", "bfd", "add", "peer", "\033[2J\nforged"], 1,
                 '"?[2J?forged"')


@test
@alone
def tracepoints():
    folder = host.scratch()
    if host.attempt(f"mount -t tracefs none {folder}").returncode:
        raise Skip("this kernel has no tracefs")
    defer(host.run, f"umount {folder}")
    ours, peer = bfd.session(up=False)
    ours.kfe("port add dev eth0")
    trace = Path(folder, "instances", "kfe-test")
    trace.mkdir()
    defer(trace.rmdir)
    (trace / "events/kfe/enable").write_text("1")
    peer.bring_up()
    peer.send(ttl=1)
    peer.send(to="192.0.2.255")
    netns = f"netns={os.stat(ours.path).st_ino}"
    for line in (f"kfe_bfd_state: {netns} id=1 peer=::ffff:192.0.2.2 was=1 "
                 "state=3 diag=0", f"kfe_lfb_drop: {netns} class=8 instance=1",
                 f"kfe_bfd_discard: {netns} peer=::ffff:192.0.2.2 dev=eth0 "
                 "reason=12"):
        wait(lambda: line in (trace / "trace").read_text(), line)


host.sanitize_the_command()
main(host.require_module)
