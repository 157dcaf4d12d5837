#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""RFC 5811 7 with strongSwan. The FE is "ours" and the CE "theirs"."""
import shutil
import socket

from lib import daemons, forces as f, host, net
from lib.daemons import Client
from lib.ktap import TOP, equal, has, main, test, test_each, wait

CHARON = "/usr/lib/ipsec/charon"
ESP, SCTP = 50, 132
SETTINGS = """charon {{
    load = random nonce {crypto} kdf kernel-netlink socket-default vici
    install_routes = no
    plugins {{
        vici {{
            socket = unix://{folder}/vici
        }}
    }}
    filelog {{
        stderr {{
            flush_line = yes
        }}
    }}
}}
swanctl {{
    load = {crypto}
    socket = unix://{folder}/vici
}}
pki {{
    load = random {crypto}
}}
"""
CRYPTO = "openssl pem pkcs1 pkcs8 x509 pubkey"


class Wire:
    """The IP protocols that cross a namespace's eth0."""

    def __init__(self, namespace):
        self.sock = namespace.socket(socket.AF_PACKET, socket.SOCK_DGRAM, 0)
        self.sock.bind(("eth0", 3))
        self.sock.setblocking(False)

    def protocols(self):
        """Of the packets since the last call."""
        found = set()
        try:
            while True:
                packet, (_, ethertype, *_) = self.sock.recvfrom(64)
                if ethertype in (0x0800, 0x86dd):
                    found.add(packet[9 if ethertype == 0x0800 else 6])
        except BlockingIOError:
            return found


class Swan:
    """strongSwan with the manual's configuration, as "fe" or as "ce"."""

    def __init__(self, namespace, name, authority):
        self.namespace, self.folder = namespace, host.scratch()
        (self.folder / "strongswan.conf").write_text(
            SETTINGS.format(folder=self.folder, crypto=CRYPTO))
        self.env = (f"env STRONGSWAN_CONF={self.folder}/strongswan.conf "
                    f"SWANCTL_DIR={self.folder}")
        for part in "x509ca", "x509", "private":
            (self.folder / part).mkdir()
        if not (authority / "ca.pem").exists():
            self.pki(authority / "ca.key", "--gen --type ecdsa")
            self.pki(authority / "ca.pem",
                     f"--self --ca --in {authority}/ca.key --dn CN=ForCES")
        shutil.copy(authority / "ca.pem", self.folder / "x509ca")
        key = self.folder / f"private/{name}.key"
        self.pki(key, "--gen --type ecdsa")
        self.pki(self.folder / f"x509/{name}.pem",
                 f"--issue --cacert {authority}/ca.pem --cakey "
                 f"{authority}/ca.key --type priv --in {key} --dn CN={name} "
                 f"--san {name}.example")

        text = (TOP / "Documentation/examples/swanctl.conf").read_text()
        if name == "ce":
            for one, other in (" 192.0.2.1", " 192.0.2.2"), (" fe.", " ce."):
                text = other.join(part.replace(other, one)
                                  for part in text.split(one))
            # It knows only what RFC 5811 requires.
            text = text.replace("aes128gcm16, ", "")
        (self.folder / "swanctl.conf").write_text(text)

    def pki(self, file, words):
        file.write_text(host.run(f"{self.env} pki {words} --outform pem"))

    def start(self):
        # Its PID file has a fixed place, and our folder may be under that.
        self.process = self.namespace.start(
            f"unshare -m sh -c 'cd {self.folder} && mount -t tmpfs run /run && "
            f"mkdir -p {self.folder} && mount -c --bind . {self.folder} && "
            f"exec {self.env} {CHARON}'")
        self.process.expect("worker threads", 60)
        self.namespace.run(f"{self.env} swanctl --load-all --noprompt")


@test
def all_of_it_is_inside_esp():
    host.need(CHARON, "swanctl", "pki")
    ours, theirs = net.link()
    wire, authority = Wire(ours), host.scratch()
    swans = Swan(ours, "fe", authority), Swan(theirs, "ce", authority)
    daemons.controller(theirs, "--listen 192.0.2.2 --heartbeat 1s")
    agent = daemons.agent(ours, f"--id 2 --ce {f.CE_ID}@192.0.2.2")
    agent.expect("IPsec must be up")
    # The CE's first: after a refusal, the kernel asks again only in 165 s.
    for swan in reversed(swans):
        swan.start()

    client = Client()
    wait(lambda: client.fes() == [2], "the association", 60)
    client.call("set", "Ext-BFD/Sessions[1]", value=dict(Peer="192.0.2.2"))
    has(ours.session(), owners=["forces"])
    equal(client.call("get", "FEObject/LFBSelectors[0]/LFBClassID"), 1)
    state = ours.run("ip xfrm state")
    for part in "mode transport", "cbc(aes)", "hmac(sha1)", "replay-window 32":
        assert part in state, state
    equal(wire.protocols() & {ESP, SCTP}, {ESP})

    # It takes its policies with it, while SCTP still has much to say.
    for swan in swans:
        swan.process.stop()
    assert "tmpl" not in ours.run("ip xfrm policy")
    client.wait_fes()
    assert SCTP not in wire.protocols()


@test_each(ipv4=["192.0.2.2"], ipv6=["2001:db8::2"])
def neither_end_speaks_in_the_clear(address):
    ours, theirs = net.link()
    wire = Wire(ours)
    listen = f"--listen {address},127.0.0.1"
    connect = f"--id 2 --ce {f.CE_ID}@{address}"

    def blocked():
        return int(dict(line.split() for line in theirs.read("xfrm_stat")
                        .splitlines())["XfrmInPolBlock"])

    ce = daemons.controller(theirs, listen)
    policies = theirs.run("ip xfrm policy")
    theirs.run("ip xfrm policy flush")
    wait(lambda: theirs.run("ip xfrm policy") == policies, "their return")
    agent = daemons.agent(ours, f"{connect} --insecure")
    wait(lambda: blocked() > 1, "the FE's attempts")
    daemons.agent(theirs, "--id 3")
    Client().wait_fes(3)
    equal((agent.stop(), ce.stop()), (0, 0))

    daemons.controller(theirs, f"{listen} --insecure")
    wire.protocols()
    agent = daemons.agent(ours, connect)
    agent.expect("IPsec must be up")
    equal(agent.stop(), 0)
    assert SCTP not in wire.protocols()
    daemons.agent(ours, f"{connect} --insecure")
    Client().wait_fes(2, 3)


@test
def a_ce_cannot_send_the_fe_into_the_clear():
    ours, theirs = net.link()
    daemons.pair(ours)
    wire = Wire(theirs)
    Client().call("set", "SM/CEs[1]", value=dict(CEIP="192.0.2.2"))
    wait(lambda: Client().call("get", "Ext-TML/Peers[1]/Failure"), "an attempt")
    assert SCTP not in wire.protocols()
    ours.refused("setpriv --bounding-set -net_admin kfe-ce --listen 192.0.2.1",
                 2, "cannot make the kernel require IPsec")


daemons.use_plain_build()
main(daemons.require_sctp)
