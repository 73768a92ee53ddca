# SPDX-License-Identifier: GPL-2.0
"""The device tree that the firmware builds from config.txt, and its pins."""

import copy
import re
from typing import Iterator, Optional, Sequence

from .. import header
from ..devicetree import catalogue, parameters
from ..devicetree.dts import Node, Tree, Value
from ..file.read import Config, Line, Load, Setting
from ..overlays.table import known

_BUS_NAMES = {"&i2c1": "I2C", "&pwm": "the PWM",
              **{f"spi{n}": f"SPI{n}" for n in range(7)}}
_KIND_NAMES = {"i2s": "I2S audio", "serial": "the UART", "onewire": "1-Wire",
               "i2c": "I2C", "pwm": "the PWM"}
# Among the origins of a node's properties, this key is for the node itself.
_CREATED = ""


class System:
    """The finished tree, where each property knows the line that set it."""

    def __init__(self, model: str, loads: Sequence[Load]) -> None:
        self._soc = header.soc(model)
        self._tree = catalogue.base(self._soc)
        self.labels = self._tree.labels
        self._lines: list[Line] = []
        self._loads = list(loads)
        for number, load in enumerate(loads):
            self._load(number, load)
        self.parents = {child: node for node in self._tree.root.walk()
                        for child in node.children.values()}

    def _origin(self, line: Line) -> int:
        self._lines.append(line)
        return len(self._lines) - 1

    def _load(self, number: int, load: Load) -> None:
        """Apply an overlay. The base tree gets the parameters it lacks."""
        settings = load.settings
        if load.name in known():
            overlay: Optional[Tree] = copy.deepcopy(known()[load.name].tree)
        else:
            overlay, more = catalogue.choose(load.name, self._soc)
            settings = [Setting(load.line, text) for text in more] + settings
        for setting in settings:
            if overlay and setting.name in overlay.overrides:
                parameters.apply(overlay, setting.name, setting.value)
            elif setting.name in self._tree.overrides:
                parameters.apply(self._tree, setting.name, setting.value,
                                 self._origin(setting.line))
        if overlay:
            self._merge(overlay, f"{number}", self._origin(load.line))

    def _merge(self, overlay: Tree, prefix: str, origin: int) -> None:
        """An overlay's labels are its own, so they get a prefix."""
        def renamed(value: Value) -> Value:
            return f"{prefix}{value}" if value in overlay.labels else value

        fragments = parameters.fragments(overlay)
        self.labels.update((f"{prefix}{label}", node)
                           for label, node in overlay.labels.items())
        for target, body in fragments:
            for node in body.walk():
                node.origins = dict.fromkeys([_CREATED, *node.properties],
                                             origin)
                node.properties = {key: list(map(renamed, values))
                                   for key, values in node.properties.items()}
            if place := self._find(target):
                self.labels.update([(label, place) for label, node
                                    in self.labels.items() if node is body])
                parameters.merge(place, body, self.labels)

    def _find(self, target: str) -> Optional[Node]:
        """Find a node by its label, alias or path.

        The table has no empty nodes, so a path that is missing is created.
        """
        if not target.startswith("/"):
            return self.labels.get(target)
        node = self._tree.root
        for name in filter(None, target.split("/")):
            node = node.child(name) or next(
                (child for child in node.children.values()
                 if child.name.startswith(f"{name}@")),
                None) or node.children.setdefault(name, Node(name))
        return node

    def node_of(self, load: Load, label: str) -> Optional[Node]:
        """Return where a node of an overlay has ended up, if anywhere."""
        number = [each.line for each in self._loads[1:]].index(load.line) + 1
        node = self.labels.get(f"{number}{label}")
        return node if node in self.parents else None

    def line(self, node: Node, *keys: str) -> Optional[Line]:
        """Return the last line that set any of these properties of a node."""
        origins = [origin for key in keys
                   if (origin := node.origins.get(key)) is not None]
        return self._lines[max(origins)] if origins else None

    def line_that_created(self, node: Node) -> Optional[Line]:
        return self.line(node, _CREATED)

    def is_enabled(self, node: Node) -> bool:
        if node.properties.get("status", ["okay"])[0] not in ("okay", "ok"):
            return False
        return node not in self.parents or self.is_enabled(self.parents[node])

    def devices_on(self, bus: Node) -> list[Node]:
        return [child for child in bus.children.values()
                if "reg" in child.properties and self.is_enabled(child)]

    def name(self, node: Node) -> str:
        for label, name in _BUS_NAMES.items():
            if self.labels.get(label) is node:
                return name
        kind = node.name.partition("@")[0]
        return _KIND_NAMES.get(kind, kind)

    def _is_header(self, reference: Value) -> bool:
        return self.labels.get(str(reference)) is self.labels["&gpio"]

    def _group_pins(self, reference: Value) -> Iterator[int]:
        group = self.labels.get(str(reference))
        if not group or self.parents.get(group) is not self.labels["&gpio"]:
            return
        for node in group.walk():
            # A Pi 5's group may get both, and then Linux ignores "pins".
            if "brcm,pins" in node.properties:
                yield from map(int, node.properties["brcm,pins"])
                continue
            for pin in node.properties.get("pins", []):
                if match := re.fullmatch(r"gpio(\d+)", str(pin)):
                    yield int(match[1])

    def pins(self, node: Node, key: str) -> list[int]:
        """Return the header's GPIOs that one property of a node takes."""
        has, values = node.properties, node.properties.get(key, [])
        if key == "pinctrl-0":
            if has.get("pinctrl-names", [])[:1] != ["default"]:
                return []
            return [pin for group in values for pin in self._group_pins(group)]
        if key == "interrupts":
            ours = any(map(self._is_header, has.get("interrupt-parent", [])))
            return [int(pin) for pin in values[:1] if ours]
        if "gpio-hog" in has and key == "gpios":
            ours = self.parents.get(node) is self.labels["&gpio"]
            return [int(pin) for pin in values[::2] if ours]
        if not key.endswith(("gpio", "gpios")):
            return []
        return [pin for before, pin in zip(values, values[1:])
                if isinstance(pin, int) and self._is_header(before)]

    def setters(self, node: Node, key: str) -> list[Line]:
        """The lines that chose a property's pins, and that enabled its node.

        Other overlays' lines come first, as those are the ones to name.
        """
        groups = [self.labels[str(value)]
                  for value in node.properties.get(key, [])
                  if key == "pinctrl-0" and value in self.labels]
        lines = [*(self.line(part, "brcm,pins", "pins")
                   for group in groups for part in group.walk()),
                 self.line(node, key), self.line(node, "status")]
        return sorted(filter(None, lines), key=lambda line: line.is_glcd)

    def bus_of(self, panel: Load) -> tuple[Optional[Node], Optional[Node]]:
        """Return a panel's SPI or I2C controller, and its device on that."""
        device = (self.node_of(panel, "&expander")
                  or self.node_of(panel, "&display"))
        if device and "reg" in device.properties:
            return self.parents[device], device
        return None, None

    def enabled_nodes(self) -> Iterator[Node]:
        return filter(self.is_enabled, self._tree.root.walk())


def systems_beside(config: Config, panel: Load) -> list[System]:
    """Build the tree of a boot that reads this panel's line.

    If another line is too long for the firmware, there is a second tree, in
    which that line is cut short.
    """
    return [System(config.model, [load for load in loads
                                  if load.line.applies_with(panel.line)])
            for loads in config.readings()]
