# SPDX-License-Identifier: GPL-2.0
"""Pieces of C."""
from collections.abc import Iterable, Iterator

Lines = Iterator[str]
NOTICE = ("/* Do not edit: `make generate` writes this file from "
          "Documentation/netlink. */")


def block(head: str, items: Iterable[str], end: str = "};") -> str:
    """An enum or an initializer, with an item to a line."""
    lines = (line for item in items for line in f"{item},".splitlines())
    return "\n".join([f"{head} {{", *(line and f"\t{line}" for line in lines),
                      end])


def at(index: str, value: str) -> str:
    """An element of an array, on two lines if it is long."""
    long = len(index) + len(value.partition("\n")[0]) > 66
    return f"[{index}] =" + ("\n\t" if long else " ") + value


def struct(**members: object) -> str:
    """An initializer of the members that are not None."""
    items = [f".{name} = {value}" for name, value in members.items()
             if value is not None]
    return block("", items, "}").lstrip()


def source(parts: Iterable[str]) -> str:
    return "\n\n".join([f"// SPDX-License-Identifier: GPL-2.0\n{NOTICE}\n"
                        "/* clang-format off */", *parts]) + "\n"


def header(guard: str, parts: Iterable[str]) -> str:
    return "\n\n".join([f"/* SPDX-License-Identifier: GPL-2.0 */\n{NOTICE}\n"
                        f"/* clang-format off */\n#ifndef {guard}\n"
                        f"#define {guard}", *parts, f"#endif /* {guard} */\n"])


def macro(name: str, parts: Iterable[str], between: str = ",") -> str:
    """A macro with a part to a line."""
    return f"#define {name} \\\n\t" + f"{between} \\\n\t".join(parts)


def switch(head: str, subject: str, results: dict[str, object]) -> str:
    """A function that returns a result for each case, and 0 for any other."""
    labels = {f"case {case}": one for case, one in results.items()}
    return "\n".join([head, "{", f"\tswitch ({subject}) {{", *(
        f"\t{label}:\n\t\treturn {result};"
        for label, result in (labels | {"default": 0}).items()), "\t}", "}"])
