# SPDX-License-Identifier: GPL-2.0
"""glcdctl: set a glcd panel up, and find out why its glass is blank."""


class Failure(Exception):
    """An error whose message is meant for the owner."""


def printable(text: object) -> str:
    """Text from a file, made safe for one line of a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))
