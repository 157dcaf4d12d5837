#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The sh blocks of the README and the guides, as they are; see also frr/."""
import re
import shlex

from lib import daemons, datapath, host, net
from lib.ktap import TOP, contains, equal, has, main, test
from lib.snmp import Station

# The module is loaded, and there is no systemd. Jobs end with the namespace.
SANDBOX = """set -e
    mkdir -p /etc/kfe /run/kfe; cd {}
    for folder in /etc/kfe /run/kfe; do mount -t tmpfs none $folder; done
    sudo() {{ "$@"; }}
    modprobe() {{ :; }}
    systemctl() {{ kfe apply /etc/kfe/kfe.conf; }}
"""


def follow(namespace, page, ending=""):
    text = (TOP / page).read_text()
    blocks = re.findall(r"code-block:: sh\n\n((?:    .*\n)+)", text) or \
        re.findall(r"```sh\n(sudo modprobe.*?)```", text, re.S)
    assert blocks
    script = SANDBOX.format(host.scratch()) + "".join(blocks) + ending
    return namespace.start("unshare -mpf --mount-proc --kill-child bash -c " +
                           shlex.quote(script)).finish(90)


def with_a_neighbour():
    host.need_guest()
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 9")
    return ours


@test
def the_readme():
    contains(follow(with_a_neighbour(), "README.md"), "single-hop  up")


@test
def getting_started():
    ours, page = with_a_neighbour(), "Documentation/start.rst"
    output = follow(ours, page, "cat /etc/kfe/kfe.conf")
    for line in re.findall(r"^    (ID .*|1 .*)",
                           (TOP / page).read_text(), re.M):
        contains(output, line)
    contains(output, "kfe_bfd_session_")
    contains(output, "bfd add id 1")
    follow(ours, "Documentation/saving.rst")
    has(ours.session(), state="up", name="uplink")


@test
def forwarding():
    host.need_guest()
    lab = datapath.Lab()
    lab.fe.ip("address add 192.0.2.1/24 dev eth1")
    contains(follow(lab.fe, "Documentation/datapath.rst"), "EtherPHYCop.12")
    equal(len(lab.json("route")), 2)


@test
def forces_with_a_backup():
    ours = with_a_neighbour()
    contains(follow(ours, "Documentation/forces.rst"), "\nup\n")
    has(ours.session()["stats"], ups=1, downs=0)


@test
def snmp():
    ours = with_a_neighbour()
    station = Station(ours)
    (station.dir / "snmp.conf").write_text(
        f"mibdirs {station.mib_folders}\n"
        "defSecurityName admin\ndefAuthType SHA-256\n"
        "defSecurityLevel authPriv\ndefAuthPassphrase admin-auth-phrase\n"
        "defPrivType AES\ndefPrivPassphrase admin-priv-phrase\ntimeout 60\n")
    follow(ours, "Documentation/snmp.rst")
    has(ours.wait_state("up"), id=7, owners=["snmp"])


daemons.use_plain_build()
main(daemons.require_sctp)
