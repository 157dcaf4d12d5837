# SPDX-License-Identifier: GPL-2.0
"""FRR's daemons, each in the foreground, in one namespace."""
import json
import shutil

from . import host
from .ktap import wait

FOLDER = "/usr/lib/frr"


class Suite:
    def __init__(self, namespace):
        host.need(f"{FOLDER}/zebra", f"{FOLDER}/bfdd", "vtysh")
        self.home, self.dir = namespace, host.scratch()
        self.dataplane = f"unix:{self.dir}/dplane"
        shutil.chown(self.dir, "frr", "frr")
        (self.dir / "vtysh.conf").touch()
        self.start("zebra", "")

    def start(self, daemon, config, options="", prefix=""):
        stem = self.dir / daemon
        stem.with_suffix(".conf").write_text(config + "\n")
        stem.with_suffix(".vty").unlink(missing_ok=True)
        if daemon == "bfdd":
            options += f" --bfdctl {stem}.sock"
        process = self.home.start(
            f"{prefix} {FOLDER}/{daemon} -f {stem}.conf -i {stem}.pid -P 0 "
            f"-z {self.dir}/zserv --vty_socket {self.dir} --log stdout "
            f"{options}")
        wait(stem.with_suffix(".vty").exists, f"{daemon}'s socket", 90)
        return process

    def offloaded_bfdd(self, config):
        return self.start("bfdd", config, f"--dplaneaddr {self.dataplane}")

    def ask(self, *lines, daemon="bfdd"):
        return host.run(["vtysh", "--vty_socket", self.dir, "--config_dir",
                         self.dir, "-d", daemon,
                         *(f"-c{line}" for line in lines)])

    def peers(self, what="peers"):
        return json.loads(self.ask(f"show bfd {what} json"))
