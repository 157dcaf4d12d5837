#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The kernel's own tools, from Debian's Linux source."""
import json

from lib import daemons, host, net
from lib.ktap import TOP, Skip, contains, equal, has, main, test

SOURCE = TOP / "build/linux-tools"


@test
def ynl_drives_the_module():
    """It also checks the spec against the kernel's schema."""
    def ynl(how, op, **values):
        return json.loads(ours.run([
            "/usr/bin/python3", SOURCE / "tools/net/ynl/cli.py", "--spec",
            TOP / "Documentation/netlink/kfe.yaml", "--schema",
            SOURCE / "Documentation/netlink/genetlink-legacy.yaml", how, op,
            "--output-json", "--json", json.dumps(
                {key.replace("_", "-"): one for key, one in values.items()})]))

    ours, theirs = net.link()
    theirs.kfe("bfd add peer 2001:db8::1 multiplier 9",
               "bfd add peer 192.0.2.1 multiplier 9")
    equal(ynl("--do", "bfd-new", peer_ipv6=f"20010db8{2:024}"), {"id": 1})
    ours.kfe("bfd add peer 192.0.2.2", "port add dev eth0")
    ours.wait_state("up")
    six, four = ynl("--dump", "bfd-get")
    has(six, state="up", **{"peer-ipv6": "2001:db8::2"})
    has(four, **{"peer-ipv4": "192.0.2.2"})
    assert "phy" in [one["class"] for one in ynl("--dump", "lfb-get")]
    ynl("--do", "bfd-del", id=1)
    equal(ours.session()["id"], 2)


@test
def run_kselftest_runs_ours():
    folder = host.scratch()
    host.run(f"make -s -C {TOP}/selftests install INSTALL_PATH={folder}")
    contains(host.run(f"{folder}/run_kselftest.sh -l"), "kfe:bfd/auth.py\n")
    output = host.run(
        "env -u KFE_TEST_LOCK KSELFTEST_CRASHES_PY_ARGS=before_the_commit "
        f"{folder}/run_kselftest.sh -t kfe:safety/crashes.py")
    contains(output, "\nok 1 selftests: kfe: crashes.py\n")


def require():
    daemons.require_sctp()
    if not SOURCE.exists():
        raise Skip("ynl is not here; 'make linux-tools' fetches it")


main(require)
