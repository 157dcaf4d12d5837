# SPDX-License-Identifier: GPL-2.0
"""Starting kfe-agent and kfe-ce."""
import json
import os
import signal
import socket

from . import host
from .ktap import TOP, Skip, defer, wait


def require_sctp():
    host.require_module()
    host.need(TOP / "build/unit/kfe-ce")
    try:
        socket.socket(socket.AF_INET, socket.SOCK_STREAM,
                      socket.IPPROTO_SCTP).close()
    except OSError:
        raise Skip("this kernel has no SCTP")


def _start(namespace, name, options):
    """The sanitized build, which must still be running when the test ends."""
    def check():
        if not process.stopped:
            process.child.send_signal(signal.SIGCONT)
            assert process.stop() == 0, process.output()[-3000:]

    process = namespace.start(
        f"'{TOP}/build/unit/{name}' --xml-dir '{TOP}/xml' {options}")
    defer(check)
    return process


def agent(namespace, options="--id 2"):
    return _start(namespace, "kfe-agent", options)


def controller(namespace, options="", again=False):
    """`kfe fe` finds its socket through the environment."""
    if not again:
        os.environ["KFE_CE_SOCKET"] = f"{host.scratch()}/ce.sock"
    process = _start(namespace, "kfe-ce", options)
    process.expect("is listening")
    return process


class Client:
    """A program on the CE's socket."""

    def __init__(self):
        self.sock = socket.socket(socket.AF_UNIX)
        self.sock.settimeout(30)
        self.sock.connect(os.environ["KFE_CE_SOCKET"])
        self.lines = self.sock.makefile("rb")
        defer(self.close)

    def close(self):
        self.lines.close()
        self.sock.close()

    def send(self, **request):
        self.sock.sendall(json.dumps(request).encode() + b"\n")

    def receive(self):
        return json.loads(self.lines.readline())

    def ask(self, **request):
        self.send(**request)
        return self.receive()

    def call(self, op, path=None, fe=2, **more):
        if path:
            more |= dict(path=path, fe=fe)
        reply = self.ask(op=op, **more)
        assert reply["ok"], reply
        return reply.get("value")

    def fes(self):
        return [fe["id"] for fe in self.call("show")]

    def wait_fes(self, *ids):
        wait(lambda: self.fes() == list(ids), f"FEs {ids}")

    def event(self, **want):
        """For a client that has called "monitor"."""
        while not want.items() <= (event := self.receive()).items():
            pass
        return event


def watcher():
    client = Client()
    client.call("monitor")
    return client
