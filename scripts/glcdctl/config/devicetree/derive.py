# SPDX-License-Identifier: GPL-2.0
"""Derive raspberry-pi.json from a boot partition of Raspberry Pi OS.

    PYTHONPATH=scripts python3 -m glcdctl.config.devicetree.derive FOLDER

Of each overlay and base tree, it keeps only what bears on pins, selects and
addresses: those properties, the nodes that have them, and the parts of the
parameters that change them.
"""

import json
import re
import struct
import sys
from pathlib import Path
from typing import Any, Iterator

from . import catalogue, parameters
from .dts import Value

BASE_TREES = {"bcm2835": "bcm2710-rpi-3-b.dtb",
              "bcm2711": "bcm2711-rpi-4-b.dtb",
              "bcm2712": "bcm2712-rpi-5-b.dtb"}
OUR_LABELS = {"gpio", "spi0", "spi1", "aux", "pwm", "i2c1"}
STRINGS = {"status", "pins", "pinctrl-names", "target-path", "name"}
GPIOS = re.compile(r"(.*[-_])?(?<!nr-)gpios?")
CELLS = {"reg", "target", "pinctrl-0", "brcm,pins", "gpio-hog", "interrupts",
         "interrupt-parent", "pwms"}
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9

Blob = dict[str, dict[str, bytes]]  # each node's properties, by its path


def read_blob(path: Path) -> Blob:
    data = path.read_bytes()
    at, names = struct.unpack_from(">2I", data, 8)
    nodes: Blob = {}
    stack: list[str] = []
    while (token := struct.unpack_from(">I", data, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            stack.append(string_at(data, at))
            nodes["/".join(stack)] = {}
            at += (len(stack[-1]) + 4) & ~3
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">2I", data, at)
            nodes["/".join(stack)][string_at(data, names + name)] = data[
                at + 8:at + 8 + size]
            at += 8 + (size + 3) & ~3
    return nodes


def string_at(data: bytes, at: int) -> str:
    return data[at:data.index(b"\0", at)].decode()


def strings(data: bytes) -> list[str]:
    return data.decode().split("\0")[:-1]


def cells(data: bytes) -> list[int]:
    return list(struct.unpack_from(f">{len(data) // 4}I", data))


def matters(key: str) -> bool:
    return key in STRINGS or key in CELLS or bool(GPIOS.fullmatch(key))


class Reader:
    """A compiled overlay or base tree. A phandle N becomes the label "&N"."""

    def __init__(self, path: Path) -> None:
        self.nodes = read_blob(path)
        self.is_base = path.suffix == ".dtb"
        self.by_phandle = {cells(has["phandle"])[0]: node
                           for node, has in self.nodes.items()
                           if "phandle" in has}
        self.foreign = {
            place: label
            for label, places in self.nodes.get("/__fixups__", {}).items()
            for place in strings(places)}
        self.used: set[Value] = set()

    def _cell(self, path: str, key: str, at: int, is_phandle: bool) -> Value:
        value: Value = cells(self.nodes[path][key][at:at + 4])[0]
        local = self.nodes.get(f"/__local_fixups__{path}", {}).get(key, b"")
        if label := self.foreign.get(f"{path}:{key}:{at}"):
            value = f"&{label}"
        elif at in cells(local) or is_phandle and value in self.by_phandle:
            value = f"&{value}"
        self.used.add(value)
        return value

    def _values(self, path: str, key: str) -> list[Value]:
        """Return a property's strings or cells.

        A base tree does not mark its phandles, so the property's name has to
        tell which cells they are.
        """
        data = self.nodes[path][key]
        if key in STRINGS:
            return list(strings(data))
        step = 0
        if self.is_base and key == "pinctrl-0":
            step = 1
        elif self.is_base and GPIOS.fullmatch(key):
            step = 3
        return [self._cell(path, key, 4 * n, bool(step) and n % step == 0)
                for n in range(len(data) // 4)]

    def _items(self, name: str) -> Iterator[list[Value]]:
        """Yield the target, text and cells of each action of a parameter."""
        data, at = self.nodes["/__overrides__"][name], 0

        def cell(is_phandle: bool = False) -> Value:
            nonlocal at
            at += 4
            return self._cell("/__overrides__", name, at - 4, is_phandle)

        def text() -> str:
            nonlocal at
            found = string_at(data, at) if at < len(data) else "}"
            at += len(found) + 1
            return found

        while at + 4 < len(data):
            target, first = cell(self.is_base), text()
            items = [target, first]
            if "{" in first:
                while parameters.wants_more(str(items[-1])):
                    items += [cell(), text()]
            elif target != 0 and parameters.wants_more(first):
                is_string = not re.search(r"[.;:#]\d|[?!]", first)
                items.append(text().strip("}") if is_string else cell())
            yield items

    def overrides(self) -> dict[str, list[Value]]:
        found: dict[str, list[Value]] = {}
        for name in self.nodes.get("/__overrides__", {}):
            found[name] = []
            for items in self._items(name):
                action, = parameters.actions(items)
                if action.target == 0 or matters(action.key):
                    found[name] += items
        return found

    def tree(self, symbols: set[str]) -> dict[str, Any]:
        """Return the entry for dts.from_table(), with these named labels."""
        overrides = self.overrides()
        self.used = {item for items in overrides.values() for item in items}
        kept: dict[str, dict[str, Any]] = {}
        for path, has in self.nodes.items():
            if path.startswith("/__"):
                continue
            kept[path] = {key: self._values(path, key) for key in has
                          if matters(key) and self._is_kept(has, key)}
            if has.get("compatible") == b"spidev\0":
                kept[path]["compatible"] = ["spidev"]
        for phandle, path in self.by_phandle.items():
            if f"&{phandle}" in self.used:
                kept[path]["&"] = [f"&{phandle}"]
        for name, place in self.nodes.get("/__symbols__", {}).items():
            if name in symbols:
                kept[strings(place)[0]].setdefault("&", []).append(f"&{name}")
        for name, place in self.nodes.get("/aliases", {}).items():
            if (path := strings(place)[0]) in kept:
                kept[path].setdefault("&", []).append(name)
        return {"parameters": overrides, "root": nested(kept, "")}

    def _is_kept(self, has: dict[str, bytes], key: str) -> bool:
        """Return False for the registers and interrupts within the SoC."""
        if key == "reg":
            return len(has[key]) == 4 and not self.is_base or (
                has.get("compatible") == b"spidev\0")
        return not (self.is_base and key.startswith("interrupt"))


def nested(nodes: dict[str, dict[str, Any]], path: str) -> dict[str, Any]:
    """Return a node with its children, less those that hold nothing."""
    found = dict(nodes[path])
    for other in nodes:
        parent, _, name = other.rpartition("/")
        if other and parent == path:
            child = nested(nodes, other)
            if child.keys() - {"reg"} or name.startswith("__") or (
                    child and not name.startswith(("port", "endpoint"))):
                found[f"/{name}"] = child
    return found


def derive(boot: Path) -> dict[str, dict[str, Any]]:
    overlays = {path.stem: Reader(path)
                for path in sorted(boot.glob("overlays/*.dtbo"))
                if not path.stem.startswith("glcd-")}
    bases = {soc: Reader(boot / name) for soc, name in BASE_TREES.items()}
    symbols = OUR_LABELS.union(*(reader.foreign.values()
                                 for reader in overlays.values()))
    return {
        "bases": {soc: base.tree(symbols) for soc, base in bases.items()},
        "map": {path[1:]: {key: "".join(strings(value))
                           for key, value in has.items()} for path, has
                in read_blob(boot / "overlays/overlay_map.dtb").items()
                if path},
        "overlays": {name: {**reader.tree(set()), "socs": [
            soc for soc, base in bases.items()
            if set(reader.foreign.values()) <= set(base.nodes["/__symbols__"])
        ]} for name, reader in overlays.items()}}


def as_json(table: dict[str, dict[str, Any]]) -> str:
    """Write a line for each entry, so that a change can be reviewed."""
    sections = []
    for section, entries in table.items():
        lines = [json.dumps({name: entry}, separators=(",", ":"))[1:-1]
                 for name, entry in entries.items()]
        sections.append(f'"{section}":{{\n' + ",\n".join(lines) + "}")
    return "{" + ",\n".join(sections) + "}\n"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    catalogue.PATH.write_text(as_json(derive(Path(sys.argv[1]))))
