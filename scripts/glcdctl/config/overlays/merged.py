# SPDX-License-Identifier: GPL-2.0
"""One of our overlays with its parameters applied, and the pins it takes."""

import copy
import re
from dataclasses import dataclass, replace
from typing import Iterator, Optional, Sequence

from ..devicetree import dts, parameters
from ..devicetree.parameters import Cell
from ..file.read import Load
from .table import Overlay, known

# An expander's lines are numbered from here on, above the Pi's own.
EXPANDER = 100
# The pins that a bus has of the base tree, or that are its data and its clock.
_BUS_PINS = {"SPI0": {9: "", 10: "SID", 11: "SCLK"},
             "SPI1": {20: "SID", 21: "SCLK"}, "SPI2": {2: "SID", 3: "SCLK"},
             "SPI3": {2: "SID", 3: "SCLK"}, "SPI4": {6: "SID", 7: "SCLK"},
             "SPI5": {14: "SID", 15: "SCLK"}, "SPI6": {20: "SID", 21: "SCLK"},
             "I2C": {2: "SDA", 3: "SCL"}}


@dataclass(frozen=True)
class Pin:
    gpio: int
    owner: str  # a parameter, or else what the overlay itself takes it for
    signal: str = ""
    setting: Optional[int] = None

    @property
    def has_parameter(self) -> bool:
        """Parameters are in lower case, unlike owners such as SPI0."""
        return self.owner.islower()

    @property
    def name(self) -> str:
        port, line = divmod(self.gpio - EXPANDER, 8)
        return f"GPIO{self.gpio}" if port < 0 else f"GP{'AB'[port]}{line}"


class Merged:
    """An overlay with settings applied, as fragments for the base tree."""

    def __init__(self, overlay: Overlay,
                 settings: Sequence[tuple[str, str]] = ()) -> None:
        self.overlay = overlay
        tree = copy.deepcopy(overlay.tree)
        for name, kind in overlay.parameters.items():
            if kind.startswith(("pin", "line")):
                parameters.mark(tree, name)
        # This fragment only repeats the default select, but as pin_cs's.
        if moved := tree.labels.get("&spi0_0"):
            moved.name = "__overlay__"
        for index, (name, value) in enumerate(settings):
            parameters.apply(tree, name, value, index)

        self.fragments: list[tuple[str, dts.Node]] = []
        for target, body in parameters.fragments(tree):
            for earlier in (old for place, old in self.fragments
                            if place == target):
                for key in body.properties:
                    earlier.properties.pop(key, None)
            self.fragments.append((target, body))
        self.display = tree.labels["&display"]
        expander = tree.labels.get("&expander")
        self.address = int(expander.properties["reg"][0]) if expander else 0
        self._on_pi5 = any(name.endswith("-pi5") and parameters.truth(value)
                           for name, value in settings)

    @property
    def bus(self) -> str:
        """The hardware controller that it is on, if any."""
        for target, _ in self.fragments:
            if target == "&i2c1":
                return "I2C"
            if re.fullmatch(r"&?spi\d", target):
                return target.lstrip("&").upper()
        return ""

    @property
    def size(self) -> tuple[int, int]:
        """As the parameters give it. A branded module's is not known here."""
        if not (timing := self.display.child("panel-timing")):
            return 128, 64
        return (int(timing.properties["hactive"][0]),
                int(timing.properties["vactive"][0]))

    def nodes(self) -> Iterator[dts.Node]:
        for _, body in self.fragments:
            yield from body.walk()

    def has_effect(self, setting: int) -> bool:
        return any(isinstance(cell, Cell) and cell.setting == setting
                   for node in self.nodes()
                   for cells in node.properties.values() for cell in cells)

    def uses(self, label: str) -> bool:
        return any(target == label for target, _ in self.fragments)

    def _pin(self, cell: dts.Value, otherwise: str) -> Pin:
        if isinstance(cell, Cell):
            _, signal = self.overlay.parameters[cell.parameter].split(" ", 1)
            return Pin(int(cell), cell.parameter, signal, cell.setting)
        return Pin(int(cell), otherwise, "PSB" if otherwise == "PSB" else "")

    def _after(self, controller: str) -> Iterator[dts.Value]:
        """The cells that follow a reference to a GPIO controller."""
        for node in self.nodes():
            for cells in node.properties.values():
                yield from (cell for before, cell in zip(cells, cells[1:])
                            if before == controller)

    def pins(self) -> list[Pin]:
        """The lines that it takes: the Pi's, and from EXPANDER on its own."""
        muxed = [cell for node in self.nodes()
                 for cell in node.properties.get("brcm,pins", [])]
        found = [self._pin(cell, self.bus)
                 for cell in (*muxed, *self._after("&gpio"))]
        hogged = [node.properties["gpios"][0] for node in self.nodes()
                  if "gpio-hog" in node.properties]
        for cell in (*self._after("&expander"), *hogged):
            pin = self._pin(cell, "PSB")
            found.append(replace(pin, gpio=EXPANDER + pin.gpio))
        # The Pi 5 has its SPI3 where the Pi 4 has its SPI4.
        like = "SPI4" if self._on_pi5 and self.bus == "SPI3" else self.bus
        found += [Pin(gpio, self.bus, signal)
                  for gpio, signal in _BUS_PINS.get(like, {}).items()]
        return list({(pin.gpio, pin.owner): pin for pin in found}.values())


def merged(load: Load) -> Merged:
    """Apply a panel's line as the firmware would."""
    overlay = known()[load.name]
    return Merged(overlay, [(each.name, each.value) for each in load.settings
                            if each.name in overlay.parameters])
