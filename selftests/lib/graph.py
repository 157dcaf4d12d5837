# SPDX-License-Identifier: GPL-2.0
"""Programming the FE of datapath.py through a CE."""
import itertools

from . import daemons, packets
from .datapath import META, PORTS, Lab, mac_of
from .forces import FAILOVER


class Graph:
    """LFBs and links for a CE to set. An LFB is "Class.instance"."""

    IDS = dict(enumerate("""EtherPHYCop EtherMACIn EtherClassifier EtherEncap
        EtherMACOut IPv4Validator IPv6Validator IPv4UcastLPM IPv6UcastLPM
        IPv4NextHop IPv6NextHop RedirectIn RedirectOut BasicMetadataDispatch
        GenericScheduler IFE""".split(), 3)) | {FAILOVER: "Ext-Failover"}
    INPUTS = dict(EtherPHYCop="EtherPHYIn", EtherMACIn="EtherPktsIn",
                  EtherClassifier="EtherPktsIn", EtherEncap="EncapIn",
                  EtherMACOut="EtherPktsIn", IPv4Validator="ValidatePktsIn",
                  IPv6Validator="ValidatePktsIn")

    def __init__(self, client):
        self.client = client
        self.made = set()
        self.rows = itertools.count(100)
        self.links = {}

    @classmethod
    def selector(cls, lfb):
        name, _, instance = lfb.partition(".")
        number, = (key for key, value in cls.IDS.items() if value == name)
        return dict(LFBClassID=number, LFBInstanceID=int(instance or 1))

    @classmethod
    def link(cls, text):
        """From "LFB output index > LFB input index"; the last may lack."""
        start, end = (part.split() for part in text.split(">"))
        default = cls.INPUTS.get(end[0].partition(".")[0], "PktsIn")
        return dict(
            FromLFBID=cls.selector(start[0]), FromPortGroup=start[1],
            FromPortIndex=int((start + [0])[2]), ToLFBID=cls.selector(end[0]),
            ToPortGroup=(end + [default])[1],
            ToPortIndex=int((end + [0, 0])[2]))

    def wire(self, *texts):
        """Add these links, and the LFBs at their ends."""
        new = {part.split()[0] for text in texts
               for part in text.split(">")} - self.made
        self.made |= new
        self.links |= {text.split(">")[0].strip(): self.link(text)
                       for text in texts}
        self.set({f"FEObject/LFBSelectors[{next(self.rows)}]":
                  self.selector(lfb) for lfb in sorted(new)} |
                 {"FEObject/LFBTopology": list(self.links.values())})

    def set(self, values):
        reply = self.client.ask(op="batch", fe=2, requests=[
            dict(op="set", path=path, value=value)
            for path, value in values.items()])
        assert reply["ok"], reply

    def ports(self, *ports):
        for port in ports:
            self.wire(f"EtherPHYCop.{port} EtherPHYOut > EtherMACIn.{port}",
                      f"EtherMACIn.{port} NormalPathOut > EtherClassifier",
                      f"EtherMACOut.{port} EtherPktsOut > EtherPHYCop.{port}",
                      f"BasicMetadataDispatch PktsOut {port} > "
                      f"EtherMACOut.{port}")
            self.set({
                f"EtherMACIn.{port}/AdminStatus": "Up",
                f"EtherClassifier/VlanInputTable[{port}]": dict(
                    IncomingPortID=port, VlanID=0, LogicalPortID=1000),
                f"BasicMetadataDispatch/MetadataDispatchTable[{port}]": dict(
                    MetadataValue=port, OutputIndex=port)})

    def router(self):
        """RFC 6956 7.1 for both families. Hop 0 is left, and 1 is right."""
        self.ports(*PORTS[:2])
        self.wire("EtherEncap SuccessOut > BasicMetadataDispatch")
        self.set({"BasicMetadataDispatch/MetadataID": META.l3_port,
                  "EtherEncap/EncapTable": [
                      dict(DstMac=mac_of(link, 2), SrcMac=mac_of(link, 1))
                      for link in (0, 1)]})
        for index, (ip, kind, hop, routes) in enumerate((
                ("IPv4", packets.IPV4, "10.0.{}.2", ("10.0.0.0", "10.9.0.0")),
                ("IPv6", packets.IPV6, "2001:db8:{}::2",
                 ("2001:db8::", "2001:db8:9::")))):
            self.wire(f"EtherClassifier ClassifyOut {index} > {ip}Validator",
                      f"{ip}Validator {ip}UnicastOut > {ip}UcastLPM",
                      f"{ip}UcastLPM NormalOut > {ip}NextHop",
                      f"{ip}NextHop SuccessOut > EtherEncap")
            self.set({
                f"EtherClassifier/EtherDispatchTable[{index}]": dict(
                    LogicalPortID=1000, EtherType=kind,
                    LFBOutputSelectIndex=index),
                f"{ip}NextHop/{ip}NextHopTable": [dict(
                    L3PortID=PORTS[link], MTU=1500, MediaEncapInfoIndex=link,
                    NextHopIPAddr=hop.format(link)) for link in (0, 1)],
                f"{ip}UcastLPM/{ip}PrefixTable": [
                    {f"{ip}Address": address, "Prefixlen": 24 << index,
                     "HopSelector": link}
                    for link, address in enumerate(routes)]})


def controlled():
    """A lab whose FE has an agent and an empty graph, and its CE's client."""
    lab = Lab()
    lab.ce, lab.agent = daemons.pair(lab.fe)
    client = daemons.Client()
    return lab, client, Graph(client)
