#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""usage: controller.py PEER

Gives every FE a BFD session to PEER, and prints each change of its state.
"""
import json
import os
import socket
import sys

ce = socket.socket(socket.AF_UNIX)
ce.connect(os.environ.get("KFE_CE_SOCKET", "/run/kfe/ce.sock"))


def send(**request: object) -> None:
    ce.sendall(json.dumps(request).encode() + b"\n")


def configure(fe: int) -> None:
    send(op="batch", fe=fe, requests=[
        dict(op="subscribe", path="Ext-BFD/StateChanged[1]"),
        dict(op="set", path="Ext-BFD/Sessions[1]", value={"Peer": sys.argv[1]}),
    ])


# In this order, so that no FE comes unseen between the two.
send(op="monitor")
send(op="show", id="present")
for line in ce.makefile():
    message = json.loads(line)
    if message.get("id") == "present":
        for one in message["value"]:
            if one["role"] == "master":
                configure(one["id"])
    elif message.get("role") == "master":
        configure(message["fe"])
    elif message.get("path") == "Ext-BFD/StateChanged[1]":
        print(f"FE {message['fe']}: {message['value']['State']}", flush=True)
    elif message.get("ok") is False:
        print(message["error"], file=sys.stderr)
