#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Our MIB module, and what kfe-snmp -n says of its two files."""
import os
import re

from lib import host, mibs
from lib.ktap import TOP, equal, main, shared, test, test_each
from lib.snmp import EXAMPLES, mib_folders

MODULE = TOP / "mibs/KFE-BFD-MIB.txt"
CHECK = f"{TOP}/build/unit/kfe-snmp -n"
# What a release has written must open for ever: add to this, never change it.
FORMAT_1 = """\
[state]
format = 1
standard-notifications = yes

[session 7]
mib = standard
inferred = type destination-port
type = 1
destination-port = 3784
interface = eth0
peer-type = 1
peer = 192.0.2.2
auth = 1
auth-type = 1
key-id = 3
key = 736563726574
status = 1

[end]
"""


def definitions(text):
    """Each object's parent, number and enumeration."""
    return {name: (parent, number, re.findall(r"\w+\(\d+\)", syntax))
            for name, syntax, parent, number in re.findall(
                r"(\w+) (?:OBJECT-TYPE|::= TEXTUAL-CONVENTION)\s.*?"
                r"SYNTAX\s+((?:INTEGER {.*?})?).*?::= { (\w+) (\d+) }",
                re.sub(r"BfdSessIndexTC ::=.*?(?=BfdDiag ::=)", "", text,
                       flags=re.S).split("IMPORTS")[1].split(";", 1)[1], re.S)}


@test
def smilint_passes_the_module():
    host.need("smilint")
    folders = mib_folders(shared("mibs"))
    done = host.attempt(["smilint", "-l", "4", MODULE],
                        env=os.environ | {"SMIPATH": folders})
    equal((done.returncode, done.stdout + done.stderr), (0, ""))


@test
def the_module_is_numbered_as_the_draft():
    draft = shared("specs/draft-ietf-bfd-mib-05.txt").read_text()
    assert len(definitions(draft)) > 50
    for facts in definitions, mibs.grouped_objects:
        equal(facts(MODULE.read_text()), facts(draft))


def objects(folder, module, root):
    """The OID, type and enumeration of each name, as net-snmp reads them."""
    def translate(options):
        done = host.attempt(f"snmptranslate -M {mib_folders(folder)} "
                            f"-m {module} {options}")
        equal((done.returncode, done.stderr), (0, ""))
        return done.stdout

    oids = dict(re.findall(r'"(\w+)"\s+"(.*)"', translate("-Tz")))
    found = {}
    for item in translate(f"-Tp -w 999 {module}::{root}").split("+--")[1:]:
        kind, name = re.match(r"(?: \S{4} (\w+) +)?(\w+)", item).groups()
        found[name] = oids.get(name), kind, re.findall(r"\w+\(-?\d+\)", "".join(
            re.findall("Values: (.*)", item)))
    return found


@test_each(bfd=[mibs.STD, "bfdMIB"], forces=[mibs.FORCES, "forcesMib"],
           draft=[mibs.DRAFT, "kfeBfdMIB"])
def the_tests_mibs_agree_with_the_standards(module, root):
    host.need("snmptranslate")
    standard = objects(shared("mibs"), module, root)
    ours = objects(mibs.write(host.scratch() / "mibs"), module, root)
    assert len(ours) > 15
    for name, (oid, kind, values) in ours.items():
        want_oid, want_kind, want_values = standard[name]
        # Values that were registered later may follow.
        equal((name, oid, kind, values),
              (name, want_oid, want_kind, want_values[:len(values)]))
    if module in mibs.MODULES:
        grouped = mibs.grouped_objects(shared(f"mibs/{module}.txt").read_text())
        # That one is accessible-for-notify; snmp/notify sees it.
        equal(mibs.readable(module), grouped - {"forcesAssociationTimeDown"})


@test
def settings():
    file = host.scratch() / "snmp.conf"
    check = f"{CHECK} --state-file {file}.state -c"
    equal(host.run(f"{check} {EXAMPLES}/snmp.conf"), "")
    for line, cause in (
            ("draft-root = 1.3..6", "is not an OID"),
            ("draft-root = 1.3.4294967296", "is not an OID"),
            ("draft-root = 1.3.6.1.2.1", "overlaps"),
            ("bfd-notifications = draft, final", '"final" is not one of'),
            ("insecure = yes", "has no such key")):
        file.write_text(f"[snmp]\n{line}\n")
        host.refused(f"{check} {file}", 1, cause)


@test
def a_damaged_state_file_is_named_and_left():
    file = host.scratch() / "snmp.state"
    file.write_text(FORMAT_1)
    equal(host.run(f"{CHECK} --state-file {file}"), "")
    for old, new, cause in (
            ("format = 1", "format = 2", "2: format: version 2 is of a newer"),
            ("format = 1\n", "", "4: [state] and its format come first"),
            ("192.0.2.2", "192.0.2", '12: peer: "192.0.2" is not'),
            ("key-id = 3", "key-id = 256", "15: key-id: it cannot be 256"),
            ("736563726574", "73656x", "16: key: this is not 1 to 20 bytes"),
            ("auth = 1", "\0\0\0", "13: a NUL byte"),
            ("status = 1\n", "", "18: session 7, above, has no status"),
            ("[end]", "[session 7]", "19: session 7 is given twice"),
            ("[end]\n", "", "17: the file is cut short"),
            (FORMAT_1, "", "1: the file is cut short")):
        file.write_text(text := FORMAT_1.replace(old, new))
        host.refused(f"{CHECK.removesuffix('-n')} --state-file {file}", 2,
                     f"{file}:{cause}")
        equal(file.read_text(), text)


main()
