#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Each allocation fails in turn. It takes a kernel with fault injection."""
import contextlib
import ctypes
import errno
import itertools
import os
from pathlib import Path
from types import SimpleNamespace

from lib import datapath, host, net, packets
from lib.datapath import CLASS, DEL, FAR, LEFT, META, TABLE, lfb, link
from lib.genl import Family
from lib.ktap import Skip, alone, defer, equal, main, test, test_each

DEBUGFS = Path("/sys/kernel/debug")
# Where x86-64 keeps its modules.
MODULES = 0xffffffffa0000000, 0xffffffffff000000
KEY = dict(auth_type=4, key_id=1, key=b"k", key_file="/k")
GONE = dict(edit=DEL)
LPM = lfb(CLASS.ipv4_lpm, table=TABLE.prefix)
ENCAP, QUEUE = lfb(CLASS.encap, 5), lfb(CLASS.scheduler)
PORT = lfb(CLASS.phy, 13)
FRAME = packets.frame(datapath.mac_of(0, 1), "02" * 6, packets.ip(LEFT, FAR))
SETTINGS = {"id", "owners", "tx-us", "echo-tx-us", "auth-type", "key-id",
            "key-ids", "key-file", "profile", "discr", "class", "instance",
            "index", "ipv4", "prefix-len", "hop-selector", "to-class"}


def inject(**settings):
    for kind in "failslab", "fail_page_alloc":
        for name, value in (settings | dict(verbose=0)).items():
            file = DEBUGFS / kind / name.replace("_", "-")
            defer(file.write_text, file.read_text())
            file.write_text(str(value))


def state(family):
    dumps = [family.call(op, dump=True) for op in (
        "bfd-get", "bfd-listener-get", "bfd-profile-get", "lfb-get",
        "lfb-link-get")] + [family.call("lfb-row-get", dump=True, **LPM)]
    return [[{name: one[name] for name in SETTINGS & set(one)} for one in dump]
            for dump in dumps]


@contextlib.contextmanager
def failing(nth):
    """Of this thread's allocations. Afterwards .came says if it was met."""
    fault = SimpleNamespace(came=False)
    fd = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
    os.write(fd, b"%d" % nth)
    try:
        yield fault
    finally:
        fault.came = os.pread(fd, 20, 0) == b"0\n"
        os.write(fd, b"0")
        os.close(fd)


def attempt_failing(family, nth, op, values):
    """Returns whether it came to the nth, and the error or None if lost."""
    try:
        with failing(nth) as fault:
            family.begin(op, **values)
        return fault.came, family.collect().errno
    except OSError as error:
        assert error.errno in (errno.ENOBUFS, errno.ENOMEM), error
        return True, None


@test_each(
    session=("bfd-new", dict(id=900, peer_ipv6="2001:db8::2", name="n",
                             echo_tx_us=10**6, **KEY), "bfd-del", dict(id=900)),
    seamless=("bfd-new", dict(id=9, peer_ipv4=FAR, kind=3, target_discr=1),
              "bfd-del", dict(id=9)),
    micro=("bfd-new", dict(id=9, peer_ipv4=FAR, kind=4, ifname="spare"),
           "bfd-del", dict(id=9)),
    settings=("bfd-set", dict(id=1, echo_tx_us=10**6, **KEY | dict(key_id=2)),
              "bfd-set", dict(id=1, echo_tx_us=0, **KEY)),
    key=("bfd-key-add", dict(id=1, key_id=2, key=b"l", key_file="/l"),
         "bfd-key-del", dict(id=1, key_id=2)),
    listener=("bfd-listener-new", dict(id=900, discr=7, **KEY),
              "bfd-listener-del", dict(discr=7)),
    profile=("bfd-profile-new", dict(id=900, profile="q"),
             "bfd-profile-del", dict(id=900)),
    profile_in_use=("bfd-profile-set", dict(profile="p", echo_tx_us=10**6),
                    "bfd-profile-set", dict(profile="p", echo_tx_us=0)),
    graph=("lfb-change", dict(
        lfb=[ENCAP, QUEUE, PORT], link=[link(QUEUE, PORT, id=9000)],
        row=[ENCAP | dict(table=TABLE.encap, index=9000)]),
        "lfb-change", dict(link=[dict(id=9000) | GONE],
                           lfb=[one | GONE for one in (ENCAP, QUEUE, PORT)])),
    prefixes=("lfb-change", dict(row=[
        LPM | dict(index=70000 * n, ipv4=f"10.9.0.{n}", prefix_len=32)
        for n in (1, 2)]), "lfb-change", dict(row=[
            LPM | dict(index=70000 * n) | GONE for n in (1, 2)])))
@alone
def a_request_is_all_or_nothing(*requests):
    """Both the request, and the one that takes it back."""
    lab = datapath.router()
    lab.fe.ip("link add bond up type bond",
              "link add spare index 13 type dummy")
    if requests[1].get("kind") == 4:
        lab.fe.ip("link set spare master bond")
    family = Family(lab.fe)
    family.call("bfd-profile-new", profile="p", echo_tx_us=0)
    family.call("bfd-new", id=1, peer_ipv4="10.0.1.2", profile="p", **KEY)
    inject(ignore_gfp_wait=0)
    forth, back, refusals = requests[:2], requests[2:], 0
    for (op, values), (undo, undo_values) in (forth, back), (back, forth):
        before = state(family)
        family.call(op, **values)
        after = state(family)
        assert before != after
        for nth in itertools.count(1):
            if state(family) == after:
                family.call(undo, **undo_values)
            # A socket that has lost an answer is not to be trusted.
            came, error = attempt_failing(Family(lab.fe), nth, op, values)
            now = state(family)
            assert now in ([after] if error == 0 else [before, after]
                           if error is None else [before]), (nth, error, now)
            refusals += bool(error)
            if not came:
                equal(error, 0)
                break
    assert refusals


@test
@alone
def reading_tracing_and_sending():
    lab = datapath.router()
    family = Family(lab.fe)
    family.call("bfd-new", id=1, peer_ipv4="10.0.1.2")
    family.call("lfb-change", lfb=[lfb(CLASS.redirect_in)])
    inject(ignore_gfp_wait=0)
    for op, values in (
            ("bfd-get", dict(id=1)), ("bfd-get", dict(dump=True)),
            ("bfd-stats-get", {}), ("lfb-row-get", LPM | dict(dump=True)),
            ("lfb-get", lfb(CLASS.phy, 10)),
            ("lfb-trace", dict(instance=10, data=FRAME)),
            ("lfb-packet-send", dict(data=FRAME, metadata=[
                dict(id=META.redirect_index, value=bytes(4))]))):
        for nth in itertools.count(1):
            came, error = attempt_failing(Family(lab.fe), nth, op, values)
            if not came:
                break
            assert error in (0, None, errno.ENOMEM, errno.ENOBUFS), (op, error)
        assert nth > 1 and error == 0, (op, nth, error)


def functions():
    """The kernel's, as (address, name, module or ""), by address."""
    rows = map(str.split, Path("/proc/kallsyms").read_text().splitlines())
    return sorted((int(address, 16), name, "".join(module))
                  for address, kind, name, *module in rows if kind in "tT")


def fail_each_below(addresses, call, after_success):
    """Each allocation that code at these addresses leads to, in a C call.

    Returns the errno of each, or 0 where the call did without it.
    """
    inject(ignore_gfp_wait=0, require_start=addresses[0],
           require_end=addresses[1])
    errors = []
    for nth in itertools.count(1):
        with failing(nth) as fault:
            error = call() and ctypes.get_errno()
        if not error:
            after_success()
        if not fault.came:
            equal(error, 0)
            return errors
        errors.append(error)


@test
@alone
def loading_the_module():
    def use_and_unload():
        Family(ours).call("bfd-new", peer_ipv4=FAR)
        equal(net.libc.delete_module(b"kfe", 0), 0)

    ours = net.alone()
    host.unload_module()
    image = Path(os.environ["KFE_MODULE"]).read_bytes()
    # When SLUB fails to make a cache, it leaks the name and dumps the stack.
    start, end = next(
        (one[0], after[0]) for one, after in itertools.pairwise(functions())
        if one[1] == "__kmem_cache_create_args")
    inject(reject_start=start, reject_end=end)
    errors = fail_each_below(MODULES, lambda: net.libc.init_module(
        image, ctypes.c_ulong(len(image)), b""), use_and_unload)
    equal(set(errors) - {0}, {errno.ENOMEM})
    equal(host.workers("kfe-bfd/") + host.workers("kfe-userns"), [])


@test
@alone
def making_a_namespace():
    """A hash table that finds no memory starts small, so none is refused."""
    text = [address for address, _, module in functions() if module == "[kfe]"]
    # It leads back from the new ones.
    with net.bystanders().entered():
        equal(set(fail_each_below(
            (min(text), max(text)), lambda: net.libc.unshare(net.CLONE_NEWNET),
            lambda: host.run(f"kfe bfd add peer {FAR}"))), {0})


@test
@alone
def packets_find_no_memory():
    """A third of all allocations that cannot wait fail."""
    ours, _ = net.link_with_sessions()
    lab = datapath.router()
    lab.fe.ip("link set eth1 mtu 1280")
    lab.fe.kfe("bfd unsolicited add dev eth0", "bfd reflector add discr 7")
    lab.left.kfe("bfd add peer 10.0.0.1 tx 50ms",
                 "bfd add peer 10.0.0.1 seamless discr 7 tx 50ms")
    lab.ping()
    wire, family = lab.wire(0), Family(ours)
    inject(times=-1, probability=33)
    while not family.call("bfd-get", id=1)[0]["tx-errors"] > 2:
        for packet in (packets.ip(LEFT, FAR, bytes(1400)),
                       packets.ip(LEFT, FAR, ttl=1)):
            try:
                wire.send(packet)
            except OSError as error:
                equal(error.errno, errno.ENOBUFS)
    inject(probability=0)
    lab.ping()
    ours.wait_state("up")
    lab.left.wait_state("up")


def require():
    host.require_module()
    if not (DEBUGFS / "failslab").exists():
        raise Skip("no fault injection here; 'make test-debug' has it")


main(require)
