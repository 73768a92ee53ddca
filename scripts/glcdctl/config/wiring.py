# SPDX-License-Identifier: GPL-2.0
"""A panel's wires, and the hazards that the manual gives for its module."""

import re
import textwrap
from pathlib import Path
from typing import Iterator

from . import header
from .overlays import Merged

_SHARED = Path(__file__).resolve().parents[2]


def _pages() -> Path:
    """They lie beside this package once it is installed."""
    installed = _SHARED / "modules"
    return installed if installed.is_dir() else (
        _SHARED.parent / "Documentation/modules")


def page_of(overlay: str) -> Path:
    """The index says which page serves an unbranded board."""
    name = overlay.removeprefix("glcd-")
    if name.endswith("-i2c"):
        return _pages() / "mcp23017.rst"
    index = (_pages() / "index.rst").read_text("utf-8")
    other = re.search(rf"^``{overlay}`` +:doc:`(\S+)`", index, re.M)
    return _pages() / f"{other[1] if other else name}.rst"


def hazards(overlay: str) -> Iterator[str]:
    """The paragraphs of the page's warning, as plain text."""
    page = page_of(overlay).read_text("utf-8")
    warning, = re.findall(r"^\.\. warning::\n((?:   .*\n|\n)+)", page, re.M)
    for paragraph in warning.strip().split("\n\n"):
        words = " ".join(paragraph.split()).replace("``", "")
        yield re.sub(r":doc:`\.\./(\w+)`", r"the manual's \1.rst", words)


def _rows(merged: Merged) -> Iterator[tuple[str, str, object]]:
    has = merged.display.properties
    on_backpack = merged.bus == "I2C"
    yield "VSS, GND", "GND", 6
    yield "VDD, 5V", "5 V", 2
    if "enable-gpios" in has and "rw-gpios" not in has and not on_backpack:
        yield "R/W", "GND", 9
    if "wr-gpios" in has and "rd-gpios" not in has and not on_backpack:
        yield "/RD", "5 V", 4
    if "reg" in has:
        yield "PSB, if it has one", "GND", 9

    pins = [pin for pin in merged.pins() if pin.signal]
    # A T6963C's reset is safer off the Pi, unless its owner asks for that.
    if "wr-gpios" in has and not on_backpack and not any(
            pin.signal == "/RST" and pin.setting is not None for pin in pins):
        pins = [pin for pin in pins if pin.signal != "/RST"]
        yield "/RST", "see below", "-"
    for pin in pins:
        yield pin.signal, pin.name, header.pin_of(pin.gpio) or "-"


def describe(merged: Merged) -> Iterator[str]:
    yield f"{merged.overlay.title}\n"
    for signal, target, pin in [("Module", "Pi", "Header pin"),
                                *_rows(merged)]:
        yield f"  {signal:20} {target:8} {pin}"
    for paragraph in hazards(merged.overlay.name):
        yield "\n" + textwrap.fill(paragraph, 79, break_on_hyphens=False)
    yield (f"\nThe manual's {page_of(merged.overlay.name).name} has the "
           "contrast and the backlight.\n")
