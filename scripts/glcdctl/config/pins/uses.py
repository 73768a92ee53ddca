# SPDX-License-Identifier: GPL-2.0
"""The pins that our panels need."""

from typing import NamedTuple

from ..file.read import Line, Load
from ..findings import BUS
from ..overlays import faults, rules
from ..overlays.merged import Merged, Pin
from ..overlays.table import known

# Software SPI works on any pins. Whether another hardware bus is free is known
# only once offer.py has tried it.
ANOTHER_BUS = "Move the panel to another bus, such as spi-gpio on free pins."
REMOVE_THE_OTHER = "Change or remove that line."


class Use(NamedTuple):
    """A pin that a panel takes, and the line that says so."""

    pin: Pin
    line: Line
    load: Load

    @property
    def fix(self) -> str:
        """Return what would have to change: a parameter, or the bus."""
        return self.pin.owner if self.pin.has_parameter else BUS

    @property
    def advice(self) -> str:
        """Say what the owner can do if this pin is taken."""
        owner = self.pin.owner
        if owner == "I2C":
            return REMOVE_THE_OTHER
        if self.fix == BUS:
            return ANOTHER_BUS
        if owner == "backlight-pwm-gpio":
            others = ", ".join(str(gpio) for gpio in (12, 13, 18, 19)
                               if gpio != self.pin.gpio)
            return (f"Set {owner} to a free one of {others}, or use "
                    "backlight-gpio.")
        return f"Set {owner} to a free pin" + (
            ", or use no-reset." if owner == "reset-gpio" else ".")

    def __str__(self) -> str:
        if self.pin.setting is None and self.pin.has_parameter:
            return f"{self.pin.owner} (by default)"
        return self.pin.owner


def of_panel(load: Load, model: str) -> list[Use]:
    """List a panel's pins, as far as its line can be understood."""
    if load.name not in known():
        return []
    settings = faults.valid_settings(load, model)
    if any(rules.rivals(settings)):
        return []
    merged = Merged(known()[load.name],
                    [(each.name, each.value) for each in settings])
    return [Use(pin, load.line if pin.setting is None
                else settings[pin.setting].line, load)
            for pin in merged.pins()]
