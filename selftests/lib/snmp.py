# SPDX-License-Identifier: GPL-2.0
"""snmpd, snmptrapd and kfe-snmp in one namespace, set up as in the manual."""
import functools
import hashlib
import os
import re
import shlex

from . import daemons, host, mibs
from .ktap import TOP, contains, equal, wait
from .mibs import DRAFT, FORCES, STD

EXAMPLES = TOP / "Documentation/examples"


@functools.cache
def access(user):
    """A tool takes long to make a key of a phrase (RFC 3414 A.2), so we do."""
    def key(use):
        phrase = f"{user}-{use}-phrase".encode()
        repeated = phrase * (2**20 // len(phrase) + 1)
        return "0x" + hashlib.sha256(repeated[:2**20]).hexdigest()

    return (f"-v3 -l authPriv -u {user} -a SHA-256 -3m {key('auth')} -x AES "
            f"-3M {key('priv')} -t 60 -r 0")


def mib_folders(standard):
    return f"{standard}:{TOP}/mibs:/usr/share/snmp/mibs"


def values(text):
    """{"bfdSessState.1": "up"} from the tools' lines."""
    assert "Wrong Type" not in text, text
    return {name: value.strip('"') for name, value in
            re.findall(r"^(\S+) (?!No more)(.*)$", text, re.M)}


class Station:
    """A router with its agents, and the manager's tools."""

    def __init__(self, namespace, config="write = yes", traps=False):
        host.need("snmpd", "snmptrapd", "snmpget",
                  daemons.programs / "kfe-snmp")
        self.home, self.dir = namespace, host.scratch()
        os.environ.update(MIBS="", SNMPCONFPATH=str(self.dir),
                          SNMP_PERSISTENT_DIR=f"{self.dir}/persistent")
        self.state = self.dir / "lib/snmp.state"
        self.config = daemons.config_file(f"[snmp]\n{config}\n")
        self.mib_folders = mib_folders(mibs.write(self.dir / "mibs"))
        self.seen = 0
        if traps:
            self.trapd = namespace.start(
                f"snmptrapd -f -Lo -C -c {EXAMPLES}/snmptrapd.conf -OQbt -n "
                f"{self.mibs()} -F 'trap\\t%v\\n' udp:127.0.0.1:162")
            self.trapd.expect("NET-SNMP version", 60)
        self.start_snmpd()
        self.start_agent()

    def mibs(self, names=f"{STD}:{DRAFT}:{FORCES}"):
        return f"-M {self.mib_folders} -m SNMPv2-MIB:{names}"

    def start_snmpd(self, options=""):
        self.snmpd = self.home.start(
            f"snmpd -f -Lo -C -c {EXAMPLES}/snmpd.conf -x {self.dir}/agentx "
            + options)
        self.snmpd.expect("NET-SNMP version", 60)

    def start_agent(self):
        self.agent = daemons.start(
            self.home, "kfe-snmp", f"-c {self.config} --agentx "
            f"{self.dir}/agentx --state-file {self.state}")
        self.wait_connected()

    def wait_connected(self):
        self.agent.expect("serving", 60)

    def attempt(self, tool, words, mib=STD, options="-Oqsbt", user="admin"):
        words = [f"{mib}::{word}" if re.match("bfd|forces|kfeBfd", word)
                 else word for word in shlex.split(words)]
        return self.home.attempt([tool, *shlex.split(
            f"{access(user)} {self.mibs(mib)} {options} "
            "--hexOutputLength=0 127.0.0.1"),
            *words])

    def run(self, *args, **more):
        done = self.attempt(*args, **more)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def get(self, names, mib=STD):
        return list(values(self.run("snmpget", names, mib)).values())

    def walk(self, name, mib=STD, tool="snmpbulkwalk"):
        return {key: value
                for key, value in values(self.run(tool, name, mib)).items()
                if not value.startswith("No ")}

    def row(self, index, mib=STD):
        """Of both tables, without "bfdSess" and the index."""
        return {name[7:].split(".")[0]: value
                for name, value in self.walk("bfdObjects", mib).items()
                if re.fullmatch(rf"bfdSess(?!.*Map)\w+\.{index}", name)}

    def attempt_set(self, words, mib):
        return self.attempt("snmpset", words, mib, "-Oqsbt -Ir")

    def set(self, words, mib=STD):
        done = self.attempt_set(words, mib)
        assert done.returncode == 0, done.stderr

    def refused(self, words, error, blamed="", mib=STD):
        done = self.attempt_set(words, mib)
        equal(done.returncode, 2)
        assert re.search(rf"Reason: \(?{error}", done.stderr), (words, done)
        if blamed:
            contains(done.stderr, f"Failed object: bfdSess{blamed}")

    def notifications(self):
        """Each as its name and its (object, value) pairs."""
        found = []
        for line in self.trapd.output().split("\n")[:-1]:
            assert "Wrong Type" not in line, line
            if line.startswith("trap\t") and "snmpTrapEnterprise" not in line:
                _, (_, name), *objects = (
                    part.split(" = ") for part in line.split("\t")[1:])
                found.append((name, [(key.split("::")[1], value)
                                     for key, value in objects]))
        return [one for one in found if not one[0].startswith("SNMPv2")]

    def expect(self, count=1):
        """The next notifications."""
        self.seen += count
        wait(lambda: len(self.notifications()) >= self.seen, "notifications")
        return self.notifications()[self.seen - count:self.seen]


def columns(index, **settings):
    """snmpset's words. A str is an enumeration, bytes are a string."""
    signed = "Interface", "AuthenticationKeyID"
    return " ".join(
        f"bfdSess{name}.{index} " +
        (f"x '{value.hex()}'" if isinstance(value, bytes) else
         f"{'i' if isinstance(value, str) or name in signed else 'u'} {value}")
        for name, value in settings.items())


def new_row(index, host_number=2, status="createAndGo", **settings):
    return columns(index, **dict(
        DstAddrType="ipv4", DstAddr=bytes([192, 0, 2, host_number])) | settings,
        RowStatus=status)
