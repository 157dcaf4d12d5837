#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What the manual points to exists."""
import re

from lib import host
from lib.ktap import TOP, contains, equal, main, test


@test
def links_of_the_readme():
    for found in re.findall(r"\]\(([\w/.-]+)\)",
                            (TOP / "README.md").read_text()):
        assert (TOP / found).exists(), found


@test
def sphinx_has_no_warning():
    host.need("sphinx-build")
    host.run(f"make -s -C {TOP} htmldocs mandocs")
    contains((TOP / "build/html/netlink.html").read_text(), "bfd-listener-new")
    contains((TOP / "build/html/classes.html").read_text(), "EtherPHYCop (3)")


@test
def tests_of_the_conformance_table():
    text = (TOP / "Documentation/conformance.rst").read_text()
    named = set(re.findall(r"``(\w+/\w+):(\w+)``", text))
    known = set()
    for program in {program for program, _ in named}:
        source = TOP / f"selftests/{program}.c"
        names = re.findall(r"unit_test\((\w+)", source.read_text()) \
            if source.exists() else \
            host.run([source.with_suffix(".py"), "--list"]).split()
        known |= {(program, name) for name in names}
    assert len(named) > 40
    equal(named - known, set())


main()
