#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What a person sees: tables, colours and progress."""
import contextlib
import os
import pty
import subprocess
import textwrap

from lib import datapath, host, net
from lib.ktap import contains, equal, has, main, test


def on_a_terminal(namespace, words, **variables):
    ours, theirs = pty.openpty()
    with namespace.entered():
        child = subprocess.Popen(["kfe", *words.split()], stdout=theirs,
                                 stderr=theirs, env=os.environ |
                                 dict(TERM="xterm") | variables)
    os.close(theirs)
    text = b""
    with open(ours, "rb", 0) as terminal, contextlib.suppress(OSError):
        while True:
            text += terminal.read(4096)
    equal(child.wait(), 0)
    return text.decode()


@test
def brief_tables_and_other_spellings():
    lab = datapath.Lab()
    equal(lab.fe.run("kfe -br bfd"), "")
    lab.fe.kfe("bfd add peer fe80::2%eth1 tx 50msec admin down",
               "bfd add id 100 name far peer [2001:db8:1::9] multihop rx 1min",
               "port add dev eth1",
               "nexthop add id 1 via 10.0.1.2 dev eth1 lladdr 0200.0000.0102",
               "nexthop add id 20 group 1/1",
               "route add 10.9.0.0/255.255.240.0 nexthop 20")
    has(lab.json("nexthop get id 1")[0], lladdr="02:00:00:00:01:02")
    rows = lab.fe.run("kfe -br -s -d bfd").splitlines()
    equal([row.split()[:10] for row in rows], [line.split() for line in (
        "ID NAME PEER DEV VRF KIND STATE TX RX MULTIPLIER",
        "1 - fe80::2 eth1 - single-hop admin-down 50ms 300ms 3",
        "100 far 2001:db8:1::9 eth1 - multihop down 300ms 60s 3")])
    equal(lab.fe.run("kfe -br -b -", "nexthop\nroute"), textwrap.dedent("""\
        ID  VIA       DEV   GROUP  BACKUP  BFD  HEALTH  OWNER
        1   10.0.1.2  eth1  -      -       -    good    static
        20  -         -     1/1    -       -    good    static
        PREFIX       NEXTHOP  OWNER
        10.9.0.0/20  20       static
        """))
    equal(lab.json("-br route"), lab.json("route"))


@test
def colours_only_for_a_person():
    ours, _ = net.link()
    ours.kfe("bfd add peer 192.0.2.2 dev eth0")
    red = "\033[31mdown\033[0m"
    for words in "bfd", "-br bfd":
        contains(on_a_terminal(ours, words), red)
    contains(ours.run("kfe -c bfd"), red)
    for text in (ours.run("kfe bfd"), on_a_terminal(ours, "-j bfd"),
                 on_a_terminal(ours, "-color=never bfd"),
                 on_a_terminal(ours, "bfd", NO_COLOR="1")):
        assert "down" in text and "\033" not in text, text


@test
def odd_names_are_saved_whole_and_never_printed_raw():
    ours, dev = net.alone(), "a\x1b\x9b\u202fb"
    key = host.scratch() / "my\u00a0key"
    key.write_text("secret")
    ours.run(["ip", "link", "add", dev, "type", "veth"])
    ours.run(["kfe", "port", "add", "dev", dev])
    ours.run(["kfe", "bfd", "add", "peer", "fe80::2", "dev", dev, "auth",
              "simple", "key-id", "1", "key-file", key])
    for words in ("-b -", "-br -b -", "-j -b -"):
        text = ours.run(f"kfe {words}", "bfd\nport\nmetrics\nlfb graph dot")
        assert "\u202fb" in text and not {"\x1b", "\x9b"} & set(text), text
    saved = ours.run("kfe save")
    assert not {"\x1b", "\x9b"} & set(saved), saved
    ours.run("kfe apply /dev/null")
    ours.run("kfe apply -", saved)
    equal((ours.session()["dev"], ours.run("kfe save")), (dev, saved))


@test
def a_long_load_shows_its_progress():
    """A FIFO for a key makes it as long as we like."""
    ours, folder = net.link()[0], host.scratch()
    os.mkfifo(folder / "key")
    (folder / "batch").write_text(
        "bfd add id 1 peer 192.0.2.2\n"
        f"bfd set id 1 auth simple key-id 1 key-file {folder}/key\n")
    host.Process(f"sh -c 'exec >{folder}/key; sleep 1; echo k'")
    equal(on_a_terminal(ours, f"-b {folder}/batch"),
          "\rkfe: reading, 100%\033[K\r\033[K")


host.sanitize_the_command()
main(host.require_module)
