# SPDX-License-Identifier: GPL-2.0
"""A session's settings and their defaults, for the module and the programs."""
import c
from schema import EXTRAS, Item, constant, entries, lower

SETTINGS: dict[str, Item] = EXTRAS["settings"]
NUMBERS = [name for name, one in SETTINGS.items() if one["form"] != "address"]


def attr(name: str) -> str:
    return constant("a-bfd", name)


def default_name(name: str) -> str:
    return lower("bfd-default", name).upper()


def default(name: str) -> str:
    """An expression in the variable "kind"."""
    special = [f"kind == {constant('bfd-kind', kind)} ? {value}"
               for kind, value in SETTINGS[name].get("by-kind", {}).items()]
    usual = default_name(name) if "default" in SETTINGS[name] else "0"
    return " :\n\t\t       ".join([*special, usual])


def defaults() -> c.Lines:
    usual = {name: one["default"] for name, one in SETTINGS.items()
             if "default" in one} | EXTRAS["listener-defaults"]
    yield "\n".join(f"#define {default_name(name)} {value}"
                    for name, value in usual.items())
    yield c.switch(
        "static inline unsigned int bfd_default(int attr, unsigned int kind)",
        "attr", {attr(name): default(name) for name in NUMBERS
                 if default(name) != "0"})


def member(name: str) -> str:
    return str(SETTINGS[name].get("member", lower(name)))


def module() -> c.Lines:
    yield "#include <uapi/kfe.h>"
    yield c.macro("BFD_STATE_NAMES", (
        c.at(constant("bfd-state", name), f'"{name}"')
        for name in entries("bfd-state")))
    yield c.macro("BFD_SETTINGS", (
        f"BFD_SETTING({attr(name)}, {member(name)})"
        for name in dict.fromkeys(EXTRAS["report-order"] + NUMBERS)))
    yield from defaults()


def files() -> dict[str, str]:
    if len(NUMBERS) > 31:
        raise SystemExit("settings: a set of them no longer fits in an int")
    return {
        "kmod/bfd/session/tables-gen.h":
        c.header("KFE_BFD_TABLES_GEN_H", module()),
        "user/lib/netlink/bfd-gen.h":
        c.header("KFE_LIB_BFD_GEN_H", ["#include <uapi/kfe.h>", *defaults()])}
