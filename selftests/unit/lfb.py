#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""kfe lfb check and describe, under the sanitizers."""
import json
import os
import random
import re
import shutil
import textwrap

from lib import host
from lib.ktap import TOP, contains, equal, has, main, shared, test

KFE = TOP / "build/unit/kfe"
LIBRARIES = TOP / "selftests/unit/libraries"
METER = (LIBRARIES / "meter.xml").read_text()

DESCRIPTION = """\
class Meter id 70002 version 2.0 derived-from Base version 1.9
input In group frames Packet metadata Colour?=off
output Out metadata (Colour|Route)
component 1 Flows read-write array max-length 3 of CountedFlow (struct)
    key 1 label
    key 2 prefix.address,prefix.length
    key 3 prefix,label
    1 label string[8]
    2 prefix Prefix (struct)
        1 address IPv4Addr (byte[4])
        2 length uchar
    3 level Level (int16) range 1..9 range 100..200 default 5
        values off=-1
    4 hits read-reset uint32
component 2 Gain read-write float32 range -2..2 default 0.1
"""


def workshop():
    return shutil.copytree(LIBRARIES, host.scratch() / "classes")


def library(body, name="Test"):
    return f'<LFBLibrary provides="{name}">{body}</LFBLibrary>'


def types(*bodies):
    return library("<dataTypeDefs>" + "".join(
        f"<dataTypeDef><name>t{n}</name>{body}</dataTypeDef>"
        for n, body in enumerate(bodies)) + "</dataTypeDefs>")


def refusal(file, text):
    """The line and the cause."""
    file.write_bytes(text if isinstance(text, bytes) else text.encode())
    done = host.attempt([KFE, "lfb", "check", file])
    found = re.fullmatch(re.escape(str(file)) + r":(\d+): (.*)\n", done.stderr)
    assert found and (done.returncode, done.stdout) == (2, ""), done
    return int(found[1]), found[2]


@test
def describe_as_text():
    text = host.run(f"{KFE} lfb describe meter xml-dir {LIBRARIES}")
    equal(text[:len(DESCRIPTION)], DESCRIPTION)
    for line in ("component 4 Pair read-write array length 2 of Level",
                 "component 6 Peer read-write alias Prefix",
                 "capability 30 Best read-only Level (int16) range 1..9 range "
                 "100..200\n",
                 "event 50.1 FlowAdded when Flows[n] created reports Flows[n]",
                 "when Pair[1] becomes-equal-to threshold off\n"):
        contains(text, line)
    text = host.run(f"{KFE} -d lfb describe 70002 file {LIBRARIES}/meter.xml")
    contains(text, "1.9\n    # Counts flows\n")
    contains(host.run("kfe lfb describe"), "class SM id 19 version 1.0\n")


@test
def describe_as_json():
    def describe(words):
        return json.loads(
            host.run(f"{KFE} -j lfb describe {words} xml-dir {LIBRARIES}"))

    meter = describe("Meter")
    has(meter, id=70002, event_base=50,
        derived_from={"name": "Base", "version": "1.9"})
    has(meter["components"][1], name="Gain", base="float32", default=0.1,
        ranges=[{"min": -2, "max": 2}], access="read-write", optional=False)
    has(meter["components"][0]["row"]["fields"][2], values={"off": -1})
    has(meter["events"][2], target="Flows[n]/hits", condition="greater-than",
        reports=["Flows[n]/hits", "Flows[1]/hits", "Mean"])
    has(describe("Base"), version="1.10", components=[])
    has(describe("Base version 1.9"), version="1.9")
    equal([one["id"] for one in describe("")],
          [70001, 70001, 70002, 70012, 70013])


@test
def usage():
    contains(host.run("kfe lfb check help"), "Usage: kfe lfb")
    for words, status, cause in (
            ("check", 1, "needs a FILE"), ("check a b", 1, '"b" is not one of'),
            ("check /nonexistent", 2, "/nonexistent: No such file"),
            ("describe SM version", 1, '"version" needs a value'),
            ("describe Nope", 2, '"Nope" is not one of: FEObject 1.0,'),
            ("describe SM version 9.0", 2, "version 9.0 is not one of"),
            ("describe SM xml-dir /nonexistent", 2, "/nonexistent")):
        host.refused(f"{KFE} lfb {words}", status, cause)


@test
def standard_libraries_load():
    folder, warnings, classes = shared("lfb"), [], []
    for file in folder.glob("*.xml"):
        done = host.attempt([KFE, "-j", "lfb", "check", file])
        equal((file.name, done.returncode), (file.name, 0))
        classes += json.loads(done.stdout)
        equal(len(json.loads(done.stdout)),
              file.read_text().count("<LFBClassDef "))
        warnings += re.findall(r':\d+: warning: "(.*)" is', done.stderr)
    equal(sorted(warnings), ["Arbitrary", "ExceptionID",
                             "FrequencyInformation>", "InvalidCounter",
                             "L2PortID"])
    for one in classes:
        words = "{name} id {id} version {version}\n".format(**one)
        contains(host.run([KFE, "lfb", "describe", str(one["id"]), "version",
                           one["version"], "xml-dir", folder]), words)


@test
def our_classes_have_no_warning():
    for file in TOP.glob("xml/*.xml"):
        done = host.attempt([KFE, "lfb", "check", file])
        equal((done.returncode, done.stderr), (0, ""))


@test
def the_manuals_class():
    page = (TOP / "Documentation/model.rst").read_text()
    blocks = [textwrap.dedent(block)
              for block in re.findall(r"::\n\n((?:    .*\n)+)", page)]
    file = host.scratch() / "acl.xml"
    file.write_text(next(one for one in blocks if one.startswith("<LFBL")))
    session = next(one for one in blocks if one.startswith("$ kfe lfb check"))
    for command, output in re.findall(r"\$ (.*)\n([^$]*)", session):
        equal(host.run(command, cwd=file.parent), output)


@test
def mistakes_have_their_line():
    file = workshop() / "meter.xml"
    for old, new, cause in (
            ("</union>", "</unon>", "tag mismatch"),
            ("lfbmodel:1.1", "lfbmodel:2.0", "namespace"),
            ('"Parts"', '"Prats"', 'library "Prats" is not in'),
            ('"Parts"', '"Meter"', "in a cycle"),
            (">Knobs</name>", ">Two words</name>", "not one word"),
            ("<dataTypeDef>", "<dataTypeDef><name>Flow</name></dataTypeDef>"
             "<dataTypeDef>", '"Flow" is defined already'),
            ("<struct>", "<struct><derivedFrom>Level</derivedFrom>",
             "only a struct can augment"),
            ('"4" access="read-reset"', '"3"', "used twice"),
            ('"4" access="read-reset"><name>hits', '"3"><name>level',
             "does not augment"),
            ('access="read-only"', 'acess="read-only"', 'no attribute "acess"'),
            ('"read-only"', '"read-only read-write"', "is not one of"),
            (">2.0<", ">2<", 'version "2"'), (">2.0<", ">2.01<", "version"),
            (">Base<", ">Bass<", 'class "Bass" is unknown'),
            ("<derivedFrom>Base", '<derivedFrom version="3.0">Base', "3.0 is"),
            ("<ref>Route", "<ref>Rout", 'metadata "Rout" is unknown'),
            ("<metadataProduced>", "<frameProduced><ref>X</ref></frameProduced>"
             "<metadataProduced>", 'frame "X" is unknown'),
            (">label</contentKeyField>", ">lable</contentKeyField>", "no part"),
            (">prefix.length<", ">prefix.<", "no part"),
            ('KeyID="2"', 'KeyID="1"', "contentKeyID 1 is used twice"),
            ('min="-2"', 'min="3"', "min is above max"),
            (">0.1<", ">7<", 'defaultValue "7" does not fit'),
            (">float64<", ">float16<", 'type "float16" is unknown'),
            (">float32<", ">Flow<", "not atomic"),
            (' length="2"', "", "needs a length"),
            ("<union>", "<union><derivedFrom>Flow</derivedFrom>", "only a str"),
            ("</alias>", "</alias><typeRef>char</typeRef>", "has both"),
            ("octetstring[4]", "octetstring[0]", "the size of octetstring"),
            ('componentID="6"', 'componentID="0"', "the LFB's properties"),
            ('componentID="31"', 'componentID="30"', "used twice"),
            ("<optional/>", "<optional/><optional/>", "a second <optional>"),
            ("<optional/>", "optional", "stray text"),
            ("<events>", '<events baseID="9">', "the parent class's, 50"),
            ('eventID="2"', 'eventID="1"', "used twice"),
            ("<eventDeleted/>", "<eventLessThan/>", "needs a number"),
            ("<eventDeleted/>", "<eventDeleted/><eventChanged/>", "two cond"),
            (">Mean</eventField>", ">Ports</eventField><eventSubscript>m"
             "</eventSubscript>", '"m" is not in the target'),
            (">Pair</eventField>", ">Gain</eventField>", "is no row of Gain")):
        line, text = refusal(file, METER.replace(old, new, 1))
        contains(text, cause)
        equal((cause, line), (cause, METER[:METER.index(old)].count("\n") + 1))


@test
def limits():
    def pair(n):
        return "<struct>" + "".join(
            f'<component componentID="{i}"><name>f{i}</name>'
            f"<typeRef>t{n}</typeRef></component>"
            for i in range(9)) + "</struct>"

    folder = host.scratch()
    atom = "<typeRef>char</typeRef>"
    for n in range(40):
        (folder / f"l{n}.xml").write_text(
            library(f'<load library="l{n + 1}"/>', f"l{n}"))
    for text, cause in (
            ("", "empty"), (b"\0\xff" * 9, ""), ("<html/>", "not an <LFBL"),
            (library(" " * (4 << 20)), "larger than 4 MiB"),
            (library("<description/>" * 5000), "more than 4096"),
            (types("<array>" * 17 + atom + "</array>" * 17), "path of 16"),
            (types("<array>" * 9999 + atom + "</array>" * 9999), "depth"),
            (types("<array><typeRef>t0</typeRef></array>"), "cycle"),
            (types(*(f"<typeRef>t{n + 1}</typeRef>" for n in range(999)), atom),
             "nest too deeply"),
            (types(atom, *map(pair, range(12))), "over 16 MiB"),
            (types(f'<array type="fixed-size" length="4294967295">{atom}'
                   "</array>"), "over 16 MiB"),
            (library('<LFBClassDefs>' + "".join(
                f'<LFBClassDef LFBClassID="{n + 1}"><name>c{n}</name><version>'
                f'1.0</version><derivedFrom>c{1 - n}</derivedFrom>'
                '</LFBClassDef>' for n in range(2)) + '</LFBClassDefs>'),
             "classes nest")):
        contains(refusal(folder / "test.xml", text)[1], cause)
    host.refused([KFE, "lfb", "check", folder / "l0.xml"], 2, "more than 32")


@test
def nothing_outside_is_read():
    """Each way out leads to a FIFO, whose writer would notice a reader."""
    folder = workshop()
    outside = folder.parent / "outside.xml"
    os.mkfifo(outside)
    writer = host.Process(f"sh -c 'echo > {outside}'")
    (folder / "parts.xml").rename(folder.parent / "parts.xml")
    body = METER[METER.index("<LFBLibrary"):]
    for text, cause in (
            (f'<!DOCTYPE x SYSTEM "{outside}">{body}', "DOCTYPE"),
            (f'<!DOCTYPE x [<!ENTITY % p SYSTEM "{outside}">%p;]>{body}',
             "DOCTYPE"),
            (f'<!DOCTYPE x [<!ENTITY e SYSTEM "file://{outside}">]>' +
             body.replace("Counts", "&e;"), "DOCTYPE"),
            (library('<include xmlns="http://www.w3.org/2001/XInclude" '
                     f'href="{outside}"/>'), "does not belong"),
            (body.replace('"Parts"', '"../parts"'), "is not in"),
            *((body.replace('"Parts"', f'"Parts" location="{location}"'),
               "a location is not followed") for location in (
                   "../parts.xml", folder.parent / "parts.xml", outside,
                   f"file://{outside}"))):
        contains(refusal(folder / "meter.xml", text)[1], cause)
    equal(writer.child.poll(), None)

    os.mkfifo(folder / "pipe.xml")
    host.refused([KFE, "lfb", "check", folder / "pipe.xml"], 2, "not a regular")


@test
def loads_are_found_by_what_they_provide():
    folder, file = workshop(), host.scratch() / "meter.xml"
    file.write_text(METER)
    (folder / "broken.xml").write_text("<")
    contains(host.run([KFE, "lfb", "check", file, "xml-dir", folder]), "Meter")

    (folder / "copy.xml").write_text(library("", "Parts"))
    contains(refusal(folder / "meter.xml", METER)[1], "both copy.xml and parts")
    (folder / "meter.xml").write_text(
        METER.replace('"Parts"', '"Parts" location="some/where/parts.xml"'))
    contains(host.run([KFE, "lfb", "check", folder / "meter.xml"]), "Meter")


@test
def saved_by_other_editors():
    file = workshop() / "meter.xml"
    command = [KFE, "-d", "lfb", "describe", "Meter", "file", file]
    want = host.run(command)
    for data in (METER.replace("\n", " \t\r\n").encode("utf-8-sig"),
                 METER.replace("UTF-8", "UTF-16").encode("utf-16"),
                 re.sub(r">(\w[^<]*)<", r">\n\t\1 <", METER).encode()):
        file.write_bytes(data)
        equal(host.run(command), want)


@test
def mutated_files_crash_nothing():
    """One batch reads them all; a sanitizer's report would end it early."""
    folder, chance = host.scratch(), random.Random(5812)
    parts, commands = (LIBRARIES / "parts.xml").read_text(), []
    for n in range(600):
        texts = [METER, parts]
        pieces = list(re.finditer(r'<(\w+)[^<>]*/>|<(\w+)[^<>]*>.*?</\2>|"\d+"',
                                  texts[n % 2]))
        words = list(re.finditer(r"(?<=>)\w[^<]*", texts[n % 2]))
        old, new = chance.sample(chance.choice([pieces, words]), 2)
        texts[n % 2] = (old.string[:old.start()] + chance.choice(["", new[0]]) +
                        old.string[old.end():])
        (folder / str(n)).mkdir()
        for name, text in zip("ab", texts):
            (folder / f"{n}/{name}.xml").write_text(text)
        commands.append(f"lfb describe 70002 xml-dir {folder}/{n}\n")
    done = host.attempt([KFE, "-force", "-b", "-"], "".join(commands))
    errors = done.stderr.splitlines()
    equal([line for line in errors if not line.startswith("kfe: ")], [])
    equal(len(errors) + len(re.findall("^class ", done.stdout, re.M)), 600)
    assert 100 < len(errors) < 590, len(errors)


main()
