# SPDX-License-Identifier: GPL-2.0
"""Declaring tests, and reporting them as KTAP."""
import contextlib
import fcntl
import functools
import os
import signal
import sys
import time
import traceback
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
KSFT_SKIP = 4
# Deadlines are so many times longer on the debug kernel.
PATIENCE = 4 if os.environ.get("KSFT_MACHINE_SLOW") == "yes" else 1
TEST_LIMIT_S = 150 * PATIENCE
# For a packet or a reply that is on its way.
ANSWER_S = 20 * PATIENCE
SLOW_S = 10

_tests = {}
_alone = set()
_on_host = set()
_cleanup = contextlib.ExitStack()
_evidence = []


class Skip(Exception):
    pass


class Overdue(Exception):
    """Not a TimeoutError, which tests take for a socket's silence."""


def test(function):
    _tests[function.__name__] = function
    return function


def test_each(**cases):
    """One test for each keyword, whose value is its tuple of arguments."""
    def declare(function):
        for name, args in cases.items():
            _tests[f"{function.__name__}_{name}"] = \
                functools.partial(function, *args)
        return function
    return declare


def alone(function):
    """It changes or measures the whole machine, so no other runs meanwhile."""
    _alone.add(function)
    return function


def on_host(function):
    """It needs neither the module nor real SCTP, so it needs no guest."""
    _on_host.add(function)
    return function


def _marked(names, mark):
    return [name for name in names
            if getattr(_tests[name], "func", _tests[name]) in mark]


def _take_turns(names):
    """Yield each test when it may run beside the others of selftests/run.

    The runner holds the lock until only tests that must be alone are left.
    """
    lock = os.environ.get("KFE_TEST_LOCK")
    last = _marked(names, _alone) if lock else []
    yield from (name for name in names if name not in last)
    if last:
        _note("waiting to run alone")
        # It stays open, for the program's exit may unload the module.
        fcntl.flock(os.open(lock, os.O_RDONLY), fcntl.LOCK_EX)
        yield from last


def defer(function, *args):
    """Call it when the test ends; the last to be deferred runs first."""
    _cleanup.callback(function, *args)


def evidence(function):
    """What it returns is printed if the test fails."""
    _evidence.append(function)


@contextlib.contextmanager
def scope():
    try:
        with _cleanup:
            yield
    finally:
        _evidence.clear()


@contextlib.contextmanager
def inner_scope():
    """Cleans up only what is deferred within it."""
    outer = _cleanup.pop_all()
    try:
        with _cleanup:
            yield
    finally:
        _cleanup.push(outer)


def shared(name):
    """A file of the reference material beside the checkout."""
    path = TOP.parent / "shared" / name
    if not path.exists():
        raise Skip(f"../shared/{name} is absent")
    return path


def equal(got, want):
    assert got == want, f"got {got!r}, want {want!r}"


def contains(text, part):
    assert part in text, f"{part!r} is not in {text!r}"


def has(got, **want):
    equal({key: got.get(key) for key in want}, want)


def wait(condition, what, limit_s=20):
    limit_s *= PATIENCE
    began = time.monotonic()
    deadline = began + limit_s
    while not (result := condition()):
        now = time.monotonic()
        assert now < deadline, f"{what}: not in {limit_s} s"
        # A condition that starts a program must not take a whole CPU.
        time.sleep(min(max(now - began, 0.05), 0.3))
        began = time.monotonic()
    return result


def settles(function, want):
    """Counters may lag behind the packet that a test has seen."""
    evidence(lambda: f"last: {function()}")
    wait(lambda: function() == want, repr(want))


def _note(text):
    for line in text.splitlines():
        print("# " + line, flush=True)


def _expire(*_):
    raise Overdue(f"the test took over {TEST_LIMIT_S} s")


def _run(function):
    with scope():
        try:
            signal.alarm(TEST_LIMIT_S)
            function()
        except Skip:
            raise
        except Exception:
            for describe in _evidence:
                _note(describe())
            raise
        finally:
            # For the cleanup.
            signal.alarm(TEST_LIMIT_S)


def main(require=lambda: None):
    """Run the tests that the command line names, or all; --list shows them."""
    names = sys.argv[1:] or list(_tests)
    if names in (["--list"], ["--list-on-host"]):
        print(*_tests if names == ["--list"] else _marked(_tests, _on_host),
              sep="\n")
        return
    if unknown := set(names) - set(_tests):
        sys.exit(f"no test {' '.join(unknown)}; there are: {' '.join(_tests)}")

    print("KTAP version 1")
    try:
        require()
    except Skip as reason:
        print(f"1..0 # SKIP {reason}")
        sys.exit(KSFT_SKIP)
    print(f"1..{len(names)}", flush=True)

    signal.signal(signal.SIGALRM, _expire)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    passed = failed = False
    for number, name in enumerate(_take_turns(names), 1):
        began = time.monotonic()
        try:
            _run(_tests[name])
            print(f"ok {number} {name}", flush=True)
            passed = True
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}", flush=True)
        except Exception:
            _note(traceback.format_exc())
            print(f"not ok {number} {name}", flush=True)
            failed = True
        signal.alarm(0)
        if (took := time.monotonic() - began) > SLOW_S:
            _note(f"{name} took {took:.0f} s")
    sys.exit(1 if failed else 0 if passed else KSFT_SKIP)
