# SPDX-License-Identifier: GPL-2.0
"""glcdctl backlight: the brightness of the panel's own light."""

import argparse
import math
import re
from pathlib import Path

from .. import Failure, panel, printable


def _light_of(lcd: panel.Panel) -> Path:
    """The panel's node names its backlight by that one's phandle."""
    reference = Path(lcd.folder, "of_node/backlight")
    for light in Path("/sys/class/backlight").glob("*"):
        own = light / "device/of_node/phandle"
        if reference.exists() and own.exists() and (
                own.read_bytes() == reference.read_bytes()):
            return light
    raise Failure(f"{lcd.name} has no backlight that the Pi can switch; wire "
                  "one, and add backlight-gpio=12 or backlight-pwm")


def brightness(level: str, most: int) -> int:
    """Any share above none is some light."""
    level = {"on": "100%", "off": "0"}.get(level, level)
    if match := re.fullmatch(r"([0-9]{1,9})(%?)", level):
        value = int(match[1])
        if match[2]:
            value = math.ceil(value * most / 100)
        if value <= most:
            return value
    raise Failure(f"'{printable(level)}' is no level; this backlight takes "
                  f"on, off, 0 to {most}, or 0% to 100%")


def run(options: argparse.Namespace) -> int:
    light = _light_of(panel.find(options.device))
    most = int((light / "max_brightness").read_text())
    (light / "brightness").write_text(f"{brightness(options.level, most)}\n")
    return 0
