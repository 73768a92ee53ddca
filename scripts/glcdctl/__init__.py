# SPDX-License-Identifier: GPL-2.0
"""glcdctl: set a glcd panel up, and find out why its glass is blank."""


class Failure(Exception):
    """An error whose message is meant for the owner."""
