# SPDX-License-Identifier: GPL-2.0
"""The FE's bindings: which attribute each field of a class has."""
import re

import c
from model import BUILT_IN, CLASSES, Class, components, field_names, row_type
from schema import EXTRAS, SETS, Item, constant, lower


def attributes(type_name: str, group: str, exceptions: Item) -> list[str]:
    """The attribute of each field, or 0."""
    alike = {name.replace("-", ""): name for name in SETS[group]}
    found = []
    for field in field_names(type_name):
        if field not in exceptions and field.lower() not in alike:
            raise SystemExit(f"{type_name}: no attribute for its field {field}")
        name = exceptions.get(field, alike.get(field.lower()))
        found.append(constant("a", group, name) if name else "0")
    return found


def binding_name(one: Class) -> str:
    return lower(one.name, "binding")


def rows_name(one: Class) -> str:
    return lower(one.name, "rows").upper()


def rows(one: Class) -> c.Lines:
    """A struct part for each table."""
    exceptions = EXTRAS["fields"] | one.extras.get("fields", {})
    for name, (table, key_count) in one.extras["tables"].items():
        component = components(one.xml)[name]
        yield ", \\\n\t     ".join([
            f"ROWS({component.get('componentID')}, "
            f"{constant('lfb-table', table)}, {key_count}",
            *attributes(row_type(component), "lfb-row", exceptions)]) + ")"


def binding(one: Class) -> str:
    parts = [rows_name(one)] if "tables" in one.extras else []
    return f"const struct binding {binding_name(one)} = " + c.struct(
        class_id=one.xml.get("LFBClassID"),
        version=f'"{one.xml.findtext("{*}version")}"',
        parts=f"(const struct part[]){{ {', '.join([*parts, '{ 0 }'])} }}"
    ) + ";"


def source() -> c.Lines:
    yield '#include "datapath.h"'
    # A class that has other components has a binding that is written by hand.
    for one in CLASSES:
        if set(components(one.xml)) == set(one.extras.get("tables", ())):
            yield binding(one)
    yield c.block("const struct binding *const kernel_bindings[] =",
                  [*(f"&{binding_name(one)}" for one in BUILT_IN), "NULL"])


def header() -> c.Lines:
    yield '#include "fe/engine/binding.h"'
    yield "\n".join(f"extern const struct binding {binding_name(one)};"
                    for one in CLASSES)
    yield ("/* The classes that are built in. */\n"
           "extern const struct binding *const kernel_bindings[];")
    yield from (c.macro(rows_name(one), rows(one))
                for one in CLASSES if "tables" in one.extras)
    for name, struct in EXTRAS["bfd-structs"].items():
        words = re.findall("[A-Z][a-z]+", name)
        yield c.macro(lower("bfd", *words, "attrs").upper(),
                      attributes(name, struct["set"], struct.get("fields", {})))


def files() -> dict[str, str]:
    return {"user/fe/bindings/maps-gen.c": c.source(source()),
            "user/fe/bindings/maps-gen.h":
            c.header("KFE_FE_MAPS_GEN_H", header())}
