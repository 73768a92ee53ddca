# SPDX-License-Identifier: GPL-2.0
"""Raspberry Pi's own overlays and base trees, as derive.py has left them."""

import functools
import json
from pathlib import Path
from typing import Any, NamedTuple, Optional

from .dts import Node, Tree

PATH = Path(__file__).with_name("raspberry-pi.json")


class Choice(NamedTuple):
    """What the firmware loads for a name; no tree, if it refuses the name."""

    tree: Optional[Tree]
    settings: list[str] = []


@functools.cache
def _table() -> Any:
    return json.loads(PATH.read_bytes())


def _tree(entry: dict[str, Any]) -> Tree:
    """Keys are properties, or "/" and a child's name, or "&" for labels."""
    labels: dict[str, Node] = {}

    def read(name: str, items: dict[str, Any]) -> Node:
        node = Node(name)
        for key, value in items.items():
            if key == "&":
                labels.update(dict.fromkeys(value, node))
            elif key.startswith("/"):
                node.children[key[1:]] = read(key[1:], value)
            else:
                node.properties[key] = list(value)
        return node

    return Tree(read("/", entry["root"]), labels, entry["parameters"])


def base(soc: str) -> Tree:
    return _tree(_table()["bases"][soc])


def is_base_parameter(name: str) -> bool:
    return any(name in entry["parameters"]
               for entry in _table()["bases"].values())


def knows(name: str) -> bool:
    return name in _table()["overlays"] or name in _table()["map"]


def choose(name: str, soc: str) -> Choice:
    """The firmware's map renames overlays, and swaps them by model."""
    if mapped := _table()["map"].get(name):
        if soc not in mapped and "renamed" not in mapped:
            return Choice(None)
        name = mapped.get(soc, mapped.get("renamed")) or name
    name, *settings = name.split(",")
    entry = _table()["overlays"].get(name)
    if not entry or soc not in entry["socs"]:
        return Choice(None)
    return Choice(_tree(entry), settings)
