#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""make install and uninstall, and what they put beside the programs."""
import os
import shlex
from pathlib import Path

from lib import host
from lib.ktap import TOP, Skip, contains, equal, main, test


def make(target, root):
    host.run(f"make -s -C {TOP} {target} DESTDIR={root} PREFIX=/opt/k")


def files(root):
    return {str(path.relative_to(root))
            for path in root.rglob("*") if path.is_file()}


@test
def only_the_configuration_stays():
    root = host.scratch()
    make("install-programs", root)
    equal(files(root / "opt/k/bin"),
          {"kfe", "kfe-agent", "kfe-ce", "kfe-frr", "kfe-snmp"})
    contains(host.run(f"{root}/opt/k/bin/kfe -j lfb describe"), '"Ext-BFD"')
    (root / "opt/k/share/kfe/xml/sm.xml").write_text("<broken")
    host.refused(f"{root}/opt/k/bin/kfe-ce", 2, "share/kfe/xml/sm.xml:1:")
    contains((root / "opt/k/lib/systemd/system/kfe-ce.service").read_text(),
             "ExecStart=/opt/k/bin/kfe-ce -c /etc/kfe/ce.conf")

    (root / "etc/kfe/kfe.conf").write_text("mine")
    make("install-programs", root)
    make("uninstall", root)
    equal(files(root), {f"etc/kfe/{name}.conf"
                        for name in ("kfe", "agent", "ce", "frr", "snmp")})
    equal((root / "etc/kfe/kfe.conf").read_text(), "mine")


@test
def the_units_boot_beside_frr_bird_and_snmpd():
    """On an ordering cycle, systemd drops one of the start jobs."""
    host.need("systemd-analyze")
    root = host.scratch()
    make("install-programs", root)
    units = root / "opt/k/lib/systemd/system"
    wants = units / "multi-user.target.wants"
    ours = sorted(units.iterdir())
    theirs = [Path(f"/lib/systemd/system/{name}.service")
              for name in ("frr", "bird", "snmpd", "nftables")]
    if not all(unit.exists() for unit in theirs):
        raise Skip("FRR, BIRD, snmpd or nftables is not installed")
    wants.mkdir()
    for unit in ours + theirs:
        (wants / unit.name).symlink_to(unit)
    log = host.attempt("systemd-analyze verify --man=no multi-user.target",
                       env=os.environ | dict(SYSTEMD_UNIT_PATH=f"{units}:",
                                             SYSTEMD_LOG_LEVEL="debug")).stderr
    equal([line for line in log.splitlines() if "ordering cycle" in line], [])
    for unit in ours + theirs:
        contains(log, f"Installed new job {unit.name}/start")


@test
def the_commented_settings_are_good():
    file = host.scratch() / "conf"
    for name in "agent", "ce", "frr", "snmp":
        lines = (TOP / f"dist/etc/{name}.conf").read_text().splitlines()
        if name == "snmp":
            lines.append(f"state-file = {file}.state")
        for mark in "", "#":
            file.write_text("\n".join(
                line if line.startswith("# ") else line.removeprefix(mark)
                for line in lines))
            equal(host.run(f"kfe-{name} -n -c {file}"), "")


@test
def bash_completes():
    for typed, want in (("b", "bfd"), ("-j -n x bfd uns", "unsolicited"),
                        ("bfd add peer ::2 multip", "multiplier"),
                        ("bfd add peer ::2 auth si", "simple"),
                        ("route add ::/0 n", "nexthop"), ("-bri", "-brief"),
                        ("port add dev lo", "lo"), ("fe tr", "transact")):
        equal(host.run(["bash", "-c", f"""
            . {shlex.quote(str(TOP))}/dist/kfe.bash
            COMP_WORDS=(kfe {typed}) COMP_CWORD={len(typed.split())}
            _kfe; echo "${{COMPREPLY[0]}}" """]), want + "\n")


main()
