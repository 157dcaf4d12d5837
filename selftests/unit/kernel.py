#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""What the module's source must keep to, and no guest of ours would show."""
import re

from lib.ktap import TOP, equal, main, test

UNITS = dict(NSEC_PER_SEC=10**9, NSEC_PER_MSEC=10**6, NSEC_PER_USEC=10**3,
             USEC_PER_SEC=10**6)


@test
def time_constants_fit_a_long_of_32_bits():
    found = [(file.name, int(factor) * UNITS[unit])
             for file in TOP.glob("kmod/**/*.[ch]") for factor, unit in
             re.findall(rf"\b(\d+) \* ({'|'.join(UNITS)})", file.read_text())]
    assert found
    equal([one for one in found if one[1] >= 2**31], [])


main()
