#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Requests in which what cannot be undone meets a refusal, or another owner."""
from lib import daemons, datapath
from lib.datapath import FAR
from lib.graph import Graph, controlled
from lib.ktap import equal, has, main, test

PREFIXES = "IPv4UcastLPM/IPv4PrefixTable"
SPARE = "FEObject/LFBSelectors[900]"


def batch(client, *changes):
    """A path alone is deleted."""
    return client.ask(op="batch", fe=2, requests=[
        dict(op="del", path=one) if isinstance(one, str) else
        dict(op="set", path=one[0], value=one[1]) for one in changes])


@test
def nothing_is_lost_to_a_refusal():
    lab, client, graph = controlled()
    graph.router()
    encap, port = Graph.selector("EtherEncap.2"), "EtherEncap.2/EncapTable[1]"
    graph.set({SPARE: encap, port: dict(L2PortID=7)})
    client.refused("del", "FEObject/LFBSelectors", "E_BUSY", "link")
    has(batch(client, SPARE, (SPARE, encap), (port, dict(L2PortID=7))),
        code="E_BUSY")
    has(client.ask(op="transaction", requests=[
        dict(op="del", fe=2, path="FEObject/LFBSelectors[100]")]), ok=False)
    equal(client.call("get", f"{port}/L2PortID"), 7)

    lab.ping(FAR)
    stats = "IPv4UcastLPM/IPv4UcastLPMStats"
    counted = client.call("get", stats)
    has(batch(client, (stats, dict.fromkeys(counted, 0)), (
        f"{PREFIXES}[9]", dict(IPv4Address="10.9.0.0", Prefixlen=24))),
        code="E_EXISTS")
    equal(client.call("get", stats), counted)


@test
def an_operators_rows_stay():
    lab = datapath.router()
    daemons.pair(lab.fe)
    client = daemons.Client()
    row = lab.json(f"-d route get {FAR}")[0]["row"]
    has(batch(client, (f"{PREFIXES}[{row}]/HopSelector", 2), PREFIXES), ok=True)
    has(lab.json(f"route get {FAR}")[0], nexthop=2, owners=["static"])
    client.refused("del", "FEObject/LFBTopology[0-4294967295]", "E_PERM")
    lab.refused("""lfb set FEObject '{"FEName": "x"}'""", "kfe-agent's own")
    lab.ping()


main(daemons.require_sctp)
