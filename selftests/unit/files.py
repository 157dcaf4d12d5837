#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What kfe-agent -n and kfe-ce -n say of a file."""
from lib import host
from lib.ktap import TOP, equal, main, test, test_each


def check(daemon, file):
    return f"{TOP}/build/unit/{daemon} --xml-dir {TOP}/xml -n -c {file}"


@test
def the_examples_are_good():
    for daemon in "agent", "ce":
        file = TOP / f"Documentation/examples/{daemon}.conf"
        equal(host.run(check(f"kfe-{daemon}", file)), "")
        pasted = host.scratch() / "pasted.conf"
        pasted.write_text(file.read_text().replace(" ", "\u00a0"))
        equal(host.run(check(f"kfe-{daemon}", pasted)), "")


@test_each(agent=["kfe-agent", (
    ("id = 2", '1: "id" is in no section'),
    ("[fe", "1: a section's header ends in ]"),
    ("[fe]\nid 2", "2: this is neither"),
    ("[fe]\nid =  # none", '2: "id" has no value'),
    ("[fe]\nid = 2\nID = 3", '3: "id" is given twice'),
    ("[fe]\n[FE]", "2: [fe] is given twice"),
    ("[fe 2]", "1: [fe] takes no argument"),
    ("[peer]", "1: [peer] is not [fe] or [ce ID]"),
    ("[fe]\nce = 1@::1", "2: ce: [fe] has no such key, only: id name"),
    ("[fe]\nha-mode = warm", '2: ha-mode: "warm" is not'),
    ("[fe]\nretry-max = 5", '2: retry-max: "5" is not a time'),
    ("[fe]\nstrict = maybe", '2: strict: "maybe" is not yes or no'),
    ("[fe]\nname = " + "x" * 41, "2: name: it is longer than 40"),
    ("[ce 7]", '1: "7" is not a CE ID'),
    ("\n[ce 0x40000001]", "2: this CE needs an address"),
    ("[ce 0x40000001]\naddress = ::1\n[ce 1073741825]", "3: CE 0x40000001 is"),
    ("[ce 0x40000001]\naddress = ::1, x", '2: address: "x" is not'),
    ("[ce 0x40000001]\nports = 1 2", "2: ports: give three"),
    ("# old Mac\r[fe]\rid = 2", "1: a lone CR"),
    ("[fe]".encode("utf-16"), "1: a NUL byte"))],
    ce=["kfe-ce", (
        ("[fe]", '1: [fe] needs an ID or "any"'),
        ("[fe any]\n[fe ANY]", "2: [fe ANY] is given twice"),
        ("[fe 2]\naddress = 10.0.0.1/8", '2: address: "10.0.0.1/8" has bits'),
        ("[fe 2]\nget = FEPO", "2: get: [fe] has no such key"),
        ("[fe 2]\ndel = FEPO/BackupCEs 1", "2: del: it takes only a path"),
        ("[fe 2]\nset = FEPO {", "2: set: bad JSON"),
        ('[fe 2]\nset = FEPO {"FEHI": 1, "FEHI": 2}', "2: set: bad JSON at"),
        ("[fe 2]\nset = FEPO/FEHI 'soon'", '2: FEPO/FEHI: "soon" is not'),
        ("[fe 2]\n\nset = FEPO/FEHI soon", '3: FEPO/FEHI: "soon" is not'),
        ("[fe 2]\nsubscribe = FEPO/FEHI", "2: FEPO/FEHI is no event"),
        ("[ce]\nlisten = ,", "2: listen: an address is required"))])
def mistakes_have_their_line(daemon, cases):
    file = host.scratch() / "bad.conf"
    for text, cause in cases:
        file.write_bytes(text if isinstance(text, bytes) else text.encode())
        host.refused(check(daemon, file), 1, f"{file}:{cause}")
    host.refused(check(daemon, file.parent), 1, "Is a directory")
    host.refused(check(daemon, f"{file}x"), 1, "No such file")


@test
def a_whole_number_may_have_a_point():
    file = host.scratch() / "ce.conf"
    file.write_text('[fe 2]\nset = FEPO {"FEHI": 500.0}\n')
    equal(host.run(check("kfe-ce", file)), "")
    file.write_text('[fe 2]\nset = FEPO {"FEHI": 500.05}\n')
    host.refused(check("kfe-ce", file), 1, '"500.05" is not a whole number')


@test
def an_unclosed_quote_gets_a_warning():
    file = host.scratch() / "agent.conf"
    file.write_text("[fe]\nname = 'edge-2\nrole = Bob's\n")
    host.refused(check("kfe-agent", file), 0, f"{file}:2: warning: the quotes")


main()
