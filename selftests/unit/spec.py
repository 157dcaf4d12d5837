#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""uapi/kfe.h against the YAML spec, by what a compiler makes of it."""
import re

from lib import host
from lib.genl import OPS, SETS, SPEC
from lib.ktap import TOP, equal, main, test

HEADER = TOP / "uapi/kfe.h"


def c_name(*words):
    return "_".join(("kfe", *words)).upper().replace("-", "_")


def enumeration(prefix, values, with_max=True):
    names = {c_name(prefix, name): value for name, value in values.items()}
    if with_max:
        names[c_name(prefix, "max")] = max(values.values())
        names["__" + c_name(prefix, "max")] = max(values.values()) + 1
    return names


def names_of_the_spec():
    names = {"KFE_FAMILY_NAME": SPEC["name"],
             "KFE_FAMILY_VERSION": SPEC.get("version", 1)}
    for one in SPEC["definitions"]:
        if one["type"] == "const":
            names[c_name(one["name"])] = one["value"]
            continue
        entries = enumerate(one["entries"], one.get("value-start", 0))
        names |= enumeration(one["name"], {
            entry if isinstance(entry, str) else entry["name"]:
            1 << n if one["type"] == "flags" else n for n, entry in entries
        }, one.get("render-max"))
    for prefix, items in (*((f"a-{name}", attrs)
                            for name, attrs in SETS.items()), ("cmd", OPS)):
        names |= enumeration(prefix, {name: item["value"]
                                      for name, item in items.items()})
    return names | {c_name("mcgrp", group["name"]): group["name"]
                    for group in SPEC["mcast-groups"]["list"]}


def names_of_the_header():
    names = sorted(set(re.findall(r"\b(?:__)?KFE_\w+", HEADER.read_text())))
    program = host.scratch() / "names"
    host.run(["cc", "-x", "c", "-w", "-o", program, "-"], "\n".join([
        f'#include <stdio.h>\n#include "{HEADER}"\nint main(void) {{',
        *(f'printf(_Generic({name}, char *: "%s\\n", default: "%d\\n"), '
          f"{name});" for name in names), "}"]))
    return {name: int(value) if value.isdigit() else value
            for name, value in zip(names, host.run([program]).split())}


@test
def header_and_spec_agree():
    equal(names_of_the_header().items() ^ names_of_the_spec().items(), set())


@test
def operations_use_attributes_of_their_set():
    for op in OPS.values():
        for mode in "do", "dump":
            for message in op.get(mode, {}).values():
                equal(set(message["attributes"]) -
                      set(SETS[op["attribute-set"]]), set())


main()
