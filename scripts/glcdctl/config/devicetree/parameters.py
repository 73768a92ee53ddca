# SPDX-License-Identifier: GPL-2.0
"""What the firmware does to an overlay, or the base tree, for a parameter."""

import re
from dataclasses import dataclass
from typing import Iterator, Optional, Sequence

from .dts import Node, Tree, Value

_WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1,
          "n": 0, "no": 0, "off": 0, "false": 0}
_ACTION = re.compile(r"([^.;:#?!\[{=]*)([.;:#]\d+|[?!\[]|)(.*)", re.S)


class Cell(int):
    """A number in the tree that knows the parameter that sets it."""

    parameter = ""
    setting: Optional[int] = None  # the index of the one that did

    @staticmethod
    def of(value: int, parameter: str, setting: Optional[int]) -> "Cell":
        cell = Cell(value)
        cell.parameter, cell.setting = parameter, setting
        return cell


def number(text: str) -> Optional[int]:
    """Read a number as the firmware does: a leading 0 means octal."""
    for pattern, base in (("0[xX][0-9a-fA-F]{1,16}", 16), ("0[0-7]{0,20}", 8),
                          ("[1-9][0-9]{0,19}", 10)):
        if re.fullmatch(pattern, text):
            return int(text, base)
    return None


def truth(text: str) -> Optional[int]:
    return _WORDS.get(text, number(text))


@dataclass(frozen=True)
class Action:
    """One of the changes that a parameter makes."""

    target: Value  # a reference; or 0, and then the key switches fragments
    key: str
    kind: str  # ":" and an offset, "?", "!", or nothing for a string
    rest: str  # "=" and a literal, a table in braces, or nothing

    def value_for(self, given: str) -> Optional[str]:
        """Return the value to set, or None if the table lacks this entry."""
        if self.rest.startswith("="):
            return self.rest[1:]
        if not self.rest:
            return given
        table = {}
        for entry in re.findall(r"(?:'[^']*'|[^,])+", self.rest.strip("{}")):
            key, equals, value = entry.partition("=")
            table[key] = value.strip("'") if equals else key
        # An empty last entry lets any other value through.
        passed = given if self.rest.endswith(",}") else None
        return table.get(given, table.get("", passed))


def wants_more(text: str) -> bool:
    """Whether an action's text breaks off for a cell, or another string."""
    return text.endswith("=")


def actions(items: Sequence[Value]) -> Iterator[Action]:
    """Read an override: each target, its text, and the cells within that."""
    rest = iter(items)
    for target in rest:
        text = str(next(rest))
        if target == 0:
            yield Action(0, text, "", "")
            continue
        if "{" in text:
            while wants_more(text):
                text += f"{next(rest)},{next(rest, '}')}"
                text = re.sub(r",\}$", "}", text)
        elif wants_more(text):
            text += str(next(rest, ""))
        yield Action(target, *_ACTION.findall(text)[0])


def _switch_fragments(root: Node, text: str, on: bool) -> None:
    for how, index in re.findall(r"(\D)(\d+)", text):
        active = {"+": True, "-": False, "=": on, "!": not on}[how]
        fragment = root.children.get(f"fragment@{index}", Node(""))
        for body in fragment.children.values():
            body.name = "__overlay__" if active else "__dormant__"


def _set_cell(node: Node, action: Action, value: Value) -> None:
    index = int(action.kind[1:]) // 4
    if action.key == "reg" and "@" in node.name and isinstance(value, int):
        node.name = f"{node.name.partition('@')[0]}@{value:x}"
        if "reg" not in node.properties:
            return
    cells = node.properties.setdefault(action.key, [])
    cells += [0] * (index + 1 - len(cells))
    cells[index] = value


def _set_string(node: Node, key: str, value: str) -> None:
    if key == "name":
        node.name = value
    elif key == "status" and truth(value) is not None:
        node.properties[key] = ["okay" if truth(value) else "disabled"]
    else:
        node.properties[key] = [value]


def apply(tree: Tree, name: str, given: str,
          setting: Optional[int] = None) -> None:
    for action in actions(tree.overrides[name]):
        if action.target == 0:
            _switch_fragments(tree.root, action.key, truth(given) != 0)
            continue
        node, value = tree.labels[str(action.target)], action.value_for(given)
        if value is None:
            return
        if action.kind in ("?", "!"):
            node.properties.pop(action.key, None)
            if bool(truth(value)) == (action.kind == "?"):
                node.properties[action.key] = []
        elif not action.kind:
            _set_string(node, action.key, value)
        elif value.startswith("&"):
            _set_cell(node, action, value)
        elif action.kind.startswith(":"):
            _set_cell(node, action, Cell.of(truth(value) or 0, name, setting))
        node.origins[action.key] = setting


def mark(tree: Tree, name: str) -> None:
    """Let the cells that a parameter would set know its name."""
    for action in actions(tree.overrides[name]):
        if action.kind.startswith(":"):
            node = tree.labels[str(action.target)]
            old = node.properties[action.key][int(action.kind[1:]) // 4]
            _set_cell(node, action, Cell.of(int(old), name, None))


def fragments(tree: Tree) -> list[tuple[str, Node]]:
    """What is to go into the base tree, and where.

    Fragments that aim at the overlay's own nodes are merged into those.
    """
    found = []
    for fragment in tree.root.children.values():
        has = fragment.properties
        target = str((has.get("target-path") or has.get("target") or [""])[0])
        for body in fragment.children.values():
            if body.name != "__overlay__":
                continue
            if target.startswith("&") and target in tree.labels:
                merge(tree.labels[target], body, tree.labels)
            else:
                found.append((target, body))
    return found


def merge(into: Node, node: Node, labels: dict[str, Node]) -> None:
    """Merge a node into another.

    A child that is there already stays, and takes over the new one's labels.
    """
    into.properties.update(node.properties)
    into.origins.update((key, origin) for key, origin in node.origins.items()
                        if key in node.properties)
    for child in list(node.children.values()):
        if not (same := into.child(child.name)):
            into.children[f"{child.name} {len(into.children)}"] = child
            continue
        labels.update([(label, same) for label, labelled in labels.items()
                       if labelled is child])
        merge(same, child, labels)
