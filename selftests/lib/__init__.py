# SPDX-License-Identifier: GPL-2.0
"""Support for the tests. Each subject folder has a link to it."""
