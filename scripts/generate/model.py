# SPDX-License-Identifier: GPL-2.0
"""What xml/ says of classes and their types."""
from dataclasses import dataclass
from xml.etree.ElementTree import Element, parse

from schema import EXTRAS, TOP, Item, constant, entries


def name_of(element: Element) -> str:
    return element.findtext("{*}name", "").strip()


def definitions(tag: str) -> dict[str, Element]:
    return {name_of(one): one for file in TOP.glob("xml/*.xml")
            for one in parse(file).iterfind("*/{*}" + tag)}


@dataclass
class Class:
    """A class, under its name in the netlink spec."""
    name: str
    number: str
    xml: Element
    extras: Item


TYPES = definitions("dataTypeDef")
XML_CLASSES = definitions("LFBClassDef")
CLASSES = [Class(name, constant("lfb-class", name),
                 XML_CLASSES[EXTRAS["classes"][name]["name"]],
                 EXTRAS["classes"][name])
           for name in entries("lfb-class")]
BUILT_IN = [one for one in CLASSES if not one.extras.get("module")]


def components(xml_class: Element) -> dict[str, Element]:
    """With the capabilities."""
    return {name_of(one): one
            for one in xml_class.iterfind("*/*[@componentID]")}


def row_type(table: Element) -> str:
    """Of a component that is an array, or whose type is one."""
    if table.find("{*}array") is None:
        return row_type(TYPES[table.findtext("{*}typeRef", "")])
    return table.findtext("{*}array/{*}typeRef", "")


def field_names(type_name: str) -> list[str]:
    """By rising ID. A type that is no struct is its own only field."""
    fields = TYPES[type_name].findall("{*}struct/{*}component") \
        if type_name in TYPES else []
    if any(one.get("componentID") != str(n) for n, one in enumerate(fields, 1)):
        raise SystemExit(f"{type_name}: number its fields 1, 2, 3 and so on")
    return [name_of(one) for one in fields] or [type_name]
