# SPDX-License-Identifier: GPL-2.0
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parent / "sphinx"))

project = "kfe"
author = "The kfe developers"
extensions = ["reference"]
highlight_language = "none"
html_show_copyright = False
smartquotes = False
man_pages = [
    ("command", "kfe", "configure in-kernel BFD and forwarding", "", 8),
    ("saving", "kfe.conf", "the static configuration of kfe", "", 5),
    ("configuration", "kfe-agent", "ForCES forwarding element", "", 8),
    ("configuration", "kfe-ce", "ForCES control element", "", 8),
    ("snmp", "kfe-snmp", "SNMP subagent for BFD and ForCES", "", 8),
    ("frr", "kfe-frr", "run the BFD sessions of FRR in the kernel", "", 8),
]
