# SPDX-License-Identifier: GPL-2.0
"""glcd's overlays, and what the firmware makes of them and parameters."""

import copy
import functools
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, Optional, Sequence

from . import dts

EXPANDER = 100
_HERE = Path(__file__).resolve().parent
_WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1,
          "n": 0, "no": 0, "off": 0, "false": 0}


class Cell(int):
    """A number in the tree that knows the parameter that sets it."""

    parameter = ""
    setting: Optional[int] = None  # the index of the one that did

    @staticmethod
    def of(value: int, parameter: str, setting: Optional[int]) -> "Cell":
        cell = Cell(value)
        cell.parameter, cell.setting = parameter, setting
        return cell


@dataclass(frozen=True)
class Pin:
    gpio: int
    owner: str  # a parameter, or else what the overlay itself takes it for
    signal: str = ""
    setting: Optional[int] = None

    @property
    def name(self) -> str:
        port, line = divmod(self.gpio - EXPANDER, 8)
        return f"GPIO{self.gpio}" if port < 0 else f"GP{'AB'[port]}{line}"


def number(text: str) -> Optional[int]:
    """As the firmware reads it, to which a leading 0 means octal."""
    for pattern, base in (("0[xX][0-9a-fA-F]{1,16}", 16), ("0[0-7]{0,20}", 8),
                          ("[1-9][0-9]{0,19}", 10)):
        if re.fullmatch(pattern, text):
            return int(text, base)
    return None


def truth(text: str) -> Optional[int]:
    return _WORDS.get(text, number(text))


def _actions(items: Sequence[dts.Value]) -> Iterator[tuple[dts.Value, str]]:
    """An override's targets, each with its text and the references in that."""
    rest = iter(items)
    for target in rest:
        text = str(next(rest))
        while "{" in text and not text.endswith("}"):
            text += f"{next(rest)},{next(rest)}"
        yield target, text


class Merged:
    """An overlay with settings applied, as fragments for the base tree."""

    def __init__(self, overlay: "Overlay",
                 settings: Sequence[tuple[str, str]] = ()) -> None:
        self.overlay = overlay
        self._tree = copy.deepcopy(overlay.tree)
        self._on = {name: "__overlay__" in node.children
                    for name, node in self._tree.root.children.items()}
        for name, kind in overlay.parameters.items():
            if kind.startswith(("pin", "line")):
                self._apply(name, None, None)
        # This fragment only repeats the default select, but as pin_cs's.
        if moved := self._tree.labels.get("&moved"):
            self._on[moved.name] = True
        for index, (name, value) in enumerate(settings):
            self._apply(name, value, index)

        self.fragments: list[tuple[dts.Value, dts.Node]] = []
        for name, node in self._tree.root.children.items():
            if self._on[name]:
                target, = (node.properties.get("target")
                           or node.properties["target-path"])
                body, = node.children.values()
                if target != "/" and target in self._tree.labels:
                    inner = self._tree.labels[str(target)]
                    inner.properties.update(body.properties)
                    inner.children.update(body.children)
                    continue
                for earlier in (old for place, old in self.fragments
                                if place == target):
                    for key in body.properties:
                        earlier.properties.pop(key, None)
                self.fragments.append((target, body))
        self.display = self._tree.labels["&display"]

    def _apply(self, name: str, value: Optional[str],
               index: Optional[int]) -> None:
        """With no value, only mark the cells that the parameter would set."""
        level = truth(value or "") or 0
        for target, text in _actions(self.overlay.overrides[name]):
            if target == 0:
                for how, fragment in re.findall(r"(\D)(\d+)", text) * (
                        value is not None):
                    self._on[f"fragment@{fragment}"] = {
                        "+": True, "-": False, "=": bool(level),
                        "!": not level}[how]
                continue
            properties = self._tree.labels[str(target)].properties
            if text.endswith(("?", "!")):
                properties.pop(text[:-1], None)
                if bool(level) == text.endswith("?"):
                    properties[text[:-1]] = []
                continue
            key, offset, rest = re.findall(r"(.*?):(\d+)(.*)", text)[0]
            cells = properties.setdefault(key, [])
            at = int(offset) // 4
            cells += [0] * (at + 1 - len(cells))
            if value is None:
                cells[at] = Cell.of(int(cells[at]), name, None)
                continue
            table = dict(re.findall(r"([^{,=]*)=([^,}]*)", rest))
            new = table.get(value, table.get("", value))
            cells[at] = new if new.startswith("&") else Cell.of(
                truth(new) or 0, name, index)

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
        return Pin(int(cell), otherwise, "PSB" * (otherwise == "PSB"))

    def pins(self) -> list[Pin]:
        """The lines that it takes: the Pi's, and from EXPANDER on its own."""
        bus = "SPI1" if self.uses("&spi1") else "SPI0"
        found = [self._pin(cell, bus) for node in self.nodes()
                 for key, cells in node.properties.items()
                 for before, cell in zip([None, *cells], cells)
                 if key == "brcm,pins" or before == "&gpio"]
        lines = [cell for node in self.nodes()
                 for cells in node.properties.values()
                 for before, cell in zip([None, *cells], cells)
                 if before == "&expander"]
        lines += [node.properties["gpios"][0] for node in self.nodes()
                  if "gpio-hog" in node.properties]
        found += [replace(pin := self._pin(cell, "PSB"),
                          gpio=EXPANDER + pin.gpio) for cell in lines]
        fixed = {"&spi0": ("SPI0", {9: "", 10: "SID", 11: "SCLK"}),
                 "&spi1": ("SPI1", {20: "SID", 21: "SCLK"}),
                 "&i2c1": ("I2C", {2: "SDA", 3: "SCL"})}
        for label, (owner, signals) in fixed.items():
            found += [Pin(gpio, owner, signal) for gpio, signal
                      in signals.items() if self.uses(label)]
        return list({(pin.gpio, pin.owner): pin for pin in found}.values())


class Overlay:
    def __init__(self, path: Path) -> None:
        self.name = path.stem
        self.title = re.findall(r"/\* (.*) \*/", path.read_text("utf-8"))[0]
        self.tree = dts.Tree(path)
        overrides = self.tree.root.children["__overrides__"]
        self.overrides = overrides.properties
        # What each parameter takes. A backpack has lines in the place of pins.
        self.parameters = {
            name: re.sub("^pin", "line", kind) if "&expander" in
            self.tree.labels and not name.startswith("backlight") else kind
            for name, kind in overrides.remarks.items()}
        self.compatible = [str(name) for name in self.tree.labels[
            "&display"].properties["compatible"]]


@functools.cache
def known() -> dict[str, Overlay]:
    """By name. They lie beside this package once it is installed."""
    return {path.stem: Overlay(path)
            for folder in ("../overlays", "../../dt-bindings/overlays")
            for path in sorted((_HERE / folder).glob("*.dtso"))}
