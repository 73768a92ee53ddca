# SPDX-License-Identifier: GPL-2.0
"""As much of the C preprocessor and device tree source as the overlays use.

A Raspberry Pi has Python from the start, but neither cpp nor dtc.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional, Union

# A cell, a string, or a reference, which is a string that begins with "&".
Value = Union[int, str]

_TOKEN = re.compile(r'"[^"]*"|/\*.*?\*/|//[^\n]*|&?[\w#@/][\w#@,.+/-]*|\S',
                    re.S)


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, list[Value]] = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    # For each property, the number of the setting or line that set it.
    origins: dict[str, Optional[int]] = field(default_factory=dict)

    def child(self, name: str) -> Optional["Node"]:
        """By its present name, which a parameter may have changed."""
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


def _expand(line: str, macros: dict[str, tuple[Optional[str], str]]) -> str:
    """A macro may use those before it."""
    for name, (argument, body) in reversed(macros.items()):
        def replace(call: "re.Match[str]") -> str:
            return re.sub(rf"\b{argument}\b", call[1], body)

        line = (re.sub(rf"\b{name}\(([^)]*)\)", replace, line) if argument
                else re.sub(rf"\b{name}\b", lambda _: body, line))
    return line


def _preprocess(path: Path,
                macros: dict[str, tuple[Optional[str], str]]) -> Iterator[str]:
    skipping = False
    for line in path.read_text("utf-8").replace("\\\n", "").splitlines():
        word, _, rest = line.partition(" ")
        if word in ("#ifdef", "#ifndef", "#else", "#endif"):
            skipping = {"#ifdef": rest not in macros, "#else": not skipping,
                        "#ifndef": rest in macros}.get(word, False)
        elif skipping:
            continue
        elif word == "#include":
            yield from _preprocess(path.parent / rest.strip('"'), macros)
        elif match := re.match(r"#define (\w+)(?:\((\w+)\))?\s*(.*)", line):
            macros[match[1]] = match[2], match[3]
        else:
            yield _expand(line, macros)


class _Parser:
    def __init__(self, path: Path) -> None:
        self.labels = {"/": Node("/")}
        text = re.sub(r"/(dts-v1|plugin)/;", "",
                      "\n".join(_preprocess(path, {})))
        # Only a comment that ends a property's line is kept.
        self._tokens: Iterator[str] = (
            match[0] for match in _TOKEN.finditer(text)
            if not match[0].startswith(("/*", "//"))
            or text[match.start() - 2:match.start()] == "; ")
        for name in self._tokens:
            next(self._tokens)
            self._read(self.labels[name])

    def _read(self, node: Node) -> None:
        labels, name = [], ""
        for token in self._tokens:
            if token == "}":
                next(self._tokens)
                return
            if token.startswith("/*"):
                node.remarks[name] = token[2:-2].strip()
                continue
            name, after = token, next(self._tokens)
            if after == ":":
                labels.append(f"&{name}")
            elif after == "{":
                child = node.children.setdefault(name, Node(name))
                while labels:
                    self.labels[labels.pop()] = child
                self._read(child)
            else:
                node.properties[name] = [] if after == ";" else [
                    int(word, 0) if word[0].isdigit() else word.strip('"')
                    for word in iter(self._tokens.__next__, ";")
                    if word not in "<>,"]


def read(path: Path) -> Tree:
    labels = _Parser(path).labels
    root = labels.pop("/")
    return Tree(root, labels, root.children["__overrides__"].properties)
