#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Each folder uses only itself and the folders before it: architecture.rst."""
import re
import subprocess
from collections import defaultdict

from lib.ktap import TOP, equal, main, test

LIB = ["lib/base", "lib/netlink", "lib/daemon"]
MODEL = LIB + ["forces/wire", "forces/model"]
FORCES = MODEL + ["forces/tml"]
FE = MODEL + ["fe/engine", "fe/bindings"]
CLI = ["cli/base", "cli/bfd", "cli/router", "cli/saved", "cli/model", "cli"]

# For each tree: where its objects are, and the orders of its folders. A folder
# that is in several orders may use what comes before it in any of them.
TREES = {
    "user": ("build/obj/user", [
        FORCES + ["agent"],
        FE + ["agent"],
        FORCES + ["ce"],
        LIB + ["forces/wire", "snmp"],
        LIB + ["frr"],
        FE + CLI,
    ]),
    "kmod/bfd": ("build/guest/*/kmod/bfd", [
        [".", "proto", "engine", "net", "session", "control"],
    ]),
    "kmod/lfb": ("build/guest/*/kmod/lfb", [["core", "classes"]]),
}


def sources(tree, pattern):
    found = sorted((TOP / tree).rglob(pattern))
    assert found, f"{tree} has no {pattern}"
    return found


def folder(tree, file):
    return str(file.parent.relative_to(TOP / tree))


def may_use(tree, file, other):
    own, used = folder(tree, file), folder(tree, other)
    return any(own in order and used in order[:order.index(own) + 1]
               for order in TREES[tree][1])


def includes(tree, file):
    """The files of the tree that this one includes."""
    for name in re.findall(r'^#include ["<](.+)[">]', file.read_text(), re.M):
        for start in file.parent, TOP / tree, (TOP / tree).parent, TOP:
            header = (start / name).resolve()
            if header.is_file() and TOP / tree in header.parents:
                yield header
                break


def last_built(objects):
    return max(file.stat().st_mtime for file in objects.rglob("*.o"))


def symbols(tree, option):
    """Pairs of a source file and a global name in its object."""
    built = max(TOP.glob(TREES[tree][0]), key=last_built)
    files = {str(built / file.relative_to(TOP / tree).with_suffix(".o")): file
             for file in sources(tree, "*.c")}
    listing = subprocess.check_output(["nm", "-APg", option, *files], text=True)
    return [(files[path], name) for path, name in
            re.findall(r"^(.+): (\S+)", listing, re.M)]


@test
def every_folder_has_a_place():
    for tree, (_, orders) in TREES.items():
        equal({folder(tree, file) for file in sources(tree, "*.[ch]")},
              {name for order in orders for name in order})


@test
def no_file_includes_a_later_folder():
    for tree in TREES:
        uses = [(file, header) for file in sources(tree, "*.[ch]")
                for header in includes(tree, file)]
        assert uses
        equal([f"{file} includes {header}" for file, header in uses
               if not may_use(tree, file, header)], [])


@test
def no_object_needs_a_later_folder():
    for tree in TREES:
        # Two programs may each define a name.
        homes = defaultdict(list)
        for file, name in symbols(tree, "--defined-only"):
            homes[name].append(file)
        uses = [use for use in symbols(tree, "-u") if use[1] in homes]
        assert uses
        equal([f"{file} needs {name} of {homes[name][0]}" for file, name in uses
               if not any(may_use(tree, file, home) for home in homes[name])],
              [])


@test
def the_halves_of_the_module_meet_in_two_headers():
    def seen(half, other):
        return {str(header.relative_to(TOP / "kmod"))
                for file in sources(f"kmod/{half}", "*.[ch]")
                for header in includes("kmod", file)
                if TOP / "kmod" / other in header.parents}

    equal(seen("bfd", "lfb"), set())
    equal(seen("lfb", "bfd"), {"bfd/health.h", "bfd/proto/packet.h"})


main()
