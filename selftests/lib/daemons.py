# SPDX-License-Identifier: GPL-2.0
"""Starting the daemons."""
import json
import os
import signal
import socket
import textwrap

from . import forces, host
from .datapath import META
from .ktap import PATIENCE, TOP, Skip, defer, has, wait

# The sanitized build, unless a program chooses another.
programs = TOP / "build/unit"
CLASSES = f"--xml-dir '{TOP}/xml'"


def use_plain_build():
    """For tests that send no bad input: emulation makes ASan slow to start."""
    global programs
    if not host.ON_HOST and PATIENCE == 1:
        programs = TOP / "build/bin"


def require_sctp():
    if not host.ON_HOST:
        host.require_module()
    host.need(programs / "kfe-ce")
    try:
        socket.socket(socket.AF_INET, socket.SOCK_STREAM,
                      socket.IPPROTO_SCTP).close()
    except OSError:
        raise Skip("this kernel has no SCTP")


def class_directory():
    """Our classes and Toy, in a folder that a test may add to."""
    folder = host.scratch()
    for file in *TOP.glob("xml/*.xml"), TOP / "selftests/forces/toy.xml":
        (folder / file.name).symlink_to(file)
    return folder


def config_file(text):
    file = host.scratch() / "kfe.conf"
    file.write_text(textwrap.dedent(text))
    return file


def start(namespace, name, options):
    """It must still be running when the test ends.

    LeakSanitizer cannot look into a process that has changed its user.
    """
    def check():
        if not process.stopped:
            process.child.send_signal(signal.SIGCONT)
            assert process.stop() == 0, process.output()[-3000:]

    process = namespace.start(f"'{programs}/{name}' --user root {options}")
    defer(check)
    return process


def agent(namespace, options="--id 2"):
    return start(namespace, "kfe-agent", f"{CLASSES} {options}")


def use_socket(path):
    """`kfe fe` finds it through the environment."""
    os.environ["KFE_CE_SOCKET"] = str(path)
    defer(os.environ.pop, "KFE_CE_SOCKET", None)


def controller(namespace, options="", again=False):
    if not again:
        use_socket(host.scratch() / "ce.sock")
    process = start(namespace, "kfe-ce", f"{CLASSES} {options}")
    process.socket = os.environ["KFE_CE_SOCKET"]
    process.expect("is listening")
    return process


def reload(process, outcome="reloaded"):
    process.child.send_signal(signal.SIGHUP)
    process.expect(f": {outcome}")


def pair(namespace, ce_options="", agent_options="--id 2"):
    """A CE, and FE 2 associated with it."""
    ce = controller(namespace, ce_options)
    fe = agent(namespace, agent_options)
    ce.expect("FE 2 at")
    return ce, fe


def with_toy(namespace):
    """The same with the class Toy loaded; returns a client."""
    option = f"--xml-dir {class_directory()}"
    pair(namespace, option, f"--id 2 {option}")
    client = Client()
    client.call("set", "SM/LFBLoad[0]", value=dict(LFBClassID=70000))
    return client


def scripted(namespace, options=""):
    """A scripted CE, and an agent associated with it."""
    ce = forces.Ce(namespace)
    fe = agent(namespace, f"--id 2 {options}")
    ce.associate()
    return ce, fe


class Client:
    """A program on the CE's socket."""

    def __init__(self, ce=None):
        self.sock = socket.socket(socket.AF_UNIX)
        self.sock.settimeout(30 * PATIENCE)
        self.sock.connect(ce.socket if ce else os.environ["KFE_CE_SOCKET"])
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

    def refused(self, op, path, code, cause="", fe=2, **more):
        reply = self.ask(op=op, path=path, fe=fe, **more)
        assert reply.get("code") == code and cause in reply["error"], reply

    def redirect(self, packet, **metadata):
        """Into FE 2. A metadatum is in hexadecimal, or a number of 32 bits."""
        has(self.ask(op="redirect", fe=2, packet=packet.hex(), metadata={
            getattr(META, name): value if isinstance(value, str)
            else f"{value:08x}" for name, value in metadata.items()}), ok=True)

    def fes(self):
        return [fe["id"] for fe in self.call("show")]

    def wait_fes(self, *ids):
        wait(lambda: self.fes() == list(ids), f"FEs {ids}")

    def event(self, **want):
        """For a client that has called "monitor"."""
        while not want.items() <= (event := self.receive()).items():
            pass
        return event


def watcher(ce=None):
    client = Client(ce)
    client.call("monitor")
    return client
