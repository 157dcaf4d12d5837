# SPDX-License-Identifier: GPL-2.0
"""Version 0.1: its files in compat/0.1, and what they must bring about."""
from . import daemons, host, net
from .frr import Suite
from .ktap import TOP, equal, has, wait
from .snmp import Station

FILES = TOP / "selftests/compat/0.1"
KEY = b"sixteen byte key"


def text_of(name, folder):
    """The file, with the paths in it moved to folder."""
    text = (FILES / name).read_text()
    for path in "/etc/kfe", "/run/kfe", "/run/frr":
        text = text.replace(path, str(folder))
    return text


def saved_router():
    """A namespace that fits kfe.conf, and that file's text."""
    ours, _ = net.link()
    ours.ip("link add red up type vrf table 7", "link add eth1 type veth")
    keys = host.scratch()
    (keys / "one").write_text("first secret\n")
    (keys / "t w o").write_text("second secret\n")
    return ours, text_of("kfe.conf", keys)


def check_saved_configuration():
    ours, text = saved_router()
    ours.run("kfe apply -", text)
    equal(ours.run("kfe save"), text)
    equal(ours.run("kfe -d apply -", text), "")
    equal(ours.ids(), [2, 3, 10, 11])
    has(ours.session("id 2"), tx_us=300_000, multiplier=5, profile="fast",
        auth="keyed-sha1", key_id=2, key_ids=[2, 1])


def check_forces_files():
    ours, _ = net.link()
    folder = host.scratch()
    daemons.use_socket(folder / "ce.sock")
    ce, agent = (daemons.config_file(text_of(name, folder))
                 for name in ("ce.conf", "agent.conf"))
    daemons.controller(ours, f"-c {ce}", again=True)
    daemons.agent(ours, f"-c {agent}")
    client = daemons.Client()
    client.wait_fes(2)
    has(ours.session(), peer="192.0.2.9", tx_us=50_000, multiplier=7)
    has(client.call("get", "FEPO"), CEID=0x40000005, HAMode="HotStandby",
        CEFTI=7000, BackupCEs={"0": 0x40000006})
    equal(client.call("get", "FEObject/FEName"), "edge-2")
    equal(client.call("get", "SM/AttributeValues[0]/AttrVal"), "spine")
    for event in "StateChanged", "SessionDeleted":
        has(client.call("get-prop", f"Ext-BFD/{event}"), registration=1)


def check_snmp_files():
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 9 auth meticulous-md5 "
               f"key-id 3 key-hex {KEY.hex()}")
    station = Station(ours)
    station.agent.stop()
    station.config.write_text(text_of("snmp.conf", station.dir))
    station.state.parent.mkdir(exist_ok=True)
    station.state.write_text(text_of("snmp.state", station.dir))
    station.start_agent()
    has(ours.wait_state("up", "id 1"), owners=["snmp"], dev="eth0",
        tx_us=250_000, multiplier=9)
    has(ours.session("id 2"), peer="2001:db8:1::2", kind="multihop",
        admin="down")
    equal(station.get("bfdSessRowStatus.1 bfdSessRowStatus.3 "
                      "bfdSessStorageType.3 bfdNotificationsEnable.0"),
          ["active", "notInService", "nonVolatile", "true"])


def check_frr_file():
    ours, theirs = net.link()
    theirs.kfe("bfd add peer 192.0.2.1 multiplier 9")
    suite = Suite(ours)
    suite.dataplane = f"unix:{suite.dir}/bfdd-dplane.sock"
    file = daemons.config_file(text_of("frr.conf", suite.dir))
    daemons.start(ours, "kfe-frr", f"-c {file}").expect("waiting for bfdd")
    suite.offloaded_bfdd("bfd\npeer 192.0.2.2\ndetect-multiplier 9")
    has(ours.wait_state("up", limit_s=60), owners=["frr"], multiplier=9)
    wait(lambda: [one["status"] for one in suite.peers()] == ["up"],
         "FRR's view")


CHECKS = dict(the_command=[check_saved_configuration],
              forces=[check_forces_files], snmp=[check_snmp_files],
              frr=[check_frr_file])
