# SPDX-License-Identifier: GPL-2.0
"""BIRD and FRR's bfdd as BFD peers on eth0.

`paths` are (peer, local) addresses. states() lists "up", "down" or "init".
"""
import re

from . import host
from .frr import Suite
from .ktap import wait


def start_bird(namespace, config):
    folder = host.scratch()
    (folder / "conf").write_text(config)
    return namespace.start(f"bird -f -c {folder}/conf -s {folder}/ctl")


class Bird:
    def __init__(self, namespace, paths, interval_ms, multiplier, prefix="",
                 options="", multihop=False):
        host.need("bird", "birdc")
        self.options, self.multihop = options, multihop
        self.dir = host.scratch()
        self.paths = paths
        self.write(interval_ms, multiplier)
        namespace.start(
            f"{prefix} bird -f -c {self.dir}/conf -s {self.dir}/ctl")
        wait((self.dir / "ctl").exists, "BIRD's socket", 60)

    def write(self, interval_ms, multiplier):
        neighbors = "".join((f"neighbor {peer} local {local} multihop;\n"
                             if self.multihop else
                             f'neighbor {peer} dev "eth0" local {local};\n')
                            for peer, local in self.paths)
        (self.dir / "conf").write_text(f"""
            router id 192.0.2.254;
            log stderr all;
            protocol device {{ }}
            protocol bfd {{
                {"multihop" if self.multihop else 'interface "eth0"'} {{
                    interval {interval_ms} ms;
                    multiplier {multiplier};
                    {self.options}
                }};
                {neighbors}
            }}""")

    def ask(self, words):
        return host.run(f"birdc -s {self.dir}/ctl {words}")

    def set_timers(self, interval_ms, multiplier):
        self.write(interval_ms, multiplier)
        self.ask("configure")

    def states(self):
        return [state.lower() for state in
                re.findall(r" (?:eth0|---) +(\w+)",
                           self.ask("show bfd sessions"))]


class Frr:
    def __init__(self, namespace, paths, interval_ms, multiplier, prefix="",
                 options="", multihop=False):
        self.options, self.multihop = options, multihop
        self.paths = paths
        self.suite = Suite(namespace)
        self.ask = self.suite.ask
        self.suite.start(
            "bfdd", "\n".join(self.config(interval_ms, multiplier)),
            prefix=prefix)

    def config(self, interval_ms, multiplier):
        lines = ["bfd"]
        for peer, local in self.paths:
            lines += [f"peer {peer} multihop local-address {local}"
                      if self.multihop else
                      f"peer {peer} local-address {local} interface eth0",
                      *self.options.splitlines(),
                      f"transmit-interval {interval_ms}",
                      f"receive-interval {interval_ms}",
                      f"detect-multiplier {multiplier}", "exit"]
        return lines

    def set_timers(self, interval_ms, multiplier):
        self.ask("configure terminal", *self.config(interval_ms, multiplier))

    def states(self):
        return [peer["status"] for peer in self.suite.peers()]
