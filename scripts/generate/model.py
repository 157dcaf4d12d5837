# SPDX-License-Identifier: GPL-2.0
"""What xml/ says of the datapath's classes."""
from dataclasses import dataclass
from xml.etree.ElementTree import Element, parse

from schema import EXTRAS, TOP, constant, entries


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
    built_in: bool


XML_CLASSES = definitions("LFBClassDef")
CLASSES = [Class(name, constant("lfb-class", name),
                 XML_CLASSES[EXTRAS["classes"][name]["name"]],
                 not EXTRAS["classes"][name].get("module"))
           for name in entries("lfb-class")]
