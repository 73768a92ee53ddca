# SPDX-License-Identifier: GPL-2.0
"""What an overlay's parameters may be, alone and together."""

import math
import re
from typing import Iterator, Optional, Sequence

from .. import header
from ..devicetree import dts
from ..devicetree.parameters import number, truth
from ..file.read import Setting
from .merged import Merged

Properties = dict[str, list[dts.Value]]

# The function of the pin, its channel, and its channel on a Pi 5.
_PWM_PINS = {12: (4, 0, 0), 13: (4, 1, 1), 18: (2, 0, 2), 19: (2, 1, 3)}
_BUS = r"spi(\d-\d(-pi5)?|-gpio)"
_FURTHER_BUS = r"spi[2-6]-.*"
_ONE_OF = (_BUS, "backlight-(gpio|pwm)")


def is_bus(name: str) -> bool:
    return bool(re.fullmatch(_BUS, name))


def are_rivals(one: str, other: str) -> bool:
    """Return whether these are two parameters that exclude each other."""
    return one != other and any(
        re.fullmatch(pattern, one) and re.fullmatch(pattern, other)
        for pattern in _ONE_OF)


def model_fault(name: str, model: str) -> str:
    """Why this model cannot have that parameter, if it cannot."""
    if not re.fullmatch(_FURTHER_BUS, name):
        return ""
    soc = header.soc(model)
    if soc == "bcm2835":
        return f"a {model} has only SPI0 and SPI1; use spi1-0 or spi-gpio"
    if soc == "bcm2711" and name.endswith("-pi5"):
        return f"a {model} takes spi3-0, spi4-0, spi5-0 or spi6-0"
    if soc == "bcm2712" and not name.endswith("-pi5"):
        return f"a {model} takes spi2-0-pi5, spi3-0-pi5 or spi5-0-pi5"
    return ""


def _pin_fault(gpio: Optional[int], model: str) -> str:
    last = header.last_gpio(model)
    if gpio is not None and gpio <= last:
        return ""
    if gpio is None or gpio > len(header.PINS):
        return f"the value must be a GPIO number, 0 to {last}"
    there = header.PINS[gpio - 1]
    if there.isdigit():
        there = f"GPIO{there}"
    return (f"the value must be a GPIO number, 0 to {last}, and not a "
            f"position on the header; pin {gpio} is {there}")


def value_fault(kind: str, value: str, model: str) -> str:
    """Why a parameter of this kind cannot have this value, if it cannot."""
    given = number(value)
    if kind == "switch":
        return "the value must be on or off" if truth(value) is None else ""
    if re.fullmatch(r"0\d+", value):
        return "remove the leading 0, which makes the firmware read octal"
    if kind.startswith("pin"):
        return _pin_fault(given, model)
    if kind.startswith("line"):
        if given is not None and given <= 15:
            return ""
        return ("the value must be a line of the expander: 0 to 7 for port A, "
                "8 to 15 for port B")
    if ".." in kind:
        least, most = map(int, kind.split(".."))
        if given is not None and least <= given <= most:
            return ""
        return f"the value must be {least} to {most}"
    *others, final = kind.split()
    if str(given) in kind.split():
        return ""
    return f"the value must be {', '.join(others)} or {final}"


def _st7920_fault(has: Properties, width: int, height: int) -> str:
    rows = 64 if len(has.get("enable-gpios", ())) > 3 else 32
    if (width, height) == (128, 64) or height == rows and width % 16 == 0:
        return ""
    if "reg" in has:
        return ("an ST7920 takes 128x64, or a width in steps of 16 with "
                "height=32")
    return ("an ST7920 takes 128x64, or a width in steps of 16 with height=32"
            ", or else with height=64 and pin_en2")


def _ks0108_fault(has: Properties, width: int, height: int) -> str:
    chips, selects = width // 64, has["cs-gpios"][1::3]
    if codes := has.get("samsung,select-codes"):
        if len(codes) == len(set(codes)) == chips:
            return ""
        return (f"decoded needs {chips} different codes, and has "
                f"{', '.join(map(str, codes))}")
    given = [cell for cell in selects[2:]
             if getattr(cell, "setting", None) is not None]
    if len(selects[:2]) + len(given) == len(selects) == chips:
        return ""
    return {1: "that width needs no-cs2", 2: "that width needs two selects",
            3: "that width needs pin_cs3, or decoded",
            4: "that width needs pin_cs3 and pin_cs4, or decoded and code4",
            }[chips]


def _t6963c_fault(has: Properties, width: int, height: int) -> str:
    columns = math.ceil(width / (6 if "toshiba,font-6x8" in has else 8))
    rows, odd = divmod(height, 2 if "toshiba,dual-scan" in has else 1)
    if (not odd and columns <= 80 and 8 <= rows <= 128
            and columns * rows <= 8192):
        return ""
    return ("a T6963C takes up to 80 bytes across, 8 to 128 rows or twice "
            "that with dual-scan, and 8 KiB for each scan")


# A controller needs a rule here only if the ranges of width and height in its
# overlay do not say all.
_SIZE_RULES = {"sitronix,st7920": _st7920_fault,
               "samsung,ks0108": _ks0108_fault,
               "toshiba,t6963c": _t6963c_fault}


def _size_fault(merged: Merged) -> str:
    rule = _SIZE_RULES.get(merged.overlay.compatible[-1])
    if not rule or "width" not in merged.overlay.parameters:
        return ""
    width, height = merged.size
    fault = rule(merged.display.properties, width, height)
    return f"the size is {width}x{height}; {fault}" if fault else ""


def _pwm_fault(merged: Merged, model: str) -> str:
    if not merged.uses("&pwm"):
        return ""
    found = {key: cells for node in merged.nodes()
             if "pwm-pins" in node.name or "backlight" in node.name
             for key, cells in node.properties.items()}
    gpio = int(found["brcm,pins"][0])
    if gpio not in _PWM_PINS:
        if gpio > 27:  # a Compute Module has more
            return ""
        return f"backlight-pwm-gpio must be 12, 13, 18 or 19, not {gpio}"
    function, *channels = _PWM_PINS[gpio]
    channel = channels[1] if header.soc(model) == "bcm2712" else channels[0]
    if (found["brcm,function"][0], found["pwms"][1]) == (function, channel):
        return ""
    return (f"on a {model}, the PWM of GPIO{gpio} needs backlight-pwm-func="
            f"{function} and backlight-pwm-chan={channel}")


def _mode_fault(merged: Merged) -> str:
    cpol, cpha = (f"spi-{name}" in merged.display.properties
                  for name in ("cpol", "cpha"))
    if cpol != cpha:
        return "give both cpol and cpha, for SPI mode 3, or neither"
    if cpol and merged.bus == "SPI1":
        return "cpol and cpha ask for mode 3, which SPI1 lacks; remove them"
    return ""


def rivals(settings: Sequence[Setting]) -> Iterator[tuple[Setting, str]]:
    """Yield each setting that an earlier one excludes, with the message."""
    for pattern in _ONE_OF:
        group = [each for each in settings if re.fullmatch(pattern, each.name)]
        for first, second in zip(group, group[1:]):
            harmless = second.name.startswith("back") and not truth(
                second.value)
            # Even turned off, a further bus sets the path that wins.
            counts = truth(first.value) or re.fullmatch(_FURTHER_BUS,
                                                        first.name)
            if counts and first.name != second.name and not harmless:
                yield second, (f"{first.text} and {second.text} exclude each "
                               "other; give one of them")


def joint_faults(merged: Merged, model: str) -> list[str]:
    return [fault for fault in (_size_fault(merged), _pwm_fault(merged, model),
                                _mode_fault(merged)) if fault]
