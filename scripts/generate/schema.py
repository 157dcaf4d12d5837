# SPDX-License-Identifier: GPL-2.0
"""The two source files, and the names that C has for what is in them."""
from pathlib import Path
from typing import Any

import yaml

TOP = Path(__file__).resolve().parents[2]
Item = dict[str, Any]


def load(name: str) -> Any:
    return yaml.safe_load((TOP / "Documentation/netlink" / name).read_text())


def by_name(items: list[Item]) -> dict[str, Item]:
    return {item["name"]: item for item in items}


SPEC = load("kfe.yaml")
EXTRAS = load("extras.yaml")
DEFINITIONS = by_name(SPEC["definitions"])
SETS = {group["name"]: by_name(group["attributes"])
        for group in SPEC["attribute-sets"]}
OPS = by_name(SPEC["operations"]["list"])
GROUPS = list(by_name(SPEC["mcast-groups"]["list"]))


def lower(*words: str) -> str:
    return "_".join(words).replace("-", "_")


def constant(*words: str) -> str:
    """For example KFE_A_BFD_TX_US, from "a", "bfd" and "tx-us"."""
    return lower("kfe", *words).upper()


def entries(enum: str) -> dict[str, int]:
    """The names and values of an enum, or of flags."""
    definition = DEFINITIONS[enum]
    return {entry if isinstance(entry, str) else entry["name"]:
            1 << n if definition["type"] == "flags" else n
            for n, entry in enumerate(definition["entries"],
                                      definition.get("value-start", 0))}


def request(op: str) -> list[str]:
    """The attributes that an operation takes, in a do or in a dump."""
    return list(dict.fromkeys(
        name for mode in ("do", "dump") for name in
        OPS[op].get(mode, {}).get("request", {}).get("attributes", [])))


def check() -> None:
    """A reply's list makes no code, so no compiler would find a wrong name."""
    for name, op in OPS.items():
        for mode in "do", "dump":
            for message in op.get(mode, {}).values():
                if unknown := (set(message["attributes"]) -
                               set(SETS[op["attribute-set"]])):
                    raise SystemExit(f"{name}: not in its set: {unknown}")
