#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Who may do what; see also netlink/family."""
import errno
import os
import pwd
import socket
import stat
from pathlib import Path

from lib import bfd, daemons, genl, host, net
from lib.genl import Family
from lib.ktap import TOP, alone, contains, equal, has, main, test, wait

NOBODY = pwd.getpwnam("nobody")
NET_ADMIN, DAC_OVERRIDE = 1 << 12, 1 << 1
# LeakSanitizer cannot look into a process that has changed its user.
PLAIN = TOP / "build/bin"


def start(namespace, command):
    """Returns when it has said that it is ready, as to systemd."""
    manager = namespace.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    manager.bind(f"\0{command}"[:99].replace(" ", ""))
    manager.settimeout(60)
    process = namespace.start(f"env NOTIFY_SOCKET=@"
                              f"{manager.getsockname()[1:].decode()} "
                              f"{PLAIN}/{command}")
    equal(manager.recv(99), b"READY=1")
    return process


def runs_as(process, uid, capabilities):
    status = {name: value.split() for name, _, value in (
        line.partition(":") for line
        in Path(f"/proc/{process.pid}/status").read_text().splitlines())}
    kept, none = [f"{capabilities:016x}"], ["0" * 16]
    has(status, Uid=[str(uid)] * 4, CapEff=kept, CapPrm=kept, CapInh=none,
        CapAmb=none, NoNewPrivs=["1"])
    assert not uid or "0" not in status["Gid"] + status["Groups"], status


def public():
    folder = host.scratch()
    folder.chmod(0o755)
    return folder


@test
@alone
def forces_works_without_root():
    ours, _ = net.link()
    path = public() / "run/ce.sock"
    daemons.use_socket(path)
    ce = start(ours, "kfe-ce --user nobody")
    agent = start(ours, "kfe-agent --user nobody --id 2")
    ce.expect("FE 2 at")
    runs_as(ce, NOBODY.pw_uid, 0)
    runs_as(agent, NOBODY.pw_uid, NET_ADMIN)
    equal((stat.S_IMODE(path.stat().st_mode), path.stat().st_uid),
          (0o600, NOBODY.pw_uid))

    client, level = daemons.Client(), host.parameter("debug_lfb")
    client.call("set", "Ext-BFD/Sessions[1]", value=dict(Peer="192.0.2.2"))
    client.call("set", "SM/Debug[3]/deblvl", value=3)
    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=18))
    equal((ours.session()["owners"], level.read_text()), (["forces"], "3\n"))
    equal(ce.stop(), 0)
    assert not path.exists()


@test
def a_guarded_ce_keeps_what_it_needs_for_that():
    ours, _ = net.link()
    ce = start(ours, "kfe-ce --user nobody --listen 192.0.2.1 "
               f"--socket {public()}/ce.sock")
    runs_as(ce, NOBODY.pw_uid, NET_ADMIN)
    ours.ip("xfrm policy flush")
    wait(lambda: "block" in ours.run("ip xfrm policy"), "the policies")


@test
def the_other_two_and_a_wrong_user():
    ours, folder = net.alone(), public()
    snmp = start(ours, f"kfe-snmp --user nobody --agentx {folder}/none "
                 f"--state-file {folder}/lib/state")
    runs_as(snmp, NOBODY.pw_uid, NET_ADMIN)
    equal((folder / "lib").owner(), "nobody")

    file = folder / "frr.conf"
    file.write_text(f"[frr]\nuser = root\nbfdd = unix:{folder}/none\n")
    frr = start(ours, f"kfe-frr -c {file}")
    runs_as(frr, 0, NET_ADMIN | DAC_OVERRIDE)
    file.write_text(file.read_text().replace("root", "nobody"))
    daemons.reload(frr, 'not reloaded: a change of "user" needs a restart')
    ours.refused("kfe-frr --user no-such-one", 2, 'no user "no-such-one"')


@test
def keys_are_in_no_answer():
    ours, _ = net.link()
    family, listener = Family(ours), Family(ours)
    listener.join("bfd")
    key = dict(auth_type=1, key_id=1, key=b"open sesame")
    family.call("bfd-new", id=1, peer_ipv4="192.0.2.2", **key)
    family.call("bfd-listener-new", discr=1, **key)
    heard = [listener.notification(), family.call("bfd-get", id=1),
             family.call("bfd-listener-get", dump=True)]
    assert "sesame" not in repr(heard), heard
    os.seteuid(NOBODY.pw_uid)
    try:
        # A dry run would tell whether a guess is right.
        guess = family.attempt("bfd-listener-new", discr=1, replace=True,
                               dry_run=True, **key)
    finally:
        os.seteuid(0)
    equal(guess.errno, errno.EPERM)


@test
def keys_are_wiped_from_requests():
    """Without NETLINK_CAP_ACK, a refusal quotes the kernel's copy of one."""
    family = Family(net.alone())
    family.sock.setsockopt(genl.SOL_NETLINK, genl.CAP_ACK, 0)
    for uid in 0, NOBODY.pw_uid:
        for op in "bfd-new", "bfd-set", "bfd-key-add", "bfd-listener-new":
            os.seteuid(uid)
            try:
                family.begin(op, vrf="quoted", key=b"open sesame")
            finally:
                os.seteuid(0)
            (_, _, refusal), = family.receive()
            assert b"quoted" in refusal and b"sesame" not in refusal, refusal
            equal(b"CAP_NET_ADMIN" in refusal, uid != 0)


@test
def a_container_cannot_set_the_hosts_log_levels():
    script = ("from lib.genl import Family\n"
              "print(Family().attempt('log-set', core=7).text)")
    contains(host.run(["unshare", "-Urn", "/usr/bin/python3", "-c", script],
                      cwd=Path(__file__).parent), "host's CAP_NET_ADMIN")


@test
@alone
def a_containers_sessions_get_no_real_time():
    ours, theirs = net.Namespace(container=True), net.Namespace()
    net.connect(ours, theirs)
    thread, = host.workers("kfe-userns")
    equal(os.sched_getscheduler(thread), os.SCHED_OTHER)
    peer, before = bfd.Peer(theirs), host.worker_switches()
    ours.kfe("bfd add peer 192.0.2.2 dev eth0 tx 50ms")
    peer.bring_up()
    peer.gaps(20)
    peer.say(tx_us=50000, multiplier=1)
    peer.expect(state=bfd.DOWN, diag=1)
    # A wake-up may be left over from the test before.
    assert sum(host.worker_switches()) - sum(before) < 10


@test
def ipv6_obeys_ipsec_policies():
    ours, theirs = net.link()
    ours.ip("xfrm policy add dst 2001:db8::2 proto udp dir out action block")
    ours.kfe("bfd add id 1 peer 2001:db8::2 dev eth0",
             "bfd reflector add discr 7")
    theirs.kfe("bfd add peer 2001:db8::1 seamless discr 7")
    wait(lambda: ours.session()["stats"]["tx_errors"] and
         "not-allowed" in ours.discards(),
         "refused packets")
    equal(ours.session()["stats"]["tx_packets"], 0)
    ours.ip("xfrm policy flush")
    theirs.wait_state("up")
    wait(lambda: ours.session()["stats"]["tx_packets"], "packets")


main(daemons.require_sctp)
