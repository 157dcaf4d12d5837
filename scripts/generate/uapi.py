# SPDX-License-Identifier: GPL-2.0
"""uapi/kfe.h, with the names that the kernel's ynl-gen-c would give."""
from collections.abc import Iterable

import c
from schema import (DEFINITIONS, GROUPS, OPS, SETS, SPEC, constant, entries,
                    lower)


def enum(tag: str, prefix: str, values: dict[str, int], with_max: bool) -> str:
    items = [f"{constant(prefix, name)} = {value}"
             for name, value in values.items()]
    if with_max:
        last = constant(prefix, "max")
        items += [f"\n__{last}", f"{last} = (__{last} - 1)"]
    return c.block(f"enum {tag}".strip(), items)


def from_one(prefix: str, names: Iterable[str]) -> str:
    return enum("", prefix, {name: n for n, name in enumerate(names, 1)}, True)


def parts() -> c.Lines:
    yield ("/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */\n"
           f"{c.NOTICE}\n"
           '/* The generic netlink family "kfe". Its spec, kfe.yaml, describes '
           "each name. */\n"
           "#ifndef _UAPI_LINUX_KFE_H\n#define _UAPI_LINUX_KFE_H")
    yield (f'#define KFE_FAMILY_NAME "{SPEC["name"]}"\n'
           f"#define KFE_FAMILY_VERSION {SPEC.get('version', 1)}")
    yield "\n".join(f"#define {constant(name)} {one['value']}"
                    for name, one in DEFINITIONS.items() if "value" in one)
    for name, one in DEFINITIONS.items():
        if "entries" in one:
            yield enum(lower("kfe", name), name, entries(name),
                       one.get("render-max", False))
    for name, attrs in SETS.items():
        yield from_one(f"a-{name}", attrs)
    yield from_one("cmd", OPS)
    yield "\n".join(f'#define {constant("mcgrp", name)} "{name}"'
                    for name in GROUPS)
    yield "#endif /* _UAPI_LINUX_KFE_H */\n"


def files() -> dict[str, str]:
    return {"uapi/kfe.h": "\n\n".join(parts())}
