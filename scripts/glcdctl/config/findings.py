# SPDX-License-Identifier: GPL-2.0
"""What a look at config.txt comes up with."""

from typing import NamedTuple

from .file import Line, Load
from .overlays import Pin


class Finding(NamedTuple):
    line: Line
    message: str
    is_fault: bool = True  # or else a note
    # For a clash: the parameter to change, or BUS if another bus may help.
    cure: str = ""

    def __str__(self) -> str:
        return self.line.says(self.message if self.is_fault
                              else f"note: {self.message}")


BUS = "(bus)"


class Use(NamedTuple):
    """A pin that a panel takes, and the line that says so."""

    pin: Pin
    line: Line
    load: Load

    @property
    def cure(self) -> str:
        return self.pin.owner if self.pin.owner.islower() else BUS

    def __str__(self) -> str:
        if self.pin.setting is None and self.pin.owner.islower():
            return f"{self.pin.owner} (by default)"
        return self.pin.owner
