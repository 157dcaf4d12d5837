#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What the manual points to exists."""
import re

from lib import host
from lib.ktap import TOP, equal, main, test


@test
def links():
    for page in TOP / "README.md", *TOP.glob("Documentation/*.rst"):
        for found in re.findall(r"<([\w/.-]+)>`_|\]\(([\w/.-]+)\)",
                                page.read_text()):
            assert (page.parent / "".join(found)).exists(), (page, found)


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
