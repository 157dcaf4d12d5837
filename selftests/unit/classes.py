#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""xml/ against the standards, and what the loader says of bad files."""
import re
import xml.etree.ElementTree as ET

from lib import daemons, host
from lib.forces import BFD, OLD_TML
from lib.ktap import TOP, contains, equal, main, shared, test, test_each


@test
def schema():
    host.need("xmllint")
    host.run(["xmllint", "--noout", "--schema",
              shared("lfb/rfc7408-lfbmodel-1.1.xsd"), *TOP.glob("xml/*.xml")])


def facts(*files):
    """Each component's path, name, access and shape, with types expanded."""
    root = ET.Element("all")
    root.extend(ET.fromstring(file.read_text().strip()) for file in files)
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
    types = {node.findtext("name").strip(): node
             for node in root.iter("dataTypeDef")}

    def walk(node, where):
        name = node.findtext("typeRef", node.findtext("alias", "")).strip()
        if node.find("alias") is not None:
            yield where, "alias"
        if name in types:
            yield from walk(types[name], where)
        elif name:
            yield where, name
        for array in node.findall("array"):
            yield from walk(array, where + "[]")
        for atomic in node.findall("atomic"):
            yield where, atomic.findtext("baseType").strip()
            for one in atomic.iter("specialValue"):
                value = one.get("value")
                yield (where, value if value.isalpha() else int(value, 0),
                       one.findtext("name").strip())
            for one in atomic.iter("allowedRange"):
                yield where, one.get("min"), one.get("max")
        for pattern in "struct/*", "components/*", "capabilities/*":
            for part in node.findall(pattern):
                inner = (f"{where}/{part.get('componentID')}:"
                         f"{part.findtext('name').strip()}")
                yield (inner, part.get("access", "read-write"),
                       part.find("optional") is not None)
                yield from walk(part, inner)

    def of_class(lfb):
        name = lfb.findtext("name")
        yield lfb.get("LFBClassID"), name, lfb.findtext("version")
        yield from walk(lfb, name)
        for events in lfb.iter("events"):
            for one in events:
                yield (name, events.get("baseID"), one.get("eventID"),
                       one.findtext("name"))
        for number, port in enumerate([*lfb.iter("inputPort"),
                                       *lfb.iter("outputPort")]):
            yield (name, number, port.tag, port.findtext("name"),
                   port.get("group") == "true")

    return {*(fact for lfb in root.iter("LFBClassDef")
              for fact in of_class(lfb)),
            *(fact for one in root.iter("metadataDef") for fact in walk(
                one, f"{one.findtext('metadataID')}:{one.findtext('name')}"))}


# Erratum 3487 makes FEState writable, and RFC 6956 forgets to define L2PortID.
@test_each(fe_object=["fe-object", "rfc5812-FEObject", {
    ("FEObject/7:FEState", access, False)
    for access in ("read-only", "read-write")}],
    fepo=["fepo", "rfc7391-FEPO-1.2", set()], sm=["sm", "rfc7729-SM", set()],
    datapath=["base-types base-lfbs ife", "rfc6956-BaseTypeLibrary "
              "rfc6956-BaseLFBLibrary rfc8013-IFE",
              {("2147483649:L2PortID", "uint32")}])
def matches_the_standard(ours, standard, differences):
    equal(facts(*(TOP / f"xml/{name}.xml" for name in ours.split())) ^
          facts(*(shared(f"lfb/{name}.xml") for name in standard.split())),
          differences)


@test
def our_numbers_are_not_ianas():
    registry = shared("specs/iana-forces.txt").read_text()
    classes = re.findall(r"^ *(\d+) +\S.*? \d\.\d ", registry, re.M)
    assert "65539" in classes
    for file in TOP.glob("xml/ext-*.xml"):
        text = file.read_text()
        for number in re.findall(r'LFBClassID="(\d+)"', text):
            assert int(number) > 10 * max(map(int, classes)), file
        # RFC 6956 4.4 keeps these for private use.
        for number in re.findall(r"<metadataID>(\d+)", text):
            assert int(number) >= 1 << 31, file


@test
def the_daemons_accept_rfc_7409():
    folder = daemons.class_directory()
    (folder / "parallel.xml").symlink_to(shared("lfb/rfc7409-Parallel.xml"))
    file = daemons.config_file("[fe 2]\nsubscribe = 65537/StateChanged")
    host.run(f"kfe-ce -n -c {file} --xml-dir {folder}")
    host.run(f"kfe-agent -n -c /dev/null --xml-dir {folder}")
    contains(host.run(f"kfe lfb describe 65537 xml-dir {folder}"),
             "class Ext-Splitter id 65537")


@test
def copies_of_our_files_with_the_old_ids():
    folder = host.scratch()
    for file in TOP.glob("xml/*.xml"):
        (folder / file.name).write_text(re.sub(
            r"581200(\d)", lambda last: str(OLD_TML + int(last[1])),
            file.read_text()))
    host.run(f"kfe-agent -n -c /dev/null --xml-dir {folder}")
    contains(host.run(f"kfe lfb describe 65537 xml-dir {folder}"),
             f"class Ext-BFD id {BFD}")


@test
def bad_files_are_named_with_their_line():
    folder = host.scratch()
    good = (TOP / "xml/sm.xml").read_text()
    for old, new, cause in (
            ("</struct>", "</strut>", "Opening and ending tag mismatch"),
            (">loglevels</typeRef>", ">levels</typeRef>", 'type "levels"'),
            (">loglevels</typeRef>", ">LogRowtype</typeRef>", "types nest"),
            ('value="-1"', 'value="200"', 'value "200" does not fit'),
            ('componentID="2"', 'componentID="1"', "the ID or name of"),
            ('componentID="2"', 'componentID="x"', 'componentID: "x"'),
            ('"write-only"', '"secret"', 'access "secret"'),
            ("<optional/>", "<optinal/>", "<optinal> does not belong"),
            (">CEs</eventField>", ">FEs</eventField>", '"FEs" is no part'),
            ("<LFBLibrary", '<!DOCTYPE x [<!ENTITY e "e">]><LFBLibrary',
             "a DOCTYPE")):
        (folder / "bad.xml").write_text(good.replace(old, new, 1))
        done = host.attempt(f"kfe-ce --xml-dir {folder}")
        equal(done.returncode, 2)
        _, file, line, text = done.stderr.split(":", 3)
        equal((file.strip(), text.strip()[:len(cause)]),
              (f"{folder}/bad.xml", cause))
        if cause != "types nest":
            near = good[:good.index(old)].count("\n") + 1
            assert abs(int(line) - near) <= 1, done.stderr


main()
