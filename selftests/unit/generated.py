#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The committed output of `make generate` is what it writes today."""
import sys

from lib import host
from lib.ktap import TOP, equal, main, test


@test
def generated_files_are_up_to_date():
    folder = host.scratch()
    host.run([sys.executable, "-B", TOP / "scripts/generate", folder])
    written = {str(path.relative_to(folder)): path.read_text()
               for path in folder.rglob("*") if path.is_file()}
    stale = [name for name, text in written.items()
             if (TOP / name).read_text() != text]
    assert not stale, f"run 'make generate' for {stale}"
    marked = host.run(["grep", "-rl", "Do not edit: `make generate`", "kmod",
                       "uapi", "user"], cwd=TOP)
    equal(set(marked.split()), set(written))


main()
