# SPDX-License-Identifier: GPL-2.0
"""The references that are made from the netlink spec and from xml/."""
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, parse

import yaml

TOP = Path(__file__).resolve().parents[2]
Rows = list[list[str]]


def plain(text: str) -> str:
    return re.sub(r"([*`|_\\])", r"\\\1", " ".join(text.split()))


def section(title: str, mark: str, text: str = "") -> str:
    return f"{title}\n{mark * len(title)}\n\n{plain(text)}\n"


def table(heads: str, rows: Rows) -> str:
    if not rows:
        return ""
    return ".. list-table::\n   :header-rows: 1\n\n" + "".join(
        f"   {' ' if n else '*'} - {plain(cell)}\n"
        for row in [heads.split(), *rows] for n, cell in enumerate(row))


def operations(spec: dict[str, Any]) -> Iterator[str]:
    for number, op in enumerate(spec["operations"]["list"], 1):
        yield section(f"{op['name']} ({number})", "~", op["doc"])
        for key in "attribute-set", "notify", "mcgrp":
            yield f":{key}: {op[key]}" if key in op else ""
        yield f":flags: {', '.join(op['flags'])}" if "flags" in op else ""
        for mode in "do", "dump":
            for part, message in op.get(mode, {}).items():
                yield f":{mode} {part}: {', '.join(message['attributes'])}"
        yield ""


def attribute(number: int, attr: dict[str, Any]) -> list[str]:
    facts = [attr["type"], attr.get("nested-attributes"), attr.get("enum"),
             attr.get("multi-attr") and "repeats",
             *(f"{check} {value}"
               for check, value in attr.get("checks", {}).items())]
    return [str(number), attr["name"], ", ".join(filter(None, facts)),
            attr.get("doc", "")]


def entries(definition: dict[str, Any]) -> Rows:
    return [[str(1 << n if definition["type"] == "flags" else n),
             *([one, ""] if isinstance(one, str) else
               [one["name"], one.get("doc", "")])]
            for n, one in enumerate(definition["entries"],
                                    definition.get("value-start", 0))]


def netlink() -> Iterator[str]:
    spec = yaml.safe_load((TOP / "Documentation/netlink/kfe.yaml").read_text())
    yield plain(spec["doc"]) + "\n"
    yield section("Operations", "-")
    yield from operations(spec)
    yield section("Attributes", "-")
    for group in spec["attribute-sets"]:
        yield section(group["name"], "~", group.get("doc", ""))
        yield table("Number Name Type Meaning", [
            attribute(*pair) for pair in enumerate(group["attributes"], 1)])
    yield section("Values", "-")
    yield table("Constant Value", [
        [one["name"], str(one["value"])]
        for one in spec["definitions"] if "value" in one])
    for one in spec["definitions"]:
        if "entries" in one:
            yield section(one["name"], "~", one.get("doc", ""))
            yield table("Value Name Meaning", entries(one))


def members(parent: Element, path: str, number: str) -> Rows:
    return [[one.get(number, ""), one.findtext("{*}name", ""),
             ("table of " if one.find("{*}array") is not None else "") +
             one.findtext(".//{*}typeRef", ""), one.findtext("{*}synopsis", "")]
            for one in parent.iterfind(re.sub(r"\w+", r"{*}\g<0>", path))]


def classes() -> Iterator[str]:
    libraries = [parse(file).getroot()
                 for file in sorted(TOP.glob("xml/*.xml"))]
    found = [one for library in libraries
             for one in library.iterfind("*/{*}LFBClassDef")]
    yield section("Classes", "-")
    for one in sorted(found, key=lambda one: int(one.attrib["LFBClassID"])):
        yield section(f"{one.findtext('{*}name')} ({one.get('LFBClassID')}), "
                      f"version {one.findtext('{*}version')}", "~",
                      one.findtext("{*}synopsis", ""))
        for kind, path, number in (
                ("Input", "inputPorts/inputPort", ""),
                ("Output", "outputPorts/outputPort", ""),
                ("Component", "components/component", "componentID"),
                ("Capability", "capabilities/capability", "componentID"),
                ("Event", "events/event", "eventID")):
            rows = members(one, path, number)
            yield table(f"ID {kind} Type Meaning", rows) if number else \
                table(f"{kind} Meaning", [row[1::2] for row in rows])
    yield section("Structures", "-")
    for library in libraries:
        for one in library.iterfind("*/{*}dataTypeDef"):
            if rows := members(one, "struct/component", "componentID"):
                yield section(one.findtext("{*}name", ""), "~",
                              one.findtext("{*}synopsis", ""))
                yield table("ID Field Type Meaning", rows)


def append(app: Any, page: str, source: list[str]) -> None:
    if writer := {"netlink": netlink, "classes": classes}.get(page):
        source[0] += "\n" + "\n".join(writer())


def setup(app: Any) -> None:
    app.connect("source-read", append)
