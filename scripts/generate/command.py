# SPDX-License-Identifier: GPL-2.0
"""The command's names of numbers, and its words for a session's settings."""
import json

import c
from bfd import NUMBERS, SETTINGS, attr
from model import CLASSES, name_of
from schema import EXTRAS, SETS, constant, entries, lower, request

# By form: what follows the keyword in the help.
OPERANDS = {"flag": "[on|off]", "time": "TIME", "number": "N",
            "admin": "up|down", "address": "ADDR"}


def word(name: str) -> str:
    return str(SETTINGS[name].get("word", name))


def may_be_off(name: str) -> bool:
    return SETTINGS[name]["form"] == "flag" or "may-be-off" in SETTINGS[name]


def in_profile(name: str) -> bool:
    return name in request("bfd-profile-new")


def keyword(name: str) -> str:
    """A struct keyword of words.c."""
    form, checks = SETTINGS[name]["form"], SETS["bfd"][name].get("checks", {})
    least = SETTINGS[name].get("least", checks.get("min", 0))
    most = checks.get("max", "UINT32_MAX")
    readers = {"flag": "NULL, 1, 0", "number": f"put_number, {least}, {most}"}
    reader = readers.get(form, f"put_{form}, 0, 0")
    group = "WORDS_COMMON" if in_profile(name) else "WORDS_OWN"
    return (f'{{ "{word(name)}", {group}, {attr(name)}, {reader}, '
            f"{json.dumps(may_be_off(name))} }}")


def help_line(name: str) -> str:
    setting = SETTINGS[name]
    usage = (f"{word(name)} {OPERANDS[setting['form']]}" +
             "|off" * ("may-be-off" in setting))
    lead = "SETTING :=" if name == next(iter(SETTINGS)) else ""
    return json.dumps(f"{lead:10} {usage:22} {setting['help']}\n")


def look(name: str) -> str:
    """A struct bfd_setting."""
    setting = SETTINGS[name]
    return c.struct(
        attr=attr(name),
        word=json.dumps(word(name)),
        key=json.dumps(setting.get("json", lower(name))),
        form=f"FORM_{setting['form'].upper()}",
        shown=f"SHOWN_{setting.get('shown', 'changed').upper()}",
        may_be_off="true" if may_be_off(name) else None,
        in_profile="true" if in_profile(name) else None)


def name_tables() -> dict[str, list[str]]:
    """The initializers of each struct names."""
    owners = [f'"{name}"' for name in entries("owner")]
    return {
        f"{lower(enum)}s": [c.at(constant(enum, name), f'"{name}"')
                            for name in entries(enum)]
        for enum in EXTRAS["names"]
    } | {
        "bfd_owners": owners,
        "bfd_owners_or_all": [*owners, '"all"'],
        "lfb_classes": [c.at(one.number, f'"{name_of(one.xml)}"')
                        for one in CLASSES]}


def source() -> c.Lines:
    yield '#include "bfd.h"'
    for name, items in name_tables().items():
        yield c.block(f"static const char *const {name}_list[] =", items)
        yield c.block(f"const struct names {name} =",
                      [f"{name}_list", f"ARRAY_SIZE({name}_list)"])
    yield c.block("const uint8_t bfd_numbers[] =", map(attr, NUMBERS))
    yield c.block("const struct bfd_setting bfd_settings[] =",
                  [*map(look, SETTINGS), "{ 0 }"])


def header() -> c.Lines:
    yield "\n".join(f"extern const struct names {name};"
                    for name in name_tables())
    yield f"#define BFD_NUMBERS {len(NUMBERS)}"
    yield c.macro("BFD_SETTING_KEYWORDS", map(keyword, SETTINGS))
    yield c.macro("BFD_SETTING_HELP", map(help_line, SETTINGS), "")


def files() -> dict[str, str]:
    return {"user/cli/bfd/tables-gen.c": c.source(source()),
            "user/cli/bfd/tables-gen.h":
            c.header("KFE_CLI_TABLES_GEN_H", header())}
