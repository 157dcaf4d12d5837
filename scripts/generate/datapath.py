# SPDX-License-Identifier: GPL-2.0
"""The module's list of classes, and their IDs in ForCES."""
import c
from model import BUILT_IN, CLASSES
from schema import lower


def class_list() -> c.Lines:
    symbols = [lower("lfb", one.name, "class") for one in BUILT_IN]
    yield '#include "lfb/core/lfb.h"'
    yield "\n".join(f"extern const struct lfb_class {one};" for one in symbols)
    yield c.macro("LFB_BUILTIN_CLASSES", (f"&{one}" for one in symbols))


def class_ids() -> c.Lines:
    ids = {one.number: one.xml.attrib["LFBClassID"] for one in CLASSES}
    yield '#include "datapath.h"'
    yield c.switch("uint32_t dp_class_of(uint32_t class_id)", "class_id",
                   {class_id: number for number, class_id in ids.items()})
    yield c.switch("uint32_t dp_class_id(uint32_t class)", "class", {**ids})


def files() -> dict[str, str]:
    return {
        "kmod/lfb/classes/builtin-gen.h":
        c.header("KFE_LFB_BUILTIN_GEN_H", class_list()),
        "user/lib/netlink/datapath-gen.c": c.source(class_ids())}
