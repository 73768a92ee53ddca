# SPDX-License-Identifier: GPL-2.0
"""A device tree in memory, and how the JSON tables hold one."""

from dataclasses import dataclass, field
from typing import Any, Iterator, Optional, Union

# A cell, a string, or a reference, which is a string that begins with "&".
Value = Union[int, str]


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, list[Value]] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    # For each property, the number of the setting or line that set it.
    origins: dict[str, Optional[int]] = field(default_factory=dict)

    def child(self, name: str) -> Optional["Node"]:
        """Find a child by its name, which a parameter may have changed."""
        return next((child for child in self.children.values()
                     if child.name == name), None)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()


@dataclass
class Tree:
    root: Node
    labels: dict[str, Node]  # by "&label", and by alias
    overrides: dict[str, list[Value]]


def from_table(entry: dict[str, Any]) -> Tree:
    """Build the tree of a table's entry.

    A node's keys are its properties, "/" and the name of each child, and "&"
    for its labels.
    """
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
