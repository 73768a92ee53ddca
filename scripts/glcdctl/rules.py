# SPDX-License-Identifier: GPL-2.0
"""What an overlay's parameters may be, alone and together."""

import re
from typing import Iterator, Optional, Sequence

from . import header
from .config import Setting
from .overlays import Merged, number, truth

# The function of the pin, its channel, and its channel on a Pi 5.
_PWM_PINS = {12: (4, 0, 0), 13: (4, 1, 1), 18: (2, 0, 2), 19: (2, 1, 3)}
_ONE_OF = (r"spi(\d-\d|-gpio)", "backlight-(gpio|pwm)")


def _pin_fault(gpio: Optional[int], model: str) -> str:
    last = header.last_gpio(model)
    if gpio is not None and gpio <= last:
        return ""
    if gpio is None or gpio > len(header.PINS):
        return f"it takes a GPIO number, 0 to {last}"
    there = header.PINS[gpio - 1]
    return (f"it takes a GPIO number, 0 to {last}, and not a header pin; pin "
            f"{gpio} is {'GPIO' * there.isdigit()}{there}")


def value_fault(kind: str, value: str, model: str) -> str:
    """Why a parameter of this kind cannot have this value, if it cannot."""
    if kind == "switch":
        return "it takes on or off" * (truth(value) is None)
    if re.fullmatch(r"0\d+", value):
        return "with a leading 0 the firmware reads it as octal"
    given = number(value)
    if kind.startswith("pin"):
        return _pin_fault(given, model)
    if ".." in kind:
        least, most = map(int, kind.split(".."))
        return f"it takes {least} to {most}" * (
            given is None or not least <= given <= most)
    *others, final = kind.split()
    return f"it takes {', '.join(others)} or {final}" * (
        str(given) not in kind.split())


def _size_fault(merged: Merged) -> str:
    if not (timing := merged.display.children.get("panel-timing")):
        return ""
    (width,), (height,) = (map(int, timing.properties[key])
                           for key in ("hactive", "vactive"))
    if (width, height) == (128, 64) or height == 32 and width % 16 == 0:
        return ""
    return (f"width and height give {width}x{height}; an ST7920 takes 128x64, "
            "or height=32 with a width in steps of 16")


def _pwm_fault(merged: Merged, model: str) -> str:
    if not merged.uses("&pwm"):
        return ""
    found = {key: cells for node in merged.nodes()
             if "pwm-pins" in node.name or "backlight" in node.name
             for key, cells in node.properties.items()}
    gpio = int(found["brcm,pins"][0])
    if gpio not in _PWM_PINS:
        return (f"backlight-pwm-gpio={gpio}: it takes 12, 13, 18 or 19"
                * (gpio <= 27))
    function, *channels = _PWM_PINS[gpio]
    channel = channels["pi5" in header.filters(model)]
    if (found["brcm,function"][0], found["pwms"][1]) == (function, channel):
        return ""
    return (f"on a {model}, the PWM of GPIO{gpio} needs backlight-pwm-func="
            f"{function} and backlight-pwm-chan={channel}")


def _mode_fault(merged: Merged) -> str:
    cpol, cpha = (f"spi-{name}" in merged.display.properties
                  for name in ("cpol", "cpha"))
    if cpol != cpha:
        return "give both cpol and cpha, for SPI mode 3, or neither"
    return "cpol and cpha ask for SPI mode 3, which SPI1 lacks" * (
        cpol and merged.uses("&spi1"))


def rivals(settings: Sequence[Setting]) -> Iterator[tuple[Setting, str]]:
    """Of some parameters, one that is on must have none after it."""
    for pattern in _ONE_OF:
        group = [each for each in settings if re.fullmatch(pattern, each.name)]
        for first, second in zip(group, group[1:]):
            harmless = second.name.startswith("back") and not truth(
                second.value)
            if truth(first.value) and first.name != second.name and (
                    not harmless):
                yield second, (f"{first.text} and {second.text} exclude each "
                               "other; give one of them")


def joint_faults(merged: Merged, model: str) -> list[str]:
    return [fault for fault in (_size_fault(merged), _pwm_fault(merged, model),
                                _mode_fault(merged)) if fault]
