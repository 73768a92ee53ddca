# SPDX-License-Identifier: GPL-2.0
"""Whether this program was started from the console on a panel."""

import os

from .panel import Panel, text_of

TTY_MAJOR, LAST_TERMINAL = 4, 63


def _status(process: str) -> list[str]:
    """Return the fields that follow the name in /proc/PID/stat.

    The first are: state, parent, group, session, terminal, foreground group.
    """
    return text_of(f"/proc/{process}/stat").rpartition(")")[2].split()


def typed_on(panel: Panel) -> bool:
    """Return whether we descend from a shell on the panel's console.

    Our own terminal does not tell, as sudo puts one of its own in between.
    """
    process = str(os.getpid())
    while fields := _status(process):
        process, device = fields[1], int(fields[4])
        if os.major(device) == TTY_MAJOR and os.minor(device) <= LAST_TERMINAL:
            return panel.has_terminal(os.minor(device))
    return False


def in_the_foreground() -> bool:
    """Return whether the shell is waiting for this program."""
    fields = _status("self")
    return fields[2] == fields[5]
