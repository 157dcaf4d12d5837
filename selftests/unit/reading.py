#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""How kfe reads batches, values and key files, and how it prints odd text.

A scripted CE shows what a command understood, so no module is needed.
"""
import json
import os
import re
import socketserver
import subprocess
import threading

from lib import host
from lib.ktap import TOP, contains, defer, equal, main, test

KFE = f"{TOP}/build/unit/kfe"
NBSP, BOM = "\u00a0", "\ufeff"
# ESC, DEL, and the C1 control that begins a sequence; and a plain letter whose
# UTF-8 has a byte in the range of C1.
ODD, MASKED = "a\x1b\x7f\x9b2J\u011b", "a???2J\u011b"


def scripted_ce(reply=b'{"ok": true}\n'):
    """Returns the list that its requests are added to."""
    requests = []

    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            requests.append(json.loads(self.rfile.readline()))
            self.wfile.write(reply)

    os.environ["KFE_CE_SOCKET"] = path = f"{host.scratch()}/ce"
    server = socketserver.UnixStreamServer(path, Handler)
    threading.Thread(target=server.serve_forever, args=[0.01]).start()
    defer(server.server_close)
    defer(server.shutdown)
    return requests


def values(requests):
    found = [request.get("value") for request in requests]
    requests.clear()
    return found


@test
def a_comment_never_cuts_a_command_short():
    requests = scripted_ce()
    start, other = "fe subscribe 2 E", "fe set 2 P next\n"
    for middle in (" \\\n# 1 \\\n", " \\\n  # a note\n", " \\\n#a\n#b\\\n\n",
                   " # a note \\\n", " \\ # it's a note\n", " \\\n\n",
                   f" \\{NBSP}\r\n{NBSP}# 1 \\\r\n"):
        host.run(f"{KFE} -b -", f"{start}{middle}0\n{other}")
        equal(values(requests), ["0", "next"])
    # The last line of a command is commented out, and a command follows.
    for middle in " \\\n# 0\n", " \\\n# 0 \\\n", " # c:\\\n", " \\\n\n":
        host.run(f"{KFE} -b -", f"{start}{middle}{other}")
        equal(values(requests), [None, "next"])
    host.run(f"{KFE} -b -", f"{start} \\\n# 0\n")
    equal(values(requests), [None])
    host.run(f"{KFE} fe transact -", "subscribe 2 E \\\n# 0\nset 2 P next")
    equal(values(requests.pop()["requests"]), [None, "next"])
    for text, cause in (
            ("bfd add peer ::2 \\\n# tx 1s \\\nauth md5", ':1: auth: "md5"'),
            ("route add ::/0 \\\n# why\nnexthop 1x", ':1: nexthop: "1x"'),
            ("bfd stats \\\n# why\nbdf", ':1: "bdf"'),
            ("fe del 2 P \\\n# why\nbfd sh", ':3: "sh"')):
        contains(host.attempt(f"{KFE} -b -", text).stderr, cause)


@test
def words():
    requests = scripted_ce()
    for typed, meant in (
            (f"x{NBSP}", "x"), (f"'x{NBSP}y'", f"x{NBSP}y"), ("x#y", "x#y"),
            ("x\\\ny", "xy"), ("'x \\\n# y'", "x # y"), ("x\\ # y", "x\\"),
            ("'a'$'\\x1b''b'", "a\x1bb"), ("pa$'s'", "pa$s"),
            ("\"$'\\x1b'\"", "$'\\x1b'"),
            (f"'{BOM}{{\"a\":{NBSP}\"{NBSP}\"}}'", {"a": NBSP})):
        host.run(f"{KFE} -b -", f"{NBSP}fe{NBSP}set\u202f2 {NBSP}P {typed}\n")
        equal(values(requests), [meant])
    host.refused([KFE, f"bfd{NBSP}show"], 1, "is a no-break space")


@test
def half_a_command_is_not_run():
    requests = scripted_ce()
    whole, half = "fe set 2 P whole\n", "fe subscribe 2 E"
    host.refused(f"{KFE} -force -b -", 1, "stdin:3: a NUL byte",
                 f"{whole}{half} \\\n\0\n{whole}")
    equal(values(requests), ["whole"])
    # Files that end so have always been taken.
    for end in " \\", " \\\n# 1 \\\n":
        done = host.attempt(f"{KFE} -b -", whole[:-1] + end)
        contains(done.stderr, "stdin:1: warning: the file ends after a back")
        equal((done.returncode, values(requests)), (0, ["whole"]))

    # Reading an empty pipe fails if the pipe does not block.
    for words, text, done in (
            ("-force -b -", whole + half, ["whole"]),
            ("fe transact -", "set 2 P whole\nsubscribe 2 E", [])):
        reader, writer = os.pipe2(os.O_NONBLOCK)
        os.write(writer, text.encode())
        child = subprocess.run([KFE, *words.split()], stdin=reader, timeout=90,
                               capture_output=True, text=True)
        os.close(reader)
        os.close(writer)
        contains(child.stderr, 'cannot read "-"')
        equal((child.returncode, values(requests)), (1, done))


@test
def endless_input_is_refused():
    line, too_long = "tr '\\0' x </dev/zero |", "is longer than 16 MiB"
    for command, cause in (
            ("kfe apply /dev/zero dry-run", "/dev/zero:1: a NUL"),
            ("kfe -force -b /dev/zero", "/dev/zero:1: a NUL"),
            ("kfe-agent -n -c /dev/zero", "/dev/zero:1: a NUL"),
            (f"{line} kfe apply - dry-run", f"stdin:1: the line {too_long}"),
            (f"{line} kfe-ce -n -c /dev/stdin", f"1: the line {too_long}"),
            ("yes 'xxxxxxx\\' | kfe -force -b -", f"1: the command {too_long}"),
            ("yes '\\' | kfe -force -b -", f"1: the command {too_long}")):
        host.refused(["sh", "-c", f"ulimit -v 200000; {command}"], 1, cause)


@test
def a_broken_reply_is_an_error():
    scripted_ce(b'{"ok": true, "value": 1}')
    host.refused(f"{KFE} fe get 2 P", 2, "the CE closed the connection")


@test
def doubtful_keys_get_one_warning():
    """The bad id ends each command before it reaches the module."""
    file = host.scratch() / "key"
    line = f"bfd key add key-file {file} id 0\n"
    for key, doubt in (('"hush"', "quotes"), ("'hush'", "quotes"),
                       ("\u201chush\u201d", "quotes"), ("hush # old", "a #"),
                       (f"hush{NBSP}", "a no-break space"),
                       (f"{BOM}hush hush\r\n \t", None)):
        file.write_text(key + "\n")
        said = host.attempt(f"{KFE} -force -b -", line * 2).stderr
        equal(re.findall(f"warning: {file} holds (.*?);", said),
              [doubt] if doubt else [])
        assert "hush" not in said, said
    host.refused(f"{KFE} bfd key add key \u2018hush\u2019 id 0", 1,
                 "warning: the key holds quotes")
    file.write_text("hush" + "\n" * 200 + "hush")
    host.refused(f"{KFE} -b -", 1, "more than one line", line)


@test
def control_characters_are_not_printed():
    value = [dict(id=2, role=ODD, subscriptions=[ODD], stats={ODD: ODD})]
    scripted_ce(json.dumps(dict(ok=True, value=value)).encode() + b"\n")
    file = host.scratch() / ODD
    file.write_text(f"[fe]\n{ODD} = 1\n")
    library = host.scratch() / "toy.xml"
    library.write_text((TOP / "selftests/forces/toy.xml").read_text().replace(
        "<synopsis/>", "<synopsis>a&#x7f;&#x7f;&#x9b;2J&#x11b;</synopsis>"))
    for command in ("kfe -s fe show", "kfe -br fe show", f"kfe {ODD}",
                    f"kfe -b {file}", f"kfe lfb check {file}",
                    f"kfe -d lfb describe Toy file {library}",
                    f"kfe-agent -n -c {file}", f"kfe-ce --{ODD}",
                    f"kfe-frr {ODD}", f"kfe-snmp --debug {ODD}"):
        done = host.attempt(command.split(" "))
        contains(done.stdout + done.stderr, MASKED)
        assert not re.search("[\x1b\x7f-\x9f]", done.stdout + done.stderr), done
    for option in "", "-p":
        text = host.run(f"{KFE} -j {option} fe get 2 P")
        contains(text, "a\\u001b\\u007f\\u009b2J\u011b")
        equal(json.loads(text), value)


main()
