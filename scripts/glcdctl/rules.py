# SPDX-License-Identifier: GPL-2.0
"""What an overlay's parameters may be, alone and together."""

import re
from typing import Iterator, Optional, Sequence

from . import dts, header
from .config import Setting
from .overlays import Merged, number, truth

Properties = dict[str, list[dts.Value]]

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
    if kind.startswith("line"):
        return ("it takes a line of the expander: 0 to 7 for port A, 8 to 15 "
                "for port B") * (given is None or given > 15)
    if ".." in kind:
        least, most = map(int, kind.split(".."))
        return f"it takes {least} to {most}" * (
            given is None or not least <= given <= most)
    *others, final = kind.split()
    return f"it takes {', '.join(others)} or {final}" * (
        str(given) not in kind.split())


def _st7920_fault(has: Properties, width: int, height: int) -> str:
    two = len(has.get("enable-gpios", ())) > 3
    if (height == 64 if two else height == 32) and width % 16 == 0 or (
            width, height) == (128, 64):
        return ""
    return ("an ST7920 takes 128x64, or a width in steps of 16 with height=32"
            + ", or else with height=64 and pin_en2" * ("reg" not in has))


def _ks0108_fault(has: Properties, width: int, height: int) -> str:
    chips, selects = width // 64, has["cs-gpios"][1::3]
    if codes := has.get("samsung,select-codes"):
        return (f"decoded needs {chips} different codes, and has "
                f"{', '.join(map(str, codes))}") * (
            not len(codes) == len(set(codes)) == chips)
    given = [cell for cell in selects[2:]
             if getattr(cell, "setting", None) is not None]
    return (("that takes no-cs2", "that takes two selects",
             "that takes pin_cs3, or decoded",
             "that takes pin_cs3 and pin_cs4, or decoded and code4")[chips - 1]
            * (len(selects[:2]) + len(given) != chips or len(selects) > chips))


def _t6963c_fault(has: Properties, width: int, height: int) -> str:
    columns = -(-width // (6 if "toshiba,font-6x8" in has else 8))
    rows, odd = divmod(height, 1 + ("toshiba,dual-scan" in has))
    return ("a T6963C takes up to 80 bytes across, 8 to 128 rows or twice "
            "that with dual-scan, and 8 KiB for each scan") * bool(
        odd or columns > 80 or not 8 <= rows <= 128 or columns * rows > 8192)


def _size_fault(merged: Merged) -> str:
    if "width" not in merged.overlay.parameters:
        return ""
    timing = merged.display.children.get("panel-timing")
    width, height = (128, 64) if not timing else (
        int(timing.properties[key][0]) for key in ("hactive", "vactive"))
    fault = {"sitronix,st7920": _st7920_fault, "samsung,ks0108": _ks0108_fault,
             "toshiba,t6963c": _t6963c_fault}[merged.overlay.compatible[-1]](
        merged.display.properties, width, height)
    return fault and f"the size is {width}x{height}; {fault}"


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
