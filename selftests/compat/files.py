#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Today's programs read the files of version 0.1. Never change those files."""
from lib import daemons, release
from lib.ktap import main, test_each


@test_each(**release.CHECKS)
def files_of(check):
    check()


daemons.use_plain_build()
main(daemons.require_sctp)
