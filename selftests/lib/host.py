# SPDX-License-Identifier: GPL-2.0
"""Programs, files and the module on the machine that runs the tests."""
import atexit
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from .ktap import PATIENCE, TOP, Skip, contains, defer, equal, evidence, wait

os.environ["PATH"] = f"{TOP}/build/bin:{os.environ['PATH']}:/usr/sbin:/sbin"
# Under host/run, with its stand-in for SCTP and without the module.
ON_HOST = "KFE_HOST" in os.environ
# run_kselftest.sh preloads stdbuf's library, and ASan's must come first.
if not ON_HOST:
    os.environ.pop("LD_PRELOAD", None)
SYSFS = Path("/sys/module/kfe")


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            raise Skip(f"{program} is not installed")


def sanitize_the_command():
    """For its own tests. Each start then takes seconds on the debug kernel."""
    if PATIENCE > 1:
        os.environ["PATH"] = f"{TOP}/build/unit:{os.environ['PATH']}"


def need_guest():
    if "KFE_GUEST" not in os.environ:
        raise Skip("it would disturb a real machine")


def need_plain_kernel(reason):
    if PATIENCE > 1:
        raise Skip(f"on the debug kernel, {reason}")


def scratch():
    path = Path(tempfile.mkdtemp(prefix="kfe-"))
    defer(shutil.rmtree, path, True)
    return path


def attempt(command, stdin=b"", **options):
    words = shlex.split(command) if isinstance(command, str) else command
    done = subprocess.run(
        words, input=stdin if isinstance(stdin, bytes) else stdin.encode(),
        capture_output=True, timeout=90 * PATIENCE, **options)
    done.stdout = done.stdout.decode(errors="replace")
    done.stderr = done.stderr.decode(errors="replace")
    return done


def run(command, stdin=b"", **options):
    done = attempt(command, stdin, **options)
    assert done.returncode == 0, \
        f"{command}: exit {done.returncode}: {done.stderr}"
    return done.stdout


def refused(command, status, cause, stdin=b""):
    done = attempt(command, stdin)
    contains(done.stderr, cause)
    equal((done.returncode, done.stdout), (status, ""))


class Process:
    """A program in the background, until the test ends."""

    def __init__(self, command):
        self.log = scratch() / "log"
        with self.log.open("wb") as log:
            self.child = subprocess.Popen(
                shlex.split(command), stdin=subprocess.DEVNULL, stdout=log,
                stderr=log, start_new_session=True)
        self.pid = self.child.pid
        self.seen = 0
        self.stopped = False
        defer(self.kill)
        evidence(lambda: f"{command}:\n{self.output()[-3000:]}")

    def output(self):
        return self.log.read_text(errors="replace")

    def expect(self, text, limit_s=20):
        """Wait for text after that of the last expect()."""
        wait(lambda: text in self.output()[self.seen:], repr(text), limit_s)
        self.seen = self.output().index(text, self.seen) + len(text)

    def events(self):
        return [json.loads(line) for line in self.output().split("\n")[:-1]
                if line.startswith("{")]

    def event(self, match=lambda event: True, **want):
        return wait(lambda: [event for event in self.events()
                             if want.items() <= event.items()
                             and match(event)], f"event {want}")[0]

    def stop(self, how=signal.SIGTERM):
        self.stopped = True
        self.child.send_signal(how)
        return self.child.wait(30 * PATIENCE)

    def finish(self, limit_s):
        """It must end by itself, and well. Returns its output."""
        equal(self.child.wait(limit_s * PATIENCE), 0)
        return self.output()

    def kill(self):
        self.stopped = True
        if self.child.poll() is None:
            os.killpg(self.pid, signal.SIGKILL)
            self.child.wait()


def load_module():
    run("modprobe -a udp_tunnel ip6_udp_tunnel")
    run(["insmod", os.environ["KFE_MODULE"]])


def require_module():
    if os.geteuid():
        raise Skip("needs root")
    need("kfe", "ip", "tc")
    if SYSFS.exists():
        return
    os.environ.setdefault("KFE_MODULE", f"{TOP}/build/module/kmod/kfe.ko")
    try:
        load_module()
    except (AssertionError, OSError):
        raise Skip("cannot load kfe.ko here; 'make test' boots a guest")
    atexit.register(run, "rmmod kfe")


def unload_module():
    """It comes back when the test ends. One that we did not load is left."""
    if "KFE_MODULE" not in os.environ:
        raise Skip("the module was loaded before, and may be in use")
    defer(lambda: SYSFS.exists() or load_module())
    attempt("rmmod kfe_ife")
    # A request in progress holds a reference.
    wait(lambda: attempt("rmmod kfe").returncode == 0, "the unload", 60)


def workers(name="kfe-bfd/"):
    """The process IDs of the engine's threads."""
    found = []
    for file in Path("/proc").glob("[0-9]*/comm"):
        try:
            if file.read_text().startswith(name):
                found.append(int(file.parent.name))
        except (FileNotFoundError, ProcessLookupError):
            pass
    return found


def worker_switches():
    """Their counts of context switches, voluntary and not."""
    return [int(count) for pid in workers() for count in re.findall(
        r"ctxt_switches:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())]


def kernel_bytes():
    """Once what RCU holds has been freed."""
    time.sleep(3)
    return 1024 * sum(map(int, re.findall(
        r"^(?:Slab|VmallocUsed|Percpu): *(\d+)",
        Path("/proc/meminfo").read_text(), re.M)))


def step_clock(seconds):
    """It is stepped back when the test ends."""
    def step(by):
        time.clock_settime(time.CLOCK_REALTIME, time.time() + by)

    step(seconds)
    defer(step, -seconds)


def parameter(name):
    """The file of a module parameter, which is restored after the test."""
    path = SYSFS / "parameters" / name
    defer(path.write_text, path.read_text())
    return path


class KernelLog:
    """What the kernel logs from now on."""

    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        defer(os.close, self.fd)
        os.lseek(self.fd, 0, os.SEEK_END)
        self.lines = []

    def text(self):
        try:
            while True:
                record = os.read(self.fd, 8192).decode(errors="replace")
                self.lines.append(record.partition(";")[2])
        except BlockingIOError:
            return "".join(self.lines)

    def expect(self, text):
        wait(lambda: text in self.text(), f"{text!r} in the kernel's log")
