# SPDX-License-Identifier: GPL-2.0
"""Write the files that follow from Documentation/netlink and xml/.

usage: python3 scripts/generate [FOLDER]

They go into the source tree, or below FOLDER.
"""
import sys
from pathlib import Path

import bfd
import bindings
import command
import datapath
import family
import schema
import uapi


def main() -> None:
    top = Path(sys.argv[1]) if sys.argv[1:] else schema.TOP
    schema.check()
    files = (uapi.files() | family.files() | bfd.files() | datapath.files() |
             command.files() | bindings.files())
    for name, text in files.items():
        path = top / name
        # A file that is left alone is not compiled again.
        if not path.exists() or path.read_text() != text:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)


main()
